import numpy as np
import pytest

from optimizer.manoeuvring import imo


def test_the_10_10_limits_follow_length_over_speed():
    seconds = np.array([5.0, 10.0, 20.0, 30.0, 45.0])

    assert imo.zigzag10_first_limit_deg(seconds).tolist() == [10, 10, 15, 20, 20]
    assert imo.zigzag10_second_limit_deg(seconds).tolist() == [25, 25, 32.5, 40, 40]


@pytest.mark.parametrize(
    ("accuracy", "value", "limit", "expected"),
    [
        (imo.TURN_ACCURACY, 4.0, 4.5, "pass"),
        (imo.TURN_ACCURACY, 4.2, 4.5, "marginal"),
        (imo.TURN_ACCURACY, 4.9, 4.5, "marginal"),
        (imo.TURN_ACCURACY, 5.1, 4.5, "fail"),
        (imo.FIRST_OVERSHOOT_ACCURACY, 15.9, 20.0, "pass"),
        (imo.FIRST_OVERSHOOT_ACCURACY, 16.1, 20.0, "marginal"),
        (imo.SECOND_OVERSHOOT_ACCURACY, 33.0, 40.0, "marginal"),
        (imo.SECOND_OVERSHOOT_ACCURACY, 45.0, 40.0, "fail"),
        (imo.TURN_ACCURACY, np.nan, 4.5, "fail"),
        (imo.FIRST_OVERSHOOT_ACCURACY, np.nan, 20.0, "fail"),
    ],
)
def test_a_figure_within_the_accuracy_of_its_limit_is_marginal(accuracy, value, limit, expected):
    assert imo.verdict(*accuracy.band(value, value), limit) == expected
