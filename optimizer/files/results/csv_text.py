"""Tables as CSV text, in full precision and the same on every platform."""

import codecs
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import orjson
import pandas as pd

Chunks: TypeAlias = Callable[[], Iterable[pd.DataFrame]]
"""A table that is too long to hold. Each call gives its rows afresh, some at a time."""

# Where lists are parted by semicolons, a spreadsheet begins a new cell after each.
_FORMULA = re.compile(r"^(?=\s*[-=+@＝＋－＠]|\t)|(?<=[;\t\n])(?=[-=+@])")  # noqa: RUF001
_NUMBER = re.compile(r"[-+]?\d+(\.\d*)?([eE][-+]?\d+)?", re.ASCII)
_NEEDS_QUOTES = re.compile('[,"\n]')


def csv_bytes(frame: pd.DataFrame, *, header: bool = True, bom: bool = True) -> bytes:
    """A table as UTF-8, without its index.

    Text that a spreadsheet would run as a formula gets an apostrophe before it.
    With `bom`, text that is not ASCII gets a byte-order mark so that Excel reads it rightly.
    A later chunk of a long table takes `header=False`, and never has the mark.
    """
    lines = [b",".join(map(_cell, frame.columns))] if header else []
    lines += map(b",".join, zip(*_runs(frame), strict=True)) if len(frame) else ()
    text = b"\n".join([*(line or b'""' for line in lines), b""])
    return codecs.BOM_UTF8 + text if bom and header and not text.isascii() else text


def csv_chunks(chunks: Chunks) -> Iterator[bytes]:
    for count, frame in enumerate(chunks()):
        yield csv_bytes(frame, header=not count, bom=False)


def write_chunks(path: Path, chunks: Chunks) -> None:
    """The file is begun again with a byte-order mark if it proves not to be ASCII."""
    for mark in (b"", codecs.BOM_UTF8):
        with path.open("wb") as file:
            file.write(mark)
            for text in csv_chunks(chunks):
                if not mark and not text.isascii():
                    break
                file.write(text)
            else:
                return


def _runs(frame: pd.DataFrame) -> Iterator[Iterable[bytes]]:
    """The text of each row, for each column or each run of columns of floats.

    A row of floats in JSON is a row of CSV, which orjson writes some twenty times as fast as
    pandas. JSON has no infinity, so a column with one is written as words are.
    """
    columns = (column for _, column in frame.items())
    for floats, run in groupby(columns, _is_floats):
        if floats:
            numbers = np.column_stack([column.to_numpy() for column in run])
            text = orjson.dumps(numbers, option=orjson.OPT_SERIALIZE_NUMPY)[2:-2]
            yield (text.replace(b"null", b"") if np.isnan(numbers).any() else text).split(b"],[")
        else:
            yield from map(_cells, run)


def _is_floats(column: "pd.Series[Any]") -> bool:
    return column.dtype == np.float64 and not np.isinf(column.to_numpy()).any()


def _cells(column: "pd.Series[Any]") -> Iterable[bytes]:
    if column.dtype == object:
        return map(_cell, column.where(column.notna(), ""))
    places, distinct = column.factorize()
    if column.dtype.kind in "fiub":
        texts = map(str.encode, np.asarray(distinct).astype(str))
    else:
        texts = map(_cell, distinct.astype(str))
    cells: list[bytes] = np.array([*texts, b""], dtype=object)[places].tolist()
    return cells


def _cell(value: object) -> bytes:
    text = str(value)
    if not isinstance(value, float) and not _NUMBER.fullmatch(text):
        text = _FORMULA.sub("'", re.sub(r"\r\n?", "\n", text))
    if _NEEDS_QUOTES.search(text):
        text = '"' + text.replace('"', '""') + '"'
    return text.encode(errors="replace")
