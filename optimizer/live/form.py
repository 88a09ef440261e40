"""The fields of the form, from the declarations of the inputs."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from optimizer.design.catalogue import GROUPS, describe
from optimizer.design.vocabulary import vocabulary
from optimizer.hull.series import RATIOS
from optimizer.inputs.base import Allowed
from optimizer.inputs.enquiry import closure
from optimizer.inputs.keys import VARIABLES
from optimizer.inputs.scenario import Scenario
from optimizer.inputs.shapes import fields_of, shapes_of
from optimizer.inputs.size_classes import CLASS_NAMES, size_class
from optimizer.live.enquiry import TRADE, Changes
from optimizer.report.common.text import number
from optimizer.rules.energy import BUILDING_YEARS
from optimizer.studies.optimization.record import stated
from optimizer.studies.optimization.run import FrontSearch

_ASKED = ("deadweight_t", "draught_m", "design_draught_m", "speed_knots")
_USUAL_LIMITS = (
    "length_overall_m.max",
    "beam_m.max",
    "draught_m.max",
    "deadweight_t.min",
    "cargo_volume_m3.min",
)
_AS_A_LIMIT = {"draught_m": "limits.draught_m.max", "deadweight_t": "limits.deadweight_t.min"}
SIDES = {"min": "at least", "max": "at most"}
_REACH = 0.15
"""The slider of a dimension runs this share to each side of it. That of a price runs from zero."""
_YEARS_AROUND = 15


def groups(search: FrontSearch, changes: Changes) -> dict[str, list[dict[str, Any]]]:
    """The fields under each heading."""
    scenario = search.scenario
    given = [name for name in VARIABLES if getattr(scenario.design, name) is not None]
    typed = [name for name in VARIABLES if f"design.{name}" in changes]
    variables = dict.fromkeys((*_ASKED, *(name for name in VARIABLES if name in given + typed)))
    keys = {
        "The ship": ["name", "size_class", "contract_year", "delivery_year"],
        "Size and speed": [f"design.{name}" for name in variables if name not in RATIOS],
        "Limits": list(_limit_keys(scenario, changes)),
        "Fuel, prices and route": list(TRADE),
        "Proportions searched": [f"design.{name}" for name in variables if name in RATIOS],
    }
    values = stated(scenario), search.formulation.model.filled.model_dump(mode="json")
    chosen = {} if search.blocked else search.table.iloc[search.chosen].to_dict()
    return {
        title: [_field(key, scenario, *values, chosen) for key in some]
        for title, some in keys.items()
    }


def result_columns() -> dict[str, list[tuple[str, str]]]:
    """The name and the label of each column that can be an objective or a limit, by its group."""
    numbers = vocabulary().numbers
    return {
        title: [(column.name, column.label) for column in group if column.name in numbers]
        for title, group in GROUPS.items()
    }


def label_of(key: str) -> str:
    if key.startswith("limits."):
        _, column, side = key.split(".")
        return f"{describe(column).label}, {SIDES[side]}"
    return describe(key).label


def fuel_label(name: str) -> str:
    return name.upper() if name == "lng" else name


def unit_of(key: str) -> str:
    return describe(key.split(".")[1] if key.startswith("limits.") else key).unit


def value_at(tables: Mapping[str, Any], key: str) -> Any:
    """The value under a dotted key, or None."""
    value: Any = tables
    for name in key.split("."):
        value = (value or {}).get(name)
    return value


def _limit_keys(scenario: Scenario, changes: Changes) -> Iterator[str]:
    usual = (key for key in _USUAL_LIMITS if key.partition(".")[0] not in scenario.fixed())
    own = (f"{name}.{side}" for name, limit in scenario.limits.items() for side in limit.bounds())
    keys = {*(f"limits.{key}" for key in (*usual, *own)), *changes}
    for group in GROUPS.values():
        every = (f"limits.{column.name}.{side}" for column in group for side in SIDES)
        yield from filter(keys.__contains__, every)


def _field(
    key: str,
    scenario: Scenario,
    given: Mapping[str, Any],
    filled: Mapping[str, Any],
    chosen: Mapping[Any, Any],
) -> dict[str, Any]:
    """`value` is what the scenario states, and `otherwise` what holds while that is empty."""
    table, _, name = key.rpartition(".")
    value, default = value_at(given, key), value_at(filled, key)
    field: dict[str, Any] = {
        "key": key,
        "label": label_of(key),
        "unit": unit_of(key),
        "value": _text(value),
    }
    if table.startswith("limits."):
        column = table.removeprefix("limits.")
        allowed = vocabulary().sensible.get(column, Allowed(-math.inf, math.inf))
        field |= {"meaning": describe(column).meaning, "otherwise": _text(default) or "none"}
        return field | {"slider": _slider(default or chosen.get(column), allowed, _REACH)}
    model: Any = type(getattr(scenario, table)) if table else Scenario
    shape = shapes_of(model)[name]
    field |= {"meaning": fields_of(model)[name].description, "otherwise": _text(default)}
    if key == "contract_year" and default is None and scenario.delivery_year:
        default = scenario.delivery_year - BUILDING_YEARS
        field["otherwise"] = _text(default)
    if key == "size_class":
        classes = {each: size_class(each).label for each in CLASS_NAMES}
        return field | {"choices": {"": "None"} | classes}
    if shape.choices:
        return field | {"value": default, "choices": {n: fuel_label(n) for n in shape.choices}}
    if not shape.allowed:
        return field
    if table != "design":
        reach = _YEARS_AROUND / default if default and int in shape.plain else 1.0
        return field | {"slider": _slider(default, shape.allowed, reach)}
    if default is None:
        default = chosen.get(name)
        field |= {
            "otherwise": number(default) if chosen else "",
            "beside": _making_room(scenario, name),
        }
    return field | {"slider": _slider(default, shape.allowed, _REACH)}


def _making_room(scenario: Scenario, name: str) -> dict[str, str]:
    """The changes that go with giving the deadweight or the draught: the other becomes a limit."""
    given = [key for key in scenario.design.closure if key in scenario.design.model_fields_set]
    other = next((key for key in _AS_A_LIMIT if key != name and key in scenario.fixed()), None)
    if name not in _AS_A_LIMIT or not other or closure.complaint(given):
        return {}
    room = {f"design.{other}": "", _AS_A_LIMIT[other]: _text(scenario.fixed()[other])}
    return room | {_AS_A_LIMIT[name]: ""}


def _slider(value: object, allowed: Allowed, reach: float) -> dict[str, float] | None:
    """It has some 30 to 300 steps of a round size. A range or a name has no slider."""
    if not isinstance(value, int | float) or not math.isfinite(value):
        return None
    half = reach * abs(value) or min(0.05 * allowed.high, 250.0)
    step = 10.0 ** math.floor(math.log10(half / 14.0))
    low, high = max(value - half, allowed.low), min(value + half, allowed.high)
    ends = math.ceil(low / step) * step, math.floor(high / step) * step
    return {"at": value, "min": round(ends[0], 12), "max": round(ends[1], 12), "step": step}


def _text(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_text, value))}]"
    return "" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)
