"""From MinAML's text to a `Program` whose names are resolved."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

from lark import Token, Tree

from aspectfun.calculi import parsing
from aspectfun.calculi.minaml.layout import LAYOUT
from aspectfun.calculi.minaml.primitives import PRIMITIVES
from aspectfun.calculi.minaml.syntax import (
    DEFAULT_SEMANTICS,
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
)
from aspectfun.calculi.minaml.types import BASE_TYPES, UNIT, Type, Unknown, arrow, product
from aspectfun.core.diagnostics import AspectFunError, Note, Source, Span, suggest
from aspectfun.core.limits import NESTING

_GRAMMAR = Path(__file__).with_name("grammar.lark")
_SPELLINGS = {"==": "=", "!=": "<>", "≠": "<>", "≤": "<=", "≥": ">=", "×": "*"}

Node = Tree[Any]


def parse(source: Source) -> Program:
    """The program in a file."""
    return _Reader(source).program(parsing.parse(_GRAMMAR, source, LAYOUT).children)


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.declared: dict[str, Span] = {}
        self.later: set[str] = set()
        self.bound: Counter[str] = Counter()

    def span(self, node: Node | Token) -> Span:
        return parsing.span_of(self.source, node)

    def name(self, token: Token) -> str:
        return parsing.name_of(self.source, token)

    def program(self, items: list[Any]) -> Program:
        semantics = DEFAULT_SEMANTICS
        if items and items[0].data == "semantics":
            semantics, items = self.semantics(items[0]), items[1:]
        self.check_order(items)
        bindings = [item.children[0] for item in items if item.data == "declaration"]
        self.later = {self.declared_name(binding) for binding in bindings}
        declarations = tuple([self.declaration(binding) for binding in bindings])
        aspects = tuple([self.aspect(item) for item in items if item.data == "aspect"])
        return Program(declarations, aspects, self.expr(items[-1]), semantics)

    def semantics(self, item: Node) -> str:
        name = "".join(map(str, item.children))
        if name not in SEMANTICS:
            raise AspectFunError("parse", f"the semantics are {', '.join(SEMANTICS)}, not `{name}`", self.span(item))
        return name

    def check_order(self, items: list[Node]) -> None:
        for item in items:
            if item.data == "semantics":
                raise AspectFunError("parse", "`semantics` must be the first item of the file", self.span(item))
            if item.data not in ("declaration", "aspect") and item is not items[-1]:
                note = Note("indent a line that continues the one before, and join two expressions with `;`")
                if self.source.text.startswith("--", self.span(item).start):
                    note = Note("a MinAML comment is written `(* like this *)`")
                raise AspectFunError("parse", "only the last item can be an expression", self.span(item), [note])
        if not items or items[-1].data in ("declaration", "aspect"):
            end = len(self.source.text.rstrip())
            note = Note("start it on a line of its own that is not indented, or after `;;`")
            raise AspectFunError("parse", "the program has no main expression", Span(self.source, end, end), [note])

    def declared_name(self, binding: Node) -> str:
        pattern: Any = binding.children[1]
        if pattern.data != "variable" or self.name(pattern.children[0]) in (PROCEED, "_"):
            raise AspectFunError("parse", "a declaration needs a name of its own", self.span(pattern))
        return self.name(pattern.children[0])

    def declaration(self, binding: Node) -> Declaration:
        name, span, recursive = self.declared_name(binding), self.span(binding.children[1]), bool(binding.children[0])
        if name in self.declared:
            raise AspectFunError(
                "scope", f"`{name}` is declared twice", span, [Note("first here", self.declared[name])]
            )
        if recursive:
            self.declared[name] = span
        body = self.right_side(binding)
        self.declared[name] = span
        return Declaration(name, body, recursive, span)

    def right_side(self, binding: Any) -> Expr:
        _, _, parameters, result, body = binding.children
        return self.curried(parameters.children, lambda: self.annotated(self.expr(body), result), self.span(binding))

    def aspect(self, item: Any) -> Aspect:
        *level, target, pattern, body = item.children
        name = self.name(target)
        if name not in self.declared:
            message = f"`{name}` is not a declared name, so it cannot be advised"
            raise AspectFunError("scope", message, self.span(target), suggest(name, self.declared))
        self.bound[PROCEED] += 1
        advice = self.function(pattern, lambda: self.expr(body), self.span(item))
        self.bound[PROCEED] -= 1
        number = parsing.integer_of(Token("INT", "".join(level[0].children))) if level else 1
        return Aspect(Name(name, self.span(target)), advice, number)

    def curried(self, patterns: list[Node], body: Callable[[], Expr], span: Span, start: int = 0) -> Expr:
        if len(patterns) > NESTING:
            raise parsing.too_nested(span)
        if start == len(patterns):
            return body()
        return self.function(patterns[start], lambda: self.curried(patterns, body, span, start + 1), span)

    def function(self, pattern: Any, body: Callable[[], Expr], span: Span) -> Lam:
        """`fun pattern -> body`, where `body` is read with the pattern's variables in scope."""
        match pattern.data, pattern.children:
            case "variable", [token]:
                name = self.name(token)
                if name == PROCEED:
                    raise AspectFunError("parse", "`proceed` cannot name a variable", self.span(token))
                self.bound[name] += 1
                inside = body()
                self.bound[name] -= 1
                return Lam(name, inside, None, span)
            case "annotation", [inner, written]:
                function = self.function(inner, body, span)
                if function.annotation is not None:
                    function = Lam("%typed", App(function, Var("%typed", self.span(pattern)), span), None, span)
                return function._replace(annotation=self.type(written))
            case "pair", [left, right]:
                whole = Var(f"%pair{pattern.meta.end_pos - pattern.meta.start_pos}", self.span(pattern))
                first, second = Prim("fst", (whole,), whole.span), Prim("snd", (whole,), whole.span)
                inside = App(self.function(left, lambda: App(self.function(right, body, span), second), span), first)
                return Lam(whole.name, inside, product(Unknown(), Unknown()), span)
            case _:
                return Lam("_", body(), UNIT, span)

    def annotated(self, expr: Expr, written: Node | None) -> Expr:
        return App(Lam("it", Var("it", expr.span), self.type(written)), expr, expr.span) if written else expr

    def expr(self, node: Any) -> Expr:
        span = self.span(node)
        match node.data, node.children:
            case "variable", [token]:
                return self.variable(self.name(token), span)
            case "literal", [token] if token.type == "INT":
                return Lit(parsing.integer_of(token), span)
            case "literal", [token] if token.type == "STRING":
                return Lit(parsing.string_of(self.source, token), span)
            case "literal", [token]:
                return Lit(token == "true", span)
            case "unit", _:
                return Lit(None, span)
            case "call", [function, argument]:
                match self.expr(function):
                    case Lam("%argument", Prim(name)):
                        return Prim(name, (self.expr(argument),), span)
                    case other:
                        return App(other, self.expr(argument), span)
            case "operator", [left, symbol, right]:
                return Prim(_SPELLINGS.get(symbol, str(symbol)), (self.expr(left), self.expr(right)), span)
            case "negation", [operand]:
                match self.expr(operand):
                    case Lit(number) if type(number) is int:
                        return Lit(-number, span)
                    case other:
                        return Prim("-", (Lit(0, span), other), span)
            case "root" | "magnitude", [operand]:
                return Prim("isqrt" if node.data == "root" else "iabs", (self.expr(operand),), span)
            case "both", [left, right]:
                return If(self.expr(left), self.expr(right), Lit(False, span), span)
            case "either", [left, right]:
                return If(self.expr(left), Lit(True, span), self.expr(right), span)
            case "conditional", [condition, then, otherwise]:
                return If(self.expr(condition), self.expr(then), self.expr(otherwise), span)
            case "pair", [left, right]:
                return Pair(self.expr(left), self.expr(right), span)
            case "annotation", [inner, written]:
                return self.annotated(self.expr(inner), written)
            case "sequence", [first, second]:
                before = self.expr(first)
                return App(Lam("_", self.expr(second), None, span), before, span)
            case "function", [parameters, body] if parameters.children:
                return self.curried(parameters.children, lambda: self.expr(body), span)
            case "function", _:
                raise AspectFunError("parse", "this function has no parameter", span)
            case "let", [binding, body]:
                recursive, pattern, *_ = binding.children
                if recursive:
                    raise AspectFunError("parse", "only a top-level declaration can be recursive", self.span(recursive))
                value = self.right_side(binding)
                return App(self.function(pattern, lambda: self.expr(body), span), value, span)
            case "up" | "down", [body]:
                return Shift(1 if node.data == "up" else -1, self.expr(body), span)
            case "throw", [exception]:
                return Raise(self.expr(exception), span)
            case "attempt", [body, token, handler]:
                tried, pattern = self.expr(body), Tree("variable", [token])
                return Try(tried, self.function(pattern, lambda: self.expr(handler), self.span(handler)), span)
            case _, [body, handler]:
                return Try(self.expr(body), self.expr(handler), span)
        raise AssertionError(node.data)

    def variable(self, name: str, span: Span) -> Expr:
        if self.bound[name] and name != "_":
            return Var(name, span)
        if name in self.declared:
            return Name(name, span)
        if name == "level":
            return Prim(name, (), span)
        if name in PRIMITIVES:
            return Lam("%argument", Prim(name, (Var("%argument", span),), span), None, span)
        if name == PROCEED:
            raise AspectFunError("scope", "`proceed` can be used only in an aspect", span)
        if name in self.later:
            notes = [Note("a declaration sees only those above it, and itself if it is a `let rec`")]
        else:
            notes = suggest(name, [*+self.bound, *self.declared, *PRIMITIVES])
        raise AspectFunError("scope", f"`{name}` is not in scope", span, notes)

    def type(self, node: Any) -> Type:
        if node.data != "base_type":
            left, right = self.type(node.children[0]), self.type(node.children[1])
            return arrow(left, right) if node.data == "arrow" else product(left, right)
        name = self.name(node.children[0])
        if name.capitalize() not in BASE_TYPES:
            raise AspectFunError("scope", f"the base types are {', '.join(BASE_TYPES)}, not `{name}`", self.span(node))
        return BASE_TYPES[name.capitalize()]
