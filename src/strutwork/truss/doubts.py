"""What keeps a drawn truss that balances from proving the member safe."""

from collections.abc import Iterator, Mapping, Sequence

from strutwork.member.loads import SELF_WEIGHT, Plate
from strutwork.member.member import Member
from strutwork.member.plane import Point, cross, dot, unit
from strutwork.truss.long_loads import supports_under
from strutwork.truss.model import Action, Truss
from strutwork.truss.rules import crossing_struts
from strutwork.truss.seats import line_tolerance
from strutwork.truss.self_weight import SHORTFALL, neglected_bending

CREDIBLE_IMBALANCE = 0.02


def doubts(member: Member, truss: Truss, weight_factor: float) -> Iterator[str]:
    if truss.worst_imbalance > CREDIBLE_IMBALANCE * truss.total_load:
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
    if member.self_weight and weight_factor:
        parts = [action for action in truss.actions if action.name == SELF_WEIGHT]
        stations = [truss.nodes[part.node].real for part in parts]
        weights = [-part.force.imag / weight_factor for part in parts]
        for x in neglected_bending(member, stations, weights, 1.5 * SHORTFALL)[:1]:
            yield (
                f"Bending under self-weight near x = {member.units.length(x)}: "
                "the truss has no node there that can carry it."
            )


def _off_their_lines(
    member: Member, nodes: Mapping[str, Point], actions: Sequence[Action]
) -> Iterator[str]:
    groups: dict[tuple[str, str, Plate], list[Action]] = {}
    for action in actions:
        if action.plate and not action.cut:
            groups.setdefault((action.kind, action.name, action.plate), []).append(action)
    for (kind, name, plate), parts in groups.items():
        if kind == "reaction":
            # Weight that rests on a support passes straight into it.
            parts += [
                a for a in actions if a.name == SELF_WEIGHT and a.node in {p.node for p in parts}
            ]
        force = sum(part.force for part in parts)
        if abs(force) < 1e-6:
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
