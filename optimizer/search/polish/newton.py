"""Newton steps for many tasks at once, as one problem on arrays.

Each step solves a quadratic programme with the model's own curvature, so a task on a smooth model
needs three to six calls. There is no line search: a task that does not settle is given up.
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from scipy.optimize import nnls

from optimizer.arrays import Array, Mask
from optimizer.search.polish.subproblem import SAFETY_MARGIN, Subproblem, Task
from optimizer.search.problem import Box, Linearisation, Problem

_MAX_STEPS = 10
_MAX_MOVE = 0.5
"""A step changes a variable by at most this share of its range."""
_SAME_CURVATURE = 0.01
"""The curvature is kept over a step that is shorter than this share of the range."""
_LEAST_CURVATURE = 1e-3
_SETTLED = 5e-11
"""A task has settled if a further step would change its merit by less than this."""
_MAX_REVERSALS = 2
"""A task whose step turns back this often, and does not shrink, is caught on a kink."""


class Steps(NamedTuple):
    """For each task, its solution if it is `settled`, and else the design of least `cost`."""

    x: Array
    values: Array
    cost: Array
    settled: Mask


def newton(problem: Problem, tasks: Sequence[Task]) -> Steps:
    box = Box.stacked([task.box for task in tasks])
    every = Subproblem.stacked([task.subproblem for task in tasks])
    x, free = box.nearest(np.array([task.start for task in tasks])), problem.free
    width, size = problem.width[free], len(tasks)
    found = Steps(
        x.copy(), np.full(every.scale.shape, np.nan), np.full(size, np.inf), np.zeros(size, bool)
    )
    live, step = np.arange(size), np.zeros((size, len(width)))
    reversals = np.zeros(size)
    for count in range(_MAX_STEPS):
        within, subproblem = Box(box.low[live], box.high[live]), every.of(live)
        curved = not count or np.abs(step).max(initial=0.0) > _SAME_CURVATURE
        local = problem.linearise(x, within, free, curvature=curved)
        if local.curvature is not None:
            curvature = local.curvature / subproblem.scale[..., None, None]
        room = (x - within.low)[:, free] / width, (within.high - x)[:, free] / width
        programme = _Programme(subproblem, local, free, room, curvature)
        if not count:
            multipliers = programme.solved(programme.first_multipliers())[1]
        move, multipliers, gain = programme.solved(multipliers)

        cost = subproblem.cost(local.values)
        settled = (np.abs(gain) < _SETTLED) & (subproblem.violation(local.values) <= 0.0)
        if not count:
            at_start = cost
        better = (cost < found.cost[live]) | (settled := settled & (cost <= at_start[live] + 1e-7))
        for whole, new in zip(found, (x, local.values, cost, settled), strict=True):
            whole[live[better]] = new[better]

        length, before = (np.abs(each).max(axis=1, initial=0.0) for each in (move, step))
        reversals[live] += ((move * step).sum(axis=1) < 0.0) & (length > 0.5 * before)
        going = ~settled & np.isfinite(gain) & (reversals[live] < _MAX_REVERSALS) & (length > 0.0)
        if not going.any():
            break
        step = move * (_MAX_MOVE / np.maximum(length, _MAX_MOVE))[:, None]
        inner = np.where(step < 1e-11 - room[0], within.low[:, free], x[:, free] + step * width)
        x[:, free] = np.where(step > room[1] - 1e-11, within.high[:, free], inner)
        live, x, step, multipliers, curvature = (
            each[going] for each in (live, x, step, multipliers, curvature)
        )
    return found


class _Programme:
    """Each task's quadratic programme in z, the change in the free variables and then in t.

    It minimises `slope @ z` and a curvature term, where `normals @ z + excess <= 0`. The rows are
    the model's values, then the lower bounds, then the upper ones.
    """

    def __init__(
        self,
        subproblem: Subproblem,
        local: Linearisation,
        free: Mask,
        room: tuple[Array, Array],
        curvature: Array,
    ) -> None:
        self._subproblem, self._failed = subproblem, np.isnan(local.values[:, 0])
        # A variable with no room is left out, since its two bounds could not both be kept.
        movable = (room[0] + room[1] > 0.0)[:, None]
        self._curvature = curvature * (movable[..., None] & movable[..., None, :])
        gradients = local.gradients[..., free] / subproblem.scale[..., None] * movable
        values, minimised = np.nan_to_num(local.values), subproblem.minimised
        above = subproblem.excess(values) - minimised * subproblem.achievement(values)[:, None]
        bounded = np.isfinite(above)
        above = np.where(bounded, above + SAFETY_MARGIN * subproblem.constrained, -1.0)
        rows = np.concatenate([gradients, -1.0 * minimised[..., None]], axis=2) * bounded[..., None]
        axes = np.eye(free.sum(), free.sum() + 1) * movable.swapaxes(1, 2)
        self._normals = np.concatenate([rows, -axes, axes], axis=1)
        self._excess = np.concatenate([above, -room[0], -room[1]], axis=1)
        slope = np.einsum("dv,dvx->dx", subproblem.augmentation, gradients)
        self._slope = np.column_stack([slope, np.ones(len(slope))])

    def first_multipliers(self) -> Array:
        """The weight is shared among the minimised values that set t."""
        count = self._subproblem.minimised.shape[1]
        multipliers = np.zeros(self._excess.shape)
        worst = self._subproblem.minimised & (self._excess[:, :count] == 0.0)
        multipliers[:, :count] = worst / np.maximum(worst.sum(axis=1, keepdims=True), 1)
        return multipliers

    def solved(self, multipliers: Array) -> tuple[Array, Array, Array]:
        """The step, its multipliers and its change of merit, which is NaN if there is no step.

        It is solved as a problem of least distance, after Lawson and Hanson (1974), chapter 23.
        """
        hessian, slope = self._convex(multipliers)
        sizes, axes = np.linalg.eigh(hessian)
        root = axes / np.sqrt(np.maximum(np.abs(sizes), _LEAST_CURVATURE))[:, None]
        normals, pull = self._normals @ root, np.einsum("dxy,dx->dy", root, slope)
        lengths = np.maximum(np.linalg.norm(normals, axis=2), 1e-12)
        reach = np.maximum(np.linalg.norm(pull, axis=1, keepdims=True), 1.0)
        needed = (self._excess - np.einsum("drx,dx->dr", normals, pull)) / reach
        systems = (np.concatenate([-normals, needed[..., None]], axis=2) / lengths[..., None]).mT
        target, weights = np.eye(systems.shape[1])[-1], np.full(lengths.shape, np.nan)
        for task in np.flatnonzero(~self._failed):
            with suppress(RuntimeError):  # It did not converge.
                weights[task] = nnls(systems[task], target)[0]
        left = 1.0 - (systems[:, -1] * weights).sum(axis=1, keepdims=True)
        found = weights / lengths * reach / np.where(left > 1e-9, left, np.nan)
        z = -np.einsum("dxy,dy->dx", root, pull + np.einsum("drx,dr->dx", normals, found))
        gain = np.abs((self._slope * z).sum(axis=1)) + np.abs(found * self._excess).sum(axis=1)
        return np.nan_to_num(z[:, :-1]), np.nan_to_num(found), gain

    def _convex(self, multipliers: Array) -> tuple[Array, Array]:
        """The Lagrangian's curvature and the slope, with a penalty for leaving the active limits.

        The penalty makes the programme convex, and leaves its solution if the same limits hold it.
        """
        weights = multipliers[:, : self._curvature.shape[1]] + self._subproblem.augmentation
        hessian = np.pad(
            np.einsum("dv,dvxy->dxy", weights, self._curvature), [(0, 0), *[(0, 1)] * 2]
        )
        stiffness = 1.0 + 10.0 * np.abs(hessian).max(axis=(1, 2))[:, None]
        penalty = (
            stiffness * (multipliers > 0.0) / np.maximum((self._normals**2).sum(axis=2), 1e-12)
        )
        held = self._normals * penalty[..., None]
        slope = self._slope + np.einsum("drx,dr->dx", held, self._excess)
        return hessian + held.mT @ self._normals, slope
