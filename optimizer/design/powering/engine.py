"""What the engines burn, in tonnes of the scenario's fuel."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from optimizer.arrays import Array, Number
from optimizer.design.powering.chain import PowerModel
from optimizer.inputs.enquiry.trade import VoyageArrays
from optimizer.inputs.vessel.engine import EngineArrays
from optimizer.propulsion.engine import FUELS, part_load_addition, part_load_factor
from optimizer.rules.energy import auxiliary_power
from optimizer.units import KILO

_TONNES_A_DAY = 24.0 / 1e6
"""One gram an hour is so many tonnes a day."""


@dataclass(frozen=True)
class PowerPlant:
    """Main engines of this MCR in kW in all, and generators at the EEDI guidelines' load."""

    model: PowerModel
    mcr: Array

    @property
    def engine(self) -> EngineArrays:
        return self.model.vessel.engine

    @cached_property
    def rating(self) -> tuple[Array, Array]:
        """The MCR in kW and the rpm of the engine on each shaft."""
        return self.mcr / self.model.vessel.propeller.screws, self.model.engine_rpm

    @cached_property
    def sfoc(self) -> Array:
        """The g/kWh of diesel oil at 75 % of MCR."""
        stated = self.engine.sfoc_g_kwh
        return self.engine.envelope.sfoc(*self.rating) if isinstance(stated, str) else stated

    @property
    def may_miss_speed(self) -> Number | None:
        """Above zero where what is stated of the engine may cost speed; None if nothing can.

        An engine that is sized for the speed misses it only outside its load diagram.
        """
        if self.engine.mcr_kw is not None:
            return np.inf
        if self.engine.rated_rpm is None or self.model.is_pitched:
            return None
        return self.model.service_load(self.mcr * KILO, self.model.design_point) - 1.0

    def at_sea(self, power: Array) -> Array:
        """Fuel burnt a day, in tonnes, with the main engine at `power` in kW."""
        if self.engine.select:
            more = part_load_addition(power / self.mcr, *self.engine.envelope.part_load)
            specific = (self.sfoc + more) * (1.0 + self.engine.sfoc_tolerance_pct / 100.0)
        else:
            specific = self.sfoc * part_load_factor(power / self.mcr)
        return power * specific * self._scale + self._auxiliary

    def in_port(self, voyage: VoyageArrays, deadweight: Array) -> Array:
        """Fuel burnt in the ports of one round trip, in tonnes."""
        return self._auxiliary * voyage.port_days + self.cargo_handling(voyage, deadweight)

    def cargo_handling(self, voyage: VoyageArrays, deadweight: Array) -> Array:
        """The part of that which handles the cargo."""
        as_oil = voyage.cargo_handling_fuel_pct / 100.0 * deadweight
        return as_oil * (FUELS[self.engine.fuel].mass_ratio / FUELS["oil"].mass_ratio)

    @property
    def _scale(self) -> float:
        return _TONNES_A_DAY * FUELS[self.engine.fuel].mass_ratio

    @cached_property
    def _auxiliary(self) -> Array:
        return auxiliary_power(self.mcr) * self.engine.auxiliary_sfoc_g_kwh * self._scale
