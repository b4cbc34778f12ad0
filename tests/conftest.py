import os
import shutil
import subprocess
import sys

import pytest


def pytest_runtest_setup(item):
    if item.get_closest_marker("ghc") and not shutil.which("ghc"):
        (pytest.fail if os.environ.get("ASPECTFUN_REQUIRE_GHC") else pytest.skip)("GHC is not installed")


@pytest.fixture
def cli():
    """Runs `aspectfun` in a process of its own."""

    def run(*arguments, input="", **options):
        command = [sys.executable, "-m", "aspectfun", *map(str, arguments)]
        return subprocess.run(command, input=input, capture_output=True, encoding="utf-8", timeout=120, **options)

    return run
