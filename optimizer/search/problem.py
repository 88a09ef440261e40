"""The multi-objective problem that the search solves: a model, its bounds and its gradients."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import numpy.typing as npt

from optimizer.arrays import Array, Mask, array

Rows: TypeAlias = npt.NDArray[np.intp]

MAX_VIOLATION = 5e-10
"""The feasibility tolerance: a constraint holds if its value is no larger than this."""

ACTIVE = 1e-6
"""A constraint is active this close to zero, and a bound within this share of the range."""

_DIFFERENCE_STEP = 1e-5
"""The finite-difference step as a share of the range. It suits a model smooth to 1e-11."""
_CURVATURE_STEP = 1e-3
"""A second difference needs a longer step, to stand out from the rounding."""


@dataclass(frozen=True, eq=False)
class Box:
    """Lower and upper bounds on every variable. A variable with equal bounds is fixed."""

    low: Array
    high: Array

    @staticmethod
    def stacked(boxes: Sequence["Box"]) -> "Box":
        return Box(np.array([box.low for box in boxes]), np.array([box.high for box in boxes]))

    def holds(self, x: Array) -> Mask:
        return np.asarray(((x >= self.low) & (x <= self.high)).all(axis=-1))

    def nearest(self, x: Array) -> Array:
        return np.clip(x, self.low, self.high)


@dataclass(frozen=True, eq=False)
class Linearisation:
    """A model's values and gradients at some designs, indexed by design, value and variable."""

    values: Array
    gradients: Array
    """The change in each value for a change of one `Problem.width` in the variable."""
    jumps: Array
    """The rise of the gradient across the finite difference, which is tiny except at a kink."""
    curvature: Array | None = None
    """The second derivatives, if they were asked for. Its last two axes have only those asked."""

    def of(self, designs: int | slice) -> "Linearisation":
        return Linearisation(self.values[designs], self.gradients[designs], self.jumps[designs])


class Problem:
    """An array model to minimise over a union of boxes.

    `model` takes a design a row. It returns, a row each, the `objectives` and then the
    constraints, which hold at or below zero and are best divided by their limits. A row with a
    value that is not finite could not be computed. A variable with equal `bounds` is a fixed
    requirement: it is not searched, but has a shadow price. `boxes` lie within `bounds`.
    """

    def __init__(
        self,
        model: Callable[[Array], Array],
        objectives: int,
        bounds: Box,
        boxes: Sequence[Box] = (),
    ) -> None:
        self._model = model
        self.objectives = objectives
        self.bounds = bounds
        self.boxes = tuple(boxes) or (bounds,)
        self.free: Mask = bounds.high > bounds.low
        size = np.where(bounds.low == 0.0, 1.0, np.abs(bounds.low))
        self.width: Array = np.where(self.free, bounds.high - bounds.low, size)
        self.evaluations = 0

    def values(self, x: Array) -> Array:
        """The objectives and constraints of each design, all NaN if it cannot be computed."""
        self.evaluations += len(x)
        values = array(self._model(x))
        return np.where(np.isfinite(values).all(axis=1, keepdims=True), values, np.nan)

    def violation(self, values: Array) -> Array:
        """The largest constraint violation of each design, infinite if it cannot be computed."""
        worst = values[..., self.objectives :].max(axis=-1, initial=0.0)
        return np.where(np.isnan(values[..., 0]), np.inf, worst)

    def feasible(self, values: Array) -> Mask:
        return self.violation(values) <= MAX_VIOLATION

    def active(self, values: Array) -> Mask:
        """The active set of each design: the constraints that it lies on or violates."""
        return values[..., self.objectives :] > -ACTIVE

    def faces(self, box: Box, x: Array) -> tuple[Mask, Mask]:
        """The active lower bounds and the active upper bounds of `box` at each design."""
        near = ACTIVE * self.width
        return x - box.low <= near, box.high - x <= near

    def roomiest(self, x: Array) -> Box:
        """Of the boxes that contain the design `x`, the one with the fewest active bounds."""
        holding = [box for box in self.boxes if box.holds(x)]
        return min(holding, key=lambda box: np.sum(self.faces(box, x)))

    def nearest(self, x: Array) -> Array:
        """Each design, moved into the box that is nearest to it."""
        moved = np.stack([box.nearest(x) for box in self.boxes])
        distance = (((moved - x) / self.width) ** 2).sum(axis=-1)
        return array(moved[distance.argmin(axis=0), np.arange(len(x))])

    def linearise(
        self, x: Array, within: Box, axes: Mask, *, curvature: bool = False
    ) -> Linearisation:
        """Second-order differences along `axes` for all designs, in one call of the model.

        They are central, or one-sided at a bound of `within`, where a model often has a kink.
        `within` may have a row for each design. Other axes get a gradient of zero.
        """
        step = _DIFFERENCE_STEP * self.width
        below, above = (x - within.low)[:, axes], (within.high - x)[:, axes]
        cramped_below, cramped_above = below < step[axes], above < step[axes]
        near = np.where(cramped_above & ~cramped_below, -1.0, 1.0)
        far = np.where(cramped_below == cramped_above, -near, 2.0 * near)
        moves = np.diag(step)[axes]
        centre = x[:, None, :]
        inward = np.where(above < below, -_CURVATURE_STEP, _CURVATURE_STEP)
        longer = inward[..., None] * moves / _DIFFERENCE_STEP
        one, other = np.triu_indices(len(moves), 1)
        offsets = [0.0 * centre, near[..., None] * moves, far[..., None] * moves]
        offsets += [longer, longer[:, one] + longer[:, other]] if curvature else []
        stencil = centre + np.concatenate(offsets, axis=1)
        found = self.values(stencil.reshape(-1, x.shape[1])).reshape(*stencil.shape[:2], -1)
        values = found[:, 0]
        ends = len(moves) * np.arange(1, 4)
        at_near, at_far, alone, paired = np.split(found[:, 1:] - values[:, None], ends, axis=1)
        near, far = near[..., None], far[..., None]
        to_near, to_far = at_near / (near * _DIFFERENCE_STEP), at_far / (far * _DIFFERENCE_STEP)
        # Beside a design that cannot be computed, the one-sided difference is used.
        to_near = np.where(np.isnan(to_near), to_far, to_near)
        to_far = np.where(np.isnan(to_far), to_near, to_far)
        gradients, jumps = np.zeros((2, *values.shape, x.shape[1]))
        gradients[..., axes] = ((far * to_near - near * to_far) / (far - near)).swapaxes(1, 2)
        jumps[..., axes] = (np.sign(near - far) * (to_near - to_far)).swapaxes(1, 2)
        gradients, jumps = np.nan_to_num(gradients), np.nan_to_num(jumps)
        if not curvature:
            return Linearisation(values, gradients, jumps)
        bend, each = np.empty((*values.shape, len(moves), len(moves))), np.arange(len(moves))
        bend[..., each, each] = 2.0 * (alone.mT - gradients[..., axes] * inward[:, None])
        twist = (paired - alone[:, one] - alone[:, other]).mT
        bend[..., one, other] = bend[..., other, one] = twist
        bend /= (inward[:, :, None] * inward[:, None])[:, None]
        return Linearisation(values, gradients, jumps, np.nan_to_num(bend))
