"""The axes and the unit of a mesh, and whether it is half a hull. Its file says none of these."""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Array, array
from optimizer.errors import InputError, listed
from optimizer.files.meshes.answers import METRES, answer, ask
from optimizer.files.meshes.cuts import middles, sections, view
from optimizer.files.meshes.formats import Surface
from optimizer.inputs.offsets import Stance, stance

_NAMES = "xyz"
_RAYS = 48
_LONGEST_M = 500.0
"""A mesh is in metres up to this length, and in millimetres if no other unit brings it within."""
_MIRRORED = 0.01
"""The mean difference of the two sides of a whole hull is within this share of its breadth."""
_IN_PLANE = 1e-3
"""A point lies in a plane if it is within this share of the hull's breadth."""


@dataclass(frozen=True, eq=False)
class _CentrePlane:
    """One way to take a mesh: mirrored about the plane at `place` on the axis `across`."""

    across: int
    up: int
    place: float
    half: bool
    half_breadth: Array
    """On a coarse grid, in the directions of the file's axes."""
    beam: float
    depth: float

    @property
    def is_wide(self) -> bool:
        return self.beam >= (1.0 - _IN_PLANE) * self.depth

    @property
    def at_zero(self) -> bool:
        return abs(self.place) <= _IN_PLANE * self.beam


def in_ship_axes(surface: Surface) -> tuple[Surface, str, bool]:
    """The whole hull in metres, with x forward, y from the centre plane and z up.

    Also gives a sentence on what was found, and whether the file was so already.
    """
    size = np.ptp(surface.triangles, axis=(0, 1))
    if size.min() <= 1e-6 * size.max():
        raise InputError("the mesh is flat, and holds no hull.")
    forward, up = answer("forward"), answer("up")
    if forward and up and forward[-1] == up[-1]:
        raise InputError(f"forward={forward} and up={up} name the same axis.")
    along = _NAMES.index(forward[-1]) if forward else _length_axis(size, up)
    plane = _centre_plane(surface, along, up)
    up = up or _up(plane)
    forward = forward or _forward(surface.triangles, along, plane, up)
    unit = answer("unit") or _unit(float(size[along]))

    sides = np.diff(surface.triangles, axis=1)
    outwards = surface.triangles[..., plane.across].mean(axis=1) - plane.place
    inside_out = (
        surface.inside_out or np.cross(*sides.swapaxes(0, 1))[:, plane.across] @ outwards < 0
    )

    order, origin = [along, plane.across, plane.up], array([0.0, plane.place, 0.0])
    scale = METRES[unit] * array([_sign(forward), 1.0, _sign(up)])
    triangles, edges = (
        (part[..., order] - origin) * scale for part in (surface.triangles, surface.free_edges)
    )
    # Half a hull is rightly open along its centre plane.
    edges = edges[np.abs(edges[..., 1]).max(axis=1) > _IN_PLANE * plane.beam * METRES[unit]]
    length, beam, depth = METRES[unit] * array([size[along], plane.beam, plane.depth])
    place = f"{_NAMES[plane.across]} = {0.0 if plane.at_zero else plane.place:.6g}"
    found = (
        f"read {len(triangles):,} triangles in {unit}, with the bow towards {forward} and {up} up, "
        f"as {'half a hull, mirrored' if plane.half else 'a whole hull, symmetric'} about {place}. "
        f"It is {length:.5g} m long, {beam:.4g} m wide and {depth:.4g} m high."
    )
    if plane.half:
        triangles = np.concatenate([triangles, triangles * [1.0, -1.0, 1.0]])
    usual = (unit, forward, up, plane.half, plane.at_zero) == ("m", "x", "z", False, True)
    return Surface(triangles, edges, bool(inside_out)), found, usual


def _sign(direction: str) -> float:
    return -1.0 if direction.startswith("-") else 1.0


def _length_axis(size: Array, up: str | None) -> int:
    level = [axis for axis in np.argsort(-size) if _NAMES[axis] != (up or " ")[-1]]
    if size[level[0]] < 1.2 * size[level[1]]:
        names = [_NAMES[axis] for axis in sorted(level[:2])]
        raise ask(f"its length may lie along {listed(names, 'or')}", "forward", names)
    return int(level[0])


def _centre_plane(surface: Surface, along: int, up: str | None) -> _CentrePlane:
    """A whole hull is likelier than half a one, and a plane at zero than another.

    Between equals, z is up if that gives the proportions of a ship.
    """
    half, others = answer("half"), [axis for axis in range(3) if axis != along]
    planes = [
        plane
        for across, upward in (others, others[::-1])
        if not up or _NAMES[upward] == up[-1]
        for plane in _planes(surface, (along, across, upward), half)
    ]
    if not planes:
        raise InputError(
            "the mesh is neither symmetric about a plane of its axes, nor half a hull that ends in "
            "one. Export the bare hull, upright and with its keel along an axis."
        )
    most = max((not plane.half) + plane.at_zero for plane in planes)
    best = [plane for plane in planes if (not plane.half) + plane.at_zero == most]
    if len(best) > 1 and not up:
        # The profile of a ship fills more of its frame than her deck does.
        fullest = max(np.count_nonzero(plane.half_breadth) for plane in best)
        halves = all(plane.half for plane in best)
        best = [
            plane
            for plane in best
            if _NAMES[plane.up] == "z"
            and plane.is_wide
            and (not halves or np.count_nonzero(plane.half_breadth) == fullest)
        ]
    if len(best) > 1:
        raise InputError("either side may be the centre plane. Move that plane to zero.")
    if not best or not (up or _NAMES[best[0].up] == "z" or best[0].is_wide):
        names = [_NAMES[axis] for axis in others]
        raise ask(f"{listed(names, 'or')} may point up", "up", names)
    return best[0]


def _planes(surface: Surface, order: tuple[int, int, int], half: str | None) -> list[_CentrePlane]:
    """The centre planes across the second axis of `order` that the shape allows."""
    triangles, edges = surface.triangles[..., order], surface.free_edges[..., order]
    x, y, z = np.moveaxis(triangles, -1, 0)
    near, far = view(triangles, middles(x, _RAYS), middles(z, _RAYS))
    slack, met = _IN_PLANE * np.ptp(y), np.isfinite(near)

    def plane(place: float, is_half: bool) -> _CentrePlane:
        breadth = np.nan_to_num(np.maximum(far - place, place - near))
        beam = 2.0 * float(np.abs(y - place).max())
        return _CentrePlane(order[1], order[2], place, is_half, breadth, beam, float(np.ptp(z)))

    both = far - near > slack
    if half != "yes" and 4 * both.sum() > met.sum():
        centres = 0.5 * (near + far)[both]
        place = float(np.median(centres))
        # The sides of a true hull differ only by the way in which each is cut into triangles.
        exact = (at for at in (0.0, 0.5 * (y.min() + y.max())) if abs(at - place) <= slack)
        place = float(next(exact, place))
        if 2.0 * np.abs(centres - place).mean() <= _MIRRORED * (far - near)[both].mean():
            return [plane(place, False)]
    found = []
    for place, side in ((y.min(), near), (y.max(), far)) if half != "no" and met.any() else ():
        rim = edges[np.abs(edges[..., 1] - place).max(axis=1) <= slack, :, 0]
        is_open = rim.size and np.ptp(rim) > 0.8 * np.ptp(x)
        if is_open or np.mean(np.abs(side[met] - place) <= slack) > 0.95:
            found.append(plane(float(place), True))
    return found


def _up(plane: _CentrePlane) -> str:
    name, found = _NAMES[plane.up], stance(plane.half_breadth.sum(axis=0))
    if found is Stance.UNCLEAR:
        raise ask("it is wider below than above, and may be upside down", "up", [name, f"-{name}"])
    return f"-{name}" if found is Stance.UPSIDE_DOWN else name


def _forward(triangles: Array, along: int, plane: _CentrePlane, up: str) -> str:
    """An end that alone has a transom is the stern. Failing that, x is forward if it may be."""
    name, breadth = _NAMES[along], plane.half_breadth[:, :: int(_sign(up))]
    turned = triangles[..., [along, plane.across, plane.up]]
    cuts = sections(turned, middles(turned[..., 0], 2500)[[0, -1]])
    first, last = (np.abs(cut[..., 0] - plane.place).max(initial=0.0) for cut in cuts)
    blunt = max(first, last) > 0.075 * plane.beam
    if blunt and max(first, last) > 2.0 * min(first, last):
        return name if first > last else f"-{name}"
    if np.abs(breadth - breadth[::-1]).sum() <= _MIRRORED * breadth.sum():
        return name
    # The stern of a ship overhangs more than her bow does.
    lower, upper = (part.sum(axis=1) for part in np.array_split(breadth, 2, axis=1))
    x = np.linspace(0.0, 1.0, _RAYS)
    leans_forward = (x @ upper) * lower.sum() > (x @ lower + 0.005 * lower.sum()) * upper.sum()
    if name == "x" and (blunt or not leans_forward):
        return name
    raise ask("either end may be the bow", "forward", [name, f"-{name}"])


def _unit(length: float) -> str:
    fitting = [unit for unit, metres in METRES.items() if length * metres <= _LONGEST_M]
    if "m" in fitting or len(fitting) < 2:
        return "m" if "m" in fitting else "mm"
    lengths = [f"{length * METRES[unit]:.4g} m (from {unit})" for unit in fitting]
    raise ask(f"its length of {length:,.6g} may be {listed(lengths, 'or')}", "unit", fitting)
