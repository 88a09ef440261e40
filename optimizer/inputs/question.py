"""The tables that put a scenario's question: what may vary, and within which limits."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from optimizer.inputs.base import Allowed, Section
from optimizer.inputs.names import ColumnName, RangeName

Span = float | tuple[float, float]


def _in_order(span: Span | None) -> Span | None:
    if not isinstance(span, tuple):
        return span
    low, high = span
    if low > high:
        raise ValueError(f"has its bounds reversed. Write [{high:.10g}, {low:.10g}].")
    return low if low == high else span


_ORDERED = AfterValidator(_in_order)


class Variables(Section):
    """The design variables. A number is fixed, and [low, high] is searched."""

    length_beam: Annotated[Span, Allowed(2, 15), _ORDERED] = Field(description="Lpp over beam.")
    beam_draught: Annotated[Span, Allowed(1, 10), _ORDERED] = Field(
        description="Beam over draught."
    )
    block_coefficient: Annotated[Span, Allowed(0.4, 1), _ORDERED] = Field(description="On Lpp.")
    draught_m: Annotated[Span | None, Allowed(1, 40), _ORDERED] = Field(
        default=None,
        description="Summer draught. With it the ratios fix the hull, and deadweight is what "
        "lightship leaves.",
    )
    deadweight_t: Annotated[Span | None, Allowed(1000, 1e6), _ORDERED] = Field(
        default=None,
        description="In place of draught_m: the hull is scaled until it floats this weight.",
    )
    speed_knots: Annotated[Span, Allowed(3, 40), _ORDERED] = Field(
        description="Service speed, at the summer draught and NCR, with the sea margin."
    )

    @property
    def closed_by(self) -> str:
        """Which of draught and deadweight is given."""
        return "draught_m" if self.deadweight_t is None else "deadweight_t"

    @model_validator(mode="after")
    def _one_closure(self) -> Self:
        if (self.draught_m is None) == (self.deadweight_t is None):
            raise ValueError(
                "Give either draught_m or deadweight_t; the balance finds the other. To bound "
                "that one too, put it under [limits]."
            )
        return self


class Limit(Section):
    """Bounds on a result column. Each is a number, or the name of another column."""

    min: float | ColumnName | None = Field(default=None, description="The least value allowed.")
    max: float | ColumnName | None = Field(default=None, description="The greatest value allowed.")

    def bounds(self) -> dict[str, float | str]:
        """The bounds that are given, by "min" and "max"."""
        return {side: bound for side, bound in self if bound is not None}

    @model_validator(mode="after")
    def _some_room(self) -> Self:
        if not self.bounds():
            raise ValueError("Give a min, a max or both, as in { max = 330 }.")
        if isinstance(self.min, float) and isinstance(self.max, float) and self.min > self.max:
            raise ValueError(
                f"The bounds are reversed: min = {self.min:.10g} is above max = {self.max:.10g}."
            )
        return self


class Validity(Section):
    """A design outside a method's range is computed, and named in `warnings`."""

    enforce: tuple[RangeName, ...] = Field(
        default=(),
        description='Ranges to treat as limits: one such as "holtrop.length_beam", all of a '
        'method such as "holtrop", or "all".',
    )

    def covers(self, name: str) -> bool:
        return any(asked in ("all", name, name.partition(".")[0]) for asked in self.enforce)
