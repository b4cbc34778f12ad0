"""The terms of a certificate. The source and the woven program differ only at names and generalised bindings."""

from __future__ import annotations

import struct
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias, TypeVar

from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.terms import App, Binding, Case, Con, Global, Lam, Let, Lit, Prim, Read, Seq, Term, Var, Write
from aspectfun.core.traverse import free_variables
from aspectfun.core.types import TVar, Type, is_unfixed

Json: TypeAlias = Any
First = TypeVar("First")
Second = TypeVar("Second")

_LONGEST_INT = 14_000
"""The bits of the longest integer that Python writes in decimal."""


class Outside(Exception):
    """The program is outside the language of the proof. The message names what it has."""


class Misshapen(Exception):
    """The woven program has a form that no rule of weaving gives, so it has no certificate."""


def paired(firsts: Sequence[First], seconds: Sequence[Second]) -> Iterable[tuple[First, Second]]:
    if len(firsts) != len(seconds):
        raise Misshapen("the woven program has more or fewer parts than its source and predicates call for")
    return zip(firsts, seconds, strict=True)


def type_json(type_: Type) -> Json:
    if isinstance(type_, TVar):
        return ["()"] if is_unfixed(type_.name) else type_.name
    return [type_.name, *types_json(type_.args)]


def types_json(types: Iterable[Type]) -> Json:
    return [type_json(type_) for type_ in types]


def _literal(term: Lit) -> Json:
    if isinstance(term.value, float):
        return ["double", int.from_bytes(struct.pack(">d", term.value), "big")]
    if isinstance(term.value, int):
        if term.value.bit_length() > _LONGEST_INT:
            raise Outside("a number of more than 4,000 digits")
        return ["int", term.value]
    if term.type.name == "Char":
        return ["char", ord(term.value)]
    if any("\ud800" <= character <= "\udfff" for character in term.value):
        raise Outside("a string with a surrogate")
    return ["prim", "unpack", [], [["text", term.value]]]


class SourceTerms:
    """Writes terms within the top-level name `top`. `hoisted` has the constant that stands for an alias's cell."""

    def __init__(self, constants: frozenset[str], top: str, hoisted: Mapping[str, str]) -> None:
        self.constants, self.top, self.hoisted = constants, top, hoisted

    def local(self, term: Term, source: Var) -> Json:
        return ["var", source.name, types_json(source.types)]

    def named(self, term: Term, source: Global) -> Json:
        return ["global", source.name, types_json(source.types)]

    def generic(self, binding: Binding, source: Binding) -> Json:
        return {"name": binding.name, "variables": binding.variables, "body": self.term(binding.body, source.body)}

    def term(self, term: Term, source: Term) -> Json:
        """The term, which stands where the source has `source`."""
        match term, source:
            case Var(name, ()), Var() if name in self.hoisted:
                return ["constant", self.hoisted[name]]
            case Var("tjp"), Var():
                return ["prim", "unpack", [], [self.local(term, source)]]
            case _, Var():
                return self.local(term, source)
            case Global(name), Global() if name in self.constants:
                return ["constant", name]
            case _, Global():
                return self.named(term, source)
            case Lit(), Lit():
                return _literal(term)
            case Con(), Con():
                return ["con", term.name, self._terms(term.args, source.args)]
            case Prim(), Prim():
                return self._primitive(term, source)
            case Lam(static=False, label=None, frame=None), Lam():
                return ["lam", term.parameter, self.term(term.body, source.body)]
            case App(), App():
                return ["app", self.term(term.function, source.function), self.term(term.argument, source.argument)]
            case Let(), Let():
                return self._let(term, source)
            case Case(), Case():
                return self._case(term, source)
            case Seq(), Seq():
                return ["seq", term.name or "%", *self._terms([term.first, term.rest], [source.first, source.rest])]
            case Read(), Read():
                return ["prim", "read", [], [["text", term.variable], self.term(term.initial, source.initial)]]
            case Write(), Write():
                return ["prim", "write", [], [["text", term.variable], self.term(term.value, source.value)]]
        if term is source:
            raise Outside(f"a term of the kind `{type(term).__name__}`")
        raise Misshapen(f"in `{self.top}`, the woven program differs from the source in more than its advice")

    def _terms(self, terms: Sequence[Term], sources: Sequence[Term]) -> Json:
        return [self.term(term, source) for term, source in paired(terms, sources)]

    def _primitive(self, term: Prim, source: Prim) -> Json:
        if term.name == "showLazy":
            raise Outside("`showLazy`")
        site = [["con", "()", []]] * (term.name == ">>=")  # never evaluated: it holds the stack of the action
        types = types_json(term.types) if PRIMITIVES[term.name].typed else []
        return ["prim", term.name, types, self._terms(term.args, source.args) + site]

    def _let(self, term: Let, source: Let) -> Json:
        if not term.recursive:  # the proof's `let` always is, which is the same unless it captures a name
            names = {binding.name for binding in term.bindings}
            if any(names & free_variables(binding.body) for binding in term.bindings):
                if term is source:
                    raise Outside("a `let` that hides a name which its right side uses")
                raise Misshapen(f"in `{self.top}`, a `let` is no longer recursive")
        pairs = list(paired(term.bindings, source.bindings))
        cells = [[each.name, self.term(each.body, twin.body)] for each, twin in pairs if not each.variables]
        generic = [self.generic(each, twin) for each, twin in pairs if each.variables]
        return ["let", cells, generic, self.term(term.body, source.body)]

    def _case(self, term: Case, source: Case) -> Json:
        alternatives = [
            [each.constructor, [name for name, _ in each.fields], self.term(each.body, twin.body)]
            for each, twin in paired(term.alternatives, source.alternatives)
        ]
        if term.default is not None and source.default is not None:
            alternatives.append([None, [], self.term(term.default, source.default)])
        return ["case", self.term(term.scrutinee, source.scrutinee), alternatives]
