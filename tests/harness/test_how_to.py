"""The steps under "Changing a rule" in docs/properties.md, taken on a copy of the package."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import aspectfun
from aspectfun.properties.mutation.copies import snapshot

SECTION = (Path(__file__).parents[2] / "docs/properties.md").read_text("utf-8").split("## Changing a rule")[1]
COUNTEREXAMPLE = re.compile(r"fails on:\n\n(.*?\n)\n", re.S)


def test_a_changed_rule_gives_a_short_counterexample(tmp_path):
    snapshot(package := tmp_path / "aspectfun")
    path, old, new = re.search(r"```diff\n--- (\S+)\n-(.*\n)\+(.*\n)", SECTION).groups()
    source = (package / path).read_text("utf-8")
    assert source.count(f"\n{old}") == 1
    (package / path).write_text(source.replace(f"\n{old}", f"\n{new}"), "utf-8")
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("PYTEST_", "ASPECTFUN_"))}

    def run(*command):
        options = {"cwd": tmp_path, "env": environment, "capture_output": True, "encoding": "utf-8", "timeout": 900}
        return subprocess.run([sys.executable, "-m", *command], **options).stdout

    command = re.search(r"```sh\n(.*)\n", SECTION)[1].replace(
        "properties", "aspectfun/properties --import-mode=importlib"
    )
    for program in [COUNTEREXAMPLE.search(text)[1] for text in (run(*shlex.split(command)), SECTION)]:
        assert len(program.splitlines()) <= 10
        (tmp_path / "case.af").write_text(program, "utf-8")
        by_definition, woven = (run("aspectfun", "run", "--engine", engine, "case.af") for engine in ("ea", "woven"))
        assert by_definition != woven == aspectfun.loads(program).run("ea").text
