"""A hull as triangles, whose corners run anticlockwise seen from the water."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import numpy.typing as npt

from optimizer.arrays import Array, array
from optimizer.hull.geometry.tabulated import AnyForm

Indices: TypeAlias = npt.NDArray[np.intp]
MIRROR = array([1.0, -1.0, 1.0])


@dataclass(frozen=True, eq=False)
class Mesh:
    """Vertices as x, y to port and z in m, and the indices of three of them for each face."""

    vertices: Array
    faces: Indices

    @property
    def triangles(self) -> Array:
        """The coordinates of the faces, indexed by face, corner and axis."""
        return self.vertices[self.faces]


def triangulated(*grids: Array) -> Mesh:
    """Grids of points, by row, column and axis, as one surface.

    A grid faces the side from which its rows rise and its columns run to the left. Points that
    coincide become one, and faces without area or in the centre plane are left out.
    """
    corners = []
    for grid in grids:
        a, b, c, d = grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]
        shorter = np.linalg.norm(a - c, axis=-1) <= np.linalg.norm(b - d, axis=-1) * (1 + 1e-9)
        split = shorter[..., None]
        for face in ((a, b, np.where(split, c, d)), (np.where(split, a, b), c, d)):
            corners.append(np.stack(face, axis=-2).reshape(-1, 3))
    points = np.concatenate(corners)
    step = 1e-9 * np.ptp(points)
    # An STL file has single precision, in which more points coincide.
    places = np.rint(array(points.astype(np.float32)) / step).astype(np.int64)
    _, first, inverse = np.unique(places, axis=0, return_index=True, return_inverse=True)
    vertices, faces = points[first], inverse.reshape(-1, 3)
    distinct = (faces != np.roll(faces, 1, axis=1)).all(axis=1)
    return Mesh(vertices, faces[distinct & (np.abs(vertices[faces, 1]) > step).any(axis=1)])


def closed_mesh(form: AnyForm, *, detail: int = 12) -> Mesh:
    """A closed solid of both sides of the hull, with its bottom, transom and decks."""
    brief, along = form.brief, _along(5 * detail, 2, 4 * detail)
    step = int(np.abs(along - form.forecastle).argmin())
    along[step] = form.forecastle
    above = np.linspace(brief.draught, brief.depth, detail + 1)[1:]
    side = form.side(along, np.append(_levels(form, 6 * detail), above))
    port = [
        side,
        _inwards(side[0], 1)[::-1],
        *_flat_ends(side, 1),
        _inwards(side[-1, : step + 1], 1),
    ]
    if step < len(along) - 1:
        raised = form.side(along[step:], np.linspace(brief.depth, brief.top, 3))
        port += [raised, _flat_ends(raised, 1)[0], _inwards(raised[-1], 1)]
    return triangulated(*port, *(grid[::-1] * MIRROR for grid in port))


def wetted_panels(form: AnyForm, *, detail: int = 5) -> Array:
    """The port side below the waterline as triangles, with z measured up from the waterline."""
    middle = max(1, round(5 * detail * np.ptp(form.middle) / form.brief.length_pp))
    side = form.side(_along(3 * detail, middle, 2 * detail), _levels(form, 2 * detail))
    bottom = _inwards(side[0], detail)[::-1]
    ends = _flat_ends(side, max(1, detail // 2))
    return triangulated(side, bottom, *ends).triangles - array([0.0, 0.0, form.brief.draught])


def _levels(form: AnyForm, count: int) -> Array:
    """Waterlines up to the draught, crowded into the bilge, with one at the transom's foot."""
    draught, foot = form.brief.draught, form.transom_foot
    share = np.linspace(0.0, 1.0, count + 1)
    levels = draught * share**2 * (1.0 + 1.3 * (1.0 - share) * share)
    nearest = int(np.argmin(np.abs(levels - foot)))
    if nearest < count:
        levels[nearest] = foot
    return array(levels)


def _along(*counts: int) -> Array:
    """Places along the side, with so many intervals in the run, the middle and the entrance."""
    return array(np.interp(np.arange(sum(counts) + 1), np.cumsum([0, *counts]), range(4)))


def _flat_ends(side: Array, count: int) -> tuple[Array, Array]:
    """The grids of the transom and of a flat bow. They have no area where a hull ends in a line."""
    aft, fore = _inwards(side[:, 0], count)[::-1], _inwards(side[:, -1], count)
    return aft.swapaxes(0, 1), fore.swapaxes(0, 1)


def _inwards(edge: Array, count: int) -> Array:
    """A flat grid from a row of points in to the centre plane, finest at the edge."""
    shares = 1.0 - np.linspace(0.0, 1.0, count + 1) ** 1.5
    return array([edge * array([1.0, share, 1.0]) for share in shares])
