"""The check of the layout passes on the source, and fails for each rule that is broken."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HEADERS = {
    "host/job/a.hpp": "",
    "host/model/a.hpp": "",
    "host/machines/ebb/a.hpp": "",
    "host/toolpath/a.hpp": "",
    "host/include/plotline/a.hpp": '#include "host/toolpath/a.hpp"',
    "firmware-sim/a.hpp": "",
}
FAULTS = {
    "host/import/up.cpp": '#include "host/job/a.hpp"',
    "host/apps/down.cpp": '#include "host/toolpath/a.hpp"',
    "host/job/through_the_api.cpp": '#include "plotline/a.hpp"',
    "host/job/simulator.cpp": '#include "firmware-sim/a.hpp"',
    "host/job/system.cpp": "#include <unistd.h>",
    "host/job/family.cpp": "bool is_hp = family == Family::hpgl;",
    "host/machines/hpgl/other_family.cpp": '#include "host/machines/ebb/a.hpp"',
    "firmware-sim/host.cpp": '#include "host/model/a.hpp"',
}


def check(root: Path) -> subprocess.CompletedProcess[str]:
    command = [sys.executable, str(ROOT / "tools/layers.py"), str(root)]
    return subprocess.run(command, capture_output=True, text=True)


class Layers(unittest.TestCase):
    def test_the_source_keeps_the_rules(self) -> None:
        result = check(ROOT)
        self.assertEqual(result.returncode, 0, result.stderr)

    def test_each_broken_rule_is_named(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            for name, text in (HEADERS | FAULTS).items():
                Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
                Path(folder, name).write_text(text)
            result = check(Path(folder))
        self.assertEqual(result.returncode, 1)
        self.assertCountEqual([line.split()[0] for line in result.stderr.splitlines()], FAULTS)


if __name__ == "__main__":
    unittest.main()
