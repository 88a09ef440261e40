"""Writing and reading a sweep as CSV or Parquet, a chunk at a time."""

import io
import math
import shutil
from collections.abc import Iterator, Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Literal, TypeAlias

import pandas as pd

from optimizer.errors import InputError
from optimizer.files.results.csv_text import csv_bytes

Format: TypeAlias = Literal["csv", "parquet"]

_ROW_GROUPS, _MOST_CHUNKS_A_GROUP = 256, 48


def require_parquet() -> None:
    if find_spec("pyarrow") is None:
        raise InputError('Parquet needs pyarrow: pip install "shipopt[parquet]". CSV does not.')


def encode(table: pd.DataFrame, file_format: Format) -> bytes:
    """One chunk as a file that can be opened on its own."""
    if file_format == "csv":
        return csv_bytes(table, bom=False)
    buffer = io.BytesIO()
    table.to_parquet(buffer, index=False, use_dictionary=_text_columns(table.dtypes.to_dict()))
    return buffer.getvalue()


def join(parts: Sequence[Path], target: Path, file_format: Format) -> None:
    """Write the chunks `parts`, at least one, as a single file."""
    with target.open("wb") as whole:
        if file_format == "csv":
            for index, part in enumerate(parts):
                with part.open("rb") as source:
                    if index:
                        source.readline()
                    shutil.copyfileobj(source, whole)
            return
        from pyarrow import concat_tables, parquet

        # The writer holds the description of every row group, so a long sweep gets larger ones.
        step = min(math.ceil(len(parts) / _ROW_GROUPS), _MOST_CHUNKS_A_GROUP)
        schema = parquet.read_schema(parts[0])
        text = _text_columns(schema.empty_table().to_pandas().dtypes.to_dict())
        with parquet.ParquetWriter(whole, schema, use_dictionary=text) as writer:
            for at in range(0, len(parts), step):
                files = map(parquet.ParquetFile, parts[at : at + step])
                writer.write_table(concat_tables([file.read(use_threads=False) for file in files]))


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
