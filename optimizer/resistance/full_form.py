"""The full-form correction: resistance of flow separation, which Holtrop's method misses.

For each edition, `full_form_fit` fits two constants to the MARAD series' tank tests.
"""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Array, array, softplus
from optimizer.hull.particulars import Hull
from optimizer.resistance.holtrop import Edition
from optimizer.validity import Range, Reading

_KNEE_WIDTH = 0.003
_PLATEAU = 0.125
"""The correction levels off at this bluntness. The series' bluntest corner is at 0.115."""
_LEAST_FLAGGED_SHARE = 0.01

_UNTESTED = "The resistance is less certain, as its correction for full forms is extrapolated."
RANGES = (
    Range("full_form", "bluntness", high=0.11, meaning=_UNTESTED),
    Range("full_form", "froude", 0.12, 0.16, _UNTESTED),
    Range("full_form", "block_coefficient", 0.80, 0.875, _UNTESTED),
    Range("full_form", "length_beam", 4.5, 6.5, _UNTESTED),
    Range("full_form", "beam_draught", 3.0, 4.5, _UNTESTED),
)


def bluntness(hull: Hull) -> Array:
    """The measure of separation. B/T counts as at least 3, because no tested model was narrower."""
    breadth = 3.0 + softplus(hull.beam_draught - 3.0, 0.05)
    return array(hull.block_coefficient**2 / (0.85 * hull.length_beam * np.sqrt(breadth)))


@dataclass(frozen=True)
class Correction:
    """Resistance grows exponentially with bluntness, at `slope`, from the `knee` onwards."""

    knee: float
    slope: float

    def share(self, hull: Hull) -> Array:
        """The share of the bare hull's resistance that is added. It is never negative."""
        blunt = bluntness(hull)
        held = blunt - softplus(blunt - _PLATEAU, _KNEE_WIDTH)
        return array(np.expm1(self.slope * softplus(held - self.knee, _KNEE_WIDTH)))


FITTED: dict[Edition, Correction] = {
    "holtrop-1982": Correction(knee=0.089903, slope=13.563),
    "holtrop-1984": Correction(knee=0.088451, slope=14.677),
}


def readings(hull: Hull, froude: Array, share: Array) -> tuple[Reading, ...]:
    """The correction's ranges. They apply where it adds over 1 % to the resistance."""
    values = (bluntness(hull), froude, hull.block_coefficient, hull.length_beam, hull.beam_draught)
    applies = share / _LEAST_FLAGGED_SHARE - 1.0
    return tuple(Reading(span, value, applies) for span, value in zip(RANGES, values, strict=True))
