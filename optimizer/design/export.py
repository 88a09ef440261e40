"""A design as a ship file, on which `shipopt power` gives the same MCR."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from pydantic import BaseModel

from optimizer.arrays import Number
from optimizer.design.batch import Batch
from optimizer.design.hulls import rudder_appendage
from optimizer.design.model import Model
from optimizer.inputs.base import Stored
from optimizer.inputs.calibration import PowerCalibration
from optimizer.inputs.ship import Ship

_DIGITS = 12
_COPIED = ("thrusters", "propulsion", "margins", "water", "methods", "rudder", "manoeuvring")


def ship_of(model: Model, values: Mapping[str, Number], name: str) -> Ship:
    """The one design that `values` give, which must be computed."""
    return ships_of(model.batch(values), [name])[0]


def ships_of(batch: Batch, names: Sequence[str]) -> list[Ship]:
    """Each design of the batch, under its name."""
    scenario, hull, column = batch.stages.scenario, batch.stages.hull, batch.column
    rudder = rudder_appendage(scenario, length_pp=hull.length_pp, draught=hull.draught)
    measures = ("length_pp_m", "beam_m", "draught_m", "depth_m", "block_coefficient")
    form = ("midship_coefficient", "waterplane_coefficient", "lcb_pct", "cargo_volume_m3")
    weights = ("lightship_t", "steel_t", "outfit_t", "machinery_t", "deadweight_t")
    calibration = _changed(scenario.calibration)
    ships: dict[str, Any] = {
        "hull": {
            **{key: column(key) for key in (*measures, *form)},
            "length_wl_m": hull.length_wl,
            "bulb_area_m2": hull.bulb_area,
            "bulb_height_m": hull.bulb_height,
            "transom_area_m2": hull.transom_area,
            "stern": scenario.hull.stern,
            "roughness_um": scenario.hull.roughness_um,
            "shell_allowance_pct": scenario.hull.shell_allowance_pct,
        },
        "appendages": _changed((rudder, *scenario.appendages)),
        "propeller": {
            "screws": scenario.propeller.screws,
            "blades": scenario.propeller.blades,
            "diameter_m": column("propeller_diameter_m"),
            "area_ratio": column("area_ratio"),
            "pitch_ratio": column("pitch_ratio"),
        },
        "service": {"speed_knots": column("speed_knots")},
        "weights": {key: column(key) for key in weights},
        "calibration": {k: v for k, v in calibration.items() if k in PowerCalibration.model_fields},
        **{table: _changed(getattr(scenario, table)) for table in _COPIED},
    }
    ships["methods"]["resistance"] = scenario.methods.resistance
    if scenario.rules.install_minimum_power:
        line = column("minimum_power_kw")
        ships["margins"]["least_mcr_kw"] = np.maximum(line, scenario.margins.least_mcr_kw)
    return [
        Ship.model_validate({"name": name, **_row(ships, row)}) for row, name in enumerate(names)
    ]


def _changed(node: Any) -> Any:
    """Tables as dictionaries, without the keys that are at their defaults."""
    if isinstance(node, tuple):
        return [_changed(item) for item in node]
    if isinstance(node, Stored) or not isinstance(node, BaseModel):
        return node
    fields = type(node).model_fields
    return {
        key: _changed(value)
        for key, value in node
        if isinstance(value, np.ndarray) or value != fields[key].default
    }


def _row(node: Any, row: int) -> Any:
    if isinstance(node, dict):
        return {key: _row(value, row) for key, value in node.items()}
    if isinstance(node, list):
        return [_row(item, row) for item in node]
    if isinstance(node, np.ndarray | np.floating):
        return float(f"{np.ravel(node)[row if node.ndim else 0]:.{_DIGITS}g}")
    return node
