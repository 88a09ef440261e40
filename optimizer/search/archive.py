"""The archive of feasible designs, which gives each subproblem its starts in every box."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from optimizer.arrays import Array
from optimizer.search.dominance import non_dominated, properly_non_dominated
from optimizer.search.evolution import scatter
from optimizer.search.polish.solver import solve
from optimizer.search.polish.subproblem import Scaling, Subproblem, Task
from optimizer.search.problem import MAX_VIOLATION, Box, Problem, Rows

_DISTINCT = 0.2
"""Designs that differ by this share of a variable's range may belong to different optima."""


@dataclass
class _BoxRecord:
    box: Box
    best: Rows
    """The box's feasible designs that no other design of the box dominates."""
    lower_bounds: list[Array] = field(default_factory=list)
    """Solves have shown that no design of the box beats one of these points in every objective."""


class Archive:
    """The feasible designs found so far. Rows are only ever added, so a row number stays valid."""

    def __init__(
        self, problem: Problem, x: Array, values: Array, rng: np.random.Generator, guide: int = 0
    ) -> None:
        """The first `guide` designs are a like problem's front, which replace random starts."""
        self._guide_x, self._guide_values = x[:guide], values[:guide]
        self.problem, self._rng = problem, rng
        self.x, self.values = x[:0], values[:0]
        self._records = [_BoxRecord(box, np.empty(0, dtype=np.intp)) for box in problem.boxes]
        self._solutions: set[int] = set()
        self._add(x, values)
        self.unpolished = len(self.x)

    @property
    def objectives(self) -> Array:
        return self.values[:, : self.problem.objectives]

    @property
    def non_dominated_rows(self) -> Rows:
        return np.flatnonzero(non_dominated(self.objectives))

    def front(self, scaling: Scaling) -> Rows:
        """The rows that have solved a subproblem, and that no other such row dominates."""
        rows = np.array(sorted(self._solutions), dtype=np.intp)
        return rows[properly_non_dominated(scaling.scaled(self.values[rows]))]

    def solve(
        self,
        subproblems: Sequence[Subproblem],
        *,
        random_starts: int = 0,
        distinct: bool = True,
        tolerance: float = 1e-11,
    ) -> Rows:
        """The row that is best for each subproblem over all boxes, or -1 where none is feasible.

        Each box that could hold the solution is searched from its most promising design, from
        `distinct` solutions of other subproblems, and from `random_starts` more.
        """
        if guided := bool(random_starts and len(self._guide_x)):
            random_starts, distinct = 0, False
        tasks: list[Task] = []
        tried: list[tuple[Subproblem, _BoxRecord]] = []
        boxes = [record for record in self._records if len(record.best)]
        count = len(subproblems)
        random = [scatter(record.box, random_starts * count, self._rng) for record in boxes]
        for number, subproblem in enumerate(subproblems):
            to_beat = self._point_to_beat(subproblem, self._best(subproblem, self._candidates()))
            for record, others in zip(boxes, random, strict=True):
                bounds = record.lower_bounds
                if bounds and (to_beat <= np.array(bounds)).all(axis=1).any():
                    continue
                starts = self._starts(subproblem, record, distinct=distinct)
                best, *more = self._guided(subproblem, record, starts[0]) if guided else starts
                tasks.append(Task(subproblem, record.box, best, tolerance))
                tasks += [
                    Task(subproblem, record.box, start, tolerance, exploring=True)
                    for start in (*more, *others[number::count])
                ]
                tried.append((subproblem, record))
        if tasks:
            self._add(*solve(self.problem, tasks))
        for subproblem, record in tried:
            if (row := self._best(subproblem, record.best)) >= 0:
                # An augmented solve gives up a little of t for the other objectives.
                less = 10.0 * subproblem.augmentation[0]
                record.lower_bounds.append(self._point_to_beat(subproblem, row, less))
        candidates = self._candidates()
        solutions = np.array([self._best(each, candidates) for each in subproblems], dtype=np.intp)
        self._solutions.update(solutions[solutions >= 0].tolist())
        return solutions

    def _add(self, x: Array, values: Array) -> None:
        feasible = self.problem.feasible(values)
        new = np.arange(len(self.x), len(self.x) + feasible.sum())
        self.x = np.concatenate([self.x, x[feasible]])
        self.values = np.concatenate([self.values, values[feasible]])
        for record in self._records:
            inside = new[record.box.holds(self.x[new])]
            found, bounds = self.objectives[inside], record.lower_bounds
            record.lower_bounds = [b for b in bounds if not (found < b).all(axis=1).any()]
            rows = np.concatenate([record.best, inside])
            record.best = rows[non_dominated(self.objectives[rows])]

    def _candidates(self) -> Rows:
        return np.concatenate([record.best for record in self._records])

    def _best(self, subproblem: Subproblem, rows: Rows) -> int:
        best = subproblem.best(self.values[rows])
        return int(rows[best]) if best >= 0 else -1

    def _point_to_beat(self, subproblem: Subproblem, row: int, less: float = 0.0) -> Array:
        """The point that a design has to beat in every objective to do better than `row`."""
        t = subproblem.achievement(self.values[row]) - less if row >= 0 else np.inf
        point = subproblem.reference + np.where(subproblem.minimised, t, 0.0) * subproblem.scale
        return point[: self.problem.objectives]

    def _starts(self, subproblem: Subproblem, record: _BoxRecord, *, distinct: bool) -> list[Array]:
        """The box's best design for the subproblem, and any polished one that is far from it."""
        values = self.values[record.best]
        violation = np.maximum(subproblem.violation(values), MAX_VIOLATION)
        ranked = record.best[np.lexsort([subproblem.merit(values), violation])]
        starts = [self.x[ranked[0]]]
        polished = ranked[ranked >= self.unpolished] if distinct else ranked[:0]
        for other in self.x[polished[: 2 * self.problem.objectives]]:
            if self._differs(other, starts):
                starts.append(other)
        return starts

    def _guided(self, subproblem: Subproblem, record: _BoxRecord, best: Array) -> list[Array]:
        """The guide's design, even if it is now outside a limit, and `best` if that is far off."""
        inside = record.box.holds(self._guide_x)
        if not inside.any():
            return [best]
        guide = self._guide_x[inside][subproblem.merit(self._guide_values[inside]).argmin()]
        return [guide, best] if self._differs(best, [guide]) else [guide]

    def _differs(self, x: Array, others: list[Array]) -> bool:
        return bool((np.abs(others - x) / self.problem.width).max(axis=1).min() > _DISTINCT)
