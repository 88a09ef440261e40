"""Spaces in a box barge and in a wedge, whose figures are known in closed form."""

from types import SimpleNamespace

import numpy as np
import pytest

from optimizer.hull.geometry.spaces import HullCells, Space


def cells(half_breadth, **more):
    brief = SimpleNamespace(depth=10.0, draught=6.0, length_pp=100.0)
    form = SimpleNamespace(brief=brief, ends=(0.0, 100.0), half_breadth=half_breadth)
    return HullCells(form, **more)


@pytest.fixture(scope="module")
def barge():
    return cells(lambda x, z: 10.0 + 0.0 * x * z, above_deck=(1.0, 0.5))


def test_the_grid_fills_the_hull_and_its_layers_above_deck(barge):
    assert barge.z_edges[[0, -3, -2, -1]] == pytest.approx([0, 10, 11, 11.5])
    assert (np.diff(barge.z_edges) > 0).all()
    assert barge.z[-2:] == pytest.approx([10.5, 11.25])
    assert barge.x.mean() == pytest.approx(50)


def test_an_inner_wall_keeps_its_distance_square_to_the_shell():
    wedge = cells(lambda x, z: 0.3 * x + 0.4 * z)

    assert wedge.inside(2.0) == pytest.approx(np.maximum(wedge.shell - 2.0 * np.sqrt(1.25), 0.0))


@pytest.mark.parametrize(("draught", "trim"), [(6.0, 0.0), (3.0, 2.0), (8.0, -1.5)])
def test_a_barge_floats_where_her_centre_of_buoyancy_is(barge, draught, trim):
    volume, centre = 2000.0 * draught, 50.0 - 100.0 * trim / (12.0 * draught)

    assert barge.buoyancy(draught, trim).sum() == pytest.approx(volume)
    assert barge.floating(volume, centre) == pytest.approx((draught, trim), abs=1e-4)


def test_a_wedge_floats_at_the_square_root_of_her_volume():
    wedge = cells(lambda x, z: z + 0.0 * x)

    assert wedge.floating(100.0 * 7.0**2, 50.0) == pytest.approx((7.0, 0.0), abs=2e-3)


@pytest.mark.parametrize(("side", "width"), [(0, 8.0), (1, 4.0)])
def test_a_tank_and_its_free_surface(barge, side, width):
    tank = Space("tank", "cargo", barge, (20.1, 50.1), (2.0, 8.0), barge.shell, 6.0, side, 0.99)
    empty, part, full = map(tank.filled, (0.0, 0.25, 1.0))

    assert tank.volume == pytest.approx(0.99 * 30 * 6 * width)
    assert tank.centre == pytest.approx(35.1, abs=1e-3)
    assert part.slices.sum() == pytest.approx(0.25 * tank.volume)
    assert (part.height, full.height) == pytest.approx((2.75, 5.0))
    assert (empty.surface, full.surface) == (None, None)
    assert part.surface == pytest.approx((30, width, 6, 0.25))
    assert part.surface.inertia == pytest.approx(30 * width**3 / 12)


def test_a_space_is_whole_and_across_the_ship_unless_told(barge):
    hold = Space("hold", "cargo", barge, (0.0, 100.0), (0.0, 10.0), barge.shell)
    nothing = Space("none", "cargo", barge, (0.0, 100.0), (0.0, 10.0), barge.shell, 11.0)

    assert hold.volume == pytest.approx(20_000)
    assert (nothing.volume, nothing.centre, nothing.filled(1.0).height) == (0, 0, 0)


def test_the_free_surface_of_a_wedge_is_as_wide_as_its_level():
    wedge = cells(lambda x, z: z + 0.0 * x)
    tank = Space("tank", "cargo", wedge, (0.0, 100.0), (0.0, 10.0), wedge.shell)

    assert tank.filled(0.25).surface.inertia == pytest.approx(100 * 10.0**3 / 12, rel=0.08)
