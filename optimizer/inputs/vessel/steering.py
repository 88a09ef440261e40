"""The `[rudder]` and `[manoeuvring]` tables. Every key is optional."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from optimizer.arrays import Array
from optimizer.inputs.base import Allowed, Section

_Signed = Annotated[float | None, Allowed(-10, 10)]
_Damping = Annotated[float | None, Allowed(-3, -0.001)]
_AddedMass = Annotated[float | None, Allowed(0, 2)]
_Share = Annotated[float | None, Allowed(0, 0.8)]
_Factor = Annotated[float | None, Allowed(0, 3)]
_Aft = Annotated[float | None, Allowed(-1.5, 0)]


class Rudder(Section):
    """One rudder behind one propeller. Its two ratios scale with the hull; its sizes do not."""

    area_pct: Annotated[float, Allowed(0.3, 8)] = Field(
        default=1.69,
        description="Movable area, in per cent of Lpp times draught. The default is KVLCC2's.",
    )
    aspect_ratio: Annotated[float, Allowed(0.5, 5)] = Field(
        default=1.83, description="Span squared over movable area."
    )
    area_m2: Annotated[float | None, Allowed(0.001, 1000)] = Field(
        default=None, description="Movable area of one side. Replaces area_pct."
    )
    span_m: Annotated[float | None, Allowed(0.02, 40)] = Field(
        default=None, description="Height of the blade. Replaces aspect_ratio."
    )
    rate_deg_s: Annotated[float, Allowed(0.5, 60)] = Field(
        default=2.32, description="How fast the steering gear turns it."
    )
    max_angle_deg: Annotated[float, Allowed(20, 45)] = Field(
        default=35.0, description="The angle of the turning circle. Stall is not modelled."
    )


@dataclass(frozen=True)
class RudderArrays:
    area_pct: Array
    aspect_ratio: Array
    area_m2: Array | None
    span_m: Array | None
    rate_deg_s: Array
    max_angle_deg: Array

    def area(self, *, length_pp: Array, draught: Array) -> Array:
        """Movable area of one side, in square metres."""
        return self.area_pct / 100.0 * length_pp * draught if self.area_m2 is None else self.area_m2


class MmgCoefficients(Section):
    """A ship's own deep-water MMG coefficients. Each one given replaces its estimate.

    As in Yasukawa and Yoshimura (2015): origin at midships, sway velocity and not drift angle,
    forces over rho L T U^2 / 2, moments over rho L^2 T U^2 / 2, positions over L.
    """

    r_0: Annotated[float | None, Allowed(0.001, 0.2)] = Field(
        default=None,
        description="R0', straight-ahead resistance. It only sets the flow over the rudder, and "
        "its estimate is at model scale.",
    )
    x_vv: _Signed = Field(default=None, description="X'vv, hull surge force.")
    x_vr: _Signed = Field(default=None, description="X'vr, without the added mass.")
    x_rr: _Signed = Field(default=None, description="X'rr, hull surge force.")
    x_vvvv: _Signed = Field(default=None, description="X'vvvv, hull surge force.")
    y_v: _Damping = Field(default=None, description="Y'v, hull sway force. Negative.")
    y_r: _Signed = Field(default=None, description="Y'r, without the mass or the added mass.")
    y_vvv: _Signed = Field(default=None, description="Y'vvv, hull sway force.")
    y_vvr: _Signed = Field(default=None, description="Y'vvr, hull sway force.")
    y_vrr: _Signed = Field(default=None, description="Y'vrr, hull sway force.")
    y_rrr: _Signed = Field(default=None, description="Y'rrr, hull sway force.")
    n_v: _Damping = Field(default=None, description="N'v, hull yaw moment. Negative.")
    n_r: _Damping = Field(default=None, description="N'r, hull yaw moment. Negative.")
    n_vvv: _Signed = Field(default=None, description="N'vvv, hull yaw moment.")
    n_vvr: _Signed = Field(default=None, description="N'vvr, hull yaw moment.")
    n_vrr: _Signed = Field(default=None, description="N'vrr, hull yaw moment.")
    n_rrr: _Signed = Field(default=None, description="N'rrr, hull yaw moment.")
    m_x: _AddedMass = Field(default=None, description="m'x, added mass in surge.")
    m_y: _AddedMass = Field(default=None, description="m'y, added mass in sway.")
    j_z: _AddedMass = Field(default=None, description="J'z, added moment of inertia in yaw.")
    t_p: _Share = Field(default=None, description="tP, the propeller's thrust deduction.")
    w_p0: _Share = Field(default=None, description="wP0, wake fraction on a straight course.")
    x_p: _Aft = Field(default=None, description="x'P, effective position of the propeller.")
    k_0: Annotated[float | None, Allowed(0.05, 1)] = Field(
        default=None, description="k0 in KT = k0 + k1 J + k2 J^2."
    )
    k_1: Annotated[float | None, Allowed(-2, 0.5)] = Field(default=None, description="k1 in KT.")
    k_2: Annotated[float | None, Allowed(-2, 0)] = Field(default=None, description="k2 in KT.")
    c_1: Annotated[float | None, Allowed(0, 10)] = Field(
        default=None, description="C1, how quickly the wake changes with drift at the propeller."
    )
    c_2_plus: _Factor = Field(
        default=None, description="C2, how far the wake changes, in a turn to starboard."
    )
    c_2_minus: _Factor = Field(default=None, description="C2 in a turn to port.")
    t_r: _Share = Field(default=None, description="tR, steering resistance deduction.")
    a_h: _Factor = Field(default=None, description="aH, the hull's share of the rudder force.")
    x_h: _Aft = Field(default=None, description="x'H, where that share acts.")
    x_r: Annotated[float | None, Allowed(-0.6, -0.3)] = Field(
        default=None, description="x'R, position of the rudder."
    )
    l_r: _Aft = Field(default=None, description="l'R, effective position of the rudder.")
    gamma_r_plus: _Factor = Field(
        default=None, description="gammaR, flow straightening, in a turn to starboard."
    )
    gamma_r_minus: _Factor = Field(default=None, description="gammaR in a turn to port.")
    epsilon: Annotated[float | None, Allowed(0.3, 3)] = Field(
        default=None, description="Inflow at the rudder over inflow at the propeller."
    )
    kappa: Annotated[float | None, Allowed(0, 1.5)] = Field(
        default=None, description="The share of the slipstream's speed-up at the rudder."
    )
    f_alpha: Annotated[float | None, Allowed(0.5, 7)] = Field(
        default=None, description="The rudder's lift slope per radian."
    )


class Stop(Section):
    """What the three simulated stops of `shipopt manoeuvre` assume. The IMO verdict uses none."""

    side_force_pct: Annotated[float | None, Allowed(-60, 60)] = Field(
        default=None,
        description="The reversed propeller's force to port on the stern, in per cent of astern "
        "thrust; negative for a left-handed screw. If left out: 4 for one screw, and 0 for two.",
    )
    cross_flow_drag: Annotated[float, Allowed(0.3, 3)] = Field(
        default=0.9665, description="The hull's drag coefficient in a flow from the side."
    )
    race_factor: Annotated[float, Allowed(0, 1)] = Field(
        default=0.144,
        description="The share of the astern slipstream's speed that the flow at the rudder loses.",
    )
    rudder_loss: Annotated[float, Allowed(0, 0.5)] = Field(
        default=0.176,
        description="What the rudder's dynamic pressure loses besides at full astern, as a share "
        "of that of the ship's speed.",
    )
    helm_gain: Annotated[float, Allowed(0.1, 20)] = Field(
        default=3.0,
        description="In the controlled stop, the rudder angle over the error of course. Assumed.",
    )
    helm_lead_l: Annotated[float, Allowed(0, 10)] = Field(
        default=1.5,
        description="How far the helmsman looks ahead, in lengths run on the approach. Assumed.",
    )
    fishtail_hold_s: Annotated[float, Allowed(0, 600)] = Field(
        default=0.0, description="In fishtailing, how long the rudder stays hard over on each side."
    )
    fishtail_side: Literal["starboard", "port"] = Field(
        default="starboard", description="The side to which it goes first."
    )


@dataclass(frozen=True)
class StopArrays:
    side_force_pct: Array | None
    cross_flow_drag: Array
    race_factor: Array
    rudder_loss: Array
    helm_gain: Array
    helm_lead_l: Array
    fishtail_hold_s: Array
    fishtail_side: str


class Manoeuvring(Section):
    """How steering and stopping are worked out."""

    derivatives: Literal["marad", "clarke", "mmg"] | None = Field(
        default=None,
        description="The bare-hull derivatives behind the stability index: a fit to the MARAD "
        "hulls, Clarke's regression, or those of the simulation. If left out: mmg when y_v, y_r, "
        "n_v or n_r is given, and marad otherwise.",
    )
    shallow_added_mass: Literal["li-wu-ankudinov", "lee-kim-cho"] = Field(
        default="li-wu-ankudinov",
        description="How the added masses in surge and sway grow in shallow water.",
    )
    gyradius_pct: Annotated[float, Allowed(15, 40)] = Field(
        default=25.0, description="Radius of gyration in yaw, in per cent of Lpp."
    )
    resistance_astern_ratio: Annotated[float, Allowed(0.1, 5)] = Field(
        default=0.8,
        description="Resistance at the service speed over full astern thrust. IMO gives 0.6 to "
        "1.0 for a diesel and 1.0 to 1.5 for a steam turbine.",
    )
    astern_thrust_kn: Annotated[float | None, Allowed(0.001, 50_000)] = Field(
        default=None,
        description="Net astern thrust with the ship stopped. Replaces resistance_astern_ratio.",
    )
    reversal_time_s: Annotated[float, Allowed(0, 900)] = Field(
        default=60.0, description="From the order to full astern thrust."
    )
    stopping_limit_l: Annotated[float, Allowed(15, 20)] = Field(
        default=15.0,
        description="The longest track reach that passes, in ship lengths. An Administration may "
        "allow a large ship up to 20.",
    )
    stop: Stop = Field(default_factory=Stop, description="The simulated stops.")
    coefficients: MmgCoefficients = Field(
        default_factory=MmgCoefficients, description="The ship's own MMG coefficients."
    )


@dataclass(frozen=True)
class ManoeuvringArrays:
    derivatives: str | None
    shallow_added_mass: str
    gyradius_pct: Array
    resistance_astern_ratio: Array
    astern_thrust_kn: Array | None
    reversal_time_s: Array
    stopping_limit_l: Array
    stop: StopArrays
    coefficients: Mapping[str, Array]
    """The MMG coefficients that are given, by key."""
