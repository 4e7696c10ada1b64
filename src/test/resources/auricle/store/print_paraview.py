"""As print_output.py, but with the ParaView reader that is named second."""

import sys
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy


def show(name, values):
    print(name, *(repr(float(x)).replace("nan", "NaN") for x in np.ravel(values)))


def arrays(data):
    return {data.GetArrayName(k): vtk_to_numpy(data.GetArray(k)) for k in range(data.GetNumberOfArrays())}


def reader(file):
    key = "FileNames" if sys.argv[2] == "XDMFReader" else "FileName"
    return getattr(simple, sys.argv[2])(**{key: [str(Path(sys.argv[1], file))]})


def grid(source, time):
    source.UpdatePipeline(time)
    return source.GetClientSideObject().GetOutputDataObject(0)


series = reader("fields.xdmf")
for frame, time in enumerate(series.TimestepValues):
    mesh = grid(series, time)
    show(f"time{frame}", time)
    for name, values in arrays(mesh.GetPointData()).items():
        show(f"{name}{frame}", values)
show("points", vtk_to_numpy(mesh.GetPoints().GetData()))
show("connectivity", vtk_to_numpy(mesh.GetCells().GetConnectivityArray()))
show("corners", np.diff(vtk_to_numpy(mesh.GetCells().GetOffsetsArray())))
for name, values in arrays(mesh.GetCellData()).items():
    show(name, values)
maps = reader("maps.xdmf")
show("activation", arrays(grid(maps, 0).GetPointData())["activation"])
