"""Rules, ports, the voyage and money, as columns and as limits."""

import numpy as np
import pytest

import optimizer
from optimizer.design.model import Model


def test_the_reference_speed_takes_three_quarters_of_mcr(standard):
    ship = standard()

    sailed = standard(voyage__speed_knots=ship.reference_speed_knots, margins__sea_pct=15)

    main_engine = sailed.laden_fuel_t_day - (0.025 * ship.mcr_kw + 250) * 210 * 24e-6 * 427 / 402
    specific = 158 * np.interp(0.75 * 1.15, [0.85, 0.9], [152.0, 153.6]) / 150.7 * 427 / 402
    assert main_engine == pytest.approx(0.75 * 1.15 * ship.mcr_kw * specific * 24e-6)


@pytest.mark.parametrize(
    ("fuel", "eedi"), [("oil", 2.682353), ("lng", 2.046783), ("methanol", 2.468482)]
)
def test_regression_of_the_eedi_by_fuel(standard, fuel, eedi):
    """Worked apart from the code for 30,000 kW and 300,000 t, and stated for 15 knots."""
    ship = standard(
        f"engine.fuel={fuel}", "margins.least_mcr_kw=30000", "rules.common_structural_rules=false"
    )

    assert ship.eedi * ship.reference_speed_knots / 15 == pytest.approx(eedi, abs=5e-7)


def test_an_oil_fired_vlcc_misses_phase_3_which_counts_only_where_asked(standard):
    reported, enforced = standard(speed_knots=15.5), standard('rules.enforce=["eedi"]')

    assert reported.eedi > reported.required_eedi
    assert reported.feasible
    assert enforced.violated == "eedi"


def test_minimum_power_can_be_a_limit_or_be_installed(standard):
    slow = standard('rules.enforce=["minimum_power"]', speed_knots=13)
    installed = standard("rules.install_minimum_power=true", speed_knots=13)

    assert slow.violated == "minimum_power"
    assert installed.mcr_kw == pytest.approx(25_520.2)
    assert installed.machinery_t > slow.machinery_t
    assert installed.reference_speed_knots > slow.reference_speed_knots


def test_the_cii_letter_follows_the_operating_speed(standard):
    speeds = np.linspace(9, 15, 25)

    table = standard(
        'rules.enforce=["cii"]', voyage__speed_knots=speeds, voyage__ballast_speed_knots=speeds
    )

    assert table.cii_rating.unique().tolist() == list("ABCDE")
    assert (table.feasible == (table.cii_rating <= "C")).all()
    counted = table.co2_t_year - 0.66 * 3.114 * 0.00085 * 3e5 * table.trips_year
    assert np.allclose(table.cii, 1e6 * counted / (3e5 * table.trips_year * 2 * 5897))


@pytest.mark.parametrize(
    ("override", "violated"),
    [
        ("voyage.ports=malacca", "malacca.beam_m;malacca.draught_m"),
        ('voyage.ports=["suez"]', "suez.draught_m"),
        ("voyage.ports=newcastlemax", "newcastlemax.length_overall_m;newcastlemax.beam_m"),
        ("rules.least_gm_m=12", "gm"),
        ("limits.eedi={max='required_eedi'}", "eedi.max"),
        ("limits.roll_period_s={min=14}", "roll_period_s.min"),
        ('validity.enforce=["full_form"]', "full_form.beam_draught.min"),
        ('search.series=["marad"]', "series"),
    ],
)
def test_each_broken_limit_is_named(standard, override, violated):
    assert standard(override).violated == violated


def test_the_class_limits_and_propeller_immersion_can_be_enforced(standard):
    rules = '["class_length_beam", "class_beam_depth", "propeller_immersion", "bow_height"]'

    wide = standard(f"rules.enforce={rules}", length_beam=4.6, beam_draught=4.2)
    dry = standard(f"rules.enforce={rules}", "propeller.diameter_m=11")

    assert wide.violated == "class_length_beam;class_beam_depth"
    assert dry.violated == "propeller_immersion"


def test_an_approximate_port_limit_says_so():
    model = Model(optimizer.load_scenario("vlcc_standard", overrides=["voyage.ports=suez"]))

    labels = {margin.name: margin.label for margin in model.batch({}).margins}

    assert labels["suez.draught_m"] == "Suez draught (approximate)"
    assert labels["suez.beam_m"] == "Suez beam"


def test_a_gap_between_series_can_be_entered(standard):
    ship = standard('search.series=["marad", "sri"]', "search.between_series=true")

    assert (ship.series, ship.feasible) == ("between", True)
    assert standard(length_beam=6, beam_draught=3.2, block_coefficient=0.81).series == (
        "marad;bsra;sri"
    )


def test_a_year_of_voyages_adds_up(standard):
    ship = standard("voyage.ballast_distance_nm=4000")
    laden, ballast = 5897 / 13 / 24, 4000 / 12.5 / 24
    at_sea = ship.laden_fuel_t_day * laden + ship.ballast_fuel_t_day * ballast

    assert ship.trips_year == pytest.approx(350 / (laden + ballast + 6))
    assert ship.cargo_t_year == pytest.approx(ship.trips_year * ship.cargo_t)
    assert ship.fuel_t_year / ship.trips_year - at_sea == pytest.approx(280, rel=0.03)
    assert ship.co2_t_year == pytest.approx(3.114 * ship.fuel_t_year)


def test_sailing_faster_than_the_engine_allows_is_flagged(standard):
    assert "engine.laden_load_pct" in standard(voyage__speed_knots=17).warnings


@pytest.mark.parametrize("interest", [0, 8])
def test_present_value_is_the_discounted_cash_flow_and_zero_at_the_required_rate(
    standard, interest
):
    prices = (f"economics.interest_pct={interest}", "economics.carbon_price_usd_t=50")
    ship = standard(*prices, economics__freight_usd_t=20)
    voyage = 600 * ship.fuel_t_year + 50 * ship.co2_t_year + 300_000 * ship.trips_year
    discount = (1 + interest / 100) ** -np.arange(1.0, 26)
    flows = (20 * ship.cargo_t_year - voyage - 365 * 8500) * discount.sum()

    assert ship.net_present_value_usd == pytest.approx(
        flows + 415 * ship.lightship_t * discount[-1] - ship.build_cost_usd
    )
    even = standard(*prices, economics__freight_usd_t=ship.freight_rate_usd_t)
    assert even.net_present_value_usd == pytest.approx(0, abs=1e-3)


def test_the_cheapest_speed_falls_as_fuel_gets_dearer():
    speeds = np.linspace(8, 18, 201)
    design = {"length_beam": 5.6, "beam_draught": 2.9, "block_coefficient": 0.82}
    design["speed_knots"] = speeds

    cheapest = [
        speeds[table.freight_rate_usd_t.argmin()]
        for price in (200, 400, 600, 900)
        for table in [
            optimizer.evaluate("vlcc_exercise", design | {"voyage.fuel_price_usd_t": price})
        ]
    ]

    assert 18 > cheapest[0] > cheapest[1] > cheapest[2] > cheapest[3] > 8


def test_a_bulk_carrier_has_its_own_weights_stowage_freeboard_and_lines(standard):
    tanker, bulker = standard(), standard("ship_type=bulk-carrier")

    assert bulker.steel_t > tanker.steel_t
    assert bulker.cargo_volume_m3 >= bulker.cargo_t / 0.9 - 1e-6
    assert bulker.required_freeboard_m > tanker.required_freeboard_m
    assert bulker.required_eedi == pytest.approx(0.7 * 2.4296, abs=1e-4)
    assert bulker.minimum_power_kw == pytest.approx(22_029)
