"""A user's table of designs, checked and laid over a scenario."""

from collections.abc import Collection
from typing import Any

import numpy as np
import pandas as pd

from optimizer.arrays import Array, array
from optimizer.errors import InputError, listed
from optimizer.files.problems import MOST_SHOWN
from optimizer.inputs.enquiry import closure
from optimizer.inputs.keys import (
    OVERRULED_BY,
    VARIABLES,
    Slot,
    overruled,
    slots,
    variable_slots,
    with_numbers,
)
from optimizer.inputs.scenario import Scenario
from optimizer.studies.evaluation.design_columns import KEY_OF_RESULT, DesignColumns, Designs

_DRAUGHTS = ("design_draught_m", "design_draught_ratio")
_AGREES = 1e-3
"""A column that was not read is named if it differs from its result by more than this share."""


class DesignTable:
    """`values` are the table's numbers by key, and `scenario` has the variables that they give."""

    def __init__(self, scenario: Scenario, designs: Designs | None) -> None:
        self._slots = variable_slots(scenario) | slots(scenario)
        self._columns = columns = DesignColumns(scenario, designs, self._slots)
        self._table = table = columns.table
        self.files, self.index, self.own = table.files, columns.index, columns.own
        self.values = columns.inputs
        self._unread = {key: self.values.pop(key) for key in self._results(scenario)}
        self.scenario = self._laid_over(scenario)
        if not table.problems:
            self._check_numbers()
            self._check_ranges_given()
        table.problems.check()

    def differing(self, results: pd.DataFrame, places: slice) -> set[str]:
        """The columns that were not read, and that differ from the results of these rows."""
        given = {
            name: all_rows[places]
            for name, all_rows in (self._unread | self._columns.earlier).items()
        }
        return {
            name
            for name, typed in given.items()
            if np.any(np.abs(array(results[name]) - typed) > _AGREES * np.abs(typed))
        }

    def notes(self, others: Collection[str]) -> list[str]:
        """Sentences on what was not read, and on what took the place of the scenario's numbers.

        `others` are the columns that are `differing`.
        """
        name, notes = self._table.name, list(self._table.notes)
        if differing := [key for key in self._unread if key in others]:
            closing = listed(self.scenario.design.closure)
            notes.append(f"{name}: {_not_read(differing)} {closing} close the balance.")
        if differing := [key for key in self._columns.earlier if key in others]:
            example = KEY_OF_RESULT[differing[0]]
            notes.append(
                f"{name}: {_not_read(differing)} Beside other results, or a full key, only a "
                f"full key such as {example} is read."
            )
        return notes

    def _results(self, scenario: Scenario) -> list[str]:
        """The table's design variables that are results of an earlier balance."""
        design, values = scenario.design, self.values
        given = [key for key in closure.PARTICULARS if key in values]
        results = []
        if not closure.independent(given):
            # With all but one of the scenario's own four, the table holds its results.
            if len(set(design.closure) - set(given)) > 1:
                raise InputError(f"{self._table.name}: {closure.complaint(given)}")
            results = [key for key in given if key not in design.closure]
        if not self._columns.is_of_results:
            return results
        if design.depth_m is None and "given" not in self._columns.set_by:
            results.append("depth_m")
        by_ratio = "design_draught_ratio" in values or design.design_draught_ratio is not None
        if by_ratio or (design.design_draught_m is None and self._has_one_draught()):
            results.append("design_draught_m")
        return [key for key in results if key in values]

    def _has_one_draught(self) -> bool:
        """Whether the design draught is the summer draught: the table's, or that before an edit."""
        design, summer, beam, ratio = (
            self.values.get(key, array(np.nan))
            for key in ("design_draught_m", "draught_m", "beam_m", "beam_draught")
        )
        same = np.isclose(design, summer) | np.isclose(design, beam / ratio)
        return bool(np.all(same | np.isnan(design)))

    def _laid_over(self, scenario: Scenario) -> Scenario:
        """The scenario with the table's variables, less those that then follow from the others."""
        own, values = scenario.design.closure, self.values
        new = [key for key in closure.PARTICULARS if key in values]
        held = closure.overlaid(own, new, scenario.ranges())
        displaced = [key for key in own if key not in held]
        if all(key in values for key in _DRAUGHTS):
            raise InputError(f"{self._table.name}: give {' or '.join(_DRAUGHTS)}, not both.")
        if any(key in values for key in _DRAUGHTS):
            displaced += [k for k in _DRAUGHTS if k not in values and getattr(scenario.design, k)]
        if fixed := [key for key in displaced if key in scenario.fixed()]:
            self._table.note(
                f"it takes the place of the scenario's {listed(fixed)}: {listed(held)} close the "
                "balance."
            )
        added = [k for k in VARIABLES if k in values and getattr(scenario.design, k) is None]
        given = scenario.given(dict.fromkeys(displaced) | dict.fromkeys(added, np.nan))
        return self._with_numbers_replaced(given, scenario)

    def _with_numbers_replaced(self, laid: Scenario, scenario: Scenario) -> Scenario:
        """Note the scenario's numbers that the table replaces, and drop those in its way."""
        values, searched = self.values, scenario.ranges()
        stated = {
            k: slot.value for k, slot in self._slots.items() if slot.stated
        } | scenario.fixed()
        stated = {key: value for key, value in stated.items() if key not in searched}
        rivals = {OVERRULED_BY[key] for key in values if key in OVERRULED_BY} - values.keys()
        rivals |= {key for key, other in OVERRULED_BY.items() if other in values} - values.keys()
        replaced = [
            f"{key} = {value:.10g}"
            for key, value in stated.items()
            if value is not None and (key in rivals or np.any(values.get(key, value) != value))
        ]
        if replaced:
            self._table.note(f"its numbers are used in place of the scenario's {listed(replaced)}.")
        for sentence in overruled(values):
            self._table.note(sentence)
        dropped: Any = dict.fromkeys(rivals & stated.keys() & set(OVERRULED_BY.values()))
        return with_numbers(laid, dropped)

    def _check_numbers(self) -> None:
        table = self._table
        for key, numbers in self.values.items():
            slot = self._slots[key]
            for row in np.flatnonzero(_wrong(numbers, slot))[:MOST_SHOWN]:
                said = f"= {numbers[row]:.10g} {slot.complaint(key, numbers[row])}"
                empty = np.isnan(numbers[row])
                table.problems.add(table.place(row), f"{key} {'is empty.' if empty else said}")

    def _check_ranges_given(self) -> None:
        scenario, problems = self.scenario, self._table.problems
        missing = [key for key in scenario.ranges() if key not in self.values]
        if missing and (self.values or self.files):
            problems.add(
                None,
                f"there is no column for {', '.join(missing)}, which {scenario.source} gives as "
                "a range.",
            )
        elif self.files and not self.values:
            problems.add(None, "no column is a design variable or a key of the scenario.")


def _not_read(names: list[str]) -> str:
    were = "were" if names[1:] else "was"
    return f"{listed(names)} {were} not read, and the results differ from the table."


def _wrong(numbers: Array, slot: Slot) -> Any:
    right = np.isfinite(numbers) & (numbers >= slot.allowed.low) & (numbers <= slot.allowed.high)
    return ~(right & (numbers == np.round(numbers)) if slot.whole else right)
