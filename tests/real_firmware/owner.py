"""The owner of a real machine, as a witness."""

import time

from drawing import Drawing
from machine import Machine, Point
from program import Run
from verdicts import CannotJudge, Finding, finding, not_judged


def ask(question: str) -> bool | None:
    """None if the owner cannot tell."""
    answers = {"y": True, "yes": True, "n": False, "no": False, "?": None}
    while (answer := input(f"{question} [y/n/?] ").strip().lower()) not in answers:
        print("Type y or n, or ? if you cannot tell.")
    return answers[answer]


def seen(question: str, text: str) -> Finding:
    answer = ask(question)
    return not_judged(text) if answer is None else finding(answer, f"{text} (by eye)")


def agrees(port: str, machine: Machine, side: float) -> bool:
    homing = " It will also run to its home switches, wherever they are." if machine.homes else ""
    print(
        f"This will move the machine on {port}, within {side:g} x {side:g} mm of its origin."
        f"{homing}\nIt lowers the pen, makes dots, and plots up to six times. It also kills "
        "plotline in\nmid-plot, so the carriage stops dead, perhaps with the pen down.\n"
        "Put the carriage at the origin, a pen in the holder and scrap paper under it, and mark\n"
        "where the pen stands. A Z motor that lifts the pen must stand at Z0.\n"
        "Keep a hand near the switch. Ctrl-C ends the run."
    )
    return ask("Is the carriage at the origin, and may it move?") is True


class Owner:
    def __init__(self, port: str) -> None:
        self.port = port
        self.found_at: float | None = None
        self.lifts: list[bool | None] = []

    def watch(self) -> bool:
        return False

    def note_origin(self) -> None:
        pass

    def note_profile(self, machine: Machine) -> None:
        pass

    def note_pen(self, down: bool) -> None:
        self.lifts.append(ask(f"Is the pen {'on' if down else 'off'} the paper?"))

    def new_sheet(self, drawing: Drawing | None = None) -> None:
        self.found_at = None
        if drawing:
            input(
                "Slide clean paper under the pen, without moving the carriage. Then press Enter. "
            )

    def has_drawn(self, run: Run, drawing: Drawing, fraction: float) -> bool:
        return run.fraction_shown() >= fraction

    def has_set_off(self, run: Run) -> bool:
        if self.found_at is None and "Found " in run.said:
            self.found_at = time.monotonic()
        return self.found_at is not None and time.monotonic() > self.found_at + 1

    def expect_button(self) -> None:
        if not ask("Does the machine have a pause button, and will you press it when asked?"):
            raise CannotJudge("no button was pressed")

    def press_button(self, run: Run, drawing: Drawing, fraction: float) -> None:
        if run.wait_for(lambda: run.fraction_shown() > 0):
            print("Press the machine's pause button now, once.")

    def note_interruption(self) -> None:
        pass

    def wait_for_rest(self) -> None:
        input("Press Enter when the machine stands still. ")

    def restart(self) -> None:
        input("Reset the controller, or switch it off and on. Then press Enter. ")

    def split_ink(self) -> None:
        pass

    def seconds_plotted(self) -> None:
        return None

    def judge_hops(self) -> Finding:
        return not_judged("the pen's height on long hops")

    def judge_rest(self, limit: float) -> Finding:
        return not_judged("time to rest")

    def judge_place(self, place: Point, name: str) -> Finding:
        across = f"{abs(place[0]):g} mm {'left' if place[0] < 0 else 'right'} of"
        along = f"{abs(place[1]):g} mm {'below' if place[1] < 0 else 'above'}"
        where = f"{across} and {along} your mark" if any(place) else "at your mark"
        return seen(f"Is the pen {where}?", f"at {name}")

    def judge_lift(self) -> Finding:
        text = "the pen goes up and down"
        if None in self.lifts and False not in self.lifts:
            return not_judged(text)
        return finding(all(self.lifts), f"{text} (by eye)")

    def judge_pen_up(self, when: str) -> Finding:
        return seen("Is the pen off the paper?", f"pen up {when}")

    def judge_sheet(self, drawing: Drawing | None) -> list[Finding]:
        if not drawing:
            return [seen("Is the paper free of new lines? Dots are fine.", "no stray ink")]
        print(f"Look at the paper. It should show {drawing.description}.")
        return [
            seen("Is every line whole?", "no gap"),
            seen("Is it free of lines that do not belong?", "no stray ink"),
            seen("Is it free of doubled or darker stretches over 5 mm?", "at most 5 mm twice"),
        ]
