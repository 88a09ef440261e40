"""The `[arrangement]` table of a scenario."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from optimizer.arrays import Array
from optimizer.inputs.base import Allowed, Section

BULKHEAD_KEYS = ("bulkheads_m", "bulkheads_pct")
ROW_KEYS = ("tank_rows", "holds")
_MOST_ROWS = 15


class Arrangement(Section):
    """The cargo block of a double-hull tanker, or of a single-side bulk carrier."""

    tank_rows: Annotated[int | None, Allowed(2, _MOST_ROWS)] = Field(
        default=None,
        description="Tanks along the block, besides the slop tanks. If left out, 6, or 5 from "
        "200,000 t.",
    )
    tanks_across: Annotated[int | None, Allowed(2, 3)] = Field(
        default=None, description="If left out, 2, or 3 from 200,000 t or with centre_tank_m."
    )
    holds: Annotated[int | None, Allowed(2, _MOST_ROWS)] = Field(
        default=None, description="If left out, 5, or 7 from 70,000 t and 9 from 130,000 t."
    )
    double_side_m: Annotated[float | None, Allowed(0.5, 15)] = Field(
        default=None,
        description="A tanker's. If left out, that of built ships of her size. A wider one costs "
        "cargo volume.",
    )
    double_bottom_m: Annotated[float | None, Allowed(0.5, 8)] = Field(
        default=None, description="Likewise, and also a bulk carrier's."
    )
    centre_tank_m: Annotated[float | None, Allowed(2, 60)] = Field(
        default=None,
        description="With three tanks across: the breadth between the longitudinal bulkheads. If "
        "left out, 0.39 of the beam.",
    )
    aft_peak_m: Annotated[float | None, Allowed(2, 60)] = Field(
        default=None, description="Its bulkhead, forward of AP. If left out, 0.05 Lpp."
    )
    engine_room_m: Annotated[float | None, Allowed(3, 100)] = Field(
        default=None,
        description="Its length. If left out, what the stated bulkheads leave, or else the usual.",
    )
    bulkheads_m: Annotated[tuple[float, ...] | None, Allowed(5, 800)] = Field(
        default=None,
        description="The transverse bulkheads of the cargo block, forward of AP: from its aft end "
        "to the collision bulkhead. If left out, the tanks or holds are equally long.",
    )
    bulkheads_pct: Annotated[tuple[float, ...] | None, Allowed(5, 100)] = Field(
        default=None, description="The same over Lpp, which suits a search for the length."
    )

    @model_validator(mode="after")
    def _bulkheads_in_order(self) -> Self:
        stated = [key for key in BULKHEAD_KEYS if getattr(self, key) is not None]
        if len(stated) > 1:
            raise ValueError("Give either bulkheads_m or bulkheads_pct.")
        for key in stated:
            places = getattr(self, key)
            if not 3 <= len(places) <= _MOST_ROWS + 1:
                raise ValueError(
                    f"{key} has {len(places)} bulkheads. Give 3 to {_MOST_ROWS + 1}, with both "
                    "ends of the cargo block."
                )
            for aft, fore in pairwise(places):
                if fore <= aft:
                    raise ValueError(
                        f"{key} must run from aft forward, but {fore:g} follows {aft:g}."
                    )
            for rows in ROW_KEYS:
                if getattr(self, rows) not in (None, len(places) - 1):
                    raise ValueError(
                        f"{rows} = {getattr(self, rows)}, but {key} makes {len(places) - 1}."
                    )
        return self


@dataclass(frozen=True)
class ArrangementArrays:
    tank_rows: Array | None
    tanks_across: Array | None
    holds: Array | None
    double_side_m: Array | None
    double_bottom_m: Array | None
    centre_tank_m: Array | None
    aft_peak_m: Array | None
    engine_room_m: Array | None
    bulkheads_m: tuple[Array, ...] | None
    bulkheads_pct: tuple[Array, ...] | None
