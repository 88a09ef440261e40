"""The table of offsets that DELFTship exports, taken to be in metres.

Ten lines hold the counts of waterlines and stations, five flags, and the length, beam and draught.
Then come the waterlines' heights, their aft ends, a line for each station, and their forward ends.
"""

import re

import numpy as np

from optimizer.arrays import Array, array
from optimizer.errors import InputError
from optimizer.files.offsets.points import AXES, Points
from optimizer.hull.geometry.gridding import gridded
from optimizer.inputs.offsets import down_to_bottom

_HEAD = re.compile(r"(?:\s*\d+[^\S\n]*\n){2}(?:\s*[01][^\S\n]*\n){5}")
_COMMENT = re.compile(r"//.*")
_PRECISION = 1e-3


def is_delftship(text: str) -> bool:
    return bool(_HEAD.match(_COMMENT.sub("", text[:5000])))


def delftship_points(text: str) -> Points:
    lines = _numbers(text)
    waterlines, stations, deck, contour, aft, fore, flat = (int(row[0]) for _, row in lines[:7])
    if min(waterlines, stations) < 2:
        raise InputError("a hull needs two or more stations, and two or more waterlines.")
    widths = [1] * 10 + [waterlines] * (1 + aft)
    widths += [1 + flat + waterlines + 2 * deck + contour] * stations + [waterlines] * fore
    for (line, row), width in zip(lines, widths, strict=False):
        if row.size != width:
            raise InputError(f"line {line} has {row.size} numbers, and DELFTship's has {width}.")
    if len(lines) != len(widths):
        raise InputError(
            f"there are {len(lines)} lines of numbers, and its first seven call for {len(widths)}."
        )
    rows = [row for _, row in lines]
    heights, table = rows[10], array(rows[11 + aft : 11 + aft + stations])
    x, z, y = _on_stations(table, heights, deck=bool(deck), contour=bool(contour), flat=bool(flat))
    notes: list[str] = []
    if contour and not flat:
        x, z, y = down_to_bottom(x, z, y, table[:, 0], table[:, -1], notes)
    ends = [row for row, given in ((rows[11], aft), (rows[-1], fore)) if given]
    between = (np.abs(end[:, None] - table[:, 0]).min(axis=1).max() > _PRECISION for end in ends)
    if any(between) and not _has_rising_flat(x, z, y):
        x, z, y = _with_ends(x, z, y, heights, ends)
    return Points(
        dict(zip(AXES, (x, z, y), strict=True)),
        dict.fromkeys(AXES, "m"),
        draught=float(rows[9][0]) or None,
        notes=notes,
        reading=f"read as DELFTship's table of {stations} stations and {waterlines} waterlines, "
        "in metres.",
    )


def _has_rising_flat(x: Array, z: Array, y: Array) -> bool:
    """Whether the waterlines end in a broad bottom, and so not in a point as at a stem."""
    lowest = [np.argmin(np.where(x == station, z, np.inf)) for station in np.unique(x)]
    return bool((y[lowest][z[lowest] > z.min()] > 0.5 * y.max()).any())


def _numbers(text: str) -> list[tuple[int, Array]]:
    found = []
    for line, typed in enumerate(text.split("\n"), 1):
        if cells := _COMMENT.sub("", typed).replace(",", ".").split():
            try:
                found.append((line, np.asarray_chkfinite(cells, dtype=np.float64)))
            except ValueError:
                raise InputError(f"line {line} has something that is not a number.") from None
    return found


def _on_stations(
    table: Array, heights: Array, *, deck: bool, contour: bool, flat: bool
) -> tuple[Array, Array, Array]:
    """Each station from its contour up to its deck.

    No description was seen of where the flat of bottom stands in a line, so it is taken from
    whichever end leaves every offset between the contour and the deck.
    """
    x, rest, fitting = table[:, :1], table[:, 1:], []
    layouts = (
        [(rest[:, :1], rest[:, 1:]), (rest[:, -1:], rest[:, :-1])] if flat else [(0 * x, rest)]
    )
    for bottom, cells in layouts:
        y = cells[:, : heights.size]
        top = cells[:, heights.size, None] if deck else np.full_like(x, np.inf)
        top = np.where(top > 0.0, top, np.inf)
        foot = cells[:, -1:] if contour else np.full_like(x, -np.inf)
        inside = (heights >= foot - _PRECISION) & (heights <= top + _PRECISION)
        if flat and y[~inside].any():
            continue
        parts = [(heights, y, ((heights > foot) & (heights < top)) | (y > 0.0))]
        parts += [(foot, bottom, foot < top)] * (contour and flat)
        parts += [(top, cells[:, heights.size + 1, None], top < np.inf)] if deck else []
        spread = (np.broadcast_arrays(x, *part) for part in parts)
        fitting.append(np.hstack([array([a[at], b[at], c[at]]) for a, b, c, at in spread]))
    if len(fitting) != 1:
        raise InputError("the flat of bottom cannot be told from the offsets. Export without it.")
    return fitting[0][0], fitting[0][1], fitting[0][2]


def _with_ends(
    x: Array, z: Array, y: Array, heights: Array, ends: list[Array]
) -> tuple[Array, Array, Array]:
    """The same hull on waterlines, each of which closes where it meets the stern or the stem."""
    offsets, top = gridded(x, z, y)
    points = []
    for level, breadths in zip(offsets.z, offsets.half_breadth.T, strict=True):
        if level > top:
            break
        points += [(at, level, breadth) for at, breadth in zip(offsets.x, breadths, strict=True)]
        solid = offsets.x[breadths > 0.0] if breadths.any() else offsets.x
        for end in (np.interp(level, heights, end) for end in ends):
            if not solid[0] - _PRECISION <= end <= solid[-1] + _PRECISION:
                points.append((end, level, 0.0))
    at, levels, breadths = array(points).T
    return at, levels, breadths
