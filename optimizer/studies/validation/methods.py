"""Every resistance method against the MARAD hulls, U.S.T. Atlantic and the built fleet."""

from functools import cache

import numpy as np
import pandas as pd

from optimizer.arrays import Array, array
from optimizer.data import published
from optimizer.design.built_ships import built_ships
from optimizer.design.case.conversion import vessel_of
from optimizer.design.powering.chain import PowerModel
from optimizer.design.powering.measured import ship_powering
from optimizer.inputs.ship import Ship
from optimizer.inputs.vessel.hull import HullForm
from optimizer.inputs.vessel.methods import Methods
from optimizer.resistance import full_form, full_form_fit
from optimizer.resistance.methods import PUBLISHED
from optimizer.studies.validation.comparison import bundled_ship
from optimizer.studies.validation.fleet_fit import IN_RANGE, left_out, modelled
from optimizer.units import IMPERIAL_HORSEPOWER, KNOT


@cache
def method_scores() -> pd.DataFrame:
    """A row for each method. Holtrop's have the full-form correction, as they do by default."""
    return pd.DataFrame(
        {"method": name, **_marad(name), **_atlantic(name), **_fleet(name)} for name in PUBLISHED
    )


def _errors(model: Array, measured: Array) -> Array:
    return array(100.0 * (model / measured - 1.0))[np.isfinite(measured)]


def _marad(name: str) -> dict[str, float]:
    """The ratios at their best common level. A hull is left out of a correction fitted to them."""
    edition = next((each for each in full_form.FITTED if each == name), None)
    data, speed = full_form_fit.tank_data(edition or "holtrop-1984"), array(16.0 * KNOT)
    vessel = vessel_of(Ship.model_construct(hull=HullForm(), methods=Methods(resistance=name)))
    method = PowerModel(data.hulls, speed, vessel).resistance
    own = full_form_fit.TankData(data.names, data.hulls, data.measured, method.at(speed).total)
    ratios = full_form_fit.left_out(data) if edition else own.predicted(None)
    return {
        "marad_error_pct": float(np.sqrt(np.mean(_errors(ratios, data.measured) ** 2))),
        "marad_in_range_pct": 100.0 * float(method.in_range(speed).mean()),
    }


def _atlantic(name: str) -> dict[str, float]:
    data = published("ust_atlantic_power")
    model = ship_powering(bundled_ship("ust_atlantic", f"methods.resistance={name}"))
    speed = array(data["speed_knots"]) * KNOT
    point = model.at(speed)
    tank = _errors(point.resistance.total * speed, data["ehp_model_test"] * IMPERIAL_HORSEPOWER)
    trial = _errors(point.brake, data["shp_trial"] * IMPERIAL_HORSEPOWER)
    return {
        "atlantic_tank_error_pct": float(np.abs(tank).mean()),
        "atlantic_trial_error_pct": float(np.abs(trial).mean()),
        "atlantic_in_range_pct": 100.0 * float(model.resistance.in_range(speed).mean()),
    }


def _fleet(name: str) -> dict[str, float]:
    methods, built = Methods(resistance=name), array(built_ships()["brake_power_kw"])
    plain = modelled(["brake_power_kw", IN_RANGE], None, methods)
    levelled = modelled(["brake_power_kw"], left_out(methods), methods)
    as_published, at_level = (_errors(array(t["brake_power_kw"]), built) for t in (plain, levelled))
    return {
        "fleet_bias_pct": float(np.nanmedian(as_published)),
        "fleet_error_pct": float(np.nanmedian(np.abs(as_published))),
        "fleet_levelled_error_pct": float(np.nanmedian(np.abs(at_level))),
        "fleet_in_range_pct": 100.0 * float(plain[IN_RANGE][np.isfinite(built)].mean()),
    }
