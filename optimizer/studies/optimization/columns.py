"""The columns of years.csv."""

from optimizer.design.catalogue import DESIGN_COLUMNS
from optimizer.quantities import Quantity

# fmt: off
TABLES: dict[str, tuple[Quantity, ...]] = {
    "years.csv": (
        Quantity("year", "Year", 0, "Each year of the chosen ship's life."),
        DESIGN_COLUMNS["cii"].here(
            "She sails the same voyages in every year, and does not age. A tanker's rises as the "
            "deduction for her discharge falls."),
        DESIGN_COLUMNS["required_cii"].here("The middle of letter C in that year."),
        DESIGN_COLUMNS["cii_rating"],
        Quantity("cii_line", "CII line", None,
                 '"adopted", "assumed" by rules.cii_later_pct after 2030, or "none".'),
        DESIGN_COLUMNS["ets_cost_usd_year"].here("In that year. It needs a [carbon] table."),
        DESIGN_COLUMNS["fueleu_cost_usd_year"].here("Likewise."),
    ),
}
