"""A member's calculations under all its combinations, and the worst of them."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from strutwork.checks.calculation import Calculation
from strutwork.checks.choice import calculate
from strutwork.checks.combinations import loadings
from strutwork.checks.findings import Check, Status, severity
from strutwork.checks.ranking import rank
from strutwork.codes.edition import Edition
from strutwork.codes.registry import edition_named
from strutwork.errors import InputError, ModelError, suggestion
from strutwork.member.member import Member
from strutwork.progress import announce


class Worst(NamedTuple):
    combination: str
    check: Check


@dataclass(frozen=True)
class Envelope:
    member: Member
    code: Edition
    calculations: Mapping[str, Calculation]

    @cached_property
    def status(self) -> Status:
        found = {calculation.status for calculation in self.calculations.values()}
        return "fail" if "fail" in found else "incomplete" if "incomplete" in found else "pass"

    @cached_property
    def governing(self) -> Worst:
        each = (Worst(name, c.governing) for name, c in self.calculations.items())
        return max(each, key=lambda worst: severity(worst.check))

    @property
    def governing_calculation(self) -> Calculation:
        return self.calculations[self.governing.combination]

    @property
    def worst_strength(self) -> Worst:
        each = (Worst(name, c.worst_strength) for name, c in self.calculations.items())
        return max(each, key=lambda worst: severity(worst.check))

    @cached_property
    def checks(self) -> list[Worst]:
        """Under one combination, every check. Under several, the worst of each kind at each place."""
        worst: dict[object, Worst] = {}
        for name, calculation in self.calculations.items():
            for index, check in enumerate(calculation.checks):
                key = (
                    (check.kind, check.advice, _place(calculation, check))
                    if self.is_combined
                    else index
                )
                worst[key] = max(
                    worst.get(key, Worst(name, check)),
                    Worst(name, check),
                    key=lambda w: w.check.utilisation,
                )
        return list(worst.values())

    @property
    def is_combined(self) -> bool:
        return len(self.calculations) > 1

    def notes(self, kind: str) -> list[str]:
        """Each once, after the name of its first combination unless it holds for all."""
        names: dict[str, list[str]] = {}
        for name, calculation in self.calculations.items():
            for text in calculation.notes(kind):
                names.setdefault(text, []).append(name)
        everywhere = len(self.calculations)
        names = dict(sorted(names.items(), key=lambda item: len(item[1]) < everywhere))
        return [
            text if len(n) == everywhere or kind == "assumption" else f"{n[0]}: {text}"
            for text, n in names.items()
        ]


def _place(calculation: Calculation, check: Check) -> object:
    """What a check is about, in terms that do not depend on how a generated truss was lettered."""
    model = calculation.model
    truss = model.truss
    if check.kind.startswith("web-"):
        return check.at, check.detail
    if not truss.generated or not (check.links or check.at in truss.nodes):
        return check.at
    names = [check.at] if check.at in truss.nodes else [check.links[0].start, check.links[0].end]
    middle = sum(truss.nodes[name] for name in names) / len(names)
    nearest = min(model.member.plates, key=lambda plate: abs(plate.centre - middle))
    return nearest.centre, check.detail if check.kind in (
        "tie",
        "anchorage",
    ) and "web" not in check.detail else ""


def envelope(member: Member) -> Envelope:
    """Under several combinations, each takes its usual truss, and only the worst look for better."""
    code = edition_named(member.code, member.code_options)
    members = loadings(member, code)
    if len(members) == 1:
        return Envelope(member, code, {name: calculate(loaded) for name, loaded in members.items()})
    calculations = {}
    for number, (name, loaded) in enumerate(members.items(), 1):
        announce(f"Combination {number} of {len(members)}")
        try:
            calculations[name] = calculate(loaded, thorough=False)
        except ModelError as error:
            raise ModelError(f'under "{name}", {error}') from None
    searched: set[str] = set()
    while (name := max(calculations, key=lambda name: rank(calculations[name]))) not in searched:
        searched.add(name)
        if calculations[name].model.truss.generated:
            calculations[name] = min(calculations[name], calculate(members[name]), key=rank)
    return Envelope(member, code, calculations)


def one_combination(member: Member, code: Edition, name: str | None) -> tuple[Member, list[str]]:
    """The member under that combination, or the worst; with its cases in service, and remarks."""
    members = loadings(member, code)
    if name is not None and name not in members:
        raise InputError(f'there is no combination "{name}". {suggestion(name, members)}')
    if name is None:
        name = max(members, key=lambda name: sum(abs(load.force) for load in members[name].loads))
        if len(members) > 1:
            with suppress(ModelError):
                name = envelope(member).worst_strength.combination
    chosen = members[name]
    remarks = [f"Only {name} is analysed, of {len(members)}. Another may be worse."] * (
        len(members) > 1
    )
    if member.cases and any(each.service_loads for each in members.values()):
        unfactored = {
            load.name: (load.service or 0j)
            + sum(f for case, f in load.cases if chosen.factors.get(case))
            for load in member.loads
        }
        loads = (
            replace(load, service=unfactored.get(load.name, load.force)) for load in chosen.loads
        )
        chosen = replace(chosen, loads=tuple(loads))
        remarks.append("Crack widths are under that combination's cases, unfactored.")
    return chosen, remarks
