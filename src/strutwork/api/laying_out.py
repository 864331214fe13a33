"""`layout`, and its result."""

from dataclasses import replace
from typing import Any

from strutwork.api.checking import Result
from strutwork.api.source import Source, naming, read_input, units_named
from strutwork.checks.bursting import bottles, expanded
from strutwork.checks.calculation import Calculation, check_truss
from strutwork.checks.choice import as_beam
from strutwork.checks.combinations import loadings
from strutwork.checks.envelope import Envelope, envelope
from strutwork.checks.layouts import distinct_layouts
from strutwork.codes.registry import edition_named
from strutwork.errors import InputError
from strutwork.formats.json_result import Data, result_data
from strutwork.formats.member_file import parse_document
from strutwork.formats.rewriting import rewritten
from strutwork.formats.write_trusses import truss_table
from strutwork.member.bars import STEEL_DENSITY
from strutwork.member.units import Measure
from strutwork.truss.reactions import require_stable


class Layouts:
    """Up to three different trusses for a member, each checked. `check` uses the first."""

    def __init__(
        self, text: str, envelopes: list[Envelope], transverse: list[list[Data]], only: list[str]
    ) -> None:
        self._text, self._envelopes, self._transverse, self._only = (
            text,
            envelopes,
            transverse,
            only,
        )

    @property
    def results(self) -> tuple[Result, ...]:
        return tuple(map(Result, self._envelopes))

    def member_file(self, number: int = 1) -> str:
        """The member file's text with that truss, counted from 1, in place of any that it had."""
        document = parse_document(self._text)
        table = truss_table(
            self._chosen(number).governing_calculation.model, units_named(document["units"])
        )
        table = {"combinations": self._only} | table if self._only else table
        return rewritten(
            rewritten(self._text, _without_trusses(document)), document | {"trusses": [table]}
        )

    def to_dict(self) -> dict[str, Any]:
        """Everything, with the keys of `strutwork layout --json`."""
        pairs = zip(self._envelopes, self._transverse, strict=True)
        return {
            "alternatives": [
                result_data(e) | _figures(e.governing_calculation) | {"bottles": ties}
                for e, ties in pairs
            ]
        }

    def _chosen(self, number: int) -> Envelope:
        if not 1 <= number <= len(self._envelopes):
            raise InputError(
                f"there is no truss {number}. Choose from 1 to {len(self._envelopes)}."
            )
        return self._envelopes[number - 1]


def _without_trusses(document: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in document.items() if key != "trusses"}


def _figures(calculation: Calculation) -> Data:
    truss, units = calculation.model.truss, calculation.model.member.units
    ties = (check for check in calculation.checks if check.kind == "tie" and check.links)
    volume = sum(tie.extras["steel_required"][0] * truss.length(tie.links[0]) for tie in ties)
    return {
        "struts": len(truss.struts),
        "ties": len(truss.ties),
        "tie_work": units.express(truss.tie_work, Measure.MOMENT),
        "steel_mass": units.express(volume * STEEL_DENSITY, Measure.MASS),
    }


def _transverse_ties(calculation: Calculation, rule: str) -> list[Data]:
    units = calculation.model.member.units
    return [
        {
            "strut": bottle.strut.name,
            "tension": units.express(bottle.tension, Measure.FORCE),
            "steel_required": units.express(bottle.required, Measure.AREA),
            "web_capacity": units.express(bottle.capacity, Measure.FORCE),
        }
        for bottle in bottles(calculation.model, rule)
    ]


def layout(
    member: Source,
    *,
    code: str | None = None,
    units: str | None = None,
    diagonal_ties: bool = False,
    bottles: str | None = None,
) -> Layouts:
    """Find trusses for a member, whatever its file draws, under its governing combination.

    `bottles` is "aci", "en" or "maxwell": the rule by which to draw out its bottle-shaped struts.
    """
    with naming(member):
        given = read_input(member)
        loaded = given.member(code, units)
        loaded = replace(loaded, trusses=(), diagonal_ties=diagonal_ties or loaded.diagonal_ties)
        edition = edition_named(loaded.code, loaded.code_options)
        require_stable(loaded)
        members = loadings(loaded, edition)
        name = envelope(loaded).governing.combination if len(members) > 1 else next(iter(members))
        members = {key: each for key, each in members.items() if key == name or not each.lightens}
        whole, loaded = loaded, members[name]
        if len(members) > 1:
            remark = f"Only {name} is checked here. Run `check` for the other combinations."
            loaded = replace(loaded, remarks=(*loaded.remarks, remark))
        panels = None if loaded.optimise else as_beam(loaded, edition)
        found = distinct_layouts(loaded, edition, panels)
        transverse = [_transverse_ties(c, bottles) if bottles else [] for c in found]
        if bottles:
            found = [check_truss(loaded, edition, expanded(c.model, bottles)) for c in found]
        envelopes = [Envelope(whole, edition, {name: calculation}) for calculation in found]
        only = [name] if len(members) > 1 else []
        return Layouts(given.text, envelopes, transverse, only)
