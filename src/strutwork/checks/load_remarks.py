"""Warnings of loads, and arrangements of them, that a file may have left out."""

from bisect import bisect
from collections.abc import Iterator

from strutwork.member.cases import PERMANENT
from strutwork.member.member import Member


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
    pushes = {
        case.name: sum(dict(load.cases).get(case.name, 0j).real for load in member.loads)
        + sum(
            dict(s.reaction_cases).get(case.name, 0j).real
            for s in member.supports
            if s.plate.inward.imag < 0
        )
        for case in member.cases
        if case.kind == "wind"
    }
    for name, push in pushes.items():
        turned = any(c.factors.get(name, 0.0) < 0 for c in member.combinations)
        opposed = any(other * push < 0 for other in pushes.values()) if push else len(pushes) > 1
        if not (turned or opposed):
            yield (
                f'The wind "{name}" acts only one way. If it can blow from the other side, add '
                "that as a case of the same `set`."
            )


def _unpatterned_live_load(member: Member) -> Iterator[str]:
    """One case acts everywhere at once, so a loaded span beside an empty one is never tried."""
    live = [case.name for case in member.cases if case.kind == "live"]
    if len(live) != 1:
        return
    stations = sorted(support.plate.centre.real for support in member.supports)
    margin = member.shape.breadth / 2
    loaded = {
        bisect(stations, point.real)
        for load in member.loads
        if dict(load.cases).get(live[0])
        for point in (load.plate.centre, *load.plate.ends)
        if min(abs(point.real - x) for x in stations) > margin
    }
    if len(loaded) > 1:
        yield (
            f'The case "{live[0]}" loads several spans or overhangs at once. If it can act on some '
            "and not on others, give each its own case."
        )
