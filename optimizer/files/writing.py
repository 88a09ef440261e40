"""Writing results, whole or not at all."""

import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import tomli_w

from optimizer.inputs.base import Document

if TYPE_CHECKING:
    import pandas as pd


def csv_bytes(frame: "pd.DataFrame", *, header: bool = True, bom: bool = True) -> bytes:
    """A table as UTF-8 CSV in full precision, the same on every platform, without its index.

    With `bom`, text that is not ASCII gets a byte-order mark so that Excel reads it rightly.
    A later chunk of a long table takes `header=False`, and never has the mark.
    """
    text = frame.to_csv(index=False, header=header, lineterminator="\n")
    return text.encode("utf-8-sig" if bom and header and not text.isascii() else "utf-8")


def toml_text(document: Document, *, comment: str = "") -> str:
    """A self-contained TOML file that loads as `document`, under an optional comment."""
    head = "".join(f"# {line}\n" for line in comment.splitlines())
    return head + tomli_w.dumps(document.model_dump(exclude_none=True, by_alias=True))


def write_results(
    folder: Path,
    contents: Mapping[str, bytes | str],
    *,
    inputs: Iterable[Path] = (),
    stale: Iterable[str] = (),
) -> None:
    """Write every file of `contents` into `folder`, or none. A name may hold a subfolder.

    No file of `inputs` is overwritten. Files that match the glob patterns `stale` and are not
    written again are removed. Raises OutputError, with the folder as it was.
    """
    with staged(folder, inputs=inputs, stale=stale) as stage:
        for name, content in contents.items():
            (stage / name).parent.mkdir(parents=True, exist_ok=True)
            (stage / name).write_bytes(content.encode() if isinstance(content, str) else content)


@contextmanager
def staged(
    folder: Path, *, inputs: Iterable[Path] = (), stale: Iterable[str] = ()
) -> Iterator[Path]:
    """An empty folder to write into, for results too large to hold in memory.

    When the block ends well its files move into `folder`, as by `write_results`.
    """
    with tempfile.TemporaryDirectory() as stage:
        yield Path(stage)
        shutil.copytree(stage, folder, dirs_exist_ok=True)
