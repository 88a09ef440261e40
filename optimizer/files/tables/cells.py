"""The cells of a table's columns as numbers, whichever decimal mark the table uses."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache

import numpy as np

from optimizer.arrays import Array
from optimizer.files.numbers import how_to_write, readings, split_unit
from optimizer.files.problems import shown
from optimizer.files.tables.grids import NumberCell
from optimizer.files.tables.typed_units import SAME, conversion, is_unit
from optimizer.inputs.spellings import plain
from optimizer.units import unit_of

_BLANKS = ("", "-", "–", "—", "nan", "na", "n/a", "#n/a", "null", "none")
_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?])")
_ONE_TO = re.compile(r"^1 ?[:/] ?")
_MAY_BE_THOUSANDS = re.compile(r"\s*[-+]?[1-9]\d{0,2}[.,]\d{3}\s*")
_DATE = re.compile(
    r"\d{1,4}[-/.]\w{1,3}[-/.]\d{2,4}( [\d:]+)?|\d\d?[-. ]+[^\W\d]{3}|[^\W\d]{3}[- ]\d\d"
)


class Cells:
    """One column, in the `unit` of its heading. `marks` are the decimal marks that it proves."""

    def __init__(self, name: str, cells: Sequence[str], unit: str | None = None) -> None:
        self.name, self._cells = name, cells
        self._converted = conversion(name, unit) or SAME
        self._plain, self.marks = _plain_numbers(cells)
        if self._plain is None:
            self._readings = {cell: self._read(cell) for cell in cells if type(cell) is str}
            self.marks = {mark for one in self._readings.values() if len(one) == 1 for mark in one}

    @property
    def has_comma(self) -> bool:
        return any("," in cell for cell in self._cells)

    def numbers(self, mark: str | None, *, optional: bool) -> tuple[Array, dict[int, str]]:
        """The values, and what is wrong with any, by position. `mark` is the table's, if known."""
        if self._plain is not None:
            empty = [] if optional else np.flatnonzero(np.isnan(self._plain)).tolist()
            return self._converted(self._plain), dict.fromkeys(empty, self._fault(""))
        if self.marks:
            mark = next(iter(self.marks)) if len(self.marks) == 1 else None
        values = np.full(len(self._cells), np.nan)
        faults: dict[int, str] = {}
        fault = cache(self._fault)
        for at, cell in enumerate(self._cells):
            exact = isinstance(cell, NumberCell)
            found = self._read(cell) if exact else self._readings[cell]
            meanings = set(found.values())
            value = (
                meanings.pop() if len(meanings) == 1 else found.get("." if exact else mark or "")
            )
            if value is not None and math.isfinite(value):
                values[at] = value
            elif not (optional and is_blank(cell)):
                faults[at] = fault(cell, ambiguous=value is None and bool(found))
        return values, faults

    def _read(self, cell: str) -> dict[str, float]:
        text = cell.strip().removeprefix("'")
        if text.startswith('="'):
            text = text[1:].strip('"')
        if found := readings(_ONE_TO.sub("", text) if self.name == "scale" else text):
            return {mark: self._converted(value) for mark, value in found.items()}
        number, unit = split_unit(text.removeprefix("$") if "USD" in unit_of(self.name) else text)
        if unit == "%" and not unit_of(self.name):
            return {mark: float(f"{v / 100:.15g}") for mark, v in readings(number).items()}
        converted = conversion(self.name, unit)
        return {mark: converted(v) for mark, v in readings(number).items()} if converted else {}

    def _fault(self, cell: str, *, ambiguous: bool = False) -> str:
        if not cell.strip():
            return f"{self.name} is empty. Give a number, or delete the row."
        given = f"{self.name} = {shown(str(cell.strip()))}"
        number, unit = split_unit(cell)
        if ambiguous:
            return f"{given} can be read in two ways. {how_to_write(number)}"
        if unit and is_unit(unit) and unit_of(self.name):
            return f"{given} is in {unit}. Give it in {unit_of(self.name)}."
        if _DATE.fullmatch(cell.strip()):
            return f"{given} is a date. Format the cell as a number, and type it again."
        return f"{given} is not a number."


def table_mark(columns: Iterable[Cells], usual: str | None) -> str | None:
    """The decimal mark that all columns agree on; `usual` if none of them proves one."""
    marks = {mark for column in columns for mark in column.marks}
    return marks.pop() if len(marks) == 1 else None if marks else usual


def is_number(cell: str) -> bool:
    """Whether a cell is a number, with or without a unit."""
    number, unit = split_unit(cell.strip(" '=\"$"))
    return bool(readings(number)) and is_unit(unit)


def _plain_numbers(cells: Sequence[str]) -> tuple[Array | None, set[str]]:
    """The quick way, for bare numbers of which one proves the decimal mark, if they have any."""
    typed = [cell for cell in cells if type(cell) is str]
    joined = "".join(typed)
    marks = {mark for mark in ".," if mark in joined}
    proofs = (c for c in typed if ("." in c or "," in c) and not _MAY_BE_THOUSANDS.fullmatch(c))
    if "_" not in joined and (not marks or (len(marks) == 1 and any(proofs))):
        with suppress(ValueError):
            values = np.array([float(cell.replace(",", ".") or "nan") for cell in cells])
            if (odd := np.count_nonzero(~np.isfinite(values))) == 0 or odd == cells.count(""):
                return values, marks
    return None, set()


def is_blank(cell: str) -> bool:
    return plain(cell).lower() in _BLANKS


def is_struck_out(cell: str) -> bool:
    """Whether a row's first cell begins with #, and is not one of a spreadsheet's errors."""
    return cell.lstrip().startswith("#") and not _ERROR.fullmatch(cell.strip())
