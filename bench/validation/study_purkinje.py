"""Sections 4.2 and 4.3 of Vergara et al. (2016): a Purkinje network on a cuboid and in a ventricle, by both models."""

from typing import Any

import h5py
import numpy as np
from harness import Run, Study
from numpy.typing import NDArray

KINDS = [["eikonal"], ["monodomain"]]
WPW = (
    "stimulus=[{region={sphere={centre=[-20,0,-6],radius=2}},strength='50000 uA/cm^3',duration=2}]",
    "purkinje.stimulus[0].start=20",
)


def run(study: Study) -> None:
    cuboid(study)
    ventricle(study)


def cuboid(study: Study) -> None:
    eikonal, implicit = study.sweep("cuboid", "purkinje-cuboid", ["model.kind"], KINDS, "time.end=50")
    explicit = study.sweep("explicit", "purkinje-cuboid", ["purkinje.junction.coupling"], [["explicit"]], "time.end=50")
    back = study.sweep("retrograde", "purkinje-retrograde", ["model.kind"], KINDS)
    runs = {
        "Cuboid, eikonal": eikonal,
        "Cuboid, monodomain": implicit,
        "Cuboid, explicit coupling": explicit[0],
        "Retrograde, eikonal": back[0],
        "Retrograde, monodomain": back[1],
    }
    study.table("purkinje-cuboid", [row(name, one) for name, one in runs.items()])
    study.require("a delay of 5 to 15 ms into the muscle", 5 <= implicit["junction_delay.orthodromic"] <= 15)
    study.require("a delay of 2 to 3 ms out of it", 2 <= back[1]["junction_delay.antidromic"] <= 3)
    with study.figure("purkinje-cuboid", 3) as plots:
        for name, one, plot in zip(("eikonal", "monodomain"), (eikonal, implicit), plots, strict=False):
            points, times = read(one, "", "activation")
            top = points[:, 2] == 3
            bands = plot.tricontourf(*points[top, :2].T, times[top], np.arange(12, 50, 2), cmap="turbo")
            points, speeds = read(one, "purkinje-", "velocity")
            plot.plot(*points[:, :2].T, ".", color="black", markersize=2)
            plot.set(title=name, aspect=1)
            path = np.flatnonzero(points[:, 1] <= 3.5)
            path = path[np.argsort(points[path, 0])]
            plots[2].plot(points[path, 0], speeds[path], label=name)
        plots[0].figure.colorbar(bands, ax=plots[:2], label="activation (ms)", location="bottom", shrink=0.6)
        plots[2].set(xlabel="x (mm)", ylabel="speed in the network (mm/ms)", ylim=(0, 4))
        plots[2].legend()


def ventricle(study: Study) -> None:
    runs = {}
    for beat, settings in (("Normal", ()), ("WPW", WPW)):
        for one in study.sweep(beat, "purkinje-ventricle", ["model.kind"], KINDS, *settings):
            runs[f"{beat}, {one.values[0]}"] = one
    study.table("purkinje-ventricle", [row(name, one) for name, one in runs.items()])
    for name, one in runs.items():
        study.require(f"all muscle activated in {name}", one["activation.activated_nodes"] == one["nodes"])
        study.require(f"orthodromic junctions in {name}", one["purkinje.orthodromic"] > 0)
        study.require(f"antidromic junctions in {name}", one["purkinje.antidromic"] > 0 or "Normal" in name)
    ratio = runs["Normal, monodomain"]["seconds.stepping"] / runs["Normal, eikonal"]["seconds.stepping"]
    study.require(f"an eikonal solution at least 20 times as fast, not {ratio:.1f}", ratio >= 20)
    with study.figure("purkinje-ventricle", 3, 2) as plots:
        for (name, one), plot in zip(runs.items(), (plots[0], plots[1], plots[3], plots[4]), strict=True):
            points, times = read(one, "", "activation")
            cut = np.abs(points[:, 1]) < 0.4
            dots = plot.scatter(*points[cut][:, ::2].T, c=times[cut], s=2, cmap="turbo", vmin=0, vmax=90)
            points, times = read(one, "purkinje-", "activation")
            far = points[:, 1] > 0
            plot.scatter(*points[far][:, ::2].T, c=times[far], s=0.2, cmap="turbo", vmin=0, vmax=90)
            plot.set(title=name, aspect=1)
            shares, curves = one.series("activated.csv"), plots[2 if "Normal" in name else 5]
            for part in ("network", "muscle"):
                curves.plot(shares["time (ms)"], shares[part], label=f"{part}, {one.values[0]}")
            curves.set(xlabel="time (ms)", ylabel="share activated")
        plots[2].legend(fontsize="small")
        plots[0].figure.colorbar(dots, ax=[plots[1], plots[4]], label="activation (ms)")


def row(name: str, one: Run) -> dict[str, Any]:
    def passed(way: str) -> str:
        count = one[f"purkinje.{way}"]
        return f"{count:.0f}" + (f", after {one[f'junction_delay.{way}']:.1f} ms" if count else "")

    stepped = one["steps"] > 0
    muscle = read(one, "", "activation")[1]
    whole = "" if np.isfinite(muscle).all() else "beyond "
    return {
        "Run": name,
        "Orthodromic": passed("orthodromic"),
        "Antidromic": passed("antidromic"),
        "Network ends (ms)": f"{one['purkinje.last']:.1f}",
        "Muscle (ms)": f"{np.nanmin(muscle):.1f} to {whole}{np.nanmax(muscle):.1f}",
        "Iterations: mean, most": (
            f"{one['purkinje.iterations.mean']:.1f}, {one['purkinje.iterations.max']:.0f}" if stepped else ""
        ),
        "Set-up (s)": f"{one['seconds.setup']:.0f}",
        "Solution (s)": f"{one['seconds.stepping']:.1f}",
    }


def read(one: Run, prefix: str, name: str) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    with h5py.File(one.folder / f"{prefix}mesh.h5") as mesh, h5py.File(one.folder / f"{prefix}maps.h5") as maps:
        return np.asarray(mesh["coordinates"]), np.asarray(maps[name]).ravel()
