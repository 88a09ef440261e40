"""The search's shadow prices, under the scenario's names and in its units."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from optimizer.design.batch import Batch
from optimizer.design.catalogue import describe
from optimizer.design.verdicts.limits import VOLUME_LIMIT
from optimizer.search.pareto import Front
from optimizer.search.prices import Price, Side
from optimizer.search.problem import ACTIVE
from optimizer.studies.optimization.formulation import Formulation
from optimizer.studies.optimization.region import Face
from optimizer.studies.optimization.result import PRICE_COLUMNS
from optimizer.units import rate_unit
from optimizer.validity import excess

_DTYPES = {"design": int, "value": float, "price": float, "solved_again": bool}


def price_table(
    formulation: Formulation, front: Front, batch: Batch, prices: Sequence[Price]
) -> tuple[pd.DataFrame, list[str]]:
    """The table of `Optimization.prices`, and the `binding` of each design."""
    region = formulation.region
    margins, limits = formulation.margins(front.x, batch), len(batch.search_margins)
    objectives = [describe(name) for name in formulation.scenario.objectives]
    binding: list[dict[str, None]] = [{} for _ in front.x]
    rows = []
    for price in prices:
        rates = price.rates * formulation.signs
        if price.side is Side.CONSTRAINT:
            margin = margins[price.index]
            kind = "limit" if price.index < limits else "series"
            face = Face(margin.name, margin.label, kind)
            value, unit = float(margin.bound[price.design]), margin.unit
            rates = rates / (abs(value) or 1.0) * (1.0 if margin.upper else -1.0)
            # Well past its bound, a design is held by where the method starts to apply.
            if excess(margin.value[price.design], value, upper=margin.upper) > ACTIVE:
                rates = rates * 0.0
        else:
            face = (
                region.fixed(price.box, price.index)
                if price.side is Side.FIXED
                else region.face(price.box, price.index, upper=price.side is Side.HIGH)
            )
            value = float(front.x[price.design, price.index])
            unit = describe(region.keys[price.index]).unit
            if face.name == VOLUME_LIMIT:
                unit = describe("cargo_volume_m3").unit
                volume = batch.column("cargo_volume_m3")[price.design]
                if excess(volume, value, upper=False) < -ACTIVE:
                    continue
        if face.kind != "requirement":
            binding[price.design][face.name] = None
        rows += [
            {
                "design": price.design,
                "limit": face.name,
                "label": face.label,
                "kind": face.kind,
                "value": value,
                "value_unit": unit,
                "objective": objective.name,
                "price": rate + 0.0,
                "unit": rate_unit(objective.unit, unit),
                "solved_again": price.solved,
            }
            for objective, rate in zip(objectives, rates, strict=True)
            if np.isfinite(rate)
        ]
    table = pd.DataFrame(rows, columns=list(PRICE_COLUMNS))
    table = table.astype({name: _DTYPES.get(name, "str") for name in PRICE_COLUMNS})
    # Two faces of the envelope can bound one ratio together, and then move together.
    same = ["design", "limit", "objective"]
    table["price"] = table.groupby(same)["price"].transform("sum")
    return table.drop_duplicates(same, ignore_index=True), [";".join(names) for names in binding]
