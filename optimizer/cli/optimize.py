"""`shipopt optimize`."""

from typing import TYPE_CHECKING, Annotated

import typer

from optimizer.cli.options import Csv, Out, Overrides, Xlsx, argument
from optimizer.cli.output import Delivery, progress, say, show_facts, show_table, show_text
from optimizer.files.tables.read_as import all_tables_are_read

if TYPE_CHECKING:
    from optimizer.studies.optimization.result import Optimization

EXAMPLE = """shipopt optimize vlcc --set design.speed_knots=14.5 --out slow
shipopt optimize slow/run.json --out again"""

_RATIOS = ("length_beam", "beam_draught", "block_coefficient")
_PARTICULARS = ("length_pp_m", "beam_m", "draught_m", "depth_m", *_RATIOS, "speed_knots")
_RESULTS = ("deadweight_t", "lightship_t", "ncr_kw", "mcr_kw")


def command(
    scenario: Annotated[
        str,
        argument(
            "SCENARIO", "A scenario file, a bundled name, or the run.json of a run to repeat."
        ),
    ] = "vlcc",
    seed: Annotated[
        int | None, typer.Option("--seed", metavar="N", help="Replaces search.seed.")
    ] = None,
    out: Out = None,
    csv: Csv = False,
    xlsx: Xlsx = False,
    overrides: Overrides = None,
) -> None:
    """Search a scenario for its best designs: the Pareto front, and one chosen from it."""
    from optimizer.report.optimization.page import page, sheets
    from optimizer.studies.optimization import record, run

    loaded = record.read_scenario(scenario, overrides)
    all_tables_are_read()
    with progress("Searching") as advance:
        result = run.optimize(loaded, seed=seed, progress=advance)
    tables = {record.FRONT: result.front, "prices.csv": result.prices}
    tables |= {"slopes.csv": result.slopes} if len(loaded.objectives) == 2 else {}
    tables |= {"engines.csv": result.engines} if loaded.engine.select else {}
    tables |= {"years.csv": result.years}
    deliver = Delivery("optimize", out, csv, xlsx)
    deliver(result, loaded.files, tables, _show, page, files=record.result_files, sheets=sheets)


def _show(result: "Optimization") -> None:
    from optimizer.report.common import wording
    from optimizer.report.common.text import label, number, quantity
    from optimizer.report.optimization.answer import answer

    scenario, front = result.scenario, result.front
    for paragraph in (scenario.name, *answer(result)):
        show_text(paragraph)
    design, design_draught = front.iloc[result.chosen_row], scenario.design.two_draughts
    names = (*_PARTICULARS, *["design_draught_m"] * design_draught, *scenario.ranges(), *_RESULTS)
    facts = {
        label(name): quantity(design[name], name)
        for name in (*names, *scenario.objectives, *scenario.choose)
    }
    band = (number(design[name], 0) for name in ("mcr_low_kw", "mcr_high_kw"))
    facts[label("mcr_kw")] += f" ({' to '.join(band)} by other methods)"
    facts[label("depth_m")] += f" ({wording.depth_reason(design['depth_set_by'])})"
    facts["Series"] = wording.series_label(design["series"])
    show_facts(facts, title=f"Chosen: design {result.chosen}, {wording.why_chosen(result)}")
    if sentences := wording.price_sentences(result)[result.chosen_row]:
        say("\n  ".join(["What limits this design:", *sentences]) + "\n")
    if len(front) > 1:
        pieces = front["segment"].max()
        columns = ("design", *scenario.objectives, "length_pp_m", "beam_m", *scenario.ranges())
        title = f"{len(front)} designs on the front" + f", in {pieces} pieces" * bool(pieces > 1)
        table = front.assign(series=front["series"].map(wording.series_label))
        show_table(table, [*dict.fromkeys(columns), "series"], title=title, max_rows=9)
