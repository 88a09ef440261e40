import datetime
import re
import zipfile

import numpy as np
import pandas as pd
import pytest
from openpyxl import Workbook

from optimizer.design.catalogue import TABLES
from optimizer.files.results.csv_text import csv_bytes
from optimizer.files.tables import grids
from optimizer.files.tables.columns import load_columns
from optimizer.files.tables.headings import Headings
from optimizer.inputs.vessel.calibration import FactorCurve, ResistanceCurve
from tests.files.reading import read_table

WANTED = ("length_beam", "block_coefficient", "deadweight_t", "speed_knots")
EXPECTED = {
    "length_beam": [5.5, 6.125],
    "block_coefficient": [0.82, 0.8],
    "deadweight_t": [300000.0, 280500.0],
    "speed_knots": [15.5, 14.0],
}
HEAD = ",".join(WANTED) + "\n"
CLEAN = HEAD + "5.5,0.82,300000,15.5\n6.125,0.8,280500,14\n"
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
SAVED = {
    "clean": CLEAN,
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "padded": CLEAN.replace(",", " , "),
    "quoted": re.sub(r"([^,\n]+)", r'"\1"', CLEAN),
    "trailing commas": CLEAN.replace("\n", ",,\n"),
    "declared": "sep=;\n" + EUROPEAN,
    "decimal commas": EUROPEAN,
    "points for thousands": EUROPEAN.replace("300000", "300.000").replace("280500", "280.500"),
    "spaces for thousands": EUROPEAN.replace("300000", "300\u00a0000").replace("280500", "280 500"),
    "commas for thousands": CLEAN.replace("300000", '"300,000"').replace("280500", '"280,500"'),
    "title": "Designs, revision 2\nSpeed,as agreed\n,,,\n" + CLEAN,
    "pasted": f"```csv\n{CLEAN}```\n",
    "empty rows": CLEAN.replace("\n", "\n\n,,,\n"),
    "comments": "# " + CLEAN + "# by Kim, in May\n",
    "joined files": CLEAN.replace("15.5\n", "15.5\n" + HEAD),
    "usual headings": CLEAN.replace(HEAD, "L/B,Cb,DWT [t],Speed (kn)\n"),
    "other headings": CLEAN.replace(HEAD, " Lpp / B ,Block Coefficient,DEADWEIGHT,speed_kn\n"),
    "units below": CLEAN.replace(HEAD, "L/B,CB,Deadweight,V\n-,-,t,knots\n"),
    "units in cells": CLEAN.replace("15.5", "15.5 kn").replace("0.82", "82%"),
    "struck out": CLEAN + "# 7,0.9,310000,16\n#8,0.9,310000,16\n#7.5,0.9\n",
    "headings struck out": CLEAN.replace(HEAD, HEAD + "# V,DWT,Cb,L/B\n"),
    "numpy": "# " + CLEAN.replace(",", " "),
    "units between spaces": CLEAN.replace(",", " ").replace(WANTED[2], "DWT (t)"),
    "words and symbols": CLEAN.replace(
        HEAD, '"Length/breadth ratio",Block coeff. CB,"Deadweight, DWT (t)",Design speed [kts]\n'
    ),
    "other units": CLEAN.replace(WANTED[2], "DWT (kg)").replace("00,1", "00000,1"),
    "numbered rows": "Case," + CLEAN.replace("\n5", "\n#1,5").replace("\n6", "\n#2,6"),
    "other columns": 'No,V,note,DWT,Cb,L/B,V (m/s)\nA,15.5,"a, b\nc",3e5,.82,5.5,?\n'
    "B,14,,280500,0.8,6.125\n",
}


def workbook(path, *sheets):
    book = Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(path)
    return book


@pytest.mark.parametrize("text", SAVED.values(), ids=SAVED)
def test_a_table_as_people_save_it(text, write):
    assert read_table(write("a.csv", text), WANTED).to_dict("list") == EXPECTED


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp949"])
def test_a_table_from_a_korean_excel(encoding, write):
    path = write("a.csv", ("설계안\n" + CLEAN).replace("\n", "\r\n"), encoding)

    frame = read_table(path, WANTED)

    assert frame.to_dict("list") == EXPECTED
    assert list(frame.index) == [3, 4]


def test_a_workbook_is_read_from_the_sheet_that_has_the_columns(tmp_path):
    rows = [["Title"], [], [None, "L/B", "Cb", "DWT", "V"]]
    rows += [[None, 5.5, 0.82, 300000, "15,5"], [], [None, 6.125, 0.8, 280500, 14]]
    workbook(tmp_path / "a.xlsx", [["Speed", "is fixed"]], rows)

    frame = read_table(tmp_path / "a.xlsx", WANTED)

    assert frame.to_dict("list") == EXPECTED
    assert list(frame.index) == [4, 6]


def test_a_cell_shown_as_per_cent_is_read_as_shown(tmp_path):
    book = workbook(tmp_path / "a.xlsx", [["margins.sea_pct", "Cb"], [0.15, 0.82]])
    for cell in book.worksheets[0][2]:
        cell.number_format = "0%"
    book.save(tmp_path / "a.xlsx")

    assert read_table(tmp_path / "a.xlsx").iloc[0].tolist() == [15.0, 0.82]


def test_a_number_that_excel_made_a_date_is_refused(tmp_path, refusal):
    workbook(tmp_path / "a.xlsx", [["L/B"], [datetime.datetime(2026, 5, 5)]])

    assert re.search("line 2: length_beam .* is a date", refusal(read_table, tmp_path / "a.xlsx"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace("0.82", ""), ", line 2: block_coefficient is empty"),
        (CLEAN.replace(",14", ""), ", line 3: speed_knots is empty"),
        (CLEAN.replace("0.82", "#DIV/0!"), ", line 2: block_coefficient .* not a number"),
        (CLEAN.replace("5.5,", "#REF!,", 1), ", line 2: length_beam .* not a number"),
        (CLEAN.replace("0.82", "inf"), ", line 2: block_coefficient .* not a number"),
        (CLEAN.replace("15.5", "15,5"), ", line 2: there are 5 cells under 4 .* write 15.5"),
        ("V,note\n15,5,\n", ", line 2: there are 3 cells under 2"),
        (CLEAN.replace("15.5", "8 mph"), ", line 2: speed_knots .* in mph. Give it in knots"),
        ("DWT;V\n300.000;15\n", ", line 2: deadweight_t .* two ways. Write 300000 if"),
        ("DWT\n300,000\n", ", line 2: deadweight_t .* two ways"),
        ("Speed (mph)\n8\n", ", line 1: the column Speed .mph. is in mph"),
        ("DWT,V\nm3,kn\n3e5,15\n", ", line 1: the column DWT is in m3"),
        ("V,Speed\n15,14\n", ", line 1: the columns V and Speed both give speed_knots"),
        ('V,note\n15,"open\n14,b\n', ", line 2: a quote is not closed"),
        ("No,V\nA,15\nB,14\nTotal,29\n", ", line 4: this row is a total"),
        (HEAD, ", line 1: there is no row below"),
        ("5.5,0.82\n", " has no row of headings"),
        ("\n", " is empty"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", " is an old Excel workbook"),
        (b"PK\x03\x04broken", " is damaged"),
        ("V" + ",a" * 2000 + "\n15\n", ", line 1: it is above the limit of 2,000 columns"),
    ],
    ids=lambda value: str(value)[-25:],
)
def test_what_is_unclear_is_refused_with_its_line(text, message, write, refusal):
    found = refusal(read_table, write("a.csv", text), WANTED)

    assert re.match(f"a.csv{message}", found), found


def test_one_column_needs_no_delimiter(write):
    assert read_table(write("a.csv", "T\n20.125\n")).to_dict("list") == {"draught_m": [20.125]}
    assert read_table(write("b.csv", "T\n20,5\n")).to_dict("list") == {"draught_m": [20.5]}


def test_small_d_is_draught_and_capital_d_is_depth(write):
    frame = read_table(write("a.csv", "d,D,B/d\n20,30,3\n"))

    assert list(frame) == ["draught_m", "depth_m", "beam_draught"]
    assert "beam_draught" not in read_table(write("b.csv", "B/D\n2\n"))


@pytest.mark.parametrize("table", TABLES)
def test_the_columns_of_a_result_are_known_by_name_and_by_label(table):
    headings = Headings([column.name for column in TABLES[table]])
    labels = [(column.label, column.unit) for column in TABLES[table]]

    for column in TABLES[table]:
        assert Headings(None).read(column.name).column == column.name
        if labels.count((column.label, column.unit)) == 1:
            assert headings.read(column.label, column.unit).column == column.name


@pytest.mark.parametrize(
    ("column", "heading", "cell", "value"),
    [
        ("speed_knots", "V (m/s)", "7.7166667", 15.0),
        ("speed_knots", "V (km/h)", "27.78", 15.0),
        ("speed_knots", "V (km/h)", "15 kn", 15.0),
        ("beam_m", "B [ft]", "100", 30.48),
        ("beam_m", "B (mm)", "30 m", 30.0),
        ("deadweight_t", "DWT (LT)", "1000", 1016.0469),
        ("model_resistance_n", "Rt (kgf)", "2", 19.6133),
        ("model_resistance_n", "Drag (lbf)", "1", 4.4482216),
        ("model_resistance_n", "Rm (kN)", "0.04", 40.0),
        ("temperature_c", "T (°F)", "59", 15.0),
        ("temperature_c", "Water temp (°C)", "24", 24.0),
        ("scale", "λ", "45", 45.0),
    ],
)
def test_a_stated_unit_is_converted(column, heading, cell, value, write):
    frame = read_table(write("a.csv", f"No;{heading}\n1;{cell}\n"), [column])

    assert frame[column].tolist() == [pytest.approx(value, rel=1e-7)]


def test_a_number_in_merged_cells_stands_in_each(tmp_path):
    book = workbook(tmp_path / "a.xlsx", [["Title"], ["V", "Cb"], [15, 0.8], [None, 0.82]])
    book.worksheets[0].merge_cells("A1:B1")
    book.worksheets[0].merge_cells("A3:A4")
    book.save(tmp_path / "a.xlsx")

    assert read_table(tmp_path / "a.xlsx", WANTED)["speed_knots"].tolist() == [15, 15]


def test_what_is_not_read_is_noted(write, tmp_path):
    path = write("a.csv", "Run,Fn,factor,,Sinkage\n1,0.1,1,ok,3\n#2,0.15,1,,3\n3,0.2,1,,4\n")
    rows = [["Fn", "factor"], [0.1, 1]]
    workbook(tmp_path / "a.xlsx", rows, rows, [["Notes"]])

    assert load_columns(path, FactorCurve).notes == (
        "a.csv: a row that begins with # is skipped, as #2 was.",
        "a.csv: the cells under no heading were not read, in column 4.",
        "a.csv: these columns were not read: Run, Sinkage.",
    )
    assert load_columns(tmp_path / "a.xlsx", FactorCurve).notes == (
        "a.xlsx: the sheet Sheet was read, and not Sheet1.",
    )


def test_the_other_columns_of_a_result_are_not_noted(write):
    names = [column.name for column in TABLES["extrapolation.csv"]]
    path = write("a.csv", ",".join(names) + ",mine\n" + "15," * len(names) + "1\n")

    assert load_columns(path, ResistanceCurve).notes == (
        "a.csv: these columns were not read: mine.",
    )


def test_what_is_written_is_read_back_exactly(write):
    names = ["=1+1", "-x", "유조선", "a;=b", 'q"\n@c', "plain"]
    values = np.random.default_rng(1).lognormal(0, 20, len(names))
    path = write("a.csv", csv_bytes(pd.DataFrame({"ship": names, "value": values})))

    frame = read_table(path, text=["ship"])

    assert frame.to_dict("list") == {"ship": names, "value": values.tolist()}


def test_many_errors_are_cut_short(write, refusal):
    lines = refusal(read_table, write("a.csv", "V\n15\n" + "x\n" * 500)).splitlines()

    assert len(lines) == 31
    assert "more errors" in lines[-1]


def test_the_limit_on_rows_is_named(write, tmp_path, refusal, monkeypatch):
    assert "limit of 1,000,000 rows" in refusal(
        read_table, write("a.csv", "V\n" + "1\n" * 1_000_200)
    )
    monkeypatch.setattr(grids, "MAX_ROWS", 2)
    workbook(tmp_path / "a.xlsx", [["V"], [1], [2], [3]])
    assert "rows. Split it" in refusal(read_table, tmp_path / "a.xlsx")


def test_a_workbook_that_unpacks_too_large_is_refused(tmp_path, refusal, monkeypatch):
    monkeypatch.setattr(grids, "MAX_TABLE_MB", 1)
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 2_000_000)

    assert "unpacked, is above the limit" in refusal(read_table, tmp_path / "a.xlsx")


def test_columns_are_held_against_their_model_row_by_row(write, refusal):
    path = write("a.csv", "speed_knots,resistance_kn\n14,1500\n15,1800000\n,1900\n")

    first, second = refusal(load_columns, path, ResistanceCurve).splitlines()

    assert re.match("a.csv, line 3: resistance_kn = 1800000 .* Is it in newtons", first)
    assert second.startswith("a.csv, line 4: speed_knots is empty")


def test_a_missing_column_and_a_rule_of_the_whole_table_are_named(write, refusal):
    misspelt = write("a.csv", "Fn,facter\n0.1,1\n")
    falling = write("b.csv", "Fn,factor\n0.2,1\n0.1,1\n")

    assert "no column factor among Fn, facter" in refusal(load_columns, misspelt, FactorCurve)
    assert refusal(load_columns, falling, FactorCurve).startswith("b.csv: Each froude must")
