"""The ballast conditions: how deep her tanks can take her, and the bridge that sees over her bow.

Lengths are in metres, and weights in tonnes.
"""

from functools import cached_property

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.design.case.hulls import length_overall
from optimizer.design.sizing.centres import ARRIVAL, Centres, Mass, total
from optimizer.hull.stability import upright
from optimizer.quantities import Column
from optimizer.rules import ballast, freeboard, visibility

TRIMS = (0.001, 0.98 * ballast.MOST_TRIM)
"""She is trimmed by the stern within these shares of her rule length, just inside the rule."""
_DISC = 0.5
"""The propeller lies about this many diameters forward of AP."""
_LOWEST_BRIDGE_M = 14.0
"""Five tiers of accommodation are assumed, in a ship that is as deep."""
_EYE_IN_HAND_M = 0.1


class InBallast:
    def __init__(
        self, centres: Centres, displacement: Array, diameter: Array, share: Number = 1.0
    ) -> None:
        """`diameter` is the propeller's, and `share` that of each ballast tank which is no void."""
        self._centres, self._spaces, self._hull = centres, centres.spaces, centres.spaces.hull
        self._displacement, self._diameter, self._share = displacement, diameter, share
        self._type, self._sea = centres.spaces.case.ship_type, centres.spaces.case.sea_t_m3
        self._rule_length = freeboard.rule_length(self._hull)

    @property
    def least_margin(self) -> Array:
        normal = self.margin(heavy=False)
        return (
            np.minimum(normal, self.margin(heavy=True)) if self._type.block.ballast_hold else normal
        )

    def margin(self, *, heavy: bool) -> Array:
        """How much deeper than is asked she can float, at departure or at her lightest."""
        aboard = total([self._aboard, self._ballast_hold]) if heavy else self._aboard
        return array(self._deepest(aboard, self._least_draughts(heavy=heavy)).min(axis=0))

    def bridge_height(self, bow_height: Array) -> Array:
        """The bridge deck above the upper deck, for a bow this high above the load line.

        The sea is hidden furthest at the lightest draught and the most trim that she may have.
        """
        hull, depth, house = self._hull, self._spaces.depth, self._spaces.engine_room[1]
        overall, trim = (
            length_overall(self._spaces.case, hull),
            ballast.MOST_TRIM * self._rule_length,
        )
        draught = ballast.least_amidships(self._least_draughts(heavy=False), trim)
        stem = hull.length_pp - hull.length_wl + overall
        at_stem, at_house = (draught + trim * (0.5 - x / hull.length_pp) for x in (stem, house))
        bow = hull.draught + bow_height - at_stem
        eye = at_house + visibility.least_eye(
            distance=stem - house, bow=bow, length_overall=overall
        )
        needed = eye + _EYE_IN_HAND_M - visibility.EYE_HEIGHT - depth
        return np.maximum(needed, np.minimum(_LOWEST_BRIDGE_M, depth))

    def _least_draughts(self, *, heavy: bool) -> list[ballast.LeastDraught]:
        return ballast.least_draughts(
            length=self._rule_length,
            diameter=self._diameter,
            disc=_DISC * self._diameter / self._hull.length_pp,
            oil=self._type.carries_oil,
            heavy=heavy,
        )

    @cached_property
    def _aboard(self) -> Mass:
        """At departure, and on arrival. A tanker must have her draughts with no consumables."""
        centres, left = self._centres, array([[1.0], [0.0 if self._type.carries_oil else ARRIVAL]])
        stores = centres.dry_stores
        stores = stores._replace(weight=(left > 0.0) * stores.weight)
        return total([centres.lightship, stores, centres.fuel(left), centres.water(left)])

    @property
    def _ballast_hold(self) -> Mass:
        """The middle hold, or the one abaft the middle, full of sea water."""
        holds = self._spaces.cargo
        flooded = np.arange(len(holds.cargo))[:, None] == (self._spaces.rows - 1.0) // 2.0
        volume, moment = ((flooded * at).sum(axis=0) for at in (holds.cargo, holds.cargo_moment))
        return Mass(self._sea * volume, moment / volume, array(0.0))

    def _deepest(self, aboard: Mass, draughts: list[ballast.LeastDraught]) -> Array:
        """She fills every tank, and then empties those at one end until she has her trim.

        That is the trim which needs the least draught, or the one that she has when all are full.
        """
        hull = self._hull
        low, high = (share * self._rule_length for share in TRIMS)
        lightest = np.clip(ballast.lightest_trim(draughts), low, high)
        draught = ballast.least_amidships(draughts, lightest)
        level, (volumes, places) = upright(hull, draught), self._spaces.ballast_tanks
        tonnes, arms = self._sea * self._share * volumes, places - level.lcf
        afloat = level.volume * self._displacement / hull.volume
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


# fmt: off
MARGIN: Column[InBallast] = Column(
    "ballast_margin_m", "Margin on ballast draughts", 2,
    "How much deeper than the rules ask her ballast tanks can take her, at the best trim that is "
    "allowed, in the ballast condition where that is least.",
    lambda ship: ship.least_margin, on_request=True)
BRIDGE: Column[tuple[InBallast, Array]] = Column(
    "bridge_height_m", "Bridge height", 1,
    "Of the bridge deck above the upper deck: enough to see over the bow as SOLAS asks.",
    lambda ship: ship[0].bridge_height(bow_height=ship[1]), on_request=True)
# fmt: on
