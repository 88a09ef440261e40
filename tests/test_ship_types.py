import re
from pathlib import Path

import pytest

import optimizer
from optimizer.ship_types import SHIP_TYPES

SOURCE = Path(optimizer.__file__).parent


def test_no_code_compares_a_type_by_its_name():
    names = "|".join(SHIP_TYPES)
    pattern = re.compile(rf"""(==|!=|\[) ?["']({names})["']""")

    assert [path.name for path in SOURCE.rglob("*.py") if pattern.search(path.read_text())] == []


def test_the_published_lengths_from_which_the_common_rules_apply():
    lengths = {name: kind.common_rules_from_m for name, kind in SHIP_TYPES.items()}

    assert lengths == {"tanker": 150, "bulk-carrier": 90}


@pytest.mark.parametrize(
    ("ship_type", "kind", "asked"),
    [
        ("bulk-carrier", "b", True),
        ("bulk-carrier", "b-60", True),
        ("bulk-carrier", "b-100", True),
        ("bulk-carrier", "a", False),
        ("tanker", "b", False),
    ],
)
def test_reserve_buoyancy_is_asked_of_type_b_ships_other_than_tankers(
    scenario_of, ship_type, kind, asked
):
    size = {"length_pp_m": 220, "beam_m": 32, "draught_m": 13, "block_coefficient": 0.84}
    rules = {"freeboard_type": kind, "enforce": ["reserve_buoyancy"]}

    scenario = scenario_of(ship_type=ship_type, design=size | {"speed_knots": 14}, rules=rules)

    ship = optimizer.evaluate(scenario).iloc[0]
    assert (ship["required_reserve_buoyancy_area_m2"] > 0) == asked
    assert ("reserve_buoyancy" in ship["violated"]) == asked
