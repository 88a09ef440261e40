"""The user's word on what a heading means: --read "HEADING=KEY", or `read` in a file or Python.

It holds for every table that is read inside a `with read_as(...)` block, however deep the file
that names the table.
"""

import re
import shlex
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeAlias

from optimizer.errors import InputError

Read: TypeAlias = Mapping[str, str | None] | Iterable[str] | None
"""Keys by heading, or texts as --read takes them. An empty key leaves the column unread."""


@dataclass(eq=False)
class ReadAs:
    heading: str
    key: str
    of_a_file: bool = False
    used: bool = False

    @property
    def unused(self) -> str:
        """The sentence on an entry that no table had a use for."""
        given = f"read has {self.heading}={self.key}" if self.of_a_file else str(self)
        return f"{given}, but no table has the heading {self.heading}."

    def __str__(self) -> str:
        return read_option(self.heading, self.key)


_IN_FORCE: ContextVar[tuple[ReadAs, ...]] = ContextVar("read_as", default=())


@contextmanager
def read_as(read: Read, *, of_a_file: bool = False) -> Iterator[list[ReadAs]]:
    """Settle these headings within the block. An entry that no table takes is then refused.

    A file's entries give way to all others, and the caller tells of those that were not used.
    """
    entries, outer = [ReadAs(*pair, of_a_file) for pair in _pairs(read)], _IN_FORCE.get()
    token = _IN_FORCE.set((*entries, *outer) if of_a_file else (*outer, *entries))
    try:
        yield entries
    finally:
        _IN_FORCE.reset(token)
    _refuse_unused(entries)


def in_force() -> tuple[ReadAs, ...]:
    """Of two entries for one heading, the later wins."""
    return _IN_FORCE.get()


def all_tables_are_read() -> None:
    """Refuse an entry that was not used now, before the long work and before any result."""
    _refuse_unused(in_force())


def read_option(heading: str, key: str = "") -> str:
    """The option that reads `heading` as `key`, as it is typed in a shell."""
    text = f"{heading}={key}"
    return "--read " + (shlex.quote(text) if re.search(r'["$`\\!]', text) else f'"{text}"')


def _refuse_unused(entries: Iterable[ReadAs]) -> None:
    if unused := [one.unused for one in entries if not (one.used or one.of_a_file)]:
        raise InputError("\n".join(unused))


def _pairs(read: Read) -> Iterator[tuple[str, str]]:
    if isinstance(read, Mapping):
        read = [f"{heading}={key or ''}" for heading, key in read.items()]
    for text in [read] if isinstance(read, str) else read or ():
        heading, _, key = (part.strip() for part in str(text).rpartition("="))
        if not heading:
            raise InputError(
                f'read: {str(text)[:60]} is not of the form HEADING=KEY, as in "Breite=beam_m".'
            )
        yield heading, key
