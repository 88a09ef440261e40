import numpy as np
import pytest

from optimizer.rules import ballast


def test_regression_of_marpols_ballast_draught_and_immersion():
    assert ballast.ballast_draught(320.0) == pytest.approx(8.4)
    assert ballast.propeller_immersion(length=320.0, diameter=9.8) == pytest.approx(0.8)


def test_the_published_size_from_which_ballast_is_segregated():
    assert ballast.has_segregated_ballast(np.array([19_999.9, 20_000])).tolist() == [False, True]


def draughts(length, **kind):
    sizes = {"length": np.array(length), "diameter": np.array(10.0), "disc": 0.02}
    return ballast.least_draughts(**sizes, **kind)


def test_a_tanker_has_marpols_draught_and_her_propeller_immersed():
    asked = draughts(320.0, oil=True, heavy=False)

    assert ballast.least_amidships(asked, np.array([0.0, 4.8])) == pytest.approx([10.2, 8.4])
    assert ballast.lightest_trim(asked) == pytest.approx(1.8 / 0.48)
    assert ballast.lightest_trim(draughts(320.0, oil=False, heavy=False)) == np.inf


@pytest.mark.parametrize(("length", "forward"), [(200.0, 6.0), (300.0, 8.0)])
def test_heavy_ballast_has_the_shaft_and_the_bow_deep(length, forward):
    propeller, bow = draughts(length, oil=False, heavy=True)

    assert (propeller.value, bow.value, bow.share) == pytest.approx((5.2 + 6.0, forward, -0.5))
