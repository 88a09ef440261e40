"""One loading condition: how the ship floats, her stability and her hull girder's loads.

Weights are in tonnes, lengths in metres, shear in kN and moments in kN m.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat
from typing import NamedTuple

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.hull.geometry.heeled import HeeledSections, coarse
from optimizer.hull.geometry.spaces import HullCells, Space, overlaps
from optimizer.rules import visibility
from optimizer.rules.intact_stability import Criterion, RightingCurve, SevereWind
from optimizer.rules.structure import HullGirder
from optimizer.units import GRAVITY

HEELS = np.arange(0.0, 61.0, 5.0)
_PRESSED = 0.98
"""From this filling on, a tank of ballast, fuel or water has no free surface."""


class Weight(NamedTuple):
    slices: Array
    """The tonnes in each slice of the hull."""
    height: float
    free_surface: float = 0.0
    """The density of a liquid times the inertia of its surface."""
    shift: Number = 0.0
    """Its weight times how far it moves to the low side, at each of `HEELS` but the first."""


@dataclass(frozen=True)
class EmptyShip:
    """What all conditions share."""

    hull: HullCells
    density: float
    """Tonnes for each moulded m³, with the shell plating."""
    girder: HullGirder
    side_area: tuple[float, float]
    """Of all above the upper deck, and the height of its centre."""
    eye: tuple[float, float]
    bow: tuple[float, float]
    """The x and the height above the keel of the eye on the bridge, and of the top of the bow."""


@dataclass(frozen=True, eq=False)
class Condition:
    name: str
    ship: EmptyShip
    weights: Sequence[Weight]
    stated_kg: float | None = None
    """It replaces that of the weights, and has the free surfaces in it."""

    @cached_property
    def slices(self) -> Array:
        return array(sum(weight.slices for weight in self.weights))

    @cached_property
    def displacement(self) -> float:
        return float(self.slices.sum())

    @cached_property
    def centre(self) -> float:
        return float(self.slices @ self.ship.hull.x / self.displacement)

    @cached_property
    def afloat(self) -> tuple[float, float]:
        """The draught amidships, and the trim by the stern."""
        return self.ship.hull.floating(self.displacement / self.ship.density, self.centre)

    @property
    def draughts(self) -> tuple[float, float]:
        """At AP and at FP."""
        draught, trim = self.afloat
        return draught + 0.5 * trim, draught - 0.5 * trim

    @cached_property
    def kg(self) -> float:
        moment = sum(one.slices.sum() * one.height for one in self.weights)
        return self.stated_kg or moment / self.displacement

    @cached_property
    def free_surface(self) -> float:
        """The virtual rise of the centre of gravity."""
        return sum(weight.free_surface for weight in self._slack) / self.displacement

    @property
    def _slack(self) -> list[Weight]:
        return [] if self.stated_kg else [one for one in self.weights if one.free_surface]

    @property
    def blind_sector(self) -> float:
        """How far ahead of the bow the sea is hidden from the bridge."""
        (draught, trim), length = self.afloat, self.ship.hull.form.brief.length_pp
        eye, bow = (
            z - draught - trim * (0.5 - x / length) for x, z in (self.ship.eye, self.ship.bow)
        )
        distance = self.ship.bow[0] - self.ship.eye[0]
        return float(visibility.blind_sector(distance=distance, bow=bow, eye=eye))

    @cached_property
    def _kn(self) -> tuple[Array, float]:
        """KN at each of `HEELS` with the trim held, and KM."""
        form, heels = self.ship.hull.form, np.radians(np.append(0.25, HEELS[1:]))
        sections = HeeledSections(
            coarse(form.close_offsets, 5, 3), heels, self.afloat[1] / form.brief.length_pp
        )
        levers = sections.lever(array(self.displacement / self.ship.density))
        return np.append(0.0, levers[1:]), float(levers[0] / np.sin(heels[0]))

    @property
    def gm(self) -> float:
        """Corrected for free surfaces."""
        return self._kn[1] - self.kg - self.free_surface

    def righting(self, lowered: float = 0.0) -> RightingCurve:
        """GZ with the real shift of each liquid, and the centre of gravity `lowered` by so much."""
        levers = self._kn[0] - (self.kg - lowered) * np.sin(np.radians(HEELS))
        levers[1:] -= sum(weight.shift for weight in self._slack) / self.displacement
        return RightingCurve(HEELS, levers)

    def wind(self, lowered: float = 0.0) -> SevereWind:
        brief, draught = self.ship.hull.form.brief, self.afloat[0]
        freeboard, (above, height) = brief.depth - draught, self.ship.side_area
        side = freeboard * float(np.ptp(self.ship.hull.x_edges))
        centre = (side * (draught + 0.5 * freeboard) + above * height) / (side + above)
        box = self.ship.density * brief.length_pp * brief.beam * draught
        return SevereWind(
            length_wl=brief.length_wl,
            beam=brief.beam,
            draught=draught,
            block_coefficient=self.displacement / box,
            displacement=self.displacement,
            kg=self.kg - lowered,
            gm=self.gm + lowered,
            side_area=side + above,
            arm=centre - 0.5 * draught,
            deck_edge_deg=float(np.degrees(np.arctan2(2.0 * freeboard, brief.beam))),
        )

    def stability(self, lowered: float = 0.0) -> list[Criterion]:
        curve = self.righting(lowered)
        return [*curve.general_criteria(self.gm + lowered), *self.wind(lowered).criteria(curve)]

    @cached_property
    def shear(self) -> Array:
        """At the edges of the slices, from the stern."""
        load = self.slices - self.ship.density * self.ship.hull.buoyancy(*self.afloat)
        return array(GRAVITY * np.append(0.0, np.cumsum(load)))

    @cached_property
    def moment(self) -> Array:
        """Likewise. Hogging is positive."""
        steps = 0.5 * (self.shear[1:] + self.shear[:-1]) * np.diff(self.ship.hull.x_edges)
        return np.append(0.0, np.cumsum(steps))

    @property
    def greatest_moment(self) -> float:
        return float(self.moment[np.abs(self.moment).argmax()])

    @cached_property
    def strength(self) -> list[Criterion]:
        """Over the midship region, where the rules' moment is level."""
        girder, x = self.ship.girder, self.ship.hull.x_edges
        middle = np.abs(x / girder.length - 0.5) <= 0.2
        hogging, sagging = girder.allowed_moments(x[middle])
        shares = np.maximum(self.moment[middle] / hogging, self.moment[middle] / sagging)
        shear = np.abs(self.shear).max() / girder.allowed_shear
        return [
            Criterion("Bending, of that allowed", "%", 100.0 * float(shares.max()), 100.0, True),
            Criterion("Shear, of that allowed", "%", 100.0 * float(shear), 100.0, True),
        ]


def spread(hull: HullCells, tonnes: float, span: tuple[float, float], height: float) -> Weight:
    lengths = overlaps(hull.x_edges, span)
    return Weight(tonnes * lengths / lengths.sum(), height)


def coffin(hull: HullCells, tonnes: float, *, middle: float, height: float) -> Weight:
    """The hull's weight, along the waterline. Over the middle third it is level, at
    `middle` times its mean."""
    end, span = 3.0 - 2.0 * middle, (hull.form.brief.transom, hull.form.brief.length_pp)
    shape = np.interp(hull.x, np.linspace(*span, 4), (end, middle, middle, end))
    shape *= overlaps(hull.x_edges, span)
    return Weight(tonnes * shape / shape.sum(), height)


def solid(spaces: Iterable[Space], shares: Iterable[float], density: float) -> list[Weight]:
    held = (space.filled(share) for space, share in zip(spaces, shares, strict=False))
    return [Weight(density * one.slices, one.height) for one in held]


def liquid(spaces: Iterable[Space], shares: Iterable[float], density: float) -> list[Weight]:
    """With the free surfaces of the 2008 Intact Stability Code, which counts every cargo tank."""
    weights = []
    for space, share in zip(spaces, shares, strict=False):
        slices, height, surface = space.filled(share)
        weight, is_cargo = Weight(density * slices, height), space.use in ("cargo", "slop")
        if surface and (is_cargo or share < _PRESSED):
            inertia = surface.cargo_inertia if is_cargo else surface.inertia
            shift = density * surface.shift_moments(np.radians(HEELS[1:]))
            weight = weight._replace(free_surface=density * inertia, shift=shift)
        weights.append(weight)
    return weights


def consumable(spaces: Sequence[Space], share: float, density: float) -> list[Weight]:
    """Only the pair, or the centre tank, of greatest effect counts as slack."""
    weights = liquid(spaces, repeat(share), density)
    if not weights:
        return []
    worst = spaces[int(np.argmax([weight.free_surface for weight in weights]))]
    return [
        weight if space.along == worst.along else Weight(weight.slices, weight.height)
        for space, weight in zip(spaces, weights, strict=True)
    ]
