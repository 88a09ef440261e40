"""The ballast conditions: how deep her tanks can take her, and the bridge that sees over her bow.

Lengths are in metres, and weights in tonnes.
"""

from functools import cached_property

import numpy as np

from optimizer.arrays import Array, array
from optimizer.design.case.hulls import length_overall
from optimizer.design.sizing.balance import Balanced
from optimizer.design.sizing.capacities import Capacities
from optimizer.design.sizing.centres import ARRIVAL, Centres, Mass, total
from optimizer.hull.stability import upright
from optimizer.rules import ballast, freeboard, visibility
from optimizer.units import KILO

TRIMS = (0.001, 0.98 * ballast.MOST_TRIM)
"""She is trimmed by the stern within these shares of her rule length, just inside the rule."""
_DISC = 0.5
"""The propeller lies about this many diameters forward of AP."""
_LOWEST_BRIDGE_M = 14.0
"""Five tiers of accommodation are assumed, in a ship that is as deep."""
_EYE_IN_HAND_M = 0.1


class InBallast:
    def __init__(self, ship: Balanced, centres: Centres, capacities: Capacities) -> None:
        self._ship, self._centres, self._capacities = ship, centres, capacities
        self._spaces, self._type = centres.spaces, ship.case.ship_type
        self.rule_length = freeboard.rule_length(ship.hull)

    def least_draughts(self, *, heavy: bool) -> list[ballast.LeastDraught]:
        diameter = self._ship.power.diameter
        return ballast.least_draughts(
            length=self.rule_length,
            diameter=diameter,
            disc=_DISC * diameter / self._ship.hull.length_pp,
            oil=self._type.carries_oil,
            heavy=heavy,
        )

    @cached_property
    def draught_margin(self) -> Array:
        """How much deeper than is asked she can float, in the condition where that is least.

        A tanker must do so with no consumables too.
        """
        centres = self._centres
        left = array([[1.0], [0.0 if self._type.carries_oil else ARRIVAL]])
        stores = centres.dry_stores._replace(weight=(left > 0.0) * centres.dry_stores.weight)
        aboard = [centres.lightship, stores, centres.consumables(left)]
        margin = self._deepest(total(aboard), heavy=False)
        if self._type.block.ballast_hold:
            heavy = self._deepest(total([*aboard, self._ballast_hold]), heavy=True)
            margin = np.minimum(margin, heavy)
        return array(margin.min(axis=0))

    def bridge_height(self, bow_height: Array) -> Array:
        """The bridge deck above the upper deck, for a bow this high above the load line.

        The sea is hidden furthest at the lightest draught and the most trim that she may have.
        """
        hull, depth, house = self._ship.hull, self._spaces.depth, self._spaces.engine_room[1]
        overall, trim = length_overall(self._ship.case, hull), ballast.MOST_TRIM * self.rule_length
        draught = ballast.least_amidships(self.least_draughts(heavy=False), trim)
        stem = hull.length_pp - hull.length_wl + overall
        at_stem, at_house = (draught + trim * (0.5 - x / hull.length_pp) for x in (stem, house))
        bow = hull.draught + bow_height - at_stem
        eye = at_house + visibility.least_eye(
            distance=stem - house, bow=bow, length_overall=overall
        )
        needed = eye + _EYE_IN_HAND_M - visibility.EYE_HEIGHT - depth
        return np.maximum(needed, np.minimum(_LOWEST_BRIDGE_M, depth))

    @property
    def _sea(self) -> Array:
        return self._ship.case.standard_density / KILO

    @property
    def _ballast_hold(self) -> Mass:
        """The middle hold, or the one abaft the middle, full of sea water."""
        holds = self._spaces.cargo
        flooded = np.arange(len(holds.cargo))[:, None] == (self._spaces.rows - 1.0) // 2.0
        volume, moment = ((flooded * at).sum(axis=0) for at in (holds.cargo, holds.cargo_moment))
        return Mass(self._sea * volume, moment / volume, array(0.0))

    def _deepest(self, aboard: Mass, *, heavy: bool) -> Array:
        """She fills every tank, and then empties those at one end until she has her trim.

        That is the trim which needs the least draught, or the one that she has when all are full.
        """
        hull, draughts = self._ship.hull, self.least_draughts(heavy=heavy)
        low, high = (share * self.rule_length for share in TRIMS)
        lightest = np.clip(ballast.lightest_trim(draughts), low, high)
        draught = ballast.least_amidships(draughts, lightest)
        level, (volumes, places) = upright(hull, draught), self._spaces.ballast_tanks
        tonnes, arms = self._sea * self._capacities.ballast_share * volumes, places - level.lcf
        afloat = level.volume * self._ship.displacement / hull.volume
        by_head = aboard.weight * (aboard.x - level.lcf) + (tonnes * arms).sum(axis=0)
        by_head = by_head - afloat * (level.lcb - level.lcf)
        to_trim = self._sea * level.longitudinal_inertia / hull.length_pp
        trims = array(np.broadcast_arrays(lightest, np.clip(-by_head / to_trim, low, high)))
        excess = by_head + to_trim * trims
        emptied = _emptied(tonnes[::-1], arms[::-1], excess) + _emptied(tonnes, -arms, -excess)
        surplus = aboard.weight + tonnes.sum(axis=0) - emptied - afloat
        at_lcf = draught + surplus / (self._sea * level.waterplane_area)
        amidships = at_lcf - trims * (0.5 - level.lcf / hull.length_pp)
        return array((amidships - ballast.least_amidships(draughts, trims)).max(axis=0))


def _emptied(tonnes: Array, arms: Array, moment: Array) -> Array:
    """The tonnes to take from the first tanks on, to lose this `moment` if it is positive."""
    arms = np.maximum(arms, 1e-3)
    before = np.cumsum(tonnes * arms, axis=0) - tonnes * arms
    taken = (moment - before[:, None, None]) / arms[:, None, None]
    return array(np.minimum(np.maximum(taken, 0.0), tonnes[:, None, None]).sum(axis=0))
