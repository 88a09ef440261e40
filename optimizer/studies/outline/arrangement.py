"""One design's layout, measured inside her drawn hull, in metres.

Every bulkhead is where the search has it. The hopper tanks take up the little by which the drawn
hull's cargo space differs from the estimate, so that she has the volume that was promised.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from optimizer.arrays import Array, array
from optimizer.design.sizing import layout
from optimizer.design.sizing.capacities import Capacities
from optimizer.design.sizing.layout import HOPPER_SLOPE, NET, TOPSIDE_SLOPE
from optimizer.design.sizing.spaces import FORE_PEAK_TOP, HOPPERS
from optimizer.errors import InputError
from optimizer.hull.geometry.form import Form
from optimizer.hull.geometry.spaces import HullCells, Space, Span, overlaps
from optimizer.studies.outline.bunkers import Bunkers, DoesNotFitError, both_sides

AGREES = 0.02
"""The tanks must have the search's cargo volume within this share."""


class Arrangement:
    """`capacities` are of a batch of one. Raises InputError for a space that does not fit."""

    def __init__(self, capacities: Capacities, form: Form, source: str) -> None:
        self.estimate = plan = capacities.spaces
        self.brief, self.block = form.brief, plan.case.ship_type.block
        self.camber = layout.CAMBER * form.brief.beam
        self.hull = HullCells(form, (2.0 / 3.0 * self.camber, layout.COAMING * form.brief.beam))
        self.side, self.bottom = (width.item() for width in plan.layout.widths)
        self.hatch = plan.layout.hatch.item()
        self.deck, self.wanted = plan.deck.item(), plan.cargo_volume.item()
        self.engine_room = plan.engine_room[0].item(), plan.engine_room[1].item()
        self.aft, self.fore = plan.block.ravel().tolist()
        self._rows: list[Span] = [
            (aft, fore) for aft, fore in plan.row_ends[..., 0].T.tolist()[::-1]
        ]
        self._inner_side = self.hull.inside(self.side)
        try:
            self._check_stated()
            self.hopper = self._hopper()
            inner = self._inner_hull(self.hopper)
            self.bunkers = Bunkers(plan, self.hull, inner)
            ballast = self._ballast(inner, NET * capacities.ballast_share.item())
            self.spaces = [*self.cargo_spaces(self.hopper), *ballast, *self.bunkers.tanks()]
        except DoesNotFitError as error:
            raise InputError(f"{source}: the layout does not fit. {error}") from None

    def of_use(self, *uses: str) -> list[Space]:
        return [space for space in self.spaces if space.use in uses]

    def volume(self, *uses: str) -> float:
        return sum(space.volume for space in self.of_use(*uses))

    def cargo_spaces(self, hopper: float) -> list[Space]:
        """With hopper tanks of this width. They are numbered from the bow."""
        inner, up = self._inner_hull(hopper), (self.bottom, self.deck)
        blank = Space(
            "", "cargo", self.hull, self._rows[-1], up, inner, net=self.estimate.layout.net.item()
        )
        rows = [
            replace(blank, name=f"No. {number} {self.block.space}", along=span)
            for number, span in enumerate(self._rows, 1)
        ]
        if self.block.hatches:
            rows = list(map(self._with_hatchway, rows))
        return rows if self.estimate.across.item() == 1 else list(self._divided(rows))

    def _check_stated(self) -> None:
        for _, label, value, bound, upper in self.estimate.fits():
            if (miss := (value - bound if upper else bound - value).item()) > 1e-6:
                raise DoesNotFitError(
                    f"{label} is {value.item():.1f} m, which is {miss:.1f} m "
                    f"{'above' if upper else 'short of'} the {bound.item():.1f} m that it "
                    f"{'may be' if upper else 'needs'}. Change what [arrangement] states."
                )

    def _hopper(self) -> float:
        def surplus(hopper: float) -> float:
            return sum(space.volume for space in self.cargo_spaces(hopper)) - self.wanted

        least, most = (share * self.brief.beam for share in HOPPERS)
        if (spare := surplus(least)) < -AGREES * self.wanted:
            raise DoesNotFitError.short(
                f"The {self.block.space}s",
                spare + self.wanted,
                self.wanted,
                "the design's cargo volume, even with the least hopper tanks",
                "Lower cargo.capacity_coefficient or calibration.capacity_factor.",
            )
        if spare <= 0.0 or surplus(most) >= 0.0:
            return least if spare <= 0.0 else most
        return float(brentq(surplus, least, most, xtol=1e-6))

    def _inner_hull(self, hopper: float) -> Array:
        """The half-breadths of the space for cargo, which follow the shell where that narrows."""
        z, brief = self.hull.z, self.brief
        knuckle = min(self.bottom + hopper * HOPPER_SLOPE, 0.6 * brief.depth)
        below, share = divmod(float(np.interp(knuckle, z, range(len(z)))), 1.0)
        wall = self._inner_side[:, int(below) : int(below) + 2] @ array([[1.0 - share], [share]])
        inner = np.minimum(self._inner_side, wall - (knuckle - z) / HOPPER_SLOPE)
        if self.block.hatches:
            below_hatch = np.maximum(brief.depth - layout.HATCH_GIRDER * brief.beam - z, 0.0)
            inner = np.minimum(inner, 0.5 * self.hatch + below_hatch / TOPSIDE_SLOPE)
        return array(np.maximum(inner, 0.0))

    def _divided(self, rows: list[Space]) -> Iterator[Space]:
        """By the longitudinal bulkheads, and with the slop tanks at the aft end of the wings."""
        wall = 0.5 * self.estimate.centre_tank.item()
        aftmost = replace(rows[-1], inner=wall, side=1)
        slop = aftmost.reach(needed := 0.5 * self.block.slop_share * self.wanted)
        if needed >= aftmost.volume:
            raise DoesNotFitError.short(
                "The aftmost wing tanks",
                2.0 * aftmost.volume,
                2.0 * needed,
                "the slop tanks alone",
                "Make the aftmost row longer, or its wing tanks broader.",
            )
        for row in rows:
            if wall:
                yield replace(row, name=f"{row.name}, centre", outer=np.minimum(row.outer, wall))
            along = (max(row.along[0], slop), row.along[1])
            yield from both_sides(replace(row, inner=wall, along=along))
        yield from both_sides(
            replace(aftmost, name="Slop tank", use="slop", along=(aftmost.along[0], slop))
        )

    def _with_hatchway(self, hold: Space) -> Space:
        """The hatchway is the layer above the deck."""
        edges, outer = self.hull.x_edges, hold.outer.copy()
        outer[:, -1] *= overlaps(edges, hatch_of(hold.along)) / np.diff(edges)
        return replace(hold, up=(self.bottom, float(self.hull.z_edges[-1])), outer=outer)

    def _ballast(self, inner: Array, net: float) -> Iterator[Space]:
        hull, depth = self.hull, self.brief.depth
        blank = Space("", "ballast", hull, hull.form.ends, (0.0, self.deck), hull.shell, net=net)

        def around(half_breadths: Array, floor: float) -> Space:
            over = overlaps(hull.z_edges, (floor, np.inf)) / np.diff(hull.z_edges)
            return replace(blank, inner=half_breadths * over)

        fore_peak = (self.fore, hull.form.ends[1]), (0.0, FORE_PEAK_TOP * depth)
        yield replace(blank, name="Fore peak", along=fore_peak[0], up=fore_peak[1])
        parts = {"ballast tank": blank.up}
        if self.block.hatches:
            parts = {
                "double-bottom tank": (0.0, 0.6 * depth),
                "topside tank": (0.6 * depth, self.deck),
            }
        ring = around(inner, self.bottom)
        for number, span in enumerate(self._rows, 1):
            for kind, up in parts.items():
                yield from both_sides(replace(ring, name=f"No. {number} {kind}", along=span, up=up))
        if hold := self.bunkers.hold:
            ring = around(hold.outer, hold.up[0])
            yield from both_sides(replace(ring, name="Ballast tank by the fuel", along=hold.along))
        along, top = (self.brief.transom, self.engine_room[0]), self.estimate.aft_peak_top.item()
        yield replace(blank, name="Aft peak", along=along, up=(0.0, top))


def hatch_of(hold: Span) -> Span:
    middle, half = 0.5 * (hold[0] + hold[1]), 0.5 * layout.HATCH_LENGTH * (hold[1] - hold[0])
    return middle - half, middle + half
