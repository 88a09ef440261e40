import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import optimizer
from optimizer.report.optimization.page import page

NAME = "</script><b>=1+1 유조선"
POINT = """(design) => {
  const chart = document.getElementById("front-chart");
  chart.scrollIntoView({ block: "center" });
  const trace = chart.data.find((trace) => trace.customdata?.includes(design));
  const at = trace.customdata.indexOf(design);
  const { xaxis, yaxis } = chart._fullLayout;
  const box = chart.getBoundingClientRect();
  const pixel = (axis, value) => axis._offset + axis.d2p(value);
  return [box.x + pixel(xaxis, trace.x[at]), box.y + pixel(yaxis, trace.y[at])];
}"""


def traces(shown, chart):
    return shown.evaluate("(id) => document.getElementById(id).data", chart)


def ringed(shown, chart, role="selected"):
    return next(trace for trace in traces(shown, chart) if trace.get("meta") == role)


def cells(shown, table, column):
    return shown.locator(f'#{table} tr[data-column="{column}"] td:not(.unit)').all_inner_texts()


def test_the_vlcc_report_answers_first_and_follows_the_reader(open_report, vlcc, tmp_path):
    html, front = page(vlcc), vlcc.front
    assert len(html.encode()) < 8e6
    shown = open_report(html, webgl=False)
    assert f"{front['mcr_kw'][vlcc.chosen]:,.0f}" in shown.inner_text(".figures")
    assert "EEDI phase 3" in shown.inner_text(".opening .warnings")
    assert shown.locator(".opening .warnings").bounding_box()["y"] < 720

    shown.click("#pin")
    shown.mouse.move(*shown.evaluate(POINT, 20))
    shown.wait_for_selector("#front-chart .hovertext")
    shown.mouse.down()
    shown.mouse.up()
    shown.wait_for_selector("#designs tr.selected[data-design='20']", state="attached")
    for table, column, digits in (
        ("particulars", "beam_m", 2),
        ("weights", "steel_t", 0),
        ("resistance", "viscous_kn", 1),
        ("steps", "mcr_kw", 0),
    ):
        assert cells(shown, table, column) == [
            f"{front[column][design]:,.{digits}f}" for design in (20, vlcc.chosen)
        ]
    assert ringed(shown, "front-chart")["x"] == [front["cargo_t"][20]]
    assert len(ringed(shown, "parallel", "pinned")["x"]) > 6

    for at, design in enumerate((20, vlcc.chosen)):
        with shown.expect_download() as arriving:
            shown.locator("button.download").nth(at).click()
        arriving.value.save_as(tmp_path / "ship.toml")
        mcr = optimizer.power(tmp_path / "ship.toml").table["mcr_kw"].item()
        assert mcr == pytest.approx(front["mcr_kw"][design], rel=1e-9)

    shown.select_option("#pick-x", "build_cost_usd")
    shown.select_option("#pick-colour", "block_coefficient")
    assert "Build cost (USD)" in shown.text_content("#front-chart .xtitle")
    assert ringed(shown, "front-chart")["x"] == [front["build_cost_usd"][20]]

    shown.click('#designs th[data-column="freight_rate_usd_t"] button')
    shown.locator("#designs tbody tr").first.click()
    assert f"Design {front['freight_rate_usd_t'].idxmin()}" in shown.inner_text("#sheet-of")
    assert 4 <= len(re.findall(rb"/Type /Page\b", shown.pdf(format="A4"))) <= 16


def test_one_design_with_markup_in_its_name_on_a_phone(open_report):
    result = optimizer.optimize(
        optimizer.load_scenario("vlcc_standard", overrides=[f"name='{NAME}'"])
    )

    shown = open_report(page(result), width=390)

    assert shown.inner_text("h1") == NAME
    assert shown.locator("#designs tbody tr").count() == 1
    assert ringed(shown, "front-chart")["y"] == [result.front["mcr_kw"].item()]
    assert set(traces(shown, "parallel")[0]["y"]) == {0.5, None}


def test_2000_designs_with_a_break_a_constant_and_a_missing_value(open_report, vlcc):
    hulls = {"length_beam": 330 / 70, "beam_draught": 70 / 20.5}
    table = optimizer.evaluate(
        "vlcc_exercise", hulls | {"block_coefficient": np.linspace(0.8, 0.875, 2000)}
    )
    own = vlcc.front.drop(columns=table.columns).iloc[[-1] * 2000].reset_index(drop=True)
    front = pd.concat([own, table], axis=1).assign(
        design=table.index, segment=1 + (table.index >= 1000), series=NAME
    )
    front.loc[5, ["mcr_kw", "depth_m"]] = np.nan

    empty = {"prices": vlcc.prices.head(0), "feasible": vlcc.feasible.head(0)}

    shown = open_report(page(replace(vlcc, front=front, chosen=5, **empty)))

    assert shown.locator("#designs tbody tr").count() == 2000
    assert cells(shown, "particulars", "mcr_kw") == ["–"]
    assert "in 2 pieces" in shown.inner_text("#front-note")
    assert "1 of the designs cannot be drawn" in shown.inner_text("#front-note")
    assert ringed(shown, "front-chart", "curve")["x"][1000] is None
    assert NAME in shown.locator("#front-chart .legendtext").all_text_contents()
    line = ringed(shown, "parallel")["y"]
    assert (line[0], line[5], line[7]) == (0.5, None, None)
    shown.select_option("#pick-y", "beam_m")
    span = shown.evaluate("document.getElementById('front-chart')._fullLayout.yaxis.range")
    assert span == pytest.approx([68.6, 71.4])


def test_a_class_is_drawn_among_its_built_ships(open_report):
    quick = ["search.population=40", "search.generations=10", "search.polish=false"]
    result = optimizer.optimize(optimizer.load_scenario("vlcc_enquiry", overrides=quick))

    shown = open_report(page(result))

    ncr = [
        value
        for trace in traces(shown, "front-chart")
        if trace.get("meta") == "built"
        for value in trace["y"]
    ]
    assert {17_200, 17_871, 26_460} < set(ncr)
    assert "build cost is the model's estimate" in shown.inner_text("#front-note")
    text = shown.inner_text("main")
    assert all(name in text for name in ("Julius Caesar", "Amore Mio", "Gener8 Hector"))
    assert "by built ships" in shown.inner_text(".figures")
    assert "fitted to today's ships" not in text


def test_a_plain_report_says_how_far_it_is_from_todays_ships(vlcc):
    assert re.search(r"this hull would need [12]\d % less power", page(vlcc))


def test_a_design_keeps_her_number_on_the_page_of_an_edited_front(open_report, vlcc, edited):
    result = optimizer.read_results(edited(lambda table: table.drop(index=range(5))[::-1]))
    shown = open_report(page(result))
    assert f"Design {vlcc.chosen}, the chosen one" in shown.inner_text("#sheet-of")
    assert f"{vlcc.front['mcr_kw'][vlcc.chosen]:,.0f}" in shown.inner_text(".figures")

    shown.click("#pin")
    shown.mouse.move(*shown.evaluate(POINT, 20))
    shown.wait_for_selector("#front-chart .hovertext")
    assert "Design 20" in shown.text_content("#front-chart .hovertext")
    shown.mouse.down()
    shown.mouse.up()
    shown.wait_for_selector("#designs tr.selected[data-design='20']", state="attached")

    pair = vlcc.front.loc[[20, vlcc.chosen]]
    assert shown.inner_text("#sheet-of").startswith(f"Design 20. Design {vlcc.chosen} is pinned")
    assert shown.inner_text("#pin") == f"Unpin {vlcc.chosen}"
    assert cells(shown, "particulars", "mcr_kw") == [f"{mcr:,.0f}" for mcr in pair["mcr_kw"]]
    for chart in ("front-chart", "slope-mcr_kw"):
        assert ringed(shown, chart)["x"] == pytest.approx([pair["cargo_t"][20]])
    with shown.expect_download() as download:
        shown.locator("#particulars .download").first.click()
    assert download.value.suggested_filename == "design_20.toml"
    assert 'design 20"' in download.value.path().read_text()
