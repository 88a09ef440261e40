"""The columns that describe a balanced ship: its size, its weights and its engine."""

import numpy as np

from optimizer.arrays import Array, array
from optimizer.design.case.hulls import length_overall
from optimizer.design.powering import columns as power
from optimizer.design.sizing.balance import Balanced, standard_displacement
from optimizer.design.sizing.depth import REASONS
from optimizer.quantities import Column
from optimizer.units import KILO, KNOT


def _design_displacement(ship: Balanced) -> Array:
    return standard_displacement(ship.case, ship.power.hull)


_MCR_REASONS = ("speed", "given", "level 1", "level 2")


def _mcr_set_by(ship: Balanced) -> Array:
    mcr, point = ship.loading.plant.mcr, ship.power.design_point
    level_1 = ship.case.ship_type.lines.minimum_power(ship.loading.deadweight)
    given = mcr == point.installed / KILO
    return array(
        np.select(
            [given & (point.installed == point.needed_mcr), given, mcr == level_1], range(3), 3
        )
    )


# fmt: off
DIMENSIONS: tuple[Column[Balanced], ...] = (
    Column("length_beam", "L/B", 3, "Lpp over beam.",
           lambda d: d.hull.length_beam),
    Column("beam_draught", "B/T", 3, "Beam over draught.",
           lambda d: d.hull.beam_draught),
    Column("block_coefficient", "CB", 4, "Block coefficient: moulded volume over Lpp × B × T.",
           lambda d: d.hull.block_coefficient),
    power.SPEED.read_by(lambda d: d.case.design.speed_knots),
    Column("length_pp_m", "Lpp", 2, "The length between perpendiculars.",
           lambda d: d.hull.length_pp),
    Column("length_overall_m", "Length overall", 2, "By hull.overall_ratio.",
           lambda d: length_overall(d.case, d.hull)),
    Column("beam_m", "Beam", 2, "Moulded.",
           lambda d: d.hull.beam),
    Column("draught_m", "Draught", 2, "Moulded, at the summer load line.",
           lambda d: d.hull.draught),
    Column("design_draught_m", "Design draught", 2, "Moulded: the contract speed holds here.",
           lambda d: d.power.hull.draught),
    Column("depth_m", "Depth", 2, "Moulded: as given, or else the least that will do.",
           lambda d: d.loading.depth),
    Column("depth_set_by", "Depth set by", None,
           '"freeboard", "volume" (the room that the cargo takes), "volume limit" (the least '
           'cargo_volume_m3 under [limits]), "girder" (L/D or B/D) or "given".',
           lambda d: d.hold.depth_set_by(d.loading.cargo), words=REASONS),
    Column("length_depth", "L/D", 2, "Lpp over depth.",
           lambda d: d.hull.length_pp / d.loading.depth),
    Column("beam_depth", "B/D", 3, "Beam over depth.",
           lambda d: d.hull.beam / d.loading.depth),
    Column("midship_coefficient", "CM", 4, "Midship section over B × T.",
           lambda d: d.hull.midship_coefficient),
    Column("waterplane_coefficient", "CWP", 3, "Waterplane coefficient, on the waterline length.",
           lambda d: d.hull.waterplane_coefficient_wl),
    Column("lcb_pct", "LCB", 2, "Centre of buoyancy, in per cent of Lpp forward of midships.",
           lambda d: d.hull.lcb_pct),
    Column("cargo_volume_m3", "Cargo volume", 0, "Of the tanks or holds, 100 % full.",
           lambda d: d.hold.volume(d.loading.depth)),
)

WEIGHTS: tuple[Column[Balanced], ...] = (
    Column("displacement_t", "Displacement", 0,
           "In standard sea water, with shell plating and appendages.",
           lambda d: d.displacement),
    Column("steel_t", "Steel", 0, "Hull structure.",
           lambda d: d.loading.steel),
    Column("outfit_t", "Outfit", 0, "Outfit and equipment.",
           lambda d: d.loading.outfit),
    Column("machinery_t", "Machinery", 0, "Propelling machinery.",
           lambda d: d.loading.machinery),
    Column("lightship_t", "Lightship", 0, "Steel, outfit and machinery.",
           lambda d: d.loading.lightship),
    Column("deadweight_t", "Deadweight", 0, "Displacement less lightship, at the summer draught.",
           lambda d: d.loading.deadweight),
    Column("design_deadweight_t", "Design deadweight", 0, "At the design draught.",
           lambda d: d.loading.deadweight - (d.displacement - _design_displacement(d))),
    Column("fuel_t", "Fuel carried", 0, "For the range and the ports, with the reserve.",
           lambda d: d.loading.fuel),
    Column("stores_t", "Stores", 0, "Water, stores, lubricants and crew.",
           lambda d: d.loading.stores),
    Column("cargo_t", "Cargo", 0, "Deadweight less fuel and stores.",
           lambda d: d.loading.cargo),
)

RATING: tuple[Column[Balanced], ...] = (
    power.MCR.read_by(lambda d: d.loading.plant.mcr),
    Column("mcr_set_by", "MCR set by", None,
           '"speed", "given" (engine.mcr_kw or margins.least_mcr_kw), or "level 1" or "level 2" of '
           "the IMO's minimum power.",
           _mcr_set_by, words=_MCR_REASONS, on_request=True),
    power.NMCR.read_by(lambda d: d.loading.plant.mcr / d.case.margins.derating_ratio),
    power.ATTAINABLE_SPEED.read_by(
        lambda d: d.power.attainable_speed(d.loading.plant.mcr * KILO) / KNOT),
    power.SPEED_SET_BY.through(lambda d: d.loading.plant),
    Column("scantling_speed_knots", "Speed at summer draught", 2, "At NCR, with the sea margin.",
           lambda d: d.conditions.summer_speed / KNOT),
    Column("ballast_brake_power_kw", "Brake power in ballast", 0,
           "At the contract speed in calm water, at the ballast draught.",
           lambda d: d.conditions.ballast.at(d.power.speed).brake / KILO),
)
