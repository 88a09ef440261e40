"""Hollenbach's (1998) regression of tank tests of single-screw ships, in SI.

The paper was seen only in transcriptions. It has one set of coefficients for the design draught and
one for ballast, which do not join. `RANGES` says where each holds.
"""

from functools import cached_property
from typing import Literal

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.data import published
from optimizer.hull.particulars import Hull
from optimizer.resistance.classical.guldhammer_harvald import still_air
from optimizer.resistance.components import Resistance, without_form_factor
from optimizer.resistance.friction import froude_number, ittc_1957, reynolds_number
from optimizer.validity import Failure, Range, Reading
from optimizer.water import Water

Fit = Literal["mean", "minimum", "ballast"]

BALLAST_SHARE = 0.7
"""A ship is in ballast below this share of her summer draught. It is an assumption."""

_FEW_DATA = "The resistance is less certain, as Hollenbach's method rests on no ship like this."
_TOO_SLOW = "Hollenbach's residuary coefficient is held at that of his least speed."
_SPANS = {  # At the design draught, and in ballast.
    "length_pp_m": ((42.0, 205.0), (50.0, 225.0)),
    "length_volume_ratio": ((4.49, 6.01), (5.45, 7.05)),
    "block_coefficient": ((0.60, 0.83), (0.56, 0.79)),
    "length_beam": ((4.71, 7.11), (4.95, 6.62)),
    "beam_draught": ((1.99, 4.00), (2.97, 6.12)),
    "waterline_share": ((1.0, 1.055), (0.945, 1.0)),
    "diameter_ratio": ((0.43, 0.84), (0.655, 1.05)),
}
_LADEN, _BALLAST = (
    tuple(Range(name, key, *spans[at], _FEW_DATA) for key, spans in _SPANS.items())
    for at, name in enumerate(("hollenbach", "hollenbach_ballast"))
)
_EITHER = (
    Range("hollenbach", "least_froude_share", low=1.0, meaning=_TOO_SLOW),
    Range("hollenbach", "most_froude_share", high=1.0, meaning=_FEW_DATA),
    Range("hollenbach", "screws", high=1, meaning=_FEW_DATA),
)
RANGES = (*_LADEN, *_EITHER, *_BALLAST)


class Hollenbach:
    """The method for a batch of hulls. `allowance` is added to the method's own CA.

    `summer` is the hull at its summer draught. `submerged_ratio` is the paper's Los over the
    waterline length, which a protruding bulb raises above 1.
    """

    def __init__(
        self,
        hull: Hull,
        summer: Hull,
        *,
        diameter: Array,
        screws: Number = 1.0,
        fit: Fit = "mean",
        submerged_ratio: Number = 1.0,
        allowance: Number = 0.0,
    ) -> None:
        self._hull, self._diameter, self._screws = hull, diameter, screws
        self._submerged_ratio = submerged_ratio
        self._ballast = (hull.draught < BALLAST_SHARE * summer.draught) | (fit == "ballast")
        table, laden = published("hollenbach"), "minimum" if fit == "minimum" else "mean"
        self._k = {
            row["symbol"]: np.where(self._ballast, row["ballast_mean"], row[f"design_{laden}"])
            for row in table
        }
        own = np.maximum(0.35 - 0.002 * hull.length_pp, 0.0) / 1000.0
        self._allowance = own + still_air(summer) + allowance

    def at(self, speed: Array, water: Water) -> Resistance:
        """The resistance in newtons at `speed` in m/s."""
        hull = self._hull
        return without_form_factor(
            hull,
            pressure=0.5 * water.density * speed**2,
            surface=hull.wetted_surface,
            friction=ittc_1957(reynolds_number(speed, hull.length_pp, water.viscosity)),
            residuary=self.residuary(speed) * hull.beam * hull.draught / 10.0 / hull.wetted_surface,
            allowance=self._allowance,
        )

    def residuary(self, speed: Array) -> Array:
        """The paper's CR, on a tenth of beam times draught."""
        k, froude = self._k, self.froude(speed)
        scale = k["e1"] * self._hull.length_pp ** k["e2"]
        return array(self.standard(speed) * self.high_speed_factor(froude) * scale * self.form)

    def froude(self, speed: Array) -> Array:
        length, submerged = self._hull.length_pp, self._submerged_ratio * self._hull.length_wl
        beyond = np.where(submerged < 1.1 * length, (submerged - length) * 2 / 3, 0.0667 * length)
        return froude_number(speed, np.minimum(submerged, length + beyond))

    def standard(self, speed: Array) -> Array:
        """CR of the standard form. It is held below the least speed, where the fit turns up."""
        froude = np.maximum(self.froude(speed), self._least_froude)
        b1, b2, b3 = (self._in_block(f"b1{j}", f"b2{j}", f"b3{j}") for j in "123")
        return b1 + froude * (b2 + froude * b3)

    def high_speed_factor(self, froude: Array) -> Array:
        """The paper's kF. The minimum has no critical speed."""
        over = np.fmax(froude / self._in_block("d1", "d2", "d3"), 1.0)
        power = np.where(self._ballast, 10.0 * self._hull.block_coefficient * (over - 1.0), over)
        return array(over**power)

    @cached_property
    def form(self) -> Array:
        """The product of the powers of the hull's proportions."""
        hull, k = self._hull, self._k
        return array(
            hull.beam_draught ** -k["a1"]
            * hull.length_beam ** -k["a2"]
            * self._submerged_ratio ** k["a3"]
            * (hull.length_wl / hull.length_pp) ** k["a4"]
            * (1.0 + (hull.draught_aft - hull.draught_fore) / hull.length_pp) ** k["a5"]
            * (self._diameter / hull.draught_aft) ** k["a6"]
        )

    def readings(self, speed: Array) -> tuple[Reading, ...]:
        hull, froude, in_ballast = self._hull, self.froude(speed), 2.0 * self._ballast - 1.0
        values = (
            hull.length_pp,
            hull.length_pp / np.cbrt(hull.volume),
            hull.block_coefficient,
            hull.length_beam,
            hull.beam_draught,
            hull.length_wl / hull.length_pp,
            self._diameter / hull.draught_aft,
        )
        shares = (froude / self._least_froude, froude / self._in_block("g1", "g2", "g3"))
        return (
            *(Reading(*pair, -in_ballast) for pair in zip(_LADEN, values, strict=True)),
            *map(Reading, _EITHER, (*shares, array(self._screws))),
            *(Reading(*pair, in_ballast) for pair in zip(_BALLAST, values, strict=True)),
        )

    def failures(self) -> tuple[Failure, ...]:
        return ()

    @cached_property
    def _least_froude(self) -> Array:
        k = self._k
        return array(k["f1"] + k["f2"] * np.minimum(k["f3"] - self._hull.block_coefficient, 0.0))

    def _in_block(self, *names: str) -> Array:
        """The quadratic in CB that has these coefficients."""
        block, (c0, c1, c2) = self._hull.block_coefficient, (self._k[name] for name in names)
        return array(c0 + block * (c1 + block * c2))
