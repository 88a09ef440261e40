"""`manoeuvre`: every trial of one ship, in deep or shallow water."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pandas as pd

from optimizer.design.verdicts.steering import Handling
from optimizer.errors import InputError
from optimizer.files.bundled import Source
from optimizer.files.toml.loading import resolve
from optimizer.inputs.ship import SPEEDS, Ship
from optimizer.manoeuvring import shallow
from optimizer.studies.manoeuvre.histories import Histories, histories, recorded_states
from optimizer.studies.manoeuvre.stops import Stops, stops
from optimizer.studies.manoeuvre.verdicts import (
    DEEP,
    ROWS,
    ImoVerdicts,
    handling_of,
    verdict_table,
    verdicts_of,
)
from optimizer.units import KNOT

_STALL_ANGLE_DEG = 35.0
_WEAK_ASTERN = (
    " Astern thrust still follows from the resistance at the service speed, which is cautious: "
    "state manoeuvring.astern_thrust_kn if it is known."
)


@dataclass(frozen=True, kw_only=True)
class Manoeuvres:
    """One ship's trials."""

    ship: Ship
    speed_knots: float
    depth_ratio: float | None
    table: pd.DataFrame
    """`manoeuvres.csv`: a row for each figure, to each side."""
    imo: ImoVerdicts
    warnings: tuple[str, ...]
    handling: Handling = field(repr=False)
    histories: Histories = field(repr=False)
    others: Mapping[str, Histories] = field(repr=False)
    """In shallow water only, the histories by each correction alone and in deep water."""

    @property
    def tracks(self) -> pd.DataFrame:
        """`tracks.csv`: the time history of each trial."""
        return self.histories.tracks

    @property
    def spiral(self) -> pd.DataFrame:
        """`spiral.csv`: the steady turns."""
        return self.histories.spiral

    @property
    def stops(self) -> pd.DataFrame:
        """`stops.csv`: the free, the controlled and the fishtailing stop. They are indicative."""
        return self._stops.table

    @property
    def stop_tracks(self) -> pd.DataFrame:
        """`stop_tracks.csv`: the time history of each of them."""
        return self._stops.tracks

    @cached_property
    @np.errstate(all="ignore")
    def _stops(self) -> Stops:
        shallows = {} if self.depth_ratio is None else {"shallow": self.handling}
        return stops(shallows | {DEEP: replace(self.handling, depth_ratio=None)})


def manoeuvre(
    ship: Ship | Source, *, depth_ratio: float | None = None, speed_knots: float | None = None
) -> Manoeuvres:
    """Turning circles, zig-zags, the spiral and the crash stop, held against IMO MSC.137(76).

    `depth_ratio` is the depth of water over the draught, 1.2 or more; the water is deep without
    it. `speed_knots` is the approach speed. By default it is the service speed, or IMO's test
    speed if that is higher: 90 % of the speed at 85 % of MCR.
    """
    ship = resolve(ship, Ship)
    _check(ship, depth_ratio, speed_knots)
    speed = None if speed_knots is None else speed_knots * KNOT
    handling = replace(handling_of(ship, speed), depth_ratio=depth_ratio, record=True)
    others = {} if depth_ratio is None else _comparison_models(handling)
    with np.errstate(all="ignore"):
        for each in (handling, *others.values()):
            _require_simulated(ship, each)
        verdicts = verdicts_of(handling, others)
        return Manoeuvres(
            ship=ship,
            speed_knots=speed_knots or _default_approach_knots(ship, handling),
            depth_ratio=depth_ratio,
            table=verdict_table(ROWS.values(), handling, others),
            imo=verdicts,
            warnings=(*ship.notes, *_condition_warnings(ship, handling), *verdicts.warnings),
            handling=handling,
            histories=histories(handling),
            others={name: histories(other) for name, other in others.items()},
        )


def _check(ship: Ship, depth_ratio: float | None, speed_knots: float | None) -> None:
    if depth_ratio is not None and not np.isfinite(depth_ratio):
        raise InputError("The depth ratio must be a finite number. Leave it out for deep water.")
    if depth_ratio is not None and depth_ratio < shallow.LEAST_DEPTH_RATIO:
        least = shallow.LEAST_DEPTH_RATIO
        raise InputError(
            f"The depth ratio {depth_ratio:.10g} is below {least:g}, the least at which the "
            f"shallow-water corrections hold. It is depth over draught: for {ship.source}, "
            f"{least:g} is a depth of {least * ship.hull.draught:.4g} m."
        )
    if speed_knots is not None and (complaint := SPEEDS.complaint("speed_knots", speed_knots)):
        raise InputError(f"The approach speed {speed_knots:g} {complaint}")
    if speed_knots is None and ship.service.speed_knots is None:
        raise InputError(
            f"{ship.source}: service.speed_knots is missing. Give it, or an approach speed with "
            "--speed."
        )


def _default_approach_knots(ship: Ship, handling: Handling) -> float:
    raised = handling.speed > handling.power.speed
    return handling.speed.item() / KNOT if raised else ship.service.speed_knots or 0.0


def _comparison_models(handling: Handling) -> dict[str, Handling]:
    """The two published corrections, and deep water with the derivatives that they start from."""
    return {
        "ankudinov": replace(handling, kijima_share=shallow.ANKUDINOV),
        "kijima": replace(handling, kijima_share=shallow.KIJIMA),
        DEEP: replace(handling, derivatives="mmg", depth_ratio=None),
    }


def _require_simulated(ship: Ship, handling: Handling) -> None:
    if all(np.isfinite(states).all() for states in recorded_states(handling).values()):
        return
    if np.isnan(handling.mmg.n_r):
        raise InputError(
            f"{ship.source}: Kijima's shallow-water correction has no value for a hull that is "
            f"only {ship.hull.length_pp_m / ship.hull.draught:.3g} draughts long."
        )
    suspect = (
        "Check the signs and sizes in [manoeuvring.coefficients], which are for sway velocity "
        "and not drift angle."
        if handling.own
        else "Its proportions, rudder or propeller are too far from a tanker's for the estimates: "
        "give its own [manoeuvring.coefficients]."
    )
    raise InputError(f"{ship.source}: the simulated ship stops or spins out of bounds. {suspect}")


def _condition_warnings(ship: Ship, handling: Handling) -> list[str]:
    """How these trials differ from IMO's, and what could not be found in them."""
    found = []
    if handling.depth_ratio is not None:
        found += [
            "Overshoots in shallow water come out low, at a third to three quarters of those "
            "measured. IMO's limits are for deep water, so the verdicts here are only a guide.",
            "With a depth ratio, the stability index is from the simulation's own derivatives, "
            "since only they have a shallow-water correction. Compare it with the deep column.",
        ]
    knots, least = handling.speed.item() / KNOT, handling.test_speed.item() / KNOT
    standard = f"IMO's test speed of {least:.2f} knots, which is 90 % of the speed at 85 % of MCR"
    if round(knots, 2) < round(least, 2):
        found.append(
            f"The approach at {knots:.4g} knots is below {standard}, so the verdicts are only a "
            "guide."
        )
    elif handling.approach_speed is None and handling.speed > handling.power.speed:
        found.append(
            f"The engine is large for the service speed of {ship.service.speed_knots:g} knots, so "
            f"the trials start at {standard}."
            + (_WEAK_ASTERN if ship.manoeuvring.astern_thrust_kn is None else "")
        )
    if ship.rudder.max_angle_deg > _STALL_ANGLE_DEG:
        found.append("Stall is not modelled, so a rudder angle above 35° turns the ship too well.")
    if np.isnan(handling.spiral.rudder).any():
        found.append("Some steady turns were not found, so the spiral has gaps and no loop figure.")
    return found
