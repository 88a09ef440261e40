"""The `[methods]` table."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import Field, model_validator

from optimizer.arrays import Array
from optimizer.inputs.base import Allowed, AllowedCoefficient, Section
from optimizer.inputs.vessel.series_table import SeriesTable
from optimizer.propulsion.interaction import Method
from optimizer.resistance.classical.hollenbach import Fit
from optimizer.resistance.methods import METHODS

if TYPE_CHECKING:
    ResistanceName = str
else:
    ResistanceName = Literal[tuple(METHODS)]


class Methods(Section):
    """Which methods estimate the power."""

    resistance: ResistanceName = Field(
        default="holtrop-1984", description="The calm-water resistance."
    )
    series_table: SeriesTable | None = Field(
        default=None, description='Your own residuary coefficients, for "series-table".'
    )
    series_allowance: Annotated[float | None, AllowedCoefficient(-0.001, 0.003)] = Field(
        default=None,
        description="CA with a series table. If left out: 0 in the MARAD layout, and 0.0004 in "
        "the Taylor-Gertler one.",
    )
    hollenbach_fit: Fit = Field(
        default="mean",
        description="Hollenbach's mean lines or his best. Below 0.7 of the summer draught his "
        'ballast set is taken; "ballast" is for a ship file whose own draughts are in ballast.',
    )
    submerged_length_ratio: Annotated[float, Allowed(1, 1.05)] = Field(
        default=1.0,
        description="For Hollenbach's method: the submerged length, with the bulb, over the "
        "waterline length. The default assumes an upright stem.",
    )
    full_form_correction: bool = Field(
        default=True,
        description="Adds to Holtrop's resistance that of flow separation behind short, full "
        "hulls, as fitted to the MARAD tank tests. It leaves slender hulls alone, and is not "
        "applied to any other method.",
    )
    interaction: Literal["kristensen", "holtrop-1982", "holtrop-1984"] = Field(
        default="kristensen",
        description="Wake and thrust deduction of a single screw. Holtrop's wake rewards "
        "fullness. Twin screws always take Holtrop's formulas.",
    )
    power: Literal["propeller", "admiralty"] = Field(
        default="propeller",
        description="Delivered power from resistance and propeller; or from the Admiralty "
        "coefficient of a stated power, which then sets every power from delivered onwards.",
    )

    @model_validator(mode="after")
    def _table_and_method_agree(self) -> Self:
        if self.resistance == "series-table" and self.series_table is None:
            raise ValueError('resistance = "series-table" needs series_table = "FILE.csv".')
        if self.series_table is not None and "resistance" not in self.model_fields_set:
            raise ValueError('series_table is used only with resistance = "series-table". Add it.')
        return self


@dataclass(frozen=True)
class MethodArrays:
    resistance: ResistanceName
    series_table: SeriesTable | None
    series_allowance: Array | None
    hollenbach_fit: Fit
    submerged_length_ratio: Array
    full_form_correction: bool
    interaction: Method
    power: str
