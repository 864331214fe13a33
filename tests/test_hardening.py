"""Files as people save them, geometry as people draw it, limits, and random damage."""

import json
import random
import tomllib

import openpyxl
import pytest
from builders import EXAMPLES, example, fhwa, forces, reactions, starter, triangle, undrawn
from mutations import imbalance, mutated
from pytest import approx
from random_members import random_beam, scaled_loads, shifted

import strutwork
from strutwork import InputError, StrutworkError
from strutwork.formats.rewriting import rewritten, toml_text

TEXT = (EXAMPLES / "fhwa-deep-beam.toml").read_text(encoding="utf-8")
MEMBERS = {
    "drawn": fhwa(),
    "beam": undrawn(triangle(self_weight=True)),
    "corbel": starter("corbel"),
    "cases": tomllib.loads((EXAMPLES.parent / "tests/compatibility/format-1.toml").read_text()),
}


def curly(text):
    return "".join(part + "“”"[n % 2] for n, part in enumerate(text.split('"')))[:-1]


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        ("# Poutre d’essai\n" + TEXT).replace("\n", "\r\n").encode("cp1252", "replace"),
        curly(TEXT).encode(),
        TEXT.replace("[geometry]", "[Geometry]").replace("thickness", "THICKNESS").encode(),
        TEXT.replace("self_weight = false", "Self weight = FALSE")
        .replace("fc =", "f'c =")
        .encode(),
        TEXT.replace("16 #10", "16 No. 10").replace("height = 72", 'height = "6\'-0\\""').encode(),
        TEXT.replace("height = 72", "height = “5’-12””").encode(),
        TEXT.replace("fc = 5", "f'c [psi] = 5000")
        .replace("height = 72", "Height (ft) = 6")
        .encode(),
    ],
    ids=[
        "bom",
        "utf-16",
        "cp1252",
        "curly",
        "case",
        "spacing",
        "spelling",
        "inch mark",
        "brackets",
    ],
)
def test_a_member_file_as_people_save_it(content, tmp_path):
    assert content != TEXT.encode()
    (tmp_path / "m.toml").write_bytes(content)
    read, clean = (
        [c.utilisation for c in strutwork.check(m).checks] for m in (tmp_path / "m.toml", fhwa())
    )
    assert read == approx(clean)
    assert strutwork.design(tmp_path / "m.toml")


def test_a_key_in_two_spellings_is_refused():
    with pytest.raises(InputError, match="given twice"):
        strutwork.check(triangle(concrete={"fc": 4, "FC": 5}))


@pytest.mark.parametrize(
    "outline",
    [
        [[0, 0], [0, 53], [168, 53], [168, 0]],
        [[0, 0], [168, 0], [168, 53], [0, 53], [0, 0]],
        [[0, 0], [24, 0], [90, 0], [168, 0], [168, 53], [84, 53], [84, 53], [0, 53]],
    ],
)
def test_an_outline_as_people_draw_it(outline):
    member = undrawn(triangle(geometry={"outline": outline, "thickness": 20, "cover": 1.5}))
    assert forces(member) == approx(forces(undrawn(triangle())))


def test_survey_coordinates():
    member = undrawn(triangle())
    assert forces(shifted(member, 2.4e7, 1.9e8)) == approx(forces(member), rel=1e-5)


@pytest.mark.parametrize(
    ("at", "force"),
    [
        ([24, 53], -100),
        ([5, 53], -20),
        ([99, 53], -50),
        ([130, 53.01], -50),
        ([130, 53], 0),
        ([130, 53], 30),
    ],
    ids=["over a support", "at the very end", "touching", "a hair off", "zero", "uplift"],
)
def test_a_second_load_in_an_awkward_place(at, force):
    member = undrawn(triangle())
    member["loads"].append({"name": "Q", "at": at, "plate": [10, 20], "force": [0, force]})
    assert reactions(member)["right"].imag == approx(120 - force * (at[0] - 24) / 120)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("#" * 2**21, "1 MB"),
        ("a = " + "[" * 5000 + "]" * 5000, "nested"),
        ("a" + ".a" * 100_000 + " = 1", "nested"),
        (json.dumps(triangle(loads=triangle()["loads"] * 501)), "501 loads"),
        (json.dumps(triangle(geometry={"outline": [[n, n * n] for n in range(2001)]})), "vertices"),
        (
            json.dumps(
                triangle(geometry={"length": 30_000, "height": 53, "thickness": 20, "cover": 1})
            ),
            "300 times",
        ),
    ],
    ids=["size", "brackets", "dots", "loads", "vertices", "slenderness"],
)
def test_a_member_beyond_the_limits(text, message, tmp_path):
    (tmp_path / "m.toml").write_text(text)
    with pytest.raises(InputError, match=message):
        strutwork.check(tmp_path / "m.toml")


def test_too_many_combinations():
    member = triangle(cases=[{"name": "*", "kind": "live"}])
    member["loads"][0]["force"] = {f"case {n}": [0, -1] for n in range(40)}
    with pytest.raises(StrutworkError, match="5,000 combinations"):
        strutwork.check(member)


def test_tables_beyond_the_limits(tmp_path):
    (tmp_path / "t.csv").write_text("width (in),rho_v,rho_h\n" + "0.03,0.003,0.003\n" * 101_000)
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD90000"] = "width", 1
    book.save(tmp_path / "t.xlsx")
    for name in ("t.csv", "t.xlsx"):
        with pytest.raises(InputError, match="over the limit"):
            strutwork.assess(table=tmp_path / name)


@pytest.mark.parametrize("name", MEMBERS)
def test_a_damaged_member_gives_a_clear_error_or_a_verified_result(name):
    results = 0
    for seed in range(60):
        try:
            data = json.loads(strutwork.check(mutated(MEMBERS[name], seed)).to_json())
        except StrutworkError:
            continue
        results += 1
        for combination in data["combinations"] if data["status"] == "pass" else ():
            assert imbalance(combination) < 1e-5, seed
            assert all(
                c["advice"] or c["demand"] <= c["capacity"] * (1 + 1e-8)
                for c in combination["checks"]
            )
    assert 10 < results < 60


def test_damaged_text_gives_a_clear_error_or_a_result(tmp_path):
    rng, refused = random.Random(1), 0
    for _ in range(200):
        data, at = bytearray(TEXT.encode()), rng.randrange(len(TEXT))
        data[at : at + rng.choice([0, 1, 1, 30])] = rng.randbytes(rng.choice([0, 1, 2]))
        (tmp_path / "m.toml").write_bytes(data)
        try:
            strutwork.check(tmp_path / "m.toml").to_json()
        except StrutworkError:
            refused += 1
    assert 50 < refused < 200


@pytest.mark.parametrize("member", [fhwa(), example("matamoros-wong-truss"), triangle()])
@pytest.mark.parametrize("factor", [0.01, 3])
def test_scaling_the_loads_scales_the_forces(member, factor):
    if any("forces" in truss for truss in member["trusses"]):
        member = member | {
            "trusses": [{k: v for k, v in t.items() if k != "forces"} for t in member["trusses"]]
        }
    expected = {name: force * factor for name, force in forces(member).items()}
    assert forces(scaled_loads(member, factor)) == approx(expected, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("seed", range(10))
def test_saving_and_loading_changes_nothing(seed):
    member = random_beam(seed)
    text = toml_text(member)
    assert tomllib.loads(text) == member
    assert rewritten(text, member) == text
    assert rewritten(TEXT, tomllib.loads(TEXT)) == TEXT
