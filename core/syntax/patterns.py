"""The grammar of names, types and patterns."""

from __future__ import annotations

from typing import cast

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.syntax.layout import Cursor, lacks_extension
from aspectfun.core.syntax.lexer import Token
from aspectfun.core.syntax.tree import (
    Literal,
    Name,
    PAs,
    Pattern,
    PBang,
    PCon,
    PLazy,
    PRecord,
    PTyped,
    PVar,
    Quantifier,
    Row,
    Sign,
    TypeExpr,
    TypeName,
    TypeVariable,
    bare,
    is_constructor,
)  # fmt: skip
from aspectfun.core.types import tuple_name

LITERALS = ("int", "double", "char", "string")
TYPE_STARTS = ("name", "constructor", "(", "[")
PATTERN_STARTS = (*TYPE_STARTS, *LITERALS, "~", "bang")


class PatternParser(Cursor):
    def operator_ahead(self, ahead: int = 0) -> str | None:
        """The coming operator or name in backticks, if there is one."""
        kind = self.kind(ahead)
        if kind == "`" and self.kind(ahead + 1) in ("name", "constructor"):
            return self.raw(ahead + 1).text
        return self.raw(ahead).text if kind in ("operator", "bang") else None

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

    def binder(self, what: str, kind: str = "name") -> Name:
        """A name that is being declared."""
        return self.unqualified(self.name(what, kind))

    def unqualified(self, name: Name) -> Name:
        if self.dialect.haskell and bare(name.name) != name.name:
            raise AspectFunError("parse", f"a qualified name such as `{name.name}` cannot be declared", name.span)
        return name

    def label(self) -> Name:
        """A field's name and the `=` after it."""
        label = self.name("the name of a field")
        if self.kind() in (",", "}"):
            raise lacks_extension("NamedFieldPuns", "a field without `=`", label.span)
        self.expect("=")
        return label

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
        return Literal(token.kind, value, "-" * bool(minus) + token.text, span=self.since(minus or token))  # type: ignore[arg-type]

    # Types

    def quantifier(self) -> Quantifier:
        """A leading `forall` and context, where there are any. In a script the context is dropped."""
        first, names = self.raw(), None
        if self.at_forall():
            if self.dialect.haskell and "ExistentialQuantification" not in self.dialect.extensions:
                self.require("ScopedTypeVariables", "`forall`", self.span(first))
            self.advance()
            names = self.variables()
            self.expect(".")
        return Quantifier(names, self.context(), span=self.span(first))

    def at_forall(self) -> bool:
        if not (self.at_text("forall") and self.dialect.haskell):
            return self.at_text("forall")
        return self.at_text(".", self.scan(0, lambda kind: kind not in ("name", "(")))

    def variables(self) -> tuple[str, ...]:
        names = []
        while self.kind() == "name":
            names.append(self.binder("a type variable").name)
        if self.dialect.haskell and self.kind() == "(" and self.kind(2) == "::":
            raise lacks_extension("KindSignatures", "a kind", self.span(self.raw(2)))
        return tuple(names)

    def context(self) -> tuple[TypeExpr, ...]:
        """The assertions before a `=>`, if one is coming."""
        stop = self.scan(0, lambda kind: kind not in TYPE_STARTS)
        if self.kind(stop) != "=>":
            return ()
        if not self.dialect.haskell:
            self.position += stop + 1
            return ()
        written = self.applied_type()
        self.expect("=>")
        return (*(written.args if written.name.startswith("(") else (written,)), *self.context())

    def signature_type(self) -> tuple[TypeExpr, Quantifier | None]:
        quantifier = self.quantifier()
        needed = self.dialect.haskell and quantifier != Quantifier()
        return self.type(), quantifier if needed else None

    def type(self) -> TypeExpr:
        first, outer = self.raw(), self.descend()
        result = self.applied_type()
        if self.accept("->"):
            result = TypeName("->", (result, self.type()), span=self.since(first))
        elif self.dialect.haskell and self.kind() == "=>":
            raise lacks_extension("RankNTypes", "a context within a type", self.span(self.raw()))
        self.ascend(outer)
        return result

    def applied_type(self) -> TypeExpr:
        first, head = self.raw(), self.atomic_type()
        arguments = []
        while self.kind() in TYPE_STARTS:
            arguments.append(self.atomic_type())
        if not arguments:
            return head
        if isinstance(head, TypeVariable) and not self.dialect.haskell:
            message = f"the type variable `{head.name}` cannot take arguments: a script has no higher-kinded types"
            raise AspectFunError("type", message, self.since(first))
        return type(head)(head.name, (*head.args, *arguments), span=self.since(first))

    def atomic_type(self) -> TypeExpr:
        first = self.raw()
        if self.at_forall():
            if self.dialect.haskell:
                raise lacks_extension("RankNTypes", "`forall` within a type", self.span(first))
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
        if self.kind() == "(" and self.kind(1) == "->" and self.kind(2) == ")":
            self.position += 3
            return TypeName("->", span=self.since(first))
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

    def typed_pattern(self) -> Pattern:
        """A pattern, which in a module may have a signature."""
        first, pattern = self.raw(), self.pattern()
        if not (self.dialect.haskell and self.accept("::")):
            return pattern
        typed = PTyped(pattern, self.type(), span=self.since(first))
        self.require("ScopedTypeVariables", "a signature in a pattern", self.since(first))
        return typed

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
        if kind == "bang":
            self.require("BangPatterns", "a bang pattern", self.span(first))
        if kind in ("~", "bang") or (kind == "name" and self.kind(1) == "@"):
            self.position += 2 if kind == "name" else 1
            outer, inner = self.descend(), self.atomic_pattern()
            self.ascend(outer)
            if kind == "name":
                return PAs(first.text, inner, span=self.since(first))
            return (PLazy if kind == "~" else PBang)(inner, span=self.since(first))
        if kind == "constructor" or (self.at_bracketed_operator() and is_constructor(self.raw(1).text)):
            constructor = self.name("a pattern", "constructor").name
            if self.dialect.haskell and self.kind() == "{":
                fields = self.fields(lambda: (self.label(), self.typed_pattern()))
                return PRecord(constructor, fields, span=self.since(first))
            return PCon(constructor, span=self.since(first))
        if name := self.tuple_constructor():
            return PCon(name, span=self.since(first))
        if kind == "[":
            return self._list_pattern()
        if kind == "(" and not self.at_bracketed_operator():
            return self.tuple_pattern(first, self.bracketed("(", lambda: self.separated(self.typed_pattern)))
        return PVar(self.binder("a pattern").name, span=self.since(first))

    def tuple_pattern(self, first: Token, parts: list[Pattern]) -> Pattern:
        return parts[0] if len(parts) == 1 else PCon(tuple_name(len(parts)), tuple(parts), span=self.since(first))

    def _list_pattern(self) -> Pattern:
        first, outer = self.raw(), self.descend()
        elements = self.bracketed("[", lambda: [] if self.kind() == "]" else self.separated(self.typed_pattern))
        self.ascend(outer, len(elements))
        result = PCon("[]", span=self.since(first))
        for element in reversed(elements):
            result = PCon(":", (element, result), span=result.span)
        return result
