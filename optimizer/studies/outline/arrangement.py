"""One design's layout, measured inside her drawn hull, in metres.

The hopper tanks, and beyond their usual sizes the engine room too, are sized so that the tanks or
holds have the cargo volume of the search.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from optimizer.arrays import Array, array
from optimizer.design.sizing import layout as shares
from optimizer.design.sizing.layout import NET, Layout
from optimizer.errors import InputError
from optimizer.hull.geometry.form import Form
from optimizer.hull.geometry.spaces import HullCells, Space, Span, overlaps
from optimizer.propulsion.engine import DIESEL, FUELS
from optimizer.rules import oil_outflow, subdivision

AGREES = 0.02
"""The tanks must have the search's cargo volume within this share."""
HATCH_WIDTH, HATCH_LENGTH, COAMING = 0.43, 0.6, 0.04
"""Over the beam, over the hold's length, and over the beam again."""
WATER_SHARE = 0.4
"""Of the stores, this much is fresh water."""
_SIZES = {
    "tanker": ((0.75, 1.0, 1.0, 1.0, 2.0), (0.04, 0.08, 0.155, 0.24, 0.24)),
    "bulk-carrier": ((0.75, 0.85, 1.0, 1.0, 2.0), (0.06, 0.13, 0.155, 0.24, 0.24)),
}
"""From the most cargo to the least: the engine room over its usual length, and the width of a
hopper tank over the beam."""
_HOPPER_SLOPE, _TOPSIDE_SLOPE = np.tan(np.radians([42.0, 28.5]))
_SIDES = ((1, "port"), (-1, "starboard"))
_FUEL_FILL = 0.95
_FORE_PEAK_TOP = 0.75
"""Over the depth. The aft peak reaches up to halfway between the load line and the deck."""


class Arrangement:
    """`layout` is of a batch of one. Raises InputError for a space that does not fit."""

    def __init__(self, layout: Layout, form: Form, source: str) -> None:
        self.layout, self.brief, self._source = layout, form.brief, source
        self.camber = shares.CAMBER * form.brief.beam
        self.hull = HullCells(form, (2.0 / 3.0 * self.camber, COAMING * form.brief.beam))
        self.side, self.bottom = (width.item() for width in layout.widths)
        self.rows, self.aft_peak = round(layout.rows.item()), layout.aft_peak.item()
        self.deck = self.brief.depth + 2.0 / 3.0 * self.camber
        self.wanted = layout.cargo_volume.item()
        self._inner_side = self.hull.inside(self.side)
        self.shortening, self.hopper = self._lever(self._solved())
        self.aft, self.fore = self._block(self.shortening)

    @cached_property
    def spaces(self) -> list[Space]:
        cargo = self._cargo(self.shortening, self.hopper)
        return [*cargo, *self._ballast(), *self._fuel(), *self._water()]

    def of_use(self, *uses: str) -> list[Space]:
        return [space for space in self.spaces if space.use in uses]

    def volume(self, *uses: str) -> float:
        return sum(space.volume for space in self.of_use(*uses))

    @property
    def engine_room(self) -> Span:
        return self.aft_peak, self.aft_peak + self.layout.engine_room.item() - self.shortening

    @property
    def outflow(self) -> float:
        """MARPOL's parameter, with each measured tank as a box of its extreme dimensions."""
        tanks, half = self.of_use("cargo", "slop"), 0.5 * self.brief.beam
        wall = self._centre_tank
        lanes = {-1: (self.side, half - wall), 0: (half - wall, half + wall)}
        lanes[1] = (half + wall, 2.0 * half - self.side)
        capacity, aft, fore, starboard, port = array(
            [(tank.volume, *tank.along, *lanes[tank.side]) for tank in tanks]
        ).T
        ends = {"aft": aft, "fore": fore, "starboard": starboard, "port": port}
        heights = {"bottom": array(self.bottom), "top": array(self.deck)}
        return self.layout.outflow_of(
            oil_outflow.Tanks(capacity=capacity, **ends, **heights)
        ).item()

    def _solved(self) -> float:
        def surplus(lever: float) -> float:
            return sum(space.volume for space in self._cargo(*self._lever(lever))) - self.wanted

        last = 4.0
        if (most := surplus(0.0)) < -AGREES * self.wanted:
            raise self._refusal(
                f"The cargo {'tanks' if self.layout.tanker else 'holds'}",
                f"{most + self.wanted:,.0f} m³ even with the shortest engine room, which is "
                f"{-most:,.0f} m³ short of the design's cargo volume",
                "Lower cargo.capacity_coefficient, or give her a narrower double hull.",
            )
        if most <= 0.0 or surplus(last) >= 0.0:
            return 0.0 if most <= 0.0 else last
        return float(brentq(surplus, 0.0, last, xtol=1e-4))

    def _lever(self, lever: float) -> tuple[float, float]:
        """How much the engine room is shortened, and the hopper's width, at a place among both."""
        room, hopper = (
            float(np.interp(lever, range(len(at)), at))
            for at in _SIZES[self.layout.ship.case.ship_type.name]
        )
        return (1.0 - room) * self.layout.engine_room.item(), hopper * self.brief.beam

    def _block(self, shortening: float) -> Span:
        aft, fore = (end.item() for end in self.layout.block)
        return aft - shortening + self._fuel_hold, fore

    def _bulkheads(self, shortening: float) -> list[Span]:
        """From the bow aft, as they are numbered."""
        return list(pairwise(np.linspace(*self._block(shortening), self.rows + 1).tolist()))[::-1]

    def _inner_hull(self, hopper: float) -> Array:
        """The half-breadths of the space for cargo, which follow the shell where that narrows."""
        z, brief = self.hull.z, self.brief
        knuckle = min(self.bottom + hopper * _HOPPER_SLOPE, 0.6 * brief.depth)
        wall = self._inner_side[:, [np.searchsorted(z, knuckle)]]
        inner = np.minimum(
            self._inner_side, wall - (knuckle - z) / _HOPPER_SLOPE + 1e3 * (z > knuckle)
        )
        if not self.layout.tanker:
            hatch = 0.5 * HATCH_WIDTH * brief.beam
            topside = hatch + np.maximum(0.96 * brief.depth - z, 0.0) / _TOPSIDE_SLOPE
            inner = np.minimum(inner, topside)
        return array(np.maximum(inner, 0.0))

    @property
    def _centre_tank(self) -> float:
        return (self.layout.across.item() == 3) * shares.WING_BULKHEAD * self.brief.beam

    def _cargo(self, shortening: float, hopper: float) -> list[Space]:
        inner, spans = self._inner_hull(hopper), self._bulkheads(shortening)
        blank = Space("", "cargo", self.hull, spans[0], (self.bottom, self.deck), inner, net=NET)
        if not self.layout.tanker:
            return [self._hold(blank, number, span) for number, span in enumerate(spans, 1)]
        wall, tanks = self._centre_tank, []
        aft, fore = spans[-1]
        wing = replace(blank, inner=wall, side=1)
        slop = self._reach(replace(wing, along=(aft, fore)), 0.5 * shares.SLOP_SHARE * self.wanted)
        for number, span in enumerate(spans, 1):
            name = f"No. {number} cargo tank"
            if wall:
                tanks.append(
                    replace(
                        blank, name=f"{name}, centre", along=span, outer=np.minimum(inner, wall)
                    )
                )
            along = (max(span[0], slop), span[1])
            tanks += [replace(wing, name=f"{name}, {at}", along=along, side=s) for s, at in _SIDES]
        slops = replace(wing, use="slop", along=(aft, slop))
        return tanks + [replace(slops, name=f"Slop tank, {at}", side=s) for s, at in _SIDES]

    def _hold(self, blank: Space, number: int, span: Span) -> Space:
        """With its hatchway, which is the layer above the deck."""
        edges, outer = self.hull.x_edges, blank.outer.copy()
        outer[:, -1] *= overlaps(edges, hatch_of(span)) / np.diff(edges)
        up = (self.bottom, float(self.hull.z_edges[-1]))
        return replace(blank, name=f"No. {number} hold", along=span, up=up, outer=outer)

    def _ballast(self) -> Iterator[Space]:
        hull, depth, inner = self.hull, self.brief.depth, self._inner_hull(self.hopper)
        net = NET * (self.layout.ballast_volume / self.layout.beside_cargo).item()
        over = overlaps(hull.z_edges, (self.bottom, np.inf)) / np.diff(hull.z_edges)
        blank = Space(
            "",
            "ballast",
            hull,
            hull.form.ends,
            (0.0, self.deck),
            hull.shell,
            net=net,
        )
        fore_peak = (self.fore, hull.form.ends[1]), (0.0, _FORE_PEAK_TOP * depth)
        yield replace(blank, name="Fore peak", along=fore_peak[0], up=fore_peak[1])
        parts = {"ballast tank": blank.up}
        if not self.layout.tanker:
            parts = {
                "double-bottom tank": (0.0, 0.6 * depth),
                "topside tank": (0.6 * depth, self.deck),
            }
        spans = self._bulkheads(self.shortening)
        spans[-1] = (self.aft - self._fuel_hold, spans[-1][1])
        for number, span in enumerate(spans, 1):
            for kind, up in parts.items():
                ring = replace(blank, along=span, up=up, inner=inner * over)
                yield from (
                    replace(ring, name=f"No. {number} {kind}, {at}", side=s) for s, at in _SIDES
                )
        aft_peak = (self.brief.transom, self.aft_peak), (0.0, self._peak_top)
        yield replace(blank, name="Aft peak", along=aft_peak[0], up=aft_peak[1])

    @property
    def _peak_top(self) -> float:
        return 0.5 * (self.brief.draught + self.brief.depth)

    @cached_property
    def _fuel_volume(self) -> float:
        ship = self.layout.ship
        return ship.loading.fuel.item() / FUELS[ship.case.engine.fuel].density_t_m3 / _FUEL_FILL

    @cached_property
    def _fuel_hold(self) -> float:
        """The length of the hold, abaft the cargo, for the tanks of another fuel than oil."""
        ship = self.layout.ship
        given, fuel = ship.case.fuel_tanks, FUELS[ship.case.engine.fuel]
        as_diesel = ship.loading.fuel.item() / fuel.mass_ratio / DIESEL.density_t_m3
        room = given.counted * as_diesel * (given.space_ratio * (1.0 - given.on_deck_pct / 100.0))
        aft, fore = (end.item() for end in self.layout.block)
        whole = Space("", "", self.hull, (aft, fore), (self.bottom, self.deck), self._inner_side)
        return self._reach(whole, room.item()) - aft if room.item() else 0.0

    def _fuel(self) -> Iterator[Space]:
        hull, volume, given = self.hull, self._fuel_volume, self.layout.ship.case.fuel_tanks
        if not given.counted:
            yield from self._oil_tanks(volume)
            return
        on_deck = given.on_deck_pct.item() / 100.0
        below = (
            (self.aft - self._fuel_hold, self.aft),
            (self.bottom, self.deck),
            self._inner_hull(self.hopper),
        )
        above = (
            (self.aft, self.aft + 0.12 * self.brief.length_pp),
            (self.deck, np.inf),
            0.7 * hull.shell,
        )
        for name, share, place in (
            ("Fuel tank", 1.0 - on_deck, below),
            ("Deck fuel tank", on_deck, above),
        ):
            if share > 0.0:
                room = Space(name, "fuel", hull, *place)
                yield replace(room, net=share * volume / room.volume)

    def _oil_tanks(self, volume: float) -> Iterator[Space]:
        """Wing tanks at the fore end of the engine room, inside the shell as MARPOL asks."""
        hull, (aft, fore) = self.hull, self.engine_room
        outer = hull.inside(subdivision.fuel_tank_inset(volume))
        up = (0.3 * self.brief.depth, self.brief.depth)
        wing = Space("", "fuel", hull, (aft, fore), up, outer, 0.22 * self.brief.beam, 1, NET)
        if volume > 2.0 * wing.volume:
            raise self._refusal(
                "The fuel tanks",
                f"{2.0 * wing.volume:,.0f} m³ beside the engine room, which is "
                f"{volume - 2.0 * wing.volume:,.0f} m³ short of her fuel",
                "Shorten voyage.range_nm, or for another fuel than oil set fuel_tanks.counted.",
            )
        pairs = int(np.ceil(0.5 * volume / subdivision.LARGEST_FUEL_TANK_M3))
        left = wing.volume - 0.5 * volume * np.arange(pairs + 1) / pairs
        for number, (stop, start) in enumerate(pairwise(self._reach(wing, at) for at in left), 1):
            tank = replace(wing, along=(start, stop))
            yield from (
                replace(tank, name=f"No. {number} fuel tank, {at}", side=s) for s, at in _SIDES
            )

    def _water(self) -> Iterator[Space]:
        """Over the aft peak, as far inboard as the water needs."""
        hull, volume = self.hull, WATER_SHARE * self.layout.ship.loading.stores.item()
        place = (self.brief.transom, self.aft_peak), (self._peak_top, self.brief.depth)
        wing = Space("", "water", hull, *place, hull.shell, 0.0, 1, NET)
        if volume > 2.0 * wing.volume:
            raise self._refusal(
                "The fresh water tanks",
                f"{2.0 * wing.volume:,.0f} m³ over the aft peak, which is "
                f"{volume - 2.0 * wing.volume:,.0f} m³ short of her water",
                "Lower weights.stores_t.",
            )
        if volume > 0.0:
            inner = brentq(
                lambda y: 2.0 * replace(wing, inner=y).volume - volume, 0.0, self.brief.beam
            )
            for side, at in _SIDES:
                yield replace(wing, name=f"Fresh water tank, {at}", inner=inner, side=side)

    def _reach(self, space: Space, volume: float) -> float:
        """The x up to which a space holds this volume, from its aft end."""
        ends = np.clip(self.hull.x_edges, *space.along)
        held = np.append(0.0, np.cumsum(space.filled(1.0).slices))
        used = np.append(np.diff(ends) > 0.0, False) | np.append(False, np.diff(ends) > 0.0)
        return float(np.interp(volume, held[used], ends[used]))

    def _refusal(self, space: str, holds: str, remedy: str) -> InputError:
        return InputError(
            f"{self._source}: the layout does not fit. {space} hold {holds}. {remedy}"
        )


def hatch_of(hold: Span) -> Span:
    middle, half = 0.5 * (hold[0] + hold[1]), 0.5 * HATCH_LENGTH * (hold[1] - hold[0])
    return middle - half, middle + half
