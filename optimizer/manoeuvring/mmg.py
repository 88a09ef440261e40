"""The MMG standard method: surge, sway and yaw of a ship with one propeller and one rudder.

The source is Yasukawa and Yoshimura (2015), doi 10.1007/s00773-014-0293-y. The origin is at
midships, with y to starboard; a positive rudder angle turns the ship to starboard. Lengths are over
Lpp, speeds over the approach speed, and time is in lengths run at that speed. The propeller keeps
its revolutions, and the ship must keep moving ahead.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Self

import numpy as np
import numpy.typing as npt

from optimizer.arrays import Array, Number, array


@dataclass(frozen=True, kw_only=True)
class Mmg:
    """A batch of ships as the paper's dimensionless coefficients. The fields broadcast.

    Forces are over rho L T U^2 / 2 and masses over rho L^2 T / 2; moments and inertias have one and
    two more powers of L. The rudder's area and the propeller's, which is D^2, are over L T.
    """

    mass: Number
    gyradius: Number
    x_g: Number
    propeller_area: Number
    rudder_area: Number
    eta: Number
    """The share of the rudder's span that lies in the slipstream."""
    rudder_rate: Number
    """The rudder turns by this many radians for each length run."""

    r_0: Number
    x_vv: Number
    x_vr: Number
    x_rr: Number
    x_vvvv: Number
    y_v: Number
    y_r: Number
    y_vvv: Number
    y_vvr: Number
    y_vrr: Number
    y_rrr: Number
    n_v: Number
    n_r: Number
    n_vvv: Number
    n_vvr: Number
    n_vrr: Number
    n_rrr: Number
    m_x: Number
    m_y: Number
    j_z: Number

    t_p: Number
    w_p0: Number
    x_p: Number
    k_0: Number
    k_1: Number
    k_2: Number
    c_1: Number
    c_2_plus: Number
    c_2_minus: Number

    t_r: Number
    a_h: Number
    x_h: Number
    x_r: Number
    l_r: Number
    gamma_r_plus: Number
    gamma_r_minus: Number
    epsilon: Number
    kappa: Number
    f_alpha: Number

    @cached_property
    def _varying(self) -> dict[str, Array]:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return {name: value for name, value in values.items() if np.ndim(value)}

    @cached_property
    def shape(self) -> tuple[int, ...]:
        return np.broadcast_shapes(*(value.shape for value in self._varying.values()))

    def picked(self, shape: tuple[int, ...], index: npt.NDArray[np.intp]) -> Self:
        """The ships at `index`, once the batch is broadcast to `shape` and flattened."""
        varying = self._varying.items()
        return replace(
            self, **{name: np.broadcast_to(value, shape).flat[index] for name, value in varying}
        )

    @cached_property
    def inertia(self) -> Number:
        """The moment of inertia in yaw, about the centre of gravity."""
        return self.mass * self.gyradius**2

    @cached_property
    def rudder_lever(self) -> Number:
        """Where the side force of the rudder, with the hull's share of it, acts."""
        return (self.x_r + self.a_h * self.x_h) / (1.0 + self.a_h)

    @cached_property
    def thrust_scale(self) -> Number:
        """The net thrust over KT (n D / U)^2."""
        return 2.0 * (1.0 - self.t_p) * self.propeller_area

    @cached_property
    def revolutions(self) -> Array:
        """The propeller's n D / U that holds the approach speed on a straight course."""
        inflow = 1.0 - self.w_p0
        linear = self.k_1 * inflow
        constant = self.k_2 * inflow**2 - self.r_0 / self.thrust_scale
        return array((np.sqrt(linear**2 - 4.0 * self.k_0 * constant) - linear) / (2.0 * self.k_0))

    @cached_property
    def straight_rudder_inflow(self) -> Array:
        """The speed uR of the flow into the rudder, on the straight approach."""
        return self.rudder_inflow(1.0 - self.w_p0, self.r_0 / self.thrust_scale)

    def rudder_inflow(self, inflow: Number, thrust: Number) -> Array:
        """The speed uR at the rudder, for the propeller's `inflow` and its KT (n D / U)^2."""
        squared = inflow * inflow
        race = inflow + self.kappa * (np.sqrt(squared + 8.0 / np.pi * thrust) - inflow)
        return array(self.epsilon * np.sqrt(squared + self.eta * (race * race - squared)))

    @cached_property
    def _masses(self) -> tuple[Number, Number, Number, Number, Number]:
        """The masses in surge, sway and yaw, and the coupling and determinant of the last two."""
        sway, coupling = self.mass + self.m_y, self.x_g * self.mass
        yaw = self.inertia + self.x_g * coupling + self.j_z
        return self.mass + self.m_x, sway, yaw, coupling, sway * yaw - coupling**2

    def accelerations(
        self, u: Array, v: Array, r: Array, rudder: Array
    ) -> tuple[Array, Array, Array]:
        """The accelerations du/dt, dv/dt and dr/dt, at a rudder angle in radians."""
        squared = u * u + v * v
        speed = np.sqrt(squared)
        sway, yaw, drift = v / speed, r / speed, -np.arctan2(v, u)
        x_hull, y_hull, n_hull = self.hull_forces(sway, yaw)

        at_propeller = drift - self.x_p * yaw
        c_2 = np.where(at_propeller > 0.0, self.c_2_plus, self.c_2_minus)
        recovery = 1.0 + np.expm1(-self.c_1 * np.abs(at_propeller)) * (1.0 - c_2)
        inflow = u * (1.0 - self.w_p0) * recovery
        n = self.revolutions
        thrust = self.k_0 * n * n + inflow * (self.k_1 * n + self.k_2 * inflow)

        at_rudder = drift - self.l_r * yaw
        gamma = np.where(at_rudder > 0.0, self.gamma_r_plus, self.gamma_r_minus)
        u_r, v_r = self.rudder_inflow(inflow, thrust), speed * gamma * at_rudder
        drag, side = self.rudder_forces(u_r, v_r, rudder)
        x = squared * x_hull + self.thrust_scale * thrust + drag
        moment = squared * n_hull + self.rudder_lever * side
        return self.response(u, v, r, x, squared * y_hull + side, moment)

    def rudder_forces(self, u_r: Array, v_r: Array, rudder: Array) -> tuple[Array, Array]:
        """The forces in surge and sway for this flow at the rudder, with the hull's share."""
        sine, cosine = np.sin(rudder), np.cos(rudder)
        attack = np.sqrt(u_r * u_r + v_r * v_r) * (u_r * sine - v_r * cosine)
        normal = self.rudder_area * self.f_alpha * attack
        return -(1.0 - self.t_r) * normal * sine, -(1.0 + self.a_h) * normal * cosine

    def response(
        self, u: Array, v: Array, r: Array, x: Array, y: Array, moment: Array
    ) -> tuple[Array, Array, Array]:
        """The accelerations that these forces give to the ship in this motion."""
        in_surge, in_sway, in_yaw, coupling, determinant = self._masses
        turning = u * r
        y, moment = y - in_surge * turning, moment - coupling * turning
        return (
            (x + (in_sway * v + coupling * r) * r) / in_surge,
            (in_yaw * y - coupling * moment) / determinant,
            (in_sway * moment - coupling * y) / determinant,
        )

    def hull_forces(self, v: Array, r: Array) -> tuple[Array, Array, Array]:
        """X'H, Y'H and N'H, for v' and r' on the present speed."""
        vv, rr = v * v, r * r
        return (
            vv * (self.x_vv + self.x_vvvv * vv) + self.x_vr * v * r + self.x_rr * rr - self.r_0,
            v * (self.y_v + self.y_vvv * vv + self.y_vrr * rr)
            + r * (self.y_r + self.y_vvr * vv + self.y_rrr * rr),
            v * (self.n_v + self.n_vvv * vv + self.n_vrr * rr)
            + r * (self.n_r + self.n_vvr * vv + self.n_rrr * rr),
        )
