"""How much of a design's power rests on the choice of method."""

import numpy as np
import pandas as pd

from optimizer.arrays import Array
from optimizer.design.batch import Batch
from optimizer.design.catalogue.method_band import VARIANTS
from optimizer.design.model import Model
from optimizer.errors import InputError
from optimizer.hull.series import RATIOS
from optimizer.inputs.enquiry.closure import PARTICULARS
from optimizer.inputs.scenario import Scenario


def same_hulls(scenario: Scenario, batch: Batch) -> tuple[Scenario, dict[str, Array]]:
    """A scenario and its values that keep the hulls of `batch`, whatever else is changed."""
    hull = {key: batch.column(key) for key in (*RATIOS, "draught_m")}
    closed = {key: 1.0 if key in hull else None for key in PARTICULARS}
    return scenario.given(closed), {k: v for k, v in batch.values.items() if k not in closed} | hull


def method_spread(model: Model, batch: Batch) -> pd.DataFrame:
    """The MCR of the same hulls with one method changed at a time, and the band of them all.

    Each variant is calibrated on the parent afresh. It gives NaN for a hull that it cannot compute.
    """
    scenario, hulls = same_hulls(model.scenario, batch)
    own = batch.column("mcr_kw")
    spread = {}
    for column, change in VARIANTS.items():
        name, methods = column.name, scenario.methods.model_copy(update=change)
        variant = scenario.model_copy(update={"methods": methods})
        try:
            same = methods == scenario.methods
            spread[name] = own if same else Model(variant).batch(hulls).column("mcr_kw")
        except InputError:
            spread[name] = np.full(batch.size, np.nan)
    every = [own, *spread.values()]
    return pd.DataFrame(spread).assign(
        mcr_low_kw=np.fmin.reduce(every), mcr_high_kw=np.fmax.reduce(every)
    )
