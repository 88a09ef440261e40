"""The chosen ship's CII and carbon costs in each year of her life."""

import numpy as np
import pandas as pd

from optimizer.design.batch import Batch
from optimizer.design.operation.carbon import CarbonBill, years_of_life
from optimizer.design.text_columns import worded
from optimizer.rules import energy


@np.errstate(all="ignore")
def year_table(design: Batch) -> pd.DataFrame:
    """The table of years.csv, for a batch of one. She sails the same voyages in every year."""
    case, (first, last) = design.stages.case, energy.CII_YEARS
    years = years_of_life(case)[0]
    cii = np.where(design.computed, design.stages.year.cii(years), np.nan)
    deadweight, later = design.column("deadweight_t"), case.rules.cii_later_pct
    required = case.ship_type.lines.required_cii(deadweight, years, later)
    rated = (years >= first) & energy.has_cii(design.column("gross_tonnage"))
    rating = case.ship_type.lines.cii_rating(cii / required)
    table = {
        "year": years.astype(int),
        "cii": cii,
        "required_cii": np.where(rated, required, np.nan),
        "cii_rating": worded(np.where(rated, rating, np.nan), energy.CII_RATINGS),
        "cii_line": np.where(rated, np.where(years > last, "assumed", "adopted"), "none"),
    }
    if case.carbon is not None:
        bill, fuel = CarbonBill(case, case.carbon), design.column("fuel_t_year")
        table["ets_cost_usd_year"] = np.ravel(fuel * bill.trading)
        table["fueleu_cost_usd_year"] = np.ravel(fuel * bill.penalty)
    return pd.DataFrame(table)
