"""The whole search: NSGA-II to find the front, then the polish to make it exact."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from optimizer.arrays import Array
from optimizer.search.archive import Archive
from optimizer.search.dominance import farthest_points, hypervolume, non_dominated
from optimizer.search.evolution import Generation, evolve, scatter
from optimizer.search.feasibility import Blocked, diagnose, restore_feasibility
from optimizer.search.many_objectives import cover_front
from optimizer.search.polish.subproblem import NEGLIGIBLE, Scaling
from optimizer.search.problem import Problem, Rows
from optimizer.search.two_objectives import FrontTracer

_SAMPLE_SIZE = 128
"""This many designs are sampled in each box, so one that NSGA-II soon leaves has good starts."""
_NSGA_SHARE = 0.35
"""NSGA-II takes about this share of the time, for the purpose of showing progress."""


class HistoryRow(NamedTuple):
    """How far the search had come after one generation, or after the polish."""

    polished: bool
    evaluations: int
    feasible_share: float
    hypervolume: float
    """The hypervolume of the best designs so far, as a share of the final hypervolume."""


@dataclass(frozen=True, eq=False)
class Front:
    """The Pareto-optimal designs, a row each, in order of the first objective."""

    x: Array
    values: Array
    segment: Rows
    """Segments count from 1, and each break in a polished front of two objectives starts one."""
    scaling: Scaling
    others: Array
    """Feasible designs from all over the boxes."""
    history: tuple[HistoryRow, ...]


def search(
    problem: Problem,
    *,
    seed: int = 1,
    population: int = 100,
    generations: int = 40,
    size: int = 100,
    polish: bool = True,
    start: Array | None = None,
    progress: Callable[[float], None] = lambda _share: None,
) -> Front | Blocked:
    """The Pareto front in at most `size` designs, or a diagnosis if nothing is feasible.

    The designs of `start`, which are the front of a like problem, take the place of NSGA-II and of
    the random starts. The whole search is made after all if they prove to be no guide.
    """
    if start is not None and polish and (front := _from_start(problem, start, size, seed)):
        progress(1.0)
        return front
    rng = np.random.default_rng(seed)
    evolved = evolve(
        problem,
        population=population,
        generations=generations,
        rng=rng,
        progress=lambda share: progress(_NSGA_SHARE * share),
    )
    sample = _sample(problem, rng)
    sampled = problem.values(sample)
    x = np.concatenate([*(generation.x for generation in evolved), sample])
    values = np.concatenate([*(generation.values for generation in evolved), sampled])
    if polish or not problem.feasible(values).any():
        x, values = restore_feasibility(problem, x, values)
    if not problem.feasible(values).any():
        return diagnose(problem, x, values)

    archive = Archive(problem, x, values, rng)
    estimate = _first_scaling(archive, sampled)
    if polish:
        rest = 1.0 - _NSGA_SHARE
        pieces = _polish(
            archive, estimate, size, rng, lambda share: progress(_NSGA_SHARE + rest * share)
        )
    else:
        best = archive.non_dominated_rows
        scaled = estimate.fitted(archive.values[best]).scaled(archive.values[best])
        pieces = [best[farthest_points(scaled, size, keep=scaled.argmin(axis=0).tolist())]]
    progress(1.0)
    return _front(archive, pieces, estimate, evolved, polished=polish)


def _from_start(problem: Problem, start: Array, size: int, seed: int) -> Front | None:
    """The front, or None if it has a break or has shrunk to a point, as where optima compete."""
    rng = np.random.default_rng(seed)
    start = problem.nearest(start)
    x = np.concatenate([start, _sample(problem, rng)])
    values = problem.values(x)
    if problem.objectives > 2 or np.isnan(values[: len(start)]).any():
        return None
    archive = Archive(problem, *restore_feasibility(problem, x, values), rng, guide=len(start))
    if not len(archive.x):
        return None
    estimate = _first_scaling(archive, values[len(start) :])
    pieces = _polish(archive, estimate, size, rng, lambda _share: None)
    whole = len(pieces) == 1 and len(pieces[0]) >= min(len(start), 2)
    return _front(archive, pieces, estimate, [], polished=True) if whole else None


def _sample(problem: Problem, rng: np.random.Generator) -> Array:
    scattered = [scatter(box, _SAMPLE_SIZE, rng) for box in problem.boxes]
    return np.unique(np.concatenate(scattered), axis=0)


def _first_scaling(archive: Archive, sampled: Array) -> Scaling:
    values = np.concatenate([sampled, archive.values[:1]])
    return Scaling.estimated(values, archive.problem.objectives)


def _front(
    archive: Archive,
    pieces: list[Rows],
    estimate: Scaling,
    evolved: list[Generation],
    *,
    polished: bool,
) -> Front:
    objectives, tried = archive.objectives, archive.x[: archive.unpolished]
    rows = np.concatenate([piece[np.lexsort(objectives[piece].T[::-1])] for piece in pieces])
    scaling = estimate.fitted(archive.values[rows])
    return Front(
        x=archive.x[rows],
        values=archive.values[rows],
        segment=np.repeat(np.arange(1, len(pieces) + 1), [len(piece) for piece in pieces]),
        scaling=scaling,
        others=tried[farthest_points(tried / archive.problem.width, 500)],
        history=_history(archive, evolved, scaling, polished=polished),
    )


def _polish(
    archive: Archive,
    estimate: Scaling,
    size: int,
    rng: np.random.Generator,
    progress: Callable[[float], None],
) -> list[Rows]:
    """The exact front. It is traced again if an anchor point proves to be only a local optimum."""
    for _ in range(3):
        anchors = _anchor_points(archive, estimate)
        scaled = estimate.scaled(archive.values[anchors])
        if (np.ptp(scaled, axis=0) > NEGLIGIBLE).sum() < 2:  # The objectives do not conflict.
            return [anchors[[scaled.sum(axis=1).argmin()]]]
        progress(0.15)
        if len(anchors) == 2:
            scaling = estimate.fitted(archive.values[anchors])
            pieces = FrontTracer(archive, scaling).trace(size, progress)
        else:
            best = np.append(anchors, archive.non_dominated_rows)
            scaling = estimate.fitted(archive.values[best])
            pieces = [cover_front(archive, scaling, anchors, size, rng, progress)]
        if scaling.scaled(archive.values).min() > -NEGLIGIBLE:
            break
    return pieces


def _anchor_points(archive: Archive, scaling: Scaling) -> Rows:
    """For each objective, the design that is best in it, with ties broken by the others.

    The augmented solve breaks the ties, and the plain one takes back the little that it gave away.
    An anchor point lies in a flat valley, so it takes the finest tolerance to place it.
    """
    each = range(archive.problem.objectives)
    archive.solve([scaling.epsilon_constraint(i) for i in each], random_starts=3)
    plain = [scaling.epsilon_constraint(i, augmentation=0.0) for i in each]
    archive.solve(plain, distinct=False, tolerance=1e-14)
    front = archive.front(scaling)
    return np.asarray(front[archive.objectives[front].argmin(axis=0)])


def _history(
    archive: Archive, evolved: list[Generation], scaling: Scaling, *, polished: bool
) -> tuple[HistoryRow, ...]:
    problem = archive.problem
    final = hypervolume(scaling.scaled(archive.values[archive.non_dominated_rows]))
    best, evaluations = np.empty((0, problem.objectives)), 0
    steps = []
    for generation in evolved:
        new = scaling.scaled(generation.values[problem.feasible(generation.values)])
        best = np.concatenate([best, new])
        best = best[non_dominated(best)]
        evaluations += len(generation.x)
        share = hypervolume(best) / final
        steps.append(HistoryRow(False, evaluations, generation.feasible_share, share))
    if polished:
        steps.append(HistoryRow(True, problem.evaluations, 1.0, 1.0))
    return tuple(steps)
