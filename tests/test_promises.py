"""What each release offered still works, and what it stored opens and repeats its numbers."""

import json
from pathlib import Path

import pandas as pd
import pytest

import optimizer
from tests.released import surface

STORED = Path(__file__).parent / "stored" / "format-1"
"""Written by 0b8c432."""
NEWEST = STORED.with_name("0d0459d")
OF_TANKERS = ["cii", "cii_rating"]


def words(column):
    return ["" if pd.isna(cell) else cell for cell in column]


def assert_repeats(table, stored, corrected=()):
    old = pd.read_csv(stored)
    for name in old.columns.drop(list(corrected)):
        if old[name].dtype.kind == "f" and old[name].notna().any():
            expected = pytest.approx(old[name].tolist(), rel=1e-9, abs=1e-9, nan_ok=True)
            assert table[name].tolist() == expected, name
        else:
            assert words(table[name]) == words(old[name]), name


@pytest.mark.parametrize("release", [STORED, NEWEST], ids=lambda folder: folder.name)
def test_every_released_name_is_still_offered(release):
    released = json.loads((release / "surface.json").read_text())

    assert set(released) - set(surface()) == set()


@pytest.mark.parametrize("name", ["vlcc", "vlcc_300k", "capesize", "vlcc_parent", "vlcc_lng"])
def test_a_scenario_and_its_table_of_results_repeat(name):
    stored = STORED / "evaluate" / f"{name}.csv"

    table = optimizer.evaluate(STORED / "inputs" / f"{name}.toml", stored)

    # KM was about 5 % too high and a tanker's CII lacked its deduction, as docs/api.md says.
    of_tankers = [] if name == "capesize" else OF_TANKERS
    assert_repeats(table, stored, corrected=["gm_m", "roll_period_s", *of_tankers])
    lowered = (pd.read_csv(stored)["gm_m"] - table["gm_m"]) / table["beam_m"]
    assert lowered.between(0.01, 0.04).all()


@pytest.mark.parametrize("name", ["ust_atlantic", "holtrop_1982", "vlcc_278k", "swath"])
def test_a_ship_repeats_its_power(name):
    table = optimizer.power(STORED / "inputs" / f"{name}.toml", speeds_knots=[12, 15]).table

    assert_repeats(table, STORED / "power" / f"{name}.csv")


def test_a_tank_test_repeats():
    table = optimizer.extrapolate(STORED / "inputs" / "tank_test.toml").table

    assert_repeats(table, STORED / "extrapolation.csv")


def test_a_run_opens_whole_and_is_drawn_again(shipopt):
    result = optimizer.read_results(STORED)

    shipopt("report", STORED, "--out", "drawn")

    assert_repeats(result.front, STORED / "pareto.csv")
    assert (result.seed, Path("drawn/report.html").is_file()) == (7, True)


def test_a_run_repeats_and_its_chosen_ship_needs_the_same_mcr():
    old = pd.read_csv(STORED / "pareto.csv")

    front = optimizer.optimize(STORED / "run.json").front
    power = optimizer.power(STORED / "chosen.toml").table

    for name in ("mcr_kw", "cargo_t", "beam_m", "freight_rate_usd_t"):
        assert front[name].tolist() == pytest.approx(old[name].tolist(), rel=1e-6)
    assert power["mcr_kw"].item() == pytest.approx(old["mcr_kw"][old["chosen"]].item(), rel=1e-9)


@pytest.mark.parametrize(
    "name",
    [
        "vlcc_exercise",
        "vlcc_lng",
        "vlcc_strait",
        "capesize",
        "suezmax",
        "marad_shallow",
        "laid_out",
    ],
)
def test_a_scenario_of_the_newest_release_with_no_class_or_year_keeps_its_numbers(name):
    stored = NEWEST / "evaluate" / f"{name}.csv"

    table = optimizer.evaluate(NEWEST / "inputs" / f"{name}.toml", stored)

    assert_repeats(table, stored, corrected=[] if name == "capesize" else OF_TANKERS)


@pytest.mark.parametrize("name", ["vlcc", "vlcc_enquiry", "mr", "kamsarmax"])
def test_one_with_a_class_keeps_its_columns_and_is_nearly_the_same_ship(name):
    """Her LCB, her depth and her loading are corrected, as docs/api.md says."""
    old = pd.read_csv(NEWEST / "evaluate" / f"{name}.csv")

    table = optimizer.evaluate(NEWEST / "inputs" / f"{name}.toml", old)

    assert set(old) <= set(table)
    for column in ("length_pp_m", "beam_m", "draught_m", "deadweight_t"):
        assert table[column].tolist() == pytest.approx(old[column].tolist(), rel=0.01)


@pytest.mark.parametrize("name", ["kvlcc2", "vlcc_278k", "holtrop_1984"])
def test_a_ship_of_the_newest_release_repeats_its_power(name):
    table = optimizer.power(NEWEST / "inputs" / f"{name}.toml", speeds_knots=[12, 15]).table

    assert_repeats(table, NEWEST / "power" / f"{name}.csv")


@pytest.mark.parametrize("name", ["vlcc_exercise", "vlcc_enquiry"])
def test_a_run_of_the_newest_release_opens_whole_and_is_drawn_again(shipopt, name):
    result = optimizer.read_results(NEWEST / name)

    shipopt("report", NEWEST / name, "--out", "drawn")

    assert_repeats(result.front, NEWEST / name / "pareto.csv")
    assert optimizer.power(NEWEST / name / "chosen.toml").table["mcr_kw"].item() == pytest.approx(
        result.front["mcr_kw"][result.chosen], rel=0.01
    )
    assert Path("drawn/report.html").is_file()


def test_a_run_of_the_newest_release_with_no_class_repeats():
    old = pd.read_csv(NEWEST / "vlcc_exercise" / "pareto.csv")

    front = optimizer.optimize(NEWEST / "vlcc_exercise").front

    for name in ("mcr_kw", "cargo_t", "beam_m", "gm_m"):
        assert front[name].tolist() == pytest.approx(old[name].tolist(), rel=1e-6)


def test_a_stored_class_run_takes_the_corrected_loading_and_its_outline_keeps_its_columns():
    result = optimizer.outline(NEWEST / "vlcc_enquiry")

    assert result.scenario.weights.kg_ratio == "layout"
    assert any("not that of the stored front" in warning for warning in result.warnings)
    assert {"eedi", "intact_stability", "trim"} <= set(result.scenario.rules.enforce)
    for name in ("tanks", "conditions", "criteria"):
        old, new = pd.read_csv(NEWEST / "outline" / f"{name}.csv"), getattr(result, name)
        assert list(new)[: old.shape[1]] == list(old)
        assert set(old.iloc[:, 0]) <= set(new.iloc[:, 0])
