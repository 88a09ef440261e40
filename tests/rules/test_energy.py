"""A regression value is worked from the rule's text, apart from the code, and is not published."""

import numpy as np
import pytest

from optimizer.rules import energy
from optimizer.ship_types import BULK_CARRIER, SHIP_TYPES, TANKER

VLCC = np.array(300_000.0)


@pytest.mark.parametrize(
    ("deadweight", "mcr", "auxiliary_sfc", "speed", "auxiliary_power", "printed", "regression"),
    [
        (150_000, 15_000, 220, 14.25, 625, 2.99, 2.990392),
        (81_200, 9930, 210, 14, 496.5, 3.76, 3.759612),
    ],
)
def test_the_imo_sample_ships(
    deadweight, mcr, auxiliary_sfc, speed, auxiliary_power, printed, regression
):
    attained = energy.attained_eedi(
        mcr=mcr,
        capacity=deadweight,
        reference_speed=speed,
        main_sfc=165,
        auxiliary_sfc=auxiliary_sfc,
        carbon_factor=3.206,
    )

    assert energy.auxiliary_power(mcr) == pytest.approx(auxiliary_power)
    assert attained == pytest.approx(printed, abs=5e-3)
    assert attained == pytest.approx(regression, abs=5e-7)


def test_regression_of_the_credit_for_the_common_structural_rules():
    assert energy.structural_capacity(deadweight=VLCC, lightship=42_000) == pytest.approx(303_360)


def test_the_published_years_of_the_phases():
    years = [2012, 2013, 2014, 2015, 2019, 2020, 2024, 2025, 2040]
    deliveries = [2015, 2016, 2018, 2019, 2023, 2024, 2028, 2029, 2040]

    phases = [None, 0, 0, 1, 1, 2, 2, 3, 3]
    assert [energy.eedi_phase(year, None) for year in years] == phases
    assert [energy.eedi_phase(2010, year) for year in deliveries] == phases


@pytest.mark.parametrize(
    ("ship_type", "deadweight", "phase", "required"),
    [
        ("tanker", 300_000, 0, 2.588793),
        ("tanker", 20_000, 3, 6.794036),
        ("tanker", 12_000, 3, 10.585489),
        ("tanker", 4000, 3, 21.287623),
        ("tanker", 3000, 3, 24.496118),
        ("bulk-carrier", 400_000, 0, 2.429557),
        ("bulk-carrier", 82_000, 1, 3.921332),
        ("bulk-carrier", 15_000, 2, 8.817130),
        ("bulk-carrier", 10_000, 3, 11.887219),
    ],
)
def test_regression_of_the_required_eedi(ship_type, deadweight, phase, required):
    found = SHIP_TYPES[ship_type].lines.required_eedi(np.array(deadweight), phase)

    assert found == pytest.approx(required, abs=5e-7)


@pytest.mark.parametrize(
    ("ship_type", "phase", "smallest"),
    [
        ("tanker", 0, 20_000),
        ("tanker", 1, 4000),
        ("bulk-carrier", 0, 20_000),
        ("bulk-carrier", 3, 10_000),
    ],
)
def test_the_published_sizes_from_which_an_eedi_is_required(ship_type, phase, smallest):
    sizes = np.array([smallest - 0.1, smallest])

    assert SHIP_TYPES[ship_type].lines.has_required_eedi(sizes, phase).tolist() == [False, True]


def test_the_published_sizes_from_which_minimum_power_and_the_cii_apply():
    sizes = np.array([19_999.9, 20_000])

    assert energy.has_minimum_power(sizes).tolist() == [False, True]
    assert energy.RANGE.left_by(sizes).tolist() == [True, False]
    assert energy.has_cii(np.array([4999.9, 5000])).tolist() == [False, True]


def test_regression_of_the_minimum_power_lines():
    bulkers = BULK_CARRIER.lines.minimum_power(np.array([82_000, 144_999, 145_000, 180_000]))

    assert bulkers == pytest.approx([9630.9, 14_437.7237, 14_434.0, 16_149.0], abs=1e-6)
    assert TANKER.lines.minimum_power(VLCC) == pytest.approx(25_520.2, abs=1e-6)


def test_regression_of_the_required_cii():
    by_year = [2.272954, 2.225103, 2.177251, 2.129399, 2.066594, 2.003789, 1.940983, 1.878178]

    tanker = TANKER.lines.required_cii(VLCC, np.arange(2023, 2031))
    bulkers = BULK_CARRIER.lines.required_cii(np.array([82_000, 400_000]), 2026)

    assert tanker == pytest.approx(by_year, abs=5e-7)
    assert bulkers == pytest.approx([3.708805, 1.731651], abs=5e-7)


def test_a_year_takes_the_nearest_cii_line():
    assert [energy.cii_year(year) for year in (2005, 2027, 2045)] == [2023, 2027, 2030]


@pytest.mark.parametrize(
    ("ship_type", "boundaries"),
    [("tanker", [0.82, 0.93, 1.08, 1.28]), ("bulk-carrier", [0.86, 0.94, 1.06, 1.18])],
)
def test_the_published_boundaries_of_the_cii_letters(ship_type, boundaries):
    def letters(ratios):
        return "".join(
            energy.CII_RATINGS[int(at)] for at in SHIP_TYPES[ship_type].lines.cii_rating(ratios)
        )

    assert letters(np.array(boundaries)) == "ABCD"
    assert letters(np.array(boundaries) + 1e-6) == "BCDE"


def test_after_its_last_year_the_reduction_grows_only_if_that_is_asked():
    last, weight = energy.CII_YEARS[1], np.array(300_000.0)
    first, then = (TANKER.lines.required_cii(weight, year) for year in (2023, last))
    reference = first / 0.95

    assert TANKER.lines.required_cii(weight, last + 4) == then
    assert TANKER.lines.required_cii(weight, last - 1, 2.5) == TANKER.lines.required_cii(
        weight, last - 1
    )
    assert TANKER.lines.required_cii(weight, last + 4, 2.5) == pytest.approx(then - 0.1 * reference)
