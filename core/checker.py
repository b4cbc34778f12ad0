"""The type checker for every stage. It infers nothing: it tests what the annotations claim."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from aspectfun.core import terms
from aspectfun.core.limits import deep
from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.terms import Advice, Alternative, Binding, Case, DataType, Link, Program, Term
from aspectfun.core.types import (
    APPLY,
    BOOL,
    CHAR,
    DOUBLE,
    FLOAT,
    INT,
    INT64,
    INTEGER,
    STRING,
    UNIT,
    Scheme,
    TCon,
    TVar,
    Type,
    arrows,
    is_unfixed,
    monadic,
    rep,
    show_type,
    substitute,
    variables,
)

_BUILT_IN = {
    "Int": 0, "Double": 0, "Char": 0, "IO": 1, "IORef": 1, "Map.Map": 2,
    "->": 2, "=>": 2, "%Rep": 1, "%M": 1, "%Location": 1, "%Int": 0, "Integer": 0, "Float": 0, APPLY: 2,
    "%Arrow": 2, "%Stacked": 2,
}  # fmt: skip


class IllTyped(Exception):
    """A stage produced a program whose annotations do not hold. That is a fault of the compiler, not of its user."""


class _Scope(NamedTuple):
    names: Mapping[str, Scheme]
    types: frozenset[str]

    def binding(self, name: str | None, type_: Type) -> _Scope:
        return self if name is None else _Scope({**self.names, name: Scheme((), type_)}, self.types)

    def abstracting(self, names: Sequence[str]) -> _Scope:
        _distinct("type variable", names)
        for name in names:
            _require(name not in self.types, f"the type variable {name} shadows another")
            _require(not is_unfixed(name), f"the unfixed variable {name} is bound")
        return _Scope(self.names, self.types.union(names)) if names else self


_TOP = _Scope({}, frozenset())


@deep
def check(program: Program) -> None:
    """Raises `IllTyped` unless every name is in scope and every annotation is right."""
    checker = _Checker(program)
    _distinct("definition", [each.name for each in program.definitions] + [each.name for each in program.advice])
    _distinct("constructor", [c.name for data_type in program.data_types.values() for c in data_type.constructors])
    place = "the declarations"
    try:
        checker.declarations()
        for definition in program.definitions:
            place = definition.name
            checker.binding(Binding(definition.name, definition.variables, definition.type, definition.body), _TOP)
        for advice in program.advice:
            place = advice.name
            checker.advice(advice)
        place = "main"
        _require(not variables(program.main_type), "the type has a variable")
        checker.binding(Binding("main", (), program.main_type, program.main), _TOP)
    except IllTyped as fault:
        raise IllTyped(f"in {place}: {fault}") from None


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise IllTyped(fault)


def _distinct(kind: str, names: Iterable[str]) -> None:
    seen = set()
    for name in names:
        _require(name not in seen, f"the {kind} {name} occurs twice")
        seen.add(name)


def _agree(what: str, found: Type, expected: Type) -> Type:
    if found != expected:
        raise IllTyped(f"{what} has type {show_type(found)}, not {show_type(expected)}")
    return found


def _arguments(what: str, type_: Type, *names: str) -> tuple[Type, ...]:
    """The arguments of a type that must be built by one of these type constructors."""
    if not (isinstance(type_, TCon) and type_.name in names):
        raise IllTyped(f"{what} has type {show_type(type_)}, which is not built by {names[0]}")
    return type_.args


def _constructors(types: Iterable[Type]) -> dict[str, int]:
    """The constructors in the types that are no data types, with their arities."""
    found, pending = {}, list(types)
    for type_ in pending:
        if isinstance(type_, TCon):
            found[type_.name] = len(type_.args)
            pending += type_.args
    return {name: arity for name, arity in found.items() if name not in ("Bool", "Maybe", "Ordering", "[]")}


_OPAQUE = _constructors([row.scheme.body for row in PRIMITIVES.values()])
_LITERALS = {int: (INT, INT64, INTEGER), float: (DOUBLE, FLOAT), str: (STRING,)}


class _Checker:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.globals = {definition.name: definition.scheme for definition in program.definitions}
        self.join_points = self.globals.keys() | {advice.name for advice in program.advice}
        self.constructors = program.constructors()
        self.arities = _OPAQUE | _BUILT_IN | {name: len(each.parameters) for name, each in program.data_types.items()}

    def declarations(self) -> None:
        for name, data_type in self.program.data_types.items():
            for constructor in data_type.constructors:
                _require(constructor.data_type == data_type.name == name, f"{constructor.name} is not of type {name}")
                scope = _TOP.abstracting(data_type.parameters + constructor.hidden)
                for field in constructor.fields:
                    self.well_formed(field, scope)
        for scheme in self.program.primitives.values():
            self.well_formed(scheme.body, _TOP.abstracting(scheme.variables))
        for type_ in self.program.state.values():
            self.well_formed(type_, _TOP)

    def well_formed(self, type_: Type, scope: _Scope) -> Type:
        """The type, whose variables must be in scope and whose constructors must have all their arguments.

        In a module they may have fewer: kinds are not checked here.
        """
        if isinstance(type_, TVar):
            if type_.name not in scope.types and not is_unfixed(type_.name):
                raise IllTyped(f"the type variable {type_.name} is not in scope")
            return type_
        arity = len(type_.name) - 1 if type_.name.startswith("(,") else self.arities.get(type_.name, -1)
        if type_.name != "()" and (arity < len(type_.args) or (arity > len(type_.args) and not self.program.haskell)):
            raise IllTyped(f"there is no type {type_.name} of {len(type_.args)} arguments")
        for argument in type_.args:
            self.well_formed(argument, scope)
        return type_

    def binding(self, binding: Binding, scope: _Scope) -> None:
        scope = scope.abstracting(binding.variables)
        _agree(f"the body of {binding.name}", self.term(binding.body, scope), self.well_formed(binding.type, scope))

    def advice(self, advice: Advice) -> None:
        body = advice.body
        _require(isinstance(body, terms.Lam) and body.label == advice.name, "the body is not its labelled lambda")
        parameters, _ = arrows(advice.type)
        _require(advice.leading < len(parameters), "the type has too few parameters")
        if advice.scope is not None:
            _agree("the scoped parameter", parameters[advice.leading], advice.scope)
        for pointcut in advice.pointcuts:
            _require(pointcut.target is None or pointcut.target in self.join_points, f"{pointcut.target} is unknown")
        scope = _TOP.binding("proceed", advice.type).binding("tjp", STRING)
        self.binding(Binding(advice.name, advice.variables, advice.type, body), scope)

    def instance(self, name: str, scheme: Scheme | None, types: Sequence[Type], scope: _Scope) -> Type:
        """The type of a name at these type arguments."""
        if scheme is None:
            raise IllTyped(f"{name} is not in scope")
        if len(types) != len(scheme.variables):
            raise IllTyped(f"{name} takes {len(scheme.variables)} type arguments, not {len(types)}")
        return scheme.at([self.well_formed(type_, scope) for type_ in types])

    def term(self, term: Term, scope: _Scope) -> Type:
        """The type of a term."""
        match term:
            case terms.Var(name, types, claimed):
                return _agree(name, self.instance(name, scope.names.get(name), types, scope), claimed)
            case terms.Global(name, types, claimed):
                return _agree(name, self.instance(name, self.globals.get(name), types, scope), claimed)
            case terms.App(function, argument):
                parameter, result = _arguments("what is applied", self.term(function, scope), "->", "=>")
                _agree("an argument", self.term(argument, scope), parameter)
                return result
            case terms.Lit(value, claimed):
                is_char = isinstance(value, str) and len(value) == 1 and claimed == CHAR
                possible = (CHAR,) if is_char else _LITERALS.get(type(value), (UNIT,))
                return _agree("a literal", claimed if claimed in possible else possible[0], claimed)
            case terms.Dispatch(class_, subject, clauses, claimed):
                self.well_formed(subject, scope)
                for quantified, head, body in clauses:
                    inner = scope.abstracting(quantified)
                    refined = substitute(claimed, terms.refinement(subject, self.well_formed(head, inner)))
                    _agree(f"the instance {class_} {show_type(head, 2)}", self.term(body, inner), refined)
                return self.well_formed(claimed, scope)
            case terms.Lam(name, parameter, body, label, frame, static):
                _require({label, frame} - {None} <= self.join_points, f"{label or frame} is not a definition")
                result = self.term(body, scope.binding(name, self.well_formed(parameter, scope)))
                return TCon("=>" if static else "->", (parameter, result))
            case terms.Con(name, types, arguments, claimed):
                result, fields = self.constructor(name, types, scope)
                self.arguments(name, arguments, fields, scope)
                return _agree(name, result, claimed)
            case terms.Prim():
                return self.primitive(term, scope)
            case terms.Let(bindings, body, recursive):
                _distinct("name", [each.name for each in bindings])
                inner = _Scope({**scope.names, **{b.name: Scheme(b.variables, b.type) for b in bindings}}, scope.types)
                for binding in bindings:
                    self.binding(binding, inner if recursive else scope)
                return self.term(body, inner)
            case terms.Case():
                return self.case(term, scope)
            case terms.Seq(name, first, rest):
                return self.term(rest, scope.binding(name, self.term(first, scope)))
            case terms.Read(variable, initial):
                return _agree(f"the initial value of {variable}", self.term(initial, scope), self.state(variable))
            case terms.Write(variable, value):
                _agree(f"the new value of {variable}", self.term(value, scope), self.state(variable))
                return UNIT
            case terms.Guard():
                return BOOL
            case terms.Enter(_, body):
                return self.term(body, scope)
            case terms.Chain(name, target, links):
                type_ = self.term(target, scope)
                _arguments(f"the chain of {name}", type_, "->")
                self.links(links, type_, scope)
                return type_
            case terms.Rep(represented, parts):
                needed = {name for name in variables(self.well_formed(represented, scope)) if not is_unfixed(name)}
                _require(needed <= dict(parts).keys(), f"a variable of {show_type(represented)} has no representation")
                for name, part in parts:
                    _agree(f"the representation of {name}", self.term(part, scope), rep(TVar(name)))
                return rep(represented)
            case terms.Return(value):
                return monadic(self.term(value, scope))
            case terms.Bind(name, action, rest):
                (result,) = _arguments(f"the action that binds {name}", self.term(action, scope), "%M")
                type_ = self.term(rest, scope.binding(name, result))
                _arguments(f"what follows the binding of {name}", type_, "%M")
                return type_

    def arguments(self, name: str, arguments: Sequence[Term], parameters: Sequence[Type], scope: _Scope) -> None:
        _require(len(arguments) == len(parameters), f"{name} takes {len(parameters)} arguments, not {len(arguments)}")
        for argument, parameter in zip(arguments, parameters, strict=True):
            _agree(f"an argument of {name}", self.term(argument, scope), parameter)

    def primitive(self, term: terms.Prim, scope: _Scope) -> Type:
        scheme = self.program.primitives.get(term.name)
        self.instance(term.name, scheme, term.types, scope)
        assert scheme is not None
        if term.name in PRIMITIVES and PRIMITIVES[term.name].numeric:
            numeric = all(isinstance(type_, TVar) or type_ in (INT, DOUBLE) for type_ in term.types)
            _require(numeric, f"{term.name} is used at a type that is not numeric")
        parameters, result = arrows(scheme.body)
        self.arguments(term.name, term.args, [Scheme(scheme.variables, p).at(term.types) for p in parameters], scope)
        return _agree(term.name, Scheme(scheme.variables, result).at(term.types), term.type)

    def constructor(self, name: str, types: Sequence[Type], scope: _Scope) -> tuple[Type, tuple[Type, ...]]:
        """The type that a constructor builds at these type arguments, and the types of its fields."""
        _require(name in self.constructors, f"there is no constructor {name}")
        constructor = self.constructors[name]
        parameters = self.program.data_types[constructor.data_type].parameters
        fields = self.instance(
            name, Scheme(parameters + constructor.hidden, TCon("", constructor.fields)), types, scope
        )
        return TCon(constructor.data_type, tuple(types[: len(parameters)])), _arguments(name, fields, "")

    def case(self, term: Case, scope: _Scope) -> Type:
        scrutinee = self.term(term.scrutinee, scope)
        self.well_formed(term.type, scope)  # outside the alternatives, so that no hidden type escapes
        matched = [alternative.constructor for alternative in term.alternatives]
        _distinct("alternative", matched)
        if term.default is not None:
            _agree("the default", self.term(term.default, scope), term.type)
        else:
            for constructor in self.data_type(scrutinee).constructors:
                _require(constructor.name in matched, f"a case does not cover {constructor.name}")
        for alternative in term.alternatives:
            _agree(
                f"the alternative {alternative.constructor}", self.alternative(alternative, scrutinee, scope), term.type
            )
        return term.type

    def alternative(self, alternative: Alternative, scrutinee: Type, scope: _Scope) -> Type:
        name, hidden, fields, body = alternative
        scope = scope.abstracting(hidden)
        known = _arguments("what is matched", scrutinee, self.data_type(scrutinee).name)
        built, field_types = self.constructor(name, (*known, *map(TVar, hidden)), scope)
        _agree(f"the pattern {name}", built, scrutinee)
        _require(len(fields) == len(field_types), f"{name} has {len(field_types)} fields, not {len(fields)}")
        _distinct("field", [field for field, _ in fields if field != "_"])
        for (field, claimed), type_ in zip(fields, field_types, strict=True):
            scope = scope.binding(field, _agree(f"the field {field}", type_, claimed))
        return self.term(body, scope)

    def data_type(self, type_: Type) -> DataType:
        if isinstance(type_, TVar) or type_.name not in self.program.data_types:
            raise IllTyped(f"what is matched has type {show_type(type_)}, which has no constructors")
        return self.program.data_types[type_.name]

    def state(self, variable: str) -> Type:
        _require(variable in self.program.state, f"there is no state variable {variable}")
        return self.program.state[variable]

    def links(self, links: Iterable[Link], type_: Type, scope: _Scope) -> None:
        for link in links:
            _agree(f"the advice {link.name}", self.term(link.advice, scope), TCon("=>", (type_, type_)))
            self.links(link.links, type_, scope)
