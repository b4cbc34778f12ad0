import subprocess
import sys

import pytest


@pytest.fixture
def cli():
    """Runs `aspectfun` in a process of its own."""

    def run(*arguments, input="", **options):
        command = [sys.executable, "-m", "aspectfun", *map(str, arguments)]
        return subprocess.run(command, input=input, capture_output=True, encoding="utf-8", timeout=120, **options)

    return run
