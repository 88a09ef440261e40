"""The model against every published figure that the project holds."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from optimizer.studies.validation import (
    concept,
    drawn_hulls,
    fleet,
    hull_forms,
    manoeuvring,
    powering,
    tank_tests,
)
from optimizer.studies.validation.comparison import Comparison
from optimizer.studies.validation.methods import method_scores

TOPICS: dict[str, Callable[[], tuple[Comparison, ...]]] = {
    "Resistance and power": powering.cases,
    "Built ships": fleet.cases,
    "Weights, fuel, price and rules": concept.cases,
    "Lines": drawn_hulls.cases,
    "Waves and added mass": hull_forms.cases,
    "Manoeuvring and shallow water": manoeuvring.cases,
    "Tank tests": tank_tests.cases,
}


@dataclass(frozen=True, eq=False)
class Validation:
    table: pd.DataFrame
    """A row for each published figure."""
    summary: pd.DataFrame
    """A row for each case: the statistic of its errors, the target, and whether that is met."""
    topics: dict[str, tuple[Comparison, ...]]
    warnings: tuple[str, ...]
    """A sentence for each target that is missed."""

    @property
    def methods(self) -> pd.DataFrame:
        """The table of scores.csv: every resistance method against the same measurements."""
        return method_scores().copy()


def validate() -> Validation:
    """Compute every comparison, from the data that ship with the package."""
    topics = {topic: cases() for topic, cases in TOPICS.items()}
    cases = [case for group in topics.values() for case in group]
    summary = pd.DataFrame(
        {
            "case": case.name,
            "title": case.title,
            "role": case.role,
            "statistic": case.statistic,
            "error": score(case),
            "target": np.nan if case.target is None else case.target,
            "unit": error_unit(case),
            "verdict": verdict(case),
        }
        for case in cases
    )
    missed = tuple(
        f"{case.title}: the {case.statistic} error is {score(case):.3g}, against a target of "
        f"{case.target:g} {error_unit(case)}".rstrip()
        + "."
        for case in cases
        if verdict(case) == "fail"
    )
    return Validation(pd.concat(map(points, cases), ignore_index=True), summary, topics, missed)


def points(case: Comparison) -> pd.DataFrame:
    """The rows of `validation.csv` for one case."""
    table = pd.DataFrame(case.points)
    error = table["model"] - table["published"]
    table.insert(0, "case", case.name)
    return table.assign(
        error=error,
        error_pct=100.0 * error / table["published"].abs().replace(0.0, np.nan),
        role=case.role,
        used_in_fit=case.role in ("fitted", "left out"),
        source=case.source,
    )


def score(case: Comparison) -> float:
    """The case's statistic, such as the mean, of its absolute errors."""
    sizes = np.abs(points(case)["error_pct" if case.relative else "error"].to_numpy())
    if case.statistic == "rms":
        return float(np.sqrt(np.mean(sizes**2)))
    if case.statistic == "median":
        return float(np.median(sizes))
    return float(sizes.mean() if case.statistic == "mean" else sizes.max())


def verdict(case: Comparison) -> str:
    """Either "pass" or "fail", or empty for a case without a target."""
    if case.target is None:
        return ""
    return "pass" if score(case) <= case.target else "fail"


def error_unit(case: Comparison) -> str:
    return "%" if case.relative else case.points[0].unit
