"""Which truss a member is checked with: the engineer's, a beam's panels, or an optimised layout."""

from collections.abc import Iterator

from strutwork.checks.calculation import Calculation, check_truss, weight_factor_of
from strutwork.checks.ranking import CONCRETE_KINDS, rank, worst_in_truss
from strutwork.codes.edition import Edition
from strutwork.codes.registry import edition_named
from strutwork.errors import ModelError
from strutwork.fields import elastic_analysis
from strutwork.member.member import Member
from strutwork.truss.beam import beam_trusses, plain_beam
from strutwork.truss.drawn import drawn_truss
from strutwork.truss.long_loads import in_pieces
from strutwork.truss.model import Truss
from strutwork.truss.reactions import require_stable
from strutwork.truss.rules import LEAST_ANGLE


def calculate(member: Member, *, thorough: bool = True) -> Calculation:
    """Under one set of factored loads. Unless `thorough`, a beam takes its usual truss."""
    code = edition_named(member.code, member.code_options)
    require_stable(member)
    if member.trusses:
        return check_truss(
            member, code, drawn_truss(member, weight_factor_of(member, code), elastic_analysis)
        )
    if not member.optimise and (panels := as_beam(member, code, thorough=thorough)):
        return panels
    from strutwork.checks.layouts import best_layout

    return best_layout(member, code)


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
