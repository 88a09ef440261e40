import numpy as np
import pytest

from optimizer.rules import subdivision


def test_the_collision_bulkhead():
    assert subdivision.collision_bulkhead(320, 8) == pytest.approx((7.0, 22.6))
    assert subdivision.collision_bulkhead(80, 8) == pytest.approx((2.8, 5.8))
    assert subdivision.collision_bulkhead(200, 2) == pytest.approx((9, 15))


def test_the_double_hull():
    assert subdivision.least_double_side(np.array([5e3, 2e4, 1e5])) == pytest.approx([1, 1.5, 2])
    assert subdivision.least_double_bottom(np.array([12, 24, 60])) == pytest.approx([1, 1.6, 2])
    assert subdivision.bulk_double_bottom(np.array([45, 40]), np.array([16, 9])) == pytest.approx(
        [2.2, 2]
    )
    assert list(subdivision.has_double_hull(np.array([4999, 5000]))) == [False, True]


@pytest.mark.parametrize(("volume", "inset"), [(500, 0), (3000, 1), (20_000, 1.5), (50_000, 2)])
def test_the_inset_of_fuel_tanks(volume, inset):
    assert subdivision.fuel_tank_inset(volume) == pytest.approx(inset)


def test_the_published_limits_on_fuel_and_slop_tanks():
    assert (subdivision.LARGEST_FUEL_TANK_M3, subdivision.SLOP_SHARE) == (2500, 0.02)
    insets = [subdivision.fuel_tank_inset(volume) for volume in (599, 600, 4999, 5400, 12_000)]
    assert insets == pytest.approx([0, 1, 1, 1, 1.1])


def test_a_shallow_bulk_carriers_double_bottom_follows_her_beam():
    bottoms = subdivision.bulk_double_bottom(np.array([10, 30, 44]), np.array([4, 4, 4]))

    assert bottoms == pytest.approx([0.76, 1.5, 2])


def test_the_igf_codes_distances_from_the_shell():
    beams = np.array([25.0, 60.0])

    assert subdivision.gas_tank_inset(beams) == pytest.approx([5.0, 11.5])
    assert subdivision.gas_tank_floor(beams) == pytest.approx([25 / 15, 2.0])
    assert subdivision.gas_tank_clearance(np.array([5000, 40_000])) == pytest.approx([1.0, 2.0])
