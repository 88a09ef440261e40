import numpy as np
import pytest
import trimesh

from optimizer.hull.geometry.fitting import conflicts
from optimizer.hull.geometry.hydrostatics import hydrostatics, sectional_areas
from optimizer.hull.geometry.mesh import closed_mesh


def test_the_surface_meets_every_particular_by_another_integration(tanker):
    form = tanker()
    found, z = hydrostatics(form.close_offsets, 19), np.linspace(0, 19, 2001)
    transom, bulb = 2 * form.half_breadth(np.array([[-5.1], [300.0]]), z)

    assert conflicts(form) == {}
    assert found.volume / (300 * 54 * 19) == pytest.approx(0.82, rel=1e-4)
    assert found.largest_section / (54 * 19) == pytest.approx(0.996, rel=1e-4)
    assert found.waterplane_area / (305.1 * 54) == pytest.approx(0.885, rel=3e-4)
    assert found.buoyancy_centre / 3 - 50 == pytest.approx(2.8, abs=0.005)
    assert np.trapezoid([transom, bulb], z) == pytest.approx([12, 110], rel=2e-3)
    assert np.average(z, weights=bulb) == pytest.approx(8.5, abs=0.02)


def test_the_bilge_is_a_circle_between_a_flat_bottom_and_a_flat_side(tanker):
    form = tanker()
    radius, z = form.bilge_radius, np.linspace(0, 27, 200)
    circle = 27 - radius + np.sqrt(radius**2 - np.maximum(radius - z, 0) ** 2)

    assert radius == pytest.approx(np.sqrt(0.004 * 54 * 19 / 0.4292), rel=0.01)
    for x in (form.middle[0] - 1e-7, 150.0, form.middle[1]):
        assert form.half_breadth(np.array(x), z) == pytest.approx(circle, abs=0.01)
    flat = form.half_breadth(np.linspace(0, 300, 301), np.array(19.0)) > 27 - 1e-9
    assert flat.sum() > np.ptp(form.middle) + 30


def test_the_waterline_runs_from_the_transom_to_the_fore_perpendicular(tanker):
    for form in (tanker(), tanker(transom_area=0, bulb_area=0)):
        assert form.profile(np.array(19.0)) == pytest.approx((-5.1, 300), abs=1e-6)


def test_the_stern_has_a_boss_and_an_aperture_that_clear_the_propeller(tanker):
    form = tanker()
    gear = form.gear
    keel, boss, above = form.profile(gear.shaft + 9.3 * np.array([-0.35, 0, 0.35]))[0]

    assert 0.1 < (boss - gear.disc) / 9.3 < 0.25
    assert min(keel, above) > gear.disc + 0.4 * 9.3
    assert form.tip_clearance >= 0.25
    assert form.rudder_top == pytest.approx(13.2)


def test_the_transom_is_round_at_its_foot(tanker):
    form = tanker()
    low, high = form.half_breadth(np.array(-5.1), form.transom_foot + np.array([0.25, 1.0]))

    assert low > 0.35 * high


def test_the_bow_keeps_within_the_length_overall(tanker):
    plumb = tanker(length_overall=305.1)

    assert 303 < tanker().ends[1] <= 307.9
    assert tanker(length_overall=308).ends[1] <= 302.9 + 1e-9
    assert plumb.profile(np.linspace(10, 29, 20))[1] == pytest.approx(300)
    assert conflicts(plumb) == {"bulb_area": 0}


@pytest.mark.parametrize(
    "change",
    [
        {"transom_area": 0},
        {"transom_area": 100},
        {"midship_coefficient": 1.0},
        {"length_wl": 300},
        {"depth": 19.2},
        {"depth": 80},
        {"forecastle_length": 0},
        {"forecastle_length": 150},
        {"block_coefficient": 0.6, "waterplane_coefficient": 0.72, "lcb_pct": -2},
    ],
    ids=str,
)
def test_unusual_hulls_are_closed_and_keep_their_transom(tanker, change):
    form = tanker(**change)
    mesh = closed_mesh(form, detail=8)

    assert trimesh.Trimesh(mesh.vertices.astype("f4"), mesh.faces).is_volume
    transom = sectional_areas(form.close_offsets, 19)[0]
    assert transom == pytest.approx(form.brief.transom_area, abs=0.4)


@pytest.mark.parametrize(
    ("name", "value", "also"),
    [
        ("waterplane_coefficient", 0.75, set()),
        ("waterplane_coefficient", 0.99, set()),
        ("transom_area", 600, set()),
        ("bulb_height", 18, set()),
        ("lcb_pct", 12, {"waterplane_coefficient", "bulb_area", "bulb_height"}),
    ],
)
def test_a_particular_out_of_reach_gives_way_and_the_displacement_does_not(
    tanker, name, value, also
):
    missed = conflicts(tanker(**{name: value}))

    assert {name} <= missed.keys() <= {name, *also}


def test_the_usual_hull_keeps_its_shape(tanker):
    """These are this code's own output, kept so that no constant changes unnoticed."""
    x, z = np.array([-5, 9, 20, 60, 250, 290, 299, 302.0]), np.array([0.5, 5, 13, 18.5, 25])
    form = tanker()

    assert form.shape == pytest.approx([0.6039, 0.5785, 0.3219, 0.9034, 0.5265, 0.3103], abs=2e-4)
    assert form.offsets(x, z).half_breadth.sum(axis=1) == pytest.approx(
        [13.978, 32.711, 52.195, 112.916, 127.345, 53.022, 18.153, 5.773], abs=2e-3
    )


def test_the_tip_clearance_is_the_gap_up_to_the_drawn_stern(tanker):
    form = tanker()
    hull_above = 0.2 + 9.3 * (1.0 + form.tip_clearance)

    assert form.profile(np.array([hull_above]))[0] == pytest.approx([form.gear.disc], abs=0.01)
    assert form.rudder_top <= 13.2
