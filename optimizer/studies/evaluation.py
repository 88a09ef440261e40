"""Balancing a scenario's fixed design, or each row of a user's table."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from optimizer.arrays import Array
from optimizer.design.catalogue import QUANTITIES
from optimizer.design.model import Model
from optimizer.design.vocabulary import vocabulary
from optimizer.errors import InputError, suggestion
from optimizer.files.bundled import Source
from optimizer.files.loading import resolve
from optimizer.files.problems import MOST_SHOWN
from optimizer.files.tables import read_table
from optimizer.inputs.keys import VARIABLES, Slot, key_complaint, short_key, slots
from optimizer.inputs.scenario import Scenario
from optimizer.validity import warnings_of

Designs: TypeAlias = pd.DataFrame | Mapping[str, Any] | Source


def evaluate(
    scenario: Scenario | Source, designs: Designs | None = None, *, columns: Sequence[str] = ()
) -> pd.DataFrame:
    """Every result column, for each row of `designs` or else for the scenario's one design.

    `designs` is a DataFrame, a mapping of columns, or a CSV or .xlsx file. Its columns override
    the scenario: design variables by name, and any other number by its dotted key. Result columns
    in it are computed again, so a table of results can be fed back. `columns` names the slow
    columns that are wanted, such as those of a simulated turn.

    A design that cannot be computed has NaN for its results, and the reason in `violated`.
    """
    return Evaluation(resolve(scenario, Scenario), designs, columns).table


class Evaluation:
    """The table, with what a person should be told about it."""

    def __init__(
        self, scenario: Scenario, designs: Designs | None, columns: Sequence[str] = ()
    ) -> None:
        wanted = [columns] if isinstance(columns, str) else list(columns)
        check_columns(scenario, wanted)
        self._given = given = _Given(scenario, designs)
        self.model = Model(scenario)
        self.table = self.model.table(given.values, wanted, rows=len(given.index))
        self.table.index = given.index
        self.files = (*scenario.files, *given.files)

    @property
    def warnings(self) -> tuple[str, ...]:
        """Sentences on columns that were not read, designs not computed and ranges left."""
        return (*self._given.notes, *self.model.calibration.warnings, *self._on_designs())

    def _on_designs(self) -> Iterator[str]:
        batch = self.model.batch(self.model.inputs_of(self.table))
        for failure in batch.failures:
            count = np.count_nonzero(failure.where)
            which = "The design" if batch.size == 1 else f"{count:,} of the designs"
            yield f"{which} cannot be computed: {failure.reason} ({failure.name})."
        yield from warnings_of(batch.readings)


class _Given:
    """The numbers of a table of designs, checked."""

    def __init__(self, scenario: Scenario, designs: Designs | None) -> None:
        self._scenario = scenario
        self._slots = slots(scenario)
        self.files: tuple[Path, ...] = ()
        self.notes: list[str] = []
        self._source, self._row = "designs", "row"
        if isinstance(designs, str | os.PathLike):
            frame = read_table(designs, self._key)
            self.files = (frame.attrs["path"],)
            self._source, self._row = self.files[0].name, "line"
            ignored = list(frame.attrs["ignored"])
        else:
            frame = _as_frame(designs)
            ignored = [str(name) for name in frame.columns if not self._key(str(name))]
        self.index = pd.RangeIndex(len(frame)) if self.files else frame.index
        self.values: dict[str, Array] = {}
        problems = list(self._read(frame))
        problems += self._about(ignored)
        if problems:
            raise InputError("\n".join(problems[:MOST_SHOWN]))

    def _key(self, heading: str) -> str | None:
        return key if (key := short_key(heading)) in self._slots else None

    def _read(self, frame: pd.DataFrame) -> Iterator[str]:
        for heading, column in frame.items():
            if (key := self._key(str(heading))) is None:
                continue
            if key in self.values:
                yield f"{self._source}: there are two columns for {key}."
            numbers = pd.to_numeric(column, errors="coerce").to_numpy(float, na_value=np.nan)
            self.values[key], slot = numbers, self._slots[key]
            for row in np.flatnonzero(_wrong(numbers, slot))[:MOST_SHOWN]:
                typed = column.iloc[row] if np.isnan(numbers[row]) else f"{numbers[row]:.10g}"
                place = f"{self._source}, {self._row} {frame.index[row]}"
                yield f"{place}: {key} = {typed} {slot.complaint(key, numbers[row])}"

    def _about(self, ignored: Iterable[str]) -> Iterator[str]:
        """A misspelt input is an error, a result is passed over, and the rest are noted."""
        closed_by, unknown = self._scenario.design.closed_by, []
        absent = [key for key in self._slots if key not in self.values]
        for heading in ignored:
            table, dot, _ = heading.partition(".")
            near = suggestion(heading, [k for k in absent if dot or k in VARIABLES], cutoff=0.8)
            if heading in VARIABLES and closed_by not in self.values:
                self.notes.append(
                    f"{self._source}: {heading} was not read. The scenario gives {closed_by}, so "
                    "the balance finds it."
                )
            elif short_key(heading) in QUANTITIES:
                continue
            elif near or (dot and table in Scenario.model_fields):
                cause = key_complaint(self._scenario, heading)
                yield f"{self._source}: the column {heading} {cause}"
            else:
                unknown.append(heading)
        if unknown:
            self.notes.append(f"{self._source}: these columns were not read: {', '.join(unknown)}.")
        missing = [key for key in self._scenario.ranges() if key not in self.values]
        if missing and (self.values or self.files):
            yield (
                f"{self._source}: there is no column for {', '.join(missing)}, which "
                f"{self._scenario.source} gives as a range."
            )
        elif self.files and not self.values:
            yield f"{self._source}: no column is a design variable or a key of the scenario."


def _as_frame(designs: pd.DataFrame | Mapping[str, Any] | None) -> pd.DataFrame:
    if isinstance(designs, pd.DataFrame):
        return designs
    try:
        if isinstance(designs, pd.Series):
            designs = designs.to_dict()
        if designs is None or all(np.ndim(value) == 0 for value in designs.values()):
            return pd.DataFrame(dict(designs or {}), index=range(1))
        return pd.DataFrame(dict(designs))
    except (AttributeError, ValueError) as error:
        raise InputError(
            "designs must be a DataFrame, a file, or a mapping of columns of one length."
        ) from error


def _wrong(numbers: Array, slot: Slot) -> Any:
    right = np.isfinite(numbers) & (numbers >= slot.allowed.low) & (numbers <= slot.allowed.high)
    return ~(right & (numbers == np.round(numbers)) if slot.whole else right)


def check_columns(scenario: Scenario, columns: Iterable[str]) -> None:
    """Raises InputError for a name that is no result column of this scenario."""
    known = vocabulary()
    for name in columns:
        if name not in known.words and (complaint := known.column_complaint(name)):
            raise InputError(f"columns: {name} {complaint}")
        if (table := known.needs.get(name)) and getattr(scenario, table) is None:
            raise InputError(f"{scenario.source}: the column {name} needs a [{table}] table.")
