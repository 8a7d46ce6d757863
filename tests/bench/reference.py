"""The time that one reference plotter takes over G-code, whichever program wrote it.

Feed words are ignored, so this compares paths and not settings. The clock runs from the first
stroke to the last. It reads absolute millimetres, with the pen down at Z0 and arcs by I and J.
"""

import cmath
import math
import re
from collections.abc import Iterator
from pathlib import Path

DRAW_SPEED = 50.0  # mm/s
TRAVEL_SPEED = 150.0
ACCELERATION = 1000.0  # mm/s²
JUNCTION_DEVIATION = 0.02  # mm
PEN_CYCLE = 0.25  # s, up and down again
ARC_FLATNESS = 0.002  # mm, GRBL's default

Stroke = list[complex]


def chord_ends(start: complex, end: complex, centre: complex, clockwise: bool) -> Iterator[complex]:
    spoke = start - centre
    sense = -1 if clockwise else 1
    angle = sense * cmath.phase((end - centre) / spoke) % math.tau if end != start else math.tau
    chord = 2 * math.sqrt(ARC_FLATNESS * max(2 * abs(spoke) - ARC_FLATNESS, ARC_FLATNESS))
    count = int(angle * abs(spoke) / chord)
    for index in range(1, count):
        yield centre + spoke * cmath.rect(1, sense * angle * index / count)
    yield end


def strokes_in(program: Path) -> list[Stroke]:
    strokes: list[Stroke] = []
    here, down, motion = 0j, False, 0.0
    for text in program.read_text(encoding="utf-8").splitlines():
        code = re.sub(r"\(.*?\)|;.*", "", text)
        words = {key: float(value) for key, value in re.findall(r"([A-Z])(-?[\d.]+)", code)}
        motion = words["G"] if words.get("G") in (0, 1, 2, 3) else motion
        if "Z" in words:
            if words["Z"] <= 0 and not down:
                strokes.append([here])
            down = words["Z"] <= 0
        target = complex(words.get("X", here.real), words.get("Y", here.imag))
        offset = complex(words.get("I", 0), words.get("J", 0))
        if down and offset:
            strokes[-1] += chord_ends(here, target, here + offset, motion == 2)
        elif down and target != here:
            strokes[-1].append(target)
        here = target
    return strokes


def corner_radius(before: complex, after: complex) -> float:
    """By GRBL's junction deviation, but no larger than the two moves have room for."""
    half_turn = abs(cmath.phase(after / before)) / 2
    if half_turn < 1e-6:
        return math.inf
    room = min(abs(before), abs(after)) / 2 / math.tan(half_turn)
    return min(room, JUNCTION_DEVIATION / (1 / math.cos(half_turn) - 1))


def seconds_along(points: Stroke, speed: float) -> float:
    moves = [b - a for a, b in zip(points, points[1:]) if a != b]
    entries = [0.0]  # Squared speeds.
    for before, after in zip(moves, moves[1:]):
        reachable = entries[-1] + 2 * ACCELERATION * abs(before)
        entries.append(min(speed**2, reachable, ACCELERATION * corner_radius(before, after)))
    total = leaving = 0.0
    for move, entry in zip(reversed(moves), reversed(entries)):
        entry = min(entry, leaving + 2 * ACCELERATION * abs(move))
        peak = min(speed**2, (entry + leaving) / 2 + ACCELERATION * abs(move))
        cruise = abs(move) - (2 * peak - entry - leaving) / (2 * ACCELERATION)
        total += (
            2 * peak**0.5 - entry**0.5 - leaving**0.5
        ) / ACCELERATION + cruise / peak**0.5
        leaving = entry
    return total


def plot_seconds(program: Path) -> float:
    strokes = strokes_in(program)
    hops = ([a[-1], b[0]] for a, b in zip(strokes, strokes[1:]))
    drawing = sum(seconds_along(stroke, DRAW_SPEED) + PEN_CYCLE for stroke in strokes)
    return drawing + sum(seconds_along(hop, TRAVEL_SPEED) for hop in hops)
