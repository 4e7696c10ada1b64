"""Runs validation studies, and rewrites their tables and plots in results/validation and docs/evidence/validation.md.

A study is a module study_NAME.py in this folder, with a function run(study: Study).
"""

import argparse
import importlib
import sys
from pathlib import Path

from harness import Study

NAMES = sorted(file.stem.removeprefix("study_").replace("_", "-") for file in Path(__file__).parent.glob("study_*.py"))


def main() -> int:
    parser = argparse.ArgumentParser(prog="bench/validate", description=__doc__.splitlines()[0])
    parser.add_argument("studies", nargs="*", metavar="STUDY", help=f"any of {', '.join(NAMES)}; default: all")
    parser.add_argument("--np", type=int, help="the ranks of each run")
    parser.add_argument("--reuse", action="store_true", help="keep the finished runs of an earlier call")
    options = parser.parse_args()
    for name in set(options.studies) - set(NAMES):
        parser.error(f"there is no study {name!r}; choose from {', '.join(NAMES)}")
    misses = []
    for name in options.studies or NAMES:
        study = Study(name, options.np, options.reuse)
        importlib.import_module("study_" + name.replace("-", "_")).run(study)
        misses += [f"{name}: {miss}" for miss in study.misses]
    print("\n".join(["Missed:", *misses]) if misses else "Every comparison is within its tolerance.")
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
