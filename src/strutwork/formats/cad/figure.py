"""From loose lines to one outline with its openings."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import shapely

from strutwork.errors import InputError
from strutwork.formats.cad.strokes import Stroke
from strutwork.member.plane import Point, xy
from strutwork.member.shape import tidy_ring

GAP = 5e-4
"""Of the drawing's size: ends this near one another are meant to meet."""
WIDEST_GAP = 10.0
MOST_LISTED = 8


@dataclass(frozen=True)
class Figure:
    outline: tuple[Point, ...]
    openings: tuple[tuple[Point, ...], ...]
    gap: float


def find_figure(
    strokes: Sequence[Stroke], choice: int | None, where: Callable[[Point], str]
) -> Figure:
    """`choice` numbers the closed shapes from the largest, from 1."""
    points = [point for stroke in strokes for point in stroke.points]
    gap = min(WIDEST_GAP, GAP * max(abs(point - points[0]) for point in points))
    lines = [
        shapely.LineString(list(map(xy, path))) for path in joined([s.points for s in strokes], gap)
    ]
    faces, bridges, loose, _ = shapely.polygonize_full(
        shapely.get_parts(shapely.unary_union(lines))
    )
    shapes = sorted(
        (
            shapely.Polygon(face.exterior)
            for face in shapely.get_parts(faces)
            if face.area > gap * face.length
        ),
        key=lambda shape: (-shape.area, shape.bounds),
    )
    strays = [
        line
        for line in (*shapely.get_parts(loose), *shapely.get_parts(bridges))
        if line.length > 2 * gap
    ]
    if not shapes:
        raise InputError(f"has no closed outline. {_free_ends(strays, lines, where)}")
    outer = _chosen(shapes, choice, where)
    if strays and any(_spoils(group, outer) for group in _groups(strays, 200 * gap)):
        near = [
            line for group in _groups(strays, 200 * gap) if _spoils(group, outer) for line in group
        ]
        raise InputError(
            f"has a line that is not closed. {_free_ends(near, lines, where)} "
            "Close it, or put the outline and openings on a layer of their own."
        )
    inner = [shape for shape in shapes if shape is not outer and outer.covers(shape)]
    for shape in shapes:
        for other in [outer, *inner] if shape is not outer and not shape.covers(outer) else ():
            if other is not shape and (
                shape.exterior.intersects(other.exterior)
                or (other is not outer and other.covers(shape))
            ):
                touch = shapely.shortest_line(shape.exterior, other.exterior).coords[0]
                raise InputError(
                    f"is ambiguous: shapes touch or nest at {where(complex(*touch))}. "
                    "Remove the lines that divide it, or choose a --layer or a --shape."
                )
    return Figure(_ring(outer, True), tuple(_ring(shape, False) for shape in inner), gap)


def joined(paths: Sequence[Sequence[Point]], gap: float) -> list[list[Point]]:
    """With ends that nearly meet moved together."""
    ends = [path[side] for path in paths for side in (0, -1)]
    spots = shapely.points([xy(end) for end in ends])
    first = list(range(len(ends)))
    for index, other in sorted(
        zip(*shapely.STRtree(spots).query(spots, "dwithin", gap).tolist(), strict=True)
    ):
        first[index] = min(first[index], first[other])
    moved = [
        [ends[first[2 * i]], *path[1:-1], ends[first[2 * i + 1]]] for i, path in enumerate(paths)
    ]
    return [path for path in moved if any(a != b for a, b in pairwise(path))]


def _chosen(
    shapes: list[shapely.Polygon], choice: int | None, where: Callable[[Point], str]
) -> shapely.Polygon:
    if choice is not None and 0 < choice <= len(shapes):
        return shapes[choice - 1]
    apart = [shape for shape in shapes[1:] if not shapes[0].intersects(shape)]
    if choice is None and not apart:
        return shapes[0]
    listed = (
        f"  {number}: from {where(complex(*shape.bounds[:2]))} to {where(complex(*shape.bounds[2:]))}"
        for number, shape in enumerate(shapes[:MOST_LISTED], 1)
    )
    raise InputError(
        "\n".join([f"has {len(shapes)} closed shapes. Choose the outline (--shape):", *listed])
    )


def _groups(lines: Sequence[shapely.LineString], reach: float) -> list[list[shapely.LineString]]:
    areas = shapely.get_parts(shapely.unary_union(shapely.buffer(lines, reach, quad_segs=1)))
    return [[line for line in lines if area.intersects(line)] for area in areas]


def _spoils(group: Sequence[shapely.LineString], outer: shapely.Polygon) -> bool:
    """An open line in the shape may be an opening; one round it may be the true outline."""
    return bool(shapely.MultiLineString(group).convex_hull.intersects(outer))


def _free_ends(
    strays: Sequence[shapely.LineString],
    lines: Sequence[shapely.LineString],
    where: Callable[[Point], str],
) -> str:
    tips = shapely.get_coordinates(
        shapely.boundary(shapely.line_merge(shapely.MultiLineString(strays)))
    )
    places = [complex(*tip) for tip in tips.tolist()] or [complex(*(strays or lines)[0].coords[0])]
    return f"It ends at {' and '.join(map(where, places[:4]))}."


def _ring(shape: shapely.Polygon, anticlockwise: bool) -> tuple[Point, ...]:
    ring = tidy_ring(
        [complex(*point) for point in shape.exterior.coords[:-1]], anticlockwise=anticlockwise
    )
    start = ring.index(min(ring, key=lambda point: (round(point.imag, 3), point.real)))
    return ring[start:] + ring[:start]
