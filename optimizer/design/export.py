"""A design as a ship file, on which `shipopt power` gives the same MCR."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from pydantic import BaseModel

from optimizer.arrays import Array, Number
from optimizer.design.case.hulls import rudder_appendage
from optimizer.design.model import Model
from optimizer.design.sizing.balance import installs_minimum_power
from optimizer.inputs.base import Stored
from optimizer.inputs.keys import with_numbers
from optimizer.inputs.scenario import Scenario
from optimizer.inputs.ship import Ship
from optimizer.inputs.vessel.calibration import PowerCalibration
from optimizer.units import KILO

_DIGITS = 12
_COPIED = (
    "appendages",
    "thrusters",
    "propulsion",
    "margins",
    "engine",
    "devices",
    "seaway",
    "water",
    "methods",
    "rudder",
    "manoeuvring",
)


def ships_of(model: Model, values: Mapping[str, Number], names: Sequence[str]) -> list[Ship]:
    """Each design that `values` give, under its name. All must be computed."""
    batch = model.batch(values)
    case, hull, column = batch.stages.case, batch.stages.ship.hull, batch.column
    rudder = rudder_appendage(case, length_pp=hull.length_pp, draught=hull.draught)
    measures = (
        "length_pp_m",
        "length_overall_m",
        "beam_m",
        "draught_m",
        "depth_m",
        "block_coefficient",
    )
    form = ("midship_coefficient", "waterplane_coefficient", "lcb_pct", "cargo_volume_m3")
    weights = ("lightship_t", "steel_t", "outfit_t", "machinery_t", "deadweight_t")
    computed: dict[str, dict[str, Array]] = {
        "hull": {
            **{key: column(key) for key in (*measures, *form)},
            "length_wl_m": hull.length_wl,
            "bulb_area_m2": hull.bulb_area,
            "bulb_height_m": hull.bulb_height,
            "transom_area_m2": hull.transom_area,
            "forecastle_length_m": case.rules.forecastle_pct / 100.0 * hull.length_pp,
            "forecastle_height_m": column("forecastle_height_m"),
        },
        "propeller": {
            "diameter_m": column("propeller_diameter_m"),
            "area_ratio": column("area_ratio"),
            "pitch_ratio": column("pitch_ratio"),
        },
        "service": {"speed_knots": column("speed_knots")},
        "weights": {key: column(key) for key in weights},
    }
    if not batch.stages.ship.conditions.one_draught:
        computed["hull"]["design_draught_m"] = np.minimum(column("design_draught_m"), hull.draught)
    if np.any((factor := batch.stages.ship.power.fitted.power_factor) != 1.0):
        computed["calibration"] = {"power_factor": case.calibration.power_factor * factor}
    if case.engine.select:
        computed["engine"] = {"rated_rpm": column("engine_rpm")}
    if installs_minimum_power(case):
        level_1 = case.rules.install_minimum_power * column("minimum_power_kw")
        least = np.maximum(level_1, case.margins.least_mcr_kw)
        raised = column("mcr_kw") > batch.stages.powering.mcr / KILO
        computed["margins"] = {"least_mcr_kw": np.where(raised, column("mcr_kw"), least)}
    ships, inputs = [], model.calibrated(batch.values)
    for row, name in enumerate(names):
        ship = _inherited(with_numbers(model.filled, _row(inputs, row)))
        ship["appendages"].insert(0, {"name": "rudder", **_row(vars(rudder), row)})
        for table, columns in computed.items():
            ship[table] = ship.get(table, {}) | _row(columns, row)
        ships.append(Ship.model_validate({"name": name, **ship}))
    return ships


def _inherited(scenario: Scenario) -> dict[str, Any]:
    """The keys that a ship takes from its scenario as they are."""
    calibration = _changed(scenario.calibration)
    ship = {table: _changed(getattr(scenario, table)) for table in _COPIED}
    if not (scenario.engine.mcr_kw or scenario.engine.rated_rpm or scenario.engine.select):
        del ship["engine"]
    if scenario.engine.select:
        ship["engine"]["sfoc_g_kwh"] = scenario.engine.sfoc_g_kwh
        ship["engine"].pop("light_running_pct", None)  # It is in the rated rpm that she is given.
    ship["methods"]["resistance"] = scenario.methods.resistance
    return ship | {
        "ship_type": scenario.ship_type,
        "delivery_year": scenario.delivery_year,
        "hull": scenario.hull.model_dump(include={"stern", "roughness_um", "shell_allowance_pct"}),
        "propeller": {"screws": scenario.propeller.screws, "blades": scenario.propeller.blades},
        "calibration": {k: v for k, v in calibration.items() if k in PowerCalibration.model_fields},
    }


def _changed(node: Any) -> Any:
    """Tables as dictionaries, without the keys that are at their defaults."""
    if isinstance(node, tuple):
        return [_changed(item) for item in node]
    if isinstance(node, Stored) or not isinstance(node, BaseModel):
        return node
    fields = type(node).model_fields
    return {key: _changed(value) for key, value in node if value != fields[key].default}


def _row(columns: Mapping[str, Array], row: int) -> dict[str, float]:
    return {
        key: float(f"{np.ravel(values)[row if np.ndim(values) else 0]:.{_DIGITS}g}")
        for key, values in columns.items()
    }
