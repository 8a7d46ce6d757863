"""Runs programs, and measures their time and memory."""

import os
import pty
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


class Failed(Exception):
    """A measured program did not do its job."""


@dataclass(frozen=True)
class Usage:
    wall: float
    cpu: float
    megabytes: float  # At the peak. Linux counts no less than this script's own.
    output: str


def run(command: Command) -> Usage:
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        began = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=errors)
        _, status, used = os.wait4(process.pid, 0)
        wall = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode != 0:
            raise Failed(f"{' '.join(map(str, command))}\n{errors.read()[-1000:]}")
        return Usage(wall, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024, output.read())


def terminal_output(command: Command) -> str:
    """What the command writes to standard error when that is a terminal."""
    reader, writer = pty.openpty()
    seen = b""
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=writer, env={**os.environ, "TERM": "xterm"}
    ):
        os.close(writer)
        with suppress(OSError):  # How a pseudo-terminal reports its end.
            while chunk := os.read(reader, 4096):
                seen += chunk
    os.close(reader)
    return seen.decode(errors="replace")


@contextmanager
def running(command: Command) -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def cpu_so_far(process: subprocess.Popen[bytes]) -> float:
    threads = Path(f"/proc/{process.pid}/task").glob("*/schedstat")
    return sum(int(thread.read_text().split()[0]) for thread in threads) / 1e9


def megabytes_now(process: subprocess.Popen[bytes]) -> float:
    pages = int(Path(f"/proc/{process.pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 2**20
