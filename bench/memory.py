"""Measures peak resident memory, on and off the heap. The exit status is 1 if a limit is missed. Linux only. Parts:

partitioned: finds the least memory in which one rank runs memory.toml, and caps 8 processes at a fraction of it.
explicit: runs the monodomain slab of tetrahedra with the explicit scheme, as the launcher sets the JVM up.
"""

import argparse
import contextlib
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from limits import JVM_BYTES, Figure, Limit, add_limit_options, judge
from runs import LAUNCHER, NIEDERER, run_command, warm_up

BENCH = Path(__file__).resolve().parent
CASE = BENCH / "memory.toml"
PARTS = 8
PRECISION_MIB = 128
POLL_SECONDS = 0.2
OUT_OF_MEMORY = re.compile("out ?of ?memory|heap", re.IGNORECASE)
LIMITS = {"explicit": Limit(1500, " B per node")}


@dataclass
class Outcome:
    peak: int
    """The greatest peak of any one process, in MiB."""
    setup: float | None
    """In seconds; None if the run ran out of memory."""


def peak_mib(launcher: int) -> int:
    """The greatest high-water mark among the launcher and the ranks that it has started."""
    peaks = [0]
    for pid in filter(str.isdigit, os.listdir("/proc")):
        with contextlib.suppress(FileNotFoundError, ProcessLookupError):
            fields = dict(line.split(":", 1) for line in Path("/proc", pid, "status").read_text().splitlines())
            if launcher in (int(fields["Pid"]), int(fields["PPid"])):
                peaks.append(int(fields.get("VmHWM", "0").split()[0]) // 1024)
    return max(peaks)


def run(mesh: Path, ranks: int, heap: int, cap: int = sys.maxsize) -> Outcome:
    """Stops the run if any process passes the cap, as a scheduler would."""
    out = Path(tempfile.mkdtemp(dir=mesh.parent))
    command = [str(LAUNCHER), "run", str(CASE), "--mesh", str(mesh), "--np", str(ranks), "--out", str(out)]
    command += ["--mpi", "mpj" if ranks > 1 else "threads"]
    # Both runs get the collector that wastes least: a small young generation, and no tables for parallel work.
    options = f"-Xmx{heap}m -Xmn{heap // 12}m -XX:+UseSerialGC"
    environment = os.environ | {"AURICLE_JAVA_OPTIONS": options, "MALLOC_ARENA_MAX": "2"}
    peak = 0
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True) as job:
        while job.poll() is None and peak <= cap:
            peak = max(peak, peak_mib(job.pid))
            time.sleep(POLL_SECONDS)
        job.kill()
        messages = job.communicate()[1]
    finished = job.returncode == 0 and peak <= cap
    # Any other failure must not count as a lack of memory: that would raise the measured need, and with it the cap.
    if not finished and peak <= cap and not OUT_OF_MEMORY.search(messages):
        sys.exit(messages)
    setup = json.loads((out / "summary.json").read_text())["seconds"]["setup"] if finished else None
    verdict = "too little" if setup is None else f"set-up {setup:.1f} s"
    print(f"| {ranks} | {heap} | {peak} | {verdict} |", flush=True)
    return Outcome(peak, setup)


def single_rank_need(mesh: Path, low: int, high: int) -> int:
    """The peak resident size with the least heap that serves, found by bisection."""
    need = None
    failed = False
    while high - low > PRECISION_MIB:
        heap = (low + high) // 2
        outcome = run(mesh, 1, heap)
        if outcome.setup is None:
            low, failed = heap, True
        else:
            high, need = heap, outcome.peak
    if need is None or not failed:
        sys.exit("The least heap may lie outside the range that was searched. Widen --heaps.")
    return need


def partitioned(args: argparse.Namespace) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        mesh = Path(scratch) / "parts.h5"
        size = f"--set=mesh.box.spacing={args.spacing}"
        subprocess.run([LAUNCHER, "partition", CASE, size, "--np", str(PARTS), "--out", mesh], check=True)
        print("\n| Processes | Heap (MiB) | Peak resident (MiB) | Result |\n|---|---|---|---|", flush=True)
        cap = int(args.fraction * single_rank_need(mesh, *args.heaps))
        met = cap > args.beside_heap and run(mesh, PARTS, cap - args.beside_heap, cap).setup is not None
    print(f"\nThe cap of {cap} MiB a process was {'met' if met else 'missed'}.\n")
    return 0 if met else 1


def explicit(args: argparse.Namespace) -> int:
    # The peak of a process counts its children's, so the build must be over.
    warm_up(NIEDERER, ["time.scheme=explicit", "mesh.box.spacing=1"])
    with tempfile.TemporaryDirectory() as out, tempfile.TemporaryFile("w+") as messages:
        settings = ["time.scheme=explicit", f"mesh.box.spacing={args.spacing}", "time.end=5"]
        command = [*run_command(LAUNCHER, NIEDERER, Path(out), settings), "--np", "2"]
        with subprocess.Popen(command, stderr=messages) as job:
            _, status, usage = os.wait4(job.pid, 0)
        if status != 0:
            messages.seek(0)
            sys.exit(messages.read())
        nodes = json.loads(Path(out, "summary.json").read_text())["nodes"]
    peak = 1024 * usage.ru_maxrss
    per_node = max(0, peak - JVM_BYTES) / nodes
    text = f"{peak / 1e6:.0f} MB, or {per_node:.0f} B per node beyond {JVM_BYTES / 1e6:.0f} MB"
    return judge([Figure(f"peak memory, explicit, {nodes:,} nodes", text, per_node, "explicit")], LIMITS, args)


def main() -> int:
    parts = {"partitioned": partitioned, "explicit": explicit}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--heaps", type=int, nargs=2, default=[1024, 2048], help="the range to search, in MiB")
    parser.add_argument("--fraction", type=float, default=0.25, help="the cap, over one rank's peak resident size")
    parser.add_argument("--beside-heap", type=int, default=160, help="MiB of the cap that are not for the heap")
    parser.add_argument("--spacing", type=float, default=0.1, help="of the slab, in mm")
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    add_limit_options(parser, LIMITS)
    args = parser.parse_args()
    return max([parts[name](args) for name in args.only])


if __name__ == "__main__":
    sys.exit(main())
