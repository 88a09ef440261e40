"""How far an optimization can be trusted: its methods, their ranges and its convergence."""

import numpy as np
import pandas as pd
from plotly.graph_objects import Figure

from optimizer.design.catalogue.method_band import SPREAD
from optimizer.design.catalogue.ranges import range_label
from optimizer.inputs.scenario import Scenario
from optimizer.report.common.charts import Colour, chart, line, markers
from optimizer.report.common.text import Fact, change, number
from optimizer.resistance.methods import METHODS
from optimizer.studies.optimization.details import FrontDetails
from optimizer.studies.optimization.result import Optimization
from optimizer.validity import warnings_of

_NAMES = {
    "holtrop-1982": "Holtrop and Mennen 1982",
    "holtrop-1984": "Holtrop 1984",
    "kristensen": "Kristensen and Luetzen",
    "propeller": "Wageningen B-series propeller",
    "admiralty": "Admiralty coefficient",
    "lee": "Lee",
    "watson-gilfillan": "Watson and Gilfillan",
}
"""The methods for the wake, the delivered power and the steel weight."""


def methods(scenario: Scenario) -> list[Fact]:
    used, search, year = scenario.methods, scenario.search, scenario.delivery_year
    resistance = METHODS[used.resistance]
    corrected = used.full_form_correction and resistance.correction is not None
    return [
        Fact("Resistance", resistance.label),
        Fact("Full-form correction", "Fitted to 11 MARAD hulls" if corrected else "Off"),
        Fact("Wake and thrust deduction", _NAMES[used.interaction]),
        Fact("Delivered power", _NAMES[used.power]),
        Fact("Steel weight", _NAMES[scenario.weights.steel_method]),
        Fact("Fitted to built ships", f"For delivery in {year}" if year else "No"),
        Fact("Parent ship", scenario.parent.name if scenario.parent else "None"),
        Fact("Search", "NSGA-II, then a polish" if search.polish else "NSGA-II alone"),
    ]


def mcr_by_method(result: Optimization) -> list[Fact]:
    """The chosen hull's MCR as reported, and by each method that gives a different one."""
    design = result.front.iloc[result.chosen]
    own = design["mcr_kw"]
    facts = [Fact("MCR, as reported", number(own, 0), "kW")]
    for column in SPREAD:
        mcr = design[column.name]
        if column.name not in ("mcr_low_kw", "mcr_high_kw") and not np.isclose(mcr, own, rtol=1e-9):
            note = change(mcr / own) if np.isfinite(mcr / own) else ""
            facts.append(Fact(column.label, number(mcr, 0), "kW", note))
    return facts


def range_table(details: FrontDetails) -> pd.DataFrame:
    """A row for each range of a method that some design of the front is outside."""
    rows = []
    for warning in warnings_of(details.batch.readings):
        span, values = warning.range, warning.values
        found = " to ".join(dict.fromkeys(map(number, (values.min(), values.max()))))
        rows.append(
            {
                "of": range_label(span),
                "holds_for": span.span.replace(" ", "\N{NO-BREAK SPACE}"),
                "on_the_front": found.replace(" ", "\N{NO-BREAK SPACE}"),
                "designs_outside": values.size,
                "chosen_design_outside": bool(warning.designs[details.result.chosen]),
                "what_it_means": span.meaning,
                "range": warning.code,
            }
        )
    return pd.DataFrame(rows)


def calibration_factors(details: FrontDetails) -> list[Fact]:
    return [
        Fact(factor.label, number(factor.value), "", "" if factor.plausible else "implausible")
        for factor in details.model.calibration.factors
    ]


def convergence_chart(result: Optimization) -> Figure:
    history, evolved = result.history, result.history["stage"] == "NSGA-II"
    count, share = history["evaluations"], 100.0 * history["hypervolume"]
    traces = [line(count[evolved], share[evolved], "NSGA-II")]
    if not evolved.all():
        polished = count[~evolved], share[~evolved]
        traces.append(markers(*polished, "After the polish", colour=Colour.INK, symbol="diamond"))
    return chart(traces, "Designs evaluated", "Hypervolume (% of final)", height=280)
