"""The live page in Chromium, against a server on loopback."""

import numpy as np
import pandas as pd
import pytest

from optimizer.live.server import running

DRAWN = """(role) => {
  const isWanted = (trace) => (role ? trace.meta === role : trace.customdata);
  const traces = document.getElementById("front-chart").data.filter(isWanted);
  return traces.flatMap(({ x, y }) => x.map((across, at) => [across, y[at]]));
}"""
CLICK_AT = """([across, up]) => {
  const chart = document.getElementById("front-chart");
  const [{ xaxis, yaxis }, { left, top }] = [chart._fullLayout, chart.getBoundingClientRect()];
  return [left + xaxis._offset + xaxis.d2p(across), top + yaxis._offset + yaxis.d2p(up)];
}"""
ENTER = "(box, text) => { box.value = text; box.dispatchEvent(new Event('change')); }"
WATCH_STATES = """() => {
  window.seen = [];
  const live = document.getElementById("live");
  const [speed] = document.getElementsByName("design.speed_knots");
  const drawn = () => document.querySelector('[data-column="speed_knots"] td').textContent;
  const note = () => live.dataset.state === "current" && seen.push([+speed.value, +drawn()]);
  new MutationObserver(note).observe(live, { attributes: true, childList: true, subtree: true });
}"""


@pytest.fixture
def address():
    with running("vlcc") as served:
        yield served


@pytest.fixture
def page(chromium, address):
    """The test fails on an error in the console, and on a request to anywhere else."""
    tab, faults = chromium.new_page(viewport={"width": 1280, "height": 1000}), []
    own = (address.partition("?")[0], "data:", "blob:")
    tab.set_default_timeout(90_000)
    tab.on("pageerror", lambda error: faults.append(error.stack))
    tab.on("console", lambda message: message.type == "error" and faults.append(message.text))
    tab.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
    tab.goto(address)
    settled(tab)
    yield tab
    tab.close()
    assert not faults


def settled(page, state="current"):
    page.wait_for_selector("html[data-ready] #live:not([data-state=solving])")
    assert page.get_attribute("#live", "data-state") == state
    if state == "current":
        page.wait_for_selector("#live[data-details]")
    return page.inner_text("#sentence")


def typed(page, key, text, state="current"):
    page.fill(f'[name="{key}"]', text)
    page.keyboard.press("Enter")
    return settled(page, state)


def drawn(page, role=None):
    return np.array(sorted(page.evaluate(DRAWN, role)))


def drag(page, key, *shares):
    box = page.locator(f'[data-key="{key}"] [type=range]').bounding_box()
    page.mouse.move(box["x"] + 0.5 * box["width"], middle := box["y"] + 0.5 * box["height"])
    page.mouse.down()
    for share in shares:
        page.mouse.move(box["x"] + share * box["width"], middle, steps=4)
        page.wait_for_timeout(150)
    page.mouse.up()


def downloaded(page, what, folder):
    with page.expect_download() as download:
        page.click(f"[data-download={what}]")
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def test_drag_a_limit_pick_a_design_and_get_the_same_front_by_command(page, shipopt, tmp_path):
    first = drawn(page)
    assert len(first) == 100
    assert len(drawn(page, "built")) > 5

    drag(page, "limits.beam_m.max", 0.45, 0.4)

    assert "m less beam allowed: " in settled(page)
    front, beam = drawn(page), float(page.input_value('[name="limits.beam_m.max"]'))
    assert front[-1, 0] < first[-1, 0] - 1000
    assert drawn(page, "ghost") == pytest.approx(first)

    page.mouse.click(*page.evaluate(CLICK_AT, front[90].tolist()))
    page.wait_for_selector("#sheet-of:not(:has-text('chosen'))")
    design = int(page.input_value("#along"))
    assert abs(design - 90) <= 1
    assert f"Beam is at {beam:g} m, its upper limit." in page.inner_text("#limits")
    assert "EEDI" in page.inner_text("#margins")
    assert page.inner_text('#particulars [data-column="engine"] td >> nth=0')[0].isdigit()
    assert page.locator("#sketch .hull").count() == 3

    shipopt("optimize", downloaded(page, "scenario", tmp_path), "--out", "again")
    again = pd.read_csv(tmp_path / "again" / "pareto.csv")[["cargo_t", "mcr_kw"]]
    assert again.to_numpy() == pytest.approx(front, rel=1e-3)
    assert f"{beam:.1f} m wide" in downloaded(page, "report", tmp_path).read_text("utf-8")
    assert f"design {design}</h1>" in downloaded(page, "outline", tmp_path).read_text("utf-8")

    page.click("#undo")
    assert "m more beam allowed" in settled(page)
    assert drawn(page) == pytest.approx(first)
    assert page.is_disabled("#undo")


def test_a_stale_answer_is_never_current(page):
    page.evaluate(WATCH_STATES)

    drag(page, "design.speed_knots", 0.55, 0.6, 0.65, 0.52)
    for knots in ("14.3", "14.6", "14.4"):
        page.locator('[name="design.speed_knots"]').evaluate(ENTER, knots)
        page.wait_for_timeout(100)
    settled(page)

    seen = page.evaluate("seen")
    assert seen[-1] == [14.4, 14.4]
    assert [asked for asked, _ in seen] == [shown for _, shown in seen]


def test_an_infeasible_limit_is_named_and_freed(page):
    first = drawn(page)

    assert "No design meets every limit." in typed(
        page, "limits.deadweight_t.min", "330000", "blocked"
    )

    assert "Deadweight, lower limit" in page.inner_text("#blocked")
    assert page.locator('.blocking[data-key="limits.deadweight_t.min"]').count() == 1
    assert drawn(page) == pytest.approx(first)
    assert page.is_disabled("[data-download=report]")
    page.click("#blocked button >> nth=0")
    settled(page)
    assert page.is_hidden("#blocked")


def test_a_bad_value_is_marked_and_a_reload_loses_nothing(page):
    page.click("#pin")
    pinned = page.inner_text('#particulars [data-column="mcr_kw"] td.pinned')
    said = typed(page, "design.draught_m", "21")
    page.fill("#along", "7")
    front, ghost = drawn(page), drawn(page, "ghost")
    typed(page, "design.speed_knots", "fast", "invalid")

    for _ in range(2):
        assert page.input_value("[aria-invalid=true]") == "fast"
        assert "must be a number" in page.inner_text('[data-key="design.speed_knots"] .error')
        assert drawn(page) == pytest.approx(front)
        assert drawn(page, "ghost") == pytest.approx(ghost)
        assert page.inner_text('#particulars [data-column="mcr_kw"] td.pinned') == pinned
        assert page.input_value("#along") == "7"
        page.reload()
        settled(page, "invalid")
        page.wait_for_selector("#live[data-details]")

    assert said.startswith("0.5 m more draught")
    page.click("#undo")
    settled(page)
    assert page.locator("[aria-invalid=true]").count() == 0
    assert page.input_value('[name="design.draught_m"]') == "21"


def test_by_keyboard_on_a_phone_with_markup_for_a_name(page):
    page.set_viewport_size({"width": 390, "height": 800})
    name = '</script><img src=x onerror="document.title=1"> & {{ 7 * 7 }}'
    typed(page, "name", name)
    page.reload()
    settled(page)
    assert page.inner_text("h1") == page.title() == name

    page.focus('[name="design.speed_knots"]')
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("ArrowRight")
    assert settled(page).startswith("0.1 knots more speed")
    assert page.evaluate("document.activeElement.ariaLabel") == "Speed, slider"
    page.keyboard.press("Control+z")
    assert settled(page).startswith("0.1 knots less speed")

    page.select_option('[aria-label="The column of a new limit"]', "depth_m")
    page.select_option('[aria-label="Its side"]', "max")
    page.get_by_role("button", name="Add").press("Enter")
    settled(page)
    assert typed(page, "limits.depth_m.max", "27.6").startswith("Depth at most 27.6 m")
    page.select_option('[aria-label="Objective 1"]', "build_cost_usd")
    assert "the least build cost for the most cargo" in settled(page)
    assert page.text_content("#front-chart .ytitle") == "Build cost (USD)"
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_the_browser_is_refused_without_the_token_and_from_another_origin(chromium, address):
    tab = chromium.new_page()

    assert tab.goto(address.partition("?")[0]).status == 403
    assert "Open the whole address" in tab.inner_text("body")

    # Under the name localhost, the same server is another origin to the browser.
    tab.goto(address.partition("?")[0].replace("127.0.0.1", "localhost"))
    target = address.replace("/?", "/scenario?")
    with tab.expect_response(target) as response:
        tab.evaluate("(url) => fetch(url, { method: 'POST', body: '{}', mode: 'no-cors' })", target)
    assert response.value.status == 403
    tab.close()
