from dataclasses import fields

import numpy as np
import pytest

from optimizer.hull.shallow_added_mass import lee_kim_cho
from optimizer.manoeuvring.shallow import (
    ANKUDINOV,
    KIJIMA,
    MEAN,
    in_shallow_water,
    shallow_factors,
)
from optimizer.manoeuvring.trials import turning_circle, zigzag


def test_factors_and_coefficients_of_esso_osaka(esso_osaka):
    hull, deep = esso_osaka
    factors, ship = shallow_factors(hull, 1.5), in_shallow_water(deep, hull, 1.5)

    expected = [1.6319, 1.5269, 1.9387, 1.4218, 1.4957, 2.4080, 3.1120, 1.7701, 1.1536]
    assert list(vars(factors).values())[:9] == pytest.approx(expected, abs=6e-5)
    found = (ship.y_v, ship.y_r, ship.n_v, ship.n_r, ship.m_x, ship.m_y)
    assert found == pytest.approx((-0.6346, 0.1112, -0.2732, -0.0656, 0.0311, 0.3707), abs=6e-5)


def test_trials_of_esso_osaka_by_each_correction(esso_osaka):
    hull, deep = esso_osaka
    shares = np.array([[ANKUDINOV], [KIJIMA], [MEAN]])
    ship = in_shallow_water(deep, hull, np.array([1.5, 1.2]), kijima_share=shares)
    advance = turning_circle(ship, np.radians(35.0)).advance[0]
    overshoot = np.degrees(zigzag(ship, np.radians(20.0)).first_overshoot[0])

    assert advance.ravel() == pytest.approx([3.18, 4.55, 2.78, 3.35, 2.96, 3.84], abs=0.006)
    assert overshoot.ravel() == pytest.approx([6.4, 2.8, 10.7, 6.9, 8.4, 4.5], abs=0.06)


def test_very_deep_water_changes_nothing(kvlcc2):
    hull, deep = kvlcc2
    ship = in_shallow_water(deep, hull, 1e9)

    for field in fields(deep):
        assert getattr(ship, field.name) == pytest.approx(getattr(deep, field.name), rel=1e-7)


def test_the_factors_hardly_step_at_a_beam_of_four_draughts(tanker):
    hull, _ = tanker(5.5, np.array([4.0, 4.0 + 1e-9]), 0.85)
    narrow, wide = shallow_factors(hull, 1.3).fnv

    assert narrow == pytest.approx(wide, rel=2e-3)


def test_lee_kim_and_cho_replace_the_added_masses_in_surge_and_sway(esso_osaka):
    hull, deep = esso_osaka
    ratios = lee_kim_cho(
        block_coefficient=hull.block_coefficient, beam_draught=hull.beam_draught, depth_ratio=1.5
    )
    usual = in_shallow_water(deep, hull, 1.5)
    ship = in_shallow_water(deep, hull, 1.5, added_mass=ratios)

    assert ship.m_y / deep.m_y == pytest.approx(1.89, abs=0.005)
    assert ship.m_x / deep.m_x == pytest.approx(ratios.surge)
    assert ship.y_r - ship.m_x == pytest.approx(usual.y_r - usual.m_x)
    assert ship.j_z == usual.j_z
