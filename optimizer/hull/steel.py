"""The methods that estimate the weight of a hull's steel, in tonnes, from lengths in metres."""

from collections.abc import Callable
from dataclasses import dataclass

from optimizer.arrays import Array, array
from optimizer.hull.estimates import block_coefficient_to_depth
from optimizer.hull.particulars import Hull


def watson_gilfillan(hull: Hull, depth: Array, coefficient: Array) -> Array:
    """K E^1.36 (1 + 0.5 (CB − 0.70)), by Watson and Gilfillan (1977).

    E is Lloyd's equipment numeral of the hull, and CB is taken at 0.8 of the depth.
    """
    numeral = hull.length_pp * (hull.beam + hull.draught + 0.85 * (depth - hull.draught))
    fullness = block_coefficient_to_depth(hull, 0.8 * depth)
    return array(coefficient * numeral**1.36 * (1.0 + 0.5 * (fullness - 0.70)))


def lee(hull: Hull, depth: Array, coefficient: Array) -> Array:
    """Cs L^1.6 (B + D), by Lee (2008), who prints no coefficient."""
    return array(coefficient * hull.length_pp**1.6 * (hull.beam + depth))


@dataclass(frozen=True)
class SteelMethod:
    label: str
    formula: str
    weight: Callable[[Hull, Array, Array], Array]
    coefficient: float | None = None
    """Its default. With None it is Watson and Gilfillan's K, of the ship's type or of the fleet."""


STEEL_METHODS = {
    "watson-gilfillan": SteelMethod(
        "Watson and Gilfillan", "K E^1.36 with a term for fullness", watson_gilfillan
    ),
    "lee": SteelMethod("Lee", "Cs L^1.6 (B + D), in which fullness costs no steel", lee, 0.040),
}
