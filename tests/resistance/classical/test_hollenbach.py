import numpy as np
import pytest

from optimizer.arrays import array
from optimizer.resistance.classical.hollenbach import RANGES, Hollenbach
from optimizer.units import KNOT

SPEED, DIAMETER = array(15.5 * KNOT), array(9.86)


def left(method, speed=SPEED):
    return {reading.range.name for reading in method.readings(speed) if reading.outside}


@pytest.mark.parametrize(
    ("fit", "standard", "residuary"),
    [("mean", 0.724827, 0.193604), ("minimum", 0.384827, 0.105921)],
)
def test_the_test_ship_that_sintef_publishes(hull, fit, standard, residuary):
    ship, speed = hull(145, 147.7, 24, 8.2, 18_872), array(7.716)
    method = Hollenbach(ship, ship, diameter=array(4.9), fit=fit, submerged_ratio=151 / 147.7)

    assert method.froude(speed) == pytest.approx(0.201820, abs=5e-7)
    assert method.standard(speed) == pytest.approx(standard, abs=5e-7)
    assert method.residuary(speed) == pytest.approx(residuary, abs=5e-7)
    assert not left(method, speed)


@pytest.mark.parametrize(
    ("condition", "fit", "coefficients", "friction", "total"),
    [
        ("laden", "mean", (0.14151, 0.79564, 0.33095, 0.22679), 1236.3, 2127.9),
        ("laden", "minimum", (0.14151, 0.45564, 0.33458, 0.15245), 1236.3, 1835.6),
        ("ballast", "mean", (0.14277, 0.19665, 2.37682, 0.40583), 895.6, 1662.7),
    ],
)
def test_regression_values_of_kvlcc2(
    request, laden, sea, condition, fit, coefficients, friction, total
):
    method = Hollenbach(request.getfixturevalue(condition), laden, diameter=DIAMETER, fit=fit)
    found = method.at(SPEED, sea)

    parts = (method.froude(SPEED), method.standard(SPEED), method.form, method.residuary(SPEED))
    assert parts == pytest.approx(coefficients, abs=5e-6)
    assert found.friction / 1e3 == pytest.approx(friction, abs=0.05)
    assert (found.friction + found.wave) / 1e3 == pytest.approx(total, abs=0.05)
    assert found.correlation_allowance == pytest.approx(0.04e-3)


def test_a_protruding_bulb_lowers_the_resistance(laden, sea):
    found = Hollenbach(laden, laden, diameter=DIAMETER, submerged_ratio=333 / 325.5).at(SPEED, sea)

    assert (found.friction + found.wave) / 1e3 == pytest.approx(2010.0, abs=0.05)


def test_the_factor_above_the_critical_speed(laden, ballast):
    def factor(hull, knots, fit="mean"):
        method = Hollenbach(hull, laden, diameter=DIAMETER, fit=fit)
        return method.high_speed_factor(method.froude(array(knots * KNOT)))

    assert factor(laden, 22) == pytest.approx(1.0900, abs=5e-5)
    assert factor(ballast, 26) == pytest.approx(1.1100, abs=5e-5)
    assert factor(laden, 22, "minimum") == 1.0


def test_the_coefficient_is_held_below_the_least_speed(laden):
    method = Hollenbach(laden, laden, diameter=DIAMETER)

    assert method.standard(array([6, 13]) * KNOT) == pytest.approx([0.77, 0.77], abs=0.005)
    assert left(method, array(13 * KNOT)) - left(method) == {"hollenbach.least_froude_share"}
    assert left(method, array(26 * KNOT)) - left(method) == {"hollenbach.most_froude_share"}


def test_each_condition_has_its_own_ranges(laden, ballast):
    assert left(Hollenbach(laden, laden, diameter=DIAMETER)) == {"hollenbach.length_pp_m"}
    assert left(Hollenbach(ballast, ballast, diameter=DIAMETER, fit="ballast", screws=2)) == {
        "hollenbach_ballast.length_pp_m",
        "hollenbach.screws",
    }


def test_a_short_ship_has_an_allowance_and_a_long_waterline_a_bound(hull, sea):
    ship = hull(100, 115, 16, 6, 7000)
    method = Hollenbach(ship, ship, diameter=array(4.0), allowance=1e-4)

    assert method.at(SPEED, sea).correlation_allowance == pytest.approx((0.15 + 0.07 + 0.1) / 1e3)
    assert method.froude(SPEED) == pytest.approx(SPEED / np.sqrt(9.81 * 106.67))


def test_the_published_ranges():
    spans = {span.name: (span.low, span.high) for span in RANGES}
    names = ("length_pp_m", "length_volume_ratio", "block_coefficient", "length_beam")
    names += ("beam_draught", "waterline_share", "diameter_ratio")

    assert [spans[f"hollenbach.{name}"] for name in names] == [
        (42, 205), (4.49, 6.01), (0.60, 0.83), (4.71, 7.11), (1.99, 4), (1, 1.055), (0.43, 0.84),
    ]  # fmt: skip
    assert [spans[f"hollenbach_ballast.{name}"] for name in names] == [
        (50, 225), (5.45, 7.05), (0.56, 0.79), (4.95, 6.62), (2.97, 6.12), (0.945, 1),
        (0.655, 1.05),
    ]  # fmt: skip


def test_above_the_critical_speed_the_factor_raises_the_resistance(laden):
    method = Hollenbach(laden, laden, diameter=DIAMETER)
    fast, slow = (method.residuary(v) / method.standard(v) for v in (array(22 * KNOT), SPEED))

    assert fast / slow == pytest.approx(1.0900, abs=5e-5)
