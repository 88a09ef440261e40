"""Checks the charts of reports, and opens reports in the system's Chromium.

    def test_the_page_draws(open_report):
        page = open_report(power.page(result), width=390)
        assert page.locator(".chart .main-svg").count() > 0

The test fails on a console error, a network request, a chart that is blank or that breaks plotly's
schema, a toolbar over a chart or its title, and a page wider than its window.
"""

import json
import re
from pathlib import Path

import pytest
from plotly.graph_objects import Figure

WITHOUT_WEBGL = """
for (const canvas of location.search ? [HTMLCanvasElement, OffscreenCanvas] : []) {
  const original = canvas.prototype.getContext;
  canvas.prototype.getContext = function (kind, ...rest) {
    return kind.includes("webgl") ? null : original.call(this, kind, ...rest);
  };
}
"""
FAULTS = """() => {
  const faults = [];
  const excess = document.documentElement.scrollWidth - innerWidth;
  if (excess > 0) faults.push(`the page is ${excess} px too wide`);
  for (const chart of document.querySelectorAll(".chart")) {
    if (!chart.checkVisibility()) continue;
    const name = chart.id || chart.ariaLabel;
    if (!chart.querySelector(".trace, .hm, .contour, canvas")) faults.push(`${name} is blank`);
    const bar = chart.querySelector(".modebar")?.getBoundingClientRect();
    const heading = chart.parentElement.querySelector("h3")?.getBoundingClientRect();
    const { top } = chart.getBoundingClientRect();
    if (bar?.height && (bar.bottom > top + 1 || bar.top < heading?.bottom - 1))
      faults.push(`the toolbar of ${name} covers something`);
    // The figures that come from Python are checked there, which is much quicker.
    if (chart.parentElement.querySelector("script.figure")) continue;
    const { template, ...layout } = chart.layout ?? {};
    for (const fault of Plotly.validate(chart.data ?? [], layout) ?? []) {
      if (["schema", "value"].includes(fault.code)) faults.push(`${name}: ${fault.msg}`);
    }
  }
  return faults;
}"""
FIGURE = re.compile(r'<script type="application/json" class="figure">(.*?)</script>')


@pytest.fixture(scope="session")
def check_charts():
    """Gives `check_charts(html)`, which builds a page's figures again with plotly's validation."""

    def check(html):
        charts = (chart for found in FIGURE.findall(html) for chart in json.loads(found).values())
        return [Figure(chart["data"], chart["layout"]) for chart in charts if chart]

    return check


@pytest.fixture(scope="session")
def tab(chromium):
    """One tab for all reports, in which Chromium need not compile plotly.js for each."""
    page = chromium.new_page(offline=True)
    page.add_init_script(WITHOUT_WEBGL)
    return page


@pytest.fixture
def open_report(tab, check_charts, tmp_path_factory):
    """Gives `open_report(html_or_path, width=1280, webgl=True)`, which gives a Playwright page."""
    faults = []

    def note_request(request):
        if not request.url.startswith(("data:", "blob:")) and not request.is_navigation_request():
            faults.append(f"request for {request.url}")

    def note_message(message):
        if message.type == "error":
            faults.append(message.text)

    def open_alone(report, *, width=1280, webgl=True):
        alone = tmp_path_factory.mktemp("alone") / "report.html"
        alone.write_bytes(report.read_bytes() if isinstance(report, Path) else report.encode())
        check_charts(alone.read_text("utf-8"))
        tab.set_viewport_size({"width": width, "height": 900})
        tab.goto(alone.as_uri() + ("" if webgl else "?without-webgl"), timeout=120_000)
        assert not faults
        tab.wait_for_selector("html[data-ready]", state="attached", timeout=120_000)
        assert not faults + tab.evaluate(FAULTS)
        return tab

    listeners = {
        "request": note_request,
        "console": note_message,
        "pageerror": lambda error: faults.append(error.stack or error.message),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)
    yield open_alone
    # The next report's width must not make this one draw its charts again.
    tab.evaluate("document.body.replaceChildren()")
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert not faults
