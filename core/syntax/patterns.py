"""The grammar of names, types and patterns."""

from __future__ import annotations

from typing import cast

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.syntax.layout import Cursor
from aspectfun.core.syntax.lexer import Token
from aspectfun.core.syntax.tree import (
    Literal,
    Name,
    PAs,
    Pattern,
    PCon,
    PLazy,
    PVar,
    Row,
    Sign,
    TypeExpr,
    TypeName,
    TypeVariable,
    is_constructor,
)  # fmt: skip
from aspectfun.core.types import tuple_name

LITERALS = ("int", "double", "char", "string")
TYPE_STARTS = ("name", "constructor", "(", "[")
PATTERN_STARTS = (*TYPE_STARTS, *LITERALS, "~")


class PatternParser(Cursor):
    def operator_ahead(self, ahead: int = 0) -> str | None:
        """The coming operator or name in backticks, if there is one."""
        if self.kind(ahead) == "`" and self.kind(ahead + 1) in ("name", "constructor"):
            return self.raw(ahead + 1).text
        return self.raw(ahead).text if self.kind(ahead) == "operator" else None

    def operator(self) -> Name:
        first, text = self.raw(), self.operator_ahead()
        if text is None:
            raise self.expected("an operator")
        if self.advance().kind == "`":
            self.advance()
            self.expect("`")
        return Name(text, span=self.since(first))

    def at_bracketed_operator(self, ahead: int = 0) -> bool:
        return self.kind(ahead) == "(" and self.kind(ahead + 1) == "operator" and self.kind(ahead + 2) == ")"

    def name(self, what: str, kind: str = "name") -> Name:
        """A name of this kind, or an operator in brackets."""
        first = self.raw()
        if self.at_bracketed_operator() and is_constructor(self.raw(1).text) == (kind == "constructor"):
            self.position += 3
            return Name(self.tokens[self.position - 2].text, span=self.since(first))
        return Name(self.take(kind, what).text, span=self.span(first))

    def tuple_constructor(self) -> str | None:
        """`()`, `(,)`, `(,,)`... if one comes next."""
        if self.kind() != "(":
            return None
        commas = self.scan(1, lambda kind: kind != ",") - 1
        if self.kind(commas + 1) != ")":
            return None
        self.position += commas + 2
        return tuple_name(commas + 1)

    def literal(self, minus: Token | None = None) -> Literal:
        token = self.advance()
        value = -token.value if minus and not isinstance(token.value, str) else token.value
        return Literal(token.kind, value, span=self.since(minus or token))  # type: ignore[arg-type]

    # Types

    def quantified(self) -> tuple[str, ...]:
        """The variables of a leading `forall`. A class context after it is dropped."""
        names = []
        if self.accept("forall"):
            while self.kind() == "name":
                names.append(self.advance().text)
            self.expect(".")
        stop = self.scan(0, lambda kind: kind not in TYPE_STARTS)
        if self.kind(stop) == "=>":
            self.position += stop + 1
        return tuple(names)

    def signature_type(self) -> TypeExpr:
        self.quantified()
        return self.type()

    def type(self) -> TypeExpr:
        first, outer = self.raw(), self.descend()
        result = self.applied_type()
        if self.accept("->"):
            result = TypeName("->", (result, self.type()), span=self.since(first))
        self.ascend(outer)
        return result

    def applied_type(self) -> TypeExpr:
        first, head = self.raw(), self.atomic_type()
        arguments = []
        while self.kind() in TYPE_STARTS:
            arguments.append(self.atomic_type())
        if not arguments:
            return head
        if isinstance(head, TypeVariable):
            message = f"the type variable `{head.name}` cannot take arguments: AspectFun has no higher-kinded types"
            raise AspectFunError("type", message, self.since(first))
        return TypeName(head.name, (*head.args, *arguments), span=self.since(first))

    def atomic_type(self) -> TypeExpr:
        first = self.raw()
        if self.at_text("forall"):
            raise AspectFunError(
                "type", "`forall` stands only before a whole signature or a constructor", self.span(first)
            )
        if self.kind() == "name":
            return TypeVariable(self.advance().text, span=self.span(first))
        if self.kind() == "[":
            element = self.bracketed("[", lambda: () if self.kind() == "]" else (self.type(),))
            return TypeName("[]", element, span=self.since(first))
        if name := self.tuple_constructor():
            return TypeName(name, span=self.since(first))
        if self.kind() == "(":
            parts = tuple(self.bracketed("(", lambda: self.separated(self.type)))
            return parts[0] if len(parts) == 1 else TypeName(tuple_name(len(parts)), parts, span=self.since(first))
        return TypeName(self.take("constructor", "a type").text, span=self.span(first))

    # Patterns

    def pattern(self) -> Pattern:
        first, outer = self.raw(), self.descend()
        row: list[Pattern | Sign] = [self._applied_pattern()]
        while is_constructor(self.operator_ahead() or "_"):
            row += [Sign(self.operator()), self._applied_pattern()]
        self.ascend(outer, len(row) // 2)
        return cast(Pattern, Row("pattern", tuple(row), span=self.since(first)) if len(row) > 1 else row[0])

    def _applied_pattern(self) -> Pattern:
        first = self.raw()
        if self.at_text("-") and self.kind(1) in ("int", "double"):
            return self.literal(self.advance())
        head = self.atomic_pattern()
        if isinstance(head, PCon) and not head.args and (arguments := self.atomic_patterns()):
            return PCon(head.name, arguments, span=self.since(first))
        return head

    def atomic_patterns(self) -> tuple[Pattern, ...]:
        outer, patterns = self.descend(), []
        while self.kind() in PATTERN_STARTS:
            patterns.append(self.atomic_pattern())
        self.ascend(outer, len(patterns))
        return tuple(patterns)

    def atomic_pattern(self) -> Pattern:
        first, kind = self.raw(), self.kind()
        if kind in LITERALS:
            return self.literal()
        if kind == "~" or (kind == "name" and self.kind(1) == "@"):
            self.position += 1 if kind == "~" else 2
            outer, inner = self.descend(), self.atomic_pattern()
            self.ascend(outer)
            return (
                PLazy(inner, span=self.since(first)) if kind == "~" else PAs(first.text, inner, span=self.since(first))
            )
        if kind == "constructor" or (self.at_bracketed_operator() and is_constructor(self.raw(1).text)):
            return PCon(self.name("a pattern", "constructor").name, span=self.since(first))
        if name := self.tuple_constructor():
            return PCon(name, span=self.since(first))
        if kind == "[":
            return self._list_pattern()
        if kind == "(" and not self.at_bracketed_operator():
            return self.tuple_pattern(first, self.bracketed("(", lambda: self.separated(self.pattern)))
        return PVar(self.name("a pattern").name, span=self.since(first))

    def tuple_pattern(self, first: Token, parts: list[Pattern]) -> Pattern:
        return parts[0] if len(parts) == 1 else PCon(tuple_name(len(parts)), tuple(parts), span=self.since(first))

    def _list_pattern(self) -> Pattern:
        first, outer = self.raw(), self.descend()
        elements = self.bracketed("[", lambda: [] if self.kind() == "]" else self.separated(self.pattern))
        self.ascend(outer, len(elements))
        result = PCon("[]", span=self.since(first))
        for element in reversed(elements):
            result = PCon(":", (element, result), span=result.span)
        return result
