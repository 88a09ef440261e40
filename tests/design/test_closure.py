from itertools import combinations

import pytest

import optimizer
from optimizer.inputs.enquiry import closure

TANKER = {"length_beam": 5.5, "beam_draught": 2.9, "block_coefficient": 0.82, "draught_m": 20}
KAMSARMAX = {"length_pp_m": 225.5, "beam_m": 32.26, "depth_m": 20.05, "draught_m": 14.45}
FOURS = list(filter(closure.independent, combinations(closure.PARTICULARS, 4)))
QUICK = {"population": 20, "generations": 4, "front_size": 4}


@pytest.mark.parametrize("level", [{}, {"delivery_year": 2024}])
def test_any_four_give_the_same_ship_in_a_file_and_in_a_table(scenario_of, level):
    rest = {"speed_knots": 15, "design_draught_ratio": 0.9}
    base = scenario_of(design=TANKER | rest, **level)
    ship = optimizer.evaluate(base).iloc[0]
    compared = [*closure.PARTICULARS, "depth_m", "mcr_kw", "eedi"]

    for four in FOURS:
        given = {key: float(ship[key]) for key in four}
        by_file = optimizer.evaluate(scenario_of(design=given | rest, **level))
        by_table = optimizer.evaluate(base, given)

        for table in (by_file, by_table):
            assert table[compared].iloc[0].tolist() == pytest.approx(
                ship[compared].tolist(), rel=1e-9
            )
    assert len(FOURS) == 26


def test_a_kamsarmax_closes_by_her_dimensions_without_a_cliff(scenario_of):
    design = KAMSARMAX | {"design_draught_m": 12.2, "deadweight_t": 82_000, "speed_knots": 14.3}
    scenario = scenario_of(size_class="kamsarmax", delivery_year=2020, design=design)

    table = optimizer.evaluate(scenario, {"deadweight_t": [82_000, 85_000, 120_000]})

    assert 0.86 < table["block_coefficient"][0] < 0.90
    assert table["feasible"][0]
    assert 1.05 < table["mcr_kw"][1] / table["mcr_kw"][0] < 1.3
    assert table["violated"][2].startswith("balance.too_heavy")


@pytest.mark.parametrize("between", [False, True])
def test_searched_lengths_find_the_optimum_of_searched_ratios(scenario_of, between):
    shared = {"draught_m": 20.5, "deadweight_t": 280_000, "speed_knots": 14.5}
    tables = {
        "objectives": {"freight_rate_usd_t": "min"},
        "limits": {"length_pp_m": {"max": 330}},
        "search": QUICK | {"between_series": between},
    }
    ratios = {"length_beam": [4.5, 7], "block_coefficient": [0.75, 0.87]}
    lengths = {"length_pp_m": [280, 340], "beam_m": [50, 68]}

    first, second = (
        optimizer.optimize(scenario_of(design=shared | spans, **tables)).front.iloc[0]
        for spans in (ratios, lengths)
    )

    assert second.feasible
    assert second.series
    assert second.freight_rate_usd_t == pytest.approx(first.freight_rate_usd_t, rel=1e-3)
