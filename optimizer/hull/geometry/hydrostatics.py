"""Upright hydrostatics from a table of offsets, in SI."""

from dataclasses import dataclass

import numpy as np
import numpy.typing as npt

from optimizer.arrays import Array, Number, array
from optimizer.hull.geometry.offsets import Offsets, RisingOffsets, fair_curve

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)


@dataclass(frozen=True)
class Hydrostatics:
    """The moulded hull on an even keel, with an element for each draught.

    KB, BM, BML, LCB and LCF follow the waterplane area in that order, in the axes of the offsets.
    BML is about the centre of flotation, which is NaN where the hull has no waterplane.
    """

    draught: Array
    volume: Array
    wetted_surface: Array
    """This includes the bottom, and the immersed part of a transom or a flat bow."""
    waterplane_area: Array
    buoyancy_height: Array
    metacentric_radius: Array
    longitudinal_radius: Array
    buoyancy_centre: Array
    flotation_centre: Array
    largest_section: Array
    """The greatest immersed area at any station."""


def hydrostatics(offsets: Offsets, draughts: npt.ArrayLike) -> Hydrostatics:
    """The hydrostatics at `draughts` in m, which lie within the table and immerse some hull.

    The integrals are by Gaussian quadrature over the fair surface, and are exact for parabolas.
    """
    levels = np.atleast_1d(array(draughts))
    return Hydrostatics(levels, *np.array([_at(offsets, level) for level in levels]).T)


def sectional_areas(offsets: Offsets, draught: float) -> Array:
    """The immersed area in m² of both sides at each station."""
    z, dz = _gauss(offsets.sides.levels(draught))
    breadth = offsets.sides.at(offsets.x, z).half_breadth
    return array(2.0 * np.vecdot(breadth, _above_bottom(offsets, offsets.x, dz)))


def waterline_ends(offsets: Offsets, draught: float) -> tuple[float, float]:
    """Where the waterline closes: on the line through its last two offsets, or at a dry station."""

    def end(x: Array, y: Array) -> float:
        last = int(np.flatnonzero(y)[-1])
        if last == len(x) - 1:
            return float(x[-1])
        fall = (y[last - 1] - y[last]) / abs(x[last] - x[last - 1]) if last else 0.0
        gap = x[last + 1] - x[last]
        return float(x[last] + gap * y[last] / max(fall * abs(gap), y[last]))

    x = np.union1d(offsets.x, offsets.emergences(draught))
    breadths = offsets.at(x, array([draught])).half_breadth[:, 0]
    if not breadths.any():  # A body that closes at the top has the length of its stations.
        return float(offsets.x[0]), float(offsets.x[-1])
    aft, fore = offsets.over_bottom(draught).tolist()
    return max(end(x[::-1], breadths[::-1]), aft), min(end(x, breadths), fore)


def _gauss(marks: Array) -> tuple[Array, Array]:
    half = 0.5 * np.diff(marks)[:, None]
    return (marks[:-1, None] + half * (1.0 + _NODES)).ravel(), (half * _WEIGHTS).ravel()


def _above_bottom(offsets: Offsets, x: Array, dz: Array) -> Array:
    """The weights `dz` at each `x`, less what lies below a bottom that is not level."""
    if not isinstance(offsets, RisingOffsets):
        return dz
    return array(np.clip(offsets.body.z[0] + np.cumsum(dz) - offsets.profile(x)[:, None], 0.0, dz))


def _bottom_area(offsets: Offsets, x: Array, draught: float) -> Array:
    """The wetted area of one side's flat of bottom, per metre of length at each `x`."""
    if not isinstance(offsets, RisingOffsets):
        return offsets.at(x, offsets.z[:1]).half_breadth[:, 0]
    z, heights = offsets.body.z, offsets.profile(x)
    rows = zip(heights, offsets.body.at(x, z).half_breadth, strict=True)
    breadth = array([np.interp(height, z, row) for height, row in rows])
    return array(breadth * np.hypot(1.0, offsets.profile(x, 1)) * (heights < draught))


def _at(offsets: Offsets, draught: float) -> tuple[Number, ...]:
    """The fields of `Hydrostatics` after the draught, in their order."""
    sides = offsets.sides
    (x, dx), (z, dz) = _gauss(offsets.stations(draught)), _gauss(sides.levels(draught))
    stations, wet = sides.sections(z), _above_bottom(offsets, x, dz)
    waterlines = fair_curve(sides.x, stations)
    breadth = waterlines(x)
    areas = 2.0 * np.vecdot(breadth, wet)
    volume = dx @ areas

    inside = (stations > 0.0) | isinstance(offsets, RisingOffsets)
    flare = fair_curve(sides.x, sides.section_curves(z, 1), inside=inside)(x)
    stretch = np.sqrt(1.0 + waterlines(x, 1) ** 2 + flare**2)
    girth = np.vecdot(np.where(breadth > 0.0, stretch, 0.0), wet)
    sections = 2.0 * np.vecdot(stations, _above_bottom(offsets, sides.x, dz))

    top = offsets.at(x, array([draught])).half_breadth[:, 0]
    waterplane = 2.0 * dx @ top
    flotation = 2.0 * dx @ (x * top) / waterplane if waterplane > 0.0 else np.nan
    return (
        volume,
        2.0 * dx @ (girth + _bottom_area(offsets, x, draught)) + sections[0] + sections[-1],
        waterplane,
        2.0 * dx @ np.vecdot(breadth, z * wet) / volume,
        2.0 / 3.0 * dx @ top**3 / volume,
        2.0 * dx @ ((x - np.nan_to_num(flotation)) ** 2 * top) / volume,
        (x * dx) @ areas / volume,
        flotation,
        sections.max(),
    )
