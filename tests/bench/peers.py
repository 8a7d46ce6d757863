"""Command lines for vpype and saxi, where they are on the PATH."""

import functools
import shutil
from pathlib import Path

from processes import Command, run

HERE = Path(__file__).parent


@functools.cache
def has_vpype() -> bool:
    """vpype writes G-code only with its vpype-gcode plug-in."""
    return shutil.which("vpype") is not None and "gwrite" in run(["vpype", "--help"]).output


def vpype(drawing: Path, program: Path, merge: str | None, two_opt: bool = False) -> Command:
    """Fits the drawing to A4 for one pen, joins ends within `merge`, simplifies and sorts."""
    steps = "layout --fit-to-margins 10mm --landscape a4"
    steps += f" linemerge -t {merge}" if merge else ""
    steps += " linesimplify -t 0.05mm linesort" + (" --two-opt" if two_opt else "")
    read: Command = ["vpype", "-c", HERE / "vpype.toml", "read", "--layer", "1", drawing]
    return [*read, *steps.split(), "gwrite", "-p", "bench", program]


def saxi(drawing: Path) -> Command | None:
    """Reads, sorts and plans, and looks for no plotter."""
    launcher = shutil.which("saxi")
    if launcher is None:
        return None
    return ["node", HERE / "saxi_plan.js", Path(launcher).resolve().parent, drawing]
