"""A calculation in the terminal."""

from strutwork.checks.calculation import Calculation
from strutwork.checks.findings import Check
from strutwork.member.units import Units
from strutwork.report import wording
from strutwork.report.plain import listing, paragraph, strong, table


def calculation_text(calculation: Calculation) -> str:
    member = calculation.model.member
    units, verdict = member.units, strong(wording.verdict(calculation), calculation.status)
    ranked = sorted(calculation.checks, key=lambda check: -round(check.utilisation, 9))
    failures = (
        f"{wording.check_sentence(check, units)} ({check.clause})\n{check.remedy}"
        for check in ranked
        if check.fails
    )
    rest = (_row(check, units) for check in ranked if not check.fails)
    lines = [
        *([strong(member.title)] if member.title else []),
        verdict,
        paragraph(f"Governing: {wording.check_sentence(calculation.governing, units)}"),
        wording.truss_sentence(calculation),
        *listing("Failures, and what would mend them", failures, "fail"),
        *listing("Not checked", calculation.notes("not checked"), "incomplete"),
        *table(["Check", "Demand", "Capacity", "Util.", "Clause"], rest, right=(1, 2, 3)),
        *listing("Warnings", calculation.notes("warning")),
        *listing("Assumptions", calculation.notes("assumption")),
        "",
        verdict,
    ]
    return "\n".join(lines)


def _row(check: Check, units: Units) -> list[str]:
    name = wording.check_name(check) + (f" ({check.detail})" if check.detail else "")
    amounts = (wording.amount(value, check, units) for value in (check.demand, check.capacity))
    clause = check.clause + (", advice" if check.advice else "")
    return [name, *amounts, wording.ratio(check.utilisation), clause]
