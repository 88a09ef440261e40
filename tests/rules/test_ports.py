import numpy as np
import pytest

from optimizer.hull.estimates import at_draught, estimated_hull
from optimizer.rules import ballast
from optimizer.rules.ports import PORTS, suez_draught


def test_the_suez_draught_falls_with_beam():
    draughts = suez_draught(np.array([45, 50, 55, 58, 60, 77.5]))

    assert draughts == pytest.approx([20.1, 20.1, 18.29, 17.34, 16.77, 12.19], abs=5e-3)


def test_a_ship_at_the_panama_limit_draws_it_in_tropical_fresh_water():
    hull = estimated_hull(length_pp=220, beam=32.2, draught=12.0, block_coefficient=0.85)

    in_salt = at_draught(hull, PORTS["panamax"].draught(hull, np.array(1025.0)))

    assert 1025 * in_salt.volume == pytest.approx(995.4 * at_draught(hull, 12.04).volume)


def test_marpol_ballast_draught_and_immersion():
    assert ballast.ballast_draught(320.0) == pytest.approx(8.4)
    assert ballast.propeller_immersion(length=320.0, diameter=9.8) == pytest.approx(0.8)
