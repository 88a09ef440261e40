"""One Wigley hull, 120 × 12 × 6 m, in the layouts in which people keep offsets."""

import io

import numpy as np
import pandas as pd
import pytest
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

import optimizer

X, Z = np.linspace(0, 120, 5), np.linspace(0, 6, 5)
EXACT = {"draught_m": 6, "volume_m3": 3840, "waterplane_area_m2": 960, "kb_m": 3.75, "lcb_m": 60}


def wigley(x, z):
    return 6 * (1 - (x / 60 - 1) ** 2) * (1 - (z / 6 - 1) ** 2)


POINTS = pd.DataFrame([(x, z, wigley(x, z)) for x in X for z in Z], columns=["x", "z", "y"])
GRID = POINTS.pivot(index="x", columns="z", values="y")
FEET = (POINTS / 0.3048).pivot(index="x", columns="z", values="y")


def points(*headings, frame=POINTS, **options):
    return frame.to_csv(index=False, header=list(headings) or True, **options)


def grid(corner, mark, frame=GRID, **options):
    return frame.rename(columns=mark.format).rename_axis(corner).to_csv(**options)


def delftship(x=X, flat=""):
    def line(*values):
        return "  ".join(f"{value:.6f}".replace(".", ",") for value in values)

    head = [f"5 // waterlines\n{len(x)} // stations\n1\n1\n1\n1\n{int(bool(flat))} // flat"]
    head += ["120,0 // length\n12,0 // beam\n6,0 // draught", line(*Z), line(*0 * Z)]
    rows = [[at, *wigley(at, Z), 8, wigley(at, 6), 0] for at in x]
    for row in rows if flat else ():
        row.insert({"first": 1, "last": 9}[flat], 0)
    return "\n".join([*head, *(line(*row) for row in rows), line(*0 * Z + 120)]) + "\n"


LAYOUTS = {
    "own": points("x_m", "z_m", "half_breadth_m"),
    "any order": points(frame=POINTS[["y", "z", "x"]].sample(frac=1, random_state=1)),
    "words": points(
        *("Section", "Station x (m)", "Waterline z (m)", "Offset y (m)"),
        frame=POINTS.reset_index(),
    ),
    "stations with a unit": points("Station (m)", "WL [m]", "Half breadth"),
    "both sides": points(frame=pd.concat([POINTS, POINTS.assign(y=-POINTS.y)])),
    "starboard": points(frame=POINTS.assign(y=-POINTS.y)),
    "a column a side": points("x", "z", "Port", "Starboard", frame=POINTS.assign(s=POINTS.y)),
    "millimetres": points("X (mm)", "Z (mm)", "Y (mm)", frame=1000 * POINTS, sep=";"),
    "millimetres unsaid": points(frame=1000 * POINTS),
    "units below": points(frame=1000 * POINTS).replace("y\n", "y\nmm,mm,mm\n"),
    "station once": points(frame=POINTS.assign(x=POINTS.x.where(POINTS.z == 0))),
    "numpy": "# " + points("x_m", "z_m", "half_breadth_m", sep=" "),
    "below water": points(frame=POINTS.assign(z=POINTS.z - 6)),
    "with topsides": points(
        frame=pd.concat([POINTS.assign(z=POINTS.z - 6), POINTS[POINTS.z == 6].assign(z=4)])
    ),
    "depths": points("x", "Depth below waterline", "y", frame=POINTS.assign(z=6 - POINTS.z)),
    "from midships": points(frame=POINTS.assign(x=POINTS.x - 60)),
    "grid": grid("x (m)", "z={:g}", GRID.replace(0, np.nan)),
    "grid, backwards": GRID.reset_index().iloc[:, ::-1].to_csv(index=False),
    "grid, a waterline empty": grid("x", "z={:g}", GRID.reindex(columns=sorted([*Z, 2, 9]))),
    "grid, turned": grid("z (m)", "x = {:g}", GRID.T),
    "grid, bare": grid("", "{:g}"),
    "grid, bare and turned": grid("", "{:g}", GRID.T.iloc[::-1]),
    "grid, both in the corner": grid("x \\ z", "{:g}", GRID.replace(0, "-")),
    "grid, decimal commas": grid("x", "WL {:g}", sep=";").replace(".", ","),
    "grid of a yard": "Half-breadths in mm\n"
    + (1000 * GRID)
    .rename(columns=lambda z: f"{1000 * z:g} WL" if z else "BL")
    .reset_index(names="x (m)")
    .rename_axis("Station no.")
    .to_csv(),
    "grid under numbers": ",WL 0,WL 1,WL 2,WL 3,WL 4\n" + grid("x", "{:g}"),
    "feet in a title": "All dimensions in feet\n" + points(frame=POINTS / 0.3048),
    "grid in feet": grid("x (ft)", "{} ft", FEET),
    "grid under a title in feet": "Offsets (ft)\n" + grid("x", "WL {}", FEET),
    "grid under a merged title": "x (m),Half-breadths (mm),,,,\n" + grid("", "{:g}", 1000 * GRID),
    "grid under station numbers": "Station,0,2.5,5,7.5,10\n" + grid("x (m)", "{:g}", GRID.T),
    "grid beside buttocks": ",Half-breadths,,,,,Buttock heights\n"
    + grid("x", "{:g}", GRID.join(pd.Series(1.0, GRID.index, name=8))),
    "grid, a number in the corner": grid("0", "{:g}"),
    "grid, a number in the corner and a comma last": grid("0", "{:g}").replace("\n", ",\n"),
    "grid, a count in the corner": grid("999", "{:g}", GRID.T),
    "grid, hyphens": grid("x (m)", "WL-{:g} m"),
    "grid, hyphens and spaces": grid("x (m)", "WL - {:g}m", GRID.iloc[:, ::-1]),
    "grid, hyphens beside the base": grid("x", "WL-{:g} m").replace("WL-0 m", "BL"),
    "grid, hyphens in stations": grid("z (m)", "St-{:g} m", GRID.T),
    "grid, minus signs": grid("x", "WL{:g} m", GRID.rename(columns=lambda z: z - 6)),
    "grid, a minus in each": grid("x", "WL-{:g} m", GRID.rename(columns=lambda z: 6 - z)),
    "grid, plus signs": grid("x", "WL +{:g} m"),
    "grid, no baseline": grid("x", "z={:g}", GRID.iloc[:, 1:]),
    "grid under an old one": "# x,z=0,z=6\n# 30,1,2\n" + grid("x", "z={:g}"),
    "points under old ones": "# z_m,x_m,half_breadth_m,issue\n# 2,25,2.2,A\n" + points(),
    "points, no baseline": points(frame=POINTS[POINTS.z > 0]),
    "a label": points(
        *("hull", "section_pos_m", "z_m", "half_breadth_m"),
        frame=POINTS.assign(hull="Trial")[["hull", "x", "z", "y"]],
    ),
    "sentences": points(
        "Distance forward of AP (m)", "Height over baseline (m)", "Half-breadth (m)"
    ),
    "other sentences": points(
        "Position from aft perpendicular", "WaterlineLevel [m]", "Half width from centreline"
    ),
    "DELFTship": delftship(),
    "DELFTship, pasted from a page": delftship().replace(" ", "\N{NO-BREAK SPACE}"),
    "DELFTship, flat first": delftship(flat="first"),
    "DELFTship, flat last": delftship(flat="last"),
}


def afloat(source, **options):
    return optimizer.waves(source, froude=0.3, **options).hydrostatics.iloc[-1][list(EXACT)]


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_lines_and_waves_read_each_layout_exactly(text, write):
    path = write("hull.txt", text)

    assert afloat(path).to_dict() == pytest.approx(EXACT, rel=1e-9)
    assert optimizer.lines(path).design[list(EXACT)].to_dict() == pytest.approx(EXACT, rel=1e-9)


@pytest.mark.parametrize(
    "frame",
    [POINTS, GRID, GRID.T, GRID.reset_index(), pd.read_csv(io.StringIO(LAYOUTS["units below"]))],
)
def test_a_frame_is_read_as_a_file_is(frame):
    assert afloat(frame).to_dict() == pytest.approx(EXACT, rel=1e-9)


def test_merged_stations_in_a_workbook(tmp_path):
    book = Workbook()
    for row in [["x", "z", "y"], *POINTS.to_numpy().tolist()]:
        book.active.append(row)
    for top in range(2, 27, 5):
        book.active.merge_cells(f"A{top}:A{top + 4}")
    book.save(tmp_path / "hull.xlsx")

    assert afloat(tmp_path / "hull.xlsx").to_dict() == pytest.approx(EXACT, rel=1e-9)


def test_delftship_s_contours_close_the_hull_beyond_its_stations(write):
    path = write("hull.txt", delftship(x=[10, 30, 60, 90, 110]))

    assert afloat(path).to_dict() == pytest.approx(EXACT, rel=1e-3)


def test_a_draught_is_a_height_of_the_file_unless_it_has_none_such():
    below = POINTS.assign(z=POINTS.z - 6)

    found = [afloat(below, draught_m=asked)["draught_m"] for asked in (0, -1.5, 4.5)]

    assert found == [6, 4.5, 4.5]


def test_a_gap_in_a_waterline_is_filled_from_its_station_with_a_warning():
    holed = GRID.copy()
    holed.loc[60, 3] = np.nan

    result = optimizer.waves(holed, froude=0.3, draught_m=6)

    assert result.hydrostatics["volume_m3"].iloc[-1] == pytest.approx(3840, rel=1e-9)
    assert "x = 60 m and z = 3 m" in result.warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (grid("Station no.", "z={:g}", GRID.rename(index=lambda x: x / 12)), "stations' positions"),
        (grid("x", "z={:g}", GRID.rename(index=lambda x: x / 12)), "10 m long and 12 m wide"),
        (grid("z", "St {:g}", GRID.T.rename(columns=lambda x: x / 6)), "stations' positions"),
        (grid("x", "WL {:g}", GRID.rename(columns=lambda z: z / 1.5)), "waterlines' heights"),
        (grid("x", "WL {:g}", GRID.rename(columns=lambda z: z / 0.75)), "waterlines' heights"),
        (grid("x (ft)", "{}", FEET), "z_m and half_breadth_m may be in metres or in ft"),
        (grid("Distance from FP (m)", "{:g}"), "not known as an axis"),
        (grid("x", "{:g}", GRID.iloc[:, [0, 1, 3, 2]]), "do not rise or fall"),
        (delftship().replace("5 // stations", "0"), "two or more stations"),
        ("Full breadths\n" + grid("x", "{:g}"), "Give half-breadths"),
        (points("Station", "z", "y"), "Station may give the stations' numbers or their positions"),
        (points("x_m", "z_m", "half_breadth_m", frame=1000 * POINTS), r"put \(mm\) in its heading"),
        (points(frame=pd.concat([POINTS, POINTS.assign(y=-1.1 * POINTS.y)])), "two sides differ"),
        (grid("z", "x-{:g}", GRID.T.rename(columns=lambda x: x + 5)), "a hyphen or a minus"),
        (points(frame=POINTS.assign(z=6 - POINTS.z)), 'a height or a depth.*--read "up=-z"'),
        (points("Distance from forward perpendicular", "z", "y"), "no column x_m.*--read"),
        (points("Spant", "z", "y", frame=POINTS + 0.0), 'no column x_m.*--read "Spant=x_m"'),
        (points(frame=POINTS.assign(y=np.nan)), "half_breadth_m is empty everywhere"),
        (points("hull", "a", "z", "y", frame=POINTS.set_axis(["A"] * 25).reset_index()), '"a=x_m"'),
        (grid("x", "x={:g}"), "both the rows and the columns give x_m"),
        (grid("x", "z={:g}").replace("4.5,5", "4.5x,5"), "line 4: .*z=3.* is not a number"),
        (delftship().replace("  8,000000", "", 1), "line 13 has 8 numbers"),
        (delftship().rpartition("\n120,000000  120")[0], "17 lines of numbers"),
    ],
    ids=lambda value: value[:25] if "\n" not in value else "",
)
def test_what_is_unclear_is_refused(text, message, write):
    with pytest.raises(optimizer.InputError, match=f"hull.txt.*{message}"):
        afloat(write("hull.txt", text))


@pytest.mark.parametrize(
    ("frame", "volume"), [(POINTS, 3840), (POINTS.assign(y=5.0), 7200)], ids=["Wigley", "box"]
)
def test_the_solid_of_a_table_is_closed(frame, volume):
    solid = trimesh.load_mesh(io.BytesIO(optimizer.lines(frame).stl()), file_type="stl")

    assert solid.is_volume
    assert solid.volume == pytest.approx(volume, rel=2e-3)


def test_lines_writes_a_table_s_offsets_in_its_own_layout(shipopt, write):
    path = write("hull.csv", LAYOUTS["grid of a yard"])

    shipopt("lines", path, "--draught", 4.5, "--out", "drawn")

    assert pd.read_csv("drawn/offsets.csv").to_numpy() == pytest.approx(POINTS.to_numpy())
    assert "--set cannot" in shipopt("lines", path, "--set", "hull.beam_m=1", status=2).stderr
    assert "is for a table" in shipopt("lines", "sr196", "--draught", 9, status=2).stderr


def test_what_might_be_meant_otherwise_is_said(tmp_path):
    notched = GRID.copy()
    notched.loc[30, 3] = np.nan
    with pd.ExcelWriter(tmp_path / "hull.xlsx") as book:
        for name in ("Rev A", "Rev B"):
            notched.to_excel(book, sheet_name=name)

    said = " ".join(optimizer.lines(tmp_path / "hull.xlsx").warnings)

    assert "Rev A was read, and not Rev B" in said
    assert "outside the hull, also at x = 30 m and z = 3 m" in said


def test_a_frame_without_rows_is_refused():
    with pytest.raises(optimizer.InputError, match="offsets: there is no row"):
        afloat(POINTS.head(0))


@pytest.mark.parametrize(
    ("text", "read"),
    [
        (points("Spant", "Höhe", "Breite"), ["Spant=x_m", "Höhe=z", "Breite=half_breadth_m"]),
        (points("Station", "z", "y"), {"Station": "x_m"}),
        (points("a", "z", "y", frame=POINTS.assign(x=1000 * POINTS.x)), "a=x (mm)"),
        (points(frame=POINTS.assign(z=6 - POINTS.z)), "up=-z"),
        (points(frame=POINTS.assign(z=6 - POINTS.z)), "z=below_waterline_m"),
        (grid("Spant", "{:g}"), "Spant=x_m"),
        (grid("x", "{}", FEET), "unit=ft"),
        (grid("x", "z={:g}").replace("z=6", "DWL"), "DWL=6 m"),
        (grid("x", "z={:g}", GRID.join(pd.Series(9.0, GRID.index, name=8))), "z=8="),
        (
            grid("x", "WL {:g}", GRID.rename(columns=lambda z: z / 1.5)),
            {f"WL {number}": f"{1.5 * number} m" for number in range(5)},
        ),
    ],
    ids=lambda value: str(value)[:20] if "\n" not in value else "",
)
def test_read_settles_a_heading_or_the_whole_table(text, read, write):
    path = write("hull.csv", text)

    assert afloat(path, read=read).to_dict() == pytest.approx(EXACT, rel=1e-9)
    assert optimizer.lines(path, read=read).design["volume_m3"] == pytest.approx(3840)


@pytest.mark.parametrize(
    ("layout", "told"),
    [
        ("feet in a title", "read x as x_m (converted from feet), z as z_m (converted from feet)"),
        ("millimetres unsaid", "y as half_breadth_m (converted from mm)."),
        ("a label", "read section_pos_m as x_m (m), z_m, half_breadth_m. Not read: hull."),
        ("grid, hyphens", "the headings WL-0 m to WL-6 m as z_m (m), the cells below them as"),
        ("DELFTship", "read as DELFTship's table of 5 stations and 5 waterlines, in metres."),
    ],
)
def test_each_command_says_how_it_read_the_table(layout, told, shipopt, write):
    path = write("hull.txt", LAYOUTS[layout])
    ship = write("ship.toml", '[hull]\noffsets = "hull.txt"\ndraught_m = 6\n')

    for command in (("lines", path), ("waves", path, "--froude", 0.3), ("lines", ship)):
        assert told in shipopt(*command, "--csv").stderr


def test_a_hull_that_narrows_a_little_upwards_is_taken_as_it_is_with_a_warning():
    result = optimizer.lines(POINTS.assign(y=6 - POINTS.z / 6))

    assert result.design["volume_m3"] == pytest.approx(7920)
    assert 'For a depth, add --read "up=-z"' in result.warnings[0]


LOFT = """Half-breadths in feet-inches-eighths
x (ft),WL 0 ft,WL 6 ft,WL 12 ft
0,0-0-0,0-0-0,0-0-0
60,0-0-0,10-1-4,13-6-0
120,0-0-0,13-6-0,18-0-0
180,0-0-0,10-1-4,13-6-0
240,0-0-0,0-0-0,0-0-0
"""


@pytest.mark.parametrize(
    "text",
    [
        LOFT,
        LOFT.partition("\n")[2].replace("0-0-0", "0").replace("x (ft)", "x"),
        LOFT.replace("eighths", "sixteenths").replace("10-1-4", "10-1-8"),
        LOFT.replace("WL 6 ft", "WL 6-0-0").replace("WL 12 ft", "12' WL").replace("60,", "60-0,"),
        LOFT.replace("10-1-4", "10' 1 1/2\"").replace("13-6-0", "13'-6\"").replace(",", "\t"),
        LOFT.replace("10-1-4", "10 ft 1.5 in").replace("18-0-0", "18'"),
        "x (ft),z (ft),y (ft-in-8ths)\n"
        + "".join(
            f"{x},{z},{y}\n"
            for x, *row in (line.split(",") for line in LOFT.splitlines()[2:])
            for z, y in zip((0, 6, 12), row, strict=True)
        ),
    ],
    ids=["loft", "no title", "sixteenths", "headings", "marks", "words", "points"],
)
def test_feet_and_inches(text, write):
    found = afloat(write("hull.csv", text))

    assert found["volume_m3"] == pytest.approx(4 / 9 * 240 * 36 * 12 * 0.3048**3)
    assert found["kb_m"] == pytest.approx(2.286)


def test_a_plus_after_the_eighths_is_a_sixteenth(write):
    table = optimizer.lines(write("hull.csv", LOFT.replace("18-0-0", "18-0-0+"))).table

    assert table["half_breadth_m"].max() == pytest.approx((18 + 1 / 192) * 0.3048)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LOFT.replace("10-1-4", "10-13-4", 1), "line 4: .*10-13-4"),
        (LOFT.replace("feet-inches-eighths", "metres"), "headed metres.*feet and inches"),
    ],
    ids=["inches", "metres"],
)
def test_what_cannot_be_feet_and_inches_is_refused(text, message, write):
    with pytest.raises(optimizer.InputError, match=f"hull.csv.*{message}"):
        afloat(write("hull.csv", text))


@settings(max_examples=30, derandomize=True, deadline=None)
@given(
    size=st.tuples(st.integers(60, 400), st.integers(6, 20), st.integers(3, 30)),
    counts=st.tuples(st.sampled_from([3, 5, 11]), st.integers(3, 8)),
    unit=st.sampled_from([("m", 1), ("mm", 1e-3), ("ft", 0.3048)]),
    mark=st.sampled_from(["z={}", "WL {}", "WL-{}", "WL_{}", "{}", None]),
    sep=st.sampled_from(",;\t"),
    downwards=st.booleans(),
)
def test_any_parabolic_hull_in_any_layout_is_exact(
    tmp_path_factory, size, counts, unit, mark, sep, downwards
):
    (length, beam, draught), (name, metres) = size, unit
    along, up = (np.linspace(0, 1, count) for count in counts)
    rows = [
        (length * a, draught * u, beam / 12 * wigley(120 * a, 6 * u)) for a in along for u in up
    ]
    frame = (pd.DataFrame(rows, columns=["x", "z", "y"]) / metres).round(7)
    if mark:
        wide = frame.pivot(index="x", columns="z", values="y").iloc[:, :: -1 if downwards else 1]
        text = f"Half-breadths ({name})\n" + grid(f"x ({name})", f"{mark} {name}", wide, sep=sep)
    else:
        headings = (f"{axis} [{name}]" for axis in frame)
        text = points(*headings, frame=frame.iloc[:: -1 if downwards else 1], sep=sep)
    path = tmp_path_factory.mktemp("offsets") / "hull.csv"
    path.write_text(text)

    found = afloat(path)

    assert found["volume_m3"] == pytest.approx(4 / 9 * length * beam * draught, rel=1e-5)
    assert found["kb_m"] == pytest.approx(5 / 8 * draught, rel=1e-5)
