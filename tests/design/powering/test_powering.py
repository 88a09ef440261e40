import numpy as np
import pytest

import optimizer
from optimizer.design.method_band import method_spread
from optimizer.design.model import Model

KVLCC2 = """
[hull]
length_pp_m = 325.5
length_wl_m = 325.5
beam_m = 58
draught_m = 20.8
volume_m3 = 312622
lcb_pct = 3.48
midship_coefficient = 0.998
waterplane_coefficient = 0.90
bulb_area_m2 = 100
bulb_height_m = 8.3
[[appendages]]
area_m2 = 273.3
[propeller]
diameter_m = 9.86
pitch_ratio = 0.72
[service]
speed_knots = 15.5
[water]
density_kg_m3 = 1025
viscosity_m2_s = 1.1883e-6
[methods]
full_form_correction = false
"""
COLUMNS = ["form_factor", "wave_kn", "resistance_kn", "wake", "thrust_deduction", "area_ratio"]
COLUMNS += ["advance_ratio", "open_water_efficiency", "brake_power_kw"]


@pytest.mark.parametrize(
    ("year", "expected"),
    [
        (1982, [1.32785, 49.050, 1937.12, 0.38744, 0.21888, 0.44851, 0.40614, 0.52302, 22955]),
        (1984, [1.30065, 49.296, 1903.31, 0.40729, 0.21602, 0.44328, 0.39987, 0.51708, 21987]),
    ],
)
def test_regression_of_the_whole_chain_on_a_vlcc(tmp_path, year, expected):
    path = tmp_path / "ship.toml"
    path.write_text(f'{KVLCC2}resistance = "holtrop-{year}"\ninteraction = "holtrop-{year}"')

    row = optimizer.power(path).table.iloc[0]

    assert row[COLUMNS].tolist() == pytest.approx(expected, rel=3e-5)


def test_the_margins_take_brake_power_to_the_rating(standard):
    ship = standard("margins.sea_pct=20", "margins.engine_pct=15", "margins.derating_ratio=0.8")
    efficiency = ship.hull_efficiency * ship.open_water_efficiency
    efficiency *= ship.relative_rotative_efficiency

    assert ship.effective_power_kw == pytest.approx(ship.resistance_kn * 15 * 1852 / 3600)
    assert ship.delivered_power_kw == pytest.approx(ship.effective_power_kw / efficiency)
    assert ship.ncr_kw == pytest.approx(ship.delivered_power_kw / 0.99 * 1.2)
    assert ship.nmcr_kw == pytest.approx(ship.ncr_kw / 0.85 / 0.8)
    assert ship.admiralty_coefficient == pytest.approx(
        ship.displacement_t ** (2 / 3) * 15**3 / (ship.delivered_power_kw / 0.7355), rel=1e-5
    )


def test_given_propulsion_factors_replace_the_estimates(standard):
    given = {"wake": 0.4, "thrust_deduction": 0.2, "open_water_efficiency": 0.5}

    ship = standard(**{f"propulsion__{key}": value for key, value in given.items()})

    assert ship[list(given)].to_dict() == given


def test_the_propeller_is_as_large_as_allowed_and_turns_as_asked(standard):
    free, capped = standard(), standard("propeller.max_diameter_m=8.5")

    assert free.propeller_diameter_m == pytest.approx(0.395 * free.draught_m + 1.3)
    assert capped.propeller_diameter_m == 8.5
    assert capped.open_water_efficiency < free.open_water_efficiency
    assert standard("propeller.rpm=85").propeller_rpm == pytest.approx(85)
    assert standard("propeller.rpm=20").violated == "propeller.no_pitch"


def test_the_correction_is_a_component_of_its_own_and_can_be_turned_off(standard):
    on, off = standard(), standard("methods.full_form_correction=false")

    assert on.correction_kn > 10
    assert off.correction_kn == 0
    assert on.resistance_kn - on.correction_kn == pytest.approx(off.resistance_kn, rel=1e-3)


def test_the_spread_is_that_of_the_same_hull_by_each_method():
    model = Model(optimizer.load_scenario("vlcc_300k"))
    ratios = {"length_beam": [4.6, 6.4], "beam_draught": 3.0, "block_coefficient": 0.85}
    table = model.table({key: np.array(value) for key, value in ratios.items()})
    plain = optimizer.load_scenario(
        "vlcc_exercise", overrides=["methods.full_form_correction=false"]
    )

    spread = method_spread(model, model.batch(model.inputs_of(table)))

    expected = optimizer.evaluate(plain, table).mcr_kw
    assert spread.mcr_uncorrected_kw.tolist() == pytest.approx(expected.tolist())
    held = spread.filter(regex="holtrop|wake|corrected")
    assert spread.mcr_low_kw.tolist() == held.min(axis=1).tolist()
    assert (spread.mcr_high_kw >= table.mcr_kw).all()
    assert spread.mcr_low_kw[0] < 0.8 * table.mcr_kw[0]


def test_the_twin_screws_of_the_1984_example_have_their_factors():
    row = optimizer.power("holtrop_1984").table.iloc[0]

    found = [row.wake, row.thrust_deduction, row.relative_rotative_efficiency]
    assert found == pytest.approx([0.039, 0.054, 0.980], abs=5e-4)
