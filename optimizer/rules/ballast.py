"""The draughts that MARPOL I/18 and the class rules ask for in ballast, in metres and tonnes."""

from typing import NamedTuple

import numpy as np

from optimizer.arrays import Array, Mask, Number, array
from optimizer.propulsion.propeller import KEEL_CLEARANCE

MOST_TRIM = 0.015
"""The largest trim by the stern that is allowed, as a share of the length."""


class LeastDraught(NamedTuple):
    """The draught amidships plus `share` of the trim by the stern must be at least `value`."""

    label: str
    share: Number
    value: Array


def least_draughts(
    *, length: Array, diameter: Array, disc: Number, oil: bool, heavy: bool
) -> list[LeastDraught]:
    """`disc` is the propeller's place forward of AP, over Lpp. Those of heavy ballast are the
    Common Structural Rules'."""
    tip, propeller = KEEL_CLEARANCE + diameter, "Draught at the propeller"
    if heavy:
        return [
            LeastDraught(propeller, 0.5 - disc, tip + 0.1 * diameter),
            LeastDraught("Draught forward", -0.5, np.minimum(0.03 * length, 8.0)),
        ]
    amidships = LeastDraught("Draught amidships", 0.0, ballast_draught(length))
    return [LeastDraught(propeller, 0.5 - disc, tip), *[amidships] * oil]


def least_amidships(draughts: list[LeastDraught], trim: Number) -> Array:
    """The least draught amidships that meets them all at this trim by the stern."""
    aft, fore = (one.value - one.share * trim for one in (draughts[0], draughts[-1]))
    return np.maximum(aft, fore)


def lightest_trim(draughts: list[LeastDraught]) -> Array:
    """The trim by the stern at which they need the least draught amidships, if it had no limit."""
    if len(draughts) == 1:
        return array(np.inf)
    aft, fore = draughts
    return array((aft.value - fore.value) / (aft.share - fore.share))


def has_segregated_ballast(deadweight: Array) -> Mask:
    """Whether the rule covers a crude oil tanker. It covers product carriers from a larger size."""
    return deadweight >= 20_000.0


def ballast_draught(length: Array) -> Array:
    """The least moulded draught amidships."""
    return 2.0 + 0.02 * length


def propeller_immersion(*, length: Array, diameter: Array) -> Array:
    """The depth of water over the blade tips at that draught, with the largest trim allowed."""
    return ballast_draught(length) + 0.5 * MOST_TRIM * length - KEEL_CLEARANCE - diameter
