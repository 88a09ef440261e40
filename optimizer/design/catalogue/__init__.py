"""Every result column, declared once, with its label, unit and meaning."""

from typing import TYPE_CHECKING

from optimizer.design.catalogue import (
    forms,
    manoeuvring,
    measurements,
    owner,
    power,
    search,
    ship,
    studies,
    validation,
    verdicts,
)
from optimizer.design.catalogue.quantity import Column, Quantity
from optimizer.units import without_unit

if TYPE_CHECKING:
    from optimizer.design.stages import Stages

GROUPS: "dict[str, tuple[Column[Stages], ...]]" = {
    "Dimensions": ship.DIMENSIONS,
    "Weights": ship.WEIGHTS,
    "Resistance": ship.RESISTANCE,
    "Propulsion": ship.PROPULSION,
    "Rules": owner.RULES,
    "Voyage": owner.VOYAGE,
    "Money": owner.MONEY,
    "Steering": manoeuvring.STEERING,
    "Shallow water": manoeuvring.SHALLOWS,
}
"""The computed columns of a design, in the order of its table. The verdicts follow them."""
DESIGN_COLUMNS = {column.name: column for group in GROUPS.values() for column in group}

TABLES: dict[str, tuple[Quantity, ...]] = {
    "designs.csv": (*DESIGN_COLUMNS.values(), *verdicts.VERDICTS),
    **search.TABLES,
    **studies.TABLES,
    "power.csv": (*power.COLUMNS, *manoeuvring.STRETCH, verdicts.VERDICTS[-1]),
    "power.csv of a submarine or SWATH": (
        *(c for c in power.COLUMNS if c.name in measurements.SHARED_WITH_SHIPS),
        *measurements.SUBMERGED,
        verdicts.VERDICTS[-1],
    ),
    **forms.TABLES,
    **manoeuvring.TABLES,
    **measurements.TABLES,
    **validation.TABLES,
}
"""The columns of each table that a command writes, by its file's name."""

QUANTITIES: dict[str, Quantity] = {
    quantity.name: quantity
    for table in (verdicts.SPREAD, *reversed(TABLES.values()))
    for quantity in table
}
"""Of a name that two tables use, the first table's."""

_KEY_LABELS = {
    "margins.sea_pct": "Sea margin",
    "margins.engine_pct": "Engine margin",
    "voyage.fuel_price_usd_t": "Fuel price",
    "economics.steel_usd_t": "Steel price",
    "economics.outfit_usd_t": "Outfit price",
    "economics.machinery_usd_t": "Machinery price",
    "economics.carbon_price_usd_t": "Carbon price",
    "economics.interest_pct": "Interest",
}


def describe(name: str) -> Quantity:
    """The catalogue's entry; for a key of an input file, one made from the key itself."""
    if known := QUANTITIES.get(name.removeprefix("design.")):
        return known
    table, _, key = name.rpartition(".")
    words = without_unit(key).replace("_", " ")
    label = f"{table.replace('.', ' ').replace('_', ' ')}: {words}" if table else words
    label = _KEY_LABELS.get(name, words if table == "calibration" else label)
    return Quantity(name, label[:1].upper() + label[1:], None, "")
