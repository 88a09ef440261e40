"""The report of `shipopt manoeuvre`."""

from collections.abc import Iterable
from dataclasses import dataclass

import pandas as pd
from plotly.graph_objects import Figure

from optimizer.design.verdicts.steering_columns import SPIRAL, STABILITY, TURNING, ZIGZAGS, Measure
from optimizer.inputs.vessel.steering import MmgCoefficients
from optimizer.manoeuvring.trials import SIDES
from optimizer.report.common.frame import render
from optimizer.report.common.text import Fact, number
from optimizer.report.manoeuvre import charts as draw
from optimizer.report.manoeuvre import stops
from optimizer.studies.manoeuvre.study import Manoeuvres
from optimizer.studies.manoeuvre.verdicts import DEEP, EVIDENCE, ROWS
from optimizer.units import KILO

SOURCES = {"marad": "MARAD hulls", "clarke": "Clarke's regression", "mmg": "simulated hull"}
_VERDICTS = {"pass": "within", "marginal": "close to", "fail": "outside"}
LABELS = {"label": "Criterion, on the worse side"}
DECIMALS = {"value": 2, "limit": 1, "low": 2, "high": 2, "ankudinov": 2, "kijima": 2, DEEP: 2}


@dataclass(frozen=True)
class MixedUnitTable:
    """A table whose rows have their own units and decimals: a label, a unit, then the cells."""

    headings: list[str]
    rows: list[tuple[str, str, list[str]]]


def charts(result: Manoeuvres) -> dict[str, Figure]:
    trials = ((trial, side) for trial in ("zigzag10", "zigzag20") for side in SIDES)
    width = _value(result, "spiral_loop_width_deg")
    return {
        "turns": draw.turning_tracks(result),
        "margins": draw.margins(result),
        "speed": draw.turning_history(result, "speed_knots"),
        "drift": draw.turning_history(result, "drift_deg"),
        **{f"{trial}_{side}": draw.zigzag(result, trial, side) for trial, side in trials},
        "spiral": draw.spiral(result),
        "loop": draw.spiral(result, widest_deg=max(3.0, 1.5 * width)),
        "stop": draw.crash_stop(result),
        **stops.charts(result),
    }


def page(result: Manoeuvres) -> str:
    return render(
        "manoeuvre/page.html",
        title=result.ship.name,
        kind="Manoeuvring trials",
        result=result,
        conditions=conditions(result),
        headline=headline(result),
        criteria=criteria(result),
        labels=LABELS,
        decimals=DECIMALS,
        charts=charts(result),
        evidence=EVIDENCE,
        sides=SIDES,
        turning=_by_side(result, TURNING),
        overshoots=_by_side(result, ZIGZAGS),
        stability=_by_side(result, (*STABILITY, *SPIRAL)),
        source=SOURCES[result.handling.source],
        sources=None if result.others else _sources(result),
        stopping=_stopping(result),
        stops=stops,
        rudder=_rudder(result),
        coefficients=_coefficients(result),
    )


def conditions(result: Manoeuvres) -> str:
    """The speed and depth of the trials in words, such as "at 15.5 knots in deep water"."""
    speed = f"at {number(result.speed_knots)} knots"
    if result.depth_ratio is None:
        return f"{speed} in deep water"
    depth = result.depth_ratio * result.ship.hull.draught
    return f"{speed} in {number(depth)} m of water, {number(result.depth_ratio)} times the draught"


def criteria(result: Manoeuvres) -> pd.DataFrame:
    """The columns of the IMO verdicts that the terminal and the page show."""
    return result.imo.table[["label", "unit", "value", *result.others, "limit", "verdict"]]


def stability_facts(result: Manoeuvres) -> list[Fact]:
    source = SOURCES[result.handling.source]
    return [
        _fact(result, "stability_index", f"Stability index ({source}; negative is stable)"),
        _fact(result, "spiral_loop_width_deg", "Width of the simulated spiral's loop"),
    ]


def _value(result: Manoeuvres, name: str, column: str = "value") -> float:
    return float(result.table[column][result.table["quantity"] == name].iloc[0])


def _fact(result: Manoeuvres, name: str, label: str = "", note: str = "") -> Fact:
    row = ROWS[name]
    return Fact(label or row.label, number(_value(result, name), row.decimals), row.unit, note)


def headline(result: Manoeuvres) -> list[Fact]:
    shown = {
        "advance_l": 2,
        "tactical_diameter_l": 2,
        "zigzag20_first_overshoot_deg": 1,
        "track_reach_l": 1,
    }
    facts = [
        Fact(
            row["label"],
            number(row["value"], shown[row["quantity"]]),
            row["unit"],
            f"{_VERDICTS[row['verdict']]} the limit of {number(row['limit'])}",
        )
        for row in result.imo.table.to_dict("records")
        if row["quantity"] in shown
    ]
    state = "course-stable" if _value(result, "stability_index") < 0.0 else "course-unstable"
    return [*facts, _fact(result, "stability_index", note=state)]


def _by_side(result: Manoeuvres, figures: Iterable[Measure]) -> MixedUnitTable:
    """A column for each side. Shallow water adds the corrections' band and deep water to each."""
    rows, sides = [], 1
    for figure in figures:
        cells = []
        names = [sided.name for sided in figure.by_side()]
        for name in names:
            cells.append(number(_value(result, name), figure.decimals))
            if result.others:
                band = sorted(_value(result, name, key) for key in ("ankudinov", "kijima"))
                cells.append(" to ".join(number(end, figure.decimals) for end in band))
                cells.append(number(_value(result, name, DEEP), figure.decimals))
        rows.append((figure.label, figure.unit, cells))
        sides = len(names)
    beside = ["Band", "Deep"] if result.others else []
    leading = [side.capitalize() for side in SIDES] if sides > 1 else ["Value"]
    return MixedUnitTable([heading for first in leading for heading in (first, *beside)], rows)


def _sources(result: Manoeuvres) -> MixedUnitTable:
    handling, rows = result.handling, []
    for source, words in SOURCES.items():
        bare = handling.bare_hull(source)
        steered = bare.with_rudder(handling.mmg)
        cells = [number(float(value), 3) for value in (bare.index, steered.index, steered.lever)]
        rows.append((words[0].upper() + words[1:], "", cells))
    return MixedUnitTable(["Index, bare", "With rudder", "Lever (L)"], rows)


def _stopping(result: Manoeuvres) -> list[Fact]:
    stop = result.handling.crash_stop
    given = result.ship.manoeuvring.astern_thrust_kn is not None
    return [
        _fact(result, "track_reach_l", "Track reach"),
        _fact(result, "stopping_time_s", "Time to stop"),
        Fact("Resistance on the approach", number(float(stop.resistance) / KILO), "kN"),
        Fact(
            "Astern thrust",
            number(float(stop.astern_thrust) / KILO),
            "kN",
            "" if given else "assumed",
        ),
        Fact("A", number(float(stop.inertia_lengths), 2), "L", "energy over resistance"),
        Fact("B", number(float(stop.resistance_ratio), 2), "", "resistance over astern thrust"),
        Fact("C", number(float(stop.reversal_lengths), 2), "L", "run while the engine reverses"),
    ]


def _rudder(result: Manoeuvres) -> list[Fact]:
    handling, ship = result.handling, result.ship

    def origin(given: set[str], *keys: str) -> str:
        return "estimated" if given.isdisjoint(keys) else ""

    rudder, propeller = ship.rudder.model_fields_set, ship.propeller.model_fields_set
    measures = (
        ("Rudder area", handling.rudder_area, "m²", origin(rudder, "area_m2", "area_pct")),
        ("Rudder area over Lpp × draught", 100.0 * handling.mmg.rudder_area, "%", ""),
        ("Rudder span", handling.rudder_span, "m", origin(rudder, "span_m", "aspect_ratio")),
        ("Rudder rate", ship.rudder.rate_deg_s, "°/s", origin(rudder, "rate_deg_s")),
        ("Propeller diameter", handling.power.diameter, "m", origin(propeller, "diameter_m")),
        (
            "Centre of gravity, forward",
            handling.hull.lcb_pct,
            "% Lpp",
            origin(ship.hull.model_fields_set, "lcb_pct"),
        ),
        ("Length over speed", handling.length_speed, "s", ""),
    )
    return [Fact(label, number(float(value)), unit, note) for label, value, unit, note in measures]


def _coefficients(result: Manoeuvres) -> MixedUnitTable:
    handling = result.handling
    models = (handling.deep_mmg, handling.mmg) if result.others else (handling.mmg,)
    rows = [
        (
            name,
            "given" if name in handling.own else "estimated",
            [number(float(getattr(model, name)), 4) for model in models],
        )
        for name in MmgCoefficients.model_fields
    ]
    return MixedUnitTable(["Deep water", "This depth"][: len(models)], rows)
