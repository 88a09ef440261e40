"""The classical methods in the studies: as a choice, side by side, in the band and scored."""

import numpy as np
import pytest

import optimizer
from optimizer.report.optimization import reliability
from optimizer.report.power.methods import at_service_speed, methods_chart
from optimizer.resistance.methods import PUBLISHED

KAMSARMAX = """
size_class = "kamsarmax"
delivery_year = 2020
[design]
length_pp_m = 225.5
beam_m = 32.26
depth_m = 20.05
draught_m = 14.45
design_draught_m = 12.2
deadweight_t = 82_000
speed_knots = 14.3
"""
HANDY = """
size_class = "mr"
[design]
deadweight_t = 40_000
speed_knots = 14.5
[limits]
draught_m = { max = 12 }
[search]
front_size = 8
"""


def written(tmp_path, text, **overrides):
    (path := tmp_path / "enquiry.toml").write_text(text)
    return optimizer.load_scenario(path, overrides=overrides)


@pytest.mark.parametrize(
    "text", [KAMSARMAX, KAMSARMAX.replace('size_class = "kamsarmax"\ndelivery_year = 2020', "")]
)
def test_three_methods_agree_on_a_kamsarmax_within_a_factor(tmp_path, text):
    methods = ("holtrop-1984", "hollenbach", "guldhammer-harvald")
    rows = [
        optimizer.evaluate(written(tmp_path, text, **{"methods.resistance": m})) for m in methods
    ]

    for column in ("resistance_kn", "brake_power_kw"):
        values = [row[column].item() for row in rows]
        assert 1.0 < max(values) / min(values) < 1.45
    assert all(
        0.55 < (row.ballast_brake_power_kw / row.brake_power_kw).item() < 1.0 for row in rows
    )


@pytest.mark.parametrize("method", PUBLISHED)
def test_the_side_by_side_figure_is_that_of_choosing_the_method(method):
    def power(**changes):
        return optimizer.power(
            optimizer.load_ship("kvlcc2", overrides={"delivery_year": 2025, **changes})
        )

    beside = power(**{"calibration.resistance_factor": 1.1}).methods.set_index("method")
    chosen = power(**{"methods.resistance": method}).table["resistance_kn"].item()

    own = 1.1 if method == "holtrop-1984" else 1.0
    assert beside.loc[method, "resistance_kn"] == pytest.approx(own * chosen)


def test_a_method_out_of_range_is_marked():
    result = optimizer.power("kvlcc2")
    table, named = at_service_speed(result), [t for t in methods_chart(result).data if t.showlegend]

    assert result.methods["in_range"].tolist() == [True, True, False, False, False]
    assert table["out_of_range_in"][2] == "Lpp"
    assert [(trace.name, trace.line.dash) for trace in named[::2]] == [
        ("Holtrop 1984", "solid"),
        ("Hollenbach, out of range", "dot"),
        ("Taylor-Gertler, out of range", "dot"),
    ]


def test_a_key_that_only_holtrop_reads_is_not_ignored_in_silence():
    changes = {"methods.resistance": "hollenbach", "hull.roughness_um": 300}

    warnings = optimizer.power(optimizer.load_ship("kvlcc2", overrides=changes)).warnings

    assert 'hull.roughness_um is not used, as the resistance is by "hollenbach".' in warnings


def test_the_band_has_only_the_methods_in_range(tmp_path):
    small, large = (
        optimizer.optimize(written(tmp_path, HANDY)).front,
        optimizer.optimize("vlcc_exercise").front,
    )

    counted = small["methods_in_band"].str.contains("hollenbach")
    assert counted.any()
    assert (
        small["mcr_hollenbach_kw"].between(small["mcr_low_kw"], small["mcr_high_kw"])[counted].all()
    )
    assert set(large["methods_in_band"]) == {"holtrop-1984;holtrop-1982"}
    assert (large["mcr_hollenbach_kw"] > large["mcr_high_kw"]).any()


def test_another_method_chooses_what_a_search_with_it_finds():
    result = optimizer.optimize("vlcc")
    said = result.other_methods.set_index("method").loc["hollenbach"]
    changed = optimizer.load_scenario("vlcc", overrides={"methods.resistance": "hollenbach"})
    chosen = optimizer.evaluate(changed, result.front.loc[[result.chosen], list(changed.ranges())])
    front = optimizer.optimize(changed).front

    def there(column):
        return np.interp(chosen["cargo_t"].item(), front["cargo_t"], front[column])

    assert said["beam_m"] == pytest.approx(there("beam_m"), abs=0.1)
    saved = 100.0 * (1.0 - there("mcr_kw") / chosen["mcr_kw"].item())
    assert said["gain_pct"] == pytest.approx(saved, abs=0.02)
    sentence = reliability.choices_sentence(result)
    assert "Guldhammer-Harvald would choose the same dimensions" in sentence
    assert "Hollenbach, which is out of its range here, would choose other" in sentence


def test_every_method_is_scored_and_none_beats_the_default_at_its_own_level():
    scores = optimizer.validate().methods.set_index("method")

    assert list(scores.index) == list(PUBLISHED)
    assert scores.notna().all(axis=None)
    assert (scores["fleet_levelled_error_pct"] < scores["fleet_error_pct"]).all()
    assert scores["fleet_levelled_error_pct"].idxmin() == "holtrop-1984"
    assert scores.loc["holtrop-1984", "marad_error_pct"] == pytest.approx(3.9, abs=0.05)
