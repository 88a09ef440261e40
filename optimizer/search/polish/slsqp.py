"""Local solves by scipy's SLSQP, which cope with kinks and with starts that are far off."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from itertools import accumulate, pairwise
from typing import Any

import numpy as np
from scipy.optimize import minimize

from optimizer.arrays import Array
from optimizer.search.polish.local_model import BudgetError, Iterate, KinkError, LocalModel, Request
from optimizer.search.polish.lockstep import lockstep
from optimizer.search.polish.subproblem import SAFETY_MARGIN, Subproblem, Task
from optimizer.search.problem import MAX_VIOLATION, Box, Linearisation, Problem

_EQUALITY_SLACK = 1e-10
"""This slack lets two opposite constraints, which make an equality, both hold."""
_KINK_TOLERANCE = 1e-9
"""The tolerance is looser at a kink, as tangents from beside a design are less exact."""
_FAILED_VIOLATION = 1e3
"""A design that cannot be computed violates every constraint by this, so SLSQP steps back."""


def slsqp(problem: Problem, tasks: Sequence[Task]) -> tuple[Array, Array]:
    """The best design that each task found, and its values. It is never worse than the start."""

    def answer(requests: list[Request]) -> list[Linearisation]:
        within = Box.stacked([request.box for request in requests for _ in request.x])
        x = np.concatenate([request.x for request in requests])
        linear = problem.linearise(x, within, problem.free)
        ends = accumulate((len(request.x) for request in requests), initial=0)
        return [linear.of(slice(*span)) for span in pairwise(ends)]

    points = lockstep([partial(_solve_one, task, problem.width) for task in tasks], answer)
    return np.array([point.x for point in points]), np.array([point.values for point in points])


def _solve_one(task: Task, width: Array, ask: Callable[[Request], Linearisation]) -> Iterate:
    model = LocalModel(task.subproblem, task.box, width, ask)
    start = model.evaluate(task.box.nearest(task.start))
    if len(model.upper) == 0 or np.isnan(start.values[0]):
        return start
    with suppress(BudgetError):
        try:
            last = _minimize(task.subproblem, model, start, task.tolerance)
        except KinkError:
            start = model.evaluate(_most_promising(model).x)
            last = _minimize(task.subproblem, model, start, _KINK_TOLERANCE)
        if not np.array_equal(last, model.iterates[-1].x):
            model.evaluate(_inside(task.subproblem, model, model.foreseen(last)))
    finished = _project_inside(task.subproblem, model, _most_promising(model))
    return _best(task.subproblem, [*model.iterates, finished])


def _minimize(subproblem: Subproblem, model: LocalModel, start: Iterate, tolerance: float) -> Array:
    """The design at which SLSQP ends. Its variables are the local model's, and then t."""
    rows = np.isfinite(subproblem.reference)
    minimised = subproblem.minimised[rows].astype(np.float64)
    reference = (subproblem.reference / subproblem.scale)[rows]
    reference += _EQUALITY_SLACK * (1.0 - minimised)
    level = start.values / subproblem.scale

    def merit(z: Array) -> float:
        added = (model.scaled(z[:-1])[0][0] - level) @ subproblem.augmentation
        return float(z[-1] + (0.0 if np.isnan(added) else added))

    def merit_gradient(z: Array) -> Array:
        return np.append(subproblem.augmentation @ model.scaled(z[:-1])[1][0], 1.0)

    def slack(z: Array) -> Array:
        left = (reference + z[-1] * minimised - model.scaled(z[:-1])[0][:, rows]).ravel()
        return np.full(len(left), -_FAILED_VIOLATION) if np.isnan(left[0]) else left

    def slack_gradient(z: Array) -> Array:
        gradients = model.scaled(z[:-1])[1][:, rows]
        joined = np.empty((*gradients.shape[:2], len(z)))
        joined[..., :-1], joined[..., -1] = -gradients, minimised
        return joined.reshape(-1, len(z))

    constraint: Any = {"type": "ineq", "fun": slack, "jac": slack_gradient}
    result = minimize(
        merit,
        np.append(model.shares(start.x), subproblem.achievement(start.values)),
        jac=merit_gradient,
        method="SLSQP",
        bounds=[*((0.0, upper) for upper in model.upper), (None, None)],
        constraints=constraint,
        options={"ftol": tolerance, "maxiter": 60},
    )
    return model.position(result.x[:-1])


def _most_promising(model: LocalModel) -> Iterate:
    """The last iterate if the solve converged, or else the one of least penalised merit."""
    costs = model.costs()
    return model.iterates[-1 if costs[-1] <= costs.min() + 1e-7 else int(costs.argmin())]


def _project_inside(subproblem: Subproblem, model: LocalModel, point: Iterate) -> Iterate:
    """Take Newton steps to the feasible side of the constraints that `point` just violates."""
    for _ in range(3):
        if (x := _inside(subproblem, model, point)) is point.x:
            break
        moved = model.evaluate(x)
        if not subproblem.violation(moved.values) < 0.9 * subproblem.violation(point.values):
            break
        point = moved
    return point


def _inside(subproblem: Subproblem, model: LocalModel, point: Iterate) -> Array:
    """The design after one such step, or the point's own if it needs none or is far outside."""
    if not 0.0 < subproblem.violation(point.values) < 1e-2:
        return point.x
    shares, excess = model.shares(point.x), subproblem.excess(point.values)
    rows = subproblem.constrained & (excess > -SAFETY_MARGIN)
    free = (shares > 0.0) & (shares < model.upper)
    shares[free] -= np.linalg.lstsq(
        point.gradients[rows][:, free], excess[rows] + SAFETY_MARGIN, rcond=1e-6
    )[0]
    return model.position(shares)


def _best(subproblem: Subproblem, iterates: list[Iterate]) -> Iterate:
    values = np.array([point.values for point in iterates])
    violation = np.nan_to_num(subproblem.violation(values), nan=np.inf)
    if violation.min() > MAX_VIOLATION:
        return iterates[int(violation.argmin())]
    merit = np.where(violation <= MAX_VIOLATION, subproblem.merit(values), np.inf)
    # The last design wins a near tie, since earlier ones gain by slightly violating constraints.
    return iterates[-1 if merit[-1] <= merit.min() + 1e-7 else int(merit.argmin())]
