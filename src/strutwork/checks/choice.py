"""Which truss a member is checked with: the engineer's, a beam's panels, or an optimised layout."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from strutwork.checks.calculation import Calculation, check_truss, weight_factor_of
from strutwork.checks.findings import assumption, not_checked, warning
from strutwork.checks.ranking import CONCRETE_KINDS, rank, worst_in_truss
from strutwork.checks.supports import NEEDS_RIGID_SUPPORTS
from strutwork.codes.edition import Edition
from strutwork.codes.registry import edition_named
from strutwork.errors import ModelError
from strutwork.fields import elastic_analysis
from strutwork.member.member import Member
from strutwork.member.plane import Vector
from strutwork.truss.beam import beam_trusses, plain_beam
from strutwork.truss.drawn import drawn_truss
from strutwork.truss.long_loads import in_pieces
from strutwork.truss.model import Truss
from strutwork.truss.reactions import require_stable
from strutwork.truss.restraint import (
    has_open_cuts,
    needs_rigid_supports,
    on_rigid_supports,
    on_soft_supports,
    restrained,
)
from strutwork.truss.rules import LEAST_ANGLE


class Effort(NamedTuple):
    """How hard to look for a truss."""

    thorough: bool = True
    """If not, a beam takes its usual truss."""
    precedents: Sequence[Calculation] = ()
    """Other combinations of the same member, whose nodes are tried first."""
    concrete_only: bool = False
    """Whether the steel is still to be chosen."""


THOROUGH = Effort()


def calculate(member: Member, effort: Effort = THOROUGH) -> Calculation:
    """Under one set of factored loads."""
    code = edition_named(member.code, member.code_options)
    require_stable(member)
    if not needs_rigid_supports(member):
        return _with_any_truss(member, code, effort)
    found = _with_any_truss(on_rigid_supports(member), code, effort)
    if found.status == "fail":
        return found
    settled = None
    with suppress(ModelError):
        trusses = tuple(replace(truss, binding=False) for truss in member.trusses)
        soft = replace(on_soft_supports(member), trusses=trusses, service_loads=())
        settled = _with_any_truss(soft, code, THOROUGH)
    if settled and settled.status == "pass":
        note = assumption(
            "The member also passes if its supports settle and share as under a rigid cap."
        )
    else:
        note = not_checked(NEEDS_RIGID_SUPPORTS)
    return replace(found, findings=(*found.findings, note))


def _with_any_truss(member: Member, code: Edition, effort: Effort) -> Calculation:
    """The engineer's truss; or a generated one, where that was drawn for other loads and will not do."""
    if not member.trusses:
        return _generated(member, code, effort)
    if all(truss.binding for truss in member.trusses):
        return _drawn(member, code)
    return _first_to_pass(
        lambda: _drawn(member, code),
        lambda: _generated(replace(member, trusses=()), code, effort),
    )


def _first_to_pass(*attempts: Callable[[], Calculation]) -> Calculation:
    """If none passes: the first that is only incomplete, or else the last failure."""
    found: list[Calculation] = []
    for attempt in attempts:
        try:
            found.append(attempt())
        except ModelError:
            if attempt is attempts[-1] and not found:
                raise
        if found and found[-1].status == "pass":
            return found[-1]
    return next((each for each in found if each.status == "incomplete"), found[-1])


def _drawn(member: Member, code: Edition) -> Calculation:
    truss = drawn_truss(member, weight_factor_of(member, code), elastic_analysis)
    return check_truss(member, code, truss)


def _generated(member: Member, code: Edition, effort: Effort) -> Calculation:
    """Cuts give as little as they can. Only if the member then fails is their restraint tried."""
    if not member.optimise and (panels := as_beam(member, code, thorough=effort.thorough)):
        return panels
    from strutwork.checks.layouts import best_layout, layout_like

    if like := layout_like(member, code, effort.precedents, concrete_only=effort.concrete_only):
        return like
    if not has_open_cuts(member):
        return best_layout(member, code)
    try:
        free = best_layout(member, code)
    except ModelError:
        return best_layout(member, code, restrained(member))
    if free.status == "fail" and member.bars and effort.thorough:
        with suppress(ModelError):
            if (held := best_layout(member, code, restrained(member))).status != "fail":
                worst = free.governing
                note = warning(
                    f"Without restraint from its cuts the member fails: a {worst.kind.replace('-', ' ')} "
                    f"is at {worst.utilisation:.2f} of its strength."
                )
                return replace(held, findings=(*held.findings, note))
    return free


def as_beam(member: Member, code: Edition, *, thorough: bool = True) -> Calculation | None:
    """None if it is no plain beam, or its loads suit no panel truss."""
    profile = plain_beam(member)
    if profile is None:
        return None
    angle = max(LEAST_ANGLE, code.least_angle)
    hurry = not (thorough and member.bars)
    rounds = beam_trusses(
        in_pieces(member), profile, weight_factor_of(member, code), angle, first_only=hurry
    )
    try:
        return check_truss(member, code, next(rounds)[0]) if hurry else _best(member, code, rounds)
    except ModelError:
        return None


def _best(member: Member, code: Edition, rounds: Iterator[list[Truss]]) -> Calculation | None:
    """Any valid truss proves the member, so deepen the chords for as long as that helps."""
    best: Calculation | None = None
    for trusses in rounds:
        tried = [check_truss(member, code, truss) for truss in trusses]
        best = min([best, *tried] if best else tried, key=rank)
        if not any(worst_in_truss(calculation).kind in CONCRETE_KINDS for calculation in tried):
            break
    return best


def heaviest_first(members: Mapping[str, Member]) -> list[str]:
    return sorted(members, key=lambda name: -sum(abs(load.force) for load in members[name].loads))


def most_alike(member: Member, earlier: Iterable[Calculation]) -> list[Calculation]:
    """Of the layouts found so far, the two whose loads are most nearly in this member's proportions."""

    def shares(loaded: Member) -> list[Vector]:
        total = sum(abs(load.force) for load in loaded.loads) or 1.0
        return [load.force / total for load in loaded.loads]

    def difference(calculation: Calculation) -> float:
        pairs = zip(shares(member), shares(calculation.model.member), strict=False)
        return round(sum(abs(mine - theirs) for mine, theirs in pairs), 6)

    return sorted((each for each in earlier if each.model.truss.insets), key=difference)[:2]
