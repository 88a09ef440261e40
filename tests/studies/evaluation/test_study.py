import io
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import optimizer

DESIGNS = {"length_beam": [5.0, 6.0], "beam_draught": [3.1, 3.0], "block_coefficient": [0.83, 0.81]}


def test_a_column_does_what_the_key_does_in_the_file():
    edited = optimizer.load_scenario("vlcc_exercise", overrides=["margins.sea_pct=25"])

    table = optimizer.evaluate("vlcc_exercise", DESIGNS | {"margins.sea_pct": 25})

    assert table["margins.sea_pct"].tolist() == [25, 25]
    pd.testing.assert_frame_equal(
        table.drop(columns="margins.sea_pct"), optimizer.evaluate(edited, DESIGNS)
    )


def test_a_limit_can_be_a_column():
    table = optimizer.evaluate("vlcc_exercise", DESIGNS | {"limits.length_pp_m.max": [300, 400]})

    assert table.violated.tolist() == ["length_pp_m.max", ""]


def test_the_index_is_kept_and_the_given_table_is_left_alone():
    designs = pd.DataFrame(DESIGNS, index=["stubby", "slim"])

    table = optimizer.evaluate("vlcc_exercise", designs)
    table.loc["slim", "length_beam"] = 0.0

    assert table.index.tolist() == ["stubby", "slim"]
    assert designs.length_beam.tolist() == [5.0, 6.0]


def test_no_rows_give_no_rows():
    table = optimizer.evaluate("vlcc_exercise", pd.DataFrame(DESIGNS).iloc[:0])

    assert table.empty
    assert "mcr_kw" in table


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"length_beam": ["short", "long"]}, 'row 1: length_beam = "long" is not a number'),
        ({"length_beam": np.nan}, "length_beam is empty, so there is no number for length_beam"),
        ({"draught_m": 20_500}, "row 0: draught_m = 20500.*millimetres"),
        ({"propeller.blades": 4.5}, "whole number"),
        ({"margins.sea_ptc": 20}, r"Did you mean margins\.sea_pct"),
        ({"sped_knots": 14}, "Did you mean speed_knots"),
        ({"design.length_beam": 5}, "length_beam and design.length_beam both give length_beam"),
        ({"speed_knots": [1, 2, 3]}, "columns of one length"),
    ],
)
def test_a_bad_cell_or_column_is_named(change, words):
    with pytest.raises(optimizer.InputError, match=words):
        optimizer.evaluate("vlcc_exercise", DESIGNS | change)


def test_results_can_be_fed_back_through_the_command(shipopt):
    failing = DESIGNS | {"block_coefficient": [0.83, 0.96], "margins.sea_pct": [10, 20]}
    pd.DataFrame(failing).to_csv("mine.csv", index=False)

    first = shipopt("evaluate", "vlcc_exercise", "--designs", "mine.csv", "--out", "first")
    again = shipopt("evaluate", "vlcc_exercise", "--designs", "first/designs.csv", "--csv")

    assert "1 of the designs cannot be computed" in first.stderr
    assert "not read" not in again.stderr
    pd.testing.assert_frame_equal(
        pd.read_csv(io.StringIO(again.stdout)), pd.read_csv("first/designs.csv"), check_exact=True
    )


def test_a_column_that_is_not_read_is_mentioned(shipopt):
    pd.DataFrame(DESIGNS | {"draught_m": 20, "deadweight_t": 3e5, "yard": "Ulsan"}).to_csv(
        "mine.csv", index=False
    )

    result = shipopt("evaluate", "vlcc_exercise", "--designs", "mine.csv")

    assert "deadweight_t was not read" in result.stderr
    assert "not read: yard" in result.stderr


def test_a_bad_cell_in_a_file_is_named_by_its_line(shipopt, tmp_path):
    (tmp_path / "mine.csv").write_text("L/B,B/T,Cb\n5,3,0.8\n5,3,83\n")

    result = shipopt("evaluate", "vlcc_exercise", "--designs", "mine.csv")

    assert "mine.csv, line 3: block_coefficient = 83" in result.stderr


def test_one_design_is_shown_and_a_range_is_refused(shipopt):
    assert "300,000" in shipopt("evaluate", "vlcc_standard").stdout
    assert "are ranges" in shipopt("evaluate", "vlcc_exercise", status=2).stderr
    assert (
        "Did you mean" in shipopt("evaluate", "vlcc_standard", "--columns", "mcr", status=2).stderr
    )


def test_lengths_and_both_draughts_are_read_under_their_usual_headings(shipopt, tmp_path):
    (tmp_path / "mine.csv").write_text("Lpp,B,T,Design draught,D\n324,60,21.7,20.5,29.6\n")

    first = shipopt("evaluate", "vlcc_300k", "--designs", "mine.csv", "--out", "first")
    again = optimizer.evaluate("vlcc_exercise", "first/designs.csv")

    table = pd.read_csv("first/designs.csv")
    given = ["length_pp_m", "beam_m", "draught_m", "design_draught_m", "depth_m", "deadweight_t"]
    assert table[given].iloc[0].tolist() == pytest.approx([324, 60, 21.7, 20.5, 29.6, 300_000])
    assert "not read" not in first.stderr
    assert again[given].iloc[0].tolist() == pytest.approx(table[given].iloc[0].tolist())


def test_a_table_says_what_it_replaces_and_what_is_one_too_many(shipopt, tmp_path):
    (tmp_path / "few.csv").write_text("Lpp,B\n300,60\n")
    (tmp_path / "many.csv").write_text("Lpp,B,L/B\n300,60,5.5\n")

    few = shipopt("evaluate", "vlcc_standard", "--designs", "few.csv")
    many = shipopt("evaluate", "vlcc_standard", "--designs", "many.csv")

    assert "takes the place of the scenario's length_beam and beam_draught" in few.stderr
    assert "many.csv: length_beam was not read, and the results differ" in many.stderr


def test_an_edited_draught_in_a_table_of_results_leaves_no_design_draught_behind():
    results = optimizer.evaluate("vlcc_exercise", DESIGNS)

    edited = optimizer.evaluate("vlcc_exercise", results.assign(draught_m=22.0))

    pd.testing.assert_frame_equal(
        edited, optimizer.evaluate("vlcc_exercise", DESIGNS | {"draught_m": 22})
    )


def test_a_design_draught_ratio_is_kept_in_the_results_and_fed_back():
    results = optimizer.evaluate("vlcc_exercise", DESIGNS | {"design_draught_ratio": [0.8, 0.9]})

    assert results["design_draught_m"].tolist() == pytest.approx([16.4, 18.45])
    pd.testing.assert_frame_equal(optimizer.evaluate("vlcc_exercise", results), results)


@pytest.mark.parametrize(
    ("name", "column"), [("vlcc_exercise", "draught_m"), ("vlcc_enquiry", "design_draught_m")]
)
def test_design_draught_is_the_only_draught_unless_the_scenario_has_two(tmp_path, name, column):
    (tmp_path / "mine.csv").write_text("L/B,B/T,Cb,Design draught\n5.5,2.8,0.8,19\n")

    ship = optimizer.evaluate(name, tmp_path / "mine.csv").iloc[0]

    assert ship[column] == 19
    assert (ship.draught_m == 19) == (name == "vlcc_exercise")


def test_chunks_of_any_size_give_the_same_file_and_warnings(shipopt, monkeypatch):
    blocks = [0.80, 0.87, 0.78, 0.875, 0.82, 0.79, 0.86]
    designs = pd.DataFrame({"name": list("abcdefg"), "block_coefficient": blocks})
    designs.assign(length_beam=5.5, beam_draught=3.0, speed_knots=[14] * 6 + [30]).to_csv(
        "mine.csv", index=False
    )

    def run():
        said = shipopt("evaluate", "vlcc_exercise", "--designs", "mine.csv", "--out", "out").output
        return said, Path("out/designs.csv").read_bytes()

    whole = run()
    monkeypatch.setattr("optimizer.studies.evaluation.study.CHUNK", 2)

    assert run() == whole
    assert "of the 7 designs" in whole[0]
