"""A table of offsets, and the fair surface that passes through it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from scipy.interpolate import PPoly

from optimizer.arrays import Array, Mask, array

STEP = 1e-6
"""Where a hull has a step, two stations or waterlines lie this share of their span apart."""


def fair_curve(at: Array, values: Array, axis: int = 0, *, inside: Mask | bool = False) -> PPoly:
    """A cubic through `values` that never overshoots them, and is exact for a parabola.

    The slopes are those of Simpson's parabolas, limited as by Hyman (1983). Where it meets a run
    of zeros, which is the edge of the hull, it has a corner. scipy's PCHIP does not reproduce a
    parabola, and its other splines ripple beside a flat side or a bilge. A zero that is `inside`
    the hull, such as the flare of a wall side, makes no corner.
    """
    rows = np.moveaxis(values, axis, 0)
    gaps = np.diff(at).reshape(-1, *[1] * (rows.ndim - 1))
    chords = np.diff(rows, axis=0) / gaps
    before, after = np.concatenate([chords[:1], chords]), np.concatenate([chords, chords[-1:]])
    slopes = np.gradient(rows, at, axis=0, edge_order=2 if at.size > 2 else 1)
    slopes = _limited(slopes, before, after)
    edge = np.moveaxis((values == 0.0) & ~np.asarray(inside), axis, 0) & (before * after == 0.0)
    start = np.where(edge[:-1], _limited(2.0 * chords - slopes[1:], chords, chords), slopes[:-1])
    end = np.where(edge[1:], _limited(2.0 * chords - slopes[:-1], chords, chords), slopes[1:])
    cubic = (start + end - 2.0 * chords) / gaps**2
    square = (3.0 * chords - 2.0 * start - end) / gaps
    powers = np.stack([cubic, square, start, rows[:-1]])
    return PPoly(np.moveaxis(powers, (0, 1), (axis, axis + 1)), at, axis=axis)


def _limited(slopes: Array, before: Array, after: Array) -> Array:
    """The slopes, limited so that a cubic stays monotone along the chords on each side."""
    low = 3.0 * np.minimum(np.maximum(before, after), 0.0)
    return array(np.clip(slopes, low, 3.0 * np.maximum(np.minimum(before, after), 0.0)))


@dataclass(frozen=True, eq=False)
class Offsets:
    """Half-breadths in metres, a row for each station `x` and a column for each waterline `z`.

    x rises forward and z up from the keel, at any spacing. Zero is outside the hull.
    """

    x: Array
    z: Array
    half_breadth: Array

    @property
    def sides(self) -> "Offsets":
        """The table through which the surface is faired."""
        return self

    @property
    def keel(self) -> float:
        """The height of the hull's lowest point."""
        lowest = int(np.argmax(self.half_breadth.any(axis=0)))
        return float(max(self.z[max(lowest - 1, 0)], self.bottom(self.x).min()))

    def bottom(self, x: Array) -> Array:
        """The height below which there is no hull."""
        return np.full_like(x, self.z[0])

    def emergences(self, _draught: float) -> Array:
        """A station just on each side of every place where the bottom leaves the water."""
        return np.empty(0)

    def stations(self, draught: float) -> Array:
        """The stations between which the hull below `draught` is smooth."""
        return np.union1d(self.sides.x, self.emergences(draught))

    def over_bottom(self, height: float) -> Array:
        """The first and the last x at which the bottom is no higher than this."""
        x = self.stations(height)
        bottom = self.bottom(x)
        return array(x[bottom <= max(height, bottom.min())][[0, -1]])

    def at(self, x: Array, z: Array) -> Self:
        """The fair surface at other stations and waterlines, which lie within the table."""
        return type(self)(x, z, self._denoised(fair_curve(self.x, self.sections(z))(x)))

    def sections(self, z: Array) -> Array:
        """The half-breadths of each station at other waterlines."""
        return self._denoised(self.section_curves(z))

    @cached_property
    def section_curves(self) -> PPoly:
        """The half-breadths of all stations against height."""
        return fair_curve(self.z, self.half_breadth, axis=1)

    def _denoised(self, breadth: Array) -> Array:
        """The half-breadths, with the rounding noise outside the hull set to zero."""
        return np.where(breadth > 1e-12 * self.half_breadth.max(), breadth, 0.0)

    def levels(self, draught: float) -> Array:
        """The waterlines below `draught`, and then `draught` itself."""
        return np.append(self.z[self.z < draught - 1e-9 * (draught - self.z[0])], draught)

    def immersed(self, draught: float, *, stations: int, waterlines: int) -> Self:
        """The hull below `draught` without its dry ends, in at least the given intervals."""
        x, levels = self.stations(draught), self.sides.levels(draught)
        wet = np.flatnonzero(self.at(x, levels).half_breadth.any(axis=1))
        span = x[max(wet[0] - 1, 0) : wet[-1] + 2]
        return self.at(divided(span, stations), divided(levels, waterlines))


@dataclass(frozen=True, eq=False)
class RisingOffsets(Offsets):
    """A hull whose bottom is not level, such as one with a rocker, a rake or a counter.

    Waterlines cannot be faired across the edge of such a bottom, where they end with breadth. So
    the hull is the part of a `body` that lies above a `profile`, and the table is a sample of it.
    """

    body: Offsets
    """The hull with its sides carried down below the bottom."""
    profile: PPoly
    """The height of the bottom against x."""

    @property
    def sides(self) -> Offsets:
        return self.body

    def bottom(self, x: Array) -> Array:
        return array(self.profile(x) - 1e-9 * np.ptp(self.body.z))

    def emergences(self, draught: float) -> Array:
        x, roots = self.body.x, self.profile.solve(draught, extrapolate=False)
        steps = roots[np.isfinite(roots), None] + STEP * np.ptp(x) * array([-0.1, 0.1])
        return array(np.clip(steps, x[0], x[-1]).ravel())

    def at(self, x: Array, z: Array) -> Self:
        breadth = self.body.at(x, z).half_breadth * (z >= self.bottom(x)[:, None])
        return replace(self, x=x, z=z, half_breadth=breadth)

    def sections(self, z: Array) -> Array:
        return self.at(self.x, z).half_breadth


def divided(knots: Array, intervals: int) -> Array:
    """The knots, with each gap cut into equal parts no longer than the span over `intervals`."""
    parts = np.ceil(np.diff(knots) / np.ptp(knots) * intervals - 1e-6).clip(min=1).astype(int)
    cuts = zip(knots[:-1], knots[1:], parts, strict=True)
    return array(np.concatenate([*(np.linspace(*cut, endpoint=False) for cut in cuts), knots[-1:]]))
