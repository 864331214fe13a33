"""The tables that `compare`, `validate` and `assess` show, as headings and rows of text."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from strutwork.checks.calculation import Calculation
from strutwork.checks.web_rules import web_minimums
from strutwork.member.units import SYSTEMS, Measure, figure
from strutwork.report import wording

Data = Mapping[str, Any]


class Summary(NamedTuple):
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    numeric: Sequence[int] = ()


def codes_summary(calculations: Mapping[str, Calculation]) -> Summary:
    rows = []
    for code, calculation in calculations.items():
        failing = (
            c.kind.replace("-", " ") for c in calculation.checks if c.fails and not c.is_strength
        )
        margin = f"{math.floor(calculation.capacity_over_demand * 100 + 1e-7) / 100:.2f}"
        governs = wording.check_name(calculation.worst_strength)
        rows.append([code, calculation.status, margin, governs, ", ".join(dict.fromkeys(failing))])
    return Summary(["Code", "Verdict", "Capacity / demand", "Governed by", "Also fails"], rows, [2])


def web_rules_summary(calculation: Calculation) -> Summary:
    units = calculation.model.member.units
    rows = [
        [
            rule.rule,
            *(f"{ratio:.2%}" if ratio else "-" for ratio in (rule.vertical, rule.horizontal)),
            units.length(rule.spacing) if rule.spacing else "-",
            {True: "yes", False: "NO", None: "spacing?"}[rule.met],
        ]
        for rule in web_minimums(calculation.model)
    ]
    return Summary(["Least web steel", "Vertical", "Horizontal", "Spacing", "Met"], rows, [1, 2, 3])


def statistics_summary(heading: str, groups: Mapping[str, Data]) -> Summary:
    rows = [
        [
            name or "(no source)",
            str(data["n"]),
            *(
                "-" if data[key] is None else f"{data[key]:.2f}"
                for key in ("mean", "cov", "min", "max")
            ),
            f"{data['unconservative']:.1%}" if data["n"] else "-",
            ", ".join(f"{check} {count}" for check, count in list(data["governing"].items())[:3]),
        ]
        for name, data in groups.items()
    ]
    return Summary(
        [heading, "n", "Mean", "COV", "Min", "Max", "Under 1", "Most often governs"],
        rows,
        range(1, 7),
    )


def share_in_use(crack: Data) -> str:
    if crack["refusal"]:
        return "refused"
    # Rounded up, which is the safe side.
    high, low, scatter = (
        math.ceil(100 * crack[key] - 1e-6) for key in ("share", "lower_share", "scatter")
    )
    return f"{high}% ± {scatter}" + (f" (range {low}% to {high}%)" if low < high else "")


def cracks_headline(data: Data) -> str:
    refused = sum(bool(crack["refusal"]) for crack in data["cracks"])
    headline = f"Capacity in use: {share_in_use({**data, 'refusal': ''})}"
    return f"INCOMPLETE: {refused} refused, which may be worse. {headline}" if refused else headline


def cracks_summary(data: Data) -> Summary:
    unit = SYSTEMS[data["units"]].label(Measure.LENGTH)
    rows = [
        [
            crack["name"],
            "-" if crack["width"] is None else f"{figure(crack['width'], 3)} {unit}",
            *("-" if crack[key] is None else f"{crack[key]:.2%}" for key in ("rho_v", "rho_h")),
            "-" if crack["a_over_d"] is None else f"{crack['a_over_d']:.2f}",
            share_in_use(crack),
            " to ".join(crack["rows"]),
        ]
        for crack in data["cracks"]
    ]
    return Summary(
        ["Crack", "Width", "Vertical", "Horizontal", "a/d", "Capacity in use", "Chart row"],
        rows,
        range(1, 5),
    )


def crack_notes(data: Data) -> list[str]:
    named = len(data["cracks"]) > 1
    return [
        *(
            f"{crack['name']}: {text}" if named else text
            for crack in data["cracks"]
            for text in (
                [f"Refused: {crack['refusal']}."] if crack["refusal"] else crack["warnings"]
            )
        ),
        *data["warnings"],
        "This is a guide from 21 laboratory tests (Birrcher 2009, Figure 5.48). In the field it "
        "can be out by 20% of the capacity, and it reads low for members under 42 in (1.1 m) deep. "
        "It does not replace a structural evaluation.",
    ]


def notes_by_code(calculations: Mapping[str, Calculation], kind: str) -> list[str]:
    """Each note once, with its codes unless it holds for all."""
    codes: dict[str, list[str]] = {}
    for code, calculation in calculations.items():
        for text in calculation.notes(kind):
            codes.setdefault(text, []).append(code)
    return [t if len(c) == len(calculations) else f"{', '.join(c)}: {t}" for t, c in codes.items()]


def layouts_summary(data: Data) -> Summary:
    units = SYSTEMS[data["alternatives"][0]["units"]]
    rows = [
        [
            str(number),
            str(layout["struts"]),
            str(layout["ties"]),
            f"{figure(layout['tie_work'])} {units.label(Measure.MOMENT)}",
            f"{figure(layout['steel_mass'], 3)} {units.label(Measure.MASS)}",
            layout["status"],
            "{kind} {at}".format_map(layout["governing"]),
        ]
        for number, layout in enumerate(data["alternatives"], 1)
    ]
    return Summary(
        ["Truss", "Struts", "Ties", "Tie work", "Tie steel", "Verdict", "Governed by"],
        rows,
        range(5),
    )


def bottles_summary(layout: Data) -> Summary:
    force, area = (SYSTEMS[layout["units"]].label(m) for m in (Measure.FORCE, Measure.AREA))
    columns = (("tension", force), ("steel_required", area), ("web_capacity", force))
    rows = [
        [b["strut"], *(f"{figure(b[key])} {unit}" for key, unit in columns)]
        for b in layout["bottles"]
    ]
    return Summary(
        ["Bottle", "Tie at each end", "Steel needed", "Web steel gives"], rows, range(1, 4)
    )
