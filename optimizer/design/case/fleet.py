"""The level of the built fleet: what ships of a type, a size and a year add to the methods.

The constants are in data/fleet_level.toml. `studies.validation.fleet_fit` fits them to
data/built_ships.csv.
"""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.data import settings
from optimizer.hull.particulars import Hull
from optimizer.inputs.vessel.methods import Methods
from optimizer.resistance.methods import PUBLISHED
from optimizer.validity import Range, Reading

_TURN, _TURN_YEARS = 2013.0, 1.5
"""Ships changed with the EEDI, in 2013. That most of the change took six years is assumed."""
_USUAL_VOLUME = 100_000.0
"""A constant that grows with size is given for a ship that displaces so many m³."""
_VOLUMES = (30_000.0, 450_000.0)
"""The smallest and largest built ships displace so many m³. Beyond them the level is held."""
ALLOWANCES = ("allowance", "allowance_change", "allowance_growth")

_BEYOND = "Power and weights are less certain, as no built ship in their fit is like this one."
RANGES = (
    Range("fleet", "length_pp_m", 150.0, 355.0, _BEYOND),
    Range("fleet", "block_coefficient", 0.72, 0.91, _BEYOND),
)


def modernity(year: Number) -> Array:
    """Rises smoothly from 0 for the ships of the 2000s to 1 for today's, and then stays there."""
    return array(1.0 / (1.0 + np.exp((_TURN - year) / _TURN_YEARS)))


@dataclass(frozen=True)
class Fleet:
    """Ships of one type. Each `hull` is at its summer draught.

    A `_change` is what today's ships add to those of the 2000s, and a `_growth` is for each unit
    of the logarithm of displacement.
    """

    modernity: Array
    diameter_slope: Array
    diameter_m: Array
    diameter_change_m: Array
    overhang_m: Array
    overhang_change_m: Array
    allowance: Array
    """An addition to CA, in thousandths, for all that makes real ships need less power."""
    allowance_change: Array
    allowance_growth: Array
    steel_coefficient: Array
    steel_growth: Array
    steel_curvature: Array
    """Small ships are heavy for their deckhouse and least scantlings, and VLCCs for bulkheads."""
    hopper_ratio: Array
    """A hopper tank's width over the beam. That of a bulk carrier is assumed, and not fitted."""
    hatch_m: Array
    hatch_ratio: Array
    """A hatchway is `hatch_m` wide, and this share of the beam more."""
    stools_m3: Array
    """What stools, corrugations and cofferdams take from the cargo space."""
    density_t_m3: Array
    density_growth: Array

    def diameter(self, draught: Array) -> Array:
        """The propeller's diameter in metres, from the summer draught."""
        return self.diameter_slope * draught + self.diameter_m + self._now(self.diameter_change_m)

    @property
    def overhang(self) -> Array:
        """The length overall less Lpp, in metres."""
        return self.overhang_m + self._now(self.overhang_change_m)

    def correlation_allowance(self, hull: Hull) -> Array:
        """What is added to the method's CA."""
        growth = self.allowance_growth * _size(hull)
        return (self.allowance + self._now(self.allowance_change) + growth) / 1000.0

    def steel(self, hull: Hull) -> Array:
        """The coefficient K of Watson and Gilfillan's steel weight."""
        size = _size(hull)
        trend = size * (self.steel_growth + self.steel_curvature * size)
        return array(self.steel_coefficient * np.exp(trend))

    def density(self, hull: Hull) -> Array:
        """The density of the cargo that just fills the tanks or holds, in t/m³."""
        return array(self.density_t_m3 * np.exp(self.density_growth * _size(hull)))

    def _now(self, change: Array) -> Array:
        return self.modernity * change


def fleet_of(ship_type: str, year: int, methods: Methods) -> Fleet:
    """An allowance is fitted for each published method and wake model. A series table has none."""
    level = dict(settings("fleet_level")[ship_type])
    by_wake = level.pop("allowances").get(methods.resistance, {})
    level |= dict(zip(ALLOWANCES, by_wake.get(methods.interaction, (0.0,) * 3), strict=True))
    return Fleet(modernity(year), **{name: array(value) for name, value in level.items()})


def is_fitted_on(resistance_method: str) -> bool:
    return resistance_method in PUBLISHED


def readings(hull: Hull) -> tuple[Reading, ...]:
    return tuple(map(Reading, RANGES, (hull.length_pp, hull.block_coefficient)))


def _size(hull: Hull) -> Array:
    return array(np.log(np.clip(hull.volume, *_VOLUMES) / _USUAL_VOLUME))
