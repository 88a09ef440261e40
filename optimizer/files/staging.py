"""Replacing the files of a folder all together, or not at all."""

import errno
import os
import shutil
import signal
import tempfile
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from optimizer.errors import OutputError

_PREFIX = ".shipopt-"
_UNCHANGED = "Earlier results are as they were."
_REMEDIES = {
    errno.EACCES: "Close it if it is open in another program, or choose another folder with --out.",
    errno.ENOSPC: "Free some space, or choose another folder with --out.",
}


@contextmanager
def replacing(folder: Path, inputs: Iterable[Path], stale: Iterable[str]) -> Iterator[Path]:
    """An empty folder, whose files move into `folder` when the block ends well.

    It lies inside `folder`, so that each move is a rename, which needs no room on the disk.
    """
    made: list[Path] = []
    work = None
    try:
        check_folder(folder)
        _make(folder, made)
        work = Path(tempfile.mkdtemp(prefix=_PREFIX, dir=folder))
        new = work / "new"
        new.mkdir()
        yield new
        names = sorted(path.relative_to(new) for path in new.rglob("*") if path.is_file())
        kept = {_identity(path) for path in inputs} - {None}
        for name in names:
            _check_target(folder / name, kept)
            with (new / name).open("r+b") as file:
                os.fsync(file.fileno())
            _make((folder / name).parent, made)
        outdated = {
            path.relative_to(folder)
            for pattern in stale
            for path in folder.glob(pattern)
            if path.is_file() and _identity(path) not in kept and work not in path.parents
        }
        with _uninterrupted():
            _swap(folder, work, names, outdated)
            made += sorted({folder / name.parent for name in outdated} - {folder})
    except OSError as error:
        raise _failure(folder, error) from None
    finally:
        with _uninterrupted():
            if work and not (work / "earlier").exists():
                shutil.rmtree(work, ignore_errors=True)
            for path in reversed(made):
                with suppress(OSError):
                    path.rmdir()


def check_folder(folder: Path) -> None:
    """Raise OutputError if it is plain already that `folder` cannot take results."""
    try:
        nearest = next((path for path in (folder, *folder.parents) if path.exists()), folder)
    except OSError as error:
        raise _failure(folder, error) from None
    if not nearest.is_dir():
        raise OutputError(f"Cannot write to {folder}: {nearest} is a file. Name a folder.")
    if not os.access(nearest, os.W_OK):
        raise OutputError(f"Cannot write to {folder}: it is read-only. Choose another with --out.")


def _make(folder: Path, made: list[Path]) -> None:
    for path in reversed((folder, *folder.parents)):
        if not path.is_dir():
            path.mkdir(exist_ok=True)
            made.append(path)


def _identity(path: Path) -> object:
    """The same for one file under any of its names; None if there is no such file."""
    try:
        status = path.stat()
    except OSError:
        return None
    return (status.st_dev, status.st_ino) if status.st_ino else path.resolve()


def _check_target(path: Path, inputs: set[object]) -> None:
    if _identity(path) in inputs:
        raise OutputError(
            f"{path} is an input of this run, and the results would overwrite it. "
            "Choose another folder with --out."
        )
    if path.is_dir():
        raise OutputError(f"Cannot write {path}: a folder has that name. {_UNCHANGED}")
    if path.exists() and not os.access(path, os.W_OK):
        raise OutputError(f"Cannot write {path}: it is read-only. {_UNCHANGED}")


def _swap(folder: Path, work: Path, names: list[Path], outdated: set[Path]) -> None:
    """Move the earlier files aside and the new ones in. If a move fails, undo the others."""
    earlier = work / "earlier"
    present = [name for name in sorted({*names, *outdated}) if os.path.lexists(folder / name)]
    moves = [(name, folder, earlier) for name in present]
    moves += [(name, work / "new", folder) for name in names]
    done: list[tuple[Path, Path]] = []
    shown = folder
    try:
        for name, source, target in moves:
            shown = folder / name
            (target / name).parent.mkdir(parents=True, exist_ok=True)
            (source / name).replace(target / name)
            done.append((source / name, target / name))
    except BaseException as error:
        try:
            for source, target in reversed(done):
                target.replace(source)
        except OSError:
            raise OutputError(
                f"Cannot write {shown}, nor put the earlier results back. They are in {earlier}."
            ) from None
        shutil.rmtree(earlier, ignore_errors=True)
        if isinstance(error, OSError):
            raise _failure(shown, error) from None
        raise
    shutil.rmtree(earlier, ignore_errors=True)


def _failure(path: Path, error: OSError) -> OutputError:
    code = errno.EACCES if isinstance(error, PermissionError) else error.errno or 0
    words = (f"Cannot write to {path}: {error.strerror or error}.", _REMEDIES.get(code), _UNCHANGED)
    return OutputError(" ".join(filter(None, words)))


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ctrl-C, or a request to end, waits until the block is over."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    received: list[int] = []
    handlers = {
        number: signal.signal(number, lambda caught, _frame: received.append(caught))
        for number in (signal.SIGINT, signal.SIGTERM)
        if signal.getsignal(number) is not None
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for caught in received[:1]:
            signal.raise_signal(caught)
