"""Drawings to and from CAD."""

import math
import tomllib
from itertools import pairwise

import ezdxf
import pytest
import shapely
from builders import EXAMPLES, example, starter
from pytest import approx
from test_cli import run

import strutwork
from strutwork import InputError

CORNERS = [(0, 0), (6000, 0), (6000, 3000), (0, 3000)]


@pytest.fixture
def read(tmp_path):
    def drawn_and_read(draw, units=4, **options):
        drawing = ezdxf.new(units=units)
        draw(drawing.modelspace())
        drawing.saveas(tmp_path / "d.dxf")
        return tomllib.loads(strutwork.new(from_dxf=tmp_path / "d.dxf", **options))

    return drawn_and_read


def box(space, x=0, y=0, scale=1, **attributes):
    points = [(x + a * scale, y + b * scale) for a, b in CORNERS]
    space.add_lwpolyline(points, close=True, dxfattribs=attributes)


def outline(member):
    return shapely.Polygon(member["geometry"]["outline"])


@pytest.mark.parametrize(
    "member",
    [
        example("fhwa-deep-beam"),
        example("wall-with-opening"),
        starter("bent-cap"),
        starter("corbel"),
    ],
)
def test_an_exported_drawing_reads_back(member, tmp_path):
    result = strutwork.check(member)
    (tmp_path / "d.dxf").write_bytes(result.to_dxf())
    back, geometry = tomllib.loads(strutwork.new(from_dxf=tmp_path / "d.dxf")), member["geometry"]
    given = (
        outline(member)
        if "outline" in geometry
        else shapely.box(0, 0, geometry["length"], geometry["height"])
    )
    assert back["units"] == member["units"]
    assert outline(back).equals(given)
    for new, old in zip(
        back["geometry"].get("openings", []), geometry.get("openings", []), strict=True
    ):
        assert shapely.Polygon(new).equals(shapely.Polygon(old))
    for key in ("supports", "loads"):
        assert sorted(item["at"] for item in back[key]) == sorted(
            item["at"] for item in member[key]
        )
    (truss,), (solved,) = back["trusses"], result.to_dict()["combinations"]
    assert (
        shapely.MultiPoint(list(truss["nodes"].values())).hausdorff_distance(
            shapely.MultiPoint(list(solved["nodes"].values()))
        )
        < 1e-5
    )
    assert len(truss["members"]) == sum(abs(link["force"]) > 1e-6 for link in solved["members"])


def test_the_export_has_units_and_named_layers(tmp_path):
    run("check", EXAMPLES / "fhwa-deep-beam.toml", "--dxf", tmp_path / "d.dxf", "--units", "si")
    drawing = ezdxf.readfile(tmp_path / "d.dxf")
    assert (drawing.units, drawing.audit().has_errors) == (4, False)
    layers = {entity.dxf.layer for entity in drawing.modelspace()}
    assert layers == {"OUTLINE", "SUPPORTS", "LOADS", "STRUTS", "TIES", "BARS", "WEB", "TEXT"}
    (ring,) = drawing.modelspace().query('*[layer=="OUTLINE"]')
    assert max(x for x, _ in ring.vertices()) == approx(348 * 25.4)


def test_loose_lines_that_nearly_meet_and_a_circle(read):
    def draw(space):
        for (a, b), (c, d) in pairwise([*CORNERS, CORNERS[0]]):
            space.add_line((c + 0.4, d - 0.3), (a, b))
        space.add_circle((2000, 1500), 400)
        space.add_text("Wall W1")
        space.add_line((-500, 1500), (6500, 1500), dxfattribs={"layer": "S-GRID"})

    member = read(draw)
    assert outline(member).area == approx(18e6, rel=1e-3)
    assert member["geometry"]["openings"] == [{"centre": [2000, 1500], "diameter": 800}]
    assert strutwork.check(member).status == "fail"  # It is a whole member file, without steel.


def test_a_polyline_with_an_arc(read):
    points = [(0, 0, 0), (2000, 0, -1), (4000, 0, 0), (6000, 0, 0), (6000, 3000, 0), (0, 3000, 0)]
    member = read(lambda space: space.add_lwpolyline(points, "xyb", close=True))
    assert 18e6 - outline(member).area == approx(math.pi * 1000**2 / 2, rel=0.005)


def test_a_scaled_and_mirrored_block_in_metres(read):
    def draw(space):
        box(space.doc.blocks.new("wall"), scale=0.002)
        space.add_blockref("wall", (100, 50), {"xscale": -0.5, "yscale": 0.5})

    assert outline(read(draw, units=6)).bounds == approx((94_000, 50_000, 100_000, 53_000))


def test_a_drawing_without_units_needs_them(read):
    with pytest.raises(InputError, match="does not state its units; it is 6000 wide"):
        read(box, units=0)
    member = read(lambda space: box(space, scale=0.005), units=0, drawing_units="ft")
    assert (member["units"], outline(member).bounds) == ("us", (0, 0, 360, 180))


def test_units_that_make_no_sense_are_refused(read):
    with pytest.raises(InputError, match="true units"):
        read(box, units=6)


def test_several_shapes_need_a_choice(read):
    def draw(space):
        box(space, layer="A")
        box(space, 8000, 0, 0.5, layer="B")

    with pytest.raises(InputError, match=r"2: from \[8000, 0\] mm"):
        read(draw)
    assert outline(read(draw, shape=2)).area == outline(read(draw, layers=["b"])).area == 4.5e6


def test_an_open_outline_says_where(read):
    with pytest.raises(
        InputError, match=r"\[0, 0\] mm and \[0, 200\] mm|\[0, 200\] mm and \[0, 0\] mm"
    ):
        read(lambda space: space.add_lwpolyline([*CORNERS, (0, 200)]))


def test_an_open_opening_is_never_dropped(read):
    def draw(space):
        box(space)
        space.add_lwpolyline([(1000, 1000), (2000, 1000), (2000, 2000), (1000, 2000)])

    with pytest.raises(InputError, match=r"not closed.*\[1000, 2000\]"):
        read(draw)


def test_an_open_outline_round_a_closed_opening_is_refused(read):
    def draw(space):
        space.add_lwpolyline([*CORNERS, (0, 200)])
        box(space, 1000, 1000, 0.2)

    with pytest.raises(InputError, match="not closed"):
        read(draw)


def test_a_divided_outline_is_ambiguous(read):
    def draw(space):
        box(space)
        space.add_line((2000, 0), (2000, 3000))

    with pytest.raises(InputError, match=r"ambiguous.*\[2000, "):
        read(draw)


@pytest.mark.parametrize("content", [b"", b"not a drawing", b"AC1032\0\0\0", bytes(range(256))])
def test_a_file_that_is_no_drawing(content, tmp_path):
    (tmp_path / "d.dxf").write_bytes(content)
    assert run("new", "--from-dxf", tmp_path / "d.dxf").exit_code == 2


HOLE = [(500, 500), (2000, 500), (2000, 2000), (500, 2000)]


@pytest.mark.parametrize("layer", ["LOAD BEARING WALL", "TIE BEAM", "WEB PENETRATIONS"])
def test_an_opening_is_read_whatever_else_its_layer_is_called(read, layer):
    def draw(space):
        box(space, layer="Load bearing wall")
        space.add_lwpolyline(HOLE, close=True, dxfattribs={"layer": layer})
        space.add_circle(HOLE[0], 3, dxfattribs={"layer": "DIM"})

    assert read(draw)["geometry"]["openings"] == [
        [[500, 500], [500, 2000], [2000, 2000], [2000, 500]]
    ]


def test_a_hatched_opening_is_read_and_an_invisible_one_is_not(read):
    def draw(space):
        box(space)
        space.add_hatch(dxfattribs={"layer": "OPENINGS"}).paths.add_polyline_path(HOLE)
        box(space, 3000, 500, 0.1, invisible=1)

    assert [shapely.Polygon(ring).area for ring in read(draw)["geometry"]["openings"]] == [1500**2]


def test_whatever_lies_unread_in_the_outline_is_listed(tmp_path):
    drawing = ezdxf.new(units=4)
    box(drawing.modelspace())
    box(drawing.modelspace(), 1000, 1000, 0.1, layer="STEEL")
    drawing.saveas(tmp_path / "d.dxf")
    assert "not read as openings: STEEL" in run("new", "--from-dxf", tmp_path / "d.dxf").stderr
