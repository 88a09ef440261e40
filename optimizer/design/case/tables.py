"""The tables of a file as the stages read them: as arrays, with a design to each element.

Each table's arrays are declared beside its keys, in `optimizer.inputs`, and have their names and
units. None stands for a figure that is left to an estimate.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from optimizer.arrays import Array
from optimizer.design.case.fleet import Fleet, is_fitted_on
from optimizer.inputs.enquiry.arrangement import ArrangementArrays
from optimizer.inputs.enquiry.carbon import CarbonArrays, FuelTankArrays
from optimizer.inputs.enquiry.question import LimitArrays, VariableArrays
from optimizer.inputs.enquiry.rules import RuleArrays
from optimizer.inputs.enquiry.shallows import ShallowsArrays
from optimizer.inputs.enquiry.trade import EconomicsArrays, VoyageArrays
from optimizer.inputs.enquiry.weights import CargoArrays, WeightArrays
from optimizer.inputs.ship import Ship
from optimizer.inputs.vessel.calibration import CalibrationArrays, PowerCalibrationArrays
from optimizer.inputs.vessel.devices import DeviceArrays
from optimizer.inputs.vessel.engine import EngineArrays
from optimizer.inputs.vessel.hull import (
    AppendageArrays,
    HullFormArrays,
    PlatingArrays,
    ThrusterArrays,
)
from optimizer.inputs.vessel.methods import MethodArrays
from optimizer.inputs.vessel.powering import MarginArrays, PropellerArrays, PropulsionArrays
from optimizer.inputs.vessel.seaway import SeawayArrays
from optimizer.inputs.vessel.steering import ManoeuvringArrays, RudderArrays
from optimizer.inputs.vessel.water import WaterArrays
from optimizer.ship_types import ShipType
from optimizer.units import KILO


@dataclass(frozen=True)
class Vessel:
    """All that powering and steering read, besides the hull's figures."""

    fleet: Fleet | None
    """The level of the built ships. It is None without a delivery year."""
    pitch_credit: Array
    """The factor on power for a pitch that is given, and was first found for an engine."""
    ship_type: ShipType
    hull: PlatingArrays
    appendages: tuple[AppendageArrays, ...]
    thrusters: tuple[ThrusterArrays, ...]
    propeller: PropellerArrays
    propulsion: PropulsionArrays
    margins: MarginArrays
    engine: EngineArrays
    devices: DeviceArrays
    seaway: SeawayArrays
    water: WaterArrays
    methods: MethodArrays
    calibration: PowerCalibrationArrays
    rudder: RudderArrays
    manoeuvring: ManoeuvringArrays

    @property
    def power_is_levelled(self) -> bool:
        """Whether the resistance is at the level of the built fleet."""
        return self.fleet is not None and is_fitted_on(self.methods.resistance)


@dataclass(frozen=True)
class Case(Vessel):
    """All that the stages read."""

    hull: HullFormArrays
    calibration: CalibrationArrays
    parent: Ship | None
    design: VariableArrays
    limits: Mapping[str, LimitArrays]
    weights: WeightArrays
    cargo: CargoArrays
    arrangement: ArrangementArrays
    fuel_tanks: FuelTankArrays
    voyage: VoyageArrays
    carbon: CarbonArrays | None
    delivery_year: Array | None
    economics: EconomicsArrays
    rules: RuleArrays
    shallows: ShallowsArrays | None
    weighed_as: WaterArrays | None
    """For a parent ship, the water of the scenario whose designs it is to be weighed like."""

    @property
    def standard_density(self) -> Array:
        """In kg/m³: of the water in which the ship floats at her summer draught."""
        return (self.weighed_as or self.water).standard.properties.density

    @property
    def sea_t_m3(self) -> Array:
        """The standard density in t/m³."""
        return self.standard_density / KILO

    @property
    def built(self) -> Fleet:
        """The fleet, for a figure that is left to it, which takes a delivery year."""
        assert self.fleet is not None
        return self.fleet
