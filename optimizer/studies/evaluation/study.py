"""Balancing a scenario's fixed design, or each row of a user's table."""

from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from optimizer.arrays import Array, array
from optimizer.design.catalogue import DESIGN_COLUMNS, GROUPS, verdicts
from optimizer.design.model import CHUNK, Model
from optimizer.design.vocabulary import vocabulary
from optimizer.errors import InputError
from optimizer.files.bundled import Source
from optimizer.files.tables.read_as import Read, read_as
from optimizer.files.toml.loading import resolve
from optimizer.inputs.scenario import Scenario
from optimizer.studies.evaluation.design_columns import DIFFERENCE, GIVEN, Designs
from optimizer.studies.evaluation.design_table import BAD, DesignTable, Rows
from optimizer.studies.range_wording import RangeTally

BAD_INPUT = "bad_input"
"""What `violated` says of a row that cannot be read."""


def evaluate(
    scenario: Scenario | Source,
    designs: Designs | None = None,
    *,
    columns: Sequence[str] = (),
    read: Read = (),
) -> pd.DataFrame:
    """Every result column, for each row of `designs` or else for the scenario's one design.

    `designs` is a DataFrame, a mapping of columns, or a CSV or .xlsx file. Its columns override
    the scenario, each under its key, its label or a usual heading such as L/B; `read` settles any
    other, as in {"Breite": "beam_m"}. Its lengths, ratios, CB and deadweight come first, and the
    scenario's make them up to four. Rows may differ in type, class and year, and have gaps. A
    table of results can be fed back. Columns of your own are copied to the front of the results,
    and your own figure for a result stands beside the model's, with the difference.
    `columns` names the slow columns that are wanted, such as those of a simulated turn.

    A row that cannot be read or computed has NaN for its results, and the reason in `violated`.
    `attrs["warnings"]` names each bad row, and anything that was not used.
    """
    with read_as(read):
        evaluation = Evaluation(resolve(scenario, Scenario), designs, columns)
    evaluation.table.attrs["warnings"] = evaluation.notes
    return evaluation.table


@dataclass
class _Seen:
    """What the chunks have shown."""

    feasible: int = 0
    failed: Counter[str] = field(default_factory=Counter)
    """The designs that cannot be computed, by the reason."""
    ranges: RangeTally = field(default_factory=RangeTally)
    differing: set[str] = field(default_factory=set)


class Evaluation:
    """The results of a table of designs, whole or some at a time, with their warnings."""

    def __init__(
        self, scenario: Scenario, designs: Designs | None, columns: Sequence[str] = ()
    ) -> None:
        self._wanted = wanted = [columns] if isinstance(columns, str) else list(columns)
        check_columns(scenario, wanted)
        with read_as(scenario.read, of_a_file=True) as entries:
            self._given = given = DesignTable(scenario, designs)
        # A figure of the user's asks for the model's, unless that takes a simulated trial.
        slow = {column.name for column in (*GROUPS["Steering"], *GROUPS["Shallow water"])}
        wanted += [name for name in given.figures if name not in slow]
        self._put_to_use = tuple(entry.unused for entry in entries if entry.used)
        self.scenario = given.overlays[0].scenario
        """That of the first rows."""
        self.size = len(given.index)
        self._own = pd.DataFrame(given.own, given.index)
        self.files = (*scenario.files, *given.files)
        self._seen: _Seen | None = None

    @cached_property
    def table(self) -> pd.DataFrame:
        return self.rows(slice(None))

    def rows(self, places: slice | list[int]) -> pd.DataFrame:
        """The user's own columns and the results, for the designs at these places."""
        parts = [
            (at, model.table(values, self._wanted, rows=len(at)))
            for at, model, values in self._groups(places)
        ]
        return self._beside_own(self._joined(parts, places), places)

    def own_columns(self, rows: pd.DataFrame) -> list[str]:
        return list(rows.columns[: self._own.shape[1]])

    @property
    def compared(self) -> list[str]:
        """The results for which the user has figures of their own."""
        return list(self._given.figures)

    def chunks(self) -> Iterator[pd.DataFrame]:
        """The rows of `table`, in little memory. What the warnings need is counted on the way."""
        seen = _Seen()
        for start in range(0, max(self.size, 1), CHUNK):
            places, parts = slice(start, start + CHUNK), []
            for at, model, values in self._groups(places):
                batch = model.batch(values, self._wanted, rows=len(at))
                parts.append((at, batch.table()))
                seen.failed.update({one.reason: int(one.where.sum()) for one in batch.failures})
                seen.ranges.add(batch.readings)
            table = self._joined(parts, places)
            seen.feasible += int(table["feasible"].sum())
            seen.differing |= self._given.differing(table, places)
            yield self._beside_own(table, places)
        self._seen = seen

    @property
    def feasible(self) -> int:
        return self._counted.feasible

    @property
    def notes(self) -> tuple[str, ...]:
        """The warnings about the scenario and the table of designs."""
        seen = self._seen
        differing = seen.differing if seen else self._given.differing(self.table, slice(None))
        told = (text for overlay in self._given.overlays for text in overlay.model.warnings)
        of_models = (text for text in dict.fromkeys(told) if not text.endswith(self._put_to_use))
        return (*self._given.notes(differing), *of_models)

    @property
    def warnings(self) -> tuple[str, ...]:
        """The `notes`, then sentences on designs not computed and on ranges left."""
        seen, failed = self._counted, []
        for reason, count in seen.failed.items():
            which = "The design" if self.size == 1 else f"{count:,} of the designs"
            failed.append(f"{which} cannot be computed: {reason}.")
        return (*self.notes, *failed, *seen.ranges.sentences())

    def limits_broken(self, places: list[int]) -> list[str]:
        """The limits that each of the designs at these places breaks, in words."""
        broken = ["Not read"] * len(places)
        for at, model, values in self._groups(places):
            batch = model.batch(values, self._wanted, rows=len(at))
            for place, labels in zip(at, batch.broken_labels(), strict=True):
                broken[place] = "; ".join(labels)
        return broken

    @property
    def _counted(self) -> _Seen:
        if self._seen is None:
            deque(self.chunks(), maxlen=0)
        assert self._seen is not None
        return self._seen

    def _groups(self, places: slice | list[int]) -> Iterator[tuple[Rows, Model, dict[str, Array]]]:
        """For each group: where its rows stand among these places, its model and its values."""
        given = self._given
        groups = given.group[places]
        for number in pd.unique(groups[groups != BAD]) if self.size else [0]:
            overlay, at = given.overlays[number], np.flatnonzero(groups == number)
            among = slice(None) if len(at) == len(groups) else at
            yield at, overlay.model, {k: given.values[k][places][among] for k in overlay.keys}

    def _joined(
        self, parts: list[tuple[Rows, pd.DataFrame]], places: slice | list[int]
    ) -> pd.DataFrame:
        """The results of the groups in the table's order, with an empty row for each bad one."""
        bad = self._given.group[places] == BAD
        if len(self._given.overlays) == 1 and not bad.any():
            return parts[0][1]
        tables = [table.set_axis(at) for at, table in parts]
        if self.size > CHUNK or not tables:
            tables += self._columns_of_all
        table = pd.concat(tables).reindex(range(len(bad)))
        last = [verdict.name for verdict in verdicts.VERDICTS]
        order = dict.fromkeys((*filter(table.columns.__contains__, DESIGN_COLUMNS), *table))
        table = table[[*(name for name in order if name not in last), *last]].copy()
        table[last] = table[last].fillna(dict.fromkeys(last, "") | {"violated": BAD_INPUT})
        return table.assign(feasible=table["feasible"].eq(True))

    @cached_property
    def _columns_of_all(self) -> list[pd.DataFrame]:
        """An empty table for each group. A class brings columns, which every chunk must have."""
        numbers, firsts = np.unique(self._given.group, return_index=True)
        groups = self._groups(firsts[numbers != BAD].tolist())
        return [model.table(values, self._wanted).iloc[:0] for _, model, values in groups]

    def _beside_own(self, results: pd.DataFrame, places: slice | list[int]) -> pd.DataFrame:
        own = self._own.iloc[places]
        results.index = own.index
        if figures := self._given.figures:
            added, order = dict[str, Array](), list(results.columns)
            for name, given in figures.items():
                found = array(results[name]) if name in results else np.nan
                with np.errstate(all="ignore"):
                    excess = 100.0 * (found - given[places]) / np.abs(given[places])
                pair = {GIVEN.format(name): given[places]}
                pair[DIFFERENCE.format(name)] = np.where(np.isfinite(excess), excess, np.nan)
                after = order.index(name) + 1 if name in results else 0
                order[after:after] = pair
                added |= pair
            results = pd.concat([results, pd.DataFrame(added, own.index)], axis=1)
            results = results[order]
        if not own.shape[1]:
            return results
        own = own.rename(columns=lambda name: name + " (given)" * (name in results))
        return pd.concat([own, results], axis=1)


def check_columns(scenario: Scenario, columns: Iterable[str]) -> None:
    """Raises InputError for a name that is no result column of this scenario."""
    known = vocabulary()
    for name in columns:
        if name not in known.words and (complaint := known.column_complaint(name)):
            raise InputError(f"columns: {name} {complaint}")
        if (table := known.needs.get(name)) and getattr(scenario, table) is None:
            raise InputError(f"{scenario.source}: the column {name} needs a [{table}] table.")
