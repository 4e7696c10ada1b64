"""Prints the stepping time of the Niederer benchmark, and its error against a fine run, by mesh, step and mass."""

import argparse
from itertools import product

from runs import HOME, Result, auricle

CORNERS = [list(corner) for corner in product((0, 20), (0, 7), (0, 3))][1:]
PROBES = ", ".join(f'{{ name = "{i}", at = {at} }}' for i, at in enumerate([*CORNERS, [10, 3.5, 1.5]]))
# Each spacing divides the stimulated cube, so all runs solve one problem.
SPACINGS = (0.5, 0.25, 0.125)
REFERENCE_SPACING = 1 / 14


def run(spacing: float, mass: str, scheme: str, step: float, end: float) -> Result:
    settings = [f"mesh.box.spacing={spacing}", f"model.mass={mass}", f"time.scheme={scheme}", f"time.step={step}"]
    return auricle(HOME / "examples/niederer.toml", [*settings, f"time.end={end}", f"probe=[{PROBES}]"], ["--np", "2"])


def duration(spacing: float, mass: str) -> float:
    """In ms. A lumped mass slows the front, the more so on a coarse mesh."""
    return 40 + spacing * (200 if mass == "lumped" else 40)


def error(result: Result, reference: Result) -> float:
    """The relative error of the worst probe, with its sign."""
    errors = []
    for name, exact in reference.activation.items():
        found = result.activation[name]
        if found is None or exact is None:
            raise SystemExit(f"Probe {name} was not activated.")
        errors.append(found / exact - 1)
    return max(errors, key=abs)


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/accuracy", description=__doc__)
    parser.add_argument("--spacings", type=float, nargs="+", default=SPACINGS, help="in mm; each must divide 1.5")
    parser.add_argument("--reference", type=float, default=REFERENCE_SPACING, help="the fine run's spacing")
    args = parser.parse_args()
    reference = run(args.reference, "consistent", "bdf2", 0.02, duration(args.reference, "consistent"))
    print("Reference (ms):", *(f"{time:.2f}" for time in reference.activation.values()))
    print("| Spacing (mm) | Mass | Scheme | Step (ms) | Time for 40 ms (s) | Worst error |\n|---|---|---|---|---|---|")
    others = [("half", "bdf2", 0.025), ("lumped", "bdf2", 0.025)]
    choices = [("consistent", "bdf1", 0.05), ("consistent", "bdf2", 0.05), ("consistent", "bdf2", 0.025), *others]
    for spacing, (mass, scheme, step) in product(args.spacings, choices):
        end = duration(spacing, mass)
        result = run(spacing, mass, scheme, step, end)
        seconds = result.stepping * 40 / end
        print(
            f"| {spacing} | {mass} | {scheme} | {step} | {seconds:.1f} | {error(result, reference):+.1%} |", flush=True
        )


if __name__ == "__main__":
    main()
