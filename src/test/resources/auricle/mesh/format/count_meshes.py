"""Prints what meshio finds in each file: its nodes, its simplices once split, and the sum of its coordinates."""

import contextlib
import sys

import meshio

PARTS = {"vertex": 0, "quad": 2, "pyramid": 2, "wedge": 3, "hexahedron": 6}

for name in sys.argv[1:]:
    with contextlib.redirect_stdout(sys.stderr):
        mesh = meshio.read(name, "gmsh" if name.endswith(".msh") else "exodus" if name.endswith(".gen") else None)
    print(len(mesh.points), sum(PARTS.get(b.type, 1) * len(b.data) for b in mesh.cells), mesh.points.sum(dtype=float))
