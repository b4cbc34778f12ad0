"""Running GHC and what it builds, so that an interrupt leaves no process behind."""

from __future__ import annotations

import ctypes
import os
import select
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path

from aspectfun.core.diagnostics import AspectFunError, Note

_GLANCE = 0.05
"""The seconds between looks at a child. An interrupt reaches a thread only while it runs Python."""
_LAST_WORDS = 0.5
_PR_SET_PDEATHSIG = 1


class Child:
    """A running process, with a pipe each way."""

    def __init__(self, process: subprocess.Popen[bytes]) -> None:
        assert process.stdin and process.stdout
        self._process, self._input, self._output = process, process.stdin, process.stdout.fileno()
        self._unread = bytearray()
        self._deadline = float("inf")

    def peek(self, size: int) -> bytes:
        """So many bytes, which stay unread; fewer once the process has ended, or has had its time to."""
        while len(self._unread) < size and time.monotonic() < self._deadline:
            if select.select([self._output], [], [], _GLANCE)[0]:
                if not (more := os.read(self._output, 1 << 16)):
                    break
                self._unread += more
        return bytes(self._unread[:size])

    def read(self, size: int = sys.maxsize) -> bytes:
        taken = self.peek(size)
        del self._unread[:size]
        return taken

    def write(self, data: bytes) -> None:
        with suppress(BrokenPipeError):  # the next read finds that it has ended
            self._input.write(data)
            self._input.flush()

    def interrupt(self) -> None:
        """Passes Ctrl-C on, and leaves the process a moment for its last words."""
        self._deadline = time.monotonic() + _LAST_WORDS
        self._process.send_signal(signal.SIGINT)

    def wait(self) -> int:
        return self._process.wait()


@contextmanager
def started(
    command: Sequence[str], folder: Path | None, settings: Mapping[str, str], errors: int, seconds: int | None = None
) -> Iterator[Child]:
    """A process in a group of its own, killed when the block is left or after so many seconds of CPU.

    `settings` are added to its environment, and `errors` is where its standard error goes.
    """
    try:
        process = subprocess.Popen(
            command,
            cwd=folder,
            env={**os.environ, **settings},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=errors,
            process_group=0,
            preexec_fn=_limits(seconds),
        )
    except OSError as problem:
        raise AspectFunError("usage", f"cannot start {command[0]}: {problem.strerror}") from None
    with process:
        try:
            yield Child(process)
        finally:
            if process.poll() is None:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)


def _limits(seconds: int | None) -> Callable[[], None]:
    """What a child does before it starts. On Linux it ends with this process, even one that is killed outright."""
    import resource

    prctl = ctypes.CDLL(None).prctl if sys.platform == "linux" else None

    def impose() -> None:
        if prctl:
            prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
        if seconds:
            resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))

    return impose


def unsupported() -> str | None:
    """Why no child can be run on this system, whether or not it has GHC."""
    if os.name == "posix" and find_spec("resource"):
        return None
    return "the engine ghc needs Linux or macOS; on Windows use WSL, or build `emit --stage haskell` yourself"


def find_ghc() -> str:
    if reason := unsupported():
        raise AspectFunError("usage", reason)
    if found := shutil.which("ghc"):
        return os.path.abspath(found)
    raise AspectFunError(
        "usage",
        "the engine ghc needs GHC, and there is no `ghc` on the PATH",
        notes=[Note("install GHC 9.0 or later (on Debian, `apt install ghc`), or use the default engine")],
    )


def ghc(text: str, folder: Path, options: Sequence[str]) -> str:
    """What GHC prints, run on a module in the folder. It sees only packages that come with it."""
    (folder / "Main.hs").write_text(text, encoding="utf-8")
    packages = ["-package-env", "-", "-hide-all-packages", "-package", "base", "-package", "containers"]
    command = [find_ghc(), "+RTS", "-A64m", "-RTS", "-v0", *packages, *options, "Main.hs"]
    with started(command, folder, {"TMPDIR": str(folder), "GHCRTS": ""}, subprocess.STDOUT) as child:
        said = child.read().decode("utf-8", "replace")
        if child.wait():
            raise AspectFunError("usage", "GHC could not build the program", notes=[Note(said.strip()[:4000])])
    return said
