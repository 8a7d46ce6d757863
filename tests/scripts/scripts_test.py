"""Uses the built programs as a script does. Its argument is the folder that holds them."""
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any, Callable

PROGRAMS = Path(sys.argv.pop(1)).resolve()
RECIPE = Path(__file__).resolve().parents[2] / "docs/examples/follow.py"
TWO_PENS = """<svg xmlns="http://www.w3.org/2000/svg" width="40mm" height="40mm"
    viewBox="0 0 40 40"><path d="M5 5H35" stroke="black"/><path d="M5 9H25" stroke="red"/></svg>"""
SIMULATED = "--machine grbl-z --port simulator"

Json = dict[str, Any]


def wait_until(condition: Callable[[], bool]) -> None:
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


class Script(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name)
        self.config = self.home / "plotline/config.toml"
        self.config.parent.mkdir()
        (self.home / "two.svg").write_text(TWO_PENS)

    def start(self, *command: str) -> "subprocess.Popen[str]":
        places = {"XDG_CONFIG_HOME": str(self.home), "XDG_STATE_HOME": str(self.home)}
        path = {"PATH": f"{PROGRAMS}{os.pathsep}{os.environ['PATH']}"}
        pipe = subprocess.PIPE
        process = subprocess.Popen(
            command,
            cwd=self.home,
            env=os.environ | places | path,
            stdin=pipe,
            stdout=pipe,
            stderr=pipe,
            encoding="utf-8",
        )
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def plotline(self, words: str, status: int, typed: str = "") -> str:
        process = self.start("plotline", *words.split(" "))
        printed, self.errors = process.communicate(typed, timeout=120)
        self.assertEqual(process.returncode, status, self.errors)
        return printed

    def result(self, words: str, status: int, typed: str = "") -> Json:
        return dict(json.loads(self.plotline(words + " --json", status, typed)))

    def events(self, words: str, status: int, typed: str) -> list[Json]:
        printed = self.plotline(words + " --events", status, typed)
        return [json.loads(line) for line in printed.splitlines()]

    def plug_in(self, options: str) -> "subprocess.Popen[str]":
        plotter = self.start("plotline-sim", *f"--machine grbl-z --link port {options}".split())
        wait_until((self.home / "port").exists)
        return plotter


class Results(Script):
    def test_an_error_is_json_and_keeps_its_status_and_its_text(self) -> None:
        for words, status, cause in [
            ("info lost.svg", 1, "lost.svg"),
            ("info two.svg --papre a4", 2, "--papre"),
            ("plot two.svg --machine grbl-z --port ./unplugged", 3, "unplugged"),
        ]:
            error = self.result(words, status)
            self.assertIn(cause, error["error"])
            self.assertEqual(error["status"], status)
            self.assertIn(f"error: {error['error']}\n  {error['remedy']}\n", self.errors)

    def test_an_error_stays_out_of_a_file_on_standard_output(self) -> None:
        self.assertEqual(self.plotline("convert lost.svg -o - --format gcode --json", 1), "")
        self.assertEqual(json.loads(self.errors)["status"], 1)

    def test_a_dry_run_that_fails_gives_one_object(self) -> None:
        limits = "--set simulator.pen_contact=4.9 --set pen.clear=0.2"
        result = self.result(f"simulate two.svg --pens one --machine grbl-z {limits}", 3)
        self.assertIn(result["breaches"][0], result["error"])

    def test_a_stop_says_why_and_which_pen_is_wanted(self) -> None:
        declined = self.result(f"plot two.svg {SIMULATED}", 130, "n\n")
        self.assertEqual(declined["stop"]["reason"], "declined")
        stop = self.result(f"plot two.svg {SIMULATED} --yes", 130)["stop"]
        self.assertEqual((stop["reason"], stop["pen"]["color"]), ("pen_change", "#ff0000"))
        self.assertTrue(stop["resumable"] and 0 < stop["fraction"] < 1)
        resumed = self.result("resume --port simulator --yes", 0)
        self.assertTrue(resumed["finished"] and "stop" not in resumed)


class Help(Script):
    def test_the_options_that_everyone_needs_come_first_and_job_options_apart(self) -> None:
        groups = self.plotline("plot --help", 0).split("\n\n")
        everyday = next(group for group in groups if "--" in group)
        self.assertLessEqual(len(everyday.splitlines()), 12)
        for option in ["--machine", "--port", "--paper", "--fit"]:
            self.assertIn(f"  {option} ", everyday)
        for option in ["--copies", "--tile", "--refill", "--events"]:
            (group,) = [group for group in groups if f"\n  {option} " in group]
            self.assertNotRegex(group, r"^(Options|Placement|Pens):")


class Events(Script):
    def test_answers_that_come_early_are_kept_for_the_waits(self) -> None:
        typed = 'down\ncontinue\nnonsense\nspeed 20\ndown\n{"answer": "continue"}'
        events = self.events(f"plot two.svg {SIMULATED}", 0, typed)
        self.assertEqual(
            [
                event.get("reason", event["event"])
                for event in events
                if event["event"] != "progress"
            ],
            "start start refused continue pen_change refused continue end".split(),
        )
        self.assertEqual((events[0]["pens"], events[-1]["finished"]), (2, True))
        pens = [event["pen"]["name"] for event in events if event["event"] == "wait"]
        self.assertEqual(pens, ["black", "red"])

    def test_a_wait_that_nobody_will_answer_stops_the_plot(self) -> None:
        last = self.events(f"plot two.svg {SIMULATED} --yes", 130, "")[-1]
        self.assertEqual((last["event"], last["stop"]["reason"]), ("end", "pen_change"))
        resumed = self.events("resume --port simulator", 0, "continue\n")
        self.assertIn("lost its position", resumed[0]["warnings"][-1])
        self.assertTrue(resumed[-1]["finished"])

    def test_paper_is_waited_for_or_counted_down_to(self) -> None:
        copies = f"plot two.svg {SIMULATED} --yes --pens one --copies 3"
        events = self.events(copies, 130, "continue\n")
        waits = [(event["reason"], event["sheet"]) for event in events if event["event"] == "wait"]
        self.assertEqual(waits, [("paper", 2), ("paper", 3)])
        stop = events[-1]["stop"]
        self.assertEqual((stop["reason"], stop["sheet"], stop["sheet_count"]), ("paper", 3, 3))
        resumed = self.events("resume --port simulator", 0, "continue\n")
        self.assertEqual({event["sheet"] for event in resumed if "fraction" in event}, {3})
        events = self.events(f"{copies} --copy-delay 2s", 0, "")
        delays = [(each["seconds"], each["sheet"]) for each in events if each["event"] == "delay"]
        self.assertEqual(delays, [(2, 2), (2, 3)])

    def test_an_error_is_the_last_event(self) -> None:
        self.assertEqual(self.events("plot lost.svg", 1, "")[-1]["event"], "error")

    def test_a_script_pauses_and_stops_a_moving_plotter(self) -> None:
        plotter = self.plug_in("--speed 1")
        plot = self.start(
            *"plotline plot two.svg --machine grbl-z --port port --speed 0.2 --yes --events".split()
        )

        def after(answer: str, kind: str) -> Json:
            assert plot.stdin and plot.stdout
            plot.stdin.write(answer)
            plot.stdin.flush()
            return next(event for event in map(json.loads, plot.stdout) if event["event"] == kind)

        while after("", "progress")["fraction"] == 0:
            pass
        self.assertEqual(after("pause\n", "wait")["reason"], "paused")
        after("continue\n", "continue")
        self.assertEqual(after("stop\n", "end")["stop"]["reason"], "interrupted")
        self.assertEqual(plot.wait(), 130)
        plotter.send_signal(signal.SIGTERM)
        self.assertNotIn("Limit exceeded", plotter.communicate()[0])

    def test_the_recipe_draws_plots_and_follows(self) -> None:
        recipe = self.start(sys.executable, str(RECIPE), *SIMULATED.split())
        printed = recipe.communicate("\n\n", timeout=120)[0]
        self.assertEqual(recipe.returncode, 0)
        self.assertRegex(printed, r"(?s)^Load black.*% ?,.*the pen to red.*s left.*Finished\.\n$")
        percents = [int(line.split("%")[0]) for line in printed.splitlines() if "%" in line]
        self.assertEqual(percents, sorted(percents))
        self.assertGreater(len(set(percents)), 5)


class Notices(Script):
    def listen(self, more: str = "") -> None:
        note = 'printf "%s|" "$@" "$PLOTLINE_PEN" "$PLOTLINE_REASON" >> told; echo >> told'
        script = self.config.with_name("tell")
        script.write_text(f"#!/bin/sh\n{note}\n")
        script.chmod(0o755)
        self.config.write_text(f'[notify]\ncommand = ["./tell", "{{event}}", "{{name}}"]\n{more}')

    def told(self) -> list[str]:
        return (self.home / "told").read_text().splitlines()

    def test_waits_and_ends_are_told_in_order_with_names_as_they_are(self) -> None:
        self.listen()
        name = "Jo's_{pen}_$HOME_&_*.svg"
        (self.home / name).write_text(TWO_PENS)
        self.plotline(f"plot {name} {SIMULATED} --yes", 130)
        self.plotline("resume --port simulator --yes", 0)
        self.assertEqual(
            self.told(),
            [f"waiting|{name}|red|pen_change|", f"stopped|{name}|red||", f"finished|{name}|red||"],
        )

    def test_a_fault_is_told_and_only_the_chosen_events(self) -> None:
        self.listen('on = ["failed"]')
        self.plotline(f"plot two.svg {SIMULATED} --yes", 130)
        self.plug_in("--speed max --fault alarm=0.5")
        result = self.result("plot two.svg --machine grbl-z --port port --speed 5 --yes", 3)
        self.assertEqual((result["stop"]["reason"], result["status"]), ("fault", 3))
        self.assertEqual(self.told(), ["failed|two.svg|black||"])

    def test_a_command_that_fails_is_only_a_warning(self) -> None:
        for program, warning in [("false", "status 1"), ("./absent", "absent")]:
            self.config.write_text(f'notify.command = ["{program}"]')
            self.plotline(f"plot two.svg {SIMULATED} --yes --pens one", 0)
            self.assertRegex(self.errors, f"warning: notify.command.*{warning}")

    def test_a_command_that_needs_a_shell_or_is_misspelt_is_refused(self) -> None:
        for line, remedy in [
            ('command = "say done"', "{message}"),
            ('command = ["sh", "-c", "say {name}"]', "PLOTLINE_NAME"),
            ('command = ["say", "{mesage}"]', "{message}"),
            ('on = ["done"]', "finished"),
        ]:
            self.config.write_text(f"[notify]\n{line}")
            error = self.result("info two.svg", 1)
            self.assertIn("config.toml:2", error["error"])
            self.assertIn(remedy, error["remedy"])


if __name__ == "__main__":
    unittest.main()
