"""Displacement against lightship and deadweight, in tonnes, metres and kilowatts."""

from dataclasses import dataclass, replace

import numpy as np

from optimizer.arrays import Array, Mask, array
from optimizer.design.case.hulls import displacement
from optimizer.design.case.tables import Case
from optimizer.design.powering.chain import PowerModel
from optimizer.design.powering.conditions import Conditions
from optimizer.design.powering.engine import PowerPlant
from optimizer.design.sizing import weights
from optimizer.design.sizing.depth import CargoSpace, cargo_space, least_depth
from optimizer.design.sizing.fuel_system import FuelSystem
from optimizer.design.sizing.layout import Layout
from optimizer.hull.particulars import Hull
from optimizer.rules import energy
from optimizer.units import KILO, TONNE
from optimizer.validity import Failure

TOLERANCE = 1e-12
"""How closely the balance is closed, as a share of the displacement."""
_ACCEPTED = 10.0 * TOLERANCE
"""A balance counts as closed within this share, which leaves room for rounding."""
DEADWEIGHT_SHARE = 0.86
"""A first guess of deadweight over displacement."""
MINIMUM_POWER_STEP = (energy.FULL_SIZE - 1.0, energy.FULL_SIZE)
"""The engine grows to the minimum power over this last tonne of deadweight. So a hull still
floats if it is large enough for the rule without that engine, and too small with it."""


@dataclass(frozen=True)
class HullAtDraught:
    """Hulls at their summer draught, and all that does not depend on what they carry."""

    hull: Hull
    displacement: Array
    conditions: Conditions
    layout: Layout
    hold: CargoSpace
    outfit: Array

    @property
    def power(self) -> PowerModel:
        """The powering at the design draught, where the contract speed holds."""
        return self.conditions.contract


@dataclass(frozen=True)
class Loading:
    """What those hulls weigh with a given deadweight."""

    deadweight: Array
    plant: PowerPlant
    fuel: Array
    stores: Array
    cargo: Array
    depth: Array
    steel: Array
    outfit: Array
    machinery: Array
    lightship: Array
    hold: CargoSpace
    """The room that the fuel tanks leave."""
    tanks: FuelSystem
    overload: Array
    """Weight over displacement, less one. It is zero in balance."""

    @property
    def unclosed(self) -> Mask:
        return ~(np.abs(self.overload) <= _ACCEPTED)

    def failures(self) -> tuple[Failure, ...]:
        return (
            Failure(
                "balance.no_cargo",
                "lightship, fuel and stores leave no room for cargo in the displacement",
                self.cargo <= 0.0,
            ),
            Failure(
                "balance.not_closed",
                "no hull with these particulars floats this weight at this speed",
                self.unclosed,
            ),
        )


@dataclass(frozen=True)
class Balanced(HullAtDraught):
    """The hulls with the loading at which they float."""

    case: Case
    loading: Loading


def standard_displacement(case: Case, hull: Hull) -> Array:
    """The displacement in tonnes in standard sea water."""
    density, shell = case.standard_density, case.hull.shell_allowance_pct
    return displacement(hull, density=density, shell_allowance_pct=shell) / TONNE


def usual_lightship(deadweight: Array) -> Array:
    """A first guess."""
    return array(2.0 * deadweight**0.79)


def usual_deadweight(displacement: Array) -> Array:
    """A first guess."""
    return displacement - usual_lightship(DEADWEIGHT_SHARE * displacement)


def floated(case: Case, hull: Hull, like: HullAtDraught | None = None) -> HullAtDraught:
    """`like` are the same hulls with another LCB, which have the same freeboard."""
    layout = Layout(case, hull)
    least = least_depth(case.rules, hull) if like is None else like.hold.freeboard_depth
    return HullAtDraught(
        hull=hull,
        displacement=standard_displacement(case, hull),
        conditions=Conditions(case, hull),
        layout=layout,
        hold=cargo_space(layout, least),
        outfit=weights.outfit(case, hull),
    )


def installs_minimum_power(case: Case) -> bool:
    rules = case.rules
    return case.engine.mcr_kw is None and (
        rules.install_minimum_power or rules.adverse_weather_power
    )


def loaded(case: Case, afloat: HullAtDraught, deadweight: Array) -> Loading:
    """The weights with this deadweight, and with the engine that is installed for it."""
    service = afloat.power.design_point
    mcr = service.installed / KILO
    if installs_minimum_power(case):
        least = case.ship_type.lines.minimum_power(deadweight)
        if not case.rules.install_minimum_power:
            least = np.minimum(least, afloat.conditions.adverse.mcr)
        mcr = np.maximum(mcr, least * np.interp(deadweight, MINIMUM_POWER_STEP, (0.0, 1.0)))
    return weighed(case, afloat, deadweight, PowerPlant(afloat.power, mcr), service.ncr / KILO)


def weighed(
    case: Case, afloat: HullAtDraught, deadweight: Array, plant: PowerPlant, ncr: Array
) -> Loading:
    """The weights with this deadweight. Depth follows from the cargo, and steel from the depth."""
    fuel = weights.bunkers(case, plant, ncr=ncr, deadweight=deadweight)
    stores = weights.stores(case, deadweight)
    cargo = deadweight - fuel - stores
    tanks, hold, outfit = FuelSystem(afloat.layout, fuel, plant.mcr), afloat.hold, afloat.outfit
    if case.fuel_tanks.counted or case.fleet is not None:
        hold, outfit = replace(hold, taken=hold.taken + tanks.cargo_space), outfit + tanks.weight
    depth = hold.depth(cargo)
    steel, machinery = weights.steel(case, afloat.hull, depth), weights.machinery(case, plant)
    lightship = steel + outfit + machinery
    return Loading(
        deadweight=deadweight,
        plant=plant,
        fuel=fuel,
        stores=stores,
        cargo=cargo,
        depth=depth,
        steel=steel,
        outfit=outfit,
        hold=hold,
        tanks=tanks,
        machinery=machinery,
        lightship=lightship,
        overload=(lightship + deadweight) / afloat.displacement - 1.0,
    )
