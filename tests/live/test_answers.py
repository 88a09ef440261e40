"""The form, the sentence and the remedies, as the server gives them."""

import re

import numpy as np
import pytest

import optimizer


def fields(answer):
    return {field["key"]: field for group in answer["form"].values() for field in group}


def test_the_sentence_is_the_difference_of_two_whole_searches(client):
    old, new = (
        optimizer.optimize(optimizer.load_scenario("vlcc", overrides={"design.draught_m": draught}))
        for draught in (20.5, 21.5)
    )
    chosen = old.front.iloc[old.chosen]
    saved = chosen["mcr_kw"] - np.interp(
        chosen["cargo_t"], new.front["cargo_t"], new.front["mcr_kw"]
    )

    said = client.ask("front", {"design.draught_m": "21.5"}, before={})["sentence"]

    assert said == f"1 m more draught: {saved:.0f} kW less MCR at the same cargo."


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        (
            {"limits.beam_m.max": "59"},
            r"1 m less beam allowed: [\d.]+ kW more MCR at the same cargo",
        ),
        (
            {"limits.deadweight_t.min": "260000"},
            r"10,000 t more .* but the front now starts at 256,",
        ),
        (
            {"voyage.fuel_price_usd_t": "800"},
            r"Fuel price at 800 USD/t: the same .* USD/t more req",
        ),
        ({"design.speed_knots": "[13, 15]"}, r"Speed from 13 to 15 knots: "),
        ({"engine.fuel": "lng"}, r"LNG in place of oil: "),
        ({"limits.length_pp_m.max": ""}, r"No limit on Lpp: "),
        ({"limits.depth_m.max": "27.6"}, r"Depth at most 27.6 m: "),
        ({"objectives": '{ ncr_kw = "min" }'}, r"Which VLCC .* has the least NCR\?"),
        ({"size_class": "suezmax"}, r"The form is now that of the Suezmax tanker. .* 158,000 t"),
    ],
)
def test_each_kind_of_change_has_its_words(client, changes, said):
    assert re.match(said, client.ask("front", changes, before={})["sentence"])


def test_a_field_is_what_its_input_declares(client):
    form = fields(client.ask("front", {}))
    speed, steel = form["design.speed_knots"], form["economics.steel_usd_t"]

    assert (speed["label"], speed["unit"], speed["value"]) == ("Speed", "knots", "14")
    assert speed["meaning"].startswith("The contract speed")
    assert speed["slider"]["min"] < 14 < speed["slider"]["max"]
    assert (steel["value"], steel["otherwise"], steel["slider"]["min"]) == ("", "1870", 0)
    assert form["design.length_beam"]["slider"] is None


def test_giving_the_deadweight_makes_the_draught_a_limit(client):
    beside = fields(client.ask("front", {}))["design.deadweight_t"]["beside"]

    front = client.ask("front", {"design.deadweight_t": "280000", **beside})["data"]["front"]

    assert front["deadweight_t"] == pytest.approx([280_000] * len(front["design"]))
    assert max(front["draught_m"]) <= 20.5 + 1e-6


def test_an_error_goes_to_its_field_in_the_words_of_the_command_line(client):
    errors = client.ask("front", {"design.draught_m": "20500", "margins.sea_pct": "18"})["errors"]

    assert errors == {
        "design.draught_m": "design.draught_m = 20500 is above the limit of 40 m. "
        "Is it in millimetres?"
    }


@pytest.mark.parametrize(
    "changes", [{"design.speed_knots": "16"}, {"limits.deadweight_t.min": "330000"}]
)
def test_each_offer_frees_the_front_and_a_little_less_does_not(client, changes):
    blocked = client.ask("front", changes)["blocked"]

    assert blocked["missed"]
    for offer in blocked["offers"]:
        assert "data" in client.ask("front", changes | offer["changes"])
    ((key, least),) = blocked["offers"][0]["changes"].items()
    stated = float(fields(client.ask("front", changes))[key]["value"])
    short = f"{float(least) + 0.05 * (stated - float(least))}"
    assert "blocked" in client.ask("front", changes | {key: short})


def test_limits_that_block_each_on_its_own_are_eased_together(client):
    changes = {"limits.mcr_kw.max": "5000", "limits.propeller_rpm.max": "20"}

    (offer,) = client.ask("front", changes)["blocked"]["offers"]

    assert offer["changes"].keys() >= changes.keys()
    assert "data" in client.ask("front", changes | offer["changes"])
