import pytest

from optimizer.rules import visibility


def test_regression_of_the_blind_sector():
    assert visibility.blind_sector(distance=280, bow=26, eye=44) == pytest.approx(404.4, abs=0.05)


@pytest.mark.parametrize(("overall", "most"), [(183, 366), (333, 500)])
def test_the_least_eye_hides_the_published_two_lengths_or_500_m(overall, most):
    eye = visibility.least_eye(distance=150, bow=20, length_overall=overall)

    assert visibility.blind_sector(distance=150, bow=20, eye=eye) == pytest.approx(most)
