import signal
import subprocess
import sys

import pytest


@pytest.fixture(scope="session", autouse=True)
def _ctrl_c_is_heard():
    """A shell starts a background job with SIGINT ignored, which each process that a test starts would inherit."""
    if signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def cli():
    """Runs `aspectfun` in a process of its own."""

    def run(*arguments, input="", **options):
        command = [sys.executable, "-m", "aspectfun", *map(str, arguments)]
        return subprocess.run(command, input=input, capture_output=True, encoding="utf-8", timeout=120, **options)

    return run
