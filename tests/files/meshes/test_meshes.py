"""Hulls in STL and OBJ files."""

import subprocess
import sys

import numpy as np
import pytest
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st

import optimizer
from optimizer.files.meshes import formats
from optimizer.files.offsets.table import load_offsets
from optimizer.files.tables.read_as import read_as
from optimizer.hull.geometry.hydrostatics import hydrostatics
from tests.files.meshes.hulls import (
    barge,
    box,
    launch,
    lofted,
    moved,
    port_half,
    solid,
    wigley,
    without,
)

PONTOON = {"volume_m3": 5120, "km_m": 22 / 3, "wetted_surface_m2": 2048, "lcb_m": 40}
LAUNCH = launch(41, 21)
BANDS = lofted([0, 30, 50, 80], [0, 7], 8.0)
QUADS = """# a pontoon
mtllib none.mtl
o hull
v 0 -8 0\nv 80 -8 0\nv 80 8 0\nv 0 8 0
vt 0 0\nvn 0 0 1
f -1/1/1 -2/1/1 -3/1/1 -4/1/1
g sides
usemtl steel
v 0 -8 7\nv 80 -8 7\nv 80 8 7\nv 0 8 7 1.0
f 5 6 7 8\nf 1 2 6 5\nf 2//1 3//1 7//1 6//1\nf 3 4 8 7 # port
f 4 1 \\\n 5 8
"""
TEXT = box().export(file_type="stl_ascii")
FILES = {
    "binary.stl": box().export(file_type="stl"),
    "solid.STL": b"solid by a CAD program".ljust(80) + box().export(file_type="stl")[80:],
    "no suffix": box().export(file_type="stl"),
    "text.stl": TEXT,
    "text.txt": TEXT,
    "windows.stl": "\ufeff" + TEXT.upper().replace("\n", "\r\n"),
    "commas.stl": TEXT.replace(".", ",").replace("solid", "solid vertex of a solid"),
    "parts.stl": TEXT.replace("endfacet", "endfacet\nendsolid a\nsolid b", 1),
    "triangles.obj": box().export(file_type="obj"),
    "quads.obj": QUADS,
}


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    """Gives the hydrostatics of a mesh at a draught, and the notes on it."""
    path = tmp_path_factory.mktemp("mesh") / "hull.stl"

    def read(mesh, draught=4.0, **answers):
        path.write_bytes(mesh.export(file_type="stl"))
        with read_as(answers):
            table = load_offsets(path)
        return hydrostatics(table.offsets, draught), " ".join(table.notes)

    return read


def is_the_launch(found):
    figures = [found.volume, found.buoyancy_height, found.flotation_centre]
    return np.ravel(figures) == pytest.approx([5000, 20 / 3, 100 / 3], rel=2e-3)


@pytest.mark.parametrize("name", FILES)
def test_a_pontoon_is_exact_in_each_format(name, write):
    result = optimizer.lines(write(name, FILES[name]), draught_m=4, draughts_m=[4])

    assert result.design[list(PONTOON)].to_dict() == pytest.approx(PONTOON, rel=1e-6)
    assert result.warnings == ()


@pytest.mark.parametrize("name", ["kvlcc2_hull", "ust_atlantic"])
def test_the_solid_of_a_drawn_hull_gives_back_its_hydrostatics(name, write):
    drawn = optimizer.lines(name, draughts_m=[2, 9, 17, 26])
    path = write("hull.stl", drawn.stl())

    again = optimizer.lines(path, draught_m=drawn.form.brief.draught, draughts_m=[2, 9, 17, 26])

    found = again.hydrostatics.drop(columns=["lcb_pct", "lcf_pct"])
    assert found.to_numpy() == pytest.approx(drawn.hydrostatics[found.columns], rel=2e-3)
    assert again.cross_curves.to_numpy() == pytest.approx(drawn.cross_curves, rel=2e-3)


def test_a_raked_barge_is_exact(read):
    found, _ = read(barge(), 2)

    assert found.volume == pytest.approx(1120, rel=1e-4)
    assert found.waterplane_area == pytest.approx(640, rel=1e-4)
    assert found.wetted_surface == pytest.approx(480 + 160 * 1.09**0.5 + 560 / 3, rel=1e-4)


def test_a_flat_that_rises_beside_a_skeg_has_nearly_its_wetted_surface(read):
    heights = [[0, 3, 3, 5], [0, 0, 0, 5], [0, 0, 0, 5]]
    exact = 480 + 20 + 11 * 409**0.5 + 2 * 30 + 2 * (180 - 30) + 3 + 36

    found, _ = read(lofted([0, 20, 60], heights, [0.5, 0.5, 6, 6]), 3)

    assert found.volume == pytest.approx(2160 - 330, rel=1e-3)
    assert found.wetted_surface == pytest.approx(exact, rel=0.03)


def test_a_step_in_the_bottom_stays_a_step(read):
    stepped = lofted([0, 20, 20, 60], [[2, 5], [2, 5], [0, 5], [0, 5]], 6.0)

    found, _ = read(stepped, 3)

    assert (found.volume, found.wetted_surface) == pytest.approx((1680, 1072), rel=1e-4)


def test_waves_of_a_mesh_are_those_of_its_offsets(write):
    path = write(
        "hull.stl", moved(wigley(), scale=[100 / 120, 10 / 12, 6.25 / 6]).export(file_type="stl")
    )

    found = optimizer.waves([path, "wigley"], draught_m=6.25, froude=0.35).table["wave_kn"]

    assert found[0] == pytest.approx(found[1], rel=3e-3)


def test_a_ship_may_name_a_mesh_and_say_how_to_read_it(write):
    write("hull.obj", moved(box(), scale=100).export(file_type="obj"))
    path = write("ship.toml", 'read = ["unit=cm"]\n[hull]\noffsets = "hull.obj"\ndraught_m = 4\n')

    ship = optimizer.load_ship(path)

    assert (ship.hull.volume_m3, ship.hull.beam_m) == pytest.approx((5120, 16))
    assert "12 triangles in cm" in ship.notes[0]


@pytest.mark.parametrize(
    ("mesh", "said"),
    [
        (moved(LAUNCH, scale=1000), "in mm, with the bow towards x and z up, as a whole hull"),
        (moved(LAUNCH, "-x -y z", shift=[100, 0, 0]), "bow towards -x and z up"),
        (moved(LAUNCH, "x -y -z"), "bow towards x and -z up"),
        (moved(LAUNCH, "y z x"), "bow towards z and y up"),
        (moved(LAUNCH, "-y x z"), "bow towards y and z up"),
        (moved(LAUNCH, shift=[-50, 10, 30]), "symmetric about y = 10"),
        (moved(LAUNCH, shift=[0, 0, -10]), "lowest point is at a height of -10 m"),
        (port_half(LAUNCH), "half a hull, mirrored about y = 0"),
        (moved(port_half(LAUNCH), "x z -y", shift=[0, 1, 0]), "y up, as half a hull"),
        (moved(LAUNCH, "x -y z"), "inside out"),
        (solid(np.vstack([LAUNCH.triangles[::2], LAUNCH.triangles[1::2, ::-1]])), "inside out"),
        (without(LAUNCH, lambda x, _, z: (z > 9.999) | (x < 1e-3)), "the mesh is open"),
        (without(LAUNCH, lambda x, y, z: (y > 0) & (x < 30) & (x > 9) & (z < 6)), "is open"),
        (without(launch(21, 41), lambda x, _, z: (abs(x - 40) < 5) & (abs(z - 5) < 0.3)), "open"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_has_one_meaning_is_found_and_said(mesh, said, read):
    found, notes = read(mesh, 10)

    assert is_the_launch(found)
    assert said in notes


def test_nothing_is_warned_of_a_sound_mesh_in_the_usual_axes(read):
    found, notes = read(LAUNCH, 10)

    assert is_the_launch(found)
    assert notes == ""


def test_the_halves_of_a_box_and_of_a_hull_below_its_waterline_are_mirrored(read):
    below = moved(port_half(without(wigley(), lambda _x, _y, z: z > 5.999)), shift=[0, 0, -6])
    closed = moved(box(beam=8), shift=[0, 4, 0])

    assert read(port_half(box()))[0].volume == pytest.approx(5120)
    assert read(below, 6)[0].volume == pytest.approx(3840, rel=1e-3)
    assert read(closed)[0].volume == pytest.approx(2560)
    assert read(closed, half="yes")[0].volume == pytest.approx(5120)


def test_a_mesh_floats_at_its_own_zero_and_a_draught_is_from_its_keel(write):
    path = write("hull.stl", moved(box(), shift=[0, 0, -3]).export(file_type="stl"))

    found = [optimizer.waves(path, froude=0.3, draught_m=t).hulls[0].draught for t in (None, 2)]

    assert found == pytest.approx([3, 2])


def test_cracks_between_all_triangles_are_not_holes_even_beside_a_bulb(read):
    bulb = lofted([0, 80, 81, 90], [0, 2, 4, 6, 7], [[8.0] * 5] * 2 + [[0, 3, 0, 0, 2]] * 2)
    apart = np.random.default_rng(1).normal(0, 5e-4, bulb.triangles.shape)

    found, notes = read(solid(bulb.triangles + apart), 5)

    assert found.volume == pytest.approx(read(bulb, 5)[0].volume, rel=1e-3)
    assert "the mesh is open" in notes


def test_a_deckhouse_and_camber_are_left_out(read):
    cambered = lofted([0, 80], [0, 7, 7.3], [8.0, 8, 0])
    house = moved(box(15, 10, 20), shift=[5, 0, 7])

    found, notes = read(cambered + house)

    assert found.volume == pytest.approx(5120)
    assert "above the deck amidships, at z = 7 m, is left out" in notes


def test_a_body_with_a_round_top_is_kept_whole(read):
    pipe = moved(trimesh.creation.cylinder(3, 50, sections=128), "z x y")

    assert read(pipe, 6)[0].volume == pytest.approx(pipe.volume, rel=1e-3)


@pytest.mark.parametrize(
    ("mesh", "asked", "answers"),
    [
        (
            moved(box(), scale=100),
            'may be 8 m .from mm., 80 m .from cm.*"unit=cm"',
            {"unit": "cm"},
        ),
        (moved(box(), "x z y", shift=[0, 0, 8]), 'y or z may point up.*"up=y"', {"up": "y"}),
        (box(20, 20, 7), 'along x or y.*"forward=x"', {"forward": "x"}),
        (
            moved(lofted([0, 70, 80], [[0, 7], [0, 7], [5, 7]], 8.0), "y x z"),
            'either end may be the bow.*"forward=-y"',
            {"forward": "+Y"},
        ),
        (lofted([0, 80], [0, 5, 5, 9], [8.0, 8, 6, 6]), 'upside down.*"up=z"', {"up": "z"}),
    ],
    ids=["unit", "up", "length", "bow", "upside down"],
)
def test_what_has_two_meanings_is_asked(mesh, asked, answers, read):
    with pytest.raises(optimizer.InputError, match=f"hull.stl: .*{asked}"):
        read(mesh)

    assert read(mesh, **answers)[0].largest_section == pytest.approx(
        64 if mesh.extents[0] != 20 else 80
    )


@pytest.mark.parametrize(
    ("mesh", "answers", "said"),
    [
        (
            without(LAUNCH, lambda x, _, z: (abs(x - 40) < 5) & (abs(z - 5) < 3)),
            {},
            "side has a hole",
        ),
        (without(BANDS, lambda x, y, _: (abs(x - 40) < 10) & (abs(y) == 8)), {}, "7 m high"),
        (without(box(), lambda _x, _y, z: z == 0), {}, "is open at the bottom"),
        (sum(moved(box(beam=4), shift=[0, y, 0]) for y in (-6, 6)), {}, "has a tunnel, twin"),
        (
            LAUNCH.copy().apply_transform(trimesh.transformations.rotation_matrix(0.2, [1, 0, 1])),
            {},
            "neither symmetric",
        ),
        (without(box(), lambda _x, _y, z: z > 0), {}, "is flat"),
        (box(), {"unit": "yards"}, "unit may be m, mm, cm, in or ft"),
        (box(), {"forward": "x", "up": "-x"}, "the same axis"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_mended_is_refused_by_name(mesh, answers, said, read):
    with pytest.raises(optimizer.InputError, match=f"hull.stl: .*{said}"):
        read(mesh, **answers)


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        ("hull.igs", "anything", "is an IGES file, which shipopt does not read. Export.* as STL"),
        ("hull.txt", " " * 72 + "S      1\n", "is an IGES file"),
        ("hull.dat", "ISO-10303-21;\nHEADER;", "is a STEP file.*as STL"),
        ("hull.3DM", b"\0\1\2", "is a Rhino file.*as STL"),
        ("hull.ply", "ply\n", "is a mesh of another kind.*as STL"),
        ("hull.stl", FILES["binary.stl"][:-20], "is damaged or cut short"),
        ("hull.stl", TEXT[:-200], "is damaged or cut short"),
        ("hull.stl", TEXT.replace("80.0", "nan"), "is damaged"),
        ("hull.stl", TEXT.replace("80.0", "eighty"), "is damaged"),
        ("hull.stl", "", "has no triangles"),
        ("hull.obj", "v 0 0 0\ncstype bspline\n", "has no triangles"),
        ("hull.obj", QUADS + "f 1 2 99\n", "is damaged"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_other_files_are_refused_by_name(name, content, said, write):
    path = write(name, content)
    ship = write("ship.toml", f'[hull]\noffsets = "{name}"\ndraught_m = 4\n')

    for command, source in (
        (optimizer.lines, path),
        (optimizer.waves, path),
        (optimizer.lines, ship),
    ):
        with pytest.raises(optimizer.InputError, match=f"{name} {said}"):
            command(source)


@pytest.mark.parametrize("name", ["binary.stl", "text.stl", "quads.obj"])
def test_too_many_triangles_are_refused_before_they_are_loaded(name, write, monkeypatch):
    monkeypatch.setattr(formats, "MAX_TRIANGLES", 11)
    monkeypatch.setitem(sys.modules, "trimesh", None)

    with pytest.raises(optimizer.InputError, match="12 triangles, above the limit of 11"):
        load_offsets(write(name, FILES[name]))


def test_the_command_says_what_it_found_and_takes_answers(shipopt, write):
    usual = write("usual.stl", TEXT)
    feet = write("feet.stl", moved(box(), scale=1 / 0.3048).export(file_type="stl"))

    first = shipopt("lines", usual, "--draught", 4, "--csv")
    second = shipopt("waves", feet, "--read", "unit=ft", "--froude", 0.3, "--csv")

    assert "usual.stl: read 12 triangles in m, with the bow towards x and z up" in first.stderr
    assert "It is 80 m long, 16 m wide and 7 m high." in second.stderr


def test_a_table_does_not_load_the_library_of_meshes():
    script = "import sys, shipopt; shipopt.lines('wigley'); sys.exit('trimesh' in sys.modules)"

    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


@settings(max_examples=10, derandomize=True, deadline=None)
@given(
    order=st.permutations("xyz"),
    signs=st.tuples(*[st.sampled_from(["", "-"])] * 3),
    scale=st.sampled_from([1, 1000]),
    half=st.booleans(),
    seed=st.integers(0, 99),
)
def test_a_hull_is_the_same_however_it_lies_or_else_is_asked_about(
    read, order, signs, scale, half, seed
):
    mesh = port_half(LAUNCH) if half else LAUNCH
    shuffled = solid(np.random.default_rng(seed).permutation(mesh.triangles))
    turned = moved(shuffled, " ".join(map(str.__add__, signs, order)), scale)
    up = signs[order.index("z")] + "xyz"[order.index("z")]

    try:
        found, _ = read(turned, 10)
    except optimizer.InputError as error:
        if "may point up" not in str(error):
            raise
        found, _ = read(turned, 10, up=up)

    assert is_the_launch(found)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(name=st.sampled_from(["binary.stl", "text.stl", "quads.obj"]), seed=st.integers(0, 999))
def test_a_damaged_file_gives_a_hull_or_an_error_that_names_it(tmp_path_factory, name, seed):
    random, path = np.random.default_rng(seed), tmp_path_factory.mktemp("damaged") / name
    data = bytearray(FILES[name] if isinstance(FILES[name], bytes) else FILES[name].encode())
    for at in random.integers(len(data), size=2):
        data[at] = random.choice(list(b"0189-e. \n\x7f"))
    path.write_bytes(data)

    try:
        outcome = load_offsets(path).offsets.half_breadth.max() > 0
    except optimizer.InputError as error:
        outcome = str(error).startswith(name)

    assert outcome
