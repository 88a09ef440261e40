"""A regression value is worked from the rule's text, apart from the code, and is not published."""

import numpy as np
import pytest

from optimizer.rules import bow
from optimizer.rules.freeboard import Deck, Freeboard


def capesize(**deck):
    return bow.Bow(np.array(280.0), np.array(6.5), Deck(kind="b-60", **deck))


def test_regression_of_the_required_bow_height():
    height = bow.required_height(
        length=np.array([320, 150]),
        depth=np.array([30, 13]),
        block_coefficient=np.array([0.83, 0.8]),
        forward_waterplane=np.array([0.92, 0.85]),
    )

    assert height == pytest.approx([6.4460, 5.7332], abs=5e-5)


def test_the_published_standard_height_of_a_forecastle():
    lengths = np.array([60, 75, 100, 125, 280])

    heights = bow.Bow(lengths, np.array(3.0), Deck(forecastle=0.01)).standard_forecastle

    assert heights == pytest.approx([1.8, 1.8, 2.05, 2.3, 2.3])
    assert capesize().standard_forecastle == 0


def test_regression_of_what_sheer_and_a_forecastle_add_to_the_bow_height():
    assert capesize(forecastle=np.array([0.0699, 7 / 100])).height(3.0) == pytest.approx([6.5, 9.5])
    assert capesize(sheer=1.0).height(0.0) == pytest.approx(11.66667, abs=5e-6)


def test_regression_of_the_area_over_the_fore_end():
    """The area under the sheer is from a sum over 10,000 strips of the standard parabola."""
    forecastles = np.array([0, 0.07, 0.15, 0.3])

    assert capesize(forecastle=forecastles).area(2.3) == pytest.approx([273, 318.08, 369.6, 369.6])
    assert capesize(sheer=np.array([0.5, 1])).area(0.0) == pytest.approx([352.205, 431.41])


def test_regression_of_the_reserve_buoyancy_that_a_capesize_needs():
    length = np.array(280.0)

    least = Freeboard(length, Deck(kind="b-60")).corrected_tabular(24.7, 0.88)

    assert least == pytest.approx(5.716616, abs=5e-7)
    assert bow.required_area(length, least) == pytest.approx(355.8312, abs=5e-5)


def test_regression_of_a_forecastle_that_is_raised_by_no_more_than_a_tier():
    areas = np.array([200, 340, 500])

    assert capesize(forecastle=0.07).raised_forecastle(areas) == pytest.approx([2.3, 3.591837, 4.6])
    assert capesize().raised_forecastle(areas).tolist() == [0, 0, 0]
