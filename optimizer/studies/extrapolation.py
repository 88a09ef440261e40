"""A tank test taken to full scale."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from optimizer.arrays import Array, Mask, array
from optimizer.errors import InputError
from optimizer.files.bundled import Source
from optimizer.files.tables.read_as import Read, read_as
from optimizer.files.toml.loading import resolve
from optimizer.inputs.tank_test import Method, TankTest
from optimizer.resistance import extrapolation as formulas
from optimizer.resistance.extrapolation import Prohaska
from optimizer.resistance.friction import LINES, Line, froude_number, reynolds_number
from optimizer.units import KILO, KNOT

_OWN_LINE: dict[Method, Line | None] = {
    "froude": "schoenherr",
    "ittc-1957": "ittc-1957",
    "hughes": "hughes",
    "ittc-1978": "ittc-1957",
    "telfer": None,
}
_WITH_FORM_FACTOR = ("hughes", "ittc-1978")
# Assumptions: where a smooth model may run partly laminar, and what no ship-shaped hull has.
_TURBULENT = 1e6
_PLAUSIBLE_FORM = (1.0, 1.8)
_PLAUSIBLE_TOTAL = (0.001, 0.1)


@dataclass(frozen=True, eq=False)
class Extrapolation:
    """A model's resistance at full scale."""

    test: TankTest
    table: pd.DataFrame
    """A row for each run, with a column for each step."""
    friction_line: str | None
    """It is None for Telfer's own base, the Reynolds number to the power -1/3."""
    form_factor: float
    """1 + k. It is 1 for a method without one."""
    prohaska: Prohaska | None
    """The fit, where it gave the form factor."""
    warnings: tuple[str, ...]


def extrapolate(test: TankTest | Source, *, read: Read = ()) -> Extrapolation:
    """The ship's resistance and effective power at the speed of each run of a tank test.

    `read` settles the headings of its table of runs, as in {"Kraft": "model_resistance_n"}.
    """
    with read_as(read):
        test = resolve(test, TankTest)
    try:
        return _extrapolated(test)
    except InputError as error:
        # How the table was read may be the cause.
        raise InputError("\n".join([*test.notes, str(error)])) from None


def _extrapolated(test: TankTest) -> Extrapolation:
    ship, sea, measured = test.ship, test.sea_water.properties(), _under_way(test)
    runs = _model_runs(test, measured)
    speed, froude, total = (array(runs[name]) for name in ("speed_knots", "froude", "ct_model"))
    speed = speed * KNOT
    reynolds = reynolds_number(speed, ship.length_wl_m, sea.viscosity)
    line = test.friction_line or _OWN_LINE[test.method]
    base = LINES[line] if line else _telfer_base
    cf_model, cf_ship = base(array(runs["reynolds_model"])), base(reynolds)

    form, fit = 1.0, None
    if test.method in _WITH_FORM_FACTOR:
        fit = None if test.form_factor else _prohaska(test, froude, total, cf_model)
        form = fit.form_factor if fit else test.form_factor or 1.0
    residuary = total - form * cf_model
    if test.method == "telfer":
        form, residuary = _telfer(test, runs, cf_model)
        if line is None:
            form, cf_model, cf_ship = 1.0, form * cf_model, form * cf_ship

    roughness, correlation = _allowances(test, reynolds)
    viscous = form * cf_ship + roughness + correlation
    keels = viscous * ship.bilge_keel_area_m2 / ship.wetted_surface_m2
    drag = ship.air_coefficient
    if drag is None:
        drag = 0.001 if test.method == "ittc-1978" else 0.0008
    air = drag * ship.frontal_area_m2 / ship.wetted_surface_m2
    ct_ship = viscous + keels + residuary + air
    resistance = 0.5 * sea.density * speed**2 * ship.wetted_surface_m2 * ct_ship
    table = runs.assign(
        cf_model=cf_model,
        form_factor=form,
        cr=residuary,
        reynolds_ship=reynolds,
        cf_ship=cf_ship,
        roughness_allowance=roughness,
        correlation_allowance=correlation,
        bilge_keel_allowance=keels,
        air_allowance=air,
        ct_ship=ct_ship,
        resistance_kn=resistance / KILO,
        effective_power_kw=resistance * speed / KILO,
    )
    if (lost := ct_ship <= 0.0).any():
        raise InputError(
            f"{test.source}: at {_speeds(table, lost)} the ship's resistance comes out at zero or "
            "less. Check the scale, the wetted surface and the form factor."
        )
    warnings = (*_warnings(test, table, form), *_zero_taken_off(array(measured["zero_n"])))
    return Extrapolation(test, table, line, form, fit, warnings)


def _telfer_base(reynolds: Array) -> Array:
    return array(1.0 / np.cbrt(reynolds))


def _under_way(test: TankTest) -> pd.DataFrame:
    """The runs that have a speed, each with its `zero_n`.

    That is the mean of what its model read at rest last before it, and next after it.
    """
    runs = pd.DataFrame({name: cells for name, cells in test.measurements if cells is not None})
    runs["scale"] = runs.get("scale", test.scale)
    moving = runs.filter(like="speed").any(axis=1)
    at_rest = runs["model_resistance_n"].mask(moving)
    # Readings at rest that follow one another count as one.
    pauses = at_rest.groupby([runs["scale"], moving.cumsum()]).transform("mean").mask(moving)
    of_a_model = pauses.groupby(runs["scale"])
    zero = pd.concat([of_a_model.ffill(), of_a_model.bfill()], axis=1).mean(axis=1).fillna(0.0)
    return runs.assign(zero_n=zero)[moving]


def _zero_taken_off(zero: Array) -> Iterator[str]:
    if zero.any():
        taken = " to ".join(dict.fromkeys(f"{end:.4g}" for end in (zero.min(), zero.max())))
        yield f"At rest the dynamometer read {taken} N. That zero is taken off each run."


def _model_runs(test: TankTest, runs: pd.DataFrame) -> pd.DataFrame:
    """Everything at the model's scale that does not depend on the method."""
    ship, tank, scale = test.ship, test.tank_water, array(runs["scale"])
    if "temperature_c" in runs:
        tank = tank.model_copy(update={"temperature_c": array(runs["temperature_c"])})
    water, length = tank.properties(), ship.length_wl_m / scale
    if "model_speed_m_s" in runs:
        speed = array(runs["model_speed_m_s"])
        knots = speed * np.sqrt(scale) / KNOT
    else:
        knots = array(runs["speed_knots"])
        speed = knots * KNOT / np.sqrt(scale)
    force = array(runs["model_resistance_n"] - runs["zero_n"])
    total = force / (0.5 * water.density * speed**2 * ship.wetted_surface_m2 / scale**2)
    table = pd.DataFrame(
        {
            "speed_knots": knots,
            "scale": scale,
            "model_speed_m_s": speed,
            "model_resistance_n": force,
            "froude": froude_number(speed, length),
            "reynolds_model": reynolds_number(speed, length, water.viscosity),
            "ct_model": total,
        }
    )
    if (apart := np.abs(array(runs.get("speed_knots", knots)) / knots - 1.0) > 0.01).any():
        raise InputError(
            f"{test.source}: model_speed_m_s comes to {_speeds(table, apart)} at this scale, which "
            "is not the speed_knots beside it. Check the scale, or delete one of the two columns."
        )
    low, high = _PLAUSIBLE_TOTAL
    if (wrong := (total < low) | (total > high) | (table["reynolds_model"] < 1e4)).any():
        raise InputError(
            f"{test.source}: at {_speeds(table, wrong)} the model's resistance coefficient is "
            f"{total[wrong][0]:.3g} at a Reynolds number of "
            f"{table['reynolds_model'][wrong].iloc[0]:.2g}; a model has {low:g} to {high:g}. Check "
            "the units of speed and resistance, the scale and the ship's size."
        )
    return table


def _prohaska(test: TankTest, froude: Array, total: Array, friction: Array) -> Prohaska:
    low, high = sorted(test.prohaska.froude)
    slow = (froude >= low * (1.0 - 1e-3)) & (froude <= high * (1.0 + 1e-3))
    if (count := len(np.unique(froude[slow].round(4)))) < 3:
        raise InputError(
            f'{test.source}: method = "{test.method}" needs a form factor, and Prohaska\'s fit '
            f"cannot find one without slow runs. It takes three speeds at Froude numbers from "
            f"{low:g} to {high:g}; this test has {count or 'none'}, and runs from "
            f'{froude.min():.3f} to {froude.max():.3f}. Give form_factor, or use "ittc-1957".'
        )
    return formulas.prohaska(
        froude=froude[slow], total=total[slow], friction=friction[slow], power=test.prohaska.power
    )


def _telfer(test: TankTest, runs: pd.DataFrame, base: Array) -> tuple[float, Array]:
    model, froude, total = (array(runs[name]) for name in ("scale", "froude", "ct_model"))
    fit = formulas.telfer(model=model, froude=froude, total=total, base=base)
    if fit is None:
        raise InputError(
            f"{test.source}: Telfer's method joins runs of equal Froude number, and no two of "
            "these models cover the same one."
        )
    if fit[0] <= 0.0:
        raise InputError(
            f"{test.source}: the larger models have the higher resistance coefficient, so "
            "Telfer's lines rise towards the ship. Check the column of scales."
        )
    return fit


def _allowances(test: TankTest, reynolds: Array) -> tuple[Array, Array]:
    """The allowances for roughness and for correlation, as resistance coefficients."""
    ship, roughness, usual = test.ship, array(0.0), array(0.0)
    size = {"roughness": ship.roughness_um * 1e-6, "length": ship.length_wl_m}
    if test.method != "ittc-1978":
        if ship.displacement_t is not None:
            usual = array(formulas.allowance_by_displacement(ship.displacement_t))
    elif ship.roughness_formula == "townsin":
        roughness = formulas.roughness_allowance(reynolds, **size)
        usual = formulas.allowance_1978(reynolds)
    else:
        roughness = array(formulas.bowden_davison(**size))
    given = ship.correlation_allowance
    return roughness, usual if given is None else array(given)


def _warnings(test: TankTest, table: pd.DataFrame, form: float) -> Iterator[str]:
    ship, method = test.ship, test.method
    yield from test.notes
    if test.measurements.temperature_c and "temperature_c" in test.tank_water.model_fields_set:
        yield "Each run's own temperature is used, in place of tank_water.temperature_c."
    if ship.correlation_allowance is None and method != "ittc-1978":
        least, most = formulas.ALLOWANCE_TONNES[0], formulas.ALLOWANCE_TONNES[-1]
        if ship.displacement_t is None:
            yield "There is no ship.correlation_allowance or ship.displacement_t, so CA is 0."
        elif not least <= ship.displacement_t <= most:
            yield f"CA by displacement spans {least:,g} to {most:,.0f} t. Its end value is taken."
        if ship.displacement_t is not None and method in ("hughes", "telfer"):
            yield (
                "CA by displacement belongs to the methods without a form factor, and is low for "
                "this one. Give the tank's own ship.correlation_allowance."
            )
    if test.form_factor is not None and method not in _WITH_FORM_FACTOR:
        yield f'method = "{method}" does not use form_factor.'
    if method != "ittc-1978" and {"roughness_um", "roughness_formula"} & ship.model_fields_set:
        yield f'method = "{method}" does not use the roughness: CA stands for it.'
    low, high = _PLAUSIBLE_FORM
    if not low <= form <= high:
        yield f"A form factor of {form:.3f} is implausible: {low:g} to {high:g} is usual."
    if (laminar := array(table["reynolds_model"]) < _TURBULENT).any():
        yield (
            f"At {_speeds(table, laminar)} the model's Reynolds number is under "
            f"{_TURBULENT:,.0f}, so its flow may be partly laminar."
        )
    if (negative := array(table["cr"] / table["ct_model"]) < -0.01).any():
        yield (
            f"At {_speeds(table, negative)} the residuary coefficient is negative: the model has "
            "less resistance than the viscous part alone."
        )


def _speeds(table: pd.DataFrame, rows: Mask) -> str:
    least, most = (f"{value:.4g}" for value in table["speed_knots"][rows].agg(["min", "max"]))
    return f"{least} knots" if least == most else f"{least} to {most} knots"
