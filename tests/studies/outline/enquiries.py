"""Seeded, ordinary enquiries, and how the ships of their fronts fare in their own outlines."""

import numpy as np

import optimizer
from optimizer.inputs.scenario import Scenario
from optimizer.inputs.size_classes import CLASS_NAMES, size_class

FUELS = ("oil", "oil", "lng", "methanol")
OBJECTIVES = (
    {"ncr_kw": "min", "build_cost_usd": "min"},
    {"freight_rate_usd_t": "min", "eedi": "min"},
    {"mcr_kw": "min", "cargo_t": "max"},
)
STRENGTH = ("Bending, of that allowed", "Shear, of that allowed")


def enquiry(number, seed=0):
    """The tables of a scenario. The classes take turns, and the rest is drawn by lot."""
    name = CLASS_NAMES[number % len(CLASS_NAMES)]
    usual, lot = size_class(name).enquiry, np.random.default_rng([seed, number])
    size, (by_deadweight, design_draught, volume, draught_limit) = (
        lot.uniform(0.9, 1.02),
        lot.random(4) < (0.7, 0.5, 0.5, 0.6),
    )
    draught = round(usual["draught_m"] * size ** (1 / 3) * lot.uniform(0.99, 1.03), 1)
    design, limits = {"speed_knots": round(usual["speed_knots"] - lot.uniform(0, 1.5), 1)}, {}
    if by_deadweight:
        design["deadweight_t"] = round(size * usual["deadweight_t"], -2)
        if draught_limit:
            limits["draught_m"] = {"max": draught}
    else:
        design["draught_m"] = draught
        limits["deadweight_t"] = {"min": round(0.85 * size * usual["deadweight_t"], -2)}
    if design_draught:
        design["design_draught_m"] = round(usual["design_draught_m"] * size ** (1 / 3), 1)
    if volume:
        share = size * lot.uniform(0.97, 1.04) * (1.0 if by_deadweight else 0.9)
        limits["cargo_volume_m3"] = {"min": round(share * usual["cargo_volume_m3"], -2)}
    tables = {
        "name": f"{name} {number}",
        "size_class": name,
        "delivery_year": int(lot.integers(2024, 2032)),
        "design": design,
        "limits": limits,
        "objectives": OBJECTIVES[lot.integers(2) if by_deadweight else 2],
        "engine": {"fuel": str(lot.choice(FUELS))},
    }
    if lot.random() < 0.5:
        tables["choose"] = {"freight_rate_usd_t": "min"}
    if tables["engine"]["fuel"] != "oil" and lot.random() < 0.3:
        tables["fuel_tanks"] = {"on_deck_pct": int(lot.choice([50, 100]))}
    if lot.random() < 0.25:
        tables["voyage"] = {"range_nm": round(lot.uniform(12_000, 26_000), -3)}
    return tables


def searched(tables, **search):
    return optimizer.optimize(Scenario(**tables, search=search))


def chosen_and_ends(result):
    return sorted({result.chosen, 0, len(result.front) - 1})


def agreement(result, design):
    """The search's figures of one design against those of her outline."""
    row, outline = result.front.iloc[design], optimizer.outline(result, design=design)
    conditions, criteria, spaces = outline.conditions, outline.criteria, outline.arrangement
    laden = conditions[~conditions["condition"].str.contains("ballast")]
    trim = (laden["draught_aft_m"] - laden["draught_fore_m"]).abs().max() / row["length_pp_m"]
    missed = criteria[(criteria["verdict"] != "pass") & ~criteria["criterion"].isin(STRENGTH)]
    as_estimated = sum(one.volume for one in spaces.cargo_spaces(spaces.estimate.hopper.item()))
    return {
        "missed": "; ".join(missed["condition"] + ": " + missed["criterion"]),
        "gm_m": row["gm_m"] - laden["gm_m"].min(),
        "kg_m": row["kg_m"] - laden.set_index("condition")["kg_m"]["scantling departure"],
        "trim_pct": row["trim_pct"] - 100 * trim,
        "ballast_pct": 100 * (row["ballast_volume_m3"] / spaces.volume("ballast") - 1),
        "cargo_pct": 100 * (row["cargo_volume_m3"] / spaces.volume("cargo", "slop") - 1),
        "cargo_before_hopper_pct": 100 * (row["cargo_volume_m3"] / as_estimated - 1),
    }
