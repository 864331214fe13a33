"""Shear spans: the stretches of a member over which the shear keeps its sign."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

from strutwork.checks.model import Model
from strutwork.member.loads import SELF_WEIGHT, Plate
from strutwork.member.plane import Point, Vector


class Force(NamedTuple):
    name: str
    point: Point
    force: Vector
    plate: Plate | None

    @property
    def half_length(self) -> float:
        return abs(self.plate.along.real) * self.plate.length / 2 if self.plate else 0.0


class Section(NamedTuple):
    x: float
    shear: float
    depth: float


@dataclass(frozen=True)
class ShearSpan:
    name: str
    start: float
    end: float
    length: float
    """The change of moment over the greatest shear: for one load, its distance from the support."""
    sections: tuple[Section, ...]

    @property
    def critical(self) -> Section:
        return max(self.sections, key=lambda section: section.shear / section.depth)


def factored_forces(model: Model) -> list[Force]:
    nodes = model.truss.nodes
    return [Force(a.name, nodes[a.node], a.force, a.plate) for a in model.truss.actions]


def shear_spans(model: Model, forces: Iterable[Force]) -> Iterator[ShearSpan]:
    ordered = sorted(forces, key=lambda force: force.point.real)
    noise = 1e-6 * sum(abs(force.force) for force in ordered)
    gaps, shear = [], 0.0
    for left, right in pairwise(ordered):
        shear += left.force.imag
        if right.point.real - left.point.real > model.member.shape.hair:
            gaps.append((left.point.real, right.point.real, shear if abs(shear) > noise else 0.0))
    for sign, group in groupby(gaps, key=lambda gap: (gap[2] > 0) - (gap[2] < 0)):
        run = list(group)
        sections = tuple(section for gap in run for section in _sections(model, ordered, *gap))
        if sign and sections:
            start, end = run[0][0], run[-1][1]
            length = sum((b - a) * abs(v) for a, b, v in run) / max(abs(v) for *_, v in run)
            name = " to ".join(_name_at(model, ordered, x) for x in (start, end))
            yield ShearSpan(name, start, end, length, sections)


def _sections(
    model: Model, forces: Sequence[Force], left: float, right: float, shear: float
) -> Iterator[Section]:
    """Sections clear of the plates at a gap's ends, and at each corner of the concrete between."""
    shape = model.member.shape
    start = left + max(f.half_length for f in forces if abs(f.point.real - left) <= shape.hair)
    end = right - max(f.half_length for f in forces if abs(f.point.real - right) <= shape.hair)
    if start > end + shape.hair:
        return
    corners = {edge.start.real for edge in shape.edges if start < edge.start.real < end}
    nudge = 20 * shape.hair
    for x in sorted({start + nudge, end - nudge} | corners):
        if depth := model.effective_depth(x):
            yield Section(x, abs(shear), depth)


def _name_at(model: Model, forces: Sequence[Force], x: float) -> str:
    here = [force for force in forces if abs(force.point.real - x) <= model.member.shape.hair]
    name = max(here, key=lambda force: (force.name != SELF_WEIGHT, abs(force.force))).name
    return f"x = {model.member.units.length(x)}" if name == SELF_WEIGHT else name
