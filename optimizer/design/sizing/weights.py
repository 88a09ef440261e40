"""The groups of the lightship, and the deadweight that is not cargo, in tonnes.

Outfit and machinery are by Watson and Gilfillan (1977). Lengths are in metres and powers in kW.
"""

import numpy as np

from optimizer.arrays import Array, array
from optimizer.design.case.tables import Case
from optimizer.design.powering.engine import PowerPlant
from optimizer.hull.particulars import Hull
from optimizer.hull.steel import STEEL_METHODS
from optimizer.units import DAY, HOUR
from optimizer.validity import Range, Reading

_ASSUMED = "The steel weight is likely too low, as its formula leaves its assumed range."
RANGES = (
    Range("steel", "length_depth", high=15.0, meaning=_ASSUMED),
    Range("steel", "length_pp_m", high=420.0, meaning=_ASSUMED),
)
_OUTFIT_LENGTHS, _OUTFIT_T_M2 = (150.0, 300.0), (0.28, 0.17)
"""A tanker's outfit, in tonnes a square metre of Lpp × B, at two lengths."""


def steel(case: Case, hull: Hull, depth: Array) -> Array:
    if (coefficient := case.weights.steel_coefficient) is None:
        coefficient = case.built.steel(hull)
    method = STEEL_METHODS[case.weights.steel_method]
    return method.weight(hull, depth, coefficient) * case.calibration.steel_factor


def outfit(case: Case, hull: Hull) -> Array:
    rate = case.weights.outfit_t_m2
    if rate is None:
        rate = np.interp(hull.length_pp, _OUTFIT_LENGTHS, _OUTFIT_T_M2)
    return array(rate * hull.length_pp * hull.beam * case.calibration.outfit_factor)


def machinery(case: Case, plant: PowerPlant) -> Array:
    """The weight by Watson's power law in MCR, or in proportion to the nominal rating."""
    if case.weights.machinery_method == "watson":
        estimate = 0.72 * plant.mcr**0.78
    else:
        estimate = case.weights.machinery_t_kw * (plant.mcr / case.margins.derating_ratio)
    return array(estimate * case.calibration.machinery_factor)


def bunkers(case: Case, plant: PowerPlant, *, ncr: Array, deadweight: Array) -> Array:
    """Fuel for the range at the service speed and for one round trip's ports, with the reserve."""
    voyage = case.voyage
    reach = voyage.round_trip_nm if voyage.range_nm is None else voyage.range_nm
    days = reach / (DAY / HOUR * case.design.speed_knots)
    needed = plant.at_sea(ncr) * days + plant.in_port(voyage, deadweight)
    return needed * (1.0 + voyage.fuel_reserve_pct / 100.0)


def stores(case: Case, deadweight: Array) -> Array:
    """The stores as given, or else Parsons and Scott's (2004) miscellaneous deadweight."""
    if case.weights.stores_t is None:
        return 2.0 * np.sqrt(np.maximum(deadweight, 0.0))
    return case.weights.stores_t


def readings(hull: Hull, depth: Array) -> tuple[Reading, ...]:
    return tuple(map(Reading, RANGES, (hull.length_pp / depth, hull.length_pp)))
