"""What a study is given: runs of the examples, comparisons, and a place for its tables and plots."""

import csv
import math
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

HOME = Path(__file__).resolve().parents[2]
PUBLISHED = HOME / "results/validation"
RUNS = HOME / "results/validation-runs"
PAGE = HOME / "docs/evidence/validation.md"


@dataclass(frozen=True)
class Run:
    """One row of a sweep: its output folder, the values of the varied keys, and the columns of sweep.csv."""

    folder: Path
    values: tuple[Any, ...]
    columns: dict[str, str]

    def __getitem__(self, column: str) -> float:
        """A number of summary.json by its dotted path; NaN if it is null."""
        return float(self.columns[column] or math.nan)

    def series(self, file: str) -> dict[str, list[float]]:
        """The columns of a table such as probes.csv."""
        rows = read_csv(self.folder / file)
        return {name: [float(row[name]) for row in rows] for name in rows[0]}


@dataclass
class Study:
    name: str
    ranks: int | None
    reuse: bool
    misses: list[str] = field(default_factory=list)

    def sweep(
        self, label: str, example: str, keys: Sequence[str], rows: Sequence[Sequence[Any]], *settings: str
    ) -> list[Run]:
        """Runs examples/EXAMPLE.toml once for each row, which holds a value for each key."""
        folder = RUNS / self.name / label
        words = ["sweep", f"examples/{example}.toml", "--zip", *(f"--set={setting}" for setting in settings)]
        words += [f"--vary={key}={','.join(str(row[k]) for row in rows)}" for k, key in enumerate(keys)]
        finished = folder / "command.txt"
        if not (self.reuse and finished.exists() and finished.read_text() == "\n".join(words)):
            shutil.rmtree(folder, ignore_errors=True)
            auricle(*words, f"--out={folder}", *([f"--np={self.ranks}"] if self.ranks else []))
            finished.write_text("\n".join(words))
        table = read_csv(folder / "sweep.csv")
        return [Run(folder / f"run-{found['run']}", tuple(row), found) for row, found in zip(rows, table, strict=True)]

    def compare(self, what: str, ours: float, reference: float, percent: float) -> str:
        """The difference, for a table. One beyond the tolerance is marked, and fails the command."""
        difference = 100 * (ours / reference - 1)
        if abs(difference) <= percent:
            return f"{difference:+.2f}%"
        self.misses.append(f"{what} is {ours:.5g}, not within {percent}% of {reference}")
        return f"{difference:+.2f}% (missed)"

    def require(self, what: str, holds: bool) -> None:
        """A finding that is not a number. One that does not hold fails the command."""
        if not holds:
            self.misses.append(f"expected {what}")

    def data(self, name: str, rows: Sequence[Mapping[str, object]]) -> list[list[str]]:
        """Writes NAME.csv, for numbers that the page only plots, and returns its lines."""
        PUBLISHED.mkdir(parents=True, exist_ok=True)
        lines = [list(rows[0]), *([str(row[column]) for column in rows[0]] for row in rows)]
        with (PUBLISHED / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file, lineterminator="\n").writerows(lines)
        return lines

    def table(self, name: str, rows: Sequence[Mapping[str, object]]) -> None:
        """Writes NAME.csv, and the same table between <!-- NAME --> and <!-- end --> in the page."""
        lines = self.data(name, rows)
        lines.insert(1, ["---"] * len(lines[0]))
        text = "".join(f"| {' | '.join(line)} |\n" for line in lines)
        marks = rf"(?s)(<!-- {re.escape(name)} -->\n).*?(<!-- end -->)"
        page, count = re.subn(marks, lambda found: f"{found[1]}\n{text}\n{found[2]}", PAGE.read_text("utf-8"))
        if count != 1:
            sys.exit(f"{PAGE} needs the lines <!-- {name} --> and <!-- end -->, once.")
        PAGE.write_text(page, "utf-8")

    @contextmanager
    def figure(self, name: str, columns: int, rows: int = 1) -> Iterator[list[Any]]:
        """Gives a grid of matplotlib axes, row by row, and then writes NAME.png."""
        figure = Figure(figsize=(4 * columns, 3.2 * rows), layout="constrained")
        yield list(figure.subplots(rows, columns, squeeze=False).flat)
        PUBLISHED.mkdir(parents=True, exist_ok=True)
        figure.savefig(PUBLISHED / f"{name}.png", dpi=90, bbox_inches="tight")


def auricle(*words: str) -> None:
    """Runs a command of the program, or of the launcher that AURICLE names."""
    command = [os.environ.get("AURICLE", str(HOME / "launch/auricle")), *words]
    if subprocess.run(command, cwd=HOME, check=False).returncode != 0:
        sys.exit(f"{' '.join(command)} failed.")


def read_csv(file: Path) -> list[dict[str, str]]:
    with file.open(newline="", encoding="utf-8") as text:
        return list(csv.DictReader(text))
