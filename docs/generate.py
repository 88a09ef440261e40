"""Writes the reference pages from the code: make docs"""

import json
import re
from collections.abc import Iterable, Iterator
from importlib import import_module
from inspect import cleandoc, getdoc
from pathlib import Path
from typing import Any

import typer
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from docs.evidence import PAGES, with_figures
from docs.markdown import markdown_table
from optimizer.cli.app import app
from optimizer.design.catalogue import GROUPS
from optimizer.design.catalogue.verdicts import VERDICTS
from optimizer.design.stages import RANGES
from optimizer.inputs.base import NumberTable
from optimizer.inputs.kinds import KINDS, Kind
from optimizer.inputs.shapes import Shape, fields_of, in_words, shapes_of
from optimizer.inputs.usual_names import USUAL_NAMES
from optimizer.quantities import Column, Quantity
from optimizer.report.common.catalogue import TABLES
from optimizer.studies.optimization.run import optimize
from optimizer.studies.templates.schema import default_of, summary
from optimizer.units import unit_of
from optimizer.validity import Range

FOLDER = Path(__file__).parent
_MOST_REPEATED = 30
NOTICE = "<!-- Written by docs/generate.py from the code. Change the code, not this page. -->"


def pages() -> dict[str, str]:
    """The text of each page, by its file name."""
    blocks = {
        "inputs.md": inputs(),
        "columns.md": columns(),
        "commands.md": commands(),
        "ranges.md": ranges(),
    }
    return {
        name: "\n\n".join([NOTICE, *filter(None, parts)]) + "\n" for name, parts in blocks.items()
    }


def inputs() -> Iterator[str]:
    yield "# Inputs"
    yield (
        "Every key of every kind of input file. A key ends with its unit. Its allowed values are\n"
        "bounds of sense, which catch a slip of unit; [ranges.md](ranges.md) gives the narrower\n"
        "ranges in which the methods hold. [files.md](files.md) says how files may be typed."
    )
    yield markdown_table(
        ["File", "Read by"],
        (
            [f"[{_title(kind)}](#{_anchor(_title(kind))})", ", ".join(kind.commands)]
            for kind in KINDS
        ),
    )
    reference = _Reference()
    for kind in KINDS:
        yield f"## {_title(kind)}"
        yield from reference.describe(kind.model, "", kind)


class _Reference:
    """Describes each table once. A later use of it links to the first."""

    def __init__(self) -> None:
        self._anchors: dict[type[BaseModel], str] = {
            kind.model: _anchor(_title(kind)) for kind in KINDS
        }

    def describe(self, model: type[BaseModel], prefix: str, kind: Kind) -> Iterator[str]:
        fields, rows, below = fields_of(model), [], []
        for key, shape in shapes_of(model).items():
            takes = _takes(shape)
            if inner := _table_in(shape):
                path = f"{prefix}{key}{'.NAME' if shape.values else ''}"
                if inner not in self._anchors:
                    brackets = f"[[{path}]]" if shape.item(0).models else f"[{path}]"
                    heading = f"`{brackets}` of a {kind.noun}"
                    self._anchors[inner] = _anchor(heading)
                    below.append((heading, inner, f"{path}."))
                takes = f"[{takes}](#{self._anchors[inner]})"
            meaning = fields[key].description or (summary(inner) if inner else "")
            rows.append([f"`{key}`", takes, _allowed(key, shape), _default(fields[key]), meaning])
        yield getdoc(model) or ""
        if issubclass(model, NumberTable):
            yield "In a CSV or .xlsx file, each key heads a column."
        yield markdown_table(["Key", "Takes", "Allowed", "Default", "Meaning"], rows)
        for heading, inner, path in below:
            yield f"### {heading}"
            yield from self.describe(inner, path, kind)


def _title(kind: Kind) -> str:
    return kind.noun[0].upper() + kind.noun[1:]


def _table_in(shape: Shape) -> type[BaseModel] | None:
    parts = (shape, shape.item(0), shape.values or shape)
    return next((model for part in parts for model in part.models), None)


def _takes(shape: Shape) -> str:
    words = re.sub(r" \{.*?\}", "", in_words(shape))
    if shape.values:
        keys = "result columns" if shape.columns else "keys"
        words = f"a table of {keys}, each with {_takes(shape.values)}"
    return re.sub(r'"[^"]+"', r"`\g<0>`", words)


def _allowed(key: str, shape: Shape) -> str:
    allowed = shape.allowed or shape.item(0).allowed
    if allowed is None:
        return unit_of(key) if shape.numeric else ""
    return f"{allowed.low:,.10g} to {allowed.high:,.10g} {unit_of(key)}".strip()


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    value = default_of(field)
    return "" if value in (None, "", [], {}) else f"`{_toml(value)}`"


def _toml(value: object) -> str:
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{key} = {_toml(entry)}' for key, entry in value.items())} }}"
    return f"{value:.10g}" if isinstance(value, float) else json.dumps(value)


def columns() -> Iterator[str]:
    yield "# Columns"
    yield (
        "The columns of the tables that commands write. A name ends with its unit: `_kn` is\n"
        "kilonewtons, and speed is `_knots`. Any number of a design can be an objective or a limit."
    )
    yield " · ".join(f"[{name}](#{_anchor(name)})" for name in TABLES)
    designs, *others = TABLES
    yield f"## {designs}"
    for title, group in (*GROUPS.items(), ("Verdicts", VERDICTS)):
        yield f"### {title}"
        yield _quantities(group)
    for name in others:
        yield f"## {name}"
        own = [quantity for quantity in TABLES[name] if quantity not in TABLES[designs]]
        if len(TABLES[name]) - len(own) > _MOST_REPEATED:
            yield f"The columns of [{designs}](#{_anchor(designs)}), and these."
            yield _quantities(own)
        else:
            yield _quantities(TABLES[name])
    yield "## Usual headings"
    yield "In a table that you give, these stand for a column. Case matters only in d, D and w."
    yield markdown_table(
        ["Column", "Headings"],
        ([f"`{name}`", ", ".join(usual)] for name, usual in USUAL_NAMES.items()),
    )


def _span(span: Range) -> str:
    return "as the table" if span.low is None and span.high is None else span.span


def _quantities(quantities: Iterable[Quantity]) -> str:
    rows = ([f"`{one.name}`", one.label, one.unit, _meaning(one)] for one in quantities)
    return markdown_table(["Column", "Label", "Unit", "Meaning"], rows)


def _meaning(quantity: Quantity) -> str:
    notes = [quantity.meaning]
    if isinstance(quantity, Column):
        notes += [f"Needs `[{quantity.needs}]`."] * bool(quantity.needs)
        notes += ["Computed only where it is named."] * quantity.on_request
    return " ".join(notes).strip()


def ranges() -> Iterator[str]:
    yield "# Ranges"
    yield (
        "Where each method holds. A design outside a range is computed, and the range is named in\n"
        "its `warnings`. `validity.enforce` makes limits of any of them. Holtrop's and\n"
        "Kristensen's ratios are on the waterline length."
    )
    yield markdown_table(
        ["Range", "Holds", "Outside it"],
        (
            [
                f"`{one.name}`",
                _span(one),
                one.meaning,
            ]
            for one in dict.fromkeys(RANGES)
        ),
    )


def commands() -> Iterator[str]:
    group: Any = typer.main.get_command(app)
    yield "# Commands"
    yield markdown_table(
        ["Command", "Does"],
        ([f"[{name}](#{name})", one.short_help] for name, one in group.commands.items()),
    )
    yield (
        "`shipopt --version` prints the version, and `shipopt COMMAND --help` what stands below.\n"
        "An input is a file's path, or the name of a bundled file (`shipopt init --list`).\n"
        "[files.md](files.md#results) says where results go, and lists the exit statuses."
    )
    for name, command in group.commands.items():
        usage = command.collect_usage_pieces(typer.Context(command))
        yield f"## {name}"
        yield f"    shipopt {name} {re.sub('[{}]', '', ' '.join(usage))}"
        yield cleandoc(command.help).replace("\b\n", "")
        yield markdown_table(["Argument", "Default", "Meaning"], map(_parameter, command.params))
        yield f"```sh\n{import_module(f'optimizer.cli.{name}').EXAMPLE.strip()}\n```"


def _parameter(parameter: Any) -> list[str]:
    value = (parameter.metavar or parameter.name).upper()
    if parameter.param_type_name == "option":
        flags = " / ".join([*parameter.opts, *parameter.secondary_opts])
        value = flags if parameter.is_flag else f"{flags} {value}"
    default = parameter.default
    shown = "" if default is None or default is False else f"`{getattr(default, 'value', default)}`"
    return [f"`{value}`", "required" if parameter.required else shown, parameter.help or ""]


def _anchor(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


if __name__ == "__main__":
    vlcc = optimize("vlcc_exercise")
    marked = {page: with_figures((FOLDER / page).read_text("utf-8"), vlcc) for page in PAGES}
    for page, text in (pages() | marked).items():
        (FOLDER / page).write_text(text, encoding="utf-8", newline="\n")
