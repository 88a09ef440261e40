"""Replacing the files of a folder all together, or not at all."""

import errno
import os
import re
import shutil
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from hashlib import file_digest
from pathlib import Path

from optimizer.errors import OutputError
from optimizer.files.results.locking import locked
from optimizer.files.results.manifest import MANIFEST, Changes, plan_changes, spare_name

WAIT_S = 300
_PREFIX = ".shipopt-"
_WORK = re.compile(r"(\.shipopt-(?:[0-9a-f]{12}|[a-z0-9_]{8}))(\.lock)?")
"""A run's own folder, as any release named it, or the lock that its run holds."""
_LOCK = ".shipopt.lock"
_UNCHANGED = "Earlier results are as they were."
_REMEDIES = {
    errno.EACCES: "Close it if it is open in another program, or choose another folder with --out.",
    errno.ENOSPC: "Free some space, or choose another folder with --out.",
}


def replace_files(
    folder: Path, fill: Callable[[Path], None], *, command: str | None, inputs: Iterable[Path]
) -> list[str]:
    """Let `fill` write into an empty folder, and then move its files into `folder`.

    The empty folder lies inside `folder`, so that each move is a rename, which needs no room on
    the disk. The rest is as for `writing.write_results`.
    """
    made: list[Path] = []
    work, held = None, ExitStack()
    protected = {_identity(path) for path in inputs} - {None}
    try:
        check_folder(folder)
        _make_folders(folder, made)
        warnings = list(_clear_leftovers(folder))
        # With mkdtemp, only the owner could read the files that are moved out on Windows.
        place = folder / f"{_PREFIX}{os.urandom(6).hex()}"
        held.enter_context(locked(_lock_of(place), wait_s=WAIT_S, refusal=f"{place} is in use."))
        place.mkdir(parents=True)
        work, new = place, place / "new"
        new.mkdir()
        fill(new)
        paths = sorted(path for path in new.rglob("*") if path.is_file())
        checksums = {path.relative_to(new).as_posix(): _flush(path) for path in paths}
        with sole_writer(folder):
            for name in checksums:
                _check_target(folder / name, protected)
                _make_folders((folder / name).parent, made)
            changes = plan_changes(
                folder, command, checksums, lambda path: _identity(path) in protected
            )
            names = list(checksums)
            if changes.manifest is not None:
                (new / MANIFEST).write_bytes(changes.manifest)
                _flush(new / MANIFEST)
                names.append(MANIFEST)
            with _uninterrupted():
                _swap(work, names, changes)
                made += sorted({(folder / name).parent for name in changes.removed} - {folder})
        return warnings + changes.warnings
    except OSError as error:
        raise write_failure(folder, error) from None
    finally:
        with _uninterrupted():
            if work and not (work / "earlier").exists():
                shutil.rmtree(work, ignore_errors=True)
            held.close()
            for path in reversed(made):
                with suppress(OSError):
                    path.rmdir()


@contextmanager
def sole_writer(folder: Path) -> Iterator[None]:
    """No other run changes the results in `folder` during the block. It waits for one that does."""
    refusal = f"Another run has been writing to {folder} for {WAIT_S} s. {_UNCHANGED}"
    with ExitStack() as stack:
        try:
            stack.enter_context(locked(folder / _LOCK, wait_s=WAIT_S, refusal=refusal))
        except OSError as error:
            raise write_failure(folder, error) from None
        yield


def check_folder(folder: Path) -> None:
    """Raise OutputError if it is plain already that `folder` cannot take results."""
    try:
        nearest = next((path for path in (folder, *folder.parents) if path.exists()), folder)
    except OSError as error:
        raise write_failure(folder, error) from None
    if not nearest.is_dir():
        raise OutputError(f"Cannot write to {folder}: {nearest} is a file. Name a folder.")
    if not os.access(nearest, os.W_OK):
        raise OutputError(f"Cannot write to {folder}: it is read-only. Choose another with --out.")


def _lock_of(work: Path) -> Path:
    return work.with_name(f"{work.name}.lock")


def _clear_leftovers(folder: Path) -> Iterator[str]:
    """Remove the folders of runs that were killed. Earlier results in one are kept, and named."""
    names = {found[1] for path in folder.iterdir() if (found := _WORK.fullmatch(path.name))}
    for work in (folder / name for name in sorted(names)):
        # A run that is alive holds its lock. On a drive without locks, any may be.
        with suppress(OSError, OutputError), locked(_lock_of(work), wait_s=0, refusal="") as dead:
            if (
                not dead
                or work.is_symlink()
                or {p.name for p in work.iterdir()} - {"new", "earlier"}
            ):
                continue
            if any(path.is_file() for path in (work / "earlier").rglob("*")):
                kept = (work / "earlier").rename(folder / spare_name(folder / "earlier"))
                yield f"A run was killed as it replaced results. The earlier ones are in {kept}."
            shutil.rmtree(work)


def _make_folders(folder: Path, made: list[Path]) -> None:
    for path in reversed((folder, *folder.parents)):
        if not path.is_dir():
            path.mkdir(exist_ok=True)
            made.append(path)


def _flush(path: Path) -> str:
    """Put the file on the disk, and return its SHA-256."""
    with path.open("r+b") as file:
        os.fsync(file.fileno())
        return file_digest(file, "sha256").hexdigest()


def _identity(path: Path) -> object:
    """A value that is the same for a file under all its names, or None if there is no file."""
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


def _swap(work: Path, names: list[str], changes: Changes) -> None:
    """Move the earlier files aside and the new ones in. If a move fails, undo the others."""
    folder, earlier = changes.folder, work / "earlier"
    leaving = {*names, *changes.removed, *changes.renamed.values()} - changes.renamed.keys()
    present = [name for name in sorted(leaving) if os.path.lexists(folder / name)]
    moves = [(name, folder / name, earlier / name) for name in present]
    moves += [(name, folder / name, folder / spare) for name, spare in changes.renamed.items()]
    moves += [(name, work / "new" / name, folder / name) for name in names]
    done: list[tuple[Path, Path]] = []
    shown = folder
    try:
        for name, source, target in moves:
            shown = folder / name
            target.parent.mkdir(parents=True, exist_ok=True)
            source.replace(target)
            done.append((source, target))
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
            raise write_failure(shown, error) from None
        raise
    shutil.rmtree(earlier, ignore_errors=True)


def write_failure(path: Path, error: OSError) -> OutputError:
    code = errno.EACCES if isinstance(error, PermissionError) else error.errno or 0
    cause = f"{error.strerror or error}. {_REMEDIES.get(code, '')}".rstrip()
    return OutputError(f"Cannot write to {path}: {cause} {_UNCHANGED}")


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ctrl-C, or a request to end, waits until the block is over."""
    received: list[int] = []
    with ExitStack() as stack:
        stack.callback(lambda: signal.raise_signal(received[0]) if received else None)
        if threading.current_thread() is threading.main_thread():
            for number in (signal.SIGINT, signal.SIGTERM):
                if (handler := signal.getsignal(number)) is not None:
                    stack.callback(signal.signal, number, handler)
                    signal.signal(number, lambda caught, _frame: received.append(caught))
        yield
