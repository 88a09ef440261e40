"""The finished chunks of a sweep that is not finished.

They lie in a folder beside the result. Each has a receipt, written after it, with its checksum
and its tally. A chunk counts only if its receipt matches, so one cut short is computed again.
"""

import hashlib
import json
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from optimizer.errors import InputError, OutputError
from optimizer.files.writing import staged
from optimizer.studies.sweep import formats
from optimizer.studies.sweep.tally import Tally

FOLDER = "sweep.partial"
_SETTINGS = "settings.json"
_RESTART = "Run it as it was to finish it, use another folder, or discard it with --restart."
_CHANGES_SHOWN = 5


class Checkpoint:
    """The chunks kept in `out`, for a sweep with these `settings` and no other."""

    def __init__(self, out: Path, settings: Mapping[str, Any], form: formats.Format) -> None:
        self._out, self._form = out, form
        self._folder = out / FOLDER
        self._settings = json.dumps(settings, indent=1)
        # In every chunk's name, so that two sweeps run at once in one folder cannot mix.
        self._mark = hashlib.sha256(self._settings.encode()).hexdigest()[:8]
        self.count = 0
        self.tally = Tally()

    @property
    def result(self) -> Path:
        return self._out / f"sweep.{self._form}"

    def open(self, *, restart: bool) -> None:
        """Take up the chunks of an interrupted run, or with `restart` discard them."""
        with self._writing():
            if not restart and any(self._folder.glob("chunk-*")):
                self._refuse_other_settings()
                while (tally := self._receipt()) is not None:
                    self._count(tally)
                return
            self._clear()
            self._folder.mkdir(parents=True, exist_ok=True)
            (self._folder / _SETTINGS).write_text(self._settings, encoding="utf-8")

    def add(self, content: bytes, tally: Tally) -> None:
        """Keep the next chunk."""
        part = self._part(self.count)
        with self._writing():
            part.write_bytes(content)
            receipt = {"crc32": zlib.crc32(content), "tally": asdict(tally)}
            part.with_suffix(".json").write_text(json.dumps(receipt), encoding="utf-8")
        self._count(tally)

    def finish(self, inputs: tuple[Path, ...]) -> None:
        """Join the chunks into the result, which only now replaces an earlier one."""
        with self._writing(), staged(self._out, inputs=inputs) as stage:
            parts = [self._part(index) for index in range(self.count)]
            formats.join(parts, stage / self.result.name, self._form)
        with suppress(OSError):
            self._clear()

    def _count(self, tally: Tally) -> None:
        self.count += 1
        self.tally += tally

    def _part(self, index: int) -> Path:
        return self._folder / f"chunk-{self._mark}-{index:06d}.{self._form}"

    def _receipt(self) -> Tally | None:
        part = self._part(self.count)
        with suppress(FileNotFoundError, ValueError, KeyError, TypeError):
            receipt = json.loads(part.with_suffix(".json").read_bytes())
            if zlib.crc32(part.read_bytes()) == receipt["crc32"]:
                return Tally(**receipt["tally"])
        return None

    def _refuse_other_settings(self) -> None:
        try:
            before = dict(_leaves(json.loads((self._folder / _SETTINGS).read_bytes())))
        except (FileNotFoundError, ValueError):
            raise InputError(
                f"{self._folder} holds an unfinished sweep whose {_SETTINGS} cannot be read. Use "
                "another folder, or discard it with --restart."
            ) from None
        now = dict(_leaves(json.loads(self._settings)))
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

    def _clear(self) -> None:
        """Remove what sweeps write, and nothing that a user has put beside it."""
        for path in (*self._folder.glob("chunk-*"), *self._folder.glob(_SETTINGS)):
            path.unlink()
        with suppress(OSError):
            self._folder.rmdir()

    @contextmanager
    def _writing(self) -> Iterator[None]:
        kept = " Finished chunks are kept: run the same sweep again to resume."
        try:
            yield
        except (OSError, OutputError) as error:
            text = str(error)
            if isinstance(error, OSError):
                text = f"Cannot write to {self._out}: {error.strerror or error}."
            raise OutputError(text + (kept if self.count else "")) from None


def _leaves(value: Any, key: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from _leaves(inner, f"{key}.{name}" if key else name)
    elif value is not None:
        yield key, json.dumps(value, ensure_ascii=False)
