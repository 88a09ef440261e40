"""The example files that ship with the package, and finding a file by path or by name."""

import os
from collections.abc import Sequence
from pathlib import Path

from optimizer.errors import InputError, suggestion

Source = str | os.PathLike[str]
"""A file's path, or the name of a bundled file."""


def bundled_folder() -> Path:
    """Inside the package once installed, beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "scenarios"
    return installed if installed.is_dir() else package.parent / "scenarios"


def bundled_files(suffixes: Sequence[str]) -> dict[str, Path]:
    """Bundled files by name. Of two with one name, that with the earlier suffix."""
    found: dict[str, Path] = {}
    for suffix in suffixes:
        for path in sorted(bundled_folder().rglob(f"*{suffix}")):
            found.setdefault(path.stem, path)
    return found


def locate(source: Source, suffixes: Sequence[str]) -> Path:
    """The file that `source` names. A local file wins over a bundled one."""
    name = os.fspath(source)
    for suffix in ("", *suffixes):
        if Path(name + suffix).is_file():
            return Path(name + suffix)
    bundled = bundled_files(suffixes)
    for stem, path in bundled.items():
        if name in (stem, path.name):
            return path
    raise InputError(f"{name}: there is no such file.{suggestion(name, bundled)}")
