"""Table III of Rossi and Griffith (2017): what a relaxation time of 0.4 ms costs. Needs an idle machine."""

from dataclasses import replace
from itertools import product

from harness import Study

# Large enough that compiling the kernels is a small part of the time.
MESHES = {"2D": "{ size = [30, 30], spacing = 0.1 }", "3D": "{ size = [4, 4, 4], spacing = 0.1 }"}
CONDUCTIVITIES = {"aliev-panfilov": "1 S/m", "fenton-karma-3": "0.1 S/m", "ten-tusscher-2006-m": "0.1 S/m"}
SECONDS = {"Cells": "seconds.cells", "Linear": "seconds.linear", "Overall": "seconds.stepping"}

# The most iterations at 0 and at 0.4 ms; then the per cent saved in the reaction step, the diffusion step and overall.
PAPER = {
    ("2D", "aliev-panfilov"): (8, 3, -54, 23, -3),
    ("2D", "fenton-karma-3"): (22, 15, -62, 22, -2),
    ("2D", "ten-tusscher-2006-m"): (11, 5, -7, 15, -3),
    ("3D", "aliev-panfilov"): (43, 16, -73, 48, 30),
    ("3D", "fenton-karma-3"): (43, 16, -49, 47, 25),
    ("3D", "ten-tusscher-2006-m"): (43, 16, -6, 46, 15),
}


def run(study: Study) -> None:
    keys = ["tissue[0].relaxation", "mesh.box", "tissue[0].cell", "tissue[0].conductivity"]
    pairs = [(tau, MESHES[mesh], cell, CONDUCTIVITIES[cell]) for (mesh, cell), tau in product(PAPER, (0, 0.4))]
    settings = ("time={ step = 0.025, end = 25 }", "probe=[]", "velocity=[]", "initial[0].region.box=[[0], [1, 1, 1]]")
    runs = replace(study, ranks=1).sweep("cost", "relaxation", keys, pairs, *settings)
    rows = []
    for ((mesh, cell), paper), plain, relaxed in zip(PAPER.items(), runs[::2], runs[1::2], strict=True):
        row = {
            "Mesh": mesh,
            "Cell": cell,
            "Mean iterations": f"{plain['iterations.mean']:.1f} → {relaxed['iterations.mean']:.1f}",
            "Most": f"{plain['iterations.max']:.0f} → {relaxed['iterations.max']:.0f} ({paper[0]} → {paper[1]})",
        }
        for (name, column), saved in zip(SECONDS.items(), paper[2:], strict=True):
            row[name] = f"{relaxed[column] / plain[column]:.2f} ({1 - saved / 100:.2f})"
        rows.append(row)
    study.table("relaxation-cost", rows)
