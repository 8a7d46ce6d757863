#!/usr/bin/env python3
"""Draws two rosettes, plots them, and follows the plot.

Its arguments go to `plotline plot`: python3 follow.py --machine axidraw-v3 --port simulator
"""
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path


def rosette(petals: int, color: str) -> str:
    points = []
    for degrees in range(361):
        angle = math.radians(degrees)
        radius = 30 + 10 * math.cos(petals * angle)
        points.append(f"{50 + radius * math.cos(angle):.3f},{50 + radius * math.sin(angle):.3f}")
    return f'<polyline points="{" ".join(points)}" fill="none" stroke="{color}"/>'


def plot(drawing: Path, options: list[str]) -> int:
    command = ["plotline", "plot", str(drawing), "--events", *options]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, encoding="utf-8") as plotline:
        assert plotline.stdin and plotline.stdout
        for line in plotline.stdout:
            event = json.loads(line)
            if event["event"] == "progress":
                print(f"{event['fraction']:.0%}, {event['seconds_left']:.0f} s left")
            elif event["event"] == "wait":
                print(event["message"], "Enter goes on, and anything else stops.", flush=True)
                answer = "continue" if sys.stdin.readline() == "\n" else "stop"
                print(answer, file=plotline.stdin, flush=True)
            elif event["event"] == "end":
                print("Finished." if event["finished"] else f"Stopped: {event['stop']['reason']}")
    return plotline.returncode


with tempfile.TemporaryDirectory() as folder:
    svg = Path(folder, "rosettes.svg")
    svg.write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="100mm" '
        f'viewBox="0 0 100 100">{rosette(5, "black")}{rosette(7, "red")}</svg>'
    )
    sys.exit(plot(svg, sys.argv[1:]))
