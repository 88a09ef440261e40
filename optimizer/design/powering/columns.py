"""The columns of `shipopt power`, most of which every design has too."""

import numpy as np

from optimizer import quantities
from optimizer.arrays import Array
from optimizer.design.powering.chain import SPEED_LIMITS, PowerModel
from optimizer.design.powering.engine import PowerPlant
from optimizer.design.powering.point import Powering
from optimizer.quantities import Column
from optimizer.resistance.components import total_form_factor
from optimizer.resistance.friction import froude_number
from optimizer.units import KILO, KNOT
from optimizer.validity import ON_LIMIT


def _daily_fuel(running: tuple[PowerPlant, Powering]) -> Array:
    plant, point = running
    outside = plant.model.service_load(plant.mcr * KILO, point) > 1.0 + ON_LIMIT
    return np.where(outside, np.nan, plant.at_sea(point.ncr / KILO))


# fmt: off
RESISTANCE: tuple[Column[Powering], ...] = (
    Column("froude", "Froude number", 4, "On the waterline length.",
           lambda p: froude_number(p.speed, p.hull.length_wl)),
    Column("wetted_surface_m2", "Wetted surface", 0, "Of the bare hull.",
           lambda p: p.resistance.wetted_surface),
    Column("form_factor", "Form factor", 3, "1 + k1, of the bare hull.",
           lambda p: p.resistance.form_factor),
    Column("friction_kn", "Flat-plate friction", 1, "Of a plate with the hull's wetted surface.",
           lambda p: p.resistance.friction / KILO),
    Column("viscous_kn", "Viscous resistance", 1, "Flat-plate friction times the form factor.",
           lambda p: p.resistance.viscous / KILO),
    Column("appendage_kn", "Appendage resistance", 1, "With that of thruster tunnels.",
           lambda p: p.resistance.appendage / KILO),
    Column("wave_kn", "Wave resistance", 1, "From a series table, the residuary resistance.",
           lambda p: p.resistance.wave / KILO),
    Column("bulb_kn", "Bulb resistance", 1, "Of a bulb near the surface.",
           lambda p: p.resistance.bulb / KILO),
    Column("transom_kn", "Transom resistance", 1, "Of an immersed transom.",
           lambda p: p.resistance.transom / KILO),
    Column("correlation_kn", "Correlation allowance", 1, "Model to ship, with roughness and air.",
           lambda p: p.resistance.correlation / KILO),
    Column("correction_kn", "Full-form correction", 1, "For separation behind a full hull.",
           lambda p: p.resistance.correction / KILO),
    Column("calibration_kn", "Calibration", 1, "What a parent, a test or a factor adds.",
           lambda p: p.resistance.calibration / KILO),
    Column("resistance_kn", "Resistance", 1, "The total, in calm, deep water.",
           lambda p: p.resistance.total / KILO),
    Column("effective_power_kw", "Effective power", 0, "Resistance times speed.",
           lambda p: p.effective / KILO),
)

PROPULSION: tuple[Column[Powering], ...] = (
    Column("wake", "Wake fraction", 3, "Taylor's, at full scale.",
           lambda p: p.interaction.wake),
    Column("thrust_deduction", "Thrust deduction", 3, "One less resistance over thrust.",
           lambda p: p.interaction.thrust_deduction),
    Column("hull_efficiency", "Hull efficiency", 3, "(1 − t) / (1 − w).",
           lambda p: p.hull_efficiency),
    Column("relative_rotative_efficiency", "Relative rotative efficiency", 3,
           "Behind the hull over open water.",
           lambda p: p.relative_rotative_efficiency),
    Column("open_water_efficiency", "Open-water efficiency", 3, "At the operating point.",
           lambda p: p.open_water_efficiency),
    Column("propulsive_efficiency", "Propulsive efficiency", 3, "Effective over delivered power.",
           lambda p: p.effective / p.delivered),
    Column("propeller_diameter_m", "Propeller diameter", 2, "Of each propeller.",
           lambda p: p.propeller.diameter),
    Column("pitch_ratio", "Pitch ratio", 3, "Pitch over diameter.",
           lambda p: p.propeller.pitch_ratio),
    Column("area_ratio", "Blade area ratio", 3, "Expanded blade area over disc area.",
           lambda p: p.propeller.area_ratio),
    Column("propeller_rpm", "Propeller speed", 1, "In calm water, without the sea margin.",
           lambda p: 60.0 * p.point.revolutions),
    Column("delivered_power_kw", "Delivered power", 0, "To all propellers, in calm water.",
           lambda p: p.delivered / KILO),
    Column("brake_power_kw", "Brake power", 0, "At the engine, in calm water.",
           lambda p: p.brake / KILO),
    Column("ncr_kw", "NCR", 0, "Normal continuous rating: brake power with the sea margin.",
           lambda p: p.ncr / KILO),
    Column("admiralty_coefficient", "Admiralty coefficient", 0,
           "Displacement^(2/3) × speed³ / delivered power, in tonnes, knots and metric horsepower.",
           lambda p: p.admiralty_coefficient),
)

SPEED: Column[Powering] = Column.of(quantities.SPEED, lambda p: p.speed / KNOT)
MCR: Column[Powering] = Column(
    "mcr_kw", "MCR", 0,
    "Maximum continuous rating: NCR with the engine margin, or more if asked. A design has "
    "engine.mcr_kw if that is given.",
    lambda p: p.mcr / KILO)
NMCR: Column[Powering] = Column(
    "nmcr_kw", "NMCR", 0, "The engine's nominal rating, before derating.",
    lambda p: p.mcr / KILO / p.vessel.margins.derating_ratio)
ATTAINABLE_SPEED: Column[PowerModel] = Column(
    "attainable_speed_knots", "Attainable speed", 2,
    "What the installed engine gives at the design draught, within the sea and engine margins "
    "and inside its load diagram.",
    lambda m: m.attainable_speed(m.design_point.installed) / KNOT)
SPEED_SET_BY: Column[PowerPlant] = Column(
    "speed_set_by", "Attainable speed set by", None,
    '"power", or the "torque limit" or the "rpm limit" of the load diagram.',
    lambda p: p.model.speed_limit(p.mcr * KILO), words=SPEED_LIMITS, on_request=True)

DETAIL: tuple[Column[Powering], ...] = (
    Column("friction_coefficient", "Friction coefficient", 6, "CF, of the flat plate.",
           lambda p: p.resistance.friction_coefficient),
    Column("correlation_allowance", "Correlation coefficient", 6, "CA, with any extra roughness.",
           lambda p: p.resistance.correlation_allowance),
    Column("total_form_factor", "Form factor with appendages", 3, "1 + k, averaged by area.",
           lambda p: total_form_factor(p.hull, p.resistance)),
    Column("thrust_kn", "Thrust", 1, "Of all propellers together.",
           lambda p: p.duty.thrust * p.vessel.propeller.screws / KILO),
    Column("advance_ratio", "Advance ratio", 3, "J, at the operating point.",
           lambda p: p.point.advance_ratio),
    Column("keller_area_ratio", "Keller's area ratio", 3, "The least that bounds cavitation.",
           lambda p: p.keller_area_ratio),
)

ON_ENGINE: tuple[Column[tuple[PowerPlant, Powering]], ...] = (
    Column("engine_load_pct", "Engine load", 1,
           "Brake power with the sea margin, over the MCR of a stated or selected engine.",
           lambda running: 100.0 * running[1].ncr / KILO / running[0].mcr),
    Column("fuel_t_day", "Fuel", 1,
           "Main engine and generators at that load; empty above 100 %, and outside the engine's "
           "load diagram.",
           _daily_fuel),
)
# fmt: on

COLUMNS = (SPEED, *RESISTANCE, *PROPULSION, MCR, NMCR, *DETAIL)
COMPONENTS = (
    "viscous_kn",
    "appendage_kn",
    "wave_kn",
    "bulb_kn",
    "transom_kn",
    "correlation_kn",
    "correction_kn",
    "calibration_kn",
)
"""The columns that add up to `resistance_kn`."""
