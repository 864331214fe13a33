"""A member under each of its load combinations."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product

from strutwork.codes.edition import Edition
from strutwork.errors import ModelError, suggestion
from strutwork.member.cases import (
    KINDS,
    MOST_COMBINATIONS,
    PERMANENT,
    Case,
    Combination,
    Factors,
    Kind,
    Rule,
    arrangements,
    count_arrangements,
)
from strutwork.member.loads import SELF_WEIGHT, Load
from strutwork.member.member import Member, ServiceLoads
from strutwork.member.plane import Vector

FACTORED = "factored"
PRESTRESS = Case("prestress", "prestress", "prestress")


def loadings(member: Member, code: Edition) -> dict[str, Member]:
    """By the combination's name: the member with factored loads, and its own trusses if it has any."""
    member = replace(member, remarks=(*member.remarks, *gaps_in_cases(member)))
    member = _with_tendon_loads(member, code)
    combinations = _stated(member, code) if member.combinations else _by_code(member, code)
    strength = [c for c in combinations if not c.service and _is_loaded(member, c.factors)]
    if not strength:
        raise ModelError("no combination for strength has any load.")
    if len(strength) > 1 and any(support.reaction is not None for support in member.supports):
        raise ModelError("a support's `reaction` cannot hold for several combinations. Remove it.")
    names = [combination.name for combination in strength]
    for name in {name for truss in member.trusses for name in truss.combinations} - set(names):
        raise ModelError(f'trusses: there is no combination "{name}". {suggestion(name, names)}')
    missing = [load.name for load in member.loads if load.force and load.service is None]
    service = {} if missing else _service_loads(member, combinations, strength)
    if missing:
        which = "the loads have" if len(missing) == len(member.loads) else f'"{missing[0]}" has'
        remark = f"Cracking in service is not checked, as {which} no `service` force."
        member = replace(member, remarks=(*member.remarks, remark))
    return {c.name: _under(member, c, service.get(c.name, ())) for c in strength}


def gaps_in_cases(member: Member) -> Iterator[str]:
    """A row left out of a table of reactions would otherwise be no load, with nothing said."""
    given = {load.name: dict(load.cases).keys() for load in member.loads if load.cases}
    for case in member.cases:
        having = [cases for cases in given.values() if case.name in cases]
        if len(having) == len(given):
            continue
        related = set().union(*having)
        lacking = [
            f'"{name}"'
            for name, cases in given.items()
            if case.name not in cases and cases & related
        ]
        if lacking and (case.kind in PERMANENT or len(lacking) <= len(having)):
            yield (
                f'The case "{case.name}" has no force at {", ".join(lacking)}, so it is taken as 0 '
                "there. If that is right, write the 0."
            )


def _with_tendon_loads(member: Member, code: Edition) -> Member:
    """Where the code takes prestress as a load, each anchor presses along its tendon."""
    loads = []
    tendons = [bars for bars in member.bars if bars.prestress]
    stated = next((case.name for case in member.cases if case.kind == "prestress"), None)
    if tendons and stated and not code.prestress_is_load:
        raise ModelError(
            f"{code.title} counts the prestress in the tie's strength, so the loads of the case "
            f'"{stated}" would count it twice. Remove those loads, or the tendons.'
        )
    for tendon in tendons if code.prestress_is_load else ():
        if tendon.prestress and tendon.prestress.anchors:
            if len(tendon.legs) > 1 and stated:
                continue
            if len(tendon.legs) > 1:
                raise ModelError(
                    f'tendons "{tendon.name}": {code.title} takes prestress as a load, and only a '
                    "straight tendon's is found. Give this one's forces, at its anchors and its "
                    "bends, as loads of the case prestress."
                )
            if stated:
                remark = (
                    f'The anchors of "{tendon.name}" already apply its force. '
                    f'The case "{stated}" must not repeat it.'
                )
                member = replace(member, remarks=(*member.remarks, remark))
            force = (
                tendon.area
                * tendon.prestress.effective
                * (tendon.path[1] - tendon.path[0])
                / tendon.stations[-1]
            )
            for end, plate, sign in zip(
                ("start", "end"), tendon.prestress.anchors, (1, -1), strict=True
            ):
                loads.append(
                    Load(f"{tendon.name} {end}", plate, 0j, cases=((PRESTRESS.name, sign * force),))
                )
    cases = tuple(dict.fromkeys([*member.cases, *([PRESTRESS] if loads else [])]))
    return replace(member, loads=(*member.loads, *loads), cases=cases) if loads else member


def _stated(member: Member, code: Edition) -> list[Combination]:
    """The file's own. Any that leaves out the prestress takes the code's factors on it."""
    found = []
    has_prestress = PRESTRESS in member.cases
    for combination in member.combinations:
        if not has_prestress or PRESTRESS.name in combination.factors:
            found.append(combination)
            continue
        for factor in (1.0,) if combination.service else code.load_rules[0].factors["prestress"]:
            name = f"{combination.name}, {factor:g} prestress"
            found.append(
                Combination(
                    name, {**combination.factors, PRESTRESS.name: factor}, combination.service
                )
            )
    return found


def _by_code(member: Member, code: Edition) -> list[Combination]:
    kinds = {case.kind for case in member.cases}
    weight = member.self_weight_factor or code.dead_load_factor
    rules = code.load_rules
    if not kinds - {"prestress"}:
        rules = (Rule(FACTORED, {"dead": (weight,), "prestress": rules[0].factors["prestress"]}),)
    for case in member.cases:
        if not any(case.kind in rule.factors for rule in rules):
            raise ModelError(
                f'the case "{case.name}" is of the kind {case.kind}, for which {code.title} has no '
                "combination here. Write your own in [[combinations]]."
            )
    found: dict[tuple[tuple[str, float], ...], Combination] = {}
    for rule in rules:
        for combination in _expanded(member, rule):
            found.setdefault(tuple(sorted(combination.factors.items())), combination)
            _require_few(len(found))
    return list(found.values())


def _expanded(member: Member, rule: Rule) -> Iterator[Combination]:
    cases = [case for case in member.cases if case.kind in rule.factors]
    _require_few(count_arrangements(cases, optional=True))
    kinds = [
        k for k in KINDS if any(c.kind == k for c in cases) or (k == "dead" and member.self_weight)
    ]
    for acting in arrangements(cases, optional=True):
        if rule.needs and all(case.kind != rule.needs for case in acting):
            continue
        for chosen in product(*(rule.factors[kind] for kind in kinds)):
            by_kind = dict(zip(kinds, chosen, strict=True))
            factors = {case.name: by_kind[case.kind] for case in acting}
            if (
                member.self_weight
                and all(case.kind != "dead" for case in acting)
                and rule.name != FACTORED
            ):
                factors[SELF_WEIGHT] = by_kind["dead"]
            name = f"{rule.name}: {_sum_text(factors)}" if factors else rule.name
            yield Combination(
                name, factors | ({SELF_WEIGHT: by_kind["dead"]} if member.self_weight else {})
            )


def _sum_text(factors: Factors) -> str:
    return " + ".join(f"{factor:g} {case}" for case, factor in factors.items())


def _require_few(count: int) -> None:
    if count > MOST_COMBINATIONS:
        raise ModelError(
            f"the cases make over {MOST_COMBINATIONS:,} combinations. "
            "Put those that never act together in one `set`."
        )


def _combined(load: Load, factors: Factors) -> Vector:
    return sum((force * factors.get(case, 0.0) for case, force in load.cases), 0j)


def _is_loaded(member: Member, factors: Factors) -> bool:
    return member.self_weight or any(
        abs(load.force + _combined(load, factors)) > 1e-3 for load in member.loads
    )


def _service_loads(
    member: Member, combinations: Iterable[Combination], strength: Sequence[Combination]
) -> dict[str, tuple[ServiceLoads, ...]]:
    """Each service combination, to be checked once, on the truss of one for strength."""
    kinds = {case.name: case.kind for case in member.cases}
    stated = [(strength[0].name, c.name, c.factors) for c in combinations if c.service]
    found: dict[str, tuple[ServiceLoads, ...]] = {}
    seen = set()
    for owner, name, factors in stated or [
        (
            c.name,
            "",
            {
                case: _in_service(member, kinds[case])
                for case, factor in c.factors.items()
                if case in kinds and factor
            },
        )
        for c in strength
    ]:
        name = name or (f"service: {_sum_text(factors)}" if factors else "")
        if name not in seen and (stated or "earthquake" not in map(kinds.get, factors)):
            seen.add(name)
            forces = {
                load.name: (load.service or 0j) + _combined(load, factors) for load in member.loads
            }
            found[owner] = (*found.get(owner, ()), ServiceLoads(name, forces))
    return found


def _in_service(member: Member, kind: Kind) -> float:
    return 1.0 if kind in PERMANENT else member.service_live_share


def _under(member: Member, combination: Combination, service: tuple[ServiceLoads, ...]) -> Member:
    trusses = tuple(
        t for t in member.trusses if not t.combinations or combination.name in t.combinations
    )
    total = sum(truss.share for truss in trusses)
    if trusses and abs(total - 1) > 0.011:
        which = "" if combination.name == FACTORED else f' for "{combination.name}"'
        raise ModelError(
            f"trusses: the shares{which} come to {total:g}. Give each truss a `share`, so that they sum to 1."
        )
    return replace(
        member,
        loads=tuple(
            replace(load, force=load.force + _combined(load, combination.factors), cases=())
            for load in member.loads
        ),
        trusses=tuple(replace(truss, share=truss.share / total) for truss in trusses),
        self_weight_factor=combination.factors.get(SELF_WEIGHT, member.self_weight_factor),
        factors=combination.factors,
        service_loads=service,
        cases=(),
        combinations=(),
    )
