"""The figures and sentences of the outline specification. Each assumption is marked."""

from collections.abc import Iterator

import pandas as pd

from optimizer.errors import listed
from optimizer.report.common.catalogue import describe
from optimizer.report.common.text import Fact, fact, number
from optimizer.studies.outline.study import Outline

ASSUMED = "assumed"
CONDITION_COLUMNS = (
    *("condition", "displacement_t", "draught_aft_m", "draught_fore_m", "gm_m", "max_gz_m"),
    *("bending_moment_knm", "verdict"),
)
_USES = {
    "cargo": "Cargo",
    "slop": "Slops",
    "ballast": "Ballast",
    "fuel": "Fuel",
    "water": "Fresh water",
}
_PARTICULARS = (
    *("length_overall_m", "length_pp_m", "beam_m", "depth_m", "design_draught_m", "draught_m"),
    *(
        "block_coefficient",
        "lcb_pct",
        "design_deadweight_t",
        "deadweight_t",
        "gross_tonnage",
        "net_tonnage",
    ),
)
_MEASURED = (
    *("gm_m", "kg_margin_m", "trim_pct"),
    *("ballast_volume_m3", "ballast_margin_m", "propeller_immersion_m"),
)
"""The search's estimates of what the outline measures. The page has only the measured figures."""
_WEIGHTS = (
    "steel_t",
    "outfit_t",
    "machinery_t",
    "lightship_t",
    "displacement_t",
    "cargo_t",
    "fuel_t",
)


def summary(result: Outline) -> list[str]:
    d, spaces, verdicts = result.design, result.arrangement, result.conditions["verdict"]
    count = len(spaces.of_use("cargo"))
    kind, slops = spaces.block.label, len(spaces.of_use("slop"))
    rooms = f"{count} {spaces.block.space}s" + f" and {slops} slop tanks" * bool(slops)
    words = {
        "pass": ("passes", "pass"),
        "marginal": ("is marginal", "are marginal"),
        "fail": ("fails", "fail"),
    }
    counts = [
        f"{n} {verbs[n > 1]}"
        for word, verbs in words.items()
        if (n := int((verdicts == word).sum()))
    ]
    return [
        f"A {kind} of {d['deadweight_t']:,.0f} t deadweight, {d['length_pp_m']:.1f} × "
        f"{d['beam_m']:.1f} × {d['depth_m']:.1f} m. Her {rooms} hold "
        f"{spaces.volume('cargo', 'slop'):,.0f} m³, and she has {spaces.volume('ballast'):,.0f} m³ "
        "of ballast.",
        f"Of her {len(verdicts)} loading conditions, {listed(counts)}. This is a concept design, "
        "and no approval calculation.",
    ]


def sections(result: Outline) -> dict[str, list[Fact]]:
    d = result.design
    return {
        "Main particulars": [fact(name, d[name]) for name in _PARTICULARS],
        "Capacities": list(_capacities(result)),
        "Speed and power": list(_speed(result)),
        "Engine and propeller": list(_machinery(result)),
        "Fuel and range": list(_fuel(result)),
        "Weights and price": [
            *(fact(name, d[name]) for name in _WEIGHTS),
            fact("stores_t", d["stores_t"], _mark(result, "weights.stores_t")),
            fact(
                "build_cost_usd",
                d["build_cost_usd"],
                _mark(result, "economics.steel_usd_t", "at assumed prices"),
            ),
        ],
    }


def rule_table(result: Outline) -> pd.DataFrame:
    """Every rule that covers her, but those that the conditions show. One rule has both levels of
    minimum power."""
    rules = (
        rule
        for rule in result.batch.rules
        if not rule.exempt[0] and rule.name != "minimum_power" and rule.column not in _MEASURED
    )
    rows = []
    for rule in rules:
        value, bound = (
            number(at[0], describe(rule.column).decimals) for at in (rule.value, rule.bound)
        )
        limit = f"{'at most' if rule.upper else 'at least'} {bound}"
        rows.append((rule.label, value, limit, rule.unit, "fail" if rule.broken[0] else "pass"))
    return pd.DataFrame(rows, columns=["rule", "value", "limit", "unit", "verdict"])


def _mark(result: Outline, key: str, words: str = ASSUMED) -> str:
    """Nothing for a key that the scenario states or searches."""
    table, name = key.split(".")
    stated = name in getattr(result.scenario, table).model_fields_set or key in result.batch.values
    return "" if stated else words


def _capacities(result: Outline) -> Iterator[Fact]:
    spaces, d = result.arrangement, result.design
    for use, label in _USES.items():
        if count := len(spaces.of_use(use)):
            room = spaces.block.space.split()[-1] if use == "cargo" else "tank"
            note = ASSUMED if use == "water" else f"in {count} {room}{'s' * (count > 1)}"
            yield Fact(label, number(spaces.volume(use), 0), "m³", note)
    density = number(result.loading.cargo_density, 3)
    yield Fact("Cargo density", density, "t/m³", "that just fills her")
    for name in ("double_side_m", "double_bottom_m"):
        if d[name]:
            yield fact(name, d[name], _mark(result, f"arrangement.{name}"))
    placed = "" if spaces.estimate.layout.bulkheads is not None else ASSUMED
    yield fact(
        "engine_room_m", d["engine_room_m"], _mark(result, "arrangement.engine_room_m", placed)
    )
    yield Fact("Cargo block", number(spaces.fore - spaces.aft, 1), "m")
    yield fact("bridge_height_m", d["bridge_height_m"], "above the upper deck")


def _speed(result: Outline) -> Iterator[Fact]:
    d, point = result.design, result.batch.stages.powering
    yield fact("speed_knots", d["speed_knots"], "at the design draught")
    yield from (
        fact(name, d[name])
        for name in ("scantling_speed_knots", "brake_power_kw", "ncr_kw", "mcr_kw")
    )
    by_seaway = result.scenario.seaway.sets_margin
    sea = "by the seaway" if by_seaway else _mark(result, "margins.sea_pct")
    yield fact("margins.sea_pct", point.fitted.sea_margin_pct.item(), sea)
    yield fact(
        "margins.engine_pct",
        point.vessel.margins.engine_pct.item(),
        _mark(result, "margins.engine_pct"),
    )


def _machinery(result: Outline) -> Iterator[Fact]:
    d, propeller = result.design, result.ship.propeller
    if "engine" in d:
        yield Fact(
            "Engine",
            d["engine"],
            note=_mark(result, "engine.table", "from a partly unconfirmed table"),
        )
        yield fact("engine_rpm", d["engine_rpm"])
    yield fact("sfoc_g_kwh", d["sfoc_g_kwh"], _mark(result, "engine.sfoc_g_kwh"))
    yield Fact(
        "Screws × blades",
        f"{propeller.screws} × {propeller.blades}",
        note=_mark(result, "propeller.blades"),
    )
    yield fact(
        "propeller_diameter_m", d["propeller_diameter_m"], _mark(result, "propeller.diameter_m")
    )
    yield from (fact(name, d[name]) for name in ("pitch_ratio", "area_ratio", "propeller_rpm"))


def _fuel(result: Outline) -> Iterator[Fact]:
    d, stages = result.design, result.batch.stages
    voyage, fuel = stages.case.voyage, stages.case.engine.fuel
    reach = voyage.round_trip_nm if voyage.range_nm is None else voyage.range_nm
    at_ncr = stages.ship.loading.plant.at_sea(result.batch.column("ncr_kw")).item()
    yield Fact("Fuel", fuel.upper() if fuel == "lng" else fuel, note=_mark(result, "engine.fuel"))
    yield Fact("Burnt at NCR", number(at_ncr, 1), "t/day", "with the generators")
    yield Fact(
        "Range",
        number(reach.item(), 0),
        "nm",
        _mark(result, "voyage.range_nm", "assumed: a round trip"),
    )
    reserve = number(voyage.fuel_reserve_pct.item())
    yield Fact("Reserve", reserve, "%", _mark(result, "voyage.fuel_reserve_pct"))
    yield from (fact(name, d[name]) for name in ("eedi", "cii"))
    yield Fact(f"CII rating in {result.scenario.rules.cii_year}", d["cii_rating"])
