"""The `[methods]` table."""

from typing import Literal

from pydantic import Field

from optimizer.inputs.base import Section


class Methods(Section):
    """Which methods estimate the power."""

    resistance: Literal["holtrop-1984", "holtrop-1982"] = Field(
        default="holtrop-1984", description="The calm-water resistance."
    )
    full_form_correction: bool = Field(
        default=True,
        description="Adds to Holtrop's resistance that of flow separation behind short, full "
        "hulls, as fitted to the MARAD tank tests. It leaves slender hulls alone.",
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
