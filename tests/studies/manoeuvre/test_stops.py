import numpy as np
import pytest

import optimizer
from optimizer.manoeuvring.integration import HEADING, STEP
from optimizer.manoeuvring.stops import HELMS
from optimizer.report.manoeuvre.stops import sentence
from optimizer.studies.manoeuvre.stops import stopping_of

CONDITIONS = [("kvlcc2", None), ("kvlcc2", 1.3), ("ust_atlantic", None), ("holtrop_1982", None)]


def trials(name="kvlcc2", depth_ratio=None, **stop):
    changes = {f"manoeuvring.stop.{key}": value for key, value in stop.items()}
    return optimizer.manoeuvre(
        optimizer.load_ship(name, overrides=changes), depth_ratio=depth_ratio
    )


@pytest.fixture(scope="module")
def deep():
    return trials()


@pytest.mark.parametrize(("name", "depth_ratio"), CONDITIONS)
def test_with_no_side_force_the_free_stop_is_the_formulas(name, depth_ratio):
    result = trials(name, depth_ratio, side_force_pct=0)
    free, formula = result.stops.iloc[0], result.handling.crash_stop

    assert free["head_reach_l"] == pytest.approx(formula.track_reach, rel=0.02)
    assert free["time_s"] == pytest.approx(formula.time, rel=0.02)
    assert free["lateral_deviation_l"] == 0.0


@pytest.mark.parametrize(("name", "depth_ratio"), CONDITIONS[:2])
def test_halving_the_step_moves_nothing(name, depth_ratio):
    stopping = stopping_of(trials(name, depth_ratio).handling)

    for helm in HELMS:
        whole, half = (stopping.run(helm, step) for step in (STEP, STEP / 2))
        assert half.shape[1] > whole.shape[1]
        assert half[HEADING:, -1] == pytest.approx(whole[HEADING:, -1], rel=0.005)


def test_regression_values_of_kvlcc2(deep):
    assert deep.stops["stop"].tolist() == list(HELMS)
    assert deep.stops["head_reach_l"].tolist() == pytest.approx([10.67, 11.27, 7.59], abs=0.005)
    assert deep.stops["lateral_deviation_l"].tolist() == pytest.approx([1.55, 0.63, 3.9], abs=0.005)
    assert deep.stops["heading_deg"].tolist() == pytest.approx([69.3, 40.8, 115.6], abs=0.05)
    assert sentence(deep).endswith("This ship agrees only with the first.")


def test_each_helm_does_what_it_is_named_for(deep):
    free, controlled, fishtail = (deep.stop_tracks.query("stop == @helm") for helm in HELMS)
    rate = np.diff(fishtail["rudder_deg"]) / np.diff(fishtail["time_s"])

    assert (free["rudder_deg"] == 0.0).all()
    held, loose = (
        each.query("speed_knots > 9")["heading_deg"].max() for each in (controlled, free)
    )
    assert held < 0.5 * loose
    assert np.median(np.abs(rate)) == pytest.approx(deep.ship.rudder.rate_deg_s)
    assert fishtail["rudder_deg"].agg(["min", "max"]).tolist() == pytest.approx([-35, 35], abs=0.5)


def test_a_held_rudder_stays_hard_over_and_may_start_to_port():
    track = trials(fishtail_hold_s=60, fishtail_side="port").stop_tracks.query(
        "stop == 'fishtailing'"
    )

    assert np.interp([30, 70, 130, 170], track["time_s"], track["rudder_deg"]) == pytest.approx(
        [-35, -35, 35, 35]
    )


def test_a_left_handed_screw_sheers_to_port_and_twin_screws_go_straight():
    assert trials(side_force_pct=-4).stops["lateral_deviation_l"][0] < -1.0
    assert trials("holtrop_1984").stops["lateral_deviation_l"][0] == 0.0


def test_the_assumptions_leave_the_imo_verdict_alone(deep):
    assert trials(side_force_pct=30).table.equals(deep.table)


def test_shallow_water_has_deep_water_beside_it(deep):
    stops = trials(depth_ratio=1.3).stops

    assert stops["water"].tolist() == ["shallow"] * 3 + ["deep"] * 3
    assert stops.tail(3).reset_index(drop=True).equals(deep.stops)
    assert stops["heading_deg"][0] < stops["heading_deg"][3]
