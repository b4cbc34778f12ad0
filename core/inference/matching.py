"""Compiles typed patterns to flat `Case` terms, by the mixture rule (Wadler, 1987), which never copies a body."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import groupby
from typing import NamedTuple, TypeAlias

from aspectfun.core.diagnostics import Span
from aspectfun.core.inference.datatypes import Variant
from aspectfun.core.inference.scope import Context
from aspectfun.core.terms import Alternative, Binding, Case, Constructor, Let, Lit, Prim, Seq, Term, Var
from aspectfun.core.types import BOOL, STRING, TVar, Type, substitute, written

EQUALS = "%equals"
"""In a module, the test of a literal pattern until its type is known."""
_NAMED_FAILURES = 4


class Constructed(NamedTuple):
    """A constructor's pattern. `types` are the data type's arguments, then this match's rigid hidden types."""

    variant: Variant
    types: tuple[Type, ...]
    fields: tuple[Pattern, ...]


class Lazy(NamedTuple):
    pattern: Pattern
    span: Span | None


class Strict(NamedTuple):
    """A bang pattern: the value is evaluated, and then tested."""

    test: Constructed | Lit | Lazy | Strict | None


class Pattern(NamedTuple):
    """The variables that name a value of this type, and the test that it must pass."""

    type: Type
    variables: tuple[Var, ...] = ()
    test: Constructed | Lit | Lazy | Strict | None = None


class Shared:
    """A variable that counts its uses, so that its `let` can go if there is just one."""

    def __init__(self, variable: Var) -> None:
        self.variable, self.uses = variable, 0

    def use(self, times: int = 1) -> Var:
        self.uses += times
        return self.variable

    def bind(self, value: Term, body: Term, context: Context) -> Term:
        if self.uses == 1:
            context.used_once.add(self.variable.name)
        return let(self.variable, value, body)


class Failure(NamedTuple):
    """The end of a match of this `type`: a run-time error that says which `subject` has no case."""

    subject: str
    type: Type
    span: Span | None

    def error(self, unhandled: str) -> Term:
        message = Lit(f"{self.subject} has no case for {unhandled}", STRING)
        return Prim("error", (self.type,), (message,), self.type, self.span)


Otherwise: TypeAlias = Shared | Failure


class Row(NamedTuple):
    """A clause. Its body uses `fall_through` where its guards fail."""

    patterns: tuple[Pattern, ...]
    body: Term
    fall_through: Shared | None = None


def let(variable: Var, value: Term, body: Term) -> Let:
    return Let((Binding(variable.name, (), variable.type, value),), body)


def branch(test: Term, then: Term, otherwise: Term, type_: Type) -> Case:
    return Case(test, (Alternative("True", (), (), then), Alternative("False", (), (), otherwise)), None, type_)


def subject_for(column: Sequence[Pattern], context: Context) -> Shared:
    """A variable for what these patterns match, named after the first of them that names it."""
    named = next((pattern.variables[0] for pattern in column if pattern.variables), None)
    if named is None:
        return Shared(context.temporary("x", column[0].type))
    return Shared(Var(context.user_name(written(named.name)), (), named.type))


def match_value(value: Term, rows: Sequence[Row], otherwise: Otherwise, context: Context) -> Term:
    """The term that matches one value, which it evaluates at most once, against the rows."""
    subject = subject_for([row.patterns[0] for row in rows], context)
    return subject.bind(value, match([subject], rows, otherwise, context), context)


def match(subjects: Sequence[Shared], rows: Sequence[Row], otherwise: Otherwise, context: Context) -> Term:
    """The body of the first row whose patterns match the subjects and whose guards hold."""
    if not subjects:
        return _first_body(rows, otherwise, context)
    rows = [_name_first(subjects[0], row, context) for row in rows]
    blocks = [list(block) for _, block in groupby(rows, lambda row: type(row.patterns[0].test))]
    return _first_of(len(blocks), lambda i, rest: _block(subjects, blocks[i], rest, context), otherwise, context)


def _first_of(count: int, attempt: Callable[[int, Otherwise], Term], otherwise: Otherwise, context: Context) -> Term:
    """Tries `attempt(0, ...)`, which falls through to `attempt(1, ...)`, and so on. Those never reached are dropped."""
    tried = []
    for index in range(count - 1):
        rest = Shared(context.temporary("otherwise", _result(otherwise)))
        term = attempt(index, rest)
        if not rest.uses:
            break
        tried.append((rest, term))
    else:
        term = attempt(count - 1, otherwise)
    for rest, earlier in reversed(tried):
        term = rest.bind(term, earlier, context)
    return term


def _fail(otherwise: Otherwise, times: int = 1) -> Term:
    """The term for a failed test, to be used so many times."""
    return otherwise.use(times) if isinstance(otherwise, Shared) else otherwise.error("this value")


def _result(otherwise: Otherwise) -> Type:
    return otherwise.variable.type if isinstance(otherwise, Shared) else otherwise.type


def _first_body(rows: Sequence[Row], otherwise: Otherwise, context: Context) -> Term:
    def attempt(index: int, rest: Otherwise) -> Term:
        _, body, fall_through = rows[index]
        if fall_through is None or not fall_through.uses:
            return body
        return fall_through.bind(_fail(rest, fall_through.uses), body, context)

    return _first_of(len(rows), attempt, otherwise, context)


def _name_first(subject: Shared, row: Row, context: Context) -> Row:
    """The row with the variables of its first pattern, and of a lazy pattern there, bound in its body."""
    (type_, variables, test), body = row.patterns[0], row.body
    if not variables and not isinstance(test, Lazy):
        return row
    if isinstance(test, Lazy):
        for variable in _variables(test.pattern):
            failure = Failure(f"the pattern that binds `{written(variable.name)}`", variable.type, test.span)
            selector = Row((_keeping(variable, test.pattern),), variable)
            body = let(variable, match([subject], [selector], failure, context), body)
        test = None
    for variable in variables:
        body = let(variable, subject.use(), body)
    return Row((Pattern(type_, (), test), *row.patterns[1:]), body, row.fall_through)


def _variables(pattern: Pattern) -> list[Var]:
    found: list[Var] = []
    pending = [pattern]
    while pending:
        _, variables, test = pending.pop()
        found += variables
        while isinstance(test, Strict):
            test = test.test
        pending += test.fields if isinstance(test, Constructed) else [test.pattern] if isinstance(test, Lazy) else []
    return found


def _keeping(variable: Var, pattern: Pattern) -> Pattern:
    """The pattern without its other variables."""
    type_, variables, test = pattern
    if isinstance(test, Constructed):
        test = test._replace(fields=tuple([_keeping(variable, field) for field in test.fields]))
    elif isinstance(test, Lazy):
        test = Lazy(_keeping(variable, test.pattern), test.span)
    elif isinstance(test, Strict):
        test = Strict(_keeping(variable, Pattern(type_, (), test.test)).test)
    return Pattern(type_, tuple([each for each in variables if each is variable]), test)


def _block(subjects: Sequence[Shared], rows: Sequence[Row], otherwise: Otherwise, context: Context) -> Term:
    """The match of rows whose first tests are all of one kind."""
    subject, *others = subjects
    if isinstance(rows[0].patterns[0].test, Strict):
        return Seq(None, subject.use(), match(subjects, [_forced(row) for row in rows], otherwise, context))
    literals: dict[object, tuple[Lit, list[Row]]] = {}
    constructed: dict[str, list[tuple[Constructed, Row]]] = {}
    untested = []
    for patterns, body, fall_through in rows:
        test, row = patterns[0].test, Row(patterns[1:], body, fall_through)
        if isinstance(test, Constructed):
            constructed.setdefault(test.variant.constructor.name, []).append((test, row))
        elif isinstance(test, Lit):
            literals.setdefault(test.value, (test, []))[1].append(row)
        else:
            untested.append(row)
    if untested:
        return match(others, untested, otherwise, context)
    if constructed:
        return _switch(subjects, list(constructed.values()), otherwise, context)
    term = _fail(otherwise)
    for literal, group in reversed(literals.values()):
        equal = Prim(EQUALS if context.haskell else "==", (literal.type,), (subject.use(), literal), BOOL)
        term = branch(equal, match(others, group, otherwise, context), term, _result(otherwise))
    return term


def _forced(row: Row) -> Row:
    first, *others = row.patterns
    assert isinstance(first.test, Strict)
    return row._replace(patterns=(first._replace(test=first.test.test), *others))


def can_fail(pattern: Pattern, context: Context) -> bool:
    """Whether some value that is fully defined does not match."""
    match pattern.test:
        case Constructed(variant, _, fields):
            data_type = context.types.data_type(variant.constructor.data_type)
            return not data_type or len(data_type.constructors) > 1 or any(can_fail(f, context) for f in fields)
        case Strict(test):
            return can_fail(pattern._replace(test=test), context)
        case test:
            return isinstance(test, Lit)


def _switch(
    subjects: Sequence[Shared], groups: Sequence[list[tuple[Constructed, Row]]], otherwise: Otherwise, context: Context
) -> Term:
    subject, *others = subjects
    alternatives = [_alternative(others, group, otherwise, context) for group in groups]
    variant, types, _ = groups[0][0][0]
    if variant.newtype:
        name, _, ((field, type_),), body = alternatives[0]
        if context.haskell:
            coerced = Prim("primCoerce", (subject.variable.type, type_), (subject.use(),), type_)
            return let(Var(field, (), type_), coerced, body)
        inside = context.temporary("x", type_)
        unwrapped = Case(subject.use(), (Alternative(name, (), ((inside.name, type_),), inside),), None, type_)
        return let(Var(field, (), type_), unwrapped, body)
    data_type = context.types.data_type(variant.constructor.data_type)
    assert data_type is not None
    default = None
    if data_type.name in context.extended:
        default = _fail(otherwise)
    elif len(alternatives) < len(data_type.constructors):
        many = context.haskell and len(data_type.constructors) > len(alternatives) + _NAMED_FAILURES
        if isinstance(otherwise, Shared) or many:
            default = _fail(otherwise)
        else:
            present = {alternative.constructor for alternative in alternatives}
            arguments = dict(zip(data_type.parameters, types, strict=False))
            missing = [constructor for constructor in data_type.constructors if constructor.name not in present]
            alternatives += [_unhandled(constructor, arguments, otherwise, context) for constructor in missing]
    return Case(subject.use(), tuple(alternatives), default, _result(otherwise))


def _alternative(
    others: Sequence[Shared], group: Sequence[tuple[Constructed, Row]], otherwise: Otherwise, context: Context
) -> Alternative:
    variant, types, _ = group[0][0]
    hidden = types[len(variant.parameters) :]
    for test, _ in group[1:]:  # The rows share one match, so their hidden types are the same.
        context.solver.links.update(zip([t.name for t in test.types[len(variant.parameters) :]], hidden, strict=True))
    fields = [subject_for(column, context) for column in zip(*[test.fields for test, _ in group], strict=True)]
    rows = [row._replace(patterns=test.fields + row.patterns) for test, row in group]
    body = match([*fields, *others], rows, otherwise, context)
    names = tuple([(field.variable.name, field.variable.type) for field in fields])
    return Alternative(variant.constructor.name, tuple([t.name for t in hidden]), names, body)


def _unhandled(constructor: Constructor, arguments: dict[str, Type], failure: Failure, context: Context) -> Alternative:
    hidden: dict[str, TVar] = {name: context.solver.unknown(0) for name in constructor.hidden}
    fields = [context.temporary("x", substitute(field, arguments | hidden)) for field in constructor.fields]
    names = tuple([(field.name, field.type) for field in fields])
    error = failure.error("a non-empty list" if constructor.name == ":" else f"`{written(constructor.name)}`")
    return Alternative(constructor.name, tuple([t.name for t in hidden.values()]), names, error)
