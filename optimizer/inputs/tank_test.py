"""A tank-test file: a model's resistance, and the ship that it stands for."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from optimizer.inputs.base import Allowed, AllowedCoefficient, Document, NumberTable, Section
from optimizer.inputs.ship import SPEEDS
from optimizer.inputs.vessel.water import WaterInput
from optimizer.resistance.friction import Line

Method = Literal["ittc-1957", "froude", "hughes", "ittc-1978", "telfer"]
MOST_RUNS = 5000

_Values = tuple[float, ...]
_SCALES = Allowed(1, 500)
_UNDER_WAY = {
    "speed_knots": SPEEDS,
    "model_speed_m_s": Allowed(0.05, 25),
    "model_resistance_n": Allowed(0.001, 20_000),
}
"""What a run may have that is not at rest."""
_SPEEDS = ("speed_knots", "model_speed_m_s")


class Runs(NumberTable):
    """The runs of a resistance test, a row each, with one of the two speeds.

    A run at a speed of 0 gives the dynamometer's zero, which is taken off the other runs.
    """

    speed_knots: Annotated[_Values | None, Allowed(0, SPEEDS.high)] = Field(
        default=None, description="The ship's speed that the run stands for."
    )
    model_speed_m_s: Annotated[_Values | None, Allowed(0, 25)] = Field(
        default=None, description="The carriage's speed."
    )
    model_resistance_n: Annotated[_Values, Allowed(-20_000, 20_000)] = Field(
        description="The model's total resistance."
    )
    scale: Annotated[_Values | None, _SCALES] = Field(
        default=None, description="Each run's own, for tests of several models."
    )
    temperature_c: Annotated[_Values | None, Allowed(0, 35)] = Field(
        default=None, description="The tank's at each run, in place of tank_water.temperature_c."
    )

    @classmethod
    def row_faults(cls, row: Mapping[str, Any]) -> Iterator[str]:
        if any(row.get(speed) for speed in _SPEEDS):
            for name in filter(row.__contains__, _UNDER_WAY):
                if complaint := _UNDER_WAY[name].complaint(name, row[name]):
                    yield f"{name} = {row[name]:.10g} {complaint}"

    @model_validator(mode="after")
    def _whole_runs(self) -> Self:
        if self.speed_knots is None and self.model_speed_m_s is None:
            raise ValueError("There is no column of speeds: speed_knots or model_speed_m_s.")
        if len({len(values) for _, values in self if values is not None}) > 1:
            raise ValueError("The columns of the measurements differ in length.")
        if not 1 <= len(self.model_resistance_n) <= MOST_RUNS:
            raise ValueError(f"Give 1 to {MOST_RUNS:,} runs, not {len(self.model_resistance_n):,}.")
        columns = {name: cells for name, cells in self if cells is not None}
        if fault := next(self.faults(columns), None):
            raise ValueError(f"Run {fault[0] + 1}: {fault[1]}")
        if not any(self.model_speed_m_s or self.speed_knots or ()):
            raise ValueError("Every run has a speed of 0.")
        return self


class TestedShip(Section):
    """The ship at full scale."""

    length_wl_m: Annotated[float, Allowed(1, 600)] = Field(description="On the waterline.")
    wetted_surface_m2: Annotated[float, Allowed(0.1, 100_000)] = Field(
        description="As the model has it, without bilge keels."
    )
    displacement_t: Annotated[float | None, Allowed(0.01, 2e6)] = Field(
        default=None, description="Sets the correlation allowance where that is left out."
    )
    correlation_allowance: Annotated[float | None, AllowedCoefficient(-0.001, 0.003)] = Field(
        default=None,
        description='CA. If left out: by displacement, or for "ittc-1978" by its own formula.',
    )
    frontal_area_m2: Annotated[float, Allowed(0, 5000)] = Field(
        default=0.0, description="Above water, for air resistance."
    )
    air_coefficient: Annotated[float | None, AllowedCoefficient(0, 0.003)] = Field(
        default=None,
        description="CAA is this times frontal area over wetted surface. If left out: 0.0008, or "
        '0.001 for "ittc-1978".',
    )
    bilge_keel_area_m2: Annotated[float, Allowed(0, 5000)] = Field(
        default=0.0, description="Wetted area of bilge keels that the model lacks."
    )
    roughness_um: Annotated[float, Allowed(10, 5000)] = Field(
        default=150.0, description='Of the hull. Only "ittc-1978" uses it.'
    )
    roughness_formula: Literal["townsin", "bowden-davison"] = Field(
        default="townsin",
        description="Bowden and Davison's is that of 1978 itself, and includes the correlation.",
    )


class TankWater(WaterInput):
    """The water in the tank, by its temperature or by value."""

    fresh: bool = Field(default=True, description="Fresh water, as in nearly every tank.")


class ProhaskaFit(Section):
    """How the form factor is found where it is not given."""

    froude: Annotated[tuple[float, float], Allowed(0.01, 0.4)] = Field(
        default=(0.1, 0.2), description="The runs between these Froude numbers are fitted."
    )
    power: Annotated[float, Allowed(2, 10)] = Field(
        default=4.0, description="Of the Froude number. Full ships may need up to 6."
    )


class TankTest(Document):
    """A resistance test in a towing tank."""

    method: Method = Field(default="ittc-1957", description="How it is taken to full scale.")
    measurements: Runs = Field(description="A CSV or .xlsx file of the runs.")
    scale: Annotated[float | None, _SCALES] = Field(
        default=None, description="The ship's length over the model's, unless each run has its own."
    )
    friction_line: Line | None = Field(
        default=None,
        description='If left out: Schoenherr\'s for "froude", Hughes\'s for "hughes", Telfer\'s '
        'own base for "telfer", and otherwise that of the ITTC 1957.',
    )
    form_factor: Annotated[float | None, Allowed(1, 3)] = Field(
        default=None,
        description='1 + k, for "hughes" and "ittc-1978". By Prohaska\'s fit if left out.',
    )
    prohaska: ProhaskaFit = Field(default_factory=ProhaskaFit)
    ship: TestedShip
    tank_water: TankWater = Field(default_factory=TankWater)
    sea_water: WaterInput = Field(default_factory=WaterInput)

    @model_validator(mode="after")
    def _one_scale(self) -> Self:
        own = self.measurements.scale
        if own is None and self.scale is None:
            raise ValueError("scale is missing. Give it here, or as a column of the measurements.")
        if own is not None and self.scale is not None and set(own) != {self.scale}:
            raise ValueError("scale is given here and as a column of the measurements. Keep one.")
        if self.method == "telfer" and len(set(own or ())) < 2:
            raise ValueError(
                'method = "telfer" needs models of at least two sizes. Put the runs of all of them '
                "in the measurements, with a column named scale."
            )
        return self
