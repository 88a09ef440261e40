"""A user's offsets, checked and brought to one side of a hull with z above its keel."""

from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

import numpy as np
import pandas as pd

from optimizer.arrays import Array, array
from optimizer.errors import InputError
from optimizer.hull.geometry.offsets import Offsets

_SIDES_AGREE = 1e-3
"""Port and starboard may differ by this share of the greatest half-breadth."""
_STERN_FROM_ZERO, _KEEL_FROM_ZERO = 0.25, 0.1
"""A stern or a keel that is this share of the hull's extent from zero is not at the origin."""
_DOUBTFUL_BOTTOM = 0.01
"""The user is told if a flat bottom in place of a V would add this share to the volume."""


class Stance(Enum):
    UPRIGHT = auto()
    UPSIDE_DOWN = auto()
    UNCLEAR = auto()


def stance(waterplanes: Array) -> Stance:
    """Which way up a hull is, by the areas of its waterplanes at even steps of height.

    Those of a ship grow upwards. Small ones at either end, of a keel or a deckhouse, do not count.
    """
    body = np.flatnonzero(waterplanes >= 0.5 * waterplanes.max())
    heights = body[0] + np.ptp(body) * array([0.1, 0.5, 0.9])
    low, middle, high = np.interp(heights, np.arange(waterplanes.size), waterplanes)
    if high >= 0.98 * low:
        return Stance.UPRIGHT
    widest_below = waterplanes[: body[0]].sum() <= 0.1 * waterplanes.sum()
    falls = low >= middle >= high and low > 1.001 * middle
    return Stance.UPSIDE_DOWN if widest_below and falls else Stance.UNCLEAR


@dataclass(frozen=True)
class OffsetsTable:
    """A hull as a user gave it, in metres, with z above the keel."""

    points: tuple[Array, Array, Array]
    """The x, z and half-breadth from which `offsets` are gridded."""
    offsets: Offsets
    height: float
    """The height up to which every station is described."""
    waterline: float | None
    """The draught, if the file gives one or measures its heights from the waterline."""
    datum: float
    """The height of the file's own zero."""
    source: str
    """How an error message names it."""
    files: tuple[Path, ...]
    bundled: bool
    notes: tuple[str, ...]

    @property
    def name(self) -> str:
        """The name of the file, or of its folder for the offsets.csv that `lines` writes."""
        stem = Path(self.source).stem
        folder = self.files[0].resolve().parent.name if self.files and stem == "offsets" else ""
        return folder or stem

    def afloat(self, asked: float | None) -> tuple[float, list[str]]:
        """The draught for a user's `draught_m`, or for none, and what they should be told."""
        z, notes = self.offsets.z, list(self.notes)
        slack = 1e-6 * np.ptp(z)
        draught = self.waterline or min(self.height, z[-1])
        if asked is not None:
            # It is a height in the file's own axes, unless the file has no such height.
            draught = asked + self.datum if asked + self.datum <= self.height + slack else asked
        elif self.waterline is None and not self.bundled:
            notes.append(
                f"{self.name}: no draught is given, so the hull floats at the top of its offsets, "
                f"{draught:g} m."
            )
        if self.datum:
            notes.append(
                f"{self.source}: the keel is at z = {-self.datum:g} m. The results measure heights "
                f"from it, and the hull floats at a draught of {draught:g} m."
            )
        if draught > self.height + slack:
            raise InputError(
                f"{self.source}: the draught of {draught:g} m is above the offsets, which describe "
                f"the hull up to z_m = {self.height:g}."
            )
        if draught < self.offsets.keel + 100.0 * slack:
            raise InputError(
                f"{self.source}: a draught of {draught:g} m leaves the hull dry. Its keel is at "
                f"z_m = {self.offsets.keel:g}."
            )
        return float(draught), notes


def checked_points(
    x: Array, z: Array, half_breadth: Array
) -> tuple[tuple[Array, Array, Array], float, list[str]]:
    """The points on one side and above the keel, the height of their zero, and what was assumed.

    They come in metres, with NaN for a blank.
    """
    notes: list[str] = []
    if np.isnan(half_breadth).all():
        raise InputError("half_breadth_m is empty everywhere.")
    lowest = z[np.isfinite(half_breadth)].min()
    if _is_first_waterline(lowest, z):
        x, z, half_breadth = (values[z >= lowest] for values in (x, z, half_breadth))
    x, z, y = _one_side(*_without_blanks(x, z, half_breadth, notes))
    if _is_first_waterline(z.min(), z):
        stations = np.unique(x[z == z.min()])
        x, z, y = down_to_bottom(x, z, y, stations, np.zeros_like(stations), notes)
    elif z.min() > 0.0 and y.any():
        notes.append(f"there is no hull below z = {z.min():g} m. Draughts are from z = 0.")
    if abs(x.min()) > _STERN_FROM_ZERO * np.ptp(x):
        notes.append(f"the stern is at x = {x.min():g} m. The results measure x from it.")
        x = x - x.min()
    datum = float(-z.min()) if -z.min() > _KEEL_FROM_ZERO * np.ptp(z) else 0.0
    if z.min() < 0.0 and not datum:
        notes.append(f"the keel is at z = {z.min():g} m. Heights stay measured from z = 0.")
    return (x, z + datum, y), datum, notes


def down_to_bottom(
    x: Array, z: Array, y: Array, stations: Array, feet: Array, notes: list[str]
) -> tuple[Array, Array, Array]:
    """The points, and one more where each of `stations` meets its bottom at the height `feet`."""
    added = []
    for station, foot in zip(stations, feet, strict=True):
        heights, first = np.unique(z[x == station], return_index=True)
        if heights.size and foot < heights[0]:
            added.append((station, foot, _flat(heights, y[x == station][first], foot)))
    more = array(added).reshape(-1, 3).T
    if more[2].any():
        notes.append(
            "the offsets do not give the breadth of the bottom. Each section is carried down to it "
            f"along its three lowest offsets, which gives a flat up to {2 * more[2].max():.4g} m "
            "wide."
        )
    return np.append(x, more[0]), np.append(z, more[1]), np.append(y, more[2])


def doubtful_bottom(offsets: Offsets) -> list[str]:
    """A sentence if sections go from no breadth to so much that they may have a flat bottom."""
    x, z, breadth = offsets.x, offsets.z, offsets.half_breadth
    wet = np.argmax(breadth > 0.0, axis=1)
    dry, first = np.maximum(wet - 1, 0), breadth[np.arange(x.size), wet]
    flat = array([_flat(z[a:], row[a:], z[b]) for row, a, b in zip(breadth, wet, dry, strict=True)])
    lost = np.where(flat > 0.75 * first, 0.5 * flat * (z[wet] - z[dry]), 0.0)
    if np.trapezoid(lost, x) <= _DOUBTFUL_BOTTOM * np.trapezoid(np.trapezoid(breadth, z), x):
        return []
    at = np.argmax(lost)
    return [
        f"at x = {x[at]:g} m the hull is drawn as a V from z = {z[dry[at]]:g} to {z[wet[at]]:g} m. "
        "If its bottom is flat, begin each station with the height and half-breadth of that flat."
    ]


def _flat(heights: Array, breadths: Array, foot: float) -> float:
    """The half-breadth at `foot` of the parabola through a section's lowest offsets."""
    above, lowest = heights[:3] - foot, breadths[:3]
    flat = np.linalg.solve(np.vander(above), lowest)[-1] if above.size > 1 else 0.0
    return float(min(flat, breadths[0])) if flat > 0.02 * breadths[0] else 0.0


def _is_first_waterline(height: float, z: Array) -> bool:
    """Whether `height` is about one step of the waterlines above a baseline that is left out."""
    above = np.unique(z[z > height])
    return above.size > 1 and 0.0 < height <= 1.5 * (above[0] - height) and z.min() >= 0.0


def _without_blanks(x: Array, z: Array, y: Array, notes: list[str]) -> tuple[Array, Array, Array]:
    """A blank is outside the hull, unless its waterline is empty or has breadth on both sides."""
    solid = pd.Series(np.where(np.abs(y) > 0.0, x, np.nan)).groupby(z)
    gaps = np.isnan(y) & (array(solid.transform("min")) < x) & (x < array(solid.transform("max")))
    gaps |= (z > z.min()) & (array(pd.Series(y).groupby(z).transform("count")) == 0)
    if gaps.any():
        notes.append(
            f"a gap in a waterline, as at x = {x[gaps][0]:g} m and z = {z[gaps][0]:g} m, is left "
            "to the other offsets of its station. Write 0 where there is no hull."
        )
    solid = pd.Series(np.where(np.abs(y) > 0.0, z, np.nan)).groupby(x)
    within = (array(solid.transform("min")) < z) & (z < array(solid.transform("max")))
    # A table that writes its zeros has no need of blanks.
    if (odd := np.isnan(y) & ~gaps & (within | (y == 0.0).any())).any():
        notes.append(
            f"a blank is taken as outside the hull, also at x = {x[odd][0]:g} m and "
            f"z = {z[odd][0]:g} m."
        )
    return x[~gaps], z[~gaps], np.nan_to_num(y[~gaps])


def _one_side(x: Array, z: Array, y: Array) -> tuple[Array, Array, Array]:
    """Points of either side, or of both where they mirror each other."""
    negative, positive = np.count_nonzero(y < 0.0), np.count_nonzero(y > 0.0)
    if not negative or not positive:
        return x, z, np.abs(y)
    if 4 * min(negative, positive) < max(negative, positive):
        odd = int(np.argmin(y) if negative < positive else np.argmax(y))
        raise InputError(
            f"half_breadth_m = {y[odd]:g} at x = {x[odd]:g} m and z = {z[odd]:g} m has the "
            "other sign than most. Give one side of the hull, or the whole of both."
        )
    sides = pd.DataFrame({"x": x, "z": z, "y": np.abs(y), "side": np.sign(y)}).query("y > 0")
    widest = sides.pivot_table("y", ["x", "z"], "side", aggfunc="max")
    apart = (widest[1.0] - widest[-1.0]).abs()
    if apart.max() > _SIDES_AGREE * np.abs(y).max():
        at_x, at_z = widest.index[int(np.nanargmax(apart))]
        raise InputError(
            f"the two sides differ by {apart.max():.4g} m at x = {at_x:g} m and z = {at_z:g} m. "
            "Only a symmetric hull can be computed: give the side to use."
        )
    mean = widest.mean(axis=1).reindex(pd.MultiIndex.from_arrays([x, z]), fill_value=0.0)
    return x, z, array(mean)
