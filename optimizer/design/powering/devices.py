"""What energy-saving devices take off the delivered power."""

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.design.case.tables import Vessel
from optimizer.hull.particulars import Hull
from optimizer.inputs.vessel.devices import DeviceArrays, Devices

FLEET_SAVING = 0.025
"""The devices that the built ships since 2013 list would save this share on average, by our
defaults. The level of the fleet holds it already. Some list none, so the true share may be more."""
_AIR_DRAUGHTS, _AIR_SAVINGS_PCT = (12.0, 18.0), (3.0, 0.0)
"""The compressors' power grows with the draught. How fast that eats the gain is an assumption."""


def power_factor(vessel: Vessel, hull: Hull) -> Number:
    """The power with the devices that are fitted, over that without them."""
    given = vessel.devices
    if not given.fitted:
        return 1.0
    astern, air = factor_astern(given), given.air_lubrication_pct
    if vessel.fleet and vessel.power_is_levelled:
        astern = np.minimum(astern / (1.0 - vessel.fleet.modernity * FLEET_SAVING), 1.0)
    air = np.interp(hull.draught, _AIR_DRAUGHTS, _AIR_SAVINGS_PCT) if air is None else air
    return array(astern * (1.0 - ("air_lubrication" in given.fitted) * air / 100.0))


def factor_astern(given: Devices | DeviceArrays) -> Array:
    """The same for the devices at the stern alone, against a ship that has none."""
    duct, bulb, fins = (
        (name in given.fitted) * getattr(given, f"{name}_pct") / 100.0
        for name in ("pre_swirl_duct", "rudder_bulb", "boss_cap_fins")
    )
    return array((1.0 - duct) * (1.0 - np.maximum(bulb, fins)))
