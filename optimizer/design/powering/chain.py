"""From a hull and a speed to the engine's rating. Speeds are in m/s, and powers in watts."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from optimizer.arrays import Array, Number, array, secant, softplus
from optimizer.design.case.tables import Vessel
from optimizer.design.powering import resistance as resistance_model
from optimizer.design.powering.point import (
    IMMERSED,
    Fitted,
    Powering,
    displaced_mass,
    least_area_ratio,
)
from optimizer.design.powering.resistance import ResistanceModel
from optimizer.design.powering.weather import Weather
from optimizer.hull.estimates import at_draught
from optimizer.hull.particulars import Hull
from optimizer.propulsion import interaction, propeller
from optimizer.propulsion.engine import diagram_load, rated_rpm
from optimizer.propulsion.interaction import Interaction
from optimizer.propulsion.propeller import Duty, Propeller
from optimizer.resistance.components import Resistance
from optimizer.units import KILO
from optimizer.validity import ON_LIMIT

RANGES = (
    *resistance_model.RANGES,
    *interaction.KRISTENSEN_RANGES,
    *interaction.HOLTROP_RANGES,
    *propeller.RANGES,
    IMMERSED,
)
FLEET_PITCH_LOSS = 0.031
"""The fleet's ships since 2013 need this share more power, on average, at their engines' rpm than
at their best. The fleet's level was fitted at the best pitch, so it holds that much already."""
_ROUNDING = 0.001
"""The corner at that share is rounded over this width, or a search would come to rest on it."""
_MOST_SHIFT = 1.3
"""A propeller is pitched for an engine up to this factor from its best rpm. It is an assumption."""
_MOST_PITCH_FOR_AN_ENGINE = 1.0
"""With a delivery year and a selected engine, that best rpm is of a pitch ratio up to this. Above
it the series has a second peak, to which the rpm would jump, and no engine turns so slowly."""
SPEED_LIMITS = ("power", "torque limit", "rpm limit")
"""What may set the speed that an engine gives. The last two are edges of its load diagram."""


class PowerModel:
    """Hulls, each with the propeller that is given or that is designed for `speed`.

    `hull` is at its summer draught, which sets the propeller's diameter. The ship runs at
    `draught` and `trim`, if that is another. `fitted` is given for a ship that is designed already.
    """

    def __init__(
        self,
        hull: Hull,
        speed: Array,
        vessel: Vessel,
        fitted: Fitted | None = None,
        *,
        draught: Number | None = None,
        trim: Number = 0.0,
    ) -> None:
        self.summer_hull = hull
        self.hull = hull if draught is None else at_draught(hull, draught, trim)
        self.speed = speed
        self.vessel = vessel
        self.water = vessel.water.properties
        self._fitted = fitted
        self.resistance = ResistanceModel(self.hull, vessel, hull, self.diameter)

    @cached_property
    def displacement(self) -> Array:
        return displaced_mass(self.hull, self.vessel)

    @cached_property
    def diameter(self) -> Array:
        if self._fitted is not None:
            return self._fitted.propeller.diameter
        given, draught = self.vessel.propeller, self.summer_hull.draught
        if given.diameter_m is not None:
            return given.diameter_m
        ratio = given.diameter_ratio
        if ratio is not None:
            largest = ratio * draught
        elif self.vessel.fleet is None:
            largest = propeller.usual_diameter(draught)
        else:
            largest = np.minimum(self.vessel.fleet.diameter(draught), propeller.LARGEST * draught)
        return np.minimum(largest, np.inf if given.max_diameter_m is None else given.max_diameter_m)

    @cached_property
    def propeller(self) -> Propeller:
        return self.fitted.propeller

    @property
    def fitted(self) -> Fitted:
        return self._fitted or self.design_point.fitted

    @cached_property
    def design_point(self) -> Powering:
        """An engine that is selected or stated has the propeller pitched for its rpm."""
        if self._fitted is not None:
            return self.at(self.speed)
        best = self._best_point
        if not self.is_pitched or np.all(kept := ~(np.abs(self.engine_rpm - self._best_rpm) > 0.0)):
            return best
        revolutions = best.point.revolutions * self.engine_rpm / self._best_rpm
        pitch = np.where(
            kept, best.propeller.pitch_ratio, best.propeller.pitch_for(best.duty, revolutions)
        )
        point = self._rated(replace(best.propeller, pitch_ratio=pitch))
        if not self.vessel.power_is_levelled:
            return point
        least = 1.0 / (1.0 + FLEET_PITCH_LOSS)
        factor = np.minimum(least + softplus(best.brake / point.brake - least, _ROUNDING), 1.0)
        return replace(point, fitted=replace(point.fitted, power_factor=factor))

    @cached_property
    def engine_rpm(self) -> Array:
        """The rpm at MCR: as stated, or the propeller's, or the nearest that an engine has."""
        engine, best = self.vessel.engine, self._best_rpm
        if engine.rated_rpm is not None:
            return engine.rated_rpm
        if not self.is_pitched:
            return best
        mcr = self._best_point.installed / (KILO * self.vessel.propeller.screws)
        return np.clip(
            engine.envelope.nearest_rpm(mcr, best), best / _MOST_SHIFT, best * _MOST_SHIFT
        )

    @cached_property
    def weather(self) -> Weather:
        return Weather(self.hull, self.summer_hull.draught, self.vessel, self.speed)

    def seaway_margin_pct(self, point: Powering) -> Array:
        """The power that the route's mean wind and waves add at the design speed, in per cent."""
        added = self.weather.mean_waves + self.weather.mean_wind
        return 100.0 * (point.loaded_by(added)[0] / point.brake - 1.0)

    def at(self, speed: Array) -> Powering:
        """The powering at another speed in m/s, on the same propeller and the same sea margin."""
        return self._powering(speed, self.fitted, *self._load(speed))

    def speed_at(self, brake_power: Array) -> Array:
        """The speed in m/s that this power in watts gives in calm water, or NaN if none does."""
        # Power goes nearly as the cube of speed, which gives the first guess and its slope.
        start = np.log(self.speed) + np.log(brake_power / self.design_point.brake) / 3.0
        log_speed = secant(
            lambda guess: np.log(self.at(np.exp(guess)).brake / brake_power),
            start,
            3.0,
            low=start - 1.0,
            high=start + 1.0,
        )
        return array(np.exp(log_speed))

    def attainable_speed(self, mcr: Array) -> Array:
        """The speed in m/s on this MCR in watts, within both margins and the load diagram."""
        return self._within_diagram(self._on_rating(mcr), lambda at: self.service_load(mcr, at))

    def speed_limit(self, mcr: Array) -> Array:
        """The place in `SPEED_LIMITS` of what sets that speed."""
        point = self._on_rating(mcr)
        if not np.any(outside := self.service_load(mcr, point) > 1.0 + ON_LIMIT):
            return array(0.0)
        return array(outside * np.where(60.0 * point.ncr_revolutions < self.engine_rpm, 1.0, 2.0))

    def calm_speed(self, mcr: Array) -> Array:
        """The speed in calm water on this MCR, within the engine margin and the load diagram."""
        rating = mcr * (1.0 - self.vessel.margins.engine_pct / 100.0)
        return self._within_diagram(
            self.at(self.speed_at(rating)),
            lambda at: self.diagram_load(at.brake / mcr, at.point.revolutions),
        )

    def service_load(self, mcr: Array, point: Powering) -> Array:
        """Above 1 where this MCR does not give the NCR of `point` at the rpm that goes with it."""
        if not self.vessel.engine.has_load_diagram:
            return point.ncr / mcr
        return self.diagram_load(point.ncr / mcr, point.ncr_revolutions)

    def diagram_load(self, load: Array, revolutions: Array) -> Array:
        """Above 1 where the engine does not give this share of MCR at these revolutions."""
        if not self.vessel.engine.has_load_diagram:
            return load
        return diagram_load(load, 60.0 * revolutions / self.engine_rpm)

    def at_draught(self, draught: Number | None, trim: Number = 0.0) -> "PowerModel":
        """The same ship and propeller at another draught; None for the summer draught."""
        hull, fitted = self.summer_hull, self.fitted
        return PowerModel(hull, self.speed, self.vessel, fitted, draught=draught, trim=trim)

    @property
    def at_summer_draught(self) -> "PowerModel":
        return self if self.hull is self.summer_hull else self.at_draught(None)

    @property
    def in_standard_water(self) -> "PowerModel":
        """The same ship and propeller at the summer draught, in the water of the EEDI."""
        vessel = replace(self.vessel, water=self.vessel.water.standard)
        return PowerModel(self.summer_hull, self.speed, vessel, self.fitted)

    @property
    def is_pitched(self) -> bool:
        """Whether the propeller is pitched for the engine's rpm."""
        engine, given = self.vessel.engine, self.vessel.propeller
        return engine.has_load_diagram and given.pitch_ratio is None and given.rpm is None

    def _on_rating(self, mcr: Array) -> Powering:
        """The powering at the speed that takes this MCR within both margins, at whatever rpm."""
        point = self.design_point
        reserve = mcr / point.needed_mcr
        sized = np.abs(reserve - 1.0) < ON_LIMIT
        if np.all(sized | np.isnan(reserve)):
            return point
        return self.at(np.where(sized, self.speed, self.speed_at(reserve * point.brake)))

    def _within_diagram(self, start: Powering, load: Callable[[Powering], Array]) -> Array:
        """The speed of `start`, or else the lower one at which its `load` on the diagram is 1."""
        if not np.any(outside := load(start) > 1.0 + ON_LIMIT):
            return start.speed
        highest = np.log(start.speed) + np.zeros(outside.shape)
        log_speed = secant(
            lambda guess: np.where(outside, np.log(load(self.at(np.exp(guess)))), 0.0),
            highest,
            3.0,
            low=highest - 3.0,
            high=highest,
        )
        return np.where(outside, np.exp(log_speed), start.speed)

    @cached_property
    def _best_point(self) -> Powering:
        """On the propeller that the file gives, or else on the most efficient one."""
        given, (_, _, duty) = self.vessel.propeller, self._design_load
        area = given.area_ratio
        if area is None:
            least = least_area_ratio(duty, self.hull, self.vessel, self.diameter)
            area = np.clip(least, propeller.LEAST_AREA, propeller.MOST_AREA)
        levelled = self.vessel.fleet is not None and self.vessel.engine.select
        screw = propeller.choose_propeller(
            duty,
            diameter=self.diameter,
            blades=given.blades,
            area_ratio=area,
            pitch_ratio=given.pitch_ratio,
            revolutions=None if given.rpm is None else given.rpm / 60.0,
            most_pitch=_MOST_PITCH_FOR_AN_ENGINE if levelled else propeller.MOST_PITCH,
        )
        return self._rated(screw)

    @cached_property
    def _best_rpm(self) -> Array:
        point, margin = self._best_point, self.vessel.engine.light_running_pct / 100.0
        rpm, ratio = 60.0 * point.point.revolutions, point.installed / point.brake
        return rated_rpm(rpm=rpm, power_ratio=ratio, light_running=margin)

    def _rated(self, screw: Propeller) -> Powering:
        """The design point on this propeller, with the flat sea margin or that of the seaway."""
        seaway = self.vessel.seaway
        flat = Fitted(screw, self.vessel.margins.sea_pct, self.vessel.pitch_credit)
        point = self._powering(self.speed, flat, *self._design_load)
        if not seaway.sets_margin:
            return point
        margin = self.seaway_margin_pct(point) + seaway.fouling_pct
        return replace(point, fitted=replace(flat, sea_margin_pct=margin))

    @cached_property
    def _design_load(self) -> tuple[Resistance, Interaction, Duty]:
        return self._load(self.speed)

    def _load(self, speed: Array) -> tuple[Resistance, Interaction, Duty]:
        resistance, screws = self.resistance.at(speed), self.vessel.propeller.screws
        found = self._steady_interaction or self._calibrated(
            interaction.interaction(
                self.vessel.methods.interaction,
                self.hull,
                resistance,
                diameter=self.diameter,
                screws=screws,
            )
        )
        duty = Duty(
            thrust=resistance.total / ((1.0 - found.thrust_deduction) * screws),
            inflow=speed * (1.0 - found.wake),
            density=self.water.density,
        )
        return resistance, found, duty

    @cached_property
    def _steady_interaction(self) -> Interaction | None:
        """Kristensen's wake of a single screw, which is the same at every speed."""
        single = np.all(self.vessel.propeller.screws == 1)
        if single and self.vessel.methods.interaction == "kristensen":
            return self._calibrated(interaction.kristensen(self.hull, self.diameter))
        return None

    def _calibrated(self, found: Interaction) -> Interaction:
        known = self.vessel.propulsion
        return Interaction(
            wake=_known_or(known.wake, found.wake * self.vessel.calibration.wake_factor),
            thrust_deduction=_known_or(
                known.thrust_deduction,
                found.thrust_deduction * self.vessel.calibration.thrust_deduction_factor,
            ),
        )

    def _powering(
        self, speed: Array, fitted: Fitted, resistance: Resistance, found: Interaction, duty: Duty
    ) -> Powering:
        point, known = fitted.propeller.operating_point(duty), self.vessel.propulsion
        return Powering(
            hull=self.hull,
            vessel=self.vessel,
            fitted=fitted,
            method=self.resistance,
            speed=speed,
            resistance=resistance,
            interaction=found,
            duty=duty,
            point=point,
            relative_rotative_efficiency=self._rotative_efficiency(fitted.propeller),
            open_water_efficiency=_known_or(
                known.open_water_efficiency,
                point.efficiency * self.vessel.calibration.open_water_factor,
            ),
        )

    def _rotative_efficiency(self, fitted: Propeller) -> Array:
        estimate = interaction.relative_rotative_efficiency(
            self.hull,
            area_ratio=fitted.area_ratio,
            pitch_ratio=fitted.pitch_ratio,
            screws=self.vessel.propeller.screws,
        )
        known = self.vessel.propulsion.relative_rotative_efficiency
        return _known_or(known, estimate * self.vessel.calibration.relative_rotative_factor)


def _known_or(known: Array | None, estimate: Array) -> Array:
    return estimate if known is None else known
