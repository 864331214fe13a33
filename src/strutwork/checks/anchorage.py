"""Anchorage of each tie's bars past the extended nodal zone, and bends at nodes."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from strutwork.checks.findings import Check, Finding, not_checked, utilisation
from strutwork.checks.model import Model
from strutwork.checks.ties import check_tie, tie_capacity
from strutwork.codes import bond, common
from strutwork.codes.edition import BarSeat
from strutwork.codes.formula import LENGTH, Value, clause_of
from strutwork.member.bars import BarEnd, BarGroup
from strutwork.member.member import Member
from strutwork.member.plane import (
    UP,
    Point,
    Segment,
    angle_between,
    angle_between_lines,
    at_most,
    distance_to_segment,
    unit,
)
from strutwork.member.web import DIRECTIONS
from strutwork.truss.model import Link
from strutwork.truss.tie_steel import ALIGNED, TieBars, TieSteel
from strutwork.truss.zones import extension

HOOK_TURN = 80.0
HOOK_TAIL = 12
"""Bar diameters."""


@dataclass(frozen=True)
class Anchor:
    """One end of one group of bars, as one tie needs it."""

    group: BarGroup
    side: int
    """0 at the start of the path, 1 at its end."""
    check: Check | None
    doubt: str = ""

    @property
    def holds(self) -> bool:
        return not self.doubt and self.check is not None and not self.check.fails


def check_ties_and_anchorage(model: Model) -> Iterator[Finding]:
    tied: dict[BarGroup, set[int]] = {}
    for steel in model.steel.values():
        for leg in steel.bars:
            tied.setdefault(leg.group, set()).add(leg.leg)
    worst: dict[tuple[BarGroup, int], Check] = {}
    for steel in model.steel.values():
        bars, anchors = _anchored_bars(model, steel, tied)
        yield from check_tie(model, steel, bars)
        for anchor in anchors:
            if anchor.doubt:
                yield not_checked(anchor.doubt)
            if check := anchor.check:
                key = anchor.group, anchor.side
                worst[key] = max(worst.get(key, check), check, key=lambda c: c.utilisation)
    yield from worst.values()
    for group, legs in tied.items():
        yield from _check_bends(model, group, legs)


def _anchored_bars(
    model: Model, steel: TieSteel, tied: Mapping[BarGroup, set[int]]
) -> tuple[Sequence[TieBars], list[Anchor]]:
    """All the tie's bars; or only those that are developed, if they are enough by themselves."""

    def anchors(bars: Sequence[TieBars]) -> list[Anchor]:
        ratio = min(1.0, utilisation(steel.tie.force, tie_capacity(model, steel, bars)))
        found = (
            _anchor(model, steel, leg, end, ratio, tied[leg.group])
            for leg in bars
            for end in (0, 1)
        )
        return [anchor for anchor in found if anchor]

    every = anchors(steel.bars)
    loose = {anchor.group for anchor in every if not anchor.holds}
    rest = [leg for leg in steel.bars if leg.group not in loose]
    centred = all(leg.offset <= 1e-3 * model.member.shape.cover for leg in rest) and steel.chord
    if loose and (centred or all(abs(leg.offset) <= model.member.shape.hair for leg in rest)):
        fewer = anchors(rest)
        enough = at_most(steel.tie.force, tie_capacity(model, steel, rest))
        if enough and all(anchor.holds for anchor in fewer):
            return rest, fewer
    return steel.bars, every


def _anchor(
    model: Model, steel: TieSteel, leg: TieBars, end: int, ratio: float, tied: set[int]
) -> Anchor | None:
    """None where the bars run on through a fixed support."""
    member, group, tie = model.member, leg.group, steel.tie
    node = (tie.start, tie.end)[end]
    side = int(leg.stations[end] > leg.stations[1 - end])
    tip, finish, last_leg = _bar_end(group, leg.leg, side, tied)
    if member.on_cut(group.path[tip], 2 * member.shape.cover):
        return None
    beyond = (group.stations[tip] - leg.stations[end]) * (1 if side else -1)
    if group.development_length is None:
        # Bars stop at the cover, wherever they are drawn to.
        start, stop = group.legs[last_leg][:: 1 if side else -1]
        end_cover = (
            member.shape.reach((start + stop) / 2, unit(stop - start)) - abs(stop - start) / 2
        )
        beyond -= max(0.0, member.shape.cover - end_cover)
    available = max(0.0, beyond + within_zone(model, tie, node))
    required, clause, doubt = group.development_length, model.code.anchorage_clause, ""
    if finish == "plate":
        required = 0.0
    if required is None:
        if group.size is None:
            doubt = f'Anchorage of "{group.name}": give their `size`, or a `development_length`.'
            return Anchor(group, side, None, doubt)
        seat = bar_seat(model, group, group.legs[last_leg], finish, ratio)
        required = model.code.development_length(seat)
        clause = f"{clause}; {clause_of(required)}"
        if finish == "head" and (objection := bond.head_objection(seat)):
            doubt = (
                f'Heads on "{group.name}" are outside the formula, as {objection}. '
                "Change that, or give a `development_length`."
            )
    if finish == "plate" and beyond < -member.shape.hair:
        doubt = f'The anchor plate of "{group.name}" lies short of node {node}. Move it behind the node.'
    how = "length given" if group.development_length is not None else finish
    check = Check("anchorage", node, required, available, LENGTH, clause, f"{group.name}, {how}")
    if check.fails:
        better = {
            "straight": "hook or head them, ",
            "hook": "head them, ",
        }.get(finish, "")
        remedy = (
            f'Extend "{group.name}" by {member.units.length(required - available)} past node '
            f"{node}, {better}or use more, smaller bars."
        )
        check = replace(check, remedy=remedy)
    return Anchor(group, side, check, doubt)


def within_zone(model: Model, tie: Link, node: str) -> float:
    """How far from one of its nodes a tie leaves the extended nodal zone."""
    zone, spokes = model.zones.get(node), model.truss.spokes[node]
    axis = next(spoke.direction for spoke in spokes if spoke.link == tie)
    inside = (
        extension(model.member, zone, spokes, axis, model.code.anchors_from_bearing)
        if zone
        else 0.0
    )
    return min(inside, model.truss.length(tie) / 2)


def _bar_end(group: BarGroup, leg: int, side: int, tied: set[int]) -> tuple[int, BarEnd, int]:
    """The point of the path where anchorage ends, how it ends, and the leg that reaches it.

    A square bend into a leg that serves no tie is a hook.
    """
    step = 1 if side else -1
    while 0 <= leg + step < len(group.legs):
        corner = leg + side
        tail = abs(group.stations[-side] - group.stations[corner])
        square = _turn(group, corner) >= HOOK_TURN
        if square and leg + step not in tied and at_most(HOOK_TAIL * group.diameter, tail):
            return corner, "hook", leg
        leg += step
    return leg + side, group.ends[side], leg


def _turn(group: BarGroup, corner: int) -> float:
    before, point, after = group.path[corner - 1 : corner + 2]
    return angle_between(point - before, after - point)


def bar_seat(model: Model, group: BarGroup, leg: Segment, end: BarEnd, ratio: float) -> BarSeat:
    member, diameter = model.member, group.diameter
    middle, axis = (leg[0] + leg[1]) / 2, unit(leg[1] - leg[0])
    samples = [leg[0] + (leg[1] - leg[0]) * part for part in (0.02, 0.5, 0.98)]
    face = min(member.shape.reach(p, axis * turn) for p in samples for turn in (1j, -1j))
    upright = angle_between_lines(axis, UP) <= 10
    below = 0.0 if upright else max(member.shape.reach(p, -UP) for p in samples) - diameter / 2
    side = side_cover(member, middle)
    abreast, pitch = (
        -(-group.count // group.layers),
        group.layer_pitch if group.layers > 1 else math.inf,
    )
    for other in member.bars:
        gap = min(_gap(leg, theirs) for theirs in other.legs) if other is not group else math.inf
        if gap < diameter:
            abreast += -(-other.count // other.layers)
        else:
            pitch = min(pitch, max(gap - _half_height(group) - _half_height(other), 2 * diameter))
    room = member.shape.thickness - 2 * side - diameter
    spacing = max(room / (abreast - 1), 2 * diameter) if abreast > 1 else member.shape.thickness
    spacing = min(spacing, pitch)
    fy = min(group.fy, model.code.fy_limit)
    face_cover = max(face - _half_height(group) - diameter / 2, 0.1 * diameter)
    return BarSeat(
        end,
        diameter,
        fy,
        member.fc,
        ratio,
        side,
        face_cover,
        spacing,
        below,
        member.epoxy,
        group.size,
    )


def hook_room(member: Member, leg: Sequence[Point]) -> float:
    """Across a bar, from its axis to the cover, on the roomier side of the end of a leg."""
    axis = unit(leg[1] - leg[0])
    tip = leg[1] - axis * min(10.0, abs(leg[1] - leg[0]) / 2)
    return max(member.shape.reach(tip, axis * turn) for turn in (1j, -1j)) - member.shape.cover


def side_cover(member: Member, point: Point) -> float:
    """Main bars lie inside the web steel."""
    layers = (member.web.at(point, direction) for direction in DIRECTIONS)
    return member.shape.cover + min(layer.size.diameter if layer.size else 0.0 for layer in layers)


def _half_height(group: BarGroup) -> float:
    return (group.layers - 1) * group.layer_pitch / 2


def _gap(leg: Segment, other: Segment) -> float:
    """The distance between two legs that run side by side."""
    if angle_between_lines(leg[1] - leg[0], other[1] - other[0]) > ALIGNED:
        return math.inf
    return min(
        distance_to_segment(p, *line) for ends, line in ((leg, other), (other, leg)) for p in ends
    )


def least_bend_radius(model: Model, group: BarGroup, area: float, point: Point) -> Value:
    return common.LEAST_BEND_RADIUS(
        A_st=area,
        f_y=min(group.fy, model.code.fy_limit),
        b=model.member.shape.thickness,
        fc=model.fc,
        d_b=group.diameter,
        c_c=max(side_cover(model.member, point), 1.0),
    )


def _check_bends(model: Model, group: BarGroup, tied: set[int]) -> Iterator[Finding]:
    """Where bars turn from one tie into another, the strut bears inside the bend."""
    member = model.member
    for first, second in pairwise(sorted(tied)):
        turn = sum(_turn(group, corner) for corner in range(first + 1, second + 1))
        if turn < 30:
            continue
        # A bend that is drawn as short legs shows its own radius.
        drawn = (group.stations[second] - group.stations[first + 1]) / math.radians(turn)
        radius = max(group.inside_radius, drawn - group.diameter / 2)
        point = group.path[first + 1]
        node = min(model.truss.nodes, key=lambda name: abs(model.truss.nodes[name] - point))
        if not group.inside_radius:
            yield not_checked(f'The bend in "{group.name}" at node {node}: give their `size`.')
            continue
        area = sum(
            other.area
            for other in member.bars
            if any(abs(p - point) <= 4 * group.diameter for p in other.path[1:-1])
        )
        least = least_bend_radius(model, group, area, point)
        room = min(abs(end - start) for start, end in (group.legs[first], group.legs[second]))
        if second == first + 1 and radius * math.tan(math.radians(min(turn, 170)) / 2) > room:
            yield not_checked(
                f'The bend in "{group.name}" at node {node} is too wide for its legs.'
            )
        check = Check("bend", node, least, radius, LENGTH, clause_of(least), group.name)
        remedy = f'Give "{group.name}" a `bend_radius` of {member.units.length(least)} or more.'
        yield replace(check, remedy=remedy) if check.fails else check
