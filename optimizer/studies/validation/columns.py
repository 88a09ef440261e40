"""The columns of `shipopt validate`."""

from optimizer.quantities import Quantity

# fmt: off
_SCORES = (
    Quantity("method", "Method", None, "As in methods.resistance."),
    Quantity("marad_error_pct", "MARAD hulls", 1,
             "The rms error of their effective power relative to one another."),
    Quantity("marad_in_range_pct", "In range", 0, "The share of those hulls that it covers."),
    Quantity("atlantic_tank_error_pct", "Atlantic, tank", 1,
             "The mean error of effective power, against her model test."),
    Quantity("atlantic_trial_error_pct", "Atlantic, trial", 1,
             "The mean error of shaft power, against her sea trial."),
    Quantity("atlantic_in_range_pct", "In range", 0, "The share of her speeds that it covers."),
    Quantity("fleet_bias_pct", "Fleet, bias", 1,
             "The median of model over built, less 100, in brake power, as published."),
    Quantity("fleet_error_pct", "Fleet, as published", 1, "The median size of those errors."),
    Quantity("fleet_levelled_error_pct", "Fleet, at its level", 1,
             "The same with the method's own level of the fleet, each ship left out of the fit."),
    Quantity("fleet_in_range_pct", "In range", 0, "The share of those ships that it covers."),
)
# fmt: on

TABLES: dict[str, tuple[Quantity, ...]] = {
    "validation.csv": (
        Quantity("case", "Case", None, "The comparison that the row belongs to."),
        Quantity("quantity", "Quantity", None, "What is compared."),
        Quantity("condition", "Condition", None, "Which speed, hull or trial."),
        Quantity("unit", "Unit", None, "Of published, model and error."),
        Quantity("published", "Published", None, "The source's figure."),
        Quantity("model", "Model", None, "This version's figure."),
        Quantity("error", "Error", None, "Model less published."),
        Quantity("error_pct", "Error", 2, "The same, over the published figure."),
        Quantity("role", "Role", None, "How the source and the model are related."),
        Quantity("used_in_fit", "Used in a fit", None, "Whether constants were fitted to it."),
        Quantity("source", "Source", None, "Where the figure was published."),
    ),
    "scores.csv": _SCORES,
}
