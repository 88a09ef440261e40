"""The symbols and words that naval architects write for the project's names."""

import re
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache

from optimizer.errors import suggestion
from optimizer.units import without_unit

USUAL_NAMES = {
    "length_beam": ("L/B", "Lpp/B", "Lbp/B", "length/beam", "L_B", "length/beam ratio"),
    "beam_draught": ("B/T", "B/d", "beam/draught", "B_T", "beam/draught ratio"),
    "block_coefficient": ("Cb", "block"),
    "prismatic_coefficient": ("Cp",),
    "midship_coefficient": ("Cm", "Cx", "midship section coefficient"),
    "waterplane_coefficient": ("Cwp", "waterplane area coefficient"),
    "length_pp_m": ("Lpp", "Lbp", "L", "length", "length between perpendiculars", "length bp"),
    "length_wl_m": ("Lwl", "waterline length"),
    "length_overall_m": ("Loa", "length oa"),
    "beam_m": ("B",),
    "draught_m": (
        *("T", "d", "design draught", "Ts"),
        *("summer draught", "scantling draught", "max draught"),
    ),
    "design_draught_m": ("Td",),
    "depth_m": ("D",),
    "deadweight_t": ("DWT", "summer deadweight", "scantling deadweight", "deadweight tonnage"),
    "lightship_t": ("lightweight", "lightship weight", "LWT", "LDT"),
    "gross_tonnage": ("GT",),
    "mcr_kw": ("SMCR", "installed power", "main engine power", "MCR power"),
    "ncr_kw": ("CSR", "service power", "NCR power"),
    "speed_knots": (
        *("V", "Vs", "knots"),
        *("ship speed", "service speed", "design speed", "contract speed"),
    ),
    "ship_type": ("type",),
    "size_class": ("class", "size"),
    "delivery_year": ("year", "year built", "built", "build year", "delivery", "delivered"),
    "wake": ("w",),
    "thrust_deduction": ("thrust deduction fraction", "thrust deduction factor"),
    "propeller_diameter_m": ("Dp",),
    "pitch_ratio": ("P/D",),
    "area_ratio": ("AE/A0", "AE/AO", "EAR", "BAR"),
    "model_speed_m_s": ("Vm", "V", "speed", "carriage speed", "towing speed"),
    "model_resistance_n": ("Rtm", "Rm", "Rt", "R", "resistance", "drag", "towing force"),
    "scale": ("λ", "lambda", "scale ratio", "scale factor", "model scale"),
    "temperature_c": ("water temperature", "tank temperature", "tank water temperature", "Tw"),
    "froude": ("Fn", "Fr", "Froude number"),
    "volume_ratio": ("Vol/L^3", "Vol/L3", "volume/L^3", "volumetric coefficient"),
    "hs_m": ("significant wave height",),
    "tp_s": ("peak period",),
    "wind_m_s": ("wind speed",),
    "x_m": ("station x", "station position", "longitudinal", "distance", "distance from AP"),
    "z_m": ("waterline z", "waterline height", "vertical", "height", "height above keel"),
    "half_breadth_m": ("y", "half-breadth", "half width", "HB", "offset", "transverse"),
}
NAMES_WITH_A_UNIT = {
    "temperature_c": ("T", "water"),
    "x_m": ("station", "stn", "st", "section", "frame"),
    "z_m": ("waterline", "WL"),
}
"""Alone these mean something else: a draught, or the number of a station."""
BESIDE = (("t", "wake", "thrust_deduction"), ("d", "draught_m", "depth_m"))
"""A small letter, another column of the same table, and what the letter means beside that one."""

_SPELLINGS = {
    "draft": "draught",
    "breadth": "beam",
    "breadths": "beam",
    "coef": "coefficient",
    "coeff": "coefficient",
    "dia": "diameter",
    "dist": "distance",
    "prop": "propeller",
    "temp": "temperature",
    **dict.fromkeys(("moulded", "molded", "mld", "total", "measured"), ""),
}
_SAME_WORDS = _SPELLINGS | {
    "dwt": "deadweight",
    "maximum": "max",
    "minimum": "min",
    "vessel": "ship",
    "velocity": "speed",
    "width": "beam",
    **dict.fromkeys(("of", "the", "to", "at"), ""),
}
_CAPITALS = ("D", "B/D", "W")
"""Only these differ from their small letters: d is a draught, and w the wake fraction."""
_DIMENSIONS = frozenset(("length", "beam", "draught", "depth"))
_HUMP = re.compile(
    r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=[A-Z][a-z])(?=[A-Z][a-z])"
)
_WORD = re.compile(r"[^\W_]+")
_SHORTEST_JOINED, _LONGEST_WORD = 3, 20


@lru_cache(maxsize=4096)
def spelling(name: str) -> str:
    """What every way of writing `name` shares, with its words in their order."""
    if (letters := name.replace(" ", "")) in _CAPITALS:
        return letters
    parts = re.split(r"([\s_./,-]+)", name.lower())
    return re.sub(r"[\s_.,-]+", "", "".join(_SPELLINGS.get(part, part) for part in parts))


def spaced(name: str) -> str:
    """`name` with a space before each capital that begins a word, as in ShipName."""
    return _HUMP.sub(" ", name)


@lru_cache(maxsize=4096)
def words(name: str) -> tuple[str, ...]:
    """The words of `name` that tell something, each in the project's spelling."""
    return _telling(_tokens(name))


class NameIndex:
    """Finds the columns that a heading names: by its `spelt` form, or `by_words`."""

    def __init__(self, names: Iterable[tuple[str, Iterable[str]]]) -> None:
        """`names` has columns with their other names. A column may come more than once."""
        self._spelt: dict[str, list[str]] = {}
        self._worded: dict[str, list[tuple[str, ...]]] = {}
        self._ratios: set[str] = set()
        for column, others in names:
            # A heading "Propeller" is not its rpm.
            bare = column if column.endswith("_rpm") else without_unit(column)
            for name in (column, bare, *others):
                self._spelt.setdefault(spelling(name), []).append(column)
                if "/" in name or len(_DIMENSIONS.intersection(words(name))) > 1:
                    self._ratios.add(column)
            self._worded.setdefault(column, []).extend(map(words, (bare, *others)))
        self._users: dict[str, set[str]] = {}
        for column, worded in self._worded.items():
            for word in {"ship"}.union(*worded) - ({"ship"} if "model_" in column else set()):
                self._users.setdefault(word, set()).add(column)

    def spelt(self, heading: str) -> list[str]:
        return self._spelt.get(spelling(heading), [])

    def by_words(self, heading: str) -> list[str]:
        """The columns of which `heading` has one whole name, and no word but those of their names.

        So "Length (LBP), moulded" is found, and "Hold length" is not. The words may stand in any
        order, except that those of a ratio may not be turned over.
        """
        tokens = _tokens(heading)
        for found in filter(None, (_telling(tokens), _telling(self._parted(tokens)))):
            users = set.intersection(*(self._users.get(word, set()) for word in found))
            if columns := [c for c in self._worded if c in users and self._has_a_name(c, found)]:
                return columns
        return []

    def _has_a_name(self, column: str, found: tuple[str, ...]) -> bool:
        if "ship" in found and all(len(word) == 1 or word == "ship" for word in found):
            return False  # Ship B is a ship's name.
        if column in self._ratios:
            return any(_in_order(name, found) for name in self._worded[column])
        return any(name and set(name) <= set(found) for name in self._worded[column])

    def _parted(self, tokens: list[str]) -> list[str]:
        """The fewest known words with these letters: "dead weight" is one, "draftmax" two."""
        letters, edges = "".join(tokens), {0}
        for token in tokens:
            edges.add(max(edges) + len(token))
        best: dict[int, list[str]] = {0: []}
        for start in filter(best.__contains__, range(len(letters))):
            for end in range(start + 1, min(start + _LONGEST_WORD, len(letters)) + 1):
                word, parts = letters[start:end], best[start]
                apart = len(word) >= _SHORTEST_JOINED or {start, end} <= edges
                shorter = end not in best or len(parts) + 1 < len(best[end])
                if apart and shorter and (word in self._users or word in _SAME_WORDS):
                    best[end] = [*parts, word]
        return best.get(len(letters), [])


def _tokens(name: str) -> list[str]:
    return [word if word in _CAPITALS else word.lower() for word in _WORD.findall(spaced(name))]


def _telling(tokens: Iterable[str]) -> tuple[str, ...]:
    return tuple(filter(None, (_SAME_WORDS.get(token, token) for token in tokens)))


def _in_order(name: tuple[str, ...], found: tuple[str, ...]) -> bool:
    rest: Iterator[str] = iter(found)
    return all(word in rest for word in name)


def meant_by(typed: str, known: Collection[str]) -> str | None:
    """The one of `known` that `typed` is a usual name for, with or without a unit."""
    index = NameIndex((name, USUAL_NAMES.get(name, ())) for name in known)
    stems = (typed, without_unit(typed))
    found = (name for find in (index.spelt, index.by_words) for s in stems for name in find(s))
    return next(found, None)


def name_suggestion(typed: str, known: Collection[str]) -> str:
    """As `suggestion`, with the usual names tried first."""
    meant = meant_by(typed[:100], known)
    return f" Did you mean {meant}?" if meant else suggestion(typed, known)
