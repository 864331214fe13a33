"""The whole check of one member: find its truss, verify it, and run every check."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from strutwork.checks.anchorage import check_ties_and_anchorage
from strutwork.checks.concrete import check_approaches, check_nodes, check_struts
from strutwork.checks.findings import (
    NO_CAPACITY,
    Check,
    Finding,
    Note,
    Status,
    governing,
)
from strutwork.checks.model import Model
from strutwork.checks.scope import check_margin, check_scope
from strutwork.checks.sectional import check_sectional_shear
from strutwork.checks.shear import check_cracking, check_shear_caps
from strutwork.checks.ties import check_angles, check_fixed_ends, check_least_steel
from strutwork.checks.web import check_web
from strutwork.codes.edition import Edition
from strutwork.codes.registry import edition_named
from strutwork.errors import ModelError
from strutwork.member.member import Member
from strutwork.truss.beam import beam_trusses, plain_beam
from strutwork.truss.drawn import drawn_truss
from strutwork.truss.long_loads import in_pieces
from strutwork.truss.model import Truss
from strutwork.truss.reactions import require_stable
from strutwork.truss.rules import LEAST_ANGLE, require_valid

CONCRETE_KINDS = frozenset({"back-face", "strut-face", "strut"})


@dataclass(frozen=True)
class Calculation:
    model: Model
    findings: tuple[Finding, ...]

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return tuple(finding for finding in self.findings if isinstance(finding, Check))

    def notes(self, kind: str) -> list[str]:
        notes = (finding for finding in self.findings if isinstance(finding, Note))
        return list(dict.fromkeys(note.text for note in notes if note.kind == kind))

    @cached_property
    def status(self) -> Status:
        if any(check.fails for check in self.checks):
            return "fail"
        return "incomplete" if self.notes("not checked") else "pass"

    @property
    def governing(self) -> Check:
        return governing(self.checks)

    @property
    def worst_strength(self) -> Check:
        return governing(check for check in self.checks if check.is_strength)

    @property
    def capacity_over_demand(self) -> float:
        worst = self.worst_strength
        return worst.capacity / worst.demand if worst.demand else NO_CAPACITY


def calculate(member: Member) -> Calculation:
    code = edition_named(member.code, member.code_options)
    require_stable(member)
    if member.trusses:
        return check_truss(member, code, drawn_truss(member, _weight_factor(member, code)))
    profile = plain_beam(member)
    if profile is None:
        raise ModelError(
            "a truss is generated only for plain beams and caps. Draw one in [[trusses]]."
        )
    try:
        return _best(
            member,
            code,
            beam_trusses(
                in_pieces(member),
                profile,
                _weight_factor(member, code),
                max(LEAST_ANGLE, code.least_angle),
            ),
        )
    except ModelError as error:
        raise ModelError(f"no valid truss: {error}. Draw one in [[trusses]].") from None


def check_truss(member: Member, code: Edition, truss: Truss) -> Calculation:
    weight_factor = _weight_factor(member, code)
    require_valid(member, truss, weight_factor)
    model = Model(member, code, truss)
    findings = chain(
        check_nodes(model),
        check_struts(model),
        check_approaches(model),
        check_ties_and_anchorage(model),
        check_fixed_ends(model),
        check_least_steel(model),
        check_angles(model),
        check_web(model),
        check_shear_caps(model),
        check_cracking(model, weight_factor),
        check_scope(model, weight_factor),
    )
    found = tuple(findings)
    found += tuple(check_sectional_shear(model, found))
    return Calculation(model, (*found, *check_margin(model, found)))


def _weight_factor(member: Member, code: Edition) -> float:
    return member.self_weight_factor or code.dead_load_factor


def _best(member: Member, code: Edition, rounds: Iterator[list[Truss]]) -> Calculation:
    """Any valid truss proves the member, so deepen the chords for as long as that helps."""
    best: Calculation | None = None
    for trusses in rounds:
        if not member.bars:
            return check_truss(member, code, trusses[0])
        tried = [check_truss(member, code, truss) for truss in trusses]
        best = min([best, *tried] if best else tried, key=_rank)
        if not any(_held_back_by_concrete(calculation) for calculation in tried):
            break
    assert best is not None
    return best


def _worst_in_truss(calculation: Calculation) -> Check:
    strengths = (c for c in calculation.checks if c.is_strength and "shear" not in c.kind)
    return max(strengths, key=lambda check: round(check.utilisation, 7))


def _held_back_by_concrete(calculation: Calculation) -> bool:
    return _worst_in_truss(calculation).kind in CONCRETE_KINDS


def _rank(calculation: Calculation) -> tuple[int, float]:
    order = ("pass", "incomplete", "fail").index(calculation.status)
    return order, round(_worst_in_truss(calculation).utilisation, 7)
