"""The options that commands share, and the reading of those that hold a list."""

import re
from pathlib import Path
from typing import Annotated

import typer

from optimizer.errors import InputError
from optimizer.files.results.staging import check_folder
from optimizer.inputs.spellings import plain


def option(metavar: str, meaning: str) -> object:
    return typer.Option(metavar=metavar, help=meaning)


def argument(metavar: str, meaning: str) -> object:
    return typer.Argument(metavar=metavar, help=meaning)


def _checked_folder(folder: Path | None) -> Path | None:
    """A folder that cannot take results is refused before the work, not after it."""
    if folder is not None:
        check_folder(folder)
    return folder


Out = Annotated[
    Path | None,
    typer.Option(
        "--out",
        metavar="DIR",
        callback=_checked_folder,
        help="Folder for the results. By default, one under reports/.",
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
ReadOption = Annotated[
    list[str] | None,
    typer.Option(
        "--read",
        metavar="HEADING=KEY",
        help='Read a table\'s column as this key, as in --read "Breite=beam_m". An empty KEY '
        "leaves it unread. May be repeated.",
    ),
]
WorkerCount = Annotated[
    int, typer.Option("--workers", metavar="N", help="Processes to share the work among.")
]
Scheduler = Annotated[
    str | None,
    typer.Option(
        "--scheduler", metavar="ADDRESS", help="A Dask scheduler whose workers do the work."
    ),
]
ExtraColumns = Annotated[
    str,
    typer.Option(
        "--columns",
        metavar="NAME,NAME,...",
        help="Columns that are computed only on request, such as those of a simulated turn.",
        show_default=False,
    ),
]
ScenarioFile = Annotated[str, argument("SCENARIO", "A scenario file, or a bundled name.")]
ShipFile = Annotated[str, argument("SHIP", "A ship file, or a bundled name.")]


def number_list(option: str, text: str | None) -> list[float] | None:
    """The numbers of `text`, separated by commas, semicolons or spaces; None for no text."""
    if text is None:
        return None
    numbers = []
    for part in re.split(r"\s*[,;]\s*|\s+", plain(text).strip("[],; ")):
        try:
            numbers.append(float(part))
        except ValueError:
            found = f"{part[:40]!r} is not a number" if part else "a number is missing"
            raise InputError(f"{option}: {found}. Write a list such as 1.5,2,2.5.") from None
    return numbers


def name_list(text: str) -> list[str]:
    """The names in `text`, separated by commas or spaces."""
    return text.lower().replace(",", " ").split()
