"""The extension CPP: conditionals and macros. Each line keeps its number, unless an included file adds code above it.

A C preprocessor would read `//`, `'` and `/*` as C's, so this one knows only names, strings and directives.
"""

from __future__ import annotations

import ast
import operator
import re
from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeAlias

from aspectfun.core.diagnostics import AspectFunError, Note, Source, Span

_PRAGMA = re.compile(r"\{-#\s*(?:LANGUAGE\b[^#]*\bCPP\b|OPTIONS(?:_GHC)?\b[^#]*\s-(?:cpp|XCPP)\b)", re.IGNORECASE)
_DIRECTIVE = re.compile(r"#\s*([a-z]+)\b\s*(.*)", re.DOTALL)
_INCLUDE = re.compile(r'#\s*include\s*"([^"]+)"')
_OUTSIDE_COMMENTS = re.compile(r"\{-.*?(?:-\}|\Z)|^(#(?:define|if|ifdef|ifndef|include))\b", re.DOTALL | re.MULTILINE)
_NESTING = 10
_TOKEN = re.compile(r"""'\\?"'|"(?:\\.|[^"\\])*"|\w+|.""", re.DOTALL)
_DEFINITION = re.compile(r"(\w+)(?:\(([^)]*)\))?\s*(.*)", re.DOTALL)
_BASE_VERSION = (4, 15, 1)
_EXPANSION = 1_000_000
"""The characters that one line may grow to."""

_OPERATORS: Mapping[type[ast.AST], Callable[..., int]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.floordiv,
    ast.Mod: operator.mod, ast.BitAnd: operator.and_, ast.BitOr: operator.or_, ast.USub: operator.neg,
    ast.Invert: operator.not_, ast.Eq: operator.eq, ast.NotEq: operator.ne, ast.Lt: operator.lt, ast.LtE: operator.le,
    ast.Gt: operator.gt, ast.GtE: operator.ge,
}  # fmt: skip


class _Macro(NamedTuple):
    body: str
    parameters: tuple[str, ...] | None = None


class _Branch(NamedTuple):
    """An open `#if`: whether its present part is kept, and whether no later part can be."""

    kept: bool
    settled: bool
    span: Span


_PREDEFINED = {
    "__GLASGOW_HASKELL__": _Macro("900"),
    "WORD_SIZE_IN_BITS": _Macro("64"),
    "MIN_VERSION_base": _Macro(
        "((x) < {0} || (x) == {0} && ((y) < {1} || (y) == {1} && (z) <= {2}))".format(*_BASE_VERSION), ("x", "y", "z")
    ),
}


Include: TypeAlias = Callable[[str], Source]
"""Gives the file that an `#include` names."""


def preprocess(source: Source, include: Include) -> tuple[Source, list[Note]]:
    """The text after preprocessing, if a pragma asks for that.

    A build may turn CPP on for files that do not. So one with a directive is preprocessed too, with a warning.
    """
    warnings = []
    if not _PRAGMA.search(source.text):
        if not (first := next((each for each in _OUTSIDE_COMMENTS.finditer(source.text) if each[1]), None)):
            return source, []
        message = "this file is preprocessed for its directives, though it has no `{-# LANGUAGE CPP #-}`"
        warnings.append(Note(message, Span(source, *first.span())))
    return Source(source.name, _processed(source, dict(_PREDEFINED), include, 0)), warnings


def _processed(source: Source, macros: dict[str, _Macro], include: Include, depth: int) -> str:
    kept: list[str] = []
    branches: list[_Branch] = []
    for found in re.finditer(r"(?m)^(?:#(?:.*\\\n)*)?.*$", source.text):
        line, span = found[0], Span(source, found.start(), found.end())
        directive = _DIRECTIVE.fullmatch(re.sub(r"/\*.*?\*/", " ", line.replace("\\\n", " ")))
        active = all(branch.kept for branch in branches)
        if active and (file := _INCLUDE.match(line)):
            if depth == _NESTING:
                raise AspectFunError("limit", f"files include each other more than {_NESTING} deep", span)
            try:
                included = include(file[1])
            except AspectFunError as problem:
                raise AspectFunError(problem.code, problem.message, problem.span or span) from None
            kept.append(_processed(included, macros, include, depth + 1).strip("\n"))
            continue
        if directive:
            _obey(directive[1], directive[2].strip(), macros, branches, span)
        kept.append(_expanded(line, macros, span) if active and not directive else "\n" * line.count("\n"))
    if branches:
        raise AspectFunError("parse", "this conditional has no `#endif`", branches[-1].span)
    return "\n".join(kept)


def _obey(word: str, rest: str, macros: dict[str, _Macro], branches: list[_Branch], span: Span) -> None:
    active = all(branch.kept for branch in branches)
    if word in ("elif", "else", "endif") and not branches:
        raise AspectFunError("parse", f"this `#{word}` follows no `#if`", span)
    match word:
        case "if" | "ifdef" | "ifndef":
            condition = {"if": rest, "ifdef": f"defined {rest}", "ifndef": f"!defined {rest}"}[word]
            holds = active and _holds(condition, macros, span)
            branches.append(_Branch(holds, holds or not active, span))
        case "elif" | "else":
            last = branches.pop()
            holds = not last.settled and (word == "else" or _holds(rest, macros, span))
            branches.append(_Branch(holds, holds or last.settled, last.span))
        case "endif":
            branches.pop()
        case _ if not active or word in ("line", "pragma", "warning"):
            pass
        case "define" if parts := _DEFINITION.fullmatch(rest):
            parameters = None if parts[2] is None else tuple(re.findall(r"\w+", parts[2]))
            macros[parts[1]] = _Macro(parts[3], parameters)
        case "undef":
            macros.pop(rest, None)
        case "error":
            raise AspectFunError("parse", f"#error {rest}", span)
        case _:
            raise AspectFunError("parse", f"the directive `#{word}` is not supported here", span)


def _expanded(text: str, macros: Mapping[str, _Macro], span: Span) -> str:
    tokens, result = _TOKEN.findall(text)[::-1], ""
    while tokens:
        token = tokens.pop()
        macro = macros.get(token)
        arguments = _arguments(tokens, span) if macro and macro.parameters is not None else []
        if macro and arguments is not None:
            parameters = macro.parameters or ()
            if len(arguments) != len(parameters):
                raise AspectFunError("parse", f"the macro `{token}` takes {len(parameters)} arguments", span)
            given = {name: _expanded(each, macros, span) for name, each in zip(parameters, arguments, strict=True)}
            body = "".join([given.get(part, part) for part in _TOKEN.findall(macro.body)])
            token = _expanded(body, {name: each for name, each in macros.items() if name != token}, span)
        result += token
        if len(result) > len(text) + _EXPANSION:
            raise AspectFunError("limit", f"the macros here expand to more than {_EXPANSION:,} characters", span)
    return result


def _arguments(tokens: list[str], span: Span) -> list[str] | None:
    """Takes a macro's arguments off the reversed tokens; None if no bracket comes next."""
    if next((token for token in reversed(tokens) if not token.isspace()), "") != "(":
        return None
    while tokens.pop() != "(":
        pass
    arguments, depth = [""], 0
    while tokens:
        token = tokens.pop()
        depth += {"(": 1, ")": -1}.get(token, 0)
        if depth < 0:
            return [] if arguments == [""] else arguments
        if token == "," and not depth:
            arguments.append("")
        else:
            arguments[-1] += token
    raise AspectFunError("parse", "the arguments of a macro must end on its line", span)


def _holds(condition: str, macros: Mapping[str, _Macro], span: Span) -> bool:
    text = re.sub(r"defined\s*(?:\(\s*(\w+)\s*\)|(\w+))", lambda m: str(int((m[1] or m[2]) in macros)), condition)
    text = re.sub(r"\b[A-Za-z_]\w*", "0", _expanded(text, macros, span))
    text = re.sub(r"!(?!=)", "~", text).replace("&&", " and ").replace("||", " or ")  # `~` binds as C's `!` does
    try:
        return bool(_value(ast.parse(text.strip(), mode="eval").body))
    except (SyntaxError, ValueError, KeyError, ZeroDivisionError):
        raise AspectFunError("parse", "this condition cannot be evaluated", span) from None


def _value(node: ast.expr) -> int:
    match node:
        case ast.Constant(int(number)):
            return number
        case ast.BoolOp(kind, operands):
            return (all if isinstance(kind, ast.And) else any)(map(_value, operands))
        case ast.UnaryOp(kind, operand):
            return _OPERATORS[type(kind)](_value(operand))
        case ast.BinOp(left, kind, right) | ast.Compare(left, [kind], [right]):
            return _OPERATORS[type(kind)](_value(left), _value(right))
    raise ValueError(node)
