"""Times Auricle and the PETSc baseline in turn, checks that they agree, and prints a Markdown table."""

import argparse
import math
import sys
from statistics import median

from runs import NIEDERER, SLABS, Result, auricle_slab, baseline_slab, median_stepping, spread, warm_up

AGREEMENT = 0.005


def disagreement(ours: Result, theirs: Result) -> float:
    """The largest relative difference of an activation time; infinite if only one program has it."""
    differences = []
    for name, expected in theirs.activation.items():
        found = ours.activation[name]
        if found is not None and expected is not None:
            differences.append(abs(found / expected - 1))
        elif found is not expected:
            differences.append(math.inf)
    return max(differences, default=math.inf)


def compare(slab: str, args: argparse.Namespace) -> bool:
    ours: list[Result] = []
    theirs: dict[str, list[Result]] = {solver: [] for solver in args.solvers}
    for _ in range(args.repeats):
        ours.append(auricle_slab(slab, args.spacing, args.end, args.np, args.mpi))
        for solver, results in theirs.items():
            results.append(baseline_slab(slab, args.spacing, args.end, args.np, solver))
    agreed = True
    for solver, results in theirs.items():
        worst = max(map(disagreement, ours, results))
        agreed &= worst <= AGREEMENT
        ratio = median_stepping(results) / median_stepping(ours)
        their_total, our_total = (median(run.total for run in runs) for runs in (results, ours))
        print(
            f"| {slab} | {solver} | {spread(results)} | {spread(ours)} | {ratio:.2f} "
            f"| {their_total:.2f} / {our_total:.2f} | {their_total / our_total:.2f} "
            f"| {results[0].iterations:.1f} / {ours[0].iterations:.1f} | {100 * worst:.3f}% |",
            flush=True,
        )
    return agreed


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/compare", description=__doc__)
    parser.add_argument("--slabs", nargs="+", choices=SLABS, default=list(SLABS))
    parser.add_argument("--solvers", nargs="+", choices=("tuned", "paper"), default=["tuned", "paper"])
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--spacing", type=float, default=0.2, help="mm")
    parser.add_argument("--end", type=float, default=55, help="ms")
    parser.add_argument("--np", type=int, default=2)
    parser.add_argument("--mpi", default="threads", help="Auricle's transport")
    args = parser.parse_args()
    warm_up(NIEDERER, [f"mesh.box.spacing={args.spacing}"])
    print(
        "| Slab | PETSc setting | PETSc (s) | Auricle (s) | Ratio | Start to finish (s) | Ratio | Iterations "
        "| Activation differs by |"
    )
    print("|---" * 9 + "|")
    agreements = [compare(slab, args) for slab in args.slabs]
    if not all(agreements):
        sys.exit(f"Activation times differ by more than {AGREEMENT:.1%}.")


if __name__ == "__main__":
    main()
