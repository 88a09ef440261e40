import pickle
from pathlib import Path

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient
from plotly.graph_objects import Figure

import optimizer
import shipopt

NAME = "<img src=x onerror=alert(1)>"
STUDIES = {
    "optimize": lambda: shipopt.optimize(named("vlcc", {"search.front_size": 8})),
    "sensitivity": lambda: shipopt.sensitivity(named("vlcc_standard", {"sensitivity.samples": 64})),
    "sweep": lambda: shipopt.sweep(named("vlcc", {}), samples=500),
    "power": lambda: shipopt.power(shipopt.load_ship("vlcc_278k", overrides={"name": NAME})),
    "submarine": lambda: shipopt.power("submarine"),
    "lines": lambda: shipopt.lines("ust_atlantic"),
    "waves": lambda: shipopt.waves("wigley", froude=[0.3]),
    "manoeuvre": lambda: shipopt.manoeuvre("kvlcc2"),
    "extrapolate": lambda: shipopt.extrapolate("tank_test"),
}


def named(scenario, changes):
    return shipopt.load_scenario(scenario, overrides={"name": NAME, **changes})


def test_both_names_of_the_package_give_the_same():
    assert dir(shipopt) == dir(optimizer)
    assert all(getattr(shipopt, name) == getattr(optimizer, name) for name in dir(optimizer))


@pytest.mark.parametrize("name", STUDIES)
def test_a_result_is_short_shows_itself_and_plots(name):
    result = STUDIES[name]()

    assert len(repr(result)) < 300
    assert "<table>" in result._repr_html_()
    assert "<img" not in result._repr_html_()
    assert isinstance(result.plot(), Figure)
    assert result.plot() == result.plot(result.plots[0])
    assert all(result.plot(name).data for name in result.plots[1::3])


def test_a_misspelt_chart_is_refused_with_the_names(vlcc):
    with pytest.raises(shipopt.InputError, match="Did you mean mcr_kw_slope"):
        vlcc.plot("mcr_slope")


def test_a_chart_rings_the_chosen_design(vlcc):
    ring = next(vlcc.plot("beam_m").select_traces({"meta": "selected"}))

    assert list(ring.y) == [vlcc.front["beam_m"][vlcc.chosen]]


def test_functions_and_results_can_go_to_another_process(vlcc):
    assert pickle.loads(pickle.dumps(shipopt.optimize)) is shipopt.optimize
    years = vlcc.years  # The result then holds her computed design too.
    sent = pickle.loads(pickle.dumps(vlcc))
    assert repr(sent) == repr(vlcc)
    assert sent.years.equals(years)


def test_a_mapping_overrides_as_the_texts_do():
    mapping = {
        "margins": {"sea_pct": np.float64(20)},
        "design.speed_knots": (13, 14),
        "objectives": {"freight_rate_usd_t": "min"},
        "limits.beam_m": None,
        "search.polish": False,
        "name": 'A "B" = C # 유',
    }
    texts = [
        *("margins.sea_pct=20", "design.speed_knots=[13, 14]", "limits.beam_m="),
        *(
            "objectives={freight_rate_usd_t='min'}",
            "search.polish=false",
            """name='A "B" = C # 유'""",
        ),
    ]

    loaded = shipopt.load_scenario("vlcc", overrides=mapping)

    assert loaded == shipopt.load_scenario("vlcc", overrides=texts)
    assert (loaded.margins.sea_pct, loaded.margins.engine_pct) == (20, 10)


@pytest.mark.parametrize(
    ("overrides", "said"),
    [({"margins.see_pct": 20}, "Did you mean sea_pct"), ({"name": {1, 2}}, "name is given a set")],
)
def test_a_bad_mapping_is_refused_by_its_key(overrides, said):
    with pytest.raises(shipopt.InputError, match=said):
        shipopt.load_scenario("vlcc", overrides=overrides)


def test_the_notebook_runs_and_shows_its_answers(tmp_path, monkeypatch):
    for name in ("IPYTHONDIR", "JUPYTER_RUNTIME_DIR"):
        monkeypatch.setenv(name, str(tmp_path))
    notebook = nbformat.read(Path(__file__).parents[2] / "docs" / "three_questions.ipynb", 4)

    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()

    shown = [out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", ())]
    assert sum("application/vnd.plotly.v1+json" in data for data in shown) == 3
    assert any("The next 1,000 t of cargo" in data.get("text/html", "") for data in shown)
