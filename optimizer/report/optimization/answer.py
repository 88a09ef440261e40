"""The sentences with which the terminal, the report and a notebook open."""

from optimizer.errors import listed
from optimizer.report.common.catalogue import describe
from optimizer.report.common.text import number
from optimizer.report.power.engine import matching
from optimizer.report.power.engine import sentence as engine_sentence
from optimizer.ship_types import SHIP_TYPES
from optimizer.studies.optimization.neighbourhood import ALLOWANCE
from optimizer.studies.optimization.result import Optimization
from optimizer.studies.optimization.wording import figure, in_a_sentence
from optimizer.validity import ON_LIMIT

_STEP_T = 1000.0
_COSTS = {
    "mcr_kw": "kW of MCR",
    "build_cost_usd": "USD in building",
    "fuel_t_year": "t of fuel a year",
}
_DECIMALS = {"length_pp_m": 1, "beam_m": 1, "block_coefficient": 3}


def answer(result: Optimization) -> list[str]:
    """The chosen ship, what more cargo costs, how flat her optimum is, her engine and verdicts."""
    told = (ship(result), cargo_cost(result), flatness(result), engine(result), verdicts(result))
    return [sentence for sentence in told if sentence]


def ship(result: Optimization) -> str:
    d = result.front.iloc[result.chosen_row]
    lighter = f" at {d['design_draught_m']:.1f} m" if result.scenario.design.two_draughts else ""
    return (
        f"The chosen ship is {d['length_pp_m']:.1f} m long between perpendiculars and "
        f"{d['beam_m']:.1f} m wide, with a draught of {d['draught_m']:.1f} m and a CB of "
        f"{d['block_coefficient']:.3f}. She carries {d['cargo_t']:,.0f} t of cargo, and makes "
        f"{figure(d['speed_knots'])} knots{lighter} with an MCR of {d['mcr_kw']:,.0f} kW."
    )


def cargo_cost(result: Optimization) -> str:
    """What the next 1,000 t of cargo costs, or "" if the cargo cannot change."""
    if (cost := result.neighbourhood.cargo_cost) is None:
        return ""
    amounts = {name: float(f"{_STEP_T * rate:.3g}") for name, rate in cost.rates.items()}
    parts = []
    for verb, saves in (("costs", False), ("saves", True)):
        names = [name for name in _COSTS if (amounts[name] < 0.0) == saves]
        if names:
            parts.append(f"{verb} {listed(figure(abs(amounts[n]), _COSTS[n], 3) for n in names)}")
    rate = amounts["freight_rate_usd_t"]
    way = "lowers" if rate < 0.0 else "raises"
    parts.append(f"{way} the required freight rate by {figure(abs(rate), 'USD/t', 2)}")
    which = "No design within the limits carries more. The last" if cost.at_most else "The next"
    return f"{which} {_STEP_T:,.0f} t of cargo {', and '.join(parts)}."


def flatness(result: Optimization) -> str:
    """The ranges of the dimensions within 1 % of the optimum, or "" if none can change."""
    around, spans = result.neighbourhood, []
    for row in result.near_optimum.to_dict("records"):
        name = row["column"]
        low, high = (number(row[end], _DECIMALS[name]) for end in ("low", "high"))
        if low != high:
            spans.append(
                f"{in_a_sentence(name)} from {low} to {high} {describe(name).unit}".strip()
            )
    if not spans:
        return ""
    same = f" at the same {in_a_sentence(around.held)}" if around.held else ""
    return (
        f"Within the limits, and within {100 * ALLOWANCE:g} % of her "
        f"{listed(map(in_a_sentence, around.aims))}{same}, you can choose {listed(spans, 'or')}."
    )


def engine(result: Optimization) -> str:
    """Her selected or stated engine, and how she meets the minimum power if that is asked."""
    d, told = result.front.iloc[result.chosen_row], []
    if result.scenario.engine.select and result.in_service:
        told.append(engine_sentence(result.in_service))
    batch = result.chosen_batch
    reached = batch.column("attainable_speed_knots")[0]
    if batch.computed[0] and (result.scenario.engine.mcr_kw or batch.column("speed_set_by")[0]):
        how = matching(batch.stages.ship.loading.plant)
        told.append(f"Her engine gives {reached:.2f} knots. {how}")
    if (reason := d.get("mcr_set_by")) in ("level 1", "level 2"):
        kept = figure(reached, "knots", 3)
        told.append(
            f"The MCR is set by {reason}{', indicative,' * (reason == 'level 2')} of the IMO's "
            f"minimum power, and not by the speed: it would give {kept}."
        )
    elif reason and d["adverse_weather_mcr_kw"] <= d["mcr_kw"] < d["minimum_power_kw"]:
        told.append(
            f"Her MCR is below the {d['minimum_power_kw']:,.0f} kW of the IMO's level 1 of minimum "
            f"power, and above the {d['adverse_weather_mcr_kw']:,.0f} kW of level 2, which is "
            "indicative."
        )
    return " ".join(told)


def verdicts(result: Optimization) -> str:
    """Her EEDI and CII against the rules, and the margins as they were typed."""
    scenario, d = result.scenario, result.front.iloc[result.chosen_row]
    phase, eedi, required = scenario.rules.eedi_phase, d["eedi"], d["required_eedi"]
    if SHIP_TYPES[scenario.ship_type].lines.has_required_eedi(d["deadweight_t"], phase):
        verb = "meets" if eedi <= required * (1.0 + ON_LIMIT) else "fails"
        index = f"Her EEDI of {eedi:.3f} {verb} phase {phase}, which allows {required:.3f}"
    else:
        index = f"Her EEDI is {eedi:.3f}, and phase {phase} sets no limit at her size"
    sea, engine = (
        figure(d.get(f"margins.{key}", getattr(scenario.margins, key)), "%", 6)
        for key in ("sea_pct", "engine_pct")
    )
    if scenario.seaway.sets_margin:
        fouling = d.get("seaway.fouling_pct", scenario.seaway.fouling_pct)
        sea = f"{d['seaway_margin_pct']:.1f} % for the seaway and {fouling:g} % for fouling"
    return (
        f"{index}. Her CII rating in {scenario.rules.cii_year} is {d['cii_rating']}. "
        f"The sea margin is {sea}, and the engine margin {engine}."
    )
