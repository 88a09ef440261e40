"""The page and the workbook of an optimization."""

from typing import Any

import pandas as pd
from plotly.graph_objects import Figure

from optimizer.design.built_ships import SOURCE
from optimizer.inputs.keys import short_key, with_numbers
from optimizer.inputs.scenario import Scenario
from optimizer.report.common.cautions import cautions
from optimizer.report.common.frame import render
from optimizer.report.common.tables import inputs_of
from optimizer.report.common.text import Fact
from optimizer.report.common.wording import price_sentences, question, why_chosen
from optimizer.report.manoeuvre.page import DECIMALS, LABELS
from optimizer.report.optimization import (
    answer,
    carbon,
    design_space,
    fleet_comparison,
    reliability,
    slopes,
    summary,
    trends,
)
from optimizer.report.optimization.front import front_chart
from optimizer.report.optimization.payload import payload
from optimizer.report.optimization.selection import showing
from optimizer.report.power import engine, seaway
from optimizer.studies.manoeuvre.verdicts import EVIDENCE
from optimizer.studies.optimization.details import FrontDetails
from optimizer.studies.optimization.fleet_comparison import FleetComparison
from optimizer.studies.optimization.result import Optimization

_AGAINST_LENGTH_BEAM = ("beam_draught", "block_coefficient")


def charts(result: Optimization) -> dict[str, Figure]:
    """The figures by name, the front first. A slope goes by its column, as in "mcr_kw_slope"."""
    found = {
        "front": front_chart(result),
        **{f"{name}_slope": figure for name, (figure, _) in slopes.slope_charts(result).items()},
        **trends.dimension_charts(result),
        "limits": trends.binding_chart(result),
        **{f"series_{r}": design_space.series_chart(result, r) for r in _AGAINST_LENGTH_BEAM},
        "parallel": design_space.parallel_coordinates(result),
        "convergence": reliability.convergence_chart(result),
        **carbon.charts(result),
    }
    if result.scenario.engine.select and result.in_service:
        found |= engine.charts(result.in_service)
    if "seaway_margin_pct" in result.front and result.in_service:
        found |= seaway.charts(result.in_service)
    return {name: showing(figure, result.chosen) for name, figure in found.items() if figure}


def headline(result: Optimization) -> list[Fact]:
    return summary.headline(result, {})


def page(result: Optimization) -> str:
    details, limit_sentences = FrontDetails(result), price_sentences(result)
    among = FleetComparison(details)
    uncertainty = fleet_comparison.uncertainty(among)
    return render(
        "optimization/page.html",
        title=result.scenario.name,
        kind="Concept design",
        styles=["optimization/page.css"],
        scripts=["optimization/scripts/main.js"],
        result=result,
        filled=_as_searched(details.model.filled),
        answer=answer,
        engine=engine,
        seaway=seaway,
        carbon=carbon,
        question=question(result.scenario),
        why=why_chosen(result),
        headline=summary.headline(result, uncertainty),
        particulars=summary.particulars(result),
        limit_sentences=limit_sentences[result.chosen_row],
        cautions=cautions(details, among),
        data=payload(details, limit_sentences) | {"built": fleet_comparison.chart_data(among)},
        nearest=fleet_comparison.nearest_ships(among),
        uncertainty=uncertainty,
        usual_rating=fleet_comparison.usual_rating(),
        fleet_source=SOURCE,
        trends=trends.dimension_charts(result).values(),
        binding=trends.binding_chart(result),
        slopes=slopes.slope_charts(result),
        jumps=slopes.jumps(result),
        series={ratio: design_space.series_chart(result, ratio) for ratio in _AGAINST_LENGTH_BEAM},
        parallel=design_space.parallel_coordinates(result),
        imo=details.imo,
        imo_evidence=EVIDENCE,
        imo_format={"labels": LABELS, "decimals": DECIMALS},
        methods=reliability.methods(details.model.filled, result.history),
        choices=reliability.choices(result),
        choices_sentence=reliability.choices_sentence(result),
        spread=reliability.mcr_by_method(result),
        ranges=reliability.range_table(details),
        factors=reliability.calibration_factors(details),
        convergence=reliability.convergence_chart(result),
    )


def _as_searched(scenario: Scenario) -> Scenario:
    """The scenario with each range of `search.variables` in place of the number it replaces."""
    spans: Any = scenario.fixed() | scenario.ranges()
    keys = map(short_key, scenario.search.variables)
    return with_numbers(scenario, {key: spans[key] for key in keys})


def sheets(result: Optimization) -> dict[str, pd.DataFrame]:
    """The sheets of the workbook."""
    inputs = [
        (f"{table}.{entry.key}".lstrip("."), entry.value, entry.unit, entry.given)
        for table, entries in inputs_of(_as_searched(result.scenario)).items()
        for entry in entries
    ]
    return {
        "pareto": result.front,
        "prices": result.prices,
        **({"slopes": result.slopes} if len(result.slopes) else {}),
        **({"engines": result.engines} if result.scenario.engine.select else {}),
        "years": result.years,
        "inputs": pd.DataFrame(inputs, columns=["key", "setting", "in", "given"]),
    }
