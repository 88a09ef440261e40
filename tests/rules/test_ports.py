"""A regression value is worked from the rule's text, apart from the code, and is not published."""

import numpy as np
import pytest

import optimizer
from optimizer.hull.estimates import at_draught, estimated_hull
from optimizer.rules.ports import PORTS, suez_draught

HULL = estimated_hull(
    length_pp=220, length_wl=220, beam=55, draught=12, block_coefficient=0.85, waterplane_wl=0.92
)


@pytest.mark.parametrize(
    ("name", "length", "beam", "draught"),
    [
        ("malacca", 333, 60, 20.5),
        ("panamax", 289.56, 32.31, 12.04),
        ("neopanamax", 370.33, 51.25, 15.24),
    ],
)
def test_the_published_limits_in_tropical_fresh_water(name, length, beam, draught):
    port = PORTS[name]

    assert (port.length_overall, port.beam) == (length, beam)
    assert port.draught(HULL, np.array(995.4)) == pytest.approx(draught)


def test_the_published_limits_of_suez_and_newcastle():
    suez, newcastle = PORTS["suez"], PORTS["newcastlemax"]

    assert (suez.length_overall, suez.beam) == (400, 77.5)
    assert suez_draught(np.array([45, 50, 77.5])) == pytest.approx([20.1, 20.1, 12.2], abs=0.05)
    assert (newcastle.length_overall, newcastle.beam, newcastle.draught) == (300, 50, None)


def test_regression_of_the_suez_draught_between_its_corners():
    draughts = suez_draught(np.array([45, 64, 64.1, 77.5]))

    assert draughts == pytest.approx([20.1, 15.71875, 14.74259, 12.19355], abs=5e-6)
    assert PORTS["suez"].draught(HULL, np.array(1025.0)) == pytest.approx(18.29091, abs=5e-6)


def test_regression_of_the_panama_draught_in_sea_water():
    draught = PORTS["panamax"].draught(HULL, np.array(1025.0))

    assert draught == pytest.approx(11.71841, abs=5e-6)
    in_salt, in_fresh = at_draught(HULL, draught), at_draught(HULL, 12.04)
    assert 1025 * in_salt.volume == pytest.approx(995.4 * in_fresh.volume)


@pytest.mark.parametrize(
    ("port", "moulded"), [("panamax", 32.26), ("neopanamax", 51.2), ("newcastlemax", 50)]
)
def test_only_panama_takes_the_plating_off_the_beam(scenario_of, port, moulded):
    design = {"length_pp_m": 270, "beam_m": moulded, "draught_m": 11.5, "block_coefficient": 0.82}
    scenario = scenario_of(design=design | {"speed_knots": 14}, voyage={"ports": [port]})

    table = optimizer.evaluate(scenario, {"beam_m": [moulded, moulded + 0.01]})

    assert table["violated"].str.contains(f"{port}.beam_m").tolist() == [False, True]


@pytest.mark.parametrize("name", ["mr", "ultramax", "kamsarmax"])
def test_a_class_of_panamax_beam_passes_the_locks(scenario_of, name):
    design = {"deadweight_t": 60_000, "speed_knots": 14}

    limit = scenario_of(size_class=name, design=design).limits["beam_m"]

    assert limit.max == PORTS["panamax"].moulded_beam
