"""Tables for the generated pages."""

from collections.abc import Iterable, Sequence


def markdown_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A Markdown table, without the columns that are empty."""
    filled = [column for column in zip(headings, *rows, strict=True) if any(column[1:])]
    lines = [
        f"| {' | '.join(cell.replace('|', '&#124;') for cell in row)} |"
        for row in zip(*filled, strict=True)
    ]
    return "\n".join([*lines[:1], "|---" * len(filled) + "|", *lines[1:]]) if filled else ""
