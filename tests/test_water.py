import numpy as np
import pytest

from optimizer.water import water_at


@pytest.mark.parametrize(
    ("fresh", "density", "viscosity"), [(False, 1026.0210, 1.1892e-6), (True, 999.1026, 1.1386e-6)]
)
def test_water_at_15_degrees_is_the_ittc_tables(fresh, density, viscosity):
    water = water_at(15.0, fresh=fresh)

    assert water.density == pytest.approx(density, abs=5e-5)
    assert water.viscosity == pytest.approx(viscosity, abs=5e-11)


def test_water_thins_steadily_as_it_warms_also_beyond_the_table():
    water = water_at(np.linspace(0, 35, 71))

    assert np.all(np.diff(water.viscosity) < 0)
    assert np.all(np.diff(water.density) < 0)
    assert water_at(0.0, fresh=True).viscosity == pytest.approx(1.7920e-6, rel=1e-3)
