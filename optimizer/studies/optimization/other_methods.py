"""The dimensions that each other resistance method would choose."""

import numpy as np
import pandas as pd

from optimizer.design.catalogue.method_band import IN_BAND
from optimizer.design.method_band import with_methods
from optimizer.inputs.scenario import Scenario
from optimizer.resistance.methods import METHODS, PUBLISHED
from optimizer.studies.optimization.neighbourhood import BEST_COLUMNS, Neighbourhood


@np.errstate(all="ignore")
def choices_by_method(scenario: Scenario, front: pd.DataFrame, chosen: int) -> pd.DataFrame:
    """A row for each method that can compute the chosen design, with its best at the same load.

    Holtrop's editions count as one method. Beyond its table Taylor-Gertler hardly depends on the
    hull, so it is not asked there. A front from a release without these methods has no rows.
    """
    rows, design, used = [], front.iloc[chosen], METHODS[scenario.methods.resistance]
    for name, entry in PUBLISHED.items():
        in_range = name in str(design.get(IN_BAND.name)).split(";")
        known = IN_BAND.name in design and entry.band and np.isfinite(design[entry.band.name])
        if known and entry.ranges != used.ranges and (in_range or name != "taylor-gertler"):
            other = with_methods(scenario, {"resistance": name})
            if (best := Neighbourhood(other, front, chosen).best()) is not None:
                rows.append({"method": name, **best.to_dict(), "in_range": in_range})
    return pd.DataFrame(rows, columns=["method", *BEST_COLUMNS, "gain_pct", "in_range"])
