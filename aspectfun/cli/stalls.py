"""A second Ctrl-C, for when the first cannot be heard: Python runs no handler while it divides huge numbers, say.

The flag `SA_RESETHAND` has the system end the process at the second. It is not always set, since `timeout` and its like
send each signal twice. Numbers grow by steps, so a long operation follows a shorter stall, and that sets the flag.
"""

from __future__ import annotations

import os
import signal
import sys
import threading
import time
from contextlib import suppress

_GLANCE, _STALL, _CALM = 0.02, 0.06, 0.5  # seconds
_FLAGS = {"linux": (34, 0x80000000), "darwin": (3, 0x4)}
"""Which word of `struct sigaction` has the flags, and `SA_RESETHAND`. Python names neither."""


def watch_for_stalls() -> None:
    """From now on. After a Ctrl-C, a process that goes on must set its handler again."""
    known = sys.platform in _FLAGS and os.uname().machine in ("x86_64", "aarch64", "arm64")
    if not known or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        return
    import ctypes

    word, flag = _FLAGS[sys.platform]
    sigaction, action = ctypes.PyDLL(None).sigaction, (ctypes.c_uint32 * 64)()

    def watch() -> None:
        looked, stalled = time.monotonic(), None
        while True:
            time.sleep(_GLANCE)
            before, looked = looked, time.monotonic()
            if looked - before > _STALL or (stalled and looked - stalled > _CALM):
                stalled = looked if looked - before > _STALL else None
                sigaction(signal.SIGINT, None, action)
                action[word] = action[word] | flag if stalled else action[word] & ~flag
                sigaction(signal.SIGINT, action, None)

    with suppress(RuntimeError):
        threading.Thread(target=watch, daemon=True).start()
