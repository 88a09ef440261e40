"""Matching keys, choices and headings, however they are typed."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_INVISIBLE = re.compile("[\u200b-\u200f\u2060\ufeff\xad]")


def plain(text: str) -> str:
    """`text` without stray or invisible spaces, and with full-width characters made ordinary."""
    return _INVISIBLE.sub("", unicodedata.normalize("NFKC", text)).replace("−", "-").strip()


def snake(name: str) -> str:
    """`name` as the project writes keys: lower case, with underscores between words."""
    parts = plain(name).lower().split(".")
    return ".".join(re.sub(r"[\s_-]+", "_", part.strip()) for part in parts)


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """The form that all spellings of `name` share: lower case, with nothing between words."""
    return snake(name).replace("_", "")


def match(name: str, known: Iterable[str]) -> str | None:
    """The one of `known` that `name` is a spelling of."""
    folded = fold(name)
    return next((other for other in known if fold(other) == folded), None)
