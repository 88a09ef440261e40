"""Each rule holds for the ships that it covers, and for no other."""

from typing import get_args

import numpy as np
import pytest

import optimizer
from optimizer.design.export import ships_of
from optimizer.design.model import Model
from optimizer.inputs.enquiry.rules import RuleName

FORM = {"length_beam": 6.2, "beam_draught": 2.5, "block_coefficient": 0.8}
CAPESIZE = {"length_beam": 6.0, "beam_draught": 2.6, "block_coefficient": 0.85}


@pytest.fixture
def sized(scenario_of):
    """Gives a table of ships of one form. `sizes` is one column of the design."""

    def evaluate(sizes, speed=14, form=FORM, **tables):
        design = form | {"speed_knots": speed} | {key: each[0] for key, each in sizes.items()}
        table = optimizer.evaluate(scenario_of(design=design, **tables), sizes)
        assert np.isfinite(table.select_dtypes(float)).all(axis=None)
        return table

    return evaluate


def capesize(*overrides):
    return optimizer.evaluate(
        optimizer.load_scenario("capesize", overrides=overrides), CAPESIZE
    ).iloc[0]


@pytest.mark.parametrize(
    ("rule", "smallest", "tables"),
    [
        ("eedi", 4000, {}),
        ("eedi", 10_000, {"ship_type": "bulk-carrier"}),
        ("minimum_power", 20_000, {"speed": 10}),
        ("propeller_immersion", 20_000, {"propeller": {"diameter_m": 7}}),
    ],
)
def test_a_rule_binds_from_its_deadweight(sized, rule, smallest, tables):
    sizes = {"deadweight_t": [smallest - 1, smallest]}

    table = sized(sizes, **{"speed": 16} | tables, rules={"enforce": [rule]})

    assert table.violated.tolist() == ["", rule]
    assert "imo.deadweight_t" in table.warnings[0]


def test_the_cii_binds_from_5000_gross_tons(sized):
    table = sized({"deadweight_t": [6000, 9000]}, speed=16, rules={"enforce": ["cii"]})

    assert table.cii_rating.tolist() == ["E", "E"]
    assert table.violated.tolist() == ["", "cii"]


def test_the_class_limits_bind_from_90_m(sized):
    wide, rules = FORM | {"length_beam": 4.8}, {"enforce": ["class_length_beam"]}

    table = sized({"length_pp_m": [89, 90]}, speed=10, form=wide, rules=rules)

    assert table.violated.tolist() == ["", "class_length_beam"]


@pytest.mark.parametrize(("ship_type", "shortest"), [("tanker", 150), ("bulk-carrier", 90)])
def test_the_common_structural_rules_give_their_credit_from_a_length(sized, ship_type, shortest):
    sizes = {"length_pp_m": [shortest - 1, shortest]}

    credited, plain = (
        sized(sizes, 12, ship_type=ship_type, rules={"common_structural_rules": built}).eedi
        for built in (True, False)
    )

    assert credited[0] == plain[0]
    assert 0.96 < credited[1] / plain[1] < 0.99


def test_minimum_power_is_installed_from_20_000_t(sized):
    sizes = {"deadweight_t": [19_999, 20_000]}

    table = sized(sizes, speed=10, rules={"install_minimum_power": True})

    assert table.minimum_power_kw.tolist() == pytest.approx([0, 7264.2])
    assert table.mcr_kw.tolist() == pytest.approx([table.ncr_kw[0] / 0.9, 7264.2])


def test_a_hull_that_the_minimum_power_would_make_too_small_for_it_stays_at_the_edge(scenario_of):
    design = FORM | {"speed_knots": 10, "draught_m": 10}
    model = Model(scenario_of(design=design, rules={"install_minimum_power": True}))
    draughts = np.linspace(8.5, 10.5, 401)

    table = model.table({"draught_m": draughts})

    between = table.query("19_999 < deadweight_t < 20_000")
    assert table.feasible.all()
    assert len(between) > 5
    assert table.mcr_kw.is_monotonic_increasing
    (ship,) = ships_of(model, {"draught_m": between.draught_m.iloc[0]}, ["between"])
    assert optimizer.power(ship).table.mcr_kw[0] == pytest.approx(between.mcr_kw.iloc[0])


def test_a_search_sees_a_finite_margin_of_every_rule_at_every_size(scenario_of):
    design = FORM | {"speed_knots": 11, "deadweight_t": 5000}
    model = Model(scenario_of(design=design, rules={"enforce": get_args(RuleName)}))

    batch = model.batch({"deadweight_t": np.geomspace(1000, 100_000, 30)})

    assert np.isfinite([margin.excess for margin in batch.margins]).all()
    at_any_size = {"gm", "bow_height", "intact_stability", "trim", "ballast_draughts"}
    assert {margin.name for margin in batch.margins if not margin.exempt[0]} == at_any_size


def test_a_capesize_with_a_standard_forecastle_has_nine_tenths_of_its_reserve_buoyancy():
    reported, enforced = capesize("rules.enforce=[]"), capesize("rules.forecastle_height_m=2.3")

    share = reported.reserve_buoyancy_area_m2 / reported.required_reserve_buoyancy_area_m2
    assert share == pytest.approx(0.9, abs=0.02)
    assert (reported.forecastle_height_m, reported.feasible) == (2.3, True)
    assert enforced.violated == "reserve_buoyancy"


def test_the_forecastle_is_raised_for_reserve_buoyancy_and_the_ship_is_not_deepened():
    low, raised, long = (
        capesize("rules.enforce=[]"),
        capesize(),
        capesize("rules.forecastle_pct=14"),
    )

    assert raised.feasible
    assert raised.depth_m == low.depth_m
    assert raised.reserve_buoyancy_area_m2 > raised.required_reserve_buoyancy_area_m2
    assert raised.bow_height_m - low.bow_height_m == pytest.approx(raised.forecastle_height_m - 2.3)
    assert (long.forecastle_height_m, long.feasible) == (2.3, True)


def test_a_ship_without_a_forecastle_is_not_given_one():
    assert "reserve_buoyancy" in capesize("rules.forecastle_pct=0").violated
    with pytest.raises(optimizer.InputError, match=r"capesize.toml.*\s.*needs .* forecastle_pct"):
        capesize("rules.forecastle_pct=0", "rules.forecastle_height_m=3")


def test_a_new_bulk_carrier_has_its_reserve_buoyancy_unasked():
    ship = capesize("rules.enforce=[]", "delivery_year=2026")

    assert ship.reserve_buoyancy_area_m2 > ship.required_reserve_buoyancy_area_m2


def test_a_tanker_needs_no_reserve_buoyancy(standard):
    ship = standard('rules.enforce=["reserve_buoyancy"]', "rules.freeboard_type=b")

    assert (ship.required_reserve_buoyancy_area_m2, ship.feasible) == (0, True)


def test_regression_of_gm(scenario_of):
    """KB is 10.465 m, BM 14.054 m and KG 16.5 m."""
    dimensions = {"length_pp_m": 319, "beam_m": 58, "draught_m": 20, "depth_m": 30}
    scenario = scenario_of(
        design=dimensions | {"block_coefficient": 0.82, "speed_knots": 15},
        hull={"waterplane_coefficient": 0.9, "waterline_ratio": 1.0},
        weights={"kg_ratio": 0.55},
    )

    assert optimizer.evaluate(scenario)["gm_m"].item() == pytest.approx(8.019, abs=5e-4)
