"""Keeps the elaborated prelude on disk: in `$ASPECTFUN_CACHE` if that is set, else beside the package or the user's."""

from __future__ import annotations

import os
import sys
import zlib
from collections.abc import Callable, Sequence
from contextlib import suppress

from aspectfun.core.diagnostics import Source

_HERE = os.path.dirname(os.path.abspath(__file__))
_FILE = f"prelude.{sys.implementation.cache_tag}.cache"
_SHARED = ("graphs", "primitives", "records", "terms", "traverse", "types")


def prelude_sources() -> list[Source]:
    return [Source(f"<prelude>/{os.path.basename(path)}", _read(path).decode()) for path in _files(_HERE, ".af")]


def folders() -> list[str]:
    """Where the cache may be, best first."""
    if chosen := os.environ.get("ASPECTFUN_CACHE"):
        return [chosen]
    users = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser(os.path.join("~", ".cache"))
    return [os.path.join(_HERE, "__pycache__"), *([os.path.join(users, "aspectfun")] if os.path.isabs(users) else [])]


def stamp() -> int:
    """A checksum of all that the elaborated prelude depends on: its text and the front end's."""
    core = os.path.dirname(_HERE)
    paths = _files(_HERE, ".af")
    for folder in ("prelude", "syntax", "inference"):
        paths += _files(os.path.join(core, folder), ".py")
    paths += [os.path.join(core, f"{name}.py") for name in _SHARED]
    return zlib.crc32(b"".join([_read(path) for path in paths]))


def cached(build: Callable[[], bytes], places: Sequence[str], key: int) -> bytes:
    """What `build` gives, read from the first place that has it whole under this key, or built and stored."""
    for folder in places:
        with suppress(OSError):
            stored = _read(os.path.join(folder, _FILE))
            if stored[:8] == _header(key, stored[8:]):
                return stored[8:]
    built = build()
    for folder in places:
        if _store(folder, _header(key, built) + built):
            break
    return built


def _header(key: int, content: bytes) -> bytes:
    return key.to_bytes(4) + zlib.crc32(content).to_bytes(4)


def _store(folder: str, content: bytes) -> bool:
    draft = os.path.join(folder, f"{_FILE}.{os.urandom(6).hex()}")
    try:
        os.makedirs(folder, exist_ok=True)
        with open(draft, "xb") as file:
            file.write(content)
        os.replace(draft, os.path.join(folder, _FILE))
    except OSError:
        with suppress(OSError):
            os.remove(draft)
        return False
    return True


def _files(folder: str, suffix: str) -> list[str]:
    return [os.path.join(folder, name) for name in sorted(os.listdir(folder)) if name.endswith(suffix)]


def _read(path: str) -> bytes:
    with open(path, "rb") as file:
        return file.read()
