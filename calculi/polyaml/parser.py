"""Reads PolyAML text into `syntax`, by the grammar in grammar.lark."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from lark import Token, Tree
from lark.lark import PostLex

from aspectfun.calculi import parsing
from aspectfun.calculi.polyaml import syntax as s
from aspectfun.core.diagnostics import AspectFunError, Source, Span

_GRAMMAR = Path(__file__).with_name("grammar.lark")
_SPELLINGS = {"==": "=", "!=": "<>", "≠": "<>", "≤": "<=", "≥": ">=", "ˆ": "^", "×": "*", "∗": "*", "div": "/"}
_LONGEST_NUMBER = 100_000


class _Arms(PostLex):
    """Tells the bracket around the arms in Fig. 1's `stkcase e (p => e)` from that of an argument, by its `=>`."""

    def process(self, stream: Iterator[Token]) -> Iterator[Token]:
        tokens: list[Token] = []
        brackets: list[Token | None] = []  # None once a `=>` in it would belong to something that began inside
        for token in stream:
            if token.type == "LPAR":
                brackets.append(token)
            elif brackets and token.type == "RPAR":
                brackets.pop()
            elif brackets and token in ("stkcase", "typecase", "fn", "fun", "λ", "\\"):
                brackets[-1] = None
            elif brackets and token.type == "_GIVES" and brackets[-1]:
                brackets[-1].type = "_ARMS"
            tokens.append(token)
        return iter(tokens)


_ARMS = _Arms()


def parse(source: Source) -> s.Expr:
    """The program in `source`."""
    tree = parsing.parse(_GRAMMAR, source, _ARMS)

    def build(node: Any) -> Any:
        if not isinstance(node, Tree):
            return node
        span, parts = parsing.span_of(source, node), [build(child) for child in node.children]
        if node.data == "let" and parts[1] is None and span.end != tree.meta.end_pos:
            raise AspectFunError("parse", "this `let` has no `in`", span._replace(end=span.start + 3))
        return _node(node.data, parts, span)

    program: s.Expr = build(tree.children[0])
    return program


def _constant(token: Token, span: Span) -> int | bool | str:
    if token.type == "NOT_INT":
        raise AspectFunError("parse", "a number is a whole number in decimal digits", span)
    if token.type == "INT":
        if len(token) > _LONGEST_NUMBER:
            raise AspectFunError("limit", f"this number has more than {_LONGEST_NUMBER} digits", span)
        return parsing.integer_of(token)
    return parsing.string_of(span.source, token) if token.type == "STRING" else token == "true"


def _type_name(token: Token, source: Source) -> str:
    return "T" if token.type == "TOP" else parsing.name_of(source, token).replace("’", "'")


def _node(rule: str, parts: list[Any], span: Span) -> object:
    """What the grammar's `rule` stands for, given what its parts stand for."""
    node: list[Any] = [rule, *parts]
    match node:
        case "name", name:
            return s.Var(parsing.name_of(span.source, name), span)
        case "constant", token:
            return s.Constant(_constant(token, span), span)
        case "let", declaration, body:
            return s.Let(declaration, body or s.Tuple((), span), span)
        case "group", inner:
            return inner
        case "tuple", *items:
            return s.Tuple(tuple(items), span)
        case "apply", function, argument:
            return s.App(function, argument, span)
        case "binary", left, operator, right:
            return s.Operation(_SPELLINGS.get(operator, str(operator)), (left, right), span)
        case "negation", operand:
            return s.Operation("~", (operand,), span)
        case "both" | "either", left, right:
            right = s.Annotated(right, s.TypeName("bool", span), right.span)
            if rule == "both":
                return s.If(left, right, s.Constant(False, span), span)
            return s.If(left, s.Constant(True, span), right, span)
        case "conditional", condition, then, otherwise:
            return s.If(condition, then, otherwise or s.Tuple((), span), span)
        case "sequence", first, rest:
            return _sequence(first, rest, span)
        case "annotated", subject, type_:
            return s.Annotated(subject, type_, span)
        case "anonymous", head, body:
            for parameter in reversed(_patterns(_spine(head))):
                body = s.Lambda(parameter, body, span)
            return body
        case ("any",):
            return s.AnyFunction(span)
        case "set", names, type_:
            return s.FunctionSet(names, type_, span)
        case "difference", kept, removed:
            return s.Except(kept, removed, span)
        case "disable", body:
            return s.Disable(body, span)
        case "stkcase", subject, arms:
            return s.StkCase(subject, arms, span)
        case "stack_arm", *frames, rest, body:
            return _stack_arm(frames, rest, body)
        case "typecase", result, subject, arms:
            return _typecase(result, subject, arms, span)
        case "type_arm", pattern, body:
            return s.TypeArm(pattern, body)
        case "definition", recursive, head, type_, body:
            return _definition(recursive is not None, head, type_, body)
        case "advice", keyword, time, head, body:
            if time not in ("before", "after"):
                place = parsing.span_of(span.source, time)
                raise AspectFunError("parse", f"advice runs `before` or `after`, not `{time}`", place)
            return _advice(time == "before", keyword.type == "CASE_ADVICE", head, body)
        case "type_name", name:
            return s.TypeName(_type_name(name, span.source), span)
        case "arrow", domain, result:
            return s.TypeForm("->", (domain, result), span)
        case "product", *components:
            return s.TypeForm("*", tuple(components), span)
        case "polytype", _, *names, body:
            return s.TypeAll(tuple(_type_name(name, span.source) for name in names), body, span)
        case "pair", _, domain, result:
            return s.TypeForm("pc", (domain, result), span)
        case "side", side, type_:
            top = s.TypeName("T", span)
            return s.TypeForm("pc", (type_, top) if side == "dom" else (top, type_), span)
    return tuple(parts)  # the names of a set, or arms


def _sequence(first: s.Expr, rest: s.Expr, span: Span) -> s.Expr:
    """`first; rest`. The arms of a discarded `stkcase` are discarded one by one, so their types may differ."""
    if isinstance(first, s.StkCase):
        arms = [replace(arm, body=_sequence(arm.body, s.Tuple((), span), arm.body.span)) for arm in first.arms]
        first = replace(first, arms=tuple(arms))
    return s.Let(s.Value(s.Var("_", first.span), first), rest, span)


def _spine(head: s.Expr) -> list[s.Expr]:
    parts = []
    while isinstance(head, s.App):
        parts.append(head.argument)
        head = head.function
    return [head, *reversed(parts)]


def _pattern(expr: s.Expr) -> s.Pattern:
    match expr:
        case s.Annotated(subject):
            _pattern(subject)
        case s.Tuple(items):
            for item in items:
                _pattern(item)
        case s.Var():
            pass
        case _:
            raise AspectFunError("parse", "expected a name, `_` or a tuple of them, with or without a type", expr.span)
    return expr


def _patterns(exprs: Sequence[s.Expr]) -> tuple[s.Pattern, ...]:
    """`exprs` as patterns that bind together."""
    patterns = tuple(_pattern(expr) for expr in exprs)
    seen = set()
    for variable in (variable for pattern in patterns for variable in s.pattern_variables(pattern)):
        if variable.name in seen:
            raise AspectFunError("scope", f"`{variable.name}` is bound twice in this pattern", variable.span)
        seen.add(variable.name)
    return patterns


def _definition(recursive: bool, head: s.Expr, type_: s.TypeSyntax | None, body: s.Expr) -> s.Declaration:
    name, *written = _spine(head)
    parameters = _patterns(written)
    if recursive and not parameters and type_ is None and isinstance(body, s.Lambda):
        parameters, body = (body.parameter,), body.body
    if parameters and isinstance(name, s.Var) and name.name != "_":
        return s.Function(name, recursive, parameters, type_, body)
    if parameters or recursive:
        raise AspectFunError("parse", "expected a function's name and its parameters", head.span)
    [pattern] = _patterns([head])
    return s.Value(pattern if type_ is None else s.Annotated(pattern, type_, head.span), body)


def _binder(head: s.Expr, size: int, shape: str) -> s.Binder:
    match head:
        case s.App(pointcut, s.Tuple(items)) if len(items) == size:
            first, *others = _patterns(items)
            match first:
                case s.Var():
                    return s.Binder(pointcut, first, None, tuple(others))
                case s.Annotated(s.Var() as value, type_):
                    return s.Binder(pointcut, value, type_, tuple(others))
            raise AspectFunError("parse", "expected a name here; take a tuple apart with `let`", first.span)
    raise AspectFunError("parse", f"expected {shape}", head.span)


def _advice(before: bool, by_case: bool, head: s.Expr, body: s.Expr) -> s.Advice:
    binder = _binder(head, 3, "a pointcut and then `(value, stack, name)`")
    if by_case and binder.type is None:
        message = f"`case-advice` needs the type that selects it, as in `{binder.value.name} : int`"
        raise AspectFunError("parse", message, binder.value.span)
    return s.Advice("before" if before else "after", by_case, binder, body)


def _stack_arm(written: list[s.Expr], rest: s.Expr, body: s.Expr) -> s.StackArm:
    frames = tuple(
        None
        if isinstance(frame, s.Var) and frame.name == "_"
        else _binder(frame, 2, "a frame: `_`, or a pointcut and then `(argument, name)`")
        for frame in written
    )
    if not isinstance(rest, s.Var):
        raise AspectFunError("parse", "a stack pattern ends in `nil`, `_` or a name; add `:: _`", rest.span)
    _patterns([*(name for frame in frames if frame for name in (frame.value, *frame.others)), rest])
    return s.StackArm(frames, None if rest.name == "nil" else rest, body)


def _typecase(result: s.TypeSyntax | None, subject: s.TypeSyntax, arms: tuple[s.TypeArm, ...], span: Span) -> s.Expr:
    for position, arm in enumerate(arms):
        if isinstance(arm.pattern, s.TypeName) and arm.pattern.name == "_":
            if position + 1 < len(arms):
                raise AspectFunError("parse", "no arm may follow the `_` arm", arms[position + 1].pattern.span)
            return s.TypeCase(result, subject, arms[:position], arm.body, span)
    return s.TypeCase(result, subject, arms, None, span)
