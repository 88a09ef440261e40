from dataclasses import replace

import numpy as np
import pytest

from optimizer.rules.intact_stability import FEW_HEELS, RightingCurve, SevereWind, kg_margin

HEELS = np.arange(0.0, 61, 2.5)
KVLCC2 = SevereWind(
    length_wl=325.5, beam=58, draught=20.8, block_coefficient=0.81, displacement=320_438,
    kg=18.6, gm=5.71, side_area=4000, arm=17, deck_edge_deg=17.6,
)  # fmt: skip


def sine(gm, times=1):
    return RightingCurve(HEELS, gm * np.sin(np.radians(times * HEELS)) / times)


def test_regression_of_the_weather_criterion():
    assert KVLCC2.lever == pytest.approx(0.010903, abs=5e-7)
    assert (KVLCC2.period, KVLCC2.roll_deg) == pytest.approx((14.426, 18.752), abs=5e-4)
    assert KVLCC2.areas(sine(5.71)) == pytest.approx((0.3049, 2.0254), abs=5e-5)
    heel, areas = KVLCC2.criteria(sine(5.71))
    assert (heel.value, heel.limit) == pytest.approx((0.1094, 14.08), abs=5e-5)
    assert heel.met
    assert areas.met
    assert KVLCC2.within_its_tables
    assert not replace(KVLCC2, draught=9).within_its_tables


def test_a_ship_that_the_wind_overturns_fails_both():
    assert not any(one.met for one in replace(KVLCC2, side_area=1e6).criteria(sine(1.0)))


def test_the_general_criteria_of_a_sine():
    found = sine(0.6, times=4).general_criteria(0.6)

    areas = 0.0375 * (1 - np.cos(np.radians([120, 160])))
    assert [one.value for one in found] == pytest.approx(
        [0.6, *areas, np.diff(areas)[0], 0.15 * np.sin(np.radians(120)), 22.5], rel=1e-4
    )
    assert [one.limit for one in found] == [0.15, 0.055, 0.09, 0.03, 0.2, 25]
    assert [one.met for one in found] == [True, True, False, False, False, False]


def roll_factor(ship):
    """The Code's X1 X2 √s, taken back out of the angle of roll."""
    return ship.roll_deg / (109 * np.sqrt(0.73 + 0.6 * (ship.kg - ship.draught) / ship.draught))


def rolling_in(seconds, **changes):
    ship = replace(KVLCC2, **changes)
    return replace(ship, gm=ship.gm * (ship.period / seconds) ** 2)


def test_the_codes_three_tables():
    x1 = {2.4: 1, 2.5: 0.98, 2.6: 0.96, 2.7: 0.95, 2.8: 0.93, 2.9: 0.91, 3.0: 0.90, 3.1: 0.88}
    x1 |= {3.2: 0.86, 3.4: 0.82, 3.5: 0.80}
    x2 = {0.45: 0.75, 0.50: 0.82, 0.55: 0.89, 0.60: 0.95, 0.65: 0.97, 0.70: 1}
    s = {6: 0.1, 7: 0.098, 8: 0.093, 12: 0.065, 14: 0.053, 16: 0.044, 18: 0.038, 20: 0.035}

    def between(table):
        """Its points, and the middles of the straight lines between them."""
        points = np.array(list(table.items()))
        return [*points, *(points[1:] + points[:-1]) / 2]

    for ratio, factor in between(x1):
        assert roll_factor(rolling_in(5, draught=58 / ratio)) == pytest.approx(factor * 0.1**0.5)
    for block, factor in between(x2):
        ship = rolling_in(5, draught=29, block_coefficient=block)
        assert roll_factor(ship) == pytest.approx(factor * 0.1**0.5)
    for seconds, factor in between(s):
        assert roll_factor(rolling_in(seconds, draught=29)) ** 2 == pytest.approx(factor)


@pytest.mark.parametrize(
    ("seconds", "changes", "within"),
    [
        (19.9, {"draught": 58 / 3.49}, True),
        (20.1, {}, False),
        (12, {"draught": 58 / 3.51}, False),
        *((12, {"kg": 20.8 * r}, 0.7 < r < 1.5) for r in (0.69, 0.71, 1.49, 1.51)),
    ],
)
def test_where_the_tables_end(seconds, changes, within):
    assert rolling_in(seconds, **changes).within_its_tables == within


def test_the_limits_of_the_weather_criterion():
    heel, areas = replace(KVLCC2, deck_edge_deg=30).criteria(sine(5.71))

    assert (heel.limit, areas.limit) == (16, 1)


@pytest.mark.parametrize(
    ("gm", "second", "third"),
    [(1.0, 0.5, -0.2), (0.8, 0.0, 0.0), (3.0, -2.0, 0.0), (1.5, -1.0, 0.0), (0.5, 3.0, -4.0)],
)
def test_at_the_margin_on_kg_the_first_general_criterion_is_just_met(gm, second, third):
    def levers(heel, rise=0.0):
        return np.sin(heel) * (gm - rise + second * heel**2 + third * heel**4)

    def all_met(rise):
        heels = np.arange(0.0, 41.0, 2.0)
        curve = RightingCurve(heels, levers(np.radians(heels), rise))
        return all(one.met for one in curve.general_criteria(gm - rise))

    margin = kg_margin(np.array(gm), levers(FEW_HEELS))

    assert all_met(margin - 0.02)
    assert not all_met(margin + 0.06)
