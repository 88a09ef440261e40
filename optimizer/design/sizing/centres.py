"""Where each weight lies. Weights are in tonnes, x is forward of AP and z is above the keel."""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.design.sizing.spaces import Spaces

ARRIVAL = 0.1
"""The share of the fuel and the water that is left on arrival."""
WATER_SHARE = 0.4
"""Of the stores, this much is fresh water."""
WING_TANK_FLOOR = 0.3
"""The engine room's fuel tanks begin at this share of the depth."""
_STEEL, _OUTFIT, _MACHINERY, _STORES = 0.53, 1.0, 0.45, 0.9
"""The centres of gravity over the depth. They are assumptions."""
_HOUSE_SHARE = 0.4
"""Of the outfit, this much is in the deckhouse and the engine room. That is assumed too."""


class Mass(NamedTuple):
    weight: Array
    x: Array
    z: Array


def total(parts: Iterable[Mass]) -> Mass:
    weight, along, up = array(1e-9), array(0.0), array(0.0)
    for part in parts:
        weight, along = weight + part.weight, along + part.weight * part.x
        up = up + part.weight * part.z
    return Mass(weight, along / weight, up / weight)


class Centres:
    def __init__(self, spaces: Spaces) -> None:
        self.spaces, self._loading, self._depth = spaces, spaces.loading, spaces.depth

    @property
    def _outfit(self) -> Array:
        return self._loading.outfit - self._loading.tanks.weight

    @cached_property
    def _engine_room(self) -> Array:
        return 0.5 * (self.spaces.engine_room[0] + self.spaces.engine_room[1])

    @cached_property
    def along_hull(self) -> list[Mass]:
        """The lightship that is spread along the waterline."""
        hull = self.spaces.hull
        x = hull.length_pp - 0.5 * hull.length_wl
        return [
            Mass(self._loading.steel, x, _STEEL * self._depth),
            Mass((1.0 - _HOUSE_SHARE) * self._outfit, x, _OUTFIT * self._depth),
        ]

    @cached_property
    def in_engine_room(self) -> list[Mass]:
        return [
            Mass(_HOUSE_SHARE * self._outfit, self._engine_room, _OUTFIT * self._depth),
            Mass(self._loading.machinery, self._engine_room, _MACHINERY * self._depth),
        ]

    @cached_property
    def lightship(self) -> Mass:
        tanks = self.fuel(1.0)._replace(weight=self._loading.tanks.weight)
        return total([*self.along_hull, *self.in_engine_room, tanks])

    @property
    def dry_stores(self) -> Mass:
        weight = (1.0 - WATER_SHARE) * self._loading.stores
        return Mass(weight, self._engine_room, _STORES * self._depth)

    def water(self, left: Number) -> Mass:
        """Over the aft peak, with the share that is `left`."""
        spaces, floor = self.spaces, self.spaces.aft_peak_top
        weight = left * WATER_SHARE * self._loading.stores
        return Mass(
            weight, 0.4 * spaces.layout.aft_peak, floor + 0.5 * left * (self._depth - floor)
        )

    def fuel(self, left: Number) -> Mass:
        whole, floor = self._fuel
        return Mass(left * whole.weight, whole.x, floor + left * (whole.z - floor))

    @property
    def consumables_weight(self) -> Array:
        return self._loading.fuel + WATER_SHARE * self._loading.stores

    def consumables(self, left: Number) -> Mass:
        return total([self.fuel(left), self.water(left)])

    @property
    def cargo_x(self) -> Array:
        """Of one cargo that fills every tank or hold alike."""
        spaces = self.spaces
        block = spaces.between(spaces.block)
        volume, moment = block.cargo, block.cargo_moment
        if np.any(self._loading.tanks.in_hold):
            hold = spaces.between(spaces.fuel_hold)
            volume, moment = volume - hold.cargo, moment - hold.cargo_moment
        return array(moment / volume)

    @cached_property
    def _fuel(self) -> tuple[Mass, Array]:
        """All of it, and the mean height of its tanks' floors."""
        spaces, tanks, depth = self.spaces, self._loading.tanks, self._depth
        if tanks.kind.is_oil:
            aft, fore = spaces.engine_room
            x = fore - 0.4 * (fore - aft) * tanks.in_wings / tanks.wing_room
            first, floor = Mass(tanks.in_wings, x, 0.72 * depth), WING_TANK_FLOOR * depth
        else:
            deck, floor = spaces.deck_tanks, spaces.deck
            first = Mass(tanks.on_deck, deck.aft + 0.5 * deck.length, floor + 0.45 * deck.height)
        if np.any(tanks.in_hold):
            bottom, x = spaces.layout.widths[1], spaces.fuel_hold.mean(axis=0)
            floor = bottom + (floor - bottom) * first.weight / tanks.volume
            first = total([first, Mass(tanks.in_hold, x, 0.5 * (bottom + spaces.deck))])
        return first._replace(weight=self._loading.fuel), floor
