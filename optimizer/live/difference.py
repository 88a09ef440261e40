"""The sentence that says what a change of the enquiry did to the front."""

from typing import Any

import numpy as np

from optimizer.errors import listed
from optimizer.inputs.size_classes import size_class
from optimizer.live.enquiry import Changes
from optimizer.live.form import SIDES, fuel_label, unit_of, value_at
from optimizer.report.common.catalogue import describe
from optimizer.report.common.wording import question
from optimizer.studies.optimization.neighbourhood import LOADS
from optimizer.studies.optimization.run import FrontSearch
from optimizer.studies.optimization.wording import figure, in_a_sentence

_RATE = "freight_rate_usd_t"
_SAME = 2e-5
"""A figure that moves by less than this share has not changed."""


def sentence(before: FrontSearch, after: FrontSearch, keys: Changes) -> str:
    """Such as "1 m more draught: 640 kW less MCR at the same cargo." `keys` may have changed."""
    old, new = before.scenario, after.scenario
    if new.size_class and new.size_class != old.size_class:
        return f"The form is now that of the {size_class(new.size_class).label}. {question(new)}"
    if list(new.objectives.items()) != list(old.objectives.items()):
        return question(new)
    was, now = (each.formulation.model.filled.model_dump(mode="json") for each in (before, after))
    moves = ((key, value_at(was, key), value_at(now, key)) for key in keys if key != "name")
    if not (causes := listed(_cause(*move) for move in moves if move[1] != move[2])):
        return question(new)
    return f"{causes[0].upper()}{causes[1:]}: {_effect(before, after)}."


def _cause(key: str, old: Any, new: Any) -> str:
    unit, limit = unit_of(key), key.startswith("limits.")
    name = in_a_sentence(key.split(".")[1] if limit else key)
    if key == "engine.fuel":
        return f"{fuel_label(new)} in place of {fuel_label(old)}"
    if new is None:
        return f"no limit on {name}" if limit else f"no {name} given"
    if isinstance(old, float) and isinstance(new, float) and (limit or key.startswith("design.")):
        asked = (" allowed" if key.endswith("max") else " required") * limit
        return f"{_amount(new - old, unit, 6)} {name}{asked}"
    if isinstance(new, list):
        return f"{name} from {figure(new[0], digits=8)} to {figure(new[1], unit, 8)}"
    shown = figure(new, unit, 8) if isinstance(new, float) else str(new)
    return f"{name} {SIDES[key[-3:]] if limit else 'at'} {shown}"


def _amount(change: float, unit: str, digits: int = 3) -> str:
    size = figure(float(f"{abs(change):.{digits}g}"), unit, digits)
    return f"{'1 knot' if size == '1 knots' else size} {'more' if change > 0.0 else 'less'}"


def _effect(before: FrontSearch, after: FrontSearch) -> str:
    first, *others = after.scenario.objectives
    loaded = len(others) == 1 and others[0] in LOADS
    if loaded and (said := _at_the_same_load(before, after, first, *others)):
        return said
    names = dict.fromkeys((first, *others, *after.scenario.choose, _RATE))
    old, new = (each.table.iloc[each.chosen] for each in (before, after))
    moved = listed(filter(None, (_difference(n, old[n], new[n]) for n in names if n in old)))
    return f"the chosen ship has {moved}" if moved else "the chosen ship is the same"


def _at_the_same_load(before: FrontSearch, after: FrontSearch, first: str, load: str) -> str:
    """At the load of the design that was chosen, or at the nearest that both fronts reach."""
    old, new = (each.table.sort_values(load) for each in (before, after))
    ends = np.array([table[load].iloc[[0, -1]] for table in (old, new)])
    if not (least := ends[:, 0].max()) < (most := ends[:, 1].min()):
        return ""
    at = np.clip(before.table[load].iloc[before.chosen], least, most)
    gain, rate = (
        _difference(name, *(np.interp(at, table[load], table[name]) for table in (old, new)))
        for name in (first, _RATE)
    )
    same = f"at the same {in_a_sentence(load)}"
    if gain:
        return f"{gain} {same}"
    moved = [
        f"now {verb} at {figure(now, describe(load).unit)}"
        for verb, (was, now) in zip(("starts", "ends"), ends.T, strict=True)
        if abs(now / was - 1.0) > _SAME
    ]
    rest = rate or (moved and f"the front {listed(moved)}")
    return f"the same {in_a_sentence(first)} {same}" + f", but {rest}" * bool(rest)


def _difference(name: str, old: float, new: float) -> str:
    """Such as "640 kW less MCR", or "" if the column has not changed."""
    if not abs(new - old) > _SAME * abs(old):
        return ""
    return f"{_amount(new - old, describe(name).unit)} {in_a_sentence(name)}"
