"""A member file's bars and web steel."""

from collections.abc import Iterable, Iterator

from strutwork.formats import schema
from strutwork.formats.complaints import Complaint, Location
from strutwork.formats.quantities import counted_bars
from strutwork.member.bars import ASTM_BARS, BarGroup, BarSize
from strutwork.member.shape import Shape, tidy_path
from strutwork.member.units import SI, Units
from strutwork.member.web import EVERYWHERE, WebLayer, WebZone

PLAUSIBLE_FY = (170.0, 900.0)
GREATEST_WEB_RATIO = 0.06
SHORTEST = 20.0
"""mm. A shorter spacing or anchorage was meant in other units."""


def plausible(stress: float, limits: tuple[float, float], at: Location, units: Units) -> float:
    if not limits[0] <= stress <= limits[1]:
        low, high = (units.stress(limit) for limit in limits)
        raise Complaint(
            at,
            f"reads as {units.stress(stress)}, outside {low} to {high}: a likely unit slip. "
            'Write the unit out, as in "5000 psi", "60 ksi" or "35 MPa"',
        )
    return stress


def read_bars(table: schema.Bars, index: int, shape: Shape, fy: float, units: Units) -> BarGroup:
    at = ("bars", index)
    count, size, area = 0, None, table.area
    if table.size and area is None:
        count, size = _counted(table.size, (*at, "size"), "bars")
        area = count * size.area
    elif table.size or area is None:
        raise Complaint(at, 'needs either a `size`, such as "6 #8", or an `area`')
    if area > 0.15 * shape.thickness * shape.breadth:
        raise Complaint((*at, "size" if size else "area"), "is more steel than the section holds")
    path = tidy_path(table.path) if table.path else []
    if len(path) < 2:
        raise Complaint((*at, "path"), "needs two or more different points")
    if not shape.holds(*path):
        outside = next((f" at {units.pair(p)}" for p in path if not shape.holds(p)), "")
        raise Complaint((*at, "path"), f"leaves the concrete{outside}. Keep the bars inside")
    if size and table.bend_radius and table.bend_radius < 0.99 * size.least_bend_radius:
        least = units.length(size.least_bend_radius)
        raise Complaint(
            (*at, "bend_radius"), f"is tighter than these bars bend. Give {least} or more"
        )
    for key, length in (
        ("development_length", table.development_length),
        ("layer_spacing", table.layer_spacing),
    ):
        if length and length < SHORTEST:
            raise Complaint((*at, key), "is a likely unit slip. Write its unit out")
    return BarGroup(
        table.name or f"bars {index + 1}",
        area,
        plausible(table.fy or fy, PLAUSIBLE_FY, (*at, "fy"), units),
        tuple(path),
        table.ends,
        size,
        count,
        table.layers,
        table.development_length,
        table.bend_radius,
        table.layer_spacing,
    )


def size_remarks(bars: Iterable[BarGroup], units: Units) -> Iterator[str]:
    if units == SI and any(group.size == ASTM_BARS[10] for group in bars):
        yield "#10 is read as the inch-pound bar of 32.3 mm. For the metric No. 10, write Ø9.5."


def read_web(table: schema.Web, index: int, shape: Shape, fy: float, units: Units) -> WebZone:
    at = ("web", index)
    if not (table.vertical or table.horizontal):
        raise Complaint(at, 'has no steel. Add `vertical` or `horizontal`, such as "2 #5 @ 8"')
    fy = plausible(table.fy or fy, PLAUSIBLE_FY, (*at, "fy"), units)
    vertical, horizontal = (
        _layer(steel, (*at, name), shape, fy, index + 1, units) if steel else None
        for name, steel in (("vertical", table.vertical), ("horizontal", table.horizontal))
    )
    low, high = shape.bounds
    x = _range(table.x, (low.real, high.real), (*at, "x"))
    y = _range(table.y, (low.imag, high.imag), (*at, "y"))
    return WebZone(vertical, horizontal, x, y)


def _counted(text: str, at: Location, things: str) -> tuple[int, BarSize]:
    try:
        count, size = counted_bars(text)
    except ValueError as error:
        raise Complaint(at, str(error)) from None
    if count is None:
        raise Complaint(at, f'does not say how many {things}. Write it as in "2 {size.name}"')
    return count, size


def _layer(
    steel: schema.WebBars, at: Location, shape: Shape, fy: float, zone: int, units: Units
) -> WebLayer:
    if steel.spacing and steel.spacing < SHORTEST:
        raise Complaint(at, "has a spacing that is a likely unit slip. Write its unit out")
    if steel.bars and steel.spacing and steel.ratio is None:
        legs, size = _counted(steel.bars, at, "legs")
        if size == ASTM_BARS[10] and units == SI:
            raise Complaint(at, "is ambiguous: write Ø9.5 for the metric No. 10, or else Ø32.3")
        ratio = legs * size.area / (steel.spacing * shape.thickness)
        layer = WebLayer(ratio, fy, steel.spacing, size, legs, zone)
    elif steel.ratio is not None and not steel.bars:
        layer = WebLayer(steel.ratio, fy, steel.spacing, zone=zone)
    else:
        raise Complaint(at, 'needs bars and a spacing, as in "2 #5 @ 8", or a ratio')
    if layer.ratio > GREATEST_WEB_RATIO:
        raise Complaint(
            at, f'is {layer.ratio:.1%} of the concrete. Write 0.3% as 0.003 or as "0.3%"'
        )
    return layer


def _range(
    given: tuple[float, float] | None, extent: tuple[float, float], at: Location
) -> tuple[float, float]:
    if given is None:
        return EVERYWHERE
    low, high = sorted(given)
    if low == high or high <= extent[0] or low >= extent[1]:
        raise Complaint(at, "covers none of the member. Give the zone's two limits")
    return low, high
