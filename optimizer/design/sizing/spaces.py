"""The spaces of ships that have their depth and their fuel, with their volumes and centres.

Lengths are in metres, and x is forward of AP. A first axis runs over spaces, from aft.
"""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.design.sizing.balance import Loading
from optimizer.design.sizing.layout import HOPPER_SLOPE, NET, Compartments, Layout
from optimizer.rules import subdivision
from optimizer.validity import Range, Reading

HOPPERS = (0.03, 0.24)
"""The least and the greatest width of a hopper tank, over the beam."""
FORE_PEAK_TOP = 0.75
"""Over the depth. The aft peak reaches up to halfway between the load line and the deck."""
CAPSULE = 0.71
"""A deck tank's volume over that of the box round it, for a cylinder with round ends."""
_CAPSULE_LENGTH = 3.5
CASING = 0.05
"""Each deck tank keeps this share of the beam from the centre line."""
_CENTRE_TANK = 0.39
"""With three tanks across, the centre one is this share of the beam wide."""
_ENGINE_ROOMS = (0.75, 2.0)
"""A stated cargo volume may change the engine room's usual length by these factors."""
_LEAST_ENGINE_ROOM = 0.6
"""No engine is assumed to fit into less than this share of the usual length."""
_SHORTEST_ROW = 0.02
"""Over Lpp. A stated bulkhead that leaves less is taken for a slip."""

RANGE = Range(
    "layout",
    "room_share",
    high=1.02,
    meaning="No layout holds the cargo volume that the stated coefficient or the parent gives, so "
    "the outline cannot be drawn.",
)


class Fit(NamedTuple):
    """A length that a stated position leaves, and its bound."""

    name: str
    label: str
    value: Array
    bound: Array
    upper: bool = False


class DeckTanks(NamedTuple):
    """A pair, side by side."""

    aft: Array
    length: Array
    breadth: Array
    height: Array


class Spaces:
    def __init__(self, layout: Layout, loading: Loading) -> None:
        self.layout, self.loading = layout, loading
        self.case, self.hull = layout.case, layout.hull
        self.depth, self.deck = loading.depth, layout.deck(loading.depth)
        self.cargo_volume = loading.hold.volume(loading.depth)
        self._block = layout.case.ship_type.block

    @cached_property
    def rows(self) -> Array:
        """The number of holds, or of tanks along the block."""
        if (bulkheads := self.layout.bulkheads) is not None:
            return array(len(bulkheads) - 1)
        return self._count(self._block.rows_key, self._block.rows)

    @cached_property
    def across(self) -> Array:
        stated = self.case.arrangement.centre_tank_m is not None
        three = stated and "centre_tank_m" in self._block.keys
        return self._count("tanks_across", {0.0: 3} if three else self._block.across)

    @property
    def centre_tank(self) -> Array:
        """Its breadth, or 0 if there is none."""
        stated = self.case.arrangement.centre_tank_m
        breadth = _CENTRE_TANK * self.hull.beam if stated is None else stated
        return np.where(self.across == 3.0, breadth, 0.0)

    @cached_property
    def hopper(self) -> Array:
        """The width that gives the cargo volume. It is the usual one unless that is stated."""
        return self._to_volume[0]

    @cached_property
    def engine_room(self) -> tuple[Array, Array]:
        """Its bulkheads."""
        layout = self.layout
        return layout.aft_peak, layout.aft_peak + layout.engine_room - self._to_volume[1]

    @cached_property
    def block(self) -> Array:
        """The ends of the cargo block. The forward one is the collision bulkhead."""
        aft, fore = self.layout.block
        return self.layout.stacked(aft - self._to_volume[1], fore)

    @cached_property
    def fuel_hold(self) -> Array:
        """Its bulkheads. Where the others are stated, it takes the aft end of one row."""
        layout, length, abaft = self.layout, self._fuel_hold_length, self._rows_abaft_fuel
        if layout.bulkheads is not None:
            aft = layout.bulkheads[int(abaft)]
        else:
            aft = self.block[0] + (self.block[1] - self.block[0] - length) * abaft / self.rows
        return layout.stacked(aft, aft + length)

    @cached_property
    def row_ends(self) -> Array:
        """The aft bulkheads of the rows, and their fore ones."""
        return self.rows_in(self.block, self._fuel_hold_length)

    def rows_in(self, block: Array, fuel_hold: Number) -> Array:
        """A ship with fewer rows than another of its batch has empty ones forward."""
        number = np.arange(np.nanmax(self.rows, initial=1.0))[:, None]
        if (stated := self.layout.bulkheads) is not None:
            return array([stated[:-1] + fuel_hold * (number == self._rows_abaft_fuel), stated[1:]])
        shares = np.minimum(array([number, number + 1.0]) / self.rows, 1.0)
        ahead = fuel_hold * (number >= self._rows_abaft_fuel)
        return array(block[0] + (block[1] - block[0] - fuel_hold) * shares + ahead)

    @cached_property
    def cargo(self) -> Compartments:
        """The rows of tanks, or the holds. The slop tanks count with the aftmost row."""
        return self.between(self.row_ends)

    def between(self, edges: Array) -> Compartments:
        return Compartments(self.layout, edges, self.depth, self.hopper)

    @cached_property
    def deck_tanks(self) -> DeckTanks:
        """Ahead of the deckhouse, or abaft it if there are hatches. What has no room goes up."""
        (aft, fore), beam = self.engine_room, self.hull.beam
        each = np.maximum(0.5 * self.loading.tanks.on_deck / CAPSULE, 1e-9)
        diameter, start, room = np.cbrt(each / _CAPSULE_LENGTH), fore + 1.0, array(np.inf)
        breadth = np.minimum(diameter, (0.5 - CASING) * beam - subdivision.gas_tank_inset(beam))
        if self._block.hatches:
            start, room = array(0.0), 0.5 * (aft + fore) - 1.0
        length = np.minimum(each / breadth**2, room)
        return DeckTanks(start, length, breadth, each / (length * breadth))

    @property
    def aft_peak_top(self) -> Array:
        return 0.5 * (self.hull.draught + self.depth)

    @cached_property
    def aft_peak_tank(self) -> tuple[Array, Array]:
        """Its moulded volume, and the x of its centre."""
        (immersed, upper), hull, bulkhead = self.layout.curves, self.hull, self.layout.aft_peak
        transom = hull.length_pp - hull.length_wl
        below = 0.5 * np.maximum(bulkhead - immersed.stern, 0.0) * immersed.at(bulkhead)
        above = (bulkhead - transom) * upper.at(0.5 * (bulkhead + transom))
        area = hull.draught * below + (self.aft_peak_top - hull.draught) * above
        return hull.beam * area, transom + 0.65 * (bulkhead - transom)

    @cached_property
    def ballast_tanks(self) -> tuple[Array, Array]:
        """The net volumes of the peaks, and of the hull round the fuel hold and each row, and the
        x of their centres."""
        layout, cargo = self.layout, self.cargo
        volume, moment = cargo.moulded(self.deck)
        scale = NET / layout.net * self.cargo_volume / cargo.cargo.sum(axis=0)
        inside = scale * (1.0 - cargo.hatchways / np.maximum(cargo.cargo, 1e-9))
        rings = NET * volume - inside * cargo.cargo
        centres = (NET * moment - inside * cargo.cargo_moment) / np.maximum(rings, 1e-9)
        tanks = list(zip(rings, centres, strict=True))
        if np.any(self._fuel_hold_length):
            hold, moment = self.between(self.fuel_hold).moulded(self.deck)
            beside = NET * hold - self.loading.tanks.hold_room, self.fuel_hold.mean(axis=0)
            tanks.insert(int(np.nanmin(self._rows_abaft_fuel)), beside)
        bow = self.between(layout.stacked(self.block[1], layout.curves[0].stem))
        (peak, moment), (stern, x) = bow.moulded(FORE_PEAK_TOP * self.depth), self.aft_peak_tank
        tanks = [(NET * stern, x), *tanks, (NET * peak, moment / peak)]
        volumes, places = (layout.stacked(*each) for each in zip(*tanks, strict=True))
        return np.maximum(volumes, 0.0), places

    def fits(self) -> Iterator[Fit]:
        """What the stated positions must leave room for."""
        given, layout = self.case.arrangement, self.layout
        if layout.bulkheads is not None or given.engine_room_m is not None:
            (aft, fore), least = self.engine_room, _LEAST_ENGINE_ROOM * layout.usual_engine_room
            yield Fit("engine_room", "Length of the engine room", fore - aft, least)
        if layout.bulkheads is not None:
            peak, (least, most) = self.hull.length_pp - layout.block[1], layout.collision_range
            label = "Length of the fore peak under SOLAS"
            yield Fit("fore_peak.min", label, peak, least)
            yield Fit("fore_peak.max", label, peak, most, upper=True)
        if layout.bulkheads is not None and given.engine_room_m is not None:
            label, needed = "Room abaft the cargo", self.engine_room[1]
            yield Fit("aft_body", label, layout.block[0], needed)
        if layout.bulkheads is not None:
            label = f"Length of the shortest {self._block.space}"
            least = _SHORTEST_ROW * self.hull.length_pp
            yield Fit("rows", label, self.cargo.length.min(axis=0), least)
        if given.centre_tank_m is not None and "centre_tank_m" in self._block.keys:
            wing = 0.5 * (self.hull.beam - self.centre_tank) - layout.widths[0]
            yield Fit("wing_tanks", "Breadth of the wing tanks", wing, 0.1 * self.hull.beam)

    def readings(self) -> tuple[Reading, ...]:
        return (Reading(RANGE, self.cargo_volume / self.cargo.cargo.sum(axis=0)),)

    def _count(self, key: str, usual: Mapping[float, int]) -> Array:
        stated = getattr(self.case.arrangement, key)
        if stated is not None and key in (self._block.rows_key, *self._block.keys):
            return array(stated)
        place = np.searchsorted(list(usual)[1:], self.loading.deadweight, side="right")
        return array(array(list(usual.values()))[place])

    @property
    def _rows_abaft_fuel(self) -> Array:
        return (self.rows + 1.0) // 2.0

    @cached_property
    def _fuel_hold_length(self) -> Array:
        layout, tanks = self.layout, self.loading.tanks
        if not np.any(tanks.displaced_cargo):
            return array(0.0)
        edges = layout.stacked(tanks.hold_place, tanks.hold_place + 0.02 * self.hull.length_pp)
        hold = Compartments(layout, edges, self.depth, layout.usual_hopper)
        return array(tanks.displaced_cargo * hold.length / hold.cargo)

    @cached_property
    def _to_volume(self) -> tuple[Array, Number]:
        """The hopper's width, and how far the engine room gives way once that is at its end."""
        layout, case, usual = self.layout, self.case, self.layout.usual_hopper
        if isinstance(case.cargo.capacity_coefficient, str) and np.all(
            case.calibration.capacity_factor == 1.0
        ):
            return usual, 0.0
        block = Compartments(layout, layout.block, self.depth, usual)
        surplus = block.cargo - self.loading.tanks.displaced_cargo - self.cargo_volume
        rate = layout.net * HOPPER_SLOPE * (block.length - self._fuel_hold_length)
        least, most = ((share * self.hull.beam) ** 2 for share in HOPPERS)
        square = np.clip(wanted := usual**2 + surplus / rate, least, most)
        if layout.bulkheads is not None or case.arrangement.engine_room_m is not None:
            return np.sqrt(square), 0.0
        below, above = layout.inner_breadths(layout.block[0])
        section = 0.5 * (below + above) * (self.deck - layout.widths[1]) - HOPPER_SLOPE * square
        shorter, longer = ((1.0 - share) * layout.engine_room for share in _ENGINE_ROOMS)
        return np.sqrt(square), np.clip((square - wanted) * rate / section, longer, shorter)
