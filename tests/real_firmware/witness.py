"""Whoever sees what the machine does: a rig by its pins, or an owner by eye."""

from typing import Protocol

from drawing import Drawing
from machine import Machine, Point
from program import Run
from verdicts import Finding


class Witness(Protocol):
    port: str

    def watch(self) -> bool:
        """Looks at the machine, and says if it has moved since the last look."""

    def note_origin(self) -> None:
        """The carriage has just been sent to the origin for the first time."""

    def note_profile(self, machine: Machine) -> None:
        """The pen's settings have changed."""

    def note_pen(self, down: bool) -> None:
        """The pen has just been sent up or down for the first time."""

    def new_sheet(self, drawing: Drawing | None = None) -> None:
        """What is judged from here on leaves out what happened before."""

    def has_drawn(self, run: Run, drawing: Drawing, fraction: float) -> bool:
        """Whether a plot has got this far."""

    def has_set_off(self, run: Run) -> bool:
        """Whether the carriage has begun its first move on this sheet."""

    def expect_button(self) -> None:
        """Raises CannotJudge if there is none."""

    def press_button(self, run: Run, drawing: Drawing, fraction: float) -> None:
        """Once the plot has got this far."""

    def note_interruption(self) -> None:
        """plotline is told to stop at this moment."""

    def wait_for_rest(self) -> None:
        """Until the machine has run what it was sent."""

    def restart(self) -> None:
        """Resets the controller, as plotline has asked its user to."""

    def split_ink(self) -> None:
        """What follows is drawn after an interruption."""

    def seconds_plotted(self) -> float | None:
        """From the origin and back, on this sheet. None if nothing times that."""

    def judge_hops(self) -> Finding:
        """The pen was fully up wherever it was far from both ends of a hop."""

    def judge_rest(self, limit: float) -> Finding:
        """The seconds from the interruption to the last step."""

    def judge_place(self, place: Point, name: str) -> Finding:
        """The carriage stands there."""

    def judge_lift(self) -> Finding:
        """The pen went up and down when it was told to."""

    def judge_pen_up(self, when: str) -> Finding:
        """The pen is off the paper."""

    def judge_sheet(self, drawing: Drawing | None) -> list[Finding]:
        """The ink is the drawing, or there is no line at all."""
