"""The knee and the corners of a front of two objectives, which even spacing would step over."""

import numpy as np

from optimizer.arrays import Array, Mask
from optimizer.search.archive import Archive
from optimizer.search.polish.solver import solve
from optimizer.search.polish.subproblem import Scaling, Task
from optimizer.search.problem import Problem, Rows

_MIN_TURN = np.radians(4.0)
"""The scaled front has a corner where it turns by more than this angle."""


def knee_and_corners(archive: Archive, scaling: Scaling, pieces: list[Rows]) -> Array:
    """The scaled objectives of the knee, and then of each corner, the sharpest first.

    Each minimises a weighted sum of the objectives. For the knee the weights are equal. A corner
    lies between two neighbours with different active sets, as far as can be from their chord.
    """
    problem, rows = archive.problem, np.concatenate(pieces)
    x, scaled = archive.x[rows], scaling.scaled(archive.values[rows])
    active = _active_sets(problem, x, archive.values[rows])
    inside = np.array([box.holds(x) for box in problem.boxes])
    knee = int(scaled.sum(axis=1).argmin())
    box = problem.boxes[inside[:, knee].argmax()]
    tasks = [Task(scaling.weighted_sum(np.ones(2)), box, x[knee])]
    shared = inside[:, :-1] & inside[:, 1:]
    pairs = np.flatnonzero(shared.any(axis=0) & (active[:-1] != active[1:]).any(axis=1))
    for at in pairs:
        weights = np.abs(scaled[at + 1] - scaled[at])[::-1]
        box = problem.boxes[shared[:, at].argmax()]
        tasks.append(Task(scaling.weighted_sum(weights), box, x[at : at + 2].mean(axis=0)))
    x, values = solve(problem, tasks)
    found, feasible = scaling.scaled(values), problem.feasible(values)
    before, after = found[1:] - scaled[pairs], scaled[pairs + 1] - found[1:]
    turns = np.arctan2(*after.T[::-1]) - np.arctan2(*before.T[::-1])
    between = np.minimum(before[:, 0], after[:, 0]) > 0.0
    fewest_active = active[np.stack([pairs, pairs + 1])].sum(axis=2).min(axis=0)
    more_active = _active_sets(problem, x, values).sum(axis=1)[1:] > fewest_active
    corner = feasible[1:] & between & more_active & (turns > _MIN_TURN)
    corners = found[1:][corner][np.argsort(-turns[corner])]
    return np.concatenate([found[:1][feasible[:1]], corners])


def _active_sets(problem: Problem, x: Array, values: Array) -> Mask:
    """For each design, its active constraints and then the variables that are at a bound."""
    at_bound = np.zeros(x.shape, dtype=np.bool_)
    for box in problem.boxes:
        at_bound |= box.holds(x)[:, None] & np.logical_or(*problem.faces(box, x))
    return np.hstack([problem.active(values), at_bound])
