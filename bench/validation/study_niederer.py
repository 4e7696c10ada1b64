"""The benchmark of Niederer et al. (2011): nine activation times, by spacing and mass matrix."""

import math

from harness import Run, Study

POINTS = ("P1", "P2", "P3", "P4", "P5", "P6", "P7", "P8", "C")
MASSES = ("consistent", "half", "lumped")
END_BY_SPACING = {0.5: 200, 0.2: 60, 0.1: 50}

# The table in demos/niederer_benchmark.py of fenicsx-beat (commit 023cfe9), at a step of 0.05 ms.
FENICSX_BEAT = {
    0.5: (1.25, 51.1, 34.9, 58.9, 14.1, 49.5, 34.0, 56.65, 26.05),
    0.2: (1.25, 29.7, 32.9, 40.2, 9.55, 30.0, 32.95, 39.9, 18.9),
    0.1: (1.25, 26.85, 33.3, 40.35, 8.4, 27.5, 33.85, 40.55, 18.95),
}
PUBLISHED_P8_AT_FINEST = (37.8, 48.7)

# P8 from the PETSc program in bench/baseline, which has the same discretisation.
BASELINE_P8 = {(0.5, "consistent"): 53.09, (0.2, "consistent"): 36.90, (0.2, "half"): 33.5, (0.2, "lumped"): 52.7}


def run(study: Study) -> None:
    runs: dict[tuple[float, str], Run] = {}
    rows = []
    for spacing, end in END_BY_SPACING.items():
        settings = (f"mesh.box.spacing={spacing}", f"time.end={end}")
        found = study.sweep(str(spacing), "niederer", ["model.mass"], [[mass] for mass in MASSES], *settings)
        for mass, one in zip(MASSES, found, strict=True):
            runs[spacing, mass] = one
            rows.append(row(spacing, mass, [one[f"probes.{point}.activation"] for point in POINTS]))
        rows.append(row(spacing, "*fenicsx-beat*", list(FENICSX_BEAT[spacing])))
    study.table("niederer", rows)

    far = {key: one["probes.P8.activation"] for key, one in runs.items()}
    study.table(
        "niederer-baseline",
        [
            {
                "Spacing (mm)": spacing,
                "Mass": mass,
                "P8 (ms)": f"{far[spacing, mass]:.2f}",
                "Baseline": reference,
                "Difference": study.compare(f"P8 at {spacing} mm, {mass}", far[spacing, mass], reference, 1),
            }
            for (spacing, mass), reference in BASELINE_P8.items()
        ],
    )

    with study.figure("niederer", 3) as plots:
        spacings = list(END_BY_SPACING)
        for axes, point in zip(plots, ("P3", "P2", "P8"), strict=True):
            for mass in MASSES:
                axes.plot(spacings, [runs[h, mass][f"probes.{point}.activation"] for h in spacings], "o-", label=mass)
            axes.plot(spacings, [FENICSX_BEAT[h][POINTS.index(point)] for h in spacings], "kx:", label="fenicsx-beat")
            axes.set(xlabel="spacing (mm)", ylabel=f"activation of {point} (ms)", xlim=(0, None))
        plots[-1].vlines(0.1, *PUBLISHED_P8_AT_FINEST, colors="0.8", linewidth=12, label="published codes", zorder=0)
        plots[-1].legend()


def row(spacing: float, label: str, times: list[float]) -> dict[str, object]:
    shown = ["none" if math.isnan(time) else f"{time:.2f}" for time in times]
    return {"Spacing (mm)": spacing, "Mass": label, **dict(zip(POINTS, shown, strict=True))}
