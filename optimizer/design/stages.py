"""A batch of designs as the stages of its calculation, each worked out when first asked for."""

from collections.abc import Collection
from functools import cached_property

from optimizer.design import closure
from optimizer.design.case import fleet, hulls
from optimizer.design.case.tables import Case
from optimizer.design.loading.in_ballast import InBallast
from optimizer.design.loading.laden import Laden
from optimizer.design.operation.money import Costs
from optimizer.design.operation.voyage import TradingYear
from optimizer.design.parent import ranges as parent_ranges
from optimizer.design.powering import chain, seaway, selection
from optimizer.design.powering.point import Powering
from optimizer.design.sizing import depth, spaces, weights
from optimizer.design.sizing.balance import Balanced
from optimizer.design.sizing.capacities import Capacities
from optimizer.design.sizing.centres import Centres
from optimizer.design.verdicts import rules, shallows, steering
from optimizer.design.verdicts.steering_columns import SIMULATED
from optimizer.propulsion import engine
from optimizer.units import KILO, KNOT
from optimizer.validity import Failure, Reading

RANGES = (
    hulls.RANGE,
    *chain.RANGES,
    *fleet.RANGES,
    depth.RANGE,
    spaces.RANGE,
    *weights.RANGES,
    *rules.RANGES,
    *engine.RANGES,
    selection.RANGE,
    *seaway.RANGES,
    *parent_ranges.RANGES,
    *steering.RANGES,
    *shallows.RANGES,
)
"""Every range that a design can leave."""
_IN_WAVES = {column.name for column in seaway.COLUMNS}


class Stages:
    """Hands each stage what it needs. The columns `named` say which slow stages are in use."""

    def __init__(self, case: Case, named: Collection[str] = ()) -> None:
        self.case = case
        self._named = set(named)

    @cached_property
    def ship(self) -> Balanced:
        return closure.balanced(self.case)

    @property
    def powering(self) -> Powering:
        return self.ship.power.design_point

    @cached_property
    def selection(self) -> selection.Selection:
        return selection.Selection(self.ship.loading.plant)

    @cached_property
    def spaces(self) -> spaces.Spaces:
        return spaces.Spaces(self.ship.layout, self.ship.loading)

    @cached_property
    def capacities(self) -> Capacities:
        return Capacities(self.ship, self.spaces)

    @cached_property
    def centres(self) -> Centres:
        return Centres(self.spaces)

    @cached_property
    def laden(self) -> Laden:
        return Laden(self.ship, self.centres)

    @cached_property
    def in_ballast(self) -> InBallast:
        ship, share = self.ship, self.capacities.ballast_share
        return InBallast(self.centres, ship.displacement, ship.power.diameter, share)

    @cached_property
    def year(self) -> TradingYear:
        return TradingYear(self.case, self.ship.conditions, self.ship.loading)

    @cached_property
    def costs(self) -> Costs:
        return Costs(self.case, self.ship.loading, self.year)

    @cached_property
    def compliance(self) -> rules.Compliance:
        return rules.Compliance(self.ship, self.year)

    @cached_property
    def handling(self) -> steering.Handling:
        summer, mcr = self.ship.conditions.summer, self.ship.loading.plant.mcr * KILO
        return steering.Handling(summer, mcr=mcr, simulated=not SIMULATED.isdisjoint(self._named))

    @cached_property
    def shallows(self) -> shallows.ShallowLeg:
        """The shallow stretch, which only a scenario with `[shallows]` has."""
        assert self.case.shallows is not None
        return shallows.ShallowLeg(self.case.shallows, self.ship.conditions.summer)

    def readings(self) -> tuple[Reading, ...]:
        parent, ship = self.case.parent, self.ship
        return (
            *hulls.readings(self.case, ship.hull),
            *self.powering.readings(),
            *self._other_speeds(),
            *(() if self.case.fleet is None else fleet.readings(ship.hull)),
            *ship.hold.readings(ship.loading.cargo),
            *(() if self.case.fleet is None else self.spaces.readings()),
            *weights.readings(ship.hull, ship.loading.depth),
            *self.compliance.readings(),
            *self.year.readings(),
            *(self.selection.readings() if "engine" in self._named else ()),
            *(ship.power.weather.ship.readings() if self._named & _IN_WAVES else ()),
            *(
                ()
                if parent is None
                else parent_ranges.readings(ship.hull, ship.power.speed, parent)
            ),
            *self.handling.readings(),
            *(() if self.case.shallows is None else self.shallows.readings()),
        )

    def _other_speeds(self) -> tuple[Reading, ...]:
        if (table := self.ship.power.resistance.table) is None:
            return ()
        speeds = (self.year.laden_speed, self.year.ballast_speed, self.compliance.reference_speed)
        return tuple(table.other_speed(knots * KNOT) for knots in speeds)

    def failures(self) -> tuple[Failure, ...]:
        """The first that holds for a design is the cause."""
        ship = self.ship
        return (*closure.failures(ship), *self.powering.failures(), *ship.loading.failures())
