"""Finds a feasible design where sampling found none, or else the constraints that conflict."""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Array, Mask
from optimizer.search.dominance import farthest_points
from optimizer.search.polish.solver import solve
from optimizer.search.polish.subproblem import Subproblem, Task
from optimizer.search.problem import MAX_VIOLATION, Box, Problem

_REQUIREMENT_REACH = 0.75
"""A fixed variable is moved by at most this share of its value, to find a feasible design."""


@dataclass(frozen=True, eq=False)
class Blocked:
    """The outcome of a search in which nothing is feasible."""

    x: Array
    """The design, of those found, whose violations have the least sum."""
    values: Array
    """Its objectives and constraints, which are NaN if no design at all could be computed."""
    remedies: dict[int, Array]
    """For each constraint that has one, the design that violates it alone, and by the least."""


def restore_feasibility(problem: Problem, x: Array, values: Array) -> tuple[Array, Array]:
    """These designs, and the least infeasible ones in each box that has no feasible design yet."""
    subproblem = _subproblem(problem, np.ones(values.shape[1] - problem.objectives, dtype=np.bool_))
    feasible = x[problem.feasible(values)]
    tasks = [
        Task(subproblem, box, start)
        for box in problem.boxes
        if subproblem.minimised.any() and not box.holds(feasible).any()
        for start in _starts(problem, box, x, values)
    ]
    if not tasks:
        return x, values
    found_x, found = solve(problem, tasks)
    return np.concatenate([x, found_x]), np.concatenate([values, found])


def diagnose(problem: Problem, x: Array, values: Array) -> Blocked:
    """The best of these infeasible designs, and how far each constraint alone must be relaxed.

    The design with the least maximum violation shares that violation among all the constraints that
    conflict, which shows which they are.
    """
    minimax = int(problem.violation(values).argmin())
    constraints = values[minimax, problem.objectives :]
    violated = np.flatnonzero(constraints > MAX_VIOLATION).tolist()
    relaxed = {row: _subproblem(problem, np.arange(len(constraints)) == row) for row in violated}
    starts = [(box, start) for box in problem.boxes for start in _starts(problem, box, x, values)]
    remedies, near = {}, [(x[minimax], values[minimax])]
    if relaxed:
        tasks = [Task(each, box, start) for each in relaxed.values() for box, start in starts]
        found_x, found = solve(problem, tasks)
        for row, subproblem in relaxed.items():
            if (best := subproblem.best(found)) >= 0:
                remedies[row] = found_x[best]
                near.append((found_x[best], found[best]))
    totals = [np.maximum(its[problem.objectives :], 0.0).sum() for _, its in near]
    return Blocked(*near[int(np.argmin(totals))], remedies)


def _subproblem(problem: Problem, minimised: Mask) -> Subproblem:
    """Minimise the largest of the `minimised` constraints, subject to the others."""
    size = problem.objectives + len(minimised)
    return Subproblem(
        reference=np.append(np.full(problem.objectives, np.inf), np.zeros(len(minimised))),
        scale=np.ones(size),
        minimised=np.append(np.zeros(problem.objectives, dtype=np.bool_), minimised),
        augmentation=np.zeros(size),
    )


def _starts(problem: Problem, box: Box, x: Array, values: Array) -> Array:
    """The box's least infeasible design, and two more that are far from it."""
    violation = problem.violation(values)
    rows = np.flatnonzero(box.holds(x) & np.isfinite(violation))
    rows = rows[np.argsort(violation[rows], kind="stable")]
    return x[rows[farthest_points(x[rows] / problem.width, 3)]]


def nearest_requirements(problem: Problem, blocked: Blocked) -> dict[int, float]:
    """For each fixed variable that alone can leave a feasible design, its nearest such value."""
    fixed, asked = np.flatnonzero(~problem.free), problem.bounds.low

    def opened(box: Box, axes: Mask) -> Box:
        reach = _REQUIREMENT_REACH * problem.width * axes
        return Box(box.low - reach, box.high + reach)

    def values(x: Array) -> Array:
        distance = (((x - asked) / problem.width)[:, fixed] ** 2).sum(axis=1)
        return np.column_stack([distance, problem.values(x)[:, problem.objectives :]])

    wider = Problem(values, 1, opened(problem.bounds, ~problem.free))
    first = np.arange(len(blocked.values) - problem.objectives + 1) == 0
    nearest = Subproblem(0.0 * first, np.where(first, 0.01, 1.0), first, 0.0 * first)
    pairs = [(axis, box) for axis in fixed.tolist() for box in problem.boxes]
    if not pairs:
        return {}
    axes = np.eye(len(asked), dtype=np.bool_)
    x, found = solve(wider, [Task(nearest, opened(box, axes[at]), blocked.x) for at, box in pairs])
    best = {}
    for row in np.argsort(-found[:, 0]).tolist():
        if wider.feasible(found[row]):
            best[pairs[row][0]] = float(x[row, pairs[row][0]])
    return best


def eased_together(problem: Problem, blocked: Blocked, may_ease: Mask) -> Array | None:
    """A design that violates only the few worst of the constraints that one `may_ease`, if any."""
    excess = np.where(may_ease, blocked.values[problem.objectives :], 0.0)
    rank = np.argsort(np.argsort(-excess))
    eased = [_subproblem(problem, rank <= last) for last in range(1, (excess > 0.0).sum())]
    if not eased:
        return None
    x, found = solve(
        problem, [Task(each, box, blocked.x) for each in eased for box in problem.boxes]
    )
    return next((x[best] for each in eased if (best := each.best(found)) >= 0), None)
