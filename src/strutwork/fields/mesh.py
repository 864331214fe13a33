"""A mesh of triangles over the concrete, with a node at each end of each plate."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import pythoncdt as cdt
import shapely
from numpy.typing import NDArray

from strutwork.member.member import Member
from strutwork.member.plane import Point, local
from strutwork.member.shape import Edge

USUAL_ELEMENTS = 1500


@dataclass(frozen=True)
class Mesh:
    points: NDArray[np.complex128]
    triangles: NDArray[np.int64]
    """Three points each, anticlockwise."""
    size: float


def element_size(member: Member, elements: int = USUAL_ELEMENTS) -> float:
    """For about so many elements, but at least six over the depth of a slender member."""
    area = member.shape.polygon.area
    even = math.sqrt(area / (0.433 * elements))
    return max(min(even, member.shape.breadth / 6), even / 3)


def build_mesh(member: Member, size: float) -> Mesh:
    shape = member.shape
    low, high = shape.bounds
    centre = (low + high) / 2
    marks = [end for plate in member.plates for end in plate.ends]
    rim: list[Point] = []
    edges: list[tuple[int, int]] = []
    for ring in (shape.outline, *shape.openings):
        first = len(rim)
        for start, end in pairwise((*ring, ring[0])):
            rim += _divided(Edge(start, end), marks, size, shape.hair)
        edges += pairwise([*range(first, len(rim)), first])
    # Rows of equilateral triangles about the centre, so that a mirror image has the same mesh.
    across, up = (
        math.ceil(reach / size) + 1
        for reach in ((high - centre).real, (high - centre).imag / 0.866)
    )
    column, row = np.meshgrid(np.arange(-across, across + 1), np.arange(-up, up + 1))
    lattice = (centre + size * (column + row % 2 / 2 + 0.866j * row)).ravel()
    inner = shape.polygon.buffer(-0.55 * size)
    points = np.concatenate([rim, lattice[shapely.contains_xy(inner, lattice.real, lattice.imag)]])
    mesher = cdt.Triangulation(
        cdt.VertexInsertionOrder.AS_PROVIDED, cdt.IntersectingConstraintEdges.NOT_ALLOWED, 0.0
    )
    scaled = ((points - centre) / shape.size).round(9)
    vertices: Any = np.column_stack([scaled.real, scaled.imag])
    sides: Any = np.array(edges, dtype=np.uintc)
    mesher.insert_vertices(vertices)
    mesher.insert_edges(sides)
    mesher.erase_outer_triangles_and_holes()
    triangles = np.array(mesher.triangles_array()["vertices"], dtype=np.int64)
    one, other = (points[triangles[:, corner]] - points[triangles[:, 0]] for corner in (1, 2))
    # Rounding can leave a sliver along a sloping face.
    return Mesh(points, triangles[(one.conjugate() * other).imag > 0.01 * size * shape.hair], size)


def _divided(edge: Edge, marks: Iterable[Point], size: float, hair: float) -> list[Point]:
    """Points along a face, without its last."""
    stops = [0.0]
    places = (local(mark, edge.start, edge.direction) for mark in marks)
    for x in sorted(place.real for place in places if abs(place.imag) <= hair):
        if min(x - stops[-1], edge.length - x) > 1e-3 * size:
            stops.append(x)
    return [
        edge.start + edge.direction * (a + (b - a) * i / count)
        for a, b in pairwise([*stops, edge.length])
        for count in [math.ceil((b - a) / size - 1e-6)]
        for i in range(count)
    ]
