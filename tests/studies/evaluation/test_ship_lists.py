"""A list of ships is an ordinary input. The ships are made up."""

import io
import random
import re
import shlex
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import optimizer

DESIGN = {"length_beam": 5.6, "beam_draught": 2.8, "block_coefficient": 0.81, "draught_m": 16}
DESIGN |= {"speed_knots": 14}
HEAD = "Name,Lpp,B,T,DWT"
A, B = "Ship A,220,32.2,14.2,74000", "Ship B,175,32.2,13,49000"
SIZES = ["length_pp_m", "beam_m", "draught_m", "deadweight_t"]
BOTH = np.array([[220, 32.2, 14.2, 74000], [175, 32.2, 13, 49000]])


@pytest.fixture
def ships(scenario_of, tmp_path):
    """Gives `ships(*lines, **keys)`: their results, under a scenario with these keys."""

    def evaluate(*lines, read=(), **keys):
        scenario = scenario_of(**{"design": DESIGN} | keys)
        (tmp_path / "ships.csv").write_text("\n".join(lines), "utf-8")
        return optimizer.evaluate(scenario, tmp_path / "ships.csv", read=read)

    return evaluate


def said(table):
    return "\n".join(table.attrs["warnings"])


def assert_same_ship(row, alone):
    numbers = alone.select_dtypes("float").columns
    expected = pytest.approx(alone[numbers].iloc[0].tolist(), rel=1e-9, nan_ok=True)
    assert row[numbers].tolist() == expected
    assert row["violated"] == alone["violated"].item()


@pytest.mark.parametrize(
    "headings",
    [
        "ShipName,LengthBetweenPerpendicularsLBP,BreadthMoulded,Draught,Deadweight",
        "VESSEL,LENGTH_BP_M,MOULDED_BREADTH_M,DRAFT_MAX_M,SUMMER_DWT",
        "name,lpp_m,b_m,t_m,dwt_t",
    ],
)
def test_the_listed_ships_come_back(ships, headings):
    assert ships(headings, A, B)[SIZES].to_numpy() == pytest.approx(BOTH)


def test_small_letters_are_read_by_their_neighbours(ships):
    depths = ships("name,lpp_m,b_m,t_m,d_m,cb", "A,220,32.2,14.2,20.6,0.83")
    thrust = ships("name,Lpp,B,Draught,Cb,w,t", "A,220,32.2,14.2,0.83,0.36,0.19")

    assert depths[["draught_m", "depth_m"]].iloc[0].tolist() == [14.2, 20.6]
    assert thrust[["draught_m", "wake", "thrust_deduction"]].iloc[0].tolist() == [14.2, 0.36, 0.19]


@pytest.mark.parametrize("keys", [{}, {"delivery_year": 2015}, {"hull": {"overall_ratio": 1.1}}])
def test_the_length_overall_holds_alone_or_beside_lpp(ships, keys):
    rows = ["A,228,,32.2,14.2,74000", "B,183.3,,32.2,13,49000", "C,183.3,174,32.2,13,49000"]

    table = ships("Name,LOA (m),Lpp,Beam (m),Draught (m),DWT", *rows, **keys)

    assert table["length_overall_m"].tolist() == pytest.approx([228, 183.3, 183.3], rel=1e-12)
    assert table["length_pp_m"][2] == 174
    assert table["beam_m"].tolist() == [32.2] * 3


def test_each_ship_is_held_to_the_eedi_of_its_type(ships):
    table = ships(f"{HEAD},Ship type", f"{A},Bulk carrier", f"{B},Tanker")

    # MARPOL VI/24's reference lines, less the 30 % of phase 3.
    lines = [961.79 * 74000**-0.477, 1218.8 * 49000**-0.488]
    assert table["required_eedi"].tolist() == pytest.approx(0.7 * np.array(lines), rel=1e-9)
    assert table["required_eedi"].tolist() == pytest.approx([3.203, 4.387], abs=5e-4)


@pytest.mark.parametrize(
    ("cells", "under", "keys"),
    [
        ("BULKER,,", {}, {"ship_type": "bulk-carrier"}),
        (",Kamsarmax,2012", {}, {"size_class": "kamsarmax", "delivery_year": 2012}),
        ("Crude oil tanker,,May 2009", {}, {"delivery_year": 2009}),
        (",Kamsarmax,", {"ship_type": "tanker"}, {"size_class": "kamsarmax"}),
        (
            ",,03.05.2012",
            {"size_class": "aframax"},
            {"size_class": "aframax", "delivery_year": 2012},
        ),
        ("Bulk,,", {"size_class": "mr"}, {"ship_type": "bulk-carrier", "delivery_year": 2026}),
    ],
)
def test_a_row_s_type_class_and_year_do_what_they_do_in_the_file(ships, cells, under, keys):
    table = ships(f"{HEAD},Type,Class,Built", f"{A},{cells}", f"{B},Tanker,MR2,2020", **under)

    assert_same_ship(table.iloc[0], ships(HEAD, A, **keys))
    assert_same_ship(table.iloc[1], ships(HEAD, B, size_class="mr", delivery_year=2020))


def test_a_class_society_is_no_size_class_and_an_unknown_class_or_year_is_named(ships):
    society = ships(f"{HEAD},Class", f"{A},DNV", f"{B},LR")
    mixed = ships(f"{HEAD},Class,Year", f"{A},Panamax,1985", f"{B},MR,2020")

    assert "copied to the results, and not read: Class" in said(society)
    assert_same_ship(mixed.iloc[0], ships(HEAD, A))
    assert re.search(r"size_class is not one of .* on line 2 \(Ship A\)", said(mixed))
    assert re.search(r"delivery_year is not a year from .* on line 2", said(mixed))


def test_a_gap_is_filled_and_that_is_said(ships):
    table = ships(f"{HEAD},D,Speed", f"{A},20.6,n/a", f"{B},,14.2")

    assert table["depth_m"][0] == 20.6
    assert_same_ship(table.iloc[1], ships(f"{HEAD},Speed", f"{B},14.2"))
    assert "depth_m is empty on line 3 (Ship B), so it is found by the model" in said(table)
    assert "speed_knots is empty on line 2 (Ship A), so the scenario's 14 is used" in said(table)


def test_a_missing_length_follows_from_the_deadweight_at_the_scenario_s_cb(ships):
    table = ships(HEAD, A.replace("220", ""), B)

    assert table[["beam_m", "block_coefficient", "deadweight_t"]].iloc[0].tolist() == pytest.approx(
        [32.2, 0.81, 74000]
    )
    assert "length_pp_m is empty on line 2 (Ship A), so it is found from beam_m" in said(table)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Ship X,200,tbd,12,50000,Tanker", 'beam_m = "tbd" is not a number'),
        ("Ship X,200000,32,12,50000,Tanker", "length_pp_m = 200000 is above the limit"),
        ("Ship X,200,32,2,12,50000,Tanker", "there are 7 cells under 6 headings"),
        ("Ship X,200,12,50000", "there are 4 cells under 6 headings"),
        ("Ship X,200,32,12,50000,LNG tanker", "is not a tanker or a bulk carrier"),
        ("Ship X,,,,,Tanker", "are empty"),
        ("Ship X,200,,,,Tanker", "this would be another ship"),
        ("Total,395,64.4,27.2,123000,", "this row is a total"),
    ],
)
def test_one_bad_row_is_named_and_does_not_stop_the_rest(ships, row, cause):
    design = {"length_pp_m": 250, "beam_m": 44, "draught_m": 15, "block_coefficient": 0.8}

    table = ships(
        f"{HEAD},Type", f"{A},Tanker", row, f"{B},Tanker", design=design | {"speed_knots": 14}
    )

    assert table[SIZES].iloc[[0, 2]].to_numpy() == pytest.approx(BOTH)
    assert table.iloc[1][["Name", "violated", "feasible"]].tolist() == [
        row.split(",")[0],
        "bad_input",
        False,
    ]
    assert table.select_dtypes("float").iloc[1].isna().all()
    assert re.search(rf"line 3 \(.*\): .*{cause}", said(table))


def test_the_user_s_figures_stand_beside_the_model_s(ships):
    table = ships(
        f"{HEAD},depth_m,lightship_t,NCR (MW),Cb", f"{A},20.6,13000,9.5,0.85", f"{B},19,,abt 7,0.8"
    )

    at = table.columns.get_loc("lightship_t")
    assert list(table.columns[at + 1 : at + 3]) == [
        "given_lightship_t",
        "lightship_t_difference_pct",
    ]
    for name, given in {"lightship_t": 13000, "ncr_kw": 9500, "block_coefficient": 0.85}.items():
        assert table[f"given_{name}"][0] == pytest.approx(given)
        excess = 100 * (table[name][0] / given - 1)
        assert table[f"{name}_difference_pct"][0] == pytest.approx(excess)
    assert table["depth_m"].tolist() == [20.6, 19]
    assert table["NCR (MW)"].tolist() == ["9.5", "abt 7"]
    assert 'On line 3, ncr_kw = "abt 7" is not a number' in said(table)


@pytest.mark.parametrize(
    ("headings", "keys"),
    [
        ("Name,Length at deck,B,T,DWT", ["length_pp_m"]),
        ("Name,Lwl,B,T,DWT", ["length_pp_m"]),
        ("Name,Lenght,Bredth,T,DWT", ["length_pp_m", "beam_m"]),
        ("Name,Lpp,Extreme breadth,Laden draft,DWT", ["beam_m", "draught_m"]),
        ("Name,Lpp,B,T,Design DWT", ["deadweight_t"]),
        ("Name,Lpp,B,Tiefgang,DWT", ["draught_m"]),
        ("Name,Länge,Breite,Tiefgang,Tragfähigkeit", SIZES),
        ("선명,길이 (m),폭 (m),흘수 (m),DWT", SIZES[:3]),
    ],
)
def test_unread_main_dimensions_are_refused_with_the_options_that_mend_them(
    ships, shipopt, headings, keys
):
    with pytest.raises(optimizer.InputError, match="other ships would be computed") as refusal:
        ships(headings, A, B)
    options = re.findall(r'Read it with (--read "[^"]+")', str(refusal.value))

    command = ("evaluate", "mine.toml", "--designs", "ships.csv", "--csv")
    mended = shipopt(*command, *shlex.split(" ".join(options)))

    assert [option.rpartition("=")[2][:-1] for option in options] == keys
    assert pd.read_csv(io.StringIO(mended.stdout))[SIZES].to_numpy() == pytest.approx(BOTH)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["Name,L x B x T,DWT", "A,220 x 32.2 x 14.2,74000"], "has several dimensions"),
        (["Item,Ship A,Ship B", "Lpp,220,175", "B,32.2,32.2", "T,14.2,13"], "Transpose it"),
        (["Navire;Longueur;Largeur", "A;220;32,2", "B;175;32,2"], "Largeur looks like beam_m"),
    ],
)
def test_a_list_in_another_shape_is_refused_with_the_cause(ships, lines, message):
    with pytest.raises(optimizer.InputError, match=message):
        ships(*lines)


def test_a_type_is_known_by_its_cells_under_a_register_s_heading(ships):
    head = f"{HEAD},Cargo type,ShiptypeLevel5,YearOfBuild"

    table = ships(head, f"{A},Grain,Bulk Carrier,2012", f"{B},Crude,Products Tanker,2015")

    assert_same_ship(table.iloc[0], ships(HEAD, A, ship_type="bulk-carrier", delivery_year=2012))


def test_other_columns_are_no_main_dimensions(ships):
    others = ships("Name,L/B,Air draught,Water depth,Bid,Depth notes", "A,6,45,30,120,deep")
    told = ships("Name,Lwl,B,T", "A,225,32.2,14.2", read={"Lwl": ""})

    assert others["length_beam"].tolist() == [6]
    assert (told["Lwl"].item(), "not read" in said(told)) == (225, False)


def test_a_scenario_settles_the_headings_of_its_designs(scenario_of, tmp_path):
    (tmp_path / "mine.csv").write_text(f"Name,Länge,B,T,DWT\n{A}\n{B}", "utf-8")
    scenario = scenario_of(design=DESIGN, read=["Länge=length_pp_m", "Breite=beam_m"])

    table = optimizer.evaluate(scenario, tmp_path / "mine.csv")

    assert table[SIZES].to_numpy() == pytest.approx(BOTH)
    assert re.findall("no table has the heading (.*).", said(table)) == ["Breite"]


def test_the_command_tells_how_it_read_the_list_and_its_results_come_back(ships, shipopt):
    rows = (f"{A},Bulker,20.6,13000,Ulsan", "Ship X,?,,,,,,,", f"{B},Tanker,,10000,Busan")
    expected = ships("Name,LOA (ft),B,T,DWT,Type,D,LWT,Yard", *rows, read={"LOA": "LOA (m)"})
    command = ("evaluate", "mine.toml", "--designs", "ships.csv", "--xlsx", "--out", "out")

    run = shipopt(*command, "--read", "LOA=length_overall_m (m)")

    assert run.stderr.splitlines()[0] == (
        "ships.csv: read LOA (ft) as length_overall_m (m), B as beam_m (m), T as draught_m (m), "
        "DWT as deadweight_t (t), Type as ship_type, D as depth_m (m). Set beside the model's: "
        "LWT as lightship_t (t). Only copied: Name, Yard."
    )
    assert re.search(r"Ship B +[\d,]+ +10,000 +-?\d", run.stdout)
    for stored in ("out/designs.csv", "out/designs.xlsx"):
        again = optimizer.evaluate("mine.toml", stored)
        for row in (0, 2):
            assert_same_ship(again.iloc[row], expected.iloc[[row]])


@pytest.mark.parametrize("seed", range(3))
def test_a_row_s_results_do_not_depend_on_the_others_or_on_the_chunks(
    ships, shipopt, monkeypatch, seed
):
    chance, head = random.Random(seed), "Name,Lpp,B,T,Cb,Class,Year,D,V,Lightship"

    def row(number):
        beam = chance.uniform(30, 50)
        cells = [f"{share * beam:.2f}" for share in (5.8, 1, 0.35)]
        cells += [0.82, chance.choice(["Aframax", "Capesize"]), 2018, f"{beam / 2:.1f}", 14, 20000]
        for at in chance.sample(range(len(cells)), chance.randrange(3)):
            cells[at] = chance.choice(["", "", "-", "?"])
        return ",".join(map(str, [f"S{number}", *cells]))

    rows = [*map(row, range(6)), "Good,220,38,13,0.82,MR,2018,20,14,15000"]
    alone = [ships(head, one, rows[-1]).iloc[[0]] for one in rows]
    whole = ships(head, *rows)
    monkeypatch.setattr("optimizer.studies.evaluation.study.CHUNK", 2)
    shipopt("evaluate", "mine.toml", "--designs", "ships.csv", "--out", "out")
    written = pd.read_csv(Path("out/designs.csv")).fillna({"violated": ""})

    assert list(written) == list(whole)
    for number, one in enumerate(alone):
        results = one.loc[:, "length_beam":]
        assert_same_ship(whole.iloc[number], results)
        assert_same_ship(written.iloc[number], results)
