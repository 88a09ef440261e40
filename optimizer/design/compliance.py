"""The figures that the rules judge a balanced design by, and what the rules require."""

from functools import cached_property

import numpy as np

from optimizer.arrays import Array, array
from optimizer.design.balance import Loading
from optimizer.design.voyage import Year
from optimizer.hull import stability
from optimizer.propulsion.engine import FUELS
from optimizer.rules import ballast, energy, freeboard
from optimizer.units import KILO, KNOT
from optimizer.validity import Reading

RANGES = (freeboard.RANGE, energy.RANGE)


class Compliance:
    def __init__(self, loading: Loading, year: Year) -> None:
        self._loading = loading
        self._year = year
        self._hull = loading.afloat.hull
        self._scenario = loading.afloat.scenario
        self._length = freeboard.rule_length(self._hull)

    @cached_property
    def freeboard(self) -> Array:
        return self._loading.depth + self._loading.afloat.deck.plate - self._hull.draught

    @cached_property
    def required_freeboard(self) -> Array:
        loading = self._loading
        return freeboard.required_freeboard(self._hull, loading.depth, loading.afloat.deck)

    @cached_property
    def bow_height(self) -> Array:
        return self.freeboard + freeboard.bow_rise(self._length, self._loading.afloat.deck)

    @cached_property
    def required_bow_height(self) -> Array:
        """The fore body's waterplane is taken as no fuller than the whole, which is cautious."""
        return freeboard.required_bow_height(
            length=self._length,
            depth=self._loading.depth,
            block_coefficient=freeboard.rule_block_coefficient(self._hull, self._loading.depth),
            forward_waterplane=np.minimum(self._hull.waterplane_coefficient, 1.0),
        )

    @cached_property
    def gm(self) -> Array:
        km = stability.buoyancy_height(self._hull) + stability.metacentric_radius(self._hull)
        return km - self._scenario.weights.kg_ratio * self._loading.depth

    @property
    def ballast_draught(self) -> Array:
        return ballast.ballast_draught(self._length)

    @property
    def propeller_immersion(self) -> Array:
        diameter = self._loading.afloat.power.diameter
        return ballast.propeller_immersion(length=self._length, diameter=diameter)

    @cached_property
    def reference_speed(self) -> Array:
        """In knots."""
        power = energy.EEDI_LOAD * self._loading.mcr * KILO
        return self._loading.afloat.power.speed_at(power) / KNOT

    @cached_property
    def eedi(self) -> Array:
        """An engine for oil is certified on diesel oil."""
        engine, loading = self._scenario.engine, self._loading
        fuel = FUELS["diesel" if engine.fuel == "oil" else engine.fuel]
        capacity = loading.deadweight
        if self._scenario.rules.common_structural_rules:
            capacity = energy.structural_capacity(deadweight=capacity, lightship=loading.lightship)
        return energy.attained_eedi(
            mcr=loading.mcr,
            capacity=capacity,
            reference_speed=self.reference_speed,
            main_sfc=engine.sfoc_g_kwh * fuel.mass_ratio,
            auxiliary_sfc=engine.auxiliary_sfoc_g_kwh * fuel.mass_ratio,
            carbon_factor=fuel.carbon_factor,
        )

    @property
    def required_eedi(self) -> Array:
        phase = self._scenario.rules.eedi_phase
        return energy.required_eedi(self._scenario.ship_type, self._loading.deadweight, phase)

    @property
    def minimum_power(self) -> Array:
        return energy.minimum_power(self._scenario.ship_type, self._loading.deadweight)

    @cached_property
    def cii(self) -> Array:
        return 1e6 * self._year.co2 / (self._loading.deadweight * self._year.distance)

    @cached_property
    def required_cii(self) -> Array:
        year = self._scenario.rules.cii_year
        return energy.required_cii(self._scenario.ship_type, self._loading.deadweight, year)

    @property
    def cii_rating(self) -> Array:
        return energy.cii_rating(self._scenario.ship_type, self.cii / self.required_cii)

    @property
    def allowed_cii(self) -> Array:
        """The most that still earns the letter that the scenario asks for."""
        letter = energy.CII_RATINGS.index(self._scenario.rules.cii_rating.upper())
        return array(energy.cii_boundaries(self._scenario.ship_type)[letter] * self.required_cii)

    def readings(self) -> tuple[Reading, ...]:
        return tuple(map(Reading, RANGES, (self._length, self._loading.deadweight)))
