"""The wave resistance of hulls given as offsets, by Michell's integral."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from os import PathLike
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.interpolate import CubicSpline

from optimizer.arrays import Array
from optimizer.errors import InputError
from optimizer.files.bundled import Source
from optimizer.files.offsets.table import load_offsets
from optimizer.files.tables.read_as import Read, read_as
from optimizer.hull.geometry.hydrostatics import hydrostatics
from optimizer.hull.geometry.offsets import Offsets
from optimizer.inputs.base import Allowed
from optimizer.inputs.offsets import OffsetsTable
from optimizer.inputs.vessel.water import WaterInput
from optimizer.resistance.michell import ThinBody, thinness, wave_resistance
from optimizer.studies.arguments import distinct_numbers, offsets_draught
from optimizer.studies.lines.tables import hydrostatic_table
from optimizer.studies.range_wording import range_sentences
from optimizer.units import FOOT, GRAVITY, KILO, KNOT

FROUDES = tuple(np.round(np.linspace(0.15, 0.6, 19), 3))
SPEED_LENGTH = float(np.sqrt(GRAVITY * FOOT) / KNOT)
"""V/√L, in knots over the root of the length in feet, at a Froude number of 1."""
_MOST_HULLS = 12
_CURVE_POINTS = 90


@dataclass(frozen=True, eq=False)
class WaveHull:
    """One hull at its draught."""

    name: str
    offsets: Offsets
    """Its immersed part, faired onto close stations and waterlines."""
    draught: float
    density: float
    hydrostatics: pd.DataFrame
    """A row for each fifth of the immersion, ending with the draught."""

    @property
    def length(self) -> float:
        """The immersed length in metres, on which the Froude number is taken."""
        return float(np.ptp(self.offsets.x))

    @property
    def body(self) -> ThinBody:
        offsets = self.offsets
        depth, breadth = self.draught - offsets.z[::-1], offsets.half_breadth[:, ::-1]
        return ThinBody(x=offsets.x, depth=depth, half_breadth=breadth)

    def table(self, froude: Array) -> pd.DataFrame:
        speed = froude * np.sqrt(GRAVITY * self.length)
        force = wave_resistance([self.body], speed, density=self.density)
        surface = self.hydrostatics["wetted_surface_m2"].iloc[-1]
        left = [reading.range.name for reading in thinness(self.body) if reading.outside]
        return pd.DataFrame(
            {
                "froude": froude,
                "wave_kn": force / KILO,
                "wave_coefficient": force / (0.5 * self.density * speed**2 * surface),
                "speed_knots": speed / KNOT,
                "speed_length_ratio": SPEED_LENGTH * froude,
                "hull": self.name,
                "warnings": ";".join(left),
            }
        )


@dataclass(frozen=True, eq=False)
class Waves:
    """The wave resistance of one hull, or of several side by side."""

    table: pd.DataFrame
    """A row for each hull and Froude number."""
    hulls: tuple[WaveHull, ...]
    warnings: tuple[str, ...]
    files: tuple[Path, ...]

    @property
    def hydrostatics(self) -> pd.DataFrame:
        """The hydrostatics of each hull, up to its draught."""
        tables = [hull.hydrostatics.assign(hull=hull.name) for hull in self.hulls]
        return pd.concat(tables, ignore_index=True)

    @cached_property
    def curves(self) -> pd.DataFrame:
        """`table` at close Froude numbers, over its span or, if that is narrow, around it."""
        low, high = self.table["froude"].min(), self.table["froude"].max()
        spare = max(1.0, np.sqrt(1.5 * low / high))
        froude = np.geomspace(low / spare, high * spare, _CURVE_POINTS)
        return pd.concat([hull.table(froude) for hull in self.hulls], ignore_index=True)

    @cached_property
    def crossings(self) -> pd.DataFrame:
        """The Froude numbers within `curves` at which two hulls have equal resistance."""
        rows = []
        for (first, one), (second, other) in combinations(
            self.curves.groupby("hull", sort=False), 2
        ):
            excess = np.log(one["wave_kn"].to_numpy() / other["wave_kn"].to_numpy())
            if np.abs(excess).max() > 1e-9:
                curve = CubicSpline(one["froude"].to_numpy(), excess)
                for froude in curve.roots(extrapolate=False):
                    order = (first, second) if curve(froude, 1) > 0.0 else (second, first)
                    rows.append((froude, SPEED_LENGTH * froude, *order))
        columns = ["froude", "speed_length_ratio", "better_below", "better_above"]
        return pd.DataFrame(sorted(rows), columns=columns)


def waves(
    offsets: Source | pd.DataFrame | Sequence[Source | pd.DataFrame],
    *,
    draught_m: float | None = None,
    froude: float | Sequence[float] | Array | None = None,
    density_kg_m3: float | None = None,
    read: Read = (),
) -> Waves:
    """Thin-ship wave resistance in deep water, of one or several tables of offsets or meshes.

    draught_m: the waterline's z; by default each file's own waterline, or the top of its table.
    froude: on the immersed length; by default 0.15 to 0.6.
    density_kg_m3: by default that of sea water at 15 °C.
    read: settles a heading, as in {"Spant": "x_m"}, or how a hull lies, as in {"unit": "mm",
        "forward": "-x", "up": "y", "half": "yes"}.
    """
    sources = [offsets] if isinstance(offsets, str | PathLike | pd.DataFrame) else list(offsets)
    if not 1 <= len(sources) <= _MOST_HULLS:
        raise InputError(f"There are {len(sources)} tables of offsets. Give 1 to {_MOST_HULLS}.")
    froudes = distinct_numbers("froude", FROUDES if froude is None else froude, Allowed(0.05, 3))
    density = float(WaterInput().properties().density)
    if density_kg_m3 is not None:
        density = float(distinct_numbers("density_kg_m3", density_kg_m3, Allowed(950, 1100))[0])
    with read_as(read):
        tables = [load_offsets(source) for source in sources]
    afloat = [(table, *table.afloat(offsets_draught(draught_m))) for table in tables]
    hulls = _with_distinct_names(
        [_immersed(table, draught, density) for table, draught, _ in afloat]
    )
    warnings = [text for hull in hulls for text in _hull_warnings(hull)]
    warnings += [note for *_, notes in afloat for note in notes]
    return Waves(
        table=pd.concat([hull.table(froudes) for hull in hulls], ignore_index=True),
        hulls=hulls,
        warnings=tuple(warnings),
        files=tuple(path for table in tables for path in table.files),
    )


def _immersed(table: OffsetsTable, draught: float, density: float) -> WaveHull:
    offsets = table.offsets
    top = min(draught, offsets.z[-1])
    wet = offsets.immersed(top, stations=160, waterlines=40)
    found = hydrostatics(offsets, np.round(np.linspace(offsets.keel, top, 6)[1:], 9))
    return WaveHull(
        name=table.name,
        offsets=wet,
        draught=draught,
        density=density,
        hydrostatics=hydrostatic_table(found, length=float(np.ptp(wet.x)), density=density),
    )


def _with_distinct_names(hulls: list[WaveHull]) -> tuple[WaveHull, ...]:
    """Add a number to the name of each hull that shares it with another."""
    names = [hull.name for hull in hulls]
    return tuple(
        replace(hull, name=f"{hull.name} ({place})") if names.count(hull.name) > 1 else hull
        for place, hull in enumerate(hulls, start=1)
    )


def _hull_warnings(hull: WaveHull) -> list[str]:
    warnings = range_sentences(thinness(hull.body))
    breadth = hull.offsets.half_breadth
    if breadth[0].max() > 0.05 * breadth.max():
        warnings.append(
            "The first station has breadth under water. It is taken as a dry transom, whose "
            "hydrostatic drag is not counted."
        )
    return [f"{hull.name}: {warning}" for warning in warnings]
