#!/usr/bin/env python3
"""Installs the Inkscape extension and uses it.

usage: extension_test.py PLOTLINE CalledAsInkscapeWould|RealInkscape
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import time
import unittest
import urllib.request
from pathlib import Path
from typing import Any, Callable

PLOTLINE = os.path.abspath(sys.argv.pop(1))

# A frame of 80 x 50 mm, in units that are neither pixels nor millimetres.
DRAWING = """<svg xmlns="http://www.w3.org/2000/svg" width="12cm" height="9cm" viewBox="0 0 60 45">
<rect x="5" y="10" width="40" height="25" fill="none" stroke="black" stroke-width="0.2"/>
</svg>"""


class Installed(unittest.TestCase):
    """A user whose usual machine is grbl-servo, and whose browser only notes the address."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="plotline é ")
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name)
        self.drawing = self.write("my frame.svg", DRAWING)
        self.write("config/plotline/config.toml", 'machine = "grbl-servo"\n')
        self.write("bin/xdg-open", '#!/bin/sh\necho "$1" >>"$HOME/opened"\n').chmod(0o755)
        self.environment = {
            "HOME": str(self.home),
            "PATH": f"{self.home}/bin:{os.environ['PATH']}",
            "LC_ALL": "C.UTF-8",
            "XDG_CONFIG_HOME": f"{self.home}/config",
            "XDG_STATE_HOME": f"{self.home}/state",
        }
        self.folder = Path(self.plotline("setup", "--inkscape")["folder"])

    def write(self, name: str, text: str) -> Path:
        path = self.home / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def call(self, *words: str | Path) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            words, env=self.environment, capture_output=True, text=True, timeout=120
        )

    def plotline(self, *words: str | Path) -> Any:
        result = self.call(PLOTLINE, *words, "--json")
        self.assertEqual(result.returncode, 0, result.stderr)
        return json.loads(result.stdout)

    def check_frame(self, file: Path, machine: str, scale: float = 1) -> None:
        drawn = self.plotline("simulate", file, "--machine", machine)
        left, bottom, right, top = drawn["bounds_mm"]
        self.assertAlmostEqual(right - left, 80 * scale, delta=0.05)
        self.assertAlmostEqual(top - bottom, 50 * scale, delta=0.05)
        self.assertAlmostEqual(drawn["draw_mm"], 260 * scale, delta=0.1)

    def await_true(self, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)

    def check_page(self, visits: int, name: str) -> None:
        """The browser has been sent to one page so often, and the frame is in it."""
        opened = self.home / "opened"
        self.await_true(lambda: opened.exists() and len(opened.read_text().split()) == visits)
        (url,) = set(opened.read_text().split())
        address, _, token = url.partition("#token=")

        def get(route: str) -> Any:
            headers = {"Authorization": f"Bearer {token}"}
            request = urllib.request.Request(f"{address}api/v1/{route}", headers=headers)
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
                request
            ) as reply:
                return json.load(reply)

        self.await_true(lambda: get("state")["drawing"]["name"] == name)
        self.assertAlmostEqual(get("preview")["summary"]["draw_mm"], 260, delta=0.01)

    def shorten_servers(self, minutes: float) -> None:
        """So that the server which the extension leaves running soon ends by itself."""
        file = self.folder / "plotline.json"
        settings = json.loads(file.read_text())
        # Inkscape puts its own folder first in PATH, and a real browser with it.
        command = f'PATH=$HOME/bin:$PATH exec "{settings["program"]}" "$@" --quit-after {minutes}'
        brief = self.write("bin/brief-plotline", f"#!/bin/sh\n{command}\n")
        brief.chmod(0o755)
        file.write_text(json.dumps({**settings, "program": str(brief)}))


class CalledAsInkscapeWould(Installed):
    def extension(self, *words: str) -> subprocess.CompletedProcess[str]:
        # As Inkscape's bundle for macOS does.
        self.environment["XDG_CONFIG_HOME"] = f"{self.home}/inkscape's own"
        self.environment["DOCUMENT_PATH"] = "/drawings/poster.svg"
        script = self.folder / "plotline_extension.py"
        return self.call(sys.executable, script, *words, self.drawing)

    def test_gcode_is_for_the_usual_machine(self) -> None:
        saved = self.extension("--format=gcode", "--machine=", "--options=")
        self.assertEqual(saved.stderr, "")
        self.assertIn("for grbl-servo", saved.stdout)
        self.check_frame(self.write("saved.gcode", saved.stdout), "grbl-servo")

    def test_the_machine_and_options_can_be_chosen(self) -> None:
        options = "--options=--scale 0.5 --paper-color #ffffee"
        saved = self.extension("--format=hpgl", "--machine=hp7470a", options)
        self.check_frame(self.write("saved.hpgl", saved.stdout), "hp7470a", scale=0.5)

    def test_a_refusal_saves_nothing_and_names_the_document(self) -> None:
        saved = self.extension("--format=gcode", "--options=--scale 50")
        self.assertEqual(saved.stdout, "")
        self.assertIn("poster.svg", saved.stderr)
        self.assertNotEqual(saved.returncode, 0)

    @unittest.skipUnless(sys.platform == "linux", "elsewhere a real browser would open")
    def test_the_page_opens_and_the_document_is_left_alone(self) -> None:
        self.shorten_servers(0.2)
        result = self.extension("--id=rect1", "--id=rect2")
        self.assertEqual((result.returncode, result.stdout, result.stderr), (0, "", ""))
        self.check_page(1, "poster.svg")


class RealInkscape(Installed):
    def test_save_a_copy(self) -> None:
        for kind, machine in (("gcode", "grbl-servo"), ("hpgl", "hp7475a")):
            saved = self.home / f"saved.{kind}"
            chosen = (f"--export-extension=plotline.{kind}", f"--export-filename={saved}")
            result = self.call("inkscape", self.drawing, *chosen)
            self.assertTrue(saved.exists(), result.stderr)
            direct = self.call(PLOTLINE, "convert", self.drawing, "--format", kind, "-o", "-")
            self.assertEqual(saved.read_text(), direct.stdout)
            self.check_frame(saved, machine)

    def test_plot_with_plotline_returns_and_uses_one_page(self) -> None:
        self.shorten_servers(1)
        for visit, name in enumerate(("first.svg", "second.svg"), 1):
            inkscape = ("inkscape", "--batch-process", "--actions=plotline.open.noprefs")
            result = self.call("xvfb-run", "-a", *inkscape, self.write(name, DRAWING))
            self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
            self.check_page(visit, name)


if __name__ == "__main__":
    unittest.main()
