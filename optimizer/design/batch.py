"""A batch of designs as columns, limits and verdicts. Only what is asked for is computed."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from operator import attrgetter
from typing import Any

import numpy as np
import pandas as pd

from optimizer.arrays import Array, Mask, Number, array
from optimizer.design.case.tables import Case
from optimizer.design.catalogue import DESIGN_COLUMNS, GROUPS, describe, in_use
from optimizer.design.catalogue.ranges import range_label
from optimizer.design.powering.point import Powering
from optimizer.design.stages import Stages
from optimizer.design.text_columns import joined, ranges_left, worded
from optimizer.design.verdicts import steering
from optimizer.design.verdicts.limits import VOLUME_LIMIT, Limits, Margin
from optimizer.hull.series import RATIOS, SERIES, envelope
from optimizer.inputs.scenario import Scenario
from optimizer.rulebook import RULES
from optimizer.ship_types import ShipType
from optimizer.validity import Failure, Reading

OUTSIDE_SERIES = "Proportions of the tested series"
_quietly = np.errstate(all="ignore")
"""A design that cannot be computed passes through the formulas as NaN, and is named afterwards."""


class Batch:
    """Every array has a value for each design, and NaN for one that is not `computed`."""

    def __init__(
        self,
        scenario: Scenario,
        case: Case,
        values: Mapping[str, Array],
        extra: Sequence[str] = (),
        *,
        cargo_must_fit: bool = False,
    ) -> None:
        """`case` holds `values`, the columns that were given. `extra` names slow columns wanted.

        With `cargo_must_fit`, a given depth must leave room for the cargo at its density.
        """
        self._cargo_must_fit = cargo_must_fit
        self.size = len(values["speed_knots"])
        self.values = values
        self._scenario = scenario
        self._named = {*extra, *scenario.named_columns(), *in_use(scenario)}
        self.stages = Stages(case, self._named)
        self._columns: dict[str, Array] = {}

    @_quietly
    def column(self, name: str) -> Array:
        """A result column of numbers, or the values of a key."""
        if name in self.values:
            return self.values[name]
        if name not in self._columns:
            self._columns[name] = self._masked(DESIGN_COLUMNS[name].get(self.stages))
        return self._columns[name]

    def setting(self, key: str) -> Any:
        """The value of a dotted key of the scenario, as the stages read it."""
        return attrgetter(key)(self.stages.case)

    @property
    def ship_type(self) -> ShipType:
        return self.stages.case.ship_type

    @property
    def rule_length(self) -> Array:
        return self.stages.compliance.length

    @cached_property
    @_quietly
    def failures(self) -> tuple[Failure, ...]:
        """Those that occur. A design is in only the first that holds for it."""
        found, fine = [], np.ones(self.size, dtype=np.bool_)
        for failure in self.stages.failures():
            if (where := fine & failure.where).any():
                found.append(replace(failure, where=where))
                fine = fine & ~where
        return tuple(found)

    @cached_property
    def computed(self) -> Mask:
        return ~self._any(failure.where for failure in self.failures)

    @cached_property
    @_quietly
    def readings(self) -> tuple[Reading, ...]:
        """The range of each method in use, and where each design stands in it."""
        return tuple(replace(r, value=self._masked(r.value)) for r in self.stages.readings())

    @property
    def relevant_readings(self) -> list[Reading]:
        """The readings that bear on the answer: those of steering only if it is asked about."""
        asked = set(self._scenario.named_columns()) & {column.name for column in GROUPS["Steering"]}
        return [r for r in self.readings if asked or r.range not in steering.RANGES]

    @cached_property
    @_quietly
    def margins(self) -> tuple[Margin, ...]:
        """What a feasible design must keep to, besides the series; the same for every batch."""
        stages, scenario, limits = self.stages, self._scenario, Limits(self.column, describe)
        given_depth = stages.case.design.depth_m is not None
        stated = stages.case.engine.mcr_kw is not None and scenario.rules.adverse_weather_power
        given = ["freeboard"] * given_depth + ["adverse_weather"] * stated
        inner = vars(stages.case.arrangement)
        given += [
            name for name in ("double_side", "double_bottom") if inner[f"{name}_m"] is not None
        ]
        rules = dict.fromkeys(("gm", *given, *scenario.rules.enforce))
        readings = self.readings if scenario.validity.enforce else ()
        enforced = [r for r in readings if scenario.validity.covers(r.range.name)]
        if table := stages.ship.power.resistance.table:
            edges = table.edges(stages.ship.power.speed)
            enforced += [
                replace(r, value=self._masked(r.value))
                for r in edges
                if not scenario.validity.covers(r.range.name)
            ]
        found = (
            *limits.stated(stages.case),
            *limits.of_given(stages.ship, cargo_must_fit=self._cargo_must_fit),
            *limits.of_layout(stages.spaces),
            *limits.of_ports(stages.case, stages.ship.hull),
            *(limits.of_rule(name, self) for name in rules),
            *limits.of_ranges(enforced, range_label),
        )
        return tuple(map(self._whole, found))

    @property
    def search_margins(self) -> list[Margin]:
        """The `margins`, less a cargo volume that the depth gives to every design."""
        met = self._scenario.volume_required() is not None
        return [margin for margin in self.margins if not (met and margin.name == VOLUME_LIMIT)]

    @cached_property
    @_quietly
    def rules(self) -> tuple[Margin, ...]:
        """Every rule, whether or not it is enforced."""
        limits = Limits(self.column, describe)
        return tuple(
            self._whole(limits.of_rule(name, self))
            for name, rule in RULES.items()
            if not rule.of_conditions or rule.column in self._named
        )

    @cached_property
    def series(self) -> dict[str, Mask]:
        """Which designs each series holds: of those the scenario names, or else of all."""
        names = self._scenario.series_names()
        ratios = np.column_stack([self.column(name) for name in RATIOS])
        held = {name: SERIES[name].holds(ratios) for name in names or SERIES}
        if names and self._scenario.search.between_series:
            held["between"] = envelope(names).holds(ratios) & ~self._any(held.values())
        return held

    @cached_property
    def in_series(self) -> Mask:
        """True everywhere if the scenario names no series."""
        return self._any(self.series.values()) | (not self._scenario.series_names())

    @cached_property
    def feasible(self) -> Mask:
        return self.computed & self.in_series & ~self._any(m.broken for m in self.margins)

    @_quietly
    def powering_at(self, speed_shares: Array) -> Powering:
        """On each design's propeller, with a row for each share of the service speed."""
        power = self.stages.ship.power
        return power.at(power.speed * speed_shares[:, np.newaxis])

    def broken_labels(self) -> list[list[str]]:
        """For each design, the limits that it breaks in words, or why it cannot be computed."""
        broken = {f"Not computed: {failure.reason}": failure.where for failure in self.failures}
        broken |= {margin.label: margin.broken & self.computed for margin in self.margins}
        broken[OUTSIDE_SERIES] = ~self.in_series & self.computed
        return [[label for label in broken if broken[label][row]] for row in range(self.size)]

    def table(self) -> pd.DataFrame:
        """A design a row. Columns that are computed on request are there if they are named."""
        return pd.DataFrame(self.table_columns(), copy=False)

    def table_columns(self) -> dict[str, Any]:
        numbers = {
            name: self.column(name)
            for name, column in DESIGN_COLUMNS.items()
            if (name in self._named or not column.on_request)
            and (not column.needs or getattr(self._scenario, column.needs) is not None)
        }
        columns: dict[str, Any] = dict(numbers)
        for name, places in numbers.items():
            if words := DESIGN_COLUMNS[name].words:
                columns[name] = worded(places, words(self.stages) if callable(words) else words)
        unfinished = self.computed & ~np.isfinite(sum(numbers.values()))
        violated = {
            **{failure.name: failure.where for failure in self.failures},
            "not_finite": unfinished,
            "series": ~self.in_series,
            **{margin.name: margin.broken & self.computed for margin in self.margins},
        }
        return {
            **columns,
            **{key: value for key, value in self.values.items() if key not in DESIGN_COLUMNS},
            "series": joined(self.series),
            "feasible": self.feasible & ~unfinished,
            "violated": joined(violated),
            "warnings": ranges_left(self.readings),
        }

    def _masked(self, values: Number) -> Array:
        if not self.failures and np.shape(values) == (self.size,):
            return array(values)
        return np.where(self.computed, values, np.nan)

    def _whole(self, margin: Margin) -> Margin:
        return replace(margin, bound=np.broadcast_to(margin.bound, self.size))

    def _any(self, masks: Iterable[Mask]) -> Mask:
        found = np.zeros(self.size, dtype=np.bool_)
        for mask in masks:
            found |= mask
        return found
