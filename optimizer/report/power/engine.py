"""A ship's engine in words, and its layout and load diagrams."""

from itertools import cycle

import numpy as np
from plotly.graph_objects import Figure

from optimizer.arrays import Array, array
from optimizer.design.powering.chain import SPEED_LIMITS
from optimizer.design.powering.engine import PowerPlant
from optimizer.propulsion.engine import MOST_SPEED, torque_limit
from optimizer.report.common.charts import Colour, Properties, chart, faint, line, markers
from optimizer.resistance.seaway.spectrum import BEAUFORT
from optimizer.studies.power.in_service import InService
from optimizer.units import KILO

_HEAVY_FORCES = {6: Colour.ORANGE, 8: Colour.VERMILION}
_MOST_FIELDS = 5
_OTHERS = (Colour.PURPLE, Colour.SKY, Colour.GREY, Colour.MUTED)
_CORNERS = {"L1": "top right", "L2": "bottom right", "L4": "bottom left", "L3": "top left"}


def sentence(ship: InService) -> str:
    """The engine and its rating, or the nearest field, and where the table comes from."""
    best, (power, rpm) = ship.engines.iloc[0], ship.selection.plant.rating
    name = best["engine"] + (f" ({best['maker']})" if best["maker"] else "")
    rating = f"{power:,.0f} kW at {rpm:.1f} rpm"
    each = " on each shaft" * (ship.ship.propeller.screws > 1)
    if (outside := best["outside_field_pct"]) > 0.0:
        told = (
            f"No engine of the table gives {rating}{each}. The nearest layout field is that of the "
            f"{name}, which the rating misses by {outside:.2g} %."
        )
    else:
        sfoc = ship.selection.plant.sfoc
        told = f"The engine{each} is the {name}: {rating}, with an SFOC of {sfoc:.1f} g/kWh."
    if ship.ship.engine.table is not None:
        return told
    return f"{told} The table of engines is representative, and partly unconfirmed."


def matching(plant: PowerPlant) -> str:
    """How one ship's propeller is matched to her engine, and what sets her attainable speed."""
    model, engine = plant.model, plant.engine
    if not engine.has_load_diagram:
        return "The engine's rpm is taken to suit the propeller, as engine.rated_rpm is not given."
    how = "pitched for this engine" if model.is_pitched else "kept as it is given"
    if (limit := SPEED_LIMITS[int(model.speed_limit(plant.mcr * KILO).item())]) == "power":
        return f"The propeller is {how}, and that speed lies inside the load diagram."
    told = f"The propeller is {how}, and the {limit} of the load diagram sets that speed."
    if model.is_pitched or engine.rated_rpm is None:
        return told
    return f"{told} For an engine whose rpm suits the propeller, leave out engine.rated_rpm."


def charts(ship: InService) -> dict[str, Figure]:
    layout = {"layout": _layout_diagram(ship)} if ship.ship.engine.select else {}
    return layout | (
        {"load": _load_diagram(ship)} if ship.selection.plant.engine.has_load_diagram else {}
    )


def _layout_diagram(ship: InService) -> Figure:
    places = ship.engines.index[:_MOST_FIELDS]
    rpm, power = (
        corners[[0, 1, 2, 3, 0]][:, places] for corners in ship.selection.layouts.corners()
    )
    names, rating = list(ship.engines["engine"]), ship.selection.plant.rating
    best = line(rpm[:, 0], power[:, 0], names[0], fill="toself", fillcolor=faint(Colour.BLUE, 0.12))
    best |= {"mode": "lines+text", "text": [*_CORNERS, ""], "textposition": [*_CORNERS.values()]}
    others = [
        line(rpm[:, at], power[:, at], names[at], colour=colour, width=1.2)
        for at, colour in zip(range(1, len(places)), cycle(_OTHERS))
    ]
    x, y = np.append(rpm, rating[1]), np.append(power, rating[0])
    return chart(
        [best, *others, *_propeller_curves(ship, 1.0, 1.0, forces=False)],
        "Engine speed (rpm)",
        "Power of each engine (kW)",
        height=420,
        xaxis={"range": [0.93 * x.min(), 1.05 * x.max()]},
        yaxis={"range": [0.75 * y.min(), 1.08 * y.max()]},
    )


def _load_diagram(ship: InService) -> Figure:
    power, rpm = (100.0 / value for value in ship.selection.plant.rating)
    speeds = np.linspace(0.4, MOST_SPEED, 65)
    edge = 100.0 * np.append(speeds, MOST_SPEED), 100.0 * np.append(torque_limit(speeds), 0.0)
    traces = [
        line(*edge, "Limit of continuous running", colour=Colour.INK),
        *_propeller_curves(ship, rpm, power, forces=True),
    ]
    attained = ship.attained
    attained_rpm = 60.0 * attained.ncr_revolutions * rpm
    place = attained_rpm, 100.0 * attained.ncr / ship.head_seas.mcr
    traces.append(
        markers(*place, "Attainable speed, with the sea margin", colour=Colour.BLUE, size=10)
    )
    if "adverse_weather_mcr_kw" in ship.seaway:
        needed, turning = ship.adverse.point
        place = turning * rpm, needed / ship.ship.propeller.screws * power
        traces.append(markers(*place, "Level 2", colour=Colour.PURPLE, symbol="x", size=10))
    titles = "Engine speed (% of that at MCR)", "Power (% of MCR)"
    return chart(
        traces,
        *titles,
        height=420,
        xaxis={"range": [min(50.0, float(attained_rpm) - 5.0), 108]},
        yaxis={"range": [0, 110]},
    )


def _propeller_curves(
    ship: InService, rpm: Array | float, power: Array | float, *, forces: bool
) -> list[Properties]:
    """The curves and the rating, with rpm and kW multiplied by these factors."""
    seas, (mcr, rated) = ship.head_seas, ship.selection.plant.rating
    each, shares = power / (KILO * ship.ship.propeller.screws), np.linspace(0.4, 1.0, 31)
    calm = np.ravel(60.0 * seas.calm.point.revolutions * rpm), np.ravel(seas.calm.brake * each)
    cubic = rated * shares * rpm, mcr * shares**3 * power
    traces = [
        line(*calm, "Calm water, clean hull", colour=Colour.GREEN),
        line(*cubic, "Cubic curve through MCR", colour=Colour.MUTED, dash="dash", width=1.2),
    ]
    for force, colour in _HEAVY_FORCES.items() if forces else ():
        at = list(BEAUFORT).index(force)
        heavy = seas.rpm[:, at] * rpm, array(seas.brake[:, at] * each)
        traces.append(line(*heavy, f"Head seas, force {force}", colour=colour, width=1.5))
    rating = markers(rated * rpm, mcr * power, "MCR", colour=Colour.INK, symbol="diamond", size=11)
    return [*traces, rating]
