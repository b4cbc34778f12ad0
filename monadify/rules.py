"""The rules that the two schemes share: HOSC Fig. 2 and the cached (Let) of §4.2, for the whole language."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import replace
from typing import ClassVar

from aspectfun.core.monadic import (
    ADD_TO_CACHE,
    CACHE_OPERATIONS,
    CACHED,
    CONSTANT,
    GET,
    NEW_LOCATION,
    SET,
    location,
)  # fmt: skip
from aspectfun.core.terms import (
    Alternative,
    App,
    Bind,
    Binding,
    Case,
    Con,
    Global,
    Lam,
    Let,
    Lit,
    Prim,
    Program,
    Read,
    Rep,
    Return,
    Seq,
    Term,
    Var,
    Write,
    type_of,
)  # fmt: skip
from aspectfun.core.traverse import Fresh
from aspectfun.core.types import INT, UNIT, Scheme, Substitution, TCon, TVar, Type, arrows, function, rep, substitute
from aspectfun.monadify.lifting import Operator


class Rules(ABC):
    """⟦·⟧ on the terms of one program in A-normal form. A scheme supplies the rules for names and functions."""

    M: ClassVar[Operator]

    def __init__(self, program: Program) -> None:
        self.program = program
        self.constructors = program.constructors()
        self.fresh = Fresh("m")
        self.primitives: dict[str, Scheme] = {}
        """The types of the lifted primitives and operations that the rules have used."""
        self.cached: set[str] = set()

    @abstractmethod
    def name(self, term: Var | Global) -> Term:
        """(Var)"""

    @abstractmethod
    def function(self, function: Lam) -> Term:
        """(Lam): the monadified term for a lambda whose parts are monadified."""

    @abstractmethod
    def call(self, function: Term, argument: Term, function_type: Type) -> Term:
        """(App), on monadified parts."""

    def bind(self, name: str, action: Term, rest: Term, type_: Type) -> Term:
        """`action >>= \\name -> rest`, where `rest` monadifies a term of this type."""
        return Bind(name, action, rest)

    def to_action(self, term: Term, declared: Type, substitution: Substitution) -> Term:
        """A monadified term as the field or the primitive's argument that was declared with this type."""
        return term

    def from_action(self, term: Term, declared: Type, substitution: Substitution) -> Term:
        """The inverse of `to_action`."""
        return term

    def term(self, term: Term, type_: Type) -> Term:
        """⟦term⟧, of type M(type_)."""
        match term:
            case Lit():  # (Const)
                return Return(term)
            case Var() | Global():
                return self.name(term)
            case Lam():
                assert isinstance(type_, TCon)
                body = self.term(term.body, type_.args[1])
                return self.function(Lam(term.parameter, self.M(term.parameter_type), body))
            case App():
                function_type = function(type_of(term.argument), type_)
                return self.call(self.term(term.function, function_type), self.atom(term.argument), function_type)
            case Con():
                return self.constructor(term)
            case Prim():
                return self.primitive(term)
            case Case():  # (If)
                value = Var(self.fresh("s"), (), self.M.value(type_of(term.scrutinee)))
                alternatives = tuple([self.alternative(each, term) for each in term.alternatives])
                choice = Case(value, alternatives, term.default and self.term(term.default, type_), self.M(type_))
                return self.bind(value.name, self.atom(term.scrutinee), choice, type_)
            case Let((Binding(name, _, _, Rep() as first),), rest, recursive=False):
                return self.sequence(name, first, rest, type_)  # `showLazy` reads hidden types and can run nothing
            case Let((binding,), body, recursive=False):
                return self.let(binding, body, type_)
            case Let():
                return self.let_recursive(term, type_)
            case Seq(name, first, rest):
                return self.sequence(name, first, rest, type_)
            case Read():
                return self.accessor(GET + term.variable, term.initial, type_)
            case Write():
                return self.accessor(SET + term.variable, term.value, UNIT)
            case Rep():
                return self.representation(term)
            case _:
                raise ValueError(f"{type(term).__name__} is not a term of A-normal form")

    def translate(self, body: Term, type_: Type, cached: set[str]) -> Term:
        """⟦body⟧ for a top-level term, with these of its bindings cached."""
        self.cached = cached
        return self.term(body, type_)

    def atom(self, term: Term) -> Term:
        return self.term(term, type_of(term))

    def constructor(self, term: Con) -> Term:
        """Fig. 2 lifts a constructor as it does a primitive, which evaluates the fields. Here they stay actions."""
        constructor = self.constructors[term.name]
        variables = self.program.data_types[constructor.data_type].parameters + constructor.hidden
        substitution = dict(zip(variables, term.types, strict=True))
        pairs = zip(term.args, constructor.fields, strict=True)
        fields = tuple([self.to_action(self.atom(field), declared, substitution) for field, declared in pairs])
        return Return(Con(term.name, self.values(term.types), fields, self.M.value(term.type)))

    def alternative(self, alternative: Alternative, case: Case) -> Alternative:
        constructor, matched = self.constructors[alternative.constructor], type_of(case.scrutinee)
        assert isinstance(matched, TCon)
        variables = self.program.data_types[matched.name].parameters + constructor.hidden
        substitution = dict(zip(variables, (*matched.args, *map(TVar, alternative.hidden)), strict=True))
        body, fields = self.term(alternative.body, case.type), []
        for (name, type_), declared in zip(alternative.fields, constructor.fields, strict=True):
            field = Var(name, (), substitute(self.M.action(declared), self.M.substitution(substitution)))
            if self.from_action(field, declared, substitution) is not field:
                field = replace(field, name=self.fresh(name))
                body = Let((Binding(name, (), self.M(type_), self.from_action(field, declared, substitution)),), body)
            fields.append((field.name, field.type))
        return alternative._replace(fields=tuple(fields), body=body)

    def primitive(self, term: Prim) -> Term:
        """(Prim)"""
        scheme = self.program.primitives[term.name]
        self.primitives[term.name] = self.M.primitive(scheme)
        substitution = dict(zip(scheme.variables, term.types, strict=True))
        parameters, result = arrows(scheme.body)
        pairs = zip(term.args, parameters, strict=True)
        arguments = tuple([self.to_action(self.atom(argument), declared, substitution) for argument, declared in pairs])
        lifted = Prim(term.name, self.values(term.types), arguments, self.M.action(term.type), term.span)
        return self.from_action(lifted, result, substitution)

    def accessor(self, name: str, argument: Term, result: Type) -> Term:
        argument_type = type_of(argument)
        self.primitives[name] = Scheme((), function(self.M.action(argument_type), self.M.action(result)))
        action = self.to_action(self.atom(argument), argument_type, {})
        return self.from_action(Prim(name, (), (action,), self.M.action(result)), result, {})

    def representation(self, term: Rep) -> Term:
        parts = [(name, Var(self.fresh("r"), (), self.M.value(type_of(part)))) for name, part in term.parts]
        result: Term = Return(Rep(self.M.value(term.represented), tuple(parts)))
        for (_, value), (_, part) in zip(parts, term.parts, strict=True):
            result = self.bind(value.name, self.atom(part), result, rep(term.represented))
        return result

    def sequence(self, name: str | None, first: Term, rest: Term, type_: Type) -> Term:
        """(Seq), and with a name (Set)."""
        first_type = type_of(first)
        if name is None:
            return self.bind(self.fresh("_"), self.term(first, first_type), self.term(rest, type_), type_)
        value = Var(self.fresh(name), (), self.M.value(first_type))
        result = Binding(name, (), self.M(first_type), Return(value))
        return self.bind(value.name, self.term(first, first_type), Let((result,), self.term(rest, type_)), type_)

    def let(self, binding: Binding, body: Term, type_: Type) -> Term:
        """(Let)"""
        bound, rest = self.binding(binding), self.term(body, type_)
        if binding.name not in self.cached:
            return Let((bound,), rest)
        return self.bind(binding.name, self.operation(ADD_TO_CACHE, binding.type, bound.body), rest, type_)

    def let_recursive(self, term: Let, type_: Type) -> Term:
        """(Let) with `add2Cache` in its two steps, so that the bindings can refer to each other."""
        bindings, cells = [], []
        for binding in term.bindings:
            bound = self.binding(binding)
            if binding.name in self.cached:
                cell = Var(self.fresh(binding.name), (), location(self.M.value(binding.type)))
                cells.append((cell.name, self.operation(NEW_LOCATION, binding.type)))
                bound = bound._replace(body=self.operation(CACHED, binding.type, cell, bound.body))
            bindings.append(bound)
        result: Term = Let(tuple(bindings), self.term(term.body, type_), recursive=True)
        for name, allocation in reversed(cells):
            result = self.bind(name, allocation, result, type_)
        return result

    def binding(self, binding: Binding) -> Binding:
        return binding._replace(type=self.M(binding.type), body=self.term(binding.body, binding.type))

    def constant(self, key: int, body: Term, type_: Type) -> Term:
        """The monadified body of a top-level constant, cached."""
        return self.operation(CONSTANT, type_, Lit(key, INT), body)

    def operation(self, name: str, content: Type, *arguments: Term) -> Prim:
        """A cache operation on a cell that holds a value of this type."""
        scheme = self.primitives[name] = CACHE_OPERATIONS[name]
        types = self.values((content,))
        return Prim(name, types, arguments, arrows(scheme.at(types))[1])

    def values(self, types: tuple[Type, ...]) -> tuple[Type, ...]:
        return tuple([self.M.value(type_) for type_ in types])
