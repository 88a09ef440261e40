"""The resistance of a batch of hulls, by the method that an input file chooses."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from optimizer.arrays import Array, Mask, array
from optimizer.design.case.tables import Vessel
from optimizer.hull.particulars import Hull
from optimizer.inputs.vessel.calibration import FactorCurve
from optimizer.resistance import full_form, series_table
from optimizer.resistance.components import Resistance
from optimizer.resistance.friction import froude_number
from optimizer.resistance.methods import METHODS, MethodOptions
from optimizer.validity import Failure, Range, Reading

_BEYOND_CURVE = Range(
    "resistance_curve",
    "froude_share",
    0.97,
    1.03,
    "The resistance is less certain beyond the measured curve, where it is scaled as at its end.",
)
_OF_METHODS = dict.fromkeys(span for entry in METHODS.values() for span in entry.ranges)
RANGES = (*_OF_METHODS, *full_form.RANGES, _BEYOND_CURVE)


class ResistanceModel:
    """The chosen method, with its correction and its calibration."""

    def __init__(self, hull: Hull, vessel: Vessel, summer_hull: Hull, diameter: Array) -> None:
        methods = vessel.methods
        self._hull = hull
        self._water = vessel.water.properties
        self._calibration = vessel.calibration
        entry, table, fleet = METHODS[methods.resistance], methods.series_table, vessel.fleet
        options = MethodOptions(
            summer_hull=summer_hull,
            diameter=diameter,
            screws=vessel.propeller.screws,
            fleet_allowance=0.0 if fleet is None else fleet.correlation_allowance(summer_hull),
            hollenbach_fit=methods.hollenbach_fit,
            submerged_length_ratio=methods.submerged_length_ratio,
            chart=table.chart if table else None,
            series_allowance=methods.series_allowance,
        )
        self._method = entry.build(hull, options)
        self._correction = entry.correction if methods.full_form_correction else None

    @property
    def table(self) -> series_table.TableMethod | None:
        """The method, if it is a series table."""
        return self._method if isinstance(self._method, series_table.TableMethod) else None

    def at(self, speed: Array) -> Resistance:
        plain = self._method.at(speed, self._water)
        correction = self._correction_share * plain.bare_hull
        factor = self._calibration.resistance_factor
        if (curve := self._calibration.resistance_factor_curve) is not None:
            factor = factor * _interpolated(curve, self._froude(speed))
        calibration = (factor - 1.0) * (plain.total + correction)
        return replace(plain, correction=correction, calibration=calibration)

    def method_readings(self, speed: Array) -> tuple[Reading, ...]:
        """The ranges of the method itself, without its correction and its calibration."""
        return self._method.readings(speed)

    def in_range(self, speed: Array) -> Mask:
        outside = (reading.outside for reading in self.method_readings(speed))
        return np.asarray(~np.any(np.broadcast_arrays(*outside), axis=0))

    def readings(self, speed: Array) -> tuple[Reading, ...]:
        froude, readings = self._froude(speed), self.method_readings(speed)
        if self._correction is not None:
            readings += full_form.readings(self._hull, froude, self._correction_share)
        if (curve := self._calibration.resistance_factor_curve) is not None:
            nearest = np.clip(froude, curve.froude[0], curve.froude[-1])
            readings += (Reading(_BEYOND_CURVE, froude / nearest),)
        return readings

    def failures(self) -> tuple[Failure, ...]:
        return self._method.failures()

    @cached_property
    def _correction_share(self) -> Array:
        return np.zeros(()) if self._correction is None else self._correction.share(self._hull)

    def _froude(self, speed: Array) -> Array:
        return froude_number(speed, self._hull.length_wl)


def _interpolated(curve: FactorCurve, froude: Array) -> Array:
    if len(curve.froude) == 1:
        return array(curve.factor[0])
    from scipy.interpolate import PchipInterpolator

    held = np.clip(froude, curve.froude[0], curve.froude[-1])
    return array(PchipInterpolator(curve.froude, curve.factor)(held))
