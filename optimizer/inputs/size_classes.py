"""What a size class and a delivery year supply to a scenario that leaves it out."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, get_args

from pydantic import BaseModel

from optimizer.data import settings
from optimizer.inputs.enquiry import closure
from optimizer.inputs.enquiry.arrangement import BULKHEAD_KEYS, ROW_KEYS
from optimizer.inputs.enquiry.search import span_a_volume
from optimizer.rulebook import RULES
from optimizer.rules import energy
from optimizer.ship_types import SHIP_TYPES

SizeClassName = Literal[
    "mr",
    "aframax",
    "suezmax",
    "vlcc",
    "handysize",
    "ultramax",
    "kamsarmax",
    "capesize",
    "newcastlemax",
]
CLASS_NAMES: tuple[str, ...] = get_args(SizeClassName)
Tables = dict[str, Any]

USUAL_YEAR = 2026
"""The delivery year of a scenario that names only its class."""

_RANGES_IN_ORDER = ("block_coefficient", "length_beam", "beam_draught")
_FROM_THE_FLEET: Tables = {
    "hull": {"overall_ratio": "fleet"},
    "cargo": {"capacity_coefficient": "fleet"},
    "weights": {"kg_ratio": "layout"},
    "voyage": {"ballast_power_ratio": "hull"},
    # B/D is the class rules'. L/D is assumed; no built ship of the table is above 12.8.
    "rules": {"ballast_immerses_propeller": True, "most_beam_depth": 2.5, "most_length_depth": 14},
}


@dataclass(frozen=True)
class SizeClass:
    name: str
    label: str
    supplies: Tables
    """Its defaults, as the tables of a scenario file."""
    enquiry: Mapping[str, float]
    """What an owner might ask for."""
    outside_series: str
    """How the built ships leave the series' ranges, to follow their name; empty if they do not."""

    @property
    def series_warning(self) -> str:
        return (
            f"Built {self.label}s {self.outside_series}, so designs are not confined to the "
            "series. Their power rests on Holtrop's method at the level of the built fleet."
        )


def size_class(name: str) -> SizeClass:
    data = settings("size_classes")
    own = data["class"][name]
    supplies = _laid_over(data["type"][own["type"]], own["supplies"])
    return SizeClass(name, own["label"], supplies, own["enquiry"], own.get("outside_series", ""))


def with_supplied(stated: Tables) -> Tables:
    """A scenario's tables, with the defaults of its class and its year where it states nothing."""
    name, year = stated.get("size_class"), stated.get("delivery_year")
    contract = _year(stated.get("contract_year"))
    if name is None and year is None and contract is None:
        return stated
    stated = {key: value if key == "parent" else _as_table(value) for key, value in stated.items()}
    supplied: Tables = {}
    if name is not None:
        # A wrong name is refused afterwards. Any class keeps that the file's only error.
        known = name if isinstance(name, str) and name in CLASS_NAMES else CLASS_NAMES[0]
        if year is None:
            year = stated["delivery_year"] = max(
                USUAL_YEAR, (contract or 0) + energy.BUILDING_YEARS
            )
        indexed = energy.eedi_phase(contract, _year(year)) is not None
        supplied = _of_class(size_class(known), stated, indexed)
    if isinstance(year, int | float):
        supplied = _laid_over(_of_year(year), supplied)
    phase = {"rules": {"eedi_phase": energy.eedi_phase(contract, _year(year)) or 0}}
    return _laid_over(_laid_over(phase, supplied), stated)


def _year(stated: object) -> float | None:
    return stated if isinstance(stated, int | float) else None


def _of_year(year: float) -> Tables:
    # A forecastle is assumed, without which no full ship of under 200 m has its bow height.
    rules = {
        "cii_year": energy.cii_year(year),
        "forecastle_pct": 7,
    }
    return _laid_over(_FROM_THE_FLEET, {"rules": rules})


def _of_class(kind: SizeClass, stated: Tables, indexed: bool) -> Tables:
    design, limits, voyage, search = (
        table if isinstance(table := stated.get(key), dict) else {}
        for key in ("design", "limits", "voyage", "search")
    )
    given = [key for key in closure.PARTICULARS if design.get(key) is not None]
    ranges = closure.completed(given, _RANGES_IN_ORDER)[len(given) :]
    supplies = dict(kind.supplies)
    supplies["design"] = {key: supplies["design"][key] for key in ranges}
    # A customary limit guides the search, and yields to the file's own word on that dimension.
    settled = {*limits, *(key for key in given if isinstance(design[key], int | float))}
    settled |= {"length_overall_m"} if "length_pp_m" in settled else set()
    supplies["limits"] = {k: v for k, v in supplies["limits"].items() if k not in settled}
    placed = stated.get("arrangement")
    if isinstance(placed, dict) and any(map(placed.get, BULKHEAD_KEYS)):
        own = supplies.get("arrangement", {})
        supplies["arrangement"] = {key: at for key, at in own.items() if key not in ROW_KEYS}
    if voyage.get("speed_knots") is not None:
        supplies["voyage"] = supplies.get("voyage", {}) | {"speed_ratio": 1.0}
    enforced = tuple(
        name
        for name, rule in RULES.items()
        if rule.new_ships
        and rule.of_type(SHIP_TYPES[supplies["ship_type"]])
        and (indexed or name != "eedi")
    )
    new_ship: Tables = {"engine": {"select": True}, "fuel_tanks": {"counted": True}}
    new_ship["rules"] = {"enforce": enforced, "adverse_weather_power": indexed}
    return _laid_over(supplies, new_ship | {"search": _search(kind, search)})


def _search(kind: SizeClass, stated: Tables) -> Tables:
    """Today's ships lie between the series, or outside them."""
    series = stated.get("series")
    if series is None:
        confined = not kind.outside_series or stated.get("between_series") is True
        return {"between_series": True} if confined else {"series": ()}
    try:
        return {"between_series": len(set(series)) > 1 and span_a_volume(series)}
    except (KeyError, TypeError):
        return {}  # The file's fault is reported where its table is checked.


def _as_table(value: object) -> object:
    """A table that a program has built, as the keys that were given to it."""
    if isinstance(value, BaseModel):
        return {key: getattr(value, key) for key in value.model_fields_set}
    return value


def _laid_over(under: Tables, over: Tables) -> Tables:
    """Both, table by table. Of a key that both have, `over` wins."""
    both = {
        key: under[key] | value
        for key, value in over.items()
        if isinstance(value, dict) and isinstance(under.get(key), dict)
    }
    return under | over | both
