import numpy as np
import pytest

import optimizer
from optimizer.hull.estimates import estimated_hull
from optimizer.propulsion.interaction import kristensen


def powered(name, *overrides):
    return optimizer.power(optimizer.load_ship(name, overrides=overrides)).table.iloc[0]


def test_kristensen_gives_the_check_values():
    length, beam = 218.75, 32.25
    draught = (length / 5.2) ** 3 / (0.8 * length * beam)
    hull = estimated_hull(
        length_pp=length, length_wl=length, beam=beam, draught=draught, block_coefficient=0.8
    )

    found = kristensen(hull, np.array(6.7))

    assert found.wake == pytest.approx(0.3199536, abs=5e-8)
    assert found.thrust_deduction == pytest.approx(0.1894947, abs=5e-8)


def test_the_1982_example_has_its_printed_factors():
    row = powered("holtrop_1982")

    assert row.wake == pytest.approx(0.2584, abs=5e-5)
    assert row.thrust_deduction == pytest.approx(0.1747, abs=5e-5)
    assert row.relative_rotative_efficiency == pytest.approx(0.9931, abs=5e-5)


def test_the_twin_screws_of_the_1984_example_have_their_factors():
    row = powered("holtrop_1984")

    assert row.wake == pytest.approx(0.039, abs=5e-4)
    assert row.thrust_deduction == pytest.approx(0.054, abs=5e-4)
    assert row.relative_rotative_efficiency == pytest.approx(0.980, abs=5e-4)


def test_regression_of_the_1984_single_screw_formulas():
    row = powered(
        "holtrop_1982", "methods.resistance=holtrop-1984", "methods.interaction=holtrop-1984"
    )

    assert row.wake == pytest.approx(0.275187, rel=1e-4)
    assert row.thrust_deduction == pytest.approx(0.198376, rel=1e-4)
