"""The resistance that a wind adds, by ITTC 7.5-04-01-01.1, annex F. Angles are in radians."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.data import published

AIR_DENSITY = 1.225
_DEPTH_DRAUGHT = 1.4
"""The median of D/T among the built ships, for both types."""
_DECKHOUSE_M = 10.5
"""A deckhouse is assumed to show as much area as a wall of this height across the whole beam."""


def frontal_area(*, beam: Array, draught: Array, summer_draught: Array) -> Array:
    """The area above water in m², seen from ahead: a usual freeboard and a deckhouse."""
    return beam * (_DEPTH_DRAUGHT * summer_draught - draught + _DECKHOUSE_M)


def tabulated_drag(columns: Mapping[float, str], length: Array, angle: Array) -> Array:
    """A laden ship's coefficient, from the table's `columns` for ships of each length in m."""
    table, places = published("wind_coefficients"), np.eye(len(columns))
    parts = (
        np.interp(length, list(columns), place)
        * np.interp(np.degrees(angle), table["angle_deg"], table[column])
        for place, column in zip(places, columns.values(), strict=True)
    )
    return array(sum(parts))


@dataclass(frozen=True, kw_only=True)
class Profile:
    """The ship above water, in m and m². The centroid is that of the side area."""

    length_overall: Number
    beam: Number
    frontal_area: Number
    side_area: Number
    deckhouse_area: Number
    centroid_forward: Number
    centroid_height: Number
    bridge_height: Number

    def drag(self, angle: Array) -> Array:
        """Fujiwara's regression. Abeam it is the mean of its values at 80° and 100°."""
        abeam = 0.5 * (self._drag(np.radians(80.0)) + self._drag(np.radians(100.0)))
        return np.where(np.isclose(angle, np.pi / 2), abeam, self._drag(angle))

    def _drag(self, psi: Number) -> Array:
        lo, b, h = self.length_overall, self.beam, self.bridge_height
        ax, ay, ad = self.frontal_area, self.side_area, self.deckhouse_area
        ahead = (
            0.922 - 0.507 * ay / (lo * b) - 1.162 * self.centroid_forward / lo,
            -0.458 - 3.245 * ay / (lo * h) + 2.313 * ax / (b * h),
            0.585 + 0.906 * ad / ay - 3.239 * b / lo,
        )
        astern = (
            -0.018
            + (5.091 * b - 10.367 * self.centroid_height) / lo
            + 3.011 * ad / lo**2
            + 0.341 * ax / b**2,
            1.901
            - 12.727 * ay / (lo * h)
            - 24.407 * ax / ay
            + 40.310 * b / lo
            + 5.481 * ax / (b * h),
            0.314 + 1.117 * ad / ay,
        )
        p, x, y = (np.where(psi < np.pi / 2, *pair) for pair in zip(ahead, astern, strict=True))
        s, o = np.sin(psi), np.cos(psi)
        return array(p * o + x * s**2 * o * (1.0 - o**2 / 2.0) + y * s * o**3)


def wind_resistance(
    drag: Callable[[Array], Array], *, area: Array, speed: Array, wind: Array, heading: float
) -> Array:
    """The force in N beyond that of still air. `drag` is the coefficient at an apparent angle."""
    along, across = speed + wind * np.cos(heading), wind * np.sin(heading)
    apparent = drag(np.arctan2(across, along)) * (along**2 + across**2)
    return array(0.5 * AIR_DENSITY * area * (apparent - drag(array(0.0)) * speed**2))
