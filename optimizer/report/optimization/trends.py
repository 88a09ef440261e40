"""How the designs change along the front."""

import textwrap

import numpy as np
from plotly.graph_objects import Figure

from optimizer.arrays import Array, array
from optimizer.report.common.charts import Properties, chart, line, markers
from optimizer.report.common.text import axis_title
from optimizer.report.optimization.payload import initial_axes
from optimizer.report.optimization.selection import DESIGN_HOVER, selection_traces
from optimizer.studies.optimization.result import Optimization
from optimizer.studies.optimization.slopes import hull_jumps

_TRENDS = ("length_pp_m", "beam_m", "depth_m", "block_coefficient", "length_beam", "beam_draught")
_MOST_MARKED = 300
"""A curve through more designs than this has no marker on each."""
_NOISE = 1e-5
"""A change of less than this share of a column comes from the solver's tolerance."""


def dimension_charts(result: Optimization) -> dict[str, Figure]:
    """A chart for each main dimension and searched variable. A front of one design has none."""
    front, across = result.front, initial_axes(result.scenario)["x"]
    if len(front) == 1:
        return {}
    found = ("draught_m",) if result.scenario.design.draught_m is None else ()
    names = dict.fromkeys((*_TRENDS, *found, *result.scenario.ranges()))
    charts, jumps = {}, hull_jumps(result.scenario, front)
    for name in (name for name in names if name != across):
        x, y, designs = (array(front[column]) for column in (across, name, "design"))
        layout: Properties = {"height": 210, "xaxis": {"nticks": 4}}
        if len(result.scenario.objectives) == 2:
            x, y, designs = (np.insert(values, jumps, np.nan) for values in (x, y, designs))
            trace = line(x, y, marked=len(front) <= _MOST_MARKED, marker={"size": 3})
        else:
            trace = markers(x, y, size=5)
        trace["customdata"] = designs
        trace["hovertemplate"] = "Design %{customdata}: %{y:,.5~r}<extra></extra>"
        traces = [trace, *selection_traces()]
        charts[name] = chart(traces, axis_title(across), axis_title(name), **layout)
    return charts


def binding_chart(result: Optimization) -> Figure | None:
    """A row for each limit, with a mark for each design that is on it."""
    front, across = result.front, initial_axes(result.scenario)["x"]
    labels = dict(zip(result.prices["limit"], result.prices["label"], strict=True))
    held = front["binding"].fillna("").str.split(";").explode()
    held = held[held != ""]
    if held.empty or len(front) == 1:
        return None
    wrapped = {name: textwrap.fill(labels.get(name, name), 26) for name in held.unique()}
    marks = markers(front[across][held.index], held.map(wrapped), symbol="square", size=7)
    marks |= {"customdata": held.index.to_numpy(), "hovertemplate": DESIGN_HOVER}
    return chart(
        [marks, *selection_traces()],
        axis_title(across),
        height=max(300, 80 + 36 * len(wrapped)),
        xaxis={"nticks": 4},
        yaxis={"type": "category", "autorange": "reversed"},
    )


def is_constant(values: Array) -> bool:
    known = values[np.isfinite(values)]
    return known.size == 0 or bool(np.ptp(known) <= _NOISE * np.abs(known).max())
