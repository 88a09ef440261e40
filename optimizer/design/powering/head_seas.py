"""One ship in head seas of each Beaufort force. Speeds are in m/s, and powers in watts."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from optimizer.arrays import Array, array
from optimizer.design.powering.chain import PowerModel
from optimizer.propulsion.engine import torque_limit
from optimizer.resistance.seaway.spectrum import beaufort_seas
from optimizer.rules import adverse_weather

_SPEEDS = 120


class HeadSeas:
    """Each curve has a row for each of `speeds`, and a column for each force.

    The engine gives its MCR less the engine margin, or what its load diagram allows.
    """

    def __init__(self, model: PowerModel, *, stawave: bool = False) -> None:
        self._model, self.seas = model, beaufort_seas()
        self.mcr = model.design_point.installed
        self._rating = self.mcr * (1.0 - model.vessel.margins.engine_pct / 100.0)
        self.calm_speed = model.calm_speed(self.mcr)
        self.speeds = np.linspace(adverse_weather.SPEED, 1.05 * self.calm_speed, _SPEEDS)
        weather = replace(model.weather, speed=self.speeds)
        self.waves = weather.of_waves(self.seas, 0.0, stawave=stawave)
        self.wind = weather.of_wind(self.seas, 0.0)
        self.calm = model.at(self.speeds[:, None])
        self.brake, revolutions = self.calm.loaded_by(self.waves + self.wind)
        self.rpm = 60.0 * revolutions

    @cached_property
    def speed_kept(self) -> Array:
        """NaN in a force against which she cannot make 2 knots."""
        return self.kept(np.broadcast_to(self.speeds[:, None], self.brake.shape))

    def kept(self, curves: Array) -> Array:
        """Each curve's value at the highest speed that the engine gives in its force."""
        load, forces = self._load, np.arange(curves.shape[1])
        last = np.minimum(_SPEEDS - 1 - (load <= 1.0)[::-1].argmax(axis=0), _SPEEDS - 2)
        below, above = load[last, forces], load[last + 1, forces]
        share = np.where((load <= 1.0).any(axis=0), (1.0 - below) / (above - below), np.nan)
        return array((1.0 - share) * curves[last, forces] + share * curves[last + 1, forces])

    @cached_property
    def _load(self) -> Array:
        allowed = self.mcr * torque_limit(self.rpm / self._model.engine_rpm)
        on_diagram = self._model.diagram_load(self.brake / self.mcr, self.rpm / 60.0)
        return np.maximum(self.brake / np.minimum(self._rating, allowed), on_diagram)
