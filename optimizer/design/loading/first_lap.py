"""What a designer settles before the power is known: the LCB, and a propeller that she can immerse.

Both come from a first lap of the design spiral, which has the hull's resistance but no propeller.
They depend on the hull's dimensions alone, and not on which of those the balance found. The trim
and the ballast draughts that result are worked out afterwards, in full.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from optimizer.arrays import Array, array, softplus
from optimizer.design.case.tables import Case
from optimizer.design.loading.in_ballast import InBallast
from optimizer.design.loading.laden import allowed_moment, most_trim_ballast
from optimizer.design.powering.engine import PowerPlant
from optimizer.design.sizing.balance import HullAtDraught, floated, usual_deadweight, weighed
from optimizer.design.sizing.centres import ARRIVAL, Centres, total
from optimizer.design.sizing.layout import Layout
from optimizer.design.sizing.spaces import Spaces
from optimizer.hull.estimates import foremost_lcb_pct
from optimizer.hull.particulars import Hull
from optimizer.hull.stability import upright
from optimizer.units import KILO

DRAWN_LCB_PCT = (-1.0, 5.0)
"""The hulls that are drawn meet an LCB within this span."""
_CORNER, _DEPTH_CORNER = 0.05, 0.25
"""Corners are rounded over these widths, in per cent or metres, or a search would rest on them."""
_EFFICIENCY, _SFOC = 0.72, 160.0
"""The first lap's effective over brake power, and its g/kWh."""
_SUBMERGENCE_M = 0.3
"""A propeller is cut down until her ballast can put this much water over its tips."""
_LEAST_DIAMETER = 0.6
"""It keeps this share of the usual diameter, so that a ship with little ballast is computed."""


def settled(case: Case, hull: Hull) -> HullAtDraught:
    """The hulls afloat. With a delivery year, what the scenario leaves open is closed first.

    A tanker's double hull is sized for her propeller, so only a dry cargo ship's is cut down.
    """
    given = case.propeller
    open_lcb = case.hull.lcb_pct is None
    open_propeller = given.diameter_m is None and given.diameter_ratio is None
    open_propeller = open_propeller and not case.ship_type.carries_oil
    if case.fleet is None or not (open_lcb or open_propeller):
        return floated(case, hull)
    shape = np.shape(hull.volume * hull.lcb_pct)
    lap = _FirstLap(case, replace(hull, lcb_pct=np.broadcast_to(hull.lcb_pct, shape or 1)))
    lcb = lap.lcb_pct() if open_lcb else lap.afloat.hull.lcb_pct
    if open_propeller:
        diameter = lap.diameter(lcb).reshape(shape)
        case = replace(case, propeller=replace(given, max_diameter_m=diameter))
    return floated(
        case, replace(hull, lcb_pct=lcb.reshape(shape)), like=lap.afloat if shape else None
    )


class _FirstPlant(PowerPlant):
    @cached_property
    def sfoc(self) -> Array:
        return array(_SFOC)


class _FirstLap:
    """What cannot be computed in it keeps its usual value, and so fails for its own reason."""

    def __init__(self, case: Case, hull: Hull) -> None:
        self._case, self._hull = case, hull
        self.afloat = afloat = floated(case, hull)
        power, margins = afloat.power, case.margins
        brake = power.resistance.at(power.speed).total * power.speed / (_EFFICIENCY * KILO)
        ncr = brake * case.calibration.power_factor * (1.0 + margins.sea_pct / 100.0)
        mcr = ncr / (1.0 - margins.engine_pct / 100.0)
        plant = _FirstPlant(power, mcr if case.engine.mcr_kw is None else case.engine.mcr_kw)
        afloat = replace(afloat, hold=replace(afloat.hold, corner=_DEPTH_CORNER))
        self._loading = weighed(case, afloat, usual_deadweight(afloat.displacement), plant, ncr)
        self._centres = Centres(Spaces(afloat.layout, self._loading))

    def lcb_pct(self) -> Array:
        """She departs as far by the stern as she arrives by the head, with her aft peak if need be.

        The cargo's centre follows the LCB a part of the way, which is found by moving it by one.
        """
        hull, centres, displacement = self._hull, self._centres, self.afloat.displacement
        consumables, level = centres.consumables(1.0), upright(hull, hull.draught)
        others = total([centres.lightship, centres.dry_stores, consumables])
        swing = (1.0 - ARRIVAL) * consumables.weight * (level.lcf - consumables.x)
        peak = most_trim_ballast(centres) * (level.lcf - centres.spaces.aft_peak_tank[1])
        allowed = allowed_moment(self._case, level.longitudinal_inertia)
        by_stern = np.minimum(0.5 * swing, np.maximum(allowed, 0.5 * (swing - peak)))
        cargo, x = displacement - others.weight, centres.cargo_x
        to_pct = 100.0 / (displacement * hull.length_pp)
        wanted = to_pct * (others.weight * others.x + cargo * x + by_stern) - 50.0
        follows = to_pct * cargo * (self._with_lcb(hull.lcb_pct + 1.0).cargo_x - x)
        closed = hull.lcb_pct + (wanted - hull.lcb_pct) / (1.0 - np.minimum(follows, 0.8))
        prismatic = hull.block_coefficient / hull.midship_coefficient
        most = foremost_lcb_pct(prismatic, hull.length_wl / hull.length_pp)
        closed = _at_most(np.maximum(closed, DRAWN_LCB_PCT[0]), np.minimum(most, DRAWN_LCB_PCT[1]))
        return np.where(np.isnan(closed), hull.lcb_pct, closed)

    def diameter(self, lcb_pct: Array) -> Array:
        usual = self.afloat.power.diameter
        ballast = InBallast(self._with_lcb(lcb_pct), self.afloat.displacement, usual)
        room = np.nan_to_num(ballast.margin(heavy=False) - _SUBMERGENCE_M, nan=1.0)
        return np.maximum(usual + _at_most(array(0.0), room), _LEAST_DIAMETER * usual)

    def _with_lcb(self, lcb_pct: Array) -> Centres:
        layout = Layout(self._case, replace(self._hull, lcb_pct=lcb_pct))
        return Centres(Spaces(layout, self._loading))


def _at_most(value: Array, bound: Array) -> Array:
    return value - softplus(value - bound, _CORNER)
