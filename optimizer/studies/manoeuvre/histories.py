"""What one ship does in its trials, as tables in users' units."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from optimizer.arrays import Array
from optimizer.design.verdicts.steering import Handling
from optimizer.manoeuvring.integration import TIME
from optimizer.manoeuvring.trials import SIDES
from optimizer.units import KNOT


@dataclass(frozen=True)
class Histories:
    """The tables of `tracks.csv` and `spiral.csv`, and the speed along a crash stop."""

    tracks: pd.DataFrame
    spiral: pd.DataFrame
    stop: pd.DataFrame
    """The distance run in ship lengths, `run_l`, and `speed_knots`."""


def recorded_states(handling: Handling) -> dict[str, Array]:
    """The states of each trial, by its name in `tracks.csv`."""
    trials = {name: getattr(handling, name) for name in ("turn", "zigzag10", "zigzag20")}
    return {name: trial.history for name, trial in trials.items()}


def histories(handling: Handling) -> Histories:
    """The tracks, the spiral and the stop of a ship whose trials were recorded."""
    tracks = [
        track(handling, states[:, row], trial=trial, side=side)
        for trial, states in recorded_states(handling).items()
        for row, side in enumerate(SIDES)
    ]
    return Histories(pd.concat(tracks, ignore_index=True), _spiral(handling), _stop(handling))


def track(handling: Handling, states: Array, **labels: str) -> pd.DataFrame:
    """A row for each instant, after a column for each of the `labels`."""
    moved = np.diff(states[TIME], prepend=-1.0) > 0.0
    u, v, r, rudder, heading, ahead, aside, _, time = states[:, moved]
    return pd.DataFrame(
        {
            **labels,
            "time_s": time * handling.length_speed,
            "ahead_m": ahead * handling.hull.length_pp,
            "to_starboard_m": aside * handling.hull.length_pp,
            "heading_deg": np.degrees(heading),
            "rudder_deg": np.degrees(rudder),
            "speed_knots": np.hypot(u, v) * handling.speed / KNOT,
            "drift_deg": 0.0 - np.degrees(np.arctan2(v, u)),
            "turn_rate_deg_s": np.degrees(r) / handling.length_speed,
        }
    )


def _spiral(handling: Handling) -> pd.DataFrame:
    spiral = handling.spiral
    return pd.DataFrame(
        {
            "rudder_deg": np.degrees(spiral.rudder),
            "curvature": spiral.curvature,
            "speed_knots": spiral.speed * handling.speed / KNOT,
            "drift_deg": np.degrees(spiral.drift),
            "turn_rate_deg_s": np.degrees(spiral.curvature * spiral.speed) / handling.length_speed,
        }
    )


def _stop(handling: Handling) -> pd.DataFrame:
    shares = np.linspace(1.0, 0.0, 51)
    return pd.DataFrame(
        {
            "run_l": np.append(0.0, handling.crash_stop.lengths_run(shares)),
            "speed_knots": np.append(1.0, shares) * handling.speed / KNOT,
        }
    )
