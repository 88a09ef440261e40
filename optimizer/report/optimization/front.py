"""The front as a figure, for a notebook. The page draws its own, whose axes the reader picks."""

from plotly.graph_objects import Figure

from optimizer.report.common.charts import NO_HOVER, Colour, chart, markers
from optimizer.report.common.text import axis_title
from optimizer.report.optimization.payload import initial_axes
from optimizer.studies.optimization.result import Optimization


def front_chart(result: Optimization) -> Figure:
    x, y = (initial_axes(result.scenario)[side] for side in "xy")
    front, others, chosen = result.front, result.feasible, result.front.iloc[result.chosen_row]
    hover = "Design %{customdata}: %{x:,.5~r}, %{y:,.5~r}<extra></extra>"
    traces = [
        markers(front[x], front[y], "Front", size=6, customdata=front.index, hovertemplate=hover),
        markers(chosen[x], chosen[y], "Chosen", colour=Colour.INK, symbol="circle-open", size=16),
    ]
    if {x, y} <= set(others):
        rest = markers(others[x], others[y], "Other feasible designs", colour=Colour.GREY, size=3)
        traces.insert(0, rest | NO_HOVER)
    return chart(traces, axis_title(x), axis_title(y), height=450)
