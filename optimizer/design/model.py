"""A scenario made ready to compute: the one way from numbers to designs."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from optimizer.arrays import Array, Number, array
from optimizer.design.batch import Batch
from optimizer.design.parent import Calibrated, calibrated
from optimizer.errors import InputError
from optimizer.inputs.keys import short_key, slots
from optimizer.inputs.scenario import Scenario

CHUNK = 8192
"""Designs computed together: enough to hide Python's overhead, few enough to stay in cache."""


class Model:
    """Calibrates once. `values` are by key, as in `inputs.keys`, and are not checked."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.calibration: Calibrated = calibrated(scenario)

    @property
    def filled(self) -> Scenario:
        """The scenario as it is computed: with every default, and the parent's factors."""
        return self.calibration.scenario

    def batch(self, values: Mapping[str, Number]) -> Batch:
        """`values` must have every number that the scenario searches."""
        factors = self.calibration.factors
        gains = {factor.key: factor.value for factor in factors if factor.key.endswith("_factor")}
        return Batch(self.filled, self._whole(values), gains)

    def table(
        self, values: Mapping[str, Number], extra: Sequence[str] = (), *, rows: int = 1
    ) -> pd.DataFrame:
        """As `Batch.table`, for any number of designs: `rows` of them if no value is an array."""
        whole = self._whole(values, rows)
        parts = [
            self.batch(
                {key: column[row : row + CHUNK] for key, column in whole.items()}
            ).table_columns(extra)
            for row in range(0, max(len(whole["speed_knots"]), 1), CHUNK)
        ]
        columns = {
            name: np.concatenate([part[name] for part in parts])
            if isinstance(first, np.ndarray)
            else pd.concat([pd.Series(part[name]) for part in parts], ignore_index=True)
            for name, first in parts[0].items()
        }
        return pd.DataFrame(columns, copy=False)

    def inputs_of(self, table: pd.DataFrame) -> dict[str, Array]:
        """The columns of a table of results from which it can be computed again."""
        known = slots(self.scenario)
        return {key: array(table[key]) for key in table.columns if key in known}

    def _whole(self, values: Mapping[str, Number], rows: int = 1) -> dict[str, Array]:
        given: dict[str, Number] = {**self.scenario.fixed()}
        given |= {short_key(key): value for key, value in values.items()}
        if missing := [key for key in self.scenario.ranges() if key not in given]:
            raise InputError(
                f"{self.scenario.source}: {', '.join(missing)} "
                f"{'is a range' if len(missing) == 1 else 'are ranges'}, so there is no one "
                "design to evaluate. Give a number in place of each range, or a table of designs "
                "with a column for each."
            )
        shape = np.broadcast_shapes((rows,), *map(np.shape, given.values()))
        return {key: np.full(shape, value, dtype=np.float64) for key, value in given.items()}
