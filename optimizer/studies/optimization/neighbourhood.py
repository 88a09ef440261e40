"""The designs around the chosen one: how flat its optimum is, and what more cargo would cost."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from optimizer.arrays import Array, array
from optimizer.inputs.scenario import Scenario
from optimizer.search.polish.solver import solve
from optimizer.search.polish.subproblem import Subproblem, Task
from optimizer.search.problem import Box, Problem
from optimizer.studies.optimization.formulation import Formulation
from optimizer.studies.optimization.slopes import COSTS, slopes

ALLOWANCE = 0.01
"""A design is near the optimum if no objective is worse by more than this share."""
DIMENSIONS = ("length_pp_m", "beam_m", "block_coefficient")
_LOADS = ("cargo_t", "deadweight_t")
_STEP = 1e-3
"""The cost of cargo is found by solving again with this share more."""
_TOLERANCE = 1e-7
"""The solves are ended at this share of each value, which is far finer than it is shown."""


@dataclass(frozen=True)
class CargoCost:
    """The change in each of `COSTS` for one more tonne of cargo."""

    rates: dict[str, float]
    at_most: bool
    """True if no design carries more, so that the rates are those of the last tonne."""


class Neighbourhood:
    """Local solves from the design in row `chosen` of a front, within all the scenario's limits."""

    def __init__(self, scenario: Scenario, front: pd.DataFrame, chosen: int) -> None:
        self._scenario, self._front, self._chosen = scenario, front, chosen
        self._given = "deadweight_t" in scenario.fixed()
        traded = [name for name in _LOADS if name in scenario.objectives]
        self.aims = [name for name in scenario.objectives if name not in _LOADS] or traded[:1]
        """The objectives that may be a little worse."""
        self.held = "deadweight_t" if self._given else (*traded, "cargo_t")[0]
        """The column that stays as it is, or "" if it is the only objective."""
        if self.held in self.aims and not self._given:
            self.held = ""
        self._along_front = bool(traded) and len(scenario.objectives) == 2 and len(front) > 2

    @cached_property
    def near_optimum(self) -> pd.DataFrame:
        """The `low` and `high` of each `column`, over the designs that are near the optimum."""
        designs = self._solved[0]
        rows = []
        for name in DIMENSIONS if len(designs) else ():
            own = float(self._front[name].iloc[self._chosen])
            rows.append((name, min(own, designs[name].min()), own, max(own, designs[name].max())))
        return pd.DataFrame(rows, columns=["column", "low", "chosen", "high"])

    @cached_property
    def cargo_cost(self) -> CargoCost | None:
        """It is None if the cargo cannot change."""
        if self._along_front:
            cargo = self._front["cargo_t"]
            per = next(name for name in _LOADS if name in self._scenario.objectives)
            row = slopes(self._scenario, self._front, per, (*COSTS, "cargo_t")).iloc[self._chosen]
            if row.notna().all() and row["cargo_t"] > 0.0:
                rates = {name: float(row[name] / row["cargo_t"]) for name in COSTS}
                return CargoCost(rates, bool(cargo.iloc[self._chosen] == cargo.max()))
        designs = self._solved[1]
        for step in (1, -1):
            if {0, step} <= set(designs.index):
                change = designs.loc[[0, step]].diff().iloc[1]
                rates = {name: float(change[name] / change["cargo_t"]) for name in COSTS}
                return CargoCost(rates, at_most=step < 0)
        return None

    @cached_property
    def _solved(self) -> tuple[pd.DataFrame, pd.DataFrame]:
        """The designs at the ends of each dimension, and those by the step in their load."""
        formulation, row = Formulation(self._scenario), self._front.iloc[self._chosen]
        region, outer = formulation.region, formulation.problem
        x = array(
            [row.get(key, low) for key, low in zip(region.keys, region.bounds.low, strict=True)]
        )
        load, rule = self.held or "cargo_t", self._rule()
        signs = {
            name: 1.0 if way == "min" else -1.0 for name, way in self._scenario.objectives.items()
        }
        columns = [(name, sign) for name in (*DIMENSIONS, load) for sign in (1.0, -1.0)]
        columns += [(name, signs[name]) for name in self.aims] + rule

        def values(x: Array) -> Array:
            batch = formulation.batch(x)
            limits = [margin.excess for margin in formulation.margins(x, batch)]
            return np.column_stack([*(sign * batch.column(n) for n, sign in columns), *limits])

        problem = Problem(values, len(columns), outer.bounds, outer.boxes)
        x = outer.nearest(x[None])[0]
        own = problem.values(x[None])[0]
        if np.isnan(own[0]):
            return pd.DataFrame(), pd.DataFrame()
        tasks, steps = self._tasks(problem, x, own, region.keys)
        found, reached = solve(problem, tasks)
        met = array([t.subproblem.violation(v) for t, v in zip(tasks, reached, strict=True)])
        batch = formulation.batch(found)
        table = pd.DataFrame({n: batch.column(n) for n in (*DIMENSIONS, *COSTS, "cargo_t")})
        table, ends = (
            table.assign(step=[*[0] * (len(tasks) - len(steps)), *steps]),
            len(tasks) - len(steps),
        )
        table = table[met <= _TOLERANCE]
        return table[table.index < ends], table[table.index >= ends].set_index("step")

    def _rule(self) -> list[tuple[str, float]]:
        """The column by whose least or most the design was chosen, with its sign, if any."""
        rules = self._scenario.choose.items()
        ways = {"min": 1.0, "max": -1.0}
        return [(n, ways[way]) for n, way in rules if isinstance(way, str) and n not in _LOADS]

    def _tasks(
        self, problem: Problem, x: Array, own: Array, keys: tuple[str, ...]
    ) -> tuple[list[Task], tuple[int, ...]]:
        """The solves for the ends in each box, then one for each of the steps that are given.

        The values are each dimension and the load with both signs, the aims, the rule of choice
        and the limits.
        """
        place, ends = np.arange(len(own)), 2 * len(DIMENSIONS)
        limits, loads = place >= problem.objectives, np.isin(place, (ends, ends + 1))
        aims = (place >= ends + 2) & (place < ends + 2 + len(self.aims))
        scale = np.where(limits | (own == 0.0), 1.0, np.abs(own))
        # A stored design may be a little outside a limit of a later release.
        within = np.where(limits, np.maximum(own, 0.0), np.inf)
        if self.held and not self._given:
            within[loads] = own[loads]

        def task(minimised: np.ndarray, reference: Array, box: Box) -> Task:
            reference = np.where(minimised, own, reference)
            subproblem = Subproblem(reference, scale, minimised, np.zeros_like(own))
            return Task(subproblem, box, x, 1e-10)

        near = np.where(aims, own + ALLOWANCE * np.abs(own), within)
        tasks = [task(place == end, near, box) for box in problem.boxes for end in range(ends)]
        steps = () if self._along_front or not self.held else (0, 1, -1)
        best, home = place == problem.objectives - 1 if self._rule() else aims, problem.roomiest(x)
        for step in steps:
            moved = 1.0 + step * _STEP * np.isin(keys, ["deadweight_t"] * self._given)
            loaded = np.where(loads, within * (1.0 + step * _STEP), within)
            tasks.append(task(best, loaded, Box(home.low * moved, home.high * moved)))
        return tasks, steps
