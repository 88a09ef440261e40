"""`optimize`: from a scenario to its front."""

from collections.abc import Callable, Iterator
from functools import cached_property
from numbers import Integral

import numpy as np
import pandas as pd

from optimizer.arrays import Array, array
from optimizer.design.batch import Batch
from optimizer.design.method_band import method_spread
from optimizer.errors import InfeasibleError, InputError, listed
from optimizer.files.bundled import Source
from optimizer.files.toml.loading import resolve
from optimizer.inputs.enquiry.search import SEEDS
from optimizer.inputs.scenario import Scenario
from optimizer.search.dominance import knee
from optimizer.search.feasibility import Blocked
from optimizer.search.pareto import Front, search
from optimizer.search.prices import prices
from optimizer.studies.optimization.formulation import Formulation, front_columns
from optimizer.studies.optimization.infeasible import Obstacles, obstacles
from optimizer.studies.optimization.pricing import price_table
from optimizer.studies.optimization.record import is_record, recorded_scenario
from optimizer.studies.optimization.result import HISTORY_COLUMNS, Optimization
from optimizer.studies.optimization.wording import figure, in_a_sentence
from optimizer.studies.range_wording import range_sentences

_SEARCH_TIME_SHARE = 0.9
"""About this share of the time has passed when the front is found, before it is priced."""


def optimize(
    scenario: Scenario | Source = "vlcc",
    *,
    seed: int | None = None,
    start: Optimization | None = None,
    progress: Callable[[float], None] | None = None,
) -> Optimization:
    """The Pareto front of a scenario, with the chosen design and the price of each limit.

    `scenario` may be a file, a bundled name, or the run.json of a run to repeat. `seed` replaces
    `search.seed`. `progress` is called with the share done, which never falls.

    `start` is an earlier result, from whose front this one is found sooner. The front is the same
    as without it: after a large change, the whole search is made.
    Raises InputError for bad input, and InfeasibleError if no design meets the limits.
    """
    loaded = resolve(scenario, Scenario) if not is_record(scenario) else recorded_scenario(scenario)
    if not isinstance(start, Optimization | None):
        raise InputError(
            f"start must be a result of optimize or read_results, not a {type(start).__name__}."
        )
    done = 0.0

    def advance(share: float) -> None:
        nonlocal done
        done = max(done, share)
        if progress:
            progress(done)

    result = FrontSearch(
        _seeded(loaded, seed), start=start, progress=lambda s: advance(_SEARCH_TIME_SHARE * s)
    ).result
    advance(1.0)
    return result


class FrontSearch:
    """A search that has been made. Its `table` is there well before its whole `result`."""

    def __init__(
        self,
        scenario: Scenario,
        *,
        start: "Optimization | FrontSearch | None" = None,
        progress: Callable[[float], None] = lambda _share: None,
        checkpoint: Callable[[], None] | None = None,
    ) -> None:
        self.scenario, settings = scenario, scenario.search
        self.formulation = Formulation(scenario, checkpoint=checkpoint)
        self._outcome = search(
            self.formulation.problem,
            seed=settings.seed,
            population=settings.population,
            generations=settings.generations,
            size=settings.front_size,
            polish=settings.polish,
            start=_start(self.formulation, start.scenario, start.table) if start else None,
            progress=progress,
        )
        self.blocked = isinstance(self._outcome, Blocked)

    @cached_property
    def obstacles(self) -> Obstacles:
        """Why nothing is feasible, for a search that is `blocked`."""
        assert isinstance(self._outcome, Blocked)
        return obstacles(self.formulation, self._outcome)

    @cached_property
    def table(self) -> pd.DataFrame:
        """The designs of the front, with their numbers and segments."""
        table = self.formulation.table(self._batch)
        own = pd.DataFrame({"design": table.index, "segment": self._front.segment})
        return pd.concat([own[["design"]], table, own[["segment"]]], axis=1)

    @cached_property
    def chosen(self) -> int:
        return _chosen(self.scenario, self.table, self._front)

    @cached_property
    def result(self) -> Optimization:
        """Raises InfeasibleError for a search that is `blocked`."""
        formulation, front, batch, table = self.formulation, self._front, self._batch, self.table
        settings = self.scenario.search
        held = prices(formulation.problem, front, solved=[self.chosen]) if settings.polish else []
        priced, binding = price_table(formulation, front, batch, held)
        own = pd.DataFrame({"binding": binding, "chosen": table.index == self.chosen})
        others = formulation.table(formulation.batch(front.others))
        notes = tuple(_notes(formulation, table))
        return Optimization(
            scenario=self.scenario,
            front=pd.concat([table, own, method_spread(formulation.model, batch)], axis=1),
            chosen=self.chosen,
            prices=priced,
            feasible=others[others["feasible"]].reset_index(drop=True),
            history=_history(front),
            seed=settings.seed,
            warnings=(*notes, *range_sentences(batch.relevant_readings)),
            notes=notes,
        )

    @property
    def _front(self) -> Front:
        if isinstance(self._outcome, Blocked):
            raise InfeasibleError(f"{self.scenario.source}: {self.obstacles.message}")
        return self._outcome

    @cached_property
    def _batch(self) -> Batch:
        return self.formulation.batch(self._front.x, front_columns(self.scenario))


def _seeded(scenario: Scenario, seed: object) -> Scenario:
    if seed is None:
        return scenario
    if isinstance(seed, bool) or not isinstance(seed, Integral):
        raise InputError(f"seed = {seed!r} is not a whole number.")
    if complaint := SEEDS.complaint("seed", int(seed)):
        raise InputError(f"seed = {seed} {complaint}")
    settings = scenario.search.model_copy(update={"seed": int(seed)})
    return scenario.model_copy(update={"search": settings})


def _start(formulation: Formulation, earlier: Scenario, front: pd.DataFrame) -> Array | None:
    """The earlier front as this search's variables, or None if it answers another question."""
    scenario, region = formulation.scenario, formulation.region
    same = scenario.objectives == earlier.objectives and len(front) > 0
    if not same or not set(scenario.ranges()) <= set(front) or front["segment"].max() > 1:
        return None
    x = np.tile(region.bounds.low, (len(front), 1))
    x[:, : len(scenario.ranges())] = front[list(scenario.ranges())]
    return x


def _chosen(scenario: Scenario, table: pd.DataFrame, front: Front) -> int:
    for name, rule in scenario.choose.items():
        values = array(table[name])
        miss = values if rule == "min" else -values if rule == "max" else np.abs(values - rule)
        return int(np.nan_to_num(miss, nan=np.inf).argmin())
    return knee(front.values[:, : len(scenario.objectives)])


def _history(front: Front) -> pd.DataFrame:
    rows = [
        ("SLSQP" if step.polished else "NSGA-II", generation, *step[1:])
        for generation, step in enumerate(front.history, 1)
    ]
    return pd.DataFrame(rows, columns=list(HISTORY_COLUMNS))


def _notes(formulation: Formulation, table: pd.DataFrame) -> Iterator[str]:
    scenario = formulation.scenario
    if not scenario.ranges():
        yield "No variable is a range, so there was nothing to search. Write one as [low, high]."
    elif len(table) == 1 and len(scenario.objectives) > 1:
        yield (
            "There is nothing to trade, as one design is best in "
            f"{listed(map(in_a_sentence, scenario.objectives))} at once."
        )
    for name, rule in scenario.choose.items():
        if len(scenario.objectives) == 1 and scenario.ranges() and name not in scenario.objectives:
            yield (
                f"choose.{name} is not used, as one objective gives only one design. Make it the "
                "objective, or add a second one."
            )
            continue
        least, most = table[name].min(), table[name].max()
        if isinstance(rule, float) and max(least - rule, rule - most) > 1e-6 * abs(rule):
            yield (
                f"choose.{name} = {rule:.10g} is beyond the front, which runs from "
                f"{figure(least)} to {figure(most)}. The nearest design is chosen."
            )
    if unfinished := int((~table["feasible"]).sum()):
        yield f"{unfinished} designs of the front lack a result, and are marked in pareto.csv."
    yield from formulation.model.warnings
