"""Plane cuts through triangles, and where straight lines meet them.

None of this depends on the way a triangle faces, or on its being joined to its neighbours. The
work grows in proportion to the number of triangles.
"""

from collections.abc import Iterator

import numpy as np

from optimizer.arrays import Array, array


def sections(triangles: Array, stations: Array) -> Iterator[Array]:
    """The cut at each x, by segment, end, and y and z."""
    order = np.argsort(triangles[..., 0], axis=1)
    ordered = np.take_along_axis(triangles, order[..., None], axis=1)
    first, last = ordered[:, 0, 0].copy(), ordered[:, 2, 0].copy()
    for x in stations:
        a, b, c = ordered[np.flatnonzero((first <= x) & (x < last))].swapaxes(0, 1)
        before = x < b[:, :1]
        short = _at(x, np.where(before, a, b), np.where(before, b, c))
        yield np.stack([_at(x, a, c), short], axis=1)


def reach(section: Array, heights: Array) -> Array:
    """The least and the greatest y of a section at rising `heights`. NaN where it has none."""
    (y, z), (dy, dz) = section[:, 0].T, (section[:, 1] - section[:, 0]).T
    start, stop = np.searchsorted(heights, np.sort(section[..., 1], axis=1).T)
    counts = stop - start
    segment = np.repeat(np.arange(len(section)), counts)
    level = np.arange(counts.sum()) + (stop - np.cumsum(counts))[segment]
    met = y[segment] + dy[segment] * (heights[level] - z[segment]) / dz[segment]
    found = np.full((2, heights.size), np.nan)
    np.fmin.at(found[0], level, met)
    np.fmax.at(found[1], level, met)
    return found


def view(triangles: Array, stations: Array, heights: Array) -> Array:
    """The `reach` of each station: the least and the greatest y, by station and height."""
    return np.stack([reach(section, heights) for section in sections(triangles, stations)], axis=1)


def middles(values: Array, count: int) -> Array:
    """The middles of so many equal parts of the span of `values`."""
    return array(values.min() + np.ptp(values) * (np.arange(count) + 0.5) / count)


def _at(x: float, start: Array, end: Array) -> Array:
    share = (x - start[:, :1]) / (end[:, :1] - start[:, :1])
    return array(start[:, 1:] + share * (end[:, 1:] - start[:, 1:]))
