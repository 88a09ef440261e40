"""Friction lines and the two similarity numbers. Every line assumes turbulent flow."""

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.units import GRAVITY


def froude_number(speed: Number, length: Number) -> Array:
    return array(speed / np.sqrt(GRAVITY * length))


def reynolds_number(speed: Number, length: Number, viscosity: Number) -> Array:
    return array(speed * length / viscosity)


def ittc_1957(reynolds: Array) -> Array:
    """Friction coefficient of the ITTC 1957 model-ship correlation line."""
    return array(0.075 / (np.log10(reynolds) - 2.0) ** 2)
