"""A program written against the first release. Add to it, but never change what is here."""

import tempfile
from pathlib import Path

import strutwork
from strutwork import research

FILE = Path(__file__).with_name("format-1.toml")

result = strutwork.check(FILE, code="aashto-lrfd-9", units="us")
assert result
assert result.status == "pass"
assert not result.not_checked
assert result.governing.combination == "strength (lane 1)"
tie = next(check for check in result.checks if check.kind == "tie")
assert (tie.at, round(tie.demand), tie.unit) == ("A-C", 160, "kip")
assert round(tie.capacity) == round(0.9 * (5 * 0.79 * 60 + 0.306 * 220))
data = result.to_dict()
assert {"status", "code", "units", "governing", "combinations", "envelope", "warnings"} <= set(data)
assert {"name", "nodes", "members", "loads", "reactions", "checks"} <= set(data["combinations"][0])
assert result.to_svg().startswith("<svg")
assert b"OUTLINE" in result.to_dxf()

with tempfile.TemporaryDirectory() as folder:
    assert result.report(Path(folder, "r.html"), author="A", date="2026-12-20", paper="a4") == []
    strutwork.new("deep-beam", Path(folder, "beam.toml"))
    design = strutwork.design(Path(folder, "beam.toml"), Path(folder, "out.toml"), sizes=["astm"])
    assert design.member_file
    assert design.result.status == "pass"
    assert design.to_csv().startswith("mark,")
    assert strutwork.layout(Path(folder, "beam.toml")).member_file(1)

assert set(strutwork.compare(FILE, codes=["aashto-lrfd-9", "txdot-5253"]).results) == {
    "aashto-lrfd-9",
    "txdot-5253",
}
assert strutwork.analyse(FILE, nonlinear=False).to_dict()["elastic"]["reactions"]
assert 0 < strutwork.assess("0.03 in", rho_v=0.003, rho_h=0.003).worst.share < 1
assert strutwork.validate(methods=["aij"]).statistics["aij"].n > 100
assert research.INCH == 25.4

try:
    strutwork.check({"units": "us"})
except strutwork.InputError as error:
    assert isinstance(error, strutwork.StrutworkError)
else:
    raise AssertionError("an empty member was accepted")
