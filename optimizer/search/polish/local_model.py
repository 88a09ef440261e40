"""The model as one local solve sees it: scaled, cached, and limited to the free variables."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from optimizer.arrays import Array
from optimizer.search.polish.subproblem import Subproblem
from optimizer.search.problem import Box, Linearisation

_MAX_CALLS = 80
"""A solve may call the model this often. Only a discontinuity or several kinks need as many."""
_STALL_CALLS = 15
"""A solve stops after this many calls with no gain, as when it is infeasible in its box."""
_LINEAR_STEP = 1e-7
"""Over a shorter step the tangent replaces the model, as it is free of rounding noise."""
_KINK_JUMP = 2e-3
"""A gradient that changes by this share of itself across one difference has a kink there."""
_MIN_GRADIENT = 0.1
"""The test for a kink takes a smaller gradient as this much."""
_MAX_FALSE_KINKS = 2
_KINK_OFFSET = 2e-4
"""The two tangents of a kink are taken this far to each side, as a share of the range."""


class Request(NamedTuple):
    """Designs whose gradients are wanted, and the box that the finite differences stay in."""

    x: Array
    box: Box


class Iterate(NamedTuple):
    """A design that a solve has evaluated, with its scaled gradients along the free variables."""

    x: Array
    values: Array
    gradients: Array


class BudgetError(Exception):
    """The solve has stalled, or has used up its calls of the model."""


class KinkError(Exception):
    """The solve has met a kink, and has to start again with a tangent on each side of it."""


class LocalModel:
    """Variables are shares of their ranges, from 0 at the lower bound to `upper` at the upper one.

    SLSQP zigzags on a kink, such as the maximum of two functions, because it sees one side at a
    time. Once a kink is met, every value is given twice, from a tangent on each side. The kink is
    then an ordinary intersection of two smooth constraints.
    """

    def __init__(
        self,
        subproblem: Subproblem,
        box: Box,
        width: Array,
        ask: Callable[[Request], Linearisation],
    ) -> None:
        self._subproblem, self._box, self._ask = subproblem, box, ask
        self._free = box.high > box.low
        self._width = width[self._free]
        self.upper: Array = (box.high - box.low)[self._free] / self._width
        self.iterates: list[Iterate] = []
        self._kink_axis: int | None = None
        self._false_kinks = self._restart = 0
        self._key = b""

    def shares(self, x: Array) -> Array:
        return (x - self._box.low)[self._free] / self._width

    def position(self, shares: Array) -> Array:
        """The design at `shares`, placed exactly on any bound that it nearly touches."""
        low, high = self._box.low[self._free], self._box.high[self._free]
        inner = np.where(shares < 1e-11, low, low + shares * self._width)
        x = self._box.low.copy()
        x[self._free] = np.where(shares > self.upper - 1e-11, high, inner)
        return x

    def evaluate(self, x: Array) -> Iterate:
        self._centre = self.shares(x)
        designs = [x]
        if self._kink_axis is not None:
            designs += list(self._either_side(self._kink_axis))
        linear = self._ask(Request(np.array(designs), self._box))
        scale = self._subproblem.scale
        values = linear.values / scale
        gradients = linear.gradients[..., self._free] / scale[:, None]
        self.iterates.append(Iterate(x, linear.values[0], gradients[0]))
        self._jumps = linear.jumps[0][:, self._free] / scale[:, None]
        self._key = b""
        if self._kink_axis is None:
            self._values, self._gradients = values, gradients
        else:
            self._linearise_kink(designs, values, gradients, self._kink_axis)
        return self.iterates[-1]

    def foreseen(self, x: Array) -> Iterate:
        """The design `x` on the last iterate's tangent. Its values are NaN if it is far off."""
        last, step = self.iterates[-1], self.shares(x) - self._centre
        change = last.gradients @ step if np.abs(step).max() <= _LINEAR_STEP else np.nan
        return Iterate(x, last.values + change * self._subproblem.scale, last.gradients)

    def scaled(self, shares: Array) -> tuple[Array, Array]:
        """The scaled values at `shares` and their gradients, with a first axis for the sides."""
        if shares.tobytes() != self._key:
            if not np.abs(shares - self._centre).max() <= _LINEAR_STEP:
                if self._out_of_budget() or np.isnan(shares).any():
                    raise BudgetError
                self.evaluate(self.position(shares))
            if self._kink_axis is None and self._false_kinks < _MAX_FALSE_KINKS:
                self._look_for_kink()
            self._key = shares.tobytes()
            self._here = self._values + self._gradients @ (shares - self._centre)
        return self._here, self._gradients

    def costs(self) -> Array:
        return self._subproblem.cost(np.array([point.values for point in self.iterates]))

    def _out_of_budget(self) -> bool:
        if len(self.iterates) < min(self._restart + _STALL_CALLS + 5, _MAX_CALLS):
            return False
        if len(self.iterates) >= _MAX_CALLS:
            return True
        costs = self.costs()[self._restart + 1 :]
        return bool(costs[-_STALL_CALLS:].min() > costs[:-_STALL_CALLS].min() - 1e-8)

    def _look_for_kink(self) -> None:
        """Raise KinkError if the last design lies on a kink in which the solve could be caught."""
        point = self.iterates[-1]
        if not self._jumps.max() > _KINK_JUMP * _MIN_GRADIENT:
            return
        size = np.maximum(np.abs(point.gradients).max(axis=1, keepdims=True), _MIN_GRADIENT)
        matters = self._subproblem.minimised | (self._subproblem.excess(point.values) > -1e-3)
        jumps = np.where(matters[:, None], self._jumps / size, 0.0)
        row, axis = np.unravel_index(jumps.argmax(), jumps.shape)
        if jumps[row, axis] <= _KINK_JUMP:
            return
        # A tight curve still bends to either side of the design, whereas a kink does not.
        beside = self._ask(Request(self._either_side(int(axis)), self._box)).jumps
        least = np.abs(beside[:, row, self._free][:, axis]).min() / self._subproblem.scale[row]
        if least < 0.2 * self._jumps[row, axis]:
            self._kink_axis, self._restart = int(axis), len(self.iterates)
            raise KinkError
        self._false_kinks += 1

    def _either_side(self, axis: int) -> Array:
        aside = _KINK_OFFSET * np.eye(len(self.upper))[axis]
        return np.array([self.position(self._centre + side * aside) for side in (-1.0, 1.0)])

    def _linearise_kink(self, x: list[Array], values: Array, gradients: Array, axis: int) -> None:
        back = self._centre - np.array([self.shares(design) for design in x])
        tangents = values + np.einsum("dvx,dx->dv", gradients, back)
        # At a concave kink, the minimum of two functions, only the design's own side counts.
        convex = (gradients[2, :, axis] >= gradients[1, :, axis]) & ~np.isnan(tangents).any(axis=0)
        self._values = np.where(convex, tangents[1:], values[0])
        self._gradients = np.where(convex[:, None], gradients[1:], gradients[0])
