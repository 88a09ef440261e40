"""Local solves: Newton steps for all tasks together, then SLSQP for those that are left."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from optimizer.arrays import Array
from optimizer.search.polish.newton import newton
from optimizer.search.polish.slsqp import slsqp
from optimizer.search.polish.subproblem import Subproblem, Task
from optimizer.search.problem import Problem


def solve(problem: Problem, tasks: Sequence[Task]) -> tuple[Array, Array]:
    """The best design that each task found, and its values.

    Where a task found nothing feasible it is the least infeasible, so the caller has to check.
    """
    x, values, cost, settled = newton(problem, tasks)
    least: dict[Subproblem, float] = {}
    for task, reached in zip(tasks, cost, strict=True):
        least[task.subproblem] = min(reached, least.get(task.subproblem, np.inf))
    left = [
        number
        for number, task in enumerate(tasks)
        if not settled[number] and (not task.exploring or cost[number] == least[task.subproblem])
    ]
    if left:
        x[left], values[left] = slsqp(problem, [replace(tasks[at], start=x[at]) for at in left])
    return x, values
