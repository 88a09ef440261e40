import numpy as np

from optimizer.hull.series import SERIES, envelope

USUAL = ("marad", "series-60", "bsra", "sspa", "sri")
TODAYS_VLCC = np.array([5.33, 2.88, 0.83])


def test_todays_vlcc_lies_in_a_gap_between_the_series():
    assert not any(series.holds(TODAYS_VLCC) for series in SERIES.values())
    assert envelope(USUAL).holds(TODAYS_VLCC)
    assert not envelope(USUAL).holds(np.array([4.5, 2.2, 0.875]))


def test_a_series_holds_its_own_corners_even_without_thickness():
    for series in SERIES.values():
        assert series.holds(series.bounds.T).all()
        assert not series.holds(series.bounds.T * [[0.999], [1.001]]).any()
