#!/usr/bin/env python3
"""A Windows of its own, under Wine. As a program, it runs a command with one at hand."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

PATIENCE = 120  # s


def wait_for(what: str, condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.01)


class Wine:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.drive = folder / "prefix/drive_c"
        self.environment = os.environ | {
            "WINEPREFIX": str(folder / "prefix"),
            "WINEDEBUG": "-all",
            # No offers to download or debug, and no entries in the menu of the real desktop.
            "WINEDLLOVERRIDES": "mscoree,mshtml,winedbg.exe,winemenubuilder.exe=",
            "DISPLAY": "",
            "XDG_CONFIG_HOME": str(folder / "config"),
            "XDG_STATE_HOME": str(folder / "state"),
            "LC_ALL": "C.UTF-8",
        }

    def call(self, *command: str | Path) -> None:
        """Wine's services inherit these streams, so they must not be pipes."""
        nothing = subprocess.DEVNULL
        subprocess.run(
            command, env=self.environment, stdin=nothing, stdout=nothing, stderr=nothing, check=True
        )

    def register(self, keys: dict[str, dict[str, str]]) -> None:
        def quoted(text: str) -> str:
            return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"' if text else "@"

        lines = ["Windows Registry Editor Version 5.00"]
        for key, values in keys.items():
            lines += [f"[{key}]", *(f"{quoted(k)}={quoted(v)}" for k, v in values.items())]
        (self.drive / "keys.reg").write_text("\n".join(lines) + "\n", encoding="utf-16")
        self.call("wine", "reg", "import", r"C:\keys.reg")

    def stop(self) -> None:
        subprocess.run(["wineserver", "--kill"], env=self.environment, check=False)
        self.call("wineserver", "--wait")


@contextmanager
def windows(ports: tuple[str, ...] = ()) -> Iterator[Wine]:
    """Each port, such as COM12, leads to the file of that name in Wine's folder."""
    with tempfile.TemporaryDirectory(prefix="plotline-wine-") as folder:
        wine = Wine(Path(folder))
        try:
            wine.call("wine", "wineboot", "--init")
            wine.register(
                {
                    r"HKEY_CURRENT_USER\Software\Wine": {"Version": "win10"},
                    r"HKEY_CURRENT_USER\Software\Wine\Drivers": {"Graphics": "null"},
                    r"HKEY_LOCAL_MACHINE\Software\Wine\Ports": {p: f"{folder}/{p}" for p in ports},
                }
            )
            # Ports are read at the start.
            wine.stop()
            wine.call("wineserver", "--persistent")
            wine.call("wine", "cmd", "/c", "exit")
            yield wine
        finally:
            wine.stop()


if __name__ == "__main__":
    with windows() as running:
        status = subprocess.run(sys.argv[1:], env=running.environment, check=False).returncode
    sys.exit(status)
