"""Someone who has installed plotline on Windows, with a simulated plotter on COM12."""

import os
import pty
import re
import select
import signal
import struct
import subprocess
import sys
import tempfile
import termios
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from wine import PATIENCE, Wine, wait_for

sys.path.append(str(Path(__file__).parent.parent / "real_firmware"))
from drawing import strokes_of_gcode  # noqa: E402
from ink import Paper  # noqa: E402
from machine import Stroke  # noqa: E402

PORT = "COM12"


class Running:
    """A program, and all that it has printed."""

    def __init__(self, process: subprocess.Popen[bytes], output: IO[bytes]) -> None:
        self.process = process
        self.output = output
        self.shown = b""

    def text(self) -> str:
        if self.output.seekable():
            self.shown = os.pread(self.output.fileno(), 1 << 20, 0)
        else:
            with suppress(OSError):
                while select.select([self.output], [], [], 0)[0]:
                    self.shown += self.output.read(4096)
        # Wine's console moves the cursor over a space, and hides it around each write.
        return re.sub(r"\x1b\[[?\d]*[a-zA-Z]", "", self.shown.decode(errors="replace"))

    def until(self, words: str) -> str:
        with suppress(AssertionError):
            wait_for(words, lambda: words in self.text() or self.process.poll() is not None)
        assert words in self.text(), f"no {words!r} in {self.text()!r}"
        return self.text()

    def type(self, keys: str) -> None:
        self.output.write(keys.encode())

    def end(self, status: int = 0) -> str:
        wait_for("the end", lambda: self.text() is not None and self.process.poll() is not None)
        assert self.process.returncode == status, f"{self.process.returncode}: {self.text()}"
        return self.text()


class Owner:
    def __init__(self, wine: Wine, linux_programs: Path) -> None:
        self.wine = wine
        self.linux = linux_programs
        self.profile = next(p for p in (wine.drive / "users").iterdir() if p.name != "Public")
        self.installed = self.profile / "AppData/Local/Programs/plotline"
        self.jobs = self.profile / "AppData/Local/plotline/jobs"
        self.folder = wine.drive / "絵 и Ü"
        self.folder.mkdir()

    def command(self, program: str, *arguments: str | Path) -> list[str | Path]:
        if program.endswith(".exe"):
            return ["wine", self.installed / program, *arguments]
        return [self.linux / program, *arguments]

    @contextmanager
    def start(
        self,
        program: str,
        *arguments: str | Path,
        console: bool = False,
        given: IO[str] | None = None,
    ) -> Iterator[Running]:
        """The program is killed at the end of the block."""
        output: IO[bytes]
        if console:
            near, far = pty.openpty()
            termios.tcsetwinsize(far, (50, 200))
            output = open(near, "r+b", buffering=0)
        else:
            output = tempfile.TemporaryFile()
            far = os.dup(output.fileno())
        process = subprocess.Popen(
            ["setsid", *(["--ctty"] if console else []), *self.command(program, *arguments)],
            cwd=self.folder,
            env=self.wine.environment,
            stdin=far if console else given or subprocess.DEVNULL,
            stdout=far,
            stderr=far,
        )
        os.close(far)
        with output, process:
            try:
                yield Running(process, output)
            finally:
                process.kill()

    def run(self, *arguments: str | Path, status: int = 0) -> str:
        with self.start("plotline.exe", *arguments) as running:
            return running.end(status)

    def pipe(self, program: str, given: bytes, *arguments: str) -> bytes:
        with tempfile.TemporaryFile() as errors:
            result = subprocess.run(
                self.command(program, *arguments),
                input=given,
                env=self.wine.environment,
                stdout=subprocess.PIPE,
                stderr=errors,
                timeout=10 * PATIENCE,
                check=False,
            )
            assert result.returncode == 0, os.pread(errors.fileno(), 4096, 0)
        return result.stdout

    def strokes(self, program: str, drawing: Path, *options: str) -> list[Stroke]:
        as_lines = "--machine grbl-z --set gcode.arcs=false --format gcode -o -".split()
        gcode = self.pipe(program, drawing.read_bytes(), "convert", "-", *as_lines, *options)
        return strokes_of_gcode(gcode.decode())

    @contextmanager
    def plotter(self, machine: str, speed: str, *options: str) -> Iterator[Running]:
        link = ["--link", str(self.wine.folder / PORT), "--record", "drawn.gcode"]
        with self.start(
            "plotline-sim", "--machine", machine, "--speed", speed, *link, *options
        ) as simulator:
            simulator.until("is waiting")
            yield simulator

    def drawn(self, simulator: Running) -> list[Stroke]:
        simulator.process.send_signal(signal.SIGINT)
        simulator.end()
        return strokes_of_gcode((self.folder / "drawn.gcode").read_text())

    def strokes_done(self) -> int:
        """From the journal, whose record starts with its own number and then this one."""
        for job in self.jobs.glob("*/job"):
            return int(struct.unpack_from("<QQ", job.with_name("progress").read_bytes())[1])
        return 0


def assert_same_ink(first: list[Stroke], second: list[Stroke], reach: float) -> None:
    assert first and second, "there is no ink"
    for one, other in ((first, second), (second, first)):
        shared = {tuple(stroke[::way]) for stroke in other for way in (1, -1)}
        own = [stroke for stroke in one if tuple(stroke) not in shared]
        misses = Paper(other, reach).misses(own) if own else []
        assert not misses, f"the ink differs at {len(misses)} points, such as {misses[0]}"
