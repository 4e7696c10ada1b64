"""Section IV A of Rossi and Griffith (2017): the exact speed of a McKean front, and orders of convergence."""

import math
from itertools import pairwise, product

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

    errors = {("McKean", tau): mckean_errors(study, tau) for tau in (0, 0.5)}
    errors |= {("cubic", tau): cubic_changes(study, tau) for tau in (0, 0.2)}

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
        by_spacing.set(xlabel="spacing (mm)", ylabel="relative error or change")
        by_spacing.set_xticks(SPACINGS, map(str, SPACINGS))
        by_spacing.set_xticks([], minor=True)
        by_spacing.legend(fontsize="small")


def mckean_errors(study: Study, tau: float) -> list[float]:
    """The largest over alpha, since one front's speed may lock to a whole number of steps an element."""
    keys = ["mesh.box.spacing", "time.step", "tissue[0].parameters.alpha", "time.end"]
    rows = [(h, h / 10, alpha, math.ceil(12 / exact(alpha, tau)) + 2) for h, alpha in product(SPACINGS, ALPHAS)]
    runs = study.sweep(f"mckean-{tau}", "mckean-front", keys, rows, f"tissue[0].relaxation={tau}")
    errors = [abs(one[SPEED] / exact(one.values[2], tau) - 1) for one in runs]
    return [max(same_spacing) for same_spacing in np.reshape(errors, (len(SPACINGS), -1))]


def cubic_changes(study: Study, tau: float) -> list[float]:
    """The change of the speed when spacing and step are halved."""
    rows = [(h, h / 10) for h in (*SPACINGS, SPACINGS[-1] / 2)]
    settings = (f"tissue[0].relaxation={tau}", "time.end=11", "solver.tolerance=1e-9", *CUBIC)
    runs = study.sweep(f"cubic-{tau}", "mckean-front", ["mesh.box.spacing", "time.step"], rows, *settings)
    if tau == 0:
        study.compare("the cubic's speed", runs[-1][SPEED], CUBIC_SPEED, 0.02)
    return [abs(coarse[SPEED] / fine[SPEED] - 1) for coarse, fine in pairwise(runs)]
