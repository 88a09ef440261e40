import numpy as np
import pytest

from optimizer.propulsion.wageningen import full_scale, model_scale, value


@pytest.mark.parametrize(
    ("advance", "pitch", "area", "blades", "thrust", "torque", "efficiency"),
    [
        (0.4, 0.7, 0.40, 4, 0.165638, 0.0203109, 0.51917),
        (0.5, 0.8, 0.55, 4, 0.171268, 0.0237353, 0.57421),
        (0.0, 1.0, 0.70, 4, 0.454739, 0.0675384, 0.0),
        (0.7, 1.0, 0.75, 5, 0.190011, 0.0327597, 0.64618),
        (0.3, 0.6, 0.35, 3, 0.145075, 0.0150194, 0.46119),
        (1.0, 1.4, 0.85, 7, 0.274268, 0.0634696, 0.68775),
    ],
)
def test_regression_of_the_polynomials(advance, pitch, area, blades, thrust, torque, efficiency):
    curves = model_scale(blades=blades, area_ratio=np.array(area)).at(np.array(pitch))

    assert value(curves.thrust, advance) == pytest.approx(thrust, abs=5e-7)
    assert value(curves.torque, advance) == pytest.approx(torque, abs=5e-8)
    assert curves.efficiency(advance) == pytest.approx(efficiency, abs=5e-6)


def test_the_1982_example_has_its_printed_thrust_and_torque():
    """The paper corrects thrust for scale and not torque. The pitch is that of its rpm."""
    shape, pitch = {"blades": 4, "area_ratio": np.array(0.7393)}, np.array(1.0367)
    advance = 25 * 1852 / 3600 * (1 - 0.2584) / (1.6594 * 8)

    thrust = value(full_scale(diameter=np.array(8.0), **shape).at(pitch).thrust, advance)
    torque = value(model_scale(**shape).at(pitch).torque, advance)

    assert thrust == pytest.approx(0.18802, rel=1e-3)
    assert torque == pytest.approx(0.033275, rel=3e-3)
