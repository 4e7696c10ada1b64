"""The strip of Rossi et al. (2018): conduction velocity and bipolar signal against thicknesses and curvature."""

import math
from itertools import product

from harness import Run, Study

SPEED = "velocities.interface"
BIPOLAR = "electrograms.bipolar.peak_to_peak"
BENDS = {1: "bath inside", 0: "straight", -1: "bath outside"}
BATHS = (0, 0.5, 1.5, 3, 4)
THICKNESSES = (0.5, 1.5, 3)

# By bath (mm) and bend: speed (mm/ms) and bipolar signal (mV), from an independent P1 program with a direct solver.
REFERENCE = {
    (0, 0): (0.757, 57.3),
    (0.5, 0): (0.815, 21.4),
    (3, 0): (0.823, 10.2),
    (3, 1): (0.784, 9.9),
    (3, -1): (0.897, 11.0),
}


def run(study: Study) -> None:
    compared = strips(study, "table", [(bath, 1.5, bend) for bath, bend in REFERENCE])
    study.table("curved-strip", [comparison(study, *key, one) for key, one in compared.items()])

    shapes = sorted({*product(BATHS, [1.5], BENDS), *product([3], THICKNESSES, BENDS)})
    swept = strips(study, "sweep", shapes, "mesh.strip.spacing=0.1", "time.step=0.02", "time.end=28")
    study.data(
        "curved-strip-sweep",
        [
            {"Bath (mm)": bath, "Myocardium (mm)": muscle}
            | {f"CV, {name}": f"{swept[bath, muscle, bend][SPEED]:.3f}" for bend, name in BENDS.items()}
            | {f"Bipolar, {name}": f"{swept[bath, muscle, bend][BIPOLAR]:.1f}" for bend, name in BENDS.items()}
            for bath, muscle in sorted({shape[:2] for shape in shapes})
        ],
    )

    with study.figure("curved-strip", 3, 2) as plots:
        for top, (column, label) in zip((0, 3), ((SPEED, "CV (mm/ms)"), (BIPOLAR, "bipolar (mV)")), strict=True):
            by_bath, by_muscle = plots[top : top + 2]
            for bend, name in BENDS.items():
                by_bath.plot(BATHS, [swept[bath, 1.5, bend][column] for bath in BATHS], "o-", label=name)
                by_muscle.plot(THICKNESSES, [swept[3, muscle, bend][column] for muscle in THICKNESSES], "o-")
            references = [pair[column == BIPOLAR] for pair in REFERENCE.values()]
            by_bath.plot([bath for bath, _ in REFERENCE], references, "kx", label="reference, at 0.05 mm")
            by_bath.set(xlabel="bath (mm), on 1.5 mm of myocardium", ylabel=label)
            by_muscle.set(xlabel="myocardium (mm), under 3 mm of bath", ylabel=label)
        plots[3].legend()
        for (bath, _, bend), one in compared.items():
            signal = one.series("electrograms.csv")
            for axes in [plots[2]] * (bend == 0) + [plots[5]] * (bath == 3):
                axes.plot(signal["time (ms)"], signal["bipolar (mV)"], label=f"{bath} mm, {BENDS[bend]}")
                axes.set(xlabel="time (ms)", ylabel="bipolar signal (mV)")
                axes.legend(fontsize="small")


def strips(
    study: Study, label: str, shapes: list[tuple[float, float, int]], *settings: str
) -> dict[tuple[float, float, int], Run]:
    """A shape is the thickness of the bath, that of the myocardium, and the curvature in units of pi/2 per cm."""
    keys = ["mesh.strip.bath", "mesh.strip.thickness", "mesh.strip.curvature", "probe[4].unbent[1]", "bath"]
    blood = '[{ tags = [2], conductivity = "2 S/m" }]'
    rows = [
        (bath, muscle, f"{bend * math.pi / 2:.4f} /cm", -muscle, blood if bath else "[]")
        for bath, muscle, bend in shapes
    ]
    return dict(zip(shapes, study.sweep(label, "curved-strip", keys, rows, *settings), strict=True))


def comparison(study: Study, bath: float, _muscle: float, bend: int, one: Run) -> dict[str, object]:
    speed, bipolar = REFERENCE[bath, bend]
    where = f"under {bath} mm, {BENDS[bend]},"
    return {
        "Bath (mm)": bath,
        "Bend": BENDS[bend],
        "CV (mm/ms)": f"{one[SPEED]:.4f}",
        "Reference CV": speed,
        "CV differs by": study.compare(f"the speed {where}", one[SPEED], speed, 1),
        "Bipolar (mV)": f"{one[BIPOLAR]:.2f}",
        "Reference bipolar": bipolar,
        "Bipolar differs by": study.compare(f"the bipolar signal {where}", one[BIPOLAR], bipolar, 3),
    }
