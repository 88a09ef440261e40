"""The `shipopt` command: its subcommands, and how errors become exit statuses."""

import atexit
import gc
import io
import os
import sys
from importlib import import_module
from inspect import getdoc
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from optimizer.cli.output import complain
from optimizer.cli.reading import reading_tables
from optimizer.errors import InfeasibleError, ShipoptError

COMMANDS = (
    "optimize",
    "serve",
    "evaluate",
    "sensitivity",
    "sweep",
    "compare",
    "outline",
    "power",
    "lines",
    "waves",
    "manoeuvre",
    "extrapolate",
    "validate",
    "report",
    "init",
    "schema",
)
_READ_NO_TABLE = ("validate", "report", "init", "schema")
FAILED, BAD_INPUT, INFEASIBLE, INTERRUPTED = 1, 2, 3, 130


class _Commands(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except ShipoptError as error:
            complain(str(error))
            infeasible = isinstance(error, InfeasibleError)
            raise typer.Exit(INFEASIBLE if infeasible else BAD_INPUT) from None
        except KeyboardInterrupt:
            complain("Interrupted.")
            raise typer.Exit(INTERRUPTED) from None
        except MemoryError:
            complain("Out of memory. Ask for fewer designs at a time.")
            raise typer.Exit(FAILED) from None
        except OSError as error:
            if not isinstance(error, BrokenPipeError):
                place = f"{error.filename}: " if error.filename else ""
                complain(f"{place}{error.strerror or error}.")
            _discard_output()
            raise typer.Exit(FAILED) from None


def _discard_output() -> None:
    """Python would try again at exit to write what a closed pipe or a full disk has refused."""
    if sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


app = typer.Typer(
    cls=_Commands,
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="Start with: shipopt optimize",
)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        typer.echo(f"shipopt {version('shipopt')}")
        raise typer.Exit


@app.callback()
def _root(
    _version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Show the version and exit."
        ),
    ] = False,
) -> None:
    """Concept design of tankers and other full ships."""


for _name in COMMANDS:
    _module = import_module(f"optimizer.cli.{_name}")
    # A paragraph that opens with \b is not rewrapped.
    _example = "\n".join(f"  {line}" for line in _module.EXAMPLE.splitlines())
    # Given outright, the summary is wrapped in the list of commands, not cut short.
    _summary = " ".join((getdoc(_module.command) or "").partition("\n\n")[0].split())
    _command = _module.command if _name in _READ_NO_TABLE else reading_tables(_module.command)
    app.command(_name, short_help=_summary, epilog=f"\b\nExample:\n{_example}")(_command)


def main() -> None:
    # Imports make many objects and no garbage, so frequent collections, and the last at exit,
    # would only cost time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    app(prog_name="shipopt")
