"""Warnings of loads, and arrangements of them, that a file may have left out."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from strutwork.member.cases import PERMANENT, Case
from strutwork.member.member import Member
from strutwork.member.plane import Vector, dot


def load_remarks(member: Member) -> Iterator[str]:
    yield from _gaps_in_cases(member)
    yield from _gaps_at_supports(member)
    yield from _one_way_wind(member)
    yield from _unpatterned_live_load(member)


def _gaps_in_cases(member: Member) -> Iterator[str]:
    """A row left out of a table of reactions would otherwise be no load, with nothing said."""
    given = {load.name: dict(load.cases).keys() for load in member.loads if load.cases}
    for case in member.cases:
        having = [cases for cases in given.values() if case.name in cases]
        if len(having) == len(given):
            continue
        related = set().union(*having)
        lacking = [
            f'"{name}"'
            for name, cases in given.items()
            if case.name not in cases and cases & related
        ]
        if lacking and (case.kind in PERMANENT or len(lacking) <= len(having)):
            yield (
                f'The case "{case.name}" has no force at {", ".join(lacking)}, so it is taken as 0 '
                "there. If that is right, write the 0."
            )


def _gaps_at_supports(member: Member) -> Iterator[str]:
    for support in member.supports:
        for key, given in (("reaction", support.reaction_cases), ("moment", support.moment_cases)):
            names = {name for name, _ in given}
            lacking = [f'"{case.name}"' for case in member.cases if case.name not in names]
            if given and lacking:
                yield (
                    f'The {key} at "{support.name}" has no part for {", ".join(lacking)}, so it is '
                    "taken as 0. If that is right, write the 0."
                )


def _one_way_wind(member: Member) -> Iterator[str]:
    """Wind is not reversed, because its pressures on the two sides may differ."""
    above = [s for s in member.supports if s.plate.inward.imag < 0]
    winds = {
        case.name: [dict(load.cases).get(case.name, 0j) for load in member.loads]
        + [complex(dict(s.reaction_cases).get(case.name, 0j)) for s in above]
        for case in member.cases
        if case.kind == "wind"
    }

    def oppose(first: list[Vector], second: list[Vector]) -> bool:
        sways = sum(first).real * sum(second).real
        return sways < 0 if sways else sum(map(dot, first, second)) < 0

    for name, forces in winds.items():
        turned = any(c.factors.get(name, 0.0) < 0 for c in member.combinations)
        opposed = any(oppose(forces, others) for others in winds.values())
        if not (turned or opposed):
            yield (
                f'The wind "{name}" acts only one way. If it can blow from the other side, add '
                "that as a case of the same `set`."
            )


def _unpatterned_live_load(member: Member) -> Iterator[str]:
    """One case acts everywhere at once, so a loaded span beside an empty one is never tried."""
    stations = sorted(support.plate.centre.real for support in member.supports)
    margin = member.shape.breadth / 2
    stretches = [(a + margin, b - margin) for a, b in pairwise([-math.inf, *stations, math.inf])]

    def count_loaded(case: Case) -> int:
        reaches = [
            sorted(end.real for end in load.plate.ends)
            for load in member.loads
            if dict(load.cases).get(case.name)
        ]
        return sum(
            any(max(start, low) <= min(end, high) for start, end in reaches)
            for low, high in stretches
        )

    sets = Counter(case.set for case in member.cases)
    alone = (case for case in member.cases if case.kind == "live" and sets[case.set] == 1)
    if names := [f'"{case.name}"' for case in alone if count_loaded(case) > 1]:
        yield (
            f"The live load {', '.join(names)} lies on several spans or overhangs at once, and is "
            "not patterned. If it can act on some and not on others, give each its own case."
        )
