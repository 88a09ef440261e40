import numpy as np
import pytest

import optimizer

FIXED = {"length_beam": 5.4, "beam_draught": 2.9, "block_coefficient": 0.8}


def vlcc(changes=None, **columns):
    scenario = optimizer.load_scenario("vlcc", overrides={"design": FIXED, **(changes or {})})
    return optimizer.evaluate(scenario, {f"arrangement.{key}": at for key, at in columns.items()})


def test_ships_with_other_numbers_of_tanks_share_a_batch():
    rows, across = [4, 7, 5], [3, 2, 2]

    together = vlcc(tank_rows=rows, tanks_across=across)["oil_outflow"]

    alone = [
        vlcc(tank_rows=[n], tanks_across=[m])["oil_outflow"][0]
        for n, m in zip(rows, across, strict=True)
    ]
    assert list(together) == pytest.approx(alone, rel=1e-12)
    assert together[0] < together[1] < together[2]


def test_a_new_tanker_must_meet_the_outflow_and_ballast_rules():
    assert vlcc(tanks_across=[2], tank_rows=[4])["violated"][0] == "oil_outflow"
    narrow = vlcc(double_side_m=[1.5], double_bottom_m=[2])["violated"][0].split(";")
    assert {"double_side", "segregated_ballast"} <= set(narrow)


def test_cargo_against_outflow_is_a_front():
    changes = {
        "design": FIXED | {"depth_m": 29},
        "objectives": {"oil_outflow": "min", "cargo_volume_m3": "max"},
        "search": {"front_size": 8, "variables": {"arrangement.double_side_m": [2, 5]}},
    }

    front = optimizer.optimize(optimizer.load_scenario("vlcc", overrides=changes)).front

    assert len(front) == 8
    assert (np.diff(front[["oil_outflow", "cargo_volume_m3"]], axis=0) > 0).all()


def test_the_columns_are_there_on_request_for_any_file(standard):
    asked = optimizer.evaluate("vlcc_standard", columns=["gross_tonnage", "net_tonnage"]).iloc[0]

    assert "gross_tonnage" not in standard()
    assert 0.3 * asked["gross_tonnage"] < asked["net_tonnage"] < asked["gross_tonnage"] < 170_000


AFRAMAX = {"length_pp_m": 242, "beam_m": 44, "draught_m": 15.1, "deadweight_t": 115_000}


@pytest.fixture
def aframax(scenario_of):
    def evaluated(design=(), **tables):
        given = AFRAMAX | {"speed_knots": 14} | dict(design)
        return optimizer.evaluate(scenario_of(size_class="aframax", design=given, **tables)).iloc[0]

    return evaluated


def test_a_stated_volume_wins_over_an_assumed_density_and_not_over_a_stated_one(aframax):
    limits = {"cargo_volume_m3": {"min": 126_000}}

    assert aframax().cargo_volume_m3 > 130_000
    assert aframax(limits=limits).cargo_volume_m3 == pytest.approx(126_000)
    light = aframax(limits=limits, cargo={"density_t_m3": 0.85})
    assert 0.98 * 0.85 * light.cargo_volume_m3 == pytest.approx(light.cargo_t)


@pytest.mark.parametrize("fuel", ["oil", "lng", "methanol"])
def test_fuel_pays_for_its_room_in_depth_or_in_cargo_space(aframax, fuel):
    near, far = ({"voyage": {"range_nm": at}, "engine": {"fuel": fuel}} for at in (20_000, 40_000))
    limits, depth = {"cargo_volume_m3": {"min": 130_000}}, {"depth_m": 21.5}

    more = aframax(depth, **far).fuel_volume_m3 - aframax(depth, **near).fuel_volume_m3

    assert aframax(limits=limits, **far).depth_m > aframax(limits=limits, **near).depth_m + 0.2
    assert aframax(depth, **near).cargo_volume_m3 - aframax(depth, **far).cargo_volume_m3 > more / 2
    assert aframax(**far).trim_pct < 0.4


def test_tanks_on_deck_take_no_cargo_space_and_weigh_on_kg(aframax):
    below, above = (
        aframax({"depth_m": 21.5}, engine={"fuel": "lng"}, fuel_tanks={"on_deck_pct": share})
        for share in (0, 100)
    )

    assert above.fuel_tanks_m3 == 0
    assert above.cargo_volume_m3 == pytest.approx(below.cargo_volume_m3 + below.fuel_tanks_m3, 2e-3)
    assert above.kg_m > below.kg_m + 0.05


def test_a_longer_engine_room_costs_its_length_of_cargo_space(aframax):
    usual, long = (
        aframax({"depth_m": 21.5}, arrangement={"engine_room_m": at}, hull={"lcb_pct": 3})
        for at in (24, 30)
    )

    assert (usual.engine_room_m, long.engine_room_m) == pytest.approx((24, 30))
    assert usual.cargo_volume_m3 - long.cargo_volume_m3 == pytest.approx(6 * 39 * 19.7, rel=0.2)


@pytest.mark.parametrize(
    ("stated", "broken"),
    [
        ({"engine_room_m": 10}, "engine_room"),
        ({"bulkheads_m": [20, 120, 230]}, "engine_room"),
        ({"bulkheads_m": [40, 120, 240]}, "fore_peak.min"),
        ({"bulkheads_pct": [17, 50, 88]}, "fore_peak.max"),
        ({"bulkheads_m": [40, 42, 230]}, "rows"),
        ({"bulkheads_m": [40, 120, 230], "engine_room_m": 32}, "aft_body"),
        ({"centre_tank_m": 38}, "wing_tanks"),
    ],
)
def test_what_is_stated_and_does_not_fit_is_a_broken_limit(aframax, stated, broken):
    assert f"arrangement.{broken}" in aframax(arrangement=stated).violated.split(";")


@pytest.mark.parametrize(
    ("stated", "said"),
    [
        ({"bulkheads_m": [40, 230]}, "has 2 bulkheads. Give 3 to 16"),
        ({"bulkheads_m": [40, 72, 60]}, "60 follows 72"),
        ({"bulkheads_m": [40, 72, 230], "tank_rows": 6}, "tank_rows = 6, but bulkheads_m makes 2"),
        ({"bulkheads_m": [40, 72, 230], "bulkheads_pct": [17, 50, 95]}, "Give either"),
    ],
)
def test_bulkheads_that_contradict_each_other_are_refused(aframax, stated, said):
    with pytest.raises(optimizer.InputError, match=f"mine.toml.*arrangement.*{said}"):
        aframax(arrangement=stated)
