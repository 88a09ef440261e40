"""Offsets as a list of points, and any layout's points brought to metres."""

import re
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from optimizer.arrays import Array, array
from optimizer.errors import InputError, listed
from optimizer.files.meshes.answers import answer
from optimizer.files.tables.columns import report_missing
from optimizer.files.tables.headings import Heading
from optimizer.files.tables.read_as import read_option
from optimizer.files.tables.table import Table
from optimizer.files.tables.typed_units import SAME, conversion
from optimizer.inputs.spellings import plain
from optimizer.inputs.usual_names import NAMES_WITH_A_UNIT, spelling
from optimizer.units import KILO, unit_of

AXES = X, Z, Y = "x_m", "z_m", "half_breadth_m"
_DEPTH, _SIDES = "below_waterline_m", ("port_m", "starboard_m")
ALIASES = {
    X: (
        *("x position", "x coordinate", "position", "longitudinal position", "frame location"),
        *("section position", "section pos", "station pos", "frame position", "length from AP"),
        *("distance forward of AP", "fwd of AP", "distance from stern", "distance from transom"),
        # As one word, or "distance from forward perpendicular" would have only known words.
        "distance from aftperpendicular",
    ),
    Z: (
        *("z position", "z coordinate", "waterline pos", "WL height", "level", "elevation"),
        *("height over baseline", "above base line", "above BL", "height from keel"),
    ),
    Y: ("y position", "y coordinate", "half breadths", "offsets", "offset from centreline CL"),
    _DEPTH: ("depth below waterline", "depth below WL", "depth under water surface"),
    _SIDES[0]: ("PS", "y port", "half-breadth port"),
    _SIDES[1]: ("SB", "stbd", "y starboard", "half-breadth starboard"),
}
"""More headings of the axes, and the columns that may stand in for one."""

_MOST_METRES = {X: 1000.0, Z: 200.0, Y: 100.0}
_STUBBIEST, _STUBBY, _SLIMMEST = 1.0, 2.5, 100.0
"""L/B, where an axis has no unit, is refused outside the first and last, and queried between."""
_UNIT = re.compile(r"(?:[(\[]|\bin |: ?)(mm|cm|m|ft|feet|(?:milli)?met(?:re|er)s)\b")
_OF_ALL = re.compile(r"offset|\ball\b|unit|dimension")


@dataclass
class Points:
    """Offsets as a file gives them. A half-breadth is NaN where its cell is blank."""

    values: dict[str, Array]
    stated: dict[str, str | None]
    """The unit in each axis's heading, from which its values are converted already."""
    titled: dict[str, str] = field(default_factory=dict)
    """The unit that a title gives an axis."""
    draught: float | None = None
    """The z of the waterline, if the file gives it."""
    notes: list[str] = field(default_factory=list)
    places: dict[str, int] = field(default_factory=dict)
    """The positions of the columns that were read, in the order of `AXES`."""
    reading: str = ""
    """How the file was read, if it has no headings."""
    hyphenated: bool = False
    """Whether the heights were read from headings such as WL-2, which might have a minus."""


def listed_points(table: Table) -> Points:
    """A table with a row for each point. A station or waterline may stand once for its rows."""
    places = table.places()
    breadths = [Y] if Y in places else [side for side in _SIDES if side in places]
    height = _DEPTH if _DEPTH in places and Z not in places else Z
    for name in (X, height, *(breadths or [Y])):
        _require(table, name)
    table.problems.check()
    places = {name: places[name] for name in (X, height, *breadths)}
    table.read(places.values())
    numbers = table.numbers(places, may_be_empty=places)
    for name in (X, height):
        numbers[name] = array(pd.Series(numbers[name]).ffill())
        if np.isnan(numbers[name][:1]).any() and not table.problems:
            table.problems.add(table.place(0), f"{name} is empty.")
    if not table.lines:
        table.refuse("there is no row below the headings.")
    table.problems.check()
    x, z = numbers[X], numbers[Z] if height == Z else -numbers[_DEPTH]
    y = [np.abs(numbers[n]) * (-1) ** at if n != Y else numbers[n] for at, n in enumerate(breadths)]
    headings = (table.header.headings[places[name]] for name in (X, height, breadths[0]))
    return Points(
        {X: np.tile(x, len(y)), Z: np.tile(z, len(y)), Y: np.concatenate(y)},
        dict(zip(AXES, map(stated_unit, headings), strict=True)),
        title_units(table),
        places=places,
    )


def tell_reading(table: Table, points: Points) -> None:
    """Tell which heading became which axis, in the unit that was settled in the end."""
    headings = table.header.headings
    for axis, at in zip((*AXES, Y), points.places.values(), strict=False):
        headings[at] = replace(headings[at], unit=points.stated[axis])
    table.note_unread(points.places)


def stated_unit(heading: Heading) -> str | None:
    return heading.unit or unit_of(heading.typed.lower()) or None


def title_units(table: Table) -> dict[str, str]:
    """The unit of each axis that a title such as "Half-breadths (ft)", or a row of units, gives."""
    header, units = table.header, dict[str, str]()
    for cell in (cell for _, row in (*table.titles, (0, header.cells)) for cell in row):
        text = plain(cell[:200]).lower()
        if re.search(r"full.?(breadth|beam|width)", text):
            raise InputError(f"{table.name}: it gives full breadths. Give half-breadths.")
        if unit := _UNIT.search(text):
            axes = [Y] if "half" in text else AXES if _OF_ALL.search(text) else []
            units |= dict.fromkeys(axes if cell not in header.cells[1:] else [], unit[1])
    if said := answer("unit", ("m", "mm", "cm", "ft")):
        return dict.fromkeys(AXES, said)
    return units | ({Y: header.units[-1]} if header.units and header.units[-1] else {})


def numbered_only(typed: str, axis: str, option: str) -> str:
    """The refusal of stations or waterlines that may be numbers and not places."""
    lines, places = ("stations", "positions") if axis == X else ("waterlines", "heights")
    return (
        f"{typed} may give the {lines}' numbers or their {places}. Give the {lines}' {places} "
        f"with their unit, as under a heading {axis[0]} (m). If they are {places}, add {option}."
    )


def is_numbering(typed: str, axis: str) -> bool:
    """Whether a heading is such as "Station" or "WL no."."""
    bare = spelling(typed).removesuffix("number").removesuffix("no").removesuffix("s")
    return bare in map(spelling, NAMES_WITH_A_UNIT[axis])


def _require(table: Table, name: str) -> None:
    if name in table.named:
        return
    typed = (one.typed for one in table.header.headings)
    if name in (X, Z) and (found := next((one for one in typed if is_numbering(one, name)), "")):
        table.refuse(numbered_only(f"the column {found}", name, read_option(found, name)))
    else:
        report_missing(table, name)


def in_metres(points: Points) -> tuple[Array, Array, Array]:
    """x, z and y. An axis without a unit is in millimetres if no hull is so large in metres."""
    values, scaled = points.values, []
    unstated = {axis for axis in AXES if not points.stated.get(axis)}
    unitless = _with_other_units(points, unstated)
    for axis in AXES:
        size = np.nanmax(np.abs(values[axis]), initial=0.0)
        most = _MOST_METRES[axis] if axis == X else min(_MOST_METRES[axis], 10 * np.ptp(values[X]))
        if size > most and axis in unitless:
            values[axis], size = values[axis] / KILO, size / KILO
            scaled.append(axis)
            points.stated[axis] = "mm"
        if size > _MOST_METRES[axis]:
            raise InputError(
                f"{axis} reaches {size:,.10g}, above the limit of {_MOST_METRES[axis]:,g} m. If it "
                "is in millimetres, put (mm) in its heading."
            )
    length, beam = np.ptp(values[X]), 2.0 * np.nanmax(np.abs(values[Y]), initial=0.0)
    stubby, slim = length < _STUBBIEST * beam, bool(scaled) and length > _SLIMMEST * beam
    if unstated & {X, Y} and length and beam and (stubby or slim):
        raise InputError(
            f"the hull would be {length:g} m long and {beam:g} m wide. Give the stations' "
            "positions, not their numbers, and each axis its unit, as under a heading x (m)."
        )
    if X in unstated and length < _STUBBY * beam:
        points.notes.append(f"the hull is {length:g} m long. Are its stations numbers, not places?")
    if scaled:
        points.notes.append(f"{listed(scaled)} had no unit, and can only be in millimetres.")
    return values[X], values[Z], values[Y]


def _with_other_units(points: Points, unstated: set[str]) -> set[str]:
    """Convert each axis that takes its unit from a title or from both others. Gives the rest."""
    units = {axis: unit for axis, unit in points.stated.items() if unit}
    units = points.titled | units
    found = [conversion(X, unit) or SAME for unit in units.values()]
    # Feet and centimetres cannot be told from metres by their size, as millimetres can.
    if len(units) < len(AXES) and not set(found) <= {SAME, conversion(X, "mm")}:
        lacking = [axis for axis in AXES if axis not in units]
        if len(found) < 2 or len(set(found)) > 1:
            other = next(unit for unit in units.values() if conversion(X, unit) != SAME)
            raise InputError(
                f"{listed(lacking)} may be in metres or in {other}. Give each axis its unit, or "
                f'put a title such as "All dimensions in {other}" above, or add '
                f"{read_option('unit', 'ft' if other == 'feet' else other)}."
            )
        units[lacking[0]] = next(iter(units.values()))
    for axis in unstated & units.keys():
        points.values[axis] = (conversion(X, units[axis]) or SAME)(points.values[axis])
        points.stated[axis] = units[axis]
    return unstated - units.keys()
