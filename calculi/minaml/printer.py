"""MinAML programs as text."""

from __future__ import annotations

from typing import assert_never

from aspectfun.calculi.minaml.primitives import OPERATORS, show_base
from aspectfun.calculi.minaml.syntax import App, Expr, If, Lam, Lit, Name, Pair, Prim, Program, Raise, Shift, Try, Var
from aspectfun.calculi.minaml.types import show_type

OPEN, CLOSED, APPLICATION, ATOM = 0, 1, 6, 7
"""How tightly an expression binds. The operators lie between `CLOSED` and `APPLICATION`."""


def show_program(program: Program) -> str:
    """A program with one item a line."""
    lines = [f"semantics {program.semantics}"]
    lines += [f"let {'rec ' * d.recursive}{d.name} = {show_expr(d.body)}" for d in program.declarations]
    for target, advice, level in program.aspects:
        pointcut = f"{target.name}({_parameter(advice)})"
        head = f"around {pointcut}" if level == 1 else f"around({show_base(level)}, {pointcut})"
        lines.append(f"{head} = {show_expr(advice.body)}")
    return "\n".join([*lines, show_expr(program.main), ""])


def show_expr(expr: Expr, context: int = OPEN) -> str:
    """An expression, in brackets if it binds less tightly than `context`."""
    text, own = _show(expr)
    return f"({text})" if own < context else text


def _show(expr: Expr) -> tuple[str, int]:
    match expr:
        case Lit(value):
            text = show_base(value)
            return text, CLOSED if text.startswith("-") else ATOM
        case Var(name) | Name(name) | Prim(name, ()):
            return name, ATOM
        case Lam(_, body, annotation):
            parameter = _parameter(expr) if annotation is None else f"({_parameter(expr)})"
            return f"fun {parameter} -> {show_expr(body)}", OPEN
        case App(Lam("_", body, None), first):
            return f"{show_expr(first, CLOSED)}; {show_expr(body)}", OPEN
        case App(Lam(_, body) as function, value):
            return f"let {_parameter(function)} = {show_expr(value)} in {show_expr(body)}", OPEN
        case App(function, argument):
            return show_expr(function, APPLICATION) + _argument(argument), APPLICATION
        case Pair(left, right):
            return f"({show_expr(left)}, {show_expr(right)})", ATOM
        case Prim(name, (left, right)):
            own = OPERATORS[name]
            leftward = own >= OPERATORS["+"]
            return f"{show_expr(left, own + (not leftward))} {name} {show_expr(right, own + (name != '^'))}", own
        case Prim(name, arguments):
            return name + _argument(arguments[0]), APPLICATION
        case If(condition, then, otherwise):
            return f"if {show_expr(condition)} then {show_expr(then, CLOSED)} else {show_expr(otherwise, CLOSED)}", OPEN
        case Shift(by, body):
            return ("up" if by > 0 else "down") + _argument(body), APPLICATION
        case Raise(exception):
            return "raise" + _argument(exception), APPLICATION
        case Try(body, handler):
            return f"try {show_expr(body)} with {show_expr(handler)}", OPEN
        case _:
            assert_never(expr)


def _argument(expr: Expr) -> str:
    text = show_expr(expr)
    return text if isinstance(expr, Pair) or text == "()" else f"({text})"


def _parameter(function: Lam) -> str:
    return function.parameter + ("" if function.annotation is None else f" : {show_type(function.annotation)}")
