"""The `aspectfun` process."""

import gc
import sys


def start() -> None:
    """Run the command line. The collector leaves the imported modules alone, and at the end everything."""
    gc.disable()
    try:
        from aspectfun.cli.main import main
    except KeyboardInterrupt:
        sys.exit(130)
    gc.freeze()
    gc.enable()
    status = main()
    gc.freeze()
    sys.exit(status)


if __name__ == "__main__":
    start()
