"""Hands Inkscape's drawing to plotline. `plotline setup --inkscape` installs this."""

import argparse
import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

SETTINGS = json.loads(Path(__file__).with_name("plotline.json").read_text(encoding="utf-8"))


def plotline(*words: str) -> int:
    """Inkscape saves what this prints, and shows its warnings and errors in a window."""
    program = shutil.which(SETTINGS["program"]) or shutil.which("plotline")
    if program is None:
        sys.exit(f"{SETTINGS['program']} has gone: run `plotline setup --inkscape` again")
    # Inkscape's bundles point these at folders of their own.
    environment = {**os.environ, **SETTINGS["environment"]}
    result = subprocess.run(
        [program, *words],
        env={name: value for name, value in environment.items() if value is not None},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    sys.stderr.buffer.write(result.stderr)
    if result.returncode == 0 and words[0] == "convert":
        sys.stdout.buffer.write(result.stdout)
    return result.returncode


def words_of(options: str) -> "list[str]":
    words = shlex.shlex(options, posix=True)
    words.whitespace_split = True
    words.commenters = words.escape = ""  # Colours start with #, and Windows' paths hold \.
    try:
        return list(words)
    except ValueError:
        sys.exit(f"a quotation mark is not closed in the options: {options}")


def main() -> int:
    parser = argparse.ArgumentParser()
    for name in ("--format", "--machine", "--options", "--id", "--selected-nodes"):
        parser.add_argument(name, default="")
    parser.add_argument("drawing")
    given = parser.parse_known_args()[0]
    with tempfile.TemporaryDirectory() as folder:
        # Inkscape's own copy has a name that would mean nothing in a message.
        name = Path(os.environ.get("DOCUMENT_PATH", "")).stem or "drawing"
        drawing = shutil.copyfile(given.drawing, os.path.join(folder, name + ".svg"))
        if not given.format:
            return plotline("open", drawing, "--quiet")
        machine = ["--machine", given.machine.strip()] if given.machine.strip() else []
        output = ["--format", given.format, "--output", "-", "--quiet"]
        return plotline("convert", drawing, *output, *machine, *words_of(given.options))


if __name__ == "__main__":
    sys.exit(main())
