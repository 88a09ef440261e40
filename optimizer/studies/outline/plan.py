"""The general arrangement: profile, deck plan and midship section."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from optimizer.arrays import array
from optimizer.design.sizing.layout import COAMING
from optimizer.hull.geometry.spaces import Space
from optimizer.studies.lines.plan import LinesPlan
from optimizer.studies.lines.sheet import Curve, Label, View, curve
from optimizer.studies.outline.arrangement import Arrangement, hatch_of

_PAINTED = ("ballast", "cargo", "slop", "fuel", "water")
"""Each is drawn over those before it."""


class GeneralArrangement:
    def __init__(self, arrangement: Arrangement, house_height: float) -> None:
        self._house = house_height
        self._all, self._brief = arrangement, arrangement.brief
        self._lines = LinesPlan(arrangement.hull.form)
        self._spaces = sorted(arrangement.spaces, key=lambda space: _PAINTED.index(space.use))

    def sheet(self, name: str) -> list[View]:
        """The profile in the ship's own x and z, the deck plan below and the section above."""
        brief, gap = self._brief, 0.05 * self._brief.length_pp
        return [
            self.profile,
            replace(self.deck, title=f"Deck plan of {name}").moved(0.0, -0.5 * brief.beam - gap),
            self.section.moved(0.5 * brief.length_pp, brief.depth + self._house + gap),
        ]

    @cached_property
    def profile(self) -> View:
        brief, (aft, fore) = self._brief, self._all.engine_room
        port = [space for space in self._spaces if space.side >= 0]
        house, length = self._house, fore - aft
        curves = [
            *map(self._from_the_side, port),
            *(
                _box(
                    "structure",
                    "Hatchway",
                    span,
                    (brief.depth, brief.depth + 1.3 * COAMING * brief.beam),
                )
                for span in self._hatches()
            ),
            _box(
                "structure",
                "Deckhouse",
                (fore - 0.5 * length, fore),
                (brief.depth, brief.depth + house),
            ),
            _box(
                "structure",
                "Funnel",
                (aft + 0.1 * length, aft + 0.4 * length),
                (brief.depth, brief.depth + 0.9 * house),
            ),
            *(self._bulkhead(x) for x in (aft, fore)),
            self._lines.profile,
            curve("load_line", "Summer load line", self._lines.form.ends, brief.draught),
            *self._lines.stern_gear(),
        ]
        labels = [Label("Engine room", 0.5 * (aft + fore) + 0.1 * length, 0.15 * brief.depth)]
        labels += [
            Label(_short(one), one.centre, 0.5 * brief.depth) for one in port if one.use == "cargo"
        ]
        ends = {"AP": 0.0, "FP": brief.length_pp}
        labels += [Label(name, x, -0.009 * brief.length_pp) for name, x in ends.items()]
        return View("Profile", tuple(curves), tuple(labels))

    @cached_property
    def deck(self) -> View:
        """The tanks just below the deck, and a bulk carrier's hatchways."""
        edge, hatch = (
            self._lines.waterline("Upper deck", self._brief.depth),
            0.5 * self._all.hatch,
        )
        curves = [
            *map(self._from_above, self._spaces),
            *(_box("structure", "Hatchway", span, (-hatch, hatch)) for span in self._hatches()),
            curve(
                "outline",
                edge.name,
                np.append(edge.x, edge.x[::-1]),
                np.append(edge.y, -edge.y[::-1]),
            ),
        ]
        named = (one for one in self._spaces if one.use in ("cargo", "slop", "fuel"))
        labels = [
            Label(_short(one, sided=True), one.centre, one.side * 0.3 * self._brief.beam)
            for one in named
        ]
        return View("Deck plan", tuple(curves), tuple(labels))

    @cached_property
    def section(self) -> View:
        brief, hull, half = self._brief, self._all.hull, 0.5 * self._brief.beam
        cargo = self._all.of_use("cargo")
        x = min((one.centre for one in cargo), key=lambda at: abs(at - 0.5 * brief.length_pp))
        y, z = self._lines.section(x)
        deck = np.linspace(half, -half, 21)
        shell = (
            np.concatenate([y, deck, -y[::-1]]),
            np.concatenate([z, self._cambered(deck), z[::-1]]),
        )
        curves, row = [curve("ballast", "Ballast", *shell)], int(np.searchsorted(hull.x, x))
        for one in (one for one in cargo if one.along[0] < x < one.along[1]):
            wet = (hull.z > one.up[0]) & (hull.z < brief.depth)
            heights = np.append(one.up[0], hull.z[wet])
            outer = np.append(
                2.0 * one.outer[row, wet][0] - one.outer[row, wet][1], one.outer[row, wet]
            )
            inner = -outer if one.side == 0 else np.broadcast_to(one.inner, outer.shape)
            top = np.linspace(outer[-1], inner[-1], 11)
            roof = self._cambered(top) + (one.up[1] - self._all.deck)
            across = (one.side or 1) * array([*outer, *top, *inner[::-1], outer[0]])
            curves.append(
                curve("cargo", one.name, across, [*heights, *roof, *heights[::-1], heights[0]])
            )
        curves.append(curve("structure", "Centre girder", 0.0, [0.0, self._all.bottom]))
        curves.append(
            curve("load_line", "Summer load line", [-1.05 * half, 1.05 * half], brief.draught)
        )
        widths = {
            "Double bottom": self._all.bottom,
            "double side": self._all.side,
            "hopper": self._all.hopper,
        }
        said = ", ".join(f"{name} {width:.2f} m" for name, width in widths.items() if width)
        return View("Midship section", tuple(curves), (Label(said, 0.0, -0.06 * brief.depth),))

    def _from_the_side(self, space: Space) -> Curve:
        """By the ends of each of its waterlines."""
        hull, depth, (low, high) = space.hull, self._brief.depth, space.up
        if low > depth:
            return _capsule(space, space.up)
        top = min(high, depth)
        z = array([low, *hull.z[(hull.z > low) & (hull.z < top)], top])
        layers = np.searchsorted(hull.z_edges, np.clip(z, low + 1e-9, top - 1e-9)) - 1
        x, rows = self._stations(space)
        solid = space.widths[rows][:, layers] > 0.0
        z, solid = z[solid.any(axis=0)], solid[:, solid.any(axis=0)]
        aft, fore = x[solid.argmax(axis=0)], x[::-1][solid[::-1].argmax(axis=0)]
        return curve(space.use, space.name, [*aft, *fore[::-1], aft[0]], [*z, *z[::-1], z[0]])

    def _from_above(self, space: Space) -> Curve:
        if space.up[0] > self._brief.depth:
            return _capsule(
                space, (space.side * np.min(space.inner), space.side * space.outer.max())
            )
        x, rows = self._stations(space)
        level = min(space.up[1], self._brief.depth)
        if space.use == "cargo" and self._all.block.hatches:
            level = 0.6 * self._brief.depth
        column = int(np.searchsorted(space.hull.z, level)) - 1
        outer = space.outer[rows, column]
        inner = np.broadcast_to(space.inner, space.outer.shape)[rows, column]
        inner = np.minimum(inner, outer) if space.side else -outer
        y = (space.side or 1) * array([*outer, *inner[::-1], outer[0]])
        return curve(space.use, space.name, [*x, *x[::-1], x[0]], y)

    def _stations(self, space: Space) -> tuple[np.ndarray, np.ndarray]:
        """The x of its ends and of the slices between, and the slice that each lies in."""
        hull, (aft, fore) = space.hull, space.along
        x = array([aft, *hull.x[(hull.x > aft) & (hull.x < fore)], fore])
        return x, np.clip(np.searchsorted(hull.x_edges, x) - 1, 0, len(hull.x) - 1)

    def _bulkhead(self, x: float) -> Curve:
        _, z = self._lines.section(x)
        return curve("structure", "Bulkhead", x, [0.0, z[-1]])

    def _hatches(self) -> Iterator[tuple[float, float]]:
        holds = self._all.of_use("cargo") if self._all.block.hatches else ()
        return (hatch_of(hold.along) for hold in holds)

    def _cambered(self, y: np.ndarray) -> np.ndarray:
        return array(
            self._brief.depth + self._all.camber * (1.0 - (2.0 * y / self._brief.beam) ** 2)
        )


def _box(layer: str, name: str, x: tuple[float, float], y: tuple[float, float]) -> Curve:
    return curve(layer, name, array(x)[[0, 1, 1, 0, 0]], array(y)[[0, 0, 1, 1, 0]])


def _capsule(tank: Space, across: tuple[float, float]) -> Curve:
    """A tank on deck, with its round ends."""
    angles = np.radians(np.r_[-90:91:10, 90:271:10, -90])
    cap = 0.5 * min(float(np.ptp(across)), float(np.ptp(tank.along)))
    centres = np.repeat(
        [tank.along[1] - cap, tank.along[0] + cap, tank.along[1] - cap], [19, 19, 1]
    )
    y = np.mean(across) + 0.5 * np.ptp(across) * np.sin(angles)
    return curve(tank.use, tank.name, centres + cap * np.cos(angles), y)


def _short(space: Space, *, sided: bool = False) -> str:
    """Such as "No. 3", "3 P" or "Slop"."""
    if space.use != "cargo":
        return space.use.capitalize()
    number = space.name.split()[1]
    return f"{number} {'CPS'[space.side]}" if sided and "tank" in space.name else f"No. {number}"
