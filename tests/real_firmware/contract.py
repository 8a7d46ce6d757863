#!/usr/bin/env python3
"""Checks plotline on real firmware: an image in an emulator, or a machine on a port."""

import argparse
import hashlib
import os
import platform
import shlex
import signal
import sys
import tempfile
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path

from checks import CHECKS, Bench, Findings, prepare
from drawing import make_drawing
from machine import Machine, read_profile
from owner import Owner, agrees
from program import Plotline
from rig import BOARDS, Rig
from verdicts import CannotJudge, Failure, Finding, Verdict, finding, not_judged
from witness import Witness

SKIPPED = 77
VARIABLE = "PLOTLINE_FIRMWARE"


def parse_arguments(words: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="./run firmware",
        description=__doc__,
        epilog=f"With neither --image nor --port, {VARIABLE} may hold the arguments of one run "
        "or of several, with semicolons between them.",
    )
    target = parser.add_mutually_exclusive_group().add_argument
    target("--image", type=Path, metavar="FILE", help="an EBB's .hex, or an AVR's .elf or .hex")
    target("--port", metavar="DEV", help="a real machine; you are asked before it moves")
    add = parser.add_argument
    add("--machine", metavar="NAME|FILE", help="its profile")
    add("--set", action="append", default=[], metavar="KEY=VALUE", help="change the profile")
    add("--send", nargs="+", default=[], metavar="LINE", help="settings for the image")
    add("--drawing", type=Path, metavar="FILE", help="plot this, fitted to the area")
    add("--area", type=float, default=50, metavar="MM", help="the side of the square (50)")
    add("--checks", nargs="+", choices=CHECKS, default=list(CHECKS), help="only these")
    add("--commands", type=int, default=20, metavar="N", help="how many at random (20)")
    add("--seed", type=int, default=1, metavar="N", help="for commands and interruptions (1)")
    add("--untimed", action="store_true", help="show the times to rest without judging them")
    add("--keep", type=Path, metavar="FOLDER", help="leave the traces and journals there")
    add("--plotline", type=Path, metavar="FILE", help="check this program, not the built one")
    add("--build", type=Path, default=Path(__file__).parents[2] / "build", help=argparse.SUPPRESS)
    options = parser.parse_args(words)
    if (options.image or options.port) and not options.machine:
        parser.error("name the profile too, as in --machine axidraw-v3")
    if options.port and options.send:
        parser.error("--send is for images: the contract leaves a real machine's settings alone")
    if not options.area >= 20 or options.commands < 1:
        parser.error("--area must be at least 20, and --commands at least 1")
    return options


def attempt(check: Callable[[Bench], Findings], bench: Bench) -> list[Finding]:
    findings: list[Finding] = []
    try:
        for found in check(bench):
            findings.append(found)
    except Failure as failure:
        findings.append(finding(False, str(failure)))
    except CannotJudge as reason:
        findings.append(not_judged(str(reason)))
    return findings


def has_failed(findings: list[Finding]) -> bool:
    return any(found.verdict == Verdict.FAILED for found in findings)


def result_lines(name: str, findings: list[Finding]) -> list[str]:
    lines: list[str] = []
    for verdict in Verdict:
        if texts := [found.text for found in dict.fromkeys(findings) if found.verdict == verdict]:
            lines.append(f"{'' if lines else name:11}{verdict.value:12}{'; '.join(texts)}")
    return lines


class Contract:
    def __init__(self, options: argparse.Namespace, folder: Path, cleanup: ExitStack) -> None:
        self.options, self.folder, self.cleanup = options, folder, cleanup
        path = options.plotline or options.build / "bin/plotline"
        self.plotline = plotline = Plotline(path, options.machine, options.set, folder)
        plotline.output("machines", options.machine)
        keys = read_profile(options.machine, lambda name: plotline.output("machines", name))
        self.machine = Machine(keys, options.set)
        if options.image and self.machine.family not in BOARDS:
            raise Failure(f"no rig runs the {self.machine.family} family; use --port")
        self.drawing = make_drawing(options.drawing, options.area, self.machine, plotline, folder)
        plotline.estimate(*self.drawing.arguments)  # Refuses what cannot be plotted.
        self.results: dict[str, list[Finding]] = {}
        self.messages: list[str] = []
        self.rig: Rig | None = None

    def new_bench(self, first_check: str) -> Bench:
        options = self.options
        witness: Witness = Owner(options.port)
        if options.image:
            self.cleanup.close()
            trace = self.folder / f"{first_check}.trace"
            programs = options.build / "tests/bin"
            timed = not options.untimed
            witness = self.rig = Rig(programs, options.image, self.machine, trace, timed)
            self.cleanup.callback(self.rig.close)
            self.rig.plug_in(options.send)
        bench = Bench(
            self.plotline, self.machine, witness, self.drawing, options.area, options.commands
        )
        bench.messages = self.messages
        return bench

    def run(self) -> None:
        bench = None
        for name in self.options.checks:
            print(f"Checking: {name}", file=sys.stderr)
            if bench is None:
                bench = self.new_bench(name)
                self.results["pen"] = attempt(prepare, bench)
                if has_failed(self.results["pen"]):
                    return
            bench.chance.seed(f"{self.options.seed} {name}")
            self.results[name] = attempt(CHECKS[name], bench)
            # After a failure the carriage may be anywhere. A rig can start afresh.
            if has_failed(self.results[name]):
                if self.options.port:
                    return
                bench = None

    def report(self) -> str:
        options = self.options
        target = f"a machine on {options.port}"
        if self.rig:
            digest = hashlib.sha256(options.image.read_bytes()).hexdigest()[:12]
            target = (
                f"{options.image.name} (SHA-256 {digest}), emulated at {self.rig.pace():.0%} speed"
            )
        found = [line for line in self.messages if line.startswith("Found ")]
        heading = {
            "program": f"{self.plotline.output('--version').strip()}, "
            f"on Linux {platform.release()} {platform.machine()}",
            "target": target,
            "controller": found[0][len("Found ") :].rpartition(" on ")[0] if found else "not found",
            "profile": " ".join([options.machine, *options.set]),
            "drawing": f"{options.drawing.name if options.drawing else 'the test card'}, "
            f"{self.drawing.length:.0f} mm of line in a {options.area:g} mm square, "
            f"seed {options.seed}",
        }
        if options.send:
            heading["settings"] = " ".join(options.send)
        lines = [f"{name:11}{text}" for name, text in heading.items()]
        lines += dict.fromkeys(line for line in self.messages if line.startswith("warning"))
        lines.append("")
        for name in ["pen", *options.checks]:
            lines += result_lines(name, self.results.get(name, [not_judged("not reached")]))
        return "\n".join(lines)


def check(options: argparse.Namespace) -> int:
    with tempfile.TemporaryDirectory() as temporary, ExitStack() as cleanup:
        folder = (options.keep or Path(temporary)).absolute()
        folder.mkdir(parents=True, exist_ok=True)
        contract = Contract(options, folder, cleanup)
        status = 0
        try:
            if options.port and not agrees(options.port, contract.machine, options.area):
                print("Nothing was moved.")
                return 130
            contract.run()
        except (KeyboardInterrupt, EOFError):
            status = 130
        if options.port:
            print("\nPlease send us these lines, with your machine's make and model:")
        print(f"\n{contract.report()}", flush=True)
    return status or int(any(map(has_failed, contract.results.values())))


def main() -> int:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    signal.signal(signal.SIGHUP, signal.default_int_handler)
    runs = [parse_arguments(sys.argv[1:])]
    if not runs[0].image and not runs[0].port:
        named = filter(str.strip, os.environ.get(VARIABLE, "").split(";"))
        runs = [parse_arguments(sys.argv[1:] + shlex.split(words)) for words in named]
    if not runs:
        print(f"Skipped: no firmware is named. Give --image or --port, or set {VARIABLE}.")
        return SKIPPED
    try:
        if not all(options.image or options.port for options in runs):
            raise Failure(f"each run in {VARIABLE} needs --image or --port, and --machine")
        return max(check(options) for options in runs)
    except (Failure, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
