"""The time that one reference plotter takes over G-code, whichever program wrote it.

Feed words are ignored, so this compares paths and not settings. Unless it is a round trip, the
clock runs from the first stroke to the last. It reads absolute millimetres, with the pen down at Z0
and arcs by I and J.
"""

import cmath
import math
import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

DRAW_SPEED = 50.0  # mm/s
TRAVEL_SPEED = 150.0
Z_SPEED = 100.0
ACCELERATION = 1000.0  # mm/s²
JUNCTION_DEVIATION = 0.02  # mm
PEN_CYCLE = 0.25  # s, up and down again
FULL_LIFT = 3.9  # mm of Z, which take PEN_CYCLE from rest to rest
ARC_FLATNESS = 0.002  # mm, GRBL's default

Place = tuple[float, float, float]
ORIGIN = (0.0, 0.0, 0.0)


def chord_ends(start: complex, end: complex, centre: complex, clockwise: bool) -> Iterator[complex]:
    spoke = start - centre
    sense = -1 if clockwise else 1
    angle = sense * cmath.phase((end - centre) / spoke) % math.tau if end != start else math.tau
    chord = 2 * math.sqrt(ARC_FLATNESS * max(2 * abs(spoke) - ARC_FLATNESS, ARC_FLATNESS))
    count = int(angle * abs(spoke) / chord)
    for index in range(1, count):
        yield centre + spoke * cmath.rect(1, sense * angle * index / count)
    yield end


def places_in(program: Path) -> list[Place]:
    """The pen's way, from where it first touches the paper to where it last does."""
    places: list[Place] = []
    here, z, motion = 0j, FULL_LIFT, 0.0
    for text in program.read_text(encoding="utf-8").splitlines():
        code = re.sub(r"\(.*?\)|;.*", "", text)
        words = {key: float(value) for key, value in re.findall(r"([A-Z])(-?[\d.]+)", code)}
        motion = words["G"] if words.get("G") in (0, 1, 2, 3) else motion
        z = words.get("Z", z)
        target = complex(words.get("X", here.real), words.get("Y", here.imag))
        offset = complex(words.get("I", 0), words.get("J", 0))
        ends = chord_ends(here, target, here + offset, motion == 2) if offset else [target]
        places += [(end.real, end.imag, z) for end in ends]
        here = target
    touching = [index for index, place in enumerate(places) if is_down(place)]
    return places[touching[0] : touching[-1] + 1]


def is_down(place: Place) -> bool:
    return place[2] <= 0


class Move:
    def __init__(self, start: Place, end: Place, speed: float) -> None:
        self.length = math.dist(start, end)
        self.heading = [(b - a) / self.length for a, b in zip(start, end)]
        climb = abs(self.heading[2])
        self.speed = min(speed, Z_SPEED / climb) if climb else speed


def corner_speed_squared(before: Move, after: Move) -> float:
    """By GRBL's junction deviation, but on no larger a radius than the two moves have room for."""
    top = min(before.speed, after.speed) ** 2
    half_turn = math.asin(min(1, math.dist(before.heading, after.heading) / 2))
    if half_turn < 1e-6:
        return top
    room = min(before.length, after.length) / 2 / math.tan(half_turn)
    return min(top, ACCELERATION * min(room, JUNCTION_DEVIATION / (1 / math.cos(half_turn) - 1)))


def seconds_along(places: list[Place], speed_on_paper: float) -> float:
    moves = [
        Move(a, b, speed_on_paper if is_down(a) and is_down(b) else TRAVEL_SPEED)
        for a, b in zip(places, places[1:])
        if a != b
    ]
    entries = [0.0]  # Squared speeds.
    for before, after in zip(moves, moves[1:]):
        reachable = entries[-1] + 2 * ACCELERATION * before.length
        entries.append(min(reachable, corner_speed_squared(before, after)))
    total = leaving = 0.0
    for move, entry in zip(reversed(moves), reversed(entries)):
        entry = min(entry, leaving + 2 * ACCELERATION * move.length)
        peak = min(move.speed**2, (entry + leaving) / 2 + ACCELERATION * move.length)
        cruise = move.length - (2 * peak - entry - leaving) / (2 * ACCELERATION)
        ramps = 2 * math.sqrt(peak) - math.sqrt(entry) - math.sqrt(leaving)
        total += ramps / ACCELERATION + cruise / math.sqrt(peak)
        leaving = entry
    return total


def plot_seconds(program: Path, round_trip: bool = False) -> float:
    """With PEN_CYCLE for each lift. A round trip starts and ends at the origin."""
    strokes = [list(places) for down, places in groupby(places_in(program), is_down) if down]
    stops = [[ORIGIN], *strokes, [ORIGIN]] if round_trip else strokes
    hops = ([a[-1], b[0]] for a, b in zip(stops, stops[1:]))
    drawing = sum(seconds_along(stroke, DRAW_SPEED) + PEN_CYCLE for stroke in strokes)
    return drawing + sum(seconds_along(hop, TRAVEL_SPEED) for hop in hops)


def seconds_with_z(program: Path) -> float:
    """With the lifts as the file has them: Z is planned like any other axis."""
    return seconds_along(places_in(program), DRAW_SPEED)
