"""Loading scenarios, ships and tank tests from TOML."""

import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, get_args

from pydantic import ValidationError

from optimizer.errors import InputError
from optimizer.files.bundled import Source, locate
from optimizer.inputs.base import Columns, Document

if TYPE_CHECKING:
    from optimizer.inputs.scenario import Scenario
    from optimizer.inputs.ship import Ship
    from optimizer.inputs.submerged import Submarine, Swath

D = TypeVar("D", bound=Document)


def load_document(source: Source, model: type[D], overrides: Iterable[str] | None = ()) -> D:
    """The file at a path, or bundled under a name, as `model`.

    `overrides` are texts such as "margins.sea_pct=20". InputError lists all that is wrong.
    """
    path = locate(source, (".toml",))
    data = {"name": path.stem} | tomllib.loads(path.read_text("utf-8"))
    for override in overrides or ():
        key, _, value = override.partition("=")
        *tables, last = key.split(".")
        table: Any = data
        for name in tables:
            table = table.setdefault(name, {})
        try:
            table[last] = tomllib.loads(f"v={value}")["v"]
        except tomllib.TOMLDecodeError:
            table[last] = value
    files = [path]
    _link(data, model, files)
    context = None
    if model.__name__ == "Scenario":
        from optimizer.design.vocabulary import vocabulary

        context = vocabulary()
    try:
        document = model.model_validate(data, context=context)
    except ValidationError as error:
        raise InputError(f"{path.name}: {error}") from None
    document._files = tuple(files)
    return document


def _link(data: dict[str, Any], model: Any, files: list[Path]) -> None:
    for key, field in model.model_fields.items():
        for kind in (field.annotation, *get_args(field.annotation)):
            value = data.get(key)
            if isinstance(value, dict) and hasattr(kind, "model_fields"):
                _link(value, kind, files)
            if isinstance(value, str) and isinstance(kind, type):
                beside = files[0].parent / value
                named = beside if beside.exists() else value
                if issubclass(kind, Columns):
                    from optimizer.files.tables import load_columns

                    data[key] = load_columns(named, kind)
                    files += data[key].files
                elif issubclass(kind, Document):
                    data[key] = load_document(named, kind)
                    files += data[key].files


def load_scenario(source: Source, *, overrides: Iterable[str] | None = ()) -> "Scenario":
    """The scenario at a path, or bundled under a name such as "vlcc"."""
    from optimizer.inputs.scenario import Scenario

    return load_document(source, Scenario, overrides)


def load_ship(
    source: Source, *, overrides: Iterable[str] | None = ()
) -> "Ship | Submarine | Swath":
    """The ship at a path or bundled name, by which of [hull], [submarine] and [swath] it has."""
    data = tomllib.loads(locate(source, (".toml",)).read_text("utf-8"))
    if "submarine" in data or "swath" in data:
        from optimizer.inputs.submerged import Submarine, Swath

        return load_document(source, Swath if "swath" in data else Submarine, overrides)
    from optimizer.inputs.ship import Ship

    return load_document(source, Ship, overrides)


def resolve(document: Document | Source, model: type[D]) -> D:
    """`document` itself if it is loaded already, or else the file that it names."""
    if isinstance(document, model):
        return document
    if isinstance(document, Document):
        raise InputError(f"{document.source} is not a {model.__name__.lower()} file.")
    return load_document(document, model)
