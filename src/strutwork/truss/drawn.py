"""The engineer's own trusses: solved one by one, then added together."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from strutwork.errors import ModelError
from strutwork.member.loads import SELF_WEIGHT
from strutwork.member.member import DrawnTruss, Member
from strutwork.member.plane import Point, Vector, cross, dot, unit
from strutwork.member.units import Measure
from strutwork.truss.combine import combine
from strutwork.truss.equilibrium import solve_forces
from strutwork.truss.long_loads import supports_under
from strutwork.truss.model import Action, Link, Truss
from strutwork.truss.reactions import is_determinate, set_component, support_reactions
from strutwork.truss.rules import crossing_struts
from strutwork.truss.seats import Seat, line_tolerance, load_seat, support_seat
from strutwork.truss.self_weight import gather_weight, missing_stations

CREDIBLE_IMBALANCE = 0.02


def drawn_truss(member: Member, weight_factor: float) -> Truss:
    solved = []
    for number, drawn in enumerate(member.trusses, 1):
        key = f"trusses[{number}]"
        try:
            truss = _best_attempt(member, drawn, weight_factor)
        except ModelError as error:
            raise ModelError(f"{key}: {error}") from None
        _require_balance(member, truss, key)
        solved.append(replace(truss, not_checked=tuple(_doubts(member, truss))))
    return combine(member, solved)


def _best_attempt(member: Member, drawn: DrawnTruss, weight_factor: float) -> Truss:
    """The first attempt that balances, or else the nearest miss."""
    tried = []
    for truss in _attempts(member, drawn, weight_factor):
        if _worst(truss) <= truss.allowed_imbalance:
            return truss
        tried.append(truss)
    return min(tried, key=_worst)


def _worst(truss: Truss) -> float:
    return max(map(abs, truss.out_of_balance.values()), default=0.0)


def _attempts(member: Member, drawn: DrawnTruss, weight_factor: float) -> Iterator[Truss]:
    """Solutions under the analysed reactions first; then under those that the truss finds."""
    nodes = drawn.nodes
    seats = [support_seat(member, nodes, support) for support in member.supports]
    point_loads = [
        Action("load", load.name, node, load.force * part * drawn.share, load.plate)
        for load in member.loads
        for node, part in load_seat(member, nodes, load).parts
    ]
    loadings = list(_with_weight(member, drawn, point_loads, seats, weight_factor))
    points = [seat.point(nodes) for seat in seats]
    analysed = None
    for loads in loadings:
        whole = [(nodes[load.node], load.force / drawn.share) for load in loads]
        analysed = support_reactions(member, whole, points)
        if analysed:
            yield _solve(member, drawn, loads, seats, analysed)
    if analysed and is_determinate(member):
        return
    for loads in loadings:
        truss = _solve(member, drawn, loads, seats, None)
        if analysed:
            warning = (
                "The truss does not balance the reactions of a beam analysis, so it takes its own. "
                "The member must redistribute its forces, and its supports take any thrust."
            )
            truss = replace(truss, warnings=(warning,))
        yield truss


def _with_weight(
    member: Member, drawn: DrawnTruss, loads: list[Action], seats: Sequence[Seat], factor: float
) -> Iterator[list[Action]]:
    """The loads with self-weight at every station; then, for a mechanism, at loaded ones only."""
    if not member.self_weight:
        yield loads
        return
    nodes, hair = drawn.nodes, member.shape.hair
    held = {name for seat in seats for name, _ in seat.parts}
    joined = {name for pair in drawn.members for name in pair}
    for names in (joined, held | {load.node for load in loads if load.force}):
        highest: list[str] = []
        for name in sorted(names, key=lambda name: nodes[name].real):
            if highest and nodes[name].real - nodes[highest[-1]].real <= hair:
                name = max(highest.pop(), name, key=lambda name: nodes[name].imag)
            highest.append(name)
        supported = {index for index, name in enumerate(highest) if name in held}
        weights = gather_weight(member, [nodes[name].real for name in highest], supported)
        yield loads + [
            Action("load", SELF_WEIGHT, name, -1j * weight * factor * drawn.share)
            for name, weight in zip(highest, weights, strict=True)
        ]


def _solve(
    member: Member,
    drawn: DrawnTruss,
    loads: list[Action],
    seats: Sequence[Seat],
    reactions: Sequence[Vector] | None,
) -> Truss:
    known: list[Action] = []
    unknown: list[list[Action]] = []
    for index, (support, seat) in enumerate(zip(member.supports, seats, strict=True)):
        cut = support.type == "fixed"
        at = [
            Action("reaction", support.name, n, part, support.plate, cut) for n, part in seat.parts
        ]
        if reactions:
            known += _scaled(at, reactions[index] * drawn.share)
            continue
        for direction in support.directions:
            if cut:
                unknown += [_scaled([action], direction) for action in at]
            elif (size := set_component(support, direction)) is not None:
                known += _scaled(at, direction * size * drawn.share)
            else:
                unknown.append(_scaled(at, direction))
    forces, sizes = solve_forces(
        drawn.nodes,
        drawn.members,
        [(action.node, action.force) for action in loads + known],
        restraints=[[(action.node, action.force) for action in group] for group in unknown],
        set_forces=drawn.forces,
        stiffness=drawn.stiffness,
    )
    for group, size in zip(unknown, sizes, strict=True):
        known += _scaled(group, size)
    return Truss(
        drawn.nodes,
        tuple(Link(*pair, force) for pair, force in zip(drawn.members, forces, strict=True)),
        tuple(loads + known),
        allowed_imbalance=drawn.tolerance * sum(abs(load.force) for load in loads),
        back_faces=drawn.back_faces,
    )


def _scaled(actions: Sequence[Action], factor: complex) -> list[Action]:
    return [replace(action, force=action.force * factor) for action in actions]


def _require_balance(member: Member, truss: Truss, key: str) -> None:
    worst = _worst(truss)
    if worst <= truss.allowed_imbalance:
        return
    name, force = max(truss.out_of_balance.items(), key=lambda item: abs(item[1]))
    units = member.units
    causes = "Move a node or add a member"
    if member.self_weight:
        causes += " (self-weight can upset a truss that balances the point loads alone)"
    raise ModelError(
        f"{key}: node {name} is out of balance by {units.force(worst)} "
        f"({units.pair(force, Measure.FORCE)}), {worst / truss.total_load:.2%} of the total load. "
        f"{causes}. If it is only the rounding of a hand drawing, state a larger `tolerance`."
    )


def _doubts(member: Member, truss: Truss) -> Iterator[str]:
    """What keeps a balanced truss from proving the member safe."""
    if _worst(truss) > CREDIBLE_IMBALANCE * truss.total_load:
        yield (
            f"Equilibrium: a node is out of balance by over {CREDIBLE_IMBALANCE:.0%} of the load, "
            "too much to put down to rounding."
        )
    for first, second in crossing_struts(truss, member.shape.hair):
        yield f"Struts {first.name} and {second.name} cross. Put a node where they meet."
    yield from _off_their_lines(member, truss.nodes, truss.actions)
    for load in member.loads:
        if load.force and supports_under(member, load):
            yield (
                f'"{load.name}" reaches past a support, and bends the member over it. '
                "Give it as separate loads on each side."
            )
    for action in truss.actions:
        if action.cut and action.plate:
            gap = action.plate.local(truss.nodes[action.node]).imag
            shear = abs(dot(action.force, action.plate.along))
            if gap * shear > line_tolerance(member.shape, action.plate) * truss.total_load:
                yield (
                    f"Node {action.node} stops {member.units.length(gap)} short of "
                    f'"{action.name}", '
                    "which leaves out the moment over that length. Move it onto the cut."
                )
    if member.self_weight:
        stations = {truss.nodes[a.node].real for a in truss.actions if a.name == SELF_WEIGHT}
        for x in missing_stations(member, sorted(stations))[:1]:
            yield (
                f"Bending under self-weight near x = {member.units.length(x)}: "
                "the truss has no node there that can carry it."
            )


def _off_their_lines(
    member: Member, nodes: Mapping[str, Point], actions: Sequence[Action]
) -> Iterator[str]:
    groups: dict[tuple[str, str], list[Action]] = {}
    for action in actions:
        if action.plate and not action.cut:
            groups.setdefault((action.kind, action.name), []).append(action)
    for (kind, name), parts in groups.items():
        plate, force = parts[0].plate, sum(part.force for part in parts)
        if plate is None or abs(force) < 1e-6:
            continue
        offset = abs(sum(cross(nodes[p.node] - plate.centre, p.force) for p in parts) / abs(force))
        if kind == "reaction":
            # By convention a pin is at its node, so a node square above the plate will do.
            moment = sum(plate.local(nodes[p.node]).real * p.force for p in parts)
            offset = min(offset, abs((moment / unit(force)).real / abs(force)))
        if offset > line_tolerance(member.shape, plate):
            yield (
                f'The {kind} "{name}" acts at node {parts[0].node}, '
                f"{member.units.length(offset)} off its line of action. The truss leaves out "
                "the moment that this makes; move the node onto the line."
            )
