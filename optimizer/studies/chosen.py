"""One design, from a scenario or from the results of a search."""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import pandas as pd

from optimizer.design.model import Model
from optimizer.files.bundled import Source
from optimizer.files.toml.loading import load_scenario, resolve
from optimizer.inputs.base import Document
from optimizer.inputs.overrides import Overrides
from optimizer.inputs.scenario import Scenario
from optimizer.studies.evaluation.study import Evaluation
from optimizer.studies.optimization.record import (
    is_record,
    overridden,
    read_results,
    recorded_scenario,
)
from optimizer.studies.optimization.result import Optimization, design_number
from optimizer.studies.optimization.run import optimize

Origin: TypeAlias = Scenario | Optimization | Source


@dataclass(frozen=True, eq=False)
class Chosen:
    """A row of `designs`, which are a front or the one design of a scenario with no range."""

    scenario: Scenario
    designs: pd.DataFrame
    row: int
    """The design's number, which is her label in the index of `designs`."""
    warnings: tuple[str, ...]

    @cached_property
    def model(self) -> Model:
        return Model(self.scenario)

    @property
    def design(self) -> pd.DataFrame:
        return self.designs.loc[[self.row]]


def chosen(origin: Origin, overrides: Overrides = (), design: int | None = None) -> Chosen:
    """A scenario is searched if it has a range. So is a stored run that `overrides` change."""
    found = _loaded(origin, overrides)
    if isinstance(found, Scenario) and found.ranges():
        found = optimize(found)
    if isinstance(found, Scenario):
        one = Evaluation(found, None)
        scenario, table, row, warnings = found, one.table, 0, one.notes
    else:
        scenario, table, row = found.scenario, found.front, found.chosen
        warnings = found.general_warnings
    if design is not None:
        row = design_number(table, design)
        if overrides and (is_record(origin) or isinstance(origin, Optimization)):
            warnings += (
                f"The run was searched again with these changes, so design {row} is that of the "
                "new front, and not the stored ship.",
            )
    return Chosen(scenario, table, row, warnings)


def _loaded(origin: Origin, overrides: Overrides) -> Scenario | Optimization:
    if is_record(origin):
        return recorded_scenario(origin, overrides=overrides) if overrides else read_results(origin)
    if not isinstance(origin, Optimization | Document):
        return load_scenario(origin, overrides=overrides)
    if not overrides:
        return origin if isinstance(origin, Optimization) else resolve(origin, Scenario)
    scenario = origin.scenario if isinstance(origin, Optimization) else resolve(origin, Scenario)
    return overridden(scenario, overrides)
