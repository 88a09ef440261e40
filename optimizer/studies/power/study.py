"""Resistance and powering of one ship."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import numpy.typing as npt
import pandas as pd

from optimizer.arrays import Array, array
from optimizer.design.case.conversion import as_arrays
from optimizer.design.powering.chain import SPEED_LIMITS, PowerModel
from optimizer.design.powering.columns import ATTAINABLE_SPEED, COLUMNS, ON_ENGINE, SPEED_SET_BY
from optimizer.design.powering.engine import PowerPlant
from optimizer.design.powering.measured import (
    power_ratio,
    require_computed,
    ship_powering,
    stated_delivered,
)
from optimizer.design.text_columns import ranges_left
from optimizer.design.unused_inputs import unused_of_vessel
from optimizer.design.verdicts import shallows
from optimizer.errors import InputError
from optimizer.files.bundled import Source
from optimizer.files.toml.loading import load_ship, resolve
from optimizer.inputs.base import Document
from optimizer.inputs.enquiry.shallows import Shallows, ShallowsArrays
from optimizer.inputs.ship import Ship
from optimizer.inputs.submerged import Submarine, Swath
from optimizer.studies.arguments import Numbers, checked_speeds
from optimizer.studies.power.in_service import InService
from optimizer.studies.power.methods import by_method
from optimizer.studies.power.submerged import SubmergedPower, submerged_power
from optimizer.studies.range_wording import range_sentences
from optimizer.units import KILO, KNOT
from optimizer.validity import Reading

_CURVE_POINTS = 41
_DEEPEST_WATER_M = 1000.0
_NOTABLE_KNOTS = 0.2
_NOTABLE_POWER_SHARE = 0.05


@dataclass(frozen=True, eq=False)
class Power:
    """A ship's resistance and power against speed."""

    ship: Ship
    table: pd.DataFrame
    """A row for each speed that was asked for."""
    service: "pd.Series[float]"
    """The same columns at the speed for which the propeller is designed."""
    curve: pd.DataFrame
    """The same columns at closely spaced speeds around those of `table`, for charts."""
    water_depth_m: float | None
    warnings: tuple[str, ...]
    attained: "pd.Series[float] | None" = None
    """The same columns at the attainable speed, if the ship states `engine.mcr_kw` or the load
    diagram keeps her from her service speed."""

    @property
    def weather(self) -> pd.DataFrame:
        """The speed kept in head seas of each Beaufort force: the table of weather.csv."""
        return self.in_service.weather

    @property
    def seaway(self) -> "pd.Series[float]":
        """The seaway margin and the minimum power, under the names of the design columns."""
        return self.in_service.seaway

    @property
    def engines(self) -> pd.DataFrame:
        """The engines that fit, the best first: the table of engines.csv."""
        return self.in_service.engines.reset_index(drop=True)

    @property
    def methods(self) -> pd.DataFrame:
        """The resistance by every method, at the speeds of `table`: the table of methods.csv."""
        return self.methods_at(self.table["speed_knots"])

    def methods_at(self, speeds_knots: npt.ArrayLike) -> pd.DataFrame:
        """The same table at other speeds."""
        return by_method(self.ship, self.in_service.model, array(speeds_knots))

    @cached_property
    def in_service(self) -> InService:
        """The calculations behind those three, which the report draws."""
        return InService(self.ship, ship_powering(self.ship, self.service["speed_knots"] * KNOT))


def power(
    ship: Ship | Submarine | Swath | Source,
    *,
    speeds_knots: float | Sequence[float] | None = None,
    water_depth_m: float | None = None,
) -> Power | SubmergedPower:
    """Resistance, propulsion and engine rating at `speeds_knots`, or else at the service speed.

    What the file leaves out of the propeller is designed for the service speed, or without one
    for the highest speed, and then held. `water_depth_m` adds the columns of shallow water.
    A submarine or a SWATH gets its resistance and effective power.
    """
    vessel = ship if isinstance(ship, Document) else load_ship(ship)
    if isinstance(vessel, Submarine | Swath):
        if water_depth_m is not None:
            raise InputError(f"{vessel.source}: a water depth can be given only for a [hull].")
        return submerged_power(vessel, speeds_knots)
    return ship_power(resolve(vessel, Ship), speeds_knots, water_depth_m)


@np.errstate(all="ignore")
def ship_power(
    ship: Ship, speeds_knots: Numbers | None, water_depth_m: float | None = None
) -> Power:
    """The result of `power` for a ship that has a `[hull]`."""
    knots = checked_speeds(ship.source, speeds_knots, ship.service.speed_knots)
    model = ship_powering(ship, float(knots.max()) * KNOT)
    _check_depth(ship, model, water_depth_m)
    require_computed(ship, model.at(knots * KNOT))
    service = ship.service.speed_knots or float(knots.max())
    spanned, attained = [0.6 * service, 1.1 * service, *knots], None
    if ship.engine.mcr_kw is not None or _speed_limit(model) != "power":
        reached = _attainable_speed(ship, model)
        spanned += [0.9 * reached, 1.08 * reached]
        attained = _table(model, array([reached]), water_depth_m)[0].iloc[0]
    low, high = min(spanned), max(spanned)
    table, readings = _table(model, knots, water_depth_m)
    ranges = range_sentences(readings, "at {} speeds")
    if ship.engine.select:
        ranges += range_sentences(InService(ship, model).selection.readings())
    return Power(
        ship=ship,
        table=table,
        service=_table(model, array([service]), water_depth_m)[0].iloc[0],
        curve=_table(model, np.linspace(low, high, _CURVE_POINTS), water_depth_m)[0],
        water_depth_m=water_depth_m,
        warnings=(*_notes(ship, model), *_speed_loss_disagreement(table), *ranges),
        attained=attained,
    )


def _speed_limit(model: PowerModel) -> str:
    return SPEED_LIMITS[int(model.speed_limit(model.design_point.installed))]


def _attainable_speed(ship: Ship, model: PowerModel) -> float:
    knots = float(ATTAINABLE_SPEED.get(model))
    if np.isnan(knots) and (limit := _speed_limit(model)) != "power":
        raise InputError(
            f"{ship.source}: no speed is found within the {limit} of an engine of "
            f"{model.design_point.installed / KILO:,.0f} kW at {model.engine_rpm:.1f} rpm, as the "
            f"propeller turns at {60.0 * model.design_point.point.revolutions:.1f} rpm in service. "
            "Check engine.rated_rpm, which is the rpm of the propeller's shaft."
        )
    if np.isnan(knots):
        raise InputError(
            f"{ship.source}: no speed is found for engine.mcr_kw = {ship.engine.mcr_kw:,.10g}, as "
            f"the service speed needs {model.design_point.needed_mcr / KILO:,.0f} kW. Is it in kW?"
        )
    return knots


def _table(
    model: PowerModel, knots: Array, depth: float | None
) -> tuple[pd.DataFrame, list[Reading]]:
    powering = model.at(knots * KNOT)
    columns = {column.name: column.get(powering) for column in COLUMNS} | {"speed_knots": knots}
    readings = powering.readings()
    if model.vessel.engine.mcr_kw is not None or model.vessel.engine.has_load_diagram:
        plant = PowerPlant(model, model.design_point.installed / KILO)
        columns |= {column.name: column.get((plant, powering)) for column in ON_ENGINE}
        columns[ATTAINABLE_SPEED.name] = ATTAINABLE_SPEED.get(model)
        columns[SPEED_SET_BY.name] = np.array(_speed_limit(model))
    if depth is not None:
        given = as_arrays(ShallowsArrays, Shallows.model_construct(depth_m=depth))
        leg = shallows.ShallowLeg(replace(given, speed_knots=knots), model)
        columns |= {column.name: column.get(leg) for column in shallows.COLUMNS}
        readings += leg.readings()
    whole = [replace(r, value=np.broadcast_to(r.value, knots.shape)) for r in readings]
    table = pd.DataFrame({name: np.full(knots.shape, value) for name, value in columns.items()})
    return table.assign(warnings=pd.Series(ranges_left(whole))), whole


def _check_depth(ship: Ship, model: PowerModel, depth: float | None) -> None:
    deepest = float(max(model.hull.draught_fore.item(), model.hull.draught_aft.item()))
    if depth is not None and not deepest < depth <= _DEEPEST_WATER_M:
        raise InputError(
            f"{ship.source}: the water depth of {depth:g} m must be above the draught of "
            f"{deepest:g} m, and at most {_DEEPEST_WATER_M:,g} m."
        )


def _speed_loss_disagreement(table: pd.DataFrame) -> Iterator[str]:
    """Says where the two speed losses in shallow water differ most, if that is worth saying."""
    if "shallow_speed_loss_knots" not in table:
        return
    lackenby, raven = table["shallow_speed_loss_knots"], table["shallow_raven_speed_loss_knots"]
    apart = np.nan_to_num(np.abs(lackenby - raven))
    if apart[row := int(apart.argmax())] > _NOTABLE_KNOTS:
        yield (
            f"The speed lost in this depth is uncertain. At {table['speed_knots'][row]:g} knots it "
            f"is {raven[row]:.1f} knots by Raven's method, and {lackenby[row]:.1f} by Lackenby's."
        )


def _notes(ship: Ship, model: PowerModel) -> Iterator[str]:
    yield from ship.notes
    if ship.service.speed_knots is None and ship.propeller.pitch_ratio is None:
        yield f"With no service speed, the propeller is designed for {model.speed / KNOT:g} knots."
    burning = ship.engine.model_fields_set & {"fuel", "sfoc_g_kwh", "auxiliary_sfoc_g_kwh"}
    if burning and ship.engine.mcr_kw is None and not model.vessel.engine.has_load_diagram:
        yield "The fuel burnt a day is not given, as [engine] has no mcr_kw, nor select = true."
    yield from unused_of_vessel(ship)
    if ship.engine.mcr_kw is not None and ship.service.speed_knots is not None:
        needed = float(model.design_point.needed_mcr / KILO)
        if needed > ship.engine.mcr_kw + 0.5:
            yield (
                f"The engine is too small for the service speed, which needs an MCR of "
                f"{needed:,.0f} kW within the margins."
            )
    if (limit := _speed_limit(model)) != "power" and (
        reached := ATTAINABLE_SPEED.get(model)
    ) < model.speed / KNOT:
        yield (
            f"The service speed lies outside the engine's load diagram: its {limit} allows "
            f"{reached:.2f} knots on this propeller."
        )
    stated = stated_delivered(ship)
    if stated is not None and abs((ratio := power_ratio(ship, model)) - 1.0) > _NOTABLE_POWER_SHARE:
        yield (
            f"The file's stated power comes to {stated / KILO:,.0f} kW delivered, {ratio:.2f} "
            "times the estimate. The table is the estimate: a stated power calibrates only a "
            "scenario that has this ship as its parent."
        )
