"""`shipopt sweep`: a sample of the design space."""

from contextlib import closing
from typing import TYPE_CHECKING, Annotated

import typer

from optimizer.cli.options import (
    Csv,
    ExtraColumns,
    Out,
    Overrides,
    ScenarioFile,
    Scheduler,
    WorkerCount,
    name_list,
    number_list,
    option,
)
from optimizer.cli.output import complain, emit, progress, results_folder, say, show_facts, warn
from optimizer.files.tables.read_as import all_tables_are_read

if TYPE_CHECKING:
    from optimizer.studies.sweep.plan import SweepPlan
    from optimizer.studies.sweep.run import Sweep

EXAMPLE = """shipopt sweep vlcc --samples 100000 --workers 2 --parquet
shipopt sweep vlcc --grid 21,21,11 --keep mcr_kw,cargo_t"""


def command(
    scenario: ScenarioFile,
    samples: Annotated[
        int | None, option("N", "Points of a Sobol sequence. 10,000 without --grid.")
    ] = None,
    grid: Annotated[
        str | None, option("N,N,...", "Levels of a grid: one number, or one for each range.")
    ] = None,
    seed: Annotated[int | None, option("N", "Replaces search.seed.")] = None,
    columns: ExtraColumns = "",
    keep: Annotated[
        str,
        typer.Option(
            metavar="NAME,NAME,...",
            help="Write only these results, with the variables and the verdicts.",
            show_default=False,
        ),
    ] = "",
    parquet: Annotated[
        bool, typer.Option("--parquet", help="Write sweep.parquet, which is smaller and quicker.")
    ] = False,
    restart: Annotated[
        bool, typer.Option("--restart", help="Discard an unfinished sweep in the folder.")
    ] = False,
    workers: WorkerCount = 1,
    scheduler: Scheduler = None,
    out: Out = None,
    csv: Csv = False,
    overrides: Overrides = None,
) -> None:
    """Sample the design space. An interrupted sweep resumes when it is run again."""
    from optimizer.files.results.csv_text import csv_bytes
    from optimizer.files.toml.loading import load_scenario
    from optimizer.studies.sweep.checkpoint import RESUME
    from optimizer.studies.sweep.plan import SweepPlan
    from optimizer.studies.sweep.run import to_folder
    from optimizer.studies.workers import Workers

    loaded, levels = load_scenario(scenario, overrides=overrides), number_list("--grid", grid)
    all_tables_are_read()
    plan = SweepPlan(
        loaded,
        samples=samples,
        grid=levels,
        seed=seed,
        columns=name_list(columns),
        keep=name_list(keep),
        workers=Workers(workers, scheduler),
    )
    if csv and out is None and not parquet:
        _stream(plan)
        return
    folder = results_folder("sweep", loaded.files, out)
    try:
        with progress("Sweeping") as advance:
            result = to_folder(plan, folder, parquet=parquet, restart=restart, progress=advance)
    except KeyboardInterrupt:
        complain(RESUME)
        raise
    if csv:
        for count, table in enumerate(result.chunks()):
            emit(csv_bytes(table, header=not count, bom=False))
    else:
        _show(result)
    warn(*result.warnings)
    (complain if csv else say)(f"Results: {result.path}")


def _stream(plan: "SweepPlan") -> None:
    from optimizer.studies.sweep.summary import SweepSummary

    whole = SweepSummary()
    with closing(plan.encoded("csv")) as chunks:
        for content, summary in chunks:
            emit(content.partition(b"\n")[2] if whole.rows else content)
            whole += summary
    warn(*plan.warnings(whole))


def _show(result: "Sweep") -> None:
    from optimizer.report.common.text import fact

    scenario, facts = result.scenario, {}
    named = (*scenario.ranges(), *scenario.named_columns())
    for row in result.extremes.to_dict("records"):
        if row["column"] in named:
            least, most = (fact(row["column"], row[end]) for end in ("least", "most"))
            facts[most.label] = f"{least.value} to {most.value} {most.unit}".rstrip()
    title = f"{scenario.name}: {result.feasible_rows:,} of {result.rows:,} designs are feasible"
    show_facts(facts, title=f"{title}, with" if facts else title)
    if result.resumed_rows:
        say(f"Resumed after {result.resumed_rows:,} designs.")
