"""The ballast volume, the tonnage and the oil outflow that follow from the spaces, in metres."""

from functools import cached_property

import numpy as np

from optimizer.arrays import Array, array
from optimizer.design.sizing.balance import Balanced, standard_displacement
from optimizer.design.sizing.layout import CAMBER, NET
from optimizer.design.sizing.spaces import Spaces
from optimizer.hull.estimates import at_draught, block_coefficient_to_depth
from optimizer.quantities import Column
from optimizer.rules import oil_outflow, tonnage

_CUT_AWAY = (0.222, 0.17)
"""Volume lost to the stern's form and the aft peak: (0.222 − 0.17 CB) L B D."""
_HATCHWAYS = 0.35
"""Their volume in m³ for each m² of L B."""


class Capacities:
    """Without the level of the built fleet, the cargo volume is a coefficient's and not that of
    the spaces. The ballast is then what that leaves, and the tanks share it by their floors."""

    def __init__(self, ship: Balanced, spaces: Spaces) -> None:
        self.spaces, self._ship, self._type = spaces, ship, ship.case.ship_type
        self._by_spaces = ship.case.fleet is not None

    @cached_property
    def gross_tonnage(self) -> Array:
        """With a deckhouse, casing and forecastle of 200 m³ for each metre of beam."""
        house = np.minimum(200.0 * self._ship.hull.beam, 0.1 * self._below_deck)
        return tonnage.gross_tonnage(self._below_deck + (house + self._hatchways))

    @property
    def net_tonnage(self) -> Array:
        sizes = {"draught": self._ship.hull.draught, "depth": self.spaces.depth}
        return tonnage.net_tonnage(
            gross=self.gross_tonnage, cargo=self.spaces.cargo_volume, **sizes
        )

    @cached_property
    def ballast_volume(self) -> Array:
        hull, spaces = self._ship.hull, self.spaces
        if self._by_spaces:
            return array(spaces.ballast_tanks[0].sum(axis=0))
        filled = spaces.cargo_volume - self._hatchways + spaces.loading.tanks.cargo_space
        cut_away = _CUT_AWAY[0] - _CUT_AWAY[1] * hull.block_coefficient
        dry = hull.beam * spaces.depth * (spaces.layout.block[0] - cut_away * hull.length_pp)
        volume = np.maximum(NET * (self._below_deck - dry) - filled, 1.0)
        return array(volume - np.minimum(self._type.block.voids_m3, 0.2 * volume))

    @property
    def ballast_share(self) -> Array:
        """The share of each ballast tank that is no void."""
        if self._by_spaces:
            return array(1.0)
        return array(np.minimum(self.ballast_volume / self.spaces.ballast_tanks[0].sum(axis=0), 1))

    @property
    def required_ballast(self) -> Array:
        """The m³ of sea water that bring the empty ship to her ballast draught."""
        ship = self._ship
        afloat = at_draught(
            ship.hull, np.minimum(ship.conditions.ballast_draught, ship.hull.draught)
        )
        tonnes = standard_displacement(ship.case, afloat) - ship.loading.lightship
        return np.maximum(tonnes, 0.0) / (ship.case.standard_density / 1000.0)

    @cached_property
    def outflow(self) -> Array:
        return self.outflow_of(self._boxes()) if self._type.carries_oil else array(0.0)

    @property
    def allowed_outflow(self) -> Array:
        oil = oil_outflow.FILL * self.spaces.cargo_volume
        return self._type.carries_oil * oil_outflow.allowed(oil)

    def outflow_of(self, tanks: oil_outflow.Tanks) -> Array:
        hull, loading = self._ship.hull, self._ship.loading
        return oil_outflow.Outflow(
            tanks=tanks,
            length=hull.length_pp[..., None],
            beam=hull.beam[..., None],
            depth=loading.depth[..., None],
            draught=hull.draught[..., None],
            deadweight=loading.deadweight[..., None],
            two_bulkheads=(self.spaces.across == 3.0)[..., None],
        ).parameter

    @cached_property
    def _below_deck(self) -> Array:
        """The moulded volume up to the cambered deck."""
        hull, depth = self._ship.hull, self.spaces.depth
        camber = 2.0 / 3.0 * CAMBER * hull.beam * hull.waterplane_coefficient
        return (
            hull.length_pp * hull.beam * (depth * block_coefficient_to_depth(hull, depth) + camber)
        )

    @property
    def _hatchways(self) -> Array:
        hull = self._ship.hull
        return self._type.block.hatches * _HATCHWAYS * hull.length_pp * hull.beam

    def _boxes(self) -> oil_outflow.Tanks:
        """The tanks as boxes of their extreme dimensions: slop tanks, wings and centre tanks."""
        spaces, beam, (side, bottom) = self.spaces, self._ship.hull.beam, self.spaces.layout.widths
        half, centre = 0.5 * beam, 0.5 * spaces.centre_tank
        aft, fore = spaces.row_ends if self._by_spaces else spaces.rows_in(spaces.layout.block, 0.0)
        lengths = fore - aft
        rows = spaces.cargo.cargo if self._by_spaces else lengths
        rows = rows * spaces.cargo_volume / rows.sum(axis=0)
        a_metre = (rows / np.maximum(lengths, 1e-9)).max(axis=0)
        middle = np.minimum(a_metre * lengths * centre / (half - side), rows)
        wing, slop = 0.5 * (rows - middle), 0.5 * self._type.block.slop_share * spaces.cargo_volume
        share = np.minimum(slop / np.maximum(wing[0], 1e-9), 1.0)
        slop_end = aft[0] + share * lengths[0]
        wings = (
            np.concatenate([[share * wing[0], (1.0 - share) * wing[0]], wing[1:]]),
            np.concatenate([[aft[0], slop_end], aft[1:]]),
            np.concatenate([[slop_end], fore]),
        )
        parts = [
            np.broadcast_arrays(*wings, side, half - centre),
            np.broadcast_arrays(*wings, half + centre, beam - side),
            np.broadcast_arrays(middle, aft, fore, half - centre, half + centre),
        ]
        capacity, start, stop, starboard, port = (
            np.concatenate(at).T for at in zip(*parts, strict=True)
        )
        return oil_outflow.Tanks(
            capacity=capacity,
            aft=start,
            fore=stop,
            starboard=starboard,
            port=port,
            bottom=bottom[..., None],
            top=spaces.deck[..., None],
        )


# fmt: off
COLUMNS: tuple[Column[Capacities], ...] = (
    Column("double_side_m", "Double side", 2, "As given, or as is usual; 0 for a bulk carrier.",
           lambda c: c.spaces.layout.widths[0], on_request=True),
    Column("double_bottom_m", "Double bottom", 2, "As given, or as is usual.",
           lambda c: c.spaces.layout.widths[1], on_request=True),
    Column("engine_room_m", "Engine room", 1, "Its length: as given, or as is usual.",
           lambda c: c.spaces.engine_room[1] - c.spaces.engine_room[0], on_request=True),
    Column("ballast_volume_m3", "Ballast volume", 0,
           "Of the double hull or the wing tanks, and the peaks. A ballast hold is not in it.",
           lambda c: c.ballast_volume, on_request=True),
    Column("required_ballast_m3", "Required ballast", 0,
           "What brings the empty ship to her ballast draught.",
           lambda c: c.required_ballast, on_request=True),
    Column("gross_tonnage", "Gross tonnage", 0, "By the 1969 Convention, with a usual deckhouse.",
           lambda c: c.gross_tonnage, on_request=True),
    Column("net_tonnage", "Net tonnage", 0, "By the same.",
           lambda c: c.net_tonnage, on_request=True),
    Column("oil_outflow", "Oil outflow", 5,
           "MARPOL's mean outflow parameter, as a share of the cargo; 0 for a bulk carrier.",
           lambda c: c.outflow, on_request=True),
    Column("required_oil_outflow", "Allowed oil outflow", 5, "MARPOL's limit on it.",
           lambda c: c.allowed_outflow, on_request=True),
)
# fmt: on
