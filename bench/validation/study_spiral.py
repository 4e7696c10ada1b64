"""Section IV E of Rossi and Griffith (2017): a spiral that breaks up, parabolic beside hyperbolic."""

import numpy as np
from harness import Study
from sheet import Field, voltages

RELAXATIONS = (0, 0.4)
SIDES = np.array([120, 180])  # mm, before x is stretched
FRAME = 10  # ms
SHOWN = (400, 600, 800, 1000, 1200)


def run(study: Study) -> None:
    runs = [study.sweep(str(tau), "spiral", ["tissue[0].relaxation"], [[tau]])[0] for tau in RELAXATIONS]
    rows = []
    with study.figure("spiral", len(SHOWN), 2) as plots:
        for tau, one, line in zip(RELAXATIONS, runs, (plots[: len(SHOWN)], plots[len(SHOWN) :]), strict=True):
            frames = voltages(one)
            found = {time: tips(frames[time // FRAME], frames[time // FRAME - 1]) for time in SHOWN}
            for axes, time in zip(line, SHOWN, strict=True):
                now = frames[time // FRAME]
                axes.contourf(now, np.linspace(0, 1, 6), extent=(0, SIDES[0], 0, SIDES[1]), cmap="magma", extend="both")
                axes.plot(*(SIDES * found[time]).T, "o", color="cyan")
                axes.set(title=f"τ = {tau} ms, t = {time} ms", aspect=1)
            later = {FRAME * k: len(tips(frames[k], frames[k - 1])) for k in range(600 // FRAME + 1, len(frames))}
            counts = {f"Tips at {time} ms": len(found[time]) for time in SHOWN}
            several = FRAME * sum(count > 1 for count in later.values())
            rows.append(
                {"τ (ms)": tau, **counts, "Most after 600 ms": max(later.values()), "Time with several (ms)": several}
            )
            study.require(f"one spiral at 600 ms for τ = {tau}", len(found[600]) == 1)
            final = len(found[1200])
            study.require(f"more than two tips at 1,200 ms for τ = {tau}, not {final}", final > 2)
    study.table("spiral", rows)


def tips(now: Field, before: Field) -> Field:
    """The squares around which the phase winds, as (x, y) in shares of the sheet's side."""
    state = (now - 0.4) + 1j * (before - 0.4)
    corners = [state[:-1, :-1], state[:-1, 1:], state[1:, 1:], state[1:, :-1]]
    winding = np.sum([np.angle(corners[k] * corners[k - 1].conj()) for k in range(4)], axis=0)
    return np.asarray((np.argwhere(np.abs(winding) > np.pi)[:, ::-1] + 0.5) / winding.shape[::-1], dtype=np.float64)
