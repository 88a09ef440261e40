"""Concept-stage estimates of the upright hydrostatics and stability."""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Array, array
from optimizer.hull.particulars import Hull

_LCB_RISE, _BALLAST_VOLUME = 0.059, 0.05
"""At a share t of her draught, a drawn hull's LCB lies 0.059 (1 − CB) (1 − t³) Lpp further forward,
and her volume is 0.05 (1 − t)² above the power law of `at_draught`."""
_TAPER = 0.3
"""Her waterplane has 0.3 (1 − CWP) more longitudinal inertia than a rectangle of its area."""


@dataclass(frozen=True)
class Upright:
    """The hydrostatics on an even keel, in metres. `lcb` and `lcf` are forward of AP."""

    volume: Array
    waterplane_area: Array
    lcb: Array
    lcf: Array
    longitudinal_inertia: Array


def upright(hull: Hull, draught: Array) -> Upright:
    """At any draught up to about the hull's own, by the power law of `at_draught`."""
    share, block = draught / hull.draught, hull.block_coefficient
    fullness = share ** (hull.waterplane_coefficient / block - 1.0)
    volume, area = hull.volume * share * fullness, hull.waterplane_area * fullness
    rise, cube = _LCB_RISE * (1.0 - block) * hull.length_pp, share * share * share
    lcb = hull.length_pp * (0.5 + hull.lcb_pct / 100.0) + rise * (1.0 - cube)
    box = area / hull.beam
    return Upright(
        volume=volume * (1.0 + _BALLAST_VOLUME * (1.0 - share) ** 2),
        waterplane_area=area,
        lcb=lcb,
        lcf=lcb - 3.0 * rise * cube * block / hull.waterplane_coefficient,
        longitudinal_inertia=area * box**2 / 12.0 * (1.0 + _TAPER * (1.0 - box / hull.length_pp)),
    )


def buoyancy_height(hull: Hull) -> Array:
    """The height KB of the centre of buoyancy in m.

    It is exact for a volume that follows a power of the draught, as `at_draught` takes it.
    """
    waterplane = hull.waterplane_coefficient
    return hull.draught * waterplane / (waterplane + hull.block_coefficient)


def metacentric_radius(hull: Hull) -> Array:
    """The metacentric radius BM in m. It is exact for a parabolic waterline of any order."""
    full = hull.waterplane_coefficient_wl
    inertia = 0.5 * full**3 / ((1.0 + full) * (1.0 + 2.0 * full))
    return array(inertia * hull.length_wl * hull.beam**3 / hull.volume)


def lighter_radius(hull: Hull, afloat: Hull) -> Array:
    """BM of a hull that is `afloat` at a share t of her draught, near the design draught.

    A fine drawn hull's waterline shortens where `at_draught` narrows it, which leaves her
    (0.85 − CB) (1 − t) more.
    """
    more = (0.85 - hull.block_coefficient) * (1.0 - afloat.draught / hull.draught)
    return metacentric_radius(afloat) * (1.0 + more)


def roll_period(hull: Hull, metacentric_height: Array) -> Array:
    """Natural roll period in seconds, by the weather criterion of the 2008 Intact Stability Code.

    An unstable ship has no period, so it is given that of a GM of one centimetre.
    """
    gyration = 0.373 + 0.023 * hull.beam_draught - 0.043 * hull.length_wl / 100.0
    return array(2.0 * gyration * hull.beam / np.sqrt(np.maximum(metacentric_height, 0.01)))
