"""The table of built ships, with what it leaves blank filled in as its notes advise."""

from functools import cache

import numpy as np
import pandas as pd

from optimizer.arrays import Array, array
from optimizer.data import published
from optimizer.ship_types import SHIP_TYPES

SOURCE = (
    "The Royal Institution of Naval Architects' Significant Ships yearbooks of 2003 and 2006 to "
    "2022, seen as extracted text. The figures are builders' claims."
)
GIVEN = (
    *("length_pp_m", "beam_m", "draught_m", "deadweight_t"),
    *("design_draught_m", "depth_m", "speed_knots"),
)
"""The design variables that make a built ship a design."""
_USUAL_SPEED = 14.5
_DENSITY = 1.027
"""Displacement over moulded volume, in t/m³: sea water, with the shell plating."""
_USUAL_SEA_MARGIN_PCT = 15.0


@cache
def built_ships() -> pd.DataFrame:
    """A ship a row, under the names of the design columns. Callers must not change it.

    Where the table is silent, a speed is taken to hold at the design draught with a sea margin
    of 15 %. A ship with no summer deadweight is taken at her design draught. `ordinary` is false
    for a ship whose weights or spaces are unusual.
    """
    table = pd.DataFrame(published("built_ships"))
    ship_type = table["type"].str.replace("_", "-")
    summer = table["scantling_draught_m"].where(table["dwt_scantling_t"].notna())
    draught = summer.fillna(table["design_draught_m"])
    deadweight = table["dwt_scantling_t"].fillna(table["dwt_design_t"])
    usual = ship_type.map({name: kind.design_draught_ratio for name, kind in SHIP_TYPES.items()})
    design = table["design_draught_m"].fillna(draught * usual)
    lightship = table["lightship_t"].fillna(table["displacement_t"] - table["dwt_scantling_t"])
    margin = table["sea_margin_pct"].fillna(_USUAL_SEA_MARGIN_PCT)
    brake = table["speed_power_kw"] / (1.0 + margin / 100.0)
    box = table["lpp_m"] * table["beam_m"] * draught
    kept = ("beam_m", "depth_m", "cargo_volume_m3", "speed_knots", "propeller_diameter_m")
    return table[["name", "year", "special", *kept, "mcr_kw", "ncr_kw", "gross_tonnage"]].assign(
        ballast_volume_m3=table["ballast_m3"],
        ship_type=ship_type,
        size_class=table["size_class"].str.lower(),
        ordinary=(table["special"] == "") & summer.notna(),
        length_pp_m=table["lpp_m"],
        length_overall_m=table["loa_m"],
        draught_m=draught,
        design_draught_m=design.where(table["speed_draught"] != "scantling", draught),
        length_beam=table["lpp_m"] / table["beam_m"],
        beam_draught=table["beam_m"] / draught,
        block_coefficient=(deadweight + lightship) / (_DENSITY * box),
        deadweight_t=deadweight,
        lightship_t=lightship,
        displacement_t=deadweight + lightship,
        brake_power_kw=brake.where(table["speed_knots"].notna()),
        eedi=table["eedi_attained"],
    )


def particulars(ships: pd.DataFrame) -> dict[str, Array]:
    """The design variables of these ships. A speed that is not printed is taken as usual."""
    known = ships.fillna({"speed_knots": _USUAL_SPEED})
    return {key: array(known[key]) for key in GIVEN}


def sisters(ships: pd.DataFrame) -> pd.DataFrame:
    """True for each two ships of one type whose length, beam and depth agree within 1 %."""
    size = np.log(ships[["length_pp_m", "beam_m", "depth_m"]].to_numpy())
    kind = ships["ship_type"].to_numpy()
    alike = (np.abs(size[:, None] - size[None]).max(axis=-1) <= 0.01) & (kind[:, None] == kind)
    return pd.DataFrame(alike, index=ships.index, columns=ships.index)
