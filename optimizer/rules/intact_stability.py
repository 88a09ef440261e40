"""The general and the weather criterion of the 2008 Intact Stability Code, in metres and tonnes.

No opening is taken to flood below 50 degrees.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from optimizer.arrays import Array, array

_X1 = (
    (2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.4, 3.5),
    (100, 98, 96, 95, 93, 91, 90, 88, 86, 82, 80),
)
_X2 = (0.45, 0.5, 0.55, 0.6, 0.65, 0.7), (75, 82, 89, 95, 97, 100)
_S = (6, 7, 8, 12, 14, 16, 18, 20), (0.1, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035)
"""The Code's tables against B/d, CB and the period of roll. The first two are in per cent."""
_WIND_PA = 504.0
LEAST_GM = 0.15
_LEAST_AREAS = {(0.0, 30.0): 0.055, (0.0, 40.0): 0.09, (30.0, 40.0): 0.03}
"""Under GZ between two heels, in metre-radians."""
_LEAST_GZ, _LEAST_PEAK_DEG = 0.2, 25.0
FEW_HEELS = np.radians([10.0, 20.0, 23.0, 27.0, 30.0, 35.0, 40.0])
"""Those at which `kg_margin` takes GZ."""


class Criterion(NamedTuple):
    label: str
    unit: str
    value: float
    limit: float
    upper: bool = False

    @property
    def met(self) -> bool:
        return bool(self.value <= self.limit if self.upper else self.value >= self.limit)


def kg_margin(gm: Array, levers: Array) -> Array:
    """How far G may rise before one of the general criteria fails.

    `levers` are GZ at `FEW_HEELS`, along a first axis. Each criterion is a weighted sum of them,
    from which a rise takes the same sum of sin(heel). GZ is taken to have one peak.
    """
    to_30 = np.radians(30.0) / 8.0 * array([3, 3, 0, 0, 1, 0, 0])
    beyond = np.radians(10.0) / 6.0 * array([0, 0, 0, 0, 1, 4, 1])
    at_30, rising_at_25 = [0, 0, 0, 0, 1, 0, 0], [0, 0, -1, 1, 0, 0, 0]
    weights = array([to_30, to_30 + beyond, beyond, at_30, rising_at_25])
    least = array([*_LEAST_AREAS.values(), _LEAST_GZ, 0.0])
    spare = np.einsum("ch,h...->...c", weights, levers) - least
    rises = spare / (weights @ np.sin(FEW_HEELS))
    return array(np.minimum(rises.min(axis=-1), gm - LEAST_GM))


class RightingCurve:
    """GZ through levers at rising heels in degrees from 0, and the same to the other side."""

    def __init__(self, heels: Array, levers: Array) -> None:
        from scipy.interpolate import CubicSpline

        both = np.append(-heels[:0:-1], heels), np.append(-levers[:0:-1], levers)
        self.at = CubicSpline(*both)
        self.heels = np.linspace(0.0, heels[-1], round(10 * heels[-1]) + 1)

    def area(self, low: float, high: float, above: float = 0.0) -> float:
        """In metre-radians, between two heels and above a lever."""
        return float(np.radians(self.at.integrate(low, high) - above * (high - low)))

    def crossings(self, lever: float) -> Array:
        found = self.at.solve(lever, extrapolate=False)
        return array(found[found >= 0.0])

    def general_criteria(self, gm: float) -> list[Criterion]:
        levers = self.at(self.heels)
        greatest, peak = levers[self.heels >= 30.0].max(), self.heels[levers.argmax()]
        areas = (
            Criterion(
                f"Area under GZ {f'from {low:g}° ' * (low > 0.0)}to {high:g}°",
                "m rad",
                self.area(low, high),
                least,
            )
            for (low, high), least in _LEAST_AREAS.items()
        )
        return [
            Criterion("GM", "m", gm, LEAST_GM),
            *areas,
            Criterion("Greatest GZ from 30°", "m", float(greatest), _LEAST_GZ),
            Criterion("Heel of greatest GZ", "°", float(peak), _LEAST_PEAK_DEG),
        ]


@dataclass(frozen=True, kw_only=True)
class SevereWind:
    """A ship with a round bilge and no bilge keels, which is cautious."""

    length_wl: float
    beam: float
    draught: float
    block_coefficient: float
    displacement: float
    kg: float
    gm: float
    side_area: float
    arm: float
    """The height of that area's centre above half the draught."""
    deck_edge_deg: float

    @cached_property
    def lever(self) -> float:
        return _WIND_PA * self.side_area * self.arm / (9810.0 * self.displacement)

    @cached_property
    def period(self) -> float:
        gyration = 0.373 + 0.023 * self.beam / self.draught - 0.043 * self.length_wl / 100.0
        return float(2.0 * gyration * self.beam / np.sqrt(max(self.gm, 0.01)))

    @cached_property
    def roll_deg(self) -> float:
        form = np.interp(self.beam / self.draught, *_X1) * np.interp(self.block_coefficient, *_X2)
        slope = 0.73 + 0.6 * (self.kg - self.draught) / self.draught
        return float(109.0 * form / 1e4 * np.sqrt(slope * np.interp(self.period, *_S)))

    @property
    def within_its_tables(self) -> bool:
        high = self.kg / self.draught
        return self.beam / self.draught < 3.5 and 0.7 <= high <= 1.5 and self.period < 20.0

    def areas(self, curve: RightingCurve) -> tuple[float, float]:
        """The Code's a, which heels her, and b, which rights her."""
        steady, gust = curve.crossings(self.lever), curve.crossings(1.5 * self.lever)
        if not gust.size:
            return np.inf, 0.0
        start, last = max(steady[0] - self.roll_deg, -curve.heels[-1]), min([50.0, *gust[1:]])
        lever = 1.5 * self.lever
        return -curve.area(start, gust[0], lever), curve.area(gust[0], max(last, gust[0]), lever)

    def criteria(self, curve: RightingCurve) -> list[Criterion]:
        heel, (heeling, righting) = min([90.0, *curve.crossings(self.lever)]), self.areas(curve)
        most = min(16.0, 0.8 * self.deck_edge_deg)
        return [
            Criterion("Heel in a steady wind", "°", float(heel), most, upper=True),
            Criterion("Weather criterion, area b over a", "", righting / heeling, 1.0),
        ]
