"""A hull that is given by its offsets, and that can be drawn and meshed as a `Form` can."""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from optimizer.arrays import Array, array
from optimizer.hull.geometry.brief import Brief
from optimizer.hull.geometry.form import Form
from optimizer.hull.geometry.hydrostatics import (
    Hydrostatics,
    hydrostatics,
    sectional_areas,
    waterline_ends,
)
from optimizer.hull.geometry.offsets import Offsets, RisingOffsets

_PARALLEL = 0.9995
"""A section with this share of the largest area belongs to the parallel middle body."""


@dataclass(frozen=True)
class TabulatedForm:
    """The fair surface through a `table`, up to a flat deck at `depth`."""

    table: Offsets
    draught: float
    depth: float
    length_pp: float | None = None
    """If it is not given, the fore perpendicular is at the forward end of the waterline."""
    forecastle = 3.0
    """There is none, as for a `Form` whose forecastle begins at the stem."""

    @cached_property
    def close_offsets(self) -> Offsets:
        return self.table.immersed(self.depth, stations=240, waterlines=80)

    @cached_property
    def immersed(self) -> Offsets:
        return self.table.immersed(self.draught, stations=160, waterlines=40)

    @cached_property
    def afloat(self) -> Hydrostatics:
        return hydrostatics(self.table, self.draught)

    @cached_property
    def brief(self) -> Brief:
        """The measured particulars."""
        found, (stern, stem) = self.afloat, waterline_ends(self.table, self.draught)
        length, waterline = self.length_pp or stem, stem - stern
        beam, z = 2.0 * float(self.immersed.half_breadth.max()), self.immersed.z
        bulb = 2.0 * self.half_breadth(array(length), z) * (self.immersed.x[-1] > length)
        bulb_area = float(np.trapezoid(bulb, z))
        return Brief(
            length_pp=length,
            length_wl=waterline,
            beam=beam,
            draught=self.draught,
            depth=self.depth,
            block_coefficient=found.volume.item() / (length * beam * self.draught),
            midship_coefficient=found.largest_section.item() / (beam * self.draught),
            waterplane_coefficient=found.waterplane_area.item() / (waterline * beam),
            lcb_pct=100.0 * found.buoyancy_centre.item() / length - 50.0,
            transom_area=float(sectional_areas(self.table, self.draught)[0]),
            bulb_area=bulb_area,
            bulb_height=float(np.trapezoid(bulb * z, z)) / (bulb_area or 1.0),
            length_overall=float(np.ptp(self.ends)),
        )

    @property
    def ends(self) -> tuple[float, float]:
        return float(self.close_offsets.x[0]), float(self.close_offsets.x[-1])

    @cached_property
    def middle(self) -> tuple[float, float]:
        areas = sectional_areas(self.close_offsets, self.draught)
        full = self.close_offsets.x[areas >= _PARALLEL * areas.max()]
        return float(full[0]), float(full[-1])

    @property
    def transom_foot(self) -> float:
        sides = self._sides
        solid = sides.half_breadth[0] > 0.0
        foot = max(sides.z[np.argmax(solid)], self.table.bottom(sides.x)[0])
        return min(float(foot), self.depth) if solid.any() else self.depth

    def profile(self, z: Array) -> tuple[Array, Array]:
        """Where each waterline ends, aft and forward. A keel's ends are those just above it."""
        close = self._sides
        solid = close.half_breadth > 0.0
        levels, last = solid.any(axis=0), close.x.size - 1
        aft = close.x[np.maximum(solid.argmax(axis=0) - 1, 0)]
        fore = close.x[np.minimum(last - solid[::-1].argmax(axis=0) + 1, last)]
        stern, stem = (array(np.interp(z, close.z[levels], end[levels])) for end in (aft, fore))
        if isinstance(self.table, RisingOffsets):
            aft, fore = array([self.table.over_bottom(height) for height in z]).T
            stern, stem = np.maximum(stern, aft), np.minimum(stem, fore)
        return np.minimum(stern, self.middle[0]), np.maximum(stem, self.middle[1])

    def waterline_ends(self, z: Array) -> Array:
        """As `profile`, but between the stations, where each waterline would close."""
        return array([waterline_ends(self.table, height) for height in z]).T

    def half_breadth(self, x: Array, z: Array) -> Array:
        """The half-breadth in m at points that broadcast. It is 0 beyond the table."""
        points = np.stack(np.broadcast_arrays(x, z), axis=-1)
        close = self.close_offsets
        inside = np.clip(points, (close.x[0], close.z[0]), (close.x[-1], close.z[-1]))
        near = np.abs(points - inside).max(axis=-1) <= 1e-9 * np.ptp(close.x)
        near &= points[..., 1] >= self.table.bottom(inside[..., 0])
        return np.where(near, self._surface(inside).reshape(near.shape), 0.0)

    def side(self, along: Array, z: Array) -> Array:
        """The port side by waterline, point and axis, with `along` as for a `Form`."""
        stern, stem = (end[:, None] for end in self.profile(z))
        (aft, fore), parts = self.middle, np.clip(along - array([[0.0], [1.0], [2.0]]), 0.0, 1.0)
        x = stern + (aft - stern) * parts[0] * (0.3 + 0.7 * parts[0]) + (fore - aft) * parts[1]
        x = x + (stem - fore) * np.sin(0.5 * np.pi * parts[2])
        heights = np.broadcast_to(z[:, None], x.shape)
        return np.stack([x, self.half_breadth(x, heights), heights], axis=-1)

    def offsets(self, x: Array, z: Array) -> Offsets:
        return self.table.at(x, z)

    @cached_property
    def _sides(self) -> Offsets:
        close = self.close_offsets
        return close.body.at(close.x, close.z) if isinstance(close, RisingOffsets) else close

    @cached_property
    def _surface(self) -> "RegularGridInterpolator[np.float64]":
        close = self._sides
        return RegularGridInterpolator((close.x, close.z), close.half_breadth)


AnyForm: TypeAlias = Form | TabulatedForm
