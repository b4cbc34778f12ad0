"""Copies of the package, and work done in a forked process that imports one in place of the real package."""

from __future__ import annotations

import os
import resource
import shutil
import sys
import traceback
from collections.abc import Iterable
from hashlib import blake2b
from importlib import import_module
from importlib.util import cache_from_source
from pathlib import Path

_PARTS = ("core", "semantics", "weaving", "monadify", "backends", "calculi", "properties")
_WRITTEN = ("examples", "benchmarks")
_WARM = ("hypothesis.strategies", "hypothesis.internal.conjecture.engine", "pytest", "z3")
_MEMORY = 3 * 2**30


def snapshot(target: Path) -> str:
    """Lays the package out as it installs, with the checkout's written programs, and gives a checksum of it all."""
    homes = {part: Path(import_module(f"aspectfun.{part}").__path__[0]) for part in _PARTS}
    homes |= {part: home for part in _WRITTEN if (home := homes["properties"].parent / part).is_dir()}
    shutil.rmtree(target, ignore_errors=True)
    for part, home in {"": Path(import_module("aspectfun").__path__[0]), **homes}.items():
        shutil.copytree(home, target / part, ignore=shutil.ignore_patterns("__pycache__"), dirs_exist_ok=True)
    paths = [p for p in sorted(target.rglob("*")) if p.is_file() and p.parent.name != "mutation"]
    return blake2b(b"".join([path.read_bytes() for path in paths]), digest_size=6).hexdigest()


def altered(package: Path, folder: Path, texts: Iterable[tuple[str, bytes]]) -> None:
    """Links the package into the folder, but for the files that have these texts."""
    shutil.copytree(package, target := folder / "aspectfun", copy_function=os.link)
    for path, text in texts:
        (target / path).unlink()
        Path(cache_from_source(str(target / path))).unlink(missing_ok=True)
        (target / path).write_bytes(text)


def start(folder: Path, function: str, *arguments: object) -> int:
    """The process that calls `module.function` of this folder, as the package in `folder` has it."""
    for name in _WARM:
        import_module(name)
    sys.stdout.flush()
    if process := os.fork():
        return process
    try:
        resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY, _MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        for name in [name for name in sys.modules if name.partition(".")[0] == "aspectfun"]:
            del sys.modules[name]
        os.environ.pop("ASPECTFUN_CACHE", None)
        sys.path.insert(0, str(folder))
        module, _, name = function.partition(".")
        getattr(import_module(f"{__package__}.{module}"), name)(*arguments)
    except KeyboardInterrupt:
        os._exit(130)
    except BaseException:
        traceback.print_exc()
        os._exit(1)
    os._exit(0)
