"""`shipopt init`: a bundled file to edit."""

from itertools import groupby
from pathlib import Path
from typing import Annotated

import typer

from optimizer.cli.output import say, show_facts

EXAMPLE = "shipopt init\nshipopt init --list\nshipopt init ust_atlantic --out my_ship.toml"


def command(
    name: Annotated[str, typer.Argument(metavar="NAME", help="A bundled file's name.")] = "vlcc",
    out: Annotated[
        Path | None,
        typer.Option(
            "--out",
            metavar="PATH",
            help="A folder, or a name for the copy. By default, the current folder.",
        ),
    ] = None,
    listing: Annotated[
        bool, typer.Option("--list", help="Show the bundled files, and copy none.")
    ] = False,
) -> None:
    """Copy a bundled file to edit, with the files that it names.

    No file is overwritten.
    """
    from optimizer.files.examples import copy_example, example_named, examples

    if listing:
        for kind, group in groupby(examples(), lambda example: example.kind):
            titles = {one.path.stem: one.title for one in group}
            if kind:
                show_facts(titles, title=f"For {', '.join(kind.commands)} ({kind.noun}):")
            else:
                show_facts({"Tables:": ", ".join(titles)})
        return
    example = example_named(name)
    copies = copy_example(example, out or Path())
    say(f"Wrote {', '.join(map(str, copies))}.")
    if example.kind:
        path = f'"{copies[0]}"' if " " in str(copies[0]) else copies[0]
        say(f"Edit it, then run: shipopt {example.kind.commands[0]} {path}")
