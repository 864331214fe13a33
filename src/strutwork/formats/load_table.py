"""Girder reactions from a table, as the forces of a member file's loads."""

import re
from collections.abc import Iterator
from pathlib import Path

from strutwork.errors import InputError, suggestion
from strutwork.formats.limits import COUNTS
from strutwork.formats.schema import Document, units_of
from strutwork.formats.tables import Column, Table, read_table
from strutwork.member.units import Measure

COLUMNS = (
    Column("load", required=True, aliases=("girder", "girder_no", "girder_id", "beam", "name")),
    Column("case", aliases=("load_case",)),
    Column("vertical", Measure.FORCE, aliases=("reaction",)),
    Column("horizontal", Measure.FORCE),
    Column("note", aliases=("notes", "remark", "remarks", "comment", "comments")),
)
_TEXTS = [column.name for column in COLUMNS if column.measure is None]
_FORCE_WORD = re.compile(r"(?i)(?<![a-z])(kips?|[km]n|lbs?|lbf|kgf?|tf|tons?|tonnes?)(?![a-z])")
_FORCE_LETTER = re.compile(r"[ _(\[]([kt]|(?<=[(\[])[KTN])[)\]]?\s*$")


def with_load_table(document: Document, folder: Path) -> Document:
    """The document with its `load_table` read into its loads, which then stands alone."""
    name, loads = document.get("load_table"), document.get("loads")
    if name is None:
        return document
    if (
        not isinstance(name, str)
        or not isinstance(loads, list)
        or not all(isinstance(x, dict) for x in loads)
    ):
        raise InputError(
            "load_table must be a file's name in quotes, with [[loads]] to place its rows."
        )
    units = units_of(document)
    by_name = {str(load.get("name")): dict(load) for load in loads}
    try:
        table = read_table(folder / name, COLUMNS, units, others=Measure.FORCE)
        _require_clear_units(table, units.label(Measure.FORCE))
        forces = list(_forces(table))
        if len({case for _, _, case, _ in forces}) > COUNTS["cases"]:
            raise InputError(f"is over the limit of {COUNTS['cases']:,} cases.")
        if all(force.imag >= 0 for *_, force in forces) and any(force.imag for *_, force in forces):
            raise InputError(
                "every reaction is negative, which means uplift. Give downward forces as positive."
            )
        for row, load, case, force in forces:
            if load not in by_name:
                raise InputError(
                    f'row {row}: there is no load "{load}". {suggestion(load, by_name)}'
                )
            cases = by_name[load].get("force", {})
            if not isinstance(cases, dict) or case in cases:
                raise InputError(f'row {row}: "{load}" has a force for "{case}" already. Keep one.')
            parts = units.components(force, Measure.FORCE)
            by_name[load]["force"] = cases | {case: parts}
    except InputError as error:
        raise InputError(f'load_table = "{name}": {error}') from None
    if len(by_name) < len(loads):
        raise InputError("loads: with a load_table, give each load its own name.")
    return {key: value for key, value in document.items() if key != "load_table"} | {
        "loads": list(by_name.values())
    }


def _require_clear_units(table: Table, own: str) -> None:
    """A column without a unit is in the member's, so the table must not speak of another."""
    bare = [name for name, size in table.unit_sizes.items() if size is None and name not in _TEXTS]
    mentioned = [*_FORCE_WORD.findall(" ".join([table.title, *table.headings]))]
    mentioned += [
        match[1] for heading in table.headings if (match := _FORCE_LETTER.search(heading))
    ]
    if bare and (
        other := next((w for w in mentioned if w.lower().rstrip("s") != own.lower()), None)
    ):
        raise InputError(
            f'speaks of "{other}", but the column "{bare[0]}" has no unit that is known. '
            "End each heading of forces with its unit, as in (kip), (kN) or (tf)."
        )


def _forces(table: Table) -> Iterator[tuple[int, str, str, complex]]:
    """From a row for each load and case; or from a row for each load, with a column for each case."""
    by_row = "case" in table.unit_sizes
    if set(table.unit_sizes) & {"vertical", "horizontal"} and not by_row:
        raise InputError(
            "has no column for the case. Add one, or head each column of reactions with its case."
        )
    if by_row and (extra := set(table.unit_sizes) - {column.name for column in COLUMNS}):
        raise InputError(
            f'has a column "{min(extra)}" that is not known. Use vertical and horizontal.'
        )
    for row in table.rows:
        if row.problem or not row.values or (by_row and "case" not in row.texts):
            raise InputError(f"row {row.number}: {row.problem or 'it needs a case and a force'}.")
        if empty := set(table.unit_sizes) - {*_TEXTS, "horizontal", *row.values}:
            raise InputError(
                f"row {row.number}: {min(empty)} is empty. Write 0 if there is no force."
            )
        if re.fullmatch(r"[-+]?[\d.]+", row.texts.get("note", "")):
            raise InputError(
                f"row {row.number}: its note is a number. Has a comma split one in two?"
            )
        load = row.texts["load"]
        if by_row:
            yield (
                row.number,
                load,
                row.texts["case"],
                complex(row.values.get("horizontal", 0), -row.values.get("vertical", 0)),
            )
        else:
            yield from (
                (row.number, load, case, complex(0, -down)) for case, down in row.values.items()
            )
