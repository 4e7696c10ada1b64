"""Section IV D of Rossi and Griffith (2017): one wave on meshes of two orientations, under refinement."""

from itertools import pairwise, product

from harness import Study
from sheet import activation, axes_of

SPACINGS = (120 / 512, 120 / 1024, 120 / 2048)
RELAXATIONS = (0, 0.4)
ALIGNED, CROSSED = "[1, 1]", "[1, -1]"
ISOCHRONES = (6, 22)


def run(study: Study) -> None:
    keys = ["mesh.box.spacing", "tissue[0].relaxation", "mesh.fibres"]
    rows = list(product(SPACINGS, RELAXATIONS, (ALIGNED, CROSSED)))
    runs = {one.values: one for one in study.sweep("sheets", "mesh-orientation", keys, rows)}

    table = []
    for tau in RELAXATIONS:
        gaps = []
        for h in SPACINGS:
            aligned, crossed = runs[h, tau, ALIGNED], runs[h, tau, CROSSED]
            row: dict[str, object] = {"τ (ms)": tau, "Spacing (µm)": round(1000 * h)}
            for way, first, second in (("Along", "rising", "falling"), ("Across", "falling", "rising")):
                a, b = aligned[f"velocities.{first}"], crossed[f"velocities.{second}"]
                row |= {
                    f"{way}, aligned": f"{a:.3f}",
                    f"{way}, crossed": f"{b:.3f}",
                    f"{way}, gap": f"{b / a - 1:+.1%}",
                }
            gaps.append(abs(b / a - 1))
            table.append(row)
        study.require(f"the orientations to draw together at τ = {tau}", all(x > y for x, y in pairwise(gaps)))
    study.table("mesh-orientation", table)

    with study.figure("mesh-orientation", len(SPACINGS), 2) as plots:
        for axes, (tau, h) in zip(plots, product(RELAXATIONS, SPACINGS), strict=True):
            x, y = axes_of(runs[h, tau, ALIGNED])
            axes.contour(x, y, activation(runs[h, tau, ALIGNED]), ISOCHRONES, colors="C0")
            axes.contour(x, y, activation(runs[h, tau, CROSSED])[::-1], ISOCHRONES, colors="C1", linestyles="dashed")
            axes.set(title=f"τ = {tau} ms, {1000 * h:.0f} µm", aspect=1)
