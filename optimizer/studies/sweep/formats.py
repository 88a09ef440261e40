"""CSV and Parquet, a chunk at a time."""

import io
import shutil
from collections.abc import Iterable, Iterator, Mapping
from importlib.util import find_spec
from itertools import chain
from pathlib import Path
from typing import Any, Literal, TypeAlias

import pandas as pd

from optimizer.errors import InputError
from optimizer.files.writing import csv_bytes

Format: TypeAlias = Literal["csv", "parquet"]


def require_parquet() -> None:
    if find_spec("pyarrow") is None:
        raise InputError('Parquet needs pyarrow: pip install "shipopt[parquet]". CSV does not.')


def encode(table: pd.DataFrame, form: Format) -> bytes:
    """One chunk as a file that can be opened on its own."""
    if form == "csv":
        return csv_bytes(table, bom=False)
    buffer = io.BytesIO()
    table.to_parquet(buffer, index=False, use_dictionary=_text_columns(table.dtypes.to_dict()))
    return buffer.getvalue()


def join(parts: Iterable[Path], target: Path, form: Format) -> None:
    """Write the chunks `parts`, at least one, as a single file."""
    with target.open("wb") as whole:
        if form == "csv":
            for index, part in enumerate(parts):
                with part.open("rb") as source:
                    if index:
                        source.readline()
                    shutil.copyfileobj(source, whole)
            return
        from pyarrow import parquet

        tables = (parquet.read_table(part, use_threads=False) for part in parts)
        first = next(tables)
        text = _text_columns(first.slice(0, 0).to_pandas().dtypes.to_dict())
        with parquet.ParquetWriter(whole, first.schema, use_dictionary=text) as writer:
            for table in chain([first], tables):
                writer.write_table(table)


def read(path: Path, types: Mapping[Any, Any], rows: int) -> Iterator[pd.DataFrame]:
    """A finished sweep, `rows` at a time, exactly as it was computed."""
    if path.suffix == ".parquet":
        from pyarrow import parquet

        with parquet.ParquetFile(path) as source:
            yield from (batch.to_pandas() for batch in source.iter_batches(rows))
        return
    text = _text_columns(types)
    with pd.read_csv(
        path,
        dtype=dict(types),
        keep_default_na=False,
        na_values={name: [""] for name in types if name not in text},
        skip_blank_lines=False,
        chunksize=rows,
    ) as reader:
        yield from reader


def _text_columns(types: Mapping[Any, Any]) -> list[str]:
    return [name for name, kind in types.items() if not pd.api.types.is_numeric_dtype(kind)]
