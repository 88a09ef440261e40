"""The front of two objectives: a curve, which may be in several pieces.

A design's place along it is its first scaled objective less its second, from -1 to 1. Each
place has a ray, and the ray's solution lies at that place unless the ray runs through a break.
"""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from optimizer.arrays import Array
from optimizer.studies.search.dominance import SAME, STEEPEST, spread
from optimizer.studies.search.goal import Frame
from optimizer.studies.search.pool import Pool
from optimizer.studies.search.problem import Rows

_SURVEY = 24
"""Rays in the first pass, which every box solves."""
_NARROWEST = 2e-3
"""The narrowest break that is looked for, in places."""
_MISS = 1e-4
"""A solution this far from its ray shows a break."""
_JUMP = 0.08
"""Between neighbours that differ by this share of a variable's range, a break may hide."""
_PAST = 3.0 / STEEPEST
"""How much better than one edge of a break the other has to be, for neither to dominate."""


class Curve:
    """Traces the front between its two ends, which `frame` puts at (0, 1) and (1, 0)."""

    def __init__(self, pool: Pool, frame: Frame) -> None:
        self._pool, self._frame = pool, frame
        self._rays: list[float] = []

    def trace(self, size: int, progress: Callable[[float], None]) -> list[Rows]:
        """`size` designs, evenly spaced, as the rows of each unbroken piece in order."""
        self._shoot(np.linspace(-1.0, 1.0, _SURVEY + 2)[1:-1], explore=1)
        progress(0.4)
        for _ in range(3):
            self._look_into_jumps()
            pieces = self._pieces()
            progress(0.6)
            places = self._even_places(pieces, size)
            inner = np.concatenate(places)
            found = self._shoot(inner)
            if (np.abs(self._place(found) - inner) < _NARROWEST / 2.0).all():
                break
        filled = np.split(found, np.cumsum([len(piece) for piece in places])[:-1])
        return self._finish(pieces, filled, size)

    def _scaled(self, rows: Rows) -> Array:
        return self._frame.scaled(self._pool.values[rows])

    def _place(self, rows: Rows) -> Array:
        return -np.diff(self._scaled(rows))[:, 0]

    def _front(self) -> Rows:
        front = self._pool.front(self._frame)
        return front[np.argsort(self._place(front))]

    def _shoot(self, places: Array, explore: int = 0) -> Rows:
        self._rays += places.tolist()
        rays = [self._frame.ray(np.array([1.0 + place, 1.0 - place]) / 2.0) for place in places]
        return self._pool.solve(rays, explore=explore)

    def _gaps(self, front: Rows) -> Rows:
        """The positions in `front` after which a ray has passed without meeting a design."""
        places, rays = self._place(front), np.array(self._rays)
        after = np.clip(np.searchsorted(places, rays), 1, len(front) - 1)
        missed = (rays > places[after - 1] + _MISS) & (rays < places[after] - _MISS)
        return np.unique(after[missed]) - 1

    def _look_into_jumps(self) -> None:
        """Close in on each spot where the best design changes its box, or changes abruptly."""
        problem = self._pool.problem
        for _ in range(3):
            front = self._front()
            places, x = self._place(front), self._pool.x[front]
            change = (np.abs(np.diff(x, axis=0)) / problem.width).max(axis=1)
            inside = np.array([box.holds(x) for box in problem.boxes])
            change[~(inside[:, 1:] & inside[:, :-1]).any(axis=0)] = 1.0
            jump = np.where(np.diff(places) > _NARROWEST, change, 0.0)
            jump[self._gaps(front)] = 0.0
            worst = [at for at in np.argsort(-jump)[:8] if jump[at] > _JUMP]
            if not worst:
                return
            between = [np.linspace(places[at], places[at + 1], 5)[1:-1] for at in worst]
            self._shoot(np.concatenate(between))

    def _pieces(self) -> list[Rows]:
        """The front, cut at each gap that has exact edges and provably nothing between them."""
        broken: list[float] = []
        for _ in range(4):
            front = self._front()
            gaps = self._gaps(front)
            left, right = front[gaps], front[gaps + 1]
            goals = [self._frame.least(0, caps) for caps in self._scaled(left) - _PAST]
            goals += [self._frame.least(1, caps) for caps in self._scaled(right) - _PAST]
            found = self._pool.solve(goals).reshape(2, -1)
            start, end = self._place(left), self._place(right)
            onward = np.where(found[0] >= 0, self._place(found[0]), end)
            back = np.where(found[1] >= 0, self._place(found[1]), start)
            # A step past one edge lands on the other, or beyond it, if the gap is empty.
            empty = (onward > end - _MISS) & (back < start + _MISS)
            broken = ((start + end) / 2.0)[empty & (end - start > _NARROWEST / 2.0)].tolist()
            crept = (onward < start + 10.0 * _MISS) & (back > end - 10.0 * _MISS)
            if (empty | crept).all():
                break
        front = self._front()
        cuts = np.unique(np.searchsorted(self._place(front), broken))
        return [piece for piece in np.split(front, cuts) if len(piece)]

    def _even_places(self, pieces: list[Rows], size: int) -> list[Array]:
        """Where the designs between the edges of each piece go, equally far apart."""
        distances = [
            np.append(0.0, np.linalg.norm(np.diff(self._scaled(piece), axis=0), axis=1).cumsum())
            for piece in pieces
        ]
        lengths = np.array([distance[-1] for distance in distances])
        steps = (lengths > _MISS).astype(int)
        for _ in range(size - len(pieces) - steps.sum() if steps.any() else 0):
            steps[np.argmax(lengths / np.maximum(steps, 1) * (steps > 0))] += 1
        return [
            np.interp(np.linspace(0.0, distance[-1], count + 1)[1:-1], distance, self._place(piece))
            for piece, distance, count in zip(pieces, distances, steps, strict=True)
        ]

    def _finish(self, pieces: list[Rows], filled: list[Rows], size: int) -> list[Rows]:
        """Each piece's edges and the designs between them, in order and without repeats."""
        rows: list[int] = []
        for number, (piece, inner) in enumerate(zip(pieces, filled, strict=True)):
            lone = np.ptp(self._place(piece)) <= _MISS
            edges = [piece[-1 if number else 0]] if lone else [piece[0], piece[-1]]
            rows += [*edges, *inner]
        kept = np.unique(rows)
        kept = kept[np.argsort(self._place(kept))]
        kept = kept[np.append(True, np.diff(self._place(kept)) > SAME)]
        if len(kept) > size:
            kept = kept[np.sort(spread(self._scaled(kept), size, keep=[0, len(kept) - 1]))]
        cuts = [self._place(np.array([a[-1], b[0]])).mean() for a, b in pairwise(pieces)]
        return [
            piece
            for piece in np.split(kept, np.searchsorted(self._place(kept), cuts))
            if len(piece)
        ]
