"""Chooses a B-series propeller for a thrust, and finds a propeller's operating point, in SI."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from optimizer.arrays import Array, Number, array, secant
from optimizer.propulsion import wageningen
from optimizer.propulsion.wageningen import OpenWater, PitchFamily, gradient, value
from optimizer.units import GRAVITY
from optimizer.validity import Range, Reading

KEEL_CLEARANCE = 0.2
"""The blade tips clear the keel by this many metres, as in Holtrop and Mennen's example."""
LARGEST = 0.7
"""An estimated diameter is at most this share of the draught."""
_ATMOSPHERIC_LESS_VAPOUR_PA = 99047.0
LEAST_PITCH, MOST_PITCH = 0.5, 1.4
LEAST_AREA, MOST_AREA = 0.30, 1.05

_OUTSIDE = "The B-series has no such propeller, so its open-water curves are extrapolated."
RANGES = (
    Range("wageningen", "pitch_ratio", LEAST_PITCH, MOST_PITCH, _OUTSIDE),
    Range("wageningen", "area_ratio", LEAST_AREA, MOST_AREA, _OUTSIDE),
    Range(
        "keller",
        "area_share",
        low=1.0,
        meaning="The propeller may cavitate, by Keller's criterion.",
    ),
)


@dataclass(frozen=True, kw_only=True)
class Duty:
    """The `thrust` in N that one propeller has to give, at a speed of advance `inflow` in m/s."""

    thrust: Array
    inflow: Array
    density: Array

    def loading(self, diameter: Array) -> Array:
        """The thrust loading KT / J², which does not depend on the revolutions."""
        return self.thrust / (self.density * (diameter * self.inflow) ** 2)


@dataclass(frozen=True)
class OperatingPoint:
    """The advance ratio, the revolutions a second and the open-water efficiency."""

    advance_ratio: Array
    revolutions: Array
    efficiency: Array


@dataclass(frozen=True, kw_only=True)
class Propeller:
    """A fixed-pitch propeller and its full-scale curves."""

    diameter: Array
    area_ratio: Array
    pitch_ratio: Array
    family: PitchFamily

    @cached_property
    def curves(self) -> OpenWater:
        return self.family.at(self.pitch_ratio)

    def pitch_for(self, duty: Duty, revolutions: Number) -> Array:
        """The pitch ratio that gives the thrust, or NaN if it lies far outside the series."""
        advance = duty.inflow / (revolutions * self.diameter)
        needed, thrust = duty.loading(self.diameter) * advance**2, self.family.thrust_at(advance)
        start = np.full(np.shape(needed), 0.8)
        return secant(lambda pitch: thrust(pitch) - needed, start, 0.45, low=0.3, high=1.6)

    def operating_point(self, duty: Duty) -> OperatingPoint:
        advance = self.curves.advance_ratio(duty.loading(self.diameter))
        revolutions = duty.inflow / (advance * self.diameter)
        return OperatingPoint(advance, revolutions, self.curves.efficiency(advance))

    def readings(self, keller: Array) -> tuple[Reading, ...]:
        values = (self.pitch_ratio, self.area_ratio, self.area_ratio / keller)
        return tuple(map(Reading, RANGES, values))


def usual_diameter(draught: Array) -> Array:
    """A tanker's usual diameter in m by Kristensen and Luetzen, limited for small craft."""
    return np.minimum(0.395 * draught + 1.30, LARGEST * draught)


def keller_area_ratio(
    duty: Duty, *, diameter: Array, blades: Number, screws: Number, draught_aft: Array
) -> Array:
    """The least expanded area ratio that keeps cavitation in bounds, after Keller.

    The constant is 0.2 for one screw. For two, 0.1 is assumed, the cautious end of its range.
    """
    immersion = draught_aft - KEEL_CLEARANCE - 0.5 * diameter
    pressure = _ATMOSPHERIC_LESS_VAPOUR_PA + duty.density * GRAVITY * immersion
    return array(0.2 / screws + (1.3 + 0.3 * blades) * duty.thrust / (diameter**2 * pressure))


def choose_propeller(
    duty: Duty,
    *,
    diameter: Array,
    blades: Number,
    area_ratio: Array,
    pitch_ratio: Number | None = None,
    revolutions: Number | None = None,
    most_pitch: float = MOST_PITCH,
) -> Propeller:
    """With the given pitch or `revolutions` a second, or else the best one up to `most_pitch`."""
    family = wageningen.full_scale(blades=blades, area_ratio=area_ratio, diameter=diameter)
    blank = Propeller(
        diameter=diameter, area_ratio=area_ratio, pitch_ratio=array(np.nan), family=family
    )
    if pitch_ratio is not None:
        pitch = array(pitch_ratio)
    elif revolutions is not None:
        pitch = blank.pitch_for(duty, revolutions)
    else:
        pitch = _best_pitch(family, duty.loading(diameter), area_ratio, blades, most_pitch)
    return replace(blank, pitch_ratio=pitch)


def _best_pitch(
    family: PitchFamily, loading: Array, area_ratio: Array, blades: Number, most_pitch: float
) -> Array:
    """The pitch ratio of highest efficiency within the series."""

    def loss(pitch: Array, most: float) -> Array:
        # At a fixed loading, efficiency goes as J^3 / KQ. This is minus its logarithm's slope.
        curves, change = family.at(pitch), family.change_at(pitch)
        advance = curves.advance_ratio(loading)
        drift = value(change.thrust, advance) / (
            2.0 * loading * advance - gradient(curves.thrust, advance)
        )
        torque = gradient(curves.torque, advance) * drift + value(change.torque, advance)
        slope = torque / value(curves.torque, advance) - 3.0 * drift / advance
        pinned = np.where(slope < 0.0, pitch >= most, pitch <= LEAST_PITCH)
        return np.where(pinned, 0.0, slope)

    def efficiency(pitch: Array) -> Array:
        curves = family.at(pitch)
        return curves.efficiency(curves.advance_ratio(loading))

    def climb(most: float) -> Array:
        # First guesses, from the series' own optima. They set only the number of steps.
        lightness = 1.0 / np.sqrt(loading)
        start = np.clip(0.27 + 0.32 * lightness + 0.06 * blades, LEAST_PITCH, 0.9)
        slope = np.maximum(3.5 - lightness - 0.28 * blades, 1.0)
        return secant(
            lambda at: loss(at, most), start, slope, low=LEAST_PITCH, high=most, tolerance=1e-10
        )

    peak = climb(most_pitch)
    # Under a light load, or with wide blades, the curves dip and rise again at the series' end.
    two_peaks = (loading < 1.0) | (area_ratio > 0.7)
    if most_pitch < MOST_PITCH or not np.any(two_peaks):
        return peak
    if np.any(overshot := two_peaks & ~(peak < MOST_PITCH)):
        peak = np.where(overshot, climb(MOST_PITCH - 0.03), peak)
    peak_wins = efficiency(peak) >= efficiency(array(MOST_PITCH))
    return np.where(two_peaks & ~peak_wins, MOST_PITCH, peak)
