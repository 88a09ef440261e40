"""Reading a hull from a table of offsets or a mesh."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pandas as pd

from optimizer.arrays import array
from optimizer.errors import InputError
from optimizer.files.bundled import TABLE_SUFFIXES, Source, is_bundled, locate
from optimizer.files.meshes.answers import answer, ask
from optimizer.files.meshes.formats import geometry_kind, read_surface
from optimizer.files.offsets.delftship import delftship_points, is_delftship
from optimizer.files.offsets.feet import in_decimal_feet
from optimizer.files.offsets.grid import grid_points, grid_table
from optimizer.files.offsets.mesh import mesh_points
from optimizer.files.offsets.points import (
    ALIASES,
    AXES,
    Points,
    Y,
    in_metres,
    listed_points,
    tell_reading,
)
from optimizer.files.tables.grids import MAX_TABLE_MB, frame_grid, grids
from optimizer.files.tables.header import Header, find_header
from optimizer.files.tables.headings import Headings
from optimizer.files.tables.read_as import read_option
from optimizer.files.tables.table import LOG, Table
from optimizer.files.text import decode, read_bytes
from optimizer.hull.geometry.gridding import gridded
from optimizer.hull.geometry.offsets import Offsets
from optimizer.inputs.offsets import OffsetsTable, Stance, checked_points, doubtful_bottom, stance
from optimizer.inputs.vessel.own_lines import OwnLines

_HEADINGS = Headings((*dict.fromkeys((*AXES, *ALIASES)),), ALIASES.copy)


def load_offsets(source: Source | pd.DataFrame) -> OffsetsTable:
    """The table or the mesh at a path, or a table bundled under a name or in a DataFrame."""
    found = source if isinstance(source, pd.DataFrame) else locate(source, TABLE_SUFFIXES)
    files = (found,) if isinstance(found, Path) else ()
    name = files[0].name.encode(errors="replace").decode() if files else "offsets"
    table, kind = None, geometry_kind(files[0]) if files else None
    if kind and isinstance(found, Path):
        surface = read_surface(found, kind)
        with _naming(name):
            points = mesh_points(surface)
    elif is_delftship(text := _text(files[0]) if files else ""):
        with _naming(name):
            points = delftship_points(text)
    else:
        points, table = _tabulated(found, name)
    with _naming(name):
        x, z, y = in_metres(points)
        up = answer("up", ("z", "-z")) if table else "z"
        checked, datum, assumed = checked_points(x, 0.0 - z if up == "-z" else z, y)
        offsets, height = gridded(*checked)
        if not up and _has_depths(offsets, points):
            checked, datum, assumed = checked_points(x, 0.0 - z, y)
            offsets, height = gridded(*checked)
    points.notes += assumed
    if table:
        tell_reading(table, points)
        points.notes += doubtful_bottom(offsets)
    elif points.reading:
        LOG.info(f"{name}: {points.reading}")
    # A body that closes above its zero, as a submarine about its axis does, has no waterline there.
    waterline = None
    if points.draught:
        waterline = points.draught + datum
    elif datum and (np.isfinite(height) or datum >= offsets.z[-1]):
        waterline = min(datum, height)
    notes = (*(table.notes if table else ()), *(f"{name}: {note}" for note in points.notes))
    bundled = any(map(is_bundled, files))
    return OffsetsTable(checked, offsets, height, waterline, datum, name, files, bundled, notes)


def load_own_lines(path: Path) -> OwnLines:
    """The table or the mesh that a ship's `hull.offsets` names."""
    table = load_offsets(path)
    x, z, breadth = (tuple(values.tolist()) for values in table.points)
    lines = OwnLines.model_construct(x_m=x, z_m=z, half_breadth_m=breadth)
    lines._files, lines._notes = table.files, table.notes
    return lines


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _has_depths(offsets: Offsets, points: Points) -> bool:
    """Whether the heights turn out to be depths. Where they may be either, the user is asked."""
    heights = np.linspace(offsets.z[0], offsets.z[-1], 50)
    waterplanes = array(np.trapezoid(offsets.sections(heights), offsets.x, axis=0))
    found, on_a_flat = stance(waterplanes), waterplanes[0] >= 0.98 * waterplanes.max()
    if found is Stance.UPSIDE_DOWN and points.hyphenated:
        points.notes.append("the sign in each heading is taken as a minus, as the shape shows.")
        return True
    if found is not Stance.UPRIGHT and (on_a_flat or points.hyphenated):
        doubt = "the hull is wider below than above, and its z may be a height or a depth"
        if points.hyphenated or waterplanes[-1] < 0.5 * waterplanes[0]:
            raise ask(doubt, "up", ("z", "-z"))
        points.notes.append(f"{doubt}. For a depth, add {read_option('up', '-z')}.")
    return False


def _text(path: Path) -> str:
    """The text of a file that may be DELFTship's."""
    if path.suffix.lower() in TABLE_SUFFIXES or not path.is_file():
        return ""
    return decode(read_bytes(path, MAX_TABLE_MB), path.name)


def _tabulated(source: Path | pd.DataFrame, name: str) -> tuple[Points, Table]:
    """A table with a column for each axis is a list of points, and any other a grid."""
    whole = source if isinstance(source, Path) else _with_index(source)
    ways = grids(whole) if isinstance(whole, Path) else [frame_grid(whole)]
    if feet := [found for way in ways if (found := in_decimal_feet(way))]:
        ways = feet
    header = find_header(ways, _HEADINGS)
    axes = {heading.column for heading in header.headings} - {None} if header else set()
    table = grid_table(ways, name, whole) if len(axes) < 3 else None
    if table and not (header and _is_labelled_row(table.header, header)):
        points = grid_points(table)
    else:
        table = Table(header, name, whole) if feet and header else Table.at(source, _HEADINGS, name)
        points = listed_points(table)
    if feet:
        points.titled = dict.fromkeys(AXES, "ft") | points.titled
        if (unit := points.stated[Y] or points.titled[Y]) not in ("ft", "feet"):
            raise InputError(f"{name}: it is headed {unit}, and its cells are in feet and inches.")
    return points, table


def _is_labelled_row(marks: Header, above: Header) -> bool:
    """Whether what looks like a grid's headings is a label and numbers, under a list's headings."""
    named = any(one.column for one in marks.headings if not one.settled)
    full = len(above.cells) == len(marks.cells) and all(one.typed for one in above.headings)
    return full and above.line < marks.line and bool(marks.cells[0].strip()) and not named


def _with_index(frame: pd.DataFrame) -> pd.DataFrame:
    """The index of a grid holds its stations or its waterlines, unless a column does."""
    counted = isinstance(frame.index, pd.RangeIndex) and frame.index.name is None
    return frame if counted else frame.reset_index(allow_duplicates=True)
