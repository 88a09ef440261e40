"""Lengths in feet, inches and eighths, as the mould loft writes them: 10-1-4, or 10' 1 1/2"."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from optimizer.files.tables.cells import is_number
from optimizer.files.tables.grids import HEAD_ROWS, CellGrid, NumberCell, Row

_LOFT = re.compile(r"(\d{1,4})[-– ](\d\d?)(?:[-– ](\d\d?) ?([-+]?))?")
_MARKED = re.compile(
    r"""(?=\d)(?:(\d{1,4}) ?(?:['’′]|ft\b)[- ]*)?"""  # noqa: RUF001
    r"""(?:(\d\d?(?:\.\d+)?)?[- ]?(?:(\d\d?)/([1-9]\d?))? ?(?:["”″]|''|in\b))?"""
)
_AFTER_A_NAME = re.compile(r"([^\W\d][^\d]{0,20}?)(\d.*)|(\d.*?)( ?[^\W\d]{2,9})")
_UNIT = re.compile(
    r"\b(?:ft|feet)\b[-,. ]*(?:and |& )?in(?:s|ch|ches)?\b(?:[-,. ]*(?:and |& )?(?:eighths?"
    r"|sixteenths?|(?:1/)?(?:8|16)(?:ths?)?))?",
    re.IGNORECASE,
)
_SIXTEENTHS = re.compile(r"sixteenth|16th|in\W+(1/)?16\b", re.IGNORECASE)


def in_decimal_feet(grid: CellGrid) -> CellGrid | None:
    """The grid with such lengths as numbers of feet, if a fifth of its first numbers are such."""
    head = [cell.strip() for _, row in islice(grid.rows(), HEAD_ROWS) for cell in row[:50]]
    parts = 16 if any(_SIXTEENTHS.search(cell[:200]) for cell in head) else 8
    plain = sum(map(is_number, head))
    if 4 * sum(not is_number(cell) and _feet(cell, parts) is not None for cell in head) <= plain:
        return None

    def rows() -> Iterator[Row]:
        for line, cells in grid.rows():
            yield line, [_converted(cell, parts) for cell in cells]

    return replace(grid, rows=rows)


def _converted(cell: str, parts: int) -> str:
    text = cell.strip()
    if len(text) > 200 or isinstance(cell, NumberCell):
        return cell
    if (feet := _feet(text, parts)) is not None:
        return NumberCell(repr(feet))
    if named := _AFTER_A_NAME.fullmatch(text):
        before, length, first, after = named.groups("")
        if (feet := _feet(length or first, parts)) is not None:
            return NumberCell(f"{before}{feet!r} ft{after}")
    return _UNIT.sub("ft", cell)


def _feet(text: str, parts: int) -> float | None:
    """A plus or a minus after the eighths is half of one more or less."""
    if loft := _LOFT.fullmatch(text):
        feet, inches, fraction = (int(part or 0) for part in loft.groups()[:3])
        nudge = {"+": 0.5, "-": -0.5}.get(loft[4], 0.0)
        if inches < 12 and fraction < parts:
            return feet + (inches + (fraction + nudge) / parts) / 12.0
    elif marked := _MARKED.fullmatch(text):
        whole, rest, above, below = (float(part or 0) for part in marked.groups())
        if any(marked.groups()):
            return whole + (rest + above / (below or 1.0)) / 12.0
    return None
