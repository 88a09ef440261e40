"""The positions of the stations, waterlines and draughts of the tables of `lines`."""

from collections.abc import Sequence
from numbers import Integral
from typing import TypeAlias

import numpy as np

from optimizer.arrays import Array
from optimizer.errors import InputError
from optimizer.hull.geometry.tabulated import AnyForm, TabulatedForm
from optimizer.inputs.base import Allowed
from optimizer.studies.arguments import MOST_VALUES, distinct_numbers

Positions: TypeAlias = int | Sequence[float] | Array | None
"""A count of evenly spaced positions, the positions in metres, or None for the usual ones."""


def stations(form: AnyForm, asked: Positions) -> Array:
    """Stations in metres from AP: by default each Lpp / 40, closer at the ends, and both ends."""
    length, (transom, head) = form.brief.length_pp, form.ends
    if asked is not None:
        return _positions("stations", asked, length, min(transom, 0.0), head)
    if isinstance(form, TabulatedForm):
        return form.table.x
    # These are station numbers, from 0 at AP to 20 at FP.
    shares = (
        np.arange(0, 21, 0.5),
        np.arange(-5, 3, 0.25),
        np.arange(18, 19.5, 0.25),
        np.arange(19.5, 21, 0.125),
        [19.9375],
    )
    x = np.hstack(shares) * length / 20.0
    inside = x[(x > transom + 1e-3 * length) & ((x < head - 1e-3 * length) | (x <= length))]
    return _sorted_distinct(np.append(inside, [transom, head]))


def waterlines(form: AnyForm, asked: Positions) -> Array:
    """Heights in metres: by default each T / 20, closer in the bilge, and four up to the deck."""
    draught, depth = form.brief.draught, form.brief.depth
    if asked is not None:
        return _positions("waterlines", asked, depth, 0.0, depth)
    if isinstance(form, TabulatedForm):
        return form.table.levels(depth)
    shares = np.append([0.01, 0.025, 0.075], np.linspace(0.0, 1.0, 21))
    return _sorted_distinct(np.append(draught * shares, np.linspace(draught, depth, 5)))


def draughts(form: AnyForm, asked: Sequence[float] | Array | None) -> Array:
    """Draughts in metres: by default every tenth of the summer draught, up to the deck."""
    draught, depth = form.brief.draught, form.brief.depth
    keel = max(form.table.keel, 0.0) if isinstance(form, TabulatedForm) else 0.0
    least = keel + 0.01 * (draught - keel)
    if asked is not None:
        allowed = Allowed(round(least, 4), round(depth, 9))
        return np.sort(distinct_numbers("draughts_m", asked, allowed))
    tenths = np.arange(1, int(min(10.0 * depth / draught + 1e-9, 30)) + 1)
    return _sorted_distinct(draught * tenths[draught * tenths > 10.0 * least] / 10.0)


def _positions(
    name: str, asked: int | Sequence[float] | Array, span: float, low: float, high: float
) -> Array:
    if isinstance(asked, Integral):
        if not 2 <= int(asked) <= MOST_VALUES:
            raise InputError(f"{name} = {asked} is a count, and must be from 2 to {MOST_VALUES}.")
        return _sorted_distinct(np.linspace(0.0, span, int(asked)))
    # Limits are to the millimetre, so that a place copied from a printed table is allowed.
    allowed = Allowed(np.floor(low * 1e3) / 1e3, np.ceil(high * 1e3 - 1e-6) / 1e3)
    return _sorted_distinct(np.clip(distinct_numbers(f"{name}_m", asked, allowed), low, high))


def _sorted_distinct(positions: Array) -> Array:
    return np.unique(np.round(positions, 9) + 0.0)
