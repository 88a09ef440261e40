"""A hull as a fine grid of cells, in which spaces are measured and the ship is floated, in SI."""

from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.hull import heeled_box
from optimizer.hull.geometry.form import Form

Span = tuple[float, float]
_ALONG, _UP = 360, 64


class HullCells:
    """Each array of breadths has a row for each of `x` and a column for each of `z`."""

    def __init__(self, form: Form, above_deck: tuple[float, ...] = ()) -> None:
        """`above_deck` are the heights of more layers, which have the deck's breadth."""
        depth, share = form.brief.depth, np.linspace(0.0, 1.0, _UP + 1)
        self.form = form
        self.x_edges = np.linspace(*form.ends, _ALONG + 1)
        self.z_edges = np.append(
            depth * share**2 * (2.0 - share**0.5), depth + np.cumsum(above_deck)
        )
        self.x, self.z = (0.5 * (edges[1:] + edges[:-1]) for edges in (self.x_edges, self.z_edges))
        self.shell = form.half_breadth(self.x[:, None], np.minimum(self.z, depth))

    def in_layers(self, z_edges: Array) -> "HullCells":
        """The same slices in other layers, for a space that stands on the deck."""
        other = copy(self)
        other.z_edges, other.z = z_edges, 0.5 * (z_edges[1:] + z_edges[:-1])
        return other

    def inside(self, distance: float) -> Array:
        """The half-breadths of a wall that lies this far inside the shell, square to it."""
        along, up = np.gradient(self.shell, self.x, self.z)
        return array(np.maximum(self.shell - distance * np.sqrt(1.0 + along**2 + up**2), 0.0))

    def buoyancy(self, draught: float, trim: float) -> Array:
        """The immersed volume of each slice, at a draught amidships and a trim by the stern."""
        water = draught + trim * (0.5 - self.x / self.form.brief.length_pp)
        wet = np.clip(water[:, None] - self.z_edges[:-1], 0.0, np.diff(self.z_edges))
        return array(2.0 * (self.shell * wet).sum(axis=1) * np.diff(self.x_edges))

    def floating(self, volume: float, centre: float) -> tuple[float, float]:
        """The draught amidships and the trim at which this volume has its centre at this x."""
        brief = self.form.brief

        def excess(at: Array) -> Array:
            slices = self.buoyancy(*at)
            return array([slices.sum() - volume, slices @ (self.x - centre)])

        at, step = array([0.6 * brief.draught, 0.0]), 1e-4 * brief.draught
        for _ in range(12):
            now = excess(at)
            slopes = np.column_stack(
                [(excess(at + move) - now) / step for move in step * np.eye(2)]
            )
            change = np.linalg.lstsq(slopes, now)[0]
            at = at - np.clip(change, -0.4 * brief.draught, 0.4 * brief.draught)
            if np.abs(change).max() < 1e-9 * brief.draught:
                break
        return float(at[0]), float(at[1])


class Surface(NamedTuple):
    """A box with the volume of a tank, and with the length and the inertia of its free surface."""

    length: float
    breadth: float
    height: float
    fill: float

    @property
    def inertia(self) -> float:
        """Upright, about its own centre line."""
        return self.length * self.breadth**3 / 12.0

    @property
    def cargo_inertia(self) -> float:
        box = array(self.breadth), array(self.height), self.fill
        return self.length * float(heeled_box.cargo_inertia(*box))

    def shift_moments(self, heels: Array) -> Array:
        box = array(self.breadth), array(self.height), self.fill
        return self.length * heeled_box.shift_moment(*box, heels)


class Contents(NamedTuple):
    slices: Array
    """The volume in each slice of the hull."""
    height: float
    """Of its centre."""
    surface: Surface | None
    """It is None in a space that is full or empty."""


@dataclass(frozen=True, eq=False)
class Space:
    """All between two half-breadths, on one `side` (1 is port) or, with 0, across the ship."""

    name: str
    use: str
    hull: HullCells
    along: Span
    up: Span
    outer: Array
    inner: Number = 0.0
    side: int = 0
    net: float = 1.0
    """The share of its moulded volume that it holds."""

    @cached_property
    def widths(self) -> Array:
        return np.maximum(self.outer - self.inner, 0.0) * (1.0 if self.side else 2.0)

    @cached_property
    def _cells(self) -> Array:
        heights = overlaps(self.hull.z_edges, self.up)
        return array(self.net * self.widths * np.outer(self._lengths, heights))

    @cached_property
    def _lengths(self) -> Array:
        return overlaps(self.hull.x_edges, self.along)

    @cached_property
    def volume(self) -> float:
        return float(self._cells.sum())

    @cached_property
    def centre(self) -> float:
        """The x of its centre."""
        return float(self._cells.sum(axis=1) @ self.hull.x / (self.volume or 1.0))

    def reach(self, volume: float) -> float:
        """The x up to which it holds this volume, from its aft end."""
        ends = np.clip(self.hull.x_edges, *self.along)
        held = np.append(0.0, np.cumsum(self._cells.sum(axis=1)))
        used = np.append(np.diff(ends) > 0.0, False) | np.append(False, np.diff(ends) > 0.0)
        return float(np.interp(volume, held[used], ends[used]))

    def filled(self, share: float) -> Contents:
        """With this share of its volume, lying level."""
        layers = self._cells.sum(axis=0)
        held = np.clip(share * self.volume - (np.cumsum(layers) - layers), 0.0, layers)
        parts = np.divide(held, layers, out=np.zeros_like(held), where=layers > 0.0)
        floors = np.maximum(self.hull.z_edges[:-1], self.up[0])
        heights = floors + 0.5 * parts * overlaps(self.hull.z_edges, self.up)
        height = float(held @ heights / (held.sum() or 1.0))
        if not 1e-9 < share < 1.0 - 1e-9 or not held.any():
            return Contents(self._cells @ parts, height, None)
        widths = self.widths[:, np.flatnonzero(held)[-1]]
        length = float(self._lengths @ (widths > 0.0))
        breadth = float(np.cbrt(self._lengths @ widths**3 / length))
        surface = Surface(length, breadth, self.volume / (self.net * length * breadth), share)
        return Contents(self._cells @ parts, height, surface)


def overlaps(edges: Array, span: Span) -> Array:
    """How much of each cell lies within the span."""
    return array(np.diff(np.clip(edges, *span)))
