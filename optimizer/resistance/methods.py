"""The resistance methods. The input's choices, the ranges and the method band come from here."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from optimizer.arrays import Array, Number
from optimizer.hull.particulars import Hull
from optimizer.quantities import Quantity
from optimizer.resistance import full_form, holtrop, series_table
from optimizer.resistance.classical import guldhammer_harvald, hollenbach, taylor_gertler
from optimizer.resistance.components import Resistance
from optimizer.validity import Failure, Range, Reading
from optimizer.water import Water


class ResistanceMethod(Protocol):
    """A method for a batch of hulls. Speeds are in m/s."""

    def at(self, speed: Array, water: Water) -> Resistance: ...

    def readings(self, speed: Array) -> tuple[Reading, ...]: ...

    def failures(self) -> tuple[Failure, ...]: ...


@dataclass(frozen=True)
class MethodOptions:
    """What a file gives a method besides the hull."""

    summer_hull: Hull
    diameter: Array
    screws: Array
    fleet_allowance: Number
    """What the built fleet adds to CA. Each method has its own, and a series table none."""
    hollenbach_fit: hollenbach.Fit
    submerged_length_ratio: Array
    chart: series_table.Chart | None
    series_allowance: Array | None


@dataclass(frozen=True)
class MethodEntry:
    label: str
    build: Callable[[Hull, MethodOptions], ResistanceMethod]
    ranges: tuple[Range, ...]
    band: Quantity | None = None
    """The column of its MCR in the band of methods, if it is among them."""
    correction: full_form.Correction | None = None
    """The full-form correction, if that was fitted on it."""


def _band(name: str, label: str) -> Quantity:
    return Quantity(f"mcr_{name}_kw", f"MCR, {label}", 0, "With the resistance of that method.")


def _holtrop(edition: holtrop.Edition, label: str, year: int) -> MethodEntry:
    return MethodEntry(
        label,
        lambda hull, given: holtrop.Holtrop(hull, edition, allowance=given.fleet_allowance),
        holtrop.RANGES,
        _band(f"holtrop_{year}", f"Holtrop {year}"),
        full_form.FITTED[edition],
    )


def _hollenbach(hull: Hull, given: MethodOptions) -> ResistanceMethod:
    return hollenbach.Hollenbach(
        hull,
        given.summer_hull,
        diameter=given.diameter,
        screws=given.screws,
        fit=given.hollenbach_fit,
        submerged_ratio=given.submerged_length_ratio,
        allowance=given.fleet_allowance,
    )


def _series_table(hull: Hull, given: MethodOptions) -> ResistanceMethod:
    assert given.chart is not None
    return series_table.TableMethod(hull, given.chart, given.series_allowance)


METHODS = {
    "holtrop-1984": _holtrop("holtrop-1984", "Holtrop 1984", 1984),
    "holtrop-1982": _holtrop("holtrop-1982", "Holtrop and Mennen 1982", 1982),
    "hollenbach": MethodEntry(
        "Hollenbach", _hollenbach, hollenbach.RANGES, _band("hollenbach", "Hollenbach")
    ),
    "guldhammer-harvald": MethodEntry(
        "Guldhammer-Harvald",
        lambda hull, given: guldhammer_harvald.GuldhammerHarvald(
            hull, given.summer_hull, allowance=given.fleet_allowance
        ),
        guldhammer_harvald.RANGES,
        _band("guldhammer_harvald", "Guldhammer-Harvald"),
    ),
    "taylor-gertler": MethodEntry(
        "Taylor-Gertler",
        lambda hull, given: taylor_gertler.TaylorGertler(hull, allowance=given.fleet_allowance),
        taylor_gertler.RANGES,
        _band("taylor_gertler", "Taylor-Gertler"),
    ),
    "series-table": MethodEntry("The user's series table", _series_table, series_table.RANGES),
}
PUBLISHED = {name: entry for name, entry in METHODS.items() if entry.band}
"""The methods that need nothing from the user."""
