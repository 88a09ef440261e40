import numpy as np
import pytest

from optimizer.hull.geometry.heeled import HeeledSections, coarse, cross_curves
from optimizer.hull.geometry.hydrostatics import hydrostatics
from optimizer.hull.geometry.offsets import Offsets

BOX = Offsets(np.array([0.0, 100]), np.array([0.0, 12]), np.full((2, 2), 10.0))


def test_a_box_follows_the_wall_sided_formula():
    heel, draught = np.radians([5, 10, 20]), np.array([[4.0], [6.0]])
    radius = 20**2 / (12 * draught)

    exact = np.sin(heel) * (draught / 2 + radius * (1 + np.tan(heel) ** 2 / 2))

    assert cross_curves(BOX, draught[:, 0], heel) == pytest.approx(exact, rel=1e-7)


def test_a_box_on_its_side_floats_at_half_its_depth():
    assert cross_curves(BOX, np.array([3.0]), np.radians([90.0])) == pytest.approx(6)


def test_a_small_heel_of_a_tanker_gives_her_metacentre(tanker):
    offsets = tanker().close_offsets
    upright = hydrostatics(offsets, 19)

    lever = cross_curves(offsets, np.array([19.0]), np.radians([1.0]))[0] / np.sin(np.radians(1))

    assert lever == pytest.approx(upright.buoyancy_height + upright.metacentric_radius, rel=1e-3)


def test_a_trimmed_barge_is_as_deep_as_at_her_middle():
    barge = Offsets(np.linspace(0.0, 100, 6), np.linspace(0.0, 10, 4), np.full((6, 4), 5.0))

    assert HeeledSections(barge, np.array(0.0), 0.02).volume(np.array([6.0])) == pytest.approx(5000)
    fewer = coarse(barge, 2, 2)
    assert (fewer.x.tolist(), fewer.z.tolist()) == ([0, 40, 80, 100], barge.z[[0, 2, 3]].tolist())
