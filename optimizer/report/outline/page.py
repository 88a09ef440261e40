"""The page of `shipopt outline`."""

from collections.abc import Callable
from itertools import cycle, groupby

import numpy as np
import pandas as pd
from plotly.graph_objects import Figure

from optimizer.arrays import Array
from optimizer.report.common.charts import PALETTE, Colour, Properties, chart, line, reference_line
from optimizer.report.common.drawing import PAINTS, to_scale
from optimizer.report.common.frame import render
from optimizer.report.common.text import Fact, fact
from optimizer.report.outline import specification
from optimizer.studies.outline.condition import Condition
from optimizer.studies.outline.study import Outline

_HEADLINE = (
    "deadweight_t",
    "cargo_volume_m3",
    "speed_knots",
    "mcr_kw",
    "gross_tonnage",
    "build_cost_usd",
)
_ALONG = "Forward of the aft perpendicular (m)"


def charts(result: Outline) -> dict[str, Figure]:
    plan, ship = result.plan, result.loaded[0].condition.ship
    x, heels = ship.hull.x_edges, np.arange(61.0)
    rule = [
        line(x, moment / 1e3, "" if side else name, colour=colour, dash="dot", width=1.2)
        for name, colour, moments in (
            ("Allowed", Colour.INK, ship.girder.allowed_moments(x)),
            ("Least design value", Colour.GREY, ship.girder.least_moments(x)),
        )
        for side, moment in enumerate(moments)
    ]
    shear = [reference_line(y=side * ship.girder.allowed_shear / 1e3) for side in (1, -1)]
    return {
        "profile": to_scale(plan.profile),
        "deck": to_scale(plan.deck),
        "section": to_scale(plan.section, width=520),
        "gz": chart(
            _curves(result, heels, lambda one: one.righting().at(heels)), "Heel (°)", "GZ (m)"
        ),
        "moment": chart(
            [*_curves(result, x, lambda one: one.moment / 1e3), *rule],
            _ALONG,
            "Moment, hogging up (MN m)",
        ),
        "shear": chart(
            _curves(result, x, lambda one: one.shear / 1e3), _ALONG, "Shear (MN)", shapes=shear
        ),
    }


def headline(result: Outline) -> list[Fact]:
    figures = {**result.design, "cargo_volume_m3": result.arrangement.volume("cargo", "slop")}
    return [fact(name, figures[name]) for name in _HEADLINE]


def page(result: Outline) -> str:
    criteria = result.criteria
    tightest = criteria.assign(room=(criteria["value"] - criteria["limit"]).abs())
    tightest["room"] *= np.where(criteria["verdict"] == "pass", 1.0, -1.0)
    return render(
        "outline/page.html",
        title=result.ship.name,
        kind="Outline specification",
        styles=["common/drawing.css"],
        result=result,
        specification=specification,
        headline=headline(result),
        charts=charts(result),
        paints={use: paint for use, paint in PAINTS.items() if result.arrangement.of_use(use)},
        tightest=criteria.loc[tightest.groupby("criterion", sort=False)["room"].idxmin()],
        outside=[
            one.condition.name
            for one in result.loaded
            if not one.condition.wind().within_its_tables
        ],
        tanks=_paired(result),
    )


def _paired(result: Outline) -> pd.DataFrame:
    """The tanks, with each pair on one row."""
    tanks = result.tanks[~result.tanks["name"].str.endswith("starboard")]
    return tanks.assign(name=tanks["name"].str.replace(", port", ", each side"))


def _curves(result: Outline, x: Array, values: Callable[[Condition], Array]) -> list[Properties]:
    """Each departure is drawn solid, and the same loading's other conditions in its colour."""
    conditions = (one.condition for one in result.loaded)
    loadings = groupby(conditions, key=lambda one: one.name.rpartition(" ")[0].capitalize())
    traces = []
    for (name, (departure, *others)), colour in zip(loadings, cycle(PALETTE)):
        traces.append(line(x, np.round(values(departure), 3), name, colour=colour))
        traces += [
            line(x, np.round(values(one), 3), colour=colour, dash=dash, width=1.2)
            for one, dash in zip(others, ("dash", "dot"), strict=False)
        ]
    return traces
