"""Properties that hold for any member."""

import pytest
from audit import faults
from builders import example, fhwa, solved, starter
from pytest import approx
from random_members import in_other_units, mirrored, random_beam, shifted

import strutwork
from strutwork.api.starting import KINDS

MEMBERS = {
    "fhwa": fhwa(),
    "cap": example("five-column-cap"),
    "maxwell": example("maxwell-1"),
    **{kind: starter(kind) for kind in KINDS},
    **{f"seed {seed}": random_beam(seed) for seed in range(30)},
}


def utilisations(member):
    result = strutwork.check(member)
    pairs = sorted((check.kind, check.utilisation) for check in result.checks)
    return result.status, [kind for kind, _ in pairs], [value for _, value in pairs]


@pytest.mark.parametrize("change", [mirrored, shifted, in_other_units])
@pytest.mark.parametrize("name", MEMBERS)
def test_no_utilisation_changes(name, change):
    before, after = utilisations(MEMBERS[name]), utilisations(change(MEMBERS[name]))
    assert after[:2] == before[:2]
    assert after[2] == approx(before[2], rel=1e-6)


@pytest.mark.parametrize("name", MEMBERS)
def test_the_truss_is_valid(name):
    assert faults(MEMBERS[name], solved(MEMBERS[name])) == []


@pytest.mark.parametrize("kind", KINDS)
def test_every_starter_passes(kind):
    assert strutwork.check(starter(kind)).status == "pass"
