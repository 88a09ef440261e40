"""The three simulated stops, in charts and in words."""

from typing import Any

from plotly.graph_objects import Figure

from optimizer.manoeuvring.stops import HELMS
from optimizer.report.common.charts import Colour, chart, line, markers
from optimizer.report.common.text import axis_title
from optimizer.studies.manoeuvre.study import Manoeuvres

TITLE = "Three simulated stops, indicative"
FORMAT: dict[str, Any] = {
    "labels": {"track_reach_l": "Track reach"},
    "decimals": {"track_reach_l": 2},
}
_COLOURS: dict[str, Colour] = dict(
    zip(HELMS, (Colour.BLUE, Colour.GREEN, Colour.ORANGE), strict=True)
)
_A_LITTLE = 1.5
"""A deviation of up to this many times the free stop's is taken as "a little more"."""


def charts(result: Manoeuvres) -> dict[str, Figure]:
    length = result.ship.hull.length_pp_m
    tracks = result.stop_tracks.assign(
        ahead=lambda rows: rows["ahead_m"] / length,
        aside=lambda rows: rows["to_starboard_m"] / length,
    )

    def figure(x: str, y: str, *titles: str, **layout: Any) -> Figure:
        traces = []
        for (water, helm), rows in tracks.groupby(["water", "stop"], sort=False):
            beside = water != tracks["water"].iloc[0]
            name, colour = str(helm).capitalize() + ", deep" * beside, _COLOURS[str(helm)]
            traces.append(
                line(rows[x], rows[y], name, colour=colour, dash="dot" if beside else "solid")
            )
            traces.append(markers(rows[x].iloc[-1], rows[y].iloc[-1], colour=colour, size=6))
        return chart(traces, *titles, **layout)

    over_time = ("speed_knots", "heading_deg", "rudder_deg")
    from_above = {"height": 440, "to_scale": True, "yaxis": {"autorange": "reversed"}}
    return {
        "stop_tracks": figure("ahead", "aside", "Ahead (L)", "To starboard (L)", **from_above),
        **{
            f"stop_{name.partition('_')[0]}": figure(
                "time_s", name, axis_title("time_s"), axis_title(name), height=240, showlegend=False
            )
            for name in over_time
        },
    }


def sentence(result: Manoeuvres) -> str:
    """Which stop is the shortest here, held against what the MARAD series found."""
    table = result.stops.head(len(HELMS)).set_index("stop")
    reach, aside = table["head_reach_l"], table["lateral_deviation_l"].abs()
    if reach.isna().any():
        return "The simulated ship does not come to a stop, so its coefficients need checking."
    shortest, further = str(reach.idxmin()), aside["fishtailing"] > aside["free"]
    a_little = further and aside["fishtailing"] <= _A_LITTLE * aside["free"]
    agreement = {
        (True, True): "agrees with both",
        (True, False): "agrees only with the first",
        (False, True): "agrees only with the second",
        (False, False): "agrees with neither",
    }[shortest == "fishtailing", bool(a_little)]
    return (
        f"The {shortest} stop has the shortest head reach, {reach.min():.1f} lengths. Fishtailing "
        f"ends {aside['fishtailing']:.1f} lengths off the course, and the free stop "
        f"{aside['free']:.1f}. The MARAD series found that fishtailing stopped shortest, and that "
        f"it strayed a little further than the free stop. This ship {agreement}."
    )
