"""Sections IV B and C of Rossi and Griffith (2017): speed and anisotropy against the relaxation time."""

import math
from itertools import product
from statistics import mean

from harness import Study

SPEED = "velocities.front"
RELAXATIONS = (0, 0.1, 0.2, 0.4, 0.7, 1)
EARLY = 0.03  # the steepest fronts are fastest before 0.1 ms
CURVE_TIMES = (0, EARLY, *RELAXATIONS[1:])

# The cell, its parameters and its conductivity in S/m.
CELLS = {
    "Aliev-Panfilov, α = 0.1": ("aliev-panfilov", "{ alpha = 0.1 }", 1),
    "Aliev-Panfilov, α = 0.2": ("aliev-panfilov", "{ alpha = 0.2 }", 1),
    **{f"Fenton-Karma {n}": (f"fenton-karma-{n}", "{}", 0.1) for n in (3, 4, 5, 6)},
    "ten Tusscher M": ("ten-tusscher-2006-m", "{}", 0.1),
    "Grandi": ("grandi-2011", "{}", 0.1),
}

# Speeds in mm/ms from an independent program: finite differences at 0.01 mm and 0.0002 ms.
REFERENCE_TIMES = (0, 0.1, 0.2, 0.4, 1)
REFERENCE = {
    "Fenton-Karma 3": (0.455, 0.461, 0.463, 0.449, 0.316),
    "Fenton-Karma 4": (0.282, 0.290, 0.298, 0.312, 0.309),
    "Aliev-Panfilov, α = 0.2": (1.178, 1.223, 1.259, 1.285, 0.987),
}


def run(study: Study) -> None:
    against_reference(study)
    curves = {name: speeds(study, "curve", *cell, RELAXATIONS) for name, cell in CELLS.items()}
    for name, curve in curves.items():
        curve[1:1] = speeds(study, "early", *CELLS[name], (EARLY,))
        study.require(f"a rise at small times for {name}", curve[1] > curve[0])
    study.data("relaxation-curves", [{"Cell": name} | by_time(CURVE_TIMES, one) for name, one in curves.items()])
    ratios = anisotropy(study)

    with study.figure("relaxation", 2, 2) as plots:
        for (name, curve), place in zip(curves.items(), (0, 0, 1, 1, 1, 1, 2, 2), strict=True):
            plots[place].plot(CURVE_TIMES, curve, "o-", label=name)
            if name in REFERENCE:
                plots[place].plot(REFERENCE_TIMES, REFERENCE[name], "kx")
            plots[place].set(ylabel="speed (mm/ms)")
        for name, ratio in ratios.items():
            plots[3].plot(RELAXATIONS, [100 * (one / mean(ratio) - 1) for one in ratio], "o-", label=name)
        plots[3].set(ylabel="anisotropy ratio, from its mean (%)")
        for axes in plots:
            axes.set(xlabel="τ (ms)")
            axes.legend(fontsize="small")


def against_reference(study: Study) -> None:
    rows = []
    for name, references in REFERENCE.items():
        found = speeds(study, "table", *CELLS[name], REFERENCE_TIMES, "mesh.box.spacing=0.01", "model.mass=lumped")
        row = {"Cell": name}
        for tau, ours, reference in zip(REFERENCE_TIMES, found, references, strict=True):
            difference = study.compare(f"{name} at {tau} ms", ours, reference, 1.5)
            row[f"τ = {tau}"] = f"{ours:.3f} / {reference:.3f}, {difference}"
        rows.append(row)
    study.table("relaxation", rows)


def anisotropy(study: Study) -> dict[str, list[float]]:
    """The speed at a half, a quarter and an eighth of the conductivity, over that at the whole."""
    settings = ("mesh.box.spacing=0.025", "time.step=0.0025")
    along, *across = (
        speeds(study, "anisotropy", "fenton-karma-3", "{}", 0.1 / n, RELAXATIONS, *settings) for n in (1, 2, 4, 8)
    )
    ratios, rows = {}, []
    for n, slow in zip((2, 4, 8), across, strict=True):
        ratio = ratios[f"1:{n}"] = [low / high for low, high in zip(slow, along, strict=True)]
        furthest = max(ratio, key=lambda one: abs(one - mean(ratio)))
        spread = study.compare(f"the ratio at 1:{n}", furthest, mean(ratio), 5)
        rows.append(
            {"σ": f"1:{n}", "Exact": f"{n**-0.5:.3f}"}
            | by_time(RELAXATIONS, ratio)
            | {"Furthest from the mean": spread}
        )
    study.table("anisotropy", rows)
    return ratios


def speeds(
    study: Study, label: str, cell: str, parameters: str, sigma: float, times: tuple[float, ...], *settings: str
) -> list[float]:
    """Lengths go with the root of the conductivity, in whole cells, so that every front has as long to settle."""
    unit = max(1, round(4 * math.sqrt(sigma / 0.1))) / 4
    lengths = {"mesh.box.size": 7, "probe[0].at": 4, "probe[1].at": 6}
    fixed = [f"{key}=[{length * unit}]" for key, length in lengths.items()]
    fixed += [
        f"initial[0].region.box=[[0], [{1.5 * unit}]]",
        f"time.end={math.ceil(22 * unit * math.sqrt(0.1 / sigma))}",
    ]
    fixed += [f"tissue[0].cell={cell}", f"tissue[0].parameters={parameters}", f"tissue[0].conductivity={sigma} S/m"]
    name = "-".join([label, cell, str(sigma), *parameters.split()[-2:-1]])
    runs = study.sweep(name, "relaxation", ["tissue[0].relaxation"], list(product(times)), *fixed, *settings)
    return [one[SPEED] for one in runs]


def by_time(times: tuple[float, ...], values: list[float]) -> dict[str, str]:
    return {f"τ = {tau}": f"{value:.3f}" for tau, value in zip(times, values, strict=True)}
