#!/usr/bin/env python3
"""Measures plotline against its targets, beside vpype and saxi where they are installed.

Prints Markdown tables, and exits with 1 if a target is missed. See docs/performance.md.
"""

import argparse
import json
import os
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from subprocess import Popen

import inputs
import peers
from dxf_reading import dxf
from harness import FIT_A4, Bench, heading, row
from plot_times import axidraw, hops, plot_time, small
from processes import Failed, cpu_so_far, megabytes_now, run, running, terminal_output

ROOT = Path(__file__).resolve().parents[2]
STREAMED_MACHINES = ("plotline-uno", "grbl-z", "axidraw-v3", "hp7475a")
SPEED_OVER_VPYPE = {"declaration": 25, "skulls": 20, "stipple": 20}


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
    chosen = [path for path in bench.drawings() if path.stem in SPEED_OVER_VPYPE]
    chosen = chosen or [bench.generate("stipple", inputs.stipple(10_000))]
    for drawing in [*chosen, bench.generate("100000_lines", inputs.short_lines(100_000))]:
        ours = bench.seconds(bench.quickest(bench.convert(drawing, *FIT_A4), tries=5))
        vpype = peers.vpype(drawing, bench.program, "0.05mm") if peers.has_vpype() else None
        cells = [f"{ours:.3f}"]
        over_vpype = SPEED_OVER_VPYPE.get(drawing.stem, 20)
        rivals = (("vpype", vpype, over_vpype), ("saxi", peers.saxi(drawing), 4))
        for peer, command, factor in rivals:
            if command is None:
                cells.append("not installed")
                continue
            theirs = bench.seconds(bench.quickest(command))
            cells.append(f"{theirs:.2f}")
            bench.at_least(f"{drawing.name}: times as fast as {peer}", theirs / ours, factor)
        row(drawing.name, *cells)


def preview(bench: Bench) -> None:
    heading("Long lines across the sheet", "Metres", "G-code s", "PNG s")
    given = [path for path in bench.drawings() if path.stem == "500_polylines"]
    drawing = given[0] if given else bench.generate("scribbles", inputs.scribbles(500))
    to_gcode = bench.quickest(bench.convert(drawing, *FIT_A4, "--json"))
    to_png = bench.plotline("convert", drawing, "-o", bench.scratch / "out.png", *FIT_A4)
    seconds = bench.seconds(bench.quickest(to_png))
    metres = json.loads(to_gcode.output)["draw_mm"] / 1000
    row(drawing.name, f"{metres:,.0f}", f"{bench.seconds(to_gcode):.2f}", f"{seconds:.2f}")
    bench.at_most("PNG preview of long lines: seconds", seconds, 1)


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
    for part in (scaling, speed, plot_time, small, hops, axidraw)
    + (preview, hide, degenerate, dxf, streaming, stepping)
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
