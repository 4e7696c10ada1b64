"""Runs of Auricle and of the PETSc baseline, for the benchmarks."""

import json
import math
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

HOME = Path(__file__).resolve().parent.parent
LAUNCHER = HOME / "launch/auricle"
NIEDERER = HOME / "examples/niederer.toml"
BIDOMAIN = ("model.kind=bidomain",)
BATH = (*BIDOMAIN, "mesh.box.bath=3", 'bath=[{ tags = [2], conductivity = "2 S/m" }]')


@dataclass(frozen=True)
class Slab:
    """One problem, as each program names it."""

    baseline_case: str
    settings: tuple[str, ...]


SLABS = {
    "monodomain": Slab("niederer-mono", ()),
    "bidomain": Slab("niederer-bi", BIDOMAIN),
    "bath": Slab("bath", BATH),
}


@dataclass(frozen=True)
class Result:
    """Times are in s, and activation times in ms by probe."""

    stepping: float
    iterations: float
    activation: dict[str, float | None]
    report: dict[str, Any]
    setup: float
    """From the command's start to its first step."""
    total: float
    """From the command's start to its end."""


def execute(command: list[str], environment: dict[str, str] | None = None) -> str:
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | (environment or {}), check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")
    return done.stdout


def run_command(launcher: Path, case: Path, out: Path, settings: list[str]) -> list[str]:
    return [str(launcher), "run", str(case), "--out", str(out), *(f"--set={setting}" for setting in settings)]


def auricle_into(out: Path, case: Path, settings: list[str], options: list[str], launcher: Path = LAUNCHER) -> Result:
    command = [*run_command(launcher, case, out, settings), *options]
    began = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as job:
        lines = [(time.perf_counter() - began, line) for line in job.stderr or ()]
    total = time.perf_counter() - began
    if job.returncode != 0:
        sys.exit(f"{' '.join(command)} failed:\n{''.join(line for _, line in lines)}")
    # The summary's set-up time leaves out the launcher and the JVM's start, so the first line of progress is timed.
    setup = next((at for at, line in lines if line.startswith("Stepping")), math.nan)
    summary = json.loads((out / "summary.json").read_text())
    activation = {name: probe["activation"] for name, probe in summary["probes"].items()}
    return Result(summary["seconds"]["stepping"], summary["iterations"]["mean"], activation, summary, setup, total)


def auricle(case: Path, settings: list[str], options: list[str]) -> Result:
    with tempfile.TemporaryDirectory() as out:
        return auricle_into(Path(out), case, settings, options)


def warm_up(case: Path, settings: list[str], launcher: Path = LAUNCHER) -> None:
    """Builds Auricle and fills its caches by a run of 1 ms."""
    # The process that archives the classes in the background inherits this pipe, which therefore ends when it does.
    reader, writer = os.pipe()
    with tempfile.TemporaryDirectory() as out, open(reader, "rb") as pipe:
        command = run_command(launcher, case, Path(out), [*settings, "time.end=1"])
        done = subprocess.run(command, capture_output=True, text=True, pass_fds=[writer], check=False)
        os.close(writer)
        pipe.read()
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")


def auricle_slab(slab: str, spacing: float, end: float, ranks: int, transport: str = "threads") -> Result:
    settings = [*SLABS[slab].settings, f"mesh.box.spacing={spacing}", f"time.end={end}"]
    return auricle(NIEDERER, settings, ["--np", str(ranks), "--mpi", transport])


def baseline_slab(slab: str, spacing: float, end: float, ranks: int, solver: str) -> Result:
    folder = HOME / "bench/baseline"
    execute(["make", "-s", "-C", str(folder)])
    command = ["mpirun", "-np", str(ranks), sys.executable, str(folder / "baseline.py")]
    command += ["--case", SLABS[slab].baseline_case, "--dx", str(spacing), "--end", str(end), "--solver", solver]
    environment = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    # Debian's petsc4py finds itself only through PETSC_DIR, unless the development package is installed too.
    for debian in sorted(Path("/usr/lib/petscdir").glob("*/*-real")):
        environment["PETSC_DIR"] = os.environ.get("PETSC_DIR", str(debian))
    began = time.perf_counter()
    report = json.loads(execute(command, environment).splitlines()[-1])
    total = time.perf_counter() - began
    stepping = report["stepping_s"]
    return Result(stepping, report["mean_iterations"], report["activation_ms"], report, total - stepping, total)


def median_stepping(results: list[Result]) -> float:
    return median(result.stepping for result in results)


def spread(results: list[Result]) -> str:
    """The median stepping time, with the least and the greatest."""
    times = [result.stepping for result in results]
    return f"{median(times):.2f} ({min(times):.2f}-{max(times):.2f})"
