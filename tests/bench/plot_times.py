"""How long plots take, on the reference machine and in the simulator."""

import json
import statistics
from collections.abc import Iterator
from pathlib import Path

import inputs
import peers
from harness import FIT_A4, Bench, heading, row
from processes import run
from reference import FULL_LIFT, plot_seconds, seconds_with_z

Z_CLEAR = 1  # mm
AXIDRAW_CLEAR = 42  # per cent


def vpype_programs(bench: Bench, drawing: Path) -> Iterator[Path]:
    for merge in (None, "0.05mm", "0.15mm"):
        run(peers.vpype(drawing, bench.program, merge, two_opt=True))
        yield bench.program


def vpype_plot_seconds(bench: Bench, drawing: Path) -> tuple[float, str] | None:
    """The best of three settings. That takes minutes, so a recorded figure is preferred."""
    if recorded := bench.recorded(drawing, "vpype_plot_s"):
        return recorded, "recorded"
    if not peers.has_vpype():
        return None
    return min(map(plot_seconds, vpype_programs(bench, drawing))), "this run"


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


def small(bench: Bench) -> None:
    """The way from the origin and back is much of a small plot, so it is counted too."""
    if not peers.has_vpype():
        return
    heading("Small drawings, over vpype's", "First stroke to last", "From the origin and back")
    round_trips = []
    for shape in (inputs.short_lines, inputs.stipple):
        for count in (12, 30, 100):
            drawing = bench.generate("small", shape(count))
            theirs = min(
                (plot_seconds(program), plot_seconds(program, round_trip=True))
                for program in vpype_programs(bench, drawing)
            )
            run(bench.convert(drawing, *FIT_A4))
            between = plot_seconds(bench.program) / theirs[0]
            round_trips.append(plot_seconds(bench.program, round_trip=True) / theirs[1])
            row(f"{shape.__name__}, {count}", f"{between:.3f}", f"{round_trips[-1]:.3f}")
    bench.at_most("Small drawings, round trip over vpype's: worst", max(round_trips), 1)


def mean_row(ratios: list[list[float]]) -> list[float]:
    means = [statistics.geometric_mean(column) for column in zip(*ratios)]
    row("Mean", *(f"{mean:.3f}" for mean in means))
    return means


def hops(bench: Bench) -> None:
    full = f"--set=pen.up={FULL_LIFT}"
    lifts = ([full, f"--set=pen.clear={Z_CLEAR}"], [f"--set=pen.up={Z_CLEAR}"])
    heading("Z lift, over vpype's", "Full lifts", f"pen.clear={Z_CLEAR}", f"pen.up={Z_CLEAR}")
    ratios = []
    for drawing in bench.drawings():
        if not (peer := vpype_plot_seconds(bench, drawing)):
            continue
        run(bench.convert(drawing, *FIT_A4, full))
        # vpype's figure charges a flat time for each lift, so only the gain is carried over to it.
        plain, plain_seconds = plot_seconds(bench.program) / peer[0], seconds_with_z(bench.program)
        ratios.append([plain])
        for lift in lifts:
            run(bench.convert(drawing, *FIT_A4, *lift))
            ratios[-1].append(plain * seconds_with_z(bench.program) / plain_seconds)
        row(drawing.name, *(f"{ratio:.3f}" for ratio in ratios[-1]))
    if ratios:
        bench.at_most("Plot time with low hops over vpype's: mean", mean_row(ratios)[1], 0.76)


def axidraw(bench: Bench) -> None:
    lifts = [f"pen.clear={AXIDRAW_CLEAR}", f"pen.up={AXIDRAW_CLEAR}"]
    heading("Simulated axidraw-v3, over AxiDraw's estimate (recorded)", "Full lifts", *lifts)
    ratios = []
    for drawing in bench.drawings():
        if theirs := bench.recorded(drawing, "axidraw_plot_s"):
            command = bench.plotline("simulate", drawing, "--machine=axidraw-v3", "--json", *FIT_A4)
            runs = [run(command), *(run([*command, "--set", lift]) for lift in lifts)]
            ratios.append([json.loads(usage.output)["seconds"] / theirs for usage in runs])
            row(drawing.name, *(f"{ratio:.3f}" for ratio in ratios[-1]))
    if ratios:
        full, low, _ = mean_row(ratios)
        bench.at_most("Plot time over AxiDraw's: mean", full, 0.85)
        bench.at_most("Plot time with low hops over AxiDraw's: mean", low, 0.73)
