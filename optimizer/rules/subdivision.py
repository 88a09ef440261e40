"""Where SOLAS and MARPOL put the bulkheads, the inner hull and the fuel, in metres and tonnes."""

import numpy as np

from optimizer.arrays import Array, Mask, Number, array

LARGEST_FUEL_TANK_M3 = 2500.0
SLOP_SHARE = 0.02
"""Of the cargo capacity, for a ship with segregated ballast."""


def has_double_hull(deadweight: Array) -> Mask:
    """Whether regulations 19 and 23 cover a tanker as they stand here."""
    return deadweight >= 5000.0


def least_double_side(deadweight: Number) -> Array:
    return array(np.clip(0.5 + deadweight / 20_000.0, 1.0, 2.0))


def least_double_bottom(beam: Number) -> Array:
    return array(np.clip(beam / 15.0, 1.0, 2.0))


def bulk_double_bottom(beam: Array, draught: Array) -> Array:
    """That of a bulk carrier which ballasts a hold. It is unconfirmed."""
    return np.maximum(np.clip(beam / 20.0, 0.76, 2.0), 0.032 * beam + 0.19 * np.sqrt(draught))


def collision_bulkhead(length: Number, protrusion: Number) -> tuple[Array, Array]:
    """Its least and greatest distance abaft FP, with a bulb that protrudes so far."""
    forward = np.minimum(np.minimum(0.5 * protrusion, 0.015 * length), 3.0)
    least, most = np.minimum(0.05 * length, 10.0), np.maximum(0.08 * length, 0.05 * length + 3.0)
    return array(least - forward), array(most - forward)


def fuel_tank_inset(volume: Number) -> Array:
    """How far inside the shell the tanks of so many m³ of oil fuel must lie, by regulation 12A."""
    share = volume / 20_000.0
    inset = np.clip(np.where(volume < 5000.0, 0.4 + 2.4 * share, 0.5 + share), 1.0, 2.0)
    return np.where(volume >= 600.0, inset, 0.0)


def gas_tank_inset(beam: Number) -> Array:
    """How far inboard of the side at the load line a tank must lie, by the IGF Code's 5.3.3."""
    return array(np.minimum(beam / 5.0, 11.5))


def gas_tank_clearance(volume: Number) -> Array:
    """Its least distance from any shell, for so many m³. It is a little cautious (unconfirmed)."""
    return array(np.minimum(0.8 + volume / 25_000.0, 2.0))


def gas_tank_floor(beam: Number) -> Array:
    """How far above the bottom it must lie, by the same."""
    return array(np.minimum(beam / 15.0, 2.0))
