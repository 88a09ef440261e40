import numpy as np
import pandas as pd
import pytest

import optimizer
from optimizer.data import settings
from optimizer.report.sensitivity import answer

FIXED = {"length_beam": 5.4, "beam_draught": 2.9, "block_coefficient": 0.8}
STEEL, RESISTANCE = "calibration.steel_factor", "calibration.resistance_factor"


def scenario(**sensitivity):
    changes = {"design": FIXED, "sensitivity": {"samples": 1024, **sensitivity}}
    return optimizer.load_scenario("vlcc", overrides=changes)


@pytest.fixture(scope="module")
def study():
    return optimizer.sensitivity(scenario())


def slope(study, output, key):
    return study.elasticities.set_index(["output", "input"]).loc[(output, key)]


def test_choices_are_compared_at_the_same_deadweight(study):
    row = study.choices.query("input == 'beam_draught'").iloc[1]
    given = FIXED | {"beam_draught": row["value"], "deadweight_t": study.design["deadweight_t"]}

    alone = optimizer.evaluate(scenario(), given).iloc[0]

    assert study.choices["deadweight_t"].to_numpy() == pytest.approx(study.design["deadweight_t"])
    assert row["mcr_kw"] == pytest.approx(alone["mcr_kw"])
    assert slope(study, "mcr_kw", "beam_draught")["output_at_high"] == pytest.approx(row["mcr_kw"])
    assert study.design["draught_m"] == pytest.approx(20.5)


def test_each_choice_shows_the_limits_that_it_breaks(study):
    table = study.choices

    assert (table["breaks"].str.contains("Beam, upper") == (table["beam_m"] > 60)).all()
    assert (table["breaks"].str.contains("Deeper") == (table["draught_m"] > 20.5 + 1e-6)).all()
    assert table["breaks"].str.contains("Beam, upper").any()


def test_heavier_steel_comes_out_of_the_deadweight_tonne_for_tonne(study):
    assert slope(study, "deadweight_t", STEEL)["derivative"] == pytest.approx(
        -study.design["steel_t"]
    )
    assert slope(study, "attainable_speed_knots", STEEL)["derivative"] == 0
    assert study.samples["mcr_kw"].to_numpy() == pytest.approx(study.design["mcr_kw"])


def test_more_resistance_costs_speed_on_the_same_engine_and_propeller(study):
    row, design = slope(study, "attainable_speed_knots", RESISTANCE), study.design
    keys = ("diameter_m", "pitch_ratio", "area_ratio")
    propeller = dict(zip(keys, design[["propeller_diameter_m", *keys[1:]]], strict=True))
    rougher = {f"propeller.{key}": value for key, value in propeller.items()}
    rougher["hull.lcb_pct"] = design["lcb_pct"]
    # A pitch that is given is not credited as one that is found for an engine.
    designed = optimizer.evaluate(scenario(), rougher)["mcr_kw"].item()
    rougher |= {RESISTANCE: row["input_high"], "speed_knots": row["output_at_high"]}

    assert optimizer.evaluate(scenario(), rougher)["mcr_kw"].item() == pytest.approx(designed)
    assert row["output_at_high"] < 13.5
    assert slope(study, "deadweight_t", RESISTANCE)["derivative"] == 0


def test_the_default_spreads_give_the_scatter_of_the_built_ships():
    study = optimizer.sensitivity(scenario(outputs=["brake_power_kw", "lightship_t"]))

    spread = study.uncertainty.set_index("output")
    for name, (low, high) in settings("fleet_level")["scatter"].items():
        width = (spread["p90"][name] - spread["p10"][name]) / study.design[name]
        assert width == pytest.approx(high - low, rel=0.02)


def test_the_chance_of_missing_is_the_share_of_samples_that_miss(study):
    samples, missed = study.samples, answer.chances_of_missing(study)

    assert missed["deadweight"] == pytest.approx(
        100 * (samples["deadweight_t"] < study.design["deadweight_t"]).mean(), abs=0.2
    )
    assert missed["speed"] == pytest.approx(100 * (samples["attainable_speed_knots"] < 14).mean())
    assert 0 < missed["EEDI"] < 25


def test_a_larger_engine_makes_the_speed_surer():
    changes = {"design": FIXED, "engine.mcr_kw": 19_000, "sensitivity.samples": 256}

    study = optimizer.sensitivity(optimizer.load_scenario("vlcc", overrides=changes))

    assert answer.chances_of_missing(study)["speed"] < 20


def test_listed_inputs_balance_the_ship_anew_unless_asked_otherwise():
    inputs = {RESISTANCE: [0.9, 1.1], "beam_draught": [2.8, 3.0]}

    anew, built = (
        optimizer.sensitivity(scenario(inputs=inputs, **more)) for more in ({}, {"as_built": True})
    )

    assert slope(anew, "mcr_kw", RESISTANCE)["elasticity"] > 1
    assert slope(anew, "cargo_t", "beam_draught")["elasticity"] > 1
    assert slope(built, "mcr_kw", RESISTANCE)["elasticity"] == 0
    assert abs(slope(built, "cargo_t", "beam_draught")["elasticity"]) < 0.01
    assert "the deadweight changes" in answer.held(anew)[0]
    assert "hull, propeller and engine are held" in answer.held(built)[-1]


def test_a_default_study_still_maps_the_draught_if_its_file_asks():
    study = optimizer.sensitivity(scenario(contours=[["draught_m", "speed_knots"]], samples=64))

    assert set(study.contours["x_input"]) == {"draught_m"}
    assert {"draught_m", "deadweight_t"} < set(study.held)


def test_an_input_at_zero_has_a_slope_and_no_elasticity():
    key = "economics.carbon_price_usd_t"

    study = optimizer.sensitivity(scenario(inputs={key: [0, 200]}, samples=64))

    row, design = slope(study, "freight_rate_usd_t", key), study.design
    assert np.isnan(row["elasticity"])
    assert row["derivative"] == pytest.approx(design["co2_t_year"] / design["cargo_t_year"])
    assert answer.ranked(study, "freight_rate_usd_t")["slope"].item().split()[-2:] == [
        "100",
        "USD/t",
    ]


def test_the_bare_command_studies_the_bundled_vlcc(shipopt):
    quick = ("--set", "sensitivity.samples=64", "--set", "sensitivity.fronts={}")

    said = shipopt("sensitivity", *quick).stdout

    assert said.startswith("New VLCC at Malacca draught\n\nAt the same deadweight")
    assert len(pd.read_csv("reports/vlcc-sensitivity/choices.csv")) == 8
