"""The rules that a design is held against. Each bounds one result column."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Any, Protocol

import numpy as np

from optimizer.arrays import Array, Mask, Number
from optimizer.rules import ballast, energy, structure, subdivision
from optimizer.ship_types import ShipType


class Designs(Protocol):
    """What a rule may read of a batch of designs."""

    @property
    def ship_type(self) -> ShipType: ...

    @property
    def rule_length(self) -> Array: ...

    def column(self, name: str) -> Array: ...

    def setting(self, key: str) -> Any:
        """The value of a dotted key of the scenario."""


@dataclass(frozen=True)
class Rule:
    label: str
    column: str
    bound: str | Callable[[Designs], Number]
    """A result column, a dotted key of the scenario, or a formula."""
    _: KW_ONLY
    upper: bool = False
    allowance: float = 0.0
    """What the search keeps in hand, in the column's unit, for the error of its estimate."""
    of_type: Callable[[ShipType], bool] = lambda _: True
    """The types of ship that it covers."""
    of_size: Callable[[Designs], Mask | bool] = lambda _: True
    """The designs of those types that it covers."""
    optional: bool = True
    """Whether `rules.enforce` chooses it. Any other holds wherever a design could break it."""
    new_ships: bool = False
    """Whether a size class enforces it."""
    of_conditions: bool = False
    """Whether it needs the loading conditions. It is reported only for a ship that has them."""
    advice: str = ""
    """A sentence on what mends a design that it blocks."""


def _oil(ship_type: ShipType) -> bool:
    return ship_type.carries_oil


def _from_deadweight(covers: Callable[[Array], Mask]) -> Callable[[Designs], Mask]:
    return lambda designs: covers(designs.column("deadweight_t"))


def _has_proportion_limits(designs: Designs) -> Mask:
    return structure.has_proportion_limits(designs.rule_length)


def _has_required_eedi(designs: Designs) -> Mask:
    deadweight, phase = designs.column("deadweight_t"), designs.setting("rules.eedi_phase")
    return designs.ship_type.lines.has_required_eedi(deadweight, phase)


def _allowed_cii(designs: Designs) -> Array:
    """The most that still earns the letter that the scenario asks for."""
    letter = energy.CII_RATINGS.index(designs.setting("rules.cii_rating").upper())
    return designs.ship_type.lines.cii_boundaries[letter] * designs.column("required_cii")


_SEGREGATED = _from_deadweight(ballast.has_segregated_ballast)
_DOUBLE_HULL = _from_deadweight(subdivision.has_double_hull)
_MINIMUM_POWER = _from_deadweight(energy.has_minimum_power)

# fmt: off
RULES = {
    "freeboard": Rule("Load Line freeboard", "freeboard_m", "required_freeboard_m", optional=False),
    "gm": Rule("Least GM", "gm_m", "rules.least_gm_m", optional=False),
    "bow_height": Rule(
        "Load Line bow height", "bow_height_m", "required_bow_height_m", new_ships=True),
    "reserve_buoyancy": Rule(
        "Load Line reserve buoyancy", "reserve_buoyancy_area_m2",
        "required_reserve_buoyancy_area_m2", of_type=lambda kind: kind.reserve_buoyancy,
        of_size=lambda d: d.setting("rules.freeboard_type") != "a", new_ships=True),
    # That a dry cargo ship of any size is held to a large tanker's rule is an assumption.
    "propeller_immersion": Rule(
        "MARPOL propeller immersion", "propeller_immersion_m", lambda _: 0.0,
        of_size=lambda d: _SEGREGATED(d) | (not d.ship_type.carries_oil)),
    "segregated_ballast": Rule(
        "MARPOL segregated ballast", "ballast_volume_m3", "required_ballast_m3",
        of_type=_oil, of_size=_SEGREGATED, new_ships=True),
    "intact_stability": Rule(
        "Margin on KG, less its allowance", "kg_margin_m", "rules.least_kg_margin_m",
        allowance=0.3, new_ships=True, of_conditions=True,
        advice="More beam or less depth raises GM, and more freeboard the heel of greatest GZ."),
    "trim": Rule(
        "Laden trim, with its allowance", "trim_pct", "rules.most_trim_pct", upper=True,
        allowance=0.15, new_ships=True, of_conditions=True,
        advice="She trims least with hull.lcb_pct left out. A lower CB lets that LCB go further "
        "forward. Fuel on a bulk carrier's deck stands at the stern, and trims her more than in a "
        "hold."),
    "ballast_draughts": Rule(
        "Margin on ballast draughts, less its allowance", "ballast_margin_m",
        "rules.least_ballast_margin_m", allowance=0.15, new_ships=True, of_conditions=True,
        advice="A higher arrangement.double_bottom_m holds more ballast, and a smaller "
        "propeller needs less."),
    "double_side": Rule(
        "MARPOL double side", "double_side_m",
        lambda d: subdivision.least_double_side(d.column("deadweight_t")),
        of_type=_oil, of_size=_DOUBLE_HULL, optional=False),
    "double_bottom": Rule(
        "MARPOL double bottom", "double_bottom_m",
        lambda d: subdivision.least_double_bottom(d.column("beam_m")),
        of_type=_oil, of_size=_DOUBLE_HULL, optional=False),
    "oil_outflow": Rule(
        "MARPOL oil outflow", "oil_outflow", "required_oil_outflow", upper=True,
        of_type=_oil, of_size=_DOUBLE_HULL, new_ships=True),
    "class_length_beam": Rule(
        "Class limit on L/B", "length_beam", lambda _: structure.LEAST_LENGTH_BEAM,
        of_size=_has_proportion_limits, new_ships=True),
    "class_beam_depth": Rule(
        "Class limit on B/D", "beam_depth", lambda _: structure.MOST_BEAM_DEPTH, upper=True,
        of_size=_has_proportion_limits, new_ships=True),
    "eedi": Rule(
        "EEDI", "eedi", "required_eedi", upper=True, of_size=_has_required_eedi, new_ships=True,
        advice='A lower design.speed_knots lowers the EEDI, and so does engine.fuel = "lng".'),
    "minimum_power": Rule(
        "IMO minimum power", "mcr_kw", "minimum_power_kw", of_size=_MINIMUM_POWER),
    "adverse_weather": Rule(
        "IMO minimum power, level 1 or 2 (indicative)", "mcr_kw",
        lambda d: np.minimum(d.column("minimum_power_kw"), d.column("adverse_weather_mcr_kw")),
        of_size=_MINIMUM_POWER, optional=False),
    "cii": Rule(
        "CII rating", "cii", _allowed_cii, upper=True,
        of_size=lambda d: energy.has_cii(d.column("gross_tonnage"))),
}
# fmt: on
