from dataclasses import replace

import pytest

from optimizer.arrays import array
from optimizer.hull.estimates import estimated_hull
from optimizer.water import water_at


def bare(length, waterline, beam, draught, volume, **more):
    block = volume / (length * beam * draught)
    return estimated_hull(
        length_pp=length, length_wl=waterline, beam=beam, draught=draught, block_coefficient=block,
        **more,
    )  # fmt: skip


@pytest.fixture
def hull():
    return bare


@pytest.fixture
def laden():
    """KVLCC2, bare."""
    return bare(320, 325.5, 58, 20.8, 312_622, midship=0.998, surface=27_194, bulb_area=100)


@pytest.fixture
def ballast():
    """Her assumed ballast condition."""
    return bare(320, 318, 58, 10, 142_000, trim=4, midship=0.996, surface=19_700, bulb_area=100)


@pytest.fixture
def sea():
    return replace(water_at(15.0), density=array(1025.0), viscosity=array(1.1883e-6))
