"""Writing results, whole or not at all."""

import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import tomli_w

from optimizer.files.results.staging import replace_files, write_failure
from optimizer.inputs.base import Document

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")
_LIST_OF_NUMBERS = re.compile(r"= \[\n((?: +[-+.\de]+,\n){1,6}) *\]$", re.MULTILINE)


def toml_text(document: Document, *, comment: str = "") -> str:
    """A self-contained TOML file that loads as `document`, under an optional comment."""
    head = "".join(f"# {_CONTROL.sub('', line)}".rstrip() + "\n" for line in comment.splitlines())
    return head + toml_of(document.model_dump(exclude_none=True, by_alias=True))


def toml_of(tables: Mapping[str, Any]) -> str:
    """The tables as TOML text, with each short list of numbers on one line."""
    body = tomli_w.dumps(tables)
    return _LIST_OF_NUMBERS.sub(lambda found: f"= [{' '.join(found[1].split())[:-1]}]", body)


def write_results(
    folder: Path,
    contents: Mapping[str, bytes | str | Callable[[Path], object]],
    *,
    command: str | None = None,
    inputs: Iterable[Path] = (),
) -> list[str]:
    """Write every file of `contents` into `folder`, or none. A name may hold a subfolder.

    A content that is a function is given a path, and writes the file there itself.
    The files are recorded as `command`'s, and those of its earlier run are removed if they are
    unchanged. Any other file that is in the way is kept under another name; the warnings that are
    returned say so. No file of `inputs` is touched. Raises OutputError, with the folder as it was.
    """

    def fill(stage: Path) -> None:
        for name, content in contents.items():
            try:
                _write(stage / name, content)
            except OSError as error:
                raise write_failure(Path(folder, name), error) from None

    return replace_files(Path(folder), fill, command=command, inputs=inputs)


def _write(path: Path, content: bytes | str | Callable[[Path], object]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    if callable(content):
        content(path)
    else:
        path.write_bytes(content.encode(errors="replace") if isinstance(content, str) else content)
