"""The drawing that the contract plots, on a square sheet at the machine's origin."""

import cmath
import math
import re
from dataclasses import dataclass
from pathlib import Path

from ink import length
from machine import Machine, Stroke
from program import Plotline


@dataclass(frozen=True)
class Drawing:
    arguments: list[str]
    strokes: list[Stroke]
    length: float
    description: str


def test_card() -> list[Stroke]:
    """In a unit square with Y up. No two lines touch, and no mirror or turn leaves it alike."""
    turns = [step * math.tau / 60 for step in range(151)]
    radii = [0.04 + 0.013 * turn for turn in turns]
    spiral = [(0.4 + r * math.cos(turn), 0.6 + r * math.sin(turn)) for r, turn in zip(radii, turns)]
    frame = [(0.05, 0.05), (0.95, 0.05), (0.95, 0.95), (0.05, 0.95), (0.05, 0.05)]
    zigzag = [(0.12 + 0.095 * corner, 0.12 + 0.16 * (corner % 2)) for corner in range(9)]
    dashes = [[(0.75, y), (0.88, y)] for y in (0.5, 0.65, 0.8)]
    return [frame, spiral, zigzag, *dashes]


def strokes_of_gcode(text: str) -> list[Stroke]:
    """Straight moves only, with the pen down at Z0."""
    strokes: list[Stroke] = []
    at = {"X": 0.0, "Y": 0.0, "Z": 1.0}
    for line in text.splitlines():
        words = dict(re.findall(r"([XYZ])(-?[\d.]+)", line.partition(";")[0]))
        was_up = at["Z"] > 0
        at |= {axis: float(value) for axis, value in words.items()}
        if words and at["Z"] == 0:
            if was_up:
                strokes.append([])
            strokes[-1].append((at["X"], at["Y"]))
    return strokes


def stipple(side: float) -> list[Stroke]:
    """In mm. Dots about 1 mm apart, in two patches with a long hop between them."""
    golden_angle = math.pi * (3 - math.sqrt(5))
    patch = [cmath.rect(0.55 * math.sqrt(dot + 0.5), dot * golden_angle) for dot in range(40)]
    centres = (complex(4.5, 4.5), complex(side - 4.5, 4.5 + side / 4))
    return [[((at + dot).real, (at + dot).imag)] for at in centres for dot in patch]


def on_sheet(side: float, file: Path) -> list[str]:
    return ["--pens", "one", "--paper", f"{side}x{side}mm", str(file)]


def placed(strokes: list[Stroke], side: float, machine: Machine) -> list[Stroke]:
    left, bottom = (min(0, edge) for edge in machine.on_bed(side, side))
    return [[(x + left, y + bottom) for x, y in stroke] for stroke in strokes]


def write_drawing(
    strokes: list[Stroke], description: str, side: float, machine: Machine, file: Path
) -> Drawing:
    """A dot is a line of no length."""
    lines = (stroke * 2 if len(stroke) == 1 else stroke for stroke in strokes)
    points = (" ".join(f"{x:.4f},{side - y:.4f}" for x, y in line) for line in lines)
    file.write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{side}mm" height="{side}mm" '
        f'viewBox="0 0 {side} {side}" fill="none" stroke="black" stroke-width="0.3" '
        'stroke-linecap="round">'
        + "".join(f'<polyline points="{line}"/>' for line in points)
        + "</svg>"
    )
    strokes = placed(strokes, side, machine)
    return Drawing(on_sheet(side, file), strokes, length(strokes), description)


def make_drawing(
    file: Path | None, side: float, machine: Machine, plotline: Plotline, folder: Path
) -> Drawing:
    if not file:
        strokes = [[(x * side, y * side) for x, y in stroke] for stroke in test_card()]
        description = "a square with a spiral, a zigzag and three dashes in it"
        return write_drawing(strokes, description, side, machine, folder / "card.svg")
    arguments = [*on_sheet(side, file), "--fit", "--margin", "2mm"]
    as_gcode = ["--machine", "grbl-z", "--set", "gcode.arcs=false", "--format", "gcode"]
    gcode = plotline.output("convert", *arguments, *as_gcode, "-o", "-")
    strokes = placed(strokes_of_gcode(gcode), side, machine)
    return Drawing(arguments, strokes, length(strokes), file.name)
