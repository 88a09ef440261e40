"""The columns of a design, gathered from the stages that declare them."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from optimizer.design.catalogue import search, tank_test, verdicts
from optimizer.design.loading import in_ballast, laden
from optimizer.design.operation import money, voyage
from optimizer.design.powering import columns as power
from optimizer.design.powering import seaway, selection
from optimizer.design.sizing import capacities, fuel_system
from optimizer.design.sizing import columns as sizing
from optimizer.design.stages import Stages
from optimizer.design.verdicts import rules, shallows, steering_columns
from optimizer.inputs.keys import short_key
from optimizer.inputs.scenario import Scenario
from optimizer.quantities import Column, Quantity, Source
from optimizer.rulebook import RULES
from optimizer.units import without_unit


def _of(
    stage: Callable[[Stages], Source], columns: Iterable[Column[Source]], **changes: Any
) -> tuple[Column[Stages], ...]:
    return tuple(column.through(stage, **changes) for column in columns)


GROUPS = {
    "Dimensions": _of(lambda d: d.ship, sizing.DIMENSIONS),
    "Weights": _of(lambda d: d.ship, sizing.WEIGHTS),
    "Arrangement": (
        *_of(lambda d: d.capacities, capacities.COLUMNS),
        *_of(lambda d: d.ship.loading.tanks, [fuel_system.VOLUME]),
    ),
    "Loading conditions": (
        *_of(lambda d: d.laden, laden.COLUMNS),
        *_of(lambda d: d.in_ballast, [in_ballast.MARGIN]),
        *_of(lambda d: (d.in_ballast, d.compliance.bow_height), [in_ballast.BRIDGE]),
    ),
    "Resistance": _of(lambda d: d.powering, power.RESISTANCE),
    "Propulsion": (
        *_of(lambda d: d.powering, power.PROPULSION),
        *_of(lambda d: d.ship, sizing.RATING),
    ),
    "Engine": (
        *_of(lambda d: d.selection, selection.COLUMNS),
        *_of(lambda d: d.ship.loading.tanks, fuel_system.COLUMNS),
    ),
    "Seaway": _of(lambda d: d.ship.power, seaway.COLUMNS),
    "Rules": _of(lambda d: d.compliance, rules.COLUMNS),
    "Voyage": _of(lambda d: d.year, voyage.COLUMNS),
    "Money": _of(lambda d: d.costs, money.COLUMNS),
    "Steering": _of(lambda d: d.handling, steering_columns.COLUMNS),
    "Shallow water": _of(lambda d: d.shallows, shallows.COLUMNS, needs="shallows"),
}
"""The computed columns of a design, in the order of its table. The verdicts follow them."""
DESIGN_COLUMNS = {column.name: column for group in GROUPS.values() for column in group}

TABLES: dict[str, tuple[Quantity, ...]] = {
    "designs.csv": (*DESIGN_COLUMNS.values(), *verdicts.VERDICTS),
    **search.TABLES,
    **tank_test.TABLES,
}
"""The columns of the results that can be read back as inputs, by their file's name."""

QUANTITIES: dict[str, Quantity] = {
    quantity.name: quantity for table in reversed(TABLES.values()) for quantity in table
}
"""By name. A name that two tables use has the first table's entry."""

LAYOUT_COLUMNS = tuple(
    column.name for group in ("Arrangement", "Loading conditions") for column in GROUPS[group]
)
"""Those that describe a ship that is laid out."""
_OF_LEVEL_2 = {"deck_cranes", "adverse_waves"}
_KEY_LABELS = {
    "engine.fuel": "Fuel",
    "voyage.distance_nm": "Distance one way",
    "engine.mcr_kw": "Installed MCR",
    "economics.cargo_value_usd_t": "Cargo value",
    "margins.sea_pct": "Sea margin",
    "margins.engine_pct": "Engine margin",
    "voyage.fuel_price_usd_t": "Fuel price",
    "economics.steel_usd_t": "Steel price",
    "economics.outfit_usd_t": "Outfit price",
    "economics.machinery_usd_t": "Machinery price",
    "economics.carbon_price_usd_t": "Carbon price",
    "economics.interest_pct": "Interest",
}


def in_use(scenario: Scenario) -> Iterator[str]:
    """The columns that are computed on request, and that the scenario's choices ask for."""
    if scenario.engine.select:
        yield from (column.name for column in selection.COLUMNS)
    if scenario.engine.mcr_kw or scenario.engine.rated_rpm:
        yield "speed_set_by"
    if scenario.seaway.sets_margin or scenario.seaway.model_fields_set - _OF_LEVEL_2:
        yield from (column.name for column in seaway.COLUMNS)
    if scenario.rules.adverse_weather_power or scenario.seaway.model_fields_set & _OF_LEVEL_2:
        yield from ("mcr_set_by", "adverse_weather_mcr_kw")
    ruled = any(RULES[name].column in LAYOUT_COLUMNS for name in scenario.rules.enforce)
    if scenario.delivery_year or scenario.arrangement.model_fields_set or ruled:
        yield from LAYOUT_COLUMNS
    if scenario.fuel_tanks.counted:
        yield from (column.name for column in fuel_system.COLUMNS)


def describe(name: str) -> Quantity:
    """The label and unit of a column. For a key of an input file they come from the key itself."""
    if known := QUANTITIES.get(short_key(name)):
        return known
    table, _, key = name.rpartition(".")
    words = without_unit(key).replace("_", " ")
    label = f"{table.replace('.', ' ').replace('_', ' ')}: {words}" if table else words
    label = _KEY_LABELS.get(name, words if table == "calibration" else label)
    return Quantity(name, label[:1].upper() + label[1:], None, "")
