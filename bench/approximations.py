"""Runs the Niederer slab with each approximation and without, and prints the errors and the gain."""

import argparse
import json
import tempfile
from dataclasses import dataclass
from pathlib import Path

import h5py
import numpy as np
from numpy.typing import NDArray
from runs import HOME, SLABS, execute

OPTIONS = [
    "potential_every=1",
    "potential_every=output",
    "longest_step=0.5",
    "potential_every=output,longest_step=0.5",
]


@dataclass(frozen=True)
class Beat:
    """The stepping time in s, two maps, and the frames of phi_e, of which a monodomain has none."""

    stepping: float
    activation: NDArray[np.float64]
    apd: NDArray[np.float64]
    potential: NDArray[np.float64]


def run(settings: list[str], ranks: int) -> Beat:
    with tempfile.TemporaryDirectory() as out:
        changes = [word for setting in settings for word in ("--set", setting)]
        case = str(HOME / "examples/niederer.toml")
        execute([str(HOME / "launch/auricle"), "run", case, "--out", out, "--np", str(ranks), *changes])
        frames = []
        for file in sorted(Path(out).glob("fields-*.h5")):
            with h5py.File(file) as fields:
                frames += [fields["phi_e"][name][:] for name in sorted(fields.get("phi_e", []))]
        stepping = json.loads(Path(out, "summary.json").read_text())["seconds"]["stepping"]
        with h5py.File(Path(out, "maps.h5")) as maps:
            return Beat(stepping, maps["activation"][:], maps["apd"][:], np.array(frames))


def largest(values: NDArray[np.float64], exact: NDArray[np.float64]) -> str:
    if (np.isnan(values) != np.isnan(exact)).any():
        return "other nodes"
    return "-" if np.isnan(exact).all() else f"{np.nanmax(abs(values - exact)):.3f}"


def row(beat: Beat, exact: Beat) -> list[str]:
    potential = "-"
    if exact.potential.size:
        potential = f"{np.linalg.norm(beat.potential - exact.potential) / np.linalg.norm(exact.potential):.2%}"
    errors = [largest(beat.activation, exact.activation), largest(beat.apd, exact.apd), potential]
    return [*errors, f"{beat.stepping:.2f}", f"{exact.stepping / beat.stepping:.1f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--slabs", nargs="+", choices=SLABS, default=list(SLABS))
    parser.add_argument("--options", nargs="+", default=OPTIONS, help="each is keys of [time], joined by commas")
    parser.add_argument("--spacing", type=float, default=0.5, help="in mm")
    parser.add_argument("--end", type=float, default=400, help="in ms")
    parser.add_argument("--ranks", type=int, default=1)
    asked = parser.parse_args()
    common = [f"mesh.box.spacing={asked.spacing}", f"time.end={asked.end}", "output.every=5", 'measure.maps=["apd"]']
    print("| Slab | Setting | Activation (ms) | APD90 (ms) | phi_e | Stepping (s) | Gain |\n" + "|---" * 7 + "|")
    for slab in asked.slabs:
        settings = [*SLABS[slab].settings, *common]
        exact = run(settings, asked.ranks)
        print(f"| {slab} | none | | | | {exact.stepping:.2f} | |", flush=True)
        for option in asked.options:
            if slab != "monodomain" or "potential_every" not in option:
                beat = run([*settings, *(f"time.{key}" for key in option.split(","))], asked.ranks)
                print(f"| {slab} | `{option}` | {' | '.join(row(beat, exact))} |", flush=True)


if __name__ == "__main__":
    main()
