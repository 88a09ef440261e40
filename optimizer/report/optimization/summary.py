"""The figures of the chosen ship on the report's first screen."""

from collections.abc import Mapping

from optimizer.report.common.text import Fact, fact, number
from optimizer.report.common.wording import depth_reason, series_label
from optimizer.studies.optimization.result import Optimization

_MAIN = ("length_pp_m", "beam_m", "draught_m", "block_coefficient")
_MORE = (
    "length_overall_m",
    "depth_m",
    "length_beam",
    "beam_draught",
    "speed_knots",
    "deadweight_t",
    "lightship_t",
    "cargo_t",
    "cargo_volume_m3",
    "ncr_kw",
    "mcr_kw",
    "propeller_rpm",
    "build_cost_usd",
    "freight_rate_usd_t",
)
_MOST_IN_HEADLINE = 6


def headline(result: Optimization, uncertainty: Mapping[str, Fact]) -> list[Fact]:
    """The main figures. A power has beside it the built ships' scatter, or else the methods'."""
    design = result.front.iloc[result.chosen_row]
    band = " to ".join(number(design[end], 0) for end in ("mcr_low_kw", "mcr_high_kw"))
    notes = {"mcr_kw": f"{band} by method", "length_pp_m": "between perpendiculars"}
    notes |= {name: f"{scatter.note} by built ships" for name, scatter in uncertainty.items()}
    return [fact(name, design[name], notes.get(name, "")) for name in _headlined(result)]


def particulars(result: Optimization) -> list[Fact]:
    design, scenario = result.front.iloc[result.chosen_row], result.scenario
    names = dict.fromkeys((*_MAIN, *_MORE, *scenario.ranges()))
    if scenario.design.two_draughts:
        names = dict.fromkeys((*_MAIN, "design_draught_m", *names))
    notes = {"depth_m": depth_reason(design["depth_set_by"])}
    shown = (name for name in names if name not in _headlined(result))
    facts = [fact(name, design[name], notes.get(name, "")) for name in shown]
    return [*facts, Fact("Series", series_label(design["series"]))]


def _headlined(result: Optimization) -> list[str]:
    return list(dict.fromkeys((*reversed(result.scenario.objectives), *_MAIN)))[:_MOST_IN_HEADLINE]
