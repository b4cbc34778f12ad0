"""The grammar of advice and pointcuts, with a word for those who know AspectJ's."""

from __future__ import annotations

from aspectfun.core.diagnostics import AspectFunError, Note
from aspectfun.core.syntax.expressions import ExpressionParser
from aspectfun.core.syntax.patterns import PATTERN_STARTS
from aspectfun.core.syntax.tree import (
    WHOLE_CALL,
    AdviceDecl,
    CflowDecl,
    Function,
    Item,
    Name,
    Pattern,
    PCon,
    PointcutDecl,
    PVar,
    TypeExpr,
    is_constructor,
)

_FORM = "advice is written `name@advice around {f} (x) = ... proceed x ...`"
_CONDITION = "a condition follows the function: `{f + cflow(g)}` within `g`, and `{f - cflow(g)}` outside it"
_BARE = "a pointcut is the bare name of a function, as in `{f}` or `{f + cflow(g)}`"
_ARGUMENTS = "the pattern after the pointcuts takes the argument, and its type is the scope: `{f} (x :: Int)`"
_WILDCARD = "there are no wildcards: `{any}` selects every function, `{any\\[f, g]}` all but those, and `{f, g}` both"
_FOREIGN = {
    word: remedy
    for words, remedy in [
        ("&& & &&! and ! not cflow cflowbelow within withincode", _CONDITION),
        ("|| | or ;", "a comma joins pointcuts: `{f, g}`"),
        ("call execution", _BARE),
        ("args target this ::", _ARGUMENTS),
        ("* .. .* *.* _", _WILDCARD),
    ]
    for word in words.split()
}
SECOND_ARGUMENT = (
    "advice takes one argument, and functions are curried: for the second argument, name the first in the pointcut, "
    "as in `{{{0} x}} (y) = proceed y`"
)


def braces_forgotten(item: Item) -> list[Note]:
    """A warning for `advice around f (x) = ...`, which is a definition."""
    if isinstance(item, Function) and item.name == "advice" and item.clauses[0].patterns[:1] == (PVar("around"),):
        return [Note(f"this defines a function called `advice`; {_FORM}", item.span)]
    return []


class AdviceParser(ExpressionParser):
    def refuse_foreign_advice(self, named: int) -> None:
        """Raises an error at what can only be advice in another notation, such as `before(): call(f)`."""
        word = self.raw(named).text
        if word in ("advice", "around", "before", "after", "pointcut") and not (word == "advice" and named):
            stop = self.scan(named + 1, lambda kind: kind in ("{", "=", "|", "operator", "let", "do", "case"))
            braces = self.kind(stop) == "{" and not (word == "advice" and stop == 2)
            colon = self.at_text(":", stop) and self.raw(stop + 1).text in _FOREIGN
            if braces or colon:
                raise AspectFunError("parse", _FORM, self.span(self.raw(named)))

    def advice(self, named: bool) -> Item:
        first = self.raw()
        self.position += 3 if named else 1
        if not self.accept("around"):
            raise self.expected("`around` (advice that runs before or after is around advice that calls `proceed`)")
        if self.kind() != "{":
            raise AspectFunError("parse", self.expected("`{`").message, self.span(self.raw()), [Note(_FORM)])
        pointcuts = self._pointcuts()
        target = next((each.target.name for each in pointcuts if each.target and each.target.name.isalnum()), "f")
        try:
            pattern, context, scope = self.bracketed("(", self._parameter)
            if self.kind() in PATTERN_STARTS:
                raise self.expected("`=`")
        except AspectFunError as error:
            second = self.kind() in (*PATTERN_STARTS, ",") and self.raw(-1).kind != "}"
            error.notes += (Note(SECOND_ARGUMENT.format(target) if second else _FORM),)
            raise
        clause = self.clause(first, (pattern,))
        return AdviceDecl(
            first.text if named else None, tuple(pointcuts), scope, clause, context, span=self.span(first)
        )

    def _pointcuts(self) -> list[PointcutDecl]:
        try:
            return self.bracketed("{", lambda: self.separated(self._pointcut))
        except AspectFunError as error:
            word = self.raw(-1 if self.kind() == "(" else 0).text
            remedy = _FOREIGN.get(word, _BARE if self.kind() == "(" else None)
            if remedy is None or error.code != "parse":
                raise
            raise AspectFunError("parse", error.message, error.span, [Note(remedy)]) from None

    def _parameter(self) -> tuple[Pattern, tuple[TypeExpr, ...], TypeExpr | None]:
        first = self.raw()
        if self.kind() == ")":
            return PCon("()", span=self.span(first)), (), None
        if self.accept(WHOLE_CALL):
            pattern: Pattern = PVar(WHOLE_CALL, span=self.span(first))
        else:
            pattern = self.tuple_pattern(first, self.separated(self.pattern))
        if not self.accept("::"):
            return pattern, (), None
        return pattern, self.context() if self.dialect.haskell else (), self.type()

    def _pointcut(self) -> PointcutDecl:
        first = self.raw()
        module = first.text.removesuffix(".any") if self.dialect.haskell and first.text.endswith(".any") else None
        target = None if self.accept(first.text if module else "any") else self._function()
        leading, excluded, cflows = [], [], []
        while target and self.kind() == "name":
            leading.append(self.advance().text)
        if target is None and self.accept("\\"):
            excluded = self.bracketed("[", lambda: [] if self.kind() == "]" else self.separated(self._function))
        while self.at_text("+") or self.at_text("-"):
            sign = self.advance()
            below = self.accept("cflowbelow")
            if not below and not self.accept("cflow"):
                raise self.expected("`cflow` or `cflowbelow`")
            function, scope = self.bracketed("(", self._watched)
            cflows.append(CflowDecl(sign.text == "+", below, function, scope, span=self.since(sign)))
        return PointcutDecl(target, tuple(leading), tuple(excluded), tuple(cflows), module, span=self.since(first))

    def _function(self) -> Name:
        constructor = self.kind() == "constructor" or (
            self.at_bracketed_operator() and is_constructor(self.raw(1).text)
        )
        return self.name("the name of a function", "constructor" if constructor else "name")

    def _watched(self) -> tuple[Name, TypeExpr | None]:
        def scope() -> TypeExpr:
            self.expect("_")
            self.expect("::")
            return self.type()

        return self._function(), self.bracketed("(", scope) if self.kind() == "(" else None
