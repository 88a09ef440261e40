"""Meshes whose hydrostatics are known in closed form."""

import numpy as np
import trimesh


def lofted(x, z, y):
    """A closed solid through half-breadths `y` at heights `z`, a row for each station `x`."""
    x, z, y = np.broadcast_arrays(np.asarray(x, float)[:, None], z, y)
    port = np.stack([x, y, z], axis=-1)
    port = np.concatenate([port[:, :1] * [1, 0, 1], port, port[:, -1:] * [1, 0, 1]], axis=1)
    port = np.concatenate([port[:1] * [1, 0, 1], port, port[-1:] * [1, 0, 1]])
    a, b, c, d = port[:-1, :-1], port[:-1, 1:], port[1:, 1:], port[1:, :-1]
    corners = np.stack([np.stack([a, b, c], axis=-2), np.stack([a, c, d], axis=-2)])
    half = corners.reshape(-1, 3, 3)[corners[..., 1].any(axis=-1).ravel()]
    mesh = solid(np.concatenate([half, half[:, ::-1] * [1, -1, 1]]))
    mesh.update_faces(mesh.nondegenerate_faces())
    return mesh


def solid(triangles):
    return trimesh.Trimesh(**trimesh.triangles.to_kwargs(triangles))


def box(length=80, beam=16, depth=7):
    return trimesh.creation.box(bounds=[(0, -beam / 2, 0), (length, beam / 2, depth)])


def barge():
    """60 × 12 × 5 m, with a rake of 3 m in 10 m at each end."""
    return lofted([0, 10, 50, 60], [[3, 5], [0, 5], [0, 5], [3, 5]], 6.0)


def launch(stations=21, waterlines=9):
    """100 × 20 × 10 m, with V sections and a waterplane that tapers from the transom to a point."""
    x, z = np.linspace(0, 100, stations), np.linspace(0, 10, waterlines)
    return lofted(x, z, np.outer(1 - x / 100, z))


def wigley(stations=81, waterlines=41):
    x, z = np.linspace(0, 120, stations), np.linspace(0, 6, waterlines)
    return lofted(x, z, 6 * np.outer(1 - (x / 60 - 1) ** 2, 1 - (z / 6 - 1) ** 2))


def without(mesh, unwanted):
    """`unwanted` takes the x, y and z of the faces' centres."""
    return solid(mesh.triangles[~unwanted(*mesh.triangles_center.T)])


def port_half(mesh):
    """Open along the centre plane."""
    triangles = mesh.triangles * 1.0
    triangles[..., 1] = triangles[..., 1].clip(min=0)
    return solid(triangles[(triangles[..., 1] > 0).any(axis=1)])


def moved(mesh, axes="x y z", scale=1.0, shift=0.0):
    """The file's three axes hold the ship's `axes`."""
    names = axes.split()
    signs = [-1 if name[0] == "-" else 1 for name in names]
    triangles = mesh.triangles[..., ["xyz".index(name[-1]) for name in names]]
    return solid(triangles * signs * scale + shift)
