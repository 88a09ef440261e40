"""Constants in SI, and the unit that a key's or column's last words stand for."""

from functools import lru_cache

GRAVITY = 9.81
NAUTICAL_MILE = 1852.0
FOOT = 0.3048
TONNE = 1000.0
KILO = 1000.0
HOUR = 3600.0
DAY = 86400.0
KNOT = NAUTICAL_MILE / HOUR
METRIC_HORSEPOWER = 735.49875
IMPERIAL_HORSEPOWER = 745.69987
LONG_TON = 1016.0469088

# A suffix stands before any shorter one that it ends with.
_SUFFIXES = {
    "_usd_day": "USD/day",
    "_usd_year": "USD/year",
    "_usd_t": "USD/t",
    "_usd_m3": "USD/m³",
    "_usd_kw": "USD/kW",
    "_usd": "USD",
    "_eur_t": "EUR/t",
    "_g_mj": "g/MJ",
    "_t_t": "t/t",
    "_t_day": "t/day",
    "_t_year": "t/year",
    "_t_m2": "t/m²",
    "_t_m3": "t/m³",
    "_t_kw": "t/kW",
    "_kg_m3": "kg/m³",
    "_g_kwh": "g/kWh",
    "_m2_s": "m²/s",
    "_m_s": "m/s",
    "_deg_s": "°/s",
    "_knots": "knots",
    "_days": "days",
    "_years": "years",
    "_pct": "%",
    "_deg": "°",
    "_rpm": "rpm",
    "_kw": "kW",
    "_kn": "kN",
    "_nm": "nm",
    "_mm": "mm",
    "_um": "µm",
    "_m2": "m²",
    "_m3": "m³",
    "_m": "m",
    "_t": "t",
    "_n": "N",
    "_s": "s",
    "_c": "°C",
    "_l": "L",
}


@lru_cache(maxsize=1024)
def unit_of(name: str) -> str:
    """The unit that `name` ends with, such as "kW" for `mcr_kw`; empty for a pure number."""
    return next((unit for suffix, unit in _SUFFIXES.items() if name.endswith(suffix)), "")


def without_unit(name: str) -> str:
    """`name` without the words of its unit, such as "mcr" for `mcr_kw`."""
    return next((name.removesuffix(suffix) for suffix in _SUFFIXES if name.endswith(suffix)), name)


def rate_unit(unit: str, per: str) -> str:
    """The unit of a change in `unit` for each one of `per`, such as kW/t."""
    if not per:
        return unit
    per = "knot" if per == "knots" else per
    if "/" in unit + per:
        return f"{unit} per {per}".strip()
    return f"{unit}/{per}" if unit else f"per {per}"
