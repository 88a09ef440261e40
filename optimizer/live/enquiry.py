"""From what is typed in the form to a checked scenario. No key of the form can name a file."""

import json
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from optimizer.design.vocabulary import vocabulary
from optimizer.errors import InputError
from optimizer.files.toml.loading import load_values
from optimizer.inputs.keys import VARIABLES
from optimizer.inputs.scenario import Scenario
from optimizer.inputs.size_classes import CLASS_NAMES
from optimizer.studies.optimization.record import stated
from optimizer.studies.templates.enquiry import enquiry_text

Changes = Mapping[str, str]
"""The text of each field that was changed, by its key. An empty text leaves the key out."""

TRADE = (
    "engine.fuel",
    "voyage.fuel_price_usd_t",
    "economics.steel_usd_t",
    "economics.carbon_price_usd_t",
    "economics.interest_pct",
    "voyage.distance_nm",
    "margins.sea_pct",
)
_KEYS = {"name", "size_class", "contract_year", "delivery_year", "objectives", *TRADE}
_KEYS |= {f"design.{name}" for name in VARIABLES}
_LIMIT = re.compile(r"limits\.(\w+)\.(min|max)")
_FORM = Path("Enquiry")
"""A scenario with no name takes this one. No such file is opened."""


class BadFieldsError(InputError):
    """`by_key` has a message for each field at fault, and under "" any that names no field."""

    def __init__(self, by_key: dict[str, str]) -> None:
        super().__init__("\n".join(by_key.values()))
        self.by_key = by_key


def is_field(key: str) -> bool:
    limit = _LIMIT.fullmatch(key)
    return key in _KEYS or bool(limit and limit[1] in vocabulary().numbers)


def changed(given: Scenario, changes: Changes) -> Scenario:
    """Another class than the given one starts from that class's usual enquiry."""
    if foreign := [key for key in changes if not is_field(key)]:
        raise BadFieldsError({key: f"{key} cannot be changed from the page." for key in foreign})
    if not changes:
        return given
    name = changes.get("size_class")
    other_class = name in CLASS_NAMES and name != given.size_class
    values = tomllib.loads(enquiry_text(str(name))) if other_class else stated(given)
    typed = []
    for key, text in changes.items():
        if not text.strip():
            _remove(values, key.split("."))
        else:
            typed.append(f"{key}={json.dumps(text, ensure_ascii=False) if key == 'name' else text}")
    try:
        scenario = load_values(values, _FORM, Scenario, typed)
    except InputError as error:
        raise BadFieldsError(_by_key(str(error), changes)) from None
    scenario._files, scenario._notes = (), () if other_class else given.notes
    return scenario


def _remove(table: dict[str, Any], path: list[str]) -> None:
    """The key goes, and so does a table that it leaves empty."""
    name, *rest = path
    if rest and name in table:
        _remove(table[name], rest)
    if not rest or table.get(name) == {}:
        table.pop(name, None)


def _by_key(message: str, changes: Changes) -> dict[str, str]:
    found: dict[str, str] = {}
    for line in message.splitlines():
        text = line.partition(": ")[2]
        key = next((key for key in changes if text.startswith(key)), "")
        found[key] = f"{found.get(key, '')} {text}".strip()
    return found
