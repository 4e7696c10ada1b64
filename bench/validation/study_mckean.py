"""Section IV A of Rossi and Griffith (2017): the exact speed of a McKean front, and orders of convergence."""

import math
from itertools import product

import numpy as np
from harness import Study

SPEED = "velocities.front"
ALPHAS = (0.1, 0.2, 0.3)
RELAXATIONS = (0, 0.25, 0.5, 1, 2)
SPACINGS = (0.2, 0.1, 0.05, 0.025)
CUBIC = ("tissue[0].cell=cubic", "tissue[0].parameters={ k = 4, V0 = 0, V1 = 0.1, V2 = 1 }")
CUBIC_SPEED = math.sqrt(4 / 2) * (1 - 2 * 0.1)


def exact(alpha: float, tau: float) -> float:
    """Equation 34."""
    return (1 - 2 * alpha) / math.sqrt(tau + (alpha - alpha**2) * (tau - 1) ** 2)


def run(study: Study) -> None:
    keys = ["tissue[0].parameters.alpha", "tissue[0].relaxation", "time.end"]
    rows = [(alpha, tau, math.ceil(12 / exact(alpha, tau)) + 2) for alpha, tau in product(ALPHAS, RELAXATIONS)]
    speeds = {one.values[:2]: one[SPEED] for one in study.sweep("speed", "mckean-front", keys, rows)}

    def entry(alpha: float, tau: float) -> str:
        ours, reference = speeds[alpha, tau], exact(alpha, tau)
        return f"{ours:.4f} / {reference:.4f}, {study.compare(f'the speed at {alpha}, {tau}', ours, reference, 1)}"

    study.table("mckean", [{"τ (ms)": tau} | {f"α = {a}": entry(a, tau) for a in ALPHAS} for tau in RELAXATIONS])

    errors = {}
    for tau in (0, 0.5):
        found = refined(study, f"mckean-{tau}", tau, "tissue[0].parameters.alpha=0.1")
        errors["McKean", tau] = [abs(speed / exact(0.1, tau) - 1) for speed in found]
    errors["cubic", 0] = [abs(speed / CUBIC_SPEED - 1) for speed in refined(study, "cubic-0", 0, *CUBIC)]
    *found, finest = refined(study, "cubic-0.2", 0.2, *CUBIC, spacings=(*SPACINGS, SPACINGS[-1] / 4))
    errors["cubic", 0.2] = [abs(speed / finest - 1) for speed in found]

    orders = []
    for (cell, tau), error in errors.items():
        order = np.polyfit(np.log(SPACINGS), np.log(error), 1)[0]
        study.require(f"the order of {cell} at τ = {tau}", order > (1.9 if cell == "cubic" else 0.95))
        shown = {f"{h} mm": f"{e:.1e}" for h, e in zip(SPACINGS, error, strict=True)}
        orders.append({"Cell": cell, "τ (ms)": tau, **shown, "Order": f"{order:.2f}"})
    study.table("mckean-orders", orders)

    with study.figure("mckean", 2) as (by_time, by_spacing):
        fine = np.linspace(0, RELAXATIONS[-1], 100)
        for alpha in ALPHAS:
            by_time.plot(fine, [exact(alpha, tau) for tau in fine], "k", linewidth=0.7)
            by_time.plot(RELAXATIONS, [speeds[alpha, tau] for tau in RELAXATIONS], "o", label=f"α = {alpha}")
        by_time.set(xlabel="τ (ms)", ylabel="speed (mm/ms); lines are exact")
        by_time.legend()
        for (cell, tau), error in errors.items():
            by_spacing.loglog(SPACINGS, error, "o-", label=f"{cell}, τ = {tau}")
        by_spacing.set(xlabel="spacing (mm)", ylabel="relative error of the speed")
        by_spacing.set_xticks(SPACINGS, map(str, SPACINGS))
        by_spacing.set_xticks([], minor=True)
        by_spacing.legend(fontsize="small")


def refined(
    study: Study, label: str, tau: float, *settings: str, spacings: tuple[float, ...] = SPACINGS
) -> list[float]:
    """Speeds as the step falls with the spacing."""
    keys = ["mesh.box.spacing", "time.step"]
    rows = [(h, h / 10) for h in spacings]
    runs = study.sweep(label, "mckean-front", keys, rows, f"tissue[0].relaxation={tau}", "time.end=13", *settings)
    return [one[SPEED] for one in runs]
