from dataclasses import replace

import numpy as np
import pytest

import optimizer
from optimizer.studies.optimization.slopes import COSTS

LEAST_RATE = {"objectives": {"freight_rate_usd_t": "min"}, "search.generations": 10}


def optimized(name, **changes):
    return optimizer.optimize(optimizer.load_scenario(name, overrides=changes))


def test_the_ranges_near_the_optimum_are_those_that_a_fine_grid_finds():
    result = optimizer.optimize("vlcc")
    chosen, spans = result.front.iloc[result.chosen], result.near_optimum.set_index("column")
    length, beam = (
        x.ravel() for x in np.meshgrid(np.arange(318, 325.01, 0.1), np.arange(56, 60.01, 0.05))
    )
    designs = {"length_pp_m": length, "beam_m": beam, "draught_m": 20.5}
    designs["deadweight_t"] = chosen["deadweight_t"]
    for _ in range(3):  # The fuel differs, so the deadweight is adjusted to the same cargo.
        grid = optimizer.evaluate("vlcc", designs)
        designs["deadweight_t"] += (chosen["cargo_t"] - grid["cargo_t"]).fillna(0).to_numpy()

    near = grid[grid["feasible"] & (grid["mcr_kw"] <= 1.01 * chosen["mcr_kw"])]
    for name, step in (("length_pp_m", 0.1), ("beam_m", 0.05), ("block_coefficient", 0.001)):
        found = near[name].min(), near[name].max()
        assert found == pytest.approx(spans.loc[name, ["low", "high"]].tolist(), abs=step)
    assert spans["chosen"].tolist() == chosen[spans.index].tolist()


def test_the_cost_of_cargo_on_a_front_is_its_slope(vlcc):
    cost = vlcc.neighbourhood.cargo_cost
    slopes = vlcc.slopes[vlcc.slopes["design"] == vlcc.chosen].set_index("column")["slope"]

    assert cost.rates == pytest.approx(slopes[list(COSTS)].to_dict())
    assert not cost.at_most


def test_at_a_given_deadweight_the_cost_of_cargo_is_that_of_a_larger_order():
    small, large = (
        optimized("vlcc_300k", **LEAST_RATE, **{"design.deadweight_t": tonnes})
        for tonnes in (300_000, 300_500)
    )

    change = large.front[[*COSTS, "cargo_t"]].iloc[0] - small.front[[*COSTS, "cargo_t"]].iloc[0]
    expected = (change[list(COSTS)] / change["cargo_t"]).to_dict()
    assert small.neighbourhood.cargo_cost.rates == pytest.approx(expected, rel=0.03)


def test_the_largest_ship_is_told_by_her_last_tonne():
    result = optimized("vlcc", **{"choose": {"cargo_t": "max"}, "search.front_size": 20})

    assert result.neighbourhood.cargo_cost.at_most
    assert result.neighbourhood.cargo_cost.rates["mcr_kw"] > 0


def test_a_design_with_nothing_to_vary_has_no_room_and_no_cost():
    fixed = {"length_beam": 5.5, "beam_draught": 2.9, "block_coefficient": 0.81}
    result = optimized("vlcc_exercise", design=fixed, **{"search.series": []})

    assert (result.near_optimum["low"] == result.near_optimum["high"]).all()
    assert result.neighbourhood.cargo_cost is None


BOTH = {"ncr_kw": "min", "build_cost_usd": "min"}


@pytest.mark.parametrize(
    ("objectives", "choose"),
    [
        ({"ncr_kw": "min"}, "freight_rate_usd_t"),
        ({"build_cost_usd": "min"}, "freight_rate_usd_t"),
        (BOTH, "build_cost_usd"),
        (BOTH, "length_pp_m"),
    ],
)
def test_the_cost_of_cargo_is_that_of_the_ship_on_the_page(objectives, choose):
    asked = {"objectives": objectives, "choose": {choose: "min"}, "search.front_size": 6}
    small, large = (
        optimized("vlcc_300k", **asked, **{"design.deadweight_t": tonnes})
        for tonnes in (300_000, 300_300)
    )

    before, after = (one.front.loc[one.chosen, [*COSTS, "cargo_t"]] for one in (small, large))
    expected = (after - before)[list(COSTS)] / (after - before)["cargo_t"]
    assert small.neighbourhood.cargo_cost.rates == pytest.approx(expected.to_dict(), rel=0.01)
    unused = any(f"choose.{choose} is not used" in told for told in small.warnings)
    assert unused == (len(objectives) == 1)


def test_a_choice_that_picks_nothing_changes_no_other_method_s_ship():
    least_power = {"objectives": {"ncr_kw": "min"}, "search.generations": 10}
    plain, choosing = (
        optimized("vlcc_300k", **least_power, choose=choose).other_methods
        for choose in ({}, {"build_cost_usd": "min"})
    )

    assert len(plain) > 0
    assert plain.equals(choosing)


def test_a_design_that_is_not_the_optimum_of_the_choice_has_her_own_cost():
    asked = {"objectives": BOTH, "search.front_size": 9}
    result = optimized("vlcc_300k", **asked, choose={"freight_rate_usd_t": "min"})
    other = 1 if result.chosen > 4 else 7

    without_rule = result.scenario.model_copy(update={"choose": {}})
    own = replace(result, chosen=other, scenario=without_rule).neighbourhood.cargo_cost

    assert replace(result, chosen=other).neighbourhood.cargo_cost.rates == pytest.approx(own.rates)
