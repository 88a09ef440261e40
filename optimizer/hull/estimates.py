"""Usual estimates for what a concept design of a full ship does not yet know."""

from dataclasses import replace

import numpy as np

from optimizer.arrays import Array, Number, array
from optimizer.hull.particulars import Hull

WATERLINE_RATIO = 1.017
"""Lwl over Lpp, typical of four full hulls that lie between 1.017 and 1.021."""
STANDARD_ROUGHNESS = 150e-6


def midship_coefficient(block_coefficient: Array) -> Array:
    """1.006 - 0.0056 CB^-3.56, held above CB for the fine hulls that it was not made for."""
    return np.maximum(1.006 - 0.0056 * block_coefficient**-3.56, np.sqrt(block_coefficient))


def waterplane_coefficient(block_coefficient: Array) -> Array:
    """CB / (0.471 + 0.551 CB), on the same length as `block_coefficient`."""
    return block_coefficient / (0.471 + 0.551 * block_coefficient)


def lcb_pct(prismatic_coefficient: Array) -> Array:
    """Centre of buoyancy in per cent of Lpp forward of midships, from CP on Lpp."""
    return 19.4 * prismatic_coefficient - 13.5


def wetted_surface(hull: Hull) -> Array:
    """Holtrop and Mennen's (1982) wetted surface of the bare hull."""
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
    """CB up to a waterline at `height` above the design draught (Watson and Gilfillan, 1977)."""
    block = hull.block_coefficient
    return block + (1.0 - block) * (height - hull.draught) / (3.0 * hull.draught)


def at_draught(hull: Hull, draught: Number) -> Hull:
    """The hull on an even keel at another draught.

    Volume is taken to follow a power of the draught, whose exponent gives the known waterplane.
    """
    level = array(draught)
    ratio = level / hull.draught
    fullness = ratio ** (hull.waterplane_coefficient / hull.block_coefficient - 1.0)
    other = replace(
        hull,
        draught_fore=level,
        draught_aft=level,
        volume=hull.volume * ratio * fullness,
        waterplane_coefficient_wl=hull.waterplane_coefficient_wl * fullness,
    )
    growth = wetted_surface(other) / wetted_surface(hull)
    return replace(other, wetted_surface=hull.wetted_surface * growth)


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
        lcb_pct=lcb_pct(block / section) if lcb is None else array(lcb),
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
