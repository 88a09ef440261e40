import numpy as np
import pytest

from optimizer.errors import InputError
from optimizer.hull.gridding import gridded
from optimizer.hull.hydrostatics import hydrostatics


def grid(points):
    return gridded(*np.array(points, dtype=float).T)


def wigley(x, z):
    return (x, z, 5 * (1 - (x / 50 - 1) ** 2) * z / 5 * (2 - z / 5))


def test_rows_may_come_in_any_order_and_twice():
    points = [wigley(x, z) for x in (100, 0, 50) for z in (5, 0, 2)]

    offsets, height = grid(points + points[:4])

    assert (offsets.x.tolist(), offsets.z.tolist(), height) == ([0, 50, 100], [0, 2, 5], 5)
    assert offsets.half_breadth[1] == pytest.approx([0, 3.2, 5])


def test_each_station_may_have_heights_of_its_own():
    points = [wigley(10 * n, z) for n in range(11) for z in np.linspace(0, 5, 4 + n)]

    assert hydrostatics(grid(points)[0], 5).volume == pytest.approx(4 / 9 * 5000, rel=1e-9)


def test_each_waterline_may_have_stations_of_its_own():
    points = [wigley(x, z) for z in range(6) for x in np.linspace(0, 100, 5 + 2 * z)]

    assert hydrostatics(grid(points)[0], 5).volume == pytest.approx(4 / 9 * 5000, rel=1e-9)


def test_there_is_no_hull_below_a_station_that_starts_above_the_keel():
    offsets, _ = grid([(0, 3, 2), (0, 5, 2), (10, 0, 2), (10, 5, 2)])

    assert offsets.at(offsets.x, np.array([2.99, 3.0])).half_breadth[0].tolist() == [0, 2]


def test_a_flat_bottom_may_start_on_the_centre_plane():
    offsets, _ = grid([(x, z, y) for x in (0, 10) for z, y in ((0, 0), (0, 2), (5, 2))])

    assert hydrostatics(offsets, 5).volume == pytest.approx(200)


def test_the_hull_is_described_up_to_its_lowest_open_station():
    sheer = [(0, 0, 1), (0, 6, 1), (5, 0, 1), (5, 5, 1)]
    bulb = [(9, 0, 0), (9, 1, 0.5), (9, 2, 0)]

    assert grid(sheer + bulb)[1] == 5


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([(0, 0, 1), (0, 1, 1)], "x_m has one value only"),
        ([(0, 0, 0), (1, 1, 0)], "zero everywhere"),
        ([(0, 0, 1), (1, 1, 1), (2, 2, 1)], "x_m = 1 has one point only"),
        (
            [(0, 0, 1), (0, 1, 1), (0, 1, 2), (0, 2, 1), (1, 0, 1), (1, 2, 1)],
            "x_m = 0, z_m = 1 has two values of half_breadth_m, 1 and 2",
        ),
    ],
)
def test_points_that_make_no_hull_are_refused(points, message):
    with pytest.raises(InputError, match=message):
        grid(points)
