"""Section IV G of Rossi and Griffith (2017): the dog-bone and its virtual anodes, by relaxation times."""

from itertools import product

import numpy as np
from harness import Study
from sheet import axes_of, voltages

RELAXATIONS = (0, 0.2, 0.4)
THRESHOLD = 0.13  # V_c of the cell
LEVELS = (-0.2, -0.1, -0.05, -0.02, 0.02, THRESHOLD, 0.5, 1)
COLOURS = ("#053061", "#2166ac", "#67a9cf", "#d1e5f0", "white", "#fddbc7", "#ef8a62", "#b2182b", "#67001f")


def run(study: Study) -> None:
    keys = ["tissue[0].relaxation.intracellular", "tissue[0].relaxation.extracellular"]
    runs = study.sweep("times", "virtual-electrodes", keys, list(product(RELAXATIONS, RELAXATIONS)))
    rows = []
    with study.figure("virtual-electrodes", 3, 3) as plots:
        for axes, one in zip(plots, runs, strict=True):
            (x, y), v = axes_of(one), voltages(one)[-1]
            inner = v[: len(y) // 2, : len(x) // 2]  # the grounded edges are a real anode
            row, column = np.unravel_index(inner.argmin(), inner.shape)
            excited = v > THRESHOLD
            waist, lobe, reach = x[excited[0]].max(), x[excited.any(axis=0)].max(), y[excited[:, 0]].max()
            study.require(f"a virtual anode along the fibres at {one.values}", v[row, column] < -0.02 and row == 0)
            study.require(f"a dog-bone at {one.values}", waist < lobe < reach)
            rows.append(
                {
                    "τi (ms)": one.values[0],
                    "τe (ms)": one.values[1],
                    "V at the cathode": f"{v[0, 0]:.2f}",
                    "Least V": f"{v[row, column]:.3f}",
                    "At (mm)": f"±{x[column]:.1f}, {y[row]:.1f}",
                    "Waist (mm)": f"{2 * waist:.1f}",
                    "Lobes (mm)": f"{2 * lobe:.1f}",
                    "Length (mm)": f"{2 * reach:.1f}",
                }
            )
            whole = np.pad(v, [(len(y) - 1, 0), (len(x) - 1, 0)], mode="reflect")
            extent = (-x[-1], x[-1], -y[-1], y[-1])
            filled = axes.contourf(whole, LEVELS, extent=extent, colors=COLOURS, extend="both")
            axes.set(title="τi = {} ms, τe = {} ms".format(*one.values), aspect=1, xlim=(-9, 9), ylim=(-8, 8))
        plots[0].figure.colorbar(filled, ax=plots, label="V at 2 ms", shrink=0.5)
    study.data("virtual-electrodes", rows)
