"""Prints how far a POD's singular values, orthogonality and errors are from those of NumPy's full SVD."""

import sys

import meshio
import numpy as np


def columns(index, name):
    with meshio.xdmf.TimeSeriesReader(index) as series:
        series.read_points_cells()
        return np.array([series.read_data(k)[1][name] for k in range(series.num_steps)]).T


pod, *training, test = sys.argv[1:]
vectors, values, _ = np.linalg.svd(np.hstack([columns(f"{run}/fields.xdmf", "Vm") for run in training]), False)
basis = columns(f"{pod}/basis.xdmf", "mode")
count = basis.shape[1]
found = np.loadtxt(f"{pod}/singular-values.csv", delimiter=",", skiprows=1)[:, 1]
held = columns(f"{test}/fields.xdmf", "Vm")
residual = held - vectors[:, :count] @ (vectors[:, :count].T @ held)
errors = np.linalg.norm(residual, axis=0) / np.sqrt((held**2).sum(axis=0).mean())
written = np.loadtxt(f"{pod}/projection-error.csv", delimiter=",", skiprows=1, usecols=2)
print(abs(found / values[:count] - 1).max(), abs(basis.T @ basis - np.eye(count)).max(), abs(written - errors).max())
