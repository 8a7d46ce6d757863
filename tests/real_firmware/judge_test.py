"""Each thing that the contract judges can fail: made-up traces, each with one fault."""

import contextlib
import io
import unittest
from itertools import pairwise
from unittest.mock import patch

from drawing import Drawing, strokes_of_gcode
from machine import Machine
from owner import Owner, agrees
from pins import Pins
from verdicts import Verdict

KEYS = {"family": "step", "travel.width": 100, "travel.height": 60}
LINE = Drawing([], [[(10, 10), (50, 10)]], 40, "a line")


class Plotter:
    """Writes the trace of a machine with 80 steps to the mm, and a servo."""

    def __init__(self) -> None:
        self.pins = Pins(Machine(KEYS))
        self.steps = [0, 0]
        for down in (True, False):
            self.pen(down)
            self.pins.note_pen(down)
        self.pins.new_sheet()

    def pen(self, down: bool) -> None:
        self.pins.read(f"0 servo {1300 if down else 1700}")

    def go(self, *place: float) -> None:
        for axis, mm in enumerate(place):
            while self.steps[axis] != (target := round(mm * 80)):
                self.steps[axis] += 1 if target > self.steps[axis] else -1
                self.pins.read(f"0 motor{axis + 1} {self.steps[axis]}")

    def draw(self, *stops: float, y: float = 10) -> "Plotter":
        self.go(stops[0], y)
        self.pen(True)
        for _, x in pairwise(stops):
            self.go(x, y)
        self.pen(False)
        return self

    def interrupted(self) -> "Plotter":
        self.pins.split_ink()
        return self

    def faults(self, drawing: Drawing | None = LINE) -> str:
        findings = self.pins.judge_sheet(drawing)
        return "; ".join(found.text for found in findings if found.verdict != Verdict.PASSED)


class InkTest(unittest.TestCase):
    def test_the_right_ink_passes(self) -> None:
        self.assertEqual(Plotter().draw(50, 10).faults(), "")
        self.assertEqual(Plotter().draw(10, 30).interrupted().draw(25.2, 50).faults(), "")

    def test_a_gap_as_wide_as_a_pen_fails(self) -> None:
        faults = Plotter().draw(10, 30).interrupted().draw(30.3, 50).faults()
        self.assertRegex(faults, r"^gap from 30\.1\d, 10\.00$")

    def test_a_tail_or_a_dot_is_stray_ink(self) -> None:
        self.assertRegex(Plotter().draw(10, 50.3).faults(), r"^stray ink from 50\.1\d, 10\.00$")
        self.assertEqual(Plotter().draw(10, 50).draw(5).faults(), "stray ink from 5.00, 10.00")

    def test_more_than_5_mm_twice_fails(self) -> None:
        faults = Plotter().draw(10, 30).interrupted().draw(24.7, 50).faults()
        self.assertRegex(faults, r"^5\.[23] mm twice$")

    def test_ink_that_is_doubled_away_from_the_interruption_fails(self) -> None:
        self.assertRegex(Plotter().draw(10, 30).interrupted().draw(30, 50, 40).faults(), "twice$")

    def test_a_manual_command_may_make_a_dot_but_no_line(self) -> None:
        self.assertEqual(Plotter().draw(5).faults(None), "")
        self.assertEqual(Plotter().draw(5, 6).faults(None), "1.0 mm of stray ink")

    def test_leaving_the_travel_fails(self) -> None:
        plotter = Plotter()
        plotter.go(0, 61)
        plotter.go(0, 0)
        self.assertEqual(plotter.faults(None), "went 1.0 mm beyond the travel")

    def test_gcode_gives_its_strokes_and_dots(self) -> None:
        text = "G0 Z5\n; X9\nX1 Y2\nZ0\nG1 X3 F3000\nG0 Z5\nY4\nZ0\nZ5\nX0 Y0\n"
        self.assertEqual(strokes_of_gcode(text), [[(1, 2), (3, 2)], [(3, 4)]])


class HopTest(unittest.TestCase):
    def hop(self, pulse: int, length: float) -> Plotter:
        plotter = Plotter()
        plotter.pins.note_profile(
            Machine(KEYS | {"pen.down": 1300, "pen.clear": 1460, "pen.up": 1700})
        )
        plotter.draw(10).pins.read(f"0 servo {pulse}")
        return plotter.draw(10 + length)

    def test_a_hop_far_below_the_clear_height_leaves_ink(self) -> None:
        self.assertEqual(self.hop(1460, 4).faults(None), "")
        self.assertEqual(self.hop(1370, 4).faults(None), "4.0 mm of stray ink")

    def test_a_long_hop_that_stays_low_fails(self) -> None:
        self.assertEqual(self.hop(1460, 10).pins.judge_hops().verdict, Verdict.PASSED)
        self.assertEqual(self.hop(1700, 11).pins.judge_hops().verdict, Verdict.PASSED)
        self.assertEqual(self.hop(1460, 11).pins.judge_hops().verdict, Verdict.FAILED)


class MachineTest(unittest.TestCase):
    def test_two_steps_from_home_fail(self) -> None:
        plotter = Plotter()
        for steps, verdict in ((1, Verdict.PASSED), (2, Verdict.FAILED)):
            plotter.go(steps / 80, 0)
            self.assertEqual(plotter.pins.judge_place((0, 0), "home").verdict, verdict)

    def test_a_pen_that_is_left_down_fails(self) -> None:
        plotter = Plotter()
        plotter.pen(True)
        self.assertEqual(plotter.pins.judge_pen_up("at the end").verdict, Verdict.FAILED)

    def test_a_pen_that_never_moves_fails(self) -> None:
        pins = Pins(Machine(KEYS))
        pins.read("0 servo 1700")
        for down in (True, False):
            pins.note_pen(down)
        self.assertEqual(pins.judge_lift().verdict, Verdict.FAILED)

    def test_an_axidraw_counts_down_the_sheet_on_crossed_belts(self) -> None:
        axidraw = Machine(KEYS, ["travel.origin=upper-left", 'motors.kinematics="corexy"'])
        self.assertEqual(axidraw.place(240, -80), (1, -2))

    def test_switches_lie_past_both_ends_of_turned_axes(self) -> None:
        idraw = Machine(KEYS, ["travel.x_axis=up", "travel.y_axis=left", "motors.steps_per_mm=10"])
        self.assertEqual(idraw.switches(3), [(-30, 630), (-1030, 30)])


class OwnerTest(unittest.TestCase):
    def test_what_the_owner_cannot_tell_is_not_judged(self) -> None:
        with patch("builtins.input", side_effect=["y", "n", "", "?"]):
            with contextlib.redirect_stdout(io.StringIO()):
                verdicts = [found.verdict for found in Owner("port").judge_sheet(LINE)]
        self.assertEqual(verdicts, [Verdict.PASSED, Verdict.FAILED, Verdict.NOT_JUDGED])

    def test_only_yes_lets_a_machine_move(self) -> None:
        for answer in "yn?":
            with patch("builtins.input", return_value=answer):
                with contextlib.redirect_stdout(io.StringIO()):
                    self.assertEqual(agrees("port", Machine(KEYS), 50), answer == "y")


if __name__ == "__main__":
    unittest.main()
