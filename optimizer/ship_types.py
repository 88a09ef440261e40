"""The types of ship. One record holds all that differs by type, and no other code names a type.

The constants that are fitted to built ships are in data/fleet_level.toml, under each type's name.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np

from optimizer.arrays import Array, array
from optimizer.hull.particulars import Hull
from optimizer.resistance.seaway.waves import UsualEnds
from optimizer.rules import subdivision
from optimizer.rules.energy import ReferenceLines
from optimizer.rules.freeboard import FreeboardType


@dataclass(frozen=True, kw_only=True)
class CargoBlock:
    """How the cargo block is built. Its figures are customary, and so assumptions."""

    label: str
    space: str
    """What one cargo space is called."""
    double_side: Callable[[Hull], Array] | None
    """Its usual width in m. A single side has None."""
    double_bottom: Callable[[Hull], Array]
    rows_key: str
    """The key of `[arrangement]` that gives the number of spaces along the block."""
    rows: Mapping[float, int]
    """That number if it is left out, from each deadweight in tonnes upwards."""
    across: Mapping[float, int]
    """Likewise the number of spaces across the ship."""
    keys: tuple[str, ...]
    """The other keys of `[arrangement]` that this type alone has."""
    pump_room: float
    """Its length over Lpp."""
    slop_share: float
    """The slop tanks' share of the cargo volume."""
    hatches: bool
    """Whether it has hatchways, with topside tanks beside them."""
    voids_m3: float
    """Stools and cofferdams, which are taken from the ballast of a ship with no delivery year."""
    fitted: tuple[str, ...]
    """The constants of the fleet's level that are fitted to the built ships' cargo volumes."""
    ballast_hold: bool
    """Whether the middle hold is flooded in heavy ballast."""
    coffin: float
    """The hull's weight a metre over the middle third of the length, over its mean."""


@dataclass(frozen=True, kw_only=True)
class ShipType:
    name: str
    label: str
    carries_oil: bool
    """Whether the cargo is a liquid under MARPOL Annex I."""
    lines: ReferenceLines
    common_rules_from_m: float
    """The Common Structural Rules cover her from this length."""
    freeboard_type: FreeboardType
    reserve_buoyancy: bool
    """Whether the Load Lines Convention asks for it forward, unless her freeboard is of type A."""
    wind: Mapping[float, str]
    """The column of data/wind_coefficients.csv that holds at each length in m."""
    ends: UsualEnds
    block: CargoBlock
    design_draught_ratio: float
    """The built ships' median of design over summer draught."""
    defaults: Mapping[str, float]
    """For keys that a scenario leaves out."""


_VOLUMES = (7e3, 34e3, 60e3, 130e3, 180e3, 340e3)
_SIDES, _BOTTOMS = (1.0, 2.0, 2.0, 2.3, 2.5, 3.1), (1.1, 1.8, 2.15, 2.4, 2.7, 2.95)
"""A tanker's usual widths against her volume of displacement, rounded from the built ships."""


def _tanker_side(hull: Hull) -> Array:
    return array(np.interp(hull.volume, _VOLUMES, _SIDES))


def _tanker_bottom(hull: Hull) -> Array:
    least = subdivision.least_double_bottom(hull.beam)
    return array(np.maximum(np.interp(hull.volume, _VOLUMES, _BOTTOMS), least))


def _bulk_bottom(hull: Hull) -> Array:
    return subdivision.bulk_double_bottom(hull.beam, hull.draught)


TANKER = ShipType(
    name="tanker",
    label="tanker",
    carries_oil=True,
    lines=ReferenceLines(
        eedi=(1218.80, 0.488),
        eedi_from=4000,
        cii=(5247, 0.610),
        cii_boundaries=(0.82, 0.93, 1.08, 1.28),
        largest_capacity=np.inf,
        least_power={0: (0.0652, 5960.2)},
    ),
    common_rules_from_m=150.0,
    freeboard_type="a",
    reserve_buoyancy=False,
    wind={0.0: "tanker_laden"},
    ends=UsualEnds(entrance=(0.8158, 0.7833), run=(0.7821, 0.6875)),
    block=CargoBlock(
        label="double-hull tanker",
        space="cargo tank",
        double_side=_tanker_side,
        double_bottom=_tanker_bottom,
        rows_key="tank_rows",
        rows={0: 6, 200_000: 5},
        across={0: 2, 200_000: 3},
        keys=("tanks_across", "centre_tank_m", "double_side_m"),
        pump_room=0.015,
        slop_share=1.25 * subdivision.SLOP_SHARE,
        hatches=False,
        voids_m3=3700.0,
        fitted=("hopper_ratio", "stools_m3"),
        ballast_hold=False,
        coffin=1.125,
    ),
    design_draught_ratio=0.91,
    defaults={
        # The low end of Watson and Gilfillan's 0.032 +/- 0.003 for mild steel, which suits the
        # weights of five VLCCs sold for scrap.
        "weights.steel_coefficient": 0.029,
        "cargo.density_t_m3": 0.87,
        "cargo.fill_pct": 98.0,
        # With the generators, this gives a VLCC the Baltic Exchange's 280 t in port on route TD3C.
        "voyage.cargo_handling_fuel_pct": 0.085,
    },
)

BULK_CARRIER = ShipType(
    name="bulk-carrier",
    label="bulk carrier",
    carries_oil=False,
    lines=ReferenceLines(
        eedi=(961.79, 0.477),
        eedi_from=10_000,
        cii=(4745, 0.622),
        cii_boundaries=(0.86, 0.94, 1.06, 1.18),
        largest_capacity=279_000,
        least_power={0: (0.0763, 3374.3), 145_000: (0.049, 7329)},
    ),
    common_rules_from_m=90.0,
    freeboard_type="b-60",
    reserve_buoyancy=True,
    wind={180.0: "handysize_laden", 280.0: "capesize_laden"},
    ends=UsualEnds(entrance=(0.5814, 0.4904), run=(1.081, 1.04)),
    block=CargoBlock(
        label="single-side bulk carrier",
        space="hold",
        double_side=None,
        double_bottom=_bulk_bottom,
        rows_key="holds",
        rows={0: 5, 70_000: 7, 130_000: 9},
        across={0: 1},
        keys=(),
        pump_room=0.0,
        slop_share=0.0,
        hatches=True,
        voids_m3=0.0,
        fitted=("hatch_m", "hatch_ratio"),
        ballast_hold=True,
        coffin=1.17,
    ),
    design_draught_ratio=0.88,
    defaults={
        "weights.steel_coefficient": 0.031,
        "weights.outfit_t_m2": 0.175,
        "cargo.density_t_m3": 0.9,
        "cargo.fill_pct": 100.0,
        "voyage.cargo_handling_fuel_pct": 0.0,
    },
)

SHIP_TYPES = {kind.name: kind for kind in (TANKER, BULK_CARRIER)}

if TYPE_CHECKING:
    ShipTypeName = str
else:
    ShipTypeName = Literal[tuple(SHIP_TYPES)]
