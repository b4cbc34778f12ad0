"""Expressions and functions without aspects, built as text from a goal type."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count

from aspectfun.core.diagnostics import Source
from aspectfun.properties.polyaml.scope import (
    BASE,
    Function,
    Scope,
    Ty,
    Value,
    fits,
    replaced,
    variables,
    writable,
    written,
)
from aspectfun.properties.strategies.draws import Draws

Form = tuple[int, Callable[[], str]]
"""A weight, and how to write one kind of expression."""


@dataclass(frozen=True)
class Case:
    """A program. If it has `slipped`, a mistake was put into it on purpose, and it may have no type."""

    text: str
    slipped: bool = False

    def __str__(self) -> str:
        return self.text

    @property
    def source(self) -> Source:
        return Source("case.paml", self.text)

    @property
    def size(self) -> int:
        return len(re.findall(r"\w+", self.text))


class FirstOrder:
    """Integers, Booleans, pairs and calls, in text that AspectFun reads too."""

    base: Sequence[str] = BASE[:2]
    constructors: Sequence[str] = ("*",)

    def __init__(self, draws: Draws, slips: float = 0) -> None:
        self.draws, self.slipped = draws, False
        self._slips, self._serials = slips, count(1)

    def fresh(self, stem: str) -> str:
        return f"{stem}{next(self._serials)}"

    def slip(self, scale: float = 1) -> bool:
        """Whether to make the program's one mistake here."""
        if self.slipped or not self._slips:
            return False
        self.slipped = self.draws.chance(self._slips * scale)
        return self.slipped

    def shape(self, atoms: Sequence[Ty], depth: int = 1) -> Ty:
        """A type made of `atoms`."""
        if depth and self.draws.chance(0.3):
            return self.draws.pick(self.constructors), self.shape(atoms, depth - 1), self.shape(atoms, depth - 1)
        return self.draws.pick(atoms)

    def goal(self, scope: Scope) -> Ty:
        """A type that some expression in `scope` has."""
        return self.shape(["int", *self.base, *[value.type for value in scope.values[:3]]])

    def pattern(self, type_: Ty, scope: Scope, known: bool = False) -> tuple[str, Scope]:
        """A pattern that takes `type_` apart, and the scope after it."""
        if isinstance(type_, str) or type_[0] != "*":
            name = self.fresh("x")
            return name, scope.having(Value(name, type_, known))
        first, scope = self.pattern(type_[1], scope, known)
        second, scope = self.pattern(type_[2], scope, known)
        return f"({first}, {second})", scope

    def expression(self, type_: Ty, scope: Scope, depth: int) -> str:
        """An expression of `type_`, which `scope` inhabits, in brackets unless it is an atom."""
        forms = self.forms(type_, scope, depth - 1) if depth > 0 else []
        return self.draws.part(lambda: self.draws.make((3, lambda: self.leaf(type_, scope)), *forms))

    def leaf(self, type_: Ty, scope: Scope) -> str:
        if scope.values and self.slip():
            return self.mistake(scope)
        names = scope.named(type_)
        if names and not ((type_ in BASE or scope.builds(type_)) and self.draws.chance(0.2)):
            return self.draws.pick(names)
        if not isinstance(type_, str):
            return self.construction(type_, scope, 0)
        literals = {"int": "0123456789", "bool": ["true", "false"], "string": ['"a"', '"b"'], "unit": ["()"]}
        return self.draws.pick(literals[type_])

    def mistake(self, scope: Scope) -> str:
        """A name or an application, with no regard for types."""
        names = [each.name for each in scope.values] + [each.name for each in scope.callable()]
        name = self.draws.pick(names)
        return f"({name} {self.draws.pick(names)})" if self.draws.chance(0.25) else name

    def construction(self, type_: Ty, scope: Scope, depth: int) -> str:
        assert not isinstance(type_, str)
        if type_[0] == "*":
            return f"({self.expression(type_[1], scope, depth)}, {self.expression(type_[2], scope, depth)})"
        parameter, inner = self.pattern(type_[1], scope)
        return f"(fn {parameter} => {self.expression(type_[2], inner, depth)})"

    def forms(self, type_: Ty, scope: Scope, depth: int) -> list[Form]:
        def of(part: Ty) -> str:
            return self.expression(part, scope, depth)

        def binding() -> str:
            bound = self.goal(scope)
            pattern, inner = self.pattern(bound, scope)
            return f"(let {pattern} = {of(bound)} in {self.expression(type_, inner, depth)})"

        callees = [each for each in scope.callable() if self.can_return(each, type_, scope)]
        return [
            (7 * bool(callees), lambda: self.call(self.draws.pick(callees), type_, scope, depth)),
            (4 * (type_ == "int"), lambda: f"({of('int')} {self.draws.pick('+-*')} {of('int')})"),
            (2 * (type_ == "bool"), lambda: f"({of('int')} < {of('int')})"),
            (3 * scope.builds(type_), lambda: self.construction(type_, scope, depth)),
            (1, lambda: f"(if {of('bool')} then {of(type_)} else {of(type_)})"),
            (1, binding),
        ]

    def can_return(self, function: Function, type_: Ty, scope: Scope) -> bool:
        images: dict[str, Ty] = {}
        if not fits(function.result, type_, function.own, images):
            return False
        domain = replaced(function.domain, dict.fromkeys(function.own, "int") | images)
        return scope.inhabits(domain)

    def call(self, function: Function, type_: Ty | None, scope: Scope, depth: int) -> str:
        """A call of `function` that returns `type_`, or else any type."""
        images: dict[str, Ty] = {}
        if type_ is not None:
            fits(function.result, type_, function.own, images)
        domain = replaced(function.domain, {name: self.goal(scope) for name in function.own} | images)
        if not scope.inhabits(domain):
            domain = replaced(function.domain, dict.fromkeys(function.own, "int") | images)
        return f"({function.name} {self.expression(domain, scope, depth)})"

    def signature(self, scope: Scope, known: bool) -> tuple[Function, str, Scope]:
        """A new function, its parameter, and the scope of its body."""
        own = [self.fresh("a" if known else "?") for _ in range(self.draws.pick([0, 1, 1, 2]))]
        outer = [value.type for value in scope.values[:2] if writable(value.type) or not known]
        domain = self.shape([*self.base[:2], *own, *own, *outer], 2)
        parameter, inner = self.pattern(domain, scope, known)
        result = self.goal(inner)
        if known and not writable(result):
            result = domain if inner.inhabits(domain) else "int"
        own = [name for name in own if name in variables(domain)]
        return Function(self.fresh("f"), tuple(own), domain, result, known), parameter, inner


class Plain(FirstOrder):
    """ML: higher-order and local functions, bounded recursion, strings and output."""

    base = BASE
    constructors = ("*", "*", "->")
    annotates = False

    def forms(self, type_: Ty, scope: Scope, depth: int) -> list[Form]:
        def of(part: Ty) -> str:
            return self.expression(part, scope, depth)

        def local() -> str:
            declaration, inner = self.function(scope, depth)
            if scope.inhabits(replaced(inner.functions[0].domain, dict.fromkeys(inner.functions[0].own, "int"))):
                declaration += f" {self.call(inner.functions[0], None, scope, 0)};" * self.draws.chance(0.5)
            return f"({declaration} {self.expression(type_, inner, depth)})"

        applications = [
            (value.name, value.type[1])
            for value in scope.values
            if not isinstance(value.type, str) and value.type[::2] == ("->", type_) and scope.inhabits(value.type[1])
        ]

        def application() -> str:
            name, domain = self.draws.pick(applications)
            return f"({name} {of(domain)})"

        def redex() -> str:
            domain = self.goal(scope)
            return f"({self.construction(('->', domain, type_), scope, depth)} {of(domain)})"

        return [
            *super().forms(type_, scope, depth),
            (6 * bool(applications), application),
            (2 * (not scope.quiet), local),
            (1, redex),
            (1, lambda: f"(print {of('string')}; {of(type_)})"),
            (2 * (type_ == "string"), lambda: f"({of('string')} ^ itos {of('int')})"),
        ]

    def function(self, scope: Scope, depth: int) -> tuple[str, Scope]:
        """`let f x = ... in`, and the scope after it. A recursive function counts its second argument down."""
        function, parameter, inner = self.signature(scope, self.annotates and self.draws.chance(0.7))
        name, _, domain, result, known, _ = function
        head = f"{name} ({parameter} : {written(domain)})" if known else f"{name} {parameter}"
        if inner.inhabits(domain) and self.draws.chance(0.2):
            function = function._replace(result=("->", "int", result))
            inner, count, earlier = inner.declaring(function._replace(finished=False)), self.fresh("n"), self.fresh("x")
            again = f"let {earlier} = {name} {self.expression(domain, inner, 0)} ({count} - 1)"
            step = self.expression(result, inner.having(Value(earlier, result)), depth)
            body = f"if {count} mod 3 < 1 then {self.expression(result, inner, 0)} else {again} in {step}"
            head = f"rec {head} " + (f"({count} : int)" if known else count)
        else:
            if self.annotates and self.draws.chance(0.3):
                head, inner = f"rec {head}", inner.declaring(function._replace(finished=False))
            body = self.expression(result, inner, depth)
        return f"let {head}{f' : {written(result)}' * known} = {body} in", scope.declaring(function)

    def program(self) -> Case:
        """Functions, and a tuple of them and of a call of each."""
        lines, scope = self.functions(Scope())
        results = [function.name for function in scope.functions] + self.calls(scope)
        return Case("\n".join([*lines, f"({', '.join(results)})"]), self.slipped)

    def functions(self, scope: Scope) -> tuple[list[str], Scope]:
        def declare() -> str:
            nonlocal scope
            line, scope = self.function(scope, 2 if self.annotates else 3)
            return line

        return self.draws.several(1, 3, 0.55, declare), scope

    def calls(self, scope: Scope) -> list[str]:
        """A call of each function, with the second argument of one that takes a number."""
        return [
            self.call(each, None, scope, 1) + f" {self.draws.between(0, 2)}" * (each.result[:2] == ("->", "int"))
            for each in scope.functions
        ]
