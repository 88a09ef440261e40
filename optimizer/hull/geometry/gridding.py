"""A grid of offsets from loose points, as tables of real hulls give them."""

from itertools import pairwise
from typing import TypeAlias

import numpy as np
from scipy.interpolate import PPoly

from optimizer.arrays import Array, array
from optimizer.errors import InputError
from optimizer.hull.geometry.offsets import STEP, Offsets, RisingOffsets, divided, fair_curve

_MOST_LINES = 500
"""A table with more distinct stations or waterlines is faired onto this many."""
_LOFT_STATIONS, _LOFT_WATERLINES = 100, 60
"""A hull whose bottom rises is lofted onto at least these intervals."""

_Curve: TypeAlias = tuple[Array, Array]
"""The places along a station or a waterline, and its half-breadths there."""


def gridded(x: Array, z: Array, half_breadth: Array) -> tuple[Offsets, float]:
    """The offsets, and the height up to which they describe the hull.

    The points lie on stations, each with heights of its own, or else on waterlines. There is no
    hull below a station's lowest point or beyond a waterline's ends. A hull that closes at the
    top is described to any height. The bottom is faired through the lowest points.
    """
    x, z = np.round(x, 9), np.round(z, 9)
    for name, values in (("x_m", x), ("z_m", z)):
        if np.unique(values).size < 2:
            raise InputError(f"{name} has one value only. A hull needs two or more.")
    if not half_breadth.any():
        raise InputError("half_breadth_m is zero everywhere.")
    if _single_points(x).size == 0:
        stations, curves = _curves(x, z, half_breadth, ("x_m", "z_m"))
        levels, breadth = _resampled(curves, hold=True)
        height = array([at[-1] for at, _ in curves])[breadth[:, -1] > 0.0].min(initial=np.inf)
        return _lofted(Offsets(stations, levels, breadth), curves), float(height)
    if _single_points(z).size == 0:
        levels, curves = _curves(z, x, half_breadth, ("z_m", "x_m"))
        stations, breadth = _resampled(curves, hold=False)
        height = levels[-1] if breadth[-1].any() else np.inf
        return _overhung(Offsets(stations, levels, breadth.T), curves), height
    raise InputError(
        f"x_m = {_single_points(x)[0]:g} has one point only. Give every station two or more "
        "points at exactly the same x_m."
    )


def _single_points(places: Array) -> Array:
    """The inner places that have one point only. At its ends a hull may close in a point."""
    values, counts = np.unique(places, return_counts=True)
    return array(values[1:-1][counts[1:-1] == 1])


def _curves(
    place: Array, along: Array, breadth: Array, names: tuple[str, str]
) -> tuple[Array, list[_Curve]]:
    """The places, and the curve at each."""
    order = np.lexsort((breadth, along, place))
    places, starts = np.unique(place[order], return_index=True)
    curves = [
        _curve(along[part], breadth[part], f"{names[0]} = {at:g}, {names[1]}")
        for at, part in zip(places, np.split(order, starts[1:]), strict=True)
    ]
    kept = np.isin(places, _thinned(places))
    return places[kept], [curves[at] for at in np.flatnonzero(kept)]


def _curve(along: Array, breadth: Array, where: str) -> _Curve:
    """The sorted points without repeats. A flat end, such as the bottom, keeps its widest point."""
    first = int(np.argmax(breadth > 0.0))
    # Zeros that end in a step lie outside the hull, which begins at the step.
    if first and along[first] - along[first - 1] <= 4.0 * STEP * np.ptp(along):
        along, breadth = along[first:], breadth[first:]
    last = np.append(np.diff(along) > 0.0, True)
    inner = (along > along[0]) & (along < along[-1])
    clash = np.flatnonzero(~last & inner & (np.diff(breadth, append=0.0) > 0.0))
    if clash.size:
        first = clash[0]
        raise InputError(
            f"{where} = {along[first]:g} has two values of half_breadth_m, "
            f"{breadth[first]:g} and {breadth[first + 1]:g}."
        )
    return along[last], breadth[last]


def _resampled(curves: list[_Curve], *, hold: bool) -> tuple[Array, Array]:
    """The knots that the curves share, and a row of half-breadths for each curve.

    With `hold`, a curve keeps its last breadth beyond its end.
    """
    knots = _knots(curves)
    # A curve that starts or stops with some breadth has a step there, not a slope to the next knot.
    gap = STEP * np.ptp(knots)
    steps = []
    for at, y in curves:
        if y[0] > 0.0 and at[0] > knots[0]:
            steps += [at[0] - gap, at[0]]
        if not hold and y[-1] > 0.0 and at[-1] < knots[-1]:
            steps += [at[-1], at[-1] + gap]
    knots = np.unique(np.clip(np.append(knots, steps), knots[0], knots[-1]))
    inside = [(knots >= at[0]) & (hold | (knots <= at[-1])) for at, _ in curves]
    return knots, np.where(inside, [_breadths(curve, knots) for curve in curves], 0.0)


def _breadths(curve: _Curve, places: Array) -> Array:
    """The fair curve at `places`. Beyond its ends it keeps their breadth."""
    at, y = curve
    if at.size == 1:
        return np.full_like(places, y[0])
    fair = fair_curve(at, y)(np.clip(places, at[0], at[-1]))
    return np.where(places >= at[-1], y[-1], np.maximum(fair, 0.0))


def _lofted(table: Offsets, sections: list[_Curve]) -> Offsets:
    """The `table` with a fair bottom, if its `sections` start at different heights.

    Between two stations the bottom follows the profile, and points at the same share of the
    height from the bottom to the top are joined. So a section keeps its shape as it rises.
    """
    feet, solid = array([at[0] for at, _ in sections]), table.half_breadth.any(axis=1)
    # A station without breadth cannot draw the bottom down.
    feet = np.where(solid, feet, np.maximum(feet, np.interp(table.x, table.x[solid], feet[solid])))
    if not np.ptp(feet):
        return table
    profile, top = _profile(table.x, feet), table.z[-1]
    x = divided(table.x, _LOFT_STATIONS)
    z = divided(_knots(sections), _LOFT_WATERLINES)
    bottom, rows = profile(x), np.empty((x.size, z.size))
    rows[np.isin(x, table.x)] = [_breadths(section, z) for section in sections]
    for at, (aft, fore) in enumerate(pairwise(table.x)):
        between = np.flatnonzero((x > aft) & (x < fore))
        if between.size:
            near = range(max(at - 1, 0), min(at + 3, len(sections)))
            room = np.maximum(top - bottom[between, None], STEP * top)
            down = np.minimum((top - z) / room, 1.0)
            breadths = array([_breadths(sections[n], top - down * (top - feet[n])) for n in near])
            rows[between] = fair_curve(table.x[near], breadths)(x[between]).diagonal().T
    body = Offsets(x, z, _carried_down(x, np.maximum(rows, 0.0), z >= bottom[:, None] - 1e-9))
    return RisingOffsets(table.x, table.z, table.half_breadth, body, profile)


def _carried_down(x: Array, breadth: Array, inside: np.ndarray) -> Array:
    """Below the bottom a waterline is no wider than where it left the hull, as behind a skeg."""
    breadth = breadth.copy()
    for row, within in zip(breadth.T, inside.T, strict=True):
        if within.any():
            np.minimum(row, np.interp(x, x[within], row[within]), out=row)
    return breadth


def _overhung(table: Offsets, waterlines: list[_Curve]) -> Offsets:
    """The `table` with a fair bottom, if its `waterlines` end with breadth and grow upwards."""
    aft, fore = array([at[[0, -1]] for at, _ in waterlines]).T
    inner = [
        y[end] for at, y in waterlines for end in (0, -1) if table.x[0] < at[end] < table.x[-1]
    ]
    if not any(inner) or (np.diff(aft) > 0.0).any() or (np.diff(fore) < 0.0).any():
        return table
    ends, lowest = np.unique(np.column_stack([aft, fore]), return_index=True)
    x, z = _knots(waterlines), divided(table.z, _LOFT_WATERLINES)
    body = Offsets(x, table.z, array([_breadths(waterline, x) for waterline in waterlines]).T)
    profile = _profile(ends, table.z[lowest // 2])
    return RisingOffsets(
        table.x, table.z, table.half_breadth, body.at(divided(x, _LOFT_STATIONS), z), profile
    )


def _profile(x: Array, heights: Array) -> PPoly:
    """A fair curve that may have a corner at each end of a level stretch, as a rake has."""
    level = np.diff(heights) == 0.0
    corners = [0, *np.flatnonzero(np.diff(level)) + 1, level.size]
    parts = (fair_curve(x[a : b + 1], heights[a : b + 1]).c for a, b in pairwise(corners))
    return PPoly(np.hstack(list(parts)), x)


def _knots(curves: list[_Curve]) -> Array:
    return _thinned(np.unique(np.concatenate([at for at, _ in curves])))


def _thinned(knots: Array) -> Array:
    count = min(knots.size, _MOST_LINES)
    return array(knots[np.rint(np.linspace(0, knots.size - 1, count)).astype(int)])
