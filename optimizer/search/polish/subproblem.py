"""The single-objective subproblems into which the search divides the multi-objective problem."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from optimizer.arrays import Array, Mask, Number
from optimizer.search.problem import MAX_VIOLATION, Box, Rows

AUGMENTATION = 1e-4
"""The small weight on the sum of all objectives, which breaks ties between solutions."""

NEGLIGIBLE = 1e-5
"""Objectives that differ by less than this, once scaled, count as equal."""

SAFETY_MARGIN = 2e-11
"""A solution is put this far inside its active constraints, to be safe from rounding."""

_PENALTY_WEIGHT = 100.0


@dataclass(frozen=True, eq=False)
class Subproblem:
    """Minimise t, subject to `values <= reference + t * scale` for the `minimised` values.

    This is Pascoletti and Serafini's scalarisation. Other values stay at or below `reference`,
    which is infinite for those that are free. Minimising one objective gives an anchor point if the
    rest are free, and the epsilon-constraint method if they are bounded. Minimising all follows a
    ray to the front, and minimising constraints looks for a feasible design.
    """

    reference: Array
    scale: Array
    minimised: Mask
    augmentation: Array
    """The sum of the scaled values, with these weights, is added to t."""

    @staticmethod
    def stacked(subproblems: Sequence["Subproblem"]) -> "Subproblem":
        """All of them as one, whose methods take a row of values for each."""
        parts = ((s.reference, s.scale, s.minimised, s.augmentation) for s in subproblems)
        return Subproblem(*map(np.array, zip(*parts, strict=True)))

    def of(self, rows: Rows) -> "Subproblem":
        """Some of those that are stacked."""
        return Subproblem(
            self.reference[rows], self.scale[rows], self.minimised[rows], self.augmentation[rows]
        )

    @cached_property
    def constrained(self) -> Mask:
        return ~self.minimised & np.isfinite(self.reference)

    def excess(self, values: Array) -> Array:
        """The scaled amount by which each value exceeds its reference."""
        return (values - self.reference) / self.scale

    def achievement(self, values: Array) -> Array:
        """The least t that each design allows."""
        return np.asarray(np.where(self.minimised, self.excess(values), -np.inf).max(axis=-1))

    def merit(self, values: Array) -> Array:
        """The function that is minimised: t plus the augmentation."""
        added = np.vecdot(values, self.augmentation / self.scale)
        return np.asarray(self.achievement(values) + added)

    def violation(self, values: Array) -> Array:
        """The largest excess of a constrained value, or NaN if the design cannot be computed."""
        worst = np.where(self.constrained, self.excess(values), 0.0).max(axis=-1, initial=0.0)
        return np.asarray(worst + 0.0 * values[..., 0])

    def cost(self, values: Array) -> Array:
        """The merit with a penalty for any violation, or infinity if it cannot be computed."""
        cost = self.merit(values) + _PENALTY_WEIGHT * self.violation(values)
        return np.where(np.isnan(cost), np.inf, cost)

    def best(self, values: Array) -> int:
        """The feasible row with the least merit, or -1 if no row is feasible."""
        merit = np.where(self.violation(values) <= MAX_VIOLATION, self.merit(values), np.inf)
        return int(merit.argmin()) if np.isfinite(merit.min()) else -1


@dataclass(frozen=True, eq=False)
class Task:
    """A subproblem, to be solved within one box from one starting design."""

    subproblem: Subproblem
    box: Box
    start: Array
    tolerance: float = 1e-11
    """SLSQP ends at this change of merit."""
    exploring: bool = False
    """Such a task may be given up while another of its subproblem does better."""


@dataclass(frozen=True, eq=False)
class Scaling:
    """Scales objectives to 0 at `origin` and 1 a `span` further, and poses subproblems in them."""

    origin: Array
    span: Array
    constraints: int

    @staticmethod
    def estimated(values: Array, objectives: int) -> "Scaling":
        """A first scaling, before the front is known, from the spread of any designs."""
        known = values[~np.isnan(values[:, 0]), :objectives]
        low, middle, high = np.percentile(known, [5.0, 50.0, 95.0], axis=0)
        span = np.maximum(high - low, 1e-2 * np.abs(middle))
        return Scaling(low, np.where(span > 0.0, span, 1.0), values.shape[1] - objectives)

    def fitted(self, values: Array) -> "Scaling":
        """The scaling in which these designs run from 0 to 1 in each objective that varies."""
        objectives = values[:, : len(self.span)]
        span = np.ptp(objectives, axis=0)
        span = np.where(span > NEGLIGIBLE * self.span, span, self.span)
        return Scaling(objectives.min(axis=0), span, self.constraints)

    def scaled(self, values: Array) -> Array:
        return (values[..., : len(self.origin)] - self.origin) / self.span

    def ray(self, through: Array) -> Subproblem:
        """Improve every objective equally, along the diagonal `through` a scaled point."""
        return self._subproblem(through, np.ones(len(through), dtype=np.bool_), AUGMENTATION)

    def epsilon_constraint(
        self, objective: int, epsilon: Number = np.inf, *, augmentation: float = AUGMENTATION
    ) -> Subproblem:
        """Minimise one objective, with the other scaled objectives no higher than `epsilon`."""
        minimised = np.arange(len(self.origin)) == objective
        return self._subproblem(np.where(minimised, 0.0, epsilon), minimised, augmentation)

    def weighted_sum(self, weights: Array) -> Subproblem:
        subproblem = self.epsilon_constraint(int(weights.argmax()))
        shares = np.append(weights / weights.max(), np.zeros(self.constraints))
        return replace(subproblem, augmentation=np.where(subproblem.minimised, 0.0, shares))

    def _subproblem(self, reference: Array, minimised: Mask, augmentation: float) -> Subproblem:
        rest = np.zeros(self.constraints)
        return Subproblem(
            reference=np.append(self.origin + reference * self.span, rest),
            scale=np.append(self.span, rest + 1.0),
            minimised=np.append(minimised, rest > 0.0),
            augmentation=np.append(np.full(len(minimised), augmentation), rest),
        )
