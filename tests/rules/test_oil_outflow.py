from itertools import pairwise, product

import numpy as np
import pytest

from optimizer.rules.oil_outflow import Outflow, Tanks, allowed

BARGE = (100, 40, 20, 9), 33_949, 2, (20, 35, 80)
VLCC = (320, 60, 30, 21), 300_000, 3, (52, 102, 152, 202, 252, 302)


def boxes(size, deadweight, bottom, bulkheads, walls):
    aft, fore, starboard, port = np.array(
        [(*x, *y) for x, y in product(pairwise(bulkheads), pairwise(walls))], float
    ).T
    length, beam, depth, draught = np.array(size, float)[:, None]
    capacity = 0.99 * (fore - aft) * (port - starboard) * (depth - bottom)
    tanks = Tanks(
        capacity=capacity,
        aft=aft,
        fore=fore,
        starboard=starboard,
        port=port,
        bottom=np.array(bottom),
        top=depth,
    )
    ship = {"length": length, "beam": beam, "depth": depth, "draught": draught}
    return Outflow(
        tanks=tanks, **ship, deadweight=np.array([deadweight]), two_bulkheads=len(walls) == 4
    )


def test_the_barge_of_mepc_122_52():
    barge = boxes(*BARGE, (2, 38))

    found = barge.oil, barge.side, barge.grounded(0), barge.grounded(-2.5)

    assert found == pytest.approx((37_721, 4172, 1544, 1974), abs=1)
    assert barge.parameter == pytest.approx(0.071, abs=5e-4)


def test_regression_of_a_box_vlcc():
    ship = boxes(*VLCC, (3.5, 18, 42, 56.5))

    found = ship.side, ship.grounded(0), ship.grounded(-2.5)

    assert found == pytest.approx((3431.7, 1922.3, 2921.5), abs=0.05)
    assert (ship.parameter, allowed(ship.oil)) == pytest.approx((0.007796, 0.012794), abs=5e-7)
    assert boxes(*VLCC, (3.5, 30, 56.5)).parameter == pytest.approx(0.013958, abs=5e-7)
    narrow = boxes(*VLCC[:2], 2, VLCC[3], (2, 18, 42, 58))
    assert (narrow.parameter, allowed(narrow.oil)) == pytest.approx((0.011271, 0.012295), abs=5e-7)


def test_the_published_chances_that_damage_stops_short_of_a_deep_inner_hull():
    """They are 1 - PSy and 1 - PBz, on the last of their straight lines."""
    size, deadweight, _, bulkheads = BARGE

    def side(inset):
        ship = boxes(size, deadweight, 2, bulkheads, (inset, 40 - inset))
        return ship.side / ship.oil

    def bottom(height):
        ship = boxes(size, deadweight, height, bulkheads, (2, 38))
        return ship.grounded(-9.0) / ship.oil  # Aground and dry, so that all of a tank is lost.

    assert side(8) / side(2) == pytest.approx((1 - 0.888 - 0.56 * 0.1) / (1 - 0.749))
    assert side(4.2) / side(2) == pytest.approx((1 - 0.888 - 0.56 * 0.005) / (1 - 0.749))
    assert bottom(4) / bottom(1) == pytest.approx((1 - 0.78 - 0.11) / (1 - (14.5 - 3.35) * 0.05))
