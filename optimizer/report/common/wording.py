"""The sentences in which the terminal and the report tell the result of an optimization."""

import math
from typing import Any

import numpy as np

from optimizer.design.catalogue import describe
from optimizer.errors import listed
from optimizer.hull.series import RATIOS, SERIES
from optimizer.inputs.keys import full_key
from optimizer.inputs.scenario import Scenario
from optimizer.inputs.size_classes import size_class
from optimizer.ship_types import SHIP_TYPES
from optimizer.studies.optimization.region import BETWEEN, NEAREST
from optimizer.studies.optimization.result import Optimization
from optimizer.studies.optimization.wording import figure, in_a_sentence

_EXTREMES = {"min": "least", "max": "most"}
_REQUIREMENTS = {
    "length_pp_m": "m length",
    "beam_m": "m beam",
    "draught_m": "m draught",
    "deadweight_t": "t deadweight",
    "speed_knots": "knots",
}
_DEPTH_REASONS = {
    "given": "as given",
    "freeboard": "set by freeboard",
    "volume": "set by the cargo",
    "volume limit": "set by the least cargo volume",
    "girder": "set by L/D or B/D",
}
_SERIES_LABELS = {name: series.label for name, series in SERIES.items()}
_LARGEST_EASING = 0.02
"""A limit is eased by the largest power of ten that is within this share of its value."""
_NO_GAIN = 1e-9
"""A gain of less than this share of the objective is the solver's rounding."""


def question(scenario: Scenario) -> str:
    """What the scenario asks, in a sentence."""
    aims = [f"the {_EXTREMES[way]} {in_a_sentence(n)}" for n, way in scenario.objectives.items()]
    given, spans = [], scenario.fixed() | scenario.ranges()
    for key, words in _REQUIREMENTS.items():
        if (span := spans.get(key)) is not None:
            values = " to ".join(figure(end, digits=6) for end in np.atleast_1d(span).tolist())
            given.append(f"{values} {words}")
    name = scenario.size_class
    kind = size_class(name).label if name else SHIP_TYPES[scenario.ship_type].label
    more = f", with {' and '.join(aims[2:])}" if aims[2:] else ""
    return f"Which {kind} of {listed(given)} has {' for '.join(aims[:2])}{more}?"


def why_chosen(result: Optimization) -> str:
    """What singles out the chosen design, such as "the knee of the front"."""
    if result.chosen_by_edit:
        return "the one that the edited pareto.csv gives"
    if len(result.front) == 1 and result.chosen in result.ends:
        return "the best design"
    for name, rule in result.scenario.choose.items():
        if isinstance(rule, float):
            return f"the nearest in {in_a_sentence(name)} to {figure(rule, describe(name).unit, 8)}"
        return f"the one with the {_EXTREMES[rule]} {in_a_sentence(name)}"
    return "the knee of the front"


def trade_off(scenario: Scenario, column: str, step: str, *, extra: bool) -> str:
    """What a `step` in the second objective does to a column, as the title of a chart."""
    _, (gain, way) = scenario.objectives.items()
    gained = f"{'saved' if way == 'min' else 'gained'} in {in_a_sentence(gain)}"
    return f"{'Extra' if extra else 'Change in'} {in_a_sentence(column)} for each {step} {gained}"


def depth_reason(set_by: str) -> str:
    """A cell of the `depth_set_by` column in words."""
    return _DEPTH_REASONS.get(set_by, f"set by {set_by}")


def series_label(names: str) -> str:
    """A cell of the `series` column in words."""
    words = _SERIES_LABELS | {BETWEEN: "Between series", "": "No series"}
    return ", ".join(words.get(name, name) for name in names.split(";"))


def price_sentences(result: Optimization) -> list[list[str]]:
    """Row by row, each limit that a design is on and what easing that limit a little would gain.

    The gain is the shadow price in the first objective that can move, times the easing. The limit
    that gains most for one per cent of easing comes first.
    """
    objectives, front = result.scenario.objectives, result.front
    reached = {name: front[name].to_dict() for name in objectives}
    bounds = _bounds_in_words(result)
    sentences: dict[int, list[tuple[float, str]]] = {design: [] for design in front.index}
    for row in result.prices.drop_duplicates(["design", "limit"]).to_dict("records"):
        design, name, value, unit = row["design"], row["objective"], row["value"], row["value_unit"]
        step = 10.0 ** math.floor(math.log10(_LARGEST_EASING * abs(value))) if value else 0.1
        gain = row["price"] * step * (1.0 if objectives[name] == "max" else -1.0)
        if abs(gain) <= _NO_GAIN * abs(reached[name][design]):
            effect = f"Easing it alone would not change {in_a_sentence(name)}"
        else:
            eased = figure(value + math.copysign(step, gain), unit)
            effect = f"Allowing {eased} would {_gain(name, objectives[name], abs(gain))}"
        held = [in_a_sentence(other) for other in objectives if other != name]
        same = f" at the same {' and '.join(held)}" if held and design not in result.ends else ""
        importance = abs(row["price"] * (value or 1.0))
        sentences[design].append((-importance, f"{_limit_reached(row, bounds)} {effect}{same}."))
    return [[sentence for _, sentence in sorted(each)] for each in sentences.values()]


def _gain(objective: str, way: str, amount: float) -> str:
    """A gain in an objective as it follows "would", such as "save 29 kW of MCR"."""
    unit, words = describe(objective).unit, in_a_sentence(objective)
    if unit:
        return f"{'add' if way == 'max' else 'save'} {figure(amount, unit, 2)} of {words}"
    return f"{'raise' if way == 'max' else 'lower'} {words} by {figure(amount, digits=2)}"


def _limit_reached(row: dict[Any, Any], bounds: dict[str, tuple[str, str]]) -> str:
    """The sentence that says where a row of `Optimization.prices` holds its design."""
    value = figure(row["value"], row["value_unit"])
    if row["kind"] == "requirement":
        return f"{row['label']} is fixed at {value}."
    if row["limit"] not in bounds:
        return f"{row['label']}: the design is on this limit, at {value}."
    quantity, bound = bounds[row["limit"]]
    return f"{describe(quantity).label} is at {value}, {bound}."


def _bounds_in_words(result: Optimization) -> dict[str, tuple[str, str]]:
    """The quantity and the description of each plain bound, by its name in prices.csv."""
    covering = _SERIES_LABELS | {
        BETWEEN: "the envelope of the tested series",
        NEAREST: "the nearest tested series",
    }
    words = {}
    for side, limit, extreme in (("min", "lower", "lowest"), ("max", "upper", "highest")):
        for column in result.front.columns:
            words[f"{column}.{side}"] = (column, f"its {limit} limit")
        for key in result.scenario.ranges():
            name = full_key(key)
            words[f"{name}.{side}"] = (key, f"the {extreme} that was searched")
        for series, label in covering.items():
            for ratio in RATIOS:
                words[f"{series}.{ratio}.{side}"] = (ratio, f"the {extreme} that {label} covers")
                words[f"{series}.{ratio}"] = (ratio, f"the only value that {label} leaves open")
    return words
