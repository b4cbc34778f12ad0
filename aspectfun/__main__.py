"""The `aspectfun` process."""

import gc
import sys


def start() -> None:
    """Run the command line. The collector leaves the imported modules alone, and at the end everything."""
    gc.disable()
    try:
        from aspectfun.cli.main import main
        from aspectfun.cli.stalls import watch_for_stalls
        from aspectfun.cli.terminal import INTERRUPTED, leave
    except KeyboardInterrupt:
        sys.exit(130)
    gc.freeze()
    gc.enable()
    watch_for_stalls()
    status = main()
    if status == INTERRUPTED:
        leave(status)
    gc.freeze()
    sys.exit(status)


if __name__ == "__main__":
    start()
