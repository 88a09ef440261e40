"""The Taylor standard series, as Gertler (1954) analysed it again, in SI.

The table was read off his charts by Molland, Turnock and Hudson. Its parent is a cruiser, and it
ends before laden tankers begin: they have a length of about 4.8 times the cube root of their volume
and run at a Froude number below 0.16. Beyond an edge, the value at that edge is taken.
"""

from functools import cache
from itertools import pairwise

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.data import published
from optimizer.hull.particulars import Hull
from optimizer.resistance.components import Resistance, without_form_factor
from optimizer.resistance.friction import froude_number, reynolds_number, schoenherr
from optimizer.validity import Failure, Range, Reading
from optimizer.water import Water

ALLOWANCE = 0.0004

_EDGE = "The Taylor-Gertler table ends short of this ship, so the values at its edge are used."
_AXES = (
    Range("taylor_gertler", "prismatic_coefficient", 0.5, 0.8, _EDGE),
    Range("taylor_gertler", "beam_draught", 2.25, 3.75, _EDGE),
    Range("taylor_gertler", "length_volume_ratio", 5.5, 10.0, _EDGE),
    Range("taylor_gertler", "froude", 0.16, 0.58, _EDGE),
)
RANGES = (*_AXES, Range("taylor_gertler", "hole_share", high=0.0, meaning=_EDGE))


class TaylorGertler:
    """The method for a batch of hulls, with the series' own wetted surface."""

    def __init__(self, hull: Hull, *, allowance: Number = 0.0) -> None:
        self._hull, self._allowance = hull, array(ALLOWANCE + allowance)
        self._form = (hull.prismatic_coefficient_wl, hull.beam_draught, hull.length_volume_ratio)

    def at(self, speed: Array, water: Water) -> Resistance:
        """The resistance in newtons at `speed` in m/s."""
        hull, (_, values, _) = self._hull, _table()
        return without_form_factor(
            hull,
            pressure=0.5 * water.density * speed**2,
            surface=surface_coefficient(*self._form) * np.sqrt(hull.volume * hull.length_wl),
            friction=schoenherr(reynolds_number(speed, hull.length_wl, water.viscosity)),
            residuary=_interpolated(values, self._point(speed)) / 1000.0,
            allowance=self._allowance,
        )

    def readings(self, speed: Array) -> tuple[Reading, ...]:
        point, (_, _, holes) = self._point(speed), _table()
        return tuple(map(Reading, RANGES, (*point, _interpolated(holes, point))))

    def failures(self) -> tuple[Failure, ...]:
        return ()

    def _point(self, speed: Array) -> tuple[Array, ...]:
        return (*self._form, froude_number(speed, self._hull.length_wl))


def surface_coefficient(prismatic: Array, beam_draught: Array, length_volume: Array) -> Array:
    """The wetted surface over √(∇ L). It is a fit, within 0.5 %, to Molland's table 10.19."""
    p, b, m = prismatic - 0.65, beam_draught - 3.0, length_volume - 7.0
    return 2.543 + p * (0.198 + 0.287 * b + 0.635 * p) + b * (0.027 + 0.056 * b) - 0.006 * m


@cache
def _table() -> tuple[list[Array], Array, Array]:
    """The levels of each axis, 1000 CR, and 1 at each hole.

    A curve that stops early is held at its last value. One that is missing is the next stouter's.
    """
    table = published("taylor_gertler_cr")
    axes = [np.unique(table[axis.quantity], return_inverse=True) for axis in _AXES]
    values = np.full([len(levels) for levels, _ in axes], np.nan)
    values[tuple(places for _, places in axes)] = table["cr_x1000"]
    holes = np.isnan(values)
    for along in (np.moveaxis(values, 3, 0), np.moveaxis(values, 2, 0)):
        for before, level in pairwise(along):
            np.copyto(level, before, where=np.isnan(level))
    return [array(levels) for levels, _ in axes], values, array(holes)


def _interpolated(nodes: Array, point: tuple[Array, ...]) -> Array:
    """Linear along each axis, as Molland advises."""
    from scipy.ndimage import map_coordinates

    places = np.broadcast_arrays(
        *(np.interp(x, at, np.arange(len(at))) for x, at in zip(point, _table()[0], strict=True))
    )
    flat = np.nan_to_num(np.reshape(places, (len(places), -1)))
    return array(map_coordinates(nodes, flat, order=1, mode="nearest")).reshape(places[0].shape)
