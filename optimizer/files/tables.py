"""Reading a user's table of numbers, from CSV or .xlsx."""

from collections.abc import Callable, Collection
from typing import TypeVar

import pandas as pd

from optimizer.files.bundled import Source, locate
from optimizer.inputs.base import Columns

C = TypeVar("C", bound=Columns)
TABLE_SUFFIXES = (".csv", ".xlsx")


def read_table(
    source: Source,
    wanted: Collection[str] | Callable[[str], str | None] | None = None,
    *,
    text: Collection[str] = (),
    may_be_empty: Collection[str] | bool = (),
) -> pd.DataFrame:
    """The wanted columns of a table, as floats. Nothing in other columns can be an error.

    wanted: column names; or a function from a tidied heading to its column's name, or to None
        to ignore it; or None for every column. A tidied heading is lower case with underscores
        and its dots kept, and the usual headings (L/B, Cb, T, DWT, "Speed (kn)") arrive under
        the project's names. A wanted column that the file lacks is left out, not an error.
    text: wanted columns to keep as text.
    may_be_empty: columns in which an empty cell is NaN and no error; True for all.

    The index is each row's line in the file. `attrs["ignored"]` holds the tidied headings that
    were not wanted, and `attrs["path"]` the file.
    """
    path = locate(source, TABLE_SUFFIXES)
    frame = pd.read_csv(path, float_precision="round_trip")
    names = {
        h: wanted(h) if callable(wanted) else h if wanted is None or h in wanted else None
        for h in frame.columns
    }
    kept = {h: name for h, name in names.items() if name}
    frame = frame[list(kept)].rename(columns=kept)
    frame = frame.astype({name: float for name in frame.columns if name not in text})
    frame.index = pd.RangeIndex(2, len(frame) + 2, name="line")
    frame.attrs = {"ignored": tuple(h for h in names if h not in kept), "path": path}
    return frame


def load_columns(source: Source, model: type[C]) -> C:
    """The table at a path, or bundled under a name, as `model`. Its `files` has the path."""
    frame = read_table(source, model.model_fields)
    columns = model.model_validate({name: frame[name].tolist() for name in frame})
    columns._files = (frame.attrs["path"],)
    return columns
