"""A table of numbers, checked row by row against the model of its columns."""

from collections.abc import Collection, Mapping
from difflib import SequenceMatcher
from typing import TypeVar

from pydantic import ValidationError

from optimizer.arrays import Array
from optimizer.design.catalogue import describe
from optimizer.errors import InputError, listed
from optimizer.files.bundled import Source
from optimizer.files.problems import MOST_SHOWN, shortened, shown
from optimizer.files.tables.headings import Headings
from optimizer.files.tables.table import Table
from optimizer.files.validation_errors import rejections
from optimizer.inputs.base import NumberTable
from optimizer.inputs.shapes import shapes_of

C = TypeVar("C", bound=NumberTable)
_MOST_OPTIONS = 4


def load_columns(source: Source, model: type[C]) -> C:
    """The table at a path, or bundled under a name, as `model`, with its `files` and `notes`."""
    table = Table.at(source, Headings(model.model_fields))
    places = table.places()
    table.read(places.values())
    doubts = [doubt for at in places.values() if (doubt := _doubt(table, at))]
    shapes = shapes_of(model)
    words = {
        name: table.text(at) for name, at in places.items() if str in shapes[name].item(0).plain
    }
    numbers = table.numbers({name: at for name, at in places.items() if name not in words})
    try:
        columns = _checked(table, numbers, words, model)
    except InputError as error:
        raise InputError("\n".join([str(error), *doubts])) from None
    table.note_unread(places)
    columns._files, columns._notes = table.files, (*doubts, *table.notes)
    return columns


def check_bounds(table: Table, numbers: Mapping[str, Array], model: type[NumberTable]) -> None:
    """Record each number that is outside what `model` allows its column."""
    shapes = shapes_of(model)
    for name, values in numbers.items():
        if allowed := shapes[name].allowed or shapes[name].item(0).allowed:
            for row in ((values < allowed.low) | (values > allowed.high)).nonzero()[0][:MOST_SHOWN]:
                said = f"{shown(float(values[row]))} {allowed.complaint(name, values[row])}"
                table.problems.add(table.place(row), f"{name} = {said}")


def report_missing(table: Table, name: str) -> None:
    if name not in table.named:
        found = shortened(", ".join(one.typed for one in table.header.headings if one.typed), 200)
        table.refuse(f"there is no column {name} among {found}.{advice_on(table, [name])}")


def _checked(
    table: Table, numbers: Mapping[str, Array], words: dict[str, list[str]], model: type[C]
) -> C:
    problems, data = table.problems, {name: values.tolist() for name, values in numbers.items()}
    data |= words
    check_bounds(table, numbers, model)
    if not problems and all(n in data for n, at in model.model_fields.items() if at.is_required()):
        for row, fault in model.faults(data):
            problems.add(table.place(row), fault)
    faulty = len(problems) > 0
    try:
        columns = model.model_validate(data)
    except ValidationError as error:
        absent = [name for name in model.model_fields if name not in data]
        for one in rejections(error, data, model):
            key, value, said = one.key, one.value, one.cause
            if one.type == "missing":
                report_missing(table, str(key[0]))
            elif not faulty:
                place = table.place(key[1]) if key[1:] and isinstance(key[1], int) else None
                subject = f"{key[0]} = {shown(value)} " if place else f"{key[0]} " if key else ""
                said += advice_on(table, [name for name in absent if name in said])
                problems.add(place, said if one.is_sentence else subject + said)
        raise problems.error() from None
    problems.check()
    return columns


def advice_on(table: Table, absent: Collection[str]) -> str:
    """A sentence with the options that read an unread column as one of `absent`, nearest first."""
    headings = table.header.headings
    pairs = sorted(
        (-SequenceMatcher(None, one.tidied, name).ratio(), at, name)
        for at, one in enumerate(headings)
        for name in absent
        if one.typed and not one.column
    )
    options = [table.header.option(at, name) for _, at, name in pairs[:_MOST_OPTIONS]]
    return f" If it has another heading, name that: {listed(options, 'or')}." * bool(options)


def _doubt(table: Table, at: int) -> str:
    """A sentence on a heading that has two meanings."""
    heading = table.header.headings[at]
    if len(heading.meanings) < 2:
        return ""
    options = (table.header.option(at, name) for name in heading.meanings)
    units = (f"{heading.typed} ({describe(name).unit})" for name in heading.meanings)
    return (
        f"{table.name}: the column {heading.typed} may be {' or '.join(heading.meanings)}, and was "
        f"read as the first. Head it {' or '.join(heading.meanings if heading.unit else units)}, "
        f"or add {listed(options, 'or')}."
    )
