"""How much of a design's power rests on the choice of method."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from optimizer.arrays import Array
from optimizer.design.batch import Batch
from optimizer.design.catalogue.method_band import IN_BAND, VARIANTS
from optimizer.design.model import Model
from optimizer.design.text_columns import joined
from optimizer.errors import InputError
from optimizer.hull.series import RATIOS
from optimizer.inputs.enquiry.closure import PARTICULARS
from optimizer.inputs.scenario import Scenario
from optimizer.resistance.methods import METHODS


def same_hulls(scenario: Scenario, batch: Batch) -> tuple[Scenario, dict[str, Array]]:
    """A scenario and its values that keep the hulls of `batch`, whatever else is changed."""
    hull = {key: batch.column(key) for key in (*RATIOS, "draught_m")}
    closed = {key: 1.0 if key in hull else None for key in PARTICULARS}
    hull["hull.lcb_pct"] = batch.column("lcb_pct")
    return scenario.given(closed), {k: v for k, v in batch.values.items() if k not in closed} | hull


def with_methods(scenario: Scenario, change: Mapping[str, object]) -> Scenario:
    return scenario.model_copy(update={"methods": scenario.methods.model_copy(update=change)})


def method_spread(model: Model, batch: Batch) -> pd.DataFrame:
    """The MCR of the same hulls with one method changed at a time, and the band of them.

    Each variant is calibrated on the parent afresh. It gives NaN for a hull that it cannot compute.
    Another resistance method is in the band where it is in range, or has the ranges of that in use.
    """
    scenario, hulls = same_hulls(model.scenario, batch)
    own, used = batch.column("mcr_kw"), scenario.methods.resistance
    spread, band, counted = {}, [own], {used: np.isfinite(own)}
    for column, change in VARIANTS.items():
        variant, method = with_methods(scenario, change), str(change.get("resistance", used))
        try:
            other = batch if variant.methods == scenario.methods else Model(variant).batch(hulls)
        except InputError:
            spread[column.name] = np.full(batch.size, np.nan)
            continue
        spread[column.name] = mcr = other.column("mcr_kw")
        if METHODS[method].ranges != METHODS[used].ranges:
            power = other.stages.ship.power
            mcr = np.where(power.resistance.in_range(power.speed), mcr, np.nan)
        band.append(mcr)
        counted.setdefault(method, np.isfinite(mcr))
    ends = {"mcr_low_kw": np.fmin.reduce(band), "mcr_high_kw": np.fmax.reduce(band)}
    return pd.DataFrame({**spread, **ends, IN_BAND.name: joined(counted)})
