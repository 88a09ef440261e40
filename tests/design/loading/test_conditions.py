import numpy as np
import pytest

import optimizer
from optimizer.design.loading.laden import parts_left_out

KAMSARMAX = {"length_pp_m": 223, "beam_m": 32.26, "draught_m": 14.45, "deadweight_t": 80_500}
SUEZMAX = {"length_pp_m": 266, "beam_m": 48, "draught_m": 17.2, "deadweight_t": 158_000}


@pytest.fixture
def evaluated(scenario_of):
    def table(name, size, designs=None, **tables):
        scenario = scenario_of(size_class=name, design=size | {"speed_knots": 13.5}, **tables)
        return optimizer.evaluate(scenario, designs)

    return table


@pytest.mark.parametrize("fuel", ["oil", "lng", "methanol"])
def test_the_lcb_that_is_left_out_trims_her_least_and_its_power_is_counted(evaluated, fuel):
    closed = evaluated("suezmax", SUEZMAX, engine={"fuel": fuel}).iloc[0]

    stated = {"hull.lcb_pct": closed.lcb_pct + np.array([-0.3, 0, 0.3])}
    around = evaluated("suezmax", SUEZMAX, stated, engine={"fuel": fuel})

    assert around["lcb_pct"].tolist() == pytest.approx(stated["hull.lcb_pct"])
    assert around["trim_pct"].argmin() == 1
    assert around["ncr_kw"][1] == pytest.approx(closed.ncr_kw, rel=1e-9)
    assert around["ncr_kw"].nunique() == 3


def test_a_very_full_hull_keeps_the_lcb_that_holtrop_allows_and_breaks_the_limit_on_trim(evaluated):
    full = evaluated("kamsarmax", KAMSARMAX | {"deadweight_t": 83_300}).iloc[0]

    assert full.block_coefficient > 0.91
    assert full.lcb_pct < 2.1
    assert "trim" in full.violated.split(";")


@pytest.mark.parametrize(("name", "size"), [("suezmax", SUEZMAX), ("kamsarmax", KAMSARMAX)])
def test_she_is_the_same_ship_whichever_particular_the_balance_finds(evaluated, name, size):
    one = evaluated(name, size).iloc[0]

    given = ["length_pp_m", "beam_m", "draught_m", "block_coefficient"]
    other = evaluated(name, one[given].to_dict()).iloc[0]

    figures = ["deadweight_t", "lcb_pct", "propeller_diameter_m", "ncr_kw", "gm_m", "trim_pct"]
    assert other[figures].tolist() == pytest.approx(one[figures].tolist(), rel=1e-8)


def test_a_bulk_carriers_propeller_is_one_that_her_ballast_immerses(evaluated):
    closed = evaluated("kamsarmax", KAMSARMAX).iloc[0]

    large = evaluated("kamsarmax", KAMSARMAX, propeller={"diameter_m": 7.65}).iloc[0]

    assert 7.0 < closed.propeller_diameter_m < 7.3
    assert closed.ballast_margin_m == pytest.approx(0.3, abs=0.05)
    assert (large.propeller_diameter_m, "ballast_draughts" in large.violated) == (7.65, True)


def test_a_stated_kg_wins(evaluated):
    low, high = evaluated("suezmax", SUEZMAX, {"weights.kg_ratio": [0.5, 0.6]}).itertuples()

    assert (low.kg_m, high.kg_m) == pytest.approx((0.5 * low.depth_m, 0.6 * low.depth_m))
    assert low.gm_m - high.gm_m == pytest.approx(0.1 * low.depth_m)
    assert low.kg_margin_m - high.kg_margin_m == pytest.approx(0.1 * low.depth_m)


def test_the_cargo_that_is_left_out_has_the_share_and_the_centre_that_are_asked():
    volumes, places = np.array([8.0, 10, 10, 7]), np.array([50.0, 90, 130, 168])

    out = volumes * parts_left_out(volumes, places, 0.2, 100.0)

    assert (out.sum(), out @ places / out.sum()) == pytest.approx((7, 100))


@pytest.mark.parametrize(
    ("rule", "key", "bound"),
    [
        ("intact_stability", "least_kg_margin_m", 2.2),
        ("ballast_draughts", "least_ballast_margin_m", 0.55),
        ("trim", "most_trim_pct", 0.5),
    ],
)
def test_each_limit_on_loading_has_a_shadow_price(scenario_of, rule, key, bound):
    def cheapest(value):
        tables = {"hull": {"lcb_pct": 2.5}} if rule == "trim" else {}
        scenario = scenario_of(
            size_class="suezmax",
            design={
                "length_pp_m": 266,
                "draught_m": 17.2,
                "deadweight_t": 158e3,
                "speed_knots": 13,
            },
            objectives={"build_cost_usd" if rule != "intact_stability" else "ncr_kw": "min"},
            rules={key: value},
            search={"generations": 2},
            **tables,
        )
        return optimizer.optimize(scenario)

    result, moved = cheapest(bound), cheapest(bound + 0.001)

    price = result.prices.query("limit == @rule").iloc[0]
    change = moved.front[price.objective].item() - result.front[price.objective].item()
    assert price.price == pytest.approx(change / 0.001, rel=0.05)


def test_a_trim_that_blocks_has_a_way_out(scenario_of):
    design = {key: SUEZMAX[key] for key in ("length_pp_m", "draught_m", "deadweight_t")}
    tables = {"size_class": "suezmax", "design": design | {"speed_knots": 13}}
    tables |= {"hull": {"lcb_pct": 0}, "search": {"generations": 2, "front_size": 2}}

    with pytest.raises(optimizer.InfeasibleError, match=r"hull\.lcb_pct left out") as blocked:
        optimizer.optimize(scenario_of(**tables))

    most = float(str(blocked.value).split("rules.most_trim_pct = ")[1].split()[0])
    assert optimizer.optimize(scenario_of(**tables, rules={"most_trim_pct": most})).front.size
