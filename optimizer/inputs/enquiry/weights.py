"""The `[weights]` and `[cargo]` tables of a scenario."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from optimizer.arrays import Array
from optimizer.hull.steel import STEEL_METHODS
from optimizer.inputs.base import Allowed, Section

if TYPE_CHECKING:
    SteelMethodName = str
else:
    SteelMethodName = Literal[tuple(STEEL_METHODS)]


class Weights(Section):
    """The estimates of lightship, and the deadweight that is not cargo."""

    steel_method: SteelMethodName = Field(
        default="watson-gilfillan",
        description="; or ".join(method.formula for method in STEEL_METHODS.values()) + ".",
    )
    steel_coefficient: Annotated[float | None, Allowed(0.01, 0.1)] = Field(
        default=None,
        description="K or Cs. If left out, K is 0.029 for a tanker and 0.031 for a bulk carrier, "
        "and Cs is 0.040. With a delivery_year, K is that of built ships of the same size.",
    )
    outfit_t_m2: Annotated[float | None, Allowed(0.02, 2)] = Field(
        default=None,
        description="Outfit weight over Lpp × B. If left out: for a tanker 0.28 up to 150 m, "
        "falling to 0.17 from 300 m; 0.175 for a bulk carrier.",
    )
    machinery_method: Literal["rating", "watson"] = Field(
        default="rating", description="machinery_t_kw × NMCR; or Watson's 0.72 MCR^0.78."
    )
    machinery_t_kw: Annotated[float, Allowed(0.005, 0.5)] = Field(
        default=0.079, description="Machinery weight over NMCR."
    )
    stores_t: Annotated[float | None, Allowed(0, 20_000)] = Field(
        default=None,
        description="Water, stores, lubricants and crew. If left out, twice the square root of "
        "the deadweight.",
    )
    kg_ratio: Annotated[float | Literal["layout"], Allowed(0.2, 1)] = Field(
        default=0.53,
        description="Height of the laden ship's centre of gravity over its depth, with any "
        'allowance for free surfaces. "layout" works it out from the spaces and their contents, '
        "and is the default with a delivery_year.",
    )


@dataclass(frozen=True)
class WeightArrays:
    steel_method: str
    steel_coefficient: Array | None
    outfit_t_m2: Array | None
    machinery_method: str
    machinery_t_kw: Array
    stores_t: Array | None
    kg_ratio: Array | Literal["layout"]


class Cargo(Section):
    """The room that the cargo needs, which may set the depth."""

    density_t_m3: Annotated[float | None, Allowed(0.2, 5)] = Field(
        default=None,
        description="Of the lightest cargo that must load the ship to its marks. If left out, "
        "that which the parent's depth or cargo volume implies; or with a delivery_year, that of "
        "built ships of the same size, unless [limits] states the least cargo volume; or else 0.87 "
        "for a tanker and 0.9 for a bulk carrier.",
    )
    fill_pct: Annotated[float | None, Allowed(50, 100)] = Field(
        default=None, description="If left out, 98 for tanks and 100 for holds."
    )
    capacity_coefficient: Annotated[float | Literal["fleet"], Allowed(0.3, 1)] = Field(
        default=0.735,
        description='Cargo volume over Lpp × B × D × CB, from a VLCC of 2001. "fleet" takes the '
        "volume of the layout, with the hopper tanks and the engine room of built ships.",
    )


@dataclass(frozen=True)
class CargoArrays:
    density_t_m3: Array | None
    fill_pct: Array
    capacity_coefficient: Array | Literal["fleet"]
