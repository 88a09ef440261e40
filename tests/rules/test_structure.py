import numpy as np
import pytest

from optimizer.rules import structure
from optimizer.rules.structure import HullGirder


def test_the_published_scope_of_ur_s11():
    assert structure.has_proportion_limits(np.array([89.99, 90])).tolist() == [False, True]
    assert (structure.LEAST_LENGTH_BEAM, structure.MOST_BEAM_DEPTH) == (5, 2.5)


def test_the_published_loads_of_a_150_m_ship():
    """The source works with its wave coefficient rounded to 8.913, which moves them by up to 40."""
    girder = HullGirder(length=150, beam=24, block_coefficient=0.75)

    assert girder.wave_moments == pytest.approx((685_900, -767_700), abs=50 + 40)
    assert girder.modulus(0) == pytest.approx(6.98, abs=0.005)


def test_regression_of_a_vlccs_loads():
    girder, x = HullGirder(length=320, beam=60, block_coefficient=0.82), np.array([160, 32, 320])

    assert girder.wave_moments == pytest.approx((10_290_278, -11_043_226), abs=0.5)
    assert np.array(girder.least_moments(x)) == pytest.approx(
        np.outer([6_876_918, -5_188_308], [1, 0.15, 0]), abs=0.5
    )
    size = 10.75 * 320**2 * 60
    hogging, sagging = girder.allowed_moments(x[0])
    assert (hogging, sagging) == pytest.approx(
        (size * (0.1225 - 0.015 * 0.82), -0.065 * size * 1.52)
    )
    assert girder.allowed_shear == pytest.approx(hogging / 64)
    assert girder.modulus(1.5 * sagging) == pytest.approx((11_043_226 - 1.5 * sagging) / 175_000)


def test_the_moments_fall_to_the_ends_and_the_shear_follows_them():
    girder = HullGirder(length=200, beam=32, block_coefficient=0.8)
    hogging, _ = girder.allowed_moments(200 * np.array([0, 0.1, 0.2, 0.3, 0.7, 0.8, 0.9, 1]))

    assert hogging / hogging[3] == pytest.approx([0, 0.15, 0.575, 1, 1, 0.575, 0.15, 0])
    most = np.abs(girder.allowed_moments(np.array(100.0))).max()
    assert girder.allowed_shear == pytest.approx(5 * most / 200)


@pytest.mark.parametrize(("length", "wave"), [(340, 10.75), (500, 9.75)])
def test_a_long_fine_ship_is_taken_at_the_least_block_coefficient(length, wave):
    girder, size = HullGirder(length=length, beam=50, block_coefficient=0.5), length**2 * 50

    assert girder.wave_moments[0] == pytest.approx(0.19 * wave * size * 0.6)
    assert girder.modulus(0.0) == pytest.approx(wave * size * 1.3e-6)
