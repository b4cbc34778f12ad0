"""Writing the terms that the source and the woven program have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias

from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.terms import (
    Alternative,
    App,
    Binding,
    Case,
    Clause,
    Con,
    Definition,
    Dispatch,
    Global,
    Lam,
    Let,
    Lit,
    Prim,
    Program,
    Read,
    Seq,
    Term,
    Var,
    Write,
)
from aspectfun.core.traverse import map_types
from aspectfun.core.types import CHAR, UNIT, TCon, TVar, Type, substitute, written
from aspectfun.weaving.lowering.representations import hidden_counts, represented_types
from aspectfun.weaving.reports.certificate.language import Json, Malformed, Outside, literal_json, type_json

Scope: TypeAlias = Mapping[str, Literal["local", "packed"] | tuple[str]]
"""A local name is an ordinary one, or holds a packed string, or stands for the constant in the tuple."""

ADVICE_SCOPE: Scope = {"proceed": "local", "tjp": "packed"}

_CALLING = (">>=", "primCatch", "primCatchError")
"""The actions that call a function. Each gets one more cell, which keeps the stack where it is written."""


class Parts(NamedTuple):
    """A definition as `let cells in \\parameters -> body`, and the scope of that body."""

    cells: Json
    parameters: list[str]
    body: Term
    scope: Scope


def arity(body: Term) -> int:
    """The parameters of a join point in EA, up to the one that opens its frame; 0 for another definition."""
    body = body.body if isinstance(body, Let) else body
    if not isinstance(body, Lam) or body.label is None:
        return 0
    count = 1
    while body.frame is None and isinstance(body.body, Lam):
        body, count = body.body, count + 1
    return count


def types_json(types: Iterable[Type]) -> Json:
    return [type_json(type_) for type_ in types]


def no_instance(dispatch: Dispatch) -> str:
    return f"there is no instance of `{written(dispatch.class_)}` for this type"


def bind(scope: Scope, names: Iterable[str]) -> Scope:
    return {**scope, **dict.fromkeys(names, "local")}


class Terms(ABC):
    """The writer of one side. A definition with no type variable that is no join point is one of its `constants`."""

    def __init__(self, source: Program) -> None:
        self.arities = {definition.name: arity(definition.body) for definition in source.definitions}
        self.constant_names = {d.name for d in source.definitions if not d.variables and not self.arities[d.name]}
        self.constants: list[Json] = []
        self._hidden = hidden_counts(source)

    @abstractmethod
    def use(self, name: Var | Global) -> Json:
        """A local name, or a top-level one that is no constant."""

    @abstractmethod
    def generic(self, binding: Binding, scope: Scope) -> Json:
        """A local binding with type variables."""

    def main(self, program: Program) -> Json:
        return ["prim", "main", types_json([program.main_type]), [self.term(program.main, {})]]

    def parts(self, definition: Definition, body: Term) -> Parts:
        """An alias with no type variable computes its function once, so its cell becomes a constant."""
        cells, parameters = [], []
        scope: Scope = {}
        if self.arities[definition.name] and isinstance(body, Let):
            for binding in body.bindings:
                if binding.variables or body.recursive:
                    raise Malformed("the `let` of an alias is generalised or recursive")
                if definition.variables:
                    cells.append([binding.name, self.term(binding.body, {})])
                    scope = bind(scope, [binding.name])
                else:
                    self.constants.append([f"{definition.name} {binding.name}", self.term(binding.body, {})])
                    scope = {**scope, binding.name: (self.constants[-1][0],)}
            body = body.body
        for _ in range(self.arities[definition.name]):
            if not isinstance(body, Lam) or body.static:
                raise Malformed("a parameter is missing")
            parameters.append(body.parameter)
            body = body.body
        return Parts(cells, parameters, body, bind(scope, parameters))

    def term(self, term: Term, scope: Scope) -> Json:
        match term:
            case Var(name) if name not in scope:
                raise Malformed(f"`{name}` is not in scope")
            case Var(name) if isinstance(meaning := scope[name], tuple):
                return ["constant", *meaning]
            case Var(name):
                return _unpacked(self.use(term)) if scope[name] == "packed" else self.use(term)
            case Global(name):
                return ["constant", name] if name in self.constant_names else self.use(term)
            case Lit():
                return _literal(term)
            case Con():
                held = [["prim", "type", [type_json(each)], []] for each in represented_types(term, self._hidden)]
                return ["con", term.name, held + self.each(term.args, scope)]
            case Prim(name, types, arguments):
                site = [["con", "()", []]] * (name in _CALLING)
                return ["prim", name, types_json(types * PRIMITIVES[name].typed), self.each(arguments, scope) + site]
            case Lam(static=False):
                return ["lam", term.parameter, self.term(term.body, bind(scope, [term.parameter]))]
            case App():
                return ["app", self.term(term.function, scope), self.term(term.argument, scope)]
            case Let():
                return self.let(term, scope)
            case Case():
                branches = [self._alternative(each, scope) for each in term.alternatives]
                branches += [] if term.default is None else [[None, [], self.term(term.default, scope)]]
                return ["case", self.term(term.scrutinee, scope), branches]
            case Seq(name, first, rest):
                return ["seq", name or "", self.term(first, scope), self.term(rest, bind(scope, [name or ""]))]
            case Read(variable, initial):
                return ["prim", "read", [], [["text", variable], self.term(initial, scope)]]
            case Write(variable, value):
                return ["prim", "write", [], [["text", variable], self.term(value, scope)]]
        raise Malformed(f"a term of the kind {type(term).__name__} is out of place")

    def each(self, terms: Sequence[Term], scope: Scope) -> list[Json]:
        return [self.term(term, scope) for term in terms]

    def clause(self, clause: Clause) -> Json:
        return {"variables": clause.variables, "head": type_json(clause.head), "body": self.term(clause.body, {})}

    def _alternative(self, alternative: Alternative, scope: Scope) -> Json:
        """A hidden type is a field before the others. Each match makes a new abstract type of it."""
        constructor, hidden, fields, body = alternative
        if hidden:
            abstract: dict[str, Type] = {name: TCon("%hidden", (TVar(name),)) for name in hidden}
            body = map_types(body, lambda type_: substitute(type_, abstract))
        names = [name for name, _ in fields]
        result = self.term(body, bind(scope, names))
        for name in reversed(hidden):
            result = ["letType", name, ["prim", "abstract", [], [self.use(Var(f"%type {name}", (), UNIT))]], result]
        return [constructor, [*[f"%type {name}" for name in hidden], *names], result]

    def let(self, term: Let, scope: Scope) -> Json:
        """Lean's `let` is recursive. So one that is not must hide no name, and its right sides must not see its own."""
        inner = bind(scope, [binding.name for binding in term.bindings])
        if not term.recursive and any(binding.name in scope for binding in term.bindings):
            raise Outside("a `let` that is not recursive binds a name again")
        seen = inner if term.recursive else scope
        cells = [[binding.name, self.term(binding.body, seen)] for binding in term.bindings if not binding.variables]
        generic = [self.generic(binding, seen) for binding in term.bindings if binding.variables]
        return ["let", cells, generic, self.term(term.body, inner)]


def _unpacked(packed: Json) -> Json:
    return ["prim", "unpack", [], [packed]]


def _literal(literal: Lit) -> Json:
    if not isinstance(literal.value, str) or literal.type == CHAR:
        return literal_json(literal)
    if not any("\ud800" <= character <= "\udfff" for character in literal.value):
        return _unpacked(literal_json(literal))
    result: Json = ["con", "[]", []]  # Lean's strings have no surrogates
    for character in reversed(literal.value):
        result = ["con", ":", [["char", ord(character)], result]]
    return result
