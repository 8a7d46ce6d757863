"""Follows the carriage and the pen through a rig's trace."""

import math

from drawing import Drawing
from ink import judge_ink, length
from machine import Machine, Point, Stroke
from verdicts import Finding, finding

SWITCH_MARGIN = 3.0  # mm from each end of the travel to its switch.
OVERTRAVEL = 2.0  # mm that a switch gives way.
FULLY_UP = 0.95  # Of a lift.
PEN_SIGNALS = ("motor3", "spindle", "servo", *(f"servo{pin}" for pin in range(8)))


class Pins:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.levels = {"motor1": 0, "motor2": 0, "motor3": 0, "spindle": 0}
        self.now = 0.0
        self.last_step = 0.0
        self.last_change = 0.0
        self.origin = (0, 0)
        self.pen_levels: dict[bool, dict[str, int]] = {}
        self.pen_signal = ""
        self.pen_height = 1.0  # As a share of a full lift.
        self.pen_down = False
        self.last_lift = 0.0
        self.ink: list[Stroke] = []
        self.new_sheet()

    def new_sheet(self) -> None:
        self.ink = [[self.place()]] if self.pen_down else []
        self.ink_before: list[Stroke] = []
        self.start = self.place()
        self.inked = 0.0
        self.last_inked = self.start
        self.overrun = 0.0
        self.set_off = self.now  # When the carriage left the origin for its first stroke.
        self.flown_low: list[Point] = []  # Where the pen has been neither down nor up on this hop.
        self.furthest_low = 0.0  # From the nearer end of any hop.

    def place(self) -> Point:
        steps = self.levels["motor1"] - self.origin[0], self.levels["motor2"] - self.origin[1]
        return self.machine.place(*steps)

    def read(self, line: str) -> None:
        seconds, signal, value = line.split(" ", 2)
        self.now = max(self.now, float(seconds))
        if signal in ("motor1", "motor2"):
            self.levels[signal] = int(value)
            self.last_step = self.last_change = self.now
            self.stepped(self.place())
        elif signal in PEN_SIGNALS:
            self.levels[signal] = int(value)
            self.last_change = self.now
            self.follow_pen()

    def stepped(self, place: Point) -> None:
        self.overrun = max(self.overrun, self.machine.beyond_travel(place))
        if self.pen_down:
            self.ink[-1].append(place)
            if (stride := math.dist(place, self.last_inked)) > 0.1:
                self.inked += stride
                self.last_inked = place
        elif not self.ink and math.hypot(*place) < 2 * self.machine.step:
            self.set_off = self.now
        elif self.pen_height < FULLY_UP:
            self.flown_low.append(place)

    def follow_pen(self) -> None:
        """The pen is on the paper for the lower half of its way to being clear."""
        if not self.pen_signal:
            return
        level = self.levels[self.pen_signal]
        up, down = (self.pen_levels[side][self.pen_signal] for side in (False, True))
        self.pen_height = (level - down) / (up - down)
        was_down, self.pen_down = self.pen_down, self.pen_height < self.machine.clear_share() / 2
        if was_down and not self.pen_down:
            self.last_lift = self.now
        if self.pen_down and not was_down:
            self.end_hop()
            self.last_inked = self.place()
            self.ink.append([self.last_inked])

    def end_hop(self) -> None:
        ends = [self.ink[-1][-1] if self.ink else self.start, self.place()]
        for place in self.flown_low:
            self.furthest_low = max(self.furthest_low, min(math.dist(place, end) for end in ends))
        self.flown_low = []

    def note_origin(self) -> None:
        # A NextDraw's trace already counts from its true corner.
        if self.machine.homes and self.machine.family != "ebb":
            # Homing ends a little off the switches, wherever the firmware's pull-off puts it.
            if math.dist(self.place(), (0, 0)) <= 2 * (SWITCH_MARGIN + OVERTRAVEL):
                self.origin = (self.levels["motor1"], self.levels["motor2"])

    def note_profile(self, machine: Machine) -> None:
        self.machine = machine

    def note_pen(self, down: bool) -> None:
        self.pen_levels[down] = dict(self.levels)
        if len(self.pen_levels) < 2:
            return
        raised, lowered = self.pen_levels[False], self.pen_levels[True]
        shared = (name for name in PEN_SIGNALS if name in raised and name in lowered)
        self.pen_signal = next((name for name in shared if raised[name] != lowered[name]), "")
        self.follow_pen()

    def split_ink(self) -> None:
        """What follows is drawn after an interruption."""
        self.ink_before += self.ink
        self.ink = [[self.place()]] if self.pen_down else []

    def judge_place(self, place: Point, name: str) -> Finding:
        error = math.dist(self.place(), place)
        slack = 0.05 if self.machine.homes else 0
        return finding(error <= 1.5 * self.machine.step + slack, f"{error:.3f} mm from {name}")

    def judge_lift(self) -> Finding:
        if not self.pen_signal:
            return finding(False, "no pin tells pen up from pen down")
        up, down = (self.pen_levels[side][self.pen_signal] for side in (False, True))
        return finding(True, f"{self.pen_signal} is {up} up and {down} down")

    def judge_pen_up(self, when: str) -> Finding:
        return finding(not self.pen_down, f"pen {'down' if self.pen_down else 'up'} {when}")

    def judge_hops(self) -> Finding:
        holds = self.furthest_low <= self.machine.short_hop / 2 + 2 * self.machine.step
        return finding(holds, f"fully up from {self.furthest_low:.1f} mm off a stroke")

    def judge_sheet(self, drawing: Drawing | None) -> list[Finding]:
        if drawing:
            findings = judge_ink(drawing.strokes, self.ink_before, self.ink, self.machine.step)
        else:
            dragged = length(self.ink_before + self.ink)
            findings = [finding(not dragged, f"{dragged:.1f} mm of stray ink")]
        room = 2 * SWITCH_MARGIN + OVERTRAVEL if self.machine.homes else 2 * self.machine.step
        if self.overrun > room:
            findings.append(finding(False, f"went {self.overrun:.1f} mm beyond the travel"))
        return findings
