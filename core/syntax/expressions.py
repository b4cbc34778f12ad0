"""The grammar of expressions and local declarations."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar, cast

from aspectfun.core import limits
from aspectfun.core.diagnostics import AspectFunError, Note
from aspectfun.core.syntax.layout import lacks_extension
from aspectfun.core.syntax.lexer import Token
from aspectfun.core.syntax.patterns import LITERALS, PATTERN_STARTS, PatternParser
from aspectfun.core.syntax.tree import (
    Apply,
    CaseOf,
    Clause,
    Comprehension,
    Declaration,
    Do,
    Draw,
    Expr,
    Fixity,
    Function,
    If,
    Item,
    Lambda,
    LetIn,
    List,
    Local,
    Name,
    Pattern,
    PatternBinding,
    PVar,
    Range,
    Record,
    Row,
    Sequence,
    Sign,
    Signature,
    Statement,
    Tuple,
    Typed,
    is_constructor,
)  # fmt: skip

_ATOM_STARTS = ("name", "constructor", "(", "[", *LITERALS)
_IN_A_PATTERN = frozenset([*PATTERN_STARTS, "operator", "`", "@", "{", "::"])
_SUBJECT = Name("x%case")

I = TypeVar("I", bound=Item)  # noqa: E741


class ExpressionParser(PatternParser):
    def expression(self) -> Expr:
        first = self.raw()
        return self._sequence(first, self._annotated(first, self._grouped(first, self._row())))

    def _sequence(self, first: Token, head: Expr) -> Expr:
        if self.separating or self.kind() != ";" or not self.dialect.aspects or self.ahead(1) != "expression":
            return head
        self.advance()
        outer, rest = self.descend(), self.expression()
        self.ascend(outer)
        return Sequence(None, head, rest, span=self.since(first))

    def _annotated(self, first: Token, inner: Expr) -> Expr:
        return Typed(inner, *self.signature_type(), span=self.since(first)) if self.accept("::") else inner

    def _row(self, section: bool = False) -> list[Expr | Sign]:
        """Operands with operators between; in a `section` it may end with an operator."""
        outer = self.descend()
        row: list[Expr | Sign] = []
        while True:
            if self.at_text("-"):
                row.append(Sign(self.operator(), prefix=True))
            row.append(self._operand())
            if self.operator_ahead() is None or len(row) > 2 * limits.NESTING:
                break
            row.append(Sign(self.operator()))
            if section and self.raw().kind == ")":
                break
        self.ascend(outer, len(row) // 2)
        return row

    def _grouped(self, first: Token, row: list[Expr | Sign]) -> Expr:
        return cast(Expr, Row("expression", tuple(row), span=self.since(first)) if len(row) > 1 else row[0])

    def _operand(self) -> Expr:
        first = self.raw()
        match self.kind():
            case "\\" if self.dialect.haskell and self.kind(1) == "case":
                self.position += 2
                self.require("LambdaCase", "`\\case`", self.since(first))
                return Lambda((PVar(_SUBJECT.name),), self._alternatives(first, _SUBJECT), span=self.since(first))
            case "\\":
                self.advance()
                patterns = (self.atomic_pattern(), *self.atomic_patterns())
                if not (first.text == "λ" and self.accept(".")):
                    self.expect("->")
                return Lambda(patterns, self.expression(), span=self.since(first))
            case "let":
                self.advance()
                declarations = self._declarations()
                self.expect("in")
                return LetIn(declarations, self.expression(), span=self.since(first))
            case "set!" | "let!":
                self.advance()
                name = self.take("name", "a variable").text
                self.expect("=")
                value = self.with_semicolons(first.kind == "set!", self.expression)
                self.expect(";" if first.kind == "set!" else "in")
                return Sequence(name, value, self.expression(), span=self.since(first))
            case "if":
                return self._if()
            case "case":
                self.advance()
                scrutinee = self.with_semicolons(False, self.expression)
                self.expect("of")
                return self._alternatives(first, scrutinee)
            case "do":
                return self._do()
        outer, result, count = self.descend(), self._argument(), 0
        while self.kind() in _ATOM_STARTS:
            result, count = Apply(result, self._argument(), span=self.since(first)), count + 1
        self.ascend(outer, count)
        if self.dialect.haskell and self.kind() in ("do", "\\", "case", "@") and not self.raw().indent:
            if self.kind() == "@":
                raise lacks_extension("TypeApplications", "`@` in an expression", self.span(self.raw()))
            note = Note("put `$` before it, or brackets around it")
            raise AspectFunError("parse", f"`{self.kind()}` cannot start an argument", self.span(self.raw()), [note])
        return result

    def _argument(self) -> Expr:
        if not self.dialect.haskell:
            return self._atom()
        first, result = self.raw(), self._atom()
        while self.kind() == "{":
            result = Record(result, self.fields(lambda: (self.label(), self.expression())), span=self.since(first))
        return result

    def _alternatives(self, first: Token, scrutinee: Expr) -> Expr:
        alternatives = self.block(lambda: self.clause(self.raw(), (self.pattern(),), "->"), "alternative")
        if not alternatives:
            raise self.expected("an alternative")
        return CaseOf(scrutinee, tuple(alternatives), span=self.since(first))

    def _if(self) -> Expr:
        first, parts = self.advance(), []
        if self.dialect.haskell and self.kind() == "|":
            raise lacks_extension("MultiWayIf", "`if |`", self.span(first))
        for keyword in ("then", "else"):
            parts.append(self.expression())
            self.position += self.kind() == ";" and self.raw(1).kind == keyword
            self.expect(keyword)
        start = self.raw()
        otherwise = self._annotated(start, self._grouped(start, self._row()))
        return If(parts[0], parts[1], otherwise, span=self.since(first))

    def _do(self) -> Expr:
        first, outer = self.advance(), self.descend()
        statements = self.block(self._do_statement, "expression")
        self.ascend(outer, len(statements))
        if not statements:
            raise self.expected("a statement")
        if isinstance(statements[-1], Draw | Local):
            raise AspectFunError("parse", "a `do` block must end with an expression", statements[-1].span)
        return Do(tuple(statements), span=self.since(first))

    def _do_statement(self) -> Statement:
        statement = self._statement()
        if self.kind() == "=":
            note = Note("in a `do` block, `let x = ...` names a value and `x <- ...` the result of an action")
            raise AspectFunError("parse", "a statement cannot be a definition", self.span(self.raw()), [note])
        return statement

    def _statement(self) -> Statement:
        first = self.raw()
        if self.accept("let"):
            declarations = self._declarations()
            if self.accept("in"):
                return LetIn(declarations, self.expression(), span=self.since(first))
            return Local(declarations, span=self.since(first))
        if self.kind(self.scan(0, lambda kind: kind not in _IN_A_PATTERN)) == "<-":
            pattern = self.typed_pattern()
            self.expect("<-")
            return Draw(pattern, self.expression(), span=self.since(first))
        return self.expression()

    def _statements(self) -> tuple[Statement, ...]:
        outer, statements = self.descend(), self.separated(self._statement)
        self.ascend(outer, len(statements))
        return tuple(statements)

    def _atom(self) -> Expr:
        first, kind = self.raw(), self.kind()
        if kind in LITERALS:
            return self.literal()
        if first.text == "_" and kind == "name":
            raise AspectFunError("parse", "`_` can stand only in a pattern", self.span(first))
        if kind in ("name", "constructor"):
            return Name(self.advance().text, span=self.span(first))
        if self.at_bracketed_operator():
            return self.name("an operator", "constructor" if is_constructor(self.raw(1).text) else "name")
        if name := self.tuple_constructor():
            return Name(name, span=self.since(first))
        if kind == "[":
            return replace(self.bracketed("[", self._in_square_brackets), span=self.since(first))
        if kind == "(":
            inner = self.bracketed("(", self._in_round_brackets)
            return inner if inner.span else replace(inner, span=self.since(first))
        raise self.expected("an expression")

    def _in_round_brackets(self) -> Expr:
        first = self.raw()
        if self.kind() == ",":
            return self._tuple(None)
        if self.operator_ahead() and not self.at_text("-"):
            return cast(Expr, Row("right section", (Sign(self.operator()), *self._row())))
        row = self._row(section=True)
        if isinstance(row[-1], Sign):
            return cast(Expr, Row("left section", tuple(row)))
        head = self._sequence(first, self._annotated(first, self._grouped(first, row)))
        return self._tuple(head) if self.kind() == "," else head

    def _tuple(self, head: Expr | None) -> Expr:
        """A tuple, or with parts left out, the function that takes those."""
        parts, first = [head], self.raw()
        while self.accept(","):
            parts.append(None if self.raw().kind in (",", ")") else self.expression())
        missing = tuple([PVar(f"x%{index}") for index, part in enumerate(parts) if part is None])
        if missing and not self.dialect.haskell:
            raise AspectFunError("parse", "expected an expression in each part of this tuple", self.span(first))
        if missing:
            self.require("TupleSections", "a tuple with a part left out", self.span(first))
        whole = tuple([part or Name(f"x%{index}") for index, part in enumerate(parts)])
        return Lambda(missing, Tuple(whole, span=self.since(first))) if missing else Tuple(whole)

    def _in_square_brackets(self) -> Expr:
        if self.raw().kind == "]":
            return Name("[]")
        elements = self.separated(self.expression)
        if len(elements) <= 2 and self.accept(".."):
            last = None if self.raw().kind == "]" else self.expression()
            return Range(elements[0], elements[1] if len(elements) == 2 else None, last)
        if len(elements) == 1 and self.accept("|"):
            return Comprehension(elements[0], self._statements())
        return List(tuple(elements))

    # Declarations

    def clause(self, first: Token, patterns: tuple[Pattern, ...], sign: str = "=") -> Clause:
        """The rest of a clause after its patterns."""
        outer = self.descend()
        bodies: list[tuple[tuple[Statement, ...], Expr]] = []
        while self.accept("|") or not bodies:
            guards = self._statements() if self.tokens[self.position - 1].kind == "|" else ()
            self.expect(sign)
            bodies.append((guards, self.expression()))
            if not guards:
                break
        where = self._declarations() if self.accept("where") else ()
        self.ascend(outer, len(bodies))
        return Clause(patterns, tuple(bodies), where, span=self.since(first))

    def _declarations(self) -> tuple[Declaration, ...]:
        return gather(self.block(self.declaration, "binding"))

    def at_signature(self) -> bool:
        ahead = 0
        while self.kind(ahead) == "name" or self.at_bracketed_operator(ahead):
            ahead += 1 if self.kind(ahead) == "name" else 3
            if self.kind(ahead) != ",":
                return self.kind(ahead) == "::"
            ahead += 1
        return False

    def declaration(self) -> Declaration:
        first = self.raw()
        if self.kind() in ("infix", "infixl", "infixr"):
            self.advance()
            precedence = int(self.advance().value) if self.kind() == "int" else 9
            if precedence > 9:
                raise AspectFunError("parse", "a precedence is between 0 and 9", self.since(first))
            operators = self.separated(lambda: self.operator().name)
            return Fixity(first.kind, precedence, tuple(operators), span=self.since(first))
        if self.dialect.haskell and self._binds_typed_pattern():
            return PatternBinding(self.typed_pattern(), self.clause(first, ()), span=self.since(first))
        if self.at_signature():
            names = self.separated(lambda: self.binder("a name").name)
            self.expect("::")
            return Signature(tuple(names), *self.signature_type(), span=self.since(first))
        if head := self._function_head():
            name = self.unqualified(head[0])
            return Function(name.name, (self.clause(first, head[1]),), span=name.span)
        return PatternBinding(self.pattern(), self.clause(first, ()), span=self.since(first))

    def _binds_typed_pattern(self) -> bool:
        """Whether `pattern :: type = ...` is coming."""
        stops = ("::", "=", "|", ";", "in", "where", ",", ")", "]", "}").__contains__
        sign = self.scan(0, stops)
        return self.kind(sign) == "::" and self.kind(self.scan(sign + 1, stops)) == "="

    def _function_head(self) -> tuple[Name, tuple[Pattern, ...]] | None:
        """The name and patterns left of a function's `=`, unless a pattern binding is coming."""
        if self._defines_operator(0):
            return self._infix_head()
        if self.kind() == "(" and not self.at_bracketed_operator():
            applied = self.kind(1) == "name" and self.kind(2) in PATTERN_STARTS
            if applied or self._defines_operator(1):
                head = self.bracketed("(", self._function_head)
                return head and (head[0], head[1] + self.atomic_patterns())
        return (self.name("a name"), self.atomic_patterns()) if self._defines_name() else None

    def _defines_name(self) -> bool:
        if self.at_bracketed_operator():
            return not is_constructor(self.raw(1).text)
        return self.kind() == "name" and not self.at_text("_") and self.kind(1) not in ("@", "operator", "`")

    def _defines_operator(self, start: int) -> bool:
        """Whether an operator that is no constructor stands between patterns from here."""
        ahead = start + self.at_text("-", start)
        while True:
            ahead = self.scan(ahead, ("operator", "`", "=", "|", ")", ",", ";", "::").__contains__)
            operator = self.operator_ahead(ahead)
            if operator is None or not is_constructor(operator):
                return operator is not None and ahead > start
            ahead += 3 if self.kind(ahead) == "`" else 1
            ahead += self.at_text("-", ahead)

    def _infix_head(self) -> tuple[Name, tuple[Pattern, ...]]:
        left = self.pattern()
        if self.operator_ahead() is None:
            raise self.expected("`=`")
        return self.operator(), (left, self.pattern())


def gather(items: list[I]) -> tuple[I, ...]:
    """The items with each function's adjacent clauses joined."""
    groups: list[tuple[I, list[Clause]]] = []
    for item in items:
        head = groups[-1][0] if groups else None
        if not (isinstance(item, Function) and isinstance(head, Function) and item.name == head.name):
            groups.append((item, []))
            continue
        counts = len(item.clauses[0].patterns), len(head.clauses[0].patterns)
        if counts[0] != counts[1] and all(counts):
            message = f"the clauses of `{item.name}` have different numbers of parameters"
            raise AspectFunError("parse", message, item.span, [Note(f"the first has {counts[1]}", head.span)])
        if all(counts):
            groups[-1][1].extend(item.clauses)
        else:
            groups.append((item, []))
    return tuple(
        replace(item, clauses=(*item.clauses, *more)) if isinstance(item, Function) and more else item
        for item, more in groups
    )
