"""The frame that every report shares: one HTML file that needs no network.

A report's folder has a function that makes charts and facts, and a template that places them::

    def page(result: Power) -> str:
        curve = chart([line(speeds, powers, "Brake power")], "Speed (knots)", "Power (kW)")
        return render("power/page.html", title=name, kind="Resistance and power", curve=curve)

    {% extends "common/base.html" %}
    {% import "common/macros.html" as ui %}
    {% block lead %}The answer, in a sentence.{% endblock %}
    {% block content %}
      {% call ui.section("Speed and power", "What the reader should look for.") %}
        <div class="columns">{{ ui.chart(curve, "Brake power", "A caption.") }} ...</div>
      {% endcall %}
    {% endblock %}

macros.html describes the macros. The filters are `number(decimals)`, `quantity(name)` and
`label`. Templates escape all text. The classes `columns` and `columns three` set blocks side by
side where there is room, and `note` is small print. Templates, style sheets and scripts are named
by their paths under report/, and one script imports another as "shipopt/common/charts.js".
"""

import re
from base64 import b64encode
from collections.abc import Iterable, Sequence
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup
from plotly.graph_objects import Figure
from plotly.offline import get_plotlyjs
from pydantic import ConfigDict, TypeAdapter

from optimizer.report.common import tables, text
from optimizer.report.common.charts import THEME

_FOLDERS = Path(__file__).parents[1:3]
"""A path is under report/, or else under the package, as those of the live page are."""
_JSON: TypeAdapter[Any] = TypeAdapter(Any, config=ConfigDict(ser_json_inf_nan="null"))
"""pydantic writes the numbers of a front several times faster than the json module does."""
_IMPORT = re.compile(r'"shipopt/([\w/-]+\.js)"')


def render(
    template: str,
    *,
    title: str,
    kind: str,
    styles: Sequence[str] = (),
    scripts: Sequence[str] = (),
    connects: bool = False,
    **context: object,
) -> str:
    """The whole page. `title` names the ship or scenario, and `kind` the sort of report.

    A page that `connects` may ask its own server, and no other.
    """
    modules = ("common/page.js", *scripts)
    sheets = ("common/base.css", "common/blocks.css", *styles, "common/print.css")
    page = _environment().get_template(template)
    return page.render(
        title=title,
        kind=kind,
        version=version("shipopt"),
        connects=connects,
        theme=THEME,
        style=Markup("\n".join(_source(name) for name in sheets)),
        plotly=Markup(get_plotlyjs()),
        modules=modules,
        import_map={"imports": _import_map(modules)},
        **context,
    )


def fragment(template: str, **context: object) -> str:
    """A piece of HTML without the frame."""
    return _environment().get_template(template).render(**context)


def script_json(value: object) -> Markup:
    """JSON that cannot end its script element. A number that is not finite becomes null."""
    written = _JSON.dump_json(value, fallback=_as_json_types)
    return Markup(written.replace(b"<", b"\\u003c").decode())


def _as_json_types(value: Any) -> object:
    """A figure as dictionaries, or anything like an array as lists."""
    if isinstance(value, Figure):
        # `to_dict` would pack the arrays into bytes, in which the scripts cannot look up a design.
        layout = value.layout.to_plotly_json()
        del layout["template"]  # The page holds it once for all its charts.
        return {"data": [trace.to_plotly_json() for trace in value.data], "layout": layout}
    return None if value is pd.NA else np.asarray(value).tolist()


def _source(path: str) -> str:
    return next(filter(Path.is_file, (folder / path for folder in _FOLDERS))).read_text("utf-8")


def _import_map(modules: Iterable[str]) -> dict[str, str]:
    """An import map that holds `modules`, and all that they import, as data URLs."""
    found: dict[str, str] = {}
    waiting = list(modules)
    while waiting:
        name = waiting.pop()
        if f"shipopt/{name}" not in found:
            source = _source(name)
            encoded = b64encode(f"{source}//# sourceURL={name}".encode()).decode()
            found[f"shipopt/{name}"] = f"data:text/javascript;charset=utf-8;base64,{encoded}"
            waiting += _IMPORT.findall(source)
    return found


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_FOLDERS),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        json=script_json, number=text.number, quantity=text.quantity, label=text.label
    )
    environment.globals.update(table_of=tables.table_of, inputs_of=tables.inputs_of)
    return environment
