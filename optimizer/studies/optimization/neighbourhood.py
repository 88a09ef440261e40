"""The designs around the chosen one: its flatness, the cost of cargo, and other methods' best."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from optimizer.arrays import Array, Mask, array
from optimizer.design.catalogue.method_band import IN_BAND
from optimizer.design.method_band import with_methods
from optimizer.inputs.scenario import Scenario
from optimizer.resistance.methods import METHODS, PUBLISHED
from optimizer.search.polish.solver import solve
from optimizer.search.polish.subproblem import Subproblem, Task
from optimizer.search.problem import Box, Problem
from optimizer.studies.optimization.formulation import Formulation
from optimizer.studies.optimization.slopes import COSTS, slopes

ALLOWANCE = 0.01
"""A design is near the optimum if no objective is worse by more than this share."""
DIMENSIONS = ("length_pp_m", "beam_m", "block_coefficient")
BEST_COLUMNS = ("length_pp_m", "beam_m", "draught_m", "block_coefficient")
_ENDS = 2 * len(DIMENSIONS)
LOADS = ("cargo_t", "deadweight_t")
_STEP = 1e-3
"""The cost of cargo is found by solving again with this share more."""
_SAME_SHIP = 0.002
"""Two designs count as one ship if no objective differs by more than this share."""
_TOLERANCE = 1e-7
"""The solves are ended at this share of each value, which is far finer than it is shown."""


@dataclass(frozen=True)
class CargoCost:
    """The change in each of `COSTS` for one more tonne of cargo."""

    rates: dict[str, float]
    at_most: bool
    """True if no design carries more, so that the rates are those of the last tonne."""


class Neighbourhood:
    """Local solves from the design numbered `chosen`, within all the scenario's limits.

    `best_in` is the objective in which she is the best of the front, if there is one.
    """

    def __init__(
        self, scenario: Scenario, front: pd.DataFrame, chosen: int, best_in: str | None = None
    ) -> None:
        self._scenario, self._front, self._chosen, self._best_in = scenario, front, chosen, best_in
        self._design = front.loc[[chosen]].iloc[0]
        self._given = "deadweight_t" in scenario.fixed()
        traded = [name for name in LOADS if name in scenario.objectives]
        self.aims = [name for name in scenario.objectives if name not in LOADS] or traded[:1]
        """The objectives that may be a little worse."""
        self.held = "deadweight_t" if self._given else (*traded, "cargo_t")[0]
        """The column that stays as it is, or "" if it is the only objective."""
        if self.held in self.aims and not self._given:
            self.held = ""
        # A slope needs three designs in a row, which a front with rows deleted may not have.
        in_a_row = np.count_nonzero(np.abs(front.index - chosen) <= (2 if best_in else 1)) > 2
        self._along_front = bool(traded) and len(scenario.objectives) == 2 and in_a_row

    @cached_property
    def near_optimum(self) -> pd.DataFrame:
        """The `low` and `high` of each `column`, over the designs that are near the optimum."""
        designs = self._solved[0]
        rows = []
        for name in DIMENSIONS if len(designs) else ():
            own = float(self._design[name])
            rows.append((name, min(own, designs[name].min()), own, max(own, designs[name].max())))
        return pd.DataFrame(rows, columns=["column", "low", "chosen", "high"])

    @cached_property
    def cargo_cost(self) -> CargoCost | None:
        """It is None if the cargo cannot change."""
        if self._along_front:
            per = next(name for name in LOADS if name in self._scenario.objectives)
            table = slopes(self._scenario, self._front, per, (*COSTS, "cargo_t"))
            row = table.loc[[self._chosen]].iloc[0]
            if row.notna().all() and row["cargo_t"] > 0.0:
                rates = {name: float(row[name] / row["cargo_t"]) for name in COSTS}
                return CargoCost(rates, self._best_in == per)
        designs = self._solved[1]
        for step in (1, -1):
            if {0, step} <= set(designs.index):
                change = designs.loc[[0, step]].diff().iloc[1]
                rates = {name: float(change[name] / change["cargo_t"]) for name in COSTS}
                return CargoCost(rates, at_most=step < 0)
        return None

    @np.errstate(all="ignore")
    def choices_by_method(self) -> pd.DataFrame:
        """A row for each method that can compute the chosen design, with its best at the same load.

        Holtrop's editions count as one method. Beyond its table Taylor-Gertler hardly depends on
        the hull, so it is not asked there. A front from a release without them has no rows.
        """
        rows, design, used = [], self._design, METHODS[self._scenario.methods.resistance]
        for name, entry in PUBLISHED.items():
            in_range = name in str(design.get(IN_BAND.name)).split(";")
            known = IN_BAND.name in design and entry.band and np.isfinite(design[entry.band.name])
            if known and entry.ranges != used.ranges and (in_range or name != "taylor-gertler"):
                scenario = with_methods(self._scenario, {"resistance": name})
                other = Neighbourhood(scenario, self._front, self._chosen)
                if (best := other._best(self._aimed)) is not None:
                    rows.append({"method": name, **best.to_dict(), "in_range": in_range})
        return pd.DataFrame(rows, columns=["method", *BEST_COLUMNS, "gain_pct", "in_range"])

    def _best(self, aimed: tuple[int, ...]) -> "pd.Series[float] | None":
        """The best design at the same load, and by how many per cent it beats the chosen one."""
        if np.isnan(self._own[0]):
            return None
        home = self._task(aimed, self._within, self._problem.bounds)
        tasks = [replace(home, box=box, exploring=True) for box in self._problem.boxes]
        table = self._solve(tasks, BEST_COLUMNS)
        return None if table.empty else table.iloc[int(table["gain_pct"].argmax())]

    @cached_property
    def _solved(self) -> tuple[pd.DataFrame, pd.DataFrame]:
        """The designs at the ends of each dimension, and those by the step in their load."""
        own, within = self._own, self._within
        if np.isnan(own[0]):
            return pd.DataFrame(), pd.DataFrame()
        near = np.where(np.isin(self._place, self._aims), own + ALLOWANCE * np.abs(own), within)
        boxes, ends = self._problem.boxes, range(_ENDS)
        tasks = [self._task((end,), near, box) for box in boxes for end in ends]
        steps = () if self._along_front or not self.held else (0, 1, -1)
        count, home = len(tasks), self._problem.roomiest(self._x)
        given = np.isin(self._formulation.region.keys, ["deadweight_t"] * self._given)
        for step in steps:
            moved = 1.0 + step * _STEP * given
            loaded = np.where(self._loads, within * (1.0 + step * _STEP), within)
            tasks.append(self._task(self._aimed, loaded, Box(home.low * moved, home.high * moved)))
        table = self._solve(tasks, (*DIMENSIONS, *COSTS, "cargo_t"))
        stepped = table[table.index >= count].rename(index=dict(enumerate(steps, count)))
        return table[table.index < count], stepped

    def _solve(self, tasks: list[Task], columns: tuple[str, ...]) -> pd.DataFrame:
        """A row for each task that is met, under its number."""
        found, reached = solve(self._problem, tasks)
        pairs = [(task.subproblem, values) for task, values in zip(tasks, reached, strict=True)]
        batch = self._formulation.batch(found)
        table = pd.DataFrame({name: batch.column(name) for name in columns})
        table["gain_pct"] = -100.0 * array([each.achievement(values) for each, values in pairs])
        return table[[bool(each.violation(values) <= _TOLERANCE) for each, values in pairs]]

    def _task(self, aimed: tuple[int, ...], reference: Array, box: Box) -> Task:
        """Minimises the values at the places `aimed`, and keeps the others within `reference`."""
        own, minimised = self._own, np.isin(self._place, aimed)
        scale = np.where((self._place >= self._problem.objectives) | (own == 0.0), 1.0, np.abs(own))
        subproblem = Subproblem(np.where(minimised, own, reference), scale, minimised, 0.0 * own)
        return Task(subproblem, box, self._x, 1e-10)

    @cached_property
    def _formulation(self) -> Formulation:
        return Formulation(self._scenario)

    @cached_property
    def _x(self) -> Array:
        region, row = self._formulation.region, self._design
        x = [row.get(key, low) for key, low in zip(region.keys, region.bounds.low, strict=True)]
        return array(self._formulation.problem.nearest(array([x]))[0])

    @cached_property
    def _problem(self) -> Problem:
        outer = self._formulation.problem
        return Problem(self._values, len(self._columns), outer.bounds, outer.boxes)

    @cached_property
    def _columns(self) -> list[tuple[str, float]]:
        """Each dimension and the load with both signs, the aims, and the rule of choice."""
        ways, load = self._scenario.objectives, self.held or "cargo_t"
        columns = [(name, sign) for name in (*DIMENSIONS, load) for sign in (1.0, -1.0)]
        columns += [(name, 1.0 if ways[name] == "min" else -1.0) for name in self.aims]
        return columns + self._rule()

    def _values(self, x: Array) -> Array:
        batch = self._formulation.batch(x)
        limits = [margin.excess for margin in self._formulation.margins(x, batch)]
        return np.column_stack([*(sign * batch.column(n) for n, sign in self._columns), *limits])

    @cached_property
    def _own(self) -> Array:
        return array(self._problem.values(self._x[None])[0])

    @property
    def _place(self) -> Array:
        return array(np.arange(len(self._own)))

    @property
    def _loads(self) -> Mask:
        return np.isin(self._place, (_ENDS, _ENDS + 1))

    @property
    def _aims(self) -> tuple[int, ...]:
        return tuple(range(_ENDS + 2, _ENDS + 2 + len(self.aims)))

    @cached_property
    def _aimed(self) -> tuple[int, ...]:
        """The places of the values whose optimum she is.

        `[choose]` picks among the front alone, so its column's own optimum may be another ship.
        """
        if self._best_in in self.aims:
            return (self._aims[self.aims.index(self._best_in)],)
        own, aims = self._own, list(self._aims)
        if len(aims) > 1 and self._rule() and not np.isnan(own[0]):
            rule = (self._problem.objectives - 1,)
            task = self._task(rule, self._within, self._problem.roomiest(self._x))
            reached = solve(self._problem, [task])[1][0]
            if np.allclose(reached[aims], own[aims], rtol=_SAME_SHIP, atol=0.0):
                return rule
        return self._aims

    @cached_property
    def _within(self) -> Array:
        """The load and the limits. A design that is already outside a limit may go no further."""
        own = self._own
        within = np.where(self._place >= self._problem.objectives, np.maximum(own, 0.0), np.inf)
        return np.where(self._loads & bool(self.held and not self._given), own, within)

    def _rule(self) -> list[tuple[str, float]]:
        """The column by whose least or most the design was chosen, with its sign, if any."""
        rules = self._scenario.choose.items()
        ways = {"min": 1.0, "max": -1.0}
        return [(n, ways[way]) for n, way in rules if isinstance(way, str) and n not in LOADS]
