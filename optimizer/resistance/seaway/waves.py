"""Mean added resistance in regular waves, in N for each m² of squared amplitude.

Both methods are those of ITTC 7.5-04-01-01.1 (2024), annex G. A heading is in radians, from 0 in
head seas to π. The result has a last axis for the wave frequencies, which are in rad/s.
"""

from dataclasses import dataclass

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.units import GRAVITY
from optimizer.validity import Range, Reading

STAWAVE_SECTOR = np.radians(45.0)
"""STAWAVE-2 holds for waves within this angle of the bow."""

_OUTSIDE = "The added resistance in waves is less certain, as SNNM is extrapolated."
RANGES = (
    Range("snnm", "length_pp_m", 75.0, 400.0, _OUTSIDE),
    Range("snnm", "length_beam", 5.0, 8.0, _OUTSIDE),
    Range("snnm", "beam_draught", 2.0, 8.0, _OUTSIDE),
    Range("snnm", "block_coefficient", 0.52, 0.88, _OUTSIDE),
    Range("snnm", "froude", 0.09, 0.30, _OUTSIDE),
)
_MOST_TRIM = 0.03
"""SNNM's peak turns over at a trim of 0.032 rad, so more than this is not counted."""


@dataclass(frozen=True, kw_only=True)
class ShipInWaves:
    """A batch of hulls at a speed, in SI. Each field has a last axis of length one."""

    length: Array
    beam: Array
    draught: Array
    """At the deeper end."""
    trim: Array
    """The difference between the draughts at the ends."""
    block: Array
    entrance: Array
    """From the waterline's fore end to 99 % of the beam, and `run` likewise from its aft end."""
    run: Array
    gyradius: Array
    """In pitch, over the length."""
    speed: Array
    density: Array

    @property
    def froude(self) -> Array:
        return array(self.speed / np.sqrt(GRAVITY * self.length))

    def readings(self) -> tuple[Reading, ...]:
        ratios = self.length / self.beam, self.beam / self.draught
        values = (self.length, *ratios, self.block, self.froude)
        return tuple(Reading(span, at[..., 0]) for span, at in zip(RANGES, values, strict=True))


@dataclass(frozen=True)
class UsualEnds:
    """The entrance and the run over Lpp, each as a − b CB, by Kim, Esmailian and Steen (2022)."""

    entrance: tuple[float, float]
    run: tuple[float, float]

    def at(self, block: Array) -> tuple[Array, Array]:
        return self.entrance[0] - self.entrance[1] * block, self.run[0] - self.run[1] * block


def snnm(ship: ShipInWaves, frequency: Array, heading: float, sector: float = 0.0) -> Array:
    """Liu and Papanikolaou's method, for any heading.

    It jumps where the heading passes the angle of entrance, and where CB passes 0.75. If the
    heading stands for a `sector` of that width, both jumps are spread out, so a search can follow.
    """
    if heading <= np.pi / 2:
        motion = _snnm_motion(ship, frequency, heading)
    else:
        astern = 2.0 * heading / np.pi - 1.0
        motion = (1.0 - astern) * _snnm_motion(ship, frequency, np.pi / 2)
        motion = motion + astern * _snnm_motion(ship, frequency, np.pi)
    return motion + _snnm_reflection(ship, frequency, heading, sector)


def _snnm_motion(ship: ShipInWaves, w: Array, a: float) -> Array:
    length, beam, block, fn = ship.length, ship.beam, ship.block, ship.froude
    trim, c = np.minimum(np.arctan(ship.trim / length), _MOST_TRIM), 0.87 / block
    x = 2.142 * np.cbrt(ship.gyradius) * np.sqrt(length / (2.0 * np.pi * GRAVITY))
    x = x * (block / 0.65) ** 0.17 * (1.0 - 0.111 / block * np.log(beam / (2.75 * ship.draught)))
    x = x * ((1.157 * fn - 1.377 * fn**2) * abs(np.cos(a)) + 0.618 * (13 + np.cos(2 * a)) / 14) * w
    long_waves = 566.0 * (length * block / beam) ** -2.66
    d = np.where(x < 1.0, long_waves, -566.0 * (length / beam) ** -2.66 * (4.0 - 125.0 * trim))
    if a <= np.pi / 2:
        a1, a2 = c ** ((1.0 + fn) * np.cos(a)) * (1.0 + 2.0 * np.cos(a)) / 3.0, _speed_factor(fn)
    else:
        group = GRAVITY / (2.0 * w)
        fr = (ship.speed - group) / np.sqrt(GRAVITY * length)
        a1 = np.where(fr >= 0.12, c ** (1.0 + fr), c)
        a2 = np.where(fr <= 0.0, 0.0072 * (2.0 * ship.speed / group - 1.0), _speed_factor(fr))
    size = 3859.2 * ship.density * GRAVITY * beam**2 / length * block**1.34 * ship.gyradius**2
    return array(size * (1.0 + 28.7 * trim) / np.log(beam / ship.draught) * a1 * a2 * _bell(x, d))


def _speed_factor(froude: Array) -> Array:
    fast = np.abs(froude) ** 1.5 * np.exp(-3.5 * froude)
    return np.where(froude < 0.12, 0.0072 + 0.1676 * froude, fast)


def _snnm_reflection(ship: ShipInWaves, w: Array, a: float, sector: float) -> Array:
    e1, e2 = (np.arctan(0.495 * ship.beam / end) for end in (ship.entrance, ship.run))
    decay = 4.0 * np.pi * np.maximum(w**2 / (2.0 * np.pi * GRAVITY) - 0.4 / ship.length, 0.0)

    def side(e: Array, s: float, lit: Number) -> Array:
        moving = 2.0 * ship.speed / GRAVITY * (np.cos(s) - np.cos(e) * np.cos(e + s))
        return array(lit * np.sin(e + s) ** 2 + lit * moving * w)

    ahead = np.clip(0.5 + (e1 - a) / sector, 0.0, 1.0) if sector else array(a <= e1)
    full = (
        np.clip(0.5 + (ship.block - 0.75) / 0.02, 0.0, 1.0) if sector else array(ship.block > 0.75)
    )
    h = 1.0 + ahead * (
        (0.87 / ship.block) ** ((1.0 + 4.0 * np.sqrt(ship.froude)) * np.cos(a)) - 1.0
    )
    root = np.sqrt(abs(np.cos(a)))
    aft = ship.draught * (full * (2.0 + root) / 3.0 + (1.0 - full) * (4.0 + root) / 5.0)
    bow = side(e1, a, array(a <= np.pi - e1)) + side(e1, -a, array(a <= e1))
    stern = side(e2, -a, array(a >= e2)) + side(e2, a, array(a >= np.pi - e2))
    reflected = np.expm1(-decay * aft) * stern - h * np.expm1(-decay * ship.draught) * bow
    return array(0.5625 * ship.density * GRAVITY * ship.beam * reflected)


def stawave_2(ship: ShipInWaves, frequency: Array) -> Array:
    """MARIN's method, which is the same for all waves within 45° of the bow."""
    from scipy.special import i1, k1

    w, length, beam, block, fn = frequency, ship.length, ship.beam, ship.block, ship.froude
    draught = ship.draught - 0.5 * ship.trim
    x = w * np.sqrt(length / GRAVITY) * np.cbrt(ship.gyradius) * fn**0.143 / 1.17
    d = np.where(x < 1.0, 14.0, -566.0 * (length / beam) ** -2.66)
    motion = 4.0 * beam / length * 60.3 * block**1.34 * fn**1.5 * np.exp(-3.5 * fn) * _bell(x, d)
    y = np.minimum(1.5 * draught * w**2 / GRAVITY, 20.0)
    bluntness = 0.692 * (ship.speed / np.sqrt(GRAVITY * draught)) ** 0.769 + 1.81 * block**6.95
    reflection = 0.5 * bluntness / (1.0 + (k1(y) / (np.pi * i1(y))) ** 2)
    return array(ship.density * GRAVITY * beam * (motion + reflection))


def _bell(x: Array, d: Array) -> Array:
    b, log_x = np.where(x < 1.0, 11.0, -8.5), np.log(x)
    return array(np.exp(b * (log_x - np.expm1(d * log_x) / d)))
