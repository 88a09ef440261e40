"""A sentence on each input that a file states, and that its other choices leave without effect."""

from collections.abc import Collection, Iterator
from typing import get_args

from optimizer.design.case.fleet import is_fitted_on, modernity
from optimizer.design.powering.devices import FLEET_SAVING, factor_astern
from optimizer.inputs.enquiry.carbon import FuelTanks
from optimizer.inputs.keys import overruled, slots
from optimizer.inputs.scenario import Scenario
from optimizer.inputs.ship import Ship
from optimizer.inputs.vessel.devices import DeviceName
from optimizer.ship_types import SHIP_TYPES


def unused_of_vessel(file: Ship | Scenario, searched: Collection[str] = ()) -> Iterator[str]:
    devices, seaway = file.devices, file.seaway
    causes = {
        f"devices.{name}_pct": "it is not in devices.fitted"
        for name in get_args(DeviceName)
        if name not in devices.fitted
    }
    if seaway.sets_margin:
        causes["margins.sea_pct"] = "seaway.sets_margin is true"
    else:
        causes["seaway.fouling_pct"] = "seaway.sets_margin is false"
    if not file.engine.select:
        keys = ["engine.table", "engine.model", "engine.sfoc_tolerance_pct"]
        causes |= dict.fromkeys(keys, "engine.select is false")
    if file.engine.rated_rpm is not None:
        causes["engine.light_running_pct"] = "engine.rated_rpm is given too"
    if not (method := file.methods.resistance).startswith("holtrop"):
        keys = ["hull.roughness_um", "methods.full_form_correction"]
        causes |= dict.fromkeys(keys, f'the resistance is by "{method}"')
    yield from _told(file, causes, searched)
    if file.delivery_year is not None and is_fitted_on(method):
        saved, held = 1.0 - factor_astern(devices), FLEET_SAVING * modernity(file.delivery_year)
        if 0.0 < saved <= held:
            yield (
                f"The devices at the stern change nothing: they save {100 * saved:.1f} %, and the "
                f"level of the built fleet holds {100 * held:.1f} % already."
            )


def unused_of_scenario(scenario: Scenario) -> Iterator[str]:
    searched, fuel = scenario.search.variables, scenario.engine.fuel
    causes: dict[str, str] = {}
    yield from overruled(
        {*(key for key, slot in slots(scenario).items() if slot.stated), *searched}
    )
    yield from unused_of_vessel(scenario, searched)
    if scenario.engine.mcr_kw and scenario.rules.install_minimum_power:
        yield "rules.install_minimum_power is not used, as engine.mcr_kw is given too."
    if "eedi_phase" in scenario.rules.model_fields_set and scenario.contract_year:
        yield "contract_year does not set the EEDI's phase, as rules.eedi_phase is given too."
    tanks = [f"fuel_tanks.{key}" for key in FuelTanks.model_fields if key != "counted"]
    if scenario.fuel_tanks.counted is False:
        causes |= dict.fromkeys(tanks, "fuel_tanks.counted is false")
    if fuel in ("oil", "diesel"):
        causes |= dict.fromkeys(tanks, f"the fuel is {fuel}")
    block = SHIP_TYPES[scenario.ship_type].block
    typed = (key for kind in SHIP_TYPES.values() for key in (kind.block.rows_key, *kind.block.keys))
    others = [key for key in typed if key not in (block.rows_key, *block.keys)]
    causes |= {f"arrangement.{key}": f"the ship is a {block.label}" for key in others}
    if scenario.arrangement.tanks_across == 2:
        causes["arrangement.centre_tank_m"] = "arrangement.tanks_across is 2"
    if fuel != "lng":
        causes["carbon.methane_slip_pct"] = f"the fuel is {fuel}"
    if scenario.carbon and scenario.carbon.certified_intensity_g_mj is None:
        causes["carbon.e_fuel"] = "carbon.certified_intensity_g_mj is not given"
    yield from _told(scenario, causes, searched)


def _told(
    file: Ship | Scenario, causes: dict[str, str], searched: Collection[str]
) -> Iterator[str]:
    for key, cause in causes.items():
        name, _, last = key.partition(".")
        table = getattr(file, name)
        stated = table and last in table.model_fields_set and getattr(table, last)
        if stated and isinstance(file, Ship):  # A chosen.toml states every default.
            stated = getattr(table, last) != type(table).model_fields[last].default
        if stated or key in searched:
            yield f"{key} is not used, as {cause}."
