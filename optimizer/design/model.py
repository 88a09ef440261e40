"""A scenario made ready to compute: the one way from numbers to designs."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from optimizer.arrays import Array, Number, array
from optimizer.design.batch import Batch
from optimizer.design.case.conversion import case_of
from optimizer.design.case.fleet import is_fitted_on
from optimizer.design.parent.fit import Calibrated, calibrated
from optimizer.design.unused_inputs import unused_of_scenario
from optimizer.errors import InputError
from optimizer.inputs.keys import short_key, slots, with_numbers
from optimizer.inputs.scenario import Scenario
from optimizer.inputs.size_classes import size_class

CHUNK = 8192
"""Designs computed together: enough to hide Python's overhead, few enough to stay in cache."""


class Model:
    """A scenario that is calibrated once, and then computes any number of designs.

    The `values` of its methods are by key, as in `inputs.keys`, and are not checked.
    """

    def __init__(self, scenario: Scenario, level: Mapping[str, Array] | None = None) -> None:
        """`level` replaces constants of the built fleet, by name, as a test of their fit does."""
        self.scenario = scenario
        self.calibration: Calibrated = calibrated(scenario)
        # A usual density does not condemn a ship's stated depth, but a search must not exploit it.
        stated = scenario.cargo.density_t_m3 is not None
        self._cargo_must_fit = stated or "depth_m" in scenario.ranges()
        self._case = with_numbers(
            case_of(self.filled), {f"fleet.{name}": value for name, value in (level or {}).items()}
        )

    @property
    def filled(self) -> Scenario:
        """The scenario as it is computed: with every default, and the parent's factors."""
        return self.calibration.scenario

    @property
    def warnings(self) -> tuple[str, ...]:
        """Sentences on unused inputs, and on what the class, year and parent do not cover."""
        name, confined = self.scenario.size_class, self.scenario.series_names()
        kind = size_class(name) if name and not confined else None
        found = [kind.series_warning] if kind and kind.outside_series else []
        if self.scenario.delivery_year and not is_fitted_on(self.scenario.methods.resistance):
            found.append(
                "This method's resistance is used as it stands: the level of the built fleet was "
                "not fitted on it. The propeller and the weights are at that level."
            )
        idle = unused_of_scenario(self.scenario)
        return (*self.scenario.notes, *idle, *found, *self.calibration.warnings)

    def batch(
        self, values: Mapping[str, Number], extra: Sequence[str] = (), *, rows: int = 1
    ) -> Batch:
        """`values` must have every number that is searched. `extra` names slow columns wanted."""
        whole = self._whole(values, rows)
        case = with_numbers(self._case, self.calibrated(whole))
        return Batch(self.filled, case, whole, extra, cargo_must_fit=self._cargo_must_fit)

    def calibrated(self, values: Mapping[str, Array]) -> dict[str, Array]:
        """`values`, with each calibration factor among them multiplied by the parent's."""
        gains = self.calibration.gains
        return {key: gains[key] * each if key in gains else each for key, each in values.items()}

    def table(
        self, values: Mapping[str, Number], extra: Sequence[str] = (), *, rows: int = 1
    ) -> pd.DataFrame:
        """The results of any number of designs. There are `rows` if no value is an array."""
        whole = self._whole(values, rows)
        parts = [
            self.batch(
                {key: column[row : row + CHUNK] for key, column in whole.items()}, extra
            ).table_columns()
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
