"""A user's table of offsets."""

from typing import Annotated

from pydantic import Field

from optimizer.inputs.base import Allowed, Columns


class OffsetPoints(Columns):
    """Points on one side of a hull, a row for each, in any order."""

    x_m: Annotated[tuple[float, ...], Allowed(-1000, 1000)] = Field(
        description="Forward of the aft perpendicular."
    )
    z_m: Annotated[tuple[float, ...], Allowed(-200, 200)] = Field(description="Above the keel.")
    half_breadth_m: Annotated[tuple[float, ...], Allowed(0, 100)] = Field(
        description="From the centre plane; zero outside the hull."
    )
