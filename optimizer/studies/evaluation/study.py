"""Balancing a scenario's fixed design, or each row of a user's table."""

from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import pandas as pd

from optimizer.arrays import Array
from optimizer.design.model import CHUNK, Model
from optimizer.design.vocabulary import vocabulary
from optimizer.errors import InputError
from optimizer.files.bundled import Source
from optimizer.files.toml.loading import resolve
from optimizer.inputs.scenario import Scenario
from optimizer.studies.evaluation.design_columns import Designs
from optimizer.studies.evaluation.design_table import DesignTable
from optimizer.studies.range_wording import RangeTally


def evaluate(
    scenario: Scenario | Source, designs: Designs | None = None, *, columns: Sequence[str] = ()
) -> pd.DataFrame:
    """Every result column, for each row of `designs` or else for the scenario's one design.

    `designs` is a DataFrame, a mapping of columns, or a CSV or .xlsx file. Its columns override
    the scenario, each under its key, its label or a usual heading such as L/B. Its lengths,
    ratios, CB and deadweight come first, and the scenario's make them up to four. A table of
    results can be fed back, and columns of your own are copied to the front of the results.
    `columns` names the slow columns that are wanted, such as those of a simulated turn.

    A design that cannot be computed has NaN for its results, and the reason in `violated`.
    `attrs["warnings"]` has a sentence on anything in `designs` or the scenario that was not used.
    """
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
        self._given = given = DesignTable(scenario, designs)
        self.model = Model(given.scenario)
        self.size = len(given.index)
        self._own = pd.DataFrame(given.own, given.index)
        self.files = (*scenario.files, *given.files)
        self._seen: _Seen | None = None

    @cached_property
    def table(self) -> pd.DataFrame:
        return self.rows(slice(None))

    def rows(self, places: slice | list[int]) -> pd.DataFrame:
        """The user's own columns and the results, for the designs at these places."""
        own = self._own.iloc[places]
        return _beside(own, self.model.table(self._values(places), self._wanted, rows=len(own)))

    def own_columns(self, rows: pd.DataFrame) -> list[str]:
        return list(rows.columns[: self._own.shape[1]])

    def chunks(self) -> Iterator[pd.DataFrame]:
        """The rows of `table`, in little memory. What the warnings need is counted on the way."""
        seen = _Seen()
        for start in range(0, max(self.size, 1), CHUNK):
            places = slice(start, start + CHUNK)
            own = self._own.iloc[places]
            batch = self.model.batch(self._values(places), self._wanted, rows=len(own))
            table = batch.table()
            seen.feasible += int(table["feasible"].sum())
            seen.failed.update({one.reason: int(one.where.sum()) for one in batch.failures})
            seen.ranges.add(batch.readings)
            seen.differing |= self._given.differing(table, places)
            yield _beside(own, table)
        self._seen = seen

    @property
    def feasible(self) -> int:
        return self._counted.feasible

    @property
    def notes(self) -> tuple[str, ...]:
        """The warnings about the scenario and the table of designs."""
        seen = self._seen
        differing = seen.differing if seen else self._given.differing(self.table, slice(None))
        return (*self._given.notes(differing), *self.model.warnings)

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
        batch = self.model.batch(self._values(places), self._wanted, rows=len(places))
        return ["; ".join(labels) for labels in batch.broken_labels()]

    @property
    def _counted(self) -> _Seen:
        if self._seen is None:
            deque(self.chunks(), maxlen=0)
        assert self._seen is not None
        return self._seen

    def _values(self, places: slice | list[int]) -> dict[str, Array]:
        return {key: values[places] for key, values in self._given.values.items()}


def _beside(own: pd.DataFrame, results: pd.DataFrame) -> pd.DataFrame:
    results.index = own.index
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
