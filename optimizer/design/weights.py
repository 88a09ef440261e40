"""The three groups of the lightship, in tonnes, from metres and kilowatts.

Lee's formulas are from K.-Y. Lee's 2008 lecture at Seoul National University, which prints no
coefficients. Watson and Gilfillan's (1977) were seen in transcriptions.
"""

import numpy as np

from optimizer.arrays import Array, array, filled
from optimizer.hull.estimates import block_coefficient_to_depth
from optimizer.hull.particulars import Hull
from optimizer.inputs.weights import Weights
from optimizer.validity import Range, Reading

_ASSUMED = "Steel weight is extrapolated, and likely too low (this range is an assumption)."
RANGES = (
    Range("steel", "length_depth", high=15.0, meaning=_ASSUMED),
    Range("steel", "length_pp_m", high=420.0, meaning=_ASSUMED),
)


def steel(hull: Hull, depth: Array, weights: Weights) -> Array:
    length, coefficient = hull.length_pp, filled(weights.steel_coefficient)
    if weights.steel_method == "lee":
        return array(coefficient * length**1.6 * (hull.beam + depth))
    numeral = length * (hull.beam + hull.draught + 0.85 * (depth - hull.draught))
    fullness = block_coefficient_to_depth(hull, 0.8 * depth)
    return array(coefficient * numeral**1.36 * (1.0 + 0.5 * (fullness - 0.70)))


def outfit(hull: Hull, weights: Weights) -> Array:
    rate = weights.outfit_t_m2
    tanker = np.interp(hull.length_pp, (150.0, 300.0), (0.28, 0.17))
    return array((tanker if rate is None else rate) * hull.length_pp * hull.beam)


def machinery(*, mcr: Array, nmcr: Array, weights: Weights) -> Array:
    if weights.machinery_method == "watson":
        return array(0.72 * mcr**0.78)
    return weights.machinery_t_kw * nmcr


def stores(deadweight: Array, weights: Weights) -> Array:
    """By default Parsons and Scott's (2004) miscellaneous deadweight."""
    if weights.stores_t is None:
        return 2.0 * np.sqrt(np.maximum(deadweight, 0.0))
    return array(weights.stores_t)


def readings(hull: Hull, depth: Array) -> tuple[Reading, ...]:
    return tuple(map(Reading, RANGES, (hull.length_pp / depth, hull.length_pp)))
