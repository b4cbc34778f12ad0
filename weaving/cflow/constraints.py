"""The annotated type system of TR Fig. 13, for the whole language. mayCflow and mustCflow share its constraints.

Types carry the flow of functions, through data, references and state too, so no closure is ever enumerated: there is
one constraint for each arrow of each subterm's type. Laziness needs no rule, since a thunk keeps its stack.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import TypeAlias

from aspectfun.core import terms
from aspectfun.core.terms import Alternative, Binding, Case, Con, Definition, Global, Lam, Let, Prim, Program, Term, Var
from aspectfun.core.types import APPLY, BOOL, UNIT, Scheme, TCon, TVar, Type, arrows, rep
from aspectfun.weaving.cflow.annotated import (
    OUTSIDE,
    TOP,
    Arrow,
    Constraints,
    Frame,
    Function,
    Test,
    arrow,
    instantiate,
)
from aspectfun.weaving.cflow.reader import CONTINUED
from aspectfun.weaving.types.unify import constructors

_Scope: TypeAlias = Mapping[str, Scheme]


def constrain(guarded_program: Program, roots: Iterable[str] = ()) -> Constraints:
    """The program annotated. Code outside it may use the value of `main` and the `roots`."""
    return _Annotator(guarded_program).program(roots)


def invariant_types(program: Program) -> set[str]:
    """The type constructors through which a value may flow in as well as out."""
    mentions = {
        name: constructors(*[field for constructor in data.constructors for field in constructor.fields])
        for name, data in program.data_types.items()
    }
    found = {"->", "IORef", "Cells%Prelude", "%Rep", APPLY}
    while new := {name for name, used in mentions.items() if name not in found and not found.isdisjoint(used)}:
        found |= new
    return found


def _has_arrow(type_: Type) -> bool:
    return "->" in constructors(type_)


class _Annotator:
    def __init__(self, program: Program) -> None:
        self._program, self._found = program, Constraints(program)
        self._has_arrow = cache(_has_arrow)
        self._invariant = invariant_types(program)
        # `cast` may turn any represented function into any other, and an instance that is looked up may call it.
        self._represented = self._found.context() if {"cast", "primCoerce"} & program.primitives.keys() else None
        self._data_types = {
            name: data._replace(
                constructors=tuple([c._replace(fields=self._each(c.fields)) for c in data.constructors])
            )
            for name, data in program.data_types.items()
        }
        self._constructors = {c.name: c for data in self._data_types.values() for c in data.constructors}
        self._state = {name: self._annotate(type_) for name, type_ in program.state.items()}
        self._globals = {d.name: Scheme(d.variables, self._annotate(d.type)) for d in program.definitions}

    def program(self, roots: Iterable[str]) -> Constraints:
        program = self._program
        definitions = tuple([self._definition(definition) for definition in program.definitions])
        main, main_type = self._term(program.main, {}, TOP)
        self._expose([main_type, *[self._globals[root].body for root in roots]])
        self._found.program = replace(
            program,
            data_types=self._data_types,
            state=self._state,
            definitions=definitions,
            main=main,
            main_type=main_type,
        )
        return self._found

    def _definition(self, definition: Definition) -> Definition:  # Decl
        type_ = self._globals[definition.name].body
        return definition._replace(type=type_, body=self._check(definition.body, type_, {}, TOP))

    def _expose(self, types: list[Type]) -> None:
        """Lets code outside the program call the functions in values of these types, and supply its own."""
        for type_ in types:
            self._subtype(type_, self._annotate(type_, OUTSIDE))
        pending, seen = list(constructors(*types)), set()
        while pending:
            name = pending.pop()
            if name in self._data_types and name not in seen:
                seen.add(name)
                for field in [field for c in self._data_types[name].constructors for field in c.fields]:
                    self._subtype(field, self._annotate(field, OUTSIDE), both_ways=True)
                    pending += constructors(field)

    # Types

    def _annotate(self, type_: Type, context: int | None = None) -> Type:
        """The type with this context on every arrow, or else a new one on each."""
        if isinstance(type_, TVar) or not self._has_arrow(type_):
            return type_
        args = tuple([self._annotate(argument, context) for argument in type_.args])
        if type_.name != "->":
            return TCon(type_.name, args)
        return arrow(self._found.context() if context is None else context, *args)

    def _each(self, types: Iterable[Type]) -> tuple[Type, ...]:
        return tuple([self._annotate(type_) for type_ in types])

    def _subtype(self, found: Type, expected: Type, both_ways: bool = False) -> None:
        """SubT1: a function is called wherever one that it stands for is called."""
        if found is expected or isinstance(found, TVar) or isinstance(expected, TVar):
            return
        if isinstance(found, Arrow) and isinstance(expected, Arrow):
            self._stands_for(found.context, expected.context)
            if both_ways or len(found.args) < 2:
                self._stands_for(expected.context, found.context)
        if found.name in ("->", "=>") and len(found.args) == 2:
            self._subtype(expected.args[0], found.args[0], both_ways)
            self._subtype(found.args[1], expected.args[1], both_ways)
        else:
            for part, expected_part in zip(found.args, expected.args, strict=True):
                self._subtype(part, expected_part, both_ways or found.name in self._invariant)

    def _stands_for(self, function: int, other: int) -> None:
        self._found.successors[other].append(function)
        self._found.agreements.append((function, other))

    def _call(self, function: Type, context: int) -> None:
        if isinstance(function, Arrow):
            self._found.successors[context].append(function.context)

    def _own_contexts(self, type_: Type) -> Type:
        """A supertype with new contexts for a use of a name, which tell where this one use is called."""
        if isinstance(type_, TVar) or type_.name not in ("->", "=>"):
            return type_
        parameter, result = type_.args[0], self._own_contexts(type_.args[1])
        if not isinstance(type_, Arrow):
            return TCon(type_.name, (parameter, result))
        own = arrow(self._found.context(), parameter, result)
        self._stands_for(type_.context, own.context)
        return own

    # Terms

    def _check(self, term: Term, expected: Type, scope: _Scope, context: int) -> Term:  # Subs
        term, found = self._term(term, scope, context)
        self._subtype(found, expected)
        return term

    def _arguments(self, args: Sequence[Term], types: Sequence[Type], scope: _Scope, context: int) -> tuple[Term, ...]:
        return tuple([self._check(arg, type_, scope, context) for arg, type_ in zip(args, types, strict=True)])

    def _term(self, term: Term, scope: _Scope, context: int) -> tuple[Term, Type]:
        """`scope ⊢ term : type & context`"""
        match term:
            case Var() | Global():
                variables, general = (scope if isinstance(term, Var) else self._globals)[term.name]
                types = self._each(term.types)
                type_ = self._own_contexts(instantiate(general, dict(zip(variables, types, strict=True))))
                return type(term)(term.name, types, type_), type_
            case terms.App():
                function, type_ = self._term(term.function, scope, context)
                assert isinstance(type_, TCon)
                self._call(type_, context)
                return terms.App(function, self._check(term.argument, type_.args[0], scope, context)), type_.args[1]
            case terms.Lit():
                return term, term.type
            case Lam():
                return self._lambda(term, scope, context)
            case Prim("primCoerce"):
                return self._coercion(term, scope, context)
            case Prim():
                return self._primitive(term, scope, context)
            case Con():
                types = self._each(term.types)
                args = self._arguments(term.args, self._fields(term.name, types), scope, context)
                constructor = self._constructors[term.name]
                type_ = TCon(constructor.data_type, types[: len(types) - len(constructor.hidden)])
                return Con(term.name, types, args, type_), type_
            case Case():
                return self._case(term, scope, context)
            case Let():
                return self._let(term, scope, context)
            case terms.Seq():
                first, type_ = self._term(term.first, scope, context)
                inner = scope if term.name is None else {**scope, term.name: Scheme((), type_)}
                rest, type_ = self._term(term.rest, inner, context)
                return terms.Seq(term.name, first, rest), type_
            case terms.Enter():
                within = self._found.context()
                self._found.successors[context].append(within)
                body, type_ = self._term(term.body, scope, within)
                self._found.frames.append(Frame(term.mark, body, context, within))
                return self._found.frames[-1], type_
            case terms.Guard():
                self._found.tests.append(Test(term.condition, term.number, context))
                return self._found.tests[-1], BOOL
            case terms.Read():
                stored = self._state[term.variable]
                return terms.Read(term.variable, self._check(term.initial, stored, scope, context)), stored
            case terms.Write():
                stored = self._state[term.variable]
                return terms.Write(term.variable, self._check(term.value, stored, scope, context)), UNIT
            case terms.Rep():
                type_ = self._annotate(term.represented, self._represented)
                return terms.Rep(type_, term.parts), rep(type_)
        raise TypeError(f"{type(term).__name__} is not a term of guarded code")

    def _lambda(self, term: Lam, scope: _Scope, context: int) -> tuple[Term, Type]:
        """The body is in the context of the calls. Fig. 13 has that of the lambda, which is unsound."""
        parameter = self._annotate(term.parameter_type)
        scope = {**scope, term.parameter: Scheme((), parameter)}
        if term.static:
            body, result = self._term(term.body, scope, context)
            return Lam(term.parameter, parameter, body, static=True), TCon("=>", (parameter, result))
        called = self._found.context()
        body, result = self._term(term.body, scope, called)
        return Function(term.parameter, parameter, body, context=called), arrow(called, parameter, result)

    def _primitive(self, term: Prim, scope: _Scope, context: int) -> tuple[Term, Type]:
        """A primitive passes values on as its type says. It calls a continuation under its own stack."""
        variables, general = self._program.primitives[term.name]
        types = self._each(term.types)
        at = dict(zip(variables, types, strict=True))
        declared, result = arrows(general)
        parameters = [instantiate(parameter, at) for parameter in self._each(declared)]
        if term.name in CONTINUED:
            self._call(continuation := parameters[1], context)
            if isinstance(continuation, Arrow) and isinstance(rest := continuation.args[1], Arrow):
                self._call(rest, context)
                self._found.agreements.append((continuation.context, rest.context))
        result = instantiate(result, at)
        return Prim(term.name, types, self._arguments(term.args, parameters, scope, context), result, term.span), result

    def _coercion(self, term: Prim, scope: _Scope, context: int) -> tuple[Term, Type]:
        """A newtype passes on its field as data does. Any other coercion is the look-up of an instance."""
        source, target = self._each(term.types)
        if self._field_of(target) == source:
            source = self._field_of(target) or source
        elif self._field_of(source) == target:
            target = self._field_of(source) or target
        else:
            source, target = (self._annotate(type_, self._represented) for type_ in term.types)
        return Prim(term.name, (source, target), self._arguments(term.args, [source], scope, context), target), target

    def _field_of(self, type_: Type) -> Type | None:
        """What a newtype wraps."""
        data = self._data_types.get(type_.name)
        if isinstance(type_, TVar) or not (data and data.newtype):
            return None
        return self._fields(data.constructors[0].name, type_.args)[0]

    def _fields(self, name: str, types: Sequence[Type]) -> list[Type]:
        constructor = self._constructors[name]
        variables = self._data_types[constructor.data_type].parameters + constructor.hidden
        at = dict(zip(variables, types, strict=True))
        return [instantiate(field, at) for field in constructor.fields]

    def _case(self, term: Case, scope: _Scope, context: int) -> tuple[Term, Type]:
        scrutinee, matched = self._term(term.scrutinee, scope, context)
        assert isinstance(matched, TCon)
        type_, alternatives = self._annotate(term.type), []
        for constructor, hidden, plain, body in term.alternatives:
            types = self._fields(constructor, [*matched.args, *map(TVar, hidden)])
            fields = tuple([(name, field) for (name, _), field in zip(plain, types, strict=True)])
            inner = {**scope, **{name: Scheme((), field) for name, field in fields}} if fields else scope
            alternatives.append(Alternative(constructor, hidden, fields, self._check(body, type_, inner, context)))
        default = None if term.default is None else self._check(term.default, type_, scope, context)
        return Case(scrutinee, tuple(alternatives), default, type_), type_

    def _let(self, term: Let, scope: _Scope, context: int) -> tuple[Term, Type]:
        inner = {**scope, **{b.name: Scheme(b.variables, self._annotate(b.type)) for b in term.bindings}}
        bindings = []
        for name, variables, _, body in term.bindings:
            type_ = inner[name].body
            body = self._check(body, type_, inner if term.recursive else scope, context)
            bindings.append(Binding(name, variables, type_, body))
        body, type_ = self._term(term.body, inner, context)
        return Let(tuple(bindings), body, term.recursive), type_
