"""Pictures of the runs that atrium.py makes."""

from pathlib import Path

import meshio
import numpy as np
from anatomy import View
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

# The patient's axes in the scanner's coordinates.
UP = np.array([-0.768, 0.357, 0.532])
BACK = np.array([0.016, 0.840, -0.542])
ENDOCARDIUM = 1001
SHOWN = (400, 700, 800, 1000)


def draw_all(folder: Path, out: Path) -> None:
    """Draws those whose runs have finished."""
    mesh = meshio.read(folder / "atrium.xdmf")
    blocks = list(zip(mesh.cells, mesh.cell_data["tags"], mesh.cell_data["fibres"], strict=True))
    triangles = np.concatenate([cells.data[tags >= ENDOCARDIUM] for cells, tags, _ in blocks if cells.dim == 2])
    views = [View.of(mesh.points, triangles, towards, UP) for towards in (BACK, -BACK)]
    regions = np.zeros(len(mesh.points), dtype=np.int64)
    fibres = np.zeros_like(mesh.points)
    for cells, tags, axes in blocks:
        muscle = tags < 1000
        regions[cells.data[muscle]] = tags[muscle, None]
        fibres[cells.data[muscle]] = axes[muscle, None]

    figure = Figure(figsize=(10, 4), layout="constrained")
    for view, plot in zip(views, figure.subplots(1, 2, squeeze=False).flat, strict=True):
        view.draw(plot, colormaps["Set3"](regions[triangles[:, 0]]))
        view.strokes(plot, fibres[triangles[:, 0]])
    figure.savefig(out / "atrium-fibres.png", dpi=90)

    if (folder / "beat/summary.json").exists():
        beat(folder / "beat", views).savefig(out / "atrium-beat.png", dpi=90)
    if all((folder / name / "summary.json").exists() for name in ("parabolic", "hyperbolic")):
        fibrillation(folder, views[0]).savefig(out / "atrium-fibrillation.png", dpi=80)


def beat(run: Path, views: list[View]) -> Figure:
    times = meshio.read(run / "maps.xdmf").point_data["activation"]
    scale = ScalarMappable(Normalize(0, np.nanmax(times)), colormaps["turbo"].resampled(17))
    figure = Figure(figsize=(13, 3.6), layout="constrained")
    plots = list(figure.subplots(1, 3, squeeze=False).flat)
    for view, plot in zip(views, plots, strict=False):
        view.draw(plot, scale.to_rgba(times[view.triangles].mean(axis=1)))
    figure.colorbar(scale, ax=plots[1], label="activation (ms)", shrink=0.8)
    names = (run / "electrograms.csv").read_text("utf-8").partition("\n")[0].split(",")
    table = np.loadtxt(run / "electrograms.csv", delimiter=",", skiprows=1)
    for column, name in enumerate(names):
        if "-" in name:
            plots[2].plot(table[:, 0], table[:, column], label=name.removesuffix(" (mV)"))
    plots[2].set(xlabel="time (ms)", ylabel="bipolar electrogram (mV)")
    plots[2].legend()
    return figure


def fibrillation(folder: Path, view: View) -> Figure:
    figure = Figure(figsize=(3 * len(SHOWN), 5), layout="constrained")
    for name, plots in zip(("parabolic", "hyperbolic"), figure.subplots(2, len(SHOWN), squeeze=False), strict=True):
        with meshio.xdmf.TimeSeriesReader(folder / name / "fields.xdmf") as series:
            series.read_points_cells()
            for time, plot in zip(SHOWN, plots, strict=True):
                voltage = series.read_data(time // 100)[1]["Vm"]
                view.draw(plot, colormaps["inferno"](0.15 + 0.8 * voltage[view.triangles].mean(axis=1)))
                plot.set_title(f"{name}, {time} ms")
    return figure
