"""Closing the balance: finding the one particular that the given four leave open."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from optimizer.arrays import Array, array, filled, secant
from optimizer.design.case.hulls import Dimensions, design_hull
from optimizer.design.case.tables import Case
from optimizer.design.loading.first_lap import settled
from optimizer.design.sizing.balance import (
    DEADWEIGHT_SHARE,
    MINIMUM_POWER_STEP,
    TOLERANCE,
    Balanced,
    HullAtDraught,
    Loading,
    installs_minimum_power,
    loaded,
    usual_lightship,
)
from optimizer.hull.particulars import Hull
from optimizer.inputs.enquiry.question import VariableArrays
from optimizer.validity import Failure

_BLOCKS = (0.4, 0.925)
"""The span in which a block coefficient is looked for."""

# These are first guesses. They set only the number of steps, and not the answer.
_WEIGHT_GAIN = 1.04
"""The tonnes of weight that a tonne of deadweight adds, with the steel of its depth."""
_STEP_RISE = 10_000.0
"""How much steeper that is where the engine jumps to the IMO's minimum power."""
_BUOYANCY_GAIN = 2.63 / 3.0
"""The share of a small growth in displacement that the lightship does not take up."""
_TONNES_A_CUBIC_METRE = 1.028
"""Displacement over moulded volume, with the shell plating."""
_BLOCK_ROOM = 0.02
"""The search for CB starts at least this share below its upper end."""
_SIZE_ROOM = 1.0
"""A dimension is looked for within this much of its first guess, in its natural logarithm."""
_RESTARTS = (0.1, -0.1, 0.0)
"""At a given rpm, a failed search starts again with this added to that logarithm."""


def balanced(case: Case) -> Balanced:
    """Each design as it floats. The loading's `failures` name those that do not."""
    design = case.design
    if design.deadweight_t is None:
        hull = design_hull(case, _size(design), filled(design.block_coefficient))
        afloat = settled(case, hull)
        loading = _find_deadweight(case, afloat)
    elif design.block_coefficient is None:
        afloat, loading = _find_block(case, design.deadweight_t)
    else:
        afloat, loading = _find_size(case, design.deadweight_t, design.block_coefficient)
    afloat = replace(afloat, hold=loading.hold)
    return Balanced(**vars(afloat), case=case, loading=loading)


def failures(ship: Balanced) -> tuple[Failure, ...]:
    """The designs whose block coefficient was looked for and not found."""
    if ship.case.design.block_coefficient is not None:
        return ()
    block, unclosed = ship.hull.block_coefficient, ship.loading.unclosed
    low, high = _BLOCKS
    heavy = f"these dimensions would need a CB above {high:g} to carry this deadweight"
    light = f"these dimensions would need a CB below {low:g} for so little deadweight"
    return (
        Failure("balance.too_heavy", heavy, unclosed & np.isclose(block, high)),
        Failure("balance.too_light", light, unclosed & np.isclose(block, low)),
    )


def _size(design: VariableArrays, free: Array | None = None) -> Dimensions:
    """The dimensions. `free` is the first of draught, beam and length that is left open."""
    length, beam, draught = design.length_pp_m, design.beam_m, design.draught_m
    slender, broad = design.length_beam, design.beam_draught
    if beam is None and length is not None and slender is not None:
        beam = length / slender
    if draught is None:
        draught = filled(free) if beam is None or broad is None else beam / broad
    if beam is None:
        beam = filled(free) if broad is None else broad * draught
    if length is None:
        length = filled(free) if slender is None else slender * beam
    return Dimensions(length, beam, draught)


def _box(size: Dimensions) -> Array:
    return size.length_pp * size.beam * size.draught


def _usual_volume(deadweight: Array) -> Array:
    """A first guess of the moulded volume in m³."""
    return array((deadweight + usual_lightship(deadweight)) / _TONNES_A_CUBIC_METRE)


def _find_deadweight(case: Case, afloat: HullAtDraught) -> Loading:
    tried: list[Loading] = []

    def overload(deadweight: Array) -> Array:
        tried[:] = [loaded(case, afloat, deadweight)]
        return tried[0].overload

    start, slope = DEADWEIGHT_SHARE * afloat.displacement, _WEIGHT_GAIN / afloat.displacement
    if not installs_minimum_power(case):
        secant(overload, start, slope, tolerance=TOLERANCE)
        return tried[0]
    # The engine's weight makes a step, so the root is looked for above, on and below it.
    foot, top = MINIMUM_POWER_STEP
    found = array(np.nan)
    for guess, rise, low, high in (
        (np.maximum(start, top), slope, top, np.inf),
        (top, _STEP_RISE * slope, foot, top),
        (np.minimum(start, foot), slope, -np.inf, foot),
    ):
        first = np.where(np.isnan(found), guess, found)
        found = secant(overload, first, rise, low=low, high=high, tolerance=TOLERANCE)
        if not np.isnan(found).any():
            break
    return tried[0]


def _find_block(case: Case, deadweight: Array) -> tuple[HullAtDraught, Loading]:
    size = _size(case.design)
    low, high = np.log(_BLOCKS)
    start = np.clip(np.log(_usual_volume(deadweight) / _box(size)), low, high - _BLOCK_ROOM)
    return _floating(case, lambda block: design_hull(case, size, block), start, 1, (low, high))


def _find_size(case: Case, deadweight: Array, block: Array) -> tuple[HullAtDraught, Loading]:
    """One, two or all three dimensions are open, and grow together."""
    design = case.design
    unit, doubled = _size(design, array(1.0)), _size(design, array(2.0))
    growing = sum(bool(np.any(after > before)) for before, after in zip(unit, doubled, strict=True))
    start = np.log(_usual_volume(deadweight) / (_box(unit) * block)) / growing
    span = (start - _SIZE_ROOM, start + _SIZE_ROOM)
    return _floating(
        case, lambda free: design_hull(case, _size(design, free), block), start, growing, span
    )


def _floating(
    case: Case,
    hull_of: Callable[[Array], Hull],
    start: Array,
    exponent: int,
    span: tuple[Array, Array],
) -> tuple[HullAtDraught, Loading]:
    """The hulls that float the deadweight, where volume goes as an unknown to the `exponent`.

    `start` and `span` are of the unknown's logarithm.
    """
    deadweight, (low, high) = filled(case.design.deadweight_t), span
    tried: list[tuple[HullAtDraught, Loading]] = []

    def buoyancy(logarithm: Array) -> Array:
        afloat = settled(case, hull_of(np.exp(logarithm)))
        tried[:] = [(afloat, loaded(case, afloat, deadweight))]
        return -np.log1p(tried[0][1].overload)

    # A design that cannot be computed stays where it first failed, which keeps its reason.
    # At a given rpm, a first guess may have no propeller where the hull that floats has one.
    guess, slope = start, _BUOYANCY_GAIN * exponent
    for shift in (0.0,) if case.propeller.rpm is None else _RESTARTS:
        found = secant(buoyancy, guess, slope, low=low, high=high, tolerance=TOLERANCE)
        if not np.isnan(found).any():
            break
        guess = np.where(np.isnan(found), np.clip(start + shift, low, high), guess)
    return tried[0]
