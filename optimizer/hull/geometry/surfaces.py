"""A hull as B-spline patches that close it, each facing the water."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.interpolate import make_interp_spline

from optimizer.arrays import Array, array
from optimizer.hull.geometry.form import ALONG, DEGREE, Form, clamped
from optimizer.hull.geometry.mesh import MIRROR
from optimizer.hull.geometry.tabulated import AnyForm

_STRAIGHT = array([0.0, 0.0, 1.0, 1.0])
_PARTS = ("run", "middle", "entrance")
_SPANS_OF_A_TABLE = 48


@dataclass(frozen=True, eq=False)
class Patch:
    """A polynomial B-spline surface. Its normal is the first direction crossed with the second."""

    name: str
    knots: tuple[Array, Array]
    control: Array
    """By the first direction, the second, and x, y to port and z in metres."""

    @property
    def degrees(self) -> tuple[int, int]:
        first, second = (len(self.knots[at]) - self.control.shape[at] - 1 for at in (0, 1))
        return first, second


def patches(form: AnyForm) -> list[Patch]:
    """Those of a `Form` are its own surface, and those of a table are faired close to it."""
    brief, found = form.brief, []
    levels = sorted({0.0, min(form.transom_foot, brief.depth), brief.depth})
    for start, stop in pairwise(sorted({0.0, 1.0, 2.0, 3.0, form.forecastle})):
        heights = [*levels, brief.top] if start >= form.forecastle else levels
        stack = [_side(form, (start, stop), span) for span in pairwise(heights)]
        found += [*stack, *map(_mirrored, stack)]
        found += _across("bottom", stack[0].knots[1], stack[0].control[0], -1)
        found += _across("deck", stack[-1].knots[1], stack[-1].control[-1], 1)
        for side in stack if start == 0.0 else stack[-1:] * (start == form.forecastle):
            found += _across(
                "bulkhead" if start else "transom", side.knots[0], side.control[:, 0], 1
            )
        for side in stack * (stop == 3.0):
            found += _across("bow", side.knots[0], side.control[:, -1], -1)
    return found


def _side(form: AnyForm, along: tuple[float, float], heights: tuple[float, float]) -> Patch:
    part = int(along[0])
    if isinstance(form, Form):
        breaks = (form.entrance if part == 2 else form.run).knots, part + ALONG * (part != 1)
    else:
        even = np.linspace(0.0, 1.0, _SPANS_OF_A_TABLE + 1)
        breaks = np.sqrt(form.brief.depth) * even, part + even
    first, second = _within(breaks[0], *np.sqrt(heights)), _within(breaks[1], *along)
    rows, columns = map(_greville, (first, second))
    points = form.side(columns, rows**2)
    if isinstance(form, Form):
        points = make_interp_spline(rows, points, DEGREE, first).c
        points = make_interp_spline(columns, points, DEGREE, second, axis=1).c.swapaxes(0, 1)
    return Patch(_PARTS[part], (first, second), array(points))


def _greville(knots: Array) -> Array:
    """The parameter that each control point stands for."""
    return array(np.clip(sliding_window_view(knots[1:-1], DEGREE).mean(axis=1), *knots[[0, -1]]))


def _within(breaks: Array, low: float, high: float) -> Array:
    inner = breaks[(breaks > low + 1e-9) & (breaks < high - 1e-9)]
    return clamped(array([low, *inner, high]))


def _mirrored(patch: Patch) -> Patch:
    first, second = patch.knots
    turned = second[0] + second[-1] - second[::-1]
    return replace(patch, knots=(first, turned), control=patch.control[:, ::-1] * MIRROR)


def _across(name: str, knots: Array, edge: Array, facing: int) -> Iterator[Patch]:
    """The ruled surface from an edge of the port side to its mirror image, if it has breadth."""
    if np.abs(edge[:, 1]).max() > 1e-7 * np.abs(edge).max():
        yield Patch(name, (knots, _STRAIGHT), np.stack([edge * MIRROR, edge][::facing], axis=1))
