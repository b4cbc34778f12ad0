"""The contexts of inference (Γ, Φ and Δ of Fig. 3), and the meaning of a written type in them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Generic, NamedTuple, TypeVar

from aspectfun.calculi.polyaml import syntax as s
from aspectfun.calculi.polyaml.types import (
    BOOL,
    INT,
    STACK,
    STRING,
    TOP,
    UNIT,
    Con,
    Forall,
    TVar,
    Type,
    occurring,
    pointcut,
    quantify,
    substitute,
)
from aspectfun.calculi.polyaml.unification import Solver
from aspectfun.core.diagnostics import AspectFunError, Note, suggest

K = TypeVar("K")
V = TypeVar("V")

_BASE = {"int": INT, "bool": BOOL, "string": STRING, "unit": UNIT, "stack": STACK}


class Scope(dict[K, V], Generic[K, V]):
    """A context that is extended in place, so that a long row of declarations is not copied at each one."""

    @contextmanager
    def extended(self, bindings: Mapping[K, V]) -> Iterator[None]:
        """The scope of `bindings`."""
        hidden = {key: self[key] for key in bindings if key in self}
        self.update(bindings)
        try:
            yield
        finally:
            for key in bindings:
                del self[key]
            self.update(hidden)


class Assumption(NamedTuple):
    """`x :: all variables. type` if `known`, else `x : ...`. A name with a `function` is in Φ."""

    variables: tuple[TVar, ...]
    type: Type
    known: bool
    function: s.Function | None = None


class TypeScope(NamedTuple):
    """Δ by the programmer's names, and what the enclosing `typecase` arms have learnt of its variables."""

    variables: Mapping[str, TVar]
    refinement: Mapping[TVar, Type]

    def binding(self, written: Iterable[s.TypeSyntax], solver: Solver) -> tuple[TypeScope, tuple[TVar, ...]]:
        """This scope with FTV(written) − Δ, and those variables."""
        names = dict.fromkeys(name for type_ in written for name in _names(type_) if name not in self.variables)
        fresh = {name: solver.rigid(name) for name in names}
        return self._replace(variables={**self.variables, **fresh}), tuple(fresh.values())

    def refined(self, variable: TVar, type_: Type) -> TypeScope:
        """This scope where `variable` is known to be `type_`."""
        earlier = {other: substitute(image, {variable: type_}) for other, image in self.refinement.items()}
        return self._replace(refinement={**earlier, variable: type_})

    def monotype(self, written: s.TypeSyntax, solver: Solver) -> Type:
        """The monotype that `written` means."""
        match written:
            case s.TypeName("T") | s.TypeAll():
                raise AspectFunError("type", "a polytype can stand only as one side of a pointcut type", written.span)
            case s.TypeName(name) if name in _BASE:
                return _BASE[name]
            case s.TypeName(name) if name in self.variables:
                return self.refinement.get(self.variables[name], self.variables[name])
            case s.TypeName("_"):
                raise AspectFunError("parse", "`_` is not a type; name a type variable instead", written.span)
            case s.TypeName(name):
                hint = Note(
                    f"an annotation in a `let` binds a type variable, and so does `all {name}.` in a pointcut type"
                )
                notes = suggest(name, [*_BASE, *self.variables]) or [hint]
                raise AspectFunError("scope", f"the type `{name}` is not in scope", written.span, notes)
            case s.TypeForm("pc", (domain, result)):
                return pointcut(self._polytype(domain, solver), self._polytype(result, solver))
        assert isinstance(written, s.TypeForm)
        return Con(written.name, tuple([self.monotype(arg, solver) for arg in written.args]))

    def _polytype(self, written: s.TypeSyntax, solver: Solver) -> Forall:
        if isinstance(written, s.TypeName) and written.name == "T":
            return TOP
        fresh: dict[str, TVar] = {}
        while isinstance(written, s.TypeAll):
            if taken := [name for name in written.names if name in _BASE or name == "T"]:
                raise AspectFunError("parse", f"`{taken[0]}` cannot name a type variable", written.span)
            fresh |= {name: solver.rigid(name) for name in written.names}
            written = written.body
        body = self._replace(variables={**self.variables, **fresh}).monotype(written, solver)
        return quantify(occurring(set(fresh.values()), body), body)


def _names(written: s.TypeSyntax) -> list[str]:
    match written:
        case s.TypeName(name):
            return [] if name in _BASE or name in ("T", "_") else [name]
        case s.TypeForm(_, args):
            return [name for arg in args for name in _names(arg)]
        case s.TypeAll(bound, body):
            return [name for name in _names(body) if name not in bound]
