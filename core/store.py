"""What is kept between runs to save work. It holds nothing of the user's: any entry may be lost at any time.

An entry is code, or is unpickled, so one is read only if no other user could have written it.
"""

from __future__ import annotations

import os
import stat
import sys
import time
import zlib
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from hashlib import blake2b

CAPACITY = 500_000_000
"""The bytes of all entries. Past it, those that were used longest ago go."""

_SUFFIX = ".entry"
_HOUR = 3600
_TALLY = 100_000
"""The length of the file `size` when the entries fill the capacity."""
_NO_WAITING = getattr(os, "O_NONBLOCK", 0)  # opening a named pipe would wait for a writer


def key(*parts: str | bytes) -> str:
    """The name of the entry that depends on just these parts."""
    digest = blake2b(digest_size=20)
    for part in parts:
        data = part.encode("utf-8", "surrogatepass") if isinstance(part, str) else part
        digest.update(len(data).to_bytes(8) + data)
    return digest.hexdigest()


@cache
def version_of(*modules: str) -> str:
    """A key that changes with this Python, and with any source file in these modules or packages of the compiler."""
    from importlib.util import find_spec

    paths: list[str] = []
    for name in modules:
        spec = find_spec(name)
        assert spec is not None and spec.origin is not None
        paths += _sources(os.path.dirname(spec.origin)) if spec.submodule_search_locations else [spec.origin]
    return key(sys.version, *[f"{path} {(found := os.stat(path)).st_mtime_ns} {found.st_size}" for path in paths])


def _sources(folder: str) -> Iterable[str]:
    for entry in sorted(os.scandir(folder), key=lambda entry: entry.name):
        if entry.name.endswith(".py"):
            yield entry.path
        elif entry.is_dir() and entry.name != "__pycache__":
            yield from _sources(entry.path)


def default_folder() -> str | None:
    """`$ASPECTFUN_CACHE` if that is set, and otherwise the user's cache folder if there is one."""
    users = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser(os.path.join("~", ".cache"))
    return os.environ.get("ASPECTFUN_CACHE") or (os.path.join(users, "aspectfun") if os.path.isabs(users) else None)


class Store:
    """The entries in a folder. Without one, nothing is kept."""

    def __init__(self, folder: str | None, capacity: int = CAPACITY) -> None:
        self._folder, self._capacity = folder, capacity

    def get(self, name: str) -> bytes | None:
        """The entry, unless it is missing, damaged or not to be trusted."""
        if self._folder is None:
            return None
        path = os.path.join(self._folder, name + _SUFFIX)
        try:
            with open(path, "rb", opener=lambda path, flags: os.open(path, flags | _NO_WAITING)) as file:
                found = os.fstat(file.fileno())
                if not (stat.S_ISREG(found.st_mode) and _is_private(found) and _is_private(os.stat(self._folder))):
                    return None
                check, content = file.read(4), file.read()
        except OSError:
            return None
        if time.time() - found.st_mtime > _HOUR:
            with suppress(OSError):
                os.utime(path)
        return content if check == _check(name, content) else None

    def put(self, name: str, content: bytes) -> None:
        """Keeps the entry if it can. Another process sees all of it or none."""
        if self._folder is None:
            return
        draft = os.path.join(self._folder, f"{name}.{os.urandom(6).hex()}{_SUFFIX}")
        try:
            os.makedirs(self._folder, 0o700, exist_ok=True)
            if _is_private(os.stat(self._folder)):
                with open(draft, "xb", opener=_private) as file:
                    file.write(_check(name, content) + content)
                os.replace(draft, os.path.join(self._folder, name + _SUFFIX))
                self._count(self._folder, len(content) + 4)
        except OSError:
            with suppress(OSError):
                os.remove(draft)

    def _count(self, folder: str, size: int) -> None:
        """Looking at every entry is slow, so the length of one file keeps their size, which any run may add to."""
        unit = 1 + self._capacity // _TALLY
        with open(os.path.join(folder, "size"), "ab", 0, opener=_private) as tally:
            is_new = not tally.tell()
            tally.write(bytes(-(-size // unit)))
            if is_new or tally.tell() * unit > self._capacity:
                tally.truncate(-(-self._trim(folder) // unit))

    def _trim(self, folder: str) -> int:
        """Leaves a tenth of the capacity free, and gives the size of what is left."""
        entries = []
        for entry in os.scandir(folder):
            if entry.name.endswith(_SUFFIX):
                with suppress(OSError):  # another run may have removed it
                    entries.append((entry.stat().st_mtime_ns, entry.stat().st_size, entry.path))
        total = sum(size for _, size, _ in entries)
        for _, size, path in sorted(entries):
            if total > 0.9 * self._capacity:
                total -= size
                with suppress(OSError):
                    os.remove(path)
        return total


NO_STORE = Store(None)


def _private(path: str, flags: int) -> int:
    return os.open(path, flags | _NO_WAITING, 0o600)


def _check(name: str, content: bytes) -> bytes:
    return zlib.crc32(content, zlib.crc32(name.encode())).to_bytes(4)


def _is_private(found: os.stat_result) -> bool:
    """Whether only this user and the administrator can write the file or folder. Windows keeps that elsewhere."""
    if not hasattr(os, "geteuid"):
        return True
    return found.st_uid in (0, os.geteuid()) and not found.st_mode & (stat.S_IWGRP | stat.S_IWOTH)
