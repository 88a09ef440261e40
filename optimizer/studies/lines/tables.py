"""The tables of hydrostatics and added mass, in the units of their columns."""

from dataclasses import replace

import numpy as np
import pandas as pd

from optimizer.arrays import Array, array
from optimizer.files.offsets.points import AXES
from optimizer.hull.estimates import at_draught
from optimizer.hull.geometry.heeled import coarse, cross_curves
from optimizer.hull.geometry.hydrostatics import Hydrostatics
from optimizer.hull.geometry.mesh import wetted_panels
from optimizer.hull.geometry.offsets import Offsets
from optimizer.hull.geometry.panels import added_mass
from optimizer.hull.geometry.tabulated import AnyForm
from optimizer.hull.particulars import Hull
from optimizer.hull.shallow_added_mass import lee_kim_cho
from optimizer.hull.stability import buoyancy_height, metacentric_radius
from optimizer.studies.range_wording import range_sentences
from optimizer.units import TONNE

_CENTIMETRE = 0.01
_HEELS_DEG = (5.0, 10.0, 15.0, 20.0, 30.0, 40.0, 50.0, 60.0)


def hydrostatic_table(found: Hydrostatics, *, length: float, density: float) -> pd.DataFrame:
    """A row for each draught. The moment to trim is over `length`, and takes BML for GML."""
    mass = density * found.volume / TONNE
    return pd.DataFrame(
        {
            "draught_m": found.draught,
            "volume_m3": found.volume,
            "moulded_displacement_t": mass,
            "wetted_surface_m2": found.wetted_surface,
            "waterplane_area_m2": found.waterplane_area,
            "kb_m": found.buoyancy_height,
            "bm_m": found.metacentric_radius,
            "km_m": found.buoyancy_height + found.metacentric_radius,
            "bml_m": found.longitudinal_radius,
            "lcb_m": found.buoyancy_centre,
            "lcf_m": found.flotation_centre,
            "tonnes_per_cm": density * found.waterplane_area * _CENTIMETRE / TONNE,
            "moment_to_trim_tm_cm": mass * found.longitudinal_radius * _CENTIMETRE / length,
        }
    )


def with_coefficients(found: Hydrostatics, form: AnyForm, density: float) -> pd.DataFrame:
    """The hydrostatic table, and the form coefficients at each draught."""
    brief = form.brief
    length, beam, draught = brief.length_pp, brief.beam, found.draught
    return hydrostatic_table(found, length=length, density=density).assign(
        block_coefficient=found.volume / (length * beam * draught),
        midship_coefficient=found.largest_section / (beam * draught),
        waterplane_coefficient=found.waterplane_area / (brief.length_wl * beam),
        lcb_pct=100.0 * found.buoyancy_centre / length - 50.0,
        lcf_pct=100.0 * found.flotation_centre / length - 50.0,
        length_wl_m=np.ptp(form.waterline_ends(draught), axis=0),
    )


def beside_concept(table: pd.DataFrame, hull: Hull, density: float) -> pd.DataFrame:
    """The hydrostatic table, with the concept model's estimate of each figure beside it."""
    concept = at_draught(replace(hull, measured_at=None), array(table["draught_m"]))
    return table.assign(
        concept_volume_m3=concept.volume,
        concept_wetted_surface_m2=concept.wetted_surface,
        concept_waterplane_area_m2=concept.waterplane_area,
        concept_kb_m=buoyancy_height(concept),
        concept_bm_m=metacentric_radius(concept),
        concept_km_m=buoyancy_height(concept) + metacentric_radius(concept),
        concept_length_wl_m=float(hull.length_wl),
        concept_lcb_m=float(hull.length_pp) * (0.5 + float(hull.lcb_pct) / 100.0),
        concept_tonnes_per_cm=density * concept.waterplane_area * _CENTIMETRE / TONNE,
    )


def cross_curve_table(form: AnyForm, hydrostatics: pd.DataFrame) -> pd.DataFrame:
    """A row for each heel at each of those draughts that leaves the deck dry."""
    close, depth = form.close_offsets, form.brief.depth
    rows = hydrostatics.loc[hydrostatics["draught_m"] < 0.99 * depth]
    levers = cross_curves(coarse(close, 3, 3), array(rows["draught_m"]), np.radians(_HEELS_DEG))
    table = rows[["draught_m", "moulded_displacement_t"]].merge(
        pd.Series(_HEELS_DEG, name="heel_deg"), how="cross"
    )
    return table.assign(kn_m=levers.ravel())


def added_mass_table(
    form: AnyForm, depth_ratios: Array, density: float
) -> tuple[pd.DataFrame, list[str]]:
    """A row for deep water and one for each depth ratio, and the formulas' warnings."""
    brief = form.brief
    length, draught = brief.length_pp, brief.draught
    ratios = np.append(np.inf, depth_ratios)
    found = added_mass(wetted_panels(form), ratios * draught, axis=0.5 * length)
    formulas = lee_kim_cho(
        block_coefficient=brief.block_coefficient,
        beam_draught=brief.beam / draught,
        depth_ratio=ratios,
    )
    volume = brief.block_coefficient * length * brief.beam * draught
    reference = 0.5 * length**2 * draught
    table = pd.DataFrame(
        {
            "depth_ratio": ratios,
            "surge_added_mass_t": density * found.surge / TONNE,
            "sway_added_mass_t": density * found.sway / TONNE,
            "yaw_added_inertia_tm2": density * found.yaw / TONNE,
            "sway_centre_m": 0.5 * length + found.sway_yaw / found.sway,
            "surge_coefficient": found.surge / volume,
            "sway_coefficient": found.sway / volume,
            "yaw_coefficient": found.yaw / (volume * length**2),
            "m_x": found.surge / reference,
            "m_y": found.sway / reference,
            "j_z": found.yaw / (reference * length**2),
            "surge_ratio": found.surge / found.surge[0],
            "sway_ratio": found.sway / found.sway[0],
            "yaw_ratio": found.yaw / found.yaw[0],
            "formula_surge_ratio": formulas.surge,
            "formula_sway_ratio": formulas.sway,
        }
    )
    return table, range_sentences(formulas.readings, "at {} depths")


def offsets_frame(offsets: Offsets) -> pd.DataFrame:
    """A row for each point, station by station from aft and upwards from the keel."""
    x, z = np.meshgrid(offsets.x, offsets.z, indexing="ij")
    columns = (x, z, offsets.half_breadth)
    return pd.DataFrame({name: c.ravel() for name, c in zip(AXES, columns, strict=True)})
