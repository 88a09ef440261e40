"""The built ships beside the chosen design, and what they say of its power and weight."""

from typing import Any

import pandas as pd

from optimizer.design.built_ships import built_ships
from optimizer.design.catalogue import DESIGN_COLUMNS
from optimizer.report.common.text import Fact, fact, number
from optimizer.studies.optimization.fleet_comparison import FleetComparison

_COMPARED = [
    *("length_pp_m", "beam_m", "depth_m", "draught_m", "deadweight_t", "cargo_volume_m3"),
    *("lightship_t", "speed_knots", "design_draught_m", "ncr_kw", "mcr_kw"),
]
_SCATTERED = {"ncr_kw": "brake_power_kw", "mcr_kw": "brake_power_kw", "lightship_t": "lightship_t"}
"""For each figure, the column whose scatter about the model was measured on the fleet."""
_DERATED_SINCE = 2016


def nearest_ships(among: FleetComparison) -> pd.DataFrame:
    """A row for the chosen design, and one for each of the nearest built ships."""
    result, ships = among.details.result, among.nearest
    own = {name: among.details.batch.column(name)[result.chosen_row] for name in _COMPARED}
    table = pd.concat([pd.DataFrame([own]), ships[_COMPARED]], ignore_index=True)
    table.insert(0, "ship", ["The chosen design", *_names(ships)])
    return table


def uncertainty(among: FleetComparison) -> dict[str, Fact]:
    """Power and lightship with the scatter of built ships, if the run is fitted to them."""
    result = among.details.result
    scenario = result.scenario
    measured_so = scenario.methods.resistance.startswith("holtrop") and not scenario.parent
    if scenario.delivery_year is None or scenario.methods.power == "admiralty" or not measured_so:
        return {}
    facts = {}
    for name, measured in _SCATTERED.items():
        value, (low, high) = result.front[name].iloc[result.chosen_row], among.scatter(measured)
        span = " to ".join(number(round(share * value, -2), 0) for share in (low, high))
        facts[name] = fact(name, value, span)
    return facts


def usual_rating() -> str:
    """A sentence on the share of MCR at which recent ships run."""
    ships = built_ships()
    share = (ships["ncr_kw"] / ships["mcr_kw"])[ships["year"] >= _DERATED_SINCE].median()
    return (
        f"Ships built since {_DERATED_SINCE} typically run at {100 * share:.0f} % of their MCR, "
        "so compare NCR first. In this scenario, margins.engine_pct sets that share."
    )


def chart_data(among: FleetComparison) -> dict[str, Any] | None:
    """The class's ships for the front's chart. A figure that is not published is modelled."""
    ships = among.of_class
    if ships.empty:
        return None
    published = [name for name in ships.columns if name in DESIGN_COLUMNS]
    published.remove("block_coefficient")
    table = among.modelled.select_dtypes("number").assign(**{n: ships[n] for n in published})
    return {
        "names": _names(ships),
        "years": ships["year"].to_numpy(),
        "published": published,
        "columns": {name: table[name].to_numpy() for name in table.columns},
    }


def _names(ships: pd.DataFrame) -> list[str]:
    rows = ships[["name", "year", "special"]].to_numpy()
    return [f"{name} ({year:.0f}{special and ', '}{special})" for name, year, special in rows]
