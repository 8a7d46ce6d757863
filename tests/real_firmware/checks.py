"""The contract: what plotline must do on every controller."""

import random
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from drawing import Drawing, stipple, write_drawing
from machine import Machine, Point
from program import Plotline, Run
from verdicts import CannotJudge, Failure, Finding, finding, not_judged
from witness import Witness

HOME = (0.0, 0.0)
INTERRUPTED = 130
MOST_TIME_WITH_LOW_HOPS = 0.75
ESTIMATE_TOLERANCE = 0.02
Findings = Iterator[Finding]


@dataclass
class Bench:
    plotline: Plotline
    machine: Machine
    witness: Witness
    drawing: Drawing
    side: float
    commands: int
    chance: random.Random = field(default_factory=random.Random)
    messages: list[str] = field(default_factory=list)

    def start(self, *words: str) -> Run:
        return self.plotline.start(words, self.witness.port, self.witness.watch)

    def run(self, *words: str) -> None:
        with self.start(*words) as run:
            run.finish()
            self.messages += run.messages()

    def jog(self, start: Point, end: Point) -> None:
        self.run("jog", "--", f"{end[0] - start[0]:.2f}", f"{end[1] - start[1]:.2f}")

    def start_plot(self) -> Run:
        self.witness.new_sheet(self.drawing)
        return self.start("plot", "--yes", *self.drawing.arguments)

    def draw_a_part(self, run: Run) -> None:
        fraction = self.chance.uniform(0.25, 0.6)
        if not run.wait_for(lambda: self.witness.has_drawn(run, self.drawing, fraction)):
            run.finish()
            raise Failure(f"the plot ended before {fraction:.0%} of it was drawn")
        self.witness.note_interruption()

    def judge_stop(self) -> Findings:
        self.witness.wait_for_rest()
        # Marlin cannot brake in the middle of its queue, which holds 0.6 s.
        yield self.witness.judge_rest(1.0 if self.machine.family == "marlin" else 0.5)
        yield self.witness.judge_pen_up("at rest")

    def judge_end(self, drawing: Drawing | None) -> Findings:
        yield self.witness.judge_place(HOME, "home")
        yield self.witness.judge_pen_up("at the end")
        yield from self.witness.judge_sheet(drawing)

    def go_on(self, run: Run) -> Findings:
        if not run.wait_for_pause():
            run.finish()
            raise Failure("the plot did not pause")
        yield from self.judge_stop()
        self.witness.split_ink()
        run.press_enter()
        run.finish()
        yield from self.judge_end(self.drawing)


def prepare(bench: Bench) -> Findings:
    """Finds the origin and the pen's heights, which every other check needs."""
    bench.run("home", *([] if bench.machine.homes else ["--here"]))
    bench.witness.note_origin()
    for way in ("down", "up"):
        bench.run("pen", way)
        bench.witness.note_pen(way == "down")
    yield bench.witness.judge_lift()


def jog(bench: Bench) -> Findings:
    bench.witness.new_sheet()
    across, along = round(bench.side * 0.6), round(bench.side * 0.4)
    first, second = bench.machine.on_bed(across, 0), bench.machine.on_bed(across, along)
    bench.jog(HOME, first)
    bench.jog(first, second)
    yield bench.witness.judge_place(second, "the target")
    bench.jog(second, HOME)
    yield from bench.judge_end(None)


def home(bench: Bench) -> Findings:
    bench.witness.new_sheet()
    bench.jog(HOME, bench.machine.on_bed(bench.side / 2, bench.side / 3))
    bench.run("pen", "down")
    bench.run("home")
    yield from bench.judge_end(None)


def stop(bench: Bench) -> Findings:
    """Ctrl-C on the way home."""
    bench.jog(HOME, bench.machine.on_bed(bench.side, bench.side))
    bench.witness.new_sheet()
    with bench.start("home", "--set", "motion.travel_speed=8") as run:
        if not run.wait_for(lambda: bench.witness.has_set_off(run)):
            run.finish()
            yield not_judged("`home` ended before it could be interrupted")
        else:
            bench.witness.note_interruption()
            run.interrupt()
            run.finish(INTERRUPTED)
            rest, pen = bench.judge_stop()
            excused = re.search(r"cannot (be )?(interrupt|stop)", run.said)
            yield not_judged(f"{rest.text}, as plotline warned") if excused else rest
            yield pen
            if "reset it" in run.said:
                bench.witness.restart()
                yield not_judged("going on without a reset, which plotline asked for")
    bench.run("home")
    yield from bench.judge_end(None)


def manual(bench: Bench) -> Findings:
    """Commands at random. None may fail, and their errors must not add up."""
    bench.witness.new_sheet()
    place = HOME
    for number in range(1, bench.commands):
        [words] = bench.chance.choices(["jog", "pen up", "pen down", "home"], [6, 1, 2, 1])
        try:
            if words == "jog":
                # Whole tenths of a mm, so that a machine's rounding to its steps cannot add up.
                depths = (round(bench.chance.uniform(0, min(bench.side, 15)), 1) for _ in "xy")
                start, place = place, bench.machine.on_bed(*depths)
                bench.jog(start, place)
            else:
                bench.run(*words.split())
                place = HOME if words == "home" else place
        except Failure as failure:
            raise Failure(f"command {number}: {failure}") from None
    yield bench.witness.judge_place(place, "the last target")
    bench.run("home")
    yield finding(True, f"{bench.commands} commands")
    yield from bench.judge_end(None)


def plot(bench: Bench) -> Findings:
    with bench.start_plot() as run:
        run.finish()
    yield from bench.judge_end(bench.drawing)


def pause(bench: Bench) -> Findings:
    with bench.start_plot() as run:
        bench.draw_a_part(run)
        run.interrupt()
        yield from bench.go_on(run)


def button(bench: Bench) -> Findings:
    if bench.machine.family == "hpgl":
        raise CannotJudge("plotline does not read an HP-GL plotter's buttons")
    bench.witness.expect_button()
    with bench.start_plot() as run:
        bench.witness.press_button(run, bench.drawing, bench.chance.uniform(0.25, 0.6))
        yield from bench.go_on(run)


def kill(bench: Bench) -> Findings:
    with bench.start_plot() as run:
        bench.draw_a_part(run)
        run.kill()
    bench.witness.wait_for_rest()
    bench.witness.split_ink()
    bench.run("resume", "--yes")
    yield from bench.judge_end(bench.drawing)


def hops(bench: Bench) -> Findings:
    """A stipple with full lifts, and with low hops."""
    keys = bench.machine.keys
    if bench.machine.family == "hpgl" or not {"pen.up", "pen.down"} <= keys.keys():
        raise CannotJudge("this pen is only ever up or down")
    if "pen.clear" in keys:
        raise CannotJudge("the profile has pen.clear, so there are no full lifts to compare with")
    clear = f"pen.clear={keys['pen.down'] + 0.4 * (keys['pen.up'] - keys['pen.down']):g}"
    file = bench.plotline.folder / "stipple.svg"
    drawing = write_drawing(
        stipple(bench.side), "two patches of dots", bench.side, bench.machine, file
    )
    times: list[tuple[float | None, float]] = []
    lifts: list[list[str]] = [[], [clear]]
    try:
        for changes in lifts:
            words = [*drawing.arguments, *(f"--set={change}" for change in changes)]
            bench.witness.note_profile(Machine(keys, changes))
            bench.witness.new_sheet(drawing)
            bench.run("plot", "--yes", *words)
            yield from bench.judge_end(drawing)
            times.append((bench.witness.seconds_plotted(), bench.plotline.estimate(*words)))
        yield bench.witness.judge_hops()
    finally:
        bench.witness.note_profile(bench.machine)
    (full, full_estimate), (low, low_estimate) = times
    if full is None or low is None:
        yield not_judged("the plots' times")
        return
    text = f"{low:.1f} s with {clear} is {low / full:.3f} of {full:.1f} s"
    yield finding(low <= MOST_TIME_WITH_LOW_HOPS * full, text)
    for name, error in (("full", full_estimate / full - 1), ("low", low_estimate / low - 1)):
        yield finding(abs(error) <= ESTIMATE_TOLERANCE, f"estimate {error:+.1%} with {name} lifts")


CHECKS: dict[str, Callable[[Bench], Findings]] = {
    check.__name__: check for check in (jog, home, stop, manual, plot, pause, button, kill, hops)
}
