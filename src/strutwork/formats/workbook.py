"""The cells of an XLSX workbook, as its user sees them."""

import io
import warnings
import zipfile
from typing import Any

import openpyxl

from strutwork.errors import InputError
from strutwork.formats.grid import Cell, Sheet


def visible_sheets(data: bytes) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            has_formulas = any(
                b"</f>" in archive.read(name) for name in archive.namelist() if "sheets/" in name
            )
        with warnings.catch_warnings(action="ignore"):
            values = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
            formulas = openpyxl.load_workbook(io.BytesIO(data)) if has_formulas else values
    except Exception as error:  # A damaged file can fail anywhere in openpyxl, with any error.
        raise InputError(f"is not a readable XLSX workbook ({error}). Save it as CSV.") from None
    shown = (sheet for sheet in values.worksheets if sheet.sheet_state == "visible")
    return [_cells(sheet, formulas[sheet.title]) for sheet in shown]


def _cells(sheet: Any, formulas: Any) -> Sheet:
    rows = [
        [_shown(cell, written) for cell, written in zip(*pair, strict=False)]
        for pair in zip(sheet.iter_rows(), formulas.iter_rows(), strict=False)
    ]
    # A cell merged down a column holds for each row. One merged across is a title.
    for merged in sheet.merged_cells.ranges:
        for row in (
            rows[merged.min_row : merged.max_row] if merged.min_col == merged.max_col else ()
        ):
            row[merged.min_col - 1] = rows[merged.min_row - 1][merged.min_col - 1]
    return rows


def _shown(cell: Any, written: Any) -> Cell:
    value = cell.value
    if value is None:
        unsaved = written.data_type == "f" and cell.data_type not in ("s", "str")
        return "a formula with no saved result" if unsaved else ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if "%" in cell.number_format and '"%"' not in cell.number_format.replace("\\%", '"%"'):
        return f"{100 * value:.14e}%"
    return float(value)
