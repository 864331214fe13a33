"""Sections across a member, and their effective depth."""

from dataclasses import dataclass
from functools import cached_property

from strutwork.member.plane import Point, Vector, angle_between_lines, dot
from strutwork.member.shape import Shape
from strutwork.truss.model import Truss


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

    def _depth(self, x: float) -> float:
        pieces = self.pieces(x)
        depth = sum(top - bottom for bottom, top in pieces)
        moment = pull = 0.0
        for start, end, force in self._ties:
            if start.real <= x <= end.real:
                y = start.imag + (end - start).imag * (x - start.real) / (end - start).real
                above = sum(max(0.0, top - max(bottom, y)) for bottom, top in pieces)
                moment += force * max(above, depth - above)
                pull += force
        return moment / pull if pull else 0.8 * depth

    @cached_property
    def _ties(self) -> list[tuple[Point, Point, float]]:
        """Those that run along the member, in its own frame."""
        found = []
        for tie in self.truss.ties:
            a, b = sorted((p / self.axis for p in self.truss.ends(tie)), key=lambda p: p.real)
            if angle_between_lines(b - a, 1) < 40:
                found.append((a, b, tie.force))
        return found
