"""A year of round trips: days, and tonnes of fuel, CO2 and cargo."""

from functools import cached_property

import numpy as np

from optimizer.arrays import Array, Number
from optimizer.design.case.tables import Case
from optimizer.design.powering.conditions import Conditions
from optimizer.design.sizing.balance import Loading
from optimizer.propulsion import engine
from optimizer.quantities import Column
from optimizer.rules import energy
from optimizer.units import KILO, KNOT
from optimizer.validity import Reading


class TradingYear:
    """A year of round trips, with speeds in knots and powers in kW.

    Both legs are sailed with the sea margin, and the laden one at the summer draught.
    """

    def __init__(self, case: Case, conditions: Conditions, loading: Loading) -> None:
        self._voyage = voyage = case.voyage
        self._conditions = conditions
        self._plant = loading.plant
        self._deadweight = loading.deadweight
        self._carries_oil = case.ship_type.carries_oil
        self._carbon_factor = engine.FUELS[case.engine.fuel].carbon_factor
        laden, ballast = voyage.speed_knots, voyage.ballast_speed_knots
        if laden is None:
            at_contract = conditions.one_draught
            full = case.design.speed_knots if at_contract else conditions.summer_speed / KNOT
            laden = voyage.speed_ratio * full
        self.laden_speed = laden
        self.ballast_speed = self.laden_speed if ballast is None else ballast
        self.laden_days = voyage.distance_nm / (24.0 * self.laden_speed)
        self.ballast_days = voyage.ballast_leg_nm / (24.0 * self.ballast_speed)
        self.trip_days = self.laden_days + self.ballast_days + voyage.port_days
        self.trips = voyage.service_days / self.trip_days
        self.distance = self.trips * voyage.round_trip_nm
        self.cargo = self.trips * loading.cargo

    @cached_property
    def laden_power(self) -> Array:
        if self._voyage.speed_knots is None and np.all(self._voyage.speed_ratio == 1.0):
            return self._conditions.contract.design_point.ncr / KILO
        return self._conditions.summer.at(self.laden_speed * KNOT).ncr / KILO

    @cached_property
    def ballast_power(self) -> Array:
        ratio, speed = self._voyage.ballast_power_ratio, self.ballast_speed * KNOT
        if isinstance(ratio, str):
            return self._conditions.ballast.at(speed).ncr / KILO
        if self._voyage.ballast_speed_knots is None:
            return ratio * self.laden_power
        return ratio * (self._conditions.summer.at(speed).ncr / KILO)

    @cached_property
    def laden_fuel(self) -> Array:
        """The fuel burnt on this leg, in tonnes a day."""
        return self._plant.at_sea(self.laden_power)

    @cached_property
    def ballast_fuel(self) -> Array:
        """The fuel burnt on this leg, in tonnes a day."""
        return self._plant.at_sea(self.ballast_power)

    @cached_property
    def fuel(self) -> Array:
        at_sea = self.laden_fuel * self.laden_days + self.ballast_fuel * self.ballast_days
        return self.trips * (at_sea + self._plant.in_port(self._voyage, self._deadweight))

    @cached_property
    def co2(self) -> Array:
        return self.fuel * self._carbon_factor

    def cii(self, year: Number) -> Array:
        """Grams of CO2 a tonne-mile in a calendar year, less a tanker's deduction for discharge."""
        handling = self.trips * self._plant.cargo_handling(self._voyage, self._deadweight)
        deducted = self._carries_oil * energy.discharge_deduction(year) * handling
        co2 = self.co2 - deducted * self._carbon_factor
        return 1e6 * co2 / (self._deadweight * self.distance)

    def readings(self) -> tuple[Reading, ...]:
        loads = (100.0 * p / self._plant.mcr for p in (self.laden_power, self.ballast_power))
        return tuple(map(Reading, engine.RANGES, loads))


# fmt: off
COLUMNS: tuple[Column[TradingYear], ...] = (
    Column("round_trip_days", "Round trip", 1, "Both legs and the ports.",
           lambda year: year.trip_days),
    Column("trips_year", "Round trips", 2, "In a year's days of service.",
           lambda year: year.trips, own_unit="1/year"),
    Column("laden_fuel_t_day", "Fuel, laden", 1, "Main engine and generators, with the sea margin.",
           lambda year: year.laden_fuel),
    Column("ballast_fuel_t_day", "Fuel, in ballast", 1, "Likewise, on the leg in ballast.",
           lambda year: year.ballast_fuel),
    Column("fuel_t_year", "Fuel a year", 0, "At sea and in port.",
           lambda year: year.fuel),
    Column("co2_t_year", "CO2 a year", 0, "From the funnel.",
           lambda year: year.co2),
    Column("cargo_t_year", "Cargo a year", 0, "A full cargo each round trip.",
           lambda year: year.cargo),
)
