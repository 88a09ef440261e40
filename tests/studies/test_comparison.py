import pandas as pd
import pytest

import optimizer
from optimizer.report.comparison.page import answer, changed_inputs, differences

QUICK = {"search": {"front_size": 5, "population": 40, "generations": 10}}


def test_half_a_knot_is_priced_on_a_fixed_design():
    result = optimizer.compare("vlcc_standard", vary={"speed_knots": [15, 15.5]})
    slower, faster = result.table["mcr_kw"]

    assert list(result.table["option"]) == ["design.speed_knots = 15", "design.speed_knots = 15.5"]
    assert f"the MCR is {faster - slower:,.0f} kW higher" in answer(result)[0]
    assert differences(result)[0].iloc[0, 0] == "MCR"
    assert list(changed_inputs(result)[0].iloc[:, 0]) == ["design.speed_knots"]


def test_oil_or_lng_in_one_command(shipopt):
    quick = [
        word for key, at in QUICK["search"].items() for word in ("--set", f"search.{key}={at}")
    ]

    said = shipopt("compare", "vlcc_enquiry", "--vary", "engine.fuel=oil,lng", *quick, "--out", "o")

    oil, lng = (row for _, row in pd.read_csv("o/compare.csv").iterrows())
    assert lng["build_cost_usd"] > oil["build_cost_usd"] + 15e6
    assert lng["co2_t_year"] < 0.8 * oil["co2_t_year"]
    assert said.stdout.startswith("With engine.fuel = lng in place of engine.fuel = oil, the")


def test_a_folder_and_a_result_are_not_searched_again(shipopt, vlcc):
    shipopt("optimize", "vlcc_standard", "--out", "stored")

    result = optimizer.compare("stored", vlcc)

    assert list(result.table["option"]) == ["stored", vlcc.scenario.name]
    assert result.table["mcr_kw"][1] == vlcc.front["mcr_kw"][vlcc.chosen]
    assert len(result.fronts) == 1 + len(vlcc.front)


def test_an_infeasible_option_keeps_its_row():
    result = optimizer.compare("vlcc", vary={"limits.beam_m.max": [60, 30]}, overrides=QUICK)

    assert list(result.table["feasible"]) == [True, False]
    assert "no design meets every limit" in result.warnings[-1]
    assert result.plot().data


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["vlcc_standard"], "Give 2 to 8 options"),
        (["vlcc_standard", "--vary", "engine.fuel"], "is not of the form key=x,y"),
        (["vlcc_standard", "--vary", "engine.fual=oil,lng"], "engine.fual"),
        (["vlcc_standard", "ust_atlantic"], "ust_atlantic.toml"),
    ],
)
def test_a_wrong_request_is_refused(shipopt, arguments, said):
    assert said in shipopt("compare", *arguments, status=2).output


def test_too_many_options_are_counted_before_any_is_made():
    class Counted(list):
        def __iter__(self):
            raise AssertionError("The values were taken up.")

    vary = {f"margins.{name}": Counted(range(30)) for name in "abcdef"}

    with pytest.raises(optimizer.InputError, match="2 to 8 options to compare, not 729,000,000"):
        optimizer.compare("vlcc", vary=vary)
