"""The components of resistance, which every method reports in the same way."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from optimizer.arrays import Array
from optimizer.hull.particulars import Hull


def _zero() -> Array:
    return np.zeros(())


@dataclass(frozen=True, kw_only=True)
class Resistance:
    """Calm-water resistance in newtons, with the coefficients behind it.

    `friction` is that of a flat plate, and `form_factor` is the bare hull's 1 + k1. `correction` is
    for flow separation behind a full hull, and `calibration` is what a measurement adds.
    """

    wetted_surface: Array
    friction_coefficient: Array
    correlation_allowance: Array
    form_factor: Array
    friction: Array
    appendage: Array
    wave: Array
    correlation: Array
    bulb: Array = field(default_factory=_zero)
    transom: Array = field(default_factory=_zero)
    correction: Array = field(default_factory=_zero)
    calibration: Array = field(default_factory=_zero)

    @cached_property
    def viscous(self) -> Array:
        return self.form_factor * self.friction

    @cached_property
    def bare_hull(self) -> Array:
        """The resistance without appendages, correction or calibration."""
        return self.viscous + self.wave + self.bulb + self.transom + self.correlation

    @cached_property
    def total(self) -> Array:
        return self.bare_hull + self.appendage + self.correction + self.calibration


def appendage_resistance(hull: Hull, pressure: Array, friction_coefficient: Array) -> Array:
    """The drag in N of appendages and thrusters at a dynamic `pressure` in Pa, by Holtrop."""
    wetted = hull.appendage_area * hull.appendage_form_factor
    return pressure * (wetted * friction_coefficient + 2.0 * hull.thruster_drag_area)


def without_form_factor(
    hull: Hull,
    *,
    pressure: Array,
    surface: Array,
    friction: Array,
    residuary: Array,
    allowance: Array,
) -> Resistance:
    """CT = CF + CR + CA on `surface`, with appendages. The residuary part is given as `wave`."""
    return Resistance(
        wetted_surface=surface,
        friction_coefficient=friction,
        correlation_allowance=allowance,
        form_factor=np.ones(()),
        friction=pressure * surface * friction,
        appendage=appendage_resistance(hull, pressure, friction),
        wave=pressure * surface * residuary,
        correlation=pressure * surface * allowance,
    )


def total_form_factor(hull: Hull, resistance: Resistance) -> Array:
    """The form factor 1 + k of hull and appendages together, averaged by wetted area."""
    share = hull.appendage_area / (resistance.wetted_surface + hull.appendage_area)
    return resistance.form_factor + (hull.appendage_form_factor - resistance.form_factor) * share
