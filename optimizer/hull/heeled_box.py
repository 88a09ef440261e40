"""A partly filled box at an angle of heel: a tank's liquid, or the water that a barge displaces.

Lengths are in metres and angles in radians. `fill` is the share of the box that is full.
"""

import numpy as np

from optimizer.arrays import Array, Number, array

_CARGO_HEEL = np.radians(5.0)
"""The 2008 Intact Stability Code takes the surface in a nominally full cargo tank at this heel."""
_EMPTY = 1e-12


def shift_moment(breadth: Array, height: Array, fill: Number, heel: Number) -> Array:
    """For each metre of length: the liquid's volume times how far it moves to the low side.

    The void moves as the liquid does, so the lesser of them is followed. It is a trapezoid that
    spans the breadth, then a triangle, and then a trapezoid that spans the height.
    """
    area = np.maximum(breadth * height * np.minimum(fill, 1.0 - fill), _EMPTY)
    sine, cosine, slope = np.sin(heel), np.cos(heel), np.tan(heel)
    wall_sided = breadth**3 / 12.0 * ((1.0 + 0.5 * slope**2) * sine)
    base, width = np.sqrt(2.0 * area / slope), area / height
    wedge = height * height / (12.0 * width) / slope
    triangle = base > 2.0 * width
    across = np.where(triangle, base / 3.0, 0.5 * (width + wedge / slope))
    up = np.where(triangle, base * slope / 3.0, 0.5 * height - wedge)
    cornered = area * ((0.5 * breadth - across) * cosine + (up - 0.5 * area / breadth) * sine)
    return np.where((base >= breadth) & (breadth * slope <= height), wall_sided, cornered)


def cargo_inertia(breadth: Array, height: Array, fill: Number) -> Array:
    """For each metre of length: the inertia of the surface at 5° of heel.

    The surface narrows once it reaches the top of the tank, as it does at 98 % full.
    """
    reach = np.sqrt(2.0 * breadth * height * np.maximum(1.0 - fill, 0.0) / np.tan(_CARGO_HEEL))
    return array((np.minimum(breadth, reach) / np.cos(_CARGO_HEEL)) ** 3 / 12.0)
