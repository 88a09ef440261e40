"""The defaults that depend on the ship's type, its fuel or a method."""

from optimizer.hull.steel import STEEL_METHODS
from optimizer.inputs.enquiry.carbon import FuelTanks
from optimizer.inputs.keys import with_numbers
from optimizer.inputs.scenario import Scenario
from optimizer.propulsion.engine import FUELS
from optimizer.ship_types import SHIP_TYPES

_OIL_PRICE = 600.0
_TANK_KEYS = ("space_ratio", "weight_t_t", "tank_usd_m3", "system_usd_kw")
_OIL_TANKS = (1.0, 0.0, 0.0, 0.0)
_TANKS = {
    "lng": (2.3, 0.45, 2000.0, 400.0),
    "methanol": (2.5, 0.1, 300.0, 350.0),
    "ammonia": (3.75, 0.225, 1000.0, 500.0),
}


def with_defaults(scenario: Scenario) -> Scenario:
    """The scenario with those defaults in place of what it leaves out.

    With a delivery year, the steel coefficient and the cargo's density stay open for the fleet.
    """
    heat = FUELS[scenario.engine.fuel].calorific_value / FUELS["oil"].calorific_value
    ship_type = SHIP_TYPES[scenario.ship_type]
    usual = {**ship_type.defaults, "voyage.fuel_price_usd_t": _OIL_PRICE * heat}
    if scenario.delivery_year is not None:
        del usual["weights.steel_coefficient"], usual["cargo.density_t_m3"]
    if (coefficient := STEEL_METHODS[scenario.weights.steel_method].coefficient) is not None:
        usual["weights.steel_coefficient"] = coefficient
    tanks, fuel = scenario.fuel_tanks, scenario.engine.fuel
    usual |= {
        f"fuel_tanks.{key}": at
        for key, at in zip(_TANK_KEYS, _TANKS.get(fuel, _OIL_TANKS), strict=True)
    }
    asked = fuel == "ammonia" or tanks != FuelTanks()
    counted = fuel in _TANKS and (asked if tanks.counted is None else tanks.counted)
    left_out = {key: value for key, value in usual.items() if _at(scenario, key) is None}
    kind = scenario.rules.freeboard_type or ship_type.freeboard_type
    rules = scenario.rules.model_copy(update={"freeboard_type": kind})
    settled = {"rules": rules, "fuel_tanks": tanks.model_copy(update={"counted": counted})}
    return with_numbers(scenario.model_copy(update=settled), left_out)


def _at(scenario: Scenario, key: str) -> object:
    table, name = key.split(".")
    return getattr(getattr(scenario, table), name)
