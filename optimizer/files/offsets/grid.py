"""Offsets as a grid of half-breadths: stations down and waterlines across, or the other way."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

import numpy as np
import pandas as pd

from optimizer.arrays import Array, array
from optimizer.files.offsets import points
from optimizer.files.offsets.points import (
    ALIASES,
    AXES,
    Points,
    X,
    Y,
    Z,
    is_numbering,
    numbered_only,
)
from optimizer.files.tables.cells import Cells, is_number, is_struck_out
from optimizer.files.tables.grids import HEAD_ROWS, CellGrid, NumberCell
from optimizer.files.tables.header import Header, header_at
from optimizer.files.tables.headings import Heading, Headings
from optimizer.files.tables.read_as import read_option
from optimizer.files.tables.table import Table
from optimizer.inputs.spellings import plain

_NUMBER = r"(?P<number>[-+]?\d+(?:[.,]\d+)?(?:e-?\d+)?) ?[(\[]?(?P<unit>mm|cm|m|ft)?[)\]]?"
_NAME = r"(?P<name>[a-z][a-z. ]*?)"
_MARKS = (
    re.compile(rf"(?:{_NAME}(?P<joint> ?- ?|[ =:_]*))?{_NUMBER}"),
    re.compile(rf"{_NUMBER} ?{_NAME}"),
)
_BASE = ("bl", "b.l.", "base", "baseline", "base line", "keel")
_NO_AXIS = re.compile(r"|index|level_0|(half|offset).*|[xz] ?[\\/|] ?[xz]", re.IGNORECASE)
"""A corner that leaves open what the first column holds."""
_NOT_BREADTHS = re.compile(r"buttock|diagonal", re.IGNORECASE)
_HEADINGS = Headings(AXES, lambda: {axis: ALIASES[axis] for axis in AXES})


@dataclass(frozen=True)
class _Mark:
    """A heading that places a station or a waterline, such as "z=1.5", "1500 WL" or "30"."""

    number: str
    unit: str | None = None
    axis: str | None = None
    may_be_numbering: bool = False
    hyphenated: bool = False
    """Whether a hyphen or a minus stands between its name and its number, as in WL-2."""


_BASELINE = _Mark("0", axis=Z)


def grid_table(ways: list[CellGrid], name: str, source: Path | pd.DataFrame) -> Table | None:
    """The table under a row of marks, with a heading beside or a gap before them."""
    found: list[Header] = []
    for grid in ways:
        if not (grid.delimiter == " " and found) and (header := _header(grid)):
            found.append(header)
    if not found:
        return None
    best = max(found, key=lambda header: len(_marks(header)))
    others = tuple(one.grid.sheet for one in found if one.grid.sheet and one is not best)
    return Table(replace(best, like_sheets=others), name, source)


def _header(grid: CellGrid) -> Header | None:
    """Of rows of marks above one another, such as numbers and then heights, the last."""
    head, found, above = list(islice(grid.rows(), HEAD_ROWS)), None, list[str]()
    for at, (line, typed) in enumerate(head):
        cells, above = _with_corner(typed, above), typed
        header = header_at(grid, [(line, cells), *head[at + 1 : at + 2]], _HEADINGS)
        marks = _marks(header)
        named = any(one.column for at, one in enumerate(header.headings) if at not in marks)
        if not named and any(map(is_number, cells)) and not is_struck_out(cells[0]):
            if found:
                break
            if _has_filled_corner([row for _, row in head[at:]]):
                corner = (line, ["", *cells[1:]])
                return header_at(grid, [corner], _HEADINGS)
        struck_out = found and is_struck_out(cells[0])
        if len(marks) >= 2 and (named or 0 not in marks) and not struck_out:
            # What --read gives for a mark is a place, and not the name of a column.
            for place in marks:
                header.headings[place] = replace(header.headings[place], fault="")
            found = header
    return found


def _has_filled_corner(rows: list[list[str]]) -> bool:
    """Whether a matrix has places along its top and its side, and a number of no use between."""

    def steady(cells: list[str]) -> bool:
        values, faults = Cells(X, cells).numbers(".", optional=False)
        steps = np.diff(values)
        return steps.size > 0 and not faults and bool((steps > 0).all() or (steps < 0).all())

    top, side = [cell for cell in rows[0] if cell.strip()], [row[0] for row in rows]
    side = list(filter(is_number, side))
    return is_number(rows[0][0]) and steady(top[1:]) and steady(side[1:]) and not steady(side)


def _with_corner(cells: list[str], above: list[str]) -> list[str]:
    """A row of marks with the headings that stand above its empty corner."""
    corner = _HEADINGS.read(cells[0])
    if above and corner.column in (X, Z) and is_numbering(above[0], corner.column):
        # Under "Station", "x (m)" heads this row. The column below it holds the other axis.
        places = (f"{corner.column[0]}={cell} {corner.unit or ''}" for cell in cells[1:])
        return [{X: "z", Z: "x"}[corner.column], *places]
    gap = next((at for at, cell in enumerate(cells) if cell.strip()), 0)
    named = any(_HEADINGS.read(cell).column for cell in above[:gap])
    return [*above[:gap], *cells[min(gap, len(above)) :]] if named else cells


def _marks(header: Header) -> dict[int, _Mark]:
    marks = {}
    for at, (typed, heading) in enumerate(zip(header.cells, header.headings, strict=True)):
        cell = heading.settled[-1].key if heading.settled else typed
        text = plain(cell[:100]).lower()
        if text in _BASE:
            marks[at] = _BASELINE
        elif parts := _MARKS[0].fullmatch(text) or _MARKS[1].fullmatch(text):
            name, unit = parts["name"] or "", parts["unit"]
            axis = _HEADINGS.read(name, "m").column
            if not name or axis in (X, Z):
                number = (
                    NumberCell(parts["number"]) if isinstance(cell, NumberCell) else parts["number"]
                )
                numbering = bool(axis) and not unit and is_numbering(name, axis or "")
                hyphen = "-" in (parts.groupdict().get("joint") or "")
                marks[at] = _Mark(number, unit, axis, numbering, hyphen)
    return marks


def grid_points(table: Table) -> Points:
    header, marks = table.header, _marks(table.header)
    for _, cells in table.titles:
        starts = [at for at, cell in enumerate(cells) if _NOT_BREADTHS.search(cell)]
        marks = {at: marks[at] for at in marks if not starts or at < starts[0]} or marks
    side, heading = _side_column(table, marks)
    across = _mark_values(table, marks)
    places = {f"at {header.cells[at].strip()[:30]} ({at + 1}) {Y}": at for at in marks}
    table.read([side, *marks])
    (along,) = table.numbers({heading.column or X: side}).values()
    breadths = np.column_stack(list(table.numbers(places, may_be_empty=places).values()))
    table.problems.check()

    named = next((mark.axis for mark in marks.values() if mark.axis), None)
    down = heading.column or (named and (Z if named == X else X))
    if not down:
        down = X if np.ptp(along) >= np.ptp(across) else Z
        way = "down" if down == X else "across"
        table.note(f"no heading names an axis. The longer one, {way} the table, is taken as x.")
    top, titled = Z if down == X else X, points.title_units(table)
    if named not in (None, top):
        table.refuse(f"both the rows and the columns give {named}.")
    if any(mark.may_be_numbering for mark in marks.values()) and top not in titled:
        # Stations have halves and quarters. Waterlines are numbered in ones or twos at the top.
        if top == X or np.diff(np.sort(across))[-1:].tolist() in ([1.0], [2.0]):
            last = header.headings[max(marks)].typed
            options = f"{read_option('unit', 'm')}, or give each as in {read_option(last, '8 m')}"
            table.refuse(numbered_only("the row of headings", top, options))
        table.note("the numbers of the waterlines are taken as their heights.")
    hyphenated = _all_hyphenated(marks)
    if hyphenated and top == X and across.all():
        first = header.headings[min(marks)].typed
        table.refuse(f"{first} may have a hyphen or a minus. Write the stations as x=25 or x=-25.")
    table.problems.check()
    values = {down: np.repeat(along, across.size), top: np.tile(across, along.size)}
    stated = {down: points.stated_unit(heading), top: _unit(marks)}
    read = {down: side} | _summarised(header, marks, top)
    return Points(
        values | {Y: breadths.ravel()},
        stated | {Y: None},
        titled,
        places={axis: read[axis] for axis in AXES},
        hyphenated=hyphenated and top == Z,
    )


def _summarised(header: Header, marks: Collection[int], axis: str) -> dict[str, int]:
    """Put two headings in place of the marks, under which their reading is told."""
    headings, (first, second, *_) = header.headings, marks
    span = f"the headings {headings[first].typed} to {headings[max(marks)].typed}"
    for at in marks:
        headings[at] = Heading({first: span, second: "the cells below them"}.get(at, ""))
    return {axis: first, Y: second}


def _all_hyphenated(marks: dict[int, _Mark]) -> bool:
    """Beside a heading such as WL 2 or WL0, the sign in WL-2 is a minus."""
    return all(mark.hyphenated for mark in marks.values() if mark is not _BASELINE)


def _unit(marks: dict[int, _Mark]) -> str | None:
    return next((mark.unit for mark in marks.values() if mark.unit), None)


def _side_column(table: Table, marks: Collection[int]) -> tuple[int, Heading]:
    """The column that places each row, and its heading if that names an axis."""
    header, headings = table.header, table.header.headings
    corners = {at: heading.typed for at, heading in enumerate(headings) if at not in marks}
    for at in corners:
        if headings[at].column in (X, Z) and headings[at].closeness:
            return at, headings[at]
    at = max(min(marks) - 1, min(corners))
    first = re.split(r"[\\/|]", corners[at])[0]
    if axis := next((axis for axis in (X, Z) if is_numbering(first, axis)), None):
        table.refuse(numbered_only(f"the column {corners[at]}", axis, header.option(at, axis)))
    elif not _NO_AXIS.fullmatch(corners[at].strip()):
        table.refuse(
            f"the column {corners[at]} is not known as an axis. Give the stations' positions "
            "forward of AP under a heading such as x (m), or the waterlines' heights under z (m). "
            f"If it is one of those, add {header.option(at, X)} or {header.option(at, Z)}."
        )
    table.problems.check()
    headings[at] = Heading(headings[at].typed or "the first column")
    return at, headings[at]


def _mark_values(table: Table, marks: dict[int, _Mark]) -> Array:
    """In metres where a unit is given. A unit on one mark holds for those without."""
    texts = [f"{m.number} {m.unit}" if m.unit else m.number for m in marks.values()]
    signs = [-1.0 if m.hyphenated and not _all_hyphenated(marks) else 1.0 for m in marks.values()]
    values, faults = Cells(Z, texts, _unit(marks)).numbers(".", optional=False)
    values = values * signs + 0.0
    for fault in faults.values():
        table.refuse(fault)
    if np.unique(values).size < values.size or np.unique(np.sign(np.diff(values))).size > 1:
        table.refuse("the headings do not rise or fall steadily. Keep only the half-breadths.")
    return array(values)
