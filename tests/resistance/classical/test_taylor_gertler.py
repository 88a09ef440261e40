import numpy as np
import pytest

from optimizer.arrays import array
from optimizer.data import published
from optimizer.resistance.classical.taylor_gertler import TaylorGertler
from optimizer.units import KNOT


def form(hull, prismatic, beam_draught, ratio, length=180.0):
    volume = (length / ratio) ** 3
    draught = np.sqrt(volume / (prismatic * 0.925 * length * beam_draught))
    return hull(length, length, beam_draught * draught, draught, volume, midship=0.925)


def coefficient(found):
    return 1e3 * found.wave / found.friction * found.friction_coefficient


def left(method, speed):
    return [reading.range.quantity for reading in method.readings(speed) if reading.outside]


def test_regression_value(hull, sea):
    method = TaylorGertler(form(hull, 0.75, 2.8, 180 / np.cbrt(25_000)))
    found = method.at(speed := array(15 * KNOT), sea)

    assert coefficient(found) == pytest.approx(0.75580, abs=5e-6)
    assert found.wetted_surface == pytest.approx(5441.9, abs=0.05)
    assert found.friction_coefficient == pytest.approx(0.00150192, abs=5e-9)
    assert found.total / 1e3 == pytest.approx(441.38, abs=0.005)
    assert not left(method, speed)


def test_every_value_of_the_table_is_given_back_and_is_in_range(hull, sea):
    table = published("taylor_gertler_cr")
    *axes, froude, values = (array(table[name]) for name in table.dtype.names)
    method, speed = TaylorGertler(form(hull, *axes)), froude * np.sqrt(9.81 * 180.0)

    assert len(values) == 888
    assert coefficient(method.at(speed, sea)) == pytest.approx(values)
    assert not np.any([reading.outside for reading in method.readings(speed)])


@pytest.mark.parametrize(
    ("ratio", "froude", "held"), [(5.5, 0.25, (5.5, 0.24)), (9.5, 0.2, (8, 0.2))]
)
def test_a_missing_corner_is_out_of_range_and_holds_the_last_value(hull, sea, ratio, froude, held):
    def at(ratio, froude):
        method, speed = TaylorGertler(form(hull, 0.8, 3.0, ratio)), froude * np.sqrt(9.81 * 180.0)
        return coefficient(method.at(speed, sea)), left(method, speed)

    assert at(ratio, froude) == (pytest.approx(at(*held)[0]), ["hole_share"])


def test_the_table_ends_before_a_laden_tanker_begins(laden):
    assert left(TaylorGertler(laden), array(15.5 * KNOT)) == ["length_volume_ratio", "froude"]


def test_the_ranges_are_the_tables_and_the_fleets_allowance_is_added(laden, sea):
    table, method = published("taylor_gertler_cr"), TaylorGertler(laden, allowance=1e-4)

    for span in (reading.range for reading in method.readings(array(8.0))[:4]):
        assert (span.low, span.high) == (table[span.quantity].min(), table[span.quantity].max())
    assert method.at(array(8.0), sea).correlation_allowance == pytest.approx(5e-4)
