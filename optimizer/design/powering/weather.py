"""The force of wind and waves on a batch of hulls, in newtons, at speeds in m/s."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from optimizer.arrays import Array, array
from optimizer.design.case.tables import Vessel
from optimizer.hull.particulars import Hull
from optimizer.inputs.vessel.seaway import climate_of
from optimizer.resistance.seaway import waves, wind
from optimizer.resistance.seaway.spectrum import Climate, spectral_density
from optimizer.rules import adverse_weather

SECTOR = np.radians(15.0)
HEADINGS = np.arange(0.5 * SECTOR, np.pi, SECTOR).tolist()
_ADVERSE_PERIODS, _ADVERSE_FREQUENCIES = 9, np.geomspace(0.2, 5.0, 160)


@dataclass(frozen=True)
class Weather:
    """`hull` is at the draught at which she sails."""

    hull: Hull
    summer_draught: Array
    vessel: Vessel
    speed: Array

    @cached_property
    def ship(self) -> waves.ShipInWaves:
        hull, given = self.hull, self.vessel.seaway
        entrance, run = self.vessel.ship_type.ends.at(hull.block_coefficient)
        figures = {
            "length": hull.length_pp,
            "beam": hull.beam,
            "draught": np.maximum(hull.draught_aft, hull.draught_fore),
            "trim": np.abs(hull.draught_aft - hull.draught_fore),
            "block": hull.block_coefficient,
            "entrance": hull.length_pp
            * (entrance if given.entrance_ratio is None else given.entrance_ratio),
            "run": hull.length_pp * (run if given.run_ratio is None else given.run_ratio),
            "gyradius": given.gyradius_pct / 100.0,
            "speed": self.speed,
            "density": self.vessel.water.properties.density,
        }
        return waves.ShipInWaves(**{name: array(at)[..., None] for name, at in figures.items()})

    @cached_property
    def frontal_area(self) -> Array:
        if (stated := self.vessel.seaway.frontal_area_m2) is not None:
            return stated
        draughts = {"draught": self.hull.draught, "summer_draught": self.summer_draught}
        return wind.frontal_area(beam=self.hull.beam, **draughts)

    def of_waves(self, seas: Climate, heading: float, *, stawave: bool = False) -> Array:
        """For each sea state, along a last axis. `stawave` takes STAWAVE-2 where that holds."""
        if stawave and heading <= waves.STAWAVE_SECTOR:
            response = waves.stawave_2(self.ship, seas.frequencies)
        else:
            response = waves.snnm(self.ship, seas.frequencies, heading, SECTOR * bool(heading))
        return array(np.einsum("...f,sf->...s", response, seas.weights))

    def of_wind(self, seas: Climate, heading: float) -> Array:
        """For each sea state, along a last axis."""
        area, given = array(self.frontal_area)[..., None], self.vessel.seaway.profile
        if given is None:
            drag = partial(wind.tabulated_drag, self.vessel.ship_type.wind, self.ship.length)
        else:
            drag = partial(
                wind.Profile.drag,
                wind.Profile(
                    length_overall=given.length_overall_m[..., None],
                    beam=self.ship.beam,
                    frontal_area=area,
                    side_area=given.side_area_m2[..., None],
                    deckhouse_area=given.deckhouse_area_m2[..., None],
                    centroid_forward=given.centroid_forward_m[..., None],
                    centroid_height=given.centroid_height_m[..., None],
                    bridge_height=given.bridge_height_m[..., None],
                ),
            )
        return wind.wind_resistance(
            drag, area=area, speed=self.ship.speed, wind=seas.wind, heading=heading
        )

    def mean_of_waves(self, *, stawave: bool = False) -> Array:
        """The mean over the route's sea states and all headings."""
        seas = climate_of(self.vessel.seaway.climate)
        return _mean(seas, [self.of_waves(seas, heading, stawave=stawave) for heading in HEADINGS])

    @cached_property
    def mean_waves(self) -> Array:
        return self.mean_of_waves()

    @cached_property
    def mean_wind(self) -> Array:
        seas = climate_of(self.vessel.seaway.climate)
        return _mean(seas, [self.of_wind(seas, heading) for heading in HEADINGS])

    def adverse_forces(self) -> adverse_weather.Forces:
        """Those of level 2 of minimum power, for which `hull` must be at its summer draught."""
        given, water = self.vessel.seaway, self.vessel.water.standard.properties
        found = adverse_weather.forces(
            self.hull, water, frontal_area=self.frontal_area, deck_cranes=given.deck_cranes
        )
        if given.adverse_waves == "formula":
            return found
        at, height = _ADVERSE_FREQUENCIES, adverse_weather.wave_height(self.hull.length_pp)
        response = waves.snnm(replace(self.ship, speed=array([adverse_weather.SPEED])), at, 0.0)
        periods = np.moveaxis(adverse_weather.peak_periods(height, _ADVERSE_PERIODS), -1, 0)
        seas = (
            spectral_density(at, height[..., None], period[..., None], adverse_weather.PEAKEDNESS)
            for period in periods
        )
        worst = np.max([2.0 * np.trapezoid(response * sea, at) for sea in seas], axis=0)
        return replace(found, waves=adverse_weather.SPECTRAL_FACTOR * worst)


def _mean(seas: Climate, by_heading: list[Array]) -> Array:
    return array((np.mean(by_heading, axis=0) * seas.probability).sum(axis=-1))
