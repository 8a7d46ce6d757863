"""Seeded SVG drawings on an A4 page, for the benchmarks."""

import math
import random
from collections.abc import Iterable, Iterator
from pathlib import Path

WIDTH, HEIGHT = 297, 210


def write_svg(path: Path, elements: Iterable[str], fill: str = "none") -> Path:
    with path.open("w", encoding="utf-8") as svg:
        svg.write(
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}mm" height="{HEIGHT}mm" '
            f'viewBox="0 0 {WIDTH} {HEIGHT}">\n'
            f'<g fill="{fill}" stroke="black" stroke-width="0.3">\n'
        )
        svg.writelines(f"{element}\n" for element in elements)
        svg.write("</g>\n</svg>\n")
    return path


def line(x1: float, y1: float, x2: float, y2: float) -> str:
    return f'<line x1="{x1:.3f}" y1="{y1:.3f}" x2="{x2:.3f}" y2="{y2:.3f}"/>'


def circle(x: float, y: float, radius: float) -> str:
    return f'<circle cx="{x:.3f}" cy="{y:.3f}" r="{radius:.3f}"/>'


def places(count: int, rng: random.Random) -> Iterator[tuple[float, float]]:
    for _ in range(count):
        yield rng.uniform(15, WIDTH - 15), rng.uniform(15, HEIGHT - 15)


def short_lines(count: int) -> Iterator[str]:
    """From 1 to 5 mm long, anywhere and in any direction."""
    rng = random.Random(1)
    for x, y in places(count, rng):
        length, angle = rng.uniform(1, 5), rng.uniform(0, math.tau)
        yield line(x, y, x + length * math.cos(angle), y + length * math.sin(angle))


def scribbles(count: int) -> Iterator[str]:
    """Each is 150 lines between random places, so the sheet is covered many times over."""
    rng = random.Random(5)
    for _ in range(count):
        points = " ".join(f"{x:.3f},{y:.3f}" for x, y in places(150, rng))
        yield f'<polyline points="{points}"/>'


def shuffled_grid(cells: int, pitch: float) -> list[str]:
    rng = random.Random(2)
    edges = []
    for across in range(cells + 1):
        for along in range(cells):
            fixed = 10 + across * pitch
            first, last = (10 + end * pitch for end in rng.sample((along, along + 1), 2))
            edges += [line(first, fixed, last, fixed), line(fixed, first, fixed, last)]
    rng.shuffle(edges)
    return edges


def stipple(count: int) -> Iterator[str]:
    rng = random.Random(3)
    for x, y in places(count, rng):
        yield circle(x, y, rng.uniform(0.2, 0.4))


def pile(count: int) -> Iterator[str]:
    """Circles and turned rectangles, from 4 to 20 mm across. More of them make a deeper pile."""
    rng = random.Random(4)
    for index, (x, y) in enumerate(places(count, rng)):
        if index % 2 == 0:
            yield circle(x, y, rng.uniform(2, 10))
            continue
        width, height = rng.uniform(4, 20), rng.uniform(4, 20)
        yield (
            f'<rect x="{x - width / 2:.3f}" y="{y - height / 2:.3f}" width="{width:.3f}" '
            f'height="{height:.3f}" transform="rotate({rng.uniform(0, 90):.1f} {x:.3f} {y:.3f})"/>'
        )


def hub(count: int) -> Iterator[str]:
    """Lines that all pass through one point."""
    for index in range(count):
        x, y = (90 * f(math.pi * index / count) for f in (math.cos, math.sin))
        yield line(WIDTH / 2 - x, HEIGHT / 2 - y, WIDTH / 2 + x, HEIGHT / 2 + y)


def copies(count: int) -> Iterator[str]:
    """One line and one circle, over and over."""
    for index in range(count):
        yield line(20, 20, 200, 90) if index % 2 else circle(100, 120, 40)


def rings(count: int) -> Iterator[str]:
    """Concentric circles that fill a disc."""
    for index in range(count):
        yield circle(WIDTH / 2, HEIGHT / 2, 90 * (index + 1) / count)
