"""The options that commands share.

A command declares them as
`out: Out = None, csv: Csv = False, xlsx: Xlsx = False, overrides: Overrides = None`.
"""

from pathlib import Path
from typing import Annotated

import typer

Out = Annotated[
    Path | None,
    typer.Option(
        "--out", metavar="DIR", help="Folder for the results. By default, one under reports/."
    ),
]
Csv = Annotated[
    bool,
    typer.Option(
        "--csv", help="Print the main table as CSV and nothing else. Writes no file without --out."
    ),
]
Xlsx = Annotated[bool, typer.Option("--xlsx", help="Also write the tables as an Excel workbook.")]
Overrides = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="KEY=VALUE",
        help="Replace a key of the input file, as in --set margins.sea_pct=20. May be repeated.",
    ),
]
