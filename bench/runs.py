"""Runs of Auricle and of the PETSc baseline on the Niederer slab, for the benchmarks."""

import json
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

HOME = Path(__file__).resolve().parent.parent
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


def execute(command: list[str], environment: dict[str, str] | None = None) -> str:
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | (environment or {}), check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")
    return done.stdout


def auricle(case: Path, settings: list[str], options: list[str]) -> Result:
    with tempfile.TemporaryDirectory() as out:
        changes = [word for setting in settings for word in ("--set", setting)]
        execute([str(HOME / "launch/auricle"), "run", str(case), "--out", out, *changes, *options])
        summary = json.loads(Path(out, "summary.json").read_text())
    activation = {name: probe["activation"] for name, probe in summary["probes"].items()}
    return Result(summary["seconds"]["stepping"], summary["iterations"]["mean"], activation, summary)


def auricle_slab(slab: str, spacing: float, end: float, ranks: int, transport: str = "threads") -> Result:
    settings = [*SLABS[slab].settings, f"mesh.box.spacing={spacing}", f"time.end={end}"]
    return auricle(HOME / "examples/niederer.toml", settings, ["--np", str(ranks), "--mpi", transport])


def baseline_slab(slab: str, spacing: float, end: float, ranks: int, solver: str) -> Result:
    folder = HOME / "bench/baseline"
    execute(["make", "-s", "-C", str(folder)])
    command = ["mpirun", "-np", str(ranks), sys.executable, str(folder / "baseline.py")]
    command += ["--case", SLABS[slab].baseline_case, "--dx", str(spacing), "--end", str(end), "--solver", solver]
    environment = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    # Debian's petsc4py finds itself only through PETSC_DIR, unless the development package is installed too.
    for debian in sorted(Path("/usr/lib/petscdir").glob("*/*-real")):
        environment["PETSC_DIR"] = os.environ.get("PETSC_DIR", str(debian))
    report = json.loads(execute(command, environment).splitlines()[-1])
    return Result(report["stepping_s"], report["mean_iterations"], report["activation_ms"], report)


def median_stepping(results: list[Result]) -> float:
    return median(result.stepping for result in results)


def spread(results: list[Result]) -> str:
    """The median stepping time, with the least and the greatest."""
    times = [result.stepping for result in results]
    return f"{median(times):.2f} ({min(times):.2f}-{max(times):.2f})"
