"""Making types erasable: after this pass no engine has to look at one.

A type abstraction does two things at run time. It carries the types that `show` and `cast` see, which become
parameters; and it makes its body be evaluated afresh at each use, for which it becomes a function of `()`.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.terms import (
    UNIT_VALUE,
    Alternative,
    App,
    Binding,
    Case,
    Clause,
    Con,
    Constructor,
    Definition,
    Dispatch,
    Global,
    Lam,
    Let,
    Lit,
    Prim,
    Program,
    Rep,
    Term,
    Var,
    apply,
    refinement,
    type_of,
)
from aspectfun.core.traverse import Fresh, map_children
from aspectfun.core.types import UNIT, Scheme, TVar, Type, function, is_unfixed, rep, substitute, variables
from aspectfun.weaving.lowering import lookup
from aspectfun.weaving.lowering.representations import hidden_counts, needed_slots, represented_types
from aspectfun.weaving.rules.advised import MAIN
from aspectfun.weaving.rules.release import abstracted


class _Convention(NamedTuple):
    """What a use of a generalised binding passes: the representations of these type arguments, or else maybe `()`."""

    positions: tuple[int, ...]
    unit: bool


class _Scope(NamedTuple):
    top: str
    locals: Mapping[str, _Convention]
    representations: Mapping[str, Var]


def erase(program: Program) -> Program:
    """The program, which has no chains, with representations passed and with `()` for unfixed variables."""
    eraser = _Eraser(program)
    data_types = {
        name: data._replace(constructors=tuple([_storing_representations(c) for c in data.constructors]))
        for name, data in program.data_types.items()
    }
    has_methods = any(isinstance(definition.body, Dispatch) for definition in program.definitions)
    looking_up = {name: PRIMITIVES[name].scheme for name in lookup.PRIMITIVES_USED if has_methods}
    primitives = {
        name: Scheme(s.variables, function(*[rep(TVar(v)) for v in s.variables if PRIMITIVES[name].typed], s.body))
        for name, s in (looking_up | dict(program.primitives)).items()
    }
    definitions = tuple([eraser.definition(definition) for definition in program.definitions])
    main = eraser.term(program.main, _Scope(MAIN, {}, {}))
    return replace(program, data_types=data_types, primitives=primitives, definitions=definitions, main=main)


def _storing_representations(constructor: Constructor) -> Constructor:
    return constructor._replace(fields=(*[rep(TVar(name)) for name in constructor.hidden], *constructor.fields))


@lru_cache(4096)
def _fixed(type_: Type) -> Type:
    return substitute(type_, {name: UNIT for name in variables(type_) if is_unfixed(name)})


class _Eraser:
    def __init__(self, program: Program) -> None:
        self._needed = needed_slots(program)
        self._hidden = hidden_counts(program)
        self._fresh = Fresh("e")
        self._schemes = {definition.name: definition.scheme for definition in program.definitions}
        self._globals = {d.name: self._convention(d.name, None, d) for d in program.definitions if d.variables}

    def _convention(self, top: str, local: str | None, binding: Definition | Binding) -> _Convention:
        positions = tuple([at for at in range(len(binding.variables)) if (top, local, at) in self._needed])
        return _Convention(positions, not positions and not isinstance(binding.body, Lam))

    def definition(self, definition: Definition) -> Definition:
        body, type_ = self._abstraction(definition, self._globals.get(definition.name), _Scope(definition.name, {}, {}))
        return definition._replace(body=body, type=type_)

    def _abstraction(
        self, binding: Definition | Binding, convention: _Convention | None, scope: _Scope
    ) -> tuple[Term, Type]:
        if convention is None:
            return self.term(binding.body, scope), _fixed(binding.type)
        parameters, scope = self._receive([binding.variables[at] for at in convention.positions], scope)
        if convention.unit:
            parameters = [Var(self._fresh("unit"), (), UNIT)]
        type_ = function(*[parameter.type for parameter in parameters], _fixed(binding.type), arrow="=>")
        return abstracted(parameters, self.term(binding.body, scope)), type_

    def _receive(self, names: Sequence[str], scope: _Scope) -> tuple[list[Var], _Scope]:
        """Names for the representations of these type variables, and the scope that has them."""
        if not names:
            return [], scope
        new = {name: Var(self._fresh("rep"), (), rep(TVar(name))) for name in names}
        return list(new.values()), scope._replace(representations={**scope.representations, **new})

    def _represent(self, type_: Type, scope: _Scope) -> Term:
        type_ = _fixed(type_)
        if isinstance(type_, TVar):
            return scope.representations[type_.name]
        return Rep(type_, tuple([(name, scope.representations[name]) for name in variables(type_)]))

    def term(self, term: Term, scope: _Scope) -> Term:
        match term:
            case App():
                return App(self.term(term.function, scope), self.term(term.argument, scope))
            case Lit():
                return term
            case Var() | Global():
                if not term.types:
                    return type(term)(term.name, (), _fixed(term.type))
                types, type_ = tuple([_fixed(argument) for argument in term.types]), _fixed(term.type)
                positions, unit = (scope.locals if isinstance(term, Var) else self._globals)[term.name]
                arguments = [UNIT_VALUE] if unit else [self._represent(types[at], scope) for at in positions]
                type_ = function(*([UNIT] if unit else [rep(types[at]) for at in positions]), type_, arrow="=>")
                return apply(type(term)(term.name, types, type_), *arguments)
            case Prim() | Con():
                arguments = [self._represent(type_, scope) for type_ in represented_types(term, self._hidden)]
                arguments += [self.term(argument, scope) for argument in term.args]
                types = tuple([_fixed(argument) for argument in term.types])
                if isinstance(term, Con):
                    return Con(term.name, types, tuple(arguments), _fixed(term.type))
                return Prim(term.name, types, tuple(arguments), _fixed(term.type), term.span)
            case Lam():
                return Lam(term.parameter, _fixed(term.parameter_type), self.term(term.body, scope), static=term.static)
            case Let():
                new = {b.name: self._convention(scope.top, b.name, b) for b in term.bindings if b.variables}
                scope = scope._replace(locals={**scope.locals, **new}) if new else scope
                bindings = []
                for binding in term.bindings:
                    body, type_ = self._abstraction(binding, new.get(binding.name), scope)
                    bindings.append(binding._replace(body=body, type=type_))
                return Let(tuple(bindings), self.term(term.body, scope), term.recursive)
            case Case():
                scrutinee = self.term(term.scrutinee, scope)
                alternatives = tuple([self._alternative(alternative, scope) for alternative in term.alternatives])
                default = None if term.default is None else self.term(term.default, scope)
                return Case(scrutinee, alternatives, default, _fixed(term.type))
            case Dispatch():
                return lookup.look_up(term, self._represent(term.subject, scope), partial(self._clause, term, scope))
        return map_children(term, lambda child: self.term(child, scope))

    def _clause(self, dispatch: Dispatch, scope: _Scope, clause: Clause, parts: Mapping[str, Term]) -> Term:
        """An instance's method, at `()` for the instance's variables but with the representations of the real types."""
        use = clause.body
        assert isinstance(use, Global)
        if not use.types:
            return use
        known = {part: TVar(name) for name, part in refinement(dispatch.subject, clause.head).items()}
        real = [known.get(each, each) for each in use.types]
        types = tuple([UNIT if type_.name in parts else type_ for type_ in real])
        positions, unit = self._globals[use.name]
        given = [parts.get(real[at].name) or self._represent(real[at], scope) for at in positions]
        arguments = [UNIT_VALUE] if unit else given
        result = _fixed(self._schemes[use.name].at(types))
        return apply(Global(use.name, types, function(*map(type_of, arguments), result, arrow="=>")), *arguments)

    def _alternative(self, alternative: Alternative, scope: _Scope) -> Alternative:
        stored, scope = self._receive(alternative.hidden, scope)
        fields = [(each.name, each.type) for each in stored] + [(x, _fixed(t)) for x, t in alternative.fields]
        return alternative._replace(fields=tuple(fields), body=self.term(alternative.body, scope))
