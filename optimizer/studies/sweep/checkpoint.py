"""The finished chunks of a sweep that is not finished.

They lie in a folder beside the result. Each has a receipt with its checksum and its summary. A
chunk counts, and is removed in the end, only if its receipt matches. One that does not has been
changed by someone: it is kept under another name, and computed again. Chunks that another
release computed are never joined to new ones: they are kept as a file of their own.
"""

import hashlib
import json
import os
import re
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from optimizer.errors import InputError, OutputError
from optimizer.files.results.locking import locked
from optimizer.files.results.manifest import spare_name
from optimizer.files.results.staging import check_folder, replace_files
from optimizer.studies.sweep import formats
from optimizer.studies.sweep.summary import SweepSummary
from optimizer.studies.workers import WorkerError

FOLDER = "sweep.partial"
RELEASE = "shipopt"
"""The setting that names the code."""
_SETTINGS = "settings.json"
_LOCK = ".shipopt-sweep.lock"
_DRAFT = ".shipopt-draft"
_CHUNK = re.compile(r"chunk-[0-9a-f]{8}-\d{6}\.(csv|parquet|json)")
_RESTART = "Run it as it was to finish it, use another folder, or discard it with --restart."
RESUME = "Finished chunks are kept: run the same sweep again to resume."
_CHANGES_SHOWN = 5


class Checkpoint:
    """The chunks kept in `out`, for a sweep with these `settings` and no other."""

    def __init__(self, out: Path, settings: Mapping[str, Any], file_format: formats.Format) -> None:
        self._out, self._form = out, file_format
        self._folder = out / FOLDER
        self._settings = json.dumps(settings, indent=1)
        self._hash = _settings_hash(self._settings)
        self.count = 0
        self.summary = SweepSummary()
        self.warnings: list[str] = []

    @property
    def result(self) -> Path:
        return self._out / f"sweep.{self._form}"

    @contextmanager
    def open(self, *, restart: bool) -> Iterator[None]:
        """Take up the chunks of an interrupted run, or with `restart` discard them.

        No other sweep starts in the folder until the block ends.
        """
        refusal = f"A sweep is running in {self._out}. Wait for it to end, or use another folder."
        with ExitStack() as stack:
            with self._writing():
                check_folder(self._out)
                self._out.mkdir(parents=True, exist_ok=True)
                stack.enter_context(locked(self._out / _LOCK, wait_s=0, refusal=refusal))
                unfinished = any(path.suffix != ".json" for path in self._files())
                if unfinished and not restart and self._can_resume():
                    while (summary := _verified_summary(self._chunk_path(self.count))) is not None:
                        self._count(summary)
                else:
                    self._clear()
                check_folder(self._folder)
            try:
                yield
            except WorkerError as error:
                raise WorkerError(f"{error} {RESUME}" if self.count else str(error)) from None

    def add(self, content: bytes, summary: SweepSummary) -> None:
        """Keep the next chunk. Its receipt comes first, so that no chunk is ever without one."""
        part = self._chunk_path(self.count)
        receipt = {"crc32": zlib.crc32(content), "tally": asdict(summary)}
        with self._writing():
            self._folder.mkdir(exist_ok=True)
            self._discard([part, part.with_suffix(".json")])
            self._write_atomically(part.with_suffix(".json"), json.dumps(receipt).encode())
            if not (self._folder / _SETTINGS).exists():
                self._write_atomically(self._folder / _SETTINGS, self._settings.encode())
            self._write_atomically(part, content)
        self._count(summary)

    def finish(self, inputs: tuple[Path, ...]) -> None:
        """Join the chunks into the result, which only now replaces an earlier one."""
        parts = [self._chunk_path(index) for index in range(self.count)]

        def join(stage: Path) -> None:
            if changed := next((part for part in parts if _verified_summary(part) is None), None):
                raise OutputError(f"{changed} was changed or removed while the sweep ran.")
            formats.join(parts, stage / self.result.name, self._form)

        with self._writing():
            # Each format is on record apart, so that neither removes the other's file.
            writer = f"{self._form}sweep"
            self.warnings += replace_files(self._out, join, command=writer, inputs=inputs)
        with suppress(OSError):
            self._clear()

    def _count(self, summary: SweepSummary) -> None:
        self.count += 1
        self.summary += summary

    def _chunk_path(self, index: int) -> Path:
        return self._folder / f"chunk-{self._hash}-{index:06d}.{self._form}"

    def _files(self) -> list[Path]:
        """The chunks of any sweep, and after them their receipts."""
        found = (path for path in self._folder.glob("chunk-*") if _CHUNK.fullmatch(path.name))
        return sorted(found, key=lambda path: (path.suffix == ".json", path))

    def _write_atomically(self, path: Path, content: bytes) -> None:
        """A run that is killed leaves the whole file, or none."""
        (self._folder / _DRAFT).write_bytes(content)
        (self._folder / _DRAFT).replace(path)

    def _can_resume(self) -> bool:
        """Other settings are refused. The rows of another release are set aside."""
        try:
            before = dict(_flattened(json.loads((self._folder / _SETTINGS).read_bytes())))
        except (FileNotFoundError, ValueError):
            raise InputError(
                f"{self._folder} holds an unfinished sweep whose {_SETTINGS} cannot be read. Use "
                "another folder, or discard it with --restart."
            ) from None
        now = dict(_flattened(json.loads(self._settings)))
        if before.get(RELEASE) != now[RELEASE]:
            self._set_aside()
            return False
        changes = [
            f"  {key} was {before.get(key, 'not given')} and is now {now.get(key, 'not given')}"
            for key in before | now
            if before.get(key) != now.get(key)
        ]
        if len(changes) > _CHANGES_SHOWN:
            changes[_CHANGES_SHOWN:] = [f"  and {len(changes) - _CHANGES_SHOWN} more"]
        if changes:
            head = f"{self._folder} holds an unfinished sweep, whose scenario or settings changed:"
            raise InputError("\n".join([head, *changes, _RESTART]))
        return True

    def _set_aside(self) -> None:
        """Join the whole chunks into a file that no run replaces."""
        forms: tuple[formats.Format, ...] = ("csv", "parquet")
        for form in forms:
            found = {p: _verified_summary(p) for p in self._files() if p.suffix == f".{form}"}
            if not (rows := {part: summary.rows for part, summary in found.items() if summary}):
                continue
            if form == "parquet":
                formats.require_parquet()
            formats.join(list(rows), self._folder / _DRAFT, form)
            kept = self._out / spare_name(self._out / f"sweep.{form}")
            with (self._folder / _DRAFT).open("r+b") as whole:
                os.fsync(whole.fileno())
            (self._folder / _DRAFT).replace(kept)
            self.warnings.append(
                f"Another release of shipopt began this sweep, and its results may differ. Its "
                f"{sum(rows.values()):,} rows are kept in {kept}, and the sweep starts again."
            )

    def _clear(self) -> None:
        """Remove what sweeps wrote, and nothing that a user has changed or put beside it."""
        files = self._files()
        chunks = [path for path in files if path.suffix != ".json"]
        # The settings outlast the chunks, which need them, but not the names that vouch for them.
        self._discard([*chunks, self._folder / _SETTINGS, *files[len(chunks) :]])
        with suppress(OSError):
            (self._folder / _DRAFT).unlink(missing_ok=True)
            self._folder.rmdir()

    def _discard(self, paths: Iterable[Path]) -> None:
        for path in filter(os.path.lexists, paths):
            if _is_unchanged(path):
                path.unlink()
            else:
                spare = path.rename(path.with_name(spare_name(path))).name
                self.warnings.append(
                    f"{path} is not as a sweep wrote it, so it is kept as {spare}."
                )

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except (OSError, OutputError) as error:
            text = str(error)
            if isinstance(error, OSError):
                text = f"Cannot write to {self._out}: {error.strerror or error}."
            raise OutputError(f"{text} {RESUME}" if self.count else text) from None


def _settings_hash(settings: str) -> str:
    """The start of the checksum of the settings, which is in the name of every chunk."""
    return hashlib.sha256(settings.encode()).hexdigest()[:8]


def _receipt(path: Path) -> tuple[int, SweepSummary] | None:
    with suppress(OSError, ValueError, KeyError, TypeError, RecursionError):
        receipt = json.loads(path.read_bytes())
        return receipt["crc32"], SweepSummary(**receipt["tally"])
    return None


def _verified_summary(part: Path) -> SweepSummary | None:
    """The summary in a chunk's receipt, or None if the chunk does not match its receipt."""
    with suppress(OSError):
        receipt = _receipt(part.with_suffix(".json"))
        if receipt and receipt[0] == zlib.crc32(part.read_bytes()):
            return receipt[1]
    return None


def _is_unchanged(path: Path) -> bool:
    if path.name == _SETTINGS:
        with suppress(OSError, ValueError):
            return any(path.parent.glob(f"chunk-{_settings_hash(path.read_text('utf-8'))}-*.json"))
        return False
    return (_receipt(path) if path.suffix == ".json" else _verified_summary(path)) is not None


def _flattened(value: Any, key: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from _flattened(inner, f"{key}.{name}" if key else name)
    elif value is not None:
        yield key, json.dumps(value, ensure_ascii=False)
