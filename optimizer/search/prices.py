"""Shadow prices: how much the objectives would change if an active limit were moved."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Enum

import numpy as np
from scipy.optimize import nnls

from optimizer.arrays import Array, Mask
from optimizer.search.pareto import Front
from optimizer.search.polish.solver import solve
from optimizer.search.polish.subproblem import Task
from optimizer.search.problem import ACTIVE, MAX_VIOLATION, Box, Linearisation, Problem

_MIN_WEIGHT = 1e-3
"""An objective with less than this share of the weight cannot change alone, and has no price."""
_MAX_RESIDUAL = 1e-3
"""The multipliers are not trusted if they leave this share of the gradient unexplained."""
_RELAXATION = 1e-5
"""To solve again, a limit is moved by this share of the constraint or of the range."""
_KINK_RELAXATION = 3e-4
"""A solve at a kink is less exact, so the difference has to be larger."""


class Side(Enum):
    CONSTRAINT = "constraint"
    LOW = "low"
    HIGH = "high"
    FIXED = "fixed"


_DIRECTIONS = {
    Side.CONSTRAINT: (1.0,),
    Side.LOW: (-1.0,),
    Side.HIGH: (1.0,),
    Side.FIXED: (1.0, -1.0),
}


@dataclass(frozen=True, eq=False)
class Price:
    """The shadow price of one constraint, bound or fixed variable at one design."""

    design: int
    side: Side
    index: int
    """The number of the constraint, or else of the variable."""
    box: Box
    rates: Array
    """The change in each objective, with the others held, for a rise of one in the bound.

    A constraint's bound is the zero that it has to stay under. An objective that cannot change
    alone has NaN. At an anchor point the others are free, so the rate is how that point moves.
    """
    smooth: bool
    """False if the design lies on a kink of the model."""
    solved: bool = False
    """True if `rates` come from solving again, and not from the multipliers."""


def prices(problem: Problem, front: Front, solved: Iterable[int] = ()) -> list[Price]:
    """The shadow price of every active constraint and bound, and of every fixed variable.

    They are Lagrange multipliers. At a corner of the front or a kink of the model these are not
    unique or do not exist, so there, and for the designs in `solved`, the limit is moved a little
    and the design is solved again.
    """
    boxes = [problem.roomiest(x) for x in front.x]
    linear = problem.linearise(front.x, Box.stacked(boxes), np.ones_like(problem.free))
    found: list[Price] = []
    again = set(solved)
    for design, box in enumerate(boxes):
        held, trusted = _multipliers(problem, front, design, box, linear.of(design))
        found += held
        if not trusted:
            again.add(design)
    redone = solve_again(problem, front, [price for price in found if price.design in again])
    kept = [price for price in found if price.design not in again]
    return sorted(kept + redone, key=lambda price: price.design)


def solve_again(problem: Problem, front: Front, held: Sequence[Price]) -> list[Price]:
    """The same prices, found by relaxing each limit and minimising each objective afresh.

    A fixed variable is moved both ways, and priced in the one that does the objective more good.
    """
    cases = [
        (number, objective, *_relaxed(problem, front, price, objective, direction))
        for number, price in enumerate(held)
        for objective in np.flatnonzero(_priced_objectives(front, price.design)).tolist()
        for direction in _DIRECTIONS[price.side]
    ]
    if not cases:
        return list(held)
    _, values = solve(problem, [task for _, _, task, _ in cases])
    rates = np.full((len(held), problem.objectives), np.nan)
    least = np.full(rates.shape, np.inf)
    for (number, objective, task, move), found in zip(cases, values, strict=True):
        before = front.values[held[number].design, objective]
        change = found[objective] - before
        if task.subproblem.violation(found) <= MAX_VIOLATION and change < least[number, objective]:
            noise = MAX_VIOLATION * max(abs(before), front.scaling.span[objective])
            least[number, objective] = change
            rates[number, objective] = change / move if abs(change) > noise else 0.0
    return [replace(price, rates=row, solved=True) for price, row in zip(held, rates, strict=True)]


def _priced_objectives(front: Front, design: int) -> Mask:
    """The objectives for which a design is the anchor point, or all if it is no anchor point."""
    anchored = _anchored(front, design)
    return anchored if anchored.any() else ~anchored


def _anchored(front: Front, design: int) -> Mask:
    objectives = front.values[:, : len(front.scaling.span)]
    return np.asarray(objectives.argmin(axis=0) == design)


def _multipliers(
    problem: Problem, front: Front, design: int, box: Box, local: Linearisation
) -> tuple[list[Price], bool]:
    """A design's prices from its Karush-Kuhn-Tucker conditions, and whether they can be trusted.

    Weights of the objectives that sum to one, and multipliers of the active limits, none of them
    negative, have to make the gradients cancel along every free variable.
    """
    count, span = problem.objectives, front.scaling.span
    free = box.high > box.low
    on_low, on_high = (face & free for face in problem.faces(box, front.x[design]))
    movable = np.abs(local.gradients[count:, problem.free]).max(axis=1, initial=0.0) > ACTIVE
    active = np.flatnonzero(problem.active(local.values) & movable)
    limits = [(Side.CONSTRAINT, index) for index in active.tolist()]
    limits += [(Side.LOW, index) for index in np.flatnonzero(on_low).tolist()]
    limits += [(Side.HIGH, index) for index in np.flatnonzero(on_high).tolist()]
    fixed = np.flatnonzero(~free).tolist()

    priced, axes = _priced_objectives(front, design), np.eye(len(free))
    objectives = (local.gradients[:count] / span[:, None])[priced]
    normals = np.concatenate([local.gradients[count + active], -axes[on_low], axes[on_high]])
    gradients = np.concatenate([objectives, normals])
    size = max(float(np.abs(objectives).max()), ACTIVE)
    weights_sum = size * (np.arange(len(gradients)) < priced.sum())
    conditions = np.vstack([gradients[:, free].T, weights_sum])
    solution, residual = nnls(conditions, size * np.eye(len(conditions))[-1], maxiter=1000)
    weights, multipliers = np.split(solution, [priced.sum()])

    jumps = (local.jumps[:count] / span[:, None])[priced], local.jumps[count + active]
    jump = solution[: priced.sum() + len(active)] @ np.abs(np.concatenate(jumps))
    smooth = bool(max(jump[free].max(initial=0.0), residual) < _MAX_RESIDUAL * size)

    # How the weighted sum of the scaled objectives changes as each bound rises.
    changes = [
        multiplier * (1.0 if side is Side.LOW else -1.0)
        for (side, _), multiplier in zip(limits, multipliers, strict=True)
    ] + (solution @ gradients)[fixed].tolist()
    per_weight = np.full(count, np.nan)
    per_weight[priced] = span[priced] / np.where(weights > _MIN_WEIGHT, weights, np.nan)
    limits += [(Side.FIXED, index) for index in fixed]
    held = []
    for (side, index), change in zip(limits, changes, strict=True):
        width = 1.0 if side is Side.CONSTRAINT else problem.width[index]
        held.append(Price(design, side, index, box, change * per_weight / width, smooth))
    unique = smooth and _unique(conditions, solution)
    return held, bool(unique and _anchored(front, design).sum() <= 1)


def _unique(conditions: Array, solution: Array) -> bool:
    """Whether the multipliers are unique. Two opposite limits count as one equality."""
    columns = conditions / np.maximum(np.linalg.norm(conditions, axis=0), ACTIVE)
    opposed = (columns.T @ columns[:, solution > 0.0] < -1.0 + 1e-12).any(axis=1)
    columns = columns[:, (solution > 0.0) | ~opposed]
    return bool(np.linalg.matrix_rank(columns, tol=1e-6) == columns.shape[1])


def _relaxed(
    problem: Problem, front: Front, price: Price, objective: int, direction: float
) -> tuple[Task, float]:
    """The task of minimising one objective with one limit moved, and the rise in that limit."""
    x, values = front.x[price.design], front.values[price.design]
    epsilon = np.inf if _anchored(front, price.design).any() else front.scaling.scaled(values)
    subproblem = front.scaling.epsilon_constraint(objective, epsilon, augmentation=0.0)
    low, high = price.box.low.copy(), price.box.high.copy()
    move = _RELAXATION if price.smooth else _KINK_RELAXATION
    if price.side is Side.CONSTRAINT:
        subproblem.reference[problem.objectives + price.index] = move
    else:
        move *= problem.width[price.index] * direction
        if price.side is not Side.HIGH:
            low[price.index] += move
        if price.side is not Side.LOW:
            high[price.index] += move
    return Task(subproblem, Box(low, high), x, 1e-13), float(move)
