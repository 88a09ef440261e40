"""What is wrong with a file, gathered so that it is all said at once."""

import json
from typing import NamedTuple

from optimizer.errors import InputError

MOST_SHOWN = 30

Key = tuple[str | int, ...]
"""The way to a value, through tables by name and lists by position."""


class Problem(NamedTuple):
    line: int
    text: str


class Problems:
    """The errors of the file `name`."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._found: dict[Problem, None] = {}

    def __len__(self) -> int:
        return len(self._found)

    def add(self, place: int | str | None, text: str) -> None:
        """`place` is a line, the option that gave the value, or None for the whole file."""
        if isinstance(place, int):
            problem = Problem(place, f"{self.name}, line {place}: {text}")
        else:
            problem = Problem(0, f"{self.name}{f', {place}' if place else ''}: {text}")
        self._found[problem] = None

    def include(self, place: int | str | None, error: InputError) -> None:
        """The errors of a file that this one names at `place`."""
        for text in str(error).splitlines():
            self._found[Problem(place if isinstance(place, int) else 0, text)] = None

    def error(self) -> InputError:
        lines = [problem.text for problem in sorted(self._found, key=lambda found: found.line)]
        if len(lines) > MOST_SHOWN:
            lines[MOST_SHOWN:] = [f"{self.name}: there are more errors after these."]
        return InputError("\n".join(lines))

    def check(self) -> None:
        if self._found:
            raise self.error()


def dotted(key: Key) -> str:
    """A key as messages show it. The entries of a list count from 1."""
    text = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in key)
    return shortened(text.removeprefix("."), 100)


def shortened(text: str, length: int = 60) -> str:
    text = " ".join(text.split())
    return text if len(text) <= length else f"{text[: length - 3]}..."


def shown(value: object) -> str:
    """A value much as TOML writes it."""
    if isinstance(value, list | tuple):
        return shortened(f"[{', '.join(shown(entry) for entry in value[:30])}]")
    if isinstance(value, dict):
        pairs = (f"{key} = {shown(entry)}" for key, entry in value.items())
        return shortened(f"{{ {', '.join(pairs)} }}")
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    if isinstance(value, int) and value.bit_length() > 200:
        return "a huge number"
    if type(value) in (str, bool):
        return shortened(json.dumps(value, ensure_ascii=False))
    return shortened(str(value))
