#!/usr/bin/env python3
"""Installs plotline under Wine, and uses it as its owner would."""

import argparse
import json
import re
import shutil
import signal
import unittest
import urllib.request
from pathlib import Path

from desktop import PORT, Owner, Running, assert_same_ink
from wine import wait_for, windows

EXAMPLES = Path(__file__).resolve().parents[2] / "docs/examples"
LONG_PATH = ";".join(rf"C:\Programme für {number}\bin" for number in range(200))
DRAWING = "розетка 薔薇.svg"
ON_PORT = ("--port", PORT, "--yes", "--machine")
A4 = ("--paper", "a4", "--fit", "--pens", "one")
PLOTTED = 0.1  # mm: a step, and the tolerance of curves.
CONVERTED = 0.03  # mm: just over half of the spacing at which ink is compared.

owner: Owner
installer: Path
drawings: list[Path]


def user_path() -> str:
    owner.wine.call("wine", "reg", "export", r"HKCU\Environment", r"C:\path.reg", "/y")
    values = (owner.wine.drive / "path.reg").read_text(encoding="utf-16")
    if expandable := re.search(r'^"Path"=hex\(2\):((?:.*\\\n)*.*)', values, re.MULTILINE):
        return bytes.fromhex(re.sub(r"[^0-9a-f]", "", expandable[1])).decode("utf-16-le")[:-1]
    return "".join(re.findall(r'^"Path"="(.*)"$', values, re.MULTILINE)).replace("\\\\", "\\")


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        owner.wine.register({r"HKEY_CURRENT_USER\Environment": {"Path": LONG_PATH}})
        owner.wine.call("wine", installer, "/S")
        shutil.copy(EXAMPLES / "rosette.svg", owner.folder / DRAWING)

    def tearDown(self) -> None:
        shutil.rmtree(owner.jobs, ignore_errors=True)

    def assert_finished(self, plotter: Running, machine: str) -> None:
        """The paper shows what the Linux program draws with the same machine."""
        drawn = owner.drawn(plotter)
        self.assertEqual(list(owner.jobs.iterdir()), [])
        with owner.plotter(machine, "max") as other:
            port = owner.wine.folder / PORT
            with owner.start(
                "plotline", "plot", DRAWING, "--port", port, "--yes", "--machine", machine
            ) as plot:
                plot.end()
            assert_same_ink(drawn, owner.drawn(other), PLOTTED)

    def test_drawings_give_the_ink_that_linux_gives(self) -> None:
        for drawing in drawings:
            with self.subTest(drawing.name):
                here, there = (owner.strokes(p, drawing, *A4) for p in ("plotline", "plotline.exe"))
                assert_same_ink(here, there, CONVERTED)
                print(f"{drawing.name}: {'the same moves' if here == there else 'the same ink'}")

    def test_text_takes_the_installed_font_of_its_weight_and_slant(self) -> None:
        drawing = owner.folder / "text.svg"
        drawing.write_text(
            """<svg xmlns="http://www.w3.org/2000/svg" width="90mm" height="50mm"
            viewBox="0 0 90 50" font-size="9" fill="none" stroke="black" stroke-width="0.1">
            <text y="10" font-family="DejaVu Sans" font-weight="bold">Wave fin Ж</text>
            <text y="25" font-family="Nonesuch, serif">Wave fin</text>
            <text y="40" font-family="monospace">Wave fin</text></svg>"""
        )
        here, there = (owner.strokes(p, drawing) for p in ("plotline", "plotline.exe"))
        assert_same_ink(here, there, CONVERTED)

    def test_pipes_carry_every_byte(self) -> None:
        convert = "convert - --machine plotline-uno --format steps -o -".split()
        steps = owner.pipe("plotline", (EXAMPLES / "harbour.svg").read_bytes(), *convert, *A4)
        self.assertTrue(b"\n" in steps and b"\x1a" in steps)
        here, there = (owner.pipe(p, steps, *convert) for p in ("plotline", "plotline.exe"))
        self.assertEqual(here, there)

    def test_files_and_profiles_have_names_in_any_script(self) -> None:
        profiles = owner.profile / "AppData/Roaming/plotline/machines"
        profiles.mkdir(parents=True)
        self.addCleanup(shutil.rmtree, profiles)
        (profiles / "μηχανή.toml").write_text('extends = "grbl-z"\n')
        output = owner.folder / "出力.gcode"
        output.write_text("old")
        self.assertIn(
            output.name, owner.run("convert", DRAWING, "--machine", "μηχανή", "-o", output.name)
        )
        self.assertIn("G1", output.read_text())
        self.assertIn("cannot read нет.svg", owner.run("info", "нет.svg", status=1))

    def test_a_dxf_file_is_read_in_its_code_page(self) -> None:
        groups = "0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ANSI_1250 9 $INSUNITS 70 4 0 ENDSEC"
        groups += " 0 SECTION 2 ENTITIES 0 LINE 8 Łódź 10 0 20 0 11 30 21 40 0 ENDSEC 0 EOF"
        (owner.folder / "plan.dxf").write_bytes("\r\n".join(groups.split()).encode("cp1250"))
        summary = json.loads(owner.run("info", "plan.dxf", "--json"))
        self.assertEqual((summary["layers"][0]["name"], summary["draw_mm"]), ("Łódź", 50))

    def test_a_pdf_without_poppler_says_how_to_get_it(self) -> None:
        (owner.folder / "plan.pdf").write_text("%PDF-1.4\n")
        self.assertIn("winget install", owner.run("info", "plan.pdf", status=1))

    def test_inkscape_gets_its_extension(self) -> None:
        owner.run("setup", "--inkscape")
        self.assertTrue(list((owner.profile / "AppData/Roaming/inkscape").rglob("*.inx")))

    def test_a_script_answers_events_and_a_command_tells_of_the_end(self) -> None:
        config = owner.profile / "AppData/Roaming/plotline/config.toml"
        config.parent.mkdir(exist_ok=True)
        self.addCleanup(config.unlink)
        program = rf"C:\users\{owner.profile.name}\AppData\Local\Programs\plotline\plotline.exe"
        told = [program, "convert", "{name}", "-o", "told & done.gcode"]
        config.write_text(f'[notify]\ncommand = {json.dumps(told)}\non = ["finished"]\n')
        with owner.plotter("grbl-z", "max"):
            plot = ("plot", DRAWING, *ON_PORT, "grbl-z", "--copies", "2", "--events")
            # Wine cannot peek into a pipe that comes from Linux.
            answers = owner.folder / "answers"
            answers.write_text("continue\r\n")
            with answers.open() as given, owner.start("plotline.exe", *plot, given=given) as script:
                events = re.findall(r'"event":"(\w+)"', script.end())
        self.assertTrue("wait" in events and "warning" not in events, script.shown)
        self.assertIn("G1", (owner.folder / told[-1]).read_text())

    def test_a_killed_plot_resumes_on_a_high_com_port(self) -> None:
        for machine in ("axidraw-v3", "grbl-z"):
            with self.subTest(machine), owner.plotter(machine, "8") as plotter:
                with owner.start("plotline.exe", "plot", DRAWING, *ON_PORT, machine) as plot:
                    wait_for("ink", lambda: owner.strokes_done() or plot.process.poll() is not None)
                self.assertIn(DRAWING, owner.run("resume", "--list"), plot.shown)
                owner.run("resume", "--yes")
                self.assert_finished(plotter, machine)

    def test_a_pulled_cable_is_told_and_the_plot_is_kept(self) -> None:
        with owner.plotter("plotline-uno", "8", "--fault", "disconnect=10"):
            said = owner.run("plot", DRAWING, *ON_PORT, "plotline-uno", status=3)
        self.assertIn(f"the line to {PORT} is gone", said)
        self.assertIn(DRAWING, owner.run("resume", "--list"))
        self.assertIn(
            "there is no port COM77",
            owner.run("pen", "up", "--machine", "grbl-z", "--port", "COM77", status=3),
        )

    def test_keys_and_ctrl_c_pause_a_plot_that_nobody_else_can_take(self) -> None:
        slowly = (*ON_PORT, "plotline-uno", "--set", "motion.draw_speed=0.5")
        with owner.plotter("plotline-uno", "40") as plotter:
            with owner.start("plotline.exe", "plot", DRAWING, *slowly, console=True) as plot:
                plot.until("pauses)")
                self.assertIn("No plot is unfinished", owner.run("resume", "--list"))
                plot.type(" ")
                plot.until("0.5,")
                plot.type("speed 0.79\x7f5\r")
                plot.until("0.75,")
                plot.shown = b""
                plot.type("\r")
                plot.until("pauses)")
                plot.type("\x03")
                plot.until("0.75,")
                plot.type("q\r")
                plot.end(130)
            owner.run("resume", "--yes", "--set", "motion.draw_speed=50")
            self.assert_finished(plotter, "plotline-uno")

    def test_signing_out_stops_a_plot_in_good_order(self) -> None:
        with owner.plotter("axidraw-v3", "8") as plotter:
            with owner.start("plotline.exe", "plot", DRAWING, *ON_PORT, "axidraw-v3") as plot:
                wait_for("ink", lambda: owner.strokes_done() or plot.process.poll() is not None)
                owner.wine.call("wine", "wineboot", "--end-session")
                self.assertIn("plotline resume", plot.end(130))
            owner.run("resume", "--yes")
            self.assert_finished(plotter, "axidraw-v3")
            self.assertNotIn("stopped dead", plotter.text())

    def test_the_simulator_listens(self) -> None:
        options = "--machine grbl-z --listen 127.0.0.1:0 --speed max --record drawn.gcode".split()
        with owner.start("plotline-sim.exe", *options) as plotter:
            address = re.findall(r"tcp://[\d.]+:\d+", plotter.until("is waiting"))[0]
            owner.run("plot", DRAWING, "--machine", "grbl-z", "--port", address, "--yes")
            self.assert_finished(plotter, "grbl-z")

    def test_ports_have_their_usb_identities(self) -> None:
        keys = {}
        for name, device in (
            ("COM40", r"USB\VID_04D8&PID_FD92\EAST"),
            ("COM41", r"FTDIBUS\VID_0403+PID_6001+A5XK3RJTA\0000"),
        ):
            key = rf"HKEY_LOCAL_MACHINE\System\CurrentControlSet\Enum\{device}"
            keys[key] = {"ClassGUID": "{4d36e978-e325-11ce-bfc1-08002be10318}", "DeviceDesc": "Ü"}
            keys[key + r"\Device Parameters"] = {"PortName": name}
        owner.wine.register(keys)
        ports = {port["port"]: port for port in json.loads(owner.run("ports", "--json"))}
        self.assertEqual(
            [ports[name]["usb"] for name in (PORT, "COM40", "COM41")],
            ["", "04d8:fd92", "0403:6001"],
        )
        self.assertEqual(ports["COM40"]["product"], "Ü")
        self.assertIn("axidraw-v3", ports["COM40"]["machines"])

    def test_serve_opens_its_page_and_keeps_its_port(self) -> None:
        browser = r"C:\windows\system32\cmd.exe /c echo %1 >C:\opened.txt"
        owner.wine.call("wine", "reg", "delete", r"HKCR\http\shell", "/f")
        owner.wine.register({r"HKEY_CLASSES_ROOT\http\shell\open\command": {"": browser}})
        opened = owner.wine.drive / "opened.txt"
        with owner.start("plotline.exe", "serve", "--open", "--listen", "127.0.0.1:0") as server:
            address = re.findall(r"http://([\d.:]+)", server.until("Open http"))[0]
            wait_for("the browser", lambda: opened.exists() and address in opened.read_text())
            fetch = urllib.request.build_opener(urllib.request.ProxyHandler({})).open
            self.assertIn(b"<title>", fetch(f"http://{address}/").read())
            self.assertIn(PORT, fetch(f"http://{address}/api/v1/choices").read().decode())
            self.assertIn("cannot listen", owner.run("serve", "--listen", address, status=1))
            server.process.send_signal(signal.SIGINT)
            server.end()

    def test_uninstalling_undoes_installing(self) -> None:
        folder = rf"C:\users\{owner.profile.name}\AppData\Local\Programs\plotline"
        self.assertEqual(user_path(), f"{LONG_PATH};{folder}")
        [shortcut] = owner.profile.glob("AppData/Roaming/**/plotline.lnk")
        self.assertIn("serve --open".encode("utf-16-le"), shortcut.read_bytes())
        self.assertIn("FreeType", (owner.installed / "notices/freetype.txt").read_text())
        for before, after in (
            (f"{LONG_PATH};{folder}", LONG_PATH),
            (f"a;{folder};b", "a;b"),
            (folder, ""),
        ):
            owner.wine.register({r"HKEY_CURRENT_USER\Environment": {"Path": before}})
            shutil.copy(owner.installed / "uninstall.exe", owner.wine.drive)
            owner.wine.call("wine", r"C:\uninstall.exe", "/S", f"_?={folder}")
            self.assertEqual(user_path(), after)
            self.assertFalse(owner.installed.exists() or shortcut.exists())
            owner.wine.call("wine", installer, "/S")
        owner.wine.call("wine", installer, "/S")
        self.assertEqual(user_path(), folder)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other options go to unittest.")
    parser.add_argument("installer", type=Path)
    parser.add_argument("linux_programs", type=Path, help="the folder of plotline and plotline-sim")
    parser.add_argument("--drawings", type=Path, default=EXAMPLES, help="a folder of SVG files")
    arguments, others = parser.parse_known_args()
    installer, drawings = arguments.installer.resolve(), sorted(arguments.drawings.glob("*.svg"))
    with windows((PORT,)) as wine:
        owner = Owner(wine, arguments.linux_programs.resolve())
        unittest.main(argv=[parser.prog, *others], verbosity=2)
