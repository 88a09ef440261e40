"""From a table of an input file to the same table as arrays."""

from collections.abc import Hashable, Mapping
from dataclasses import is_dataclass
from functools import cache
from typing import Any, TypeVar, cast, get_args, get_type_hints

import numpy as np
from pydantic import BaseModel

from optimizer.arrays import array
from optimizer.design.case.fleet import fleet_of
from optimizer.design.case.tables import Case, Vessel
from optimizer.inputs.base import Stored
from optimizer.inputs.scenario import Scenario
from optimizer.inputs.ship import Ship
from optimizer.ship_types import SHIP_TYPES

T = TypeVar("T")


def case_of(scenario: Scenario) -> Case:
    """A scenario as arrays. Its defaults must be settled already."""
    return as_arrays(Case, scenario, **_beside(scenario), weighed_as=None)


def vessel_of(ship: Ship) -> Vessel:
    return as_arrays(Vessel, ship, **_beside(ship))


def _beside(file: Scenario | Ship) -> dict[str, object]:
    """The fields that are no keys of the file."""
    year = file.delivery_year
    fleet = None if year is None else fleet_of(file.ship_type, year, file.methods)
    return {"ship_type": SHIP_TYPES[file.ship_type], "fleet": fleet, "pitch_credit": array(1.0)}


def as_arrays(kind: type[T], table: BaseModel, **known: object) -> T:
    """The dataclass `kind`. Each field that is not `known` is the key of its name in `table`.

    A range becomes NaN, until a batch puts a column in its place.
    """
    fields = {key: at for key, at in _tables(cast(Hashable, kind)).items() if key not in known}
    return kind(**{key: _converted(getattr(table, key), at) for key, at in fields.items()}, **known)


@cache
def _tables(kind: type) -> Mapping[str, Any]:
    """For each field of `kind`, the dataclass that it holds, or None."""
    return {
        name: next(filter(is_dataclass, (hint, *get_args(hint))), None)
        for name, hint in get_type_hints(kind).items()
    }


def _converted(value: object, kind: Any) -> object:
    if isinstance(value, bool | Stored):
        return value
    if isinstance(value, int | float):
        return array(value)
    if isinstance(value, BaseModel):
        if kind is None:
            return {key: array(number) for key, number in value if number is not None}
        return as_arrays(kind, value)
    if isinstance(value, dict):
        return {key: _converted(item, kind) for key, item in value.items()}
    if isinstance(value, tuple):
        is_range = len(value) == 2 and isinstance(value[0], int | float)
        return array(np.nan) if is_range else tuple(_converted(item, kind) for item in value)
    return value
