from dataclasses import replace

import numpy as np
import pytest

from optimizer.manoeuvring.integration import DISTANCE, HEADING, RUDDER, TIME
from optimizer.manoeuvring.stopping import CrashStop
from optimizer.manoeuvring.stops import Stopping
from optimizer.units import KNOT

FORMULA = CrashStop(
    length=320.0,
    speed=15.5 * KNOT,
    mass=1.05 * 1025 * 312_622,
    resistance=1755e3,
    astern_thrust=1755e3 / 0.8,
    reversal_time=60.0,
)


@pytest.fixture
def stopping(kvlcc2):
    return Stopping(
        ship=kvlcc2[1],
        formula=FORMULA,
        hard_over=np.radians(35.0),
        side_force=0.04,
        cross_flow_drag=0.9665,
        race_factor=0.144,
        rudder_loss=0.176,
        helm_gain=3.0,
        helm_lead=1.5,
        hold=0.5,
        first_side=1.0,
    )


def test_a_straight_stop_is_the_circulars(stopping):
    end = replace(stopping, side_force=0.0).run("free")[:, -1]

    assert end[DISTANCE] == pytest.approx(FORMULA.track_reach, rel=1e-3)
    assert end[TIME] * 320 / (15.5 * KNOT) == pytest.approx(FORMULA.time, rel=1e-3)


def test_drifting_sideways_or_turning_on_the_spot_meets_the_cross_flow_alone(stopping):
    assert stopping._hull_forces(0.0, 0.1, 0.0) == pytest.approx([0.0, -0.009665, 0.0])
    turning = -0.9665 * (0.8097 * 0.2) ** 2 / 32
    assert stopping._hull_forces(0.0, 0.0, 0.2) == pytest.approx([0.0, 0.0, turning], rel=0.01)


def test_the_rudder_is_dead_behind_a_reversed_propeller_at_low_speed(stopping):
    ahead, reversing, slow = (
        stopping._rudder_inflow(u, thrust, 0.01)
        for u, thrust in ((1, 0.0), (1, -0.01), (0.2, -0.01))
    )

    assert ahead == pytest.approx(stopping.ship.epsilon * (1.0 - stopping.ship.w_p0))
    assert 0.0 < reversing < 0.7 * ahead
    assert abs(slow) < 0.1 * ahead


def test_a_ship_that_spins_out_of_bounds_has_no_figures(stopping):
    wild = replace(stopping, ship=replace(stopping.ship, x_vv=10.0, x_rr=10.0), side_force=0.5)

    with np.errstate(all="ignore"):
        assert np.isnan(wild.run("free")).all()


@pytest.mark.parametrize(
    ("helm", "end"),
    [
        ("free", [1.2308, 11.13, 1.6729, 11.476, 23.704]),
        ("controlled", [0.66187, 11.815, 0.57827, 11.854, 24.988]),
        ("fishtailing", [2.2385, 6.5245, 4.4161, 9.0055, 19.424]),
    ],
)
def test_regression_values_of_each_stop(stopping, helm, end):
    """These are this code's own results. They guard against a change, and validate nothing."""
    states = stopping.run(helm)

    assert states[HEADING:, -1] == pytest.approx(end, rel=2e-4)
    assert np.abs(states[RUDDER]).max() <= stopping.hard_over * 1.001
