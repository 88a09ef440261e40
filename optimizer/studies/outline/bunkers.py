"""One design's fuel and fresh water tanks, measured inside her drawn hull, in metres."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np
from scipy.optimize import brentq

from optimizer.arrays import Array, array
from optimizer.design.sizing.centres import WATER_SHARE, WING_TANK_FLOOR
from optimizer.design.sizing.layout import NET
from optimizer.design.sizing.spaces import CASING, Spaces
from optimizer.hull.geometry.spaces import HullCells, Space
from optimizer.rules import subdivision

_WING_TANK_WALL = 0.22
"""The engine room's fuel tanks lie outboard of this share of the beam, unless they need more."""


class DoesNotFitError(Exception):
    """Its text names the space, the amount and a remedy."""

    @classmethod
    def short(cls, space: str, holds: float, needed: float, of: str, remedy: str) -> Self:
        short = needed - holds
        return cls(
            f"{space} hold {holds:,.0f} m³, which is {short:,.0f} m³ short of {of}. {remedy}"
        )


def both_sides(space: Space) -> list[Space]:
    sides = {1: "port", -1: "starboard"}
    return [replace(space, name=f"{space.name}, {at}", side=side) for side, at in sides.items()]


class Bunkers:
    """`inner_hull` has the half-breadths of the cargo space."""

    def __init__(self, estimate: Spaces, hull: HullCells, inner_hull: Array) -> None:
        self._estimate, self._fuel = estimate, estimate.loading.tanks
        self._hull, self._brief, self._inner_hull = hull, hull.form.brief, inner_hull

    def tanks(self) -> Iterator[Space]:
        """Oil tanks are numbered from the bow."""
        oil = [*self._in_hold(), *self._in_wings()] if self._fuel.kind.is_oil else []
        for number, tank in enumerate(oil, 1):
            yield from both_sides(replace(tank, name=f"No. {number} fuel tank"))
        if not oil:
            yield from (*self._in_hold(), *self._on_deck())
        yield from self._water()

    @cached_property
    def hold(self) -> Space | None:
        """All the room in the fuel hold that the rules leave for its tanks."""
        aft, fore = self._estimate.fuel_hold.ravel().tolist()
        if fore <= aft:
            return None
        hull, brief, inset = self._hull, self._brief, self._fuel.inset.item()
        floor = self._estimate.layout.widths[1].item()
        if self._fuel.kind.is_oil:
            allowed = hull.inside(inset)
        else:
            load_line = hull.form.half_breadth(hull.x[:, None], array([brief.draught]))
            clearance = subdivision.gas_tank_clearance(self._fuel.in_hold).item()
            allowed = np.minimum(np.maximum(load_line - inset, 0.0), hull.inside(clearance))
            floor = max(floor, subdivision.gas_tank_floor(brief.beam).item())
        along, up = (aft, fore), (floor, self._estimate.deck.item())
        return Space("Fuel tank", "fuel", hull, along, up, np.minimum(self._inner_hull, allowed))

    def _in_hold(self) -> list[Space]:
        """Of oil, the tanks of one side. What they leave of the hold is cofferdam."""
        if (hold := self.hold) is None:
            return []
        if (volume := self._fuel.in_hold.item()) > hold.volume:
            remedy = "Shorten voyage.range_nm, or raise fuel_tanks.on_deck_pct."
            raise DoesNotFitError.short("The fuel tanks", hold.volume, volume, "her fuel", remedy)
        tank = replace(hold, net=volume / hold.volume)
        return _divided(replace(tank, side=1), 0.5 * volume) if self._fuel.kind.is_oil else [tank]

    def _in_wings(self) -> list[Space]:
        """Those of one side, from the fore end of the engine room, inside the shell."""
        hull, depth, volume = self._hull, self._brief.depth, self._fuel.in_wings.item()
        aft, fore = (at.item() for at in self._estimate.engine_room)
        outer, up = hull.inside(self._fuel.inset.item()), (WING_TANK_FLOOR * depth, depth)
        wing = Space(
            "", "fuel", hull, (aft, fore), up, outer, _WING_TANK_WALL * self._brief.beam, 1, NET
        )
        if volume > 2.0 * wing.volume:
            wing = self._widened(wing, volume, "fuel", "Lengthen arrangement.engine_room_m.")
        return _divided(wing, 0.5 * volume)

    def _on_deck(self) -> list[Space]:
        """Each is round in section and at its ends."""
        if (volume := self._fuel.on_deck.item()) <= 0.0:
            return []
        aft, length, breadth, height = (at.item() for at in self._estimate.deck_tanks)
        deck, middle = self._estimate.deck.item(), CASING * self._brief.beam + 0.5 * breadth
        cells = self._hull.in_layers(deck + np.linspace(0.0, height, 41))
        cap = 0.5 * min(breadth, length)
        along = np.maximum(np.abs(cells.x - aft - 0.5 * length) - (0.5 * length - cap), 0.0) / cap
        up = 2.0 * (cells.z - deck) / height - 1.0
        radius = 0.5 * breadth * np.sqrt(np.maximum(1.0 - along[:, None] ** 2 - up**2, 0.0))
        spans = (aft, aft + length), (deck, deck + height)
        tank = Space("Deck fuel tank", "fuel", cells, *spans, middle + radius, middle - radius, 1)
        return both_sides(replace(tank, net=0.5 * volume / tank.volume)) if tank.volume else []

    def _water(self) -> list[Space]:
        """Over the aft peak, as far inboard as the water needs."""
        estimate, hull = self._estimate, self._hull
        if (volume := WATER_SHARE * estimate.loading.stores.item()) <= 0.0:
            return []
        along = (self._brief.transom, estimate.layout.aft_peak.item())
        up = (estimate.aft_peak_top.item(), self._brief.depth)
        wing = Space("Fresh water tank", "water", hull, along, up, hull.shell, 0.0, 1, NET)
        remedy = "Lower weights.stores_t, or lengthen arrangement.aft_peak_m."
        return both_sides(self._widened(wing, volume, "fresh water", remedy))

    def _widened(self, wing: Space, volume: float, contents: str, remedy: str) -> Space:
        """With its inner wall where the pair of them hold this volume."""

        def surplus(wall: float) -> float:
            return 2.0 * replace(wing, inner=wall).volume - volume

        if (most := surplus(0.0)) < 0.0:
            space, of = f"The {contents} tanks", f"her {contents}"
            raise DoesNotFitError.short(space, most + volume, volume, of, remedy)
        return replace(wing, inner=brentq(surplus, 0.0, self._brief.beam))


def _divided(space: Space, volume: float) -> list[Space]:
    """So much of the space from its fore end, in tanks that are no larger than MARPOL allows."""
    count = int(np.ceil(volume / subdivision.LARGEST_FUEL_TANK_M3))
    ends = (space.reach(space.volume - at) for at in np.linspace(0.0, volume, count + 1))
    return [replace(space, along=(aft, fore)) for fore, aft in pairwise(ends)]
