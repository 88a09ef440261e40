"""What commands print, and the one rule for --out, --csv and --xlsx.

Text given to these functions is printed as it is, never read as markup.
"""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Protocol, TextIO, TypeVar

from optimizer.cli.console import printable, terminal_width, wrapped
from optimizer.files.tables.read_as import all_tables_are_read

if TYPE_CHECKING:
    import pandas as pd

    from optimizer.files.results.csv_text import Chunks


class _Result(Protocol):
    @property
    def warnings(self) -> Iterable[str]: ...


_MOST_ROWS = 20
R = TypeVar("R", bound=_Result)


def say(text: str = "") -> None:
    """Print a line for people on standard output."""
    _print(text, sys.stdout)


def complain(text: str) -> None:
    """Print a line on standard error."""
    _print(text, sys.stderr)


def _print(text: str, stream: TextIO | None) -> None:
    if stream is None:
        return
    lines = printable(text, stream.encoding).split("\n")
    if stream.isatty():
        width = terminal_width()
        lines = [
            part
            for line in lines
            for part in (wrapped(line, width, "  ") if len(line) > width else [line])
        ]
    print("\n".join(lines).replace("\N{NO-BREAK SPACE}", " "), file=stream, flush=True)


def emit(data: bytes) -> None:
    """Write `data` to standard output as it is, whatever the console's encoding."""
    if sys.stdout is not None:
        sys.stdout.flush()
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()


def warn(*warnings: str) -> None:
    """Print each warning on standard error."""
    for warning in warnings:
        complain(f"Warning: {warning}")


@contextmanager
def progress(label: str) -> Iterator[Callable[[float], None]]:
    """A bar on standard error, if that is a terminal. Call what it gives with the share done."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield lambda _share: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    with Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    ) as bar:
        task = bar.add_task(printable(label, sys.stderr.encoding), total=1.0)
        yield lambda share: bar.update(task, completed=share)


def evenly_spaced(rows: int, most: int = _MOST_ROWS) -> list[int]:
    count = min(rows, most)
    return [round(at * (rows - 1) / max(count - 1, 1)) for at in range(count)]


def show_table(
    frame: "pd.DataFrame",
    columns: Sequence[str] | None = None,
    *,
    title: str = "",
    labels: Mapping[str, str] | None = None,
    decimals: Mapping[str, int] | None = None,
    max_rows: int = _MOST_ROWS,
    of: int = 0,
) -> None:
    """Print `columns` of a table for people, with labels, units and decimals from the catalogue.

    `labels` and `decimals` replace the catalogue's, by column. A longer table is shown by
    `max_rows` evenly spaced rows; `of` is its length if it was thinned already. No number is ever
    cut short, however narrow the terminal.
    """
    from optimizer.cli.layout import table_lines
    from optimizer.report.common.tables import table_of

    rows, total = frame.iloc[evenly_spaced(len(frame), max_rows)], of or len(frame)
    table = table_of(rows, columns, labels=labels, decimals=decimals)
    note = [f"{len(rows)} of {total:,} rows, evenly spaced."] if len(rows) < total else []
    _show(title, [*table_lines(table, terminal_width()), *note])


def show_facts(facts: Mapping[str, str], *, title: str = "") -> None:
    """Print labels and their values, one pair on each line."""
    from optimizer.cli.layout import fact_lines

    _show(title, fact_lines(facts, terminal_width()))


def show_text(paragraph: str) -> None:
    """Print a paragraph, and an empty line."""
    say(f"{paragraph}\n")


def _show(title: str, lines: list[str]) -> None:
    say("\n".join([*(wrapped(title, terminal_width()) if title else []), *lines, ""]))


def results_folder(command: str, inputs: Sequence[Path], out: Path | None) -> Path:
    """`out`, or else a folder under reports/ named after the first input file and the command."""
    of_a_run = command in ("outline", "compare")
    names = (
        path.resolve().parent.name if of_a_run and path.name == "run.json" else path.stem
        for path in inputs[:1]
    )
    return out or Path("reports", "-".join([*names, command]))


@dataclass(frozen=True)
class Delivery:
    """A command's name, under which a folder's record lists its files, and its output options."""

    command: str
    out: Path | None
    csv: bool
    xlsx: bool

    def __call__(
        self,
        result: R,
        inputs: Sequence[Path],
        tables: Mapping[str, "pd.DataFrame | Chunks"],
        show: Callable[[R], None],
        page: Callable[[R], str] | None = None,
        *,
        files: Callable[[R], Mapping[str, bytes | str]] | None = None,
        sheets: Callable[[R], Mapping[str, "pd.DataFrame"]] | None = None,
    ) -> None:
        """Write the result, all or nothing, then print it and say where it is.

        No file of `inputs` is overwritten, and the first names the default folder. `tables` go by
        file name: --csv prints the first in place of `show`. `page` gives report.html, `files`
        any others by name, and `sheets` those of the workbook, which are `tables` by default.
        A table that comes in chunks has no sheet.
        """
        from optimizer.files.bundled import is_bundled
        from optimizer.files.results.csv_text import csv_chunks, write_chunks
        from optimizer.files.results.writing import write_results

        all_tables_are_read()
        first, folder = next(iter(tables)), results_folder(self.command, inputs, self.out)
        chunks = {name: _in_chunks(table) for name, table in tables.items()}
        contents: dict[str, bytes | str | Callable[[Path], object]] = {}
        if self.out is not None or self.xlsx or not self.csv:
            contents |= {"report.html": page(result)} if page else {}
            contents |= {name: partial(write_chunks, chunks=each) for name, each in chunks.items()}
            contents |= files(result) if files else {}
            if self.xlsx:
                from optimizer.report.common.workbook import workbook_bytes

                named = {Path(name).stem: t for name, t in tables.items() if not callable(t)}
                book = sheets(result) if sheets else named
                # It is made as it is written, since its sheets pass through temporary files.
                contents[f"{Path(first).stem}.xlsx"] = lambda to: to.write_bytes(
                    workbook_bytes(book)
                )
            warn(*write_results(folder, contents, command=self.command, inputs=inputs))
        if self.csv:
            for text in csv_chunks(chunks[first]):
                emit(text)
        else:
            show(result)
        warn(*result.warnings)
        if not self.csv and inputs and is_bundled(inputs[0]):
            name = inputs[0].stem
            say(f"This is the bundled {name}. For a copy to edit: shipopt init {name}")
        if contents:
            (complain if self.csv else say)(f"Results: {folder / next(iter(contents))}")


def _in_chunks(table: "pd.DataFrame | Chunks") -> "Chunks":
    return table if callable(table) else lambda: [table]
