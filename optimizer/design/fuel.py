"""What the engines burn, in tonnes of the scenario's fuel, from kilowatts."""

from dataclasses import dataclass
from functools import cached_property

from optimizer.arrays import Array, array, filled
from optimizer.inputs.scenario import Scenario
from optimizer.propulsion.engine import FUELS, part_load_factor
from optimizer.rules.energy import auxiliary_power

_TONNES_A_DAY = 24.0 / 1e6
"""Of one gram an hour."""


@dataclass(frozen=True)
class Plant:
    """A main engine of this MCR, and generators that run at the EEDI guidelines' load."""

    scenario: Scenario
    mcr: Array

    def at_sea(self, power: Array) -> Array:
        """A day, with the main engine at `power`."""
        specific = self.scenario.engine.sfoc_g_kwh * part_load_factor(power / self.mcr)
        return power * specific * self._scale + self._auxiliary

    def in_port(self, deadweight: Array) -> Array:
        """Each round trip."""
        voyage = self.scenario.voyage
        as_oil = filled(voyage.cargo_handling_fuel_pct) / 100.0 * deadweight
        heat = FUELS[self.scenario.engine.fuel].mass_ratio / FUELS["oil"].mass_ratio
        return self._auxiliary * voyage.port_days + as_oil * heat

    def carried(self, *, ncr: Array, deadweight: Array) -> Array:
        """For the range at the service speed and for one round trip's ports, with the reserve."""
        voyage = self.scenario.voyage
        round_trip = voyage.distance_nm + ballast_distance(self.scenario)
        reach = round_trip if voyage.range_nm is None else voyage.range_nm
        days = reach / (24.0 * array(self.scenario.design.speed_knots))
        needed = self.at_sea(ncr) * days + self.in_port(deadweight)
        return needed * (1.0 + voyage.fuel_reserve_pct / 100.0)

    @property
    def _scale(self) -> float:
        return _TONNES_A_DAY * FUELS[self.scenario.engine.fuel].mass_ratio

    @cached_property
    def _auxiliary(self) -> Array:
        return auxiliary_power(self.mcr) * self.scenario.engine.auxiliary_sfoc_g_kwh * self._scale


def ballast_distance(scenario: Scenario) -> float:
    voyage = scenario.voyage
    return voyage.distance_nm if voyage.ballast_distance_nm is None else voyage.ballast_distance_nm
