import numpy as np
import pytest

from optimizer.hull.estimates import estimated_hull
from optimizer.resistance import full_form, full_form_fit
from optimizer.resistance.full_form import FITTED

editions = pytest.mark.parametrize("edition", FITTED)


def hulls(length_beam, beam_draught=3.0, block=0.85):
    beam = np.asarray(beam_draught) * 20.0
    return estimated_hull(
        length_pp=length_beam * beam, beam=beam, draught=20.0, block_coefficient=block
    )


@editions
def test_the_shipped_constants_are_those_of_the_fit(edition):
    fit = full_form_fit.fit(full_form_fit.tank_data(edition))

    assert FITTED[edition].knee == pytest.approx(fit.knee, abs=1e-6)
    assert FITTED[edition].slope == pytest.approx(fit.slope, abs=1e-3)


@editions
def test_each_hull_left_out_is_predicted_within_five_per_cent(edition):
    data = full_form_fit.tank_data(edition)

    errors = full_form_fit.left_out(data) / data.measured - 1

    assert len(errors) == 11
    assert np.sqrt(np.mean(errors**2)) <= 0.05


@editions
def test_it_is_never_negative_and_does_not_run_away(edition):
    random = np.random.default_rng(1)
    spans = (2, 15), (1, 10), (0.4, 1)

    share = FITTED[edition].share(hulls(*(random.uniform(*span, 20_000) for span in spans)))

    assert share.min() >= 0
    assert share.max() < 0.75


@editions
def test_it_leaves_slender_hulls_alone(edition):
    assert FITTED[edition].share(hulls(7.0, block=0.78)) < 1e-3


def test_it_is_smooth_and_falls_with_length():
    share = FITTED["holtrop-1984"].share(hulls(np.linspace(3, 8, 5001)))

    assert np.all(np.diff(share) <= 0)
    assert np.abs(np.diff(share, 2)).max() < 5e-6


def test_it_is_flagged_beyond_the_tests_only_where_it_acts():
    hull = hulls(np.array([4.0, 5.0, 8.0]))
    share = FITTED["holtrop-1984"].share(hull)

    outside = {r.range.name: r.outside.tolist() for r in full_form.readings(hull, 0.2, share)}

    assert outside["full_form.length_beam"] == [True, False, False]
    assert outside["full_form.froude"] == [True, True, False]
