"""The segregated-ballast condition of MARPOL Annex I, seen in transcriptions."""

from optimizer.arrays import Array
from optimizer.propulsion.propeller import KEEL_CLEARANCE


def ballast_draught(length: Array) -> Array:
    """The least moulded draught amidships."""
    return 2.0 + 0.02 * length


def propeller_immersion(*, length: Array, diameter: Array) -> Array:
    """Water over the blade tips at that draught, with the most trim allowed, 0.015 L."""
    return ballast_draught(length) + 0.5 * 0.015 * length - KEEL_CLEARANCE - diameter
