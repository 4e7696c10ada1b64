"""Figure-of-eight re-entry on the NURBS atrium, and a POD over the site of its second stimulus."""

import shutil

import h5py
import meshio
import numpy as np
from anatomy import View
from harness import RUNS, Study, auricle, read_csv
from matplotlib import colormaps

SHOWN = (1000, 1100, 1200)
FRAME = 10  # ms
HEIGHTS = (-3, -1, 1, 3, 0)  # of the S2 site in mm; the last is left out


def run(study: Study) -> None:
    reentry(study)
    pod(study)


def reentry(study: Study) -> None:
    runs = [study.sweep(str(h), "figure-of-eight", ["mesh.nurbs.spacing"], [[h]])[0] for h in (0.75, 0.39)]
    rows = []
    for one in runs:
        last = [tip for tip in read_csv(one.folder / "singularities.csv") if float(tip["time (ms)"]) == SHOWN[-1]]
        signs = sorted(int(tip["sign"]) for tip in last)
        study.require(f"two singularities of opposite sign at a spacing of {one.values[0]}", signs == [-1, 1])
        rows.append(
            {
                "Spacing (mm)": one.values[0],
                "Unknowns per field": f"{one['nodes']:,.0f}",
                "Iterations per step": f"{one['iterations.mean']:.1f}",
                "Seconds": f"{one['seconds.setup'] + one['seconds.stepping']:.0f}",
                "Singularities at 1,200 ms": ", ".join(f"{sign:+d}" for sign in signs),
            }
        )
    study.table("figure-of-eight", rows)
    with study.figure("figure-of-eight", len(SHOWN)) as plots, h5py.File(runs[-1].folder / "mesh.h5") as mesh:
        view = View.of(mesh["coordinates"][:], mesh["topology"][:], np.array([0, 1, 0.15]), np.array([0, 0, 1.0]))
        with meshio.xdmf.TimeSeriesReader(runs[-1].folder / "fields.xdmf") as series:
            series.read_points_cells()
            for time, plot in zip(SHOWN, plots, strict=True):
                voltage = series.read_data(time // FRAME)[1]["Vm"]
                view.draw(plot, colormaps["inferno"](0.15 + 0.008 * voltage[view.triangles].mean(axis=1)))
                plot.set_title(f"{time} ms")


def pod(study: Study) -> None:
    site = "stimulus[1].region.sphere.centre[2]"
    runs = study.sweep("sites", "figure-of-eight", [site], [[z] for z in HEIGHTS], "time.end=500", "output.every=2")
    folder = RUNS / study.name / "pod"
    shutil.rmtree(folder, ignore_errors=True)
    auricle("pod", str(runs[0].folder.parent), f"--test={runs[-1].folder}", "--modes=256", f"--out={folder}")
    values = read_csv(folder / "singular-values.csv")
    errors = read_csv(folder / "projection-error.csv")
    with study.figure("pod", 2) as plots:
        plots[0].semilogy([float(row["singular value"]) for row in values])
        plots[0].set(xlabel="mode", ylabel="singular value (mV)")
        plots[1].plot([float(row["time (ms)"]) for row in errors], [float(row["error"]) for row in errors])
        plots[1].set(xlabel="time (ms)", ylabel="projection error, site left out")
    each = [float(row["error"]) for row in errors]
    row = {"Modes": len(values), "Energy": f"{float(values[-1]['energy']):.2%}", "Mean error": f"{np.mean(each):.3f}"}
    study.table("pod", [row | {"Greatest": f"{max(each):.3f}"}])
