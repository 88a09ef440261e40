"""The balance of displacement against lightship and deadweight, in tonnes, metres and kilowatts.

Depth follows from the cargo, steel from the depth, and the cargo from what steel leaves. With the
draught given, that loop is solved for the deadweight. With the deadweight given it is no loop,
and the hull is scaled until it floats the sum.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from optimizer.arrays import Array, array, filled, secant
from optimizer.design import weights
from optimizer.design.fuel import Plant
from optimizer.design.hulls import design_hull
from optimizer.design.powering import PowerModel
from optimizer.inputs.scenario import Scenario
from optimizer.rules import energy, freeboard
from optimizer.units import KILO, KNOT, TONNE
from optimizer.validity import Failure

_TOLERANCE = 1e-12
"""Of the displacement."""


class Afloat:
    """Hulls at their draught, and all that does not depend on what they carry."""

    def __init__(self, scenario: Scenario, draught: Array) -> None:
        self.scenario = scenario
        self.hull = hull = design_hull(scenario, draught)
        speed = array(scenario.design.speed_knots) * KNOT
        self.power = PowerModel(hull, speed, scenario, scenario.calibration)
        self.displacement = self.power.displacement / TONNE
        rules = scenario.rules
        self.deck = freeboard.Deck(
            kind=rules.freeboard_type or "a",
            plate=rules.deck_plate_m,
            superstructure=(rules.superstructure_pct + rules.forecastle_pct) / 100.0,
            forecastle=rules.forecastle_pct / 100.0,
            sheer=rules.sheer_pct / 100.0,
        )
        self.freeboard_depth = freeboard.least_depth(hull, self.deck) + rules.freeboard_margin_m
        coefficient = scenario.cargo.capacity_coefficient * scenario.calibration.capacity_factor
        self.volume_a_metre = coefficient * hull.volume / draught
        """Cargo volume for each metre of depth."""
        self.outfit = weights.outfit(hull, scenario.weights) * scenario.calibration.outfit_factor


@dataclass(frozen=True)
class Loading:
    """What the hulls would weigh if they carried `deadweight`."""

    afloat: Afloat
    deadweight: Array

    @cached_property
    def mcr(self) -> Array:
        scenario, needed = self.afloat.scenario, self.afloat.power.design_point.mcr / KILO
        if not scenario.rules.install_minimum_power:
            return needed
        return np.maximum(needed, energy.minimum_power(scenario.ship_type, self.deadweight))

    @cached_property
    def nmcr(self) -> Array:
        return self.mcr / self.afloat.scenario.margins.derating_ratio

    @cached_property
    def plant(self) -> Plant:
        return Plant(self.afloat.scenario, self.mcr)

    @cached_property
    def fuel(self) -> Array:
        ncr = self.afloat.power.design_point.ncr / KILO
        return self.plant.carried(ncr=ncr, deadweight=self.deadweight)

    @cached_property
    def stores(self) -> Array:
        return weights.stores(self.deadweight, self.afloat.scenario.weights)

    @cached_property
    def cargo(self) -> Array:
        return self.deadweight - self.fuel - self.stores

    @cached_property
    def volume_depth(self) -> Array:
        """The depth that gives just the room for the cargo."""
        cargo = self.afloat.scenario.cargo
        stowed = filled(cargo.density_t_m3) * filled(cargo.fill_pct) / 100.0
        return self.cargo / (stowed * self.afloat.volume_a_metre)

    @cached_property
    def depth(self) -> Array:
        return np.maximum(self.afloat.freeboard_depth, self.volume_depth)

    @cached_property
    def steel(self) -> Array:
        scenario = self.afloat.scenario
        estimate = weights.steel(self.afloat.hull, self.depth, scenario.weights)
        return estimate * scenario.calibration.steel_factor

    @cached_property
    def machinery(self) -> Array:
        scenario = self.afloat.scenario
        estimate = weights.machinery(mcr=self.mcr, nmcr=self.nmcr, weights=scenario.weights)
        return estimate * scenario.calibration.machinery_factor

    @cached_property
    def lightship(self) -> Array:
        return self.steel + self.afloat.outfit + self.machinery

    @cached_property
    def overload(self) -> Array:
        """Weight over displacement, less one: zero in balance."""
        return (self.lightship + self.deadweight) / self.afloat.displacement - 1.0

    def failures(self) -> tuple[Failure, ...]:
        return (
            Failure(
                "balance.no_cargo",
                "lightship, fuel and stores leave no room for cargo in the displacement",
                self.cargo <= 0.0,
            ),
            Failure(
                "balance.not_closed",
                "no hull of these proportions floats this weight at this speed",
                ~(np.abs(self.overload) <= 10.0 * _TOLERANCE),
            ),
        )


def balanced(scenario: Scenario) -> Loading:
    """The loading at which each design floats. Its `failures` name those that do not."""
    if scenario.design.deadweight_t is None:
        return _by_draught(Afloat(scenario, filled(scenario.design.draught_m)))
    return _by_deadweight(scenario, array(scenario.design.deadweight_t))


def _by_draught(afloat: Afloat) -> Loading:
    start = 0.86 * afloat.displacement
    last = Loading(afloat, start)

    def overload(deadweight: Array) -> Array:
        nonlocal last
        last = Loading(afloat, deadweight)
        return last.overload

    secant(overload, start, 1.04 / afloat.displacement, tolerance=_TOLERANCE)
    return last


def _by_deadweight(scenario: Scenario, deadweight: Array) -> Loading:
    design = scenario.design
    shape = array(design.length_beam) * array(design.beam_draught) ** 2
    volume = (deadweight + 2.0 * deadweight**0.79) / 1.028
    start = np.log(volume / (shape * array(design.block_coefficient))) / 3.0
    tried: list[Loading] = []

    def buoyancy(log_draught: Array) -> Array:
        tried[:] = [Loading(Afloat(scenario, np.exp(log_draught)), deadweight)]
        return -np.log1p(tried[0].overload)

    # A design that cannot be computed stays where it first failed, which keeps its reason.
    # At a given rpm, a first guess may have no propeller where the hull that floats has one.
    guess = start
    for shift in (0.0,) if scenario.propeller.rpm is None else (0.1, -0.1, 0.0):
        found = secant(buoyancy, guess, 2.63, low=start - 1, high=start + 1, tolerance=_TOLERANCE)
        if not np.isnan(found).any():
            break
        guess = np.where(np.isnan(found), start + shift, guess)
    return tried[0]
