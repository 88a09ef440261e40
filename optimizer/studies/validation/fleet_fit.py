"""Fitting the level of the built fleet, with all ships or with each left out with her sisters.

Each group of constants is fitted to the one figure that it sets, by robust least squares on the
logarithm of model over built.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cache, cached_property
from pathlib import Path
from typing import Any, get_args

import numpy as np
import pandas as pd

from optimizer import data
from optimizer.arrays import Array, Mask, array
from optimizer.design.batch import Batch
from optimizer.design.built_ships import built_ships, particulars, sisters
from optimizer.design.case.fleet import ALLOWANCES, Fleet, fleet_of, modernity
from optimizer.design.model import Model
from optimizer.files.results.writing import toml_of
from optimizer.inputs.scenario import Scenario
from optimizer.inputs.size_classes import USUAL_YEAR
from optimizer.inputs.vessel.methods import Methods
from optimizer.propulsion.interaction import Method
from optimizer.resistance.methods import PUBLISHED
from optimizer.ship_types import SHIP_TYPES, ShipType

_SOFT_L1_SCALE = 0.04
"""An error of more than about this share counts by its size, and not by its square."""
_STOWED = "stowed_depth_m"
IN_RANGE = "in_range"


@dataclass(frozen=True)
class _ConstantGroup:
    figure: str
    ordinary_only: bool
    shared: tuple[str, ...]
    """Constants that are the same for both types."""
    by_type: Callable[[ShipType], tuple[str, ...]] = lambda _: ()

    @property
    def own(self) -> list[tuple[str, str]]:
        """Each constant that is fitted for one type, with that type's name."""
        return [(name, kind.name) for kind in SHIP_TYPES.values() for name in self.by_type(kind)]


_POWER = _ConstantGroup("brake_power_kw", False, ALLOWANCES[1:], lambda _: ALLOWANCES[:1])
_GROUPS = (
    _ConstantGroup(
        "propeller_diameter_m", False, ("diameter_slope", "diameter_m", "diameter_change_m")
    ),
    _ConstantGroup("length_overall_m", True, ("overhang_change_m",), lambda _: ("overhang_m",)),
    _POWER,
    _ConstantGroup(
        "lightship_t", True, ("steel_growth", "steel_curvature"), lambda _: ("steel_coefficient",)
    ),
    _ConstantGroup("cargo_volume_m3", True, (), lambda kind: kind.block.fitted),
    _ConstantGroup(_STOWED, True, (), lambda _: ("density_t_m3", "density_growth")),
)

Constants = dict[str, Array]
"""Each constant of `Fleet`, with a value for each built ship."""


def modelled(
    figures: Sequence[str],
    constants: Constants | None,
    methods: Methods | None = None,
    *,
    with_depth: bool = True,
) -> pd.DataFrame:
    """Each built ship from her particulars. Without `constants` the methods are as published."""
    ships, parts = built_ships(), []
    for ship_type in SHIP_TYPES:
        rows = (ships["ship_type"] == ship_type).to_numpy()
        values = particulars(ships[rows])
        if not with_depth:
            del values["depth_m"]
        if constants is not None:
            values["fleet.modernity"] = modernity(array(ships.loc[rows, "year"]))
            values |= {f"fleet.{name}": each[rows] for name, each in constants.items()}
        model = _model(ship_type, methods or Methods(), levelled=constants is not None)
        batch = model.batch(values)
        parts.append(
            pd.DataFrame({name: _figure(batch, name) for name in figures}, ships.index[rows])
        )
    return pd.concat(parts).sort_index()


def stored(methods: Methods | None = None) -> Constants:
    """The constants as they are stored in data/fleet_level.toml."""
    fleets = {kind: vars(fleet_of(kind, USUAL_YEAR, methods or Methods())) for kind in SHIP_TYPES}
    kinds = built_ships()["ship_type"]
    names = [field.name for field in fields(Fleet) if field.name != "modernity"]
    return {name: array([fleets[kind][name] for kind in kinds]) for name in names}


@cache
def left_out(methods: Methods | None = None) -> Constants:
    """For each ship, the constants of a fit that has seen neither her nor her sisters.

    With `methods`, only their own allowance is fitted again.
    """
    start = left_out() | {n: stored(methods)[n] for n in ALLOWANCES} if methods else stored()
    near = _LinearisedErrors(start, methods or Methods(), [_POWER] if methods else _GROUPS)
    kin, which = np.unique(sisters(built_ships()).to_numpy(), axis=0, return_inverse=True)
    fits = [near.fitted(~sisterhood) for sisterhood in kin]
    return {name: array([fits[fit][name][row] for row, fit in enumerate(which)]) for name in start}


def write_level_file() -> None:
    """Fit the constants again and store them, as `make fleet` does."""
    text = "# Fitted to built_ships.csv by `make fleet`.\n" + toml_of(level_file())
    Path(data.__file__).with_name("fleet_level.toml").write_text(text, "utf-8", newline="\n")


def level_file() -> dict[str, Any]:
    """The tables of data/fleet_level.toml, fitted to all ships from the stored constants."""
    level = _converged(stored(), Methods(), _GROUPS)
    first = {kind: int(np.argmax(built_ships()["ship_type"] == kind)) for kind in SHIP_TYPES}
    tables: dict[str, Any] = {
        kind: {name: _rounded(each[row]) for name, each in level.items() if name not in ALLOWANCES}
        for kind, row in first.items()
    }
    for method in PUBLISHED:
        for wake in get_args(Method):
            own = _converged(level, Methods(resistance=method, interaction=wake), [_POWER])
            for kind, row in first.items():
                by_wake = tables[kind].setdefault("allowances", {}).setdefault(method, {})
                by_wake[wake] = [_rounded(own[name][row]) for name in ALLOWANCES]
    return tables | {"scatter": _scatter()}


def _scatter() -> dict[str, list[float]]:
    """The 10th and 90th percentiles of built over modelled, each ship left out."""
    ships, figures = built_ships(), ["brake_power_kw", "lightship_t"]
    ratios = ships[figures] / modelled(figures, left_out())
    ratios["lightship_t"] = ratios["lightship_t"].where(ships["ordinary"])
    return {name: ratios[name].quantile([0.1, 0.9]).round(2).tolist() for name in figures}


def _converged(
    constants: Constants, methods: Methods, groups: Sequence[_ConstantGroup]
) -> Constants:
    for _ in range(4):
        everyone = np.ones(len(built_ships()), dtype=np.bool_)
        constants = _LinearisedErrors(constants, methods, groups).fitted(everyone)
    return constants


class _LinearisedErrors:
    """The errors of the built ships, as straight lines in the constants near `start`."""

    def __init__(
        self, start: Constants, methods: Methods, groups: Sequence[_ConstantGroup]
    ) -> None:
        self._start, self._methods, self._groups = start, methods, groups
        self._figures = [group.figure for group in groups]
        self._errors = self._errors_at(start)

    def fitted(self, used: Mask) -> Constants:
        """The groups in turn, each fitted to the ships that are `used`."""
        ships, constants, errors = built_ships(), dict(self._start), self._errors
        for column, group in enumerate(self._groups):
            unknowns = [(name, np.ones(len(ships))) for name in group.shared]
            unknowns += [(name, array(ships["ship_type"] == kind)) for name, kind in group.own]
            slopes = np.column_stack([self._slopes[n][:, column] * whose for n, whose in unknowns])
            rows = used & np.isfinite(errors[:, column])
            rows &= ships["ordinary"].to_numpy() | (not group.ordinary_only)
            steps = _robust_steps(slopes[rows], errors[rows, column])
            for (name, whose), step in zip(unknowns, steps, strict=True):
                constants[name] = constants[name] + step * whose
                errors = errors + self._slopes[name] * (step * whose)[:, None]
        return constants

    @cached_property
    def _slopes(self) -> Mapping[str, Array]:
        slopes = {}
        own = [name for group in self._groups for name, _ in group.own]
        for name in {*own, *(name for group in self._groups for name in group.shared)}:
            step = 1e-4 * max(np.abs(self._start[name]).max(), 0.01)
            moved = self._errors_at(self._start | {name: self._start[name] + step})
            slopes[name] = (moved - self._errors) / step
        return slopes

    def _errors_at(self, constants: Constants) -> Array:
        built = built_ships().rename(columns={"depth_m": _STOWED})[self._figures]
        return array(np.log(modelled(self._figures, constants, self._methods) / built))


def _robust_steps(slopes: Array, errors: Array) -> Array:
    """The changes to the constants, by least squares reweighted towards the soft L1 loss."""
    steps: Array = np.zeros(slopes.shape[1])
    for _ in range(15):
        weights = (1.0 + ((errors + slopes @ steps) / _SOFT_L1_SCALE) ** 2) ** -0.5
        weighted = slopes.T * weights
        steps = array(np.linalg.solve(weighted @ slopes, -weighted @ errors))
    return steps


@cache
def _model(ship_type: str, methods: Methods, *, levelled: bool) -> Model:
    """A model with placeholders for the design and the year, which each ship's replace."""
    design = {"length_pp_m": 200, "beam_m": 32, "draught_m": 12, "deadweight_t": 5e4}
    tables = {"ship_type": ship_type, "design": design | {"speed_knots": 14}, "methods": methods}
    year = {"delivery_year": USUAL_YEAR} if levelled else {}
    return Model(Scenario.model_validate(tables | year))


def _figure(batch: Batch, name: str) -> Array:
    ship = batch.stages.ship
    if name == IN_RANGE:
        return array(ship.power.resistance.in_range(ship.power.speed))
    return ship.hold.depth_to_stow(ship.loading.cargo) if name == _STOWED else batch.column(name)


def _rounded(value: float) -> float:
    return float(f"{value:.4g}")
