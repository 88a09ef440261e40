"""The spiral test of one ship: every steady turn, and the loop of an unstable ship.

As in Bech's reverse spiral, the rate of turn is set and the rudder angle that holds it is found,
which also gives the unstable turns inside the loop.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Array, array
from optimizer.manoeuvring.integration import RUDDER
from optimizer.manoeuvring.mmg import Mmg

_POINTS_A_SIDE = 200
_NEWTON_STEPS = 40
_NUDGE = 1e-7
_LARGEST_CHANGE = 0.15


@dataclass(frozen=True)
class Spiral:
    """Steady turns from full port to full starboard rudder. NaN where none was found."""

    rudder: Array
    """Radians."""
    curvature: Array
    """r L / U: the ship's length over the radius of its track."""
    speed: Array
    """Over the approach speed."""
    drift: Array
    """Radians."""

    @property
    def loop_width(self) -> float:
        """The span of rudder angles at which the ship can turn either way; zero if stable."""
        return float(sum(np.max(-rudder, initial=0.0) for rudder, _ in self._sides))

    @property
    def loop_height(self) -> float:
        """The span of curvature between the two turns that go on with the rudder amidships."""
        if np.isnan(self.rudder).any():
            return np.nan
        height = 0.0
        for rudder, curvature in self._sides:
            inside = np.flatnonzero(rudder < 0.0)
            if inside.size:
                edge = slice(inside[-1], inside[-1] + 2)
                height += float(np.interp(0.0, rudder[edge], curvature[edge]))
        return height

    @property
    def _sides(self) -> list[tuple[Array, Array]]:
        """Rudder and curvature outwards from the straight course, with port mirrored."""
        middle = self.rudder.size // 2
        starboard, port = slice(middle + 1, None), slice(middle - 1, None, -1)
        return [
            (self.rudder[starboard], self.curvature[starboard]),
            (-self.rudder[port], -self.curvature[port]),
        ]


def spiral(ship: Mmg, turning: Array) -> Spiral:
    """`turning` is the state late in the turning circles, a column for starboard and for port."""
    with np.errstate(all="ignore"):
        full = turning[RUDDER]
        u, v, r = _newton(lambda u, v, r: ship.accelerations(u, v, r, full), turning[:RUDDER])
        # Closer together near the straight course, where the loop is.
        share = np.linspace(0.0, 1.0, _POINTS_A_SIDE + 1) ** 2

        def spread(straight: float, ends: Array, power: float = 1.0) -> Array:
            starboard, port = straight + np.outer(ends - straight, share**power)
            return np.concatenate([port[:0:-1], starboard])

        curvature = spread(0.0, r / np.hypot(u, v))
        u, v, rudder = _newton(
            lambda u, v, rudder: ship.accelerations(u, v, curvature * np.hypot(u, v), rudder),
            array([spread(1.0, u), spread(0.0, v), spread(0.0, full, 3.0)]),
        )
    return Spiral(rudder, curvature, np.hypot(u, v), -np.arctan2(v, u))


def _newton(
    residuals: Callable[[Array, Array, Array], tuple[Array, Array, Array]], start: Array
) -> Array:
    """The root of three equations near each column of `start`, or NaN."""
    root = start
    for _ in range(_NEWTON_STEPS):
        error = array(residuals(*root))
        solved = np.abs(error).max(axis=0) < 1e-11
        if solved.all():
            break
        nudged = array([residuals(*(root + _NUDGE * unit[:, None])) for unit in np.eye(3)])
        jacobian = np.nan_to_num((nudged - error).T / _NUDGE)
        change = (np.linalg.pinv(jacobian) @ error.T[..., None])[..., 0].T
        root = root - change / np.maximum(np.abs(change).max(axis=0) / _LARGEST_CHANGE, 1.0)
    return np.where(solved, root, np.nan)
