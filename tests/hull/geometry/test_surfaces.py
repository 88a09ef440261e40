import numpy as np
import pytest
from scipy.interpolate import NdBSpline

from optimizer.hull.geometry.mesh import closed_mesh
from optimizer.hull.geometry.offsets import Offsets
from optimizer.hull.geometry.surfaces import patches
from optimizer.hull.geometry.tabulated import TabulatedForm


def quadrature(patch):
    """Points of the patch, and the outward area that each stands for."""
    nodes, weights = np.polynomial.legendre.leggauss(5)
    places, sizes = [], []
    for knots in map(np.unique, patch.knots):
        half = 0.5 * np.diff(knots)[:, None]
        places.append((knots[:-1, None] + half * (1.0 + nodes)).ravel())
        sizes.append((half * weights).ravel())
    grid = np.stack(np.meshgrid(*places, indexing="ij"), axis=-1)
    surface = NdBSpline(patch.knots, patch.control, patch.degrees)
    areas = np.cross(surface(grid, nu=(1, 0)), surface(grid, nu=(0, 1)))
    return surface(grid).reshape(-1, 3), (areas * np.outer(*sizes)[..., None]).reshape(-1, 3)


@pytest.mark.parametrize(
    "changes", [{}, {"forecastle_length": 0, "forecastle_height": 0, "transom_area": 0}]
)
def test_the_patches_close_the_hull_and_face_the_water(tanker, changes):
    form = tanker(**changes)
    found = patches(form)
    points, areas = map(np.concatenate, zip(*map(quadrature, found), strict=True))
    a, b, c = closed_mesh(form, detail=30).triangles.swapaxes(0, 1)

    assert areas.sum(axis=0) == pytest.approx([0, 0, 0], abs=1e-3)
    volumes = (points * areas).sum(axis=0)  # Along each axis, by the divergence theorem.
    assert volumes == pytest.approx([volumes[0]] * 3, rel=1e-7)
    assert volumes[0] == pytest.approx((a * np.cross(b, c)).sum() / 6, rel=5e-4)
    names = {"run", "middle", "entrance", "bottom", "deck", "transom"}
    assert {patch.name for patch in found} >= names | (set() if changes else {"bulkhead"})


def test_the_sides_are_the_forms_own_surface(tanker):
    form = tanker()

    for patch in (each for each in patches(form) if each.name in ("run", "entrance")):
        if patch.control[..., 1].sum() > 0.0:
            roots, along = (np.linspace(*knots[[0, -1]], 7) for knots in patch.knots)
            grid = np.stack(np.meshgrid(roots, along, indexing="ij"), axis=-1)
            drawn = NdBSpline(patch.knots, patch.control, patch.degrees)(grid)
            assert drawn == pytest.approx(form.side(along, roots**2), abs=1e-6)


def test_the_patches_of_a_table_close_its_flat_ends():
    barge = Offsets(np.array([-4.0, 40]), np.array([0.0, 5]), np.full((2, 2), 3.0))
    found = patches(TabulatedForm(barge, 4, 5))
    points, areas = map(np.concatenate, zip(*map(quadrature, found), strict=True))

    assert {"transom", "bow"} <= {patch.name for patch in found}
    assert (points * areas).sum(axis=0) == pytest.approx([44 * 6 * 5] * 3)
