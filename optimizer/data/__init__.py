"""Published tables that ship with the package. README.md beside them gives their sources."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np
import numpy.typing as npt

_TEXT_COLUMNS = (
    *("hull", "curve", "name", "type", "size_class", "cb_draught", "speed_draught", "engine"),
    *("energy_saving_devices", "source", "special", "climate", "maker", "model", "symbol"),
    *("l1_mark", "l2_l4_mark", "sfoc_mark", "mass_and_cylinders_mark"),
)


@cache
def published(name: str) -> npt.NDArray[np.void]:
    """The table `name`.csv, read-only, with its columns by name. An empty cell is NaN."""
    header, *rows = files(__name__).joinpath(f"{name}.csv").read_text("utf-8").splitlines()
    columns = [(key, "U64" if key in _TEXT_COLUMNS else "f8") for key in header.split(",")]
    table = np.genfromtxt(rows, delimiter=",", dtype=columns, encoding="utf-8")
    table.flags.writeable = False
    return table


@cache
def settings(name: str) -> dict[str, Any]:
    """The file `name`.toml, which callers must not change."""
    return tomllib.loads(files(__name__).joinpath(f"{name}.toml").read_text("utf-8"))
