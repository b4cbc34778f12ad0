"""Making values matter: reading a result into the outcome, and leaving an advice's mark on one.

Random code mostly throws its values away, and then no fault in computing them can show.
"""

from __future__ import annotations

from collections.abc import Sequence

from aspectfun.core.syntax import tree
from aspectfun.core.syntax.tree import Apply, Expr, Literal, Name, PCon, PVar, clause
from aspectfun.core.types import BOOL, CHAR, DOUBLE, INT, STRING, TVar, Type, io, tuple_of
from aspectfun.properties.strategies import patterns
from aspectfun.properties.strategies.expressions import Expressions
from aspectfun.properties.strategies.quotes import equation, quote
from aspectfun.properties.strategies.scope import Scope
from aspectfun.properties.strategies.shapes import head, mentions, parts

Typed = tuple[Expr, Type]

_MARKS: dict[Type, str] = {
    INT: "_2 - _1",
    BOOL: "_1 /= odd _2",
    STRING: "chr (122 - mod _2 26) : _1",
    CHAR: "chr (122 - mod (_2 - ord _1) 26)",
    DOUBLE: "fromIntegral _2 - _1 / 2.0",
}
_MARK_IF_INT = "(\\r -> maybe r (\\n -> fromMaybe r (cast (_2 - n))) (cast r)) _1"


class Results:
    def __init__(self, expressions: Expressions) -> None:
        self.expressions, self.world, self.features = expressions, expressions.world, expressions.features

    def gathered(self, found: Sequence[Typed], scope: Scope) -> Typed:
        """One value that depends on all of these. Actions among them are run in order."""
        if len(found) == 1:
            return found[0]
        statements: list[tree.Statement] = []
        values: list[Typed] = []
        for expression, type_ in found:
            if head(type_) == "IO":
                statements.append(tree.Draw(PVar(name := self.world.fresh("x")), expression))
                expression, type_ = Name(name), parts(type_)[0]
            values.append((expression, type_))
        if self.features.data:
            expression, type_ = tree.Tuple(tuple([e for e, _ in values])), tuple_of(*[t for _, t in values])
        else:
            expression, type_ = self._mixed([self.digest(*each, scope) for each in values]), INT
        if statements:
            return tree.Do((*statements, Apply(Name("return"), expression))), io(type_)
        return expression, type_

    def _mixed(self, numbers: Sequence[Expr]) -> Expr:
        mixed = numbers[0] if numbers else Literal("int", 0)
        for number in numbers[1:]:
            mixed = quote("_1 - _2", number, mixed)
        return mixed

    def shown(self, expression: Expr, type_: Type, scope: Scope) -> Typed:
        """A part of the main value that shows the expression's: a function is applied."""
        if head(type_) == "->":
            argument = self.expressions.leaf(parts(type_)[0], scope, firm=True)
            return self.shown(Apply(expression, argument), parts(type_)[1], scope)
        if self.world.comparable(type_) or (self.features.generic and not mentions(type_, self.world.opaque)):
            return expression, type_
        if head(type_) == "IO":
            name = self.world.fresh("x")
            inner, result = self.shown(Name(name), parts(type_)[0], scope)
            return tree.Do((tree.Draw(PVar(name), expression), Apply(Name("return"), inner))), io(result)
        if self.features.generic and not mentions(type_, ("IO", "IORef")) and self.world.draws.chance(0.5):
            return expression, type_
        return self.digest(expression, type_, scope), INT

    def digest(self, expression: Expr, type_: Type, scope: Scope, depth: int = 2) -> Expr:
        """An `Int` that depends on the value."""
        if type_ == INT:
            return expression
        if type_ in (BOOL, CHAR):
            return quote("if _1 then 1 else 4" if type_ == BOOL else "ord _1", expression)
        if head(type_) == "->" and scope.inhabits(parts(type_)[0]):
            argument = self.expressions.leaf(parts(type_)[0], scope, firm=True)
            return self.digest(Apply(expression, argument), parts(type_)[1], scope, depth)
        if head(type_) == "[]":
            name = self.world.fresh("x")
            element = self.digest(Name(name), parts(type_)[0], scope, depth - 1)
            return Apply(Name("sum"), tree.Comprehension(element, (tree.Draw(PVar(name), expression),)))
        if depth > 0 and (constructors := self.world.constructors(type_)):
            rows = [patterns.constructed(self.world, constructor) for constructor in constructors]
            numbers = [
                [self.digest(Name(e.name), e.type, scope, depth - 1) for e in row.entries if e.type != type_]
                for row in rows
            ]
            alternatives = [clause((row.pattern,), self._mixed(n)) for row, n in zip(rows, numbers, strict=True)]
            return tree.CaseOf(expression, tuple(alternatives))
        if self.features.generic and not scope.banned and not mentions(type_, ("IO", "IORef")):
            return quote("length (show _1)", expression)
        return quote("const 1 _1", expression)

    def bears_mark(self, type_: Type) -> bool:
        if head(type_) in ("->", "Maybe"):
            return self.bears_mark(parts(type_)[-1])
        return (
            type_ in _MARKS
            or head(type_) in ("[]", "IO")
            or (head(type_) == "(,)" and any(map(self.bears_mark, parts(type_))))
        )

    def marked(self, expression: Expr, type_: Type, amount: Expr) -> Expr:
        """The value changed by an `Int`, so that the order of two marks shows."""
        if type_ in _MARKS:
            return quote(_MARKS[type_], expression, amount)
        if not self.bears_mark(type_):
            castable = isinstance(type_, TVar) and self.features.generic and self.world.draws.chance(0.6)
            return quote(_MARK_IF_INT, expression, amount) if castable else expression
        if head(type_) == "IO":
            return quote("putStr [chr (122 - mod _2 26)] >> _1", expression, amount)
        if head(type_) == "[]" and not self.bears_mark(parts(type_)[0]):
            return quote("concat (replicate (3 - mod _2 2) _1)", expression, amount)
        name = self.world.fresh("x")
        match head(type_), parts(type_):
            case "->", (_, result):
                kept = self.world.fresh("x")
                function = tree.Lambda((PVar(name),), self.marked(Apply(Name(kept), Name(name)), result, amount))
                return tree.LetIn((equation(kept, (), expression),), function)
            case "[]", (element,):
                return tree.Comprehension(
                    self.marked(Name(name), element, amount), (tree.Draw(PVar(name), expression),)
                )
            case "Maybe", (held,):
                just = clause(
                    (PCon("Just", (PVar(name),)),), Apply(Name("Just"), self.marked(Name(name), held, amount))
                )
                return tree.CaseOf(expression, (just, clause((PVar("_"),), Name("Nothing"))))
        row = patterns.constructed(self.world, self.world.constructors(type_)[0])
        first = next(entry for entry in row.entries if self.bears_mark(entry.type))
        fields = [self.marked(Name(e.name), e.type, amount) if e is first else Name(e.name) for e in row.entries]
        return tree.CaseOf(expression, (clause((row.pattern,), tree.Tuple(tuple(fields))),))
