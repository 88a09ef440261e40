"""The type, class and year of each ship of a list, and the scenario that follows from them."""

import re
from collections.abc import Callable, Mapping

from pydantic import ValidationError

from optimizer.design.vocabulary import vocabulary
from optimizer.errors import InputError
from optimizer.files.validation_errors import rejections
from optimizer.inputs.scenario import Scenario
from optimizer.inputs.ship import YEARS
from optimizer.inputs.size_classes import CLASS_NAMES, size_class
from optimizer.inputs.spellings import plain
from optimizer.inputs.usual_names import words

TYPE, CLASS = "ship_type", "size_class"
_TYPE_WORDS = {
    "tanker": {
        "tanker",
        "tankers",
        "oiltanker",
        "crude",
        "product",
        "products",
        "chemical",
        "ulcc",
    },
    "bulk-carrier": {"bulk", "bulker", "bulkers", "bulkcarrier", "ore", "bc", "supramax", "vloc"},
}
_GASES = {"gas", "lng", "lpg"}
_YEAR = re.compile(r"(?<![\d.])(?:19|20)\d\d(?!\d)|(?<=\d\.)(?:19|20)\d\d$")


def _class_in(cell: str) -> str | None:
    found = words(re.sub(r"\d", " ", plain(cell).lower()))
    named = [name for name in CLASS_NAMES if name in (*found, "".join(found))]
    return named[0] if len(named) == 1 else None


def _type_in(cell: str) -> str | None:
    found = set(words(plain(cell)))
    named = [name for name, own in _TYPE_WORDS.items() if own & found]
    if len(named) > 1 or found & _GASES:
        return None
    name = _class_in(cell)
    return named[0] if named else name and _type_of(name)


def _year_in(cell: str) -> int | None:
    years = [int(year) for year in _YEAR.findall(plain(cell))]
    return years[0] if len(years) == 1 and YEARS.low <= years[0] <= YEARS.high else None


def _type_of(class_name: str) -> str:
    return str(size_class(class_name).supplies[TYPE])


KINDS: dict[str, tuple[Callable[[str], str | int | None], str]] = {
    TYPE: (_type_in, "a tanker or a bulk carrier"),
    CLASS: (_class_in, f"one of {', '.join(CLASS_NAMES)}"),
    **{
        key: (_year_in, f"a year from {YEARS.low} to {YEARS.high}")
        for key in Scenario.model_fields
        if key.endswith("_year")
    },
}
"""Each key that is no number of a design: what a cell says of it, and what it may be in words."""


def scenario_for(scenario: Scenario, kind: Mapping[str, str | int]) -> Scenario:
    """The scenario as if its file gave these keys. Its class goes if that is of another type."""
    if all(getattr(scenario, key) == value for key, value in kind.items()):
        return scenario
    stated = scenario.model_dump(by_alias=True, exclude_none=True, exclude_unset=True)
    stated |= {"design": scenario.design.model_dump(exclude_none=True), "parent": scenario.parent}
    if name := kind.get(CLASS):
        stated[TYPE] = _type_of(str(name))
        if kind.get(TYPE, stated[TYPE]) != stated[TYPE]:
            raise InputError(f"{CLASS} = {name} is not a class of the type {kind[TYPE]}.")
    elif kind.get(TYPE, scenario.ship_type) != scenario.ship_type:
        stated |= {CLASS: None, "delivery_year": scenario.delivery_year}
    stated |= kind
    try:
        changed = Scenario.model_validate(stated, context=vocabulary())
    except ValidationError as error:
        first = next(iter(rejections(error, stated, Scenario)))
        subject = "" if first.is_sentence else f"{'.'.join(map(str, first.key))} "
        raise InputError(f"for such a ship, {subject}{first.cause}") from None
    changed._files, changed._notes = scenario.files, scenario.notes
    return changed
