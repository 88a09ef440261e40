"""The class rules on hull structure: the ships that they cover, and the hull girder's loads."""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Array, Mask, array

LEAST_LENGTH_BEAM = 5.0
MOST_BEAM_DEPTH = 2.5
"""Beyond either of these proportions, IACS UR S11 asks for special consideration."""
_STRESS = 175_000.0
"""That allowed in mild steel, in kN/m²."""


def has_proportion_limits(length: Array) -> Mask:
    """Whether UR S11 covers a ship of this length in metres."""
    return length >= 90.0


@dataclass(frozen=True, kw_only=True)
class HullGirder:
    """A ship of this rule length, in metres. Moments are in kN m, and hogging is positive."""

    length: float
    beam: float
    block_coefficient: float

    @property
    def wave_moments(self) -> tuple[float, float]:
        """Amidships by UR S11: hogging, and sagging."""
        block = max(self.block_coefficient, 0.6)
        return 0.19 * self._size * block, -0.11 * self._size * (block + 0.7)

    def least_moments(self, x: Array) -> tuple[Array, Array]:
        """In still water: the least that the Common Structural Rules design for, at each `x`."""
        hogging = 0.171 * self._scale - self.wave_moments[0]
        return self._along(x) * hogging, self._along(x) * -0.85 * (0.171 - 0.1102) * self._scale

    def allowed_moments(self, x: Array) -> tuple[Array, Array]:
        """In still water: what a girder of the least section modulus bears beside the waves."""
        whole, (hogging, sagging) = _STRESS * self.modulus(0.0), self.wave_moments
        return self._along(x) * (whole - hogging), self._along(x) * (-whole - sagging)

    @property
    def allowed_shear(self) -> float:
        """In kN. It is assumed to be 5 M / L, a little above those moments' greatest slope."""
        return (
            5.0 * float(np.abs(self.allowed_moments(array(0.5 * self.length))).max()) / self.length
        )

    def modulus(self, still_water: float) -> float:
        """The section modulus in m³ of mild steel that this moment amidships and the waves need."""
        stressed = abs(still_water + self.wave_moments[int(still_water < 0.0)]) / _STRESS
        return max(self._scale * 1e-6, stressed)

    def _along(self, x: Array) -> Array:
        places, shares = (0.0, 0.1, 0.3, 0.7, 0.9, 1.0), (0.0, 0.15, 1.0, 1.0, 0.15, 0.0)
        return array(np.interp(x / self.length, places, shares))

    @property
    def _scale(self) -> float:
        return self._size * (max(self.block_coefficient, 0.6) + 0.7)

    @property
    def _size(self) -> float:
        """The wave coefficient times L² B."""
        beyond = max((300.0 - self.length) / 100.0, (self.length - 350.0) / 150.0, 0.0)
        return float((10.75 - beyond**1.5) * self.length**2 * self.beam)
