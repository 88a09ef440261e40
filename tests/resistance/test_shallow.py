from dataclasses import replace

import numpy as np
import pytest

from optimizer.hull.estimates import estimated_hull
from optimizer.resistance.shallow import Passage
from optimizer.units import KNOT
from optimizer.water import water_at

SEA = water_at(15.0)
HANDYSIZE = estimated_hull(
    length_pp=180.0,
    length_wl=180.0,
    beam=32.0,
    draught=11.0,
    block_coefficient=0.80,
    midship=0.98,
    waterplane_wl=0.88,
    surface=7000.0,
)
VLCC = estimated_hull(length_pp=320.0, beam=60.0, draught=20.5, block_coefficient=0.81)


def passage(hull, knots, depth, **more):
    return Passage(hull=hull, speed=np.asarray(knots) * KNOT, depth=np.asarray(depth), **more)


def flagged(stretch):
    return {reading.range.name for reading in stretch.readings if reading.outside}


def test_ravens_first_worked_example():
    stretch = passage(HANDYSIZE, 12.0, 30.0)
    viscous = stretch.viscous_resistance(SEA)
    power = stretch.delivered_power(deep_power=4696.2e3, efficiency=0.7, viscous_resistance=viscous)

    assert viscous == pytest.approx(306e3, abs=0.5e3)
    assert stretch.added_sinkage == pytest.approx(0.146, abs=5e-4)
    assert power == pytest.approx(5000e3, abs=0.2e3)


def test_ravens_viscous_resistance_is_held_below_the_whole():
    stretch = passage(HANDYSIZE, 12.0, 30.0)
    power = stretch.delivered_power(
        deep_power=1e6, efficiency=0.7, viscous_resistance=np.array([1e6, 1e9])
    )

    assert power[0] == power[1]


def test_lackenbys_worked_example():
    assert passage(HANDYSIZE, 12.0, 30.0).speed_loss / KNOT == pytest.approx(0.50, abs=0.005)


@pytest.mark.parametrize(
    ("method", "squat"), [("icorels", 1.264), ("hooft", 1.032), ("barrass", 1.166)]
)
def test_squat_of_a_vlcc(method, squat):
    stretch = passage(VLCC, 12.0, 25.0, squat_method=method)

    assert stretch.squat == pytest.approx(squat, abs=6e-4)
    assert stretch.clearance == pytest.approx(4.5 - squat, abs=6e-4)


def test_a_channel_a_quarter_filled_doubles_barrasss_squat():
    width = VLCC.midship_coefficient * 60.0 * 20.5 / (0.25 * 25.0)
    stretch = passage(VLCC, 12.0, 25.0, squat_method="barrass", channel_width=width)

    assert stretch.squat == pytest.approx(2.0 * 1.166, rel=0.005)
    assert "shallows.blockage" in flagged(stretch)


def test_clearance_is_under_the_deeper_end():
    trimmed = replace(VLCC, draught_fore=np.array(20.0), draught_aft=np.array(21.0))

    lost = passage(VLCC, 12.0, 25.0).clearance - passage(trimmed, 12.0, 25.0).clearance
    assert lost == pytest.approx(0.5)


def test_deep_water_costs_nothing():
    stretch = passage(VLCC, 15.0, 1000.0)
    power = stretch.delivered_power(deep_power=2e7, efficiency=0.7, viscous_resistance=1.3e6)

    assert power == pytest.approx(2e7, rel=1e-3)
    assert stretch.speed_loss == pytest.approx(0.0, abs=1e-9)


def test_each_method_is_flagged_outside_its_range():
    assert flagged(passage(VLCC, 12.0, 25.0)) == {"raven.depth_ratio"}
    assert flagged(passage(VLCC, 12.0, 60.0)) == {"squat.depth_ratio"}
    assert "lackenby.section_depth_ratio" in flagged(passage(VLCC, 12.0, 200.0))


def test_a_ship_aground_or_past_the_critical_speed_is_finite_and_flagged():
    stretch = passage(VLCC, 30.0, 15.0)
    power = stretch.delivered_power(deep_power=2e7, efficiency=0.7, viscous_resistance=1.3e6)

    assert np.isfinite([stretch.clearance, stretch.speed_loss, power]).all()
    assert flagged(stretch) >= {"shallows.under_keel_clearance_m", "squat.depth_froude"}
