"""Well-typed MinAML programs that end, built from a goal type."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from hypothesis import strategies as st

from aspectfun.calculi.minaml.inference import Typed
from aspectfun.calculi.minaml.language import load
from aspectfun.calculi.minaml.printer import show_program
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
from aspectfun.calculi.minaml.types import BOOL, INT, STRING, Type, arrow, product
from aspectfun.core.diagnostics import Source

T = TypeVar("T")
Scope = dict[Expr, Type]

UNARY, PAIR = arrow(INT, INT), product(INT, INT)
_SIGNATURES = [(INT, INT), (INT, INT), (INT, INT), (UNARY, INT), (INT, UNARY), (PAIR, INT), (INT, PAIR), (INT, BOOL)]
_FUNCTIONS = {arrow(*signature): signature for signature in _SIGNATURES}


class Generated(NamedTuple):
    program: Program

    def __str__(self) -> str:
        return show_program(self.program)

    @property
    def size(self) -> int:
        return sum(1 for _ in expressions(self.program))

    def load(self) -> Typed:
        """The program as the front end reads it from its text."""
        return load(Source("generated.maml", str(self)))


@st.composite
def programs(draw: st.DrawFn, semantics: Sequence[str], *, exceptions: bool = False) -> Generated:
    """Programs under one of `semantics` whose first declaration is `f0 : Int -> Int` and whose result is an `Int`."""
    return Generated(_Builder(draw, draw(st.sampled_from(semantics)), exceptions).program())


class _Builder:
    def __init__(self, draw: st.DrawFn, semantics: str, exceptions: bool) -> None:
        self.draw, self.semantics, self.exceptions = draw, semantics, exceptions
        self.levelled = SEMANTICS[semantics].levelled
        # Advice that may call any function ends only if nothing leads back down to the level that it watches.
        self.reflective = self.levelled and draw(st.booleans())

    def pick(self, options: Sequence[T]) -> T:
        return options[self.draw(st.integers(0, len(options) - 1))]

    def program(self) -> Program:
        scope: Scope = {}
        declarations, targets = [], []
        for index in range(self.pick([1, 2, 3, 4])):
            name, kind = (
                f"f{index}",
                self.pick(["lambda"] * 5 + ["computed", "constant", "loop"]) if index else "lambda",
            )
            domain, result = self.pick(_SIGNATURES) if index and kind != "loop" else (INT, INT)
            type_ = INT if kind == "constant" else arrow(domain, result)
            if kind == "lambda":
                body: Expr = Lam("x", self.expr(result, scope | {Var("x"): domain}, 2), domain)
            else:
                body = self.loop(name, scope) if kind == "loop" else self.expr(type_, scope, 2)
            if kind in ("lambda", "computed"):
                targets.append((Name(name), type_, dict(scope)))
            declarations.append(Declaration(name, body, recursive=kind == "loop"))
            scope[Name(name)] = type_
        aspects: list[Aspect] = []
        for index in range(self.pick([1, 2, 3, 4])):
            if not index or self.pick([True, True, False]):  # otherwise it joins the chain of the last one
                target, type_, below = self.pick(targets)
                level = self.pick([1, 1, 1, 2, 2, 0]) if self.levelled else 1
            aspects.append(Aspect(target, self.advice(type_, scope if self.reflective else below), level))
        seen = self.use(aspects[0].target, scope, 1)
        if aspects[0].level != 1 and self.pick([True, True, False]):
            seen = Shift(aspects[0].level - 1, seen)
        main = self.mix(seen, self.expr(INT, scope, 3))
        if self.exceptions:
            main = self.mix(self.attempt(main, INT, scope, 1), self.expr(INT, scope, 1))
        return Program(tuple(declarations), tuple(aspects), main, self.semantics)

    def loop(self, name: str, scope: Scope) -> Lam:
        """Never advised, since advice could keep its argument from falling."""
        x = Var("x")
        again = self.mix(App(Name(name), Prim("-", (x, Lit(1)))), self.expr(INT, scope | {x: INT}, 1))
        return Lam("x", If(Prim("=", (Prim("<", (x, Lit(1))), Prim(">", (x, Lit(3))))), again, x))

    def advice(self, type_: Type, scope: Scope) -> Lam:
        domain, result = _FUNCTIONS[type_]
        scope = scope | {Var("x"): domain, Var(PROCEED): type_}
        body: Expr = App(Var(PROCEED), self.expr(domain, scope, 1))
        if self.levelled and self.pick([False, False, False, True]):
            body = self.shift(body)
        if self.exceptions and self.draw(st.booleans()):
            body = self.attempt(body, result, scope, 1)
        if result == INT:
            body = self.mix(body, self.expr(INT, scope, 2))
        elif self.draw(st.booleans()):
            body = self.expr(result, scope, 2)
        return Lam("x", body, domain)

    def mix(self, left: Expr, right: Expr) -> Expr:
        """A number in which both operands show, and their order too."""
        return Prim("-", (Prim("*", (left, Lit(3))), right))

    def shift(self, body: Expr) -> Expr:
        return Shift(1 if self.reflective else self.pick([1, -1]), body)

    def attempt(self, body: Expr, type_: Type, scope: Scope, depth: int) -> Expr:
        return Try(body, Lam("e", self.expr(type_, scope | {Var("e"): STRING}, depth)))

    def use(self, function: Expr, scope: Scope, depth: int) -> Expr:
        """A number that comes from a call of `function`."""
        domain, result = _FUNCTIONS[scope[function]]
        call = App(function, self.expr(domain, scope, depth))
        if result == UNARY:
            return App(call, self.expr(INT, scope, 0))
        if result == PAIR:
            return Prim(self.pick(["fst", "snd"]), (call,))
        return If(call, Lit(1), Lit(2)) if result == BOOL else call

    def expr(self, type_: Type, scope: Scope, depth: int) -> Expr:
        def sub(goal: Type = type_, more: Scope | None = None) -> Expr:
            return self.expr(goal, scope | (more or {}), max(0, depth - 1))

        known = [expr for expr, found in scope.items() if found == type_]
        forms: list[Callable[[], Expr]] = [lambda: self.pick(known)] * 2 if known else []
        if type_ == INT:
            forms += [lambda: Lit(self.pick([0, 1, 2, 7, -3]))] + [lambda: Prim("level", ())] * self.levelled
        elif type_ == BOOL:
            forms += [lambda: Prim(self.pick(["<", "=", ">="]), (sub(INT), sub(INT)))]
        elif type_ == STRING:
            forms += [lambda: Lit(self.pick(["a", "b"])), lambda: Prim("show", (sub(INT),))]
        elif type_ == PAIR:
            forms += [lambda: Pair(sub(INT), sub(INT))]
        else:
            domain, result = _FUNCTIONS[type_]
            forms += [lambda: Lam("y", sub(result, {Var("y"): domain}), domain)]
        if depth == 0:
            return self.pick(forms)()

        def let() -> Expr:
            bound, name = self.pick([INT, UNARY, PAIR]), self.pick(["x", "y", "z"])
            value = sub(bound)
            return App(Lam(name, sub(type_, {Var(name): bound})), value)

        functions = [expr for expr, found in scope.items() if found in _FUNCTIONS]
        if type_ == INT:
            forms += [lambda: self.use(self.pick(functions), scope, depth - 1)] * (5 if functions else 0)
            forms += [lambda: self.mix(sub(), sub())]
            forms += [lambda: Prim("/", (sub(), sub()))] * self.exceptions
        forms += [let, lambda: If(sub(BOOL), sub(), sub())]
        forms += [lambda: App(Lam("_", sub()), Prim("println", (self.expr(STRING, scope, 0),)))]
        forms += [lambda: self.shift(sub())] * (2 * self.levelled)
        forms += [lambda: Raise(self.expr(STRING, scope, 0))] * (2 * self.exceptions)
        forms += [lambda: self.attempt(sub(), type_, scope, depth - 1)] * self.exceptions
        return self.pick(forms)()
