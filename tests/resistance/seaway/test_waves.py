"""Regression values for KVLCC2, worked apart from this code. No measurement is to hand."""

from dataclasses import replace

import numpy as np
import pytest

from optimizer.inputs.vessel.seaway import climate_of
from optimizer.resistance.seaway import waves
from optimizer.resistance.seaway.spectrum import BEAUFORT, Climate, beaufort_seas, spectral_density
from optimizer.ship_types import BULK_CARRIER, TANKER
from optimizer.units import KNOT

SCALE = 1025 * 9.81 * 58**2 / 320
FREQUENCIES = np.sqrt(2 * np.pi * 9.81 / (320 * np.array([0.3, 0.5, 1.0, 1.2, 2.0])))


def kvlcc2(**changes):
    entrance, run = TANKER.ends.at(0.81)
    figures = {"length": 320, "beam": 58, "draught": 20.8, "trim": 0, "block": 0.81}
    figures |= {"entrance": 320 * entrance, "run": 320 * run, "gyradius": 0.25, "density": 1025}
    figures |= {"speed": 15.5 * KNOT} | changes
    return waves.ShipInWaves(**{key: np.array([value], float) for key, value in figures.items()})


def mean_kn(response, height=3.0, period=10.0, peakedness=1.0):
    at = np.linspace(0.4, 6, 400) * 2 * np.pi / period
    return 2e-3 * np.trapezoid(response(at) * spectral_density(at, height, period, peakedness), at)


@pytest.mark.parametrize(
    ("degrees", "regular", "irregular"),
    [
        (0, [3.090, 2.437, 6.104, 6.565, 0.851], 382.7),
        (45, [4.244, 3.610, 5.440, 3.094, 0.401], 539.4),
        (90, [2.910, 3.444, 0.965, 0.638, 0.135], 390.5),
        (135, [-0.193, 0.311, -0.112, -0.140, -0.110], 22.8),
        (180, [0.247, 0.072, 0.385, 0.298, -0.032], 39.0),
    ],
)
def test_snnm_at_each_heading(degrees, regular, irregular):
    def response(at):
        return waves.snnm(kvlcc2(), at, np.radians(degrees))

    assert response(FREQUENCIES) / SCALE == pytest.approx(regular, abs=5e-4)
    assert mean_kn(response) == pytest.approx(irregular, abs=0.05)


def test_snnm_on_the_real_entrance_and_run():
    ship = kvlcc2(entrance=66, run=83)

    assert mean_kn(lambda at: waves.snnm(ship, at, 0.0)) == pytest.approx(317.8, abs=0.05)


def test_stawave_2():
    regular = waves.stawave_2(kvlcc2(), FREQUENCIES) / SCALE
    slower = mean_kn(lambda at: waves.stawave_2(kvlcc2(speed=15 * KNOT), at), 3, 9, 3.3)

    assert regular == pytest.approx([2.490, 3.215, 6.790, 4.980, 0.421], abs=5e-4)
    assert mean_kn(lambda at: waves.stawave_2(kvlcc2(), at)) == pytest.approx(363.6, abs=0.05)
    assert slower == pytest.approx(322.6, abs=0.05)


def route_mean_kn(seas, sector=0.0, ship=None):
    headings = np.radians(np.arange(7.5, 180, 15))
    response = np.mean(
        [waves.snnm(ship or kvlcc2(), seas.frequencies, a, sector) for a in headings], 0
    )
    return seas.probability @ seas.weights @ response / 1000


@pytest.mark.parametrize(
    ("name", "mean"),
    [("worldwide", 247.7), ("north_atlantic", 257.0), ("north_atlantic_2001", 423.8)],
)
def test_the_mean_over_a_climate(name, mean):
    seas = climate_of(name)

    assert route_mean_kn(replace(seas, points=8000)) == pytest.approx(mean, abs=0.05)
    assert route_mean_kn(seas) == pytest.approx(mean, rel=0.003)
    assert route_mean_kn(seas, np.radians(15)) == pytest.approx(mean, rel=0.02)


def test_a_sector_takes_the_jumps_out_of_the_mean():
    seas, passing = climate_of("worldwide"), 0.495 * 58 / np.tan(np.radians(22.5))

    def step(sector, key, at):
        ships = (kvlcc2(**{key: at * share}) for share in (1 - 1e-7, 1 + 1e-7))
        return abs(np.subtract(*(route_mean_kn(seas, sector, ship) for ship in ships)))

    for key, at in (("entrance", passing), ("block", 0.75)):
        assert step(0.0, key, at) > 0.1
        assert step(np.radians(15), key, at) < 1e-3


def test_a_spectrum_holds_the_energy_of_its_height():
    seas = Climate(np.array([3.0]), np.array([10.0]), np.zeros(1), np.ones(1))

    assert seas.weights.sum() == pytest.approx(2 * 3**2 / 16, rel=0.002)
    assert beaufort_seas().period[3] == pytest.approx(1.296 * 6.7, abs=0.03)


def test_a_bulk_carriers_ends():
    assert BULK_CARRIER.ends.at(0.85) == pytest.approx((0.16456, 0.197))


def test_the_published_ranges_and_beaufort_scale():
    readings = kvlcc2().readings()

    assert [(one.range.low, one.range.high) for one in readings] == [
        (75, 400),
        (5, 8),
        (2, 8),
        (0.52, 0.88),
        (0.09, 0.30),
    ]
    assert [one.value for one in readings[:3]] == pytest.approx([320, 320 / 58, 58 / 20.8])
    assert list(BEAUFORT) == list(range(3, 11))
    assert list(zip(*BEAUFORT.values(), strict=True)) == [
        (5, 7, 10, 12, 15, 19, 23, 27),
        (0.6, 1, 2, 3, 4, 5.5, 7, 9),
    ]


def test_trim_raises_the_motion_in_long_waves_and_widens_its_peak():
    level, trimmed = (waves._snnm_motion(kvlcc2(trim=trim), FREQUENCIES, 0.0) for trim in (0, 4))
    angle, froude = np.arctan(4 / 320), kvlcc2().froude
    x = 2.142 * 0.25 ** (1 / 3) * np.sqrt(1 / 0.5) * (0.81 / 0.65) ** 0.17
    x *= (1 - 0.111 / 0.81 * np.log(58 / 57.2)) * (1.157 * froude - 1.377 * froude**2 + 0.618)

    def bell(trim):
        d = -566 * (320 / 58) ** -2.66 * (4 - 125 * trim)
        return x**-8.5 * np.exp(-8.5 / d * (1 - x**d))

    assert trimmed[-1] / level[-1] == pytest.approx(1 + 28.7 * angle)
    assert trimmed[1] / level[1] == pytest.approx((1 + 28.7 * angle) * bell(angle) / bell(0))
