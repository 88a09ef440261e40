"""The chosen ship's CII and carbon costs over her life."""

import pandas as pd
from plotly.graph_objects import Figure

from optimizer.report.common.charts import (
    FROM_ZERO,
    Colour,
    Properties,
    chart,
    faint,
    line,
    reference_line,
    stacked_areas,
)
from optimizer.report.common.text import axis_title, label
from optimizer.rules import energy
from optimizer.ship_types import SHIP_TYPES
from optimizer.studies.optimization.result import Optimization

_BANDS = (Colour.GREEN, Colour.SKY, Colour.GREY, Colour.ORANGE)
_COSTS = ("ets_cost_usd_year", "fueleu_cost_usd_year")
_YEARS = {"type": "linear", "tickformat": "d", "separatethousands": False}


def sentence(result: Optimization) -> str:
    rated = result.years.dropna(subset="required_cii")
    if rated.empty:
        return "The CII does not apply to her."
    poor = rated.loc[rated["cii_rating"].isin(("D", "E")), "year"]
    told = (
        "Her CII is rated C or better all her life"
        if poor.empty
        else f"Her CII is rated D or worse from {poor.iloc[0]}"
    )
    rises = rated["cii"].iloc[-1] > rated["cii"].iloc[0]
    deduction = " Her CII rises, as less of her fuel for discharge is deducted each year." * int(
        rises
    )
    return (
        f"{told}, if she keeps to the same voyages, speeds and fuel. No line is set after "
        f"{energy.CII_YEARS[1]}: it is assumed to fall by {result.scenario.rules.cii_later_pct:g} "
        f"% of the reference line a year.{deduction}"
    )


def charts(result: Optimization) -> dict[str, Figure]:
    years, found = result.years, {}
    if years["required_cii"].notna().any():
        found["cii"] = _cii_chart(result, years.dropna(subset="required_cii"))
    if result.scenario.carbon is not None:
        areas = stacked_areas(years["year"], {label(name): years[name] / 1e6 for name in _COSTS})
        found["carbon"] = chart(areas, "Year", "Million USD a year", xaxis=_YEARS, yaxis=FROM_ZERO)
    return found


def _cii_chart(result: Optimization, years: pd.DataFrame) -> Figure:
    year, last = years["year"], energy.CII_YEARS[1]
    bounds = SHIP_TYPES[result.scenario.ship_type].lines.cii_boundaries
    traces = [
        line(year, bound * years["required_cii"], letter, colour=colour, width=0.5)
        | {"fill": "tonexty", "fillcolor": faint(colour, 0.3)}
        for letter, bound, colour in zip(energy.CII_RATINGS, bounds, _BANDS, strict=False)
    ]
    traces.append(line(year, years["cii"], "This ship", colour=Colour.INK))
    assumed = [reference_line(x=last, label="Assumed from here")] if last in set(year) else []
    layout: Properties = {"xaxis": _YEARS, "yaxis": FROM_ZERO, "legend": {"traceorder": "normal"}}
    return chart(traces, "Year", axis_title("cii"), shapes=assumed, **layout)
