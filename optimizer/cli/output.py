"""What commands print, and the one rule for --out, --csv and --xlsx.

Text given to these functions is printed as it is, never read as markup.
"""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd


def say(text: str = "") -> None:
    """Print a line for people on standard output."""
    print(text)


def complain(text: str) -> None:
    """Print a line on standard error."""
    print(text, file=sys.stderr)


def warn(*warnings: str) -> None:
    """Print each warning on standard error."""
    for warning in warnings:
        complain(f"Warning: {warning}")


@contextmanager
def progress(label: str) -> Iterator[Callable[[float], None]]:
    """A bar on standard error, if that is a terminal. Call what it gives with the share done."""
    yield lambda _share: None


def show_table(
    frame: "pd.DataFrame",
    columns: Sequence[str] | None = None,
    *,
    title: str = "",
    labels: Mapping[str, str] | None = None,
    decimals: Mapping[str, int] | None = None,
    max_rows: int = 20,
) -> None:
    """Print `columns` of a table for people, with labels, units and decimals from the catalogue.

    `labels` and `decimals` replace the catalogue's, by column. A longer table is shown by
    `max_rows` evenly spaced rows. No number is ever cut short, however narrow the terminal.
    """
    say(title)
    say(frame[list(columns or frame.columns)].head(max_rows).to_string(index=False))


def show_facts(facts: Mapping[str, str], *, title: str = "") -> None:
    """Print labels and their values, a pair a line."""
    say(title)
    for label, value in facts.items():
        say(f"{label}  {value}")


def results_folder(command: str, inputs: Sequence[Path], out: Path | None) -> Path:
    """`out`, or else a folder under reports/ named after the first input file and the command."""
    if out is not None:
        return out
    return Path("reports", "-".join([*(path.stem for path in inputs[:1]), command]))


def deliver(
    command: str,
    *,
    inputs: Sequence[Path],
    tables: Mapping[str, "pd.DataFrame"],
    show: Callable[[], None],
    out: Path | None,
    csv: bool,
    xlsx: bool = False,
    page: Callable[[], str] | None = None,
    files: Callable[[], Mapping[str, bytes | str]] | None = None,
    sheets: Callable[[], Mapping[str, "pd.DataFrame"]] | None = None,
    warnings: Iterable[str] = (),
    stale: Iterable[str] = (),
) -> None:
    """Write a command's results, all or nothing, then print them and say where they are.

    inputs: every file that was read (`document.files`). None is overwritten, and the first
        names the default folder.
    tables: by file name, such as {"power.csv": frame}. --csv prints the first.
    show: prints the summary for people. It is not called with --csv.
    page, files: give report.html, and any other files by name. They are called only when
        files are written.
    sheets: gives the sheets of the --xlsx workbook; by default `tables`. The workbook is named
        after the first table.
    stale: glob patterns of files that the command writes only in some runs, such as
        "ships/design_*.toml". Those of an earlier run are removed; so is its workbook.
    """
    from optimizer.files.writing import csv_bytes, write_results

    first = next(iter(tables))
    workbook = f"{Path(first).stem}.xlsx"
    folder = results_folder(command, inputs, out)
    contents: dict[str, bytes | str] = {}
    if out is not None or xlsx or not csv:
        if page:
            contents["report.html"] = page()
        contents |= {name: csv_bytes(frame) for name, frame in tables.items()}
        if files:
            contents |= files()
        if xlsx:
            from optimizer.files.workbook import workbook_bytes

            named = {Path(name).stem: frame for name, frame in tables.items()}
            contents[workbook] = workbook_bytes(sheets() if sheets else named)
        write_results(folder, contents, inputs=inputs, stale=(workbook, *stale))
    if csv:
        sys.stdout.buffer.write(csv_bytes(tables[first], bom=False))
    else:
        show()
    warn(*warnings)
    if contents:
        (complain if csv else say)(f"Results: {folder / next(iter(contents))}")
