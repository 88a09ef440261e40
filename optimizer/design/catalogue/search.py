"""The columns of a search's results."""

from optimizer.design.catalogue.method_band import IN_BAND, SPREAD
from optimizer.quantities import Quantity

_DESIGN = Quantity(
    "design", "Design", 0, "The design's number along the front, from 0. It stays hers."
)
_UNIT = Quantity("unit", "Unit", None, "Of the slope or the price.")

# fmt: off
TABLES: dict[str, tuple[Quantity, ...]] = {
    "pareto.csv": (
        _DESIGN,
        Quantity("segment", "Segment", 0,
                 "Counts from 1, and rises at each break in a front of two objectives."),
        Quantity("binding", "Bound by", None,
                 'The limits, series edges and range ends that the design lies on, joined by ";".'),
        Quantity("chosen", "Chosen", None, "True for the knee, or for what [choose] picks."),
        *SPREAD,
        IN_BAND,
    ),
    "compare.csv": (
        Quantity("option", "Option", None, "Its file or its value. The design columns follow."),
    ),
    "slopes.csv": (
        _DESIGN,
        Quantity("column", "Column", None, "The result column that changes."),
        Quantity("per", "Per", None, "The second objective."),
        Quantity("slope", "Slope", None,
                 "The change in the column along the front, for a rise of one in that objective."),
        _UNIT,
    ),
    "prices.csv": (
        _DESIGN,
        Quantity("limit", "Limit", None,
                 "A name as in binding, or a fixed requirement such as design.draught_m."),
        Quantity("label", "Label", None, "The same in words."),
        Quantity("kind", "Kind", None, "limit, series, bound (the end of a range) or requirement."),
        Quantity("value", "Value", None, "Where the limit stands."),
        Quantity("value_unit", "Unit of the value", None, "Empty for a pure number."),
        Quantity("objective", "Objective", None, "The result column that the price is in."),
        Quantity("price", "Price", None,
                 "The change in the objective for a rise of one in value, with the other "
                 "objectives held. At an end of the front they are free."),
        _UNIT,
        Quantity("solved_again", "Solved again", None,
                 "True if found by moving the limit and solving again; false for a multiplier."),
    ),
}
