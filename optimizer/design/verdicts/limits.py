"""How far each design is from each limit and rule."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from optimizer.arrays import Array, Mask, Number, array
from optimizer.design.case.tables import Case
from optimizer.design.sizing.balance import Balanced
from optimizer.design.sizing.spaces import Spaces
from optimizer.hull.particulars import Hull
from optimizer.quantities import Quantity
from optimizer.rulebook import RULES, Designs
from optimizer.rules.ports import PORTS
from optimizer.validity import ON_LIMIT, Range, Reading, excess

VOLUME_LIMIT = "cargo_volume_m3.min"
VOLUME_KEY = f"limits.{VOLUME_LIMIT}"


@dataclass(frozen=True, kw_only=True)
class Margin:
    """One bound on one quantity, for a batch."""

    name: str
    """As in `violated`: "beam_m.max", "suez.draught_m", "eedi" or "holtrop.froude.max"."""
    label: str
    column: str
    """The result column that is bounded; empty for a length of the layout or a method's range."""
    unit: str
    upper: bool
    value: Array
    bound: Array
    key: str = ""
    """The number of the scenario that is the bound, where there is one."""
    applies: Number = np.inf
    """Above zero where the bound holds for a design, as of a `Reading`."""

    @cached_property
    def excess(self) -> Array:
        """How far past the bound, as a share of it. Negative where there is room."""
        return np.minimum(excess(self.value, self.bound, upper=self.upper), self.applies)

    @cached_property
    def broken(self) -> Mask:
        return ~(self.excess <= ON_LIMIT)

    @property
    def exempt(self) -> Mask:
        """The designs that the bound does not hold for."""
        return np.broadcast_to(np.less(self.applies, 0.0), self.value.shape)


@dataclass(frozen=True)
class Limits:
    """Holds a batch's result columns, which `column` gives and `describe` names, against bounds."""

    column: Callable[[str], Array]
    describe: Callable[[str], Quantity]

    def of_rule(self, name: str, designs: Designs) -> Margin:
        """A rule starts at a size that it includes, so a search is not led along that edge."""
        rule, key = RULES[name], ""
        if callable(rule.bound):
            bound = rule.bound(designs)
        elif "." in rule.bound:
            bound, key = designs.setting(rule.bound), rule.bound
        else:
            bound = self.column(rule.bound)
        covered = rule.of_type(designs.ship_type) and rule.of_size(designs)
        found = self._on(rule.column, name, rule.label, bound, rule.upper, key)
        value = found.value + (rule.allowance if rule.upper else -rule.allowance)
        return replace(found, value=value, applies=np.where(covered, np.inf, -1.0))

    def stated(self, case: Case) -> Iterator[Margin]:
        """The margins to the bounds that `[limits]` states."""
        for name, limit in case.limits.items():
            for side, words, bound in (("min", "lower", limit.min), ("max", "upper", limit.max)):
                if bound is not None:
                    label = f"{self.describe(name).label}, {words} limit"
                    key = "" if isinstance(bound, str) else f"limits.{name}.{side}"
                    value = self.column(bound) if isinstance(bound, str) else bound
                    yield self._on(name, f"{name}.{side}", label, value, side == "max", key)

    def of_given(self, ship: Balanced, *, cargo_must_fit: bool) -> Iterator[Margin]:
        """What a given engine, design draught or depth might break, and a found one cannot."""
        if (applies := ship.loading.plant.may_miss_speed) is not None:
            label, speed = "Contract speed on the installed engine", ship.case.design.speed_knots
            found = self._on("attainable_speed_knots", "speed", label, speed, False)
            yield replace(found, applies=applies)
        if ship.case.design.design_draught_m is not None:
            label = "Design draught within the summer draught"
            yield self._on("design_draught_m", "design_draught", label, ship.hull.draught, True)
        if ship.case.design.depth_m is not None and cargo_must_fit:
            needed = ship.hold.volume(ship.hold.depth_to_stow(ship.loading.cargo))
            yield self._on("cargo_volume_m3", "cargo_room", "Room for the cargo", needed, False)

    def of_layout(self, spaces: Spaces) -> Iterator[Margin]:
        """What stated bulkheads, or a stated engine room, must leave room for."""
        for name, label, value, bound, upper in spaces.fits():
            yield Margin(
                name=f"arrangement.{name}",
                label=label,
                column="",
                unit="m",
                upper=upper,
                value=value + 0.0 * self.column("depth_m"),
                bound=bound,
            )

    def of_ports(self, case: Case, hull: Hull) -> Iterator[Margin]:
        for name in dict.fromkeys(case.voyage.ports):
            port = PORTS[name]
            bounds: dict[str, Number] = {
                "length_overall_m": port.length_overall,
                "beam_m": port.moulded_beam,
            }
            if port.draught is not None:
                bounds["draught_m"] = port.draught(hull, case.standard_density)
            for of, bound in bounds.items():
                note = " (approximate)" if of in port.approximate else ""
                label = f"{port.label} {self.describe(of).label.lower()}{note}"
                yield self._on(of, f"{name}.{of}", label, bound, True)

    def of_ranges(
        self, readings: Sequence[Reading], words_for: Callable[[Range], str]
    ) -> Iterator[Margin]:
        for reading in readings:
            span, what = reading.range, words_for(reading.range).removeprefix("the ")
            for side, words, bound in (("min", "lower", span.low), ("max", "upper", span.high)):
                if bound is not None:
                    yield Margin(
                        name=f"{span.name}.{side}",
                        label=f"{what[0].upper()}{what[1:]}, {words} end of its method's range",
                        column="",
                        unit=self.describe(span.quantity).unit,
                        upper=side == "max",
                        value=reading.value,
                        bound=array(bound),
                        applies=reading.applies,
                    )

    def _on(
        self, of: str, name: str, label: str, bound: Number, upper: bool, key: str = ""
    ) -> Margin:
        return Margin(
            name=name,
            label=label,
            column=of,
            unit=self.describe(of).unit,
            upper=upper,
            value=self.column(of),
            bound=array(bound),
            key=key,
        )
