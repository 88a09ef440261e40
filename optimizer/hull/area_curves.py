"""How a full hull narrows towards her ends, from her coefficients alone, in metres.

The constants are fitted to the hulls that `geometry` draws, and the tests hold them against others.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.hull.particulars import Hull

_STERN, _STEM = 0.027, 1.007
"""Where the immersed hull ends, over Lpp."""
_BULB, _LONGEST_BULB = 0.44, 0.03
"""It reaches further forward by this share of the room for a bulb, which is at most 0.03 Lpp."""
_LOSS_CENTRE = 0.69
"""What an end loses has its centre this share of the lost length from that end."""
_HOLLOW_BOW = 0.27
"""A fine hull's entrance is hollow, and loses this times the square of both losses more."""
_TOPSIDES_STERN = -0.08
"""Where the waterlines above the load line would close, over Lpp."""
_TOPSIDES_RUN, _TOPSIDES_ENTRANCE = 1.15, 0.68
"""The lengths that those waterlines lose, over those of the load line and the immersed hull."""


class Loss(NamedTuple):
    """The length by which a stretch falls short of the midship section, and its moment about AP."""

    length: Array
    moment: Array


@dataclass(frozen=True)
class AreaCurve:
    """A section's area over the midship one: 1 − u² in each end, and 1 between.

    u falls from 1 at `stern` or `stem` to 0 over three times the length that the end loses.
    """

    stern: Array
    stem: Array
    run_loss: Array
    entrance_loss: Array

    def at(self, x: Array) -> Array:
        aft, fore = self._shares(x)
        return array(1.0 - aft**2 - fore**2)

    def lost(self, edges: Array) -> Loss:
        """Between an aft and a fore edge, which lie along a first axis."""
        aft, fore = self._shares(edges)
        ahead, astern = self.run_loss * aft * aft * aft, self.entrance_loss * fore * fore * fore
        moment = astern * (edges - 0.75 * fore * self.entrance_loss)
        moment = moment - ahead * (edges + 0.75 * aft * self.run_loss)
        length = astern - ahead
        return Loss(length[1] - length[0], moment[1] - moment[0])

    def _shares(self, x: Array) -> tuple[Array, Array]:
        aft = np.maximum(1.0 - (x - self.stern) / (3.0 * self.run_loss), 0.0)
        return aft, np.maximum(1.0 - (self.stem - x) / (3.0 * self.entrance_loss), 0.0)


def area_curves(hull: Hull, protrusion: Number) -> tuple[AreaCurve, AreaCurve]:
    """The curve of the immersed hull, which has her CP and LCB, and that above the load line.

    `protrusion` is how far the length overall reaches ahead of FP.
    """
    length, prismatic = hull.length_pp, hull.block_coefficient / hull.midship_coefficient
    stem = _STEM + _BULB * np.minimum(protrusion / length, _LONGEST_BULB)
    span, middle = stem - _STERN, 0.5 * (stem + _STERN)
    both = span - prismatic
    lever = 0.5 * span - _LOSS_CENTRE * both
    more_aft = prismatic * (0.5 + hull.lcb_pct / 100.0 - middle) / lever - _HOLLOW_BOW * both**2
    run, entrance = (np.maximum(0.5 * (both + side * more_aft), 0.003) for side in (1.0, -1.0))
    waterline_run = 1.0 - hull.waterplane_coefficient - _TOPSIDES_ENTRANCE * entrance
    upper_run = _TOPSIDES_RUN * np.maximum(waterline_run, 0.0) - 0.5 * _TOPSIDES_STERN
    stem = stem * length
    return (
        AreaCurve(_STERN * length, stem, run * length, entrance * length),
        AreaCurve(
            _TOPSIDES_STERN * length,
            stem,
            upper_run * length,
            _TOPSIDES_ENTRANCE * entrance * length,
        ),
    )
