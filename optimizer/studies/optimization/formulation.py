"""A scenario as a problem for the search."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from optimizer.arrays import Array
from optimizer.design.batch import Batch
from optimizer.design.model import CHUNK, Model
from optimizer.design.verdicts.limits import VOLUME_KEY, Margin
from optimizer.inputs.scenario import Scenario
from optimizer.search.problem import Problem
from optimizer.studies.optimization.region import Region


def front_columns(scenario: Scenario) -> tuple[str, ...]:
    """The columns that a new ship's front has, and that are too slow for every design tried."""
    return ("seaway_margin_pct",) if scenario.size_class else ()


class Formulation:
    """A scenario's search problem, whose variables are `region.keys` and constraints `margins`."""

    def __init__(
        self,
        scenario: Scenario,
        model: Model | None = None,
        checkpoint: Callable[[], None] | None = None,
    ) -> None:
        """`checkpoint` is called before each call of the model, and may raise to end the work."""
        self._checkpoint = checkpoint
        self.scenario = scenario
        self.model = model or Model(scenario)
        self.region = Region(scenario)
        self.signs = np.array(
            [1.0 if way == "min" else -1.0 for way in scenario.objectives.values()]
        )

    @property
    def problem(self) -> Problem:
        """It is not kept, as that circle of references would hold each search in memory."""
        return Problem(self._values, len(self.signs), self.region.bounds, self.region.boxes)

    def inputs(self, x: Array) -> dict[str, Array]:
        """The model's inputs by key, from `x`, which has a row for each design."""
        return dict(zip(self.region.keys, x.T, strict=True))

    def table(self, batch: Batch) -> pd.DataFrame:
        """Every result column, and a column for each further number that is searched."""
        columns = batch.table_columns()
        if VOLUME_KEY not in self.scenario.search.variables:
            columns.pop(VOLUME_KEY, None)
        return pd.DataFrame(columns)

    def batch(self, x: Array, extra: Sequence[str] = ()) -> Batch:
        if self._checkpoint:
            self._checkpoint()
        return self.model.batch(self.inputs(x), extra)

    def margins(self, x: Array, batch: Batch | None = None) -> list[Margin]:
        batch = batch or self.batch(x)
        return [*batch.search_margins, *self.region.margins(batch)]

    def _values(self, x: Array) -> Array:
        if len(x) > CHUNK:
            return np.concatenate(
                [self._values(x[at : at + CHUNK]) for at in range(0, len(x), CHUNK)]
            )
        batch = self.batch(x)
        objectives = np.column_stack([batch.column(name) for name in self.scenario.objectives])
        constraints = [margin.excess for margin in self.margins(x, batch)]
        values = np.column_stack([objectives * self.signs, *constraints])
        return np.where(batch.computed[:, None], values, np.nan)
