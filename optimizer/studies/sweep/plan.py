"""What a sweep computes, a chunk at a time."""

import hashlib
from collections.abc import Generator, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property, partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from optimizer.arrays import Array
from optimizer.design.batch import OUTSIDE_SERIES
from optimizer.design.model import Model
from optimizer.errors import InputError
from optimizer.inputs.scenario import Scenario
from optimizer.studies.evaluation.study import check_columns
from optimizer.studies.sweep import formats
from optimizer.studies.sweep.checkpoint import RELEASE
from optimizer.studies.sweep.points import points_in
from optimizer.studies.sweep.summary import SweepSummary
from optimizer.studies.workers import Workers

_VERDICTS = ("feasible", "violated", "warnings")
_NOT_OF_THE_ROWS = ("api", "cli", "live", "report", "scenarios")


@dataclass(frozen=True)
class _Job:
    """All that a worker needs, besides a chunk's values."""

    scenario: Scenario
    columns: tuple[str, ...]
    keep: tuple[str, ...]

    def table(self, values: dict[str, Array]) -> tuple[pd.DataFrame, SweepSummary]:
        batch = Model(self.scenario).batch(values, (*self.columns, *self.keep))
        table = batch.table()
        if self.keep:
            table = table[list(dict.fromkeys((*values, *self.keep, *_VERDICTS)))]
        return table, SweepSummary.of(table, batch.computed)

    def encoded(
        self, file_format: formats.Format, values: dict[str, Array]
    ) -> tuple[bytes, SweepSummary]:
        table, summary = self.table(values)
        return formats.encode(table, file_format), summary


class SweepPlan:
    """The checked arguments of `sweep`, and the chunks of results that follow from them."""

    def __init__(
        self,
        scenario: Scenario,
        *,
        samples: int | None,
        grid: int | Sequence[float] | None,
        seed: int | None,
        columns: Sequence[str],
        keep: Sequence[str],
        workers: Workers,
    ) -> None:
        if not (ranges := scenario.ranges()):
            raise InputError(
                f"{scenario.source}: no variable is a range, so there is nothing to sweep. Write "
                "one as [low, high], or add one under search.variables."
            )
        columns, keep = ((names,) if isinstance(names, str) else names for names in (columns, keep))
        check_columns(scenario, (*columns, *(name for name in keep if name not in ranges)))
        seed = scenario.search.seed if seed is None else seed
        self.scenario = scenario
        self.points = points_in(ranges, samples=samples, grid=grid, seed=seed)
        self.model = Model(scenario)
        self._job = _Job(scenario, tuple(columns), tuple(keep))
        self._workers = workers

    @property
    def settings(self) -> dict[str, Any]:
        """Everything that the rows depend on."""
        columns, keep = self._job.columns, self._job.keep
        return {
            **self.scenario.model_dump(mode="json", exclude={"name", "sensitivity"}),
            "sweep": {**asdict(self.points), "ranges": None, "columns": columns, "keep": keep},
            RELEASE: _release(),
        }

    @cached_property
    def types(self) -> dict[Any, Any]:
        """The data type of each column."""
        return self._job.table(self._corner)[0].dtypes.to_dict()

    def warnings(self, summary: SweepSummary) -> tuple[str, ...]:
        labels = {margin.name: margin.label for margin in self.model.batch(self._corner).margins}
        return (*self.model.warnings, *summary.warnings(labels | {"series": OUTSIDE_SERIES}))

    @property
    def _corner(self) -> dict[str, Array]:
        return {key: np.array(span[:1]) for key, span in self.points.ranges.items()}

    def tables(self) -> Generator[tuple[pd.DataFrame, SweepSummary], None, None]:
        return self._workers.map(self._job.table, self.points.chunks())

    def encoded(
        self, file_format: formats.Format, first: int = 0
    ) -> Generator[tuple[bytes, SweepSummary], None, None]:
        """Each chunk from the `first` on, as a file of its own."""
        return self._workers.map(partial(self._job.encoded, file_format), self.points.chunks(first))


def _release() -> str:
    """The version, and a checksum of the code and data, which change more often."""
    package, digest = Path(__file__).parents[2], hashlib.sha256()
    for path in sorted(package.rglob("*"), key=Path.as_posix):
        is_source = path.suffix in (".py", ".csv", ".toml")
        if is_source and path.relative_to(package).parts[0] not in _NOT_OF_THE_ROWS:
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return f"{version('shipopt')}+{digest.hexdigest()[:12]}"
