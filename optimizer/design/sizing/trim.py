"""The LCB that trims a laden ship, and the ballast that holds her trim as her fuel is burnt.

The LCB is needed before the power can be found. So it comes from a first lap of the design spiral,
which has the hull's resistance but no propeller. It depends on the hull's dimensions alone, and not
on which of them the balance found. The trim that results is worked out afterwards, in full.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from optimizer.arrays import Array, Number, array, softplus
from optimizer.design.case.tables import Case
from optimizer.design.powering.engine import PowerPlant
from optimizer.design.sizing.balance import floated, usual_deadweight, weighed
from optimizer.design.sizing.centres import ARRIVAL, Centres, Mass, total
from optimizer.design.sizing.layout import NET
from optimizer.design.sizing.spaces import Spaces
from optimizer.hull.estimates import foremost_lcb_pct
from optimizer.hull.particulars import Hull
from optimizer.hull.stability import upright
from optimizer.units import KILO

DRAWN_LCB_PCT = (-1.0, 5.0)
"""The hulls that are drawn meet an LCB within this span."""
_CORNER_PCT = 0.03
"""The LCB meets its foremost place over this width, or a search would come to rest there."""
_EFFICIENCY, _SFOC = 0.72, 160.0
"""The first lap's effective over brake power, and its g/kWh."""
UNBALLASTED = 0.5
"""She takes ballast on arrival once her trim by the head passes this share of its limit."""


class _FirstPlant(PowerPlant):
    @cached_property
    def sfoc(self) -> Array:
        return array(_SFOC)


def trimmed(case: Case, hull: Hull) -> Hull:
    """The hulls with the LCB that trims them, if it is not stated and they have a delivery year."""
    if case.fleet is None or case.hull.lcb_pct is not None:
        return hull
    usual = np.broadcast_to(hull.lcb_pct, np.shape(hull.volume))
    tried = array([usual - 0.5, usual + 0.5])
    aft, fore = _wanted_lcb_pct(case, replace(hull, lcb_pct=tried)) - tried
    closed = np.maximum(tried[0] + aft / (aft - fore), DRAWN_LCB_PCT[0])
    prismatic = hull.block_coefficient / hull.midship_coefficient
    most = foremost_lcb_pct(prismatic, hull.length_wl / hull.length_pp)
    closed = closed - softplus(closed - np.minimum(most, DRAWN_LCB_PCT[1]), _CORNER_PCT)
    return replace(hull, lcb_pct=np.where(np.isnan(closed), usual, closed))


def allowed_moment(case: Case, inertia: Number) -> Array:
    """The trimming moment in t m beyond which she takes ballast, for a waterplane's `inertia`."""
    trim = UNBALLASTED * case.rules.most_trim_pct / 100.0
    return array(case.standard_density / KILO * inertia * trim)


def most_trim_ballast(centres: Centres) -> Array:
    """The tonnes that the aft peak takes, up to the weight of what was consumed."""
    spaces = centres.spaces
    room = NET * spaces.aft_peak_tank[0] * spaces.case.standard_density / KILO
    return np.minimum(room, centres.consumables(1.0 - ARRIVAL).weight)


def _wanted_lcb_pct(case: Case, hull: Hull) -> Array:
    """She departs as far by the stern as she arrives by the head, with her aft peak if need be."""
    afloat = floated(case, hull)
    power, margins = afloat.power, case.margins
    brake = power.resistance.at(power.speed).total * power.speed / (_EFFICIENCY * KILO)
    ncr = brake * case.calibration.power_factor * (1.0 + margins.sea_pct / 100.0)
    mcr = ncr / (1.0 - margins.engine_pct / 100.0)
    plant = _FirstPlant(power, mcr if case.engine.mcr_kw is None else case.engine.mcr_kw)
    loading = weighed(case, afloat, usual_deadweight(afloat.displacement), plant, ncr)
    centres = Centres(Spaces(afloat.layout, loading))
    consumables, level = centres.consumables(1.0), upright(hull, hull.draught)
    cargo = Mass(
        loading.cargo - loading.overload * afloat.displacement, centres.cargo_x, array(0.0)
    )
    ship = total([centres.lightship, centres.dry_stores, consumables, cargo])
    swing = (1.0 - ARRIVAL) * consumables.weight * (level.lcf - consumables.x)
    peak = most_trim_ballast(centres) * (level.lcf - centres.spaces.aft_peak_tank[1])
    allowed = allowed_moment(case, level.longitudinal_inertia)
    by_stern = np.minimum(0.5 * swing, np.maximum(allowed, 0.5 * (swing - peak)))
    return array(100.0 * (ship.x + by_stern / ship.weight) / hull.length_pp - 50.0)
