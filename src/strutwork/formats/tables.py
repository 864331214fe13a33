"""The one reader of tables: finds the header, matches its columns and their units, reads rows."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from strutwork.errors import InputError
from strutwork.formats.grid import (
    Cell,
    SemicolonSheet,
    Sheet,
    decimal_mark,
    read_sheets,
    with_decimal_point,
)
from strutwork.formats.quantities import LARGEST, carries_unit, quantity, unit_size
from strutwork.member.units import SI, Measure, Units

HEADER_WITHIN = 30
"""Rows from the top."""
_BLANK = frozenset({"", "-", "–", "—", "n/a", "na", "none"})
_BRACKETS = re.compile(r"(.*?)\s*[(\[{]([^)\]}]*)[)\]}]\s*", re.DOTALL)
_SUFFIX = re.compile(r"(.+?)[_ ,]+([A-Za-z]{2,})")
_LETTERS = str.maketrans(
    {"ρ": "rho", "%": " percent", "/": " over "} | dict.fromkeys("'′’", " prime ")
)


@dataclass(frozen=True)
class Column:
    name: str
    measure: Measure | None = None
    """None for text."""
    required: bool = False
    aliases: tuple[str, ...] = ()


@dataclass
class Row:
    number: int
    """As a spreadsheet shows it."""
    values: dict[str, float] = field(default_factory=dict)
    texts: dict[str, str] = field(default_factory=dict)
    problem: str = ""


@dataclass(frozen=True)
class Table:
    rows: list[Row]
    unit_sizes: dict[str, float | None]
    """For each column found: the size of its unit, if its heading gives one."""
    unknown: list[str]
    """Headings that match no column."""
    title: str
    """Whatever stands above the header."""
    headings: list[str]

    @property
    def warnings(self) -> list[str]:
        return [
            f'The column "{heading}" is not known, and is not used.' for heading in self.unknown
        ]


@dataclass(frozen=True)
class _Found:
    position: int
    heading: str
    column: Column
    size: float | None


def read_table(
    path: Path, columns: Sequence[Column], units: Units | None = None, others: Measure | None = None
) -> Table:
    """`units` are those of bare numbers under a heading that has no unit.

    With `others`, every further column is read too, under the name in its heading.
    """
    sheet, top, found = _header(read_sheets(path), columns)
    if others:
        taken = {item.position for item in found}
        found += [
            _other(i, str(h).strip(), others)
            for i, h in enumerate(sheet[top])
            if i not in taken and str(h).strip()
        ]
    names = [item.column.name for item in found]
    for item in found:
        if names.count(item.column.name) > 1:
            raise InputError(f'row {top + 1}: two columns give "{item.column.name}". Remove one.')
    if missing := [
        column.name for column in columns if column.required and column.name not in names
    ]:
        example = "Head each with its name and unit, as in b_mm or b (mm)"
        raise InputError(f"has no column for {', '.join(missing)}. {example}.")
    body = [
        (n, row)
        for n, row in enumerate(sheet[top + 1 :], top + 2)
        if any(str(c).strip() for c in row)
    ]
    if not body:
        raise InputError("has no rows below its header.")
    for number, cells in body:
        again = (
            {(item.column.name, item.size) for item in _match_row(cells, columns)}
            if _is_wordy(cells)
            else set()
        )
        if len(again) >= max(2, len(found) / 2):
            raise InputError(f"row {number} is a second header. Keep one table in a file.")
    numeric = [item.position for item in found if item.column.measure]
    mark = decimal_mark(row[i] for _, row in body for i in numeric if i < len(row))
    if mark == "" and isinstance(sheet, SemicolonSheet):
        mark = None
    readers = [(item, _reader(item, mark, units)) for item in found]
    width, used = len(sheet[top]), {item.position for item in found}
    unknown = [str(h).strip() for i, h in enumerate(sheet[top]) if i not in used and str(h).strip()]
    if any(_key(heading) in ("unit", "units") for heading in unknown):
        raise InputError("has a column of units. Put each unit in its heading, or in its cell.")
    untitled = [i for i, heading in enumerate(sheet[top]) if not str(heading).strip()]
    for number, cells in body if others else ():
        if any(str(cells[i]).strip() for i in untitled if i < len(cells)):
            raise InputError(
                f"row {number} has a value in a column with no heading. Head it, or clear it."
            )
    rows = [_row(number, cells, readers, width) for number, cells in body]
    title = " ".join(str(cell) for row in sheet[:top] for cell in row)
    sizes = {item.column.name: item.size for item in found}
    return Table(rows, sizes, unknown, title, [str(heading) for heading in sheet[top]])


def _other(position: int, heading: str, measure: Measure) -> _Found:
    for pattern in (_BRACKETS, _SUFFIX):
        if match := pattern.fullmatch(heading):
            try:
                return _Found(
                    position, heading, Column(match[1], measure), unit_size(match[2], measure)
                )
            except ValueError:
                continue
    return _Found(position, heading, Column(heading, measure), None)


def _is_wordy(cells: Sequence[Cell]) -> bool:
    return not any(isinstance(cell, float) or cell[:1].isdecimal() for cell in cells)


def _header(sheets: list[Sheet], columns: Sequence[Column]) -> tuple[Sheet, int, list[_Found]]:
    candidates = [
        (sheet, index, list(_match_row(row, columns)))
        for sheet in sheets
        for index, row in enumerate(sheet[:HEADER_WITHIN])
    ]
    if not candidates:
        raise InputError("is empty.")
    needed = {column.name for column in columns if column.required}
    whole = {
        id(sheet) for sheet, _, found in candidates if needed <= {f.column.name for f in found}
    }
    if len(whole) > 1:
        raise InputError(
            "has such a table on more than one sheet. Put the rows on one, or hide the rest."
        )
    return max(
        candidates, key=lambda candidate: (len(candidate[2]), len(candidate[0][candidate[1]]))
    )


def _key(text: str) -> str:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text)
    return "_".join(re.findall(r"[^\W_]+", spaced.lower().translate(_LETTERS)))


def _match_row(row: Sequence[Cell], columns: Sequence[Column]) -> Iterator[_Found]:
    names = [(name, column) for column in columns for name in (column.name, *column.aliases)]
    names.sort(key=lambda pair: -len(pair[0]))
    for position, cell in enumerate(row):
        heading = str(cell).strip()
        bracketed = _BRACKETS.fullmatch(heading)
        key = _key(bracketed[1] if bracketed else heading)
        for name, column in names:
            if key.replace("_", "") == name.replace("_", ""):
                unit = bracketed[2].strip(" -") if bracketed else ""
            elif key.startswith(f"{name}_") and column.measure and not bracketed:
                unit = key.removeprefix(f"{name}_").replace("_over_", "/").replace("_per_", "/")
                unit = "%" if unit == "pct" else unit.replace("_", "/")
            else:
                continue
            try:
                size = unit_size(unit, column.measure) if unit and column.measure else None
            except ValueError:
                continue
            yield _Found(position, heading, column, size)
            break


def _reader(found: _Found, mark: str | None, units: Units | None) -> Callable[[Cell], float]:
    measure = found.column.measure or Measure.NUMBER
    size = found.size or (
        units.size(measure) if units else 1.0 if measure is Measure.NUMBER else None
    )

    def read(cell: Cell) -> float:
        if isinstance(cell, str):
            # Most cells are plain numbers, and a table may have hundreds of thousands.
            if not (mark in (".", "") and cell.replace(".", "", 1).isdecimal()):
                cell = with_decimal_point(cell, mark)
                if carries_unit(cell):
                    return quantity(cell, measure, SI)
                cell = quantity(cell, Measure.NUMBER, SI)
            cell = float(cell)
        if size is None:
            raise InputError(
                f'the column "{found.heading}" has no unit. Add one, as in '
                f'"{found.heading} ({SI.label(measure)})".'
            )
        if not abs(cell * size) <= LARGEST:
            raise ValueError("is not a number of sensible size")
        return cell * size

    return read


def _row(
    number: int,
    cells: Sequence[Cell],
    readers: Sequence[tuple[_Found, Callable[[Cell], float]]],
    width: int,
) -> Row:
    row = Row(number)
    if any(str(cell).strip() for cell in cells[width:]):
        row.problem = "it has more cells than the header: put quotes round any that holds a comma"
    for found, read in readers:
        cell = cells[found.position] if found.position < len(cells) else ""
        cell, column = cell.strip() if isinstance(cell, str) else cell, found.column
        if cell == "" or (column.measure and isinstance(cell, str) and cell.lower() in _BLANK):
            if column.required:
                row.problem = row.problem or f"{found.heading} is empty"
        elif column.measure is None:
            text = cell if isinstance(cell, str) else f"{cell:.15g}"
            row.texts[column.name] = (
                text if text.isprintable() else " ".join(filter(str.isprintable, text.split()))
            )
        else:
            try:
                row.values[column.name] = read(cell)
            except InputError:
                raise
            except ValueError as error:
                row.problem = row.problem or f"{found.heading} = {cell!r} {error}"
    return row
