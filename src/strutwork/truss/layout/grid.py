"""The nodes that a layout may use: a coarse grid through the plates, the bars and the chords."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from strutwork.member.plane import Point, Segment, dot, unit
from strutwork.truss.layout.arrays import Floats, Indices, Mask, Points, crosses, distances, sines
from strutwork.truss.layout.frame import Frame
from strutwork.truss.layout.insets import BarLine, Insets

ON = 1e-6
"""In the frame, where the member's size is 1: nearer than this is on."""
KEEP = 0.95
"""The part of an inset that a node or a member must keep."""


@dataclass(frozen=True)
class Faces:
    """The real faces and their insets, in the frame."""

    start: Points
    end: Points
    inward: Points
    inset: Floats
    cuts: Sequence[Segment]

    @classmethod
    def of(cls, insets: Insets, frame: Frame) -> "Faces":
        rows = [
            (
                *sorted(map(frame.point, (e.start, e.end)), key=_order),
                frame.turn(e.inward),
                frame.length(depth),
            )
            for e, depth in insets.depths.items()
        ]
        rows.sort(key=lambda row: (_order(row[0]), _order(row[1])))
        start, end, inward, inset = (np.array(column) for column in zip(*rows, strict=True))
        closed = [e for e in insets.member.shape.edges if e not in insets.depths]
        return cls(
            start,
            end,
            inward.round(9),
            inset,
            [(frame.point(e.start), frame.point(e.end)) for e in closed],
        )

    @cached_property
    def columns(self) -> list[tuple[complex, complex, float, float]]:
        """Each cut's centre, inward normal and half width; and how far a column of that width runs."""
        found = []
        for first, second in self.cuts:
            centre, normal = (first + second) / 2, unit(second - first) * 1j
            inward = normal if self.contain(np.array([centre + 100 * ON * normal]))[0] else -normal
            sides = [
                np.minimum(np.abs(self.start - end), np.abs(self.end - end)).argmin()
                for end in (first, second)
            ]
            length = min(abs(dot(self.end[side] - self.start[side], inward)) for side in sides)
            # A wall that stands on its whole base is no column.
            goes_on = self.contain(np.array([centre + (length + 100 * ON) * inward]))[0]
            found.append((centre, inward, abs(second - first) / 2, length * goes_on))
        return found

    def corner_inset(self, corner: complex) -> float:
        touching = np.minimum(np.abs(self.start - corner), np.abs(self.end - corner)) < ON
        return float(self.inset[touching].min())

    @cached_property
    def _corner_insets(self) -> Floats:
        return np.array(
            [
                [self.corner_inset(a), self.corner_inset(b)]
                for a, b in zip(self.start, self.end, strict=True)
            ]
        )

    def gaps(self, points: Points) -> Floats:
        """From each point to each face."""
        return distances(points[:, None], self.start, self.end)

    def contain(self, points: Points) -> Mask:
        start = np.concatenate([self.start, [cut[0] for cut in self.cuts]])
        end = np.concatenate([self.end, [cut[1] for cut in self.cuts]])
        far = points[:, None] + complex(math.pi, math.e)
        inside: Mask = crosses(points[:, None], far, start, end).sum(axis=1) % 2 == 1
        return inside

    def clear(self, points: Points) -> Mask:
        found: Mask = (self.gaps(points) >= KEEP * self.inset).all(axis=1) & self.contain(points)
        return found

    def let_through(self, points: Points, start: Indices, end: Indices) -> Mask:
        """Whether each member stays in the concrete, no nearer a face than its inset or its own ends."""
        gaps, open_ = self.gaps(points), np.arange(len(start))
        for index, (first, second) in enumerate(zip(self.start, self.end, strict=True)):
            a, b = points[start[open_]], points[end[open_]]
            own = np.minimum(gaps[start[open_], index], gaps[end[open_], index])
            kept = ~crosses(a, b, first, second)
            for corner, inset in zip((first, second), self._corner_insets[index], strict=True):
                kept &= distances(corner, a, b) >= KEEP * np.minimum(inset, own)
            open_ = open_[kept]
        for first, second in self.cuts:
            a, b = points[start[open_]], points[end[open_]]
            open_ = open_[
                (distances((a + b) / 2, first, second) > ON) & ~crosses(a, b, first, second)
            ]
        found = np.zeros(len(start), dtype=bool)
        found[open_] = True
        return found

    @property
    def sloped(self) -> list[int]:
        """The faces, other than the sides of a circle, that a tie may run along."""
        spans = self.end - self.start
        askew = np.minimum(sines(spans, 1), sines(spans, 1j)) > ON
        return np.flatnonzero(askew & (np.abs(spans) > np.maximum(4 * self.inset, 0.08))).tolist()

    def chord(self, index: int, beyond: float = 0.0) -> Segment:
        shift = self.inward[index] * self.inset[index]
        more = unit(self.end[index] - self.start[index]) * beyond
        return complex(self.start[index] + shift - more), complex(self.end[index] + shift + more)


def _order(point: Point) -> tuple[float, float]:
    return round(point.real, 7), round(point.imag, 7)


def grid_points(
    faces: Faces,
    anchors: Points,
    bars: Sequence[BarLine],
    spacing: float,
    diagonals: Sequence[Segment],
) -> Points:
    """The anchors first, then the other nodes. `bars` are in the frame."""
    xs, ys = (_lines(faces, anchors, bars, spacing, axis) for axis in (1, 1j))
    lattice = np.add.outer(xs, 1j * ys).ravel()
    for cut in faces.cuts:
        lattice = lattice[distances(lattice, *cut) > 10 * ON]
    on_bars = np.array([p for line in bars for p in _along(line.line, xs, ys)], dtype=complex)
    chords = [faces.chord(index, 3 * faces.inset[index]) for index in faces.sloped]
    chords += diagonals
    on_chords = np.array(
        [*_mitres(faces), *(p for line in chords for p in _along(line, xs, ys))], dtype=complex
    )
    roomy = (faces.gaps(on_bars) >= 0.5 * faces.inset.min()).all(axis=1) & faces.contain(on_bars)
    at_cuts = np.array(
        list(_on_cuts(faces, xs, ys, [*anchors, *(b.line[0] for b in bars)])), dtype=complex
    )
    groups = (
        (lattice[faces.clear(lattice)], ON),
        (at_cuts, ON),
        (on_bars[roomy], ON),
        (on_chords[faces.clear(on_chords)], 0.02 * spacing),
    )
    points = anchors
    for group, apart in groups:
        for point in sorted(group.round(9), key=_order):
            if np.abs(points - point).min() > max(apart, 10 * ON):
                points = np.append(points, point)
    return points


def corner_diagonals(faces: Faces, corners: Points) -> list[Segment]:
    """Lines at 45° across each re-entrant corner, where a diagonal tie does most good."""
    lines = []
    for corner in np.sort(corners):
        touching = np.minimum(np.abs(faces.start - corner), np.abs(faces.end - corner)) < ON
        outward = complex(faces.inward[touching].sum())
        if abs(abs(outward.real) - abs(outward.imag)) < ON < abs(outward):
            nearest = corner + unit(outward) * faces.inset[touching].max()
            lines.append((nearest - unit(outward) * 1j, nearest + unit(outward) * 1j))
    return lines


def _on_cuts(faces: Faces, xs: Floats, ys: Floats, guides: Sequence[Point]) -> Iterator[Point]:
    """A column has its two chords, and nodes only in line with loads or bars between them."""
    for cut, (_, inward, _, length) in zip(faces.cuts, faces.columns, strict=True):
        axis = unit(cut[1] - cut[0])
        insets = [faces.corner_inset(end) for end in cut]
        yield from (cut[0] + axis * insets[0], cut[1] - axis * insets[1])
        for point in _along((cut[0] + axis * insets[0], cut[1] - axis * insets[1]), xs, ys):
            if not length or any(abs(((guide - point) / inward).imag) < ON for guide in guides):
                yield point


def _lines(
    faces: Faces, anchors: Points, bars: Sequence[BarLine], spacing: float, axis: complex
) -> Floats:
    """Stations along an axis: those that matter most first, and others only where there is room."""
    square = sines(faces.inward, axis) < ON
    chords = faces.start[square] + faces.inward[square] * faces.inset[square]
    ends = [
        end + unit(other - end) * margin
        for line in bars
        for end, other, margin in (
            (*line.line, line.margins[0]),
            (*line.line[::-1], line.margins[1]),
        )
        if margin and abs(dot(unit(other - end), axis)) > 0.5
    ]
    across = [line.line[0] for line in bars if abs(dot(line.line[1] - line.line[0], axis)) < ON]
    corners = np.array(list(_mitres(faces)), dtype=complex)
    middles = [(first + second) / 2 for first, second in faces.cuts]
    stations: list[float] = []
    for points, apart in (
        ([*anchors, *across], 10 * ON),
        (chords, 0.04 * faces.inset.min()),
        (corners, 0.15 * spacing),
        ([*ends, *middles], 0.2 * spacing),
    ):
        for station in sorted({round(dot(point, axis), 9) for point in points}):
            if all(abs(station - other) > apart for other in stations):
                stations.append(station)
    limits = [dot(point, axis) for cut in faces.cuts for point in cut]
    stations = sorted({*stations, *limits})
    filled = [
        a + (b - a) * i / count
        for a, b in pairwise(stations)
        for count in [max(1, math.ceil((b - a) / spacing - 0.2))]
        for i in range(count)
    ]
    return np.array([*filled, stations[-1]]).round(9)


def _mitres(faces: Faces) -> Iterator[Point]:
    """Where the chord along a sloping face meets the chord along the next."""
    for index in faces.sloped:
        corners = np.array([faces.start[index], faces.end[index]])
        for corner in corners:
            touching = np.minimum(np.abs(faces.start - corner), np.abs(faces.end - corner)) < ON
            for other in np.flatnonzero(touching):
                first, second = faces.inward[index], faces.inward[other]
                turn = (first.conjugate() * second).imag
                if abs(turn) > 0.05:
                    yield complex(
                        corner
                        + 1j * (faces.inset[other] * first - faces.inset[index] * second) / turn
                    )


def _along(line: Segment, xs: Iterable[float], ys: Iterable[float]) -> Iterator[Point]:
    """Where a line crosses the grid."""
    start, span = line[0], line[1] - line[0]
    for stations, origin, run in ((xs, start.real, span.real), (ys, start.imag, span.imag)):
        for station in stations if abs(run) > 0.05 * abs(span) else ():
            if -ON <= (station - origin) / run <= 1 + ON:
                yield start + span * (station - origin) / run
