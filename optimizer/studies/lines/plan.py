"""The lines plan: body plan, sheer plan and half-breadth plan."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from optimizer.arrays import Array, array
from optimizer.hull.geometry.brief import RUDDER_BALANCE
from optimizer.hull.geometry.form import Form
from optimizer.hull.geometry.tabulated import AnyForm
from optimizer.studies.lines.sheet import Curve, Label, Point, View, curve

STATIONS = (*range(21), 0.5, 1.5, 2.5, 17.5, 18.5, 19.5, 19.75, 0.75, 20.25)
"""In twentieths of Lpp from the aft perpendicular."""
_ALONG = np.linspace(0.0, 3.0, 181)


class LinesPlan:
    def __init__(self, form: AnyForm) -> None:
        self.form, self.brief = form, form.brief
        brief, (aft, fore) = form.brief, form.ends
        places = {f"{number:g}": number * brief.length_pp / 20.0 for number in STATIONS}
        self.stations = {name: x for name, x in places.items() if aft <= x <= fore}
        step = _round_step(brief.draught / 11.0)
        heights = (0.0, 0.5 * step, *np.arange(step, brief.draught - 0.3 * step, step))
        self.waterlines = {f"WL {z:g}": float(z) for z in heights} | {"LWL": brief.draught}
        step = _round_step(brief.beam / 18.0)
        breadths = (0.5 * step, *np.arange(step, 0.495 * brief.beam, step))
        self.buttocks = {f"B {y:g}": float(y) for y in breadths}

    def sheet(self, name: str) -> list[View]:
        """The sheer plan in the ship's own x and z, the half-breadths below and the body above."""
        brief, gap = self.brief, 0.04 * self.brief.length_pp
        return [
            self.sheer,
            replace(self.half_breadth, title=f"Half-breadth plan of {name}").moved(
                0.0, -0.5 * brief.beam - gap
            ),
            self.body.moved(0.5 * brief.length_pp, brief.top + gap),
        ]

    @cached_property
    def body(self) -> View:
        """The stern is on the left, and the bow on the right."""
        brief, half, draught = self.brief, 0.5 * self.brief.beam, self.brief.draught
        sections = []
        labels: list[Label] = []
        for name, x in {"T": self.form.ends[0], **self.stations}.items():
            y, z = self.section(x)
            for side in (-1, 1) if name == "10" else (-1 if x < 0.5 * brief.length_pp else 1,):
                sections.append(one := curve("stations", f"Station {name}", side * y, z))
                diagonal = (0.0, 1.2 * draught), (side * half, 0.0 if side < 0 else 0.1 * draught)
                if not self.form.middle[0] <= x <= self.form.middle[1]:
                    labels += _labelled({name: one}, diagonal, ((0.0, 0.4 * draught), diagonal[1]))
        grid = [curve("grid", name, [-half, half], z) for name, z in self.waterlines.items()]
        for name, out in self.buttocks.items():
            grid += [curve("grid", name, side * out, [0.0, brief.depth]) for side in (-1, 1)]
            labels += [Label(name, side * out, -0.045 * draught) for side in (-1, 1)]
        edge = [Label(name, 1.075 * half, z) for name, z in reversed(self.waterlines.items())]
        outline = [
            curve("outline", "Centre plane", 0.0, [0.0, brief.top]),
            curve("outline", "Upper deck", [-half, half], brief.depth),
            curve("load_line", "Load waterline", [-half, half], draught),
        ]
        if isinstance(self.form, Form):
            gear, turn = self.form.gear, np.linspace(0.5 * np.pi, 1.5 * np.pi, 61)
            y, z = 0.5 * gear.diameter * array([np.cos(turn), np.sin(turn)])
            outline.append(curve("stern_gear", "Propeller", y, gear.shaft + z))
        return View("Body plan", (*grid, *sections, *outline), (*labels, *edge))

    @cached_property
    def sheer(self) -> View:
        brief, form, length = self.brief, self.form, self.brief.length_pp
        buttocks = {
            name: curve("buttocks", name, *self._buttock(y)) for name, y in self.buttocks.items()
        }
        grid, numbers = self._station_grid(brief.depth)
        grid += [curve("grid", name, form.ends, z) for name, z in self.waterlines.items()]
        heights = [Label(name, 0.5 * length, z) for name, z in reversed(self.waterlines.items())]
        aft, fore = form.middle
        on_curves = [
            *_labelled(buttocks, ((0.03 * length, 0.3 * brief.draught), (0.75 * aft, brief.depth))),
            *_labelled(buttocks, ((length, 0.0), (fore + 0.15 * (length - fore), brief.depth))),
        ]
        outline = [
            self.profile,
            curve("load_line", "Load waterline", form.ends, brief.draught),
            *self.stern_gear(),
        ]
        curves = (*grid, *buttocks.values(), *outline)
        return View("Sheer plan", curves, (*numbers, *on_curves, *heights))

    @cached_property
    def half_breadth(self) -> View:
        brief, half, length = self.brief, 0.5 * self.brief.beam, self.brief.length_pp
        lines = {name: self.waterline(name, z) for name, z in self.waterlines.items()}
        lines["LWL"] = replace(lines["LWL"], layer="load_line")
        lines["Deck"] = replace(self.waterline("Upper deck", brief.depth), layer="outline")
        curves = [*lines.values(), curve("outline", "Centre line", self.form.ends, 0.0)]
        if brief.top > brief.depth:
            along = np.linspace(self.form.forecastle, 3.0, 61)
            x, y, _ = self.form.side(along, array([brief.top]))[0].T
            curves.append(curve("outline", "Forecastle deck", [x[0], *x], [0.0, *y]))
        grid, numbers = self._station_grid(half)
        grid += [curve("grid", name, self.form.ends, y) for name, y in self.buttocks.items()]
        breadths = [Label(name, 0.5 * length, y) for name, y in self.buttocks.items()]
        aft, fore = self.form.middle
        lines = {name: lines[name] for name in dict.fromkeys(("LWL", "WL 0", "Deck", *lines))}
        on_curves = [
            *_labelled(lines, ((0.0, 0.9 * half), (0.9 * aft, 0.1 * half))),
            *_labelled(lines, ((length, 0.75 * half), (fore, 0.2 * half))),
        ]
        return View("Half-breadth plan", (*grid, *curves), (*numbers, *on_curves, *breadths))

    @cached_property
    def profile(self) -> Curve:
        """Round the centre plane, from the head of the transom by the keel to the decks."""
        brief, form = self.brief, self.form
        low, high = (
            np.union1d(_heights(top), min(form.transom_foot, top))
            for top in (brief.depth, brief.top)
        )
        step = form.side(array([form.forecastle]), array([brief.top, brief.depth]))[:, 0]
        if not isinstance(form, Form):  # Between its own waterlines a table's ends go in steps.
            low = high = form.table.sides.levels(brief.depth)
        stern, stem = form.waterline_ends(low[::-1])[0], form.waterline_ends(high)[1]
        x, z = [*stern, *stem, *step[:, 0], stern[0]], [*low[::-1], *high, *step[:, 2], brief.depth]
        return curve("outline", "Profile", x, z)

    def section(self, x: float, count: int = 200) -> tuple[Array, Array]:
        """The y and z of a station, with NaN where it leaves the hull."""
        form, brief = self.form, self.brief
        step = form.side(array([form.forecastle]), array([brief.depth]))[0, 0, 0]
        z = _heights(brief.top if x > step else brief.depth, count)
        solid = form.half_breadth(array(x), z) > 0.0
        inside, outside = _bracket(z, solid)
        for _ in range(12):
            middle = 0.5 * (inside + outside)
            within = form.half_breadth(array(x), middle) > 0.0
            inside, outside = np.where(within, middle, inside), np.where(within, outside, middle)
        z = np.sort(np.concatenate([z, outside, inside]))
        y = form.half_breadth(array(x), z)
        y = np.where((y > 0.0) | np.isin(z, outside), y, np.nan)
        return np.append(0.0 * y[0], y), np.append(z[0], z)

    def waterline(self, name: str, z: float) -> Curve:
        x, y, _ = self.form.side(_ALONG, array([z]))[0].T
        return curve("waterlines", name, [x[0], *x, x[-1]], [0.0, *y, 0.0])

    def stern_gear(self) -> Iterator[Curve]:
        """The rudder with its trunk, and the propeller with its hub, from the side."""
        if not isinstance(form := self.form, Form):
            return
        gear, top = form.gear, form.rudder_top
        lead = gear.stock + RUDDER_BALANCE * gear.chord
        tail, foot = lead - gear.chord, gear.keel_clearance
        yield curve(
            "stern_gear", "Rudder", [lead, lead, tail, tail, lead], [top, foot, foot, top, top]
        )
        for edge in (gear.stock - 0.2 * gear.chord, gear.stock + 0.2 * gear.chord):
            yield curve("stern_gear", "Rudder trunk", edge, [top, form.underside(edge)])
        turn, size = np.linspace(0.0, 2.0 * np.pi, 61), gear.diameter
        x, z = 0.075 * size * np.sin(2.0 * turn), 0.5 * size * np.sin(turn)
        yield curve("stern_gear", "Propeller", gear.disc + x, gear.shaft + z)
        x, z = array([[0.17, -0.1, -0.2, -0.1, 0.17], [0.07, 0.07, 0.0, -0.07, -0.07]]) * size
        yield curve("stern_gear", "Hub", gear.disc + x, gear.shaft + z)

    def _station_grid(self, height: float) -> tuple[list[Curve], list[Label]]:
        below = -0.009 * self.brief.length_pp
        lines = [curve("grid", f"Station {n}", x, [0.0, height]) for n, x in self.stations.items()]
        return lines, [Label(name, x, below) for name, x in self.stations.items()]

    def _buttock(self, y: float) -> tuple[Array, Array]:
        """Down the run and up the entrance, at the points where each waterline has this breadth."""
        z = _heights(self.brief.depth, 160)
        side, ends = self.form.side(_ALONG, z), []
        for half in (side[:, :91], side[:, :89:-1]):
            x, breadth = half[..., 0], np.maximum.accumulate(half[..., 1], axis=1)
            ends.append(
                [np.interp(y, *row, np.nan, np.nan) for row in zip(breadth, x, strict=True)]
            )
        x, z = array([*ends[0][::-1], *ends[1]]), np.append(z[::-1], z)
        return x[np.isfinite(x)], z[np.isfinite(x)]


def _labelled(curves: dict[str, Curve], *lines: tuple[Point, Point]) -> Iterable[Label]:
    """Each curve's name, where it crosses the first of the `lines` that it meets."""
    for name, one in curves.items():
        if point := next(filter(None, (one.crossing(*line) for line in lines)), None):
            yield Label(name, *point)


def _bracket(z: Array, solid: np.ndarray) -> tuple[Array, Array]:
    """The heights just inside and just outside the hull, at each place where that changes."""
    at = np.flatnonzero(np.diff(solid))
    return z[at + ~solid[at]], z[at + solid[at]]


def _heights(top: float, count: int = 200) -> Array:
    share = np.linspace(0.0, 1.0, count)
    return array(top * share**2 * (2.0 - share))


def _round_step(least: float) -> float:
    """The first of 1, 2, 2.5, 4 and 5 times a power of ten that is at least this."""
    unit = 10.0 ** np.floor(np.log10(least))
    return float(next(unit * factor for factor in (1, 2, 2.5, 4, 5, 10) if unit * factor >= least))
