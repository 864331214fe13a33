"""The cells of a CSV file or a spreadsheet, as people save them."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from strutwork.errors import InputError
from strutwork.formats.text import decode, read_bytes

Cell = str | float
Sheet = list[list[Cell]]

_SPREADSHEET_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_GROUPED = r"[-+]?[1-9]\d{0,2}(?:%s\d{3})+(?:%s\d*)?"
_NUMERAL = re.compile(r"([-+−]?[\d.,]*\d[.,]?)(.*)", re.DOTALL)


def read_sheets(path: Path) -> list[Sheet]:
    """Each way of reading the file: its sheets, or its text split by each likely separator."""
    data = read_bytes(path)
    if data.startswith(_SPREADSHEET_MARKS):
        return _workbook(data)
    text = decode(data)
    try:
        return [
            [
                list(row)
                for row in csv.reader(
                    io.StringIO(text), delimiter=mark, skipinitialspace=mark != "\t"
                )
            ]
            for mark in sorted(",;\t|", key=lambda mark: -text.count(mark))
            if mark == "," or mark in text
        ]
    except csv.Error as error:
        raise InputError(f"is not a readable table: {error}.") from None


def _workbook(data: bytes) -> list[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook

    def cell(value: object) -> Cell:
        return (
            float(value)
            if isinstance(value, int | float) and not isinstance(value, bool)
            else str(value)
        )

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = (
            book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in book.sheet_names
        )
        return [[[cell(value) for value in row] for row in sheet] for sheet in sheets]
    except CalamineError as error:
        raise InputError(f"is not a readable spreadsheet: {error}.") from None


def decimal_mark(cells: Iterable[Cell]) -> str | None:
    """ "." or ",", where the table's own numbers leave no doubt; "" where none has a mark."""
    sure = set()
    for cell in cells:
        if isinstance(cell, str) and ("," in cell or ("." in cell and "." not in sure)):
            match = _NUMERAL.match(cell.strip())
            numeral = match[1] if match else ""
            for mark, other in (".,", ",."):
                grouped = re.fullmatch(_GROUPED % (re.escape(mark), re.escape(other)), numeral)
                if numeral.rfind(mark) > numeral.rfind(other) and not grouped:
                    sure.add(mark)
    return None if len(sure) > 1 else "".join(sure)


def with_decimal_point(text: str, mark: str | None) -> str:
    """A number's text, without separators of thousands. Raises ValueError where it is ambiguous."""
    match = _NUMERAL.match(re.sub(r"(?<=\d)[\s’'](?=\d{3}(?![\d/]))", "", text))
    if not match:
        return text
    numeral, rest = match[1].replace("−", "-"), match[2]
    could_group = any(re.fullmatch(_GROUPED % (re.escape(m), "x"), numeral) for m in ",.")
    if not mark:
        if could_group and ("," in numeral or mark is None):
            raise ValueError("could hold decimals or thousands. Write it without a separator")
        mark = "," if numeral.rfind(",") > numeral.rfind(".") else "."
    other = "," if mark == "." else "."
    if other in numeral and not re.fullmatch(
        _GROUPED % (re.escape(other), re.escape(mark)), numeral
    ):
        raise ValueError(f'has "{other}" where the table\'s decimal mark is "{mark}"')
    return numeral.replace(other, "").replace(mark, ".") + rest


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """A spreadsheet would run text that starts like a formula, so that gets an apostrophe."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(
        [
            f"'{cell}"
            if isinstance(cell, str) and cell.lstrip().startswith(tuple("=+-@"))
            else cell
            for cell in row
        ]
        for row in rows
    )
    return out.getvalue()
