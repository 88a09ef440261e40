"""`shipopt manoeuvre`: IMO's manoeuvring trials of one ship."""

from typing import TYPE_CHECKING, Annotated

from optimizer.cli.options import Csv, Out, Overrides, ShipFile, Xlsx, option
from optimizer.cli.output import Delivery, show_facts, show_table, show_text

if TYPE_CHECKING:
    from optimizer.studies.manoeuvre.study import Manoeuvres

EXAMPLE = """shipopt manoeuvre ust_atlantic --set rudder.area_pct=2
shipopt manoeuvre kvlcc2 --depth-ratio 1.5 --speed 7"""


def command(
    ship: ShipFile,
    depth_ratio: Annotated[
        float | None,
        option("H/T", "Depth of water over draught, 1.2 or more. By default, deep water."),
    ] = None,
    speed: Annotated[
        float | None,
        option(
            "KNOTS",
            "The approach speed. By default, the service speed, or IMO's test speed if that "
            "is higher.",
        ),
    ] = None,
    out: Out = None,
    csv: Csv = False,
    xlsx: Xlsx = False,
    overrides: Overrides = None,
) -> None:
    """Turning circles, zig-zags, spiral and stops, against IMO's limits."""
    from optimizer.files.toml.loading import load_document
    from optimizer.inputs.ship import Ship
    from optimizer.report.manoeuvre.page import page
    from optimizer.studies.manoeuvre.study import manoeuvre

    loaded = load_document(ship, Ship, overrides)
    result = manoeuvre(loaded, depth_ratio=depth_ratio, speed_knots=speed)
    tables = {
        "manoeuvres.csv": result.table,
        "tracks.csv": result.tracks,
        "spiral.csv": result.spiral,
        "stops.csv": result.stops,
        "stop_tracks.csv": result.stop_tracks,
    }
    deliver = Delivery("manoeuvre", out, csv, xlsx)
    deliver(result, result.ship.files, tables, _show, page)


def _show(result: "Manoeuvres") -> None:
    from optimizer.report.manoeuvre import page, stops
    from optimizer.studies.manoeuvre.verdicts import EVIDENCE

    title = f"{result.ship.name}, {page.conditions(result)}"
    show_table(page.criteria(result), title=title, labels=page.LABELS, decimals=page.DECIMALS)
    show_facts({f.label: f"{f.value} {f.unit}".strip() for f in page.stability_facts(result)})
    show_text(f"{result.imo.summary} {EVIDENCE}")
    show_table(result.stops, title=stops.TITLE, **stops.FORMAT)
    show_text(stops.sentence(result))
