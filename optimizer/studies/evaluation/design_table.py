"""A user's table of designs, checked row by row and sorted into groups of like rows."""

from collections.abc import Collection, Iterator
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from optimizer.arrays import Array, array
from optimizer.errors import InputError, listed
from optimizer.files.problems import MOST_SHOWN, shortened
from optimizer.inputs.enquiry.closure import NEEDED, PARTICULARS, completed
from optimizer.inputs.keys import Slot, slots, variable_slots
from optimizer.inputs.scenario import Scenario
from optimizer.studies.evaluation.design_columns import KEY_OF_RESULT, DesignColumns, Designs
from optimizer.studies.evaluation.lookalikes import LENGTH, OVERALL
from optimizer.studies.evaluation.overlay import Overlay
from optimizer.studies.evaluation.ship_kinds import KINDS, TYPE, scenario_for
from optimizer.units import unit_of

Rows = NDArray[np.intp]
BAD = -1
"""The group of a row that cannot be read."""

_AGREES = 1e-3
"""A column that was not read is named if it differs from its result by more than this share."""
_ROWS_NAMED = 5


class DesignTable:
    """`values` are the table's numbers by key, with NaN for a gap.

    Rows of one type, class and year that have the same gaps are a group. `group` gives each row's
    place in `overlays`, or BAD. `figures` are the user's own for results, by the result's name.
    """

    def __init__(self, scenario: Scenario, designs: Designs | None) -> None:
        self._slots = variable_slots(scenario) | slots(scenario)
        self._columns = columns = DesignColumns(scenario, designs, self._slots)
        self._table = table = columns.table
        self.files, self.index, self.own = table.files, columns.index, columns.own
        self.values, self.figures = dict(columns.inputs), columns.figures
        self.group: Rows = np.full(len(self.index), BAD)
        self.overlays: list[Overlay] = []
        self._unread: dict[str, Array] = {}
        self._gaps: dict[tuple[str, str], list[Rows]] = {}
        self._scenarios: dict[object, Scenario] = {}
        self._check_kinds()
        groups = list(self._groups())
        for rows in groups:
            try:
                self._add(scenario, rows)
            except InputError as error:
                if len(groups) == 1:
                    raise InputError(f"{table.name}: {error}") from None
                self._reject(rows, str(error))
        if len(self.index) and (self.group == BAD).all():
            for row, fault in sorted(table.bad_rows.items())[: MOST_SHOWN + 1]:
                table.problems.add(table.place(row), fault)
            raise table.problems.error()
        if not columns.is_of_results:
            self.figures |= self._unread
        self._used = {
            key for one in self.overlays for key in (*one.keys, *[OVERALL] * bool(one.from_overall))
        }
        columns.tell(self._unread.keys() - self._used)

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
        told = [note for overlay in self.overlays for note in overlay.notes]
        if replaced := dict.fromkeys(one for overlay in self.overlays for one in overlay.replaced):
            told.append(f"its numbers are used in place of the scenario's {listed(replaced)}.")
        for overlay in self.overlays:
            if differing := [key for key in overlay.unread if key in others]:
                closing = listed(overlay.scenario.design.closure)
                told.append(f"{_not_read(differing)} {closing} close the balance.")
        if differing := [key for key in self._columns.earlier if key in others]:
            example = KEY_OF_RESULT[differing[0]]
            told.append(
                f"{_not_read(differing)} Beside other results, or a full key, only a "
                f"full key such as {example} is read."
            )
        for (subject, instead), groups in self._gaps.items():
            rows = np.sort(np.concatenate(groups))
            rows = rows[self.group[rows] != BAD]
            if rows.size and subject.split()[0] in (*KINDS, *self._used):
                told.append(f"{subject} on {self._named(rows)}, so {instead}.")
        named = (f"{self._table.name}: {note}" for note in dict.fromkeys(told))
        return [*self._table.notes, *named, *self._bad_rows()]

    def fault(self, row: int) -> str:
        return self._table.bad_rows[row]

    def _bad_rows(self) -> Iterator[str]:
        name, rows = self._table.name, sorted(self._table.bad_rows)
        for row in rows[:MOST_SHOWN]:
            yield f"{name}, {self._named(np.array([row]))}: {self.fault(row)} It has no results."
        if len(rows) > MOST_SHOWN:
            yield f"{name}: {len(rows) - MOST_SHOWN:,} more rows are bad, and have no results."

    def _named(self, rows: Rows) -> str:
        """Such as "line 3 (Ship B) and line 7 (Ship F)"."""
        labels, names = next(iter(self.own.values()), None), []
        for row in rows[:_ROWS_NAMED].tolist():
            place, label = self._table.place(row), None if labels is None else labels[row]
            place = f"line {place}" if isinstance(place, int) else place
            names.append(
                f"{place} ({shortened(label)})" if isinstance(label, str) and label else place
            )
        more = len(rows) - len(names)
        return listed(names + [f"{more:,} more"] * bool(more))

    def _check_kinds(self) -> None:
        """A ship of another type cannot be computed. One of another class or year can."""
        for key, kind in self._columns.kinds.items():
            for place, cell in enumerate(kind.cells):
                if kind.values[place] is not None:
                    continue
                rows = np.flatnonzero(kind.places == place)
                said = f"is not {KINDS[key][1]}" if cell else "is empty"
                if cell and key == TYPE:
                    self._reject(rows, f'{key} = "{shortened(cell)}" {said}.')
                else:
                    self._gaps.setdefault((f"{key} {said}", "it is left out"), []).append(rows)

    def _groups(self) -> Iterator[Rows]:
        """The rows that are not bad yet, by their kind and their gaps."""
        gaps = [np.isnan(values) for values in self.values.values()]
        if gaps:
            self._reject(np.flatnonzero(np.all(gaps, axis=0)), f"{_empty(self.values)}.")
        rows = np.delete(np.arange(len(self.index)), list(self._table.bad_rows))
        marks: list[Any] = [gap for gap in gaps if gap.any()]
        for kind in self._columns.kinds.values():
            marks.append(pd.factorize(np.array(kind.values, dtype=object))[0][kind.places])
        if marks and rows.size:
            frame = pd.DataFrame({at: mark[rows] for at, mark in enumerate(marks)})
            found = frame.groupby(list(frame.columns)).indices.values()
            yield from sorted((rows[places] for places in found), key=lambda group: group[0])
        elif rows.size or not len(self.index):
            yield rows

    def _add(self, scenario: Scenario, rows: Rows) -> None:
        columns = self._columns
        kind = {key: k.values[k.places[rows[0]]] for key, k in columns.kinds.items()}
        stated = {key: value for key, value in kind.items() if value is not None}
        if (mark := tuple(stated.items())) not in self._scenarios:
            self._scenarios[mark] = scenario_for(scenario, stated)
        gaps = [key for key, values in columns.inputs.items() if np.isnan(values[rows[:1]]).any()]
        values = {key: each[rows] for key, each in columns.inputs.items() if key not in gaps}
        overlay = Overlay(
            self._scenarios[mark],
            values,
            gaps,
            of_results=columns.is_of_results,
            depths=columns.depths,
        )
        self._check_ranges_given(overlay, gaps)
        self._check_own_size(overlay, gaps)
        for key in overlay.unread:
            self._unread.setdefault(key, np.full(len(self.index), np.nan))[rows] = values[key]
        for key in gaps:
            self._gaps.setdefault((f"{key} is empty", overlay.in_place_of(key)), []).append(rows)
        self.group[rows] = len(self.overlays)
        self.overlays.append(overlay)
        for key in [key for key in values if key not in overlay.unread]:
            self._check_numbers(key, values[key], rows)
        if overlay.from_overall:
            self._take_overall(overlay, rows[self.group[rows] != BAD])

    def _reject(self, rows: Rows, fault: str) -> None:
        self.group[rows] = BAD
        self._table.reject(dict.fromkeys(rows.tolist(), fault))

    def _take_overall(self, overlay: Overlay, rows: Rows) -> None:
        key, overall = str(overlay.from_overall), self.values[OVERALL][rows]
        if key == LENGTH:
            others = {k: self.values[k][rows] for k in overlay.keys if k != LENGTH}
            found = overlay.length_within(overall, others)
        else:
            found, allowed = overall / self.values[LENGTH][rows], self._slots[key].allowed
            fault = f"{OVERALL} must be {allowed.low:g} to {allowed.high:g} times {LENGTH}."
            self._reject(rows[_wrong(found, self._slots[key])], fault)
        # The table's own column keeps its gaps, by which the later groups are known.
        if self.values.get(key) is self._columns.inputs.get(key):
            self.values[key] = self.values.get(key, np.full(len(self.index), np.nan)).copy()
        self.values[key][rows] = found

    def _check_numbers(self, key: str, numbers: Array, rows: Rows) -> None:
        slot = self._slots[LENGTH if key == OVERALL else key]
        wrong = _wrong(numbers, slot)
        self.group[rows[wrong]] = BAD
        pairs = zip(rows[wrong].tolist(), numbers[wrong].tolist(), strict=True)
        self._table.reject({row: f"{key} = {v:.10g} {slot.complaint(key, v)}" for row, v in pairs})

    def _check_own_size(self, overlay: Overlay, gaps: Collection[str]) -> None:
        """In a list of whole ships, a gap may take the scenario's proportions but not its size."""
        given = [LENGTH if key == OVERALL else key for key in self._columns.inputs]
        whole = len(completed((), filter(given.__contains__, PARTICULARS))) == NEEDED
        closing = overlay.scenario.design.closure
        taken = [key for key in closing if key not in overlay.keys and unit_of(key)]
        if whole and taken and not self._columns.is_of_results:
            raise InputError(
                f"{_empty([key for key in gaps if key in (*PARTICULARS, OVERALL)])}, and with the "
                f"scenario's {listed(taken)} this would be another ship."
            )

    def _check_ranges_given(self, overlay: Overlay, gaps: Collection[str]) -> None:
        scenario, anything = overlay.scenario, self.values or self._columns.kinds
        missing = [key for key in scenario.ranges() if key not in overlay.keys]
        if missing and (anything or self.files):
            lack = f"{_empty(gaps)}, so there is no number" if gaps else "there is no column"
            raise InputError(
                f"{lack} for {', '.join(missing)}, which {scenario.source} gives as a range."
                + self._columns.advice(missing)
            )
        if self.files and not anything:
            raise InputError(
                "no column is a design variable or a key of the scenario."
                + self._columns.advice(["KEY"])
            )


def _empty(keys: Collection[str]) -> str:
    return f"{shortened(listed(keys), 200)} {'are' if len(keys) > 1 else 'is'} empty"


def _not_read(names: list[str]) -> str:
    were = "were" if names[1:] else "was"
    return f"{listed(names)} {were} not read, and the results differ from the table."


def _wrong(numbers: Array, slot: Slot) -> Any:
    right = np.isfinite(numbers) & (numbers >= slot.allowed.low) & (numbers <= slot.allowed.high)
    return ~(right & (numbers == np.round(numbers)) if slot.whole else right)
