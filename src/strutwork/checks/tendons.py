"""Prestress that is not applied as a load, and so is missing from the struts."""

from collections.abc import Iterator

from strutwork.checks.findings import Finding, not_checked, warning
from strutwork.checks.model import Model
from strutwork.member.bars import BarGroup
from strutwork.member.plane import angle_between_lines, clip, local, unit
from strutwork.truss.model import Link

ALONG = 15.0
"""Degrees within which a tendon runs along a strut."""
COMPRESSION_ZONE = 0.25
"""Of the depth, on each side of a strut."""
SLIGHT = 0.05
"""Of the strut's force."""


def check_tendons(model: Model) -> Iterator[Finding]:
    """In a tie the load first undoes the prestress. Along a strut, the two add."""
    for tendon in model.member.bars:
        if not tendon.prestress or (model.code.prestress_is_load and tendon.prestress.anchors):
            continue
        force = tendon.area * tendon.prestress.effective
        if model.code.prestress_is_load:
            yield warning(
                f'"{tendon.name}" has no anchor plates, so its prestress is not applied, and only its '
                "increase in stress counts. For more, give its force as loads of the case prestress."
            )
        struts = (s for s in model.truss.struts if force > -SLIGHT * s.force)
        if strut := next((s for s in struts if _runs_along(model, tendon, s)), None):
            yield not_checked(
                f'"{tendon.name}" runs along strut {strut.name}, whose force leaves out its '
                f"{model.member.units.force(force)} of prestress. Give that tendon as loads at its "
                "anchors instead."
            )


def _runs_along(model: Model, tendon: BarGroup, strut: Link) -> bool:
    start, end = model.truss.ends(strut)
    axis, length, shape = unit(end - start), abs(end - start), model.member.shape
    depth = sum(shape.reach((start + end) / 2, axis * side) for side in (1j, -1j))
    near, margin = COMPRESSION_ZONE * depth, 100 * shape.hair
    zone = ((1, margin), (-1, margin - length), (1j, -near), (-1j, -near))
    return any(
        angle_between_lines(b - a, axis) <= ALONG
        and clip((local(a, start, axis), local(b, start, axis)), zone)
        for a, b in tendon.legs
    )
