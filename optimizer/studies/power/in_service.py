"""One ship's engine, and what wind and waves ask of it."""

from functools import cached_property

import numpy as np
import pandas as pd

from optimizer.arrays import array
from optimizer.design.powering.chain import PowerModel
from optimizer.design.powering.engine import PowerPlant
from optimizer.design.powering.head_seas import HeadSeas
from optimizer.design.powering.measured import ship_powering
from optimizer.design.powering.point import Powering
from optimizer.design.powering.seaway import COLUMNS, AdverseWeather
from optimizer.design.powering.selection import Selection
from optimizer.inputs.ship import Ship
from optimizer.resistance.seaway.spectrum import BEAUFORT
from optimizer.rules import energy
from optimizer.studies.range_wording import range_sentences
from optimizer.units import KILO, KNOT, TONNE
from optimizer.validity import Reading

_quietly = np.errstate(all="ignore")


class InService:
    """The ship on her installed engine, or else on one that is sized for her service speed."""

    def __init__(self, ship: Ship, model: PowerModel | None = None) -> None:
        self.ship = ship
        self.model = model or ship_powering(ship)

    @cached_property
    @_quietly
    def selection(self) -> Selection:
        return Selection(PowerPlant(self.model, self.model.design_point.installed / KILO))

    @cached_property
    @_quietly
    def engines(self) -> pd.DataFrame:
        """The engines that fit, the best first, or else the nearest. Indexed as their layouts."""
        layouts, (power, rpm) = self.selection.layouts, self.selection.plant.rating
        outside = 100.0 * layouts.distance(power, rpm)
        table = pd.DataFrame(
            {
                "engine": layouts.names,
                "maker": layouts.makers,
                "engine_bore_mm": layouts.bore_mm,
                "nmcr_kw": layouts.nominal,
                "mep_pct": 100.0 * layouts.mep_ratio(power, rpm),
                "engine_sfoc_g_kwh": self.selection.sfoc(),
                "engine_mass_t": layouts.mass,
                "outside_field_pct": outside,
            }
        )
        order = layouts.ranking(power, rpm).argsort(kind="stable")
        return table.iloc[order[: max(np.count_nonzero(outside == 0.0), 1)]]

    @cached_property
    @_quietly
    def attained(self) -> Powering:
        """The powering at her attainable speed."""
        return self.model.at(self.model.attainable_speed(self.model.design_point.installed))

    @cached_property
    @_quietly
    def head_seas(self) -> HeadSeas:
        return HeadSeas(self.model)

    @cached_property
    @_quietly
    def weather(self) -> pd.DataFrame:
        """The table of weather.csv."""
        found = self.head_seas
        return pd.DataFrame(
            {
                "beaufort": list(BEAUFORT),
                "wind_m_s": found.seas.wind,
                "wave_height_m": found.seas.height,
                "speed_kept_knots": found.speed_kept / KNOT,
                "speed_kept_stawave_knots": HeadSeas(self.model, stawave=True).speed_kept / KNOT,
                "speed_lost_knots": (found.calm_speed - found.speed_kept) / KNOT,
                "wave_force_kn": found.kept(found.waves) / KILO,
                "wind_force_kn": found.kept(found.wind) / KILO,
                "power_given_kw": found.kept(found.brake) / KILO,
                "rpm_kept": found.kept(found.rpm),
            }
        )

    @cached_property
    @_quietly
    def seaway(self) -> "pd.Series[float]":
        """The seaway margin and, for a ship that may be large enough, the minimum power."""
        figures = {column.name: float(column.get(self.model)) for column in COLUMNS}
        known = self.ship.weights.deadweight_t
        deadweight = array(known or self.model.at_summer_draught.displacement / TONNE)
        if energy.has_minimum_power(deadweight):
            if known:
                line = self.model.vessel.ship_type.lines.minimum_power(deadweight)
                figures["minimum_power_kw"] = float(line)
            figures["adverse_weather_mcr_kw"] = float(self.adverse.mcr)
        return pd.Series(figures)

    @cached_property
    def adverse(self) -> AdverseWeather:
        return AdverseWeather(self.model)

    @property
    def seaway_warnings(self) -> list[str]:
        """The ranges of SNNM that she leaves at her service speed."""
        readings = self.model.weather.ship.readings()
        return range_sentences(Reading(one.range, np.ravel(one.value)) for one in readings)
