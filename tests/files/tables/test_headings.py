"""Headings are matched by their words, and --read settles any."""

import random
import re
import shlex
from pathlib import Path

import pytest

import optimizer
from optimizer.design.catalogue import DESIGN_COLUMNS
from optimizer.files.tables.headings import Headings
from optimizer.files.tables.read_as import read_as, read_option
from optimizer.inputs.tank_test import Runs
from tests.files.reading import read_table

SHIPS, RUNS = Headings(DESIGN_COLUMNS), Headings(Runs.model_fields)
TANK = """method = "ittc-1978"
measurements = "runs.csv"
scale = 40
{read}
[ship]
length_wl_m = 180
wetted_surface_m2 = 8400
[tank_water]
density_kg_m3 = 999.1
viscosity_m2_s = 1.1386e-06
"""
MEASURED = "0.7,6.007\n0.85,8.615\n1,11.76\n1.15,15.564\n1.3,20.225\n"


@pytest.fixture
def tank(write):
    def tank(headings, read=""):
        write("runs.csv", f"{headings}\n{MEASURED}")
        return write("tank.toml", TANK.format(read=read))

    return tank


@pytest.mark.parametrize(
    ("heading", "column", "unit"),
    [
        ("LengthBetweenPerpendicularsLBP", "length_pp_m", None),
        ("BreadthMoulded", "beam_m", None),
        ("Length (LOA)", "length_overall_m", None),
        ("Overall length [ft]", "length_overall_m", "ft"),
        ("L.O.A.", "length_overall_m", None),
        ("Length over all", "length_overall_m", None),
        ("Draft (m), summer", "draught_m", "m"),
        ("MAXDRAFTM", "draught_m", "M"),
        ("Dead weight of the vessel", "deadweight_t", None),
        ("dwt_design_t", "design_deadweight_t", "t"),
        ("SpeedKn", "speed_knots", "Kn"),
        ("speed_m_s", "speed_knots", "m/s"),
        ("Light ship (t)", "lightship_t", "t"),
        ("Ratio of length to breadth", "length_beam", None),
        *(
            (other, None, None)
            for other in ("Hold length", "Air draught", "Water depth", "W", "Ship B")
        ),
        *((turned, None, None) for turned in ("B/L", "Draught/beam", "L/T", "beam_length")),
    ],
)
def test_a_heading_is_known_by_its_words(heading, column, unit):
    found = SHIPS.read(heading)

    assert (found.column, found.unit) == (column, unit)


@pytest.mark.parametrize("seed", range(5))
def test_order_case_and_joining_do_not_matter(seed):
    chance = random.Random(seed)
    names = {
        "length_pp_m": "length between perpendiculars",
        "length_overall_m": "length overall",
        "beam_m": "moulded breadth",
        "draught_m": "summer draft",
        "block_coefficient": "block coefficient",
        "propeller_diameter_m": "propeller diameter",
        "cargo_volume_m3": "cargo volume",
        "speed_knots": "service speed",
    }
    for column, name in [*names.items()] * 10:
        case = chance.choice([str.lower, str.upper, str.title])
        words = map(case, chance.sample(name.split(), len(name.split())))
        heading = chance.choice([" ", "_", "-", "", ", ", "."]).join(words)
        if unit := DESIGN_COLUMNS[column].unit:
            heading += chance.choice(["", f" ({unit})", f"[{unit}]", f"_{unit}", f" in {unit}"])

        assert SHIPS.read(heading).column == column, heading


@pytest.mark.parametrize(
    ("row", "columns"),
    [
        ("Draught,w,t", ["draught_m", "wake", "thrust_deduction"]),
        ("d,t,w", ["draught_m", "thrust_deduction", "wake"]),
        ("t_m,d_m,w", ["draught_m", "depth_m", "wake"]),
        ("b,t,d", ["beam_m", "draught_m", "depth_m"]),
        ("b,d", ["beam_m", "draught_m"]),
    ],
)
def test_a_small_letter_is_read_by_its_neighbours(row, columns):
    assert [one.column for one in SHIPS.row(row.split(","))] == columns


@pytest.mark.parametrize(
    "headings",
    ["V_m,R_tm", "v_M (m/s),R_TM (N)", "V m,R m", "Model speed V_m,Total resistance of the model"],
)
def test_the_m_of_a_subscript_is_the_model_s(tank, headings):
    assert optimizer.extrapolate(tank(headings)).form_factor == pytest.approx(1.220, abs=5e-4)


def test_the_command_says_how_it_read_the_table(tank, shipopt):
    said = shipopt("extrapolate", tank("V_m,Drag (N),Trim"), "--csv").stderr

    assert said.splitlines()[0] == (
        "runs.csv: read V_m as model_speed_m_s (m/s), Drag (N) as model_resistance_n (N). "
        "Not read: Trim."
    )


@pytest.mark.parametrize(
    ("headings", "option"),
    [
        ("Vm,Kraft", '--read "Kraft=model_resistance_n"'),
        ("U,Rt", '--read "U=model_speed_m_s"'),
        ("V,Rt", '--read "V=model_speed_m_s"'),
        ("Vm,Rt (m)", '--read "Rt (m)=model_resistance_n (N)"'),
        ("Vm,Rt,Drag", '--read "Drag="'),
        ("Vm,Rt,Rt", '--read "Rt (3)="'),
        ('Vm,F $1 "net"', "--read 'F $1 \"net\"=model_resistance_n'"),
    ],
)
def test_a_refusal_prints_the_option_that_mends_it(tank, shipopt, headings, option):
    assert option in shipopt("extrapolate", tank(headings), status=2).stderr

    mended = shipopt("extrapolate", "tank.toml", *shlex.split(option))

    assert "1.220" in mended.stdout
    assert "Warning: runs.csv" not in mended.stderr


@pytest.mark.parametrize(
    ("in_file", "in_python"),
    [
        ('read = ["U=model_speed_m_s", "Ges. Kraft = Rtm"]', None),
        ('[read]\nU = "model_speed_m_s"\n"Ges. Kraft" = "model_resistance_n"', None),
        ("", {"u": "model_speed_m_s", "Ges. Kraft": "model_resistance_n"}),
        ('read = ["U=speed_knots", "Ges. Kraft=Rtm"]', ["U=model_speed_m_s"]),
    ],
)
def test_a_heading_is_settled_in_a_file_or_in_python(tank, in_file, in_python):
    result = optimizer.extrapolate(tank("U,Ges. Kraft (N)", in_file), read=in_python)

    assert result.form_factor == pytest.approx(1.220, abs=5e-4)
    assert result.warnings == ()


def test_the_unit_is_the_key_s_if_it_has_one_and_else_the_heading_s(write):
    path = write("a.csv", "Länge (ft),Breite,T,t\n1000,100,12,3\n")

    with read_as({"Länge": "length_pp_m", "Breite": "beam_m (ft)", "t": None}):
        found = read_table(path, DESIGN_COLUMNS).iloc[0].to_dict()

    assert found == pytest.approx({"length_pp_m": 304.8, "beam_m": 30.48, "draught_m": 12})


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("Kraft=Rt", "no table has the heading Kraft"),
        ("Rt=model_resistence", "not a column of this table. Did you mean model_resistance_n"),
        ("Rt", "is not of the form HEADING=KEY"),
    ],
)
def test_an_option_of_no_use_is_refused_before_anything_is_written(tank, shipopt, given, message):
    assert message in shipopt("extrapolate", tank("Vm,Rt"), "--read", given, status=2).stderr
    assert not Path("reports").exists()


def test_a_file_s_entry_of_no_use_is_named(tank, refusal):
    (warning,) = optimizer.extrapolate(tank("Vm,Rt", 'read = ["Kraft=Rt"]')).warnings

    assert warning == "tank.toml: read has Kraft=Rt, but no table has the heading Kraft."
    assert "line 4: read has 5" in refusal(optimizer.extrapolate, tank("Vm,Rt", "read = 5"))


def test_the_option_reaches_a_table_that_a_named_file_names(write, shipopt):
    write("curve.csv", "Fahrt,Widerstand\n12,1100\n16,2000\n")
    write(
        "parent.toml",
        "[hull]\nlength_pp_m = 320\nbeam_m = 58\ndraught_m = 20.8\nblock_coefficient = 0.81\n"
        '[service]\nspeed_knots = 15\nresistance_curve = "curve.csv"',
    )
    options = shlex.split(
        f"{read_option('Fahrt', 'V')} {read_option('Widerstand', 'resistance_kn')}"
    )

    for command in (
        ("power", "parent.toml"),
        ("evaluate", "vlcc_standard", "--set", "parent=parent"),
    ):
        assert "Fahrt as speed_knots" in shipopt(*command, "--csv", *options).stderr


@pytest.mark.parametrize("title", ["Note", "Speed", "Sheet 3,of 12"])
def test_the_limit_on_title_rows_is_named(write, refusal, title):
    table = "Lpp,B,V\n300,60,15\n"

    within = read_table(write("a.csv", f"{title}\n" * 99 + table), DESIGN_COLUMNS)

    assert within.to_numpy().tolist() == [[300, 60, 15]]
    for rows in (100, 1500):
        said = refusal(read_table, write("a.csv", f"{title}\n" * rows + table), DESIGN_COLUMNS)
        assert re.match(f"a.csv, line {rows + 1}: .* limit of 99 rows", said)
