"""From resistance to the engine's rating at one speed, in m/s and watts."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from optimizer.arrays import Array, Number, array, filled, secant
from optimizer.design.case.hulls import displacement
from optimizer.design.case.tables import Vessel
from optimizer.design.powering import devices
from optimizer.design.powering.resistance import ResistanceModel
from optimizer.hull.particulars import Hull
from optimizer.propulsion import interaction, propeller
from optimizer.propulsion.interaction import Interaction
from optimizer.propulsion.propeller import Duty, OperatingPoint, Propeller
from optimizer.resistance.components import Resistance
from optimizer.units import KILO, KNOT, METRIC_HORSEPOWER, TONNE
from optimizer.validity import Failure, Range, Reading

IMMERSED = Range(
    "propeller", "diameter_ratio", high=1.0, meaning="The propeller is larger than the draught aft."
)
_POWER_BY_THRUST = 1.2
"""A first guess of the exponent by which power follows thrust at one speed."""


@dataclass(frozen=True)
class Fitted:
    """What is settled at the contract speed, and then holds at every speed and draught."""

    propeller: Propeller
    sea_margin_pct: Array
    power_factor: Array
    """It takes off that part of the loss from an engine's pitch which the fleet's level holds."""


@dataclass(frozen=True, kw_only=True)
class Powering:
    """The chain from resistance to rating at one speed, in calm, deep water."""

    hull: Hull
    vessel: Vessel
    fitted: Fitted
    method: ResistanceModel
    speed: Array
    resistance: Resistance
    interaction: Interaction
    duty: Duty
    point: OperatingPoint
    relative_rotative_efficiency: Array
    open_water_efficiency: Array

    @property
    def propeller(self) -> Propeller:
        return self.fitted.propeller

    @cached_property
    def effective(self) -> Array:
        return self.resistance.total * self.speed

    @cached_property
    def hull_efficiency(self) -> Array:
        return (1.0 - self.interaction.thrust_deduction) / (1.0 - self.interaction.wake)

    @cached_property
    def delivered(self) -> Array:
        calibration = self.vessel.calibration
        if self.vessel.methods.power == "admiralty":
            estimate = self._admiralty_power / filled(calibration.admiralty_coefficient)
        else:
            behind = self.open_water_efficiency * self.relative_rotative_efficiency
            estimate = self.effective / (self.hull_efficiency * behind)
        return estimate * calibration.power_factor * self.device_factor * self.fitted.power_factor

    @cached_property
    def device_factor(self) -> Number:
        return devices.power_factor(self.vessel, self.hull)

    def loaded_by(self, added: Array) -> tuple[Array, Array]:
        """The brake power and the revolutions a second with `added` newtons more resistance."""
        ratio = 1.0 + added / self.resistance.total
        point = self.propeller.operating_point(replace(self.duty, thrust=ratio * self.duty.thrust))
        return self.brake * ratio * self.point.efficiency / point.efficiency, point.revolutions

    @cached_property
    def brake(self) -> Array:
        return self.delivered / self.vessel.propulsion.shaft_efficiency

    @cached_property
    def ncr(self) -> Array:
        return self.brake * (1.0 + self.fitted.sea_margin_pct / 100.0)

    @cached_property
    def ncr_revolutions(self) -> Array:
        """The revolutions a second at this speed in a sea that takes up the whole sea margin."""
        total = self.resistance.total
        log_ratio = secant(
            lambda guess: np.log(self.loaded_by(total * np.expm1(guess))[0] / self.ncr),
            np.log(self.ncr / self.brake) / _POWER_BY_THRUST,
            _POWER_BY_THRUST,
        )
        return self.loaded_by(total * np.expm1(log_ratio))[1]

    @cached_property
    def needed_mcr(self) -> Array:
        return self.ncr / (1.0 - self.vessel.margins.engine_pct / 100.0)

    @cached_property
    def mcr(self) -> Array:
        return np.maximum(self.needed_mcr, self.vessel.margins.least_mcr_kw * KILO)

    @property
    def installed(self) -> Array:
        """The MCR of the engine that the file states, or else of one sized for this speed."""
        stated = self.vessel.engine.mcr_kw
        return self.mcr if stated is None else stated * KILO

    @property
    def admiralty_coefficient(self) -> Array:
        """The Admiralty coefficient, in tonnes, knots and delivered metric horsepower."""
        return self._admiralty_power / self.delivered

    @property
    def _admiralty_power(self) -> Array:
        tonnes = displaced_mass(self.hull, self.vessel) / TONNE
        return array(np.cbrt(tonnes) ** 2 * (self.speed / KNOT) ** 3 * METRIC_HORSEPOWER)

    @property
    def keller_area_ratio(self) -> Array:
        return least_area_ratio(self.duty, self.hull, self.vessel, self.propeller.diameter)

    def readings(self) -> tuple[Reading, ...]:
        screws, known = self.vessel.propeller.screws, self.vessel.propulsion
        readings = self.method.readings(self.speed)
        if known.wake is None or known.thrust_deduction is None:
            readings += interaction.readings(self.vessel.methods.interaction, self.hull, screws)
        return (
            *readings,
            *self.propeller.readings(self.keller_area_ratio),
            Reading(IMMERSED, self.propeller.diameter / self.hull.draught_aft),
        )

    def failures(self) -> tuple[Failure, ...]:
        """The failures in the order of the chain, so that the first to hold is the cause."""
        wake, deduction = self.interaction.wake, self.interaction.thrust_deduction
        return (
            *self.method.failures(),
            Failure(
                "resistance.not_positive",
                "the resistance method gives no positive resistance",
                ~(self.resistance.total > 0.0),
            ),
            Failure(
                "interaction.out_of_bounds",
                "the wake or the thrust deduction comes out at 0.9 or more, or below -0.2",
                ~((np.maximum(wake, deduction) < 0.9) & (np.minimum(wake, deduction) > -0.2)),
            ),
            Failure(
                "propeller.no_pitch",
                "no pitch ratio from 0.3 to 1.6 gives the thrust at this rpm and diameter",
                np.isnan(self.propeller.pitch_ratio),
            ),
            Failure(
                "propeller.no_operating_point",
                "the propeller has no operating point that gives the thrust",
                ~((self.point.efficiency > 0.0) & (self.point.efficiency < 1.0)),
            ),
        )


def displaced_mass(hull: Hull, vessel: Vessel) -> Array:
    """The mass in kilograms, in the water that the ship runs in."""
    density, allowance = vessel.water.properties.density, vessel.hull.shell_allowance_pct
    return displacement(hull, density=density, shell_allowance_pct=allowance)


def least_area_ratio(duty: Duty, hull: Hull, vessel: Vessel, diameter: Array) -> Array:
    blades, screws = vessel.propeller.blades, vessel.propeller.screws
    return propeller.keller_area_ratio(
        duty, diameter=diameter, blades=blades, screws=screws, draught_aft=hull.draught_aft
    )
