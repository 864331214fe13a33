"""The cells of an XLSX workbook, as its user sees them."""

import io
import re
import warnings
import zipfile
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from strutwork.errors import InputError
from strutwork.formats.grid import Cell, Sheet
from strutwork.formats.limits import TABLE_CELLS, TABLE_ROWS, TOO_LARGE, UNPACKED_WORKBOOK


def visible_sheets(data: bytes) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > UNPACKED_WORKBOOK:
                raise InputError(TOO_LARGE)
            sheets = [archive.read(name) for name in archive.namelist() if "sheets/" in name]
        if any(_is_too_large(sheet) for sheet in sheets):
            raise InputError(TOO_LARGE)
        has_formulas = any(b"</f>" in sheet for sheet in sheets)
        with warnings.catch_warnings(action="ignore"):
            values = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
            formulas = openpyxl.load_workbook(io.BytesIO(data)) if has_formulas else values
    except InputError:
        raise
    except Exception as error:  # A damaged file can fail anywhere in openpyxl, with any error.
        raise InputError(f"is not a readable XLSX workbook ({error}). Save it as CSV.") from None
    shown = (sheet for sheet in values.worksheets if sheet.sheet_state == "visible")
    return [_cells(sheet, formulas[sheet.title]) for sheet in shown]


def _is_too_large(sheet: bytes) -> bool:
    """Judged from its XML, because openpyxl makes an object of every cell in a merged range."""
    merged = (
        range_boundaries(ref.decode())
        for ref in re.findall(rb'mergeCell ref="([A-Z0-9:]+)"', sheet)
    )
    covered = sum(
        ((c or 16384) - (a or 1) + 1) * ((d or 2**20) - (b or 1) + 1) for a, b, c, d in merged
    )
    return sheet.count(b"<row ") > TABLE_ROWS + 50 or covered > TABLE_ROWS


def _cells(sheet: Any, formulas: Any) -> Sheet:
    if sheet.max_row > TABLE_ROWS + 50 or sheet.max_row * sheet.max_column > TABLE_CELLS:
        raise InputError(TOO_LARGE)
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
