"""A program's function as a Python callable. It is woven and compiled once for each type at which it is called."""

from __future__ import annotations

import sys
import threading
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from aspectfun.backends.optimiser.lower import shapes
from aspectfun.backends.python.engine import Compiled, compile_python
from aspectfun.backends.python.interop.instances import FOREIGN, Declared, instance
from aspectfun.backends.python.interop.values import Bridge, Role
from aspectfun.backends.python.runtime.cells import Value
from aspectfun.backends.python.runtime.run import Run, text_of
from aspectfun.backends.python.runtime.system import as_process
from aspectfun.core.diagnostics import AspectFunError, suggest
from aspectfun.core.limits import DEPTH, deep, exhausted
from aspectfun.core.outcome import Console, Message
from aspectfun.core.runtime.errors import Exit
from aspectfun.core.terms import Definition, Global, Program, Read, Rep, Write
from aspectfun.core.traverse import bodies, subterms
from aspectfun.core.types import UNIT, TCon, TVar, Type, arrows, module_of, written
from aspectfun.weaving import pipeline
from aspectfun.weaving.rules.advised import show_name
from aspectfun.weaving.rules.weave import weave

TERMINAL = Console(
    lambda text: sys.stdout.write(text), lambda: sys.stdin.readline(), write_error=lambda text: sys.stderr.write(text)
)


class Library:
    """What the functions of one program share: its state variables, and a lock, since a thunk has none."""

    def __init__(self, program: Program) -> None:
        self.program, self.declared = program, Declared(program.data_types, program.haskell)
        self.state: dict[str, Value] = {}
        self.lock = threading.RLock()

    def function(self, name: str, console: Console | None) -> Function:
        own = {written(each.name): each for each in self.program.definitions if each.origin == "program"}
        if self.program.haskell:  # a name needs its module only if another module has one like it
            whole = {each.name: each for each in own.values()}
            short = [(full.removeprefix(module_of(full) + "."), each) for full, each in whole.items()]
            counts = Counter([bare for bare, _ in short])
            own = {bare: each for bare, each in short if counts[bare] == 1} | own | whole
        bare = name.removeprefix("(").removesuffix(")")
        if bare not in own:
            raise AspectFunError("usage", f"the program has no definition `{name}`", None, suggest(name, own))
        return Function(self, own[bare], console or TERMINAL)


class _Instance(NamedTuple):
    type: Type
    compiled: Compiled
    bridge: Bridge


class Function:
    """Call it with Python values. With too few it gives a callable that takes the rest; a constant takes none."""

    def __init__(self, library: Library, definition: Definition, console: Console) -> None:
        self.__name__ = written(definition.name)
        self._library, self._definition = library, definition
        self._role = Role(f"`{show_name(definition.name)}`", definition.span)
        self._arity = len(arrows(definition.type)[0])
        self._run = Run(console.write, console.read_line)
        as_process(self._run, console.write_error, console.flush, console.arguments)
        self._run.state = library.state
        self._instances: dict[tuple[Type, ...], _Instance] = {}
        self._values: dict[tuple[Type, ...], Value] = {}

    def __repr__(self) -> str:
        return f"<AspectFun function {self.__name__}>"

    @property
    def messages(self) -> tuple[Message, ...]:
        """What `putMsg` has buffered in the calls so far."""
        return tuple([Message(text_of(aspect), text_of(text)) for aspect, text in self._run.said()])

    def __call__(self, *arguments: Any) -> Any:
        if 0 < len(arguments) < self._arity:
            return partial(self, *arguments)
        return self._enter(lambda: self._call(arguments))

    def _call(self, arguments: tuple[Any, ...]) -> Any:
        types = instance(self._definition.scheme, arguments, self._library.declared)
        if types not in self._instances:
            self._instances[types] = self._compile(types)
        type_, compiled, bridge = self._instances[types]
        if types not in self._values:
            main = compiled.load(self._run)[compiled.main]
            performs = compiled.haskell and type_.name == "IO"
            self._values[types] = (lambda _: (main(),)) if performs else main()
        return bridge.call(self._values[types], type_, arguments, self._role)

    def _enter(self, work: Callable[[], Any]) -> Any:
        """The result of running compiled code. That happens on the caller's thread, and so do calls back."""
        with self._library.lock:
            limit = sys.getrecursionlimit()
            sys.setrecursionlimit(max(limit, DEPTH))
            try:
                return work()
            except BaseException as failure:
                self._values.clear()  # a constant may have been left half evaluated
                if isinstance(failure, Exit):
                    raise SystemExit(failure.status) from None
                if isinstance(failure, AspectFunError):
                    place = failure.span or self._definition.span
                    raise AspectFunError(failure.code, failure.message, place, failure.notes) from None
                if isinstance(failure, (RecursionError, MemoryError)):
                    raise exhausted(failure, self._definition.span) from None
                raise
            finally:
                sys.setrecursionlimit(limit)
                self._run.streams.save()

    @deep
    def _compile(self, types: tuple[Type, ...]) -> _Instance:
        library = self._library
        if any([_mentions(type_, FOREIGN.name) for type_ in types]):
            try:
                weave(self._at(tuple([_replaced(type_, TVar("_python")) for type_ in types])))
            except AspectFunError as undecided:
                raise self._needs_annotations("which advice applies") from undecided
        program = pipeline.expand(weave(self._at(types)))
        for term in [term for body in bodies(program) for term in subterms(body)]:
            if isinstance(term, Rep) and _mentions(term.represented, FOREIGN.name):
                raise self._needs_annotations("what `show` or `cast` does")
            if isinstance(term, (Read, Write)) and self._holds_code(program.state[term.variable], set()):
                message = f"calls from Python cannot share `{written(term.variable)}`, which holds functions or actions"
                raise AspectFunError("usage", message, self._definition.span)
        stacked = "primOnStack" in program.primitives
        bridge = Bridge(library.declared, shapes(library.program), stacked, self._run, self._enter)
        return _Instance(self._definition.scheme.at(types), compile_python(program), bridge)

    def _at(self, types: tuple[Type, ...]) -> Program:
        """The program with this definition, at these types, for its main expression."""
        definition = self._definition
        main = Global(definition.name, types, definition.scheme.at(types), definition.span)
        main_type = definition.scheme.at([_replaced(type_, UNIT, TVar("_python")) for type_ in types])
        return replace(self._library.program, main=main, main_type=main_type, main_span=definition.span)

    def _needs_annotations(self, what: str) -> AspectFunError:
        message = f"in this call of {self._role.text}, {what} depends on a type that only a Python callable knows"
        return AspectFunError("type", f"{message}; annotate its parameters and result", self._definition.span)

    def _holds_code(self, type_: Type, seen: set[str]) -> bool:
        if isinstance(type_, TVar):
            return False
        data_type = None if type_.name in seen else self._library.program.data_types.get(type_.name)
        seen.add(type_.name)
        fields = [field for each in data_type.constructors for field in each.fields] if data_type else []
        return type_.name in ("->", "IO", "IORef") or any([self._holds_code(t, seen) for t in (*type_.args, *fields)])


def _mentions(type_: Type, name: str) -> bool:
    return isinstance(type_, TCon) and (type_.name == name or any([_mentions(part, name) for part in type_.args]))


def _replaced(type_: Type, new: Type, old: Type = FOREIGN) -> Type:
    if type_ == old or isinstance(type_, TVar):
        return new if type_ == old else type_
    return TCon(type_.name, tuple([_replaced(part, new, old) for part in type_.args]))
