"""Hunting a mutant in a process of its own."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple

from aspectfun.properties.mutants.model import Mutant

SECONDS = 60.0
"""The CPU time that the theorems have to catch one mutant."""


class Verdict(NamedTuple):
    """What became of a mutant. `seconds` is the CPU time until the first failure, and `programs` passed before it."""

    mutant: Mutant
    status: Literal["caught", "survived", "error"]
    theorem: str = ""
    seconds: float = 0.0
    shrinking: float = 0.0
    programs: int = 0
    counterexample: str = ""
    detail: str = ""

    @property
    def lines(self) -> int:
        return sum(1 for line in self.counterexample.splitlines() if line.strip())


def run(mutant: Mutant, *, seconds: float = SECONDS, seed: int = 0, tests: Sequence[str] = ()) -> Verdict:
    """The verdict of the mutant's theorems, which are looked for under the paths `tests`, or else in `properties`."""
    with TemporaryDirectory(prefix="aspectfun-mutant-") as folder:
        request, report = Path(folder, "request.json"), Path(folder, "report.json")
        paths = [str(Path(path).resolve()) for path in tests] or [str(Path(__file__).parents[1])]
        asked = {"mutant": mutant._asdict(), "seconds": seconds, "seed": seed, "tests": paths}
        request.write_text(json.dumps(asked), encoding="utf-8")
        environment = {
            name: value for name, value in os.environ.items() if not name.startswith(("PYTEST_", "ASPECTFUN_"))
        }
        # An empty cache of its own: the real product's results would hide the fault, and the mutant's would outlive it.
        environment |= {"ASPECTFUN_CACHE": folder, "XDG_CACHE_HOME": folder, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
        command = [sys.executable, "-m", "aspectfun.properties.mutants.hunt", str(request), str(report)]
        try:
            process = subprocess.run(
                command, cwd=folder, env=environment, capture_output=True, errors="replace", timeout=10 * seconds + 300
            )
        except subprocess.TimeoutExpired:
            return Verdict(mutant, "error", detail="the theorems did not end")
        fields = json.loads(report.read_text(encoding="utf-8")) if report.exists() else {"status": "error"}
    if fields["status"] == "error" and "detail" not in fields:
        fields["detail"] = (process.stdout[-1500:] + process.stderr[-1500:]).strip() or f"exit {process.returncode}"
    return Verdict(mutant, **fields)
