"""Three stops in time, as the propeller goes from ahead to astern, in the units of `Mmg`.

They are indicative. The MMG forces hold only while ship and propeller go ahead, so this adds:

- The ship's own resistance, and a net thrust that changes evenly to full astern and is then held,
  as in `stopping`.
- A side force on the stern in proportion to the astern thrust, as in Van Berlekom and Goddard,
  "Maneuvering of large tankers", Trans. SNAME 80, 1972.
- Yoshimura's cross-flow drag in place of the cubic hull forces, once the ship mostly drifts.
- Kitagawa's flow at the rudder behind a reversed propeller.

The last two, and their constants, are from one transcription for a model of Esso Osaka.
"""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.manoeuvring.integration import RUDDER, STEP, SURGE, TIME
from optimizer.manoeuvring.mmg import Mmg
from optimizer.manoeuvring.stopping import CrashStop

Helm = Literal["free", "controlled", "fishtailing"]
HELMS: tuple[Helm, ...] = get_args(Helm)

_CROSS_FLOW_YAW = (2.217, 0.8097)
"""The factors on the rate of turn in the cross flow's force and in its moment."""
_STATIONS = np.linspace(-0.475, 0.475, 20)
_DRIFTING = (0.55, 1.2)
"""The cubic forces give way between these ratios of sideways to forward flow. The first is just
beyond a turning circle, and the second is assumed."""
_GEAR_LAG = np.radians(2.0)
"""The steering gear slows down within this angle of its order."""


@dataclass(frozen=True, kw_only=True)
class Stopping:
    """One ship on the approach. `formula` gives her resistance, astern thrust and reversal."""

    ship: Mmg
    formula: CrashStop
    hard_over: float
    """The greatest rudder angle, in radians."""
    side_force: float
    """The force to port on the stern, over the astern thrust."""
    cross_flow_drag: float
    race_factor: float
    """The share of the astern slipstream's speed by which the flow at the rudder is slowed."""
    rudder_loss: float
    """What the rudder's dynamic pressure loses besides, as a share of that of the ship's speed."""
    helm_gain: float
    helm_lead: float
    """The helmsman steers against the heading that he expects this much later."""
    hold: float
    """In fishtailing, the time for which the rudder stays hard over."""
    first_side: float
    """Fishtailing begins to starboard if this is 1, and to port if it is -1."""

    def run(self, helm: Helm, step: float = STEP) -> Array:
        """The states of `integration` until she has no headway, at most `step` apart in time.

        They are NaN if she does not stop, as with coefficients that make her spin out of bounds.
        """
        from scipy.integrate import solve_ivp

        def stopped(_time: float, state: Array) -> float:
            return float(state[SURGE])

        setattr(stopped, "terminal", True)  # noqa: B010
        longest = 3.0 * float(self.formula.time * self.formula.speed / self.formula.length)
        found = solve_ivp(
            lambda time, state: self._rates(helm, time, state),
            (0.0, longest),
            np.eye(TIME)[SURGE],
            events=stopped,
            max_step=step,
            rtol=1e-5,
            atol=1e-7,
            method="RK23",
        )
        states = np.vstack([found.y, found.t])
        if helm == "fishtailing":
            states[RUDDER] = self._fishtail(states[TIME])
        return states if found.status == 1 else np.full((TIME + 1, 1), np.nan)

    def _rates(self, helm: Helm, time: float, state: Array) -> Array:
        ship, (u, v, r, rudder, heading) = self.ship, state[: RUDDER + 2]
        order = -self.helm_gain * (heading + self.helm_lead * r) * (helm == "controlled")
        lag = (min(max(order, -self.hard_over), self.hard_over) - rudder) / _GEAR_LAG
        rudder = self._fishtail(time) if helm == "fishtailing" else rudder

        resistance = (ship.mass + ship.m_x) / (2.0 * self.formula.inertia_lengths)
        astern = resistance / self.formula.resistance_ratio
        reversal = 2.0 * self.formula.reversal_lengths
        done = time / reversal if time < reversal else 1.0
        thrust = float(resistance - (resistance + astern) * done)
        walk = self.side_force * min(thrust, 0.0)
        inflow = self._rudder_inflow(u, thrust, astern)
        sideways = -(v + ship.l_r * r)
        gamma = ship.gamma_r_plus if sideways > 0.0 else ship.gamma_r_minus
        drag, side = ship.rudder_forces(inflow, gamma * sideways, rudder)
        x, y, moment = self._hull_forces(u, v, r)
        x += thrust - resistance * u * abs(u) + drag
        moment += ship.rudder_lever * side - 0.5 * walk
        sine, cosine = np.sin(heading), np.cos(heading)
        return np.array(
            [
                *ship.response(u, v, r, x, y + side + walk, moment),
                float(ship.rudder_rate) * min(max(lag, -1.0), 1.0),
                r,
                u * cosine - v * sine,
                u * sine + v * cosine,
                np.hypot(u, v),
            ]
        )

    def _fishtail(self, time: Number) -> Array:
        rate = float(self.ship.rudder_rate)
        quarter = self.hard_over / rate + 0.5 * self.hold
        angle = rate * (np.abs((time - quarter) % (4.0 * quarter) - 2.0 * quarter) - quarter)
        return array(np.clip(self.first_side * angle, -self.hard_over, self.hard_over))

    def _rudder_inflow(self, u: Array, thrust: float, full_astern: Array) -> Array:
        ship = self.ship
        inflow = u * (1.0 - ship.w_p0)
        if thrust >= 0.0:
            return ship.rudder_inflow(inflow, thrust / ship.thrust_scale)
        outside = ship.epsilon * inflow
        race = outside - self.race_factor * np.sqrt(-4.0 * thrust / (np.pi * ship.propeller_area))
        squared = ship.eta * race * abs(race) + (1.0 - ship.eta) * outside**2
        squared += self.rudder_loss * u * u * thrust / full_astern
        return array(np.sign(squared) * np.sqrt(abs(squared)))

    def _hull_forces(self, u: Array, v: Array, r: Array) -> Array:
        """Surge force, sway force and yaw moment, without the resistance on a straight course."""
        ship, squared = self.ship, u * u + v * v
        drifting = np.interp(np.hypot(v, 0.5 * r) / max(u, 1e-9), _DRIFTING, (0.0, 1.0))
        forces = np.zeros(3)
        if drifting < 1.0:
            x, y, moment = ship.hull_forces(v / np.sqrt(squared), r / np.sqrt(squared))
            forces += (1.0 - drifting) * squared * array([x + ship.r_0, y, moment])
        if drifting > 0.0:
            pushing, turning = (v + factor * r * _STATIONS for factor in _CROSS_FLOW_YAW)
            y = self.cross_flow_drag * np.mean(pushing * abs(pushing))
            moment = self.cross_flow_drag * np.mean(turning * abs(turning) * _STATIONS)
            linear = u * (ship.y_v * v + ship.y_r * r), u * (ship.n_v * v + ship.n_r * r)
            forces += drifting * array([ship.x_vr * v * r, linear[0] - y, linear[1] - moment])
        return forces
