"""Fields of a run on a box of triangles, as arrays indexed by y and then x."""

import h5py
import numpy as np
from harness import Run
from numpy.typing import ArrayLike, NDArray

Field = NDArray[np.float64]


def axes_of(run: Run) -> tuple[Field, Field]:
    with h5py.File(run.folder / "mesh.h5") as mesh:
        points = mesh["coordinates"][:]
    return np.unique(points[:, 0]), np.unique(points[:, 1])


def activation(run: Run) -> Field:
    with h5py.File(run.folder / "maps.h5") as maps:
        return gridded(maps["activation"], len(axes_of(run)[0]))


def voltages(run: Run) -> list[Field]:
    """Every frame, in order."""
    columns = len(axes_of(run)[0])
    frames = []
    for name in sorted(run.folder.glob("fields-*.h5")):
        with h5py.File(name) as file:
            frames += [gridded(file["Vm"][frame], columns) for frame in sorted(file["Vm"])]
    return frames


def gridded(dataset: ArrayLike, columns: int) -> Field:
    """A box numbers its nodes with x slowest."""
    return np.asarray(dataset, dtype=np.float64).reshape(columns, -1).T
