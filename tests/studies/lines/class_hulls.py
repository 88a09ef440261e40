"""Hulls from all over the size classes' ranges, and the figures by which they are judged."""

import io

import numpy as np
import trimesh
from scipy.stats import qmc

from optimizer.design.export import ships_of
from optimizer.design.model import Model
from optimizer.hull.geometry.fitting import conflicts
from optimizer.hull.stability import buoyancy_height, metacentric_radius
from optimizer.inputs.scenario import Scenario
from optimizer.inputs.size_classes import size_class
from optimizer.studies.lines.drawing import lines


def sampled_ships(name, count):
    """Designs at the class's deadweight, seeded, with the KM that the search gives each."""
    asked = size_class(name).enquiry
    design = {key: asked[key] for key in ("deadweight_t", "speed_knots")}
    model = Model(Scenario(size_class=name, design=design))
    ranges = model.scenario.ranges()
    unit = qmc.LatinHypercube(len(ranges), rng=sum(name.encode())).random(count)
    values = dict(zip(ranges, qmc.scale(unit, *np.transpose([*ranges.values()])).T, strict=True))
    batch = model.batch(values)
    hull = batch.stages.ship.hull
    heights = buoyancy_height(hull) + metacentric_radius(hull)
    return list(zip(ships_of(model, values, [name] * count), heights, strict=True))


def immersed(triangles, draught):
    """Volume and its centre, by fluxes along x, to which the open waterplane adds nothing."""
    wet = triangles[triangles[:, :, 2].mean(axis=1) < draught]
    area = 0.5 * np.cross(wet[:, 1] - wet[:, 0], wet[:, 2] - wet[:, 0])[:, 0]
    middles = 0.5 * (wet + np.roll(wet, 1, axis=1))[:, :, 0]
    volume = area @ middles.mean(axis=1)
    return volume, area @ (0.5 * middles**2).mean(axis=1) / volume


def inflections(x, y):
    """Changes between hollow and round, leaving out those of under a tenth of a degree."""
    angles = np.degrees(np.arctan2(np.diff(y), np.abs(np.diff(x))))
    turns = np.diff(angles)
    bends = np.add.reduceat(turns, np.flatnonzero(np.diff(np.sign(turns), prepend=9.0)))
    return np.count_nonzero(np.diff(np.sign(bends[np.abs(bends) > 0.1])))


def judged(ship, search_km):
    """The figures of one hull. Its solid goes through the STL format and another's reader."""
    result, hull = lines(ship, draughts_m=ship.hull.draught * np.array([0.4, 0.9])), ship.hull
    form, solid = result.form, trimesh.load_mesh(io.BytesIO(result.stl()), file_type="stl")
    volume, centre = immersed(solid.triangles, hull.draught)
    side = form.side(np.linspace(0, 3, 241), hull.depth_m * np.linspace(0, 1, 60) ** 1.5)
    halves = [half[:, :2].T for line in side for half in (line[:81], line[:159:-1])]
    figures = {
        "closed": solid.is_volume and solid.euler_number == 2,
        "volume_pct": 100
        * (volume / (hull.block * hull.length_pp_m * hull.beam_m * hull.draught) - 1),
        "lcb_pct": 100 * centre / hull.length_pp_m - 50 - hull.lcb_pct,
        "km_pct": 100 * (search_km / result.design["km_m"] - 1),
        "narrowing_m": max(-np.diff(y).min() for _, y in halves),
        "inflections": max(inflections(*half) for half in halves),
        "beyond_overall_m": solid.extents[0] - hull.length_overall_m,
        "tip_clearance": form.tip_clearance,
        "conflicts": ";".join(conflicts(form)),
    }
    rows = {"summer": result.design, "design": result.hydrostatics.iloc[1]}
    rows["ballast"] = result.hydrostatics.iloc[0]
    names = ("volume_m3", "wetted_surface_m2", "kb_m", "bm_m", "length_wl_m")
    return figures | {
        f"{at} {name}": 100 * (row[f"concept_{name}"] / row[name] - 1)
        for at, row in rows.items()
        for name in names
    }
