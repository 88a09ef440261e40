"""Calibration on a parent ship: the factors with which the model gives the parent back.

The parent is computed as one more design of the scenario, by the scenario's methods, and each
factor is what the parent's file knows over what the model then estimates.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from optimizer.arrays import Array, array
from optimizer.design.case.defaults import with_defaults
from optimizer.design.closure import balanced
from optimizer.design.parent.as_design import as_design
from optimizer.design.powering.measured import (
    as_stated,
    measured_curve,
    power_ratio,
    require_computed,
    stated_delivered,
)
from optimizer.design.powering.point import Powering
from optimizer.design.sizing.balance import Balanced, Loading, loaded
from optimizer.errors import InputError
from optimizer.inputs.keys import with_numbers
from optimizer.inputs.scenario import Scenario
from optimizer.inputs.ship import Ship
from optimizer.units import KILO

PLAUSIBLE = (0.8, 1.25)
"""A factor outside this span is more likely a slip than a property of the ship. An assumption."""
_ADMIRALTY, _DENSITIES = (300.0, 900.0), (0.6, 1.2)
"""Likewise for the Admiralty coefficient, and for the cargo's density in t/m³."""
_TRIAL_ADMIRALTY = 600.0
"""Any coefficient would do to compute the parent with, as its power is scaled afterwards."""
_DENSITY = "cargo.density_t_m3"
_LABELS = {
    "resistance_factor": "Resistance",
    "wake_factor": "Wake fraction",
    "thrust_deduction_factor": "Thrust deduction",
    "relative_rotative_factor": "Relative rotative efficiency",
    "open_water_factor": "Open-water efficiency",
    "power_factor": "Delivered power",
    "steel_factor": "Steel",
    "outfit_factor": "Outfit",
    "machinery_factor": "Machinery",
    "capacity_factor": "Cargo volume",
}


@dataclass(frozen=True)
class Factor:
    """One number that the parent sets."""

    key: str
    label: str
    value: float
    plausible: bool


@dataclass(frozen=True)
class Calibrated:
    scenario: Scenario
    """The scenario with its defaults filled in, and its `calibration` times the parent's."""
    factors: tuple[Factor, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def gains(self) -> dict[str, float]:
        """The parent's factors that multiply the scenario's own, by key."""
        keys = {f"calibration.{key}" for key in _LABELS}
        return {factor.key: factor.value for factor in self.factors if factor.key in keys}


def calibrated(scenario: Scenario) -> Calibrated:
    """Raises InputError for a parent that cannot be computed."""
    parent, own = scenario.parent, scenario.calibration
    if scenario.methods.power == "admiralty" and own.admiralty_coefficient is None:
        given = parent and (stated_delivered(parent) or parent.calibration.admiralty_coefficient)
        if not given:
            raise InputError(
                f'{scenario.source}: methods.power = "admiralty" needs a parent whose [service] '
                "states a power, or calibration.admiralty_coefficient."
            )
    if parent is None:
        return Calibrated(with_defaults(scenario))
    with np.errstate(all="ignore"):
        fit = _Fit(scenario, parent)
        # With a delivery year her LCB follows her weights, and her power follows the LCB.
        for _ in range(4 if scenario.delivery_year else 1):
            fit.resistance()
            fit.propulsion()
            fit.weights()
    return fit.result()


def _within(value: float, span: tuple[float, float]) -> bool:
    return span[0] <= value <= span[1]


class _Fit:
    def __init__(self, scenario: Scenario, parent: Ship) -> None:
        self._scenario = scenario
        self._parent = parent
        self._case = as_design(with_defaults(scenario), parent)
        if scenario.methods.power == "admiralty" and stated_delivered(parent):
            self._update(admiralty_coefficient=array(_TRIAL_ADMIRALTY))
        elif parent.calibration.admiralty_coefficient is None:
            own = scenario.calibration.admiralty_coefficient
            self._update(admiralty_coefficient=None if own is None else array(own))
        self._set_keys = {key for key in _LABELS if getattr(parent.calibration, key, 1.0) != 1.0}
        self._density: float | None = None
        self._warnings: list[str] = []
        require_computed(parent, self._ship().power.design_point)

    def resistance(self) -> None:
        parent = self._parent
        if parent.service.resistance_curve is not None:
            self._update(resistance_factor_curve=None)
            self._update(resistance_factor_curve=measured_curve(parent, self._ship().power))
        if (effective := parent.service.effective_power_kw) is not None:
            model = as_stated(parent, self._ship().power)
            self._scale("resistance_factor", effective * KILO / model.design_point.effective.item())

    def propulsion(self) -> None:
        """Each factor moves the propeller that the next is found on, so they go in order."""
        known = self._parent.propulsion
        steps: dict[str, tuple[float | None, Callable[[Powering], Array]]] = {
            "wake_factor": (known.wake, lambda at: at.interaction.wake),
            "thrust_deduction_factor": (
                known.thrust_deduction,
                lambda at: at.interaction.thrust_deduction,
            ),
            "relative_rotative_factor": (
                known.relative_rotative_efficiency,
                lambda at: at.relative_rotative_efficiency,
            ),
            "open_water_factor": (known.open_water_efficiency, lambda at: at.open_water_efficiency),
        }
        for key, (value, estimate) in steps.items():
            if value is not None:
                self._scale(key, value / estimate(self._ship().power.design_point).item())
        require_computed(self._parent, self._ship().power.design_point)
        if stated_delivered(self._parent) is not None:
            ratio = power_ratio(self._parent, self._ship().power)
            if self._scenario.methods.power == "admiralty":
                self._update(admiralty_coefficient=array(_TRIAL_ADMIRALTY / ratio))
            else:
                self._scale("power_factor", ratio)

    def weights(self) -> None:
        """Depth, cargo and steel depend on each other, so the factors are found by iteration."""
        lightship = self._lightship()
        for _ in range(100):
            before = (self._case.calibration, self._density or 0.0)
            self._room(lightship)
            self._groups(lightship)
            after = (self._case.calibration, self._density or 0.0)
            steel, density = after[0].steel_factor - before[0].steel_factor, after[1] - before[1]
            if abs(steel) + abs(density) < 1e-12:
                break
        depth, least = self._parent.hull.depth_m, self._ship().hold.freeboard_depth.item()
        if depth is not None and depth < least - 0.005:
            self._warnings.append(
                f"The parent's depth of {depth:g} m is less than the {least:.2f} m that the "
                "freeboard rule gives it here, so its weights and volume are matched at that "
                "depth. If it has sheer or a forecastle, say so under [rules]."
            )

    def result(self) -> Calibrated:
        found, scenario = self._case.calibration, self._scenario
        values = {key: float(getattr(found, key)) for key in _LABELS if key in self._set_keys}
        factors = [
            Factor(f"calibration.{key}", _LABELS[key], value, _within(value, PLAUSIBLE))
            for key, value in values.items()
        ]
        update: dict[str, object] = {
            key: value * getattr(scenario.calibration, key) for key, value in values.items()
        }
        if (
            curve := found.resistance_factor_curve
        ) and not scenario.calibration.resistance_factor_curve:
            update["resistance_factor_curve"] = curve
            key = "calibration.resistance_factor_curve"
            factors += [
                Factor(key, f"Resistance at Fn {froude:.3f}", value, _within(value, PLAUSIBLE))
                for froude, value in zip(curve.froude, curve.factor, strict=True)
            ]
        if scenario.methods.power == "admiralty" and not scenario.calibration.admiralty_coefficient:
            update["admiralty_coefficient"] = admiralty = float(found.admiralty_coefficient or 0.0)
            key = "calibration.admiralty_coefficient"
            factors.append(
                Factor(key, "Admiralty coefficient", admiralty, _within(admiralty, _ADMIRALTY))
            )
        calibration = scenario.calibration.model_copy(update=update)
        scenario = scenario.model_copy(update={"calibration": calibration})
        if self._density is not None and scenario.cargo.density_t_m3 is None:
            scenario = with_numbers(scenario, {_DENSITY: self._density})
            plausible = _within(self._density, _DENSITIES)
            factors.append(Factor(_DENSITY, "Cargo density, t/m³", self._density, plausible))
        doubtful = {factor.key: factor for factor in factors if not factor.plausible}
        warnings = [
            f"The parent {self._parent.source} gives {key} = {factor.value:.3g}, which is "
            "implausible. Check the figure's unit, and the speed, draught and margins it is for."
            for key, factor in doubtful.items()
        ]
        if self._parent.delivery_year not in (None, scenario.delivery_year):
            warnings.append(
                f"The delivery_year of the parent {self._parent.source} is not used. What it "
                "states holds for every design, with no allowance for the years between."
            )
        if (
            "ship_type" in self._parent.model_fields_set
            and self._parent.ship_type != scenario.ship_type
        ):
            warnings.append(
                f"The parent {self._parent.source} is of another ship_type. Its factors are taken "
                f"as those of a {self._case.ship_type.label}."
            )
        if not factors:
            warnings.append(
                f"The parent {self._parent.source} states no weight, volume, power or propulsion "
                "factor, so nothing is calibrated."
            )
        return Calibrated(
            with_defaults(scenario), tuple(factors), (*warnings, *dict.fromkeys(self._warnings))
        )

    def _lightship(self) -> float | None:
        known = self._parent.weights
        groups, displacement = known.groups(), self._ship().displacement.item()
        lightship = sum(groups.values()) if len(groups) == 3 else known.lightship_t
        if known.deadweight_t is not None:
            left = displacement - known.deadweight_t
            if lightship is not None and abs(left - lightship) > 0.002 * displacement:
                self._warnings.append(
                    f"The parent's lightship and deadweight come to "
                    f"{lightship + known.deadweight_t:,.0f} t, but its hull displaces "
                    f"{displacement:,.0f} t. The lightship is used."
                )
            lightship = left if lightship is None else lightship
        if lightship is not None and not 0.999 * sum(groups.values()) < lightship < displacement:
            raise InputError(
                f"{self._parent.source}: [weights] come to a lightship of {lightship:,.0f} t, "
                f"which does not fit a hull that displaces {displacement:,.0f} t."
            )
        return lightship

    def _room(self, lightship: float | None) -> None:
        """Fit the cargo volume, and the density of the cargo that just fills it."""
        hull, hold = self._parent.hull, self._ship().hold
        volume = hull.cargo_volume_m3
        depth = hull.depth_m or (volume and hold.depth_to_hold(array(volume)).item())
        if not depth:
            return
        depth = max(depth, hold.freeboard_depth.item())
        if volume is not None:
            self._scale("capacity_factor", volume / hold.volume(array(depth)).item())
        space = self._ship().hold.volume(array(depth)) * self._case.cargo.fill_pct / 100.0
        self._density = (self._loading(lightship).cargo / space).item()
        self._case = with_numbers(self._case, {_DENSITY: array(self._density)})

    def _groups(self, lightship: float | None) -> None:
        """Groups that are not known share what the lightship leaves."""
        known, loading = self._parent.weights.groups(), self._loading(lightship)
        estimates = {
            ("steel_t", "steel_factor"): loading.steel.item(),
            ("outfit_t", "outfit_factor"): loading.outfit.item(),
            ("machinery_t", "machinery_factor"): loading.machinery.item(),
        }
        others = sum(weight for (key, _), weight in estimates.items() if key not in known)
        for (key, factor), estimate in estimates.items():
            if key in known:
                self._scale(factor, known[key] / estimate)
            elif lightship is not None:
                self._scale(factor, (lightship - sum(known.values())) / others)

    def _ship(self) -> Balanced:
        """The parent as the model now has it."""
        return balanced(self._case)

    def _loading(self, lightship: float | None) -> Loading:
        """Its weights, with the deadweight that `lightship` leaves if that is known."""
        ship = self._ship()
        if lightship is None:
            return ship.loading
        return loaded(self._case, ship, ship.displacement - lightship)

    def _scale(self, key: str, ratio: float) -> None:
        if not 0.01 < ratio < 100.0:
            raise InputError(
                f"{self._parent.source}: its {_LABELS[key].lower()} is {ratio:.3g} times the "
                "model's estimate for that hull. Check the figure and its unit."
            )
        self._set_keys.add(key)
        self._update(**{key: ratio * getattr(self._case.calibration, key)})

    def _update(self, **changes: Any) -> None:
        self._case = replace(self._case, calibration=replace(self._case.calibration, **changes))
