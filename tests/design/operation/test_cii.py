"""A tanker's CII leaves out a share of her fuel for discharge, by MEPC.355(78)."""

import pytest

import optimizer

DESIGN = {"length_pp_m": 242, "beam_m": 44, "draught_m": 15.1, "deadweight_t": 115_000}
VOYAGE = {"distance_nm": 2500, "cargo_handling_fuel_pct": 0.1}


@pytest.fixture
def ship(scenario_of):
    def load(**tables):
        return scenario_of(design=DESIGN | {"speed_knots": 14.5}, voyage=VOYAGE, **tables)

    return load


def deducted_share(row, cii, co2_of_a_tonne_of_oil=3.114):
    counted = 1e-6 * cii * 115_000 * 5000 * row["trips_year"]
    return (row["co2_t_year"] - counted) / (115 * row["trips_year"] * co2_of_a_tonne_of_oil)


@pytest.mark.parametrize(("year", "share"), [(2023, 0.75), (2026, 0.66), (2030, 0.54)])
def test_a_tanker_deducts_the_share_of_her_year(ship, year, share):
    row = optimizer.evaluate(ship(rules={"cii_year": year})).iloc[0]

    assert deducted_share(row, row["cii"]) == pytest.approx(share)


def test_the_deduction_is_in_the_fuel_that_she_burns(ship):
    row = optimizer.evaluate(ship(engine={"fuel": "lng"})).iloc[0]

    assert deducted_share(row, row["cii"], 2.75 * 40.2 / 48) == pytest.approx(0.66)


def test_a_bulk_carrier_deducts_nothing(ship):
    row = optimizer.evaluate(ship(ship_type="bulk-carrier")).iloc[0]

    assert deducted_share(row, row["cii"]) == pytest.approx(0, abs=1e-9)


def test_each_year_of_her_life_has_its_own_deduction(ship):
    result = optimizer.optimize(ship(delivery_year=2028, economics={"life_years": 25}))

    row, cii = result.front.iloc[0], result.years.set_index("year")["cii"]
    assert cii[2028] == pytest.approx(row["cii"])
    shares = deducted_share(row, cii[[2028, 2029, 2038, 2048, 2052]])
    assert shares.tolist() == pytest.approx([0.6, 0.57, 0.3, 0, 0], abs=1e-9)
