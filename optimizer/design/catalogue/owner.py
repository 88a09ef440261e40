"""The columns that answer an owner: rules, the voyage and money."""

from typing import TYPE_CHECKING

from optimizer.design.catalogue.quantity import Column
from optimizer.hull.stability import roll_period
from optimizer.rules.energy import CII_RATINGS

if TYPE_CHECKING:
    from optimizer.design.stages import Stages

_INTENSITY = "g/(t nm)"

# fmt: off
RULES: "tuple[Column[Stages], ...]" = (
    Column("freeboard_m", "Freeboard", 2, "Summer waterline to the top of the deck at side.",
           lambda d: d.compliance.freeboard),
    Column("required_freeboard_m", "Required freeboard", 2, "By the Load Lines Convention.",
           lambda d: d.compliance.required_freeboard),
    Column("bow_height_m", "Bow height", 2, "Freeboard, with any sheer and forecastle.",
           lambda d: d.compliance.bow_height),
    Column("required_bow_height_m", "Required bow height", 2, "By the Load Lines Convention.",
           lambda d: d.compliance.required_bow_height),
    Column("gm_m", "GM", 2, "Metacentric height, laden.",
           lambda d: d.compliance.gm),
    Column("roll_period_s", "Roll period", 1, "Laden, by the Intact Stability Code's formula.",
           lambda d: roll_period(d.hull, d.compliance.gm)),
    Column("ballast_draught_m", "Ballast draught", 2, "MARPOL's least, amidships.",
           lambda d: d.compliance.ballast_draught),
    Column("propeller_immersion_m", "Propeller immersion", 2,
           "Water over the blade tips at that draught, with the most trim that MARPOL allows.",
           lambda d: d.compliance.propeller_immersion),
    Column("reference_speed_knots", "EEDI reference speed", 2, "In calm water, at 75 % of MCR.",
           lambda d: d.compliance.reference_speed),
    Column("eedi", "EEDI", 3, "The attained Energy Efficiency Design Index, in grams of CO2.",
           lambda d: d.compliance.eedi, own_unit=_INTENSITY),
    Column("required_eedi", "Required EEDI", 3, "In the scenario's phase.",
           lambda d: d.compliance.required_eedi, own_unit=_INTENSITY),
    Column("minimum_power_kw", "Minimum power", 0, "The IMO's level 1 line for MCR.",
           lambda d: d.compliance.minimum_power),
    Column("cii", "CII", 3, "The attained Carbon Intensity Indicator of a year's voyages.",
           lambda d: d.compliance.cii, own_unit=_INTENSITY),
    Column("required_cii", "Required CII", 3, "In the scenario's year: the middle of letter C.",
           lambda d: d.compliance.required_cii, own_unit=_INTENSITY),
    Column("cii_rating", "CII rating", None, "A is best, and E worst.",
           lambda d: d.compliance.cii_rating, words=CII_RATINGS),
)

VOYAGE: "tuple[Column[Stages], ...]" = (
    Column("round_trip_days", "Round trip", 1, "Both legs and the ports.",
           lambda d: d.year.trip_days),
    Column("trips_year", "Round trips", 2, "In a year's days of service.",
           lambda d: d.year.trips, own_unit="1/year"),
    Column("laden_fuel_t_day", "Fuel, laden", 1, "Main engine and generators, with the sea margin.",
           lambda d: d.year.laden_fuel),
    Column("ballast_fuel_t_day", "Fuel, in ballast", 1, "Likewise, on the leg in ballast.",
           lambda d: d.year.ballast_fuel),
    Column("fuel_t_year", "Fuel a year", 0, "At sea and in port.",
           lambda d: d.year.fuel),
    Column("co2_t_year", "CO2 a year", 0, "From the funnel.",
           lambda d: d.year.co2),
    Column("cargo_t_year", "Cargo a year", 0, "A full cargo each round trip.",
           lambda d: d.year.cargo),
)

MONEY: "tuple[Column[Stages], ...]" = (
    Column("build_cost_usd", "Build cost", 0, "The three weight groups at their prices.",
           lambda d: d.costs.build),
    Column("capital_cost_usd_year", "Capital cost", 0, "Recovers the build cost, less scrap.",
           lambda d: d.costs.capital),
    Column("running_cost_usd_year", "Running cost", 0, "Crew, upkeep and insurance.",
           lambda d: d.costs.running),
    Column("fuel_cost_usd_year", "Fuel cost", 0, "The year's fuel at its price.",
           lambda d: d.costs.fuel),
    Column("carbon_cost_usd_year", "Carbon cost", 0, "The year's CO2 at its price.",
           lambda d: d.costs.carbon),
    Column("voyage_cost_usd_year", "Voyage cost", 0, "Fuel, carbon and port dues.",
           lambda d: d.costs.voyage),
    Column("freight_rate_usd_t", "Required freight rate", 2,
           "Capital, running and voyage costs over the year's cargo.",
           lambda d: d.costs.freight_rate),
    Column("net_present_value_usd", "Net present value", 0, "At economics.freight_usd_t.",
           lambda d: d.costs.present_value),
)
# fmt: on
