import numpy as np
import pytest

from optimizer.resistance import extrapolation
from optimizer.resistance.friction import LINES, schoenherr


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("ittc-1957", (0.003000, 0.001531)),
        ("schoenherr", (0.002934, 0.001531)),
        ("hughes", (0.002672, 0.001359)),
    ],
)
def test_the_lines_give_their_check_values(line, expected):
    assert LINES[line](np.array([1e7, 1e9])) == pytest.approx(expected, abs=5e-7)


def test_schoenherr_solves_its_own_equation():
    reynolds = np.logspace(4, 11, 30)
    friction = schoenherr(reynolds)

    assert 0.242 / np.sqrt(friction) == pytest.approx(np.log10(reynolds * friction), rel=1e-13)


def test_the_1978_allowances_give_their_check_values():
    reynolds, size = np.array(2.18256e9), {"roughness": 150e-6, "length": 325.5}

    assert extrapolation.roughness_allowance(reynolds, **size) == pytest.approx(1.2565e-4, abs=5e-9)
    assert extrapolation.allowance_1978(reynolds) == pytest.approx(7.662e-5, abs=5e-9)
    assert extrapolation.bowden_davison(**size) == pytest.approx(1.7103e-4, abs=5e-9)


@pytest.mark.parametrize(
    ("tonnes", "allowance"), [(1e3, 6e-4), (1e4, 4e-4), (10**4.5, 2e-4), (1e5, 0), (1e6, -6e-4)]
)
def test_the_allowance_by_displacement(tonnes, allowance):
    assert extrapolation.allowance_by_displacement(tonnes) == pytest.approx(allowance)
