"""Where the fuel is carried, and what its tanks take in weight, cargo space and money.

Oil lies beside the engine room, and any other fuel may stand on deck. The rest lies in a hold
halfway along the cargo block, where it trims her least, full or empty. Volumes are in m³.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from optimizer.arrays import Array, array
from optimizer.design.case.tables import Case
from optimizer.design.sizing.layout import NET, Layout
from optimizer.propulsion.engine import DIESEL, FUELS, Fuel
from optimizer.quantities import Column
from optimizer.rules import subdivision

FILL = 0.95
_WING_TANKS = 0.17
"""They hold this share of the engine room's length × B × T, which is an assumption."""
_USED = 0.92
"""The share of a fuel hold's estimated room that is counted on."""
_ABOVE_LOAD_LINE = 0.3
"""The usual share of a hold's height."""


@dataclass(frozen=True)
class FuelSystem:
    """For so many tonnes of `fuel` and an `mcr` in kW."""

    layout: Layout
    fuel: Array
    mcr: Array

    @property
    def case(self) -> Case:
        return self.layout.case

    @property
    def kind(self) -> Fuel:
        return FUELS[self.case.engine.fuel]

    @cached_property
    def volume(self) -> Array:
        return self.fuel / (self.kind.density_t_m3 * FILL)

    @property
    def wing_room(self) -> Array:
        """The most oil that the engine room's wing tanks could hold."""
        hull = self.layout.hull
        return _WING_TANKS * np.maximum(self.layout.engine_room, 1.0) * hull.beam * hull.draught

    @cached_property
    def in_wings(self) -> Array:
        return np.minimum(self.volume, self.wing_room) if self.kind.is_oil else array(0.0)

    @cached_property
    def on_deck(self) -> Array:
        """Tanks that are not counted take no cargo space, so they stand there."""
        given = self.case.fuel_tanks
        share = given.on_deck_pct / 100.0 if given.counted else array(not self.kind.is_oil)
        return share * self.volume

    @cached_property
    def in_hold(self) -> Array:
        return self.volume - self.in_wings - self.on_deck

    @cached_property
    def hold_room(self) -> Array:
        """The room that those tanks need, with insulation, cofferdams and some in hand."""
        spacious = self.case.fuel_tanks.space_ratio * self._as_diesel_below_deck
        return np.maximum(self.in_hold / NET, spacious) / _USED

    @property
    def hold_place(self) -> Array:
        """About where the hold begins."""
        return 0.55 * self.layout.hull.length_pp

    @property
    def inset(self) -> Array:
        """How far inboard of the side they must lie."""
        if self.kind.is_oil:
            return subdivision.fuel_tank_inset(self.volume)
        return subdivision.gas_tank_inset(self.layout.hull.beam)

    @cached_property
    def displaced_cargo(self) -> Array:
        """The cargo space of the hold's length, of which the tanks may use only the middle."""
        if not np.any(self.in_hold):
            return array(0.0)
        layout = self.layout
        below, above = layout.inner_breadths(self.hold_place)
        allowed = 0.5 * (below + above) + 2.0 * (layout.widths[0] - self.inset)
        whole, usable = (
            (1.0 - _ABOVE_LOAD_LINE) * np.minimum(below, most)
            + _ABOVE_LOAD_LINE * np.minimum(above, most)
            for most in (np.inf, np.maximum(allowed, 0.1 * layout.hull.beam))
        )
        return array(layout.net * self.hold_room * whole / usable)

    @cached_property
    def cargo_space(self) -> Array:
        """What the cargo volume loses.

        Without the level of the built fleet, that is only the room beyond that of diesel oil.
        """
        if self.case.fleet is None:
            return self._as_diesel_below_deck * (self.case.fuel_tanks.space_ratio - 1.0)
        return self.displaced_cargo

    @property
    def weight(self) -> Array:
        return self._carried * self.case.fuel_tanks.weight_t_t

    @property
    def cost(self) -> Array:
        given = self.case.fuel_tanks
        supply = given.counted * self.mcr * given.system_usd_kw
        return self._carried / self.kind.density_t_m3 * given.tank_usd_m3 + supply

    @property
    def _as_diesel_below_deck(self) -> Array:
        below = 1.0 - self.case.fuel_tanks.on_deck_pct / 100.0
        return self._carried * below / (self.kind.mass_ratio * DIESEL.density_t_m3)

    @property
    def _carried(self) -> Array:
        return self.case.fuel_tanks.counted * self.fuel


# fmt: off
VOLUME: Column[FuelSystem] = Column(
    "fuel_volume_m3", "Fuel volume", 0, "Of the tanks that hold the fuel carried at 95 % full.",
    lambda system: system.volume)
COLUMNS: tuple[Column[FuelSystem], ...] = (
    Column("fuel_tanks_t", "Fuel tanks", 0, "Of LNG, methanol or ammonia. It counts as outfit.",
           lambda system: system.weight, on_request=True),
    Column("fuel_tanks_m3", "Cargo space lost to fuel", 0, "It is not in the cargo volume.",
           lambda system: system.cargo_space, on_request=True),
    Column("fuel_system_usd", "Fuel tanks and supply", 0, "It is part of the build cost.",
           lambda system: system.cost, on_request=True),
)
# fmt: on
