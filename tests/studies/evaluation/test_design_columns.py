"""No column of a table of designs is passed over."""

import io

import pandas as pd
import pytest

import optimizer

RATIOS = {"length_beam": 5.5, "beam_draught": 2.9, "block_coefficient": 0.82}
DIMENSIONS = """Name,Lpp,B,T,Cb,LCB,Cm
Short,300,60,20,0.82,2.0,0.990
# withdrawn,310,60,20,0.82,2.0,0.990
Long,330,55,20,0.82,3.5,0.998
"""


@pytest.fixture
def tanker(scenario_of):
    return scenario_of(design=RATIOS | {"draught_m": 20, "speed_knots": 15})


@pytest.fixture(params=["csv", "xlsx", "frame"])
def kept(request, tmp_path):
    """Gives `kept(text)`: a table in each of the forms in which one is given."""

    def keep(text):
        frame, path = pd.read_csv(io.StringIO(text)), tmp_path / f"mine.{request.param}"
        if request.param == "frame":
            return frame
        path.write_text(text) if request.param == "csv" else frame.to_excel(path, index=False)
        return path

    return keep


def said(table):
    return " ".join(table.attrs["warnings"])


def test_lengths_and_form_are_read_and_names_lead_the_results(tanker, kept):
    table = optimizer.evaluate(tanker, kept(DIMENSIONS))

    shown = table[["length_pp_m", "beam_m", "lcb_pct", "midship_coefficient"]]
    assert shown.to_numpy().tolist() == [[300, 60, 2.0, 0.99], [330, 55, 3.5, 0.998]]
    assert table.iloc[:, 0].to_dict() in ({0: "Short", 1: "Long"}, {0: "Short", 2: "Long"})
    assert "not read" not in said(table)


def test_units_may_stand_on_a_row_of_their_own(tanker, kept):
    table = optimizer.evaluate(tanker, kept("Case,Breadth,Speed\n,mm,kn\nA,60000,14\n"))

    assert table[["Case", "beam_m", "speed_knots"]].to_numpy().tolist() == [["A", 60, 14]]


@pytest.mark.parametrize(
    ("heading", "key", "value"),
    [
        ("fuel_price_usd_t", "voyage.fuel_price_usd_t", 900),
        ("Fuel price ($/t)", "voyage.fuel_price_usd_t", 900),
        ("sea_pct", "margins.sea_pct", 25),
        ("Sea margin (%)", "margins.sea_pct", 25),
        ("Prop. dia. (m)", "propeller.diameter_m", 9),
        ("RPM", "propeller.rpm", 70),
        ("Blades", "propeller.blades", 5),
        ("B", "beam_m", 61),
    ],
)
def test_a_heading_with_one_meaning_is_its_key(tanker, heading, key, value):
    short, full = (optimizer.evaluate(tanker, {name: [value]}) for name in (heading, key))

    pd.testing.assert_frame_equal(short, full)
    assert short[key].tolist() == [value]
    assert short.freight_rate_usd_t[0] != optimizer.evaluate(tanker).freight_rate_usd_t[0]


def test_a_heading_with_two_meanings_is_refused_with_both(scenario_of):
    keels = [{"name": "keels", "area_m2": 100, "form_factor": 1.4}]
    scenario = scenario_of(design=RATIOS | {"draught_m": 20, "speed_knots": 15}, appendages=keels)

    with pytest.raises(optimizer.InputError, match=r"appendages\.1\.area_m2 or rudder\.area_m2"):
        optimizer.evaluate(scenario, {"area_m2": [90]})


def test_a_user_s_own_columns_are_copied_as_typed_and_named(tanker, tmp_path):
    (tmp_path / "mine.csv").write_text(
        "Hull no.,V,MCR,Yard,Bid,Yard,mcr_kw\n007,14,25000,=1+1,1.5,B,1\n"
    )

    table = optimizer.evaluate(tanker, tmp_path / "mine.csv")

    assert table.iloc[0, :5].to_dict() == {
        "Hull no.": "007",
        "MCR": 25000,
        "Yard": "=1+1",
        "Bid": 1.5,
        "Yard (6)": "B",
    }
    assert table["given_mcr_kw"].tolist() == [1]
    assert "copied to the results, and not read: MCR, Yard, Bid, Yard." in said(table)


def test_results_with_a_user_s_columns_come_back_the_same(tanker, shipopt, tmp_path):
    (tmp_path / "mine.csv").write_text(DIMENSIONS.replace("Long", "=Long"))
    first = shipopt("evaluate", "mine.toml", "--designs", "mine.csv", "--xlsx", "--out", "a")

    assert "Short" in first.stdout
    for stored in ("a/designs.csv", "a/designs.xlsx"):
        again = optimizer.evaluate(tanker, stored)
        expected = optimizer.evaluate(tanker, "mine.csv")
        pd.testing.assert_frame_equal(again, expected, check_like=True)
        assert "not read" not in said(again)


def test_the_table_says_that_its_speed_is_used_and_not_the_one_set(vlcc, shipopt):
    vlcc.front.head(2).to_csv("pareto.csv", index=False)
    command = ("evaluate", "vlcc_exercise", "--designs", "pareto.csv", "--csv")

    changed = shipopt(*command, "--set", "design.speed_knots=13")

    assert "used in place of the scenario's speed_knots = 13." in changed.stderr
    assert "Warning: pareto.csv" not in shipopt(*command).stderr


def test_an_edited_result_is_named_with_its_key(tanker):
    table = optimizer.evaluate(tanker, optimizer.evaluate(tanker).assign(lcb_pct=1.0))

    assert table.lcb_pct[0] > 2
    assert "lcb_pct was not read" in said(table)
    assert "hull.lcb_pct" in said(table)


def test_of_rpm_and_pitch_the_one_that_is_not_used_is_named(tanker, scenario_of):
    short = optimizer.evaluate(tanker, {"propeller.rpm": 60, "pitch_ratio": 0.6})
    both = optimizer.evaluate(tanker, {"propeller.rpm": 60, "propeller.pitch_ratio": 0.6})
    pitched = scenario_of(
        design=RATIOS | {"draught_m": 20, "speed_knots": 15}, propeller={"pitch_ratio": 0.6}
    )
    over = optimizer.evaluate(pitched, {"propeller.rpm": 60})

    assert [short.propeller_rpm[0], over.propeller_rpm[0]] == pytest.approx([60, 60])
    assert "pitch_ratio was not read" in said(short)
    assert "in place of the scenario's propeller.pitch_ratio = 0.6" in said(over)
    assert both.pitch_ratio[0] == 0.6
    assert "propeller.rpm is not used, as propeller.pitch_ratio is given" in said(both)


def test_a_key_that_another_overrules_is_named():
    sizes = ["propeller.diameter_m=9", "propeller.diameter_ratio=0.5"]

    table = optimizer.evaluate(optimizer.load_scenario("vlcc_standard", overrides=sizes))

    assert "propeller.diameter_ratio is not used" in said(table)


def test_the_ranges_of_a_simulated_trial_are_among_the_warnings(shipopt):
    command = ("evaluate", "vlcc_standard", "--set", "design.length_beam=4.2", "--csv")

    asked = shipopt(*command, "--columns", "advance_l")

    left = pd.read_csv(io.StringIO(asked.stdout)).warnings[0].split(";")
    assert any(name.startswith("mmg") for name in left)
    assert "The trials are only a rough guide" in asked.stderr
    assert "The trials" not in shipopt(*command).stderr


def test_some_columns_of_a_result_are_computed_again(tanker):
    results = optimizer.evaluate(tanker).assign(draught_m=18.0)
    expected = optimizer.evaluate(tanker, {"draught_m": 18})[["mcr_kw", "depth_m"]]

    for kept in (results.select_dtypes("number"), results[["draught_m", "depth_m", "mcr_kw"]]):
        pd.testing.assert_frame_equal(optimizer.evaluate(tanker, kept)[list(expected)], expected)


def test_an_index_that_names_an_input_is_read(tanker):
    designs = pd.DataFrame({"speed_knots": [12, 13], "length_beam": 6}).set_index("speed_knots")

    assert optimizer.evaluate(tanker, designs)["speed_knots"].to_dict() == {12: 12, 13: 13}


def test_no_row_vanishes(tanker, kept):
    assert len(optimizer.evaluate(tanker, kept("Name,V\n#1 base,14\n#2 fast,15\n"))) == 2
    assert "as #A was" in said(optimizer.evaluate(tanker, kept("Name,V\n#A,14\nB,15\n")))
    gaps = optimizer.evaluate(tanker, kept("Name,L/B,Speed\nBase,-,-\nLong,6,14\n"))
    assert gaps["Name"].tolist() == ["Base", "Long"]
    assert "(Base): length_beam and speed_knots are empty" in said(gaps)
