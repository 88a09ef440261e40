"""The warning that tells a reader that a method was used outside its range."""

import math
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from optimizer.design.catalogue import describe
from optimizer.design.catalogue.ranges import range_label
from optimizer.validity import Range, Reading

_DESIGNS = "on {} designs"


class _Count(NamedTuple):
    """How many rows are outside a range, of how many, and their least and most values."""

    outside: int = 0
    rows: int = 0
    least: float = math.inf
    most: float = -math.inf


class RangeTally:
    """The ranges that are left, over the batches that have been added."""

    def __init__(self) -> None:
        self._counts: dict[tuple[Range, int], _Count] = {}

    def add(self, readings: Iterable[Reading]) -> None:
        seen: Counter[Range] = Counter()
        for reading in readings:
            seen[reading.range] += 1
            key, outside = (reading.range, seen[reading.range]), np.atleast_1d(reading.outside)
            values = np.broadcast_to(reading.value, outside.shape)[outside]
            before = self._counts.get(key, _Count())
            self._counts[key] = _Count(
                before.outside + values.size,
                before.rows + outside.size,
                values.min(initial=before.least),
                values.max(initial=before.most),
            )

    def sentences(self, rows: str = _DESIGNS) -> list[str]:
        causes: dict[str, dict[str, None]] = {}
        for (span, _), count in self._counts.items():
            if count.outside:
                causes.setdefault(span.meaning, {})[_cause(span, count, rows)] = None
        told = ((meaning, "; ".join(clauses)) for meaning, clauses in causes.items())
        return [f"{meaning} {text[0].upper()}{text[1:]}.".lstrip() for meaning, text in told]


def range_sentences(readings: Iterable[Reading], rows: str = _DESIGNS) -> list[str]:
    """A warning for each consequence of leaving a range, followed by the ranges that are left.

    `rows` is the phrase that counts the rows of the batch, which may be speeds or depths.
    """
    tally = RangeTally()
    tally.add(readings)
    return tally.sentences(rows)


def _cause(span: Range, count: _Count, rows: str) -> str:
    """The values beside the range, and how many rows have them unless all have the same."""
    unit = describe(span.quantity).unit
    unit = unit if unit in ("", "°") else f" {unit}"
    values = dict.fromkeys(_figure(value, span) for value in (count.least, count.most))
    text = f"{range_label(span)} is {' to '.join(values)}{unit}, {_bounds(span)}{unit}"
    if count.outside < count.rows:
        return f"{rows.format(f'{count.outside:,} of the {count.rows:,}')}, {text}"
    every = "both" if count.rows == 2 else f"all {count.rows:,}"
    return f"{rows.format(every)}, {text}" if len(values) > 1 else text


def _bounds(span: Range) -> str:
    if span.low is None:
        return f"above the limit of {span.high:,g}"
    if span.high is None:
        return f"below the limit of {span.low:,g}"
    return f"outside the range of {span.span}"


def _figure(value: float, span: Range) -> str:
    """Three significant digits, or as many more as it takes to read as outside the range."""
    rounded = (float(f"{value:.{digits}g}") for digits in range(3, 11))
    return f"{next((figure for figure in rounded if span.left_by(figure)), value):,.10g}"
