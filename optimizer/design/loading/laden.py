"""The laden conditions: at each draught, at departure and on arrival, in metres and tonnes.

At the summer draught one cargo fills every tank or hold. At the design draught each gives up a part
of it. The arrays have an axis for the draught, then one for departure and arrival, and the batch's.
"""

from functools import cached_property

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.design.case.tables import Case
from optimizer.design.sizing.balance import Balanced, standard_displacement
from optimizer.design.sizing.centres import ARRIVAL, Centres, Mass, total
from optimizer.design.sizing.layout import NET
from optimizer.hull import heeled_box, stability
from optimizer.hull.estimates import at_draught
from optimizer.hull.particulars import Hull
from optimizer.quantities import Column
from optimizer.rules.intact_stability import FEW_HEELS, kg_margin

UNBALLASTED = 0.5
"""She takes ballast on arrival once her trim by the head passes this share of its limit."""
_LEFT = array([[1.0], [ARRIVAL]])
_WING_TANK_BREADTH = 0.24
"""Of an engine room's fuel tank, over the beam."""
_PEAK_SURFACE = 0.5
"""The breadth of the water in a nearly full aft peak, over the beam."""


def allowed_moment(case: Case, inertia: Array) -> Array:
    """The trimming moment in t m beyond which she takes ballast, for a waterplane's `inertia`."""
    trim = UNBALLASTED * case.rules.most_trim_pct / 100.0
    return case.sea_t_m3 * inertia * trim


def most_trim_ballast(centres: Centres) -> Array:
    """The tonnes that the aft peak takes, up to the weight of what was consumed."""
    spaces, consumables = centres.spaces, centres.consumables_weight
    room = NET * spaces.aft_peak_tank[0] * spaces.case.sea_t_m3
    return np.minimum(room, (1.0 - ARRIVAL) * consumables)


def parts_left_out(volumes: Array, places: Array, share: Number, centre: Number) -> Array:
    """The part of its cargo that each space gives up, along a first axis.

    It varies straight along the ship, so that what is left out has this `share` and `centre`.
    """
    weights = volumes / volumes.sum(axis=0)
    arms = places - (middle := (weights * places).sum(axis=0))
    tilt = (centre - middle) / (weights * arms**2).sum(axis=0)
    return array(np.clip(share * (1.0 + tilt * arms), 0.0, 1.0))


class Laden:
    def __init__(self, ship: Balanced, centres: Centres) -> None:
        self._ship, self._centres, self._spaces = ship, centres, centres.spaces
        self._case, self._hull, self._sea = ship.case, ship.hull, ship.case.sea_t_m3

    @cached_property
    def gm(self) -> Array:
        """The least, after free surfaces. Without a delivery year, a stated KG has only the summer
        draught."""
        hull = self._hull
        if self._stated_kg is not None and self._case.fleet is None:
            km = stability.buoyancy_height(hull) + stability.metacentric_radius(hull)
            return km - self._stated_kg
        return array(self._gm.min(axis=(0, 1)))

    @property
    def kg(self) -> Array:
        """At departure at the summer draught, before free surfaces."""
        return self._ship_mass.z[0, 0] if self._stated_kg is None else self._stated_kg

    @property
    def roll_period(self) -> Array:
        return stability.roll_period(self._hull, self.gm)

    @cached_property
    def trims(self) -> Array:
        """By the stern, over the length."""
        ship, level = self._ship_mass, self._level
        return ship.weight * (level.lcb - ship.x) / (self._sea * level.longitudinal_inertia)

    @cached_property
    def kg_margin(self) -> Array:
        """At departure, when she is deepest. GZ is that of a box with her KB, BM and freeboard."""
        heels, depth = FEW_HEELS[:, None, None], self._spaces.depth
        draught, gm, bm = self._draughts[:, 0], self._gm[:, 0], self._kb_and_bm[1][:, 0]
        breadth = np.sqrt(12.0 * bm * draught)
        form = heeled_box.shift_moment(breadth, depth, draught / depth, heels) / (breadth * draught)
        levers = form + (gm - bm) * np.sin(heels)
        if self._stated_kg is None and self._case.ship_type.carries_oil:
            weight, fill = self._ship_mass.weight[:, 0], self._fill[:, :, 0].mean(axis=0)
            levers = levers + self._cargo_inertia[:, 0] * np.sin(heels) / weight
            for count, breadths in self._lanes:
                mean = np.cbrt(
                    (self._lengths * breadths**3).sum(axis=0) / self._lengths.sum(axis=0)
                )
                moment = heeled_box.shift_moment(mean, self._heights.max(axis=0), fill, heels)
                levers = (
                    levers - count * moment * self._lengths.sum(axis=0) * self._density / weight
                )
        return array(kg_margin(gm, levers).min(axis=0))

    @cached_property
    def _stated_kg(self) -> Array | None:
        ratio = self._case.weights.kg_ratio
        return None if isinstance(ratio, str) else ratio * self._ship.loading.depth

    @cached_property
    def _gm(self) -> Array:
        km = self._kb_and_bm[0] + self._kb_and_bm[1]
        if self._stated_kg is not None:
            return km - self._stated_kg
        ship = self._ship_mass
        return km - ship.z - (self._cargo_inertia + self._other_inertia) / ship.weight

    @cached_property
    def _draughts(self) -> Array:
        summer = self._hull.draught
        if self._ship.conditions.one_draught:
            return summer[None, None]
        return array([[summer], [np.minimum(self._ship.power.hull.draught, summer)]])

    @cached_property
    def _afloat(self) -> Hull:
        """At each condition's displacement."""
        burnt = (1.0 - _LEFT) * self._centres.consumables_weight
        rise = burnt / (self._sea * self._hull.waterplane_area)
        return at_draught(self._hull, self._draughts - rise)

    @cached_property
    def _kb_and_bm(self) -> tuple[Array, Array]:
        afloat = self._afloat
        return stability.buoyancy_height(afloat), stability.lighter_radius(self._hull, afloat)

    @cached_property
    def _level(self) -> stability.Upright:
        return stability.upright(self._hull, self._afloat.draught)

    @cached_property
    def _left_out(self) -> Array:
        """The tonnes of cargo that each draught leaves ashore."""
        afloat = standard_displacement(self._case, self._afloat)[:, :1]
        return np.clip(self._ship.displacement - afloat, 0.0, self._ship.loading.cargo)

    @cached_property
    def _fill(self) -> Array:
        """How full each row of tanks, or each hold, is. They have a first axis."""
        rows, out, lcb = self._spaces.cargo, self._left_out, self._level.lcb[:, :1]
        whole = self._ship.displacement
        centre = lcb + (lcb[0] - lcb) * whole / np.maximum(out, 1e-9 * whole)
        volumes = rows.cargo[:, None, None]
        places = rows.cargo_moment[:, None, None] / np.maximum(volumes, 1e-9)
        parts = parts_left_out(volumes, places, out / self._ship.loading.cargo, centre)
        return array(self._case.cargo.fill_pct / 100.0 * (1.0 - parts))

    @cached_property
    def _density(self) -> Array:
        room = self._spaces.cargo.cargo.sum(axis=0) * self._case.cargo.fill_pct / 100.0
        return array(self._ship.loading.cargo / room)

    @cached_property
    def _lengths(self) -> Array:
        return array(self._spaces.cargo.length)

    @cached_property
    def _heights(self) -> Array:
        """Of a box with each row's volume and the area of its top."""
        rows = self._spaces.cargo
        return array(rows.cargo / np.maximum(self._spaces.layout.net * rows.plan_area, 1e-9))

    @cached_property
    def _cargo(self) -> Mass:
        rows, fill = self._spaces.cargo, self._fill
        volume, along, up, height = (
            at[:, None, None]
            for at in (rows.cargo, rows.cargo_moment, rows.cargo_height_moment, self._heights)
        )
        void = (1.0 - fill) * volume * (self._spaces.deck - 0.5 * (1.0 - fill) * height)
        held = np.maximum((fill * volume).sum(axis=0), 1e-9)
        x, z = (fill * along).sum(axis=0) / held, (up - void).sum(axis=0) / held
        return Mass(self._density * held, x, z)

    @cached_property
    def _unballasted(self) -> Mass:
        centres = self._centres
        return total(
            [centres.lightship, centres.dry_stores, centres.consumables(_LEFT), self._cargo]
        )

    @cached_property
    def _trim_ballast(self) -> Array:
        """The tonnes in the aft peak. At departure she is at her marks, and takes none."""
        ship, level = self._unballasted, self._level
        by_head = ship.weight * (ship.x - level.lcb)
        beyond = by_head - allowed_moment(self._case, level.longitudinal_inertia)
        wanted = beyond / (level.lcf - self._spaces.aft_peak_tank[1])
        return array(np.clip(wanted, 0.0, most_trim_ballast(self._centres)) * (_LEFT < 1.0))

    @cached_property
    def _ship_mass(self) -> Mass:
        """The ballast is put abaft the LCB by its arm about the LCF, where its buoyancy acts."""
        level, spaces = self._level, self._spaces
        x = spaces.aft_peak_tank[1] + level.lcb - level.lcf
        return total([self._unballasted, Mass(self._trim_ballast, x, 0.9 * self._hull.draught)])

    @cached_property
    def _lanes(self) -> list[tuple[float, Array]]:
        """The number of wing tanks and of centre tanks in a row, and their breadths."""
        centre, rows = self._spaces.centre_tank, self._spaces.cargo
        breadths = rows.plan_area / np.maximum(rows.length, 1e-9)
        lanes = [(2.0, np.maximum(0.5 * (breadths - centre), 1e-3))]
        if np.any(centre):
            lanes.append((1.0, np.clip(centre, 1e-3, np.maximum(breadths, 1e-3))))
        return lanes

    @cached_property
    def _cargo_inertia(self) -> Array:
        """The cargo's density times the inertia of its free surfaces."""
        if not self._case.ship_type.carries_oil:
            return array(0.0)
        lengths, heights = self._lengths[:, None, None], self._heights[:, None, None]
        inertia = sum(
            count * heeled_box.cargo_inertia(breadths[:, None, None], heights, self._fill)
            for count, breadths in self._lanes
        )
        return array(self._density * (lengths * inertia).sum(axis=0))

    @cached_property
    def _other_inertia(self) -> Array:
        """Likewise of the fuel tanks of greatest effect, and of the aft peak."""
        spaces, tanks, beam = self._spaces, self._ship.loading.tanks, self._hull.beam
        height = spaces.deck - spaces.layout.widths[1]
        breadth = tanks.in_hold / np.maximum(np.ptp(spaces.fuel_hold, axis=0) * height, 1e-9)
        pieces = 2.0 if tanks.kind.is_oil else 1.0
        in_hold = tanks.in_hold / height * (breadth / pieces) ** 2
        in_wings = tanks.in_wings / (0.6 * spaces.depth) * (_WING_TANK_BREADTH * beam) ** 2
        share = self._trim_ballast / (self._sea * spaces.aft_peak_tank[0])
        peak = self._sea * share * spaces.layout.aft_peak * (_PEAK_SURFACE * beam) ** 3
        return array((tanks.kind.density_t_m3 * np.maximum(in_hold, in_wings) + peak) / 12.0)


# fmt: off
COLUMNS: tuple[Column[Laden], ...] = (
    Column("kg_m", "KG", 2,
           "At departure at the summer draught, before free surfaces; or by weights.kg_ratio.",
           lambda laden: laden.kg),
    Column("gm_m", "GM", 2, "The least of the laden conditions, after free surfaces.",
           lambda laden: laden.gm),
    Column("roll_period_s", "Roll period", 1, "At that GM, by the Intact Stability Code's formula.",
           lambda laden: laden.roll_period),
    Column("kg_margin_m", "Margin on KG", 2,
           "How far G may rise in any laden condition before a general criterion of the Intact "
           "Stability Code fails.",
           lambda laden: laden.kg_margin, on_request=True),
    Column("trim_pct", "Trim", 2, "The greatest of the laden conditions, either way, over Lpp.",
           lambda laden: 100.0 * np.abs(laden.trims).max(axis=(0, 1)), on_request=True),
)
# fmt: on
