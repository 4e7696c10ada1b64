"""Times the ten Tusscher cell and the baseline's C kernel in turn, on the voltages of a run on the Niederer slab."""

import argparse
import os
import tempfile
from pathlib import Path

import h5py
import numpy as np
from runs import HOME, execute

BUILT_IN = "ten-tusscher-2006-epi"


def record(folder: Path, spacing: float) -> tuple[Path, int]:
    """A file of the slab's voltages every 2.5 ms, as big-endian doubles, and the number of cells."""
    case, out = HOME / "examples/niederer.toml", folder / "slab"
    options = ["--np", "1", "--out", str(out), "--set", "output.every=2.5", "--set", f"mesh.box.spacing={spacing}"]
    execute([str(HOME / "launch/auricle"), "run", str(case), *options])
    with h5py.File(out / "fields-000000.h5") as fields:
        frames = np.array([fields["Vm"][name][:] for name in sorted(fields["Vm"])], dtype=">f8")
    frames.tofile(folder / "frames")
    return folder / "frames", frames.shape[1]


def java() -> list[str]:
    """The command for a test class, with the launcher's options for speed."""
    jdk = execute([str(HOME / "launch/jdk")]).strip()
    execute(["mvn", "-B", "-q", "-f", str(HOME / "pom.xml"), "test-compile"], {"JAVA_HOME": jdk})
    build = max((HOME / "target/launch").glob("*/auricle.jar"), key=lambda jar: jar.parent.stat().st_mtime)
    return [
        f"{jdk}/bin/java",
        "--add-modules=jdk.incubator.vector",
        "--enable-native-access=ALL-UNNAMED",
        "-XX:+UseG1GC",
        "-XX:+UseTransparentHugePages",
        "-XX:ObjectAlignmentInBytes=64",
        "-Xlog:disable",
        f"-XX:CompileCommandFile={HOME}/launch/compiler-commands",
        *os.environ.get("AURICLE_JAVA_OPTIONS", "").split(),
        "-cp",
        f"{build}:{HOME}/target/test-classes",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/cells", description=__doc__)
    parser.add_argument("models", nargs="*", help="further models to time: CellML files or built-in names")
    parser.add_argument("--order", choices=("1", "2"), default="1", help="of our step; the C kernel's is 1")
    parser.add_argument("--precision", choices=("single", "double"), default="double", help="the C kernel's is double")
    parser.add_argument("--spacing", type=float, default=0.2, help="of the slab, in mm")
    args = parser.parse_args()
    execute(["make", "-C", str(HOME / "bench/baseline")])
    library = HOME / "bench/baseline/libkernels.so"
    with tempfile.TemporaryDirectory() as folder:
        frames, cells = record(Path(folder), args.spacing)
        command = [*java(), "auricle.cell.CellSpeed", str(library), str(frames), str(cells), args.order]
        for model in (BUILT_IN, *args.models):
            print(execute([*command, model, args.precision]), end="", flush=True)


if __name__ == "__main__":
    main()
