from types import SimpleNamespace

import numpy as np
import pytest

from optimizer.hull.geometry.offsets import Offsets
from optimizer.hull.geometry.spaces import HullCells, Space
from optimizer.hull.geometry.tabulated import TabulatedForm
from optimizer.hull.heeled_box import shift_moment
from optimizer.rules.intact_stability import Criterion
from optimizer.rules.structure import HullGirder
from optimizer.studies.outline.condition import (
    Condition,
    EmptyShip,
    coffin,
    consumable,
    liquid,
    solid,
    spread,
)
from optimizer.studies.outline.verdicts import condition_table, criteria_table

BOX = Offsets(np.array([0.0, 300]), np.array([0.0, 25]), np.full((2, 2), 20.0))
HULL = HullCells(TabulatedForm(BOX, 10, 25))
BARGE = EmptyShip(
    HULL,
    1.0,
    HullGirder(length=300, beam=40, block_coefficient=1),
    (0.0, 0.0),
    (20.0, 60.0),
    (300.0, 25.0),
)


def test_a_box_barges_gz_is_the_wall_sided_formulas():
    one = Condition("", BARGE, [spread(HULL, 120_000, (0, 300), 12.0)])
    heel, radius = np.radians([10, 25]), 40**2 / 120

    assert one.afloat == pytest.approx((10, 0), abs=1e-9)
    assert one.gm == pytest.approx(5 + radius - 12, abs=2e-4)
    exact = np.sin(heel) * (5 + radius - 12 + radius * np.tan(heel) ** 2 / 2)
    assert one.righting().at([10, 25]) == pytest.approx(exact, rel=1e-6)


def test_the_coffin_sags_a_barge_by_its_closed_form():
    one = Condition("", BARGE, [coffin(HULL, 40_000, middle=1.125, height=10)])

    assert one.greatest_moment == pytest.approx(-1_021_875, rel=1e-4)


def test_a_slack_tank_trims_her_and_costs_its_free_surface():
    tank = Space("", "ballast", HULL, (30, 90), (2, 22), np.full(HULL.shell.shape, 10.0))
    one = Condition("", BARGE, [spread(HULL, 110_400, (0, 300), 8), *liquid([tank], [0.5], 0.8)])

    assert (tank.volume, tank.centre, tank.filled(0.5).height) == pytest.approx((24_000, 60, 7))
    assert one.free_surface == pytest.approx(0.8 * 60 * 20**3 / 12 / 120_000)
    assert one.afloat == pytest.approx((10, 9600 * 90 * 12 / (40 * 300**2)), rel=1e-4)


def test_a_condition_that_fails_says_why_and_what_would_mend_it():
    one = Condition("high", BARGE, [spread(HULL, 120_000, (0, 300), 18.3)])
    judged = [
        SimpleNamespace(condition=one, draughts=[], advisory=False, view=Criterion("", "m", 1, 0))
    ]

    row = condition_table(judged, criteria_table(judged)).iloc[0]

    assert row["verdict"] == "fail"
    assert "Her GM is 0.033" in row["remark"]
    assert "m lower, or more beam, would mend it." in row["remark"]


def test_a_full_cargo_tank_counts_its_surface_at_five_degrees_and_its_real_shift():
    tank = Space("", "cargo", HULL, (125, 175), (0, 25), np.full(HULL.shell.shape, 12.0))
    hull = spread(HULL, 120_000 - 0.98 * 30_000, (0, 300), 8)

    wet, frozen = (
        Condition("", BARGE, [hull, *stowed([tank], [0.98], 1.0)]) for stowed in (liquid, solid)
    )

    reach = np.sqrt(2 * 24 * 0.5 / np.tan(np.radians(5))) / np.cos(np.radians(5))
    assert frozen.gm - wet.gm == pytest.approx(50 * reach**3 / 12 / 120_000)
    lost = frozen.righting().at(30) - wet.righting().at(30)
    assert lost == pytest.approx(50 * shift_moment(24.0, 25.0, 0.98, np.radians(30)) / 120_000)


def test_only_the_fuel_tanks_of_greatest_effect_are_slack():
    outer = np.full(HULL.shell.shape, 10.0)
    tanks = [Space("", "fuel", HULL, along, (2, 22), outer) for along in ((30, 40), (40, 60))]

    weights = consumable(tanks, 0.5, 0.9)

    assert [one.free_surface for one in weights] == pytest.approx([0, 0.9 * 20 * 20**3 / 12])
