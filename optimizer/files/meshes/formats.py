"""Telling a mesh or a CAD file from a table, and reading the triangles of a mesh."""

import io
import re
import warnings
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from optimizer.arrays import Array, array
from optimizer.errors import InputError
from optimizer.files.text import decode, read_bytes

MAX_TRIANGLES = 1_000_000
MAX_MESH_MB = 400

_MESHES = {".stl": "STL", ".obj": "OBJ"}
_NOT_READ = {
    "an IGES file": ".igs .iges",
    "a STEP file": ".stp .step .stpz",
    "a Rhino file": ".3dm",
    "an AutoCAD file": ".dxf .dwg",
    "a Parasolid file": ".x_t .x_b",
    "an ACIS file": ".sat .sab",
    "a Maxsurf file": ".msd",
    "a DELFTship or FREE!ship project": ".fbm",
    "a CAD file": ".sldprt .sldasm .catpart .catproduct .ipt .iam .prt .f3d .fcstd .brep .skp .jt",
    "a mesh of another kind": ".ply .3mf .off .glb .gltf .fbx .dae .3ds .blend .wrl .vtk .msh .gdf",
}
_SUFFIXES = _MESHES | {suffix: kind for kind, some in _NOT_READ.items() for suffix in some.split()}
_BEGINNINGS = {
    "a STEP file": re.compile(rb"\s*ISO-10303-21"),
    "an IGES file": re.compile(rb".{72}S[ 0]{6}1\r?\n"),
    "a Rhino file": re.compile(rb"3D Geometry File Format"),
    "STL": re.compile(rb"\s*solid\b.*\s+facet\s+normal", re.IGNORECASE),
}
_HEAD_BYTES, _FACET_BYTES = 84, 50
_OBJ_LINE = re.compile(r"^[ \t]*([vf])[ \t]+([^#\n]*)", re.MULTILINE)


@dataclass(frozen=True, eq=False)
class Surface:
    """A mesh, as the coordinates of its parts by part, corner and axis."""

    triangles: Array
    free_edges: Array
    """The edges that belong to one triangle only. A closed mesh has none."""
    inside_out: bool
    """Whether some of its triangles are known to face inwards."""


def geometry_kind(path: Path) -> str | None:
    """ "STL", "OBJ", or what to call a file of geometry that is not read. None for any other."""
    head = _head(path)
    begun = (kind for kind, mark in _BEGINNINGS.items() if mark.match(head))
    return next(begun, "STL" if _binary_count(path) else _SUFFIXES.get(path.suffix.lower()))


def read_surface(path: Path, kind: str) -> Surface:
    """The mesh in a file of that `geometry_kind`."""
    if kind not in _MESHES.values():
        raise InputError(
            f"{path.name} is {kind}, which shipopt does not read. Export the hull as STL."
        )
    _check_count(path, count := _binary_count(path))
    data = read_bytes(path, MAX_MESH_MB)
    if not count:
        data, count = _stl_text(path, data) if kind == "STL" else _obj_text(path, data)
    if not count:
        raise InputError(f"{path.name} has no triangles. Export the hull as a mesh, in STL.")
    import trimesh

    try:
        with warnings.catch_warnings(action="ignore"):
            mesh = trimesh.load_mesh(io.BytesIO(data), file_type=kind.lower(), process=False)
            whole = mesh.triangles.shape == (count, 3, 3) and np.isfinite(mesh.triangles).all()
    except Exception:  # trimesh raises whatever numpy does
        whole = False
    if not whole:
        raise _damaged(path, kind)
    # Its tolerances are absolute, and a file may be in any unit.
    size = float(np.ptp(mesh.triangles, axis=(0, 1)).max()) or 1.0
    mesh = trimesh.Trimesh(mesh.vertices / size, mesh.faces)
    mesh.update_faces((mesh.faces != np.roll(mesh.faces, 1, axis=1)).all(axis=1))
    if not len(mesh.faces):
        raise _damaged(path, kind)
    edges = mesh.edges_sorted
    free = edges[trimesh.grouping.group_rows(edges, require_count=1)]  # type: ignore[no-untyped-call]
    vertices = size * array(mesh.vertices)
    return Surface(vertices[mesh.faces], vertices[free], not mesh.is_winding_consistent)


def _head(path: Path) -> bytes:
    with suppress(OSError):
        if path.is_file():  # A pipe can be read only once.
            with path.open("rb") as file:
                return file.read(1000)
    return b""


def _binary_count(path: Path) -> int:
    """The number of triangles if the file is a binary STL, and otherwise 0."""
    count = int.from_bytes(_head(path)[_HEAD_BYTES - 4 : _HEAD_BYTES], "little")
    return count if count and path.stat().st_size == _HEAD_BYTES + _FACET_BYTES * count else 0


def _check_count(path: Path, count: int) -> None:
    if count > MAX_TRIANGLES:
        raise InputError(
            f"{path.name} has {count:,} triangles, above the limit of {MAX_TRIANGLES:,}. Export "
            "it with a coarser tolerance."
        )


def _damaged(path: Path, kind: str) -> InputError:
    return InputError(f"{path.name} is damaged or cut short, or is not {kind}. Export it again.")


def _stl_text(path: Path, data: bytes) -> tuple[bytes, int]:
    """The text as trimesh takes it, and its number of triangles."""
    try:
        text = decode(data, path.name).lower()
    except InputError:
        raise _damaged(path, "STL") from None
    _check_count(path, count := text.count("endfacet"))
    if text.strip() and "endsolid" not in text[text.rfind("endfacet") + 1 :]:
        raise _damaged(path, "STL")
    # The names of solids are dropped, as one may hold a word of the format.
    facets = re.sub(r"solid.*", "", text).replace(",", ".")
    return f"solid\n{facets}\nendsolid\n".encode(), count


def _obj_text(path: Path, data: bytes) -> tuple[bytes, int]:
    """Only the vertices and faces, so that no file of materials is opened."""
    text = decode(data, path.name).replace("\\\n", " ")
    _check_count(path, text.count("\nf "))
    vertices, faces, count = list[str](), [], 0
    for kind, rest in (line.groups() for line in _OBJ_LINE.finditer(text)):
        if kind == "v":
            vertices.append("v " + " ".join(rest.replace(",", ".").split()[:3]))
            continue
        try:
            corners = [int(corner.partition("/")[0]) for corner in rest.split()]
        except ValueError:
            raise _damaged(path, "OBJ") from None
        # trimesh counts back from the last vertex of the file, and not from the last so far.
        corners = [at + len(vertices) + 1 if at < 0 else at for at in corners]
        if len(corners) < 3 or min(corners) < 1:
            raise _damaged(path, "OBJ")
        faces.append("f " + " ".join(map(str, corners)))
        _check_count(path, count := count + len(corners) - 2)
    return "\n".join([*vertices, *faces, ""]).encode(), count
