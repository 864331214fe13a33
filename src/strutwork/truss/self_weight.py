"""Self-weight, gathered at stations along the member."""

import math
from collections.abc import Collection, Sequence
from itertools import pairwise

import shapely

from strutwork.member.member import Member


def total_weight(member: Member) -> float:
    return member.shape.polygon.area * member.shape.thickness * member.unit_weight


def gather_weight(
    member: Member, stations: Sequence[float], supported: Collection[int]
) -> list[float]:
    """The unfactored weight at each station, given in order of x.

    A stretch is shared between its two stations by the lever rule. Beside a station in
    `supported` it all goes to the other one, so that the truss has to carry it.
    """
    shape = member.shape
    low, high = shape.bounds
    weights = [0.0] * len(stations)
    limits = [low.real - shape.size, *stations, high.real + shape.size]
    for index, (left, right) in enumerate(pairwise(limits)):
        strip = shapely.box(left, low.imag - shape.size, right, high.imag + shape.size)
        piece = shape.polygon.intersection(strip)
        if not piece.area:
            continue
        before, after = max(index - 1, 0), min(index, len(stations) - 1)
        onward = (piece.centroid.x - left) / (right - left)
        if (before in supported) != (after in supported):
            onward = float(before in supported)
        weight = piece.area * shape.thickness * member.unit_weight
        weights[before] += weight * (1 - onward)
        weights[after] += weight * onward
    return weights


def missing_stations(member: Member, stations: Sequence[float]) -> list[float]:
    """More stations, for stretches so long that their own weight bends them."""
    low, high = member.shape.bounds
    depth = (high - low).imag
    extra = []
    for left, right in pairwise(stations):
        count = int((right - left) / (2 * depth) - 1e-9)
        extra += [left + (right - left) * i / (count + 1) for i in range(1, count + 1)]
    for last, end in ((stations[0], low.real), (stations[-1], high.real)):
        count = math.ceil(abs(end - last) / (2 * depth)) if abs(end - last) > 1.001 * depth else 0
        extra += [last + (end - last) * (i + 0.5) / count for i in range(count)]
    return sorted(extra)
