"""A speed on a stated engine lies inside its load diagram, and the output says what sets it."""

import numpy as np
import pytest

import optimizer
from optimizer.design.export import ships_of
from optimizer.design.model import Model
from optimizer.propulsion.engine import MOST_SPEED, torque_limit
from optimizer.report.optimization.answer import engine as engine_answer
from optimizer.report.power.page import on_engine

DESIGN = {"length_pp_m": 320, "beam_m": 58, "draught_m": 20.5, "block_coefficient": 0.81}
DESIGN |= {"speed_knots": 14.5}


@pytest.fixture
def built(scenario_of):
    """A design with a selected engine, and the tables that keep her propeller and rated rpm."""
    row = optimizer.evaluate(scenario_of(design=DESIGN, engine={"select": True})).iloc[0]

    def with_engine(share=None, *, rpm_share=1.0, kept=True):
        engine = {"rated_rpm": float(row["engine_rpm"] * rpm_share)}
        engine |= {"mcr_kw": float(row["mcr_kw"] * share)} if share else {}
        propeller = {"pitch_ratio": float(row["pitch_ratio"])} if kept else {}
        return scenario_of(design=DESIGN, engine=engine, propeller=propeller)

    return with_engine


def power_of(scenario, **options):
    """`power` of the scenario's design, whose pitch is left free if the scenario leaves it so."""
    (ship,) = ships_of(Model(scenario), {}, ["Hers"])
    screw = ship.propeller.model_copy(update={"pitch_ratio": scenario.propeller.pitch_ratio})
    return optimizer.power(ship.model_copy(update={"propeller": screw}), **options)


def on_diagram(result):
    """The shares of MCR and of rated rpm when attained, from a table of loads on the propeller."""
    model, engine = result.in_service.model, result.ship.engine
    point = model.at(np.array([result.attained["speed_knots"] * 1852 / 3600]))
    power, revolutions = point.loaded_by(np.linspace(0, 0.2, 2001) * point.resistance.total)
    rpm = 60 * np.interp(point.ncr, power, revolutions)
    return result.attained["engine_load_pct"] / 100, rpm / engine.rated_rpm


def test_a_small_engine_on_the_same_propeller_stops_at_its_torque_limit(built):
    result = power_of(built(0.65))

    load, rpm = on_diagram(result)
    assert load == pytest.approx(torque_limit(rpm).item(), rel=1e-6)
    assert load < 0.7
    assert result.attained["speed_set_by"] == "torque limit"
    assert "kept as it is given, and the torque limit" in on_engine(result)


def test_a_large_engine_on_the_same_propeller_stops_at_its_rpm_limit(built):
    result = power_of(built(1.4), speeds_knots=[14.5, 15.8])

    assert on_diagram(result)[1] == pytest.approx(MOST_SPEED, rel=1e-6)
    assert "the rpm limit of the load diagram sets that speed" in on_engine(result)
    assert result.table["engine_load_pct"].max() < 100
    assert result.table["fuel_t_day"].isna().tolist() == [False, True]


@pytest.mark.parametrize("share", [0.65, 1.4])
def test_a_free_propeller_is_pitched_for_the_engine(built, share):
    result = power_of(built(share, kept=False))

    load, rpm = on_diagram(result)
    assert load == pytest.approx(0.9)
    assert load < torque_limit(rpm)
    assert rpm < MOST_SPEED
    assert "pitched for this engine, and that speed lies inside" in on_engine(result)


@pytest.mark.parametrize("share", [0.65, 1.0, 1.4])
def test_the_speeds_in_head_seas_lie_inside_the_diagram_too(built, share):
    result = power_of(built(share))

    kept, engine = result.weather.dropna(subset="speed_kept_knots"), result.ship.engine
    rpm = kept["rpm_kept"].to_numpy() / engine.rated_rpm
    assert (rpm < MOST_SPEED + 1e-3).all()
    assert (kept["power_given_kw"] / engine.mcr_kw < torque_limit(rpm) + 1e-3).all()
    assert 0 < kept["speed_lost_knots"].iloc[0] < 0.8


def test_a_scenario_gives_each_engine_the_speed_that_power_gives_her_ship(built):
    scenario = built(1.0)
    ratings = scenario.engine.mcr_kw * np.array([0.65, 1.05, 1.4])

    table = optimizer.evaluate(scenario, {"engine.mcr_kw": ratings})

    assert table["speed_set_by"].tolist() == ["torque limit", "power", "rpm limit"]
    for share, speed in zip((0.65, 1.05, 1.4), table["attainable_speed_knots"], strict=True):
        assert power_of(built(share)).attained["speed_knots"] == pytest.approx(speed)
    assert "the rpm limit" in engine_answer(optimizer.optimize(built(1.4)))


@pytest.mark.parametrize("share", [None, 1.2])
def test_power_enough_at_the_wrong_rpm_misses_the_speed(built, share):
    slow, right = (built(share, rpm_share=each) for each in (0.9, 1.0))

    assert [optimizer.evaluate(one)["violated"].item() for one in (slow, right)] == ["speed", ""]
    result = power_of(slow)
    assert on_diagram(result)[1] == pytest.approx(MOST_SPEED, rel=1e-6)
    assert any("outside the engine's load diagram" in told for told in result.warnings)


def test_an_rpm_at_which_no_speed_is_found_is_named():
    changes = {"engine.rated_rpm": 20, "propeller.diameter_m": 2, "propeller.pitch_ratio": 0.7}
    ship = optimizer.load_ship("holtrop_1984", overrides=changes)

    with pytest.raises(optimizer.InputError, match=r"rpm limit .* Check engine\.rated_rpm"):
        optimizer.power(ship)
