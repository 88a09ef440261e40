"""A batch of designs as the stages of its calculation, each worked out when first asked for."""

from functools import cached_property
from typing import TYPE_CHECKING

from optimizer.design import compliance, handling, likeness, powering, shallows, weights
from optimizer.design.balance import Afloat, Loading, balanced
from optimizer.design.economics import Costs
from optimizer.design.voyage import Year
from optimizer.hull.particulars import Hull
from optimizer.propulsion import engine
from optimizer.units import KNOT
from optimizer.validity import Failure, Reading

if TYPE_CHECKING:
    from optimizer.inputs.scenario import Scenario

RANGES = (
    *powering.RANGES,
    *weights.RANGES,
    *compliance.RANGES,
    *engine.RANGES,
    *likeness.RANGES,
    *handling.RANGES,
    *shallows.RANGES,
)
"""Every range that a design can leave."""


class Stages:
    """`scenario` has its defaults and calibration filled in, and arrays for what varies."""

    def __init__(self, scenario: "Scenario") -> None:
        self.scenario = scenario

    @cached_property
    def loading(self) -> Loading:
        return balanced(self.scenario)

    @property
    def afloat(self) -> Afloat:
        return self.loading.afloat

    @property
    def hull(self) -> Hull:
        return self.afloat.hull

    @property
    def powering(self) -> powering.Powering:
        return self.afloat.power.design_point

    @cached_property
    def year(self) -> Year:
        return Year(self.loading)

    @cached_property
    def costs(self) -> Costs:
        return Costs(self.loading, self.year)

    @cached_property
    def compliance(self) -> compliance.Compliance:
        return compliance.Compliance(self.loading, self.year)

    @cached_property
    def handling(self) -> handling.Handling:
        return handling.Handling(self.scenario, self.afloat.power)

    @cached_property
    def shallows(self) -> shallows.Stretch:
        """Only of a scenario that has `[shallows]`."""
        assert self.scenario.shallows is not None
        return shallows.Stretch(self.scenario.shallows, self.afloat.power)

    def readings(self) -> tuple[Reading, ...]:
        parent = self.scenario.parent
        return (
            *self.powering.readings(),
            *self._other_speeds(),
            *weights.readings(self.hull, self.loading.depth),
            *self.compliance.readings(),
            *self.year.readings(),
            *(() if parent is None else likeness.readings(self.powering, parent)),
            *self.handling.readings(),
            *(() if self.scenario.shallows is None else self.shallows.readings()),
        )

    def _other_speeds(self) -> tuple[Reading, ...]:
        if (table := self.afloat.power.resistance.table) is None:
            return ()
        speeds = (self.year.laden_speed, self.year.ballast_speed, self.compliance.reference_speed)
        return tuple(table.other_speed(knots * KNOT) for knots in speeds)

    def failures(self) -> tuple[Failure, ...]:
        """The first that holds for a design is the cause."""
        return (*self.powering.failures(), *self.loading.failures())
