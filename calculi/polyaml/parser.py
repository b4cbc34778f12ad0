"""Reads PolyAML text into `syntax`, by the grammar in grammar.lark."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cache
from importlib.resources import files
from typing import Any

import lark

from aspectfun.calculi.polyaml import syntax as s
from aspectfun.calculi.polyaml.lexer import Token, tokens
from aspectfun.core.diagnostics import AspectFunError, Source, Span
from aspectfun.core.limits import NESTING

_EXPECTATIONS = {
    "NUMBER": "an expression",
    "THEN": "`then`",
    "OF": "`of`",
    "NAME": "a name or a type",
}


@cache
def _grammar() -> lark.Lark:
    text = files("aspectfun.calculi.polyaml").joinpath("grammar.lark").read_text(encoding="utf-8")
    return lark.Lark(text, parser="lalr", lexer="basic", propagate_positions=True)


def parse(source: Source) -> s.Expr:
    """The program in `source`."""
    found = tokens(source)
    if not found:
        raise AspectFunError("parse", "the file holds no program", Span(source, 0, 0))
    grammar = _grammar()
    terminals = {terminal.pattern.value: terminal.name for terminal in grammar.terminals}
    parser = grammar.parse_interactive("")
    end = found[-1].span.end
    for token in [*found, Token("$END", "", Span(source, end, end))]:
        kind = terminals.get(token.kind, token.kind)
        try:
            tree = parser.feed_token(lark.Token(kind, token.text, token.span.start, end_pos=token.span.end))
        except lark.UnexpectedToken as failure:
            raise _unexpected(token, failure.expected, terminals) from None
    return _Builder(source, end).build(tree, 0)  # type: ignore[no-any-return]


def _unexpected(token: Token, expected: set[str], terminals: dict[str, str]) -> AspectFunError:
    what = {"$END": "end of file", "STRING": "string"}.get(token.kind, f"`{token.text}`")
    marks = {name: text for text, name in terminals.items()} | {"EQUAL": "="}
    if token.kind == "_ARMS":
        hint = "; the `=>` in these brackets belongs to no `fn`, `stkcase` or `typecase`"
    elif token.kind == "let" and "EXCEPT" in expected:
        hint = "; is an `in` missing before it?"
    elif "EXCEPT" in expected:  # after an operand, nearly anything may follow
        hint = ""
    elif known := [text for name, text in _EXPECTATIONS.items() if name in expected]:
        hint = f"; expected {known[0]}"
    else:
        options = sorted(f"`{marks[name]}`" for name in expected if name in marks)
        hint = f"; expected {' or '.join(options)}" * (0 < len(options) < 4)
    return AspectFunError("parse", f"unexpected {what}{hint}", token.span)


class _Builder:
    """Turns Lark's tree into syntax."""

    def __init__(self, source: Source, end: int) -> None:
        self._source = source
        self._end = end

    def build(self, tree: Any, depth: int) -> Any:
        if not isinstance(tree, lark.Tree):
            return tree
        span = Span(self._source, getattr(tree.meta, "start_pos", 0), getattr(tree.meta, "end_pos", 0))
        if depth > NESTING:
            raise AspectFunError("limit", f"the program nests more than {NESTING} deep", span)
        if tree.data == "let":  # declarations in a row do not nest
            declaration, body = self.build(tree.children[0], depth + 1), self.build(tree.children[1], depth)
            if body is None and span.end != self._end:
                raise AspectFunError("parse", "this `let` has no `in`", span._replace(end=span.start + 3))
            return s.Let(declaration, body or s.Tuple((), span), span)
        return _node(tree.data, [self.build(child, depth + 1) for child in tree.children], span)


def _node(rule: str, parts: list[Any], span: Span) -> object:
    """What the grammar's `rule` stands for, given what its parts stand for."""
    match rule, *parts:
        case "name", name:
            return s.Var(str(name), span)
        case "constant", token if token.type == "NUMBER":
            return s.Constant(int(Decimal(str(token))), span)
        case "constant", token:
            return s.Constant(str(token) if token.type == "STRING" else token == "true", span)
        case "group", inner:
            return inner
        case "tuple", *items:
            return s.Tuple(tuple(items), span)
        case "apply", function, argument:
            return s.App(function, argument, span)
        case "binary", left, operator, right:
            return s.Operation(str(operator), (left, right), span)
        case "negation", _, operand:
            return s.Operation("~", (operand,), span)
        case "logic", left, operator, right:
            right = s.Annotated(right, s.TypeName("bool", span), right.span)
            if operator == "&&":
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
        case "definition", recursive, head, type_, _, body:
            return _definition(recursive is not None, head, type_, body)
        case "advice", keyword, time, head, _, body:
            if time not in ("before", "after"):
                place = Span(span.source, time.start_pos, time.end_pos)
                raise AspectFunError("parse", f"advice runs `before` or `after`, not `{time}`", place)
            return _advice(time == "before", keyword == "case-advice", head, body)
        case "type_name", name:
            return s.TypeName(str(name), span)
        case "arrow", domain, result:
            return s.TypeForm("->", (domain, result), span)
        case "product", *components:
            return s.TypeForm("*", tuple(components[::2]), span)
        case "polytype", _, *names, body:
            return s.TypeAll(tuple(map(str, names)), body, span)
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
