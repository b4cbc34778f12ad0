"""The engine `ghc`: builds programs once, and runs each in a process that reports to this one."""

from __future__ import annotations

import struct
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from aspectfun.backends.haskell.emit import hosted, is_monadic, lowered
from aspectfun.backends.haskell.toolchain import Child, find_ghc, ghc, started
from aspectfun.core import memory
from aspectfun.core.diagnostics import AspectFunError, Span
from aspectfun.core.limits import allowed_memory, deep, exhausted, too_large
from aspectfun.core.outcome import SILENT, Console, Message, Outcome
from aspectfun.core.terms import Program
from aspectfun.monadify.schemes import SchemeName

_QUICKLY = (
    "-O0",
    "-fno-pre-inlining",
    "-funfolding-use-threshold=0",
    "-fmax-simplifier-iterations=1",
    "-fno-omit-yields",
)
"""Without strictness analysis GHC evaluates in the order written, and without inlining it has half as much to do."""
_LINKING = ("-rtsopts", "-with-rtsopts=-K512m -A8m", "-o", "program")
_LEAST_HEAP = 16 * 2**20
_UTF_32 = f"utf-32-{sys.byteorder[0]}e"


class Executable(NamedTuple):
    """A built program. `command` runs it, and `places` has the span of each place that it may report."""

    command: tuple[str, ...]
    places: Mapping[str, Span]
    main_span: Span | None

    def run(self, console: Console = SILENT, *, seconds: int | None = None) -> Outcome:
        """The outcome of one run, in a new process, which may have so many seconds of CPU."""
        allowance = allowed_memory()
        heap = max(_LEAST_HEAP, min(allowance, min(memory.ration()) // 2))
        command = (*self.command, "+RTS", f"-M{heap}", "-c100")  # compacting near the limit would take minutes
        said: dict[str, list[str]] = {letter: [] for letter in "wamvcpe."}
        with started(command, Path(self.command[0]).parent, subprocess.DEVNULL, seconds) as child:
            try:
                _converse(child, console, said)
            except KeyboardInterrupt:
                child.interrupt()
                _converse(child, console._replace(read_line=str), said)
                raise Interrupted(_so_far(said)) from None
        value = error = None
        if not said["."]:  # GHC's runtime or the system ended it, for want of memory or time
            late = AspectFunError("limit", f"the run did not end within {seconds} s", self.main_span)
            error = late if seconds else exhausted(MemoryError(), self.main_span)
        elif said["c"] == ["memory"]:
            error = (
                too_large(allowance, self.main_span) if heap >= allowance else exhausted(MemoryError(), self.main_span)
            )
        elif said["e"]:
            place = self.places.get(said["p"][0])
            error = AspectFunError("limit" if said["c"] == ["limit"] else "runtime", said["e"][0], place)
        elif said["v"]:
            value = said["v"][0]
        return _so_far(said)._replace(value=value, error=error)


class Interrupted(KeyboardInterrupt):
    """Ctrl-C, with what the run had written."""

    def __init__(self, outcome: Outcome) -> None:
        self.outcome = outcome


def _so_far(said: Mapping[str, list[str]]) -> Outcome:
    return Outcome(None, None, "".join(said["w"]), tuple(map(Message, said["a"], said["m"])))


def _converse(child: Child, console: Console, said: dict[str, list[str]]) -> None:
    """Files the packets of a run by their letter, as `runtime/hosted.hs` sends them, and serves the console."""
    while len(header := child.peek(8)) == 8:
        code, length = struct.unpack("=II", header)
        if len(packet := child.read(8 + 4 * length)) < 8 + 4 * length:
            break
        letter, text = chr(code), packet[8:].decode(_UTF_32, "surrogatepass")
        if letter == "r":
            line = console.read_line()
            child.write(struct.pack("=I", len(line)) + line.encode(_UTF_32, "surrogatepass"))
            continue
        said[letter].append(text)
        if letter == "w":
            console.write(text)


@contextmanager
def built(
    programs: Sequence[Program],
    *,
    scheme: SchemeName | None = None,
    optimize: bool = False,
    max_steps: int | None = None,
) -> Iterator[list[Executable]]:
    """An executable for each expanded program, within the block. The plain ones share a module, as do the monadic.

    `optimize` builds with `-O`, under which GHC may report another of a plain program's errors than the first. Steps
    are counted by the monad, so with `max_steps` every program is monadic.
    """
    find_ghc()
    bound = () if max_steps is None else (str(max_steps),)
    ready = [lowered(program, scheme or ("full" if bound else None)) for program in programs]
    executables: dict[int, Executable] = {}
    with TemporaryDirectory(prefix="aspectfun-", ignore_cleanup_errors=True) as root:
        for monadic in sorted(set(map(is_monadic, ready))):
            members = {index: program for index, program in enumerate(ready) if is_monadic(program) == monadic}
            module = hosted(list(members.values()), bounded=bool(bound))
            (folder := Path(root, "monadic" if monadic else "plain")).mkdir()
            ghc(module.text, folder, [*(["-O"] if optimize else _QUICKLY), *_LINKING])
            for number, (index, program) in enumerate(members.items()):
                command = (str(folder / "program"), str(number), *bound)
                executables[index] = Executable(command, module.places, program.main_span)
        yield [executables[index] for index in range(len(programs))]


@deep
def run_ghc(
    program: Program,
    *,
    scheme: SchemeName | None = None,
    console: Console = SILENT,
    max_steps: int | None = None,
) -> Outcome:
    """The outcome of an expanded program. It raises a `usage` error if there is no GHC."""
    try:
        with built([program], scheme=scheme, max_steps=max_steps) as (executable,):
            return executable.run(console)
    except Interrupted as interrupted:  # only now, since the console may end the process, and the build must be gone
        console.on_interrupt(interrupted.outcome)
        raise
