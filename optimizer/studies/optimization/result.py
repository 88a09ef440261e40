"""The result of an optimization."""

from dataclasses import dataclass, field
from functools import cached_property, partial
from importlib.metadata import version as installed
from numbers import Integral

import pandas as pd

from optimizer.design.batch import Batch
from optimizer.design.catalogue import TABLES
from optimizer.design.export import ships_of
from optimizer.design.model import Model
from optimizer.errors import InputError
from optimizer.inputs.scenario import Scenario
from optimizer.inputs.ship import Ship
from optimizer.studies.optimization.neighbourhood import Neighbourhood, choices_by_method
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
    """The table of pareto.csv: a row for each design, the best in the first objective first."""
    chosen: int
    """The row of `front` that is the knee, or that `[choose]` picks."""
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
        return choices_by_method(self.scenario, self.front, self.chosen)

    @cached_property
    def years(self) -> pd.DataFrame:
        """The table of years.csv: the chosen ship's CII and carbon costs in each year."""
        return year_table(self._chosen_batch)

    @property
    def engines(self) -> pd.DataFrame:
        """The table of engines.csv: the engines that fit the chosen ship, the best first."""
        ship = self.in_service
        return pd.DataFrame() if ship is None else ship.engines.reset_index(drop=True)

    @cached_property
    def in_service(self) -> InService | None:
        """The chosen ship's engine and seaway, or None if her row has been made incomputable."""
        return InService(self.ship()) if self._chosen_batch.computed[0] else None

    @cached_property
    def _chosen_batch(self) -> Batch:
        model = Model(self.scenario)
        return model.batch(model.inputs_of(self.front.iloc[[self.chosen]]))

    @cached_property
    def neighbourhood(self) -> Neighbourhood:
        """The solves around the chosen design, which the report words."""
        return Neighbourhood(self.scenario, self.front, self.chosen)

    def ship(self, design: int | None = None) -> Ship:
        """A row of the front, by default the chosen one, as a ship that needs the same MCR."""
        model, row = Model(self.scenario), self.chosen if design is None else design
        if not isinstance(row, Integral) or not -len(self.front) <= row < len(self.front):
            last = len(self.front) - 1
            there = f"designs 0 to {last}" if last else "only design 0"
            raise InputError(f"There is no design {row!r}. The front has {there}.")
        values = model.inputs_of(self.front.iloc[[row]])
        return ships_of(model, values, [ship_name(self.scenario, row)])[0]


def ship_name(scenario: Scenario, design: int) -> str:
    return f"{scenario.name}, design {design}"
