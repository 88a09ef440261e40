"""The largest ships that some straits, canals and ports take, in metres."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Array, array
from optimizer.hull.particulars import Hull

_TROPICAL_FRESH_WATER = 995.4


@dataclass(frozen=True)
class Port:
    label: str
    length_overall: float
    beam: float
    draught: Callable[[Hull, Array], Array] | None
    """The deepest draught of a hull in water of the given density; None if it is not known."""
    approximate: tuple[str, ...] = ()
    """The result columns whose limit is customary or a stand-in, and not the authority's."""


def suez_draught(beam: Array) -> Array:
    """A stand-in for the Canal Authority's table, through its two corners."""
    return np.where(beam <= 64.0, np.minimum(20.1, 1006.0 / beam), 945.0 / beam)


def _fresh(limit: float) -> Callable[[Hull, Array], Array]:
    def draught(hull: Hull, density: Array) -> Array:
        exponent = hull.block_coefficient / hull.waterplane_coefficient
        return array(limit * (_TROPICAL_FRESH_WATER / density) ** exponent)

    return draught


_ALL = ("length_overall_m", "beam_m", "draught_m")
PORTS = {
    "malacca": Port("Malaccamax", 333.0, 60.0, lambda *_: array(20.5), _ALL),
    "suez": Port("Suez", 400.0, 77.5, lambda hull, _: suez_draught(hull.beam), ("draught_m",)),
    "panamax": Port("Panamax", 289.56, 32.31, _fresh(12.04)),
    "neopanamax": Port("Neopanamax", 370.33, 51.25, _fresh(15.24)),
    "newcastlemax": Port("Newcastlemax", 300.0, 50.0, None, _ALL),
}
