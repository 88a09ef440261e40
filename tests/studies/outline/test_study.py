import pickle

import ezdxf
import numpy as np
import pandas as pd
import pytest

import optimizer
from optimizer.report.outline.page import page
from optimizer.rules.oil_outflow import Tanks


@pytest.mark.parametrize(("name", "count"), [("vlcc", 15), ("kamsarmax", 7)])
def test_the_outline_is_the_ship_that_the_search_describes(outline_of, name, count):
    result = outline_of(name)
    design, volumes = result.design, result.tanks.groupby("use")["volume_m3"].sum()
    conditions = result.conditions.set_index("condition")
    full, light = conditions.loc["scantling departure"], conditions.loc["ballast departure"]

    assert (result.tanks["use"] == "cargo").sum() == count
    assert volumes.filter(["cargo", "slop"]).sum() == pytest.approx(
        design["cargo_volume_m3"], rel=0.02
    )
    assert volumes["ballast"] == pytest.approx(design["ballast_volume_m3"], rel=0.03)
    assert full["displacement_t"] == pytest.approx(design["displacement_t"], rel=0.005)
    assert full.filter(like="draught").mean() == pytest.approx(design["draught_m"], abs=0.03)
    assert 0 < light["draught_aft_m"] - light["draught_fore_m"] <= 0.015 * design["length_pp_m"]
    assert light["verdict"] == "pass"
    assert ("heavy ballast arrival" in conditions.index) == (name == "kamsarmax")
    for judged in result.loaded:
        for curve in (judged.condition.shear, judged.condition.moment):
            assert curve[[0, -1]] == pytest.approx([0, 0], abs=1e-6 * np.abs(curve).max())


def outflow_of_the_drawn_tanks(result):
    spaces, half = result.arrangement, 0.5 * result.design["beam_m"]
    wall, inner = 0.5 * spaces.estimate.centre_tank.item(), half - spaces.side
    lanes = {-1: (-inner, -wall), 0: (-wall, wall), 1: (wall, inner)}
    boxes = [(one.volume, *one.along, *lanes[one.side]) for one in spaces.of_use("cargo", "slop")]
    capacity, aft, fore, starboard, port = np.transpose(boxes)
    walls = {"starboard": half + starboard, "port": half + port}
    heights = {"bottom": np.array(spaces.bottom), "top": np.array(spaces.deck)}
    tanks = Tanks(capacity=capacity, aft=aft, fore=fore, **walls, **heights)
    return result.batch.stages.capacities.outflow_of(tanks).item()


def test_a_vlccs_tanks_keep_to_marpol(outline_of):
    result = outline_of("vlcc")
    tanks, design = result.tanks.groupby("use")["volume_m3"], result.design

    assert 0.008 <= design["oil_outflow"] <= design["required_oil_outflow"]
    assert outflow_of_the_drawn_tanks(result) == pytest.approx(design["oil_outflow"], rel=0.02)
    assert tanks.sum()["slop"] >= 0.02 * design["cargo_volume_m3"]
    assert tanks.max()["fuel"] <= 2500
    assert 0.98 * tanks.sum()["fuel"] > design["fuel_t"]


def test_no_two_spaces_share_a_cell(outline_of):
    for name in ("vlcc", "kamsarmax"):
        spaces = outline_of(name).arrangement
        hull = spaces.hull

        taken = sum(space.filled(1.0).slices / space.net for space in spaces.spaces)

        assert (taken <= hull.buoyancy(hull.z_edges[-1], 0.0) * (1 + 1e-9)).all()


def test_the_users_tanks_and_widths_are_taken(outline_of):
    asked = {"tank_rows": 7, "tanks_across": 2, "double_side_m": 3.6, "double_bottom_m": 3.3}
    usual, wide = outline_of("vlcc"), outline_of("vlcc", arrangement=asked)

    assert (wide.tanks["use"] == "cargo").sum() == 14
    assert wide.design["depth_m"] > usual.design["depth_m"] + 0.5
    assert wide.arrangement.hopper == pytest.approx(usual.arrangement.hopper, abs=1.0)
    assert wide.arrangement.volume("ballast") > 1.1 * usual.arrangement.volume("ballast")


@pytest.mark.parametrize("name", ["vlcc", "kamsarmax"])
@pytest.mark.parametrize(("fuel", "density"), [("lng", 0.45), ("methanol", 0.79)])
def test_a_gas_tank_lies_where_the_igf_code_allows_or_on_deck(outline_of, name, fuel, density):
    result = outline_of(name, engine={"fuel": fuel}, fuel_tanks={"on_deck_pct": 30})
    (hold, *on_deck), beam = result.arrangement.of_use("fuel"), result.design["beam_m"]

    volumes = np.array([one.volume for one in (hold, *on_deck)])
    assert density * 0.95 * volumes == pytest.approx(
        np.array([0.7, 0.15, 0.15]) * result.design["fuel_t"]
    )
    assert hold.outer.max() <= beam / 2 - min(beam / 5, 11.5) + 1e-6
    assert hold.up[0] >= min(beam / 15, 2)
    assert (
        result.tanks.set_index("name")["vcg_m"]["Deck fuel tank, port"]
        > result.design["depth_m"] + 2
    )
    assert "Deck fuel tank, port" in [trace.name for trace in result.plot("profile").data]


def test_all_the_lng_may_stand_on_deck(outline_of):
    result = outline_of("vlcc", engine={"fuel": "lng"}, fuel_tanks={"on_deck_pct": 100})

    assert [one.name[:4] for one in result.arrangement.of_use("fuel")] == ["Deck", "Deck"]
    assert result.conditions["verdict"].eq("pass").all()


def test_oil_for_any_range_has_its_room(outline_of):
    result = outline_of("vlcc", voyage={"range_nm": 60_000})
    fuel = result.tanks.query("use == 'fuel'")["volume_m3"]

    assert fuel.sum() == pytest.approx(result.design["fuel_volume_m3"])
    assert fuel.max() <= 2500
    assert result.criteria.query("criterion == 'Trim'")["verdict"].eq("pass").all()


def test_the_bridge_is_just_high_enough_to_see_over_the_bow(outline_of):
    hidden = outline_of("vlcc").criteria.query("criterion == 'Sea hidden ahead of the bow'")

    assert 400 < hidden["value"].max() <= 500


def test_stated_bulkheads_and_a_stated_engine_room_are_kept(outline_of):
    places, stated = [52, 102, 150, 202, 256, 280, 304], {"engine_room_m": 30, "aft_peak_m": 15}

    result = outline_of("vlcc", arrangement={"bulkheads_m": places, "centre_tank_m": 22, **stated})

    centre = [one for one in result.arrangement.of_use("cargo") if one.side == 0]
    assert sorted({x for one in centre for x in one.along}) == places
    assert max(one.widths.max() for one in centre) == 22
    assert result.arrangement.engine_room == (15, 45)
    assert result.arrangement.volume("cargo", "slop") == pytest.approx(
        result.design["cargo_volume_m3"]
    )


def test_a_stated_kg_is_the_outlines_too(outline_of):
    result = outline_of("vlcc", weights={"kg_ratio": 0.6})

    laden = result.conditions[~result.conditions["condition"].str.contains("ballast")]

    assert laden["kg_m"].tolist() == pytest.approx([0.6 * result.design["depth_m"]] * 4)
    assert laden["gm_m"].min() == pytest.approx(result.design["gm_m"], abs=0.15)


def test_the_page_has_one_value_of_each_figure(outline_of):
    result = outline_of("vlcc")
    text, design = page(result), result.design

    assert f"{result.arrangement.volume('ballast'):,.0f}" in text
    assert f"{design['ballast_volume_m3']:,.0f}" not in text
    assert text.count(f">{design['oil_outflow']:.5f}<") == text.count("il outflow") == 1
    assert result.arrangement.volume("fuel") == pytest.approx(design["fuel_volume_m3"])
    carried = result.conditions["displacement_t"][[0, 2]] - design["lightship_t"]
    assert carried.tolist() == pytest.approx(
        design[["design_deadweight_t", "deadweight_t"]].tolist()
    )


def test_an_outline_can_be_pickled(outline_of):
    result = outline_of("kamsarmax")

    assert pickle.loads(pickle.dumps(result)).tanks.equals(result.tanks)


@pytest.mark.parametrize(
    ("tables", "said"),
    [
        (
            {"cargo": {"capacity_coefficient": 0.9}},
            r"cargo tanks hold [\d,]+ m³, which is [\d,]+ m³ short",
        ),
        (
            {"weights": {"stores_t": 15_000}},
            r"water tanks hold [\d,]+ m³, which is [\d,]+ m³ short",
        ),
    ],
)
def test_a_layout_that_cannot_fit_names_the_space_and_the_amount(outline_of, tables, said):
    with pytest.raises(
        optimizer.InputError, match=f"mine.toml: the layout does not fit. The .*{said}"
    ):
        outline_of("vlcc", **tables)


def test_a_stated_length_that_does_not_fit_is_refused_with_the_amount(outline_of):
    said = r"mine.toml: the layout does not fit. Length of the engine room is 12.0 m, which is 5.5"
    with pytest.raises(optimizer.InputError, match=said):
        outline_of("vlcc", arrangement={"engine_room_m": 12})


def test_any_design_of_a_results_folder_is_outlined(shipopt):
    shipopt("optimize", "vlcc", "--set", "search.front_size=5", "--out", "run")
    shipopt("outline", "run", "--design", 4)

    front, folder = pd.read_csv("run/pareto.csv"), "reports/run-outline"
    tanks, conditions = (pd.read_csv(f"{folder}/{name}.csv") for name in ("tanks", "conditions"))
    assert list(tanks) == ["name", "use", "volume_m3", "lcg_m", "vcg_m"]
    assert conditions["displacement_t"].max() == pytest.approx(front["displacement_t"][4])
    document = ezdxf.readfile(f"{folder}/arrangement.dxf")
    assert document.units == ezdxf.units.M
    assert not document.audit().has_errors
    assert len(document.modelspace().query('LWPOLYLINE[layer=="CARGO"]')) > 15
    assert "designs 0 to 4" in shipopt("outline", "run", "--design", 5, status=2).output
