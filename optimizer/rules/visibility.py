"""The view from the bridge, by SOLAS V/22, in metres.

`bow` and `eye` are heights above the water at their own stations, which are `distance` apart.
"""

import numpy as np

from optimizer.arrays import Array, Number, array

EYE_HEIGHT = 1.8
"""Above the bridge deck."""


def longest_blind_sector(length_overall: Number) -> Array:
    """How far ahead of the bow the sea may be hidden: two lengths, and at most 500 m."""
    return array(np.minimum(2.0 * length_overall, 500.0))


def blind_sector(*, distance: Number, bow: Number, eye: Number) -> Array:
    return array(distance * bow / np.maximum(eye - bow, 1e-3))


def least_eye(*, distance: Number, bow: Number, length_overall: Number) -> Array:
    return array(bow * (1.0 + distance / longest_blind_sector(length_overall)))
