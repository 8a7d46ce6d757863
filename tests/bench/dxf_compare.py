#!/usr/bin/python3
"""Compares what plotline draws of each DXF file in a folder with what ezdxf finds in it.

Needs Debian's python3-ezdxf, python3-scipy and python3-pil. See docs/reference/dxf.md.
"""

# Its packages need not be installed for the checks.
# mypy: disable-error-code="import"

import argparse
import logging
import re
import struct
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from dxf_reference import Label, Point, Reader, Reference, size_of
from PIL import Image, ImageDraw
from scipy.spatial import cKDTree

SIZE = 1000  # Each drawing is scaled to this many millimetres,
TOLERANCE = 0.05  # and must then agree within this many.
MARK_COLOR = 0x010203
Array = Any


@dataclass
class Ink:
    """Short lines: the rows of `ends` are x, y, x, y. `owner` counts the curves they are from."""

    ends: Array
    owner: Array

    @staticmethod
    def of(curves: list[Array]) -> "Ink":
        lines = np.vstack([np.empty((0, 4)), *(np.hstack([c[:-1], c[1:]]) for c in curves)])
        owner = np.repeat(np.arange(len(curves)), [len(curve) - 1 for curve in curves])
        parts = np.clip(np.hypot(*(lines[:, 2:] - lines[:, :2]).T), 0, 10 * SIZE).astype(int) + 1
        line = np.repeat(np.arange(len(lines)), parts)
        index = (np.arange(len(line)) - np.repeat(np.cumsum(parts) - parts, parts))[:, None]
        first, step = lines[line, :2], (lines[line, 2:] - lines[line, :2]) / parts[line, None]
        return Ink(np.hstack([first + step * index, first + step * (index + 1)]), owner[line])

    @property
    def middles(self) -> Array:
        return (self.ends[:, :2] + self.ends[:, 2:]) / 2

    def misses(self, points: Array, own_slack: Array, point_slack: Array) -> Array:
        """Which points are further than the tolerance from every line."""
        missed = np.ones(len(points), bool)
        tree = cKDTree(self.middles)
        for count in (2, 16, 400) if len(self.ends) else ():
            left = np.flatnonzero(missed)
            for some in np.array_split(left, len(left) * count // 1_000_000 + 1):
                near = tree.query(points[some], count)[1].clip(0, len(self.ends) - 1)
                along = self.ends[near, 2:] - self.ends[near, :2]
                offset = points[some, None] - self.ends[near, :2]
                share = ((offset * along).sum(2) / ((along * along).sum(2) + 1e-30)).clip(0, 1)
                away = np.linalg.norm(offset - along * share[..., None], axis=2)
                away -= own_slack[self.owner[near]]
                missed[some] = away.min(1) > TOLERANCE + point_slack[some]
        return missed


def with_mark(content: bytes, at: Point) -> bytes:
    """Adds a POINT, by which to find the file's origin again on plotline's page."""
    if content.startswith(b"AutoCAD Binary"):
        width = 1 if content[23] else 2

        def code(number: int) -> bytes:
            long = width == 2 or number > 254
            return b"\xff"[: 2 - width] + struct.pack("<H", number) if long else bytes([number])

        mark = code(0) + b"POINT\0" + code(8) + b"mark\0" + code(420)
        mark += struct.pack("<i", MARK_COLOR) + code(10) + struct.pack("<d", at[0])
        mark += code(20) + struct.pack("<d", at[1])
        return content.replace(b"ENTITIES\0", b"ENTITIES\0" + mark, 1)
    mark = f"0\nPOINT\n8\nmark\n420\n{MARK_COLOR}\n10\n{at[0]!r}\n20\n{at[1]!r}\n".encode()
    return re.sub(rb"(\nENTITIES\s*?\n)", rb"\g<1>" + mark, content, count=1)


def plotted(program: Path, content: bytes, options: list[str]) -> tuple[str, str]:
    """The lines as SVG, which is empty if the file is refused, and plotline's messages."""
    with tempfile.TemporaryDirectory() as folder:
        picture = Path(folder, "out.svg")
        command = [str(program), "convert", "-", "-o", str(picture), "--optimize=off", *options]
        command += "--keep-overlaps --pens=color --no-pen-set --tolerance=0.005".split()
        done = subprocess.run(command, input=content, capture_output=True)
        return picture.read_text() if done.returncode == 0 else "", done.stderr.decode()


def arc_points(first: Array, numbers: Array) -> Array:
    """plotline writes arcs of a quarter turn at most."""
    radii, tilt, way, last = numbers[:2], np.radians(numbers[2]), numbers[4], numbers[5:]
    if min(radii) == 0 or all(first == last):
        return last[None]
    to_page = np.array([[np.cos(tilt), np.sin(tilt)], [-np.sin(tilt), np.cos(tilt)]])
    to_page *= radii[:, None]
    chord = complex(*(last - first) @ np.linalg.inv(to_page))
    half = np.arcsin(min(abs(chord) / 2, 1)) * (1 if way else -1)
    turned = np.exp(1j * np.linspace(-half, half, 4 + int(abs(half) * 8 * max(radii) ** 0.5)))
    points = chord * (turned[1:] - turned[0]) / (turned[-1] - turned[0])
    return first + np.column_stack([points.real, points.imag]) @ to_page


def strokes_of(picture: str) -> list[tuple[str, Array]]:
    strokes, color = [], ""
    for stroke_color, data in re.findall(r'stroke="(#\w+)"|<path d="([^"]*)"', picture):
        color = stroke_color or color
        parts: list[Array] = []
        for letter, text in re.findall(r"([MLAQC])([^MLAQC]*)", data):
            numbers = np.array(text.split(), float)
            if letter == "A":
                parts.append(arc_points(parts[-1][-1], numbers))
            elif letter in "QC":
                controls = np.vstack([parts[-1][-1], numbers.reshape(-1, 2)])[:, None]
                t = np.linspace(0, 1, 4 + int(12 * np.ptp(controls, 0).max() ** 0.5))[1:, None]
                while len(controls) > 1:
                    controls = controls[:-1] * (1 - t) + controls[1:] * t
                parts.append(controls[0])
            else:
                parts.append(numbers[None])
        strokes += [(color, np.vstack(parts) * (1, -1))] if parts else []
    return strokes


def near_label(points: Array, label: Label, scale: float, origin: Array) -> Array:
    corners = (np.array(label.corners) - origin) * scale
    room = label.room * scale
    return np.all((points > corners.min(0) - room) & (points < corners.max(0) + room), axis=1)


def pen_of(color: str) -> str:
    """White is drawn black, and ezdxf has other greys than AutoCAD."""
    return "grey" if color[1:3] == color[3:5] == color[5:7] else color


@dataclass
class Result:
    verdict: str
    detail: str = ""
    ink: Ink | None = None
    missing: Array = ()
    extra: Array = ()


def judge(
    reference: Reference, strokes: list[tuple[str, Array]], scale: float, at: Point
) -> Result:
    mark, strokes = strokes[0][1][0], strokes[1:]
    ours = Ink.of([points - mark for _, points in strokes])
    curves = reference.curves
    theirs = Ink.of([(np.array(curve.points) - at) * scale for curve in curves])
    slack = np.array([curve.slack for curve in curves]) * scale
    gaps = np.array([curve.gap for curve in curves]) * scale
    needed = np.array([not curve.optional for curve in curves], bool)[theirs.owner]
    missing = needed & ours.misses(
        theirs.middles, np.zeros(len(strokes)), (slack + gaps)[theirs.owner]
    )
    extra = np.ones(len(ours.ends), bool)
    our_pens = np.array([pen_of(color) for color, _ in strokes])[ours.owner]
    their_pens = np.array([pen_of(curve.color) for curve in curves], str)[theirs.owner]
    for pen in set(our_pens):
        same = Ink(theirs.ends[their_pens == pen], theirs.owner[their_pens == pen])
        points = ours.middles[our_pens == pen]
        extra[our_pens == pen] = same.misses(points, slack, np.zeros(len(points)))
    faults = Counter(f"no {curves[owner].kind}" for owner in set(theirs.owner[missing]))
    middles = ours.middles
    for label in reference.labels:
        near = near_label(middles, label, scale, np.array(at))
        extra &= ~near
        faults.update([] if near.any() else ["no text"])
    faults.update(f"extra {strokes[owner][0]}" for owner in set(ours.owner[extra]))
    detail = ", ".join(f"{fault} ({count})" for fault, count in sorted(faults.items()))
    verdict = "DIFFERS" if faults else "matches"
    return Result(verdict, detail, ours, theirs.middles[missing], middles[extra])


def compare(program: Path, file: Path) -> Result:
    try:
        reference = Reader(file).reference
    except Exception as error:  # ezdxf has no one kind of error for a file that it cannot read.
        return Result("ezdxf fails", repr(error)[:80])
    points = [p for curve in reference.curves for p in curve.points]
    points += [p for label in reference.labels for p in label.corners]
    if not points:
        picture, notes = plotted(program, file.read_bytes(), ["--fit", "--paper=a4"])
        if picture:
            return Result("ezdxf fails", "on " + " ".join(sorted(reference.not_drawn)))
        return Result("nothing to draw", notes.split("\n")[0])
    unit = reference.millimetres or 1
    enlargement = min(max(SIZE / (size_of(points) * unit or SIZE), 1e-4), 1e4)
    options = [f"--scale={enlargement:.12f}"] + ([] if reference.millimetres else ["--units=mm"])
    picture, notes = plotted(program, with_mark(file.read_bytes(), points[0]), options)
    if not picture:
        return Result("REFUSED", notes.split("\n")[0])
    if "one pen draws them all" in notes:
        for curve in reference.curves:
            curve.color = "#000000"
    result = judge(reference, strokes_of(picture), enlargement * unit, points[0])
    unnamed = {kind for kind in reference.not_drawn if f" {kind} object" not in notes}
    if unnamed:
        result.detail += f" [ezdxf cannot draw {' '.join(sorted(unnamed))}]"
    if result.verdict == "matches" and "cannot draw" in notes:
        result.verdict = "matches, and names the rest"
    return result


def picture_of(result: Result, title: str, side: int) -> Any:
    """Ink that only ezdxf has is red, and ink that only plotline has is blue."""
    image = Image.new("RGB", (side, side), "white")
    pen = ImageDraw.Draw(image)
    assert result.ink is not None
    points = np.vstack([result.ink.ends.reshape(-1, 2), result.missing, np.zeros((1, 2))])
    corner = np.array([points[:, 0].min(), points[:, 1].max()])
    scale = (side - 30) / (np.ptp(points, 0).max() or 1) * np.array([1, -1])
    for line in ((result.ink.ends.reshape(-1, 2) - corner) * scale + 20).reshape(-1, 4).tolist():
        pen.line(line, "black")
    for marks, color in ((result.missing, "red"), (result.extra, "blue")):
        for x, y in {(int(x), int(y)) for x, y in (marks - corner) * scale + 20}:
            pen.rectangle([x - 1, y - 1, x + 1, y + 1], color)
    pen.text((2, 2), title.encode("ascii", "replace").decode(), "green")
    return image


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, help="DXF files, or folders of them")
    parser.add_argument("--pictures", type=Path, help="a folder for a PNG of each comparison")
    built = Path(__file__).resolve().parents[2] / "build/bin/plotline"
    parser.add_argument("--program", type=Path, default=built)
    arguments = parser.parse_args()
    logging.disable()
    verdicts: Counter[str] = Counter()
    for given in arguments.files:
        for file in sorted(given.rglob("*.[dD][xX][fF]")) if given.is_dir() else [given]:
            result = compare(arguments.program, file)
            verdicts[result.verdict] += 1
            print(file.name, result.verdict, result.detail, sep="\t", flush=True)
            if arguments.pictures and result.ink:
                arguments.pictures.mkdir(parents=True, exist_ok=True)
                picture_of(result, file.name, 600).save(arguments.pictures / f"{file.stem}.png")
    print("; ".join(f"{verdict}: {count}" for verdict, count in verdicts.most_common()))
    return int(verdicts["DIFFERS"] + verdicts["REFUSED"] > 0)


if __name__ == "__main__":
    sys.exit(main())
