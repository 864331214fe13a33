"""Legs and arms that lie side by side. Their shears may cancel, so each is a shear span of its own."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from strutwork.checks.model import Model
from strutwork.checks.sections import Sections
from strutwork.checks.spans import Section, ShearSpan, factored_forces
from strutwork.member.plane import cross, unit

SLIGHT = 1e-3
"""Of the total load."""


def limb_spans(model: Model) -> Iterator[ShearSpan]:
    for cuts in (model.sections, model.crosswise_sections):
        for start, end in pairwise(sorted(map(cuts.station, cuts.shape.outline))):
            limbs = cuts.limbs((start + end) / 2) if end - start > cuts.shape.cover else []
            for limb in limbs if len(limbs) > 1 else ():
                if span := _span(model, replace(cuts, band=limb), start, end):
                    yield span


def _span(model: Model, cuts: Sections, start: float, end: float) -> ShearSpan | None:
    nudge = 100 * cuts.shape.hair
    places = [start + nudge, (start + end) / 2, end - nudge]
    found = (_section(model, cuts, x, (start, end)) for x in places if _is_clear(model, cuts, x))
    sections = [s for s in found if s.depth and s.shear > SLIGHT * model.truss.total_load]
    if not sections:
        return None
    length = max(abs(s.moment) for s in sections) / max(s.shear for s in sections)
    middle = complex((start + end) / 2, sum(cuts.band or ()) / 2) * cuts.axis
    name = f"the {'arm' if cuts.axis == 1 else 'leg'} at {model.member.units.pair(middle)}"
    # A limb is no longer than itself, whatever moment a frame puts on it.
    reach = end - start + max(s.depth for s in sections) / 2
    return ShearSpan(name, start, end, min(length, reach), tuple(sections), cuts, is_limb=True)


def _is_clear(model: Model, cuts: Sections, x: float) -> bool:
    """Of the limb's own plates, under which the truss's shear is not the real one."""
    plates = (f.plate for f in factored_forces(model) if f.plate and not f.is_spread)
    return not any(
        min(ends) < x < max(ends)
        for plate in plates
        for ends in [list(map(cuts.station, plate.ends))]
        if any(
            low <= ((plate.centre + plate.inward) / cuts.axis).imag <= high
            for low, high in cuts.limbs(x)
        )
    )


def _section(model: Model, cuts: Sections, x: float, gap: tuple[float, float]) -> Section:
    """From the struts and ties that cross the limb."""
    faces = [face for limb in cuts.limbs(x) for face in limb] or [0.0]
    centre, pull, moment = complex(x, (faces[0] + faces[-1]) / 2), 0j, 0.0
    for link in model.truss.links:
        a, b = sorted((p / cuts.axis for p in model.truss.ends(link)), key=lambda p: p.real)
        if a.real <= x < b.real:
            point = a + (b - a) * (x - a.real) / (b - a).real
            if faces[0] <= point.imag <= faces[-1]:
                pull += link.force * unit(b - a)
                moment += cross(point - centre, link.force * unit(b - a))
    return Section(x, abs(pull.imag), cuts.depth(x), moment, max(pull.real, 0.0), gap)
