"""Guldhammer and Harvald's (1974) method, as Kristensen and Luetzen (2013) bring it up to date.

Both were seen only in transcriptions. Units are SI, and lengths and coefficients are on the
waterline. The correction for the centre of buoyancy is left out, as its one transcription never
acts. `RANGES` says where the method holds.
"""

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.hull.particulars import Hull
from optimizer.resistance.components import Resistance, without_form_factor
from optimizer.resistance.friction import froude_number, ittc_1957, reynolds_number
from optimizer.units import TONNE
from optimizer.validity import Failure, Range, Reading
from optimizer.water import Water

_BEYOND = "The resistance is less certain, as Guldhammer and Harvald's diagrams end short of this."
RANGES = (
    Range("guldhammer_harvald", "length_volume_ratio", 4.0, 8.0, _BEYOND),
    Range("guldhammer_harvald", "prismatic_coefficient", 0.50, 0.80, _BEYOND),
    Range("guldhammer_harvald", "froude", 0.15, 0.33, _BEYOND),
)

_BULB_RATIOS = (0.02, 0.04)
"""A bulb's gain starts, and is whole, at these shares of the midship section. Both are assumed."""
_AIR_VOLUMES, _AIR = (60e3, 70e3, 215e3, 245e3), (0.07e-3, 0.05e-3, 0.05e-3, 0.04e-3)
"""Kristensen's CAA steps at 55,000 and 200,000 t deadweight. Each step is spread over the volumes
that such ships displace, so that the weights need not be known and a search meets no jump."""


class GuldhammerHarvald:
    """The method for a batch of hulls. `allowance` is added to the method's own CA."""

    def __init__(self, hull: Hull, summer: Hull, *, allowance: Number = 0.0) -> None:
        self._hull = hull
        section = summer.beam * summer.draught * summer.midship_coefficient
        self._bulb = np.interp(summer.bulb_area / section, _BULB_RATIOS, (0.0, 1.0))
        self._allowance = still_air(summer) + allowance

    def at(self, speed: Array, water: Water) -> Resistance:
        """The resistance in newtons at `speed` in m/s."""
        hull, froude = self._hull, froude_number(speed, self._hull.length_wl)
        bare = sum(residuary_terms(hull.length_volume_ratio, hull.prismatic_coefficient_wl, froude))
        corrections = 0.16 * (hull.beam_draught - 2.5) + self._bulb * bulb_correction(froude)
        decades = np.log10(water.density * hull.volume / TONNE)
        own = np.maximum(0.5 * decades - 0.1 * decades**2, -0.1)
        return without_form_factor(
            hull,
            pressure=0.5 * water.density * speed**2,
            surface=hull.wetted_surface,
            friction=ittc_1957(reynolds_number(speed, hull.length_wl, water.viscosity)),
            residuary=(bare + corrections) / 1000.0,
            allowance=own / 1000.0 + self._allowance,
        )

    def readings(self, speed: Array) -> tuple[Reading, ...]:
        hull, froude = self._hull, froude_number(speed, self._hull.length_wl)
        values = (hull.length_volume_ratio, hull.prismatic_coefficient_wl, froude)
        return tuple(map(Reading, RANGES, values))

    def failures(self) -> tuple[Failure, ...]:
        return ()


def residuary_terms(m: Array, cp: Array, fn: Array) -> tuple[Array, Array, Array, Array]:
    """Guldhammer's E, G, H and K, whose sum is 1000 CR of the diagrams. `m` is L over ∇^(1/3)."""
    slow = 1.35 - 0.23 * m + 0.012 * m**2 + 1.5 * fn**1.8 + 0.0011 * m**9.1 * fn ** (2.0 * m - 3.7)
    e = slow * (0.98 + 2.5 / (m - 2.0) ** 4) + (m - 5.0) ** 4 * (fn - 0.1) ** 4
    g = (7.0 - 0.09 * m**2) * (5.0 * cp - 2.5) ** 2 / (600.0 * (fn - 0.315) ** 2 + 1.0) ** 1.5
    h = np.exp(80.0 * (fn - 0.04 - 0.59 * cp - 0.015 * (m - 5.0)))
    return e, g, h, 180.0 * fn**3.7 * np.exp(20.0 * cp - 16.0)


def bulb_correction(froude: Array) -> Array:
    """What a bulb adds to 1000 CR of a tanker or a bulk carrier, by Kristensen."""
    return np.maximum(-0.1 - 1.6 * froude, -0.4)


def still_air(summer: Hull) -> Array:
    """The drag of still air as a coefficient on the wetted surface, by Kristensen."""
    return array(np.interp(summer.volume, _AIR_VOLUMES, _AIR))
