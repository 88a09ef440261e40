import numpy as np
import pytest

from optimizer.propulsion.propeller import Duty, choose_propeller, keller_area_ratio
from optimizer.propulsion.wageningen import value

DIAMETER = np.array(9.0)


def duty_of(loading):
    inflow, density = np.array(5.0), np.array(1025.0)
    return Duty(thrust=loading * density * (DIAMETER * inflow) ** 2, inflow=inflow, density=density)


@pytest.mark.parametrize("blades", [2, 3, 4, 5, 6, 7])
def test_no_pitch_of_the_series_beats_the_chosen_one(blades):
    random = np.random.default_rng(blades)
    duty = duty_of(np.exp(random.uniform(np.log(0.1), np.log(30), 300)))
    shape = {"diameter": DIAMETER, "blades": blades, "area_ratio": random.uniform(0.3, 1.05, 300)}
    scan = np.linspace(0.5, 1.4, 181)[:, np.newaxis]

    best = choose_propeller(duty, **shape).operating_point(duty).efficiency
    others = choose_propeller(duty, pitch_ratio=scan, **shape).operating_point(duty).efficiency

    assert np.all(best >= others.max(axis=0) - 1e-9)


def test_the_operating_point_gives_the_thrust():
    duty = duty_of(np.geomspace(0.05, 100, 50))
    propeller = choose_propeller(
        duty, diameter=DIAMETER, blades=4, area_ratio=np.array(0.5), pitch_ratio=0.75
    )

    point = propeller.operating_point(duty)

    coefficient = value(propeller.curves.thrust, point.advance_ratio)
    assert coefficient * 1025 * point.revolutions**2 * 9**4 == pytest.approx(duty.thrust, rel=1e-11)


def test_the_pitch_for_a_rate_turns_at_that_rate_or_is_nan():
    duty, rates = duty_of(np.array(1.2)), np.array([1.0, 1.2, 1.5, 0.2])

    propeller = choose_propeller(
        duty, diameter=DIAMETER, blades=4, area_ratio=np.array(0.5), revolutions=rates
    )

    assert propeller.operating_point(duty).revolutions[:3] == pytest.approx(rates[:3], rel=1e-10)
    assert np.isnan(propeller.pitch_ratio[3])


def test_keller_gives_the_area_ratio_of_the_1982_example():
    duty = Duty(thrust=np.array(2172.75e3), inflow=np.array(9.5), density=np.array(1025.0))

    area = keller_area_ratio(duty, diameter=8.0, blades=4, screws=1, draught_aft=10.0)

    assert area == pytest.approx(0.7393, abs=5e-5)
