"""EEDI, minimum propulsion power and CII, in the rules' own units: kW, tonnes, knots, grams.

The sources are MARPOL Annex VI, MEPC.364(79), MEPC.232(65) as amended, and the carbon intensity
guidelines with MEPC.355(78) and MEPC.400(83).
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Array, Mask, Number, array
from optimizer.validity import Range

EEDI_LOAD = 0.75
CII_RATINGS = ("A", "B", "C", "D", "E")
FULL_SIZE = 20_000.0
"""The deadweight from which minimum power applies, and the EEDI's whole reduction."""
RANGE = Range(
    "imo",
    "deadweight_t",
    low=FULL_SIZE,
    meaning="A ship this small has no minimum power, and a milder EEDI limit or none. A rule that "
    "applies only to larger ships is not checked, even if the scenario enforces it.",
)

_PHASE_STARTS = {3: (2025, 2029), 2: (2020, 2024), 1: (2015, 2019), 0: (2013, 2016)}
"""The first year of contract and of delivery. Phase 0 takes deliveries from the middle of 2015."""
BUILDING_YEARS = 2
"""The time from contract to delivery that is assumed where only one of them is known."""
_CII_REDUCTION_PCT = {
    2023: 5.0,
    2024: 7.0,
    2025: 9.0,
    2026: 11.0,
    2027: 13.625,
    2028: 16.25,
    2029: 18.875,
    2030: 21.5,
}
CII_YEARS = min(_CII_REDUCTION_PCT), max(_CII_REDUCTION_PCT)
"""The first and the last year that has a line."""


@dataclass(frozen=True, kw_only=True)
class ReferenceLines:
    """A ship type's lines. `eedi` and `cii` are the a and c of a × deadweight^-c."""

    eedi: tuple[float, float]
    eedi_from: float
    """The least deadweight that has a required EEDI."""
    cii: tuple[float, float]
    cii_boundaries: tuple[float, float, float, float]
    """The highest ratios of attained to required CII that are still rated A, B, C and D."""
    largest_capacity: float
    least_power: Mapping[float, tuple[float, float]]
    """The a and b of a × deadweight + b, from each deadweight upwards."""

    def has_required_eedi(self, deadweight: Array, phase: Number) -> Mask:
        """Phase 0 left out the small ships that later phases interpolate."""
        return deadweight >= np.where(np.equal(phase, 0), FULL_SIZE, self.eedi_from)

    def required_eedi(self, deadweight: Array, phase: Number) -> Array:
        """In grams of CO2 a tonne-mile. A ship too small for a limit gets the reference line."""
        share = np.clip((deadweight - self.eedi_from) / (FULL_SIZE - self.eedi_from), 0.0, 1.0)
        return array((1.0 - 0.1 * phase * share) * self._reference(self.eedi, deadweight))

    def minimum_power(self, deadweight: Array) -> Array:
        """The level 1 minimum power in kW, at any size. A ship below it may still pass level 2."""
        (_, (slope, level)), *larger = self.least_power.items()
        power = slope * deadweight + level
        for start, (slope, level) in larger:
            power = np.where(deadweight < start, power, slope * deadweight + level)
        return power

    def required_cii(self, deadweight: Array, year: Number, later_pct: Number = 0.0) -> Array:
        """After the last year that has a line, the reduction grows by `later_pct` each year."""
        reduction = np.interp(year, list(_CII_REDUCTION_PCT), list(_CII_REDUCTION_PCT.values()))
        reduction = np.minimum(reduction + later_pct * np.maximum(year - CII_YEARS[1], 0.0), 99.0)
        return array((1.0 - reduction / 100.0) * self._reference(self.cii, deadweight))

    def cii_rating(self, ratio: Array) -> Array:
        """The place in `CII_RATINGS` of a `ratio` of attained to required."""
        return array(np.searchsorted(self.cii_boundaries, ratio))

    def _reference(self, line: tuple[float, float], deadweight: Array) -> Array:
        return array(line[0] * np.minimum(deadweight, self.largest_capacity) ** -line[1])


def auxiliary_power(mcr: Array) -> Array:
    """The auxiliary load at sea in kW, by the EEDI guidelines."""
    return np.minimum(0.05 * mcr, 0.025 * mcr + 250.0)


def attained_eedi(
    *,
    mcr: Array,
    capacity: Array,
    reference_speed: Array,
    main_sfc: Number,
    auxiliary_sfc: Number,
    carbon_factor: float,
) -> Array:
    """Grams of CO2 a tonne-mile, for one fuel and no shaft generator or innovative device."""
    fuel = EEDI_LOAD * mcr * main_sfc + auxiliary_power(mcr) * auxiliary_sfc
    return carbon_factor * fuel / (capacity * reference_speed)


def structural_capacity(*, deadweight: Array, lightship: Array) -> Array:
    """Deadweight with the credit for a ship built to the Common Structural Rules."""
    return deadweight + 0.08 * lightship


def eedi_phase(contract: float | None, delivery: float | None) -> int | None:
    """The stricter of the phases of these two years (MEPC.1/Circ.795), or None before the index."""
    if contract is None:
        return None if delivery is None else eedi_phase(delivery - BUILDING_YEARS, delivery)
    for phase, (contracted, delivered) in _PHASE_STARTS.items():
        if contract >= contracted or (delivery or contract) >= delivered:
            return phase
    return None


def cii_year(year: float) -> int:
    """The nearest year that has a CII line."""
    return min(_CII_REDUCTION_PCT, key=lambda known: abs(known - year))


def discharge_deduction(year: Number) -> Array:
    """The share of a tanker's fuel for discharge that her CII leaves out: 0.75 − 0.03 a year.

    The years count from 2023 (MEPC.355(78)). It is assumed to go on falling after 2030, to zero.
    """
    return array(np.clip(0.75 - 0.03 * (year - CII_YEARS[0]), 0.0, 0.75))


def has_minimum_power(deadweight: Array) -> Mask:
    return deadweight >= FULL_SIZE


def has_cii(gross_tonnage: Array) -> Mask:
    return gross_tonnage >= 5000.0
