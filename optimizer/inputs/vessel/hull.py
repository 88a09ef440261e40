"""The `[hull]` table of a ship and that of a scenario, and what is attached to a hull."""

from dataclasses import dataclass
from math import inf
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ModelWrapValidatorHandler, PrivateAttr, model_validator

from optimizer.arrays import Array
from optimizer.hull.estimates import WATERLINE_RATIO
from optimizer.inputs.base import Allowed, Section
from optimizer.inputs.vessel import own_lines
from optimizer.inputs.vessel.own_lines import OwnLines
from optimizer.validity import ON_LIMIT

_MEASURED = 1e-6
"""A coefficient that is measured on a box may pass its limit by this, through rounding."""

_Midship = Annotated[
    float | None,
    Allowed(0.4, 1),
    Field(description="Midship section over B T. Estimated from CB if left out."),
]
_Waterplane = Annotated[
    float | None,
    Allowed(0.4, 1),
    Field(description="On the waterline length. Estimated from CB if left out."),
]
_Lcb = Annotated[
    float | None,
    Allowed(-15, 15),
    Field(
        description="Centre of buoyancy, in per cent of Lpp forward of midships. Estimated from "
        "CP if left out."
    ),
]
_Stern = Annotated[
    Literal["pram", "v", "normal", "u"], Field(description="The shape of the afterbody's sections.")
]
_Roughness = Annotated[
    float,
    Allowed(1, 5000),
    Field(description="Mean hull roughness. Only what is above 150 adds resistance."),
]
_Shell = Annotated[
    float,
    Allowed(0, 5),
    Field(description="Displacement of shell plating and appendages, over the moulded hull's."),
]
_Draught = Annotated[float | None, Allowed(0.05, 40)]


class ShipHull(Section):
    """One hull. A bulb or transom that is left out is absent; a coefficient is estimated."""

    offsets: OwnLines | None = Field(
        default=None,
        description="The ship's own lines, as a table or an STL or OBJ mesh. Beam, volume, "
        "coefficients, bulb and transom are then measured on them, and only the draught need be "
        "given.",
    )
    length_pp_m: Annotated[float, Allowed(1, 800)] = Field(
        description="Length between perpendiculars."
    )
    length_wl_m: Annotated[float | None, Allowed(1, 850)] = Field(
        default=None, description="Waterline length, overhanging aft. 1.017 Lpp if left out."
    )
    length_overall_m: Annotated[float | None, Allowed(1, 900)] = Field(
        default=None, description="`lines` keeps within it."
    )
    beam_m: Annotated[float, Allowed(0.1, 200)] = Field(description="Moulded beam.")
    draught_m: _Draught = Field(default=None, description="Moulded draught, on an even keel.")
    draught_fore_m: _Draught = Field(
        default=None, description="With draught_aft_m, in place of draught_m."
    )
    draught_aft_m: _Draught = Field(
        default=None, description="With draught_fore_m, in place of draught_m."
    )
    design_draught_m: _Draught = Field(
        default=None,
        description="The draught at which the ship is powered, if it is less than the draught "
        "that the other figures describe.",
    )
    depth_m: Annotated[float | None, Allowed(0.05, 100)] = Field(
        default=None, description="Moulded depth. Used by `lines`, and of a parent ship."
    )
    forecastle_length_m: Annotated[float | None, Allowed(0, 400)] = Field(
        default=None, description="From FP aft, for `lines`. 7 % of Lpp if left out; 0 for none."
    )
    forecastle_height_m: Annotated[float | None, Allowed(0, 8)] = Field(
        default=None, description="Above the deck. The Convention's standard if left out."
    )
    block_coefficient: Annotated[float | None, Allowed(0.3, 1)] = Field(
        default=None, description="On Lpp. Give this or volume_m3."
    )
    volume_m3: Annotated[float | None, Allowed(0.005, 3e6)] = Field(
        default=None, description="Moulded volume of displacement."
    )
    midship_coefficient: _Midship = None
    waterplane_coefficient: _Waterplane = None
    lcb_pct: _Lcb = None
    wetted_surface_m2: Annotated[float | None, Allowed(0.1, 200_000)] = Field(
        default=None, description="Bare hull. Holtrop and Mennen's estimate if left out."
    )
    bulb_area_m2: Annotated[float, Allowed(0, 1500)] = Field(
        default=0.0, description="The bulb's section at the stem."
    )
    bulb_height_m: Annotated[float | None, Allowed(0, 40)] = Field(
        default=None,
        description="Centre of that section above the keel. 0.4 of the draught if left out.",
    )
    transom_area_m2: Annotated[float, Allowed(0, 3000)] = Field(
        default=0.0, description="Immersed area of the transom at rest."
    )
    entrance_angle_deg: Annotated[float | None, Allowed(1, 89)] = Field(
        default=None, description="Half angle of entrance. Holtrop's estimate if left out."
    )
    stern: _Stern = "normal"
    roughness_um: _Roughness = 150.0
    shell_allowance_pct: _Shell = 0.2
    cargo_volume_m3: Annotated[float | None, Allowed(0.001, 3e6)] = Field(
        default=None, description="Cargo tanks or holds, 100 % full. Used of a parent ship."
    )
    _disagreements: tuple[str, ...] = PrivateAttr(default=())

    @property
    def disagreements(self) -> tuple[str, ...]:
        """A sentence on each stated figure that `offsets` contradict."""
        return self._disagreements

    @property
    def draught(self) -> float:
        """Amidships."""
        return self.draught_m or 0.5 * ((self.draught_fore_m or 0.0) + (self.draught_aft_m or 0.0))

    @property
    def waterline(self) -> float:
        """The waterline's length, as given or else as is usual within the length overall."""
        usual = min(WATERLINE_RATIO * self.length_pp_m, self.length_overall_m or inf)
        return self.length_wl_m or usual

    @property
    def block(self) -> float:
        """The block coefficient, whether it or the volume is given."""
        box = self.length_pp_m * self.beam_m * self.draught
        return self.block_coefficient or (self.volume_m3 or 0.0) / box

    @model_validator(mode="after")
    def _one_hull(self) -> Self:
        ends = (self.draught_fore_m is not None) + (self.draught_aft_m is not None)
        if ends != (0 if self.draught_m is not None else 2):
            raise ValueError("Give either draught_m, or both draught_fore_m and draught_aft_m.")
        if (self.block_coefficient is None) == (self.volume_m3 is None):
            raise ValueError("Give either block_coefficient or volume_m3.")
        if not 0.3 <= self.block <= 1.0 + _MEASURED:
            raise ValueError(
                f"volume_m3 and the dimensions give a block coefficient of {self.block:.3g}. "
                "It must be from 0.3 to 1."
            )
        waterline = self.waterline
        if (self.length_overall_m or inf) < max(waterline, self.length_pp_m) * (1.0 - ON_LIMIT):
            raise ValueError("length_overall_m cannot be less than length_pp_m or length_wl_m.")
        if (self.design_draught_m or 0.0) > self.draught * (1.0 + ON_LIMIT):
            raise ValueError("design_draught_m cannot be deeper than the summer draught.")
        if not 0.8 <= waterline / self.length_pp_m <= 1.25:
            raise ValueError("length_wl_m must be from 0.8 to 1.25 times length_pp_m.")
        if (
            self.block * self.length_pp_m / waterline
            > (self.midship_coefficient or 2.0) + _MEASURED
        ):
            raise ValueError("midship_coefficient cannot be below the block coefficient.")
        if self.depth_m is not None and self.depth_m <= self.draught:
            raise ValueError("depth_m must be greater than the draught.")
        return self

    @model_validator(mode="wrap")
    @classmethod
    def _as_measured(cls, given: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        """What the offsets measure replaces what is stated, once that is found to be sensible."""
        if not isinstance(given, dict) or given.get("offsets") is None:
            return validate(given)
        stated = {key: value for key, value in given.items() if value is not None}
        stand_in = {"length_pp_m": stated.get("length_wl_m", 1.0), "beam_m": 1.0}
        volume = {"volume_m3": None, "block_coefficient": stated.get("block_coefficient", 0.3)}
        typed = validate(stand_in | stated | volume)
        assert typed.offsets is not None
        numbers = {key: getattr(typed, key) or given[key] for key in stated}
        found = own_lines.measured(typed.offsets, numbers.get("length_pp_m"), typed.draught)
        if "length_overall_m" in stated:
            found["length_overall_m"] = max(numbers["length_overall_m"], found["length_wl_m"])
        hull = validate(numbers | found | {"block_coefficient": None})
        hull.model_fields_set.intersection_update(stated)
        hull._disagreements = tuple(own_lines.disagreements(numbers, typed.offsets, typed.draught))
        return hull


@dataclass(frozen=True)
class PlatingArrays:
    shell_allowance_pct: Array


class HullForm(Section):
    """The form that every design has, in ratios, which scale with it."""

    lcb_pct: _Lcb = None
    midship_coefficient: _Midship = None
    waterplane_coefficient: _Waterplane = None
    waterline_ratio: Annotated[float, Allowed(0.9, 1.15)] = Field(
        default=WATERLINE_RATIO,
        description="Waterline length over Lpp. The default gives way to a shorter length overall.",
    )
    overall_ratio: Annotated[float | Literal["fleet"], Allowed(1, 1.25)] = Field(
        default=1.04,
        description='Length overall over Lpp. "fleet" adds the overhang of built ships to Lpp.',
    )
    bulb_area_ratio: Annotated[float, Allowed(0, 0.25)] = Field(
        default=0.08, description="The bulb's section over the midship section. 0 for no bulb."
    )
    bulb_height_ratio: Annotated[float, Allowed(0, 1)] = Field(
        default=0.4, description="Centre of the bulb's section above the keel, over the draught."
    )
    transom_area_ratio: Annotated[float, Allowed(0, 1)] = Field(
        default=0.0, description="Immersed transom over the midship section."
    )
    stern: _Stern = "normal"
    roughness_um: _Roughness = 150.0
    shell_allowance_pct: _Shell = 0.2


@dataclass(frozen=True)
class HullFormArrays(PlatingArrays):
    lcb_pct: Array | None
    midship_coefficient: Array | None
    waterplane_coefficient: Array | None
    waterline_ratio: Array
    overall_ratio: Array | Literal["fleet"]
    bulb_area_ratio: Array
    bulb_height_ratio: Array
    transom_area_ratio: Array
    stern: str
    roughness_um: Array


class Appendage(Section):
    """A rudder, skeg, bossing, bracket or pair of bilge keels."""

    name: str = Field(default="", description="For the reader only.")
    area_m2: Annotated[float, Allowed(0, 10_000)] = Field(description="Wetted area, both sides.")
    form_factor: Annotated[float, Allowed(1, 6)] = Field(
        default=1.5,
        description="1 + k2: bilge keels 1.4, rudder 1.3 to 2.0, twin rudders 2.8, skeg 1.5 to "
        "2.0, bossings 2.0 to 3.0, shafts 2.0 to 4.0, brackets 3.0, fins 2.8.",
    )


@dataclass(frozen=True)
class AppendageArrays:
    area_m2: Array
    form_factor: Array


class Thruster(Section):
    """The opening of a thruster tunnel."""

    diameter_m: Annotated[float, Allowed(0.01, 8)] = Field(description="Of the tunnel.")
    drag_coefficient: Annotated[float, Allowed(0, 0.05)] = Field(
        default=0.0075, description="Holtrop's CBTO, which lies from 0.003 to 0.012."
    )


@dataclass(frozen=True)
class ThrusterArrays:
    diameter_m: Array
    drag_coefficient: Array
