"""The bulkheads and the inner hull of a batch of designs, and the volumes that follow, in metres.

The lengths of the spaces are customary, and like the other shares here they are assumptions.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.design.case.hulls import length_overall
from optimizer.design.sizing import double_hull
from optimizer.design.sizing.balance import Balanced, standard_displacement
from optimizer.hull.estimates import at_draught, block_coefficient_to_depth
from optimizer.quantities import Column
from optimizer.rules import oil_outflow, subdivision, tonnage

CAMBER = 0.02
"""The deck's rise at the centre line, over the beam. Two thirds of it count as height."""
WING_BULKHEAD = 0.195
"""With three tanks across, the bulkheads lie this share of the beam off the centre line."""
_AFT_PEAK, _FORE_PEAK, _PUMP_ROOM = 0.05, 0.055, 0.015
SLOP_SHARE = 1.25 * subdivision.SLOP_SHARE
_THREE_ACROSS_T, _MORE_HOLDS_T = 200_000.0, (70_000.0, 130_000.0)
NET = 0.99
"""The share of a tank's moulded volume that its structure leaves, as MARPOL takes it."""
TANKER_VOIDS_M3 = 3700.0
"""So much of a tanker's double hull and peaks is stools, ducts and cofferdams, and not ballast. It
is fitted to the built ships, and held to a fifth in a small one."""
_CUT_AWAY = (0.222, 0.17)
"""What the stern's form and the aft peak take from the dry ends, over L B D: the first less the
second times CB. It is set so that the ballast is that measured in the drawn hull."""
_HATCHWAYS = 0.35
"""Their volume in m³ for each m² of L B."""


@dataclass(frozen=True)
class Layout:
    """x is forward of AP."""

    ship: Balanced

    @property
    def tanker(self) -> bool:
        return self.ship.case.ship_type.carries_oil

    @cached_property
    def widths(self) -> tuple[Array, Array]:
        return double_hull.widths(self.ship.case, self.ship.hull)

    @cached_property
    def rows(self) -> Array:
        """The number of holds, or of tanks along the block."""
        given, deadweight = self.ship.case.arrangement, self.ship.loading.deadweight
        if self.tanker:
            usual, stated = 6.0 - (deadweight >= _THREE_ACROSS_T), given.tank_rows
        else:
            usual, stated = 5.0 + 2.0 * np.searchsorted(_MORE_HOLDS_T, deadweight), given.holds
        return array(usual if stated is None else stated)

    @cached_property
    def across(self) -> Array:
        stated = self.ship.case.arrangement.tanks_across
        return array(
            2.0 + (self.ship.loading.deadweight >= _THREE_ACROSS_T) if stated is None else stated
        )

    @property
    def aft_peak(self) -> Array:
        """Its bulkhead."""
        return _AFT_PEAK * self.ship.hull.length_pp

    @property
    def engine_room(self) -> Array:
        """Its length."""
        length = self.ship.hull.length_pp
        return np.minimum(0.065 * length + 8.0, 0.2 * length)

    @property
    def pump_room(self) -> Array:
        return self.tanker * _PUMP_ROOM * self.ship.hull.length_pp

    @cached_property
    def block(self) -> tuple[Array, Array]:
        """The ends of the cargo block. The forward one is the collision bulkhead."""
        hull = self.ship.hull
        protrusion = length_overall(self.ship.case, hull) - hull.length_wl
        allowed = subdivision.collision_bulkhead(hull.length_pp, protrusion)
        fore = hull.length_pp - np.clip(_FORE_PEAK * hull.length_pp, *allowed)
        return self.aft_peak + self.engine_room + self.pump_room, array(fore)

    @cached_property
    def cargo_volume(self) -> Array:
        return self.ship.hold.volume(self.ship.loading.depth)

    @cached_property
    def below_deck(self) -> Array:
        """The moulded volume up to the cambered deck."""
        hull, depth = self.ship.hull, self.ship.loading.depth
        camber = 2.0 / 3.0 * CAMBER * hull.beam * hull.waterplane_coefficient
        return (
            hull.length_pp * hull.beam * (depth * block_coefficient_to_depth(hull, depth) + camber)
        )

    @property
    def above_deck(self) -> Array:
        """The volume of deckhouse, casing and forecastle, and of a bulk carrier's hatchways."""
        hull = self.ship.hull
        hatchways = (not self.tanker) * _HATCHWAYS * hull.length_pp * hull.beam
        return array(np.minimum(200.0 * hull.beam, 0.1 * self.below_deck) + hatchways)

    @cached_property
    def gross_tonnage(self) -> Array:
        return tonnage.gross_tonnage(self.below_deck + self.above_deck)

    @property
    def net_tonnage(self) -> Array:
        sizes = {"draught": self.ship.hull.draught, "depth": self.ship.loading.depth}
        return tonnage.net_tonnage(gross=self.gross_tonnage, cargo=self.cargo_volume, **sizes)

    @cached_property
    def beside_cargo(self) -> Array:
        """The net volume below the deck that neither the cargo nor the dry ends take."""
        hull, loading = self.ship.hull, self.ship.loading
        box = hull.length_pp * hull.beam * loading.depth
        hatchways = (not self.tanker) * _HATCHWAYS * hull.length_pp * hull.beam
        filled = self.cargo_volume - hatchways + loading.tanks.cargo_space
        cut_away = _CUT_AWAY[0] - _CUT_AWAY[1] * hull.block_coefficient
        dry = box * (self.block[0] / hull.length_pp - cut_away)
        return np.maximum(NET * (self.below_deck - dry) - filled, 1.0)

    @property
    def ballast_volume(self) -> Array:
        return less_voids(self.beside_cargo, self.tanker * TANKER_VOIDS_M3)

    @property
    def required_ballast(self) -> Array:
        """The m³ of sea water that bring the empty ship to her ballast draught."""
        ship = self.ship
        afloat = at_draught(
            ship.hull, np.minimum(ship.conditions.ballast_draught, ship.hull.draught)
        )
        tonnes = standard_displacement(ship.case, afloat) - ship.loading.lightship
        return np.maximum(tonnes, 0.0) / (ship.case.standard_density / 1000.0)

    @cached_property
    def outflow(self) -> Array:
        if not self.tanker:
            return array(0.0)
        return self.outflow_of(self._boxes())

    @property
    def allowed_outflow(self) -> Array:
        return self.tanker * oil_outflow.allowed(oil_outflow.FILL * self.cargo_volume)

    def outflow_of(self, tanks: oil_outflow.Tanks) -> Array:
        hull, loading = self.ship.hull, self.ship.loading
        return oil_outflow.Outflow(
            tanks=tanks,
            length=hull.length_pp[..., None],
            beam=hull.beam[..., None],
            depth=loading.depth[..., None],
            draught=hull.draught[..., None],
            deadweight=loading.deadweight[..., None],
            two_bulkheads=(self.across == 3.0)[..., None],
        ).parameter

    def _boxes(self) -> oil_outflow.Tanks:
        """The tanks as boxes that share the cargo volume. A ship with fewer has empty ones."""
        each = (*self.block, *self.widths, self.rows, self.across, self.ship.hull.beam)
        aft, fore, side, bottom, rows, across, beam = (array(at)[..., None] for at in each)
        half, centre = 0.5 * beam, (across == 3.0) * WING_BULKHEAD * beam
        shares = np.minimum(np.arange(np.nanmax(rows, initial=1.0) + 1.0) / rows, 1.0)
        ends = aft + (fore - aft) * shares
        slop = aft + SLOP_SHARE * (fore - aft) * (half - side) / (half - side - centre)
        wings = np.concatenate([aft, slop, ends[..., 1:]], axis=-1)
        lanes = (
            (wings, side, half - centre),
            (wings, half + centre, beam - side),
            (ends, half - centre, half + centre),
        )
        parts = [np.broadcast_arrays(x[..., :-1], x[..., 1:], *walls) for x, *walls in lanes]
        start, stop, starboard, port = (
            np.concatenate(at, axis=-1) for at in zip(*parts, strict=True)
        )
        floor = (stop - start) * (port - starboard)
        return oil_outflow.Tanks(
            capacity=self.cargo_volume[..., None] * floor / floor.sum(axis=-1, keepdims=True),
            aft=start,
            fore=stop,
            starboard=starboard,
            port=port,
            bottom=bottom,
            top=self.ship.loading.depth[..., None] + 2.0 / 3.0 * CAMBER * beam,
        )


def less_voids(volume: Array, voids: Number) -> Array:
    return array(volume - np.minimum(voids, 0.2 * volume))


# fmt: off
COLUMNS: tuple[Column[Layout], ...] = (
    Column("double_side_m", "Double side", 2, "As given, or as is usual; 0 for a bulk carrier.",
           lambda layout: layout.widths[0], on_request=True),
    Column("double_bottom_m", "Double bottom", 2, "As given, or as is usual.",
           lambda layout: layout.widths[1], on_request=True),
    Column("ballast_volume_m3", "Ballast volume", 0,
           "Of the double hull or the wing tanks, and the peaks. A ballast hold is not in it.",
           lambda layout: layout.ballast_volume, on_request=True),
    Column("required_ballast_m3", "Required ballast", 0,
           "What brings the empty ship to her ballast draught.",
           lambda layout: layout.required_ballast, on_request=True),
    Column("gross_tonnage", "Gross tonnage", 0, "By the 1969 Convention, with a usual deckhouse.",
           lambda layout: layout.gross_tonnage, on_request=True),
    Column("net_tonnage", "Net tonnage", 0, "By the same.",
           lambda layout: layout.net_tonnage, on_request=True),
    Column("oil_outflow", "Oil outflow", 5,
           "MARPOL's mean outflow parameter, as a share of the cargo; 0 for a bulk carrier.",
           lambda layout: layout.outflow, on_request=True),
    Column("required_oil_outflow", "Allowed oil outflow", 5, "MARPOL's limit on it.",
           lambda layout: layout.allowed_outflow, on_request=True),
)
# fmt: on
