"""Resistance from a systematic series' residuary coefficients: CT = CR + CF + CA."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.hull.particulars import Hull
from optimizer.resistance.components import Resistance, without_form_factor
from optimizer.resistance.friction import LINES, Line, froude_number, reynolds_number
from optimizer.validity import Failure, Range, Reading
from optimizer.water import Water

if TYPE_CHECKING:
    from optimizer.resistance.gridded import Surface


@dataclass(frozen=True)
class Layout:
    """The axes of a series besides the Froude number, and how it extrapolates to full scale."""

    axes: dict[str, Callable[[Hull], Array]]
    length: Callable[[Hull], Array]
    line: Line
    allowance: float


LAYOUTS = {
    "MARAD": Layout(
        {
            "length_beam": lambda hull: hull.length_beam,
            "beam_draught": lambda hull: hull.beam_draught,
            "block_coefficient": lambda hull: hull.block_coefficient,
        },
        lambda hull: hull.length_pp,
        "ittc-1957",
        0.0,
    ),
    "Taylor-Gertler": Layout(
        {
            "prismatic_coefficient": lambda hull: hull.prismatic_coefficient_wl,
            "beam_draught": lambda hull: hull.beam_draught,
            "volume_ratio": lambda hull: hull.volume / hull.length_wl**3,
        },
        lambda hull: hull.length_wl,
        "schoenherr",
        0.0004,
    ),
}

_OUTSIDE = "The series table does not reach this far, so the values at its edge are used."
_EDGES = {
    name: Range("series_table", name, meaning=_OUTSIDE)
    for name in (*(axis for layout in LAYOUTS.values() for axis in layout.axes), "froude")
}
_OTHER_SPEED = Range(
    "series_table",
    "other_froude",
    meaning=_OUTSIDE,
)
_HOLE = Range(
    "series_table",
    "hole_share",
    high=0.01,
    meaning="The series table has a gap here, which is filled in from the values around it.",
)
RANGES = (*_EDGES.values(), _OTHER_SPEED, _HOLE)
"""The ranges of the axes have no bounds here, as each table sets its own."""


@dataclass(frozen=True)
class Chart:
    """A series table, with its coefficients as functions of the axes."""

    layout: str
    bounds: dict[str, tuple[float, float]]
    residuary: "Surface"
    surface_coefficient: "Surface | None"


class TableMethod:
    """The method for a batch of hulls. A table without Cs leaves them their own wetted surface."""

    def __init__(self, hull: Hull, chart: Chart, allowance: Number | None) -> None:
        layout = LAYOUTS[chart.layout]
        self._hull, self._chart = hull, chart
        self._form = [axis(hull) for axis in layout.axes.values()]
        self._length = layout.length(hull)
        self._line = LINES[layout.line]
        self._allowance = array(layout.allowance if allowance is None else allowance)

    def at(self, speed: Array, water: Water) -> Resistance:
        """The resistance in N at `speed` in m/s."""
        hull, chart = self._hull, self._chart
        point = (*self._form, froude_number(speed, self._length))
        surface = hull.wetted_surface
        if chart.surface_coefficient is not None:
            surface = chart.surface_coefficient(*point) * np.sqrt(hull.volume * self._length)
        return without_form_factor(
            hull,
            pressure=0.5 * water.density * speed**2,
            surface=surface,
            friction=self._line(reynolds_number(speed, self._length, water.viscosity)),
            residuary=chart.residuary(*point),
            allowance=self._allowance,
        )

    def edges(self, speed: Array) -> tuple[Reading, ...]:
        """Each hull's value on each axis of the table, with the range of that axis."""
        values = (*self._form, froude_number(speed, self._length))
        return tuple(
            Reading(replace(_EDGES[name], low=low, high=high), value)
            for (name, (low, high)), value in zip(self._chart.bounds.items(), values, strict=True)
        )

    def other_speed(self, speed: Array) -> Reading:
        low, high = self._chart.bounds["froude"]
        froude = froude_number(speed, self._length)
        return Reading(replace(_OTHER_SPEED, low=low, high=high), froude)

    def readings(self, speed: Array) -> tuple[Reading, ...]:
        share = self._chart.residuary.hole_share(*self._form, froude_number(speed, self._length))
        return (*self.edges(speed), Reading(_HOLE, share))

    def failures(self) -> tuple[Failure, ...]:
        return ()
