import pytest

import optimizer
from optimizer.report.power.page import on_engine

FIXED = {"length_beam": 5.4, "beam_draught": 2.9, "block_coefficient": 0.8}


def design(**changes):
    scenario = optimizer.load_scenario("vlcc", overrides={"design": FIXED, **changes})
    return optimizer.evaluate(scenario).iloc[0]


def atlantic(**engine):
    return optimizer.load_ship("ust_atlantic", overrides={"engine": engine})


def test_an_engine_sized_for_the_speed_gives_that_speed():
    assert design()["attainable_speed_knots"] == 14


def test_a_stated_engine_is_weighed_and_rated_and_gives_its_own_speed():
    sized = design(engine={"select": False}, hull={"lcb_pct": 3.2})
    stated = design(engine={"select": False, "mcr_kw": 18_000}, hull={"lcb_pct": 3.2})

    assert (stated["mcr_kw"], stated["ncr_kw"]) == (18_000, sized["ncr_kw"])
    assert stated["machinery_t"] > sized["machinery_t"]
    assert stated["eedi"] > sized["eedi"]
    assert 14.2 < stated["attainable_speed_knots"] < 14.5


def test_a_design_that_misses_its_speed_on_the_stated_engine_is_infeasible():
    assert design(engine={"mcr_kw": 15_000})["violated"] == "speed"


def test_a_search_on_a_stated_engine_ends_where_the_speed_is_just_kept():
    changes = {"engine.mcr_kw": 16_000, "objectives": {"cargo_t": "max"}}

    result = optimizer.optimize(optimizer.load_scenario("vlcc", overrides=changes))

    assert result.front["ncr_kw"].item() == pytest.approx(0.9 * 16_000)
    assert optimizer.power(result.ship()).attained["speed_knots"] == pytest.approx(14)


def test_power_gives_the_speed_reached_and_the_fuel_a_day():
    result = optimizer.power(atlantic(mcr_kw=40_000, sfoc_g_kwh=170), speeds_knots=[12, 20])

    attained = result.attained
    assert attained["mcr_kw"] == pytest.approx(40_000)
    assert result.table["attainable_speed_knots"].tolist() == [attained["speed_knots"]] * 2
    # The main engine at 90 % and generators of 1,250 kW, on oil of 40.2 MJ/kg.
    as_diesel = 24e-6 * (36_000 * 170 + 1250 * 210)
    assert attained["fuel_t_day"] == pytest.approx(as_diesel * 42.7 / 40.2, rel=0.04)
    assert result.table["fuel_t_day"].isna().tolist() == [False, True]
    assert f"gives {attained['speed_knots']:.2f} knots at 90 %" in on_engine(result)
    assert {"Installed MCR", "Speed reached"} < {trace.name for trace in result.plot().data}


def test_what_an_engine_cannot_do_is_said():
    assert "too small" in optimizer.power(atlantic(mcr_kw=20_000)).warnings[0]
    assert "no mcr_kw" in optimizer.power(atlantic(fuel="lng")).warnings[0]
    with pytest.raises(optimizer.InputError, match="Is it in megawatts"):
        atlantic(mcr_kw=33)
