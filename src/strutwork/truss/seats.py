"""Where loads and reactions meet a drawn truss."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from strutwork.errors import ModelError
from strutwork.member.loads import Load, Plate, Support
from strutwork.member.member import Member
from strutwork.member.plane import Point, Vector, cross, dot, unit
from strutwork.member.shape import Shape


@dataclass(frozen=True)
class Seat:
    """The nodes that take one load or reaction, each with its part."""

    parts: tuple[tuple[str, float], ...]

    def point(self, nodes: Mapping[str, Point]) -> Point:
        return sum(nodes[name] * part for name, part in self.parts)


def line_tolerance(shape: Shape, plate: Plate) -> float:
    """How far off its line of action a force may be taken, as rounding."""
    return min(0.001 * shape.size, 0.05 * plate.length)


def line_of_action(plate: Plate, force: Vector) -> Vector:
    """The direction from a plate into the concrete, along its force if that leads there."""
    push = dot(force, plate.inward)
    if abs(push) <= 1e-6 * abs(force):
        return plate.inward
    return unit(force) if push > 0 else -unit(force)


def load_seat(member: Member, nodes: Mapping[str, Point], load: Load) -> Seat:
    if not load.force and not load.nodes:
        return Seat(((min(nodes, key=lambda name: abs(nodes[name] - load.plate.centre)), 1.0),))
    line = line_of_action(load.plate, load.force)
    return _seat(member, nodes, load.plate, line, load.nodes, f'loads "{load.name}"')


def support_seat(member: Member, nodes: Mapping[str, Point], support: Support) -> Seat:
    plate, key = support.plate, f'supports "{support.name}"'
    if support.type != "fixed":
        return _seat(member, nodes, plate, plate.inward, support.nodes, key)
    reach = plate.length / 2 + member.shape.hair
    places = {name: plate.local(point) for name, point in nodes.items()}
    near = [n for n, p in places.items() if abs(p.real) <= reach and abs(p.imag) <= reach / 2]
    if missing := set(support.nodes) - set(near):
        raise ModelError(f'{key}: node = "{min(missing)}" is not a node of the truss at this cut.')
    if not near:
        raise ModelError(
            f"{key}: the truss has no node at this cut. Run its struts and ties to it."
        )
    first = min(places[name].imag for name in near)
    level = [name for name in near if places[name].imag <= first + 0.1 * reach]
    return Seat(tuple((name, 1.0) for name in support.nodes or level))


def _seat(
    member: Member,
    nodes: Mapping[str, Point],
    plate: Plate,
    line: Vector,
    named: Sequence[str],
    key: str,
) -> Seat:
    if missing := set(named) - set(nodes):
        raise ModelError(f'{key}: node = "{min(missing)}" is not in the truss. Correct its name.')
    tolerance = line_tolerance(member.shape, plate)
    offsets = {name: cross(line, nodes[name] - plate.centre) for name in named or nodes}
    near = sorted(
        (
            name
            for name, offset in offsets.items()
            if (named or min(abs(offset), abs(plate.local(nodes[name]).real)) <= plate.length / 2)
            and member.shape.holds(plate.centre, nodes[name])
        ),
        key=lambda name: abs(nodes[name] - plate.centre),
    )
    if not near or len(near) < len(named):
        raise ModelError(
            f"{key}: no node lies on its line of action through {member.units.pair(plate.centre)} "
            "with concrete all the way from the plate. Add one there, or name one with `node`."
        )
    on_line = [name for name in near if abs(offsets[name]) <= tolerance]
    if on_line and len(named) < 2:
        return Seat(((on_line[0], 1.0),))
    first = near[0]
    facing = [name for name in near if offsets[name] * offsets[first] < 0]
    if facing and (named or _side_by_side(plate, nodes[first], nodes[facing[0]])):
        part = offsets[facing[0]] / (offsets[facing[0]] - offsets[first])
        return Seat(((first, part), (facing[0], 1 - part)))
    if len(named) > 1:
        raise ModelError(f"{key}: its two nodes must lie either side of its line of action.")
    return Seat(((first, 1.0),))


def _side_by_side(plate: Plate, first: Point, second: Point) -> bool:
    gap = plate.local(second) - plate.local(first)
    return abs(gap.imag) <= 0.5 * abs(gap.real)
