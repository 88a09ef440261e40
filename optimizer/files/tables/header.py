"""Finding a table's header: its delimiter or sheet, its line, and the place of each column."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from operator import itemgetter

from optimizer.design.catalogue import describe
from optimizer.errors import InputError
from optimizer.files.problems import Problems
from optimizer.files.tables.cells import is_number, is_struck_out
from optimizer.files.tables.grids import HEAD_ROWS, CellGrid, Row
from optimizer.files.tables.headings import Heading, Headings
from optimizer.files.tables.read_as import read_option
from optimizer.files.tables.typed_units import is_unit

_ROWS_SEARCHED = 20 * HEAD_ROWS


@dataclass(frozen=True)
class Header:
    grid: CellGrid
    line: int
    cells: list[str]
    headings: list[Heading]
    last_line: int
    """Its own line, or that of the units below it."""
    units: list[str]
    above_numbers: bool = False
    like_sheets: tuple[str, ...] = ()
    """The other sheets of its workbook that have as many of the wanted columns."""

    @property
    def score(self) -> int:
        """Points for each wanted column: more for a known heading, most for a name's spelling."""
        counted = (one for one in self.headings if one.column or one.fault)
        return sum({one.column: 2 + 2 * one.known - one.by_words for one in counted}.values())

    @cached_property
    def first_wanted(self) -> int:
        return next((at for at, one in enumerate(self.headings) if one.column), 0)

    def option(self, at: int, key: str = "", with_unit: bool = False) -> str:
        """The --read for the column at this position. A repeated heading has its number."""
        typed = self.headings[at].typed
        repeated = sum(one.typed == typed for one in self.headings) > 1
        key += f" ({describe(key).unit or '-'})" * with_unit
        return read_option(f"{typed} ({at + 1})" if repeated else typed, key)

    def places(self, problems: Problems, among: Collection[str] | None = None) -> dict[str, int]:
        """The position of each wanted column. Its own name wins over a usual heading."""
        rivals: dict[str, list[int]] = {}
        for at, heading in enumerate(self.headings):
            if heading.column and (among is None or heading.column in among):
                rivals.setdefault(heading.column, []).append(at)
        places = {}
        for column, found in rivals.items():
            best = max(self.headings[at].closeness for at in found)
            at, *others = (at for at in found if self.headings[at].closeness == best)
            first = self.headings[at]
            if not best:
                problems.add(
                    self.line,
                    f"the column {first.typed} is in {first.unit}. Convert it, and head it "
                    f"{column}. If it is in that unit already, add {self.option(at, column, True)}"
                    f"; if it is something else, {self.option(at)}.",
                )
            elif others:
                problems.add(
                    self.line,
                    f"the columns {first.typed} and {self.headings[others[0]].typed} both give "
                    f"{column}. Leave one unread, with {self.option(others[0])} or "
                    f"{self.option(at)}, or give its key after the =.",
                )
            else:
                places[column] = at
        return places


def find_header(grids: Iterable[CellGrid], headings: Headings) -> Header | None:
    """The row that names the most wanted columns, in the first of the grids that has it."""
    best, failure = None, None
    for grid in grids:
        # Headings have spaces of their own, so spaces part them only if nothing else does.
        if grid.delimiter == " " and best and len(best.cells) > 1:
            continue
        head: list[Row] = []
        try:
            head.extend(islice(grid.rows(), HEAD_ROWS + 2))
        except InputError as error:
            failure = failure or error
        found = _header_of(grid, head, headings)
        if found and (best is None or _rank(found) > _rank(best)):
            best = found
        elif found and best and grid.sheet and _rank(found) == _rank(best):
            best = replace(best, like_sheets=(*best.like_sheets, grid.sheet))
    if best is None and failure:
        raise failure
    return best


def refuse_late_header(
    grids: Iterable[CellGrid], headings: Headings, found: Header | None, name: str
) -> None:
    """Name the limit where the headings stand too far down, and a title was `found` or nothing."""
    for grid in grids:
        with suppress(InputError):
            rows = list(islice(grid.rows(), HEAD_ROWS, _ROWS_SEARCHED))
            worded = (row for row in rows if not any(map(is_number, row[1])))
            scored = ((header_at(grid, [row], headings).score, row[0]) for row in worded)
            score, line = max(scored, key=itemgetter(0), default=(0, 0))
            if score > (found.score if found else 0):
                break
    else:
        return
    raise InputError(
        f"{name}, line {line}: the headings stand below the limit of {HEAD_ROWS - 1} rows of "
        "titles. Delete some of the rows above them."
    )


def header_at(grid: CellGrid, rows: list[Row], headings: Headings) -> Header:
    """The first of `rows` as a header, with the second if that holds units."""
    (line, cells), *below = (_without_mark(grid, row) for row in rows[:2])
    units = [cell.strip("#()[] ") for _, row in below for cell in row]
    last_line, units = (below[0][0], units) if below and _is_units(below[0][1]) else (line, [])
    return Header(grid, line, cells, headings.row(cells, units), last_line, units)


def _without_mark(grid: CellGrid, row: Row) -> Row:
    """Between spaces, the # before a line of headings is no heading."""
    line, cells = row
    return (line, cells[1:]) if grid.delimiter == " " and cells[0] == "#" else row


def _rank(header: Header) -> tuple[bool, int]:
    return header.above_numbers, header.score


def _header_of(grid: CellGrid, head: list[Row], headings: Headings) -> Header | None:
    best = None
    for at, (line, cells) in enumerate(head):
        if best and line <= best.last_line:
            continue
        if best and _is_data(cells, best):
            best = replace(best, above_numbers=True)
            # A table that is struck out, headings and all, may stand above the one to read.
            if is_struck_out(cells[0]) and is_struck_out(best.cells[0]):
                continue
            break
        found = header_at(grid, head[at : at + 2], headings)
        yields = best and is_struck_out(cells[0]) and not is_struck_out(best.cells[0])
        if found.score >= (best.score + bool(yields) if best else 1):
            if at >= HEAD_ROWS:
                break
            best = found
    # Numbers beside it and none below: that is a row of data, with a cell such as B.
    return None if best and any(map(is_number, best.cells)) else best


def _is_data(cells: list[str], header: Header) -> bool:
    pairs = zip(header.headings, cells, strict=False)
    return any(heading.column and is_number(cell) for heading, cell in pairs)


def _is_units(cells: list[str]) -> bool:
    filled = [text for cell in cells if (text := cell.strip("# "))]
    units = [cell for cell in filled if is_unit(cell) or (cell[0] + cell[-1] in ("()", "[]"))]
    if set(units) <= {"-", "–"} and len(units) < len(filled):
        return False  # It is a row of data, with gaps.
    # A heading T is a draught, not tonnes.
    return 2 * len(units) > len(filled) and "T" not in filled and not any(map(is_number, filled))
