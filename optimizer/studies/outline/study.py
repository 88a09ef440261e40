"""`outline`: from a design to her arrangement, loading conditions and specification."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from optimizer.design.batch import Batch
from optimizer.design.catalogue import LAYOUT_COLUMNS
from optimizer.design.export import ships_of
from optimizer.errors import InputError, listed
from optimizer.hull.geometry.form import Form
from optimizer.inputs.overrides import Overrides
from optimizer.inputs.scenario import Scenario
from optimizer.inputs.ship import Ship
from optimizer.studies.chosen import Origin, chosen
from optimizer.studies.lines.dxf import dxf_text
from optimizer.studies.lines.forms import ship_form
from optimizer.studies.optimization.result import ship_name
from optimizer.studies.optimization.wording import lowered
from optimizer.studies.outline.arrangement import AGREES, Arrangement
from optimizer.studies.outline.loading import ConditionWithLimits, LoadingConditions
from optimizer.studies.outline.plan import GeneralArrangement
from optimizer.studies.outline.verdicts import condition_table, criteria_table
from optimizer.studies.range_wording import range_sentences


@dataclass(frozen=True, eq=False)
class Outline:
    """One design, as a yard would first describe her."""

    scenario: Scenario
    ship: Ship
    """The design as a ship file."""
    design: pd.Series
    """Her row of design columns."""
    tanks: pd.DataFrame
    conditions: pd.DataFrame
    criteria: pd.DataFrame
    warnings: tuple[str, ...]
    batch: Batch
    arrangement: Arrangement
    loading: LoadingConditions
    loaded: tuple[ConditionWithLimits, ...]

    @property
    def table(self) -> pd.DataFrame:
        """The tanks, which are written as tanks.csv."""
        return self.tanks

    @cached_property
    def plan(self) -> GeneralArrangement:
        return GeneralArrangement(self.arrangement, self.loading.house_height)

    def dxf(self) -> str:
        """The general arrangement as a DXF file, in metres."""
        return dxf_text(self.plan.sheet(self.ship.name))


def outline(
    source: Origin = "vlcc", *, design: int | None = None, overrides: Overrides = ()
) -> Outline:
    """The outline of a scenario's chosen design, or of any `design` of a search's results.

    `source` is a scenario, a results folder or what `optimize` gave. Raises InputError for a layout
    that does not fit, with the space and the amount.
    """
    one = chosen(source, overrides, design)
    scenario, values = one.scenario, one.model.inputs_of(one.design)
    batch = one.model.batch(values, LAYOUT_COLUMNS)
    if not batch.computed[0]:
        raise InputError(
            f"{scenario.source}: the design cannot be computed: {batch.failures[0].reason}."
        )
    name = ship_name(scenario, one.row) if len(one.designs) > 1 else scenario.name
    ship = ships_of(one.model, values, [name])[0]
    form, conflicts = ship_form(ship)
    assert isinstance(form, Form)
    arrangement = Arrangement(batch.stages.capacities, form, scenario.source)
    stated = "kg_ratio" in scenario.weights.model_fields_set or "weights.kg_ratio" in values
    by_ratio = stated and not isinstance(batch.setting("weights.kg_ratio"), str)
    kg = batch.column("kg_m").item() if by_ratio else None
    loading = LoadingConditions(arrangement, batch, kg=kg)
    loaded = tuple(loading.conditions())
    criteria = criteria_table(loaded)
    conditions = condition_table(loaded, criteria)
    tanks = [
        (space.name, space.use, space.volume, space.centre, space.filled(1.0).height)
        for space in arrangement.spaces
    ]
    notes = (
        *one.warnings,
        *_if_corrected(one.design, batch),
        *_notes(batch, arrangement, conditions),
        *conflicts,
    )
    return Outline(
        scenario=scenario,
        ship=ship,
        design=batch.table().iloc[0],
        tanks=pd.DataFrame(tanks, columns=["name", "use", "volume_m3", "lcg_m", "vcg_m"]),
        conditions=conditions,
        criteria=criteria,
        warnings=(*one.warnings, *notes, *range_sentences(batch.relevant_readings)),
        batch=batch,
        arrangement=arrangement,
        loading=loading,
        loaded=loaded,
    )


def _if_corrected(stored: pd.DataFrame, batch: Batch) -> Iterator[str]:
    figures = [name for name in ("depth_m", "deadweight_t", "mcr_kw") if name in stored]
    if not np.allclose(stored[figures].iloc[0], [batch.column(n)[0] for n in figures], rtol=1e-4):
        yield (
            "Her depth, deadweight or MCR is not that of the stored front, which was edited or was "
            "written before a result was corrected. `shipopt optimize` repeats that run."
        )


def _notes(batch: Batch, arrangement: Arrangement, conditions: pd.DataFrame) -> Iterator[str]:
    if broken := batch.broken_labels()[0]:
        yield f"The design does not meet its scenario: {listed(map(lowered, broken))}."
    for row in conditions.query("verdict == 'fail'").itertuples():
        yield f"The condition “{row.condition}” fails. {row.remark}"
    share = arrangement.volume("cargo", "slop") / arrangement.wanted - 1.0
    if share < -1e-4:
        yield (
            f"Even with the least hopper tanks she has {-100 * share:.2f} % less room for cargo "
            "than the design's cargo volume."
        )
    if share > AGREES:
        yield (
            f"Even with the largest hopper tanks she has {100 * share:.0f} % more room for cargo "
            "than the design's cargo volume. An ore carrier's layout is not drawn."
        )
