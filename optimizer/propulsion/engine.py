"""Fuels, how a two-stroke engine's consumption follows its load, and its load diagram."""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.validity import Range


@dataclass(frozen=True)
class Fuel:
    """A fuel's tonnes of CO2 a tonne and its lower calorific value in kJ/kg, from MEPC.364(79)."""

    carbon_factor: float
    calorific_value: float
    density_t_m3: float
    """In the bunker tank (unconfirmed)."""
    is_oil: bool = False
    """Its tanks follow MARPOL I/12A. Those of any other fuel follow the IGF Code."""

    @property
    def mass_ratio(self) -> float:
        """Mass of this fuel that holds the energy of a unit mass of diesel oil."""
        return DIESEL.calorific_value / self.calorific_value


DIESEL = Fuel(3.206, 42700.0, 0.86, is_oil=True)
FUELS = {
    "oil": Fuel(3.114, 40200.0, 0.98, is_oil=True),
    "diesel": DIESEL,
    "lng": Fuel(2.750, 48000.0, 0.45),
    "methanol": Fuel(1.375, 19900.0, 0.79),
    "ammonia": Fuel(0.0, 18600.0, 0.68),
}

# g/kWh by share of MCR, for a WinGD 7X82-2.0 derated to 20,420 kW (General Technical Data, 2024).
_LOAD = (0.25, 0.30, 0.40, 0.50, 0.60, 0.70, 0.75, 0.80, 0.85, 0.90, 0.95, 1.00)
_SFOC = (159.7, 158.7, 157.6, 155.6, 153.0, 150.7, 150.7, 151.1, 152.0, 153.6, 156.4, 159.4)

MOST_SPEED = 1.04
"""An engine may run on at this share of its rated rpm, by WinGD. Everllence allows 1.05."""

_OFF_CURVE = "leg the engine runs below the loads of its fuel curve, or above its rating."
RANGES = tuple(
    Range("engine", f"{leg}_load_pct", 25.0, 100.0, f"On the {leg} {_OFF_CURVE}")
    for leg in ("laden", "ballast")
)


def part_load_factor(load: Array) -> Array:
    """Specific consumption at `load`, a share of MCR, over that at 75 %."""
    return array(np.interp(load, _LOAD, _SFOC) / _SFOC[_LOAD.index(0.75)])


def part_load_addition(load: Array, at_full: Number, at_half: Number) -> Array:
    """The g/kWh above those at 75 % load, from the same addition at 100 and at 50 %.

    It is a parabola between those. Below half load it rises as on the data sheet above.
    """
    x = 4.0 * np.clip(load, 0.5, 1.0) - 3.0
    slow = np.interp(load, _LOAD[:4], _SFOC[:4]) - _SFOC[3]
    return array(0.5 * x * ((at_full + at_half) * x + at_full - at_half) + slow)


def rated_rpm(*, rpm: Array, power_ratio: Array, light_running: Number) -> Array:
    """The engine's rpm at an MCR of `power_ratio` times what the clean propeller takes at `rpm`."""
    return array(rpm * np.cbrt(power_ratio) / (1.0 + light_running))


def torque_limit(speed: Array) -> Array:
    """The greatest continuous power as a share of MCR, at this share of the rated rpm.

    This is WinGD's load diagram for the X72DF. Everllence's is within 2 % from 0.7 up.
    """
    upper = np.minimum(np.minimum(1.111 * speed**2 - 0.067 * speed, speed), 1.0)
    return np.select(
        [speed <= 0.4, speed <= 0.6], [0.5 * speed, (0.5 * speed + 0.3) * speed], upper
    )


def diagram_load(load: Array, speed: Array) -> Array:
    """Above 1 where these shares of MCR and of the rated rpm lie outside the load diagram.

    The rpm counts by its cube, as the power that it stands for.
    """
    return np.maximum(load / torque_limit(speed), (speed / MOST_SPEED) ** 3)
