"""A user's table, from CSV, .xlsx or a DataFrame, as columns under known headings."""

import logging
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice, pairwise, takewhile
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from optimizer.arrays import Array, array
from optimizer.design.catalogue import TABLES, describe
from optimizer.errors import InputError, listed
from optimizer.files.bundled import TABLE_SUFFIXES, Source, locate
from optimizer.files.numbers import readings, split_unit
from optimizer.files.problems import MOST_SHOWN, Problems, shortened
from optimizer.files.tables import grids
from optimizer.files.tables.cells import Cells, is_number, is_struck_out, table_mark
from optimizer.files.tables.grids import CellGrid, Row, frame_cell
from optimizer.files.tables.header import Header, find_header, header_at, refuse_late_header
from optimizer.files.tables.headings import Heading, Headings
from optimizer.files.tables.typed_units import SAME, conversion

LOG = logging.getLogger("shipopt.tables")
"""It tells how each table was read, at the level INFO."""

Columns: TypeAlias = Mapping[str, int] | Sequence[int]
"""Positions of columns, by their keys if they have any."""

_SUMMARY = re.compile(
    r"\s*((grand |sub)?totals?|sum|summe|gesamt|average|mean|합계|평균|合計|平均)\W*", re.IGNORECASE
)
_GUARDED = re.compile(r"(^|(?<=[;\t\n]))'(?=\s*[-=+@＝＋－＠]|\t)")  # noqa: RUF001
_END_OF_A_PASTED_TABLE = ["```"]
_NUMBERED = re.compile(r"\s*#\w.*")


class Table:
    """The rows below a `header`. `read` takes the cells of some columns, by their positions.

    Errors gather in `problems`, and what the user should be told in `notes`. Where each row
    stands by itself, as in a list of ships, a row's error goes into `bad_rows` instead.
    """

    def __init__(self, header: Header, name: str, source: Path | pd.DataFrame) -> None:
        self.header, self.name = header, name
        self.files = (source,) if isinstance(source, Path) else ()
        self._frame = None if isinstance(source, Path) else source
        sheet = header.grid.sheet
        self.problems = Problems(f"{name}, sheet {sheet}" if sheet else name)
        self.notes: list[str] = []
        self.lines: Sequence[int] = []
        self.bad_rows: dict[int, str] = {}
        self._inputs: Collection[int] | None = None
        self._mark: str | None = None
        self._cells: dict[int, list[str]] = {}
        self._unheaded: set[int] = set()
        for heading in header.headings:
            for entry in heading.settled:
                entry.used = True
            if heading.fault:
                self.refuse(heading.fault)
        self.problems.check()
        if header.like_sheets:
            self.note(f"the sheet {sheet} was read, and not {listed(header.like_sheets, 'or')}.")

    @classmethod
    def at(cls, source: Source | pd.DataFrame, headings: Headings, name: str = "table") -> "Table":
        """The table under the row with the most wanted `headings`. `name` is for a DataFrame."""
        if isinstance(source, pd.DataFrame):
            grid = grids.frame_grid(source)
            return cls(header_at(grid, list(islice(grid.rows(), 2)), headings), name, source)
        path = locate(source, TABLE_SUFFIXES)
        ways = grids.grids(path)
        header = find_header(ways, headings)
        if not (header and header.above_numbers):
            refuse_late_header(ways, headings, header, path.name)
            _refuse_sideways(ways, headings, path.name)
        table = cls(header or _any_header(ways, path), path.name, path)
        for line, cells in table.titles:
            if any(map(is_number, cells)) and any(headings.read(cell).known for cell in cells):
                table.note(f"line {line} stands above the headings, and was not read.")
        return table

    @property
    def titles(self) -> list[Row]:
        """The rows above the header."""
        return list(takewhile(lambda row: row[0] < self.header.line, self.header.grid.rows()))

    @property
    def named(self) -> set[str]:
        """The wanted columns that it has."""
        return {heading.column for heading in self.header.headings if heading.column}

    def places(self, among: Collection[str] | None = None) -> dict[str, int]:
        return self.header.places(self.problems, among)

    def others(self, places: Mapping[str, int]) -> list[int]:
        """The positions of the columns that have a heading and are not among `places`."""
        taken = set(places.values())
        return [at for at, one in enumerate(self.header.headings) if one.typed and at not in taken]

    def place(self, row: int) -> int | str:
        """How a message names a row, counted from 0."""
        line = self.lines[row]
        return line if self._frame is None else f"row {self._frame.index[line - 1]}"

    def refuse(self, text: str) -> None:
        """Record an error of the headings."""
        self.problems.add(self.header.line if self.files else None, text)

    def reject(self, faults: Mapping[int, str]) -> None:
        """Record what is wrong with these rows, which count from 0."""
        for row, fault in faults.items():
            if self._inputs is not None:
                self.bad_rows.setdefault(row, fault)
            elif not self.problems.full:
                self.problems.add(self.place(row), fault)

    def note(self, text: str) -> None:
        self.notes.append(f"{self.name}: {text}")

    def note_unread(self, places: Mapping[str, int]) -> None:
        """Name the columns that are not among `places`, unless shipopt wrote them or was told."""
        others = {at: self.header.headings[at] for at in self.others(places)}
        tidied = {heading.tidied for heading in others.values()}
        for columns in ({column.name for column in table} for table in TABLES.values()):
            if 2 * len(columns & tidied) > len(columns):
                others = {at: one for at, one in others.items() if one.tidied not in columns}
        self.tell(places, {"Not read": list(others)})
        if names := ", ".join(one.typed for one in others.values() if not one.settled):
            self.note(f"these columns were not read: {shortened(names, 400)}.")

    def tell(self, places: Mapping[str, int], others: Mapping[str, Columns], *more: str) -> None:
        """Log which heading became which key, and then `others` under what was done with them."""

        def told(columns: Columns) -> str:
            headings = self.header.headings
            if not isinstance(columns, Mapping):
                return ", ".join(headings[at].typed for at in columns)
            in_order = sorted(columns, key=columns.__getitem__)
            return ", ".join(_reading(headings[columns[key]], key) for key in in_order)

        parts = [f"{self.problems.name}: read {shortened(told(places), 900) or 'no column'}."]
        parts += [f"{how}: {shortened(told(some), 400)}." for how, some in others.items() if some]
        LOG.info(" ".join([*parts, *more]))

    def read(self, positions: Collection[int], inputs: Collection[int] | None = None) -> None:
        """Find the rows that are not struck out, and keep the cells at these `positions`.

        With `inputs`, each row stands by itself, and is bad if it ends before one of them.
        """
        self._inputs = inputs if inputs is None else set(inputs)
        if self._frame is None:
            self._read_file(positions)
        else:
            self._read_frame(self._frame)
        if self._unheaded:
            numbers = listed(str(at + 1) for at in sorted(self._unheaded)[:MOST_SHOWN])
            self.note(f"the cells under no heading were not read, in column {numbers}.")

    def text(self, at: int) -> list[str]:
        return [_GUARDED.sub("", cell).strip() for cell in self._column(at)]

    def frame_column(self, at: int) -> "pd.Series[Any] | None":
        """The rows of a DataFrame's column, as they are; None for a file."""
        if self._frame is None:
            return None
        column: pd.Series[Any] = self._frame.iloc[:, at]
        if isinstance(self.lines, range):
            return column.iloc[self.lines.start - 1 :]
        return column.take([line - 1 for line in self.lines])

    def numbers(
        self, places: Mapping[str, int], may_be_empty: Collection[str] = ()
    ) -> dict[str, Array]:
        """In the project's units. An empty cell is an error, or NaN in `may_be_empty`."""
        numbers, faults = self._numbers(places, may_be_empty)
        for of_a_column in faults:
            self.reject(of_a_column)
        return numbers

    def figures(self, name: str, at: int) -> tuple[Array, dict[int, str]]:
        """A column that nothing rests on: NaN, and the cause, for each cell that is no number."""
        numbers, faults = self._numbers({name: at}, [name])
        return numbers[name], next(iter(faults), {})

    def sample(self, at: int, rows: int) -> Array:
        """What the first cells of a column would be as numbers, whatever it holds; or NaN."""
        column = self.frame_column(at)
        cells = self._cells[at][:rows] if column is None else map(frame_cell, column.iloc[:rows])
        found = (readings(split_unit(cell)[0]).values() for cell in cells)
        return array([next(iter(values), np.nan) for values in found])

    def _numbers(
        self, places: Mapping[str, int], may_be_empty: Collection[str]
    ) -> tuple[dict[str, Array], list[dict[int, str]]]:
        numbers, typed, faults = {}, [], []
        for name, at in places.items():
            column, unit = self.frame_column(at), self.header.headings[at].unit
            if column is not None and column.dtype.kind in "fiub":
                values = array(column.to_numpy(float, na_value=np.nan))
                if np.isfinite(values).all() or name in may_be_empty:
                    numbers[name] = (conversion(name, unit) or SAME)(values)
                    continue
            typed.append(Cells(name, self._column(at), unit))
        pointed = self._frame is not None or self.header.grid.delimiter in (",", " ", "|")
        self._mark = mark = table_mark(typed, self._mark or ("." if pointed else None))
        for cells in typed:
            alone = mark is None and len(self.header.cells) == 1 and not cells.has_comma
            optional = cells.name in may_be_empty
            numbers[cells.name], own = cells.numbers("." if alone else mark, optional=optional)
            faults.append(own)
        return {name: numbers[name] for name in places}, faults

    def _column(self, at: int) -> list[str]:
        column = self.frame_column(at)
        return self._cells[at] if column is None else list(map(frame_cell, column.tolist()))

    def _read_frame(self, frame: pd.DataFrame) -> None:
        self.lines = range(max(self.header.last_line, 0) + 1, len(frame) + 1)
        self._unheaded = {at for at, one in enumerate(self.header.headings) if not one.typed}
        if frame.shape[1] and frame.dtypes.iloc[0].kind not in "fiub":
            marks = dict(zip(self.lines, self._column(0), strict=True))
            struck = self._struck_out({n: c for n, c in marks.items() if is_struck_out(c)}, marks)
            self.lines = [line for line in self.lines if line not in struck]
            if struck and not self.lines:
                self.refuse("every row begins with #, and so is struck out.")

    def _read_file(self, positions: Collection[int]) -> None:
        header, lines = self.header, list[int]()
        self._cells = {at: [] for at in positions}
        blank = [at for at, heading in enumerate(header.headings) if not heading.typed]
        lead = next((at for at, heading in enumerate(header.headings) if heading.typed), 0)
        width, marked, faults = len(header.cells), dict[int, str](), dict[int, str]()
        for line, row in self._rows():
            if mark := next(filter(is_struck_out, row[: lead + 1]), ""):
                if not _NUMBERED.fullmatch(mark) or len(row) != width:
                    continue
                marked[line] = mark
            if fault := self._fault(row, positions):
                if self._inputs is None:
                    self.problems.add(line, fault)
                    if self.problems.full:
                        break
                    continue
                faults[line], row = fault, row[:1]
            if blank or len(row) != width:
                row += [""] * (width - len(row))
                self._unheaded |= {
                    at for at in (*blank, *range(width, len(row))) if row[at].strip()
                }
            lines.append(line)
            for at, cells in self._cells.items():
                cells.append(row[at])
        if struck := self._struck_out(marked, lines):
            for cells in self._cells.values():
                cells[:] = [c for line, c in zip(lines, cells, strict=True) if line not in struck]
        self.lines = [line for line in lines if line not in struck]
        if faults:
            self.reject({row: faults[n] for row, n in enumerate(self.lines) if n in faults})
        if not self.lines and not self.problems:
            self.refuse("there is no row below the headings.")

    def _struck_out(self, marked: Mapping[int, str], lines: Collection[int]) -> Collection[int]:
        """The `marked` lines, unless every row is named as #1 and #2 are."""
        numbered = [mark.strip() for mark in marked.values() if _NUMBERED.fullmatch(mark)]
        if len(numbered) == len(lines):
            return ()
        if numbered:
            self.note(f"a row that begins with # is skipped, as {numbered[0]} was.")
        return marked

    def _rows(self) -> Iterator[Row]:
        header = self.header
        below = (row for row in header.grid.rows() if row[0] > header.last_line)
        for count, (line, row) in enumerate(below):
            if count >= grids.MAX_ROWS:
                raise grids.too_many_rows(self.name)
            if row != header.cells and row != _END_OF_A_PASTED_TABLE:
                yield line, row

    def _fault(self, row: list[str], positions: Collection[int]) -> str:
        """Why a row cannot be read, if it cannot."""
        width, delimiter = len(self.header.cells), self.header.grid.delimiter
        if any(map(_SUMMARY.fullmatch, row[: self.header.first_wanted])):
            return "this row is a total or a mean of the others. Delete it."
        if len(row) == width:
            return ""
        counts = f"there are {len(row)} cells under {width} headings."
        if delimiter == " ":
            return f"{counts} Part the columns with commas, semicolons or tabs."
        if delimiter and len(row) <= max(self._inputs or (), default=-1):
            return f"{counts} Leave an empty cell for each gap."
        if len(row) < width or not delimiter:
            return ""
        beyond = any(map(str.strip, row[width:]))
        split = any(a.strip("+- ").isdigit() and b[:1].isdigit() for a, b in pairwise(row))
        numbers_last = width - 1 in positions and self.header.headings[-1].column
        if delimiter == "," and split and (beyond or not numbers_last):
            return f"{counts} If a number has a comma in it, write 15.5 or 300000."
        return f"{counts} Put text that has a {delimiter!r} in quotes." if beyond else ""


def _reading(heading: Heading, key: str) -> str:
    """Such as "B as beam_m (m)", or "B (ft) as beam_m (converted from ft)"."""
    converted = (conversion(key, heading.unit) or SAME) != SAME
    unit = f"converted from {heading.unit}" if converted else describe(key).unit
    if heading.typed == key and not converted:
        return key
    return f"{heading.typed} as {key}" + f" ({unit})" * bool(unit)


def _refuse_sideways(ways: list[CellGrid], headings: Headings, name: str) -> None:
    for way in ways:
        with suppress(InputError):
            rows = (cells for _, cells in islice(way.rows(), grids.HEAD_ROWS))
            leads = {headings.read(row[0]).column for row in rows if any(map(is_number, row[1:]))}
            if len(leads - {None}) > 2:
                break
    else:
        return
    raise InputError(f"{name} has its headings down the first column. Transpose it.")


def _any_header(ways: list[CellGrid], path: Path) -> Header:
    """That of a table with none of the wanted columns."""
    if header := find_header(ways, Headings(None)):
        if not header.above_numbers and any(islice(header.grid.rows(), grids.HEAD_ROWS, None)):
            raise InputError(
                f"{path.name} has no row of headings above numbers within the limit of "
                f"{grids.HEAD_ROWS - 1} rows of titles. Delete some of the rows above them."
            )
        return replace(header, headings=[replace(one, meanings=()) for one in header.headings])
    filled = any(next(way.rows(), None) for way in ways)
    cause = "has no row of headings above its numbers" if filled else "is empty"
    raise InputError(f"{path.name} {cause}.")
