"""A program of several files as one text, and what GHC makes of such programs."""

from __future__ import annotations

import re
import subprocess
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from aspectfun.backends.haskell.toolchain import find_ghc
from aspectfun.core.diagnostics import Source

_END, _ACCEPTED = "\0", "\1"


class Files(NamedTuple):
    """Each file but the first, which is `Main.hs`, starts with a line `-- file: NAME`."""

    text: str

    def __str__(self) -> str:
        return self.text

    @property
    def sources(self) -> list[Source]:
        pieces = ["Main.hs", *re.split(r"(?m)^-- file: (.*)\n", self.text)]
        return [Source(name, text) for name, text in zip(pieces[::2], pieces[1::2], strict=True)]

    @property
    def size(self) -> int:
        return len(self.text.split())

    def reduce(self, fails: Callable[[Files], bool]) -> None:
        """Drops items and lines, going on from each text that fails."""
        case: Files | None = self
        while case:
            case = next(filter(fails, map(Files, _without_a_part(case.text))), None)


def _without_a_part(text: str) -> Iterator[str]:
    for parts in (re.findall(r".*\n(?: .*\n)*", text), text.splitlines(keepends=True)):
        for index in reversed(range(len(parts))):
            if not parts[index].startswith(("main", "module", "-- file")):
                yield "".join([*parts[:index], *parts[index + 1 :]])


def verdicts(texts: Sequence[str]) -> list[str | None]:
    """What each program prints under GHC, or None if GHC rejects it. One interpreter loads them all in turn."""
    script = []
    with TemporaryDirectory(prefix="aspectfun-") as root:
        for number, text in enumerate(texts):
            (folder := Path(root, str(number))).mkdir()
            for source in Files(text).sources:
                (folder / source.name).write_text(source.text, "utf-8")
            script += [f":set -i -i{number}", f":load {number}/Main.hs"]
            script += [f"{_say(_ACCEPTED)} Prelude.>> Main.main Prelude.>> Prelude.return ()", _say(_END)]
        command = [find_ghc(), "+RTS", "-A64m", "-RTS", "--interactive", "-v0", "-w", "-ignore-dot-ghci"]
        script = ["System.IO.hSetEncoding System.IO.stdout System.IO.utf8", *script]
        run = subprocess.run(
            [*command, "-XHaskell2010"], input="\n".join(script).encode(), capture_output=True, cwd=root, timeout=300
        )
    return [said[1:] if said else None for said in run.stdout.decode().split(_END)[:-1]]


def _say(mark: str) -> str:
    return f"System.IO.putChar '\\{ord(mark)}'"
