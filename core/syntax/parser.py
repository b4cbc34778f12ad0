"""The grammar of top-level items, and whole programs."""

from __future__ import annotations

from collections.abc import Sequence

from aspectfun.core.diagnostics import AspectFunError, Note, Source, Span
from aspectfun.core.syntax import fixity
from aspectfun.core.syntax.advice import AdviceParser, braces_forgotten
from aspectfun.core.syntax.alignment import explained
from aspectfun.core.syntax.expressions import gather
from aspectfun.core.syntax.grouping import Grouper, under
from aspectfun.core.syntax.lexer import tokenize
from aspectfun.core.syntax.patterns import TYPE_STARTS
from aspectfun.core.syntax.slashes import suspicious_comments
from aspectfun.core.syntax.tree import (
    AspectDecl,
    ConstructorDecl,
    DataDecl,
    Expr,
    Function,
    Item,
    Module,
    Name,
    Signature,
    StateDecl,
    Synonym,
    Typed,
    TypeExpr,
    is_constructor,
)  # fmt: skip

_MISSING = {
    "import": "AspectFun has no modules: all of the prelude is in scope, and several files form one program",
    "module": "AspectFun has no modules: several files form one program",
    "class": "AspectFun has no type classes; type-scoped advice gives a function a case for each type",
    "instance": "AspectFun has no type classes; `show`, `==` and `compare` work at every type",
}


def parse(sources: Sequence[Source], *, prelude: bool = False, earlier: Sequence[Item] = ()) -> Module:
    """The one program that these files form, or with `prelude` the definitions that `fixity.PRELUDE` describes.

    The fixities of `earlier` items, as in the REPL, hold in it too.
    """
    files = [(source, tokenize(source)) for source in sources]
    warnings = [warning for source, tokens in files for warning in suspicious_comments(source, tokens)]
    items: list[Item] = []
    main: Expr | None = None
    for source, tokens in files:
        parser = _Parser(source, tokens)
        try:
            more, bare = parser.file()
        except AspectFunError as error:
            raise explained(error, parser).with_nearby(warnings) from None
        if main and bare:
            note = Note("the first is here", main.span)
            raise AspectFunError("scope", "the program has two main expressions", bare.span, [note])
        items, main = items + list(more), main or bare
    warnings += [warning for item in items for warning in braces_forgotten(item)]
    grouper, table = Grouper(), fixity.PRELUDE if prelude else under([*earlier, *items], fixity.PRELUDE)
    items, main = [grouper.group(item, table) for item in items], grouper.group(main, table)
    if main is None and not any(isinstance(item, Function) and item.name == "main" for item in items):
        match items[-1:]:
            case [Signature((name,), type_, span=span)]:  # a last `x :: t` can be the main expression
                items, main = items[:-1], Typed(Name(name, span=span), type_, span=span)
    end = Span(files[-1][0], files[-1][1][-1].end, files[-1][1][-1].end) if files else None
    return Module(tuple(items), main, (*warnings, *grouper.strays), span=end)


class _Parser(AdviceParser):
    def file(self) -> tuple[tuple[Item, ...], Expr | None]:
        items: list[Item] = []
        main = None
        while self.raw().kind != "end":
            self.start_item(self.blocks[0])
            if main is not None:
                note = Note("if this was meant to continue the item above, indent it; if to define a name, add `=`")
                raise AspectFunError("parse", "the main expression must come last in its file", main.span, [note])
            if item := self._item():
                items.append(item)
            else:
                main = self.expression()
            if not (self.accept("in") or self.accept(";") or self.kind() == "end"):
                raise self.expected("the end of the item")
        return gather(items), main

    def _item(self) -> Item | None:
        """The coming item, or None if only an expression can come."""
        kind = self.kind()
        if self._at_missing_feature():
            raise AspectFunError("parse", _MISSING[self.raw().text], self.span(self.raw()))
        if kind in ("data", "data+", "newtype", "type"):
            return self._type_declaration()
        named = 2 * (kind == "name" and self.kind(1) == "@")
        self.refuse_foreign_advice(named)
        if self.at_text("advice", named) and (named or self.kind(2) == "{"):
            return self.advice(bool(named))
        if self.at_text("var") and self.kind(1) == "name" and self.kind(2) == "::":
            return self._state()
        if self.at_text("aspect") and self.kind(1) in ("name", "constructor") and self.kind(2) == "where":
            name = self.raw(1)
            self.position += 3
            return AspectDecl(name.text, gather(self.block(self._aspect_item, "binding")), span=self.span(name))
        guarded = self.kind(self.scan(0, lambda kind: kind in ("|", "=", "let", "case", "do", "in", ";"))) == "|"
        return self.declaration() if guarded or self.at_signature() or self.ahead() == "binding" else None

    def _at_missing_feature(self) -> bool:
        """Whether Haskell's `class`, `instance`, `import` or `module` begins here. Each is also an ordinary name."""
        word = self.raw().text
        if self.kind() != "name" or word not in _MISSING:
            return False
        stop = self.kind(self.scan(1, ("=", "|", "::", "where", "=>").__contains__))
        if stop != "end":
            return stop in ("where", "=>")
        uses = [token for token in self.tokens[: self.position] if token.text == word]
        return not uses and (self.kind(1) == "constructor" or self.at_text("qualified", 1) or "." in self.raw(1).text)

    def _aspect_item(self) -> Item:
        if self.at_text("aspect") and self.kind(2) == "where":
            raise AspectFunError("parse", "an aspect cannot hold another", self.span(self.raw()))
        return self._item() or self.declaration()

    def _state(self) -> Item:
        name = self.raw(1)
        self.position += 3
        return StateDecl(name.text, self.type(), self.expression() if self.accept("=") else None, span=self.span(name))

    # Types

    def _type_declaration(self) -> Item:
        keyword, name = self.advance(), self.take("constructor", "the name of a type")
        parameters = []
        while self.kind() == "name":
            parameters.append(self.advance().text)
        if keyword.kind == "type":
            self.expect("=")
            return Synonym(name.text, tuple(parameters), self.type(), span=self.span(name))
        constructors = []
        if self.accept("="):
            if keyword.kind == "data+" and not self.accept("...|") and self.accept("..."):
                self.expect("|")
            constructors.append(self._constructor())
            while self.accept("|"):
                constructors.append(self._constructor())
        elif keyword.kind != "data":
            raise self.expected("`=`")
        if keyword.kind == "newtype" and [(len(c.fields), c.hidden) for c in constructors] != [(1, ())]:
            message = "a `newtype` has one constructor, with one field and no hidden type"
            raise AspectFunError("parse", message, self.span(name))
        if self.accept("deriving"):
            self.atomic_type()
        return DataDecl(keyword.kind, name.text, tuple(parameters), tuple(constructors), span=self.span(name))  # type: ignore[arg-type]

    def _constructor(self) -> ConstructorDecl:
        hidden = self.quantified()
        stop = self.scan(self.at_text("!"), lambda kind: kind not in TYPE_STARTS)
        fields: list[tuple[bool, TypeExpr]] = []
        infix = None
        if is_constructor(self.operator_ahead(stop) or "_"):
            fields.append((self.accept("!"), self.applied_type()))
            name = self.operator()
            fields.append((self.accept("!"), self.applied_type()))
            infix = fixity.DEFAULT.precedence
        else:
            name = self.name("a constructor", "constructor")
            while self.kind() in TYPE_STARTS or self.at_text("!"):
                fields.append((self.accept("!"), self.atomic_type()))
        if self.kind() == "{":
            raise AspectFunError("parse", "AspectFun has no records; list the fields' types", self.span(self.raw()))
        strict = tuple(index for index, (marked, _) in enumerate(fields) if marked)
        return ConstructorDecl(name.name, tuple(field for _, field in fields), hidden, strict, infix, span=name.span)
