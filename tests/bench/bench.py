#!/usr/bin/env python3
"""Measures plotline against its targets, beside vpype and saxi where they are installed.

Prints Markdown tables, and exits with 1 if a target is missed. See docs/performance.md.
"""

import argparse
import csv
import json
import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from subprocess import Popen

import inputs
import peers
from processes import Command, Failed, Usage
from processes import cpu_so_far, megabytes_now, run, running, terminal_output
from reference import plot_seconds

ROOT = Path(__file__).resolve().parents[2]
FIT_A4 = "--paper a4 --landscape --fit --margin 10mm --pens one".split()
STREAMED_MACHINES = ("plotline-uno", "grbl-z", "axidraw-v3", "hp7475a")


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


def scaling(bench: Bench) -> None:
    heading("Short lines", "Seconds", "Peak MB")
    usages = []
    for count in (100_000, 1_000_000):
        command = bench.convert(bench.generate("lines", inputs.short_lines(count)), *FIT_A4)
        usages.append(usage := bench.quickest(command))
        row(f"{count:,}", f"{bench.seconds(usage):.2f}", f"{usage.megabytes:.0f}")
    growth = bench.seconds(usages[1]) / bench.seconds(usages[0])
    bench.at_most("1,000,000 lines: time over that of 100,000", growth, 13)
    bench.at_most("1,000,000 lines: peak MB", usages[1].megabytes, 400)
    bench.at_least("1,000,000 lines: progress updates", terminal_output(command).count("%"), 2)


def speed(bench: Bench) -> None:
    heading("SVG to G-code", "plotline s", "vpype s", "saxi s")
    chosen = [path for path in bench.drawings() if path.stem in ("skulls", "stipple")]
    chosen = chosen or [bench.generate("stipple", inputs.stipple(10_000))]
    for drawing in [*chosen, bench.generate("100000_lines", inputs.short_lines(100_000))]:
        ours = bench.seconds(bench.quickest(bench.convert(drawing, *FIT_A4), tries=5))
        vpype = peers.vpype(drawing, bench.program, "0.05mm") if peers.has_vpype() else None
        cells = [f"{ours:.3f}"]
        for peer, command, factor in (("vpype", vpype, 20), ("saxi", peers.saxi(drawing), 4)):
            if command is None:
                cells.append("not installed")
                continue
            theirs = bench.seconds(bench.quickest(command))
            cells.append(f"{theirs:.2f}")
            bench.at_least(f"{drawing.name}: times as fast as {peer}", theirs / ours, factor)
        row(drawing.name, *cells)


def vpype_plot_seconds(bench: Bench, drawing: Path) -> tuple[float, str] | None:
    """The best of three settings. That takes minutes, so a recorded figure is preferred."""
    if recorded := bench.recorded(drawing, "vpype_plot_s"):
        return recorded, "recorded"
    if not peers.has_vpype():
        return None
    times = []
    for merge in (None, "0.05mm", "0.15mm"):
        run(peers.vpype(drawing, bench.program, merge, two_opt=True))
        times.append(plot_seconds(bench.program))
    return min(times), "this run"


def plot_time(bench: Bench) -> None:
    heading("Plot time", "As drawn s", "plotline s", "vpype s", "Ratio")
    ratios = []
    for drawing in bench.drawings():
        times = []
        for effort in ("off", "fast"):
            run(bench.convert(drawing, *FIT_A4, "--optimize", effort))
            times.append(plot_seconds(bench.program))
        cells = ["not installed", ""]
        if peer := vpype_plot_seconds(bench, drawing):
            ratios.append(times[1] / peer[0])
            cells = [f"{peer[0]:.0f} ({peer[1]})", f"{ratios[-1]:.3f}"]
        row(drawing.name, *(f"{seconds:.0f}" for seconds in times), *cells)
    if ratios:
        bench.at_most("Plot time over vpype's: mean", statistics.geometric_mean(ratios), 0.91)
        bench.at_most("Plot time over vpype's: worst", max(ratios), 1)
    run(bench.convert(bench.generate("grid", inputs.shuffled_grid(200, 0.95))))
    bench.at_most("Shuffled 200 × 200 grid: plot seconds", plot_seconds(bench.program), 1750)


def axidraw(bench: Bench) -> None:
    heading("Simulated axidraw-v3", "plotline s", "AxiDraw's estimate s (recorded)", "Ratio")
    ratios = []
    for drawing in bench.drawings():
        if theirs := bench.recorded(drawing, "axidraw_plot_s"):
            command = bench.plotline("simulate", drawing, "--machine=axidraw-v3", "--json", *FIT_A4)
            ours = json.loads(run(command).output)["seconds"]
            ratios.append(ours / theirs)
            row(drawing.name, f"{ours:.0f}", f"{theirs:.0f}", f"{ratios[-1]:.3f}")
    if ratios:
        bench.at_most("Plot time over AxiDraw's: mean", statistics.geometric_mean(ratios), 0.85)


def hide(bench: Bench) -> None:
    heading("Shapes in a pile", "Seconds with --hide")
    times = []
    for count in (5_000, 50_000):
        drawing = bench.generate("pile", inputs.pile(count), fill="white")
        times.append(bench.seconds(bench.quickest(bench.convert(drawing, "--hide"))))
        row(f"{count:,}", f"{times[-1]:.2f}")
    bench.at_most("--hide, 50,000 shapes: seconds", times[1], 5)
    bench.at_most("--hide, 50,000 shapes: time over that of 5,000", times[1] / times[0], 15)


def degenerate(bench: Bench) -> None:
    heading("Degenerate input", "2,000 strokes s", "20,000 strokes s")
    for shape in (inputs.hub, inputs.copies, inputs.rings):
        drawings = (bench.generate("degenerate", shape(count)) for count in (2_000, 20_000))
        times = [bench.seconds(bench.quickest(bench.convert(drawing))) for drawing in drawings]
        row(shape.__name__, *(f"{seconds:.3f}" for seconds in times))


@contextmanager
def plotting(bench: Bench, drawing: Path, machine: str, pace: str) -> Iterator[Popen[bytes]]:
    """plotline, at work on plotline-sim over a pseudo-terminal."""
    with tempfile.TemporaryDirectory() as folder:
        port = Path(folder, "port")
        os.environ["XDG_STATE_HOME"] = folder  # So that no unfinished plot is in the way.
        simulator = bench.build / "bin/plotline-sim"
        with running([simulator, "--machine", machine, "--link", port, "--speed", pace]) as sim:
            while not port.exists() and sim.poll() is None:
                time.sleep(0.01)
            plot = bench.plotline("plot", drawing, "--machine", machine, "--port", port, "--yes")
            with running([*plot, "--scale=0.8"]) as process:
                yield process


def core_shares(bench: Bench, drawing: Path) -> list[float]:
    """For each machine, in per cent. They all plot at once, as they mostly wait."""
    settling, watched = 3, 4  # Seconds.
    with ExitStack() as stack:
        plots = [stack.enter_context(plotting(bench, drawing, m, "1")) for m in STREAMED_MACHINES]
        time.sleep(settling)
        before = [cpu_so_far(plot) for plot in plots]
        time.sleep(watched)
        if any(plot.poll() is not None for plot in plots):
            raise Failed("a plot at real speed ended early")
        after = [cpu_so_far(plot) for plot in plots]
    return [100 * (late - early) / watched for early, late in zip(before, after)]


def streaming(bench: Bench) -> None:
    heading("Streaming", "Share of a core at real speed", "MB half way", "Most MB after")
    drawing = bench.generate("streamed", inputs.pile(2_000))
    shares, growths = core_shares(bench, drawing), []
    for machine, share in zip(STREAMED_MACHINES, shares):
        sizes = []
        with plotting(bench, drawing, machine, "max") as process:
            while process.poll() is None:
                sizes.append(megabytes_now(process))
                time.sleep(0.01)
            if process.returncode != 0:
                raise Failed(f"the plot on {machine} ended with status {process.returncode}")
        half = len(sizes) // 2
        early, late = sizes[half], max(sizes[half:])
        growths.append(late - early)
        row(machine, f"{share:.2f}%", f"{early:.1f}", f"{late:.1f}")
    bench.at_most("Streaming: per cent of a core", max(shares), 5)
    bench.at_most("Streaming: MB of growth over a plot", max(growths), 1)


def stepping(bench: Bench) -> None:
    heading("Stepping", "Million steps a second")
    lines = run([bench.build / "tests/bin/bench_stepping"]).output.splitlines()
    rates = {name: float(rate) for name, rate in (line.split("\t") for line in lines)}
    for name, rate in rates.items():
        row(name, f"{rate / 1e6:,.0f}")
    gain = rates["line, run-slice"] / rates["line, step by step"]
    bench.at_least("Run-slice: times as fast as step by step", gain, 3)


PARTS: dict[str, Callable[[Bench], None]] = {
    part.__name__.replace("_", "-"): part
    for part in (scaling, speed, plot_time, axidraw, hide, degenerate, streaming, stepping)
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    examples = ROOT / "docs/examples"
    parser.add_argument("folder", nargs="?", type=Path, default=examples, help="of SVG drawings")
    parser.add_argument("--only", action="append", choices=PARTS, help="may be repeated")
    parser.add_argument("--cpu", action="store_true", help="time by CPU, on a busy machine")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the build folder")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_CONFIG_HOME"] = scratch  # The user's settings would change the figures.
        bench = Bench(arguments.build, Path(scratch), arguments.folder, arguments.cpu)
        if not bench.drawings():
            parser.error(f"there is no SVG file in {arguments.folder}")
        for name in arguments.only or PARTS:
            try:
                PARTS[name](bench)
            except (Failed, FileNotFoundError) as failure:
                print(f"error: {name}: {failure}", file=sys.stderr)
                bench.verdicts.append((name, "failed", "", "MISSED"))
    heading("Measure", "Figure", "Target", "Result")
    for verdict in bench.verdicts:
        row(*verdict)
    return int(any(verdict[-1] != "met" for verdict in bench.verdicts))


if __name__ == "__main__":
    sys.exit(main())
