"""The data from which the page's scripts draw the front, a design's sheet and the table."""

from typing import Any

import numpy as np
import pandas as pd
import tomli_w

from optimizer.arrays import Array, array
from optimizer.design.catalogue import GROUPS
from optimizer.design.powering.columns import COMPONENTS
from optimizer.design.verdicts.limits import Margin
from optimizer.files.results.writing import toml_text
from optimizer.inputs.scenario import Scenario
from optimizer.report.common.catalogue import describe
from optimizer.report.common.wording import series_label
from optimizer.studies.optimization.details import SPEED_SHARES, FrontDetails

_GROUP_OF = {column.name: title for title, group in GROUPS.items() for column in group}
_SIZE = ("length_pp_m", "beam_m", "draught_m", "depth_m", "block_coefficient")
_RATIOS = ("length_beam", "beam_draught")
_OUTCOME = ("deadweight_t", "cargo_t", "mcr_kw", "freight_rate_usd_t")


def payload(details: FrontDetails, limit_sentences: list[list[str]]) -> dict[str, Any]:
    result = details.result
    return {
        **front_data(result.scenario, result.front, result.chosen_row),
        "others": _cells(result.feasible, digits=6),
        "components": [name for name in COMPONENTS if result.front[name].fillna(0.0).any()],
        "limitSentences": limit_sentences,
        "margins": margins(details),
        "speedShares": SPEED_SHARES,
        "curves": {name: _rounded(values, 5) for name, values in details.curves.items()},
        **_ship_files(details),
    }


def front_data(scenario: Scenario, front: pd.DataFrame, chosen: int) -> dict[str, Any]:
    """The part from which the front's chart and a design's particulars are drawn.

    The scripts go by rows, of which `chosen` is one, and show the numbers in the column `design`.
    """
    asked = (*scenario.objectives, *scenario.ranges(), *scenario.choose)
    shown = [*dict.fromkeys((*scenario.objectives, *_SIZE, *_RATIOS, *_OUTCOME, *asked)), "series"]
    return {
        "columns": {str(name): _column(str(name), dtype) for name, dtype in front.dtypes.items()},
        "front": _cells(front, digits=None),
        "chosen": chosen,
        "axes": initial_axes(scenario),
        "isCurve": len(scenario.objectives) == 2,
        "shown": shown + ["engine"] * scenario.engine.select,
    }


def margins(details: FrontDetails) -> list[dict[str, Any]]:
    asked = details.result.scenario.rules.adverse_weather_power
    built_in = ("freeboard", *["adverse_weather"] * asked)
    return [
        *(_margin(margin, enforced=True) for margin in details.batch.margins),
        *(_margin(rule, enforced=rule.name in built_in) for rule in details.unenforced),
    ]


def initial_axes(scenario: Scenario) -> dict[str, str]:
    """The columns that are across, up and in colour on the front's chart as the page opens."""
    first, *others = scenario.objectives
    across = others[0] if others else "beam_m" if first == "length_pp_m" else "length_pp_m"
    return {"x": across, "y": first, "colour": others[1] if others[1:] else "series"}


def _column(name: str, dtype: Any) -> dict[str, Any]:
    described = describe(name)
    return {
        "label": described.label,
        "unit": described.unit,
        "decimals": described.decimals,
        "numeric": dtype.kind in "fiu",
        "group": _GROUP_OF.get(name, "Search"),
    }


def _cells(table: pd.DataFrame, digits: int | None) -> dict[str, Any]:
    cells: dict[str, Any] = {}
    for name, values in table.items():
        if values.dtype.kind in "fiu":
            cells[str(name)] = _rounded(array(values), digits) if digits else array(values)
        elif values.dtype.kind == "b":
            cells[str(name)] = ["yes" if value else "no" for value in values]
        else:
            words = values.fillna("").astype(str)
            cells[str(name)] = (words.map(series_label) if name == "series" else words).tolist()
    return cells


def _rounded(values: Array, digits: int) -> Array:
    """`values` to so many significant digits, which keeps the page small."""
    with np.errstate(divide="ignore"):
        decimals = np.clip(digits - 1 - np.floor(np.log10(np.abs(values))), -22, 22)
    up, down = 10.0 ** np.maximum(decimals, 0), 10.0 ** np.maximum(-decimals, 0)  # Both are exact.
    return array(np.round(values * up / down) * down / up)


def _margin(margin: Margin, *, enforced: bool) -> dict[str, Any]:
    return {
        "label": margin.label,
        "unit": margin.unit,
        "decimals": describe(margin.column).decimals if margin.column else None,
        "upper": margin.upper,
        "enforced": enforced,
        "value": _rounded(margin.value, 9),
        "bound": _rounded(margin.bound, 9),
        "broken": margin.broken,
        "exempt": margin.exempt,
        "room": np.round(-margin.excess, 6),
    }


def _ship_files(details: FrontDetails) -> dict[str, Any]:
    """Each design's ship file. A series table may be long, so it is kept once for them all."""
    table = details.result.scenario.methods.series_table
    texts = {}
    for design, ship in details.ships.items():
        methods = ship.methods.model_copy(update={"series_table": None})
        texts[design] = toml_text(ship.model_copy(update={"methods": methods}))
    tail = {"methods": {"series_table": table.model_dump(exclude_none=True)}} if table else {}
    return {"ships": texts, "seriesTable": tomli_w.dumps(tail)}
