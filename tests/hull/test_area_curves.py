"""The estimates against drawn hulls, which are not among those that set their constants."""

import numpy as np
import pytest

from optimizer.hull.area_curves import area_curves
from optimizer.hull.estimates import at_draught, estimated_hull
from optimizer.hull.geometry.brief import Brief, SternGear
from optimizer.hull.geometry.fitting import draw_form
from optimizer.hull.geometry.spaces import HullCells
from optimizer.hull.stability import lighter_radius, upright

LENGTH, BEAM, DRAUGHT = 240.0, 42.0, 15.0


@pytest.fixture(scope="module", params=[(0.75, 2.2), (0.82, 3.2), (0.88, 2.9)])
def hulls(request):
    block, lcb = request.param
    sizes = {"length_pp": LENGTH, "beam": BEAM, "draught": DRAUGHT, "block_coefficient": block}
    hull = estimated_hull(**sizes, lcb=lcb)
    brief = Brief(
        **sizes,
        length_wl=float(hull.length_wl),
        length_overall=LENGTH + 8,
        depth=21.0,
        midship_coefficient=float(hull.midship_coefficient),
        waterplane_coefficient=float(hull.waterplane_coefficient_wl),
        lcb_pct=lcb,
        bulb_area=50.0,
        bulb_height=6.0,
    )
    gear = SternGear(diameter=7.8, keel_clearance=0.2, rudder_area=58.0, rudder_span=10.2)
    return hull, HullCells(draw_form(brief, gear))


def test_the_cargo_blocks_share_of_the_hull_is_that_of_the_drawn_one(hulls):
    hull, cells = hulls
    ends = cells.x_edges[[65, 338]]
    below = cells.buoyancy(DRAUGHT, 0.0)[65:338]
    above = cells.buoyancy(21.0, 0.0)[65:338] - below
    sections = hull.midship_coefficient * BEAM * DRAUGHT, BEAM * 6.0

    curves = area_curves(hull, LENGTH + 8 - hull.length_wl)

    for curve, slices, section in zip(curves, (below, above), sections, strict=True):
        lost, length = curve.lost(ends), np.ptp(ends)
        assert section * (length - lost.length) == pytest.approx(slices.sum(), rel=0.01)
        centre = (length * ends.mean() - lost.moment) / (length - lost.length)
        assert centre == pytest.approx(slices @ cells.x[65:338] / slices.sum(), abs=0.006 * LENGTH)


def test_what_a_stretch_loses_is_the_integral_of_the_curve(hulls):
    curve, x = area_curves(hulls[0], 3.0)[0], np.linspace(20.0, 235.0, 20_001)

    lost, short = curve.lost(x[[0, -1]]), 1.0 - curve.at(x)

    assert lost == pytest.approx((np.trapezoid(short, x), np.trapezoid(short * x, x)), rel=1e-6)


@pytest.mark.parametrize("draught", [7.0, 13.5])
def test_the_hydrostatics_at_a_lighter_draught_are_those_of_the_drawn_hull(hulls, draught):
    hull, cells = hulls
    slices = cells.buoyancy(draught, 0.0)
    plane = (cells.buoyancy(draught + 0.2, 0.0) - cells.buoyancy(draught - 0.2, 0.0)) / 0.4
    lcf = plane @ cells.x / plane.sum()

    level = upright(hull, np.array(draught))

    assert level.volume == pytest.approx(slices.sum(), rel=0.008)
    assert level.lcb == pytest.approx(slices @ cells.x / slices.sum(), abs=0.003 * LENGTH)
    assert level.lcf == pytest.approx(lcf, abs=0.006 * LENGTH)
    assert level.longitudinal_inertia == pytest.approx(plane @ (cells.x - lcf) ** 2, rel=0.07)


def test_bm_at_a_design_draught_is_that_of_the_drawn_hull(hulls):
    (hull, cells), draught = hulls, np.array(13.0)
    breadths = cells.form.half_breadth(cells.x, draught)
    inertia = 2 / 3 * breadths**3 @ np.diff(cells.x_edges)

    radius = lighter_radius(hull, at_draught(hull, draught))

    assert radius == pytest.approx(inertia / cells.buoyancy(draught, 0.0).sum(), rel=0.015)
