"""The sentences that should make a reader cautious about the chosen design."""

from collections.abc import Iterator

import numpy as np

from optimizer.studies.optimization.details import FrontDetails
from optimizer.studies.optimization.fleet_comparison import FleetComparison
from optimizer.studies.optimization.region import BETWEEN
from optimizer.studies.optimization.wording import figure, lowered
from optimizer.studies.range_wording import range_sentences
from optimizer.validity import Reading

_WIDE_SPREAD = 0.1
"""A spread between methods of this share of MCR is worth a warning. This is an assumption."""


def cautions(details: FrontDetails, among: FleetComparison) -> list[str]:
    """The run's warnings and the chosen design's. Ranges that only others leave are not here."""
    return [*details.result.general_warnings, *_on_design(details), *_on_age_of_methods(among)]


def _on_design(details: FrontDetails) -> Iterator[str]:
    row, batch = details.result.chosen_row, details.batch
    if not batch.computed[row]:
        yield "The chosen design cannot be computed from its row."
        return
    yield from _on_rules(details)
    outside = (reading for reading in batch.relevant_readings if reading.outside[row])
    yield from range_sentences(Reading(one.range, one.value[[row]]) for one in outside)
    if details.imo and details.imo.verdict != "pass":
        yield details.imo.summary
    design = details.result.front.iloc[row]
    if (spread := (design["mcr_high_kw"] - design["mcr_low_kw"]) / design["mcr_kw"]) > _WIDE_SPREAD:
        yield f"Its MCR is uncertain: the methods differ by {100 * spread:.0f} %."
    if design["series"] in ("", BETWEEN):
        yield "Its resistance is less certain, as no single series of models has its proportions."


def _on_rules(details: FrontDetails) -> Iterator[str]:
    row, scenario, missed = details.result.chosen_row, details.result.scenario, []
    for rule in (rule for rule in details.unenforced if rule.broken[row]):
        if rule.name == "minimum_power" and (
            scenario.size_class or scenario.rules.adverse_weather_power
        ):
            continue  # A new ship may meet level 2 instead, which is a rule of its own here.
        phase = f" phase {scenario.rules.eedi_phase}" if rule.name == "eedi" else ""
        value, bound = figure(rule.value[row], digits=3), figure(rule.bound[row], rule.unit, 3)
        missed.append(f"{lowered(rule.label)}{phase} ({value} against a limit of {bound})")
    if missed:
        yield f"It fails rules that the scenario does not enforce: {'; '.join(missed)}."


def _on_age_of_methods(among: FleetComparison) -> Iterator[str]:
    """For a run with no delivery year, how far its figures are from those of today's ships."""
    if among.details.result.scenario.delivery_year is not None:
        return
    ratios = among.today("ncr_kw"), among.today("lightship_t")
    if np.isfinite(ratios).all():
        power, weight = (f"{100 * abs(r - 1):.0f} % {'more' if r > 1 else 'less'}" for r in ratios)
        yield (
            f"Judged by today's ships, this hull would need {power} power and have {weight} "
            "lightship. To fit the methods to them, give a size_class or a delivery_year."
        )
