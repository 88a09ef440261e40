"""`shipopt report`: a stored optimization's report, drawn again."""

from pathlib import Path
from typing import Annotated

import typer

from optimizer.cli.options import Xlsx
from optimizer.cli.output import say

EXAMPLE = "shipopt report reports/vlcc-optimize --xlsx"


def command(
    folder: Annotated[
        str, typer.Argument(metavar="DIR", help="A folder that `shipopt optimize` has written.")
    ],
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Folder for the report. By default, the same one."),
    ] = None,
    xlsx: Xlsx = False,
) -> None:
    """Draw the report of an optimization again, from its run.json and pareto.csv."""
    from optimizer.files.writing import write_results
    from optimizer.report.optimization import page, sheets
    from optimizer.studies.optimization import read_results

    result = read_results(folder)
    inputs = result.scenario.files
    contents: dict[str, bytes | str] = {"report.html": page(result)}
    if xlsx:
        from optimizer.files.workbook import workbook_bytes

        contents["pareto.xlsx"] = workbook_bytes(sheets(result))
    target = out or inputs[0].parent
    write_results(target, contents, inputs=inputs)
    say(f"Results: {target / 'report.html'}")
