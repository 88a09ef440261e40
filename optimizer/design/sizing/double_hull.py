"""The widths of the double hull in metres, and the cargo volume that they cost."""

import numpy as np

from optimizer.arrays import Array, array
from optimizer.design.case.tables import Case
from optimizer.hull.particulars import Hull

_DEPTH_OVER_TANKS = 1.11
"""The depth over the height of the cargo tanks, which is much the same at every size."""


def usual(case: Case, hull: Hull) -> tuple[Array, Array]:
    """The double side, which is 0 for a single one, and the double bottom."""
    block = case.ship_type.block
    return block.double_side(hull) if block.double_side else array(0.0), block.double_bottom(hull)


def widths(case: Case, hull: Hull) -> tuple[Array, Array]:
    (side, bottom), given = usual(case, hull), case.arrangement
    if case.ship_type.block.double_side and given.double_side_m is not None:
        side = given.double_side_m
    return side, bottom if given.double_bottom_m is None else given.double_bottom_m


def room_left(case: Case, hull: Hull) -> tuple[Array, Array]:
    """Against the usual widths: the share of the tanks' breadth, and the metres of depth lost."""
    if case.arrangement.double_side_m is None and case.arrangement.double_bottom_m is None:
        return array(1.0), array(0.0)
    (side, bottom), (usual_side, usual_bottom) = widths(case, hull), usual(case, hull)
    share = (hull.beam - 2.0 * side) / (hull.beam - 2.0 * usual_side)
    return np.where(share > 0.0, share, np.nan), _DEPTH_OVER_TANKS * (bottom - usual_bottom)
