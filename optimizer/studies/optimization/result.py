"""The result of an optimization."""

from dataclasses import dataclass, field, fields
from functools import cached_property, partial
from importlib.metadata import version as installed
from numbers import Integral

import numpy as np
import pandas as pd

from optimizer.design.batch import Batch
from optimizer.design.catalogue import TABLES
from optimizer.design.export import ships_of
from optimizer.design.model import Model
from optimizer.errors import InputError, listed
from optimizer.inputs.scenario import Scenario
from optimizer.inputs.ship import Ship
from optimizer.studies.optimization.neighbourhood import Neighbourhood
from optimizer.studies.optimization.slopes import slope_table
from optimizer.studies.optimization.years import year_table
from optimizer.studies.power.in_service import InService

PRICE_COLUMNS = tuple(column.name for column in TABLES["prices.csv"])
HISTORY_COLUMNS = ("stage", "generation", "evaluations", "feasible_share", "hypervolume")


@dataclass(frozen=True, eq=False)
class Optimization:
    """The Pareto front of a scenario, with the chosen design and what binds each one."""

    scenario: Scenario
    """The scenario as it was run, so that `search.seed` is the seed that was used."""
    front: pd.DataFrame
    """The table of pareto.csv: a row for each design, the best in the first objective first.

    Its index is the designs' numbers, which have gaps where rows were deleted from a stored front.
    """
    chosen: int
    """The number of the design that is the knee, or that `[choose]` picks."""
    prices: pd.DataFrame
    """The shadow prices: a row for each design, each limit that binds it and each objective.

    It is the table of prices.csv. An objective that cannot move alone has no row, and at an end of
    the front only that end's objective has one.
    """
    feasible: pd.DataFrame
    """A sample of other feasible designs, with the columns of `evaluate`."""
    history: pd.DataFrame
    """A row for each generation, with `stage` "NSGA-II", then one with "SLSQP" for the polish.

    `evaluations` counts designs so far, `feasible_share` is of the population, and
    `hypervolume` is that of the best designs so far as a share of the final front's.
    """
    seed: int
    warnings: tuple[str, ...]
    version: str = field(default_factory=partial(installed, "shipopt"))
    """The release of shipopt that ran the search."""
    notes: tuple[str, ...] | None = None
    """Those of the `warnings` that are not about a method's range, or None if that is unknown."""
    chosen_by_edit: bool = False
    """Whether an edit of pareto.csv has put another design in place of the search's choice."""

    def __getstate__(self) -> dict[str, object]:
        """It is pickled without what has been computed on demand."""
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @property
    def chosen_row(self) -> int:
        """The place of the chosen design among the rows of `front`."""
        return self.front.index.tolist().index(self.chosen)

    @cached_property
    def ends(self) -> dict[int, str]:
        """The designs at the ends of the front, each with the objective in which it is best.

        Design 0 is one. Where another was deleted, the best that is left is known by her prices in
        other objectives.
        """
        priced = self.prices.query("design > 0").groupby("design")["objective"].agg(set)
        best: dict[int, list[str]] = {}
        for name, way in self.scenario.objectives.items():
            best.setdefault(int(getattr(self.front[name], f"idx{way}")()), []).append(name)
        return {n: names[0] for n, names in best.items() if priced.get(n, set()) <= set(names)}

    @property
    def general_warnings(self) -> tuple[str, ...]:
        """The warnings that are not about ranges, or all of them if `notes` is unknown."""
        return self.warnings if self.notes is None else self.notes

    @property
    def table(self) -> pd.DataFrame:
        """The front, which is written as pareto.csv."""
        return self.front

    @cached_property
    def slopes(self) -> pd.DataFrame:
        """The table of slopes.csv: how each result changes along a front of two objectives."""
        return slope_table(self.scenario, self.front)

    @property
    def near_optimum(self) -> pd.DataFrame:
        """The ranges of Lpp, beam and CB within 1 % of the chosen design, at the same cargo."""
        return self.neighbourhood.near_optimum

    @cached_property
    def other_methods(self) -> pd.DataFrame:
        """The dimensions that each other resistance method would choose, at the same cargo.

        `gain_pct` is how much better than the chosen design they are, by that method.
        """
        return self.neighbourhood.choices_by_method()

    @cached_property
    def years(self) -> pd.DataFrame:
        """The table of years.csv: the chosen ship's CII and carbon costs in each year."""
        return year_table(self.chosen_batch)

    @property
    def engines(self) -> pd.DataFrame:
        """The table of engines.csv: the engines that fit the chosen ship, the best first."""
        ship = self.in_service
        return pd.DataFrame() if ship is None else ship.engines.reset_index(drop=True)

    @cached_property
    def in_service(self) -> InService | None:
        """The chosen ship's engine and seaway, or None if her row has been made incomputable."""
        return InService(self.ship()) if self.chosen_batch.computed[0] else None

    @cached_property
    def chosen_batch(self) -> Batch:
        """The chosen design, computed again from its inputs."""
        model = Model(self.scenario)
        return model.batch(model.inputs_of(self.front.loc[[self.chosen]]))

    @cached_property
    def neighbourhood(self) -> Neighbourhood:
        """The solves around the chosen design, which the report words."""
        return Neighbourhood(self.scenario, self.front, self.chosen, self.ends.get(self.chosen))

    def ship(self, design: int | None = None) -> Ship:
        """The design of this number, by default the chosen one, as a ship that needs the same MCR.

        A negative number counts from the end of the front.
        """
        if isinstance(design, Integral) and -len(self.front) <= design < 0:
            design = self.front.index[design]
        model = Model(self.scenario)
        number = self.chosen if design is None else design_number(self.front, design)
        values = model.inputs_of(self.front.loc[[number]])
        return ships_of(model, values, [ship_name(self.scenario, number)])[0]


def design_number(designs: pd.DataFrame, asked: object) -> int:
    """`asked` as a number in the index of `designs`. Raises InputError if it is not there."""
    if isinstance(asked, Integral) and not isinstance(asked, bool):
        asked = int(asked)
        if asked in designs.index:
            return asked
    numbers = designs.index.to_numpy()
    runs = np.split(numbers, np.flatnonzero(np.diff(numbers) > 1) + 1)
    spans = [f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    there = f"designs {listed(spans)}" if len(numbers) > 1 else f"only design {numbers[0]}"
    raise InputError(f"There is no design {asked!r}. The front has {there}.")


def ship_name(scenario: Scenario, design: int) -> str:
    return f"{scenario.name}, design {design}"
