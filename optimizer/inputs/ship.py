"""A ship file: one hull, and whatever else is known of the ship."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from optimizer.inputs.base import Allowed, Document, Section
from optimizer.inputs.vessel.calibration import PowerCalibration, ResistanceCurve
from optimizer.inputs.vessel.devices import Devices
from optimizer.inputs.vessel.engine import Engine
from optimizer.inputs.vessel.hull import Appendage, ShipHull, Thruster
from optimizer.inputs.vessel.methods import Methods
from optimizer.inputs.vessel.powering import Margins, PropellerInput, Propulsion
from optimizer.inputs.vessel.seaway import Seaway
from optimizer.inputs.vessel.steering import Manoeuvring, Rudder
from optimizer.inputs.vessel.water import WaterInput
from optimizer.ship_types import ShipTypeName

SPEEDS = Allowed(0.5, 60)
YEARS = Allowed(1990, 2060)
POWERS = ("effective_power_kw", "delivered_power_kw", "brake_power_kw", "ncr_kw", "mcr_kw")

_Power = Annotated[float | None, Allowed(0.001, 300_000)]
_Weight = Annotated[float | None, Allowed(0.001, 300_000)]


class Service(Section):
    """The service speed, and the power that is known to go with it, if any."""

    speed_knots: Annotated[float | None, SPEEDS] = Field(
        default=None, description="The speed for which a propeller is designed and a power stated."
    )
    draught_m: Annotated[float | None, Allowed(0.05, 40)] = Field(
        default=None,
        description="The draught of the stated power and resistance, if it is not the hull's "
        "design draught.",
    )
    effective_power_kw: _Power = Field(default=None, description="Stated, in calm water.")
    delivered_power_kw: _Power = Field(default=None, description="Stated, in calm water.")
    brake_power_kw: _Power = Field(default=None, description="Stated, in calm water.")
    ncr_kw: _Power = Field(default=None, description="Stated, with this file's sea margin.")
    mcr_kw: _Power = Field(default=None, description="Stated, with both of this file's margins.")
    resistance_curve: ResistanceCurve | None = Field(
        default=None,
        description="A table of speed_knots and resistance_kn, such as `shipopt extrapolate` "
        "writes. The estimate of resistance is scaled to pass through it.",
    )

    def stated(self) -> dict[str, float]:
        """The powers that are given, by key."""
        return {key: power for key in POWERS if (power := getattr(self, key)) is not None}

    @model_validator(mode="after")
    def _one_power(self) -> Self:
        stated = list(self.stated())
        if stated and self.speed_knots is None:
            raise ValueError(f"{stated[0]} needs the speed_knots that it gives.")
        if len(engine := [key for key in stated if key != POWERS[0]]) > 1:
            raise ValueError(
                f"Give only one of {' and '.join(engine)}: the margins give the others."
            )
        if self.effective_power_kw is not None and self.resistance_curve is not None:
            raise ValueError("Give effective_power_kw or resistance_curve, not both.")
        return self


class ShipWeights(Section):
    """Whichever weights are known. They calibrate a scenario that names this ship as parent."""

    lightship_t: _Weight = Field(default=None, description="Steel, outfit and machinery.")
    steel_t: _Weight = Field(default=None, description="Hull structure.")
    outfit_t: _Weight = Field(default=None, description="Outfit and equipment.")
    machinery_t: _Weight = Field(default=None, description="Propelling machinery.")
    deadweight_t: Annotated[float | None, Allowed(0.001, 2e6)] = Field(
        default=None,
        description="At the hull's draught. It gives the lightship if that is unknown.",
    )

    def groups(self) -> dict[str, float]:
        """The groups of the lightship that are given, by key."""
        keys = ("steel_t", "outfit_t", "machinery_t")
        return {key: weight for key in keys if (weight := getattr(self, key)) is not None}

    @model_validator(mode="after")
    def _add_up(self) -> Self:
        groups = self.groups()
        if self.lightship_t is not None:
            share = sum(groups.values()) / self.lightship_t
            if abs(share - 1.0) > 0.001 if len(groups) == 3 else share >= 1.0:
                raise ValueError(
                    f"{' + '.join(groups)} is {sum(groups.values()):,g} t, which does not fit "
                    f"lightship_t = {self.lightship_t:,g}."
                )
        return self


class Ship(Document):
    """One ship."""

    ship_type: ShipTypeName = Field(
        default="tanker", description="Whose built ships delivery_year takes its level from."
    )
    delivery_year: Annotated[int | None, YEARS] = Field(
        default=None,
        description="Puts the power and the propeller's diameter at the level of ships built "
        "then. If left out, the methods are as published.",
    )
    hull: ShipHull
    appendages: tuple[Appendage, ...] = Field(
        default=(), description="Every appendage that adds resistance, the rudder too."
    )
    thrusters: tuple[Thruster, ...] = Field(default=(), description="Tunnel openings.")
    propeller: PropellerInput = Field(default_factory=PropellerInput)
    propulsion: Propulsion = Field(default_factory=Propulsion)
    service: Service = Field(default_factory=Service)
    weights: ShipWeights = Field(default_factory=ShipWeights)
    margins: Margins = Field(default_factory=Margins)
    engine: Engine = Field(default_factory=Engine)
    devices: Devices = Field(default_factory=Devices)
    seaway: Seaway = Field(default_factory=Seaway)
    water: WaterInput = Field(default_factory=WaterInput)
    methods: Methods = Field(default_factory=Methods)
    calibration: PowerCalibration = Field(default_factory=PowerCalibration)
    rudder: Rudder = Field(default_factory=Rudder)
    manoeuvring: Manoeuvring = Field(default_factory=Manoeuvring)

    @property
    def notes(self) -> tuple[str, ...]:
        return (*self._notes, *self.hull.disagreements)
