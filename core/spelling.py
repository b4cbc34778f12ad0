"""Names for printed terms: as the user wrote them where that is unambiguous, and otherwise numbered."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from aspectfun.core.syntax.lexer import KEYWORDS
from aspectfun.core.terms import Program
from aspectfun.core.types import TCon, TVar, Type, is_unfixed, letters, substitute, variables, written


def is_operator(name: str) -> bool:
    last = name.removeprefix("Prelude.").removeprefix("Map.")[-1]
    return not (last.isalnum() or last in "_')]")


def prefix(name: str) -> str:
    return f"({name})" if is_operator(name) else name


def accessor(verb: str, variable: str) -> str:
    return verb + variable[0].upper() + variable[1:]


def _identifier(name: str) -> str:
    """A variable's name that is close to this one."""
    stem = re.sub(r"[^\w']+", "_", re.sub(r"(?<=.)%\w+", "", written(name))).lstrip("_'").rstrip("_")
    if not stem or stem[0].isdigit():
        return "op" if is_operator(name) else "x" + stem
    stem = stem[0].lower() + stem[1:]
    return stem + "'" * (stem in KEYWORDS)


class Spelling:
    """The printed names of a program, and of the local names and type variables around the place being printed.

    Where a definition has the name of a prelude function that is in use, `qualified` says which of the two gives way:
    the prelude's becomes `Prelude.x`, or the program's is numbered.
    """

    def __init__(self, program: Program | None, qualified: bool) -> None:
        self._taken: set[str] = set()
        self._globals: dict[str, str] = {}
        self._locals: defaultdict[str, list[str]] = defaultdict(list)
        self._numbers: Counter[str] = Counter()
        self._hidden: set[str] = set()
        self._state: dict[str, str] = {}
        self.forget_types()
        if program is None:
            return
        library = [each.name for each in program.definitions if each.origin == "library"]
        own = [each.name for each in program.definitions if each.origin != "library"]
        provided = {written(name) for name in [*library, *program.primitives]}
        if qualified:
            self._hidden = provided & {written(name) for name in own}
        self._taken = provided - self._hidden
        for name in sorted(own + [each.name for each in program.advice], key=lambda name: name != written(name)):
            stem = written(name)
            self._globals[name] = self._new(stem if is_operator(stem) and "Map." not in stem else _identifier(name))
        self._globals |= {name: self.library(name) for name in library}
        self._taken.add("main")
        for variable in program.state:
            stem = _identifier(variable)
            while {accessor("get", stem), accessor("set", stem)} & self._taken:
                stem += "'"
            self._state[variable] = stem
            self._taken |= {accessor("get", stem), accessor("set", stem)}

    def _new(self, stem: str) -> str:
        name = stem
        while name in self._taken:
            self._numbers[stem] += 1
            name = name + "!" if is_operator(stem) else f"{stem}{self._numbers[stem]}"
        self._taken.add(name)
        return name

    def library(self, name: str) -> str:
        """The name of a primitive or of a definition of the prelude."""
        return "Prelude." * (written(name) in self._hidden) + written(name)

    def top(self, name: str) -> str:
        return self._globals.get(name) or written(name)

    def local(self, name: str) -> str:
        return self._locals[name][-1] if self._locals[name] else name

    def state(self, variable: str) -> str:
        return self._state.get(variable) or written(variable)

    @contextmanager
    def binding(self, names: Iterable[str]) -> Iterator[list[str]]:
        """Within the block these local names are in scope, spelt unlike any other that is."""
        bound, spelt = [], []
        for name in names:
            stem = "_" if name == "_" else _identifier(name)
            bound.append((name, stem, self._numbers[stem]))
            spelt.append(stem if name == "_" else self._new(stem))
            self._locals[name].append(spelt[-1])
        yield spelt
        for name, stem, number in reversed(bound):
            self._numbers[stem] = number
            self._taken.discard(self._locals[name].pop())

    @contextmanager
    def unbinding(self, names: Sequence[str]) -> Iterator[None]:
        """Within the block these names mean what they did before they were last bound."""
        spelt = [self._locals[name].pop() for name in names]
        yield
        for name, spelling in zip(names, spelt, strict=True):
            self._locals[name].append(spelling)

    def forget_types(self) -> None:
        """Starts the lettering of type variables again."""
        self._letters = letters()
        self._types: dict[str, Type] = {}

    def type(self, type_: Type) -> Type:
        """The type with its variables lettered in the order in which they were first printed."""
        for name in variables(type_):
            if name not in self._types:
                self._types[name] = TVar("_" * is_unfixed(name) + next(self._letters))
        return substitute(type_, self._types)


def erased(type_: Type) -> Type:
    """The source type of what erasure leaves: a static function is a function, and a representation is its text."""
    if isinstance(type_, TVar):
        return type_
    if type_.name == "%Rep":
        return TCon("String")
    return TCon("->" if type_.name == "=>" else type_.name, tuple([erased(argument) for argument in type_.args]))
