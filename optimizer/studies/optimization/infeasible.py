"""What to tell the user when no design is feasible."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from optimizer.arrays import Array
from optimizer.design.catalogue import describe
from optimizer.design.verdicts.limits import VOLUME_KEY, VOLUME_LIMIT, Margin
from optimizer.errors import listed
from optimizer.inputs.enquiry.search import span_a_volume
from optimizer.inputs.keys import full_key, slot_at
from optimizer.inputs.scenario import Scenario
from optimizer.rulebook import RULES
from optimizer.search.evolution import scatter
from optimizer.search.feasibility import Blocked, eased_together, nearest_requirements
from optimizer.search.pareto import search
from optimizer.search.problem import ACTIVE
from optimizer.studies.optimization.formulation import Formulation
from optimizer.studies.optimization.wording import figure, in_a_sentence

_PARTICULARS = ("length_pp_m", "beam_m", "draught_m", "depth_m", "deadweight_t", "mcr_kw")
_CANNOT_BE_RELAXED = ("design_draught", "freeboard", "cargo_room")


@dataclass(frozen=True)
class Remedy:
    """A change that leaves a design."""

    words: str
    values: Mapping[str, float] = field(default_factory=dict)
    """The new numbers by their keys, if the change is no more than that."""
    share: float = math.inf
    """How far they move, as a share of the old ones."""


@dataclass(frozen=True)
class Obstacles:
    """The limits that the nearest design misses, those that hold it back, and what would help."""

    message: str
    """All of it, with each limit under the name that a user edits."""
    missed: list[str]
    held: list[str] = field(default_factory=list)
    keys: list[str] = field(default_factory=list)
    """The scenario's keys of both kinds of limit."""
    remedies: list[Remedy] = field(default_factory=list)


def obstacles(formulation: Formulation, outcome: Blocked) -> Obstacles:
    if np.isnan(outcome.values[0]):
        lines = list(_uncomputable(formulation))
        return Obstacles("\n".join(lines), [line.strip() for line in lines[1:] or lines])
    x, scenario = outcome.x[None], formulation.scenario
    batch = formulation.batch(x)
    margins = [each for each in formulation.margins(x, batch) if not each.excess[0] <= -ACTIVE]
    broken = [margin for margin in margins if margin.broken[0]]
    held = [
        (margin.name, margin.label, figure(float(margin.bound[0]), margin.unit, 6))
        for margin in margins
        if not margin.broken[0]
    ] + list(_active_bounds(formulation, outcome.x))
    volume = scenario.volume_required()
    if volume and batch.column("cargo_volume_m3")[0] < volume * (1.0 + ACTIVE):
        setting = f"{figure(volume, 'm³', 6)}, which sets the depth"
        held.append((VOLUME_LIMIT, "Cargo volume, lower limit", setting))
    names = dict.fromkeys((*formulation.region.keys, *_PARTICULARS, *scenario.objectives))
    nearest = [f"{name} = {figure(batch.column(name)[0])}" for name in names if name != VOLUME_KEY]
    own = (row for row in outcome.remedies if row < len(batch.search_margins))
    remedies = [
        said
        for row in own
        if (said := _remedy(scenario, formulation.margins(outcome.remedies[row][None])[row]))
    ]
    remedies += _requirement_remedies(formulation, outcome)
    remedies += map(Remedy, islice(_series_remedies(scenario), 1))
    helps = f"{'Any one of these changes' if remedies[1:] else 'This change'} leaves a design:"
    if not remedies:
        remedies = _together(formulation, outcome)
        helps = "No change to one limit alone leaves a design." + " These together do:" * len(
            remedies
        )
    parts = {
        "no design meets every limit. The nearest misses these:": [
            f"{margin.name}: {_shortfall(margin)}" for margin in broken
        ],
        **({"It is held back by:": [f"{name} = {at}" for name, _, at in held]} if held else {}),
        "The nearest design:": nearest,
        helps: [remedy.words for remedy in remedies],
    }
    lines = ["\n  ".join([heading, *items]) for heading, items in parts.items()]
    lines += filter(None, (RULES[each.name].advice for each in margins if each.name in RULES))
    return Obstacles(
        message="\n".join(lines),
        missed=[f"{margin.label}: {_shortfall(margin)}" for margin in broken],
        held=[f"{label}: {at}" for _, label, at in held],
        keys=[margin.key for margin in margins],
        remedies=remedies,
    )


def _requirement_remedies(formulation: Formulation, outcome: Blocked) -> Iterator[Remedy]:
    for axis, value in nearest_requirements(formulation.problem, outcome).items():
        key = full_key(formulation.region.keys[axis])
        if remedy := _moved(formulation.scenario, key, float(outcome.x[axis]), value):
            yield remedy


def _together(formulation: Formulation, outcome: Blocked) -> list[Remedy]:
    """A remedy that gives new numbers to several of the scenario's limits, if there is one."""
    stated = np.array([bool(margin.key) for margin in formulation.margins(outcome.x[None])])
    if (x := eased_together(formulation.problem, outcome, stated)) is None:
        return []
    broken = (margin for margin in formulation.margins(x[None]) if margin.broken[0])
    remedies = [_remedy(formulation.scenario, margin) for margin in broken]
    known = [remedy for remedy in remedies if remedy and remedy.values]
    if not known or len(known) < len(remedies):
        return []
    values = {key: value for remedy in known for key, value in remedy.values.items()}
    return [Remedy(listed(each.words for each in known), values, sum(each.share for each in known))]


def _series_remedies(scenario: Scenario) -> Iterator[str]:
    """The settings that loosen the series enough for a design to be feasible, the mildest first."""
    names = scenario.series_names()
    changes: dict[str, dict[str, object]] = {}
    if not scenario.search.between_series and len(names) > 1 and span_a_volume(names):
        changes["search.between_series = true"] = {"between_series": True}
    if names:
        changes["search.series = []"] = {"series": ()}
    for setting, change in changes.items():
        wider = scenario.model_copy(update={"search": scenario.search.model_copy(update=change)})
        outcome = search(Formulation(wider).problem, generations=1, size=2, polish=False)
        if not isinstance(outcome, Blocked):
            yield setting


def _shortfall(margin: Margin) -> str:
    value, bound, unit = float(margin.value[0]), float(margin.bound[0]), margin.unit
    share = f" ({figure(100.0 * margin.excess[0], '%', 2)})" if bound else ""
    return (
        f"{figure(value, unit)} is {figure(abs(value - bound), unit, 3)}{share} "
        f"{'above' if margin.upper else 'below'} the limit of {figure(bound, unit, 6)}"
    )


def _active_bounds(formulation: Formulation, x: Array) -> Iterator[tuple[str, str, str]]:
    box = formulation.problem.roomiest(x)
    for upper, on in zip((False, True), formulation.problem.faces(box, x), strict=True):
        for variable in np.flatnonzero(on & (box.high > box.low)).tolist():
            face = formulation.region.face(box, variable, upper=upper)
            yield face.name, face.label, figure(x[variable], digits=6)


def _remedy(scenario: Scenario, margin: Margin) -> Remedy | None:
    """The change that admits the design of `margin`, or None if the limit cannot move so far."""
    value, bound = float(margin.value[0]), float(margin.bound[0])
    best = figure(value, margin.unit)
    if margin.name in _CANNOT_BE_RELAXED:
        return None
    if margin.name.startswith("arrangement."):
        return Remedy(f"other positions under [arrangement], for {margin.name}")
    if margin.name == "speed":
        return Remedy(f"a larger engine.mcr_kw; on this one the best speed is {best}")
    if margin.name == "adverse_weather":
        least = figure(bound, margin.unit)
        return Remedy(f"an engine.mcr_kw of about {least}, or rules.adverse_weather_power = false")
    if not margin.key:
        where = " from rules.enforce" * (margin.name in scenario.rules.enforce)
        return Remedy(f"dropping the limit {margin.name}{where}; the best then is {best}")
    return _moved(scenario, margin.key, bound, value)


def _moved(scenario: Scenario, key: str, old: float, new: float) -> Remedy | None:
    """The new value is rounded away from the old, so that it works as it is printed."""
    if slot_at(scenario, key).complaint(key, new):
        return None
    last_digit = 10.0 ** (math.floor(math.log10(abs(new) or 1.0)) - 3)
    value = float(f"{(math.ceil if new > old else math.floor)(new / last_digit) * last_digit:.10g}")
    return Remedy(f"{key} = {value:.10g}", {key: value}, abs(value - old) / (abs(old) or 1.0))


def _uncomputable(formulation: Formulation) -> Iterator[str]:
    yield "no design in the ranges can be computed."
    rng = np.random.default_rng(0)
    x = np.concatenate([scatter(box, 100, rng) for box in formulation.problem.boxes])
    batch = formulation.batch(x)
    for failure in batch.failures:
        yield f"  {failure.name} ({failure.where.mean():.0%} of them): {failure.reason}."
    for name in formulation.scenario.named_columns():
        if batch.computed.any() and not np.isfinite(batch.column(name)).any():
            yield f"  {name}: none has a {in_a_sentence(name)}. {describe(name).meaning}"
