"""A mesh as points on stations: at each height, the farthest from the centre plane."""

import numpy as np

from optimizer.arrays import Array, array
from optimizer.errors import InputError
from optimizer.files.meshes.axes import in_ship_axes
from optimizer.files.meshes.cuts import middles, reach, sections, view
from optimizer.files.meshes.formats import Surface
from optimizer.files.offsets.points import AXES, Points

_STATIONS, _WATERLINES = 300, 200
_MOST_CORNERS = 60
"""A mesh with no more distinct x or z than this is cut at each of them too."""
_BESIDE = 1e-5
"""A face that lies in a cut is cut this share of the hull's length or height to each side."""
_ROUGH = 5e-4
"""A bottom that is level within this share of the depth is flat."""
_DECK_SLOPE = 5.0
"""A section that narrows by more than this in a unit of height has reached its deck."""
_LARGEST_HOLE, _MOST_HOLLOW = 0.1, 0.005
"""Shares of the depth and of the volume."""


def mesh_points(surface: Surface) -> Points:
    """The offsets in metres, with z above the lowest point and no higher than the deck."""
    surface, found, usual = in_ship_axes(surface)
    notes = [] if usual else [found]
    keel = float(surface.triangles[..., 2].min())
    triangles, edges = (part - [0.0, 0.0, keel] for part in (surface.triangles, surface.free_edges))
    top = float(triangles[..., 2].max())
    depth = _deck(triangles)
    _refuse_hollow(triangles, depth or top, is_open=bool(edges.size))

    x, cut_at = _places(triangles, 0, float(triangles[..., 0].max()), _STATIONS)
    z, probes = _places(triangles, 2, depth or top, _WATERLINES)
    points, half_beam = [], float(triangles[..., 1].max())
    for station, section in zip(x, sections(triangles, cut_at), strict=True):
        # A cut that grazes an end has gaps that are no holes.
        may_leak = edges.size and min(station - x[0], x[-1] - station) > 1e-3 * np.ptp(x)
        low, high = _holes(section, half_beam).clip(max=z[-1]) if may_leak else np.empty((2, 0))
        if (hole := (high - low).max(initial=0.0)) > _LARGEST_HOLE * z[-1]:
            raise InputError(
                f"the mesh is open: its side has a hole {hole:.3g} m high at x = {station:.4g} m. "
                "Close it, and export the hull again."
            )
        whole = ~((probes[:, None] >= low) & (probes[:, None] < high)).any(axis=1)
        heights, breadths = _station(section, z[whole], probes[whole])
        breadths[-1] *= bool(depth)
        points.append([np.full_like(heights, station), heights, breadths])

    if edges.size:
        at = edges[np.argmin(edges[..., 2].mean(axis=1))].mean(axis=0)
        notes.append(
            f"the mesh is open, at its lowest near x = {at[0]:.4g} m and z = {at[2]:.4g} m. It is "
            "closed flat from side to side, and a hole in a side is faired over."
        )
    if surface.inside_out:
        notes.append("the mesh is inside out, wholly or in part. Its outer surface is taken.")
    if depth and depth < 0.99 * top:
        notes.append(f"what stands above the deck amidships, at z = {depth:.4g} m, is left out.")
    if abs(keel) > 1e-3 * top:
        notes.append(f"the lowest point is at a height of {keel:.5g} m. Draughts are from it.")
    afloat = 0.1 * top < -keel <= z[-1] * (1.0 + _BESIDE)
    return Points(
        dict(zip(AXES, np.hstack(points), strict=True)),
        dict.fromkeys(AXES, "m"),
        draught=min(-keel, z[-1]) if afloat else None,
        notes=notes,
        reading=found if usual else "",
    )


def _half_breadths(sides: Array) -> Array:
    """From the least and the greatest y: their mean, or the farther where a side is missing."""
    near, far = np.sort(np.abs(sides), axis=0)
    return array(np.where(sides[0] * sides[1] < 0.0, 0.5 * (near + far), far))


def _deck(triangles: Array) -> float | None:
    """The height of the lowest deck edge in the middle half. None for a body with a round top."""
    x, z = triangles[..., 0], triangles[..., 2]
    heights, probes = _places(triangles, 2, float(z.max()), 400)
    decks = []
    for y in np.nan_to_num(_half_breadths(view(triangles, middles(x, 40)[10:30], probes))):
        steep = np.append(-np.diff(y) > _DECK_SLOPE * np.diff(probes), True)
        edge = np.flatnonzero((y > 0.5 * y.max()) & ~np.append(False, steep[:-1]))
        if edge.size and steep[edge[-1]]:
            decks.append(heights[edge[-1]])
    # It is rounded to the digits that an STL file holds.
    return float(f"{min(decks):.7g}") if len(decks) > 10 else None


def _refuse_hollow(triangles: Array, depth: float, *, is_open: bool) -> None:
    """Offsets fill all between the sides, so there must be no water between them."""
    x, z = middles(triangles[..., 0], 60), middles(array([0.0, depth]), 60)
    breadth = np.nan_to_num(_half_breadths(view(triangles, x, z)))
    y, turned = middles(array([0.0, breadth.max()]), 40), triangles[..., [0, 2, 1]]
    starboard, port = np.split(view(turned, x, np.append(-y[::-1], y))[0], 2, axis=1)
    bottom = np.fmin(port, starboard[:, ::-1])
    if is_open:  # Water that is seen through a hole in a side is no tunnel.
        bottom = np.fmin.accumulate(bottom, axis=1)
    filled = y < breadth[..., None]
    hollow = filled & ~(z[:, None] >= bottom[:, None] - 0.01 * depth)
    if hollow.sum() > _MOST_HOLLOW * filled.sum():
        at = x[np.argmax(hollow.sum(axis=(1, 2)))]
        cause = "is open at the bottom, or has" if is_open else "has"
        raise InputError(
            f"the mesh {cause} a tunnel, twin skegs or two hulls, as at x = {at:.4g} m. Offsets "
            "describe only one hull that is solid from side to side."
        )


def _places(triangles: Array, axis: int, end: float, count: int) -> tuple[Array, Array]:
    """Stations or waterlines up to `end`, and the places just beside them at which to cut.

    Half of them are evenly spaced, and half lie where the sections change most. Stations also
    crowd where the hull is narrow, at the stem and the sternpost, to find each waterline's ends.
    """
    along = triangles[..., axis]
    low, high, start = along.min(axis=1), along.max(axis=1), float(along.min())
    gap = _BESIDE * (end - start)
    edges = np.diff(triangles, axis=1)
    facing = np.abs(np.cross(edges[:, 0], edges[:, 1])[:, axis])
    flat = high - low < gap

    bins = np.linspace(start, end, 20 * count + 1)
    first, last = (
        np.clip((at - start) / (bins[1] - start), 0, bins.size - 1).astype(int)
        for at in (low, high)
    )
    out = np.abs(triangles[..., 1]).mean(axis=1)
    weight = facing / (out + 0.02 * out.max()) if axis == 0 else facing
    share = np.where(flat, 0.0, weight) / (last - first + 1)
    starts, stops = (np.bincount(at, share, bins.size + 1) for at in (first, last + 1))
    change = np.cumsum(starts - stops)[:-2].clip(min=0.0)
    measure = np.append(0.0, np.cumsum(change + (change.mean() or 1.0)))
    even = np.linspace(0.0, measure[-1], count + 1)
    spread = bins[np.unique(np.searchsorted(measure, even))]

    faces, which = np.unique(np.round(low[flat], 9), return_inverse=True)
    steps = faces[np.bincount(which, facing[flat]) > 1e-3 * facing.sum()]
    corners = np.unique(np.round(along, 9))
    fixed = np.union1d(steps, corners if corners.size <= _MOST_CORNERS else [])
    fixed = fixed[(fixed > start + 4.0 * gap) & (fixed < end - 4.0 * gap)]
    spread = spread[np.abs(spread[:, None] - fixed).min(axis=1, initial=np.inf) > 4.0 * gap]
    steps = np.intersect1d(fixed, steps)
    places = np.concatenate([spread, fixed, steps + 0.1 * gap])
    cuts = np.concatenate([spread, fixed - gap * np.isin(fixed, steps), steps + gap])
    return np.sort(places), np.clip(np.sort(cuts), start + gap, end - gap)


def _holes(section: Array, half_beam: float) -> Array:
    """The lower and upper ends of each stretch of height in which a section has neither side.

    It is no hole where the section closes on the centre plane at both ends, as above a bulb.
    """
    y, (low, high) = section[..., 0], np.sort(section[..., 1], axis=1).T
    order, slack = np.argsort(low), 1e-3 * half_beam
    gaps = array([np.maximum.accumulate(high[order])[:-1], low[order][1:]])
    gaps = gaps[:, gaps[1] > gaps[0]]
    if (high - low).sum() < slack:  # It has only a bottom and a deck.
        return gaps
    central = (y[:, 0] * y[:, 1] <= 0.0) | (np.abs(y).min(axis=1) < 0.05 * half_beam)
    touched = (gaps[..., None] > low[central] - slack) & (gaps[..., None] < high[central] + slack)
    return array(gaps[:, ~touched.any(axis=-1).all(axis=0)])


def _station(section: Array, z: Array, probes: Array) -> tuple[Array, Array]:
    """Its heights and half-breadths, from its own lowest point up."""
    y, gap, rough = _half_breadths(reach(section, probes)), _BESIDE * z[-1], _ROUGH * z[-1]
    if not (y > gap).any():
        return z, np.zeros_like(z)
    foot = float(section[np.abs(section[..., 0]).max(axis=1) > gap, :, 1].min())
    near, next_ = _half_breadths(reach(section, foot + rough * array([1.0, 2.0])))
    flat, y = 2.0 * near - next_, np.where(y > gap, y, 0.0)
    flat = min(flat, y.max()) if flat > 0.02 * y.max() else 0.0
    kept = z > foot + 2.0 * rough
    return np.append(foot if foot > gap else 0.0, z[kept]), np.append(flat, y[kept])
