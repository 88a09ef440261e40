"""Options that hold a list."""

import re

from optimizer.errors import InputError
from optimizer.files.names import plain


def number_list(option: str, text: str | None) -> list[float] | None:
    """The numbers of `text`, parted by commas, semicolons or spaces; None for no text."""
    if text is None:
        return None
    numbers = []
    for part in re.split(r"\s*[,;]\s*|\s+", plain(text).strip("[],; ")):
        try:
            numbers.append(float(part))
        except ValueError:
            found = f"{part[:40]!r} is not a number" if part else "a number is missing"
            raise InputError(f"{option}: {found}. Write a list such as 1.5,2,2.5.") from None
    return numbers


def name_list(text: str) -> list[str]:
    """The names in `text`, parted by commas or spaces."""
    return text.lower().replace(",", " ").split()
