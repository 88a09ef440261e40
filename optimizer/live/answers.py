"""The answers to the page's questions, as the data that its scripts draw."""

from typing import Any

from optimizer.files.results.writing import toml_of
from optimizer.inputs.scenario import MOST_OBJECTIVES
from optimizer.live import form
from optimizer.live.difference import sentence
from optimizer.live.enquiry import Changes, is_field
from optimizer.live.solver import Solver
from optimizer.report.common.wording import price_sentences, question
from optimizer.report.optimization import fleet_comparison, payload
from optimizer.report.optimization.page import page as report_page
from optimizer.report.outline.page import page as outline_page
from optimizer.studies.optimization.details import FrontDetails
from optimizer.studies.optimization.fleet_comparison import FleetComparison
from optimizer.studies.optimization.infeasible import Obstacles, Remedy
from optimizer.studies.optimization.record import stated
from optimizer.studies.optimization.wording import figure
from optimizer.studies.outline.study import outline

Answer = dict[str, Any]


def opening(solver: Solver) -> Answer:
    """What stays the same for as long as the page is open."""
    return {
        "sizeClass": solver.given.size_class or "",
        "resultColumns": form.result_columns(),
        "sides": form.SIDES,
        "mostObjectives": MOST_OBJECTIVES,
    }


def front(solver: Solver, changes: Changes, before: Changes | None) -> Answer:
    """All that is needed to draw the front. The `details` follow, once the hand is at rest."""
    earlier = None if before is None else solver.solved(before)
    search = solver.solved(changes)
    scenario = search.scenario
    answer = {
        "name": scenario.name,
        "form": form.groups(search, changes),
        "objectives": scenario.objectives,
    }
    if search.blocked:
        return answer | {"blocked": _blocked(search.obstacles)}
    said = question(scenario)
    if earlier and not earlier.blocked:
        said = sentence(earlier, search, {**(before or {}), **changes})
    drawn = payload.front_data(scenario, search.table, search.chosen)
    return answer | {"sentence": said, "data": drawn, "sizeClass": scenario.size_class}


def details(solver: Solver, changes: Changes) -> Answer:
    result = solver.solved(changes).result
    found = FrontDetails(result)
    return {
        "margins": payload.margins(found),
        "limitSentences": price_sentences(result),
        "built": fleet_comparison.chart_data(FleetComparison(found)),
        "warnings": result.warnings,
    }


def scenario_file(solver: Solver, changes: Changes) -> Answer:
    text = toml_of(stated(solver.solved(changes).scenario))
    return {"text": f"# From `shipopt serve`. Run `shipopt optimize` on this file.\n{text}"}


def report_file(solver: Solver, changes: Changes) -> Answer:
    return {"text": report_page(solver.solved(changes).result)}


def outline_file(solver: Solver, changes: Changes, design: int | None) -> Answer:
    return {"text": outline_page(outline(solver.solved(changes).result, design=design))}


def _blocked(obstacles: Obstacles) -> Answer:
    """A remedy that the form can make is offered as a button, the least change first."""
    offered = [one for one in obstacles.remedies if one.values and all(map(is_field, one.values))]
    return {
        "missed": obstacles.missed,
        "held": obstacles.held,
        "keys": obstacles.keys,
        "offers": [_offer(one) for one in sorted(offered, key=lambda one: one.share)],
        "others": [one.words for one in obstacles.remedies if one not in offered],
    }


def _offer(remedy: Remedy) -> Answer:
    values = remedy.values.items()
    words = (f"{form.label_of(key)} {figure(to, form.unit_of(key), 8)}" for key, to in values)
    return {"words": "; ".join(words), "changes": {key: f"{to:.10g}" for key, to in values}}
