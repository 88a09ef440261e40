"""The usual estimates, in SI, of what a concept design of a full ship does not yet know."""

from dataclasses import replace
from typing import Any

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.hull.particulars import Hull

WATERLINE_RATIO = 1.017
"""The usual Lwl over Lpp. It is typical of four full hulls that lie between 1.017 and 1.021."""
STANDARD_ROUGHNESS = 150e-6
_FULLEST_FOREBODY = 0.96
"""An estimated LCB keeps CP + 0.0225 LCB on the waterline, Holtrop's fullness of the forebody,
below this. It is an assumption, reached just past the fullest MARAD hull, whose CB is 0.875."""
_BARGE_PRISMATIC = 0.93
"""From this CP upwards no LCB leaves an entrance, and Holtrop's method refuses the hull."""


def midship_coefficient(block_coefficient: Array) -> Array:
    """CM by the usual regression on CB, kept above CB for the fine hulls that it does not cover."""
    return np.maximum(1.006 - 0.0056 * block_coefficient**-3.56, np.sqrt(block_coefficient))


def waterplane_coefficient(block_coefficient: Array) -> Array:
    """CWP by the usual regression on CB. Both coefficients are on the same length."""
    return block_coefficient / (0.471 + 0.551 * block_coefficient)


def lcb_pct(prismatic_coefficient: Array, waterline_ratio: Number = WATERLINE_RATIO) -> Array:
    """Centre of buoyancy in per cent of Lpp forward of midships, from CP on Lpp.

    The usual 19.4 CP - 13.5 leaves a very full hull no entrance, so there the centre moves aft.
    """
    usual = 19.4 * prismatic_coefficient - 13.5
    most = foremost_lcb_pct(prismatic_coefficient, waterline_ratio)
    return np.where(prismatic_coefficient < _BARGE_PRISMATIC, np.minimum(usual, most), usual)


def foremost_lcb_pct(prismatic_coefficient: Array, waterline_ratio: Number) -> Array:
    """The LCB that leaves the shortest entrance which Holtrop's method is trusted with."""
    forward = (_FULLEST_FOREBODY - prismatic_coefficient / waterline_ratio) / 0.0225
    return array(forward * waterline_ratio - 50.0 * (waterline_ratio - 1.0))


def wetted_surface(hull: Hull) -> Array:
    """The wetted surface of the bare hull in m², by Holtrop and Mennen (1982)."""
    block, midship = hull.block_coefficient_wl, hull.midship_coefficient
    shape = (
        0.453
        + 0.4425 * block
        - 0.2862 * midship
        - 0.003467 * hull.beam_draught
        + 0.3696 * hull.waterplane_coefficient_wl
    )
    girth = (2.0 * hull.draught + hull.beam) * np.sqrt(midship)
    return array(hull.length_wl * girth * shape + 2.38 * hull.bulb_area / block)


def block_coefficient_to_depth(hull: Hull, height: Array) -> Array:
    """CB up to a `height` in m that exceeds the draught, by Watson and Gilfillan (1977)."""
    block = hull.block_coefficient
    return block + (1.0 - block) * (height - hull.draught) / (3.0 * hull.draught)


def at_draught(hull: Hull, draught: Number, trim: Number = 0.0) -> Hull:
    """The hull at another draught amidships, with `trim` by the stern, both in m.

    Volume is taken to follow a power of the draught, whose exponent gives the known waterplane. The
    transom is taken as a shallow V. The waterline's length and the LCB are held.
    """
    level = array(draught)
    if hull.measured_at is not None and level.size == 1 and not np.any(trim):
        measured: dict[str, Any] = dict(hull.measured_at(level.item()))
        return replace(hull, draught_fore=level, draught_aft=level, **measured)
    ratio = level / hull.draught
    fullness = ratio ** (hull.waterplane_coefficient / hull.block_coefficient - 1.0)
    other = replace(
        hull,
        draught_fore=level - 0.5 * trim,
        draught_aft=level + 0.5 * trim,
        transom_area=_transom_area(hull, level + 0.5 * trim),
        volume=hull.volume * ratio * fullness,
        waterplane_coefficient_wl=hull.waterplane_coefficient_wl * fullness,
    )
    growth = wetted_surface(other) / wetted_surface(hull)
    return replace(other, wetted_surface=hull.wetted_surface * growth)


def _transom_area(hull: Hull, draught_aft: Array) -> Array:
    if not np.any(hull.transom_area):
        return hull.transom_area
    width = 0.5 * hull.beam * (1.0 + hull.waterplane_coefficient_wl)
    depth = 2.0 * hull.transom_area / width
    rise = np.where(depth > 0.0, draught_aft - hull.draught_aft, 0.0)
    share = np.clip(1.0 + rise / np.where(depth > 0.0, depth, 1.0), 0.0, 1.0)
    return array(hull.transom_area * share**2 + width * np.maximum(rise, 0.0))


def immersed_bulb(hull: Hull) -> tuple[Array, Array]:
    """The immersed area in m² of a circular bulb section, and the height in m of its centroid."""
    radius = np.sqrt(hull.bulb_area / np.pi)
    if not np.any(dry := (hull.bulb_height + radius > hull.draught_fore) & (radius > 0.0)):
        return hull.bulb_area, hull.bulb_height
    level = np.clip((hull.draught_fore - hull.bulb_height) / np.where(dry, radius, 1.0), -1.0, 1.0)
    chord = np.sqrt(1.0 - level**2)
    wet = np.arccos(-level) + level * chord
    drop = radius * 2.0 * chord**3 / (3.0 * np.maximum(wet, 1e-12))
    return (
        np.where(dry, wet * radius**2, hull.bulb_area),
        np.where(dry, hull.bulb_height - drop, hull.bulb_height),
    )


def estimated_hull(
    *,
    length_pp: Number,
    beam: Number,
    draught: Number,
    block_coefficient: Number,
    trim: Number = 0.0,
    length_wl: Number | None = None,
    midship: Number | None = None,
    waterplane_wl: Number | None = None,
    lcb: Number | None = None,
    surface: Number | None = None,
    bulb_area: Number = 0.0,
    bulb_height: Number | None = None,
    transom_area: Number = 0.0,
    stern: float = 0.0,
    appendage_area: Number = 0.0,
    appendage_form_factor: Number = 1.5,
    thruster_drag_area: Number = 0.0,
    roughness: Number = STANDARD_ROUGHNESS,
    entrance_angle_deg: Number | None = None,
) -> Hull:
    """A hull in which every figure left as None is estimated. `trim` is by the stern."""
    block = array(block_coefficient)
    waterline = array(WATERLINE_RATIO * length_pp if length_wl is None else length_wl)
    section = midship_coefficient(block) if midship is None else array(midship)
    if waterplane_wl is None:
        waterplane_wl = waterplane_coefficient(block * length_pp / waterline)
    fore = array(draught - 0.5 * trim)
    hull = Hull(
        length_pp=array(length_pp),
        length_wl=waterline,
        beam=array(beam),
        draught_fore=fore,
        draught_aft=array(draught + 0.5 * trim),
        volume=block * length_pp * beam * draught,
        midship_coefficient=section,
        waterplane_coefficient_wl=array(waterplane_wl),
        lcb_pct=lcb_pct(block / section, waterline / length_pp) if lcb is None else array(lcb),
        wetted_surface=array(np.nan if surface is None else surface),
        bulb_area=array(bulb_area),
        bulb_height=0.4 * fore if bulb_height is None else array(bulb_height),
        transom_area=array(transom_area),
        stern=stern,
        appendage_area=array(appendage_area),
        appendage_form_factor=array(appendage_form_factor),
        thruster_drag_area=array(thruster_drag_area),
        roughness=array(roughness),
        entrance_angle_deg=None if entrance_angle_deg is None else array(entrance_angle_deg),
    )
    return replace(hull, wetted_surface=wetted_surface(hull)) if surface is None else hull
