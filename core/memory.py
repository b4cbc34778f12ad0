"""How much memory there is, how much this process holds, and sizes as users write them."""

from __future__ import annotations

import os
import re
import sys
from contextlib import suppress
from typing import NamedTuple

_UNITS = {"T": 2**40, "G": 2**30, "M": 2**20, "K": 2**10, "": 1}
_UNKNOWN_MACHINE = 8 * 2**30


class Usage(NamedTuple):
    """Bytes: those in the machine's memory, those that `ulimit -v` counts, and those that `ulimit -d` does."""

    resident: int
    mapped: int
    data: int


def parse_size(text: str) -> int | None:
    """The bytes in a size such as `500M`, `1.5g` or `2GiB`, if it is one."""
    found = re.fullmatch(r"(\d{1,18}(?:\.\d{1,18})?) ?(?:([KMGT])(?:I?B)?|B?)", text.upper(), re.ASCII)
    return (int(float(found[1]) * _UNITS[found[2] or ""]) or None) if found else None


def show_size(size: int) -> str:
    unit = next(unit for unit, worth in _UNITS.items() if size >= worth)
    return f"{size / _UNITS[unit]:.1f}".removesuffix(".0") + (unit or " bytes")


def usage() -> Usage:
    """What this process holds. Without `/proc` that is its greatest resident size so far, or else unknown, and 0."""
    with suppress(OSError), open("/proc/self/statm", "rb") as file:
        pages = [int(field) * os.sysconf("SC_PAGE_SIZE") for field in file.read().split()]
        return Usage(pages[1], pages[0], pages[5])
    with suppress(ImportError):
        import resource

        return Usage(
            resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024), 0, 0
        )
    return Usage(0, 0, 0)


def ration() -> Usage:
    """The most that `ulimit` lets this process hold, and `sys.maxsize` where it sets no limit."""
    try:
        import resource
    except ImportError:
        return Usage(sys.maxsize, sys.maxsize, sys.maxsize)
    limits = [resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
    return Usage(sys.maxsize, *[sys.maxsize if limit == resource.RLIM_INFINITY else limit for limit in limits])


def machine() -> int:
    """The machine's memory, or the limit on this process's control group if that is less."""
    try:
        sizes = [os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")]
    except (AttributeError, OSError, ValueError):
        sizes = [_UNKNOWN_MACHINE]
    for path in _group_limits():
        with suppress(OSError, ValueError), open(path, "rb") as file:
            sizes.append(int(file.read()))
    return min([size for size in sizes if size > 0], default=_UNKNOWN_MACHINE)


def allowance(asked: int | None) -> int:
    """What a run may take: what was asked for, if the machine can spare that; by default half of the machine's."""
    return machine() // 2 if asked is None else min(asked, machine() * 7 // 8)


def _group_limits() -> list[str]:
    """The files that may limit this process's control group or one above it, in either version of Linux's."""
    paths = []
    with suppress(OSError), open("/proc/self/cgroup", errors="replace") as file:
        for _, controllers, group in [line.rstrip("\n").split(":", 2) for line in file]:
            if controllers in ("", "memory"):
                name, parts = "memory.limit_in_bytes" if controllers else "memory.max", group.split("/")
                paths += ["/".join(["/sys/fs/cgroup", controllers, *parts[:n], name]) for n in range(len(parts) + 1)]
    return paths
