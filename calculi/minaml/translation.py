"""From MinAML to the λ2-calculus (Tabareau Fig. 4, §6.4 and §7.3).

The three translations are one call-by-value translation at three monads. At the identity monad it is Fig. 4.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple, assert_never

from aspectfun.calculi.minaml.budget import Budget
from aspectfun.calculi.minaml.inference import Typed
from aspectfun.calculi.minaml.lambda2.conversion import normalise
from aspectfun.calculi.minaml.lambda2.terms import (
    IF,
    SPLIT,
    Boundary,
    Builtin,
    Constant,
    Lambda,
    Literal,
    Signature,
    Term,
    Tuple,
    Variable,
    function,
)
from aspectfun.calculi.minaml.monads import EL, MINUS, PLUS, PURE, Monad, with_exceptions
from aspectfun.calculi.minaml.primitives import PRIMITIVES
from aspectfun.calculi.minaml.syntax import (
    PROCEED,
    SEMANTICS,
    App,
    Aspect,
    Declaration,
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
    expressions,
)
from aspectfun.calculi.minaml.types import Known, Type, arrow, head, is_function, product

# No program can write these names, and no translated expression has one free.
x, y, n, now, ex, tagged = map(Variable, ("%x", "%y", "%n", "%now", "%ex", "%e"))
EQUAL = Builtin("=")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Translation(NamedTuple):
    """A program's signature, and `run ⟦main⟧` with its type."""

    monad: Monad
    signature: Signature
    term: Term
    type: Type


def monad_for(program: Program) -> Monad:
    """The least monad that has the program's semantics and its `raise` and `try`."""
    monad = EL if SEMANTICS[program.semantics].levelled else PURE
    return with_exceptions(monad) if any(isinstance(e, Raise | Try) for e in expressions(program)) else monad


def translate(typed: Typed) -> Translation:
    """The program in the λ2-calculus, with every term β-normal. Output is dropped: `print` gives `skip`."""
    program, budget = typed.program, Budget("the translation to the λ2-calculus")
    monad = monad_for(program)
    translator = _Translator(typed, monad)
    signature = Signature({}, {})
    advised: Counter[str] = Counter()  # the paper's γ, less one

    def define(name: str, index: int, target: Term) -> None:
        constant, type_ = indexed(name, index), translator.type(typed.names[name])
        type_ = type_ if is_function(typed.names[name]) else monad.type(type_)
        signature.constants[constant.name] = type_
        aspect = indexed("a", len(signature.aspects) + 1).name
        signature.aspects[aspect] = Boundary(constant, normalise(target, budget), type_)

    for aspect in program.aspects:  # Fig. 4 (a)
        name = aspect.target.name
        advised[name] += 1
        define(name, advised[name], translator.aspect(aspect, indexed(name, advised[name] + 1)))
    for declaration in program.declarations:  # Fig. 4 (b)
        define(declaration.name, advised[declaration.name] + 1, translator.declaration(declaration))
    main = normalise(monad.run(translator.expr(program.main)), budget)
    return Translation(monad, signature, main, monad.result(translator.type(typed.type)))


def indexed(name: str, index: int) -> Constant:
    """The paper's `fᵢ`. A name that already ends in a subscript gets a comma, so that no two are alike."""
    return Constant(name + "," * (name[-1] in "₀₁₂₃₄₅₆₇₈₉") + str(index).translate(_SUBSCRIPTS))


class _Translator:
    def __init__(self, typed: Typed, monad: Monad) -> None:
        self.names = typed.names
        self.semantics = SEMANTICS[typed.program.semantics]
        self.monad = monad

    def type(self, type_: Type) -> Type:
        match head(type_):
            case Known("->", (domain, result)):
                return arrow(self.type(domain), self.monad.type(self.type(result)))
            case Known("*", (left, right)):
                return product(self.type(left), self.type(right))
            case base:
                return base

    def let(self, variable: Variable, computation: Term, rest: Term) -> Term:
        return self.monad.bind(computation, function(variable, rest))

    def declaration(self, declaration: Declaration) -> Term:
        body = declaration.body
        if isinstance(body, Lam):
            return Lambda(body.parameter, self.expr(body.body))
        if is_function(self.names[declaration.name]):
            return function(x, self.let(y, self.expr(body), y(x)))
        return self.expr(body)

    def aspect(self, aspect: Aspect, following: Constant) -> Term:
        advice = Lambda(PROCEED, Lambda(aspect.advice.parameter, self.expr(aspect.advice.body)))
        if not self.semantics.levelled:
            return advice(following)
        lookup, shift = self.monad.lookup, self.monad.shift
        proceed = function(y, self.let(now, lookup, shift(MINUS(n, now), following(y))))
        sees = EQUAL(PLUS(n, Literal(1)), Literal(aspect.level))
        return function(x, self.let(n, lookup, IF(sees, shift(Literal(1), advice(proceed, x)), following(x))))

    def expr(self, expr: Expr) -> Term:
        """`⟦e⟧`, a computation."""
        monad = self.monad
        match expr:
            case Lit(value):
                return monad.unit(Literal(value))
            case Var(name):
                return monad.unit(Variable(name))
            case Name(name):
                return monad.unit(indexed(name, 1)) if is_function(self.names[name]) else indexed(name, 1)
            case Lam(parameter, body):
                return monad.unit(Lambda(parameter, self.expr(body)))
            case App(left, right):
                return self.in_order((left, right), lambda callee, argument: callee(argument))
            case Pair(left, right):
                return self.in_order((left, right), lambda first, second: monad.unit(Tuple(first, second)))
            case Prim("level"):
                return monad.lookup
            case Prim(name, arguments):
                return self.in_order(arguments, lambda *values: self.primitive(name, values))
            case If(condition, then, otherwise):
                return self.let(x, self.expr(condition), IF(x, self.expr(then), self.expr(otherwise)))
            case Shift(by, body):
                return monad.shift(Literal(by), self.expr(body))
            case Raise(exception):
                return self.let(ex, self.expr(exception), self.throw(ex))
            case Try(body, handler):
                assert monad.handle and monad.throw
                caught = self.let(y, self.expr(handler), y(ex))
                if self.semantics.level_aware:
                    caught = self.let(now, monad.lookup, IF(EQUAL(now, n), caught, monad.throw(tagged)))
                return monad.handle(self.expr(body), function(tagged, SPLIT(tagged, function(ex, n, caught))))
            case _:
                assert_never(expr)

    def in_order(self, operands: tuple[Expr, ...], use: Callable[..., Term]) -> Term:
        """The computation that runs one or two operands from left to right and uses their values."""
        variables = (x, y)[: len(operands)]
        term = use(*variables)
        for variable, operand in reversed(list(zip(variables, operands, strict=True))):
            term = self.let(variable, self.expr(operand), term)
        return term

    def primitive(self, name: str, values: tuple[Term, ...]) -> Term:
        """Without exceptions, a primitive that would raise one stays unreduced."""
        result, failure = self.monad.unit(Builtin(name)(*values)), PRIMITIVES[name].failure
        if failure is None or self.monad.throw is None:
            return result
        fails = Builtin(failure.comparison)(values[-1], Literal(0))
        return IF(fails, self.throw(Literal(failure.exception)), result)

    def throw(self, exception: Term) -> Term:
        assert self.monad.throw
        return self.let(n, self.monad.lookup, self.monad.throw(Tuple(exception, n)))
