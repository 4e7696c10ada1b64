"""Figures that a benchmark compares with limits, which its options can change."""

import argparse
from collections.abc import Iterable
from dataclasses import dataclass

# Peak memory is allowed this much for the JVM itself, whatever the mesh.
JVM_BYTES = 300e6


@dataclass(frozen=True)
class Limit:
    default: float
    unit: str = ""
    is_minimum: bool = False


@dataclass(frozen=True)
class Figure:
    """A row of the table. Its value is compared with the limit that it names, if any."""

    what: str
    text: str
    value: float
    limit: str | None


def add_limit_options(parser: argparse.ArgumentParser, limits: dict[str, Limit]) -> None:
    for name, limit in limits.items():
        meaning = f"default: {limit.default:g}{limit.unit}".replace("%", "%%")
        parser.add_argument(f"--{name}-limit", type=float, default=limit.default, metavar="X", help=meaning)


def judge(figures: Iterable[Figure], limits: dict[str, Limit], args: argparse.Namespace) -> int:
    """Prints each figure as it arrives, and returns the exit status, which is 1 if any misses its limit."""
    print("| What | Figure | Limit | Result |\n|---|---|---|---|", flush=True)
    missed = 0
    for figure in figures:
        verdict = " |"
        if figure.limit is not None:
            limit, bound = limits[figure.limit], getattr(args, f"{figure.limit}_limit")
            met = figure.value >= bound if limit.is_minimum else figure.value <= bound
            missed += not met
            side = "least" if limit.is_minimum else "most"
            verdict = f"at {side} {bound:g}{limit.unit} | {'met' if met else 'missed'}"
        print(f"| {figure.what} | {figure.text} | {verdict} |", flush=True)
    print(f"\nLimits missed: {missed}." if missed else "\nEvery limit was met.")
    return min(missed, 1)
