from dataclasses import replace

import numpy as np
import pytest

from optimizer.data import published
from optimizer.hull.series import RATIOS
from optimizer.manoeuvring.derivatives import (
    clarke_derivatives,
    marad_derivatives,
    marad_readings,
    mmg_derivatives,
    tabulated_marad,
)

HULLS = published("marad_hulls")
PROPORTIONS = {ratio: HULLS[ratio] for ratio in RATIOS}


def test_the_tabulated_derivatives_give_the_printed_indices_and_levers():
    hulls = tabulated_marad()

    assert hulls.index == pytest.approx(HULLS["sigma_1"], abs=0.003)
    assert hulls.lever == pytest.approx(HULLS["lever"], abs=0.0002)


def test_the_second_roots_are_as_printed_but_for_one_slip():
    printed = np.isfinite(HULLS["sigma_2"]) & (HULLS["hull"] != "E")

    assert tabulated_marad().roots[1][printed] == pytest.approx(HULLS["sigma_2"][printed], abs=3e-3)


def test_the_fit_follows_the_hulls_and_does_worse_on_one_left_out():
    fitted = marad_derivatives(**PROPORTIONS).index - HULLS["sigma_1"]
    left_out = [marad_derivatives(**PROPORTIONS, left_out=row).index[row] for row in range(16)]
    predicted = left_out - HULLS["sigma_1"]

    assert np.std(fitted) < np.std(predicted) < 0.25 * np.std(HULLS["sigma_1"])


def test_a_rudder_helps_but_leaves_every_marad_hull_unstable(tanker):
    _, ship = tanker(*PROPORTIONS.values())
    bare = marad_derivatives(**PROPORTIONS)
    steered = bare.with_rudder(ship)

    assert np.all((steered.index > 0.0) & (steered.index < bare.index))
    assert np.all((steered.lever < 0.0) & (steered.lever > bare.lever))


def test_the_roots_are_the_eigenvalues_of_the_simulation(tanker):
    _, ship = tanker(5.2, 3.2, 0.84, gamma_r_plus=0.5, gamma_r_minus=0.5)
    nudge, one, zero = 1e-8, np.ones(2), np.zeros(2)
    _, *slopes = ship.accelerations(one, np.array([nudge, 0]), np.array([0, nudge]), zero)

    expected = np.sort(np.linalg.eigvals(np.array(slopes) / nudge))[::-1]
    assert np.array(mmg_derivatives(ship).with_rudder(ship).roots) == pytest.approx(expected, 1e-5)


def test_a_large_enough_rudder_makes_a_ship_stable(tanker):
    _, ship = tanker(5.0, 3.0, 0.85, area_pct=np.array([1.0, 4.0]))
    steered = mmg_derivatives(ship).with_rudder(ship)

    assert np.sign(steered.index).tolist() == [1, -1]
    assert np.sign(steered.lever).tolist() == [-1, 1]


def test_clarkes_added_masses_for_kvlcc2(kvlcc2):
    hull, _ = kvlcc2
    at_midships = clarke_derivatives(replace(hull, lcb_pct=np.array(0.0)))

    assert (at_midships.y_vdot, at_midships.n_rdot) == pytest.approx((-0.2438, -0.0126), abs=5e-5)


def test_moving_the_origin_there_and_back_changes_nothing(kvlcc2):
    here = clarke_derivatives(kvlcc2[0])

    assert vars(here.moved_forward(0.1).moved_forward(-0.1)) == pytest.approx(vars(here))


def test_complex_roots_are_given_by_their_real_part(kvlcc2):
    swinging = replace(mmg_derivatives(kvlcc2[1]), y_r=2.0)

    assert swinging.roots[0] == swinging.roots[1] < 0.0


def test_the_fit_is_flagged_outside_the_series(kvlcc2):
    left = [reading.range.name for reading in marad_readings(kvlcc2[0]) if reading.outside]

    assert left == ["marad_derivatives.beam_draught"]
