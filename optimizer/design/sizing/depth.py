"""The moulded depth that freeboard, cargo and the hull girder ask for, in metres."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from optimizer.arrays import Array, Number, array, softplus
from optimizer.design.case.tables import Case
from optimizer.design.sizing.layout import Compartments, Layout
from optimizer.hull.particulars import Hull
from optimizer.inputs.enquiry.rules import RuleArrays
from optimizer.rules import freeboard
from optimizer.validity import Range, Reading

REASONS = ("freeboard", "volume", "volume limit", "girder", "given")
"""What may set a depth. "volume" is the room that the cargo takes at its density."""
_DEPTH_OVER_TANKS = 1.11
"""The depth over the height of the cargo tanks, which is much the same at every size."""

RANGE = Range(
    "cargo",
    "volume_share",
    high=1.05,
    meaning="The cargo does not fit at its density, by more than the scatter of built ships.",
)


@dataclass(frozen=True)
class CargoSpace:
    """The room in a batch of hulls, at any depth."""

    volume_a_metre: Array
    """Cargo volume in m³ for each further metre of depth."""
    stowage: Array
    """Tonnes of cargo in each m³. It is infinite where a stated volume wins over an assumed one."""
    freeboard_depth: Array
    """The least depth that gives the rule freeboard, with its margin."""
    girder_depth: Array
    least_volume: Array
    given_depth: Array | None
    taken: Number = 0.0
    """The m³ by which the volume falls short of the depth times `volume_a_metre`."""
    corner: float = 0.0
    """The metres over which the depth passes smoothly from one need to the next."""

    def volume(self, depth: Array) -> Array:
        return self.volume_a_metre * depth - self.taken

    def depth_to_hold(self, volume: Array) -> Array:
        return (volume + self.taken) / self.volume_a_metre

    def depth_to_stow(self, cargo: Array) -> Array:
        """The depth that gives just the room for `cargo` tonnes."""
        return self.depth_to_hold(cargo / self.stowage)

    def depth(self, cargo: Array) -> Array:
        if self.given_depth is not None:
            return self.given_depth
        if self.corner:
            needs = (self.freeboard_depth, self.depth_to_stow(cargo), self._room, self.girder_depth)
            return reduce(lambda a, b: a + softplus(b - a, self.corner), needs)
        return np.maximum(self._least_depth, self.depth_to_stow(cargo))

    def depth_set_by(self, cargo: Array) -> Array:
        """What sets each depth, as a place in `REASONS`."""
        if self.given_depth is not None:
            return array(REASONS.index("given"))
        needs = (self.freeboard_depth, self.depth_to_stow(cargo), self._room, self.girder_depth)
        depth = self.depth(cargo)
        return array(np.select([need == depth for need in needs], range(len(needs))))

    def readings(self, cargo: Array) -> tuple[Reading, ...]:
        if self.given_depth is None:
            return ()
        return (Reading(RANGE, self.depth_to_stow(cargo) / self.given_depth),)

    @cached_property
    def _room(self) -> Array:
        return self.depth_to_hold(self.least_volume)

    @cached_property
    def _least_depth(self) -> Array:
        return reduce(np.maximum, (self.freeboard_depth, self._room, self.girder_depth))


def least_depth(rules: RuleArrays, hull: Hull) -> Array:
    """The depth that gives the rule freeboard, with its margin."""
    return freeboard.least_depth(hull, deck_of(rules)) + rules.freeboard_margin_m


def cargo_space(layout: Layout, freeboard_depth: Array) -> CargoSpace:
    case, hull, rules = layout.case, layout.hull, layout.case.rules
    least_volume = _least_volume(case)
    if (density := case.cargo.density_t_m3) is None:
        density = np.where(least_volume > 0.0, np.inf, case.built.density(hull))
    girder = array(0.0)
    for side, most in (hull.length_pp, rules.most_length_depth), (hull.beam, rules.most_beam_depth):
        girder = girder if most is None else np.maximum(girder, side / most)
    coefficient, factor = case.cargo.capacity_coefficient, case.calibration.capacity_factor
    by_layout = isinstance(coefficient, str)
    a_metre, taken = (
        _of_layout(layout) if by_layout else _of_coefficient(layout, array(coefficient))
    )
    return CargoSpace(
        volume_a_metre=factor * np.where(a_metre > 0.0, a_metre, np.nan),
        taken=factor * taken,
        stowage=density * case.cargo.fill_pct / 100.0,
        freeboard_depth=freeboard_depth,
        girder_depth=girder,
        least_volume=least_volume,
        given_depth=case.design.depth_m,
    )


def _of_layout(layout: Layout) -> tuple[Array, Array]:
    """`volume_a_metre` and `taken`, of the space inside the inner hull."""
    draught = layout.hull.draught
    block = Compartments(layout, layout.block, draught, layout.usual_hopper)
    a_metre = layout.net * block.plan_area
    return a_metre, a_metre * draught - block.cargo


def _of_coefficient(layout: Layout, coefficient: Array) -> tuple[Array, Array]:
    """The same of a volume that is in proportion to L B D CB, when the layout is the usual one."""
    hull = layout.hull
    a_metre = coefficient * hull.volume / hull.draught
    if all(stated is None for stated in vars(layout.case.arrangement).values()):
        return a_metre, array(0.0)
    (side, bottom), (usual_side, usual_bottom) = layout.widths, layout.usual_widths
    a_metre = a_metre * layout.block_share * (hull.beam - 2 * side) / (hull.beam - 2 * usual_side)
    return a_metre, a_metre * _DEPTH_OVER_TANKS * (bottom - usual_bottom)


def deck_of(rules: RuleArrays) -> freeboard.Deck:
    return freeboard.Deck(
        kind=rules.freeboard_type,
        plate=rules.deck_plate_m,
        superstructure=(rules.superstructure_pct + rules.forecastle_pct) / 100.0,
        forecastle=rules.forecastle_pct / 100.0,
        sheer=rules.sheer_pct / 100.0,
    )


def _least_volume(case: Case) -> Array:
    """The number that `[limits]` gives as the least cargo volume, or else zero."""
    limit = case.limits.get("cargo_volume_m3")
    return array(0.0) if limit is None or isinstance(limit.min, str | None) else limit.min
