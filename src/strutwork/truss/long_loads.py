"""Loads on plates too long to act at one point."""

import math
from dataclasses import replace
from itertools import pairwise

from strutwork.member.loads import Load
from strutwork.member.member import Member
from strutwork.member.plane import dot


def supports_under(member: Member, load: Load) -> list[float]:
    """Where along its plate a load reaches well past a support, which bends the member over it."""
    plate = load.plate
    depth = member.shape.reach(plate.centre, plate.inward)
    places = []
    for support in member.supports:
        x = plate.local(support.plate.centre).real
        overhang = plate.length / 2 - abs(x) - support.plate.length / 2
        if dot(support.plate.inward, plate.inward) < -0.7 and overhang > 0.1 * depth:
            places.append(x)
    return sorted(places)


def in_pieces(member: Member) -> Member:
    """The member with each long load cut at the supports, and into lengths under its depth."""
    return replace(member, loads=tuple(p for load in member.loads for p in _pieces(member, load)))


def _pieces(member: Member, load: Load) -> list[Load]:
    plate = load.plate
    longest = min(member.shape.reach(plate.centre, plate.inward), member.shape.breadth)
    cuts = [-plate.length / 2]
    for start, end in pairwise([cuts[0], *supports_under(member, load), plate.length / 2]):
        count = math.ceil((end - start) / max(longest, plate.length / 200) - 1e-6)
        cuts += [start + (end - start) * i / count for i in range(1, count + 1)]
    if len(cuts) <= 2:
        return [load]
    return [
        replace(
            load,
            plate=replace(plate, centre=plate.centre + plate.along * (a + b) / 2, length=b - a),
            force=load.force * (b - a) / plate.length,
            service=load.service and load.service * (b - a) / plate.length,
        )
        for a, b in pairwise(cuts)
    ]
