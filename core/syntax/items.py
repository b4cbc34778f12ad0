"""The grammar of top-level items."""

from __future__ import annotations

from typing import Any, cast

from aspectfun.core.diagnostics import AspectFunError, Note
from aspectfun.core.syntax import fixity
from aspectfun.core.syntax.advice import AdviceParser
from aspectfun.core.syntax.expressions import gather
from aspectfun.core.syntax.layout import lacks_extension
from aspectfun.core.syntax.patterns import TYPE_STARTS
from aspectfun.core.syntax.tree import (
    AspectDecl,
    ConstructorDecl,
    DataDecl,
    Expr,
    Item,
    Name,
    StateDecl,
    Synonym,
    TypeExpr,
    is_constructor,
)  # fmt: skip

_MODULE = "; in a `.hs` file, or under a `module` header, all of Haskell is there"
_MISSING = {
    "import": "a script has no modules: all of its prelude is in scope, and several files form one program" + _MODULE,
    "module": "a script has no modules: several files form one program" + _MODULE,
    "class": "a script has no type classes: type-scoped advice gives a function a case for each type" + _MODULE,
    "instance": "a script has no type classes: `show`, `==` and `compare` work at every type" + _MODULE,
}


class ItemParser(AdviceParser):
    def file(self) -> tuple[tuple[Item, ...], Expr | None]:
        items: list[Item] = []
        main = None
        while self.raw().kind != "end":
            self.start_item(self.blocks[0])
            if main is not None:
                note = Note("if this was meant to continue the item above, indent it; if to define a name, add `=`")
                raise AspectFunError("parse", "the main expression must come last in its file", main.span, [note])
            if item := self.item():
                items.append(item)
            else:
                main = self.expression()
            if not (self.accept("in") or self.accept(";") or self.kind() == "end"):
                raise self.expected("the end of the item")
        return gather(items), main

    def item(self) -> Item | None:
        """The coming item, or None if only an expression, or in a module a declaration, can come."""
        kind = self.kind()
        if self._at_missing_feature():
            raise AspectFunError("parse", _MISSING[self.raw().text], self.span(self.raw()))
        if kind in ("data", "data+", "newtype", "type"):
            return self._type_declaration()
        if not self.dialect.aspects:
            return None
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
        if self.dialect.haskell:
            return None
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
        return self.item() or self.declaration()

    def _state(self) -> Item:
        name = self.raw(1)
        self.position += 3
        return StateDecl(name.text, self.type(), self.expression() if self.accept("=") else None, span=self.span(name))

    # Types

    def _type_declaration(self) -> Item:
        keyword, haskell = self.advance(), self.dialect.haskell
        if haskell and self.raw().text in ("family", "instance"):
            raise lacks_extension("TypeFamilies", f"`{keyword.text} {self.raw().text}`", self.span(keyword))
        context = self.context() if haskell else ()
        name = self.take("constructor", "the name of a type")
        if keyword.kind != "data+":
            self.unqualified(Name(name.text, span=self.span(name)))
        parameters = self.variables()
        if haskell and self.kind() == "where":
            raise lacks_extension("GADTs", "`data ... where`", self.span(self.raw()))
        if keyword.kind == "type":
            self.expect("=")
            return Synonym(name.text, parameters, self.type(), span=self.span(name))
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
        if keyword.kind == "newtype" and haskell and constructors[0].strict:
            raise AspectFunError("parse", "the field of a `newtype` cannot be marked strict", self.span(name))
        deriving: tuple[TypeExpr, ...] = ()
        if self.accept("deriving"):
            classes = self.atomic_type()
            deriving = () if not haskell else classes.args if classes.name.startswith("(") else (classes,)
        kind, place = cast(Any, keyword.kind), self.span(name)
        return DataDecl(kind, name.text, parameters, tuple(constructors), deriving, context, span=place)

    def _constructor(self) -> ConstructorDecl:
        if self.dialect.haskell and self.at_forall():
            self.require("ExistentialQuantification", "`forall` on a constructor", self.span(self.raw()))
        quantifier = self.quantifier()
        if quantifier.context and quantifier.span:
            self.require("ExistentialQuantification", "a context on a constructor", quantifier.span)
        stop = self.scan(self.at_text("!"), lambda kind: kind not in TYPE_STARTS)
        fields: list[tuple[bool, TypeExpr]] = []
        infix = labels = None
        if is_constructor(self.operator_ahead(stop) or "_"):
            fields.append((self.accept("!"), self.applied_type()))
            name = self.unqualified(self.operator())
            fields.append((self.accept("!"), self.applied_type()))
            infix = fixity.DEFAULT.precedence
        else:
            name = self.binder("a constructor", "constructor")
            while self.kind() in TYPE_STARTS or self.at_text("!"):
                fields.append((self.accept("!"), self.atomic_type()))
        if self.kind() == "{" and not self.dialect.haskell:
            raise AspectFunError(
                "parse", "a script has no records: list the fields' types" + _MODULE, self.span(self.raw())
            )
        if self.kind() == "{" and not fields:
            groups = self.fields(self._labelled)
            labels = tuple([label for names, _ in groups for label in names])
            fields = [field for names, field in groups for _ in names]
        strict = tuple(index for index, (marked, _) in enumerate(fields) if marked)
        types, hidden = tuple(field for _, field in fields), quantifier.variables or ()
        return ConstructorDecl(name.name, types, hidden, strict, infix, labels, quantifier.context, span=name.span)

    def _labelled(self) -> tuple[list[str], tuple[bool, TypeExpr]]:
        names = self.separated(lambda: self.binder("the name of a field").name)
        self.expect("::")
        return names, (True, self.atomic_type()) if self.accept("!") else (False, self.type())
