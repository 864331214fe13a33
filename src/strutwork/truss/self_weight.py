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
    `supported` it all goes to the other one, so that the truss has to carry it. A couple at the
    outer supports then puts the resultant back at the centroid, which gives the true reactions.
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
    if len(supported) > 1:
        first, last = min(supported), max(supported)
        centre = shape.polygon.centroid.x
        astray = sum(weight * (x - centre) for x, weight in zip(stations, weights, strict=True))
        weights[first] += astray / (stations[last] - stations[first])
        weights[last] -= astray / (stations[last] - stations[first])
    return weights


def missing_stations(
    member: Member, stations: Sequence[float], *, lenient: bool = False
) -> list[float]:
    """More stations, for stretches so long that their own weight bends them."""
    low, high = member.shape.bounds
    depth = (high - low).imag * (1.05 if lenient else 1)
    extra = []
    for left, right in pairwise(stations):
        count = int((right - left) / (2 * depth) - 1e-9)
        extra += [left + (right - left) * i / (count + 1) for i in range(1, count + 1)]
    for last, end in ((stations[0], low.real), (stations[-1], high.real)):
        count = math.ceil(abs(end - last) / (2 * depth)) if abs(end - last) > 1.001 * depth else 0
        extra += [last + (end - last) * (i + 0.5) / count for i in range(count)]
    return sorted(extra)
