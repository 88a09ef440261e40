"""Tables as an Excel workbook, with headings, units and number formats."""

import io
import math
import re
from collections.abc import Mapping
from datetime import datetime
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from optimizer.errors import OutputError
from optimizer.files.tables.headings import Headings
from optimizer.report.common.catalogue import QUANTITIES, describe

MOST_CELLS = 5_000_000
_LONGEST_SHEET_NAME = 31
_EPOCH = datetime(1980, 1, 1)
"""The workbook has no date of its own, so that the same results give the same bytes."""
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
"""The characters that XML 1.0 forbids. One of them makes the whole workbook unreadable."""
_RELEASED_HEADINGS = {"length_pp_m": "Length", "heading": "heading"}
"""Programs read workbooks by these headings, so they stay although the labels differ."""
_HEADING = {
    "font": Font(bold=True, color="FFFFFF"),
    "fill": PatternFill("solid", fgColor="0D2B42"),
    "alignment": Alignment(wrap_text=True, horizontal="center", vertical="center"),
}
_UNIT = {"font": Font(italic=True, color="566573"), "alignment": Alignment(horizontal="center")}


def workbook_bytes(tables: Mapping[str, pd.DataFrame]) -> bytes:
    """A sheet for each table, and a last one that explains their columns. Text stays text."""
    if (cells := sum(table.size for table in tables.values())) > MOST_CELLS:
        raise OutputError(
            f"The workbook would have {cells:,} cells, above the limit of {MOST_CELLS:,}. "
            "Leave out --xlsx: the CSV file has no such limit."
        )
    book = Workbook(write_only=True)
    book.properties.creator = "shipopt"
    book.properties.created = book.properties.modified = _EPOCH
    for name, table in {**tables, "columns": _glossary(tables)}.items():
        _fill(book.create_sheet(name[:_LONGEST_SHEET_NAME]), table)
    loose, packed = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, ZipFile(loose, "w")).save()
    with ZipFile(loose) as source, ZipFile(packed, "w") as target:
        for name in source.namelist():
            target.writestr(ZipInfo(name), source.read(name), ZIP_DEFLATED)
    return packed.getvalue()


def _heading(name: str) -> str:
    """The column's label, or its name if the label would be read back as another column."""
    label = _RELEASED_HEADINGS.get(name) or describe(name).label
    read = Headings(None).read(label, describe(name).unit)
    plain = not read.known or label.lower() == name
    return label if read.column == name or (name in QUANTITIES and plain) else name


def _glossary(tables: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    names = dict.fromkeys(str(name) for table in tables.values() for name in table.columns)
    rows = [(_heading(name), name, describe(name).meaning) for name in names]
    return pd.DataFrame([row for row in rows if row[2]], columns=["heading", "column", "meaning"])


def _fill(sheet: Any, table: pd.DataFrame) -> None:
    names = [str(name) for name in table.columns]
    units = [describe(name).unit for name in names]
    styles = [_style(name, table[name]) for name in names]
    for at, name in enumerate(names, 1):
        # A width is in characters: 13 for a number, or else that of the first rows' text.
        cells = table[name].head(500)
        longest = 13 if cells.dtype.kind in "fiub" else max(map(len, map(str, cells)), default=0)
        words = max(map(len, _heading(name).split()), default=0)
        sheet.column_dimensions[get_column_letter(at)].width = min(max(longest, words) + 3, 70)
    sheet.row_dimensions[1].height = 45
    sheet.freeze_panes = "B3" if any(units) else "B2"
    sheet.append([_cell(sheet, _heading(name), _HEADING) for name in names])
    if any(units):
        sheet.append([_cell(sheet, unit, _UNIT) for unit in units])
    for row in table.itertuples(index=False, name=None):
        sheet.append([_cell(sheet, *pair) for pair in zip(row, styles, strict=True)])


def _style(name: str, values: "pd.Series[Any]") -> dict[str, Any]:
    decimals = describe(name).decimals
    if values.dtype.kind != "f" or decimals is None:
        return {}
    return {"number_format": f"#,##0.{'0' * decimals}".rstrip(".")}


def _cell(sheet: Any, value: Any, style: Mapping[str, Any]) -> Any:
    if pd.isna(value) or value == "" or (isinstance(value, float) and math.isinf(value)):
        return None
    if isinstance(value, str):
        text = _NOT_XML.sub("\N{REPLACEMENT CHARACTER}", value)
        cell = WriteOnlyCell(sheet, text)
        cell.data_type = "s"
        style = {**style, "quotePrefix": True} if text.startswith(tuple("=+-@")) else style
    else:
        cell = WriteOnlyCell(sheet, value)
    for key, setting in style.items():
        setattr(cell, key, setting)
    return cell
