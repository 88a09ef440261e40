"""The `[search]` table."""

from collections.abc import Sequence
from itertools import product
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, field_validator, model_validator

from optimizer.hull.series import RATIOS, SERIES
from optimizer.inputs.base import Allowed, BadValueError, Section

SeriesName = Literal["marad", "series-60", "bsra", "sspa", "sri", "nsmb", "fds"]

SEEDS = Allowed(0, 2**32 - 1)
_UNPOLISHED_GENERATIONS = 40


def span_a_volume(names: Sequence[str]) -> bool:
    """Whether these series have a convex hull with an inside."""
    corners = np.array([corner for name in names for corner in product(*SERIES[name].bounds)])
    return bool(np.linalg.matrix_rank(corners - corners[0], tol=1e-9) == len(RATIOS))


class Search(Section):
    """Where the search may go, and how hard it looks."""

    series: tuple[SeriesName, ...] | None = Field(
        default=None,
        description="A design must lie inside at least one of these systematic series; [] lifts "
        "the restriction. If left out: marad, series-60, bsra, sspa and sri when the search can "
        "change L/B, B/T or CB, and no restriction otherwise.",
    )
    between_series: bool = Field(
        default=False,
        description="Also allows the gaps between those series (their convex hull), where "
        "today's VLCCs lie but no model was tested.",
    )
    variables: dict[str, tuple[float, float]] = Field(
        default={},
        description="Further numbers to search, by dotted key, each with [low, high]: "
        '{ "hull.lcb_pct" = [1, 4] }.',
    )
    seed: Annotated[int, SEEDS] = Field(
        default=1, description="The same seed gives the same results, byte for byte."
    )
    population: Annotated[int, Allowed(10, 2000)] = Field(
        default=100, description="Designs in each generation of NSGA-II."
    )
    generations: Annotated[int, Allowed(1, 2000)] = Field(
        default=12,
        description="Generations of NSGA-II. If left out where polish is false: "
        f"{_UNPOLISHED_GENERATIONS}.",
    )
    front_size: Annotated[int, Allowed(2, 2000)] = Field(
        default=100,
        description="The most designs on the front. Its ends come first, then the edges of its "
        "breaks.",
    )
    polish: bool = Field(
        default=True,
        description="Moves the designs onto the exact front and prices their limits. "
        "If false, the front is as NSGA-II leaves it.",
    )

    @model_validator(mode="before")
    @classmethod
    def _longer_without_polish(cls, given: object) -> object:
        if isinstance(given, dict) and given.get("polish") is False:
            return {"generations": _UNPOLISHED_GENERATIONS} | given
        return given

    @field_validator("variables")
    @classmethod
    def _bounds_in_order(
        cls, variables: dict[str, tuple[float, float]]
    ) -> dict[str, tuple[float, float]]:
        for key, (low, high) in variables.items():
            if low > high:
                raise BadValueError(f"has the bounds of {key} reversed. Write [{high:g}, {low:g}].")
        return variables

    @model_validator(mode="after")
    def _series_span_a_volume(self) -> Self:
        if self.between_series and self.series and not span_a_volume(self.series):
            raise ValueError(
                "between_series needs series that span a volume of L/B, B/T and CB, and "
                f"there is none in {' and '.join(self.series)}. Add a series such as bsra."
            )
        return self
