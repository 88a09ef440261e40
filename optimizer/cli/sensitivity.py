"""`shipopt sensitivity`: what moves the answer."""

from typing import TYPE_CHECKING

from optimizer.cli.options import Csv, Out, Overrides, ScenarioFile, Scheduler, WorkerCount, Xlsx
from optimizer.cli.output import Delivery, progress, show_facts, show_table, show_text
from optimizer.files.tables.read_as import all_tables_are_read

if TYPE_CHECKING:
    from optimizer.studies.sensitivity.run import SensitivityStudy

EXAMPLE = """shipopt sensitivity --workers 2
shipopt sensitivity vlcc_standard --set sensitivity.samples=1024"""

_TABLES = ("sobol", "elasticities", "curves", "contours", "uncertainty", "chances", "fronts")
_MOST_SHOWN = 5


def command(
    scenario: ScenarioFile = "vlcc",
    workers: WorkerCount = 1,
    scheduler: Scheduler = None,
    out: Out = None,
    csv: Csv = False,
    xlsx: Xlsx = False,
    overrides: Overrides = None,
) -> None:
    """Find what moves the fixed or the chosen design, and the front itself."""
    from optimizer.files.toml.loading import load_scenario
    from optimizer.report.sensitivity.page import page
    from optimizer.studies.sensitivity.run import sensitivity

    loaded = load_scenario(scenario, overrides=overrides)
    all_tables_are_read()
    with progress("Studying") as advance:
        result = sensitivity(loaded, workers=workers, scheduler=scheduler, progress=advance)
    tables = {f"{name}.csv": getattr(result, name) for name in (*_TABLES, "choices")}
    tables = {name: table for name, table in tables.items() if len(table)}
    deliver = Delivery("sensitivity", out, csv, xlsx)
    deliver(result, loaded.files, tables, _show, page)


def _show(result: "SensitivityStudy") -> None:
    from optimizer.report.common.text import label, quantity
    from optimizer.report.sensitivity import answer
    from optimizer.studies.sensitivity.as_built import CONTRACT

    for paragraph in (result.scenario.name, *answer.answer(result), " ".join(answer.held(result))):
        show_text(paragraph)
    outputs = answer.outputs_of(result)
    if len(result.choices):
        shown = dict.fromkeys(
            ("choice", "length_pp_m", "beam_m", "draught_m", outputs[0], "breaks")
        )
        table = answer.choices_table(result)
        show_table(table, [name for name in shown if name in table], max_rows=len(table))
    if result.as_built:
        spreads = {
            label(name): answer.spread_sentence(result, name) or "certain" for name in CONTRACT
        }
        show_facts(spreads, title="As built")
    for output in outputs:
        show_table(
            answer.ranked(result, output).head(_MOST_SHOWN),
            ["input", "slope", "elasticity", "first_order", "total_order"],
            title=f"{label(output)}: {quantity(result.design[output], output)}. "
            + answer.spread_sentence(result, output),
        )
