"""The `[rules]` table of a scenario."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import Field, model_validator

from optimizer.arrays import Array
from optimizer.inputs.base import Allowed, Section
from optimizer.rulebook import RULES
from optimizer.rules.freeboard import FreeboardType

if TYPE_CHECKING:
    RuleName = str
else:
    RuleName = Literal[tuple(name for name, rule in RULES.items() if rule.optional)]


class Rules(Section):
    """Which rules apply. Freeboard and least GM always hold; the others are reported."""

    enforce: tuple[RuleName, ...] = Field(
        default=(),
        description="Rules to treat as limits, each for the ships of the type and size that it "
        "covers.",
    )
    eedi_phase: Annotated[int, Allowed(0, 3)] = Field(
        default=3, description="If left out, by contract_year and delivery_year if there is either."
    )
    common_structural_rules: bool = Field(
        default=True,
        description="Gives the EEDI's capacity a credit of 8 % of the lightship, to a tanker from "
        "150 m and a bulk carrier from 90 m.",
    )
    install_minimum_power: bool = Field(
        default=False,
        description="Raises MCR to the IMO's minimum power line, for a ship from 20,000 t.",
    )
    adverse_weather_power: bool = Field(
        default=False,
        description="Raises MCR until such a ship meets that line or level 2, whichever asks less. "
        "If left out, true with a size_class from 2013. Level 2 is indicative.",
    )
    cii_year: Annotated[int, Allowed(2023, 2030)] = Field(
        default=2026, description="The year of the CII. Its speeds are those of [voyage]."
    )
    cii_later_pct: Annotated[float, Allowed(0, 10)] = Field(
        default=2.625,
        description="No CII line is set after 2030. For the ship's life, the reduction is assumed "
        "to grow by so many points a year, as it does until then.",
    )
    cii_rating: Literal["a", "b", "c", "d"] = Field(
        default="c", description="The worst letter that meets the cii rule."
    )
    least_gm_m: Annotated[float, Allowed(0, 30)] = Field(
        default=0.15, description="Of the laden ship. The default is MARPOL's."
    )
    least_kg_margin_m: Annotated[float, Allowed(-30, 30)] = Field(
        default=0.0,
        description="For the rule intact_stability: how far G must be able to rise before a "
        "criterion fails. The search keeps 0.3 m more in hand.",
    )
    most_trim_pct: Annotated[float, Allowed(0.2, 10)] = Field(
        default=0.5,
        description="For the rule trim: of a laden ship, either way, over Lpp. The default is a "
        "custom. The search keeps 0.15 of it in hand.",
    )
    least_ballast_margin_m: Annotated[float, Allowed(-10, 10)] = Field(
        default=0.0,
        description="For the rule ballast_draughts: how much deeper than is asked she must be able "
        "to float. The search keeps 0.15 m more in hand.",
    )
    most_length_depth: Annotated[float | None, Allowed(5, 30)] = Field(
        default=None, description="The hull girder is made deep enough to keep L/D within this."
    )
    most_beam_depth: Annotated[float | None, Allowed(1, 5)] = Field(
        default=None, description="The hull girder is made deep enough to keep B/D within this."
    )
    ballast_immerses_propeller: bool = Field(
        default=False,
        description="Takes more ballast than MARPOL's least where the propeller needs it.",
    )
    freeboard_type: Literal["a", "b", "b-60", "b-100"] | None = Field(
        default=None, description="If left out, a for a tanker and b-60 for a bulk carrier."
    )
    freeboard_margin_m: Annotated[float, Allowed(0, 10)] = Field(
        default=0.0, description="Depth added to the least that the freeboard rule allows."
    )
    deck_plate_m: Annotated[float, Allowed(0, 0.1)] = Field(
        default=0.02, description="Thickness of the deck at side."
    )
    sheer_pct: Annotated[float, Allowed(0, 100)] = Field(
        default=0.0, description="Sheer, as a share of the Convention's standard. 0 is a flat deck."
    )
    forecastle_pct: Annotated[float, Allowed(0, 50)] = Field(
        default=0.0,
        description="Length of the forecastle, over the ship's. It counts towards bow height "
        "from 7.",
    )
    forecastle_height_m: Annotated[float | None, Allowed(2.3, 8)] = Field(
        default=None,
        description="If left out, the Convention's standard height. With a delivery_year, or "
        "with reserve_buoyancy enforced, that is raised as far as the rule needs, up to double.",
    )
    superstructure_pct: Annotated[float, Allowed(0, 50)] = Field(
        default=0.0, description="Effective length of other enclosed superstructures, likewise."
    )

    @model_validator(mode="after")
    def _has_a_forecastle(self) -> Self:
        if self.forecastle_height_m is not None and self.forecastle_pct == 0.0:
            raise ValueError("forecastle_height_m needs the forecastle's length, forecastle_pct.")
        return self


@dataclass(frozen=True)
class RuleArrays:
    enforce: tuple[str, ...]
    eedi_phase: Array
    common_structural_rules: bool
    install_minimum_power: bool
    adverse_weather_power: bool
    cii_year: Array
    cii_later_pct: Array
    cii_rating: str
    least_gm_m: Array
    least_kg_margin_m: Array
    most_trim_pct: Array
    least_ballast_margin_m: Array
    most_length_depth: Array | None
    most_beam_depth: Array | None
    ballast_immerses_propeller: bool
    freeboard_type: FreeboardType
    freeboard_margin_m: Array
    deck_plate_m: Array
    sheer_pct: Array
    forecastle_pct: Array
    forecastle_height_m: Array | None
    superstructure_pct: Array
