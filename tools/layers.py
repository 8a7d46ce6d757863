#!/usr/bin/env python3
"""Checks the layout of docs/architecture.md against the source's #include lines."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

MOST_HOST_FOLDERS = 10

# What each part may include, besides itself and common/.
ARROWS = {
    "host/apps": {"host/pipeline", "host/job"},
    "host/pipeline": {"host/import", "host/toolpath", "host/machines", "host/job", "host/link"},
    "host/job": {"host/machines", "host/link"},
    "host/machines": {"host/motion", "host/link"},
}
SEE_THE_SIMULATOR = re.compile(r"host/link/simulated_link|host/.*/dry_run\.")
SYSTEM_HEADER = re.compile(
    r"(sys|linux|asm|arpa|netinet|IOKit)/|csignal$|"
    r"(unistd|fcntl|poll|termios|signal|spawn|grp|dirent|io|conio|windows|winsock2)\.h$"
)
MAKE_SYSTEM_CALLS = ("common/platform/", "host/link/", "firmware-sim/server/")
FAMILY_TEST = re.compile(r"\bFamily::|\bspeaks_gcode\(")
KNOW_FAMILIES = ("host/machines/", "common/machine/", "firmware-sim/dialects/")


def part_of(path: str) -> str:
    folders = path.split("/")
    return "/".join(folders[:2]) if folders[0] == "host" else folders[0]


def family_of(path: str) -> str | None:
    match = re.match(r"host/machines/(\w+)/", path)
    return match[1] if match else None


def includes(file: Path) -> list[str]:
    return re.findall(r'^#\s*include [<"]([^>"]+)', file.read_text(), re.MULTILINE)


def behind(root: Path, header: str) -> Iterator[str]:
    """A public header belongs to no part: it stands for what it includes."""
    if header.startswith("plotline/"):
        for inner in includes(root / "host/include" / header):
            yield from behind(root, inner)
    elif (root / header).is_file():
        yield header


def may_include(source: str, header: str) -> bool:
    user, used = part_of(source), part_of(header)
    if family_of(header) and family_of(header) != family_of(source):
        return source == "host/machines/families.cpp"
    if used == "firmware-sim" and user != used:
        return bool(SEE_THE_SIMULATOR.match(source))
    if used == "host/model":
        return user.startswith("host/")
    return used in {user, "common"} | ARROWS.get(user, set())


def faults(root: Path) -> Iterator[str]:
    if sum(entry.is_dir() for entry in (root / "host").iterdir()) > MOST_HOST_FOLDERS:
        yield f"host/ has more than {MOST_HOST_FOLDERS} folders"
    for top in ("common", "firmware-sim", "host"):
        for file in sorted((root / top).rglob("*.[ch]pp")):
            source = file.relative_to(root).as_posix()
            if FAMILY_TEST.search(file.read_text()) and not source.startswith(KNOW_FAMILIES):
                yield f"{source} tests for a family; ask its descriptor"
            for header in includes(file):
                if SYSTEM_HEADER.match(header) and not source.startswith(MAKE_SYSTEM_CALLS):
                    yield f"{source} includes <{header}>; system calls belong in common/platform"
                # The public headers are there for the front ends to use.
                public = header.startswith("plotline/")
                if source.startswith("host/include/") or (
                    public and part_of(source) == "host/apps"
                ):
                    continue
                for used in behind(root, header):
                    if not may_include(source, used):
                        yield f"{source} may not include {used}"


if __name__ == "__main__":
    found = list(faults(Path(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).parent.parent)))
    sys.exit("\n".join(found) or 0)
