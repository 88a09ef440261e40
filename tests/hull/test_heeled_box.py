"""The values were worked apart from the code."""

import numpy as np
import pytest

from optimizer.hull.heeled_box import cargo_inertia, shift_moment

TANK = np.array(24.0), np.array(27.0)


def test_regression_of_a_nominally_full_cargo_tank():
    assert 50 * cargo_inertia(*TANK, 0.98) == pytest.approx(21_492, abs=0.5)
    assert 50 * shift_moment(*TANK, 0.98, np.radians([5, 30])) == pytest.approx(
        [4055.8, 5811.1], abs=0.05
    )


def test_a_half_full_tank_is_wall_sided():
    assert 50 * shift_moment(*TANK, 0.5, np.radians(30)) == pytest.approx(33_600)
    assert 50 * cargo_inertia(*TANK, 0.5) == pytest.approx(57_600 / np.cos(np.radians(5)) ** 3)


@pytest.mark.parametrize("fill", [0.03, 0.3, 0.5, 0.74, 0.98])
@pytest.mark.parametrize("degrees", [4, 25, 55])
def test_the_shift_is_that_of_the_lowest_cells(fill, degrees):
    breadth, height, heel, count = 20.0, 8.0, np.radians(degrees), 500
    shares = (np.arange(count) + 0.5) / count
    y, z = (at.ravel() for at in np.meshgrid(breadth * (shares - 0.5), height * shares))
    wet = np.argsort(z * np.cos(heel) - y * np.sin(heel))[: round(fill * count**2)]
    moved = y[wet].mean() * np.cos(heel) + (z[wet].mean() - 0.5 * fill * height) * np.sin(heel)

    found = shift_moment(np.array(breadth), np.array(height), fill, heel)

    assert found == pytest.approx(fill * breadth * height * moved, rel=2e-3)
