"""What to tell the user when no design is feasible."""

import math
from collections.abc import Iterator

import numpy as np

from optimizer.arrays import Array
from optimizer.design.catalogue import describe
from optimizer.design.margins import Margin
from optimizer.errors import InfeasibleError
from optimizer.studies.optimization.formulation import Formulation
from optimizer.studies.optimization.wording import figure, in_a_sentence
from optimizer.studies.search.evolution import scatter
from optimizer.studies.search.feasibility import Blocked
from optimizer.studies.search.prices import faces, roomiest

_PARTICULARS = ("length_pp_m", "beam_m", "draught_m", "depth_m", "deadweight_t", "mcr_kw")


def infeasible(formulation: Formulation, outcome: Blocked) -> InfeasibleError:
    """Names the limits that block and by how much, the nearest design, and what would do."""
    lines = (
        _uncomputable(formulation)
        if np.isnan(outcome.values[0])
        else _blocked(formulation, outcome)
    )
    return InfeasibleError(f"{formulation.scenario.source}: " + "\n".join(lines))


def _blocked(formulation: Formulation, outcome: Blocked) -> Iterator[str]:
    yield "no design meets every limit."
    x, scenario = outcome.x[None], formulation.scenario
    batch = formulation.batch(x)
    shown = dict.fromkeys((*formulation.region.keys, *_PARTICULARS, *scenario.objectives))
    yield "The nearest design:"
    for name in shown:
        yield f"  {name} = {figure(batch.column(name)[0])}"
    yield "The limits that block it:"
    margins = formulation.margins(x, batch)
    yield from (f"  {_shortfall(margin)}" for margin in margins if margin.broken[0])
    if held := list(_held_by(formulation, outcome.x)):
        yield f"It can go no further in: {'; '.join(held)}."
    if remedies := [_remedy(formulation, row, x) for row, x in outcome.remedies.items()]:
        yield "Any one of these would leave a design:" if remedies[1:] else "This would leave one:"
        yield from (f"  {remedy}" for remedy in remedies)
    if not formulation.region.reaches_series or any(
        margin.broken[0] for margin in formulation.region.margins(x)
    ):
        yield (
            f"The ratios lie outside every series ({', '.join(scenario.series_names())}). "
            "Widen them, or lift the restriction with search.series = []."
        )
        if not scenario.search.between_series:
            yield "search.between_series = true opens the gaps between the series."


def _shortfall(margin: Margin) -> str:
    value, bound, unit = float(margin.value[0]), float(margin.bound[0]), margin.unit
    share = f" ({figure(100.0 * margin.excess[0], '%', 2)})" if bound else ""
    return (
        f"{margin.name}: {figure(value, unit)} is {figure(abs(value - bound), unit, 3)}{share} "
        f"{'above' if margin.upper else 'below'} the limit of {figure(bound, unit, 6)}"
    )


def _held_by(formulation: Formulation, x: Array) -> Iterator[str]:
    box = roomiest(formulation.problem, x)
    for upper, on in zip((False, True), faces(formulation.problem, box, x), strict=True):
        for variable in np.flatnonzero(on & (box.high > box.low)).tolist():
            yield formulation.region.face(box, variable, upper=upper).label


def _remedy(formulation: Formulation, row: int, x: Array) -> str:
    margin = formulation.margins(x[None])[row]
    value = float(margin.value[0])
    if not margin.key:
        return f"going without {margin.name}, where the best is {figure(value, margin.unit)}"
    # Rounded away from the limit, so that the figure works as it is printed.
    last_digit = 10.0 ** (math.floor(math.log10(abs(value) or 1.0)) - 3)
    steps = math.ceil(value / last_digit) if margin.upper else math.floor(value / last_digit)
    return f"{margin.key} = {steps * last_digit:.10g}"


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
