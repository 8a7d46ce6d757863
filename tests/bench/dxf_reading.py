"""How long a DXF file of 100 MB takes to read, and in how much memory."""

import random
from collections.abc import Callable
from pathlib import Path

from harness import FIT_A4, Bench, heading, row

FILE_BYTES = 100_000_000
Entity = Callable[[float, float], str]


def groups(words: str) -> str:
    return words.replace(" ", "\n") + "\n"


def line(x: float, y: float) -> str:
    return f"0 LINE 8 0 10 {x:.3f} 20 {y:.3f} 11 {x + 1:.3f} 21 {y + 2:.3f}"


def contour(x: float, y: float) -> str:
    corners = (f" 10 {x + i / 5:.3f} 20 {y + random.random():.3f}" for i in range(100))
    return "0 LWPOLYLINE 8 0 90 100" + "".join(corners)


def mixture(x: float, y: float) -> str:
    """With the handles, subclass marks and long numbers that CAD programs write."""
    square = "".join(f" 10 {x + i} 20 {y + j}" for i, j in ((0, 0), (3, 0), (3, 3), (0, 3)))
    at = f"10 {x} 20 {y} 30 0.0"
    kind, fields = random.choice(
        [("LINE", f"{at} 11 {x + 2} 21 {y + 1} 31 0.0")] * 8
        + [("ARC", f"{at} 40 1.5 50 10.0 51 200.0"), ("CIRCLE", f"{at} 40 0.8")] * 2
        + [
            ("LINE", f"6 DASHED {at} 11 {x + 5} 21 {y} 31 0.0"),
            ("LWPOLYLINE", f"90 4 70 1{square} 42 0.5"),
            ("SPLINE", f"71 3{' 40 0.0' * 4}{' 40 1.0' * 4}{square}"),
            ("HATCH", f"70 0 91 1 92 3 93 4{square} 75 0 78 1 53 45.0 45 -0.5 46 0.5"),
            ("INSERT", f"2 BOLT {at} 50 30.0"),
            ("TEXT", f"{at} 40 1.0 1 M{int(x)}"),
        ]
    )
    head = f"5 {random.getrandbits(24):X} 330 1F 100 AcDbEntity 8 L{int(y) % 20} 100 AcDb{kind}"
    return f"0 {kind} {head} {fields}"


def write_dxf(path: Path, entity: Entity) -> Path:
    random.seed(1)
    with path.open("w", encoding="ascii") as file:
        size = file.write(
            groups(
                "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC "
                "0 SECTION 2 TABLES 0 LTYPE 2 DASHED 49 1.0 49 -0.5 0 ENDSEC "
                "0 SECTION 2 BLOCKS 0 BLOCK 2 BOLT 0 CIRCLE 40 1 0 LINE 11 1 0 ENDBLK 0 ENDSEC "
                "0 SECTION 2 ENTITIES 0 LINE 8 alone 11 10"
            )
        )
        while size < FILE_BYTES:
            size += file.write(groups(entity(random.uniform(0, 990), random.uniform(0, 700))))
        file.write(groups("0 ENDSEC 0 EOF"))
    return path


def dxf(bench: Bench) -> None:
    heading("DXF of 100 MB", "Seconds to read", "Peak MB", "Seconds to G-code", "Peak MB")
    for entity in (mixture, line, contour):
        drawing = write_dxf(bench.scratch / "large.dxf", entity)
        # All of the file is read, but only one line of it goes on to be routed.
        read = bench.quickest(bench.convert(drawing, "--layer=alone", "--place-alone", *FIT_A4))
        whole = bench.quickest(bench.convert(drawing, *FIT_A4))
        cells = [(f"{bench.seconds(used):.1f}", f"{used.megabytes:.0f}") for used in (read, whole)]
        row(entity.__name__, *cells[0], *cells[1])
        bench.at_most(f"DXF of 100 MB, {entity.__name__}: seconds to read", bench.seconds(read), 10)
        bench.at_most(f"DXF of 100 MB, {entity.__name__}: peak MB to read", read.megabytes, 1000)
