"""Bow height and reserve buoyancy forward, by regulation 39 of the Load Lines Convention.

Lengths are in metres, and areas in square metres.
"""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.rules.freeboard import SHORTEST_FORECASTLE, Deck

_FORE_END = 0.15
"""The share of the length, abaft the forward perpendicular, that holds the reserve buoyancy."""
_MEAN_SHEER = 0.73
"""The mean of the standard sheer over the fore end, over its height at the perpendicular."""
_SPARE_AREA = 0.01
"""A raised forecastle is assumed to give this share more area than the rule asks."""
_HIGHEST_FORECASTLE = 2.0
"""A forecastle is assumed to be at most two tiers high, each of the standard height."""


@dataclass(frozen=True)
class Bow:
    """The fore ends of ships of this rule `length` and `freeboard` amidships."""

    length: Array
    freeboard: Array
    deck: Deck

    @property
    def standard_forecastle(self) -> Array:
        """The standard height of a superstructure, or 0 for a ship with no forecastle."""
        height = np.interp(self.length, (75.0, 125.0), (1.8, 2.3))
        return np.where(np.greater(self.deck.forecastle, 0.0), height, 0.0)

    def height(self, forecastle_height: Number) -> Array:
        """The height from the summer waterline to the deck at the forward perpendicular."""
        counted = np.where(np.less(self.deck.forecastle, SHORTEST_FORECASTLE), 0, forecastle_height)
        return array(self.freeboard + (self._sheer + counted))

    def area(self, forecastle_height: Number) -> Array:
        """The side area of the fore end above the summer waterline, with the forecastle."""
        hull = _FORE_END * self.length * (self.freeboard + _MEAN_SHEER * self._sheer)
        return array(hull + self._forecastle_length * forecastle_height)

    def raised_forecastle(self, required_area: Array) -> Array:
        """The forecastle height that gives `required_area`, between one tier and two."""
        lacking = (1.0 + _SPARE_AREA) * required_area - self.area(0.0)
        standard = self.standard_forecastle
        needed = lacking / np.where(standard > 0.0, self._forecastle_length, np.inf)
        return np.clip(needed, standard, _HIGHEST_FORECASTLE * standard)

    @property
    def _sheer(self) -> Array:
        return 0.05 * (self.length / 3.0 + 10.0) * self.deck.sheer

    @property
    def _forecastle_length(self) -> Array:
        return array(np.minimum(self.deck.forecastle, _FORE_END) * self.length)


def required_area(length: Array, corrected_tabular: Array) -> Array:
    """The least side area. `corrected_tabular` is Fmin, assumed to include any B-60 reduction."""
    return length * (_FORE_END * corrected_tabular + 0.004 * (length / 3.0 + 10.0))


def required_height(
    *, length: Array, depth: Array, block_coefficient: Array, forward_waterplane: Array
) -> Array:
    """The least bow height. Both coefficients are taken at 85 % of the moulded `depth`."""
    x = length / 100.0
    shape = (
        2.08
        + 0.609 * block_coefficient
        - 1.603 * forward_waterplane
        - 0.0129 * length / (0.85 * depth)
    )
    return x * (6.075 + x * (-1.875 + 0.2 * x)) * shape
