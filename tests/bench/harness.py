"""What every benchmark needs: the program, the drawings, the tables and the verdicts."""

import csv
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

import inputs
from processes import Command, Usage, run

FIT_A4 = "--paper a4 --landscape --fit --margin 10mm --pens one".split()


@dataclass
class Bench:
    build: Path
    scratch: Path
    folder: Path
    by_cpu: bool
    verdicts: list[tuple[str, str, str, str]] = field(default_factory=list)

    @property
    def program(self) -> Path:
        return self.scratch / "out.gcode"

    def plotline(self, *arguments: str | Path) -> Command:
        return [self.build / "bin/plotline", *arguments]

    def convert(self, drawing: Path, *options: str) -> Command:
        return self.plotline("convert", drawing, "-o", self.program, "--machine=grbl-z", *options)

    def generate(self, name: str, elements: Iterable[str], fill: str = "none") -> Path:
        return inputs.write_svg(self.scratch / f"{name}.svg", elements, fill)

    def drawings(self) -> list[Path]:
        return sorted(self.folder.glob("*.svg"))

    def recorded(self, drawing: Path, column: str) -> float | None:
        """A peer's figure from the folder's baseline.tsv, if it has one."""
        baseline = self.folder / "baseline.tsv"
        lines = baseline.read_text(encoding="utf-8").splitlines() if baseline.exists() else []
        for entry in csv.DictReader(lines, delimiter="\t"):
            if entry["file"] == drawing.name and entry.get(column):
                return float(entry[column])
        return None

    def seconds(self, usage: Usage) -> float:
        return usage.cpu if self.by_cpu else usage.wall

    def quickest(self, command: Command, tries: int = 3) -> Usage:
        """Anything that takes over five seconds is run once."""
        usages = [run(command)]
        usages += [run(command) for _ in range(tries - 1) if usages[0].wall < 5]
        return min(usages, key=self.seconds)

    def at_most(self, name: str, figure: float, limit: float) -> None:
        self.judge(name, figure, f"at most {limit:g}", figure <= limit)

    def at_least(self, name: str, figure: float, limit: float) -> None:
        self.judge(name, figure, f"at least {limit:g}", figure >= limit)

    def judge(self, name: str, figure: float, target: str, met: bool) -> None:
        self.verdicts.append((name, f"{figure:.4g}", target, "met" if met else "MISSED"))


def heading(*columns: str) -> None:
    print()
    row(*columns)
    print("|---" * len(columns) + "|")


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)
