"""Hulls with a flat or a rising bottom, against closed forms."""

import io

import numpy as np
import pandas as pd
import pytest
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

import optimizer
from optimizer.files.offsets.table import load_offsets
from optimizer.hull.geometry.hydrostatics import hydrostatics

STATIONS = np.linspace(0, 60, 7)


def rocker(x):
    return 3 * (x / 30 - 1) ** 2


def table(points):
    return pd.DataFrame(points, columns=["x_m", "z_m", "half_breadth_m"])


def delftship(heights, rows, *, contour=1, ends=(), flat=0):
    flags = [len(heights), len(rows), 0, contour, int(bool(ends)), int(bool(ends)), flat, 1, 1, 0]
    lines = [*([flag] for flag in flags), heights, *ends[:1], *rows, *ends[1:]]
    return "".join(" ".join(f"{value:.9g}" for value in line) + "\n" for line in lines)


ROCKER = table([(x, z, 6) for x in STATIONS for z in (rocker(x), 5)])
RAKED = table([(x, z, 6) for x, foot in ((0, 3), (10, 0), (50, 0), (60, 3)) for z in (foot, 5)])
HEIGHTS = np.arange(1.0, 6)
REACH = 30 * np.sqrt(np.minimum(HEIGHTS / 3, 1))
ROWS = [[x, *6 * (rocker(x) <= HEIGHTS), rocker(x)] for x in STATIONS]
ROCKERS = {
    "stations": ROCKER.to_csv(index=False),
    "from the centre line": pd.concat([ROCKER, ROCKER[::2].assign(half_breadth_m=0)]).to_csv(),
    "zeros below": pd.concat(
        [ROCKER, *(ROCKER[::2].assign(half_breadth_m=0, **z) for z in ({}, {"z_m": 0}))]
    ).to_csv(index=False),
    "waterlines": table(
        [(30, 0, 6)]
        + [(30 + end * a, z, 6) for z, a in zip(HEIGHTS, REACH, strict=True) for end in (-1, 1)]
    ).to_csv(index=False),
    "DELFTship": delftship(HEIGHTS, ROWS),
    "DELFTship with its ends": delftship(HEIGHTS, ROWS, ends=(30 - REACH, 30 + REACH)),
}


@pytest.mark.parametrize("text", ROCKERS.values(), ids=ROCKERS)
def test_a_flat_bottom_that_rises_as_a_parabola(text, write):
    half = 30 * np.sqrt(2 / 3)
    bottom = 12 * quad(lambda x: np.hypot(1, x / 150), -half, half)[0]

    found = optimizer.lines(write("hull.txt", text), draught_m=2, draughts_m=[2, 4]).hydrostatics

    assert found["volume_m3"].tolist() == pytest.approx([32 * half, 2160], rel=1e-6)
    assert found["waterplane_area_m2"].tolist() == pytest.approx([24 * half, 720], rel=1e-6)
    assert found["length_wl_m"].tolist() == pytest.approx([2 * half, 60], rel=1e-6)
    assert found["kb_m"][0] == pytest.approx(1.2, rel=1e-4)
    assert found["wetted_surface_m2"][0] == pytest.approx(bottom + 16 / 3 * half, rel=1e-6)


def test_a_rake_between_two_stations_is_straight():
    found = optimizer.waves(RAKED, draught_m=2, froude=0.3)

    assert found.hydrostatics["volume_m3"].iloc[-1] == pytest.approx(1120)
    assert found.hulls[0].length == pytest.approx(160 / 3)


def test_a_v_bottom_keeps_its_deadrise_as_it_rises():
    hull = table([(x, z, 2 * (z - rocker(x))) for x in STATIONS for z in (rocker(x), 4, 5)])

    found = hydrostatics(load_offsets(hull).offsets, 2)

    assert found.volume == pytest.approx(128 / 15 * 30 * np.sqrt(2 / 3), rel=1e-4)


@pytest.mark.parametrize(
    ("hull", "volume"), [(ROCKER, 2880), (RAKED, 3240)], ids=["rocker", "rake"]
)
def test_all_that_is_written_of_such_a_hull_is_that_hull(hull, volume):
    result = optimizer.lines(hull)

    solid = trimesh.load_mesh(io.BytesIO(result.stl()), file_type="stl")

    assert solid.is_volume
    assert solid.volume == pytest.approx(volume, rel=2e-4)
    assert optimizer.lines(result.table).design["volume_m3"] == pytest.approx(volume)


def test_the_sheer_plan_follows_the_rocker():
    profile = optimizer.lines(ROCKER).plan.profile

    below = profile.y < 3

    assert below.sum() > 50
    assert profile.y[below] == pytest.approx(rocker(profile.x[below]), abs=1e-4)


def test_a_ship_has_the_same_hull_after_she_is_stored(write):
    write("hull.csv", ROCKERS["stations"])
    ship = optimizer.load_ship(write("ship.toml", '[hull]\noffsets = "hull.csv"\ndraught_m = 4\n'))

    again = type(ship).model_validate_json(ship.model_dump_json())

    assert (ship.hull.volume_m3, again.hull.volume_m3) == pytest.approx((2160, 2160))
    assert ship.hull.transom_area_m2 == pytest.approx(12)


X, Z = np.linspace(0, 120, 9), np.arange(1.0, 7)
FLAT = pd.DataFrame(
    np.outer(10 - 7.5 * (X / 60 - 1) ** 2, 1 - 0.1 * (1 - Z / 6) ** 2), pd.Index(X, name="x"), Z
)
FLATS = {
    "DELFTship": delftship(Z, [[x, *row, 0] for x, row in FLAT.iterrows()]),
    "DELFTship without a contour": delftship(Z, FLAT.reset_index().to_numpy(), contour=0),
    "grid": FLAT.to_csv(),
    "grid with an empty baseline": FLAT.reindex(columns=[0, *Z]).to_csv(),
}


@pytest.mark.parametrize("text", FLATS.values(), ids=FLATS)
def test_the_flat_below_the_first_waterline_follows_from_the_sections(text, write):
    result = optimizer.lines(write("hull.txt", text), draught_m=6)

    found = result.design[["volume_m3", "midship_coefficient", "kb_m"]]
    assert found.tolist() == pytest.approx([10_440, 29 / 30, 177 / 58])
    assert "a flat up to 18 m wide" in result.warnings[0]


def test_zeros_on_the_baseline_are_believed_but_queried():
    result = optimizer.lines(FLAT.reindex(columns=[0, *Z], fill_value=0), draught_m=6)

    assert result.design["volume_m3"] < 10_000
    assert "at x = 60 m the hull is drawn as a V from z = 0 to 1 m" in result.warnings[0]


def test_a_hull_that_begins_far_above_the_baseline_is_not_carried_down():
    result = optimizer.lines(table([(x, z, 5) for x in (0, 50) for z in (4, 5, 6)]), draught_m=6)

    assert result.design["volume_m3"] == pytest.approx(1000)
    assert "no hull below z = 4 m" in result.warnings[0]


@settings(max_examples=20, derandomize=True, deadline=None)
@given(
    rise=st.floats(0.1, 4.5),
    deepest=st.sampled_from([0, 20, 30, 50]),
    taper=st.floats(0, 0.05),
    flare=st.floats(0, 0.5),
    draught=st.floats(0.3, 5),
)
def test_any_rocker_has_the_volume_of_its_sections(rise, deepest, taper, flare, draught):
    def foot(x):
        return rise * ((x - deepest) / max(deepest, 60 - deepest)) ** 2

    def area(x):
        depth = np.maximum(draught - foot(x), 0)
        return depth * (12 - 2 * taper * x + flare * depth)

    hull = [(x, z, 6 - taper * x + flare * (z - foot(x))) for x in STATIONS for z in (foot(x), 5)]
    x = np.linspace(0, 60, 6001)

    found = hydrostatics(load_offsets(table(hull)).offsets, draught)

    assert found.volume == pytest.approx(np.trapezoid(area(x), x), rel=5e-4)
