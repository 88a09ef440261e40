"""One ship's resistance by every published method."""

from dataclasses import replace

import numpy as np
import pandas as pd

from optimizer.arrays import Array, array
from optimizer.design.case.fleet import fleet_of
from optimizer.design.powering.chain import PowerModel
from optimizer.design.powering.resistance import ResistanceModel
from optimizer.design.text_columns import ranges_left
from optimizer.inputs.ship import Ship
from optimizer.resistance.methods import PUBLISHED
from optimizer.units import KILO, KNOT


@np.errstate(all="ignore")
def by_method(ship: Ship, model: PowerModel, knots: Array) -> pd.DataFrame:
    """A row for each method and speed, the ship's own method first."""
    speed, parts = knots * KNOT, []
    for name in dict.fromkeys((ship.methods.resistance, *PUBLISHED)):
        method = model.resistance if name == ship.methods.resistance else _other(ship, model, name)
        failed = np.any([np.any(failure.where) for failure in method.failures()])
        total = np.where(failed, np.nan, method.at(speed).total) / KILO
        readings = method.method_readings(speed)
        whole = (replace(one, value=np.broadcast_to(one.value, knots.shape)) for one in readings)
        columns = {
            "method": name,
            "speed_knots": knots,
            "resistance_kn": total,
            "effective_power_kw": total * speed,
            "in_range": method.in_range(speed) & np.isfinite(total),
            "warnings": ranges_left(whole),
        }
        parts.append(pd.DataFrame(columns))
    return pd.concat(parts, ignore_index=True)


def _other(ship: Ship, model: PowerModel, name: str) -> ResistanceModel:
    """It has its own level of the fleet, and not the calibration that was found for another."""
    vessel, year = model.vessel, ship.delivery_year
    methods = ship.methods.model_copy(update={"resistance": name})
    plain = replace(vessel.calibration, resistance_factor=array(1.0), resistance_factor_curve=None)
    vessel = replace(
        vessel,
        methods=replace(vessel.methods, resistance=name),
        fleet=None if year is None else fleet_of(ship.ship_type, year, methods),
        calibration=plain,
    )
    return ResistanceModel(model.hull, vessel, model.summer_hull, model.diameter)
