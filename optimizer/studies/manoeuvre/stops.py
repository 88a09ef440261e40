"""The three simulated stops of one ship, as tables in users' units."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from optimizer.design.verdicts.steering import Handling
from optimizer.manoeuvring.stops import HELMS, Stopping
from optimizer.studies.manoeuvre.histories import track

TANKER_SIDE_FORCE_PCT = 4.0
"""Van Berlekom and Goddard's figure for a tanker of 190,000 t with one right-handed screw."""


@dataclass(frozen=True)
class Stops:
    """The tables of `stops.csv` and `stop_tracks.csv`."""

    table: pd.DataFrame
    tracks: pd.DataFrame


def stopping_of(handling: Handling) -> Stopping:
    """In shallow water the cross-flow drag is assumed to grow as Y'vvv does."""
    given, ship, deep = handling.settings.stop, handling.mmg, handling.deep_mmg
    usual = TANKER_SIDE_FORCE_PCT * (handling.power.vessel.propeller.screws == 1)
    growth = ship.y_vvv / deep.y_vvv if deep.y_vvv else 1.0
    return Stopping(
        ship=ship,
        formula=handling.crash_stop,
        hard_over=float(np.radians(handling.rudder.max_angle_deg)),
        side_force=float(usual if given.side_force_pct is None else given.side_force_pct) / 100.0,
        cross_flow_drag=float(given.cross_flow_drag * growth),
        race_factor=float(given.race_factor),
        rudder_loss=float(given.rudder_loss),
        helm_gain=float(given.helm_gain),
        helm_lead=float(given.helm_lead_l),
        hold=float(given.fishtail_hold_s / handling.length_speed),
        first_side=1.0 if given.fishtail_side == "starboard" else -1.0,
    )


def stops(waters: dict[str, Handling]) -> Stops:
    """Each stop in each of the named `waters`."""
    rows, tracks = [], []
    for water, handling in waters.items():
        stopping = stopping_of(handling)
        for helm in HELMS:
            states = stopping.run(helm)
            *_, heading, ahead, aside, distance, time = states[:, -1]
            figures = {
                "head_reach_l": ahead,
                "lateral_deviation_l": aside,
                "track_reach_l": distance,
                "time_s": time * float(handling.length_speed),
                "heading_deg": np.degrees(heading),
            }
            rows.append({"stop": helm, "water": water, **figures})
            tracks.append(track(handling, states, stop=helm, water=water))
    return Stops(pd.DataFrame(rows), pd.concat(tracks, ignore_index=True))
