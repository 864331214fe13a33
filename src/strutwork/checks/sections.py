"""Sections across a member, and their effective depth."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from strutwork.member.bars import BarGroup
from strutwork.member.plane import Point, Segment, Vector, angle_between_lines, dot
from strutwork.member.shape import Shape
from strutwork.truss.model import Truss

WeightedLine = tuple[Segment, float]


@dataclass(frozen=True)
class Sections:
    shape: Shape
    truss: Truss
    axis: Vector
    """Along the member: 1 for vertical sections, 1j for horizontal ones."""

    def station(self, point: Point) -> float:
        return dot(point, self.axis)

    def pieces(self, x: float) -> list[tuple[float, float]]:
        """The stretches of concrete in the section at a station."""
        return self.shape.chords(x * self.axis, self.axis * 1j)

    def depth(self, x: float) -> float:
        """From the compression face to the ties that cross the section, less any opening."""
        hair = self.shape.hair
        return min(self._depth(x - 10 * hair), self._depth(x + 10 * hair)) or self._depth(x)

    def overall_depth(self, x: float) -> float:
        """From face to face, across any opening. At a step, the lesser."""
        sides = (self.pieces(x + way * 20 * self.shape.hair) for way in (-1, 1))
        return min(pieces[-1][1] - pieces[0][0] if pieces else 0.0 for pieces in sides)

    def depth_to_steel(self, x: float, bars: Sequence[BarGroup]) -> float:
        """The same; but where no tie crosses, as under prestress, to the bars that do."""
        legs = self._along([(leg, group.area) for group in bars for leg in group.legs])
        if self._mean_depth(x, self._ties) is None and (depth := self._mean_depth(x, legs)):
            return depth
        return self.depth(x)

    def _depth(self, x: float) -> float:
        whole = sum(top - bottom for bottom, top in self.pieces(x))
        return self._mean_depth(x, self._ties) or 0.8 * whole

    def _mean_depth(self, x: float, lines: Sequence[WeightedLine]) -> float | None:
        """Of the lines that cross the section, each from its further face."""
        pieces = self.pieces(x)
        depth = sum(top - bottom for bottom, top in pieces)
        moment = total = 0.0
        for (start, end), weight in lines:
            if start.real <= x <= end.real:
                y = start.imag + (end - start).imag * (x - start.real) / (end - start).real
                above = sum(max(0.0, top - max(bottom, y)) for bottom, top in pieces)
                moment += weight * max(above, depth - above)
                total += weight
        return moment / total if total else None

    @cached_property
    def _ties(self) -> list[WeightedLine]:
        return self._along([(self.truss.ends(tie), tie.force) for tie in self.truss.ties])

    def _along(self, lines: Sequence[WeightedLine]) -> list[WeightedLine]:
        """Those that run along the member, in its own frame."""
        found = []
        for ends, weight in lines:
            a, b = sorted((p / self.axis for p in ends), key=lambda p: p.real)
            if angle_between_lines(b - a, 1) < 40:
                found.append(((a, b), weight))
        return found
