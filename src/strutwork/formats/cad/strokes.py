"""The lines in a DXF drawing, flattened, in mm, and sorted by what their layers say they are."""

import io
import logging
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ezdxf import path as dxf_path
from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.entities.insert import Insert

from strutwork.errors import InputError
from strutwork.formats.quantities import unit_size
from strutwork.member.plane import Point
from strutwork.member.units import Measure, figure

MOST_ENTITIES = 50_000
DEEPEST_BLOCK = 16
CHORD_ERROR = 0.002
"""Of a curve's own size."""
UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
CURVES = {"LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE"}
ROLES = {
    "concrete": r"outlines?|openings?|holes?|voids?",
    "other": r"bars?|rebars?|reinf\w*|steel|stirrups?|web|dim\w*|text|notes?|anno\w*|title\w*|border"
    r"|axis|axes|cent(er|re)\w*|grids?|hidden|hatch\w*|defpoints",
    "truss": r"struts?|ties?|truss\w*|stm",
    "supports": r"supports?|bearings?",
    "loads": r"loads?",
}


@dataclass(frozen=True)
class Stroke:
    layer: str
    points: tuple[Point, ...]
    is_circle: bool = False

    @property
    def role(self) -> str:
        words = re.findall(r"[a-z]+", self.layer.lower())
        return next(
            (r for r, names in ROLES.items() if any(re.fullmatch(names, w) for w in words)), ""
        )


def read_strokes(data: bytes, unit: str | None) -> tuple[list[Stroke], str]:
    """With the name of the drawing's unit. `unit` replaces the one that the drawing states."""
    drawing = _opened(data)
    hidden = {
        layer.dxf.name.lower() for layer in drawing.layers if layer.is_off() or layer.is_frozen()
    }
    found = []
    for count, (layer, entity) in enumerate(_flattened(drawing.modelspace(), "0", 0)):
        if count > MOST_ENTITIES:
            raise InputError(
                f"has over {MOST_ENTITIES:,} objects. Copy the member to a drawing of its own."
            )
        if (
            entity.dxftype() in CURVES
            and layer.lower() not in hidden
            and len(points := _points(entity)) > 1
        ):
            found.append((layer, points, entity.dxftype() == "CIRCLE"))
    if not found:
        raise InputError("has no visible lines in its model space.")
    unit = unit or UNITS.get(drawing.header.get("$INSUNITS", 0))
    if unit is None:
        xs = [point.real for _, points, _ in found for point in points]
        raise InputError(
            f"does not state its units; it is {figure(max(xs) - min(xs))} wide. "
            "Give them: in, ft, mm, cm or m (--drawing-units)."
        )
    try:
        size = unit_size(unit, Measure.LENGTH)
    except ValueError as error:
        raise InputError(f'drawing units = "{unit}" {error}.') from None
    return [
        Stroke(layer, tuple(p * size for p in points), round_) for layer, points, round_ in found
    ], unit


def _opened(data: bytes) -> Drawing:
    if data.startswith(b"AC10"):
        raise InputError("is a DWG file. Save it as DXF.")
    logging.getLogger("ezdxf").setLevel(logging.ERROR)
    try:
        if data.startswith(b"AutoCAD Binary DXF"):
            from ezdxf.lldxf.tagger import binary_tags_loader

            return Drawing.load(binary_tags_loader(data))
        return recover.read(io.BytesIO(data))[0]
    except Exception as error:  # A damaged file can fail anywhere in the reader.
        raise InputError(f"is not a readable DXF file ({error}).") from None


def _flattened(
    entities: Iterable[DXFGraphic], outer: str, depth: int
) -> Iterator[tuple[str, DXFGraphic]]:
    """Blocks opened out. What lies on layer 0 in a block takes the block's layer."""
    if depth > DEEPEST_BLOCK:
        raise InputError("has blocks nested too deeply. Explode them.")
    for entity in entities:
        layer = outer if entity.dxf.get("layer", "0") == "0" else entity.dxf.layer
        yield layer, entity
        if isinstance(entity, Insert) and entity.block():
            for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield layer, copy
                yield from _flattened(copy.virtual_entities(), layer, depth + 1)


def _points(entity: DXFGraphic) -> list[Point]:
    try:
        curve = dxf_path.make_path(entity)
    except (TypeError, ValueError):  # A mesh, or a curve with no length.
        return []
    corners = [complex(v.x, v.y) for v in curve.control_vertices()]
    size = max((abs(point - corners[0]) for point in corners), default=0.0)
    if not 0 < size < 1e15:
        return []
    return [complex(v.x, v.y) for v in curve.flattening(CHORD_ERROR * size / 4, segments=2)]
