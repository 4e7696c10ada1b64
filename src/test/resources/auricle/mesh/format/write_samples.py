"""Writes samples/ with meshio, VTK, Gmsh, TetGen and netCDF4, so that the readers are tested against other programs.

Each "solid" is a unit cube (tag 1), two prisms beside it (2), a pyramid on it (3) and a tetrahedron on one prism (4).
Each "sheet" is a unit square (1) and two triangles beside it (2). An element's fibre is (1, tag, 0), and the node
field "height" is x + 2 y + 3 z. Each "cube" is a mesher's unit cube with tag 7.
"""

import contextlib
import pathlib
import subprocess
import tempfile

import meshio
import netCDF4
import numpy as np
import vtk

OUT = pathlib.Path(__file__).resolve().parent / "samples"
BASE = [[0, 0], [1, 0], [1, 1], [0, 1], [2, 0], [2, 1]]
SOLID = (
    [[*p, z] for z in (0, 1) for p in BASE] + [[0.5, 0.5, 2], [2, 0, 2]],
    [
        ("hexahedron", [[0, 1, 2, 3, 6, 7, 8, 9]]),
        ("wedge", [[1, 4, 5, 7, 10, 11], [1, 5, 2, 7, 11, 8]]),
        ("pyramid", [[6, 7, 8, 9, 12]]),
        ("tetra", [[7, 10, 11, 13]]),
    ],
)
SHEET = ([[*p, 0] for p in BASE], [("quad", [[0, 1, 2, 3]]), ("triangle", [[1, 4, 5], [1, 5, 2]])])


def mesh_of(points, cells):
    points = np.array(points, dtype=float)
    tags = [np.full(len(block), k + 1, dtype=np.int32) for k, (_, block) in enumerate(cells)]
    fibres = [np.array([[1, tag, 0] for tag in block]) / np.hypot(1, block[0]) for block in tags]
    return meshio.Mesh(points, cells, {"height": points @ [1, 2, 3]}, {"tags": tags, "fibres": fibres})


def by_meshio():
    for binary in (False, True):
        kind = "binary" if binary else "text"
        meshio.write(OUT / f"solid-meshio-{kind}.vtu", mesh_of(*SOLID), binary=binary)
        meshio.write(OUT / f"solid-meshio-{kind}.vtk", mesh_of(*SOLID), binary=binary)
        mesh = mesh_of(*SOLID)
        mesh.cell_data["gmsh:physical"] = mesh.cell_data["gmsh:geometrical"] = mesh.cell_data.pop("tags")
        mesh.point_data, mesh.cell_data = {}, {k: v for k, v in mesh.cell_data.items() if k != "fibres"}
        meshio.write(OUT / f"solid-tags-meshio-{kind}.msh", mesh, "gmsh22", binary=binary)
        triangles = mesh_of(SHEET[0], [("triangle", [[0, 1, 2], [0, 2, 3], *SHEET[1][1][1]])])
        meshio.write(OUT / f"sheet-bare-{kind}.stl", triangles, binary=binary)
        meshio.write(OUT / f"sheet-bare-{kind}.ply", meshio.Mesh(*SHEET), binary=binary)
    meshio.write(OUT / "sheet-bare.obj", meshio.Mesh(*SHEET))
    for data in ("XML", "HDF", "Binary"):
        meshio.write(f"solid-{data.lower()}.xdmf", mesh_of(*SOLID), data_format=data)


def save(writer, data, name):
    writer.SetInputData(data)
    writer.SetFileName(str(OUT / name))
    writer.Write()


def by_vtk(scratch):
    grids = {}
    for name, shape in (("solid", SOLID), ("sheet", SHEET)):
        meshio.write(scratch / "grid.vtu", mesh_of(*shape))
        reader = vtk.vtkXMLUnstructuredGridReader()
        reader.SetFileName(str(scratch / "grid.vtu"))
        reader.Update()
        grids[name] = reader.GetOutput()
    surface = vtk.vtkGeometryFilter()
    surface.SetInputData(grids["sheet"])
    surface.Update()
    for name, data, xml, legacy, extension in (
        ("solid", grids["solid"], vtk.vtkXMLUnstructuredGridWriter, vtk.vtkUnstructuredGridWriter, "vtu"),
        ("sheet", surface.GetOutput(), vtk.vtkXMLPolyDataWriter, vtk.vtkPolyDataWriter, "vtp"),
    ):
        for mode, packing, settings in (
            ("Ascii", "None", ()),
            ("Binary", "None", ("SetByteOrderToBigEndian",)),
            ("Binary", "LZMA", ()),
            ("Appended", "ZLib", ("SetHeaderTypeToUInt64",)),
            ("Appended", "None", ("EncodeAppendedDataOff",)),
            ("Appended", "LZ4", ("EncodeAppendedDataOff",)),
        ):
            writer = xml()
            writer.SetBlockSize(64)
            for setting in (f"SetDataModeTo{mode}", f"SetCompressorTypeTo{packing}", *settings):
                getattr(writer, setting)()
            save(writer, data, f"{name}-{mode}-{packing}.{extension}".lower())
        for version in (42, 51):
            for kind in ("ASCII", "Binary"):
                writer = legacy()
                writer.SetFileVersion(version)
                getattr(writer, f"SetFileTypeTo{kind}")()
                save(writer, data, f"{name}-{version}-{kind}.vtk".lower())


def by_meshers(scratch):
    (scratch / "cube.geo").write_text(
        'SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 1, 1, 1}; Physical Volume("muscle", 7) = {1};\n'
        "Transfinite Curve{:} = 2; Mesh.MeshSizeMin = 2;\n"
    )
    for name, options in (
        ("22-text", "-format msh22"),
        ("22-binary-quadratic", "-format msh22 -bin -order 2"),
        ("41-text-parts", "-format msh41 -part 2 -save_parametric"),
        ("41-binary", "-format msh41 -bin"),
    ):
        command = ["gmsh", "-3", "-v", "0", scratch / "cube.geo", "-o", OUT / f"cube-{name}.msh", *options.split()]
        subprocess.run(command, check=True)
    corners = "".join(f"{k + 1} {k & 1} {k >> 1 & 1} {k >> 2}\n" for k in range(8))
    faces = "".join(f"4 {face}\n" for face in ("1 2 4 3", "5 6 8 7", "1 2 6 5", "3 4 8 7", "1 3 7 5", "2 4 8 6"))
    (scratch / "cube.smesh").write_text(f"8 3 0 0\n{corners}6 0\n{faces}0\n1\n1 0.4 0.5 0.5 7 -1\n")
    subprocess.run(["tetgen", "-pAQo2", "cube.smesh"], check=True, cwd=scratch)
    for extension in ("node", "ele"):
        (OUT / f"cube-tetgen.{extension}").write_bytes((scratch / f"cube.1.{extension}").read_bytes())


def by_netcdf():
    mesh = mesh_of(*SOLID)
    for kind in ("NETCDF3_CLASSIC", "NETCDF3_64BIT_DATA", "NETCDF4"):
        with netCDF4.Dataset(OUT / f"solid-{kind.lower().replace('_', '-')}.exo", "w", format=kind) as file:
            file.createDimension("time_step", None)

            def put(name, values, steps=False):
                values = np.asarray(values)
                axes = tuple(file.createDimension(f"{name}_{k}", n).name for k, n in enumerate(values.shape))
                variable = file.createVariable(name, values.dtype, ("time_step",) * steps + axes)
                variable[:] = np.stack([0 * values, values]) if steps else values
                return variable

            def names(name, words):
                put(name, np.array(words, dtype="S9").view("S1").reshape(len(words), 9))

            put("coord", mesh.points.T)
            put("eb_prop1", np.arange(1, 5, dtype=np.int32))
            names("name_nod_var", ["height"])
            names("name_elem_var", ["fibre_x", "fibre_y", "fibre_z"])
            put("vals_nod_var1", mesh.point_data["height"], steps=True)
            for k, shape in enumerate(("HEX8", "WEDGE", "PYRAMID5", "TETRA")):
                put(f"connect{k + 1}", mesh.cells[k].data.astype(np.int32) + 1).elem_type = shape
                for axis in range(3):
                    put(f"vals_elem_var{axis + 1}eb{k + 1}", mesh.cell_data["fibres"][k][:, axis], steps=True)


with tempfile.TemporaryDirectory() as folder, contextlib.chdir(OUT):
    by_meshio()
    by_vtk(pathlib.Path(folder))
    by_meshers(pathlib.Path(folder))
    by_netcdf()
