"""Compares the ink that a pen left with the drawing."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise

from machine import Point, Stroke
from verdicts import Finding, finding

SPACING = 0.05  # mm between the points that are compared.
MOST_TWICE = 5.0  # mm


def samples(strokes: Iterable[Stroke]) -> Iterator[Point]:
    for stroke in strokes:
        yield stroke[0]
        for a, b in pairwise(stroke):
            parts = math.ceil(math.dist(a, b) / SPACING)
            for part in range(1, parts + 1):
                yield (a[0] + (b[0] - a[0]) * part / parts, a[1] + (b[1] - a[1]) * part / parts)


def thinned(stroke: Stroke, spacing: float) -> Stroke:
    """Without the staircase of single steps, which would add to its length."""
    kept = stroke[:1]
    for point in stroke[1:-1]:
        if math.dist(kept[-1], point) >= spacing:
            kept.append(point)
    return kept + stroke[-1:]


def length(strokes: Iterable[Stroke]) -> float:
    return sum(math.dist(a, b) for stroke in strokes for a, b in pairwise(stroke))


class Paper:
    """Knows what lies within `reach` of some strokes."""

    def __init__(self, strokes: Iterable[Stroke], reach: float) -> None:
        self.reach = reach
        self.cells: defaultdict[tuple[int, int], list[Point]] = defaultdict(list)
        for x, y in samples(strokes):
            self.cells[round(x / reach), round(y / reach)].append((x, y))

    def covers(self, point: Point) -> bool:
        column, row = round(point[0] / self.reach), round(point[1] / self.reach)
        return any(
            math.dist(point, other) <= self.reach
            for right in (0, -1, 1)
            for up in (0, -1, 1)
            for other in self.cells.get((column + right, row + up), ())
        )

    def misses(self, strokes: Iterable[Stroke]) -> list[Point]:
        return [point for point in samples(strokes) if not self.covers(point)]


def retraced(before: list[Stroke], after: list[Stroke], reach: float) -> float:
    """How far `after` runs on the ink of `before` until it first finds clean paper."""
    paper = Paper(before, reach)
    total = 0.0
    for stroke in after:
        for a, b in pairwise(samples([stroke])):
            if not paper.covers(b):
                return max(0, total - reach)
            total += math.dist(a, b)
    return total


def judge_ink(
    drawing: list[Stroke], before: list[Stroke], after: list[Stroke], step: float
) -> list[Finding]:
    """`before` and `after` are the ink on either side of an interruption, if there was one."""
    reach = max(0.1, 2 * step)
    before, after = ([thinned(stroke, 8 * step) for stroke in part] for part in (before, after))
    gaps = Paper(before + after, reach).misses(drawing)
    strays = Paper(drawing, reach).misses(before + after)

    def fault(name: str, points: list[Point]) -> Finding:
        if not points:
            return finding(True, f"no {name}")
        return finding(False, f"{name} from {points[0][0]:.2f}, {points[0][1]:.2f}")

    # The total is a coarser measure, but it sees ink that is doubled anywhere.
    surplus = length(before + after) - 1.02 * length(drawing)
    twice = max(retraced(before, after, reach), surplus)
    return [
        fault("gap", gaps),
        fault("stray ink", strays),
        finding(twice <= MOST_TWICE, f"{twice:.1f} mm twice"),
    ]
