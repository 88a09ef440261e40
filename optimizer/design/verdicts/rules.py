"""The figures that the rules judge a balanced design by, and what the rules require."""

from functools import cached_property

import numpy as np

from optimizer.arrays import Array, array
from optimizer.design.operation.voyage import TradingYear
from optimizer.design.sizing.balance import Balanced
from optimizer.design.sizing.depth import deck_of
from optimizer.propulsion.engine import FUELS
from optimizer.quantities import Column
from optimizer.rules import bow, energy, freeboard
from optimizer.rules.freeboard import Freeboard
from optimizer.units import KILO, KNOT
from optimizer.validity import Reading

RANGES = (freeboard.RANGE, energy.RANGE)


class Compliance:
    """What the rules ask of a batch, and what it has. Lengths are in metres."""

    def __init__(self, ship: Balanced, year: TradingYear) -> None:
        self._loading = ship.loading
        self._year = year
        self._hull = ship.hull
        self._conditions = ship.conditions
        self._case = case = ship.case
        self._lines = case.ship_type.lines
        self._deck = deck_of(case.rules)
        self.length = freeboard.rule_length(self._hull)

    @cached_property
    def freeboard(self) -> Array:
        return self._loading.depth + self._deck.plate - self._hull.draught

    @cached_property
    def required_freeboard(self) -> Array:
        return self._load_line.required(self._loading.depth, self._block)

    @cached_property
    def forecastle_height(self) -> Array:
        """Height earns no freeboard, so a forecastle is raised with no change to the balance."""
        rules = self._case.rules
        if rules.forecastle_height_m is not None:
            return np.where(rules.forecastle_pct > 0.0, rules.forecastle_height_m, 0.0)
        built_to_it = self._case.fleet is not None or "reserve_buoyancy" in rules.enforce
        if built_to_it and self.has_reserve_buoyancy:
            return self._bow.raised_forecastle(self.required_bow_area)
        return self._bow.standard_forecastle

    @property
    def bow_height(self) -> Array:
        return self._bow.height(self.forecastle_height)

    @cached_property
    def required_bow_height(self) -> Array:
        """The fore body's waterplane is taken as no fuller than the whole, which is cautious."""
        return bow.required_height(
            length=self.length,
            depth=self._loading.depth,
            block_coefficient=self._block,
            forward_waterplane=np.minimum(self._hull.waterplane_coefficient, 1.0),
        )

    @property
    def has_reserve_buoyancy(self) -> bool:
        return self._case.ship_type.reserve_buoyancy and self._deck.kind != "a"

    @property
    def bow_area(self) -> Array:
        return self._bow.area(self.forecastle_height)

    @cached_property
    def required_bow_area(self) -> Array:
        if not self.has_reserve_buoyancy:
            return array(0.0)
        least = self._load_line.corrected_tabular(self._loading.depth, self._block)
        return bow.required_area(self.length, least)

    @property
    def ballast_draught(self) -> Array:
        return self._conditions.ballast_draught

    @property
    def propeller_immersion(self) -> Array:
        return self._conditions.propeller_immersion

    @cached_property
    def reference_speed(self) -> Array:
        """The speed in knots at which the EEDI is taken."""
        power = energy.EEDI_LOAD * self._loading.plant.mcr * KILO
        return self._conditions.standard.speed_at(power) / KNOT

    @cached_property
    def eedi(self) -> Array:
        """The attained EEDI in g/(t nm). An engine for oil is certified on diesel oil."""
        engine, loading = self._case.engine, self._loading
        fuel = FUELS["diesel" if engine.fuel == "oil" else engine.fuel]
        capacity = loading.deadweight
        if self._case.rules.common_structural_rules:
            credited = energy.structural_capacity(deadweight=capacity, lightship=loading.lightship)
            covered = self.length >= self._case.ship_type.common_rules_from_m
            capacity = np.where(covered, credited, capacity)
        return energy.attained_eedi(
            mcr=loading.plant.mcr,
            capacity=capacity,
            reference_speed=self.reference_speed,
            main_sfc=loading.plant.sfoc * fuel.mass_ratio,
            auxiliary_sfc=engine.auxiliary_sfoc_g_kwh * fuel.mass_ratio,
            carbon_factor=fuel.carbon_factor,
        )

    @property
    def required_eedi(self) -> Array:
        phase = self._case.rules.eedi_phase
        return self._lines.required_eedi(self._loading.deadweight, phase)

    @property
    def minimum_power(self) -> Array:
        line = self._lines.minimum_power(self._loading.deadweight)
        return energy.has_minimum_power(self._loading.deadweight) * line

    @property
    def adverse_weather_mcr(self) -> Array:
        return self._conditions.adverse.mcr

    @cached_property
    def cii(self) -> Array:
        return self._year.cii(self._case.rules.cii_year)

    @cached_property
    def required_cii(self) -> Array:
        year = self._case.rules.cii_year
        return self._lines.required_cii(self._loading.deadweight, year)

    @property
    def cii_rating(self) -> Array:
        return self._lines.cii_rating(self.cii / self.required_cii)

    def readings(self) -> tuple[Reading, ...]:
        return tuple(map(Reading, RANGES, (self.length, self._loading.deadweight)))

    @cached_property
    def _load_line(self) -> Freeboard:
        return Freeboard(self.length, self._deck)

    @cached_property
    def _block(self) -> Array:
        return freeboard.rule_block_coefficient(self._hull, self._loading.depth)

    @cached_property
    def _bow(self) -> bow.Bow:
        return bow.Bow(self.length, self.freeboard, self._deck)


_INTENSITY = "g/(t nm)"

# fmt: off
COLUMNS: tuple[Column[Compliance], ...] = (
    Column("freeboard_m", "Freeboard", 2, "Summer waterline to the top of the deck at side.",
           lambda c: c.freeboard),
    Column("required_freeboard_m", "Required freeboard", 2, "By the Load Lines Convention.",
           lambda c: c.required_freeboard),
    Column("bow_height_m", "Bow height", 2, "Freeboard, with any sheer and forecastle.",
           lambda c: c.bow_height),
    Column("required_bow_height_m", "Required bow height", 2, "By the Load Lines Convention.",
           lambda c: c.required_bow_height),
    Column("forecastle_height_m", "Forecastle height", 2,
           "As given, or the standard, or raised for reserve buoyancy; 0 with no forecastle.",
           lambda c: c.forecastle_height),
    Column("reserve_buoyancy_area_m2", "Reserve buoyancy forward", 0,
           "Side area above the summer waterline over the forward 15 % of the length.",
           lambda c: c.bow_area),
    Column("required_reserve_buoyancy_area_m2", "Required reserve buoyancy", 0,
           "By the Load Lines Convention; 0 for a tanker or a type A ship, which need none.",
           lambda c: c.required_bow_area),
    Column("ballast_draught_m", "Ballast draught", 2,
           "Amidships: MARPOL's least, or more under rules.ballast_immerses_propeller.",
           lambda c: c.ballast_draught),
    Column("propeller_immersion_m", "Propeller immersion", 2,
           "Water over the blade tips at that draught, with the most trim that MARPOL allows.",
           lambda c: c.propeller_immersion),
    Column("reference_speed_knots", "EEDI reference speed", 2,
           "In calm, standard sea water at the summer draught, at 75 % of MCR.",
           lambda c: c.reference_speed),
    Column("eedi", "EEDI", 3, "The attained Energy Efficiency Design Index, in grams of CO2.",
           lambda c: c.eedi, own_unit=_INTENSITY),
    Column("required_eedi", "Required EEDI", 3,
           "In the scenario's phase. For a ship too small to have one, the reference line.",
           lambda c: c.required_eedi, own_unit=_INTENSITY),
    Column("minimum_power_kw", "Minimum power", 0,
           "The IMO's level 1 line for MCR; 0 below 20,000 t, where there is none.",
           lambda c: c.minimum_power),
    Column("adverse_weather_mcr_kw", "MCR for adverse weather", 0,
           "The IMO's level 2, indicative: the least MCR at engine_rpm whose torque limit allows "
           "2 knots into the adverse wind and waves.",
           lambda c: c.adverse_weather_mcr, on_request=True),
    Column("cii", "CII", 3, "The attained Carbon Intensity Indicator of a year's voyages.",
           lambda c: c.cii, own_unit=_INTENSITY),
    Column("required_cii", "Required CII", 3, "In the scenario's year: the middle of letter C.",
           lambda c: c.required_cii, own_unit=_INTENSITY),
    Column("cii_rating", "CII rating", None, "A is best, and E worst.",
           lambda c: c.cii_rating, words=energy.CII_RATINGS),
)
