"""Meshes: the time to read one against its number of triangles, and to refuse one too large."""

import sys
import tempfile
from contextlib import suppress
from functools import partial
from pathlib import Path

import numpy as np
from _timing import best_of, measured, report

import optimizer
from optimizer.files.meshes.formats import MAX_TRIANGLES
from optimizer.files.offsets.table import load_offsets
from optimizer.hull.geometry.mesh import closed_mesh
from optimizer.studies.lines.stl import binary_stl


def refuse(path: Path) -> None:
    with suppress(optimizer.InputError):
        load_offsets(path)
        raise AssertionError("It was read.")


def main() -> int:
    form = optimizer.lines("kvlcc2_hull").form
    meshes = [closed_mesh(form, detail=detail).triangles for detail in (20, 61)]
    meshes.append(np.resize(meshes[-1], (MAX_TRIANGLES + 1, 3, 3)))
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{len(mesh)}.stl") for mesh in meshes]
        for path, mesh in zip(paths, meshes, strict=True):
            path.write_bytes(binary_stl(mesh))
        reads = (partial(load_offsets, path) for path in paths[:2])
        small, large, refused = best_of(3, *reads, partial(refuse, paths[2]))
        seconds, megabytes = measured("lines", str(paths[1]), "--draught", "20.8")
    few, many = len(meshes[0]), len(meshes[1])
    print(f"{few:,} triangles {small:.1f} s, {many:,} triangles {large:.1f} s")
    met = [
        report("Time for a triangle, large over small", large / many * few / small, most=1.3),
        report(
            "Refusing a mesh past the limit, over reading one at it", refused / large, most=0.01
        ),
        report(f"Megabytes for `lines` at the limit, in {seconds:.0f} s", megabytes, most=1500.0),
    ]
    return not all(met)


if __name__ == "__main__":
    sys.exit(main())
