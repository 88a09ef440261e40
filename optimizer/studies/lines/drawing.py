"""A ship file, or a table of offsets, drawn as a hull."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from optimizer.arrays import Array
from optimizer.design.case.hulls import ship_hull
from optimizer.errors import InputError
from optimizer.files.bundled import DOCUMENT_SUFFIXES, TABLE_SUFFIXES, Source, locate
from optimizer.files.meshes.formats import geometry_kind
from optimizer.files.offsets.table import load_offsets
from optimizer.files.tables.grids import MAX_TABLE_MB
from optimizer.files.tables.read_as import Read, read_as
from optimizer.files.text import decode, read_bytes
from optimizer.files.toml.loading import resolve
from optimizer.hull.geometry.hydrostatics import hydrostatics
from optimizer.hull.geometry.mesh import closed_mesh
from optimizer.hull.geometry.surfaces import patches
from optimizer.hull.geometry.tabulated import AnyForm, TabulatedForm
from optimizer.inputs.base import Allowed, Document
from optimizer.inputs.offsets import OffsetsTable
from optimizer.inputs.ship import Ship
from optimizer.inputs.vessel.water import WaterInput
from optimizer.studies.arguments import distinct_numbers, offsets_draught
from optimizer.studies.lines import positions
from optimizer.studies.lines.dxf import dxf_text
from optimizer.studies.lines.forms import ship_form
from optimizer.studies.lines.iges import iges_text
from optimizer.studies.lines.plan import LinesPlan
from optimizer.studies.lines.stl import binary_stl
from optimizer.studies.lines.tables import (
    added_mass_table,
    beside_concept,
    cross_curve_table,
    offsets_frame,
    with_coefficients,
)

DEPTH_RATIOS = (5.0, 3.0, 2.0, 1.5, 1.2)

_HULL_KEY = re.compile(r"^\s*(\[|hull\s*[.=])", re.MULTILINE | re.IGNORECASE)
"""A table or a hull key marks a ship file, where the suffix does not tell it from offsets."""


@dataclass(frozen=True, eq=False)
class Lines:
    """A hull drawn to a ship's coefficients, or through a table of offsets."""

    ship: Ship | None
    """The ship that was drawn, or None for a table of offsets."""
    table: pd.DataFrame
    """The offsets: x_m, z_m and half_breadth_m, a row for each point."""
    hydrostatics: pd.DataFrame
    """A row for each draught, with the concept model's figures beside those of a ship's hull."""
    design: "pd.Series[float]"
    """The same columns at the ship's own draught."""
    added_mass: pd.DataFrame | None
    """A row for deep water and one for each depth ratio, if they were asked for."""
    warnings: tuple[str, ...]
    form: AnyForm
    name: str
    files: tuple[Path, ...]

    def stl(self) -> bytes:
        """The closed hull as a binary STL file, in metres: x forward, y to port and z up."""
        return binary_stl(closed_mesh(self.form).triangles)

    def iges(self) -> str:
        """The same hull as the B-spline surfaces of an IGES file."""
        return iges_text(patches(self.form), self.name)

    def dxf(self) -> str:
        """The lines plan as a DXF file, in metres."""
        return dxf_text(self.plan.sheet(self.name))

    @cached_property
    def plan(self) -> LinesPlan:
        """The curves and labels that the report and the DXF file draw."""
        return LinesPlan(self.form)

    @cached_property
    def cross_curves(self) -> pd.DataFrame:
        """KN at each draught of `hydrostatics` and each heel: the table of cross_curves.csv."""
        return cross_curve_table(self.form, self.hydrostatics)


def lines(
    ship: Ship | Source | pd.DataFrame,
    *,
    draught_m: float | None = None,
    stations: positions.Positions = None,
    waterlines: positions.Positions = None,
    draughts_m: Sequence[float] | Array | None = None,
    added_mass: bool = False,
    depth_ratios: Sequence[float] | Array | None = None,
    read: Read = (),
) -> Lines:
    """Draw a fair full form that meets the ship's CB, CM, CWP, LCB, bulb and transom.

    In place of a ship, give a table of offsets or a mesh as `waves` reads it: the hull is then
    that one, as it is for a ship that has `hull.offsets`.

    draught_m: for a table of offsets or a mesh alone, as in `waves`.
    stations, waterlines: those of the offsets table. A whole number spaces so many evenly,
        between the perpendiculars or from keel to deck; a list places them, in metres.
    draughts_m: those of the hydrostatic table.
    added_mass: also find the added mass by panels, in deep water and at `depth_ratios` (water
        depth over draught). Giving `depth_ratios` asks for it too.
    read: as in `waves`.

    Where the particulars conflict, the nearest hull is drawn and `warnings` name the conflict.
    """
    form: AnyForm
    if isinstance(ship, pd.DataFrame) or (not isinstance(ship, Document) and is_table(ship)):
        with read_as(read):
            given, drawn = load_offsets(ship), None
        form, warnings = _tabulated(given, draught_m)
        name, files, water = given.name, given.files, WaterInput()
    else:
        with read_as(read):
            drawn = resolve(ship, Ship)
        if draught_m is not None:
            raise InputError(
                f"{drawn.source}: draught_m is for a table of offsets. A ship is drawn at its "
                "hull.draught_m, and draughts_m gives its hydrostatics at others."
            )
        form, warnings = ship_form(drawn)
        name, files, water = drawn.name, drawn.files, drawn.water
    exact = form.table if isinstance(form, TabulatedForm) else form.close_offsets
    density = float(water.properties().density)
    offsets = form.offsets(
        positions.stations(form, stations), positions.waterlines(form, waterlines)
    )
    draughts = np.append(positions.draughts(form, draughts_m), form.brief.draught)
    table = with_coefficients(hydrostatics(exact, draughts), form, density)
    if drawn is not None:
        table = beside_concept(table, ship_hull(drawn), density)
    masses = None
    if added_mass or depth_ratios is not None:
        asked = DEPTH_RATIOS if depth_ratios is None else depth_ratios
        ratios = distinct_numbers("depth_ratio", asked, Allowed(1.02, 1000))
        masses, extrapolated = added_mass_table(form, np.sort(ratios)[::-1], density)
        warnings += extrapolated
    return Lines(
        ship=drawn,
        table=offsets_frame(offsets),
        hydrostatics=table.iloc[:-1],
        design=table.iloc[-1],
        added_mass=masses,
        warnings=tuple(warnings),
        form=form,
        name=name,
        files=files,
    )


def is_table(source: Source) -> bool:
    """Whether `source` names offsets or a mesh. A ship file of the same name comes first."""
    path = locate(source, (*DOCUMENT_SUFFIXES, *TABLE_SUFFIXES))
    if not path.is_file():  # A pipe can be read only once.
        return False
    if (suffix := path.suffix.lower()) in (*DOCUMENT_SUFFIXES, *TABLE_SUFFIXES):
        return suffix in TABLE_SUFFIXES
    if geometry_kind(path):
        return True
    return not _HULL_KEY.search(decode(read_bytes(path, MAX_TABLE_MB), path.name))


def _tabulated(given: OffsetsTable, draught_m: float | None) -> tuple[TabulatedForm, list[str]]:
    draught, notes = given.afloat(offsets_draught(draught_m))
    depth = min(given.height, float(given.offsets.z[-1]))
    if draught > depth * (1.0 + 1e-6):
        raise InputError(
            f"{given.source}: at a draught of {draught:g} m the hull is under water. Its top is at "
            f"{depth:g} m."
        )
    return TabulatedForm(given.offsets, min(draught, depth), depth), notes
