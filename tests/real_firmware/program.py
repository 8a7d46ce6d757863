"""Runs the built plotline as a user does, but with journals of its own."""

import json
import os
import pty
import re
import select
import signal
import subprocess
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from verdicts import Failure

PATIENCE = 120  # s for which nothing happens, before plotline is taken to hang.


class Run:
    """One command, on a terminal. `watch` is called all the while, and says if anything moved."""

    def __init__(
        self, command: Sequence[str], environment: dict[str, str], watch: Callable[[], bool]
    ) -> None:
        self.name = command[1]
        self.watch = watch
        self.said = ""
        self.keyboard, self.terminal = pty.openpty()
        self.process = subprocess.Popen(
            command,
            stdin=self.terminal,
            stdout=self.terminal,
            stderr=self.terminal,
            env=environment,
            start_new_session=True,
        )

    def __enter__(self) -> "Run":
        return self

    def __exit__(self, *_: object) -> None:
        # Whatever ends a check, the owner's Ctrl-C too, plotline gets to stop the machine.
        self.process.terminate()
        try:
            self.process.wait(15)
        except subprocess.TimeoutExpired:
            self.kill()
        os.close(self.keyboard)
        os.close(self.terminal)

    def wait_for(self, condition: Callable[[], bool]) -> bool:
        """False if plotline ends first."""
        deadline = time.monotonic() + PATIENCE
        while True:
            ended = self.process.poll() is not None
            last_line = self.said[-80:]
            while select.select([self.keyboard], [], [], 0 if ended else 0.005)[0]:
                self.said += os.read(self.keyboard, 4096).decode(errors="replace")
            if self.watch() or self.said[-80:] != last_line:
                deadline = time.monotonic() + PATIENCE
            if condition():
                return True
            if ended:
                return False
            if time.monotonic() > deadline:
                raise Failure(f"`{self.name}` hangs: {self.last_words()}")

    def wait_for_pause(self) -> bool:
        return self.wait_for(lambda: "Enter goes on" in self.said)

    def finish(self, *allowed: int) -> int:
        # A question, such as where the carriage is, means that plotline has lost its way.
        if self.wait_for(lambda: bool(re.search(r"\? \[y/N\] *$", self.said, re.IGNORECASE))):
            raise Failure(f"`{self.name}` asks for help: {self.last_words()}")
        if self.process.returncode not in (0, *allowed):
            raise Failure(f"`{self.name}` ends with {self.process.returncode}: {self.last_words()}")
        return self.process.returncode

    def fraction_shown(self) -> float:
        shown = re.findall(r"\] +(\d+)%  [^\r]* left", self.said[-400:])
        return int(shown[-1]) / 100 if shown else 0

    def messages(self) -> list[str]:
        lines = (line.strip() for line in re.split(r"[\r\n]|\x1b\[K", self.said))
        return [line for line in lines if line and not line.startswith("[")]

    def last_words(self) -> str:
        lines = self.messages()
        causes = [line for line in lines if line.startswith("error")]
        return " ".join(causes[-1:] or lines[-2:])

    def press_enter(self) -> None:
        os.write(self.keyboard, b"\n")

    def interrupt(self) -> None:
        self.process.send_signal(signal.SIGINT)

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()


class Plotline:
    def __init__(self, path: Path, profile: str, changes: Sequence[str], folder: Path) -> None:
        self.path = str(path)
        self.folder = folder
        self.machine = ["--machine", profile, *(f"--set={change}" for change in changes)]
        self.environment = os.environ | {"XDG_STATE_HOME": str(folder / "state")}

    def output(self, *words: str) -> str:
        """Of a command that needs no machine."""
        result = subprocess.run(
            [self.path, *words], env=self.environment, capture_output=True, text=True
        )
        if result.returncode != 0:
            raise Failure(result.stderr.strip().removeprefix("error: "))
        return result.stdout

    def estimate(self, *words: str) -> float:
        """The seconds that plotline foretells for a drawing."""
        preview = str(self.folder / "preview.svg")
        result = self.output("convert", *self.machine, *words, "--json", "-o", preview)
        return float(json.loads(result)["seconds"])

    def start(self, words: Sequence[str], port: str, watch: Callable[[], bool]) -> Run:
        machine = [] if words[0] == "resume" else self.machine
        command = [self.path, words[0], *machine, "--port", port, *words[1:]]
        return Run(command, self.environment, watch)
