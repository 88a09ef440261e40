import numpy as np
import pandas as pd
import pytest

import optimizer
from optimizer.data import published
from optimizer.resistance.friction import hughes, ittc_1957, schoenherr
from optimizer.units import GRAVITY, KNOT
from optimizer.water import water_at

LENGTH, SURFACE = 325.5, 27_000.0
FROUDE = np.linspace(0.1, 0.2, 9)
TANK, SEA = water_at(15.0, fresh=True), water_at(15.0)
REYNOLDS = FROUDE * np.sqrt(GRAVITY * LENGTH) * LENGTH / SEA.viscosity


def runs(total, scale=40.0, froude=FROUDE, water=TANK):
    """A model whose resistance coefficient is `total(froude, reynolds)`."""
    length = LENGTH / scale
    speed = froude * np.sqrt(GRAVITY * length)
    force = 0.5 * water.density * speed**2 * SURFACE / scale**2
    force = force * total(froude, speed * length / water.viscosity)
    return pd.DataFrame({"model_speed_m_s": speed, "model_resistance_n": force, "scale": scale})


@pytest.fixture
def extrapolated(tmp_path):
    def run(table, head="", ship="correlation_allowance = 0"):
        table.to_csv(tmp_path / "runs.csv", index=False)
        (tmp_path / "test.toml").write_text(
            f'measurements = "runs.csv"\n{head}\n[ship]\nlength_wl_m = {LENGTH}\n'
            f"wetted_surface_m2 = {SURFACE}\n{ship}"
        )
        return optimizer.extrapolate(tmp_path / "test.toml")

    return run


def viscous(line, form):
    return lambda froude, reynolds: form * line(reynolds) + 0.2 * froude**4


def test_the_published_test_is_reproduced():
    table, expected = optimizer.extrapolate("tank_test").table, published("tank_test_published")

    for name in ("ct_model", "cf_model", "cr", "cf_ship", "ct_ship"):
        assert table[name].to_numpy() == pytest.approx(expected[name], rel=1e-3)
    assert table["resistance_kn"].to_numpy() == pytest.approx(expected["resistance_kn"], abs=0.6)


@pytest.mark.parametrize(
    ("method", "line", "form"),
    [("froude", schoenherr, 1.0), ("ittc-1957", ittc_1957, 1.0), ("hughes", hughes, 1.37)],
)
def test_a_synthetic_test_gives_back_what_made_it(extrapolated, method, line, form):
    made = viscous(line, form)

    result = extrapolated(runs(made), f'method = "{method}"')

    assert result.form_factor == pytest.approx(form, rel=1e-9)
    assert result.table["ct_ship"].to_numpy() == pytest.approx(made(FROUDE, REYNOLDS), rel=1e-9)
    assert not result.warnings


def test_the_1978_method_adds_roughness_correlation_air_and_keels(extrapolated):
    froude = np.array([0.1, 0.12, 15.5 * KNOT / np.sqrt(GRAVITY * LENGTH)])
    table = runs(viscous(ittc_1957, 1.25), froude=froude)
    ship = "frontal_area_m2 = 1080\nbilge_keel_area_m2 = 270"

    last = extrapolated(table, 'method = "ittc-1978"', ship).table.iloc[-1]

    plate = 1.25 * 1.39249e-3 + 1.2565e-4 + 7.662e-5
    assert last["ct_ship"] == pytest.approx(1.01 * plate + 0.2 * froude[-1] ** 4 + 4e-5, rel=1e-5)


@pytest.mark.parametrize("shift", [0.0, 0.004])
def test_a_family_of_scales_gives_back_what_made_it(extrapolated, shift):
    def made(froude, reynolds):
        return 0.0012 + 0.3 * froude**4 + 0.45 * reynolds ** (-1 / 3)

    models = [runs(made, scale, FROUDE + n * shift) for n, scale in enumerate((30.0, 45.0, 70.0))]

    table = extrapolated(pd.concat(models), 'method = "telfer"').table

    expected = made(table["froude"], table["reynolds_ship"]).to_numpy()
    assert table["ct_ship"].to_numpy() == pytest.approx(expected, rel=2e-3 if shift else 1e-7)


def test_a_family_on_a_friction_line_gives_its_form_factor(extrapolated):
    models = pd.concat([runs(viscous(ittc_1957, 1.3), scale) for scale in (30.0, 60.0)])

    result = extrapolated(models, 'method = "telfer"\nfriction_line = "ittc-1957"')

    assert result.form_factor == pytest.approx(1.3)


def test_each_run_may_have_its_own_temperature(extrapolated):
    warmth, made = np.linspace(12, 22, len(FROUDE)), viscous(ittc_1957, 1.0)
    table = runs(made, water=water_at(warmth, fresh=True)).assign(temperature_c=warmth)

    assert extrapolated(table).table["cr"].to_numpy() == pytest.approx(0.2 * FROUDE**4)


def test_the_allowance_follows_displacement_or_is_missed_aloud(extrapolated):
    table = runs(viscous(ittc_1957, 1.2))

    by_size = extrapolated(table, ship="displacement_t = 10000")

    assert by_size.table["correlation_allowance"].to_numpy() == pytest.approx(4e-4)
    assert "CA is 0" in extrapolated(table, ship="").warnings[0]


def test_prohaska_is_refused_without_slow_runs(shipopt):
    said = shipopt("extrapolate", "tank_test", "--set", "method=ittc-1978", status=2).stderr

    assert "without slow runs" in said
    assert "0.219" in said


@pytest.mark.parametrize(
    ("change", "head", "words"),
    [
        (lambda t: t.assign(model_resistance_n=t.model_resistance_n / 9.81), "", "Check the units"),
        (lambda t: t.assign(speed_knots=12.0), "", "not the speed_knots beside it"),
        (lambda t: t.drop(columns="scale"), "", "scale is missing"),
        (lambda t: t.drop(columns="model_speed_m_s"), "", "no column of speeds"),
        (lambda t: t, "scale = 30", "Keep one"),
        (lambda t: t, 'method = "telfer"', "at least two sizes"),
    ],
)
def test_a_faulty_test_is_named(extrapolated, change, head, words):
    with pytest.raises(optimizer.InputError, match=words):
        extrapolated(change(runs(viscous(ittc_1957, 1.2))), head)


def test_the_result_anchors_a_scenario_through_its_parent(shipopt, extrapolated, tmp_path):
    extrapolated(runs(viscous(ittc_1957, 1.2)))
    shipopt("extrapolate", "test.toml", "--out", "test")
    measured = pd.read_csv("test/extrapolation.csv").iloc[4]
    (tmp_path / "parent.toml").write_text(
        "[hull]\nlength_pp_m = 320\nbeam_m = 58\ndraught_m = 20.8\nblock_coefficient = 0.81\n"
        '[service]\nspeed_knots = 15\nresistance_curve = "test/extrapolation.csv"'
    )
    (tmp_path / "same.toml").write_text(
        f'parent = "parent.toml"\n[design]\nlength_beam = {320 / 58}\nbeam_draught = {58 / 20.8}\n'
        f"block_coefficient = 0.81\ndraught_m = 20.8\nspeed_knots = {measured['speed_knots']}"
    )

    design = optimizer.evaluate("same.toml").iloc[0]

    assert design["resistance_kn"] == pytest.approx(measured["resistance_kn"], rel=1e-6)


def tanker_model(tmp_path, runs, *overrides):
    (tmp_path / "runs.csv").write_text(runs, encoding="utf-8")
    (tmp_path / "tank.toml").write_text(
        'measurements = "runs.csv"\nscale = 45\n[ship]\nlength_wl_m = 325\n'
        "wetted_surface_m2 = 27500\ncorrelation_allowance = 0.0002\n"
    )
    return optimizer.extrapolate(
        optimizer.load_tank_test(tmp_path / "tank.toml", overrides=overrides)
    )


@pytest.mark.parametrize(
    ("runs", "overrides", "regression_kn"),
    [
        ("Vm (m/s),Rtm (N)\n1.0,29.0\n# 1.1,52.0\n1.2,41.0\n", [], [1678.8, 2414.1]),
        ("V,Rt\nm/s,kgf\n1.0,2.957177\n1.2,4.180836\n", [], [1678.8, 2414.1]),
        ("V,Rt,Scale\n# m/s,kgf,-\n1.0,2.957177,1:45\n1.2,4.180836,1/45\n", [], [1678.8, 2414.1]),
        ("Vm,Rtm,Water temp (°C)\n1.0,29.0,24\n1.2,41.0,24\n", [], [1763.7, 2530.7]),
        ("Vm,Rtm,Scale ratio\n1.2,41.0,45\n1.04,18.4,60\n", ["scale="], [2414.1, 2422.3]),
    ],
)
def test_runs_as_tanks_keep_them(tmp_path, runs, overrides, regression_kn):
    result = tanker_model(tmp_path, runs, *overrides)

    assert result.table["resistance_kn"].tolist() == pytest.approx(regression_kn, abs=0.05)
    assert result.warnings == ()


@pytest.mark.parametrize(
    ("runs", "message"),
    [
        ("Vm,Rtm,Scale ratio\n1.2,41.0,45\n1.04,18.4,60\n", "scale is given here and as a column"),
        ("V,Rt\n1.0,29.0\n1.2,41.0\n", r"Head it V \(knots\) or V \(m/s\)"),
        ("V,Rt\n0.3,3.0\n1.2,41.0\n", r"Head it V \(knots\) or V \(m/s\)"),
    ],
)
def test_runs_with_two_meanings_are_refused(tmp_path, runs, message):
    with pytest.raises(optimizer.InputError, match=message):
        tanker_model(tmp_path, runs)


def test_what_is_assumed_or_not_read_in_the_runs_is_said(tmp_path):
    doubt, title, unread = tanker_model(tmp_path, "Temp,24\nV,Rt,Trim\n15,41.0,0.1\n").warnings

    assert "V may be speed_knots or model_speed_m_s, and was read as the first" in doubt
    assert title == "runs.csv: line 1 stands above the headings, and was not read."
    assert unread == "runs.csv: these columns were not read: Trim."


def at_rest(force, scale=40.0):
    return pd.DataFrame({"model_speed_m_s": 0.0, "model_resistance_n": force, "scale": scale})


@pytest.mark.parametrize(
    ("before", "after", "zero"), [([0.9], [], 0.9), ([], [-0.4], -0.4), ([0.6, 0.8], [1.1], 0.9)]
)
def test_what_is_read_at_rest_is_taken_off_and_said(extrapolated, before, after, zero):
    true = runs(viscous(ittc_1957, 1.22))
    read = true.assign(model_resistance_n=true["model_resistance_n"] + zero)

    result = extrapolated(
        pd.concat([at_rest(before), read, at_rest(after)]), 'method = "ittc-1978"'
    )

    assert result.form_factor == pytest.approx(1.22, rel=1e-9)
    assert result.table["model_resistance_n"].tolist() == pytest.approx(
        true["model_resistance_n"].tolist()
    )
    assert result.warnings == (
        f"At rest the dynamometer read {zero} N. That zero is taken off each run.",
    )


def test_each_model_has_its_own_zero(extrapolated):
    large, small = (runs(viscous(ittc_1957, 1.2), scale) for scale in (30.0, 60.0))
    read = small.assign(model_resistance_n=small["model_resistance_n"] + 0.5)

    table = extrapolated(pd.concat([large, at_rest([0.5], 60.0), read])).table

    expected = [*large["model_resistance_n"], *small["model_resistance_n"]]
    assert table["model_resistance_n"].tolist() == pytest.approx(expected)


@pytest.mark.parametrize(
    ("runs", "message"),
    [
        ("Vm,Rt\n0,0.9\n", "Every run has a speed of 0"),
        ("Vm,Rt\n0,0.9\n0.01,1\n", "line 3: model_speed_m_s = 0.01 is below the limit of 0.05"),
        ("Vm,Rt\n1,-29\n", "line 2: model_resistance_n = -29 is below the limit"),
    ],
)
def test_only_a_run_at_rest_may_be_below_the_limits(tmp_path, runs, message):
    with pytest.raises(optimizer.InputError, match=message):
        tanker_model(tmp_path, runs)
