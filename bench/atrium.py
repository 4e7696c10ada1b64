"""Meshes a patient's left atrium, and runs the cases of patient/ on it with two MPJ Express ranks.

What FOLDER already holds is kept, and a run that was cut short goes on from its checkpoint. Linux only.
"""

import argparse
import json
import subprocess
import sys
import time
import tomllib
from pathlib import Path
from typing import Any

from atrium_pictures import draw_all
from memory import peak_mib
from runs import HOME, auricle_slab

SURFACE = HOME.parent / "shared/data/atria/left-mri/mesh_clipped_mitral.vtk"
RUNS = {
    "beat": ("beat.toml", []),
    "parabolic": ("fibrillation.toml", []),
    "hyperbolic": ("fibrillation.toml", ["--set", "tissue[0].relaxation=0.4"]),
}


def run(name: str, folder: Path) -> dict[str, Any]:
    """The run's summary, with the greatest peak of resident memory in any rank."""
    out = folder / name
    peak = folder / f"{name}.peak"
    if not (out / "summary.json").exists():
        case, settings = RUNS[name]
        command = [HOME / "launch/auricle", "run", HOME / "bench/patient" / case, "--mesh", folder / "atrium.xdmf"]
        options = ["--np", "2", "--mpi", "mpj", "--out", str(out), *settings, *["--resume"] * out.exists()]
        most = 0
        with subprocess.Popen([*map(str, command), *options]) as job:
            while job.poll() is None:
                most = max(most, peak_mib(job.pid))
                time.sleep(2)
        if job.returncode != 0:
            sys.exit(job.returncode)
        peak.write_text(str(most))
    summary: dict[str, Any] = json.loads((out / "summary.json").read_text())
    return summary | {"peak": int(peak.read_text())}


def cost(summary: dict[str, Any], end: float = 1) -> float:
    """In ns for each node and step. A resumed run took only the steps from its checkpoint to the end."""
    steps = summary["steps"] * (1 - (summary["resumed_at"] or 0) / end)
    return float(1e9 * summary["seconds"]["stepping"] / (summary["nodes"] * steps))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--surface", type=Path, default=SURFACE, help="where the patient's surface is")
    parser.add_argument("--spacing", default="0.37", help="of the wall, in mm")
    parser.add_argument("--only", choices=RUNS, action="append", help="makes just this run")
    args = parser.parse_args()
    folder = args.folder.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    if not (folder / "atrium.xdmf").exists():
        status = subprocess.call([HOME / "meshes/left-atrium", args.surface, folder / "atrium.xdmf", args.spacing])
        if status != 0:
            sys.exit(status)
    for name in args.only or RUNS:
        summary = run(name, folder)
        seconds = summary["seconds"]
        print(
            f"{name}: {summary['steps']} steps, set-up {seconds['setup']:.0f} s, stepping {seconds['stepping']:.0f} s, "
            f"iterations {summary['iterations']}, {summary['peak']} MiB a rank, {summary['activation']}, "
            f"singularities {summary['phase_singularities']}",
            flush=True,
        )
        if name == "beat":
            end = tomllib.loads((folder / name / "case.toml").read_text())["time"]["end"]
            slab = cost(auricle_slab("bath", 0.2, 55, 2, "mpj").report)
            print(f"ns a node and step: {cost(summary, end):.0f}, against {slab:.0f} on the slab", flush=True)
    draw_all(folder, HOME / "results/validation")


if __name__ == "__main__":
    main()
