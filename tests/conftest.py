import os
import shutil

import pytest
import tomli_w
from typer.testing import CliRunner

import optimizer
from optimizer.cli.app import app
from optimizer.studies.optimization.record import run_json

FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
    "--enable-unsafe-swiftshader",
]
BROWSERS = ("chromium", "chromium-browser", "google-chrome")


def pytest_collection_modifyitems(items):
    """The long files first, so that no process is left with one at the end."""
    long = ("live/", "report/", "validation", "test_manual", "optimization/")
    items.sort(key=lambda item: not any(part in item.nodeid.partition("::")[0] for part in long))
    for item in items:
        if "chromium" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.browser)


@pytest.fixture(scope="session")
def chromium():
    missing = pytest.fail if os.environ.get("SHIPOPT_REQUIRE_BROWSER") == "1" else pytest.skip
    executable = next(filter(None, map(shutil.which, BROWSERS)), None)
    if executable is None:
        missing("Reports are not tested in a browser: there is no chromium on PATH.")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=FLAGS)
        yield browser
        browser.close()


@pytest.fixture
def shipopt(tmp_path, monkeypatch):
    """Gives `shipopt(*arguments, status=0)`, which runs the command in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0):
        result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return run


@pytest.fixture(scope="session")
def vlcc():
    """The optimization of the VLCC exercise. Tests share it, and must not change it."""
    return optimizer.optimize("vlcc_exercise")


@pytest.fixture
def edited(vlcc, tmp_path):
    """Gives `edited(change)`: a results folder of that run, with `change` made to its front."""

    def store(change):
        (tmp_path / "run.json").write_text(run_json(vlcc))
        change(vlcc.front).to_csv(tmp_path / "pareto.csv", index=False)
        return tmp_path

    return store


@pytest.fixture
def scenario_of(tmp_path):
    """Gives `scenario_of(**tables)`, which loads them from a file as a user's would be."""

    def load(**tables):
        (tmp_path / "mine.toml").write_text(tomli_w.dumps(tables))
        return optimizer.load_scenario(tmp_path / "mine.toml")

    return load
