"""The columns of the table of `shipopt power`."""

from optimizer.design.catalogue import DESIGN_COLUMNS
from optimizer.design.catalogue.verdicts import WARNINGS
from optimizer.design.powering.columns import ATTAINABLE_SPEED, COLUMNS, ON_ENGINE, SPEED_SET_BY
from optimizer.design.verdicts import shallows
from optimizer.quantities import Quantity

# fmt: off
_SHARED_WITH_SHIPS = (
    "speed_knots", "froude", "wetted_surface_m2", "form_factor", "friction_kn", "viscous_kn",
    "appendage_kn", "wave_kn", "correlation_kn", "resistance_kn", "effective_power_kw",
)
_SUBMERGED = (
    Quantity("sail_kn", "Sail resistance", 1, "Of a submarine's sail."),
    Quantity("wave_interference", "Wave interference", 3,
             "A SWATH's wave resistance over that of its two sides far apart."),
)
_ENGINES = (
    DESIGN_COLUMNS["engine"].here("The cylinders and the model. The best comes first."),
    Quantity("maker", "Maker", None, "As in the table of engines."),
    DESIGN_COLUMNS["engine_bore_mm"].here("Of each cylinder."),
    DESIGN_COLUMNS["nmcr_kw"].here("The power at the corner L1 of its layout field."),
    Quantity("mep_pct", "MEP", 1, "The mean effective pressure at the rating, over that at L1."),
    DESIGN_COLUMNS["engine_sfoc_g_kwh"].here("At 75 % of the rating, with no tolerance."),
    Quantity("engine_mass_t", "Dry mass", 0, "Derating does not lighten an engine."),
    Quantity("outside_field_pct", "Outside its field by", 1,
             "0 for an engine that fits. If none does, the nearest is listed alone."),
)
_WEATHER = (
    Quantity("beaufort", "Beaufort force", 0, "Wind and waves come from ahead."),
    Quantity("wind_m_s", "Wind", 0, "At a height of 10 m."),
    Quantity("wave_height_m", "Wave height", 1, "Significant, in the open sea."),
    Quantity("speed_kept_knots", "Speed kept", 2,
             "By SNNM, on the MCR less the engine margin and inside the load diagram; empty if it "
             "is below 2 knots."),
    Quantity("speed_kept_stawave_knots", "By STAWAVE-2", 2, "The same by the second method."),
    Quantity("speed_lost_knots", "Speed lost", 2, "Against calm water on the same engine."),
    Quantity("wave_force_kn", "Force of the waves", 0, "The mean added resistance at that speed."),
    Quantity("wind_force_kn", "Force of the wind", 0, "Beyond that of still air."),
    Quantity("power_given_kw", "Power given", 0, "It falls once the torque limit is reached."),
    Quantity("rpm_kept", "Engine speed", 1, "At that power.", own_unit="rpm"),
)
_BY_METHOD = (
    Quantity("method", "Method", None, "As in methods.resistance. The ship's own comes first."),
    *(DESIGN_COLUMNS[name] for name in ("speed_knots", "resistance_kn", "effective_power_kw")),
    Quantity("in_range", "In range", None, "Whether the method holds for this hull and speed."),
    WARNINGS,
)
# fmt: on

TABLES: dict[str, tuple[Quantity, ...]] = {
    "power.csv": (
        *COLUMNS,
        *ON_ENGINE,
        ATTAINABLE_SPEED,
        SPEED_SET_BY,
        *shallows.COLUMNS,
        WARNINGS,
    ),
    "power.csv of a submarine or SWATH": (
        *(column for column in COLUMNS if column.name in _SHARED_WITH_SHIPS),
        *_SUBMERGED,
        WARNINGS,
    ),
    "methods.csv": _BY_METHOD,
    "weather.csv": _WEATHER,
    "engines.csv": _ENGINES,
}
