"""A firmware image in its emulator, as a witness."""

import math
import os
import select
import signal
import subprocess
import termios
import time
from collections.abc import Callable, Sequence
from io import FileIO
from pathlib import Path

from drawing import Drawing
from machine import Machine, Point
from pins import SWITCH_MARGIN, Pins
from program import PATIENCE, Run
from verdicts import CannotJudge, Failure, Finding, finding, not_judged

BOARDS = {"ebb": "ebb", "grbl": "uno", "step": "uno", "marlin": "ramps"}  # By family.
Z_SWITCHES = (-1, 2000)  # steps. Z starts on the paper.
NEXTDRAW_START = (800, 2000)  # steps from its corner. Homing takes more than one sweep.
STILL = 0.4  # s without a change, after which a machine is at rest.


class Rig(Pins):
    def __init__(
        self, programs: Path, image: Path, machine: Machine, trace: Path, timed: bool
    ) -> None:
        super().__init__(machine)
        self.board = BOARDS[machine.family]
        self.timed = timed
        self.port = str(trace.with_suffix(".port"))
        self.interrupted = 0.0
        self.unread = ""
        self.began = time.monotonic()
        files = [str(image), self.port, str(trace)]
        if self.board == "ebb":
            command = [str(programs / "ebb-rig"), *files]
            command += map(str, NEXTDRAW_START if machine.homes else ())
        else:
            switches = [*machine.switches(SWITCH_MARGIN), Z_SWITCHES] if machine.homes else []
            command = [str(programs / "avr-rig"), self.board, *files]
            command += [f"{low}:{high}" for low, high in switches]
        trace.write_text("")
        self.trace = trace.open()
        self.process = subprocess.Popen(
            command, stderr=subprocess.PIPE, text=True, start_new_session=True
        )

    def close(self) -> None:
        self.process.terminate()
        self.process.communicate()
        self.trace.close()

    def open_port(self) -> FileIO:
        return FileIO(os.open(self.port, os.O_RDWR | os.O_NOCTTY), "r+")

    def restart(self) -> None:
        """Lets DTR fall, so that the next opening resets an Arduino."""
        with self.open_port() as port:
            mode = termios.tcgetattr(port)
            mode[2] |= termios.HUPCL
            termios.tcsetattr(port, termios.TCSANOW, mode)
            self.let_run(0.05)
        self.let_run(0.05)

    def plug_in(self, settings: Sequence[str]) -> None:
        """Waits for the port, and sends the firmware each of `settings`."""
        self.wait_until(lambda: os.path.exists(self.port))
        self.let_run(0.01)
        self.began = time.monotonic() - self.now
        if not settings:
            return
        with self.open_port() as port:
            self.let_run(3)
            for line in settings:
                port.write(line.encode() + b"\r")
                self.let_run(0.4)
                reply = port.read(4096) if select.select([port], [], [], 0)[0] else b""
                if not reply.strip().lower().endswith(b"ok"):
                    raise Failure(f"the firmware answers {line} with {reply[-80:]!r}")

    def pace(self) -> float:
        """The board's seconds in one of the wall's. Under 1, the host has an easier time."""
        return self.now / (time.monotonic() - self.began)

    def watch(self) -> bool:
        if self.process.poll() is not None and self.process.stderr:
            cause = self.process.stderr.readline().strip().removeprefix("error: ")
            raise Failure(f"the rig has stopped: {cause}")
        before = self.last_change
        *lines, self.unread = (self.unread + self.trace.read()).split("\n")
        for line in lines:
            self.read(line)
        return self.last_change != before

    def wait_until(self, condition: Callable[[], bool]) -> None:
        deadline = time.monotonic() + PATIENCE
        self.watch()
        while not condition():
            if time.monotonic() > deadline:
                raise Failure("the machine does not settle")
            time.sleep(0.01)
            self.watch()

    def let_run(self, seconds: float) -> None:
        """Of the board's time, which a busy computer makes longer."""
        self.watch()
        end = self.now + seconds
        self.wait_until(lambda: self.now >= end)

    def wait_for_rest(self) -> None:
        self.let_run(0.03)
        self.wait_until(lambda: self.now - self.last_change >= STILL)

    def new_sheet(self, drawing: Drawing | None = None) -> None:
        super().new_sheet()

    def note_pen(self, down: bool) -> None:
        self.wait_for_rest()
        super().note_pen(down)

    def has_drawn(self, run: Run, drawing: Drawing, fraction: float) -> bool:
        return self.inked >= fraction * drawing.length

    def has_set_off(self, run: Run) -> bool:
        return math.dist(self.place(), self.start) > 2

    def expect_button(self) -> None:
        if self.board == "ramps":
            raise CannotJudge("this board has no pause button")

    def press_button(self, run: Run, drawing: Drawing, fraction: float) -> None:
        if run.wait_for(lambda: self.has_drawn(run, drawing, fraction)):
            self.note_interruption()
            self.process.send_signal(signal.SIGUSR1)

    def note_interruption(self) -> None:
        self.watch()
        self.interrupted = self.now

    def judge_rest(self, limit: float) -> Finding:
        seconds = max(0, self.last_step - self.interrupted)
        text = f"{seconds:.2f} s to rest"
        if self.last_lift > self.interrupted:
            text += f", {self.last_lift - self.interrupted:.2f} s to lift"
        return finding(seconds <= limit, text) if self.timed else not_judged(text)

    def seconds_plotted(self) -> float:
        return self.last_step - self.set_off

    def judge_place(self, place: Point, name: str) -> Finding:
        self.let_run(0.03)
        return super().judge_place(place, name)
