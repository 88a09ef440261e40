"""A CSV file or a workbook as rows of cells, before any of them is understood."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from optimizer.errors import InputError
from optimizer.files.text import MEGABYTE, decode, read_bytes

MAX_TABLE_MB = 250
MAX_ROWS = 1_000_000
MAX_COLUMNS = 2_000
MAX_SHEETS = 100
HEAD_ROWS = 100
"""The header must be among this many rows that are not empty."""

Row = tuple[int, list[str]]
"""A line of the file, and its cells. A number in a workbook is a `Number`."""

_DELIMITERS = (";", "\t", ",", "|", " ")
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_FILLED_LINE = re.compile(r"^[ \t,;]*+[^\n]", re.MULTILINE)
_DECLARED = re.compile(r'"?sep=(.)"?[,;]*\n', re.IGNORECASE)
_LAST_ROW_OF_A_SHEET = 1_048_576
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "is an old Excel workbook, or has a password",
    b"PAR1": "is a Parquet file",
}


class Number(str):
    """The text of a cell that a workbook holds as a number, so that its point is a decimal one."""


@dataclass(frozen=True)
class Grid:
    """One way to read a file: by one delimiter, or one sheet."""

    rows: Callable[[], Iterator[Row]]
    """The rows that are not empty, from the top."""
    delimiter: str = ""
    sheet: str = ""


def grids(path: Path) -> list[Grid]:
    """Every way in which the file might be read."""
    data = read_bytes(path, MAX_TABLE_MB)
    for mark, what in _OTHER_FORMATS.items():
        if data.startswith(mark):
            raise InputError(f"{path.name} {what}. Save it as plain .xlsx or as CSV.")
    if data.startswith(b"PK\x03\x04"):
        return _sheets(data, path.name)
    text = decode(data, path.name)
    lines, most = text.count("\n"), MAX_ROWS + HEAD_ROWS
    if lines > 2 * most or (lines > most and any(islice(_FILLED_LINE.finditer(text), most, None))):
        raise too_many_rows(path.name)
    if declared := _DECLARED.match(text):
        text, delimiters = text[declared.end() - 1 :], [declared[1].replace('"', ",")]
    else:
        delimiters = [mark for mark in _DELIMITERS if mark == ";" or mark in text]
    return [Grid(partial(_text_rows, text, mark, path.name), mark) for mark in delimiters]


def too_many_rows(name: str) -> InputError:
    return InputError(f"{name} is above the limit of {MAX_ROWS:,} rows. Split it.")


def _text_rows(text: str, delimiter: str, name: str) -> Iterator[Row]:
    record: list[str] = []

    def lines() -> Iterator[str]:
        for found in _LINE.finditer(text):
            record.append(found[0])
            yield " ".join(found[0].split()) + "\n" if delimiter == " " else found[0]

    line = 1
    try:
        for cells in csv.reader(lines(), delimiter=delimiter, skipinitialspace=True):
            if len(record) > 1:
                # A quote left open would swallow the rows below it in silence.
                list(csv.reader(record, delimiter=delimiter, skipinitialspace=True, strict=True))
            if any(map(str.strip, cells)):
                yield line, _within_limit(cells, name, line)
            line += len(record)
            record.clear()
    except csv.Error:
        cause = "a quote is not closed" if '"' in "".join(record) else "a cell is far too long"
        raise InputError(f"{name}, line {line}: {cause}.") from None


def _within_limit(cells: list[str], name: str, line: int) -> list[str]:
    if len(cells) > MAX_COLUMNS and any(map(str.strip, cells[MAX_COLUMNS:])):
        raise InputError(f"{name}, line {line}: it is above the limit of {MAX_COLUMNS:,} columns.")
    return cells[:MAX_COLUMNS] if len(cells) > MAX_COLUMNS else cells


def _sheets(data: bytes, name: str) -> list[Grid]:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
        if size > MAX_TABLE_MB * MEGABYTE:
            raise InputError(f"{name}, unpacked, is above the limit of {MAX_TABLE_MB} MB.")
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    except InputError:
        raise
    except Exception:  # openpyxl raises whatever its zip and XML readers do
        raise _damaged(name) from None
    if len(sheets) > MAX_SHEETS:
        raise InputError(f"{name} is above the limit of {MAX_SHEETS} sheets.")
    return [
        Grid(partial(_sheet_rows, sheet, name), sheet=sheet.title if len(sheets) > 1 else "")
        for sheet in sheets
    ]


def _sheet_rows(sheet: Any, name: str) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs write a wrong size, which would hide rows
    rows = sheet.iter_rows()
    for line in range(1, _LAST_ROW_OF_A_SHEET + 2):
        try:
            with warnings.catch_warnings(action="ignore"):
                if (row := next(rows, None)) is None:
                    return
            cells = [_cell_text(cell) for cell in row]
        except Exception:
            raise _damaged(name) from None
        if any(map(str.strip, cells)):
            yield line, _within_limit(cells, name, line)
    raise too_many_rows(name)


def _cell_text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    # 15 % is stored as 0.15; a per cent sign in quotes is only shown.
    if "%" in cell.number_format and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
        return Number(f"{value * 100:.15g}%")
    return Number(repr(value))


def _damaged(name: str) -> InputError:
    return InputError(f"{name} is damaged, or is not an .xlsx workbook. Save it as .xlsx or CSV.")
