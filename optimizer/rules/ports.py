"""The largest ships that some straits, canals and ports take, in metres."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Array, array
from optimizer.hull.particulars import Hull

_TROPICAL_FRESH_KG_M3 = 995.4
_SIDE_PLATING = 0.05
"""Both sides' shell plating. It is assumed from the built Panamax ships of 32.26 m moulded."""


@dataclass(frozen=True)
class Port:
    label: str
    length_overall: float
    beam: float
    draught: Callable[[Hull, Array], Array] | None
    """This gives a hull's deepest draught in water of a given density. It is None if unknown."""
    approximate: tuple[str, ...] = ()
    """The result columns whose limit is customary or a stand-in, and not the authority's."""
    plating: float = 0.0
    """What the shell takes of `beam`, where that is measured over the plating."""

    @property
    def moulded_beam(self) -> float:
        return round(self.beam - self.plating, 3)


def suez_draught(beam: Array) -> Array:
    """The deepest draught: a stand-in for the Canal Authority's table, through its two corners."""
    return np.where(beam <= 64.0, np.minimum(20.1, 1006.0 / beam), 945.0 / beam)


def _fresh_water_draught(limit: float) -> Callable[[Hull, Array], Array]:
    def draught(hull: Hull, density: Array) -> Array:
        exponent = hull.block_coefficient / hull.waterplane_coefficient
        return array(limit * (_TROPICAL_FRESH_KG_M3 / density) ** exponent)

    return draught


_ALL_LIMITS = ("length_overall_m", "beam_m", "draught_m")
PORTS = {
    "malacca": Port("Malaccamax", 333.0, 60.0, lambda *_: array(20.5), _ALL_LIMITS),
    "suez": Port("Suez", 400.0, 77.5, lambda hull, _: suez_draught(hull.beam), ("draught_m",)),
    "panamax": Port("Panamax", 289.56, 32.31, _fresh_water_draught(12.04), plating=_SIDE_PLATING),
    "neopanamax": Port(
        "Neopanamax", 370.33, 51.25, _fresh_water_draught(15.24), plating=_SIDE_PLATING
    ),
    "newcastlemax": Port("Newcastlemax", 300.0, 50.0, None, _ALL_LIMITS),
}
