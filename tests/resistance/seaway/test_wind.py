"""Regression values for KVLCC2, worked apart from this code."""

from functools import partial

import numpy as np
import pytest

from optimizer.inputs.vessel.seaway import climate_of
from optimizer.resistance.seaway import wind
from optimizer.ship_types import BULK_CARRIER, SHIP_TYPES
from optimizer.units import KNOT

TANKER = partial(wind.tabulated_drag, SHIP_TYPES["tanker"].wind, 320.0)


def force_kn(speeds, degrees):
    given = {"area": 1161.0, "speed": 15.5 * KNOT, "wind": speeds, "heading": np.radians(degrees)}
    return wind.wind_resistance(TANKER, **given) / 1000


def test_the_force_at_each_heading():
    found = [force_kn(12.0, degrees) for degrees in (0, 45, 90, 135, 180)]

    assert found == pytest.approx([228.9, 142.6, 13.7, -47.6, -52.3], abs=0.05)


@pytest.mark.parametrize(
    ("name", "mean"), [("worldwide", 43.6), ("north_atlantic", 45.1), ("north_atlantic_2001", 59.2)]
)
def test_the_mean_over_a_climate(name, mean):
    seas = climate_of(name)

    forces = np.mean([force_kn(seas.wind, degrees) for degrees in np.arange(7.5, 180, 15)], axis=0)

    assert forces @ seas.probability == pytest.approx(mean, abs=0.05)


def test_fujiwaras_coefficients():
    sizes = {"length_overall": 330, "beam": 58, "frontal_area": 1161, "side_area": 4258}
    sizes |= {"deckhouse_area": 900, "centroid_forward": -10, "centroid_height": 9}

    drag = wind.Profile(**sizes, bridge_height=35).drag(np.radians([30, 150, 80, 100, 90]))

    assert drag[:2] == pytest.approx([0.7537, -0.9213], abs=5e-5)
    assert drag[4] == pytest.approx(drag[2:4].mean())


def test_a_bulk_carriers_coefficient_has_no_step_in_length():
    drag = wind.tabulated_drag(BULK_CARRIER.wind, np.array([150, 180, 230, 280, 300]), 0.0)

    assert drag == pytest.approx([0.75, 0.75, 0.8105, 0.871, 0.871])


def test_the_frontal_area_of_a_vlcc_is_near_kitamuras():
    area = wind.frontal_area(beam=58.0, draught=20.8, summer_draught=20.8)

    assert area == pytest.approx((0.02094 - 3.303e-5 * 330) * 330**2, rel=0.01)
