"""`shipopt power`: resistance and powering of one ship."""

from typing import TYPE_CHECKING, Annotated

from optimizer.cli.options import Csv, Out, Overrides, ShipFile, Xlsx, number_list, option
from optimizer.cli.output import Delivery, show_facts, show_table, show_text

if TYPE_CHECKING:
    from optimizer.studies.power.study import Power
    from optimizer.studies.power.submerged import SubmergedPower

EXAMPLE = """shipopt power ust_atlantic --speeds 12,13,14,15,16
shipopt power vlcc_278k --speeds 10,12 --depth 25"""

_SHOWN = (
    "speed_knots",
    "resistance_kn",
    "effective_power_kw",
    "brake_power_kw",
    "mcr_kw",
    "propeller_rpm",
    "engine_load_pct",
    "fuel_t_day",
    "shallow_brake_power_kw",
    "under_keel_clearance_m",
)
_IN_WEATHER = ("beaufort", "wave_height_m", "speed_kept_knots", "speed_kept_stawave_knots")


def command(
    ship: ShipFile,
    speeds: Annotated[
        str | None, option("KNOTS,KNOTS,...", "By default, the service speed.")
    ] = None,
    depth: Annotated[
        float | None, option("M", "Water depth. Adds squat, speed loss and added power.")
    ] = None,
    out: Out = None,
    csv: Csv = False,
    xlsx: Xlsx = False,
    overrides: Overrides = None,
) -> None:
    """Resistance, propulsion and engine rating of one ship."""
    from optimizer.files.toml.loading import load_ship
    from optimizer.studies.power.study import Power, power

    result = power(
        load_ship(ship, overrides=overrides),
        speeds_knots=number_list("--speeds", speeds),
        water_depth_m=depth,
    )
    tables = {"power.csv": result.table}
    if isinstance(result, Power):
        tables |= {"weather.csv": result.weather, "methods.csv": result.methods}
        tables |= {"engines.csv": result.engines} if result.ship.engine.select else {}
    deliver = Delivery("power", out, csv, xlsx)
    deliver(result, result.ship.files, tables, _show, _page)


def _page(result: "Power | SubmergedPower") -> str:
    from optimizer.report.power import page as power
    from optimizer.report.power import submerged
    from optimizer.studies.power.study import Power

    return power.page(result) if isinstance(result, Power) else submerged.page(result)


def _show(result: "Power | SubmergedPower") -> None:
    from optimizer.report.power import seaway
    from optimizer.report.power.page import estimates, on_engine
    from optimizer.studies.power.study import Power

    shown = [name for name in _SHOWN if name in result.table]
    draught = result.ship.hull.design_draught_m if isinstance(result, Power) else None
    where = f", at the design draught of {draught:.2f} m" if draught else ""
    show_table(result.table, shown, title=result.ship.name + where)
    if not isinstance(result, Power):
        return
    if sentence := on_engine(result):
        show_text(sentence)
    if result.weather["speed_kept_knots"].notna().any():
        show_table(result.weather, _IN_WEATHER, title="In head seas, on the MCR less its margin")
        show_text(
            " ".join([seaway.sentence(result.in_service), *result.in_service.seaway_warnings])
        )
    if facts := estimates(result):
        values = {fact.label: f"{fact.value} {fact.unit}".rstrip() for fact in facts}
        show_facts(values, title="Estimated, as the file leaves them out")
