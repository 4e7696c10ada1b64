"""Times fibrillation.toml against the C program of explicit/ and an older build, and prints Markdown tables.

Runs are made in turn with warm caches, and figures are medians. Set-up is the time from the command's start to its
first step. The exit status is 1 if any figure misses its limit. Parts:

  speed    the C program, and Auricle's explicit and default schemes
  setup    the set-up alone, in runs of 1 ms
  error    time against error in the first beat, over steps and mesh spacings
  rotors   whether multirate stepping and single precision change the re-entry
  patient  patient/fibrillation.toml on --patient-mesh, with its own cells and with Courtemanche's
"""

import argparse
import json
import math
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import median

import h5py
import numpy as np
from limits import Figure, Limit, add_limit_options, judge
from numpy.typing import NDArray
from runs import HOME, LAUNCHER, auricle_into, warm_up

CASE = HOME / "bench/fibrillation.toml"
CONVERGED = HOME / "bench/fibrillation-converged.csv"
PATIENT = HOME / "bench/patient/fibrillation.toml"
# The second stimulus starts at this time, in ms.
FIRST_BEAT = 260
# Each of these meshes subdivides the one before, and keeps the numbers of its nodes.
SPACINGS = (1, 0.5, 0.25, 0.125)

EXPLICIT = ["time.scheme=explicit"]
BARE = ["output.every=0", "output.variables=[]", "catheter=[]"]
COURTEMANCHE = [
    "tissue[0].cell=courtemanche-1998",
    *(f"stimulus[{index}].{setting}" for index in (0, 1) for setting in ("strength=40 pA/pF", "duration=2")),
]

LIMITS = {
    "peer": Limit(1.5),
    "explicit": Limit(8, is_minimum=True),
    "default": Limit(2, is_minimum=True),
    "patient": Limit(4, is_minimum=True),
    "setup": Limit(3, is_minimum=True),
    "error": Limit(4, "%"),
    "activation": Limit(0.3, "%"),
    "cycle": Limit(2, "%"),
    "rotors": Limit(1, is_minimum=True),
}


@dataclass(frozen=True)
class Run:
    """Durations are in s. Activation times, which are NaN where there is none, and the cycle length are in ms."""

    stepping: float
    setup: float
    total: float
    activation: NDArray[np.float64]
    cycle_length: float = math.nan
    singularities: int = 0


def run_auricle(settings: list[str], ranks: int, launcher: Path = LAUNCHER, case: Path = CASE) -> Run:
    with tempfile.TemporaryDirectory() as out:
        # The C program and the converged times use this threshold.
        threshold = ["output.activation_threshold=-30"] * (case == CASE)
        result = auricle_into(Path(out), case, [*threshold, *settings], ["--np", str(ranks)], launcher)
        with h5py.File(Path(out, "maps.h5")) as maps:
            activation = maps["activation"][...].ravel()
            cycles = maps["cycle_length"][...] if "cycle_length" in maps else np.empty(0)
    cycles = cycles[np.isfinite(cycles)]
    cycle_length = float(cycles.mean()) if cycles.size else math.nan
    singularities = result.report["phase_singularities"]["final"]
    return Run(result.stepping, result.setup, result.total, activation, cycle_length, singularities)


def run_peer(mesh: Path, step: float, end: float) -> Run:
    """The C program has no defence against an unstable step, so its failure gives a run without figures."""
    with tempfile.TemporaryDirectory() as folder:
        saved = Path(folder, "activation.npy")
        options = [f"--step={step}", f"--end={end}", f"--save={saved}"]
        began = time.perf_counter()
        command = [sys.executable, str(HOME / "bench/explicit/explicit.py"), str(mesh), *options]
        done = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
        total = time.perf_counter() - began
        if done.returncode > 0:
            sys.exit("bench/explicit/explicit.py failed.")
        if done.returncode < 0:
            return Run(math.nan, math.nan, math.nan, np.full(1, np.nan))
        first, _, beats = np.load(saved)
    report = json.loads(done.stdout)
    return Run(report["stepping_s"], report["setup_s"], total, np.where(beats > 0, first, np.nan))


def sized(spacing: float, end: float) -> list[str]:
    return [f"mesh.atrium.spacing={spacing}", f"time.end={end}"]


def write_mesh(folder: str, spacing: float) -> Path:
    out = Path(folder, f"{spacing}")
    auricle_into(out, CASE, [*sized(spacing, 1), *BARE], ["--np", "1"])
    return out / "mesh.h5"


def in_turn(programs: dict[str, Callable[[], Run]], repeats: int) -> dict[str, list[Run]]:
    rounds = [{name: program() for name, program in programs.items()} for _ in range(repeats)]
    return {name: [runs[name] for runs in rounds] for name in programs}


def first_beat_error(run: Run, reference: Run | None = None) -> float:
    """The root mean square of the relative errors from the converged times or another run's, in percent.

    It is taken at those of the converged nodes that the run's mesh has, and is NaN if one was not activated.
    """
    numbers, converged = np.loadtxt(CONVERGED, delimiter=",", skiprows=1).T
    present = numbers < len(run.activation)
    nodes = numbers[present].astype(int)
    expected = reference.activation[nodes] if reference else converged[present]
    return float(100 * np.sqrt(np.mean((run.activation[nodes] / expected - 1) ** 2)))


def middle(runs: list[Run], duration: str = "stepping") -> float:
    return float(median(getattr(run, duration) for run in runs))


def spread(runs: list[Run], duration: str = "stepping", factor: float = 1) -> str:
    values = [factor * getattr(run, duration) for run in runs]
    return f"{median(values):.2f} ({min(values):.2f}-{max(values):.2f})"


def ratio(what: str, above: list[Run], below: list[Run], limit: str) -> Figure:
    stepping, total = (middle(above, duration) / middle(below, duration) for duration in ("stepping", "total"))
    return Figure(what, f"{stepping:.2f} in stepping, {total:.2f} from start to finish", stepping, limit)


def table(heads: list[str], rows: list[list[str]]) -> None:
    lines = [f"| {' | '.join(row)} |" for row in (heads, *rows)]
    print(lines[0], "|---" * len(heads) + "|", *lines[1:], "", sep="\n", flush=True)


def speed(args: argparse.Namespace) -> list[Figure]:
    size = sized(args.spacing, args.end)
    peer, bare = "C program, 1 core", "Explicit, 1 rank, no frames or catheter"
    whole, default, old = "Explicit, 2 ranks", "Default scheme, 2 ranks", "Older build, 2 ranks"
    warm_up(CASE, [*size, *EXPLICIT])
    with tempfile.TemporaryDirectory() as folder:
        programs: dict[str, Callable[[], Run]] = {
            peer: partial(run_peer, write_mesh(folder, args.spacing), 0.1, args.end),
            bare: partial(run_auricle, [*size, *EXPLICIT, *BARE], 1),
            whole: partial(run_auricle, [*size, *EXPLICIT], 2),
            default: partial(run_auricle, size, 2),
        }
        if args.baseline:
            programs[old] = partial(run_auricle, size, 2, args.baseline)
        runs = in_turn(programs, args.repeats)
    table(
        ["Run", "Stepping (s for 1 s)", "Set-up (s)", "Start to finish (s)", "First beat's error"],
        [
            [
                name,
                spread(made, factor=1000 / args.end),
                f"{middle(made, 'setup'):.2f}",
                f"{middle(made, 'total'):.2f}",
                f"{first_beat_error(made[0]):.1f}%",
            ]
            for name, made in runs.items()
        ],
    )
    error = first_beat_error(runs[whole][0])
    figures = [
        ratio("explicit over the C program", runs[bare], runs[peer], "peer"),
        Figure("error of the explicit first beat", f"{error:.2f}%", error, "error"),
    ]
    if args.baseline:
        figures.append(ratio("older build over explicit", runs[old], runs[whole], "explicit"))
        figures.append(ratio("older build over the default scheme", runs[old], runs[default], "default"))
    return figures


def setup(args: argparse.Namespace) -> list[Figure]:
    size = sized(args.spacing, 1)
    schemes = {"explicit": [*size, *EXPLICIT], "default scheme": size}
    programs: dict[str, Callable[[], Run]] = {}
    for name, settings in schemes.items():
        warm_up(CASE, settings)
        programs[name] = partial(run_auricle, settings, 2)
    if args.baseline:
        programs["older build"] = partial(run_auricle, size, 2, args.baseline)
    runs = in_turn(programs, args.repeats)
    table(
        ["Run of 1 ms on 2 ranks", "Set-up (s)", "Start to finish (s)"],
        [[name, spread(made, "setup"), spread(made, "total")] for name, made in runs.items()],
    )
    figures = []
    for name in schemes if args.baseline else ():
        gain = middle(runs["older build"], "setup") / middle(runs[name], "setup")
        figures.append(Figure(f"set-up, older build over {name}", f"{gain:.2f}", gain, "setup"))
    return figures


def error(args: argparse.Namespace) -> list[Figure]:
    end = min(args.end, FIRST_BEAT)
    rows = []
    for spacing in args.spacings:
        with tempfile.TemporaryDirectory() as folder:
            mesh = write_mesh(folder, spacing)
            for step in args.steps:
                settings = [*sized(spacing, end), *BARE, f"time.step={step}"]
                programs: dict[str, Callable[[], Run]] = {
                    "peer": partial(run_peer, mesh, step, end),
                    "explicit": partial(run_auricle, [*settings, *EXPLICIT], 1),
                    "default": partial(run_auricle, settings, 1),
                }
                cells = []
                for made in in_turn(programs, args.repeats).values():
                    off = first_beat_error(made[0])
                    cells.append(f"{middle(made):.2f} s, {off:.1f}%" if math.isfinite(off) else "fails or blocks")
                rows.append([f"{spacing:g}", f"{step:g}", *cells])
    print(f"Stepping on one core for the first {end:g} ms, and the error of the activation times:\n")
    table(["Spacing (mm)", "Step (ms)", "C program", "Explicit", "Default scheme"], rows)
    return []


def rotors(args: argparse.Namespace) -> list[Figure]:
    every_step, double = "time.multirate=false", "model.precision=double"
    variants = {
        "Every step, double": [every_step, double],
        "Every step": [every_step],
        "Multirate, double": [double],
        "Multirate": [],
    }
    common = [*sized(args.spacing, args.end), *EXPLICIT, *BARE]
    runs = {name: run_auricle([*common, *settings], 2) for name, settings in variants.items()}
    exact, fast = runs["Every step, double"], runs["Multirate"]
    shift = partial(first_beat_error, reference=exact)
    table(
        ["Explicit run", "Stepping (s)", "First beat moves by", "Mean cycle length (ms)", "Singularities at the end"],
        [
            [name, f"{run.stepping:.2f}", f"{shift(run):.3f}%", f"{run.cycle_length:.1f}", f"{run.singularities}"]
            for name, run in runs.items()
        ],
    )
    cycle = 100 * abs(fast.cycle_length / exact.cycle_length - 1)
    fewest = min(run.singularities for run in runs.values())
    return [
        Figure(
            "multirate and single precision move the first beat by", f"{shift(fast):.3f}%", shift(fast), "activation"
        ),
        Figure("multirate and single precision move the cycle length by", f"{cycle:.2f}%", cycle, "cycle"),
        Figure("fewest phase singularities at the end", f"{fewest}", fewest, "rotors"),
    ]


def patient(args: argparse.Namespace) -> list[Figure]:
    rows, figures = [], []
    for cells, changes in {"Fenton-Karma": [], "Courtemanche": COURTEMANCHE}.items():
        settings = [f"mesh.file={json.dumps(str(args.patient_mesh.resolve()))}", f"time.end={args.patient_end}"]
        settings += changes
        programs: dict[str, Callable[[], Run]] = {
            "explicit": partial(run_auricle, [*settings, *EXPLICIT], 2, LAUNCHER, PATIENT)
        }
        if args.baseline:
            programs["older build"] = partial(run_auricle, settings, 2, args.baseline, PATIENT)
        runs = in_turn(programs, args.repeats)
        for name, made in runs.items():
            activated = f"{np.isfinite(made[0].activation).mean():.0%}"
            rows.append([cells, name, spread(made), spread(made, "setup"), spread(made, "total"), activated])
        if args.baseline:
            what = f"patient, {cells}, older build over explicit"
            figures.append(ratio(what, runs["older build"], runs["explicit"], "patient"))
    run = f"Run of {args.patient_end:g} ms on 2 ranks"
    table(["Cells", run, "Stepping (s)", "Set-up (s)", "Start to finish (s)", "Nodes activated"], rows)
    return figures


PARTS: dict[str, Callable[[argparse.Namespace], list[Figure]]] = {
    part.__name__: part for part in (speed, setup, error, rotors, patient)
}


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="bench/fibrillation", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--only", nargs="+", choices=PARTS, default=["speed"], help="default: speed")
    parser.add_argument("--baseline", type=Path, metavar="LAUNCHER", help="launch/auricle of an older build")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--spacing", type=float, choices=SPACINGS, default=0.5, help="mm; the limits are for 0.5")
    parser.add_argument("--end", type=float, default=1265, help="ms")
    parser.add_argument("--spacings", type=float, nargs="+", choices=SPACINGS, default=[0.5, 0.25], help="for error")
    parser.add_argument("--steps", type=float, nargs="+", default=[0.1, 0.05, 0.025], help="for error, in ms")
    parser.add_argument("--patient-mesh", type=Path, help="the file that meshes/left-atrium wrote")
    parser.add_argument("--patient-end", type=float, default=1000, help="ms; a short run leaves more cells at rest")
    add_limit_options(parser, LIMITS)
    args = parser.parse_args()
    if "patient" in args.only and not args.patient_mesh:
        parser.error("the part 'patient' needs --patient-mesh")
    if args.repeats < 1:
        parser.error("--repeats must be at least 1")
    warm_up(CASE, sized(args.spacing, 1))
    if args.baseline:
        warm_up(CASE, sized(SPACINGS[0], 1), args.baseline)
    figures = [figure for name in args.only for figure in PARTS[name](args)]
    return judge(figures, LIMITS, args) if figures else 0


if __name__ == "__main__":
    sys.exit(main())
