from dataclasses import replace

import numpy as np
import pytest

from optimizer.arrays import array
from optimizer.resistance.classical.guldhammer_harvald import (
    GuldhammerHarvald,
    bulb_correction,
    residuary_terms,
    still_air,
)
from optimizer.units import KNOT

SPEED = array(15.5 * KNOT)


def test_the_example_that_the_us_epa_prints():
    froude = array(0.1199268)
    e, g, h, k = residuary_terms(array(5.2), array(0.81), froude)

    assert (e, g, k) == pytest.approx((0.51586, 0.09430, 0.08593), abs=5e-6)
    total = e + g + h + k + 0.16 * (32.25 / 12.48 - 2.5) + bulb_correction(froude)
    assert total == pytest.approx(0.4176568, abs=5e-7)


@pytest.mark.parametrize(
    ("condition", "residuary", "allowance", "total"),
    [("laden", 0.56968, -0.1, 1685.5), ("ballast", 0.79644, -0.08416, 1379.2)],
)
def test_regression_values_of_kvlcc2(request, laden, sea, condition, residuary, allowance, total):
    found = GuldhammerHarvald(request.getfixturevalue(condition), laden).at(SPEED, sea)

    assert 1e3 * found.wave / found.friction * found.friction_coefficient == pytest.approx(
        residuary, abs=5e-6
    )
    assert 1e3 * found.correlation_allowance - 0.04 == pytest.approx(allowance, abs=5e-6)
    assert found.total / 1e3 == pytest.approx(total, abs=0.05)


@pytest.mark.parametrize("area", [0.0, 10.0])
def test_a_token_bulb_gains_nothing(laden, sea, area):
    hull = replace(laden, bulb_area=array(area))

    assert GuldhammerHarvald(hull, hull).at(SPEED, sea).total / 1e3 == pytest.approx(
        1974.2, abs=0.05
    )


def test_the_hump_term_and_the_bulb_at_speed():
    _, _, hump, _ = residuary_terms(array(6.0), array(0.5), array(0.35))

    assert hump == pytest.approx(1.0)
    e, _, hump, _ = residuary_terms(array(8.0), array(0.5), array(0.35))
    assert hump == pytest.approx(np.exp(-2.4))
    slow = 0.278 + 1.5 * 0.35**1.8 + 0.0011 * 8**9.1 * 0.35**12.3
    assert e == pytest.approx(slow * (0.98 + 2.5 / 1296) + 81 / 256)
    assert bulb_correction(array(0.3)) == -0.4


def test_still_air_falls_with_size(laden):
    sizes = replace(laden, volume=array([40e3, 120e3, 300e3]))

    assert still_air(sizes) == pytest.approx([0.07e-3, 0.05e-3, 0.04e-3])


def test_a_vlcc_is_slower_than_the_diagrams(laden):
    readings = GuldhammerHarvald(laden, laden).readings(SPEED)

    assert [one.value for one in readings] == pytest.approx([4.79598, 0.79771, 0.14111], abs=5e-6)
    assert [one.range.quantity for one in readings if one.outside] == ["froude"]
    assert [(one.range.low, one.range.high) for one in readings] == [
        (4, 8),
        (0.5, 0.8),
        (0.15, 0.33),
    ]


def test_a_small_bulb_gains_half_and_the_fleets_allowance_is_added(laden, sea):
    hull = replace(laden, bulb_area=array(0.03 * 58 * 20.8 * 0.998))
    found = GuldhammerHarvald(hull, hull, allowance=1e-4).at(SPEED, sea)

    assert found.correlation_allowance == pytest.approx(0.04e-3)
    assert (found.total - 1e-4 * found.correlation / 0.04e-3) / 1e3 == pytest.approx(
        1829.85, abs=0.05
    )
