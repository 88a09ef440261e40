"""The numbers of a scenario by their keys, so that any of them can be a column.

A design variable goes by its name, and any other number by its dotted key. The entries of a list
of tables count from 1, as in `appendages.1.area_m2`.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, is_dataclass, replace
from typing import Any, Protocol, TypeVar, cast, get_args

import numpy as np
from pydantic import BaseModel

from optimizer.arrays import Number
from optimizer.errors import InputError, listed
from optimizer.inputs.base import Allowed, Stored
from optimizer.inputs.enquiry.closure import PARTICULARS
from optimizer.inputs.enquiry.question import Variables
from optimizer.inputs.usual_names import name_suggestion

T = TypeVar("T")

VARIABLES = tuple(Variables.model_fields)
_NOT_OF_A_DESIGN = (
    "delivery_year",
    "contract_year",
    "objectives",
    "choose",
    "search",
    "sensitivity",
)
OVERRULED_BY = {
    "propeller.rpm": "propeller.pitch_ratio",
    "propeller.diameter_ratio": "propeller.diameter_m",
    "margins.least_mcr_kw": "engine.mcr_kw",
    "voyage.speed_ratio": "voyage.speed_knots",
    "rudder.area_pct": "rudder.area_m2",
    "rudder.aspect_ratio": "rudder.span_m",
    "manoeuvring.resistance_astern_ratio": "manoeuvring.astern_thrust_kn",
}
"""Each number that has no effect where another is given, and that other."""
_ANY = Allowed(-np.inf, np.inf)


class HasDesign(Protocol):
    """A scenario, whose own checks need this module."""

    @property
    def design(self) -> Variables: ...


@dataclass(frozen=True)
class Slot:
    """A place for a number in a scenario."""

    value: float | None
    """It is None where the number is searched, or left to an estimate."""
    allowed: Allowed
    whole: bool
    stated: bool = False
    """Whether the file gives it, and not a default."""

    def complaint(self, key: str, value: float) -> str | None:
        """What is wrong with `value` here, to follow "key = value"; None if nothing is."""
        if not np.isfinite(value):
            return "is not a number."
        if self.whole and value != round(value):
            return "must be a whole number."
        return self.allowed.complaint(key, value)


def short_key(key: str) -> str:
    """`key` as a column is headed: a design variable has no table."""
    return key.removeprefix("design.")


def slots(scenario: HasDesign) -> dict[str, Slot]:
    """Every number that a design of `scenario` can have a value of its own for."""
    found = {short_key(key): slot for key, slot in _slots(cast(BaseModel, scenario), "")}
    results = {key for key, span in scenario.design if span is None}
    return {key: slot for key, slot in found.items() if key not in results}


def variable_slots(scenario: HasDesign) -> dict[str, Slot]:
    """Every design variable, whether the scenario gives it or not."""
    return dict(_slots(scenario.design, ""))


def key_complaint(scenario: HasDesign, key: str) -> str | None:
    """Why `key` names no such number, to follow it in a sentence; None if it names one."""
    key, known = short_key(key), slots(scenario)
    if key in known:
        return None
    if key in PARTICULARS:
        return f"is found by the balance, as the scenario gives {listed(scenario.design.closure)}."
    if key in VARIABLES:
        return "is not given under [design]. Give it a value there first."
    table, dot, _ = key.partition(".")
    if dot and table in ("shallows", "carbon") and getattr(scenario, table) is None:
        return f"needs a [{table}] table in the scenario."
    return f"is not a number of the scenario.{name_suggestion(key, [*VARIABLES, *known])}"


def overruled(given: Collection[str]) -> list[str]:
    """A sentence on each of the `given` keys that another of them leaves without effect."""
    return [
        f"{key} is not used, as {other} is given too."
        for key, other in OVERRULED_BY.items()
        if key in given and other in given
    ]


def slot_at(scenario: HasDesign, key: str) -> Slot:
    """Raises InputError for a key that names no number."""
    if complaint := key_complaint(scenario, key):
        raise InputError(f"{key} {complaint}")
    return slots(scenario)[short_key(key)]


def full_key(key: str) -> str:
    return f"design.{key}" if key in VARIABLES else key


def with_numbers(scenario: T, values: Mapping[str, Number]) -> T:
    """A copy with these values, unchecked: floats for a scenario, and arrays for its case."""
    changes: dict[str, Any] = {}
    for key, value in values.items():
        *tables, last = full_key(key).split(".")
        table = changes
        for name in tables:
            table = table.setdefault(name, {})
        table[last] = value
    return _changed(scenario, changes)


def _changed(node: T, changes: Any) -> T:
    changed: Any = changes
    if not isinstance(changes, dict):
        pass
    elif isinstance(node, BaseModel):
        update = {name: _changed(getattr(node, name), part) for name, part in changes.items()}
        changed = node.model_copy(update=update)
    elif is_dataclass(node) and not isinstance(node, type):
        update = {name: _changed(getattr(node, name), part) for name, part in changes.items()}
        changed = replace(node, **update)
    elif isinstance(node, dict):
        changed = node | {name: _changed(node.get(name), part) for name, part in changes.items()}
    elif isinstance(node, tuple):
        changed = tuple(_changed(item, changes.get(str(n), {})) for n, item in enumerate(node, 1))
    result: T = changed
    return result


def _slots(section: BaseModel, prefix: str) -> Iterator[tuple[str, Slot]]:
    for name, field in type(section).model_fields.items():
        key, value = prefix + name, getattr(section, name)
        if key in _NOT_OF_A_DESIGN or isinstance(value, Stored):
            continue
        kinds = (field.annotation, *get_args(field.annotation))
        allowed = next((item for item in field.metadata if isinstance(item, Allowed)), None)
        number = float(value) if isinstance(value, int | float) else None
        stated = name in section.model_fields_set and value is not None
        if allowed is not None and (float in kinds or int in kinds):
            yield key, Slot(number, allowed, int in kinds, stated)
        elif isinstance(value, float):
            yield key, Slot(number, _ANY, False, stated)
        elif isinstance(value, BaseModel):
            yield from _slots(value, f"{key}.")
        elif isinstance(value, dict | tuple):
            for part, item in value.items() if isinstance(value, dict) else enumerate(value, 1):
                if isinstance(item, BaseModel):
                    yield from _slots(item, f"{key}.{part}.")
