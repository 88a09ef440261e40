"""Reading and writing a table of offsets."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from pydantic import ValidationError

from optimizer.arrays import array
from optimizer.errors import InputError
from optimizer.files.bundled import Source
from optimizer.files.tables import load_columns
from optimizer.hull.gridding import gridded
from optimizer.hull.offsets import Offsets
from optimizer.inputs.offsets import OffsetPoints

_COLUMNS = tuple(OffsetPoints.model_fields)
_UNNAMED = "offsets"


@dataclass(frozen=True)
class OffsetsTable:
    """A hull as a user gave it."""

    offsets: Offsets
    height: float
    """Up to which every station is described."""
    source: str
    """How an error message names it."""
    files: tuple[Path, ...]


def load_offsets(source: Source | pd.DataFrame) -> OffsetsTable:
    """The table at a path, bundled under a name, or in a DataFrame."""
    if isinstance(source, pd.DataFrame):
        points, name = _from_frame(source), _UNNAMED
    else:
        points = load_columns(source, OffsetPoints)
        name = points.source
    try:
        offsets, height = gridded(*(array(getattr(points, column)) for column in _COLUMNS))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return OffsetsTable(offsets, height, name, points.files)


def offsets_frame(offsets: Offsets) -> pd.DataFrame:
    """A row for each point, station by station from aft and upwards from the keel."""
    x, z = np.meshgrid(offsets.x, offsets.z, indexing="ij")
    columns = (x, z, offsets.half_breadth)
    return pd.DataFrame({name: c.ravel() for name, c in zip(_COLUMNS, columns, strict=True)})


def _from_frame(frame: pd.DataFrame) -> OffsetPoints:
    try:
        return OffsetPoints.model_validate({n: frame[n].tolist() for n in _COLUMNS if n in frame})
    except ValidationError as error:
        first = error.errors()[0]
        cause = "there is no such column" if first["type"] == "missing" else first["msg"]
        cause = cause.replace("Value error, ", "a value ").rstrip(".")
        raise InputError(f"{_UNNAMED}: {first['loc'][0]}: {cause}.") from None
