"""How much of the smeared stirrups a crack is sure to cross."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from strutwork.fields.nonlinear.elements import Array, Points
from strutwork.member.loads import Load, Plate, Support
from strutwork.member.member import Member

FLATTEST_RUN = 1.5
"""A crack's horizontal length at failure, over the depth. On the lever arm, cot θ is about 2."""


class ShortSpan(NamedTuple):
    """From a load to a support so near that their plates set the crack's length."""

    load: str
    support: str
    run: float
    holds: NDArray[np.bool_]
    """Whether each point lies in it."""
    hanging: Array
    """The part of the steel at each point that hangs a load. The span leaves that part alone."""


def crossed_share(member: Member, points: Points, spacings: Array, depths: Array) -> Array:
    """A crack can run from one stirrup's foot to another's head, and so miss one of them."""
    shares = usual = np.maximum(0.0, 1 - spacings / (FLATTEST_RUN * depths))
    for span in short_spans(member, points, float(depths.max())):
        short = np.maximum(0.0, 1 - spacings / span.run)
        shares = np.minimum(shares, np.where(span.holds, short + span.hanging * (usual - short), 1))
    return shares


def short_spans(member: Member, points: Points, depth: float) -> Iterator[ShortSpan]:
    """Each takes in both its plates, and any end of the member behind them, which anchors its strut."""
    first, last = _extent(*member.plates)

    def between(left: float, right: float) -> NDArray[np.bool_]:
        return (left <= points.real) & (points.real <= right)

    hung = np.zeros(len(points))
    for load in (load for load in member.loads if load.pulls):
        left, right = _extent(load.plate)
        hung += abs(load.force.imag) * between(left - depth / 4, right + depth / 4)
    for load in member.loads:
        for support in member.supports:
            run = _clear_span(load, support, depth)
            heights = [end.imag for end in (*load.plate.ends, *support.plate.ends)]
            if max(run, max(heights) - min(heights)) < FLATTEST_RUN * depth:
                left, right = _extent(load.plate, support.plate)
                holds = (
                    between(left - depth * (left == first), right + depth * (right == last))
                    & (min(heights) <= points.imag)
                    & (points.imag <= max(heights))
                )
                hanging = np.minimum(1.0, hung / abs(load.force.imag))
                yield ShortSpan(load.name, support.name, run, holds, hanging)


def _clear_span(load: Load, support: Support, depth: float) -> float:
    """Infinite where no crack runs from plate to plate."""
    (a, b), (c, d) = _extent(load.plate), _extent(support.plate)
    gap = max(c - b, a - d)
    column_foot = support.type == "fixed" and abs(support.plate.inward.imag) > 0.5
    if gap <= 0 or not load.force.imag or load.pulls or column_foot:
        return np.inf
    # A long plate stands for a spread load, and the crack runs on under it.
    return gap + max(0.0, b - a - depth)


def _extent(*plates: Plate) -> tuple[float, float]:
    edges = [end.real for plate in plates for end in plate.ends]
    return min(edges), max(edges)
