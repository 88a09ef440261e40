"""The bulkheads and the inner hull of a batch of hulls, and the cargo space inside them.

Lengths are in metres, and x is forward of AP. Nothing here depends on the weights. The sizes that
are not stated, or fitted to built ships, are customary and so assumptions.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.design.case.hulls import length_overall
from optimizer.design.case.tables import Case
from optimizer.hull.area_curves import AreaCurve, area_curves
from optimizer.hull.particulars import Hull
from optimizer.rules import subdivision

NET = 0.99
"""The share of a tank's moulded volume that its structure leaves, as MARPOL takes it."""
CAMBER = 0.02
"""The deck's rise at the centre line, over the beam. Two thirds of it count as height."""
HOPPER_SLOPE, TOPSIDE_SLOPE = np.tan(np.radians([42.0, 28.5]))
HATCH_LENGTH = 0.6
"""Over the hold's length."""
COAMING, HATCH_GIRDER = 0.04, 0.025
"""Over the beam: the coaming's height, and the upright side of a topside tank below the deck."""
_AFT_PEAK, _FORE_PEAK = 0.05, 0.055
"""Over Lpp."""
_HOPPER, _HATCH = 0.155, 0.43
"""The widths of a hopper tank and a hatchway over the beam, for a ship with no delivery year."""
_WIDEST_HATCH, _MOST_STOOLS = 0.7, 0.1
"""In a small ship, the fleet's are held to these shares of the beam and of the cargo space."""
_INNER_LOSS, _SIDE_LOSS = 0.67, 0.044
"""Below the load line the cargo space loses 0.67 of the length that the hull loses, and 0.044 more
for each metre of double side, which keeps its distance square to a sloping shell."""
_LOSS_HEIGHT = 0.41
"""The centre of that loss, as a share of the way from the inner bottom to the load line."""
_BEHIND_TOPSIDE = 0.7
"""Over this share of its height, a topside tank takes up the narrowing of the hull."""


@dataclass(frozen=True)
class Layout:
    case: Case
    hull: Hull

    @cached_property
    def usual_widths(self) -> tuple[Array, Array]:
        """The double side, which is 0 for a single one, and the double bottom."""
        block = self.case.ship_type.block
        side = block.double_side(self.hull) if block.double_side else array(0.0)
        return side, block.double_bottom(self.hull)

    @cached_property
    def widths(self) -> tuple[Array, Array]:
        (side, bottom), given = self.usual_widths, self.case.arrangement
        if self.case.ship_type.block.double_side and given.double_side_m is not None:
            side = given.double_side_m
        return side, bottom if given.double_bottom_m is None else given.double_bottom_m

    @property
    def usual_hopper(self) -> Array:
        """The width of a hopper tank, from the inner side."""
        fleet = self.case.fleet
        return (_HOPPER if fleet is None else fleet.hopper_ratio) * self.hull.beam

    @cached_property
    def hatch(self) -> Array:
        """The width of a hatchway."""
        fleet, beam = self.case.fleet, self.hull.beam
        if fleet is None:
            return _HATCH * beam
        return np.minimum(fleet.hatch_m + fleet.hatch_ratio * beam, _WIDEST_HATCH * beam)

    @cached_property
    def net(self) -> Array:
        """The share of the cargo space that its structure and the stools leave."""
        fleet = self.case.fleet
        stools = 0.0 if fleet is None else fleet.stools_m3 / self.hull.volume
        return array(NET - np.minimum(stools, _MOST_STOOLS))

    @cached_property
    def aft_peak(self) -> Array:
        """Its bulkhead."""
        stated = self.case.arrangement.aft_peak_m
        return _AFT_PEAK * self.hull.length_pp if stated is None else stated

    @cached_property
    def usual_engine_room(self) -> Array:
        """Its length."""
        length = self.hull.length_pp
        return np.minimum(0.065 * length + 8.0, 0.2 * length)

    @property
    def pump_room(self) -> Array:
        return self.case.ship_type.block.pump_room * self.hull.length_pp

    @cached_property
    def engine_room(self) -> Array:
        """Its length, unless a stated cargo volume changes it."""
        if (stated := self.case.arrangement.engine_room_m) is not None:
            return stated
        if self.bulkheads is not None:
            return array(self.bulkheads[0] - self.pump_room - self.aft_peak)
        return self.usual_engine_room

    @cached_property
    def bulkheads(self) -> Array | None:
        """Those of the cargo block along a first axis, if they are stated."""
        given = self.case.arrangement
        if given.bulkheads_pct:
            return self.stacked(*(at / 100.0 * self.hull.length_pp for at in given.bulkheads_pct))
        return self.stacked(*given.bulkheads_m) if given.bulkheads_m else None

    @cached_property
    def collision_range(self) -> tuple[Array, Array]:
        """The least and the greatest distance of the collision bulkhead abaft FP."""
        return subdivision.collision_bulkhead(self.hull.length_pp, self._protrusion)

    @cached_property
    def block(self) -> Array:
        """The ends of the cargo block with any fuel hold in it, along a first axis."""
        if self.bulkheads is not None:
            return self.bulkheads[[0, -1]]
        return self.stacked(self.aft_peak + self.engine_room + self.pump_room, self._collision)

    @property
    def block_share(self) -> Array:
        """Its length over that of the usual block."""
        usual_aft = _AFT_PEAK * self.hull.length_pp + self.usual_engine_room + self.pump_room
        return array((self.block[1] - self.block[0]) / (self._collision - usual_aft))

    @cached_property
    def curves(self) -> tuple[AreaCurve, AreaCurve]:
        """Of the immersed hull, and of the hull above the load line."""
        return area_curves(self.hull, self._protrusion)

    @property
    def inner_loss(self) -> Array:
        return _INNER_LOSS + _SIDE_LOSS * self.widths[0]

    def inner_breadths(self, x: Array) -> tuple[Array, Array]:
        """The cargo space's mean breadth below the load line, and above it."""
        (immersed, upper), beam = self.curves, self.hull.beam
        inner = beam - 2.0 * self.widths[0]
        below = inner - self.inner_loss * beam * (1.0 - immersed.at(x))
        return below, inner - beam * (1.0 - upper.at(x))

    def deck(self, depth: Array) -> Array:
        """The mean height of the cambered deck."""
        return depth + 2.0 / 3.0 * CAMBER * self.hull.beam

    def stacked(self, *places: Number) -> Array:
        """Along a first axis, ahead of the batch's own."""
        found = np.empty((len(places), *np.shape(self.hull.lcb_pct * self.hull.volume)))
        for row, place in enumerate(places):
            found[row] = place
        return found

    @cached_property
    def _protrusion(self) -> Array:
        return length_overall(self.case, self.hull) - self.hull.length_wl

    @cached_property
    def _collision(self) -> Array:
        length, (least, most) = self.hull.length_pp, self.collision_range
        return length - np.minimum(np.maximum(_FORE_PEAK * length, least), most)


class Compartments:
    """The hull between aft and fore `edges`, which lie along a first axis, and its cargo space.

    Each is a prism of the midship section, less what the ends lose below and above the load line.
    """

    def __init__(self, layout: Layout, edges: Array, depth: Array, hopper: Array) -> None:
        hull, (side, self._floor) = layout.hull, layout.widths
        self._hull, self._depth, self._hopper = hull, depth, hopper
        self._deck, self._breadth = layout.deck(depth), hull.beam - 2.0 * side
        self.length, self._middle = edges[1] - edges[0], 0.5 * (edges[1] + edges[0])
        self._below, self._above = (curve.lost(edges) for curve in layout.curves)
        self._net, self._hatch = layout.net, layout.hatch
        self._hatches = layout.case.ship_type.block.hatches
        self._lower = layout.inner_loss * hull.beam * (hull.draught - self._floor)
        self._upper = self._deck - hull.draught
        if self._hatches:
            self._upper = self._upper - _BEHIND_TOPSIDE * self._topside_height

    @cached_property
    def cargo(self) -> Array:
        """The net volume."""
        lost = self._lower * self._below.length + self._hull.beam * self._upper * self._above.length
        return array(self._net * (self._section * self.length - lost))

    @cached_property
    def cargo_moment(self) -> Array:
        """That volume's moment about AP."""
        lost = self._lower * self._below.moment + self._hull.beam * self._upper * self._above.moment
        return array(self._net * (self._section * self.length * self._middle - lost))

    @cached_property
    def cargo_height_moment(self) -> Array:
        """Its moment about the keel."""
        draught, beam = self._hull.draught, self._hull.beam
        whole = sum(area * height for area, height in self._parts) * self.length
        low = self._floor + _LOSS_HEIGHT * (draught - self._floor)
        upper = beam * self._upper * (draught + 0.5 * self._upper) * self._above.length
        return array(self._net * (whole - self._lower * low * self._below.length - upper))

    @property
    def plan_area(self) -> Array:
        """Of the cargo space above the load line."""
        return array(self._breadth * self.length - self._hull.beam * self._above.length)

    @property
    def hatchways(self) -> Array:
        """The part of the cargo volume that is above the deck."""
        return array(self._net * self._hatches * self._hatchway * self.length)

    def moulded(self, top: Array) -> tuple[Array, Array]:
        """The hull's volume up to a height above the load line, and its moment about AP."""
        hull = self._hull
        immersed = hull.midship_coefficient * hull.beam * hull.draught
        above = hull.beam * (top - hull.draught)
        prism = (immersed + above) * self.length
        return (
            prism - immersed * self._below.length - above * self._above.length,
            prism * self._middle - immersed * self._below.moment - above * self._above.moment,
        )

    @cached_property
    def _section(self) -> Array:
        return array(sum(area for area, _ in self._parts))

    @cached_property
    def _parts(self) -> list[tuple[Array, Array]]:
        """The areas that add up to the midship cargo section, each with its height."""
        floor, deck, beam = self._floor, self._deck, self._hull.beam
        rise = self._hopper * HOPPER_SLOPE
        parts = [
            (self._breadth * (deck - floor), 0.5 * (deck + floor)),
            (-self._hopper * rise, floor + rise / 3.0),
        ]
        if self._hatches:
            width, foot = 0.5 * (beam - self._hatch), self._depth - HATCH_GIRDER * beam
            parts += [
                (-2.0 * width * (deck - foot), 0.5 * (deck + foot)),
                (-width * width * TOPSIDE_SLOPE, foot - width * TOPSIDE_SLOPE / 3.0),
                (self._hatchway, deck + 0.5 * COAMING * beam),
            ]
        return parts

    @property
    def _hatchway(self) -> Array:
        return HATCH_LENGTH * COAMING * self._hull.beam * self._hatch

    @property
    def _topside_height(self) -> Array:
        beam = self._hull.beam
        upright = (HATCH_GIRDER + 2.0 / 3.0 * CAMBER) * beam
        return array(0.5 * (beam - self._hatch) * TOPSIDE_SLOPE + upright)
