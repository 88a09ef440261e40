"""The figures that describe a hull to the concept-stage methods."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from optimizer.arrays import Array

STERN_SHAPES = {"pram": -25.0, "v": -10.0, "normal": 0.0, "u": 10.0}
"""Holtrop's stern coefficient for each shape of afterbody section."""


@dataclass(frozen=True, kw_only=True)
class Hull:
    """A batch of hulls at one draught, in SI. The fields broadcast against each other.

    A name that ends in `_wl` is on the waterline length; the waterline overhangs aft only. The
    volume is moulded, the wetted surface is the bare hull's, and the transom area is that immersed
    at rest. `stern` is one of the values of `STERN_SHAPES`.
    """

    length_pp: Array
    length_wl: Array
    beam: Array
    draught_fore: Array
    draught_aft: Array
    volume: Array
    midship_coefficient: Array
    waterplane_coefficient_wl: Array
    lcb_pct: Array
    """The centre of buoyancy, in per cent of Lpp forward of midships."""
    wetted_surface: Array
    bulb_area: Array
    bulb_height: Array
    """The height of the centre of the bulb's section above the keel."""
    transom_area: Array
    stern: float
    appendage_area: Array
    appendage_form_factor: Array
    """The appendages' 1 + k2, averaged by their wetted areas."""
    thruster_drag_area: Array
    """The sum, over the tunnel openings, of pi d² times the drag coefficient."""
    roughness: Array
    entrance_angle_deg: Array | None = None
    """The half angle of entrance, where it is known."""
    measured_at: Callable[[float], Mapping[str, Array]] | None = None
    """For a hull whose lines are known: those of its fields that change, at an even draught."""

    @cached_property
    def draught(self) -> Array:
        return 0.5 * (self.draught_fore + self.draught_aft)

    @cached_property
    def length_beam(self) -> Array:
        return self.length_pp / self.beam

    @cached_property
    def beam_draught(self) -> Array:
        return self.beam / self.draught

    @cached_property
    def block_coefficient(self) -> Array:
        return self.volume / (self.length_pp * self.beam * self.draught)

    @cached_property
    def block_coefficient_wl(self) -> Array:
        return self.volume / (self.length_wl * self.beam * self.draught)

    @cached_property
    def prismatic_coefficient_wl(self) -> Array:
        return self.block_coefficient_wl / self.midship_coefficient

    @cached_property
    def length_volume_ratio(self) -> Array:
        """The waterline length over the cube root of the volume."""
        return self.length_wl / np.cbrt(self.volume)

    @cached_property
    def waterplane_area(self) -> Array:
        return self.waterplane_coefficient_wl * self.length_wl * self.beam

    @cached_property
    def waterplane_coefficient(self) -> Array:
        return self.waterplane_area / (self.length_pp * self.beam)

    @cached_property
    def lcb_pct_wl(self) -> Array:
        """The centre of buoyancy, in per cent of the waterline length forward of its middle."""
        overhang = self.length_wl - self.length_pp
        return (self.lcb_pct * self.length_pp + 50.0 * overhang) / self.length_wl
