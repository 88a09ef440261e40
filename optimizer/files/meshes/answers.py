"""What `read` may say of a whole hull, such as "unit=mm", and the questions that ask for it."""

from collections.abc import Iterable

from optimizer.errors import InputError, listed
from optimizer.files.tables.read_as import in_force, read_option
from optimizer.inputs.spellings import plain
from optimizer.units import FOOT

METRES = {"m": 1.0, "mm": 1e-3, "cm": 1e-2, "in": FOOT / 12.0, "ft": FOOT}
_DIRECTIONS = ("x", "-x", "y", "-y", "z", "-z")
_CHOICES = {"unit": (*METRES,), "forward": _DIRECTIONS, "up": _DIRECTIONS, "half": ("yes", "no")}
_SPELT = {"inch": "in", "inches": "in", "feet": "ft", "true": "yes", "false": "no"}
_SPELT |= dict.fromkeys(("metre", "metres", "meter", "meters"), "m")


def answer(question: str, choices: Iterable[str] = ()) -> str | None:
    """What the user has said of the unit, of forward or up, or of half a hull."""
    found, allowed = None, tuple(choices) or _CHOICES[question]
    for entry in in_force():
        if entry.heading.lower() == question and entry.key:
            typed = plain(entry.key).lower().removeprefix("+")
            entry.used, found = True, _SPELT.get(typed, typed)
            if found not in allowed:
                raise InputError(f"{entry}: {question} may be {listed(allowed, 'or')}.")
    return found


def ask(doubt: str, question: str, choices: Iterable[str]) -> InputError:
    options = [read_option(question, choice) for choice in choices]
    return InputError(f"{doubt}. Say which, with {listed(options, 'or')}.")
