"""The resistance methods side by side, for one ship."""

import pandas as pd
from plotly.graph_objects import Figure

from optimizer.design.catalogue.ranges import range_label
from optimizer.errors import listed
from optimizer.report.common.charts import FROM_ZERO, PALETTE, Properties, chart, line
from optimizer.report.common.text import axis_title, change
from optimizer.resistance.methods import METHODS
from optimizer.studies.power.study import Power

SHOWN = ("method", "resistance_kn", "effective_power_kw", "difference", "out_of_range_in")


def methods_chart(result: Power) -> Figure:
    """Each method is solid where it is in range, and dotted elsewhere."""
    traces, curves = [], result.methods_at(result.curve["speed_knots"])
    for (name, rows), colour in zip(curves.groupby("method", sort=False), PALETTE, strict=False):
        label, held = METHODS[str(name)].label, rows["in_range"]
        speed, total = rows["speed_knots"], rows["resistance_kn"]
        words = label if held.any() else f"{label}, out of range"
        shared: Properties = {"colour": colour, "legendgroup": label}
        traces += [line(speed, total, words, dash="dot", showlegend=not held.any(), **shared)]
        traces += [line(speed, total.where(held), label, **shared)] if held.any() else []
    return chart(traces, axis_title("speed_knots"), axis_title("resistance_kn"), yaxis=FROM_ZERO)


def at_service_speed(result: Power) -> pd.DataFrame:
    """The `SHOWN` columns, with each method's difference from the ship's own."""
    table = result.methods_at([result.service["speed_knots"]])
    ratios = table["resistance_kn"] / table["resistance_kn"].iloc[0]
    spans = {span.name: span for entry in METHODS.values() for span in entry.ranges}
    return table.assign(
        method=[METHODS[name].label for name in table["method"]],
        difference=["", *(change(ratio) if ratio > 0.0 else "" for ratio in ratios[1:])],
        out_of_range_in=[
            listed(range_label(spans[code]) for code in codes.split(";") if code)
            for codes in table["warnings"]
        ],
    )[list(SHOWN)]
