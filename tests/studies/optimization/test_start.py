"""Solving again from an earlier front."""

import numpy as np
import pytest

import optimizer
from optimizer.report.optimization.page import page

SMALL = {"search.front_size": 30}


def solved(name, changes, **options):
    return optimizer.optimize(optimizer.load_scenario(name, overrides=SMALL | changes), **options)


def stages(result):
    return set(result.history["stage"])


def assert_same_front(one, other):
    names = list(one.scenario.objectives)
    assert one.front[names].to_numpy() == pytest.approx(other.front[names].to_numpy(), rel=1e-3)
    assert one.front["binding"].tolist() == other.front["binding"].tolist()


@pytest.fixture(scope="module")
def earlier():
    return solved("vlcc", {})


@pytest.mark.parametrize(
    "change",
    [{}, {"design.draught_m": 20.7}, {"limits.beam_m.max": 59}, {"design.speed_knots": 14.3}],
    ids=str,
)
def test_after_a_small_change_the_front_is_found_without_the_global_search(earlier, change):
    again, cold = solved("vlcc", change, start=earlier), solved("vlcc", change)

    assert_same_front(again, cold)
    assert again.chosen == cold.chosen
    assert stages(again) == {"SLSQP"}
    assert again.history["evaluations"].iloc[-1] < cold.history["evaluations"].iloc[-1]


def test_a_series_may_open_or_close():
    few, more = ({"search.series": names} for names in (["marad"], ["marad", "bsra", "sri"]))
    narrow, wide = solved("vlcc_exercise", few), solved("vlcc_exercise", more)

    assert set(narrow.front["series"]) != set(wide.front["series"])
    assert_same_front(solved("vlcc_exercise", more, start=narrow), wide)
    assert_same_front(solved("vlcc_exercise", few, start=wide), narrow)


def test_another_question_gets_the_whole_search(earlier):
    again = solved("vlcc_300k", {}, start=earlier)

    assert again.front.equals(solved("vlcc_300k", {}).front)
    assert "NSGA-II" in stages(again)


def test_a_change_that_leaves_nothing_feasible_is_explained(earlier):
    with pytest.raises(optimizer.InfeasibleError, match=r"(?i)deadweight"):
        solved("vlcc", {"limits.deadweight_t.min": 400_000}, start=earlier)


def test_a_stored_run_is_a_start_and_the_new_result_has_a_report(shipopt):
    shipopt("optimize", "--set", "search.front_size=30", "--out", "run")

    again = solved("vlcc", {"margins.sea_pct": 17}, start=optimizer.read_results("run"))

    assert stages(again) == {"SLSQP"}
    assert np.isfinite(again.plot().data[0].x).all()
    assert "<html" in page(again)


def test_a_start_must_be_a_result(earlier):
    with pytest.raises(optimizer.InputError, match="start must be a result of optimize"):
        optimizer.optimize("vlcc", start=earlier.front)
