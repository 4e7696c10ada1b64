"""Prints what meshio reads from an output folder: a line an array, its name and then its numbers."""

import sys
from pathlib import Path

import meshio
import numpy as np


def show(name: str, *arrays: np.ndarray) -> None:
    print(name, *(repr(float(x)).replace("nan", "NaN") for array in arrays for x in np.ravel(array)))


folder = Path(sys.argv[1])
with meshio.xdmf.TimeSeriesReader(folder / "fields.xdmf") as series:
    points, cells = series.read_points_cells()
    show("points", points)
    show("connectivity", *(block.data for block in cells))
    show("corners", *(np.full(len(block.data), block.data.shape[1]) for block in cells))
    for frame in range(series.num_steps):
        time, point_data, cell_data = series.read_data(frame)
        show(f"time{frame}", np.array(time))
        for name, values in point_data.items():
            show(f"{name}{frame}", values)
    for name, blocks in cell_data.items():
        show(name, *blocks)
show("activation", meshio.read(folder / "maps.xdmf").point_data["activation"])
