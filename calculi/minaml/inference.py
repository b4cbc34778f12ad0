"""The typing rules of MinAML (Tabareau Fig. 3), with the types found by unification."""

from __future__ import annotations

from typing import NamedTuple, assert_never

from aspectfun.calculi.minaml.primitives import PRIMITIVES
from aspectfun.calculi.minaml.syntax import (
    PROCEED,
    App,
    Aspect,
    Expr,
    If,
    Lam,
    Lit,
    Name,
    Pair,
    Prim,
    Program,
    Raise,
    Shift,
    Try,
    Var,
)
from aspectfun.calculi.minaml.types import (
    BOOL,
    STRING,
    Known,
    Type,
    Unknown,
    arrow,
    freeze,
    head,
    parts,
    product,
    show_type,
    type_of_literal,
    unify,
)
from aspectfun.core.diagnostics import AspectFunError, Code, Note, Span


class Typed(NamedTuple):
    """A well-typed program, the types of its declared names (the paper's Δ), and its own."""

    program: Program
    names: dict[str, Type]
    type: Type


def infer(program: Program) -> Typed:
    """The program with its types. Each name has one type, and what nothing fixes becomes a base type `'a`."""
    rules = _Rules()
    try:
        return rules.program(program)
    except AspectFunError as error:
        error.span = error.span or rules.place
        raise


class _Rules:
    def __init__(self) -> None:
        self.names: dict[str, Type] = {}
        self.compared: list[tuple[Prim, Type]] = []
        self.place: Span | None = None

    def program(self, program: Program) -> Typed:
        for declaration in program.declarations:  # Binding
            self.names[declaration.name] = Unknown()
            self.check(declaration.body, self.names[declaration.name], {})
        for aspect in program.aspects:
            self.around(aspect)
        type_ = self.infer(program.main, {})
        for use, operand in self.compared:
            found = head(operand)
            if isinstance(found, Known) and found.arguments:
                freeze(found)
                message = f"`{use.name}` works on Int, Bool, String and Unit, not on {show_type(found)}"
                raise AspectFunError("type", message, use.span)
        freeze(*self.names.values(), type_)
        return Typed(program, self.names, type_)

    def around(self, aspect: Aspect) -> None:
        target, advice, _ = aspect
        type_, parameter, result = self.names[target.name], Unknown(), Unknown()
        if not unify(type_, arrow(parameter, result)):
            freeze(type_)
            message = f"`{target.name}` has type {show_type(type_)}, and only a function can be advised"
            raise AspectFunError("advice-type", message, target.span)
        self.expect(advice, advice.annotation or parameter, parameter, "advice-type", "this advice's parameter")
        found = self.infer(advice.body, {PROCEED: type_, advice.parameter: parameter})
        self.expect(advice.body, found, result, "advice-type", f"this advice on `{target.name}`")

    def infer(self, expr: Expr, variables: dict[str, Type]) -> Type:
        self.place = expr.span or self.place
        match expr:
            case Lit(value):
                return type_of_literal(value)
            case Var(name):
                return variables[name]
            case Name(name):
                return self.names[name]
            case Lam(parameter, body, annotation):
                domain = annotation or Unknown()
                return arrow(domain, self.infer(body, variables | {parameter: domain}))
            case App(Lam(parameter, body, annotation), value):  # the value first, so that errors come in reading order
                domain = self.check(value, annotation, variables) if annotation else self.infer(value, variables)
                return self.infer(body, variables | {parameter: domain})
            case App(function, argument):
                domain, result = self.function(function, variables)
                self.check(argument, domain, variables, function)
                return result
            case Pair(left, right):
                return product(self.infer(left, variables), self.infer(right, variables))
            case Prim(name, arguments):
                *parameters, result = PRIMITIVES[name].instance()
                for argument, domain in zip(arguments, parameters, strict=True):
                    self.check(argument, domain, variables)
                if PRIMITIVES[name].base_only:
                    self.compared.append((expr, parameters[0]))
                return result
            case If(condition, then, otherwise):
                self.check(condition, BOOL, variables)
                return self.check(otherwise, self.infer(then, variables), variables)
            case Shift(_, body):
                return self.infer(body, variables)
            case Raise(exception):
                self.check(exception, STRING, variables)
                return Unknown()
            case Try(body, handler):
                result = self.infer(body, variables)
                self.expect(handler, self.infer(handler, variables), arrow(STRING, result), "type", "this handler")
                return result
            case _:
                assert_never(expr)

    def function(self, expr: Expr, variables: dict[str, Type]) -> tuple[Type, Type]:
        """The parameter's and the result's type of an expression that is applied."""
        match head(self.infer(expr, variables)):
            case Known("->", (domain, result)):
                return domain, result
            case Unknown() as unknown:
                domain, result = Unknown(), Unknown()
                unknown.solution = arrow(domain, result)
                return domain, result
            case other:
                freeze(other)
                raise AspectFunError("type", f"this has type {show_type(other)}, so it takes no argument", expr.span)

    def check(self, expr: Expr, expected: Type, variables: dict[str, Type], callee: Expr | None = None) -> Type:
        subject = f"this argument of `{callee.name}`" if isinstance(callee, Name | Var) else "this"
        self.expect(expr, self.infer(expr, variables), expected, "type", subject)
        return expected

    def expect(self, expr: Expr, found: Type, expected: Type, code: Code, subject: str) -> None:
        if unify(found, expected):
            return
        unknowns = {id(part) for part in parts(found) if isinstance(part, Unknown)}
        circular = any(id(part) in unknowns for part in parts(expected))
        notes = [Note("no type contains itself")] if circular else []
        if subject.startswith("this argument"):
            notes.append(Note("MinAML is simply typed: a function has the same type at all its uses"))
        freeze(found, expected)
        message = f"{subject} has type {show_type(found)}, but {show_type(expected)} is expected"
        raise AspectFunError(code, message, expr.span, notes)
