"""Resistance, split as every method reports it."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from optimizer.arrays import Array
from optimizer.hull.particulars import Hull


def _nothing() -> Array:
    return np.zeros(())


@dataclass(frozen=True, kw_only=True)
class Resistance:
    """Calm-water resistance in newtons, with the coefficients behind it."""

    wetted_surface: Array
    friction_coefficient: Array
    correlation_allowance: Array
    form_factor: Array
    """1 + k1."""
    friction: Array
    """Of a flat plate."""
    appendage: Array
    wave: Array
    correlation: Array
    bulb: Array = field(default_factory=_nothing)
    transom: Array = field(default_factory=_nothing)
    correction: Array = field(default_factory=_nothing)
    """For flow separation behind a full hull."""
    calibration: Array = field(default_factory=_nothing)
    """What a measurement adds to the method's estimate."""

    @cached_property
    def viscous(self) -> Array:
        return self.form_factor * self.friction

    @cached_property
    def bare_hull(self) -> Array:
        """Without appendages, correction or calibration."""
        return self.viscous + self.wave + self.bulb + self.transom + self.correlation

    @cached_property
    def total(self) -> Array:
        return self.bare_hull + self.appendage + self.correction + self.calibration


def appendage_resistance(hull: Hull, pressure: Array, friction_coefficient: Array) -> Array:
    """Drag of appendages and thruster tunnels at the dynamic `pressure` (Holtrop and Mennen)."""
    wetted = hull.appendage_area * hull.appendage_form_factor
    return pressure * (wetted * friction_coefficient + 2.0 * hull.thruster_drag_area)


def total_form_factor(hull: Hull, resistance: Resistance) -> Array:
    """1 + k of hull and appendages together, averaged by wetted area."""
    share = hull.appendage_area / (resistance.wetted_surface + hull.appendage_area)
    return resistance.form_factor + (hull.appendage_form_factor - resistance.form_factor) * share
