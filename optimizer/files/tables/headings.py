"""Which column a table's heading stands for. Every kind of table asks here."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from itertools import zip_longest

from optimizer.design.catalogue import QUANTITIES, TABLES
from optimizer.errors import listed
from optimizer.files.tables.cells import is_number
from optimizer.files.tables.read_as import ReadAs, in_force
from optimizer.files.tables.typed_units import SAME, conversion, is_unit
from optimizer.inputs.spellings import fold, plain, snake
from optimizer.inputs.usual_names import (
    BESIDE,
    NAMES_WITH_A_UNIT,
    USUAL_NAMES,
    NameIndex,
    name_suggestion,
    spaced,
)
from optimizer.units import unit_of, without_unit

_BRACKETS = r"(?:\(([^()]*)\)|\[([^\[\]]*)\])"
_BRACKETED = re.compile(rf"(.+?) ?(?:{_BRACKETS}|(?:, ?| / | in )([^ ,()\[\]]+))")
_WITHIN = re.compile(rf"(.*?){_BRACKETS}(.+)")
_LAST_WORD = re.compile(r"(.+?)(?:[ _-]|/(?![LT]$))(?!\d+$)([^ _/-]+(?:/[^ _/]+)?)")
_JOINED_UNIT = re.compile(r"(.{3,}?)(knots|kts|kn|kw|mm|ft|m|t|n)", re.IGNORECASE)
_LONGEST = 200
_MOST_LISTED = 20


@dataclass(frozen=True)
class Heading:
    """A heading as typed and as tidied, and the wanted columns that it may stand for."""

    typed: str
    tidied: str = ""
    meanings: tuple[str, ...] = ()
    """The likeliest first."""
    unit: str | None = None
    known: bool = False
    """Whether it is a heading that shipopt has a meaning for."""
    by_words: bool = False
    """Whether it has the words of a name, and not its very spelling."""
    settled: tuple[ReadAs, ...] = ()
    """What the user said of it. The last holds."""
    fault: str = ""
    """Why the user's key cannot be taken."""

    @property
    def column(self) -> str | None:
        return self.meanings[0] if self.meanings else None

    @property
    def closeness(self) -> int:
        """Of two headings for one column the closer is read. It is 0 for a unit of no use."""
        found = conversion(self.column or "", self.unit)
        if found is None or self.settled:
            return 0 if found is None else 6
        own_name = fold(self.typed).removeprefix("design.") == fold(self.column or "")
        return 5 if own_name and found == SAME else 1 + (found == SAME) + 2 * (not self.by_words)


class Headings:
    """Reads headings for the `wanted` columns, or for any. `aliases` gives more names for some."""

    def __init__(
        self,
        wanted: Collection[str] | None,
        aliases: Callable[[], Mapping[str, Iterable[str]]] = dict,
    ) -> None:
        self._wanted, self._aliases = wanted, aliases

    def row(self, cells: Sequence[str], units: Sequence[str] = ()) -> list[Heading]:
        """A row of headings, each read beside the others, and as the user has settled it."""
        below = list(zip_longest(cells, units[: len(cells)], fillvalue=""))
        row = [Heading(c.strip()) if is_number(c) else self.read(c, unit) for c, unit in below]
        for entry in in_force():
            for at in _named_by(entry.heading, row):
                row[at] = self._settled(row[at], entry, below[at][1])
        for letter, neighbour, meaning in BESIDE:
            for at, one in enumerate(row):
                small = one.typed[:1] == letter and fold(_in_brackets(one.typed)[0]) == letter
                small |= one.typed == f"{letter}_{one.unit}"
                fits = small and not one.settled and conversion(meaning, one.unit)
                others = (other.column for other in row if other is not one)
                if fits and self._wants(meaning) and neighbour in others:
                    row[at] = replace(one, tidied=meaning, meanings=(meaning,))
        # "Design draught" beside a draught is the design draught.
        taken = {one.column for one in row if len(one.meanings) == 1}
        return [
            replace(one, meanings=tuple(m for m in one.meanings if m not in taken) or one.meanings)
            for one in row
        ]

    def read(self, typed: str, unit_below: str = "") -> Heading:
        """One heading, by itself."""
        text = _tidy(typed)
        if not any(map(str.isalpha, text)):
            return Heading(typed.strip()[:_LONGEST])
        tidied = snake(re.sub(r"[^\w. ]+", " ", text)).strip("_")
        unit = unit_below.strip("()[] ") or None
        spelt = list(self._spelt(text, unit))
        readings = spelt or list(self._worded(text, unit))
        same = [(name, unit) for name, unit in readings if conversion(name, unit) == SAME]
        choices = [same, [(name, unit) for name, unit in readings if conversion(name, unit)]]
        if self._wanted is None:
            choices = [same]
        elif not same:
            choices.append(readings)
        for choice in choices:
            if found := [(name, unit) for name, unit in choice if self._wants(name)]:
                meanings = tuple(dict(found))
                return Heading(text, meanings[0], meanings, found[0][1], True, not spelt)
        return Heading(text, same[0][0] if same else tidied, (tidied,) * self._wants(tidied))

    def _wants(self, name: str) -> bool:
        return self._wanted is None or name in self._wanted

    def _settled(self, heading: Heading, entry: ReadAs, unit_below: str) -> Heading:
        """The key may be any heading that is understood, so it may bring a unit in brackets."""
        unread = Heading(heading.typed, settled=(*heading.settled, entry))
        meant = self.read(entry.key)
        if not (column := meant.column):
            return replace(unread, fault=self._unknown(entry) if entry.key else "")
        own = [unit for _, unit in _unit_splits(heading.typed) if conversion(column, unit)]
        units = (_in_brackets(entry.key)[1], _in_brackets(heading.typed)[1], unit_below, *own)
        unit = next(filter(None, (*units, meant.unit)), None)
        return replace(unread, tidied=column, meanings=(column,), unit=unit, known=True)

    def _unknown(self, entry: ReadAs) -> str:
        wanted = sorted(self._wanted or ())
        advice = name_suggestion(entry.key, wanted)
        if len(wanted) <= _MOST_LISTED:
            advice += f" It may have {listed(wanted)}."
        return f"{entry}: {entry.key} is not a column of this table.{advice}"

    @cached_property
    def _own(self) -> NameIndex:
        named = ((name, ()) for name in self._wanted or () if "." not in name)
        aliases = ((name, tuple(others)) for name, others in self._aliases().items())
        return _index((*named, *aliases))

    def _spelt(self, text: str, unit: str | None) -> Iterator[tuple[str, str | None]]:
        """The columns of which `text` spells a name, each with its unit, the likeliest first."""
        name = snake(text).removeprefix("design.")
        if re.search("[_.]", text) and (name in QUANTITIES or name in (self._wanted or ())):
            yield name, unit
            return
        for stem, typed_unit in ((text, unit), *_unit_splits(text)):
            indices = (self._own, _known(), *[_needing_a_unit()] * bool(typed_unit))
            names = dict.fromkeys(name for index in indices for name in index.spelt(stem))
            dotted = snake(stem).removeprefix("design.")
            if not names and "." in stem and (self._wants(dotted) or dotted in QUANTITIES):
                names = {dotted: None}
            for name in sorted(names, key=lambda name: fold(name) != fold(stem)):
                yield name, typed_unit

    def _worded(self, text: str, unit: str | None) -> Iterator[tuple[str, str | None]]:
        """The same for the columns whose words `text` has."""
        splits = [(text, unit), *_unit_splits(spaced(text))]
        if joined := _JOINED_UNIT.fullmatch(text):
            splits.append((joined[1], joined[2]))
        for stem, typed_unit in splits:
            names = dict.fromkeys((*self._own.by_words(stem), *_known().by_words(stem)))
            yield from ((name, typed_unit) for name in names)


def unit_in(heading: str) -> str:
    """The unit that a heading gives, if any, whatever the rest of it means."""
    return next((unit for _, unit in _unit_splits(heading)), "")


def _tidy(typed: str) -> str:
    return " ".join(plain(typed[:_LONGEST]).lstrip("#'").split())


def _in_brackets(text: str) -> tuple[str, str]:
    """The name and the unit of a text such as "Speed (kn)"."""
    found = _BRACKETED.fullmatch(text)
    unit = next(filter(None, found.groups()[1:]), "") if found else ""
    return (found[1], unit) if found and is_unit(unit) else (text, "")


def _unit_splits(text: str) -> Iterator[tuple[str, str]]:
    """Each way to part `text` into a name and a unit."""
    if (split := _in_brackets(text))[0] != text:
        yield split
        return
    if (within := _WITHIN.fullmatch(text)) and is_unit(unit := within[2] or within[3] or ""):
        yield f"{within[1]} {within[4]}", unit
    if "/" in (unit := unit_of(text.lower())):
        yield text[: len(without_unit(text.lower()))], unit
    if (last := _LAST_WORD.fullmatch(text)) and is_unit(last[2]):
        yield last[1], last[2]


def _named_by(heading: str, row: Sequence[Heading]) -> list[int]:
    """The places of `heading`: as typed, or with its column's number, or in any case and unit."""
    heading = _tidy(heading)
    loose = fold(heading)
    for found in (
        (at for at, one in enumerate(row) if heading in (one.typed, f"{one.typed} ({at + 1})")),
        (at for at, one in enumerate(row) if fold(one.typed) == loose),
        (at for at, one in enumerate(row) if fold(_in_brackets(one.typed)[0]) == loose),
    ):
        if places := list(found):
            return places
    return []


_index = lru_cache(maxsize=16)(NameIndex)


@cache
def _known() -> NameIndex:
    labelled = ((one.name, (one.label,)) for table in TABLES.values() for one in table)
    return NameIndex([*USUAL_NAMES.items(), *labelled])


@cache
def _needing_a_unit() -> NameIndex:
    return NameIndex(NAMES_WITH_A_UNIT.items())
