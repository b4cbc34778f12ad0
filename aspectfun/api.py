"""AspectFun programs from Python. The command line calls nothing else.

Each engine and back end is imported when it is first asked for, which keeps start-up short.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from aspectfun.calculus import language_of
from aspectfun.core.diagnostics import AspectFunError, Note, Source
from aspectfun.core.limits import deep, watched
from aspectfun.core.outcome import SILENT, Console, Outcome
from aspectfun.core.syntax.source import from_text, read
from aspectfun.fronts import Modules, Scripts, Typed, front_of

if TYPE_CHECKING:
    from aspectfun.backends.haskell.engine import Executable
    from aspectfun.backends.python.execution import Compiled
    from aspectfun.backends.python.interop.functions import Function, Library
    from aspectfun.core import terms
    from aspectfun.core.store import Store
    from aspectfun.core.syntax import tree
    from aspectfun.kept import Kept
    from aspectfun.monadify.schemes import SchemeName
    from aspectfun.ready.profile import Profile
    from aspectfun.ready.trace import Trace
    from aspectfun.verify import Report
    from aspectfun.weaving.rules.weave import Woven

ENGINES = ("ea", "woven", "monadic", "python", "ghc")
STAGES = ("ea", "woven", "expanded", "anf", "monadic", "python", "haskell")
SCHEMES = ("full", "restricted")
ANALYSES = ("none", "may", "must", "both", "copy")
MONADS = ("identity", "state", "cache")
LANGUAGES = ("aspectfun", "haskell")
MEASURES = ("counts", "callers", "all")
TRACE_DEPTH, TRACE_LIMIT, TRACE_WIDTH = 50, 1000, 120

_WORTH_KEEPING = 10_000
"""The characters of scripts that take long enough to compile."""


def load(
    *paths: str | os.PathLike[str],
    language: str | None = None,
    search: Sequence[str | os.PathLike[str]] = (),
    cache: bool = True,
) -> Program:
    """The one program that these files form, in this order.

    `language` reads them all as scripts (`aspectfun`) or as modules (`haskell`), whose imports are also looked for in
    the `search` folders. Without `cache` nothing that an earlier run compiled is used, and nothing is kept.
    """
    if not paths:
        raise AspectFunError("usage", "a program needs at least one file")
    return from_sources([read_source(path, language) for path in paths], language, search, cache)


def loads(
    text: str, name: str = "<string>", *, language: str | None = None, search: Sequence[str | os.PathLike[str]] = ()
) -> Program:
    """The program in a string; errors call it `name`, which also says what kind of file it is."""
    return from_sources([from_text(name, text)], language, search, keep=False)


def read_source(path: str | os.PathLike[str], language: str | None) -> Source:
    if language_of(path) and not language:
        raise AspectFunError("usage", f"{os.fspath(path)} is not AspectFun: it can be run, typed or emitted, alone")
    return read(path)


@deep
def from_sources(
    sources: Sequence[Source],
    language: str | None = None,
    search: Sequence[str | os.PathLike[str]] = (),
    cache: bool = True,
    keep: bool | None = None,
) -> Program:
    """As `load`. Its compiled code is kept if `keep` says so, and by default if it is slow to compile."""
    _check_choice("language", language or "aspectfun", LANGUAGES)
    folders = [search] if isinstance(search, str | os.PathLike) else search
    front = front_of(sources, language, [os.fspath(folder) for folder in folders], cache)
    is_slow = front.haskell or sum([len(source.text) for source in sources]) > _WORTH_KEEPING
    if cache and (is_slow if keep is None else keep):
        from aspectfun.kept import Kept

        return Program(front, Kept(front.key(), front.sources), keep_builds=True)
    return Program(front, keep_builds=cache and keep is not False)


class Explanation(NamedTuple):
    """What `aspectfun explain` prints, without and with `--json`."""

    text: str
    json: Mapping[str, Any]


class Program:
    """A program that has been typed and woven, so every rejection is raised when it is made.

    It needs a main expression only to be run, verified or compiled to Python or Haskell.
    """

    @deep
    def __init__(
        self, front: Scripts | Modules | tree.Module, kept: Kept | None = None, keep_builds: bool = False
    ) -> None:
        self._front = front if isinstance(front, Scripts | Modules) else Scripts(front)
        self._kept, self._keep_builds = kept, keep_builds
        if kept:
            self._warnings = kept.warnings(lambda: self._warnings)
        else:
            self._typed = self._front.typed()

    @property
    def haskell(self) -> bool:
        """Whether it is made of modules, and not of scripts."""
        return self._front.haskell

    @property
    def files(self) -> list[str]:
        """The names of its source files, with those that it imports."""
        return [source.name for source in self._front.sources]

    @property
    @deep
    def warnings(self) -> list[Note]:
        """What is legal but probably a mistake, such as advice that can never fire."""
        return list(self._warnings)

    @deep
    def types(self) -> list[tuple[str, str]]:
        """The name and advised type of each definition and advice, in the order written."""
        return list(self._woven.types)

    @deep
    def run(
        self,
        engine: str | None = None,
        *,
        optimize: bool | str = True,
        scheme: str | None = None,
        monad: str | None = None,
        max_steps: int | None = None,
        max_memory: int | None = None,
        console: Console = SILENT,
        on_step: Callable[[str, str], None] | None = None,
    ) -> Outcome:
        """The outcome of a run, which holds a run-time or limit error rather than raising it.

        `optimize` may name the cflow analysis, one of `ANALYSES`; False keeps every guard and every cache.
        With `on_step` the run is on the small-step machine, which calls it with each rule's name and the state.
        `max_memory` is in bytes, and by default half of the machine's.
        """
        engine = _engine(engine, scheme, monad, stepping=on_step is not None)
        if engine != "python":
            self._require_main()
        with watched(**{"max_memory": max_memory} if max_memory else {}):
            outcome = self._run(engine, optimize, scheme, monad, max_steps, console, on_step)
        if outcome.error and outcome.cut_off:
            from aspectfun.endless import circling_advice

            outcome.error.notes += tuple(circling_advice(self._ea))
        return outcome

    def _run(
        self,
        engine: str,
        optimize: bool | str,
        scheme: str | None,
        monad: str | None,
        max_steps: int | None,
        console: Console,
        on_step: Callable[[str, str], None] | None,
    ) -> Outcome:
        if engine == "ea":
            from aspectfun.semantics.ea import run_ea

            return run_ea(self._ea, console=console, max_steps=max_steps)
        if engine == "python":
            from aspectfun.backends.python.execution import execute

            return execute(self._compiled(optimize, max_steps is not None), console=console, max_steps=max_steps)
        program = self._expanded(optimize)
        if engine == "monadic":
            program = _monadic(program, scheme, optimize)
        if on_step:
            from aspectfun.monadify.anf import normalise
            from aspectfun.semantics.machine import run_machine

            program = program if engine == "monadic" else normalise(program)
            return run_machine(
                program, console=console, max_steps=max_steps, on_step=lambda r, show: on_step(r, show())
            )
        match engine:
            case "woven":
                from aspectfun.semantics.plain import run_plain

                return run_plain(program, console=console, max_steps=max_steps)
            case "monadic":
                from aspectfun.semantics.monadic.engine import run_monadic

                return run_monadic(program, monad=monad or "cache", console=console, max_steps=max_steps)
        from aspectfun.backends.haskell.engine import run_ghc

        return run_ghc(program, scheme=_scheme(scheme), console=console, max_steps=max_steps, store=self._builds)

    def _compiled(self, optimize: bool | str, bounded: bool) -> Compiled:
        def compile_() -> Compiled:
            from aspectfun.backends.python.engine import compile_python

            self._require_main()
            if self._kept and self.haskell and self._ea.advice:
                from aspectfun.backends.python.incremental import compile_in_parts, pays

                if pays(self._ea):
                    return compile_in_parts(self._expanded(optimize), self._kept.store, bounded=bounded)
            return compile_python(self._expanded(optimize), bounded=bounded)

        return self._kept.compiled(f"{optimize} {bounded}", compile_) if self._kept else compile_()

    @contextmanager
    def build(self, *, optimize: bool = True, scheme: str | None = None) -> Iterator[Executable]:
        """The program built once by `ghc -O2`. Within the block, each `run()` of it gives an outcome."""
        from aspectfun.backends.haskell.engine import built

        self._require_main()
        program = self._expanded(optimize)
        with built([program], scheme=_scheme(scheme), store=self._builds) as (executable,):
            yield executable

    @deep
    def write_executable(
        self, path: str | os.PathLike[str], *, optimize: bool | str = True, progress: Callable[[str], object] = len
    ) -> None:
        """Builds an executable that runs alone, as `aspectfun build` does. `progress` is told of each step."""
        from aspectfun.backends.haskell.engine import build_ghc

        self._require_main()
        progress("weaving and optimising")
        build_ghc(self._expanded(optimize), os.fspath(path), store=self._builds, progress=progress)

    @deep
    def emit(self, stage: str, *, optimize: bool | str = True, scheme: str | None = None, typed: bool = False) -> str:
        """The text of a stage of compilation. `typed` keeps the types, which otherwise only stage `ea` shows."""
        from aspectfun.core.printer import show_program
        from aspectfun.monadify.anf import normalise

        _check_choice("stage", stage, STAGES)
        if scheme and stage not in ("monadic", "haskell"):
            raise AspectFunError("usage", "a scheme goes with the stages monadic and haskell")
        if stage in ("ea", "woven"):
            return show_program(self._ea if stage == "ea" else self._woven.program, types=typed or stage == "ea")
        if stage in ("python", "haskell"):
            self._require_main()
        program = self._expanded(optimize)
        match stage:
            case "anf":
                program = normalise(program)
            case "monadic":
                program = _monadic(program, scheme, optimize)
            case "python":
                from aspectfun.backends.python.emit import emit_python

                return emit_python(program)
            case "haskell":
                from aspectfun.backends.haskell.emit import emit_haskell

                return emit_haskell(program, _scheme(scheme))
        return show_program(program, types=typed)

    @deep
    def explain(self, *, optimize: bool | str = True) -> Explanation:
        """Each use of an advised name: its chain, the advice ruled out and why, and each guard's fate."""
        from aspectfun.weaving.reports.explain import explain_json, explain_text

        report = explain_json(self._woven, optimize=optimize, roots=self._roots)
        return Explanation(explain_text(report), report)

    @deep
    def derivation(self, name: str, *, latex: bool = False) -> str:
        """The weaver's derivation for a definition, an advice or `main`."""
        from aspectfun.weaving.reports.derivation import as_latex, as_text
        from aspectfun.weaving.rules.weave import weave

        derivation = weave(self._ea, derive=name).derivation
        assert derivation is not None
        return as_latex(derivation) if latex else as_text(derivation)

    @deep
    def verify(
        self,
        *,
        smtlib: str | os.PathLike[str] | None = None,
        certificate: str | os.PathLike[str] | None = None,
        max_steps: int | None = None,
        max_memory: int | None = None,
        progress: bool = False,
    ) -> Report:
        """What Lean and Z3 prove of the weaving, the type check of each stage and the comparison of the engines.

        The report holds a failure rather than raising it. `smtlib` is a folder to write the obligations to, and
        `certificate` a file for what Lean checks.
        """
        from aspectfun.verify import verify

        self._require_main()
        with watched(max_memory=max_memory):
            return verify(
                self._woven, self.run, smtlib=smtlib, certificate=certificate, max_steps=max_steps, progress=progress
            )

    @deep
    def trace(
        self,
        engine: str | None = None,
        *,
        only: str | None = None,
        at: str | None = None,
        depth: int = TRACE_DEPTH,
        limit: int = TRACE_LIMIT,
        width: int = TRACE_WIDTH,
        max_steps: int | None = None,
        max_memory: int | None = None,
        console: Console = SILENT,
        on_interrupt: Callable[[Trace], object] = id,
    ) -> Trace:
        """The calls of a run that the pointcuts `only` and the type scope `at` select, with its outcome.

        At Ctrl-C, `on_interrupt` is given the trace so far.
        """
        from aspectfun.ready.aspects import watching
        from aspectfun.ready.trace import Trace

        self._require_main()
        traced = self._with(self.trace_aspect(only=only, at=at, depth=depth, limit=limit, width=width), only, at)
        console = watching(console, lambda outcome: on_interrupt(Trace.of(outcome, interrupted=True)))
        return Trace.of(traced.run(engine, max_steps=max_steps, max_memory=max_memory, console=console))

    @deep
    def trace_aspect(
        self,
        *,
        only: str | None = None,
        at: str | None = None,
        depth: int = TRACE_DEPTH,
        limit: int = TRACE_LIMIT,
        width: int = TRACE_WIDTH,
    ) -> str:
        """The file that `trace` adds to the program, after all its own."""
        from aspectfun.ready.aspects import Selection, tracer

        return tracer(self._front, self._ea, Selection(only, at), depth, limit, width)

    @deep
    def profile(
        self,
        engine: str | None = None,
        *,
        only: str | None = None,
        at: str | None = None,
        by_type: bool = False,
        measure: str = "all",
        max_steps: int | None = None,
        max_memory: int | None = None,
        console: Console = SILENT,
        on_interrupt: Callable[[Profile], object] = id,
    ) -> Profile:
        """The counts of a run's calls, with its outcome. `measure` is one of `MEASURES`; the rest is as for `trace`."""
        from aspectfun.ready.aspects import watching
        from aspectfun.ready.profile import Profile

        self._require_main()
        profiled = self._with(self.profile_aspect(only=only, at=at, by_type=by_type, measure=measure), only, at)
        console = watching(console, lambda outcome: on_interrupt(Profile.of(outcome, self._ea, measure, True)))
        outcome = profiled.run(engine, max_steps=max_steps, max_memory=max_memory, console=console)
        return Profile.of(outcome, self._ea, measure)

    @deep
    def profile_aspect(
        self, *, only: str | None = None, at: str | None = None, by_type: bool = False, measure: str = "all"
    ) -> str:
        """The file that `profile` adds to the program, after all its own."""
        from aspectfun.ready.aspects import Selection, profiler

        _check_choice("measure", measure, MEASURES)
        return profiler(self._front, self._ea, Selection(only, at), by_type, measure)

    def _with(self, aspect: str, only: str | None, at: str | None) -> Program:
        from aspectfun.kept import Kept
        from aspectfun.ready.aspects import FILE, Selection, blaming

        with blaming(Selection(only, at)):
            front = self._front.with_aspect(Source(FILE, aspect))
            return Program(front, self._kept and Kept(front.key(), front.sources), self._keep_builds)

    def function(self, name: str, *, console: Console | None = None) -> Function:
        """A definition as a callable on Python values, with advice woven at the types of each call's arguments.

        It raises its errors, and writes to `sys.stdout` unless it has a `console`. State lasts as long as the program.
        """
        return self._library.function(name, console)

    @cached_property
    def _library(self) -> Library:
        from aspectfun.backends.python.interop.functions import Library

        return Library(self._front.library(self._typed))

    @cached_property
    def _typed(self) -> Typed:
        return self._front.typed()

    @cached_property
    def _warnings(self) -> list[Note]:
        from aspectfun.weaving.reports.warnings import warnings

        return [*self._typed.warnings, *warnings(self._woven)]

    @property
    def _builds(self) -> Store:
        from aspectfun.core.store import Store, default_folder

        return Store(default_folder() if self._keep_builds else None)

    @property
    def _ea(self) -> terms.Program:
        return self._typed.ea

    @property
    def _woven(self) -> Woven:
        return self._typed.woven

    def _expanded(self, optimize: bool | str) -> terms.Program:
        from aspectfun.weaving.pipeline import expand

        return expand(self._woven, optimize=optimize, roots=self._roots)

    @property
    def _roots(self) -> list[str]:
        """Without a main expression, any of the program's definitions may be used."""
        return [] if self._typed.has_main else [d.name for d in self._ea.definitions if d.origin == "program"]

    def _require_main(self) -> None:
        if not self._typed.has_main:
            self._front.typed(need_main=True)  # which says what is missing


def _engine(engine: str | None, scheme: str | None, monad: str | None, stepping: bool) -> str:
    """The engine that these options ask for, if they fit together."""
    engine = engine or ("monadic" if scheme or monad else "woven" if stepping else "python")
    _check_choice("engine", engine, ENGINES)
    _check_choice("monad", monad or "cache", MONADS)
    if monad and engine != "monadic":
        raise AspectFunError("usage", "a monad goes with the engine monadic")
    if scheme and engine not in ("monadic", "ghc"):
        raise AspectFunError("usage", "a scheme goes with the engines monadic and ghc")
    if stepping and (engine not in ("woven", "monadic") or monad not in (None, "cache")):
        raise AspectFunError("usage", "the small-step machine runs engine woven, or engine monadic with the cache")
    return engine


def _check_choice(what: str, choice: str, choices: Sequence[str]) -> None:
    if choice not in choices:
        raise AspectFunError("usage", f"there is no {what} `{choice}`; choose from {', '.join(choices)}")


def _scheme(scheme: str | None) -> SchemeName | None:
    _check_choice("scheme", scheme or "full", SCHEMES)
    return "restricted" if scheme == "restricted" else "full" if scheme else None


def _monadic(program: terms.Program, scheme: str | None, optimize: bool | str) -> terms.Program:
    from aspectfun.monadify.anf import normalise
    from aspectfun.monadify.schemes import Caching, monadify

    caching: Caching = "needed" if optimize else "all"
    return monadify(normalise(program), _scheme(scheme) or "full", caching=caching)
