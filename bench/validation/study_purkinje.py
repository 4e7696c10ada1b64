"""Sections 4.2 and 4.3 of Vergara et al. (2016): a Purkinje network on a cuboid and in a ventricle, by both models.

The default resistance and gain of the Purkinje-muscle junction (PMJ) were calibrated on the cuboid to give delays in
the measured ranges. The cuboid's delays therefore check that the calibration still holds, and validate nothing.
"""

from typing import Any

import h5py
import numpy as np
from harness import Run, Study
from numpy.typing import NDArray

# Measured PMJ delays in ms, as the paper cites them.
MEASURED = {"orthodromic": (5, 15), "antidromic": (2, 3)}
KINDS = [["eikonal"], ["monodomain"]]
WPW = (
    "stimulus=[{region={sphere={centre=[-20,0,-6],radius=2}},strength='50000 uA/cm^3',duration=2}]",
    "purkinje.stimulus[0].start=20",
)


def run(study: Study) -> None:
    runs = cuboid(study) | ventricle(study)
    rows = [
        delay(study, "Cuboid", runs, "orthodromic", calibrated=True),
        delay(study, "Retrograde", runs, "antidromic", calibrated=True),
        delay(study, "Normal", runs, "orthodromic", calibrated=False),
        delay(study, "WPW", runs, "orthodromic", calibrated=False),
        delay(study, "WPW", runs, "antidromic", calibrated=False),
    ]
    study.table("purkinje-delays", rows)
    print("The PMJ delays were calibrated on the cuboid, so they do not validate the junction model.")
    for one in rows:
        print("{Run}, {Direction}: {Median delay (ms)} ms, {Result} of {Measured (ms)} ms".format_map(one))


def delay(study: Study, name: str, runs: dict[str, Run], way: str, *, calibrated: bool) -> dict[str, str]:
    """A monodomain's median delay beside the measured range. A calibrated one must still lie within it."""
    median = runs[f"{name}, monodomain"][f"junction_delay.{way}"]
    low, high = MEASURED[way]
    within = low <= median <= high
    if calibrated:
        study.require(f"the calibrated {way} delay to stay within {low} to {high} ms, not {median:.1f}", within)
    return {
        "Run": name,
        "Direction": way,
        "Calibrated on this case": "yes" if calibrated else "no",
        "Median delay (ms)": f"{median:.1f}",
        "Measured (ms)": f"{low} to {high}",
        "Result": "within the range" if within else "outside the range",
    }


def cuboid(study: Study) -> dict[str, Run]:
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
        plots[2].set(xlabel="x (mm)", ylabel="CV in the network (mm/ms)", ylim=(0, 4))
        plots[2].legend()
    return runs


def ventricle(study: Study) -> dict[str, Run]:
    runs = {}
    for beat, settings in (("Normal", ()), ("WPW", WPW)):
        for one in study.sweep(beat, "purkinje-ventricle", ["model.kind"], KINDS, *settings):
            runs[f"{beat}, {one.values[0]}"] = one
    study.table("purkinje-ventricle", [row(name, one) for name, one in runs.items()])
    for name, one in runs.items():
        study.require(f"all myocardium activated in {name}", one["activation.activated_nodes"] == one["nodes"])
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
    return runs


def row(name: str, one: Run) -> dict[str, Any]:
    def passed(way: str) -> str:
        count = one[f"purkinje.{way}"]
        return f"{count:.0f}" + (f", after {one[f'junction_delay.{way}']:.1f} ms" if count else "")

    stepped = one["steps"] > 0
    times = read(one, "", "activation")[1]
    whole = "" if np.isfinite(times).all() else "beyond "
    return {
        "Run": name,
        "Orthodromic": passed("orthodromic"),
        "Antidromic": passed("antidromic"),
        "Network ends (ms)": f"{one['purkinje.last']:.1f}",
        "Myocardium (ms)": f"{np.nanmin(times):.1f} to {whole}{np.nanmax(times):.1f}",
        "Iterations: mean, most": (
            f"{one['purkinje.iterations.mean']:.1f}, {one['purkinje.iterations.max']:.0f}" if stepped else ""
        ),
        "Set-up (s)": f"{one['seconds.setup']:.0f}",
        "Solution (s)": f"{one['seconds.stepping']:.1f}",
    }


def read(one: Run, prefix: str, name: str) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    with h5py.File(one.folder / f"{prefix}mesh.h5") as mesh, h5py.File(one.folder / f"{prefix}maps.h5") as maps:
        return np.asarray(mesh["coordinates"]), np.asarray(maps[name]).ravel()
