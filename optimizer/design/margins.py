"""How far each design is from each limit and rule."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from optimizer.arrays import Array, Mask, Number, array
from optimizer.design.catalogue import describe
from optimizer.design.stages import Stages
from optimizer.rules.ports import PORTS
from optimizer.validity import ON_LIMIT, Reading, excess

Columns = Callable[[str], Array]


@dataclass(frozen=True, kw_only=True)
class Margin:
    """One bound on one quantity, for a batch."""

    name: str
    """As in `violated`: "beam_m.max", "suez.draught_m", "eedi" or "holtrop.froude.max"."""
    label: str
    column: str
    """The result column that is bounded; empty for the range of a method."""
    unit: str
    upper: bool
    value: Array
    bound: Array
    key: str = ""
    """The number of the scenario that is the bound, where there is one."""

    @cached_property
    def excess(self) -> Array:
        """How far past the bound, as a share of it. Negative where there is room."""
        return excess(self.value, self.bound, upper=self.upper)

    @cached_property
    def broken(self) -> Mask:
        return ~(self.excess <= ON_LIMIT)


@dataclass(frozen=True)
class _Rule:
    label: str
    column: str
    upper: bool
    bound: Callable[[Stages], Number]
    key: str = ""


RULES = {
    "freeboard": _Rule(
        "Load Line freeboard", "freeboard_m", False, lambda d: d.compliance.required_freeboard
    ),
    "gm": _Rule(
        "Least GM", "gm_m", False, lambda d: d.scenario.rules.least_gm_m, "rules.least_gm_m"
    ),
    "bow_height": _Rule(
        "Load Line bow height", "bow_height_m", False, lambda d: d.compliance.required_bow_height
    ),
    "propeller_immersion": _Rule(
        "MARPOL propeller immersion", "propeller_immersion_m", False, lambda _: 0.0
    ),
    "class_length_beam": _Rule("Class limit on L/B", "length_beam", False, lambda _: 5.0),
    "class_beam_depth": _Rule("Class limit on B/D", "beam_depth", True, lambda _: 2.5),
    "eedi": _Rule("EEDI", "eedi", True, lambda d: d.compliance.required_eedi),
    "minimum_power": _Rule(
        "IMO minimum power", "mcr_kw", False, lambda d: d.compliance.minimum_power
    ),
    "cii": _Rule("CII rating", "cii", True, lambda d: d.compliance.allowed_cii),
}


def rule_margin(name: str, stages: Stages, column: Columns) -> Margin:
    rule = RULES[name]
    return _on(rule.column, column, name, rule.label, rule.bound(stages), rule.upper, rule.key)


def limit_margins(stages: Stages, column: Columns) -> Iterator[Margin]:
    """Those of `[limits]`."""
    for name, limit in stages.scenario.limits.items():
        for side, bound in limit.bounds().items():
            label = f"{describe(name).label}, {'upper' if side == 'max' else 'lower'} limit"
            key = "" if isinstance(bound, str) else f"limits.{name}.{side}"
            value = column(bound) if isinstance(bound, str) else bound
            yield _on(name, column, f"{name}.{side}", label, value, side == "max", key)


def port_margins(stages: Stages, column: Columns) -> Iterator[Margin]:
    for name in dict.fromkeys(stages.scenario.voyage.ports):
        port = PORTS[name]
        bounds: dict[str, Number] = {"length_overall_m": port.length_overall, "beam_m": port.beam}
        if port.draught is not None:
            bounds["draught_m"] = port.draught(stages.hull, stages.afloat.power.water.density)
        for of, bound in bounds.items():
            note = " (approximate)" if of in port.approximate else ""
            label = f"{port.label} {describe(of).label.lower()}{note}"
            yield _on(of, column, f"{name}.{of}", label, bound, True)


def range_margins(readings: Sequence[Reading]) -> Iterator[Margin]:
    for reading in readings:
        span = reading.range
        for side, bound in (("min", span.low), ("max", span.high)):
            if bound is not None:
                yield Margin(
                    name=f"{span.name}.{side}",
                    label=f"Range of {span.name}, {'upper' if side == 'max' else 'lower'} end",
                    column="",
                    unit=describe(span.quantity).unit,
                    upper=side == "max",
                    value=reading.value,
                    bound=array(bound),
                )


def _on(
    of: str, column: Columns, name: str, label: str, bound: Number, upper: bool, key: str = ""
) -> Margin:
    return Margin(
        name=name,
        label=label,
        column=of,
        unit=describe(of).unit,
        upper=upper,
        value=column(of),
        bound=array(bound),
        key=key,
    )
