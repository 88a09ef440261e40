import json
from pathlib import Path

import pytest

import optimizer
from optimizer.design.built_ships import built_ships
from optimizer.inputs.size_classes import CLASS_NAMES, size_class

ENQUIRY = {"deadweight_t": 300_000, "speed_knots": 14.5}
QUICK = ["search.population=20", "search.generations=4", "search.front_size=4"]


def test_a_class_supplies_only_what_the_file_leaves_out(scenario_of):
    scenario = scenario_of(
        size_class="suezmax",
        design=ENQUIRY | {"draught_m": 17, "block_coefficient": [0.8, 0.85]},
        limits={"beam_m": {"max": 55}},
        voyage={"port_days": 9},
        rules={"enforce": []},
    )

    assert scenario.ranges() == {"length_beam": (5, 7), "block_coefficient": (0.8, 0.85)}
    assert {name: limit.max for name, limit in scenario.limits.items()} == {
        "length_overall_m": 275,
        "beam_m": 55,
    }
    assert (scenario.voyage.port_days, scenario.voyage.distance_nm) == (9, 4500)
    assert (scenario.rules.enforce, scenario.delivery_year) == ((), 2026)
    assert scenario.voyage.model_fields_set == {"port_days"}


@pytest.mark.parametrize(
    ("year", "phase"), [(2010, None), (2015, 0), (2019, 1), (2022, 2), (2027, 3)]
)
def test_the_year_sets_the_phase(scenario_of, year, phase):
    rules = scenario_of(size_class="vlcc", delivery_year=year, design=ENQUIRY).rules

    assert (rules.eedi_phase if "eedi" in rules.enforce else None) == phase
    assert {"class_length_beam", "class_beam_depth"} <= set(rules.enforce)
    assert not rules.install_minimum_power


def test_a_wrong_class_is_the_only_error(scenario_of):
    with pytest.raises(optimizer.InputError, match=r"^[^\n]*Did you mean vlcc\?$"):
        scenario_of(size_class="vlc", design=ENQUIRY)


@pytest.mark.parametrize("name", CLASS_NAMES)
def test_each_class_has_an_enquiry_whose_answer_is_like_its_built_ships(shipopt, name):
    said = shipopt("init", f"{name}_enquiry" if name == "vlcc" else name, "--out", "mine.toml")

    # The enquiry chooses by the freight rate, and that design alone is far quicker to find.
    cheapest = [*QUICK, 'objectives={freight_rate_usd_t="min"}']
    result = optimizer.optimize(optimizer.load_scenario("mine.toml", overrides=cheapest))

    ship, built = (
        result.front.iloc[result.chosen],
        built_ships().query("size_class == @name and ordinary"),
    )
    off = {
        column
        for column in ("length_pp_m", "beam_m", "depth_m")
        if ship[column] != pytest.approx(built[column].median(), rel=0.06)
    }
    assert off == set()
    assert result.front["feasible"].all()
    assert ship.eedi <= ship.required_eedi * (1 + 1e-8)
    outside = bool(size_class(name).outside_series)
    assert ("not confined" in said.stdout, "not confined" in "".join(result.warnings)) == (
        outside,
    ) * 2


def test_the_record_holds_the_outcome_and_follows_a_changed_year(shipopt):
    rough = ["search.population=40", "search.generations=8", "search.polish=false"]
    quick = [word for setting in rough for word in ("--set", setting)]
    shipopt("optimize", "vlcc_enquiry", *quick, "--out", "first")
    shipopt("optimize", "first/run.json", "--out", "again")
    shipopt("optimize", "first/run.json", "--set", "delivery_year=2021", "--out", "earlier")

    first, earlier = (json.loads(Path(f"{at}/run.json").read_text()) for at in ("first", "earlier"))
    assert first["scenario"]["design"]["length_beam"] == [5, 7]
    assert [one["scenario"]["rules"]["eedi_phase"] for one in (first, earlier)] == [3, 1]
    assert Path("again/pareto.csv").read_bytes() == Path("first/pareto.csv").read_bytes()
