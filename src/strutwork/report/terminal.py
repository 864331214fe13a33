"""A calculation in the terminal. The user's words go in as Text, and are never read as markup."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from strutwork.checks.calculation import Calculation
from strutwork.checks.findings import Check
from strutwork.member.units import Units
from strutwork.report import wording

STYLES = {"pass": "bold green", "fail": "bold red", "incomplete": "bold yellow"}


def plain_table(
    headings: Sequence[str], rows: Iterable[Sequence[str]], right: Sequence[int] = ()
) -> Table:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for index, heading in enumerate(headings):
        numeric = index in right
        table.add_column(
            Text(heading), justify="right" if numeric else "left", no_wrap=numeric, overflow="fold"
        )
    for row in rows:
        table.add_row(*map(Text, row))
    return table


def print_list(console: Console, heading: str, items: Sequence[str], style: str = "bold") -> None:
    if items:
        console.print(Text(f"\n{heading}", style))
    for item in items:
        first, *rest = item.split("\n")
        console.print(Padding(Text(first), (0, 0, 0, 2), expand=False))
        for line in rest:
            console.print(Padding(Text(line), (0, 0, 0, 4), expand=False))


def print_calculation(console: Console, calculation: Calculation) -> None:
    member = calculation.model.member
    units, status = member.units, Text(wording.verdict(calculation), STYLES[calculation.status])
    if member.title:
        console.print(Text(member.title, "bold"))
    console.print(status)
    console.print(Text(f"Governing: {wording.check_sentence(calculation.governing, units)}"))
    console.print(Text(wording.truss_sentence(calculation)))
    ranked = sorted(calculation.checks, key=lambda check: -round(check.utilisation, 9))
    failures = [
        f"{wording.check_sentence(c, units)} ({c.clause})\n{c.remedy}" for c in ranked if c.fails
    ]
    print_list(console, "Failures, and what would mend them", failures, STYLES["fail"])
    print_list(console, "Not checked", calculation.notes("not checked"), STYLES["incomplete"])
    if rest := [_row(check, units) for check in ranked if not check.fails]:
        console.print()
        console.print(
            plain_table(["Check", "Demand", "Capacity", "Util.", "Clause"], rest, (1, 2, 3))
        )
    print_list(console, "Warnings", calculation.notes("warning"))
    print_list(console, "Assumptions", calculation.notes("assumption"))
    console.print()
    console.print(status)


def _row(check: Check, units: Units) -> list[str]:
    name = wording.check_name(check) + (f" ({check.detail})" if check.detail else "")
    amounts = (wording.amount(value, check, units) for value in (check.demand, check.capacity))
    clause = check.clause + (", advice" if check.advice else "")
    return [name, *amounts, wording.ratio(check.utilisation), clause]
