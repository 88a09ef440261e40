"""The loading conditions of one design: what goes into which tank, and what each must meet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
from scipy.optimize import brentq

from optimizer.arrays import Array, array
from optimizer.design.batch import Batch
from optimizer.design.loading.in_ballast import TRIMS
from optimizer.design.loading.laden import UNBALLASTED, parts_left_out
from optimizer.design.sizing.centres import ARRIVAL
from optimizer.design.sizing.fuel_system import FILL
from optimizer.hull.geometry.spaces import Space
from optimizer.rules import ballast, visibility
from optimizer.rules.intact_stability import Criterion
from optimizer.rules.structure import HullGirder
from optimizer.studies.outline.arrangement import Arrangement
from optimizer.studies.outline.condition import (
    Condition,
    EmptyShip,
    Weight,
    coffin,
    consumable,
    liquid,
    solid,
    spread,
)

_WHEELHOUSE_M = 2.8
_VOYAGE = {"departure": 1.0, "arrival": ARRIVAL}
"""The share of the fuel and the water that is aboard."""
_USUAL_TRIMS = (0.009, 0.012, TRIMS[1])
"""The trims by the stern that are tried first in ballast, over the length."""
_IN_HAND_M = 0.03


@dataclass(frozen=True)
class ConditionWithLimits:
    """A condition, with what is asked of its draughts and trim, and of the view ahead."""

    condition: Condition
    draughts: list[Criterion]
    advisory: bool = False
    """Whether those are custom, and not rules."""

    @property
    def view(self) -> Criterion:
        one = self.condition
        most = float(visibility.longest_blind_sector(one.ship.hull.form.brief.length_overall))
        return Criterion("Sea hidden ahead of the bow", "m", one.blind_sector, most, upper=True)


class LoadingConditions:
    """The loading of the search, in the measured tanks. `design` is a batch of one."""

    def __init__(self, arrangement: Arrangement, design: Batch, *, kg: float | None) -> None:
        """`kg` is that of the laden ship, if the scenario states it."""
        self._spaces, self._design, self._kg = arrangement, design, kg
        self._hull, self._brief = arrangement.hull, arrangement.brief
        self._ship, self._centres = design.stages.ship, design.stages.centres
        self._sea = self._ship.case.standard_density.item() / 1000.0
        self._rule_length = design.rule_length.item()
        self.house_height = design.column("bridge_height_m").item() + _WHEELHOUSE_M

    def conditions(self) -> Iterator[ConditionWithLimits]:
        ship_type = self._ship.case.ship_type
        left_out = self._design.column("deadweight_t") - self._design.column("design_deadweight_t")
        if left_out.item() > 1e-4 * self._ship.displacement.item():
            yield from self._laden("design", left_out.item())
        yield from self._laden("scantling", 0.0)
        for when, left in (_VOYAGE | ({"alone": 0.0} if ship_type.carries_oil else {})).items():
            yield self._in_ballast(f"ballast {when}", left, heavy=False)
        for when, left in _VOYAGE.items() if ship_type.block.ballast_hold else ():
            yield self._in_ballast(f"heavy ballast {when}", left, heavy=True)

    @cached_property
    def cargo_density(self) -> float:
        """That of the cargo which just fills her, at her summer draught."""
        return self._ship.loading.cargo.item() / (self._fill * self._spaces.volume("cargo", "slop"))

    @cached_property
    def lightship(self) -> list[Weight]:
        hull, middle, fuel = self._hull, self._spaces.block.coffin, self._spaces.of_use("fuel")
        tanks = self._ship.loading.tanks.weight.item() / (self._spaces.volume("fuel") or 1.0)
        return [
            *(
                coffin(hull, part.weight.item(), middle=middle, height=part.z.item())
                for part in self._centres.along_hull
            ),
            *(
                spread(hull, part.weight.item(), self._spaces.engine_room, part.z.item())
                for part in self._centres.in_engine_room
            ),
            *solid(fuel, [1.0] * len(fuel), tanks),
        ]

    @property
    def _fill(self) -> float:
        return self._ship.case.cargo.fill_pct.item() / 100.0

    @cached_property
    def _empty(self) -> EmptyShip:
        brief, (aft, fore), house = self._brief, self._spaces.engine_room, self.house_height
        length = float(np.clip(brief.length_pp, 0.96 * brief.length_wl, 0.97 * brief.length_wl))
        block = brief.block_coefficient * brief.length_pp / length
        above = [
            ((fore - aft) * house, brief.depth + 0.5 * house),
            (brief.forecastle_length * brief.forecastle_height, 0.5 * (brief.depth + brief.top)),
            *(
                (float(np.ptp(tank.along) * np.ptp(tank.up)), float(np.mean(tank.up)))
                for tank in self._spaces.of_use("fuel")
                if tank.up[0] > brief.depth and tank.side == 1
            ),
        ]
        areas, heights = array(above).T
        return EmptyShip(
            self._hull,
            (self._ship.displacement / self._ship.hull.volume).item(),
            HullGirder(length=length, beam=brief.beam, block_coefficient=block),
            (float(areas.sum()), float(areas @ heights / areas.sum())),
            eye=(fore, brief.depth + house - _WHEELHOUSE_M + visibility.EYE_HEIGHT),
            bow=(
                self._hull.form.ends[1],
                brief.draught + self._design.column("bow_height_m").item(),
            ),
        )

    def _aboard(self, left: float) -> list[Weight]:
        """The lightship, with this share of the fuel and the water. With none, also no stores."""
        spaces, fuel, stores = self._spaces, self._ship.loading.tanks, self._centres.dry_stores
        if not left:
            return self.lightship
        return [
            *self.lightship,
            *consumable(spaces.of_use("fuel"), left * FILL, fuel.kind.density_t_m3),
            *consumable(spaces.of_use("water"), left, 1.0),
            spread(self._hull, stores.weight.item(), spaces.engine_room, stores.z.item()),
        ]

    def _laden(self, name: str, left_out: float) -> Iterator[ConditionWithLimits]:
        """The cargo that is `left_out` has its centre where she loses her buoyancy."""
        hull, tanks, whole = self._hull, self._spaces.of_use("cargo", "slop"), self._ship.loading
        shares = np.full(len(tanks), self._fill)
        if left_out:
            draughts = (self._brief.draught, self._ship.power.hull.draught.item())
            layer = np.subtract(*(hull.buoyancy(draught, 0.0) for draught in draughts))
            volumes, places = array([(tank.volume, tank.centre) for tank in tanks]).T
            share, centre = left_out / whole.cargo.item(), layer @ hull.x / layer.sum()
            shares *= 1.0 - parts_left_out(volumes, places, share, centre)
        stowed = liquid if self._ship.case.ship_type.carries_oil else solid
        cargo, most = stowed(tanks, shares, self.cargo_density), self._ship.case.rules.most_trim_pct
        for when, left in _VOYAGE.items():
            one = Condition(f"{name} {when}", self._empty, [*self._aboard(left), *cargo], self._kg)
            one = self._with_trim_ballast(one, self._centres.consumables(1.0 - left).weight.item())
            trim = 100.0 * abs(one.afloat[1]) / self._brief.length_pp
            criterion = Criterion("Trim", "% of Lpp", trim, most.item(), upper=True)
            yield ConditionWithLimits(one, [criterion], advisory=True)

    def _with_trim_ballast(self, one: Condition, consumed: float) -> Condition:
        """The aft peak takes up to the tonnes `consumed`, if she is too far by the head."""
        allowed = UNBALLASTED * self._ship.case.rules.most_trim_pct.item() / 100.0
        beyond, peak = (
            -one.afloat[1] - allowed * self._brief.length_pp,
            self._spaces.of_use("ballast")[-1],
        )
        if beyond <= 0.0 or consumed < 1e-6:
            return one

        def filled(share: float) -> Condition:
            return replace(one, weights=[*one.weights, *liquid([peak], [share], self._sea)])

        most = min(consumed / (self._sea * peak.volume), 1.0)
        return filled(most * min(beyond / (filled(most).afloat[1] - one.afloat[1]), 1.0))

    def _in_ballast(self, name: str, left: float, *, heavy: bool) -> ConditionWithLimits:
        """Of some usual ways to take the least ballast, the one that does best."""
        holds, tanks = self._spaces.of_use("cargo"), self._spaces.of_use("ballast")
        flooded = solid([holds[len(holds) // 2]] * heavy, [1.0], self._sea)
        aboard = Condition(name, self._empty, [*self._aboard(left), *flooded])
        draughts, length = self._least_draughts(heavy=heavy), self._rule_length

        def taken(
            trim: float, peaks: bool, arch: float, deeper: float = _IN_HAND_M
        ) -> ConditionWithLimits:
            draught = ballast.least_amidships(draughts, trim * length).item() + deeper
            extra = (
                self._empty.density * self._hull.buoyancy(draught, trim * length) - aboard.slices
            )
            used, moment = tanks if peaks else tanks[1:-1], float(extra @ self._hull.x)
            shares = _filling(used, extra.sum() / self._sea, moment / self._sea, arch=arch)
            one = replace(aboard, weights=[*aboard.weights, *liquid(used, shares, self._sea)])
            return ConditionWithLimits(one, self._ballast_criteria(one, draughts))

        def badness(tried: ConditionWithLimits) -> tuple[float, float]:
            missed = sum(abs(c.value - c.limit) for c in tried.draughts if not c.met)
            return missed, max(100.0, *(one.value for one in tried.condition.strength))

        ways = product(_USUAL_TRIMS, (False, True), (-1.0, -4.0) if heavy else (1.0,))
        best = min((taken(*way) for way in ways), key=badness)
        if badness(best)[0]:
            lightest = float(np.clip(ballast.lightest_trim(draughts) / length, *TRIMS))
            others = [taken(trim, True, 0.0) for trim in (lightest, *np.linspace(*TRIMS, 12))]
            # With a hold full she may be deep enough already, and need ballast only to trim her.
            others += [taken(_USUAL_TRIMS[1], True, 0.0, deeper) for deeper in (0.3, 0.6, 1.2, 2.4)]
            best = min(best, *others, key=badness)
        return best

    def _least_draughts(self, *, heavy: bool) -> list[ballast.LeastDraught]:
        gear = self._hull.form.gear
        return ballast.least_draughts(
            length=array(self._rule_length),
            diameter=array(gear.diameter),
            disc=gear.disc / self._brief.length_pp,
            oil=self._ship.case.ship_type.carries_oil,
            heavy=heavy,
        )

    def _ballast_criteria(
        self, one: Condition, draughts: list[ballast.LeastDraught]
    ) -> list[Criterion]:
        draught, trim = one.afloat
        share = 100.0 * trim / self._rule_length
        return [
            *(
                Criterion(label, "m", float(draught + part * trim), float(least))
                for label, part, least in draughts
            ),
            Criterion(
                "Trim by the stern", "% of Lpp", share, 100.0 * ballast.MOST_TRIM, upper=True
            ),
            Criterion("Trim by the stern, least", "% of Lpp", share, 0.0),
        ]


def _filling(tanks: Sequence[Space], volume: float, moment: float, *, arch: float) -> Array:
    """How full each tank is, for this volume and as nearly as can be this moment about AP.

    The filling varies straight along the ship. With an `arch`, the middle is filled first,
    and with a negative one the ends.
    """
    sizes, places = array([(tank.volume, tank.centre) for tank in tanks]).T
    along = 2.0 * (places - places.min()) / np.ptp(places) - 1.0

    def shares(tilt: float) -> Array:
        shape = tilt * along - arch * along**2
        levels = np.sort(np.append(-shape, 1.0 - shape))
        held = np.clip(levels[:, None] + shape, 0.0, 1.0) @ sizes
        return array(np.clip(np.interp(volume, held, levels) + shape, 0.0, 1.0))

    def excess(tilt: float) -> float:
        return float(shares(tilt) @ (sizes * places) - moment)

    steepest = 8.0 if arch else 100.0
    if excess(-steepest) * excess(steepest) >= 0.0:
        return shares(-steepest if excess(0.0) > 0.0 else steepest)
    return shares(brentq(excess, -steepest, steepest, xtol=1e-6))
