"""Array types, and the root finder that the model's inner loops share."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
import numpy.typing as npt

Array: TypeAlias = npt.NDArray[np.float64]
Mask: TypeAlias = npt.NDArray[np.bool_]
Number: TypeAlias = float | Array
"""Either one value that all designs share, or an array with a value for each."""


def array(values: npt.ArrayLike) -> Array:
    """`values` as floats, without a copy where they already are."""
    return np.asarray(values, dtype=np.float64)


def filled(values: npt.ArrayLike | None) -> Array:
    """An optional input as floats, where a default or a check has made sure that it is given."""
    assert values is not None
    return array(values)


def averaged(at: npt.ArrayLike, values: npt.ArrayLike) -> tuple[Array, Array]:
    """The distinct places of `at`, rising, and the mean of the `values` at each."""
    places, which = np.unique(array(at), return_inverse=True)
    return places, array(np.bincount(which, weights=array(values)) / np.bincount(which))


def softplus(value: Array, width: float) -> Array:
    """max(value, 0), with its corner rounded over `width`."""
    return array(np.maximum(value, 0.0) + width * np.log1p(np.exp(-np.abs(value) / width)))


def secant(
    residual: Callable[[Array], Array],
    start: Array,
    slope: Number,
    *,
    low: Number = -np.inf,
    high: Number = np.inf,
    tolerance: float = 1e-12,
    steps: int = 40,
) -> Array:
    """Root of a rising, nearly straight `residual`, for each element; NaN where none is found.

    `slope` is a guess of the derivative at `start`. An element stops moving once its residual is
    within `tolerance`, so it gets the same answer in any batch. The last call of `residual` is
    at the roots. scipy's `elementwise.find_root` needs a bracket and several times the calls.
    """
    root, error = start, residual(start)
    for _ in range(steps):
        target = np.clip(root - error / slope, low, high)
        moving = (np.abs(error) > tolerance) & (target != root)
        if not moving.any():
            break
        step = np.where(moving, target - root, 0.0)
        root = root + step
        previous, error = error, residual(root)
        chord = (error - previous) / np.where(moving, step, 1.0)
        slope = np.where(chord > 0.0, chord, slope)
    return np.where(np.abs(error) <= tolerance, root, np.nan)
