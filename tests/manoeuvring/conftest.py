import itertools

import numpy as np
import pytest

from optimizer.hull.estimates import estimated_hull
from optimizer.manoeuvring.estimates import estimated_mmg
from optimizer.units import KNOT


def build(length, beam, draught, block, x_g, diameter, span, area, knots, rate=2.32, **own):
    hull = estimated_hull(
        length_pp=length,
        beam=beam,
        draught=draught,
        block_coefficient=block,
        lcb=100.0 * x_g / length,
    )
    ship = estimated_mmg(
        hull,
        speed=knots * KNOT,
        propeller_diameter=diameter,
        rudder_area=area,
        rudder_span=span,
        rudder_rate=np.radians(rate),
        own=own,
    )
    return hull, ship


@pytest.fixture(scope="session")
def tanker():
    """Gives `tanker(L/B, B/T, CB)`: hulls of 20 m draught, and their MMG models."""

    def make(length_beam, beam_draught, block, area_pct=1.69, **own):
        beam = 20.0 * beam_draught
        length = length_beam * beam
        area = area_pct / 100.0 * length * 20.0
        span = np.sqrt(1.83 * area)
        return build(length, beam, 20.0, block, 0.025 * length, 9.6, span, area, 15.5, **own)

    return make


@pytest.fixture(scope="session")
def marad_grid():
    """The corners, edges and middle of the MARAD range: L/B, B/T and CB."""
    return np.array(list(itertools.product((4.5, 5.5, 6.5), (3, 4, 4.75), (0.8, 0.84, 0.875)))).T


@pytest.fixture(scope="session")
def kvlcc2():
    return build(320.0, 58.0, 20.8, 0.80975, 11.2, 9.86, 15.8, 112.5, 15.5, 1.76)


@pytest.fixture(scope="session")
def kvlcc2_l7():
    """The 7 m model, with the paper's hull coefficients and a lift slope from the rudder's size."""
    own = {"y_v": -0.315, "y_r": 0.083, "n_v": -0.137, "n_r": -0.049, "r_0": 0.022}
    own |= {"m_x": 0.022, "m_y": 0.223, "j_z": 0.011}
    block, rate = 3.27 / (7.0 * 1.27 * 0.46), 1.76 * np.sqrt(45.7)
    return build(7.0, 1.27, 0.46, block, 0.25, 0.216, 0.345, 0.0539, 1.1795 / KNOT, rate, **own)


@pytest.fixture(scope="session")
def esso_osaka():
    """At 7 knots, the speed of its shallow-water trials."""
    return build(325.0, 53.0, 21.73, 0.831, 10.3, 9.10, 13.85, 119.817, 7.0)


@pytest.fixture(scope="session")
def ust_atlantic():
    return build(348.39, 69.49, 22.56, 0.816, 7.40, 9.601, 15.585, 132.74, 16.0)
