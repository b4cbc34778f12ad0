"""What the commands of this package share."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Callable


def run_command(main: Callable[[], int]) -> int:
    """The exit status of `main`. Ctrl-C and a closed pipe end it quietly, and no encoding of the output stops it."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        status = main()
        sys.stdout.flush()
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status
