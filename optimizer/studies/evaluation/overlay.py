"""Rows of a table of designs that give the same keys, laid over their scenario."""

from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from optimizer.arrays import Array, array
from optimizer.design.model import CHUNK, Model
from optimizer.errors import InputError, listed
from optimizer.inputs.enquiry import closure
from optimizer.inputs.keys import (
    OVERRULED_BY,
    VARIABLES,
    key_complaint,
    overruled,
    slots,
    variable_slots,
    with_numbers,
)
from optimizer.inputs.scenario import Scenario
from optimizer.studies.evaluation.lookalikes import LENGTH, OVERALL

_OVERALL_RATIO = "hull.overall_ratio"
_DRAUGHTS = ("design_draught_m", "design_draught_ratio")
_FIRST_TO_HOLD = (*closure.PARTICULARS[:3], "deadweight_t", *closure.PARTICULARS[3:])
"""Of too many particulars, the lengths and the deadweight are the ones that owners publish."""


class Overlay:
    """`keys` are those that the model is given, and `unread` those that it finds for itself.

    `scenario` has the variables that they give, and `replaced` words the numbers that it had
    instead. Raises InputError if they make no design.
    """

    def __init__(
        self,
        scenario: Scenario,
        values: Mapping[str, Array],
        gaps: Collection[str],
        *,
        of_results: bool,
        depths: bool,
    ) -> None:
        """A table `of_results` is one that shipopt wrote, in which the `depths` may be given."""
        self._slots = variable_slots(scenario) | slots(scenario)
        if foreign := [key for key in values if key not in self._slots and key != OVERALL]:
            raise InputError(f"{foreign[0]} {key_complaint(scenario, foreign[0])}")
        self._values, self.notes = dict(values), list[str]()
        self.unread = self._too_many(scenario, of_results)
        self.unread += self._earlier(scenario, depths) if of_results else []
        for key in self.unread:
            del self._values[key]
        self.from_overall = None
        """The key that the length overall gives: Lpp, or beside an Lpp their ratio."""
        if OVERALL in self._values:
            self.from_overall = _OVERALL_RATIO if LENGTH in self._values else LENGTH
            overall = self._values.pop(OVERALL)
            self._values[self.from_overall] = overall / self._values.get(LENGTH, 1.0)
        self.keys = list(self._values)
        self.scenario = self._laid_over(scenario, gaps)
        del self._values

    @cached_property
    def model(self) -> Model:
        return Model(self.scenario)

    def in_place_of(self, key: str) -> str:
        """What a design without this key has instead, to follow "so"."""
        slot = self._slots.get(key)
        gave_way = key in VARIABLES and getattr(self.scenario.design, key) is None
        if slot and slot.value is not None and not gave_way:
            return f"the scenario's {slot.value:.10g} is used"
        if key in closure.PARTICULARS:
            return f"it is found from {listed(self.scenario.design.closure)}"
        return "it is found by the model"

    def length_within(self, overall: Array, values: Mapping[str, Array]) -> Array:
        """The Lpp for which the model gives this length overall, which is linear in it."""

        def excess(length: Array) -> Array:
            given, parts = {**values, LENGTH: length}, [array([])]
            for row in range(0, len(length), CHUNK):
                batch = self.model.batch({k: v[row : row + CHUNK] for k, v in given.items()})
                parts.append(batch.column(OVERALL))
            return np.concatenate(parts) - overall

        first = 0.97 * overall
        before = excess(first)
        second = first - np.nan_to_num(before)
        after = excess(second)
        with np.errstate(all="ignore"):
            return second - np.nan_to_num(after * before / (before - after), posinf=0, neginf=0)

    def _too_many(self, scenario: Scenario, of_results: bool) -> list[str]:
        """The particulars that follow from the others."""
        values, own = self._values, set(scenario.design.closure)
        given = [key for key in closure.PARTICULARS if key in values]
        held = closure.completed((), (key for key in _FIRST_TO_HOLD if key in values))
        # A table with the scenario's own four has their results. shipopt's may have lost one.
        if len(held) < len(given) and len(own - set(given)) <= of_results:
            held = tuple(own)
        elif OVERALL in values and LENGTH not in values:
            offered = (key for key in _FIRST_TO_HOLD if key in values)
            held = closure.completed([LENGTH], offered)
        spare = [key for key in given if key not in held]
        idle = LENGTH not in held or {LENGTH, _OVERALL_RATIO} <= values.keys()
        return spare + [OVERALL] * (OVERALL in values and idle)

    def _earlier(self, scenario: Scenario, depths: bool) -> list[str]:
        """The other design variables that are results of an earlier balance."""
        design, values, results = scenario.design, self._values, []
        if design.depth_m is None and not depths:
            results.append("depth_m")
        by_ratio = "design_draught_ratio" in values or design.design_draught_ratio is not None
        if by_ratio or (design.design_draught_m is None and self._has_one_draught()):
            results.append("design_draught_m")
        return [key for key in results if key in values]

    def _has_one_draught(self) -> bool:
        """Whether the design draught is the summer draught: the table's, or that before an edit."""
        design, summer, beam, ratio = (
            self._values.get(key, array(np.nan))
            for key in ("design_draught_m", "draught_m", "beam_m", "beam_draught")
        )
        same = np.isclose(design, summer) | np.isclose(design, beam / ratio)
        return bool(np.all(same | np.isnan(design)))

    def _laid_over(self, scenario: Scenario, gaps: Collection[str]) -> Scenario:
        """The scenario with the table's variables, less those that then follow from the others."""
        own, values = scenario.design.closure, self._values
        new = [key for key in closure.PARTICULARS if key in values]
        yielding = set(scenario.ranges())
        if "deadweight_t" in new and {*closure.PARTICULARS[:3], OVERALL} & set(gaps):
            # Full ships differ least in CB, so it gives a missing length best.
            yielding |= set(own) - {"block_coefficient"}
        held = sorted(closure.overlaid(own, new, yielding), key=closure.PARTICULARS.index)
        displaced = [key for key in own if key not in held]
        if all(key in values for key in _DRAUGHTS):
            raise InputError(f"give {' or '.join(_DRAUGHTS)}, not both.")
        if any(key in values for key in _DRAUGHTS):
            displaced += [k for k in _DRAUGHTS if k not in values and getattr(scenario.design, k)]
        if fixed := [key for key in displaced if key in scenario.fixed()]:
            self.notes.append(
                f"it takes the place of the scenario's {listed(fixed)}: {listed(held)} close the "
                "balance."
            )
        added = [k for k in VARIABLES if k in values and getattr(scenario.design, k) is None]
        given = scenario.given(dict.fromkeys(displaced) | dict.fromkeys(added, np.nan))
        return self._with_numbers_replaced(given, scenario)

    def _with_numbers_replaced(self, laid: Scenario, scenario: Scenario) -> Scenario:
        """Note the scenario's numbers that the table replaces, and drop those in its way."""
        values, searched = self._values, scenario.ranges()
        stated = {
            k: slot.value for k, slot in self._slots.items() if slot.stated
        } | scenario.fixed()
        stated = {key: value for key, value in stated.items() if key not in searched}
        rivals = {OVERRULED_BY[key] for key in values if key in OVERRULED_BY} - values.keys()
        rivals |= {key for key, other in OVERRULED_BY.items() if other in values} - values.keys()
        self.replaced = [
            f"{key} = {value:.10g}"
            for key, value in stated.items()
            if value is not None and (key in rivals or np.any(values.get(key, value) != value))
        ]
        self.notes += overruled(values)
        dropped: Any = dict.fromkeys(rivals & stated.keys() & set(OVERRULED_BY.values()))
        return with_numbers(laid, dropped)
