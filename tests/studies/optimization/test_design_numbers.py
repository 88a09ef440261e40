"""A design keeps her number when rows are deleted from pareto.csv, or sorted in it."""

import pandas as pd
import pytest

import optimizer
from optimizer.report.common.wording import price_sentences, why_chosen


def without_0_to_4_and_12(table):
    return table.drop(index=[0, 1, 2, 3, 4, 12]).sort_values("beam_m", ascending=False)


def test_the_designs_that_are_left_are_those_of_the_search(vlcc, edited):
    result = optimizer.read_results(edited(without_0_to_4_and_12))

    numbers = vlcc.front.index.drop([0, 1, 2, 3, 4, 12]).tolist()
    assert result.front.index.tolist() == result.front["design"].tolist() == numbers
    assert result.chosen == vlcc.chosen
    assert result.front.loc[result.chosen, "chosen"]
    for design in (None, 10, -1):
        assert result.ship(design).name == vlcc.ship(design).name
        assert result.ship(design).hull.beam_m == pytest.approx(vlcc.ship(design).hull.beam_m)
    kept = vlcc.prices[vlcc.prices["design"].isin(numbers)].reset_index(drop=True)
    pd.testing.assert_frame_equal(result.prices, kept)
    assert price_sentences(result) == [price_sentences(vlcc)[number] for number in numbers]
    assert result.years["cii"].tolist() == pytest.approx(vlcc.years["cii"].tolist())


def test_sorted_rows_have_the_same_slopes(vlcc, edited):
    result = optimizer.read_results(edited(lambda table: table.sample(frac=1, random_state=1)))

    pd.testing.assert_frame_equal(result.slopes, vlcc.slopes)


def test_the_outline_is_of_the_design_of_that_number(vlcc, edited):
    drawn = optimizer.outline(edited(without_0_to_4_and_12), design=10)

    assert drawn.ship.name.endswith("design 10")
    assert drawn.design["beam_m"] == pytest.approx(vlcc.front["beam_m"][10])


@pytest.mark.parametrize("design", [3, 12, 10_000, 10.5, "10", True])
def test_one_message_names_the_numbers_that_there_are(vlcc, edited, design):
    folder = edited(without_0_to_4_and_12)
    said = f"There is no design {design!r}. The front has designs 5 to 11 and 13 to "

    for ask in (optimizer.read_results(folder).ship, lambda n: optimizer.outline(folder, design=n)):
        with pytest.raises(optimizer.InputError) as error:
            ask(design)
        assert str(error.value) == f"{said}{len(vlcc.front) - 1}."


@pytest.mark.parametrize(
    ("number", "words"), [(7, "design = 7 stands in two rows"), (2.5, "design = 2.5 is not")]
)
def test_a_number_that_names_no_one_design_is_refused(edited, number, words):
    folder = edited(lambda table: table.replace({"design": {2: number}}))

    with pytest.raises(optimizer.InputError, match=f"pareto.csv: {words}"):
        optimizer.read_results(folder)


def test_another_design_may_be_marked_or_be_all_that_is_left(edited):
    marked = optimizer.read_results(edited(lambda t: t.assign(chosen=t["chosen"] | (t.index == 9))))
    alone = optimizer.read_results(edited(lambda table: table.loc[[8]]))

    assert (marked.chosen, alone.chosen) == (9, 8)
    assert "marks 2 designs as chosen. Design 9 is shown" in marked.warnings[-1]
    assert "no longer in pareto.csv. Design 8 is shown" in alone.warnings[-1]
    assert "edited pareto.csv" in why_chosen(marked)


def test_the_cost_of_cargo_does_not_rest_on_the_rows_that_are_left(vlcc, edited):
    def cost(rows):
        return optimizer.read_results(edited(lambda t: t.loc[list(rows)])).neighbourhood.cargo_cost

    her, last = vlcc.chosen, len(vlcc.front) - 1
    alone, whole = cost([her]), vlcc.neighbourhood.cargo_cost

    assert not alone.at_most
    assert cost(range(her + 1)) == cost([0, her, last]) == alone
    # The next tonnes lie between her and the design that carries a little more.
    slopes = vlcc.slopes.query("column == 'mcr_kw'").set_index("design")["slope"]
    assert slopes[her] < alone.rates["mcr_kw"] < slopes[her + 1]
    assert cost(range(her - 3, her + 4)).rates == pytest.approx(whole.rates)


def test_a_number_of_a_run_that_is_searched_again_is_said_to_be_new(edited):
    changes = {"search.front_size": 8, "search.generations": 10}

    drawn = optimizer.outline(edited(lambda table: table), design=3, overrides=changes)

    assert any("design 3 is that of the new front" in told for told in drawn.warnings)
