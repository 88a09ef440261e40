"""Loading scenarios, ships and tank tests from TOML, with the files that they name."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, TypeVar, cast

from optimizer.errors import InputError
from optimizer.files.bundled import DOCUMENT_SUFFIXES, TABLE_SUFFIXES, Source, local_file, locate
from optimizer.files.problems import Key, dotted, shown
from optimizer.files.tables.read_as import Read, read_as
from optimizer.files.toml.normalizing import Normalizer, best_fit
from optimizer.files.toml.overrides import SET_OPTION, apply_overrides
from optimizer.files.toml.parsing import INVALID, FileReference, ParsedFile, TomlTable, parse_file
from optimizer.files.toml.scalars import bare
from optimizer.files.toml.validation import validated
from optimizer.inputs import kinds
from optimizer.inputs.base import Document, NumberTable, Stored
from optimizer.inputs.overrides import Overrides
from optimizer.inputs.scenario import Scenario
from optimizer.inputs.ship import Ship
from optimizer.inputs.submerged import Submarine, Swath
from optimizer.inputs.tank_test import TankTest
from optimizer.inputs.vessel.own_lines import OwnLines

D = TypeVar("D", bound=Document)

MAX_FILES = 50
"""One input may draw on this many files, itself among them."""


def load_document(source: Source, model: type[D], overrides: Overrides = ()) -> D:
    """The file at a path, or bundled under a name, as `model`.

    `overrides` are a mapping such as {"margins.sea_pct": 20}, or texts as --set takes them.
    InputError lists all that is wrong.
    """
    parsed = apply_overrides(parse_file(locate(source, DOCUMENT_SUFFIXES)), overrides)
    return cast(D, _Loader().load(parsed, [model]))


def load_values(values: dict[str, Any], path: Path, model: type[D], overrides: Overrides) -> D:
    """As `load_document`, for `values` that have been read from `path` already."""
    parsed = ParsedFile(path)
    parsed.values = parsed.with_tables(values, (), None)
    return cast(D, _Loader().load(apply_overrides(parsed, overrides), [model]))


def load_scenario(source: Source, *, overrides: Overrides = (), read: Read = ()) -> Scenario:
    """The scenario at a path, or bundled under a name such as "vlcc".

    `read` settles the headings of the tables that it names, as in {"Fn [-]": "froude"}.
    """
    with read_as(read):
        return load_document(source, Scenario, overrides)


def load_ship(
    source: Source, *, overrides: Overrides = (), read: Read = ()
) -> Ship | Submarine | Swath:
    """The ship at a path or bundled name, by which of [hull], [submarine] and [swath] it has."""
    parsed = apply_overrides(parse_file(locate(source, DOCUMENT_SUFFIXES)), overrides)
    kind = kinds.kind_of(parsed.values)
    model = kind.model if kind and kind.model in (Submarine, Swath) else Ship
    with read_as(read):
        return cast(Ship | Submarine | Swath, _Loader().load(parsed, [model]))


def load_tank_test(source: Source, *, overrides: Overrides = (), read: Read = ()) -> TankTest:
    """The tank test at a path, or bundled under a name such as "tank_test"."""
    with read_as(read):
        return load_document(source, TankTest, overrides)


def resolve(document: Document | Source, model: type[D]) -> D:
    """`document` itself if it is loaded already, or else the file that it names."""
    if isinstance(document, model):
        return document
    if not isinstance(document, Document):
        return load_document(document, model)
    found, needed = kinds.KIND_OF_MODEL.get(type(document)), kinds.KIND_OF_MODEL.get(model)
    if found and needed:
        raise InputError(kinds.wrong_kind(document.source, found, needed))
    raise InputError(f"{document.source} is not a {model.__name__} file.")


class _Loader:
    """Turns the values of a file into a checked model, and loads the files that it names."""

    def __init__(self) -> None:
        self._open: list[Path] = []
        self._read: list[Path] = []
        self._notes: list[str] = []

    def load(self, parsed: ParsedFile, models: Sequence[type[Stored]]) -> Stored:
        model = best_fit(parsed.values, models)
        # A file of another kind gets one sentence, and not an error for each of its keys.
        found, needed = kinds.kind_of(parsed.values), kinds.KIND_OF_MODEL.get(model)
        if found and needed and best_fit(parsed.values, [model, found.model]) != model:
            raise InputError(kinds.wrong_kind(parsed.path.name, found, needed))
        first_file, first_note = len(self._read), len(self._notes)
        self._read.append(parsed.path)
        self._open.append(parsed.path)
        context, names = None, {}
        if model is Scenario:
            from optimizer.design.vocabulary import spellings, vocabulary

            context, names = vocabulary(), spellings()
        normalizer = Normalizer(parsed, model, partial(self._load_reference, parsed), names)
        read = _take_read(parsed)
        with read_as(read, of_a_file=True) as entries:
            data = normalizer.table(parsed.values, model)
        self._notes += [f"{parsed.path.name}: {one.unused}" for one in entries if not one.used]
        data |= {"read": read} if read else {}
        self._open.pop()
        if issubclass(model, Document) and not data.get("name"):
            data["name"] = parsed.path.stem.encode(errors="replace").decode()
        document = validated(parsed, data, model, context)
        document._files = tuple(dict.fromkeys(self._read[first_file:]))
        document._notes = tuple(dict.fromkeys(self._notes[first_note:]))
        return document

    def _load_reference(
        self, parsed: ParsedFile, named: FileReference, models: list[type[Stored]], key: Key
    ) -> object:
        """The file that `key` names, as one of `models`. Its errors join those of `parsed`."""
        tables = [model for model in models if issubclass(model, NumberTable)]
        documents = [model for model in models if model not in tables]
        suffixes = DOCUMENT_SUFFIXES * bool(documents) + TABLE_SUFFIXES * bool(tables)
        try:
            here = parsed.place(key) == SET_OPTION and local_file(named.name, suffixes, Path())
            path = here or locate(named.name, suffixes, beside=parsed.path.parent)
            if any(path.samefile(other) for other in self._open):
                loop = " names ".join(other.name for other in (*self._open, path))
                raise InputError(f"The files name each other in a loop: {loop}.")
            if len(self._read) >= MAX_FILES:
                raise InputError(f"This is above the limit of {MAX_FILES} files for one input.")
            is_table = not documents or (bool(tables) and path.suffix.lower() != ".toml")
            if is_table and named.overrides:
                raise InputError("--set cannot change a table. Edit its file.")
        except InputError as error:
            parsed.report(key, f"{dotted(key)} = {shown(named.name)}: {error}")
            return INVALID
        try:
            if not is_table:
                return self.load(apply_overrides(parse_file(path), named.overrides), documents)
            self._read.append(path)
            table = _load_table(path, tables[0])
        except InputError as error:
            parsed.problems.include(parsed.place(key), error)
            return INVALID
        self._notes += table.notes
        return table


def _take_read(parsed: ParsedFile) -> list[str]:
    """Remove the file's `read`, a list of "HEADING=KEY" or a table of keys, and give its texts."""

    def texts(value: object, heading: str) -> Iterator[str]:
        if isinstance(value, TomlTable):
            # A point in a heading has made tables within tables.
            for part, inner in value.items():
                yield from texts(inner, f"{heading}.{part}" if heading else part)
        elif isinstance(value, list) and not heading:
            yield from (text for entry in value for text in texts(entry, ""))
        elif isinstance(value, str) and (heading or bare(value).rpartition("=")[0].strip()):
            yield f"{heading}={bare(value)}" if heading else bare(value)
        elif value is not INVALID:
            form = 'read = ["HEADING=KEY", ...]'
            parsed.report(("read",), f"read has {shown(value)}. Write {form}.")

    return list(texts(parsed.values.pop(parsed.values.spelling("read"), []), ""))


def _load_table(path: Path, model: type[NumberTable]) -> NumberTable:
    if model is OwnLines:
        from optimizer.files.offsets.table import load_own_lines

        return load_own_lines(path)
    from optimizer.files.tables.columns import load_columns

    return load_columns(path, model)
