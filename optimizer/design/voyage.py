"""A year of round trips: days, tonnes of fuel, CO2 and cargo."""

from functools import cached_property

from optimizer.arrays import Array, array
from optimizer.design.balance import Loading
from optimizer.design.fuel import ballast_distance
from optimizer.propulsion import engine
from optimizer.units import KILO, KNOT
from optimizer.validity import Reading


class Year:
    """Both legs are sailed with the sea margin, and the laden one at the summer draught."""

    def __init__(self, loading: Loading) -> None:
        self._loading = loading
        self._scenario = scenario = loading.afloat.scenario
        voyage = scenario.voyage
        laden, ballast = voyage.speed_knots, voyage.ballast_speed_knots
        self.laden_speed = array(scenario.design.speed_knots if laden is None else laden)
        self.ballast_speed = self.laden_speed if ballast is None else array(ballast)
        self.laden_days = voyage.distance_nm / (24.0 * self.laden_speed)
        self.ballast_days = ballast_distance(scenario) / (24.0 * self.ballast_speed)
        self.trip_days = self.laden_days + self.ballast_days + voyage.port_days
        self.trips = voyage.service_days / self.trip_days
        self.distance = self.trips * (voyage.distance_nm + ballast_distance(scenario))
        self.cargo = self.trips * loading.cargo

    @cached_property
    def laden_power(self) -> Array:
        power = self._loading.afloat.power
        at_service_speed = self._scenario.voyage.speed_knots is None
        point = power.design_point if at_service_speed else power.at(self.laden_speed * KNOT)
        return point.ncr / KILO

    @cached_property
    def ballast_power(self) -> Array:
        voyage, laden = self._scenario.voyage, self.laden_power
        if voyage.ballast_speed_knots is not None:
            laden = self._loading.afloat.power.at(self.ballast_speed * KNOT).ncr / KILO
        return voyage.ballast_power_ratio * laden

    @cached_property
    def laden_fuel(self) -> Array:
        """A day."""
        return self._loading.plant.at_sea(self.laden_power)

    @cached_property
    def ballast_fuel(self) -> Array:
        """A day."""
        return self._loading.plant.at_sea(self.ballast_power)

    @cached_property
    def fuel(self) -> Array:
        at_sea = self.laden_fuel * self.laden_days + self.ballast_fuel * self.ballast_days
        return self.trips * (at_sea + self._loading.plant.in_port(self._loading.deadweight))

    @cached_property
    def co2(self) -> Array:
        return self.fuel * engine.FUELS[self._scenario.engine.fuel].carbon_factor

    def readings(self) -> tuple[Reading, ...]:
        loads = (100.0 * p / self._loading.mcr for p in (self.laden_power, self.ballast_power))
        return tuple(map(Reading, engine.RANGES, loads))
