"""Measures how the cost of a run grows with ranks, nodes and output. Each ratio comes from consecutive runs.

The exit status is 1 if any figure misses its limit.
"""

import argparse
import math
import multiprocessing
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from itertools import permutations
from pathlib import Path

import numpy as np
from limits import JVM_BYTES, Figure, Limit, add_limit_options, judge
from runs import BATH, BIDOMAIN, HOME, Result, auricle, auricle_slab, execute

CASE = HOME / "examples/niederer.toml"
TWO = ["--np", "2"]
# Bytes per node that the bidomain slab's solve fetches from beyond the L2 cache. They are not measured: they were
# counted from the stored matrices and the passes over each vector (docs/evidence/performance.md).
STEP_BYTES = 790
ITERATION_BYTES = 710

LIMITS = {
    "shuffled": Limit(1.15),
    "ranks": Limit(1.7, is_minimum=True),
    "nodes": Limit(1.5),
    "peak": Limit(3000, " B per node"),
    "heap": Limit(1500, " B per node"),
    "setup": Limit(200, " steps"),
    "frames": Limit(5, "%"),
}


def write_shuffled_slab(base: Path, spacing: float) -> str:
    """Writes the slab as CARP files with nodes and elements in random order, and returns the setting that reads it."""
    shape = tuple(round(length / spacing) + 1 for length in (20, 7, 3))
    random = np.random.default_rng(1)
    numbers = random.permutation(int(np.prod(shape))).reshape(shape)
    points = np.empty((numbers.size, 3))
    points[numbers.ravel()] = np.indices(shape).reshape(3, -1).T * (1000 * np.array([20, 7, 3]) / (np.array(shape) - 1))
    paths = [np.vstack([[0, 0, 0], np.cumsum(np.eye(3, dtype=int)[list(axes)], 0)]) for axes in permutations(range(3))]
    corners = [
        np.stack(
            [numbers[tuple(slice(d, n - 1 + d) for d, n in zip(at, shape, strict=True))].ravel() for at in path], 1
        )
        for path in paths
    ]
    elements = random.permutation(np.vstack(corners))
    np.savetxt(base.with_suffix(".pts"), points, "%.6f", header=str(len(points)), comments="")
    np.savetxt(base.with_suffix(".elem"), elements, "Tt %d %d %d %d 1", header=str(len(elements)), comments="")
    base.with_suffix(".lon").write_text("1\n" + "1 0 0\n" * len(elements))
    return f"mesh={{ file = '{base.with_suffix('.pts')}' }}"


def per_node_and_step(result: Result) -> float:
    """In ns."""
    return float(1e9 * result.stepping / result.report["nodes"] / result.report["steps"])


def shuffled(scale: float) -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        mesh = write_shuffled_slab(Path(folder, "slab"), 0.2 * scale)
        meshes = (mesh, f"mesh.box.spacing={0.2 * scale}")
        pairs = [[auricle(CASE, [*BIDOMAIN, each], TWO) for each in meshes] for _ in range(3)]
    ratio = float(np.median([file.stepping / box.stepping for file, box in pairs]))
    yield Figure("shuffled file over box", f"{ratio:.2f}", ratio, "shuffled")


def ranks(scale: float) -> Iterator[Figure]:
    one = auricle_slab("bidomain", 0.1 * scale, 20, 1)
    for transport in ("threads", "mpj"):
        ratio = one.stepping / auricle_slab("bidomain", 0.1 * scale, 20, 2, transport).stepping
        yield Figure(f"2 ranks against 1 at {0.1 * scale:g} mm, {transport}", f"{ratio:.2f}", ratio, "ranks")


def nodes(scale: float) -> Iterator[Figure]:
    small = auricle_slab("bidomain", scale / 6, 20, 2)
    longer = [*BIDOMAIN, f"mesh.box.spacing={scale / 6}", "mesh.box.size=[43, 15, 6.5]", "time.end=20"]
    for how, large in (
        ("a larger slab", auricle(CASE, longer, TWO)),
        ("finer", auricle_slab("bidomain", 0.075 * scale, 20, 2)),
    ):
        costs = " to ".join(
            f"{per_node_and_step(run):.0f} ns and {run.iterations:.1f} iterations at {run.report['nodes']:,}"
            for run in (small, large)
        )
        ratio = per_node_and_step(large) / per_node_and_step(small)
        yield Figure(f"cost per node and step, {how}", f"{ratio:.2f} ({costs})", ratio, "nodes")


def reading_rate(_: int) -> float:
    """In GB/s, of one process that reads an array far larger than the caches."""
    values = np.ones(100_000_000)
    began = time.perf_counter()
    for _ in range(40):
        values.max()
    return 40 * values.nbytes / (time.perf_counter() - began) / 1e9


def bandwidth(scale: float) -> Iterator[Figure]:
    with multiprocessing.Pool(2) as pool:
        limit = sum(pool.map(reading_rate, range(2)))
    run = auricle_slab("bidomain", 0.1 * scale, 10, 2)
    moved = (STEP_BYTES + ITERATION_BYTES * run.iterations) * run.report["nodes"] * run.report["steps"]
    rate = moved / run.report["seconds"]["linear"] / 1e9
    text = (
        f"about {rate / limit:.0%} ({rate:.0f} of {limit:.0f} GB/s), from bytes that are counted, not measured: "
        f"{STEP_BYTES} per node and step plus {ITERATION_BYTES} per node and iteration, over the time of the solves"
    )
    yield Figure(f"estimated use of the memory bandwidth, {0.1 * scale:g} mm", text, rate / limit, None)


def memory(scale: float) -> Iterator[Figure]:
    jcmd = str(Path(execute([str(HOME / "launch/jdk")]).strip(), "bin/jcmd"))
    for spacing in (0.2 * scale, 0.1 * scale):
        count = math.prod(round(length / spacing) + 1 for length in (20, 7, 6))
        with tempfile.TemporaryDirectory() as out:
            # The run must outlast the look at its heap.
            settings = [f"--set={setting}" for setting in (*BATH, f"mesh.box.spacing={spacing}", "time.end=1000")]
            command = [str(HOME / "launch/auricle"), "run", str(CASE), "--out", out, *TWO, *settings]
            with subprocess.Popen(command, stderr=subprocess.DEVNULL) as job:
                while job.poll() is None and not Path(out, "probes.csv").exists():
                    time.sleep(0.1)
                status = Path(f"/proc/{job.pid}/status").read_text()
                histogram = execute([jcmd, str(job.pid), "GC.class_histogram"])
                job.kill()
        peak = 1024 * int(re.findall(r"VmHWM:\s*(\d+)", status)[0])
        per_node = max(0, peak - JVM_BYTES) / count
        live = int(histogram.split()[-1]) / count
        text = f"{peak / 1e6:.0f} MB, or {per_node:.0f} B per node beyond {JVM_BYTES / 1e6:.0f} MB"
        yield Figure(f"peak memory, bath, {count:,} nodes", text, per_node, "peak")
        yield Figure(f"live heap, bath, {count:,} nodes", f"{live:.0f} B per node", live, "heap")


def setup(scale: float) -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        mesh = write_shuffled_slab(Path(folder, "slab"), 0.0795 * scale)
        run = auricle(CASE, [*BIDOMAIN, mesh, "time.end=10"], TWO)
    seconds = run.report["seconds"]["setup"]
    steps = seconds / run.stepping * run.report["steps"]
    what = f"set-up from a shuffled file of {run.report['elements']:,} tetrahedra"
    yield Figure(what, f"{steps:.0f} steps ({seconds:.1f} s)", steps, "setup")


def frames(scale: float) -> Iterator[Figure]:
    run = auricle(CASE, [*BIDOMAIN, f"mesh.box.spacing={0.2 * scale}", "output.every=1"], TWO)
    share = run.report["seconds"]["output"] / run.stepping
    yield Figure("a frame every ms", f"{share:.1%} of stepping", 100 * share, "frames")


STUDIES: dict[str, Callable[[float], Iterator[Figure]]] = {
    study.__name__: study for study in (shuffled, ranks, nodes, bandwidth, memory, setup, frames)
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="bench/targets", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=STUDIES, default=list(STUDIES))
    parser.add_argument("--coarsen", type=float, default=1, help="multiplies each spacing; the limits are for 1")
    add_limit_options(parser, LIMITS)
    args = parser.parse_args()
    return judge((figure for name in args.only for figure in STUDIES[name](args.coarsen)), LIMITS, args)


if __name__ == "__main__":
    sys.exit(main())
