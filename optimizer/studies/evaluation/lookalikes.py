"""Unread columns that look like main dimensions. Without them, other ships would be computed."""

from collections.abc import Iterator, Mapping
from difflib import get_close_matches

import numpy as np

from optimizer.arrays import Array, array
from optimizer.files.tables.headings import Heading, unit_in
from optimizer.files.tables.typed_units import conversion
from optimizer.inputs.enquiry import closure
from optimizer.inputs.usual_names import words

LENGTH, OVERALL = "length_pp_m", "length_overall_m"
_BEAM, _DRAUGHT, _DEPTH, _DEADWEIGHT = "beam_m", "draught_m", "depth_m", "deadweight_t"
_KEY_OF_WORD = {
    **dict.fromkeys(("loa", "overall"), OVERALL),
    **dict.fromkeys(("length", "len", "lpp", "lbp", "lwl"), LENGTH),
    "beam": _BEAM,
    "draught": _DRAUGHT,
    "depth": _DEPTH,
    "deadweight": _DEADWEIGHT,
    **dict.fromkeys(("block", "cb"), "block_coefficient"),
}
_OF_OTHER_THINGS = frozenset(
    (
        *("air", "ballast", "berth", "bulb", "canal", "cargo", "channel", "cost", "engine"),
        *("hatch", "hold", "limit", "lock", "model", "parallel", "per", "port", "price"),
        *("propeller", "ratio", "route", "rudder", "score", "tank", "voyage", "water", "wave"),
    )
)
_MISPRINT = 0.8
_USUAL = {
    LENGTH: ((), 50.0, 460.0),
    _BEAM: ((LENGTH,), 1 / 9, 1 / 4),
    _DRAUGHT: ((_BEAM,), 1 / 4.5, 1 / 1.9),
    _DEADWEIGHT: ((LENGTH, _BEAM, _DRAUGHT), 0.5, 0.85),
    "block_coefficient": ((), 0.6, 0.95),
}
"""Assumed bounds of full ships: each particular over the product of those beside it."""


def lookalikes(
    unread: Mapping[int, tuple[Heading, Array]], given: Mapping[str, Array]
) -> dict[int, str]:
    """The key that each such column resembles, by its position: in its words, or in its numbers.

    `unread` and `given`, which is by key, have the numbers of the table's first rows.
    """
    given = {LENGTH if key == OVERALL else key: values for key, values in given.items()}
    own = [key for key in closure.PARTICULARS if key in given]
    held = closure.completed((), own)
    lacking = [key for key in closure.PARTICULARS if closure.completed(held, [key]) != held]
    lacking += [OVERALL] * (LENGTH in lacking) + [_DEPTH] * (_DEPTH not in given)
    found, nameless = {}, {}
    for at, (heading, values) in unread.items():
        named = set(words(heading.typed))
        keys = list(_keys_named(named))
        if named & _OF_OTHER_THINGS or 2 * np.isnan(values).sum() > len(values):
            continue
        if not keys and not heading.column:
            nameless[at] = (unit_in(heading.typed), values)
        elif keys and keys[0] in lacking and {LENGTH, OVERALL, keys[0]} >= set(keys):
            found[at] = keys[0]
    known = given | {LENGTH if key == OVERALL else key: unread[at][1] for at, key in found.items()}
    return found | _by_numbers(nameless, known, lacking)


def _keys_named(named: set[str]) -> Iterator[str]:
    for word, key in _KEY_OF_WORD.items():
        spelt = (word, *["breadth"] * (word == "beam"), *["draft"] * (word == "draught"))
        near = (s for s in spelt if len(s) > 4 and get_close_matches(s, named, 1, _MISPRINT))
        within = (s for s in spelt if len(s) > 3 and any(s in one for one in named))
        if word in named or any(near) or any(within):
            yield key


def _by_numbers(
    nameless: Mapping[int, tuple[str, Array]], known: dict[str, Array], lacking: list[str]
) -> dict[int, str]:
    """One column may fit by chance. It counts with a unit, with another, or beside two known."""
    found: dict[int, str] = {}
    for key, (beside, low, high) in _USUAL.items():
        if key == LENGTH and _BEAM in known:
            beside, low, high = (_BEAM,), 1 / _USUAL[_BEAM][2], 1 / _USUAL[_BEAM][1]
        if key in known or key not in lacking or not known.keys() >= set(beside):
            continue
        for at, (unit, values) in nameless.items():
            if at in found or not (converted := conversion(key, unit)):
                continue
            with np.errstate(all="ignore"):
                shares = array(converted(values) / np.prod([known[k] for k in beside], axis=0))
            if (told := shares[np.isfinite(shares)]).size and low <= np.median(told) <= high:
                found[at], known[key] = key, converted(values)
                break
    with_unit = any(nameless[at][0] for at in found)
    return found if with_unit or len(found) > 1 or len(known.keys() & _USUAL) > 2 else {}
