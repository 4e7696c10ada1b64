"""The error in a front's speed against unknowns and run time, for NURBS and for linear triangles."""

from harness import Study

EXACT = 0.560  # mm/ms
SHEET = "mesh.box={size=[9,4],spacing=1}"
COARSE = (0.4, 0.2, 0.1)
SPACES = {
    "P1, currents at nodes": ("mesh.box.spacing", (*COARSE[1:], 0.05, 0.025), (SHEET,)),
    "P1, at Gauss points": ("mesh.box.spacing", (*COARSE[1:], 0.05, 0.025), (SHEET, "model.currents=gauss-points")),
    "NURBS, degree 2": ("mesh.nurbs.spacing", (*COARSE, 0.05), ()),
    "NURBS, degree 3": ("mesh.nurbs.spacing", COARSE, ("mesh.nurbs.degree=3",)),
}


def run(study: Study) -> None:
    rows = []
    with study.figure("nurbs-front", 2) as plots:
        for number, (name, (key, spacings, settings)) in enumerate(SPACES.items()):
            runs = study.sweep(str(number), "nurbs-front", [key], [[h] for h in spacings], *settings)
            errors = [100 * (one["velocities.front"] / EXACT - 1) for one in runs]
            for plot, cost in zip(plots, ("nodes", "seconds.stepping"), strict=True):
                plot.loglog([one[cost] for one in runs], [abs(error) for error in errors], "o-", label=name)
            rows += [
                {
                    "Space": name,
                    "Spacing (mm)": one.values[0],
                    "Unknowns": f"{one['nodes']:,.0f}",
                    "Error": f"{error:+.1f}%",
                    "Seconds": f"{one['seconds.stepping']:.1f}",
                }
                for one, error in zip(runs, errors, strict=True)
            ]
            study.compare(f"the finest speed of {name}", runs[-1]["velocities.front"], EXACT, 1)
        plots[0].set(xlabel="unknowns", ylabel="error in the speed (%)")
        plots[1].set(xlabel="stepping (s)")
        plots[0].legend(fontsize="small")
    study.table("nurbs-front", rows)
