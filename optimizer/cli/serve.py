"""`shipopt serve`: the live page."""

from typing import Annotated

import typer

from optimizer.cli.options import Overrides, argument
from optimizer.files.tables.read_as import all_tables_are_read

EXAMPLE = """shipopt serve
shipopt serve aframax.toml --port 8400 --no-browser"""


def command(
    scenario: Annotated[
        str, argument("SCENARIO", "A scenario file, a bundled name or a results folder.")
    ] = "vlcc",
    port: Annotated[
        int | None, typer.Option("--port", metavar="N", help="By default, a free one.")
    ] = None,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address, and open no browser.")
    ] = False,
    overrides: Overrides = None,
) -> None:
    """A page in your browser on which you drag a limit and see the front answer."""
    from optimizer.live.server import serve
    from optimizer.studies.optimization.record import read_scenario

    loaded = read_scenario(scenario, overrides)
    all_tables_are_read()
    serve(loaded, port=port or 0, browser=not no_browser)
