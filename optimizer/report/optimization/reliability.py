"""How far an optimization can be trusted: its methods, their ranges and its convergence."""

import numpy as np
import pandas as pd
from plotly.graph_objects import Figure

from optimizer.design.catalogue.method_band import IN_BAND, VARIANTS
from optimizer.design.catalogue.ranges import range_label
from optimizer.errors import listed
from optimizer.hull.steel import STEEL_METHODS
from optimizer.inputs.scenario import Scenario
from optimizer.report.common.charts import Colour, chart, line, markers
from optimizer.report.common.text import Fact, change, number
from optimizer.resistance.methods import METHODS
from optimizer.studies.optimization.details import FrontDetails
from optimizer.studies.optimization.neighbourhood import BEST_COLUMNS
from optimizer.studies.optimization.result import Optimization
from optimizer.validity import warnings_of

_SAME_DIMENSIONS = 0.01
_NAMES = {
    "holtrop-1982": "Holtrop and Mennen 1982",
    "holtrop-1984": "Holtrop 1984",
    "kristensen": "Kristensen and Luetzen",
    "propeller": "Wageningen B-series propeller",
    "admiralty": "Admiralty coefficient",
}
"""The methods for the wake and the delivered power."""


def methods(scenario: Scenario, history: pd.DataFrame) -> list[Fact]:
    used, year, stages = scenario.methods, scenario.delivery_year, set(history["stage"])
    first = "NSGA-II" if "NSGA-II" in stages else "An earlier front"
    resistance = METHODS[used.resistance]
    corrected = used.full_form_correction and resistance.correction is not None
    return [
        Fact("Resistance", resistance.label),
        Fact("Full-form correction", "Fitted to 11 MARAD hulls" if corrected else "Off"),
        Fact("Wake and thrust deduction", _NAMES[used.interaction]),
        Fact("Delivered power", _NAMES[used.power]),
        Fact("Steel weight", STEEL_METHODS[scenario.weights.steel_method].label),
        Fact("Fitted to built ships", f"For delivery in {year}" if year else "No"),
        Fact("Parent ship", scenario.parent.name if scenario.parent else "None"),
        Fact("Search", f"{first}, then a polish" if scenario.search.polish else "NSGA-II alone"),
    ]


def mcr_by_method(result: Optimization) -> list[Fact]:
    """The chosen hull's MCR as reported, and by each method that gives a different one."""
    design, used = result.front.iloc[result.chosen_row], result.scenario.methods.resistance
    own, in_band = design["mcr_kw"], str(design.get(IN_BAND.name, ";".join(METHODS))).split(";")
    facts = [Fact("MCR, as reported", number(own, 0), "kW")]
    for column, changed in VARIANTS.items():
        if not np.isclose(mcr := design.get(column.name, own), own, rtol=1e-9):
            outside = "" if changed.get("resistance", used) in in_band else ", out of range"
            note = change(mcr / own) + outside if np.isfinite(mcr / own) else ""
            facts.append(Fact(column.label, number(mcr, 0), "kW", note))
    return facts


def choices(result: Optimization) -> pd.DataFrame:
    """The chosen dimensions, and below them those of each other method."""
    own = result.front[list(BEST_COLUMNS)].loc[[result.chosen]]
    own.insert(0, "method", result.scenario.methods.resistance)
    table = pd.concat([own, result.other_methods], ignore_index=True)
    ranges = ["", *("in range" if held else "out of range" for held in table["in_range"][1:])]
    labels = [METHODS[name].label for name in table["method"]]
    return table.drop(columns="in_range").assign(method=labels, range=ranges)


def choices_sentence(result: Optimization) -> str:
    """Whether another resistance method would choose other dimensions, or "" if none can say."""
    others, own = result.other_methods, result.front.iloc[result.chosen_row]
    if others.empty or not result.scenario.ranges():
        return ""
    shift = (others[list(BEST_COLUMNS)] / own[list(BEST_COLUMNS)].astype(float) - 1.0).abs()
    differs = shift.max(axis=1) > _SAME_DIMENSIONS
    labels = others["method"].map(lambda name: METHODS[name].label)
    same = f"{listed(labels[~differs])} would choose the same dimensions, within 1 %."
    return " ".join(
        [
            *([same] if not differs.all() else []),
            *(
                f"{label}{'' if row['in_range'] else ', which is out of its range here,'} would "
                f"choose other dimensions, {row['length_pp_m']:.1f} × {row['beam_m']:.1f} × "
                f"{row['draught_m']:.1f} m with a CB of {row['block_coefficient']:.3f}, and finds "
                f"them {row['gain_pct']:.1f} % better."
                for label, (_, row) in zip(labels[differs], others[differs].iterrows(), strict=True)
            ),
        ]
    )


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
                "chosen_design_outside": bool(warning.designs[details.result.chosen_row]),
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


def convergence_chart(result: Optimization) -> Figure | None:
    """It is None for a front that was solved again from an earlier one."""
    history, evolved = result.history, result.history["stage"] == "NSGA-II"
    if not evolved.any():
        return None
    count, share = history["evaluations"], 100.0 * history["hypervolume"]
    traces = [line(count[evolved], share[evolved], "NSGA-II")]
    if not evolved.all():
        polished = count[~evolved], share[~evolved]
        traces.append(markers(*polished, "After the polish", colour=Colour.INK, symbol="diamond"))
    return chart(traces, "Designs evaluated", "Hypervolume (% of final)", height=280)
