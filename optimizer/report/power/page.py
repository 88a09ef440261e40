"""The page of `shipopt power`."""

import pandas as pd
from plotly.graph_objects import Figure

from optimizer.arrays import Number
from optimizer.design.case.hulls import estimated_keys, ship_hull
from optimizer.design.powering.columns import COMPONENTS
from optimizer.report.common.charts import FROM_ZERO, Colour, chart, line, markers, stacked_areas
from optimizer.report.common.frame import render
from optimizer.report.common.text import Fact, axis_title, fact, label, number
from optimizer.report.power import engine, methods, seaway
from optimizer.resistance.holtrop import Holtrop
from optimizer.studies.power.study import Power

_ESTIMATED = "estimated"
_HEADLINE = ("resistance_kn", "effective_power_kw", "brake_power_kw", "mcr_kw", "propeller_rpm")
_ON_ENGINE = {"attainable_speed_knots": "on the installed engine", "fuel_t_day": "at that speed"}
_FACTORS = (
    "form_factor",
    "total_form_factor",
    "friction_coefficient",
    "correlation_allowance",
    "wake",
    "thrust_deduction",
    "hull_efficiency",
    "relative_rotative_efficiency",
    "open_water_efficiency",
    "propulsive_efficiency",
    "admiralty_coefficient",
)
_LEGEND = {
    "viscous_kn": "Viscous",
    "appendage_kn": "Appendage",
    "wave_kn": "Wave",
    "bulb_kn": "Bulb",
    "transom_kn": "Transom",
    "sail_kn": "Sail",
}
"""Short names of the components of resistance. Any other goes by its column's label."""
_POWERS = {
    "mcr_kw": Colour.INK,
    "ncr_kw": Colour.ORANGE,
    "brake_power_kw": Colour.BLUE,
    "effective_power_kw": Colour.GREEN,
}


def charts(result: Power) -> dict[str, Figure]:
    ship = result.in_service
    return _calm_charts(result) | engine.charts(ship) | seaway.charts(ship)


def _calm_charts(result: Power) -> dict[str, Figure]:
    curve = result.curve
    shallow = {} if result.water_depth_m is None else {"shallow": _shallow_chart(curve)}
    resistance = resistance_chart(curve, _components(curve))
    by_method = methods.methods_chart(result)
    return {
        "power": _power_chart(result),
        "resistance": resistance,
        "methods": by_method,
        **shallow,
    }


def headline(result: Power) -> list[Fact]:
    facts = {name: fact(name, result.service[name]) for name in _HEADLINE}
    if (attained := result.attained) is not None:
        facts["mcr_kw"] = fact("mcr_kw", result.service["mcr_kw"], label="MCR needed")
        del facts["resistance_kn"], facts["effective_power_kw"]
        facts |= {name: fact(name, attained[name], note) for name, note in _ON_ENGINE.items()}
    return list(facts.values())


def on_engine(result: Power) -> str:
    """Sentences on the engine that is selected and on what a stated one gives, or ""."""
    named = engine.sentence(result.in_service) if result.ship.engine.select else ""
    if (attained := result.attained) is None:
        return named
    plant = result.in_service.selection.plant
    return (
        f"The installed engine of {number(float(plant.mcr), 0)} kW gives "
        f"{attained['speed_knots']:.2f} knots at {attained['engine_load_pct']:.3g} % of its MCR, "
        f"with the sea margin. The ship then burns {attained['fuel_t_day']:.1f} t of fuel a day. "
        f"{engine.matching(plant)} {named}"
    ).strip()


def _components(curve: pd.DataFrame) -> list[str]:
    return [name for name in COMPONENTS if curve[name].abs().max() > 0.0]


def page(result: Power) -> str:
    ship, service = result.ship, result.service
    return render(
        "power/page.html",
        title=ship.name,
        kind="Resistance and power",
        result=result,
        service=service,
        headline=headline(result),
        on_engine=on_engine(result),
        components=_components(result.curve),
        charts=_calm_charts(result),
        sea_margin=float(result.in_service.model.fitted.sea_margin_pct),
        methods=methods.at_service_speed(result),
        engine=engine,
        seaway=seaway,
        hull=_hull(result),
        propeller=_propeller(result),
        factors=[
            fact(name, service[name], "given" if getattr(ship.propulsion, name, None) else "")
            for name in _FACTORS
        ],
    )


def estimates(result: Power) -> list[Fact]:
    """The figures of hull and propeller that the ship's file leaves out."""
    return [item for item in (*_hull(result), *_propeller(result)) if item.note == _ESTIMATED]


def _hull(result: Power) -> list[Fact]:
    hull, estimated = ship_hull(result.ship), estimated_keys(result.ship)
    rows: list[tuple[str, str, Number, int, str]] = [
        ("length_pp_m", "Length between perpendiculars", hull.length_pp, 2, "m"),
        ("length_wl_m", "Waterline length", hull.length_wl, 2, "m"),
        ("beam_m", "Beam", hull.beam, 2, "m"),
        ("draught_m", "Draught", hull.draught, 2, "m"),
        ("volume_m3", "Moulded volume", hull.volume, 0, "m³"),
        ("block_coefficient", "CB", hull.block_coefficient, 4, ""),
        ("midship_coefficient", "CM", hull.midship_coefficient, 4, ""),
        ("waterplane_coefficient", "CWP", hull.waterplane_coefficient_wl, 3, ""),
        ("lcb_pct", "LCB, forward of midships", hull.lcb_pct, 2, "%"),
        ("wetted_surface_m2", "Wetted surface", result.service["wetted_surface_m2"], 0, "m²"),
        ("entrance_angle_deg", "Half angle of entrance", Holtrop(hull).entrance_angle_deg, 1, "°"),
    ]
    if (design := result.ship.hull.design_draught_m) is not None:
        rows.insert(4, ("design_draught_m", "Design draught, used here", design, 2, "m"))
    if hull.bulb_area > 0.0:
        rows.append(("bulb_height_m", "Height of the bulb", hull.bulb_height, 2, "m"))
    return [
        Fact(words, number(float(value), decimals), unit, _ESTIMATED if key in estimated else "")
        for key, words, value, decimals, unit in rows
    ]


def _propeller(result: Power) -> list[Fact]:
    given, service = result.ship.propeller, result.service
    sizes = {
        "propeller_diameter_m": given.diameter_m,
        "pitch_ratio": given.pitch_ratio,
        "area_ratio": given.area_ratio,
    }
    duty = ("keller_area_ratio", "thrust_kn", "advance_ratio", "propeller_rpm")
    return [
        Fact("Screws × blades", f"{given.screws} × {given.blades}"),
        *(fact(name, service[name], "" if size else _ESTIMATED) for name, size in sizes.items()),
        *(fact(name, service[name]) for name in duty),
    ]


def _power_chart(result: Power) -> Figure:
    curve, table, service = result.curve, result.table, result.ship.service
    traces = []
    for name, colour in _POWERS.items():
        words = "MCR needed" if name == "mcr_kw" else label(name)
        traces.append(line(curve["speed_knots"], curve[name], words, colour=colour))
        traces.append(markers(table["speed_knots"], table[name], colour=colour, size=6))
    if service.draught_m is None:
        for name, stated in service.stated().items():
            words, colour = f"{label(name)}, as stated", _POWERS.get(name, Colour.GREY)
            speed = service.speed_knots or 0.0
            traces.append(markers(speed, stated, words, colour=colour, symbol="x"))
    if (attained := result.attained) is not None:
        span = curve["speed_knots"].iloc[[0, -1]]
        installed, colour = [float(result.in_service.selection.plant.mcr)] * 2, Colour.VERMILION
        reached = attained["speed_knots"], attained["ncr_kw"]
        traces.append(line(span, installed, "Installed MCR", colour=colour, dash="dash"))
        traces.append(markers(*reached, "Speed reached", colour=colour, symbol="diamond", size=11))
    return chart(traces, axis_title("speed_knots"), "Power (kW)", yaxis=FROM_ZERO)


def resistance_chart(curve: pd.DataFrame, components: list[str]) -> Figure:
    """The components stacked. One that is negative cannot be, so a total is then drawn too."""
    speed = curve["speed_knots"]
    stacked = [name for name in components if name != "calibration_kn" and curve[name].min() >= 0]
    parts = {_LEGEND.get(name) or label(name): curve[name] for name in stacked}
    traces = stacked_areas(speed, parts)
    if stacked != components:
        traces.append(
            line(speed, curve["resistance_kn"], "Total, with allowances", colour=Colour.INK)
        )
    axes = axis_title("speed_knots"), axis_title("resistance_kn")
    return chart(traces, *axes, legend={"traceorder": "normal"})


def _shallow_chart(curve: pd.DataFrame) -> Figure:
    speed = curve["speed_knots"]
    traces = [
        line(speed, curve["brake_power_kw"], "Deep water"),
        line(
            speed, curve["shallow_brake_power_kw"], "Shallow water, by Raven", colour=Colour.ORANGE
        ),
    ]
    return chart(traces, axis_title("speed_knots"), axis_title("brake_power_kw"), yaxis=FROM_ZERO)
