"""The engine `ghc`: builds programs once, and runs each in a process that reports to this one."""

from __future__ import annotations

import os
import struct
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple, TypeAlias

from aspectfun.backends.haskell.emit import hosted, is_monadic, lowered
from aspectfun.backends.haskell.native.module import generate, sort
from aspectfun.backends.haskell.toolchain import Child, find_ghc, ghc, started
from aspectfun.core import memory
from aspectfun.core.diagnostics import AspectFunError, Span
from aspectfun.core.limits import allowed_memory, deep, exhausted, too_large
from aspectfun.core.outcome import SILENT, Console, Message, Outcome, ProcessOutcome
from aspectfun.core.store import NO_STORE, Store, key
from aspectfun.core.terms import Program
from aspectfun.monadify.schemes import SchemeName

_QUICKLY = ("-O0", "-fno-pre-inlining", "-funfolding-use-threshold=0", "-fmax-simplifier-iterations=1")
"""Without strictness analysis GHC evaluates in the order written, and without inlining it has half as much to do."""
Progress: TypeAlias = Callable[[str], object]
"""Is told of each step of a build, as it begins."""

_LEAST_HEAP = 16 * 2**20
_UTF_32 = f"utf-32-{sys.byteorder[0]}e"


class Executable(NamedTuple):
    """A built program. `choice` is its number in the file at `path`, and then any bound on its steps.

    `places` has the span of each place that it may report. A `haskell` one is made of modules.
    """

    path: Path
    choice: str
    places: Mapping[str, Span]
    main_span: Span | None
    haskell: bool = False

    def run(self, console: Console = SILENT, *, seconds: int | None = None) -> Outcome:
        """The outcome of one run, in a new process, which may have so many seconds of CPU."""
        allowance = allowed_memory()
        heap = max(_LEAST_HEAP, min(allowance, min(memory.ration()) // 2))
        name, *arguments = console.arguments
        settings = {"ASPECTFUN_HOST": self.choice, "ASPECTFUN_NAME": name, "GHCRTS": f"-M{heap}"}
        said: dict[str, list[str]] = {letter: [] for letter in "wxamvcpeq."}
        with started([str(self.path), *arguments], None, settings, subprocess.DEVNULL, seconds) as child:
            try:
                _converse(child, console, said)
            except KeyboardInterrupt:
                child.interrupt()
                _converse(child, console._replace(read_line=str), said)
                raise Interrupted(self._outcome(said, None, None)) from None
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
        return self._outcome(said, value, error)

    def _outcome(self, said: Mapping[str, list[str]], value: str | None, error: AspectFunError | None) -> Outcome:
        outcome = Outcome(value, error, "".join(said["w"]), tuple(map(Message, said["a"], said["m"])))
        return ProcessOutcome.of(outcome, int("".join(said["q"]) or 0), "".join(said["x"])) if self.haskell else outcome


class Interrupted(KeyboardInterrupt):
    """Ctrl-C, with what the run had written."""

    def __init__(self, outcome: Outcome) -> None:
        self.outcome = outcome


def _converse(child: Child, console: Console, said: dict[str, list[str]]) -> None:
    """Files the packets of a run by their letter, as the runtimes send them, and serves the console."""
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
        if letter in "wx":
            (console.write if letter == "w" else console.write_error)(text)


@contextmanager
def built(
    programs: Sequence[Program],
    *,
    scheme: SchemeName | None = None,
    typed: bool = False,
    optimize: bool = True,
    max_steps: int | None = None,
    store: Store = NO_STORE,
    progress: Progress = len,
) -> Iterator[list[Executable]]:
    """An executable for each expanded program, within the block. They share as few modules as they can.

    The code is direct, unless there is a `scheme`, or it is to be `typed` as `emit` writes a script without effects.
    Only direct code keeps its order if GHC may `optimize` it, so no other is built with `-O2`.
    """
    find_ghc()
    bounded, direct = max_steps is not None, not (scheme or typed)
    ready = programs if direct else [lowered(program, scheme or ("full" if bounded else None)) for program in programs]
    sorts = [sort(program) if direct else int(is_monadic(program)) for program in ready]
    executables: dict[int, Executable] = {}
    with TemporaryDirectory(prefix="aspectfun-", ignore_cleanup_errors=True) as root:
        for each in sorted(set(sorts)):
            members = {index: program for index, program in enumerate(ready) if sorts[index] == each}
            text, places = (generate if direct else hosted)(list(members.values()), bounded)
            (folder := Path(root, str(each))).mkdir()
            path = _linked(text, folder, ["-O2"] if direct and optimize else _QUICKLY, store, progress)
            for number, (index, program) in enumerate(members.items()):
                choice = f"{number} {max_steps}" if bounded else str(number)
                executables[index] = Executable(path, choice, places, program.main_span, program.haskell)
        yield [executables[index] for index in range(len(programs))]


def _linked(text: str, folder: Path, options: Sequence[str], store: Store, progress: Progress) -> Path:
    """The executable of a module, put in the folder. The store may have it from an earlier build."""
    # Compacting the heap near its limit would take minutes. A program's own arguments may include `+RTS`.
    running = f"-with-rtsopts=-K512m -A8m -M{max(_LEAST_HEAP, memory.allowance(None))} -c100"
    options = [*options, "-fno-omit-yields", "-rtsopts=ignore", running, *["-optl-s"] * (sys.platform == "linux")]
    compiler = Path(find_ghc()).resolve()
    name, path = key("ghc", f"{compiler} {compiler.stat().st_mtime_ns}", *options, text), folder / "program"
    if (content := store.get(name)) is None:
        progress(f"compiling {len(text.splitlines()):,} lines of Haskell with GHC")
        ghc(text, folder, [*options, "-o", path.name])
        store.put(name, path.read_bytes())
    else:
        progress("reusing an earlier build")
        path.write_bytes(content)
        path.chmod(0o700)
    return path


@deep
def run_ghc(
    program: Program,
    *,
    scheme: SchemeName | None = None,
    console: Console = SILENT,
    max_steps: int | None = None,
    store: Store = NO_STORE,
) -> Outcome:
    """The outcome of an expanded program. It raises a `usage` error if there is no GHC."""
    try:
        with built([program], scheme=scheme, max_steps=max_steps, store=store) as (executable,):
            return executable.run(console)
    except Interrupted as interrupted:  # only now, since the console may end the process, and the build must be gone
        console.on_interrupt(interrupted.outcome)
        raise


@deep
def build_ghc(program: Program, output: str, *, store: Store = NO_STORE, progress: Progress = len) -> None:
    """Writes the executable of an expanded program, which runs alone. A failure leaves any old file as it was."""
    if os.path.lexists(target := Path(output)) and not os.path.isfile(target):
        raise AspectFunError(
            "usage", f"cannot write {target}: it is {'a folder' if os.path.isdir(target) else 'no file'}"
        )
    draft = target.with_name(f".aspectfun-{os.urandom(4).hex()}")
    try:
        # It is made first, so that a folder that cannot be written is found before the wait.
        draft.touch(0o777, exist_ok=False)
        with built([program], store=store, progress=progress) as (executable,):
            draft.write_bytes(executable.path.read_bytes())
        draft.replace(target)
    except OSError as problem:
        raise AspectFunError("usage", f"cannot write {target}: {problem.strerror}") from None
    finally:
        with suppress(OSError):
            draft.unlink()
