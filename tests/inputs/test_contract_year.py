import json
import shutil
from pathlib import Path

import pytest

import optimizer
from optimizer.studies.optimization.record import recorded_scenario

DESIGN = {"length_pp_m": 242, "beam_m": 44, "draught_m": 15.1, "deadweight_t": 115_000}
STORED = Path(__file__).parents[1] / "stored" / "0d0459d" / "vlcc_enquiry"


@pytest.fixture
def ship(scenario_of):
    def load(**keys):
        given = {key: value for key, value in keys.items() if value is not None}
        return scenario_of(design=DESIGN | {"speed_knots": 14.5}, **given)

    return load


@pytest.mark.parametrize(
    ("contract", "delivery", "phase"),
    [
        *[(None, 2016, 0), (None, 2017, 1), (None, 2021, 1), (None, 2022, 2)],
        *[(None, 2025, 2), (None, 2026, 2), (None, 2027, 3), (2025, 2025, 3)],
        *[(2014, 2018, 0), (2014, 2019, 1), (2019, 2023, 1), (2019, 2024, 2)],
        *[(2024, 2028, 2), (2024, 2029, 3), (2019, None, 1), (2025, None, 3), (None, None, 3)],
    ],
)
def test_the_stricter_of_contract_and_delivery_sets_the_phase(ship, contract, delivery, phase):
    table = optimizer.evaluate(ship(contract_year=contract, delivery_year=delivery))

    reference = 1218.8 * 115_000**-0.488
    assert table["required_eedi"].item() == pytest.approx((1 - phase / 10) * reference)


def test_a_contract_alone_changes_only_the_phase(ship):
    plain, dated = (optimizer.evaluate(ship(contract_year=year)) for year in (None, 2021))

    assert plain.drop(columns="required_eedi").equals(dated.drop(columns="required_eedi"))


def test_a_class_is_delivered_after_her_contract(ship):
    years = [ship(size_class="aframax", contract_year=y).delivery_year for y in (2020, 2030)]

    assert years == [2026, 2032]


def test_a_class_enforces_no_eedi_on_a_ship_ordered_before_it(ship):
    early, late = (ship(size_class="aframax", delivery_year=year) for year in (2014, 2015))

    assert ["eedi" in one.rules.enforce for one in (early, late)] == [False, True]


@pytest.mark.parametrize(
    ("year", "words"),
    [(2029, "contract_year = 2029 is after delivery_year = 2028"), ("soon", "contract_year")],
)
def test_a_wrong_contract_is_refused(ship, year, words):
    with pytest.raises(optimizer.InputError, match=f"mine.toml.*{words}"):
        ship(contract_year=year, delivery_year=2028)


def test_a_stated_phase_wins_and_says_so(ship):
    scenario = ship(contract_year=2026, rules={"eedi_phase": 1})

    assert scenario.rules.eedi_phase == 1
    assert "rules.eedi_phase is given too" in optimizer.evaluate(scenario).attrs["warnings"][0]


def test_a_stored_run_keeps_the_phase_that_it_had(tmp_path):
    folder = shutil.copytree(STORED, tmp_path / "run")
    record = json.loads((folder / "run.json").read_text())
    record["scenario"]["delivery_year"] = record["given"]["delivery_year"] = 2025
    record["scenario"]["rules"]["cii_year"] = 2025
    (folder / "run.json").write_text(json.dumps(record))

    assert recorded_scenario(folder).rules.eedi_phase == 3
    assert recorded_scenario(folder, overrides={"margins.sea_pct": 20}).rules.eedi_phase == 3
