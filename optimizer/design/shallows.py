"""A batch of designs on the route's shallow stretch."""

from functools import cached_property

from optimizer.arrays import Array, array
from optimizer.design.powering import Powering, PowerModel
from optimizer.inputs.shallows import Shallows
from optimizer.resistance import shallow
from optimizer.units import KNOT
from optimizer.validity import Reading

RANGES = (
    shallow.AFLOAT,
    shallow.OPEN_WATER,
    shallow.SQUAT_SPEED,
    shallow.ICORELS_DEPTH,
    shallow.BARRASS_DEPTH,
    shallow.BARRASS_BLOCK,
    shallow.RAVEN_DEPTH,
    shallow.RAVEN_SPEED,
    shallow.LACKENBY_SECTION,
    shallow.LACKENBY_SPEED,
)


class Stretch:
    """In SI."""

    def __init__(self, given: Shallows, power: PowerModel) -> None:
        width, coefficient = given.channel_width_m, given.squat_coefficient
        self._power = power
        self._at_service_speed = given.speed_knots is None
        self.passage = shallow.Passage(
            hull=power.hull,
            speed=power.speed if given.speed_knots is None else array(given.speed_knots) * KNOT,
            depth=array(given.depth_m),
            channel_width=None if width is None else array(width),
            squat_method=given.squat,
            squat_coefficient=None if coefficient is None else array(coefficient),
        )

    @cached_property
    def deep(self) -> Powering:
        """At the same speed in deep water."""
        power = self._power
        return power.design_point if self._at_service_speed else power.at(self.passage.speed)

    @cached_property
    def power_ratio(self) -> Array:
        """By Raven: the power that holds the speed here, over that in deep water."""
        deep = self.deep
        here = self.passage.delivered_power(
            deep_power=deep.delivered,
            efficiency=deep.effective / deep.delivered,
            viscous_resistance=self.passage.viscous_resistance(self._power.water),
        )
        return here / deep.delivered

    def readings(self) -> tuple[Reading, ...]:
        return self.passage.readings
