"""Measures the slab with a bath on thread ranks, and rewrites the tables of docs/evidence/scaling.md."""

import argparse
import csv
import math
import re
import resource
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import linear_regression

from runs import BATH, HOME, auricle_slab, execute

STEP = 0.05  # ms
COUNTED_STEPS = 40
TIMED_STEPS = 240
COUNTED_RANKS = (1, 2, 4, 8, 16, 32)
PROJECTED_RANKS = (64, 256, 1024, 4096)
PROJECTED_ELEMENTS = (10**7, 10**8)
COARSEST_ROWS = 150
BANDWIDTH = 1e9  # bytes a second and rank; assumed
LATENCIES = (0.8, 5.0, 97.0)  # microseconds

Row = dict[str, float]


@dataclass(frozen=True)
class Step:
    """The projected seconds of one step: on perfect ranks, and what is lost to each cause."""

    ideal: float
    losses: dict[str, float]

    def __str__(self) -> str:
        efficiency = self.ideal / (self.ideal + sum(self.losses.values()))
        return f"{efficiency:.0%} ({max(self.losses, key=self.losses.__getitem__)})"


def count(spacing: float) -> list[Row]:
    settings = [*BATH, f"mesh.box.spacing={spacing}", f"time.end={COUNTED_STEPS * STEP}"]
    with tempfile.TemporaryDirectory() as out:
        command = [str(HOME / "launch/auricle"), "scaling", str(HOME / "examples/niederer.toml"), "--out", out]
        execute([*command, "--np", ",".join(map(str, COUNTED_RANKS)), *(f"--set={each}" for each in settings)])
        with Path(out, "scaling.csv").open() as table:
            return [{name: float(value) for name, value in row.items()} for row in csv.DictReader(table)]


def cpu_seconds(spacing: float, steps: int) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    auricle_slab("bath", spacing, steps * STEP, 1)
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


def step_seconds(spacing: float) -> float:
    """On one rank. The difference of two runs leaves out the set-up and most of the compiling."""
    return (cpu_seconds(spacing, TIMED_STEPS) - cpu_seconds(spacing, COUNTED_STEPS)) / (TIMED_STEPS - COUNTED_STEPS)


def trend(rows: list[Row], values: list[float], ranks: int) -> float:
    """A line in log2 P through the last four runs, and never less than the last."""
    slope, intercept = linear_regression([math.log2(row["ranks"]) for row in rows[-4:]], values[-4:])
    return max(values[-1], intercept + slope * math.log2(ranks))


def project(rows: list[Row], node_seconds: float, elements: int, ranks: int, latency: float) -> Step:
    last = rows[-1]
    nodes = elements * last["nodes"] / last["elements"]
    iterations = trend(rows, [row["mean iterations"] for row in rows], ranks)
    growth = iterations / last["mean iterations"]
    levels = math.log(nodes / COARSEST_ROWS) / math.log(last["nodes"] / COARSEST_ROWS)
    messages = trend(rows, [row["most messages a step"] / row["mean iterations"] for row in rows], ranks)
    surface = (nodes / ranks / (last["nodes"] / last["ranks"])) ** (2 / 3)
    ideal = node_seconds * nodes / ranks
    work = ideal * iterations / rows[0]["mean iterations"]
    return Step(
        ideal,
        {
            "iterations": work - ideal,
            "imbalance": work * (max(last["node imbalance"], last["muscle imbalance"]) - 1),
            "messages": latency * messages * iterations * levels,
            "reductions": latency * last["reductions a step"] * growth * math.log2(ranks),
            "bytes": last["most bytes a step"] * growth * surface / BANDWIDTH,
        },
    )


def markdown(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(cells)} |\n" for cells in [header, ["---"] * len(header), *rows])


def counts_table(rows: list[Row]) -> str:
    formats = {
        "ranks": ".0f",
        "mean iterations": ".2f",
        "node imbalance": ".2f",
        "muscle imbalance": ".2f",
        "reductions a step": ".1f",
        "most exchanges a step": ".0f",
        "most messages a step": ",.0f",
        "most bytes a step": ",.0f",
    }
    size = f"{rows[0]['nodes']:,.0f} nodes, {rows[0]['elements']:,.0f} elements, {rows[0]['steps']:.0f} steps:\n\n"
    return size + markdown(list(formats), [[format(row[name], spec) for name, spec in formats.items()] for row in rows])


def projection_table(rows: list[Row], node_seconds: float, latencies: list[float]) -> str:
    header = ["elements", "ranks", "elements a rank", *(f"L = {latency:g} µs" for latency in latencies)]
    body = [
        [f"{elements:,}", f"{ranks:,}", f"{elements // ranks:,}"]
        + [str(project(rows, node_seconds, elements, ranks, latency * 1e-6)) for latency in latencies]
        for elements in PROJECTED_ELEMENTS
        for ranks in PROJECTED_RANKS
    ]
    caption = f"Projected efficiency, and in brackets the largest loss, with w = {node_seconds * 1e9:.0f} ns:\n\n"
    return caption + markdown(header, body)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--latency", type=float, nargs="+", default=LATENCIES, metavar="US", help="in microseconds")
    parser.add_argument("--spacing", type=float, default=0.2, help="of the slab, in mm")
    args = parser.parse_args()
    rows = count(args.spacing)
    node_seconds = step_seconds(args.spacing) / rows[0]["nodes"]
    tables = {"counts": counts_table(rows), "projection": projection_table(rows, node_seconds, args.latency)}
    page = HOME / "docs/evidence/scaling.md"
    text = page.read_text(encoding="utf-8")
    for name, table in tables.items():
        print(table)
        text = re.sub(rf"(<!-- {name} -->\n).*?(<!-- end -->)", rf"\g<1>{table}\n\g<2>", text, flags=re.DOTALL)
    page.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
