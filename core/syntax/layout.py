"""A cursor over tokens that knows the layout rule.

No tokens are inserted. A token that starts its line at or left of the current block's column reads as the end of the
input, and a block closes at the first token that can neither continue its item nor start the next.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal, TypeVar

from aspectfun.core import limits
from aspectfun.core.diagnostics import AspectFunError, Code, Note, Source, Span
from aspectfun.core.syntax.lexer import SCRIPT, Dialect, Token, column

T = TypeVar("T")
Ahead = Literal["binding", "alternative", "expression", "nothing"]

CLOSERS = {"(": ")", "[": "]", "{": "}"}
_CONTINUATIONS = frozenset(["in", "then", "else", ")", "]", "}"])
_STARTS_NOTHING = _CONTINUATIONS | {"end", "of", "where", ",", "|", "=", "->", "::", "`", "deriving"}
_ITEMS = ("import", "class", "instance", "default", "data", "data+", "newtype", "type")
_IN_NO_PATTERN = (_STARTS_NOTHING - {"`"}) | {";", "\\", "let", "let!", "set!", "if", "case", "do", "<-"}


def needs_extension(extension: str, what: str, span: Span | None, code: Code = "parse") -> AspectFunError:
    note = Note(f"put `{{-# LANGUAGE {extension} #-}}` at the top of the file")
    return AspectFunError(code, f"{what} needs the extension {extension}", span, [note])


def lacks_extension(extension: str, what: str, span: Span | None) -> AspectFunError:
    return AspectFunError("parse", f"{what} needs the extension {extension}, which is not supported", span)


class Block:
    """A block from the token at `start` to that before `end`, which is 0 while it is open. Braces have no `margin`."""

    def __init__(self, start: int, margin: int, holds: Ahead) -> None:
        self.start, self.end, self.margin, self.holds = start, 0, margin, holds


class Cursor:
    """The parser's position. `margin` is the column of the innermost block; `separating`, whether `;` ends an item."""

    def __init__(self, source: Source, tokens: list[Token], dialect: Dialect = SCRIPT) -> None:
        self.dialect = dialect
        self.source = source
        self.tokens = tokens
        self.blocks = [Block(0, 1, "binding")]
        self.item_starts: dict[int, Block] = {}
        self.position = 0
        self.item_start = 0
        self.margin = 1
        self.separating = False
        self._depth = 0
        self._deepest = 0

    def raw(self, ahead: int = 0) -> Token:
        """A coming token, whatever its column."""
        try:
            return self.tokens[self.position + ahead]
        except IndexError:
            return self.tokens[-1]

    def kind(self, ahead: int = 0) -> str:
        """The kind of a coming token, or `end` if layout puts it outside the current item."""
        index = self.position + ahead
        try:
            token = self.tokens[index]
        except IndexError:
            return "end"
        return "end" if 0 < token.indent <= self.margin and index != self.item_start else token.kind

    def at_text(self, text: str, ahead: int = 0) -> bool:
        return self.raw(ahead).text == text and self.kind(ahead) != "end"

    def advance(self) -> Token:
        self.position += 1
        return self.tokens[self.position - 1]

    def accept(self, text: str) -> bool:
        """Whether this text comes next, in which case it is consumed."""
        token = self.raw()
        found = token.text == text and (self.kind() != "end" or self._continues(token))
        self.position += found
        return found

    def _continues(self, token: Token) -> bool:
        """Whether a token that is not indented enough continues the item all the same."""
        if self.dialect.aspects:
            return token.text in _CONTINUATIONS
        return token.kind in ("then", "else") and token.indent == self.margin

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.expected(f"`{text}`")

    def take(self, kind: str, what: str) -> Token:
        if self.kind() != kind:
            raise self.expected(what)
        return self.advance()

    def span(self, token: Token) -> Span:
        return Span(self.source, token.start, token.end)

    def since(self, first: Token) -> Span:
        """The place from a token to the last one consumed."""
        return Span(self.source, first.start, self.tokens[self.position - 1].end)

    def expected(self, what: str) -> AspectFunError:
        token = self.raw()
        if self.kind() != "end":
            return AspectFunError("parse", f"expected {what}, found `{token.text[:40]}`", self.span(token))
        end = self.tokens[self.position - 1].end
        if token.kind == "end":
            return AspectFunError("parse", f"expected {what}, found the end of the file", Span(self.source, end, end))
        starts = [start for start, block in self.item_starts.items() if block.margin == self.margin]
        here, there = self.span(token), self.span(self.tokens[max(starts, default=0)])
        message = f"line {here.line} is not indented enough to continue line {there.line}"
        note = Note(f"{message}: it starts in column {token.indent}, and must start right of {self.margin}", here)
        return AspectFunError("parse", f"expected {what}, but the item ends here", Span(self.source, end, end), [note])

    def require(self, extension: str, what: str, span: Span) -> None:
        """Raises an error unless the module has this extension, which is one that we have."""
        if extension not in self.dialect.extensions:
            raise needs_extension(extension, what, span)

    def descend(self) -> int:
        """Go one level into the tree; the result is for `ascend`."""
        outer, self._depth = self._deepest, self._depth + 1
        self._deepest = self._depth
        self._check_nesting()
        return outer

    def ascend(self, outer: int, row: int = 0) -> None:
        """Come out of a level where `row` things were read in a row that will nest in the tree."""
        self._depth -= 1
        self._deepest = max(outer, self._deepest + row)
        self._check_nesting()

    def _check_nesting(self) -> None:
        if self._deepest > limits.NESTING:
            message = f"the program nests more than {limits.NESTING:,} deep"
            raise AspectFunError("limit", message, self.span(self.tokens[self.position - 1]))

    def separated(self, part: Callable[[], T]) -> list[T]:
        """One or more parts with commas between."""
        parts = [part()]
        while self.accept(","):
            parts.append(part())
        return parts

    def with_semicolons(self, separating: bool, part: Callable[[], T]) -> T:
        outer, self.separating = self.separating, separating
        result = part()
        self.separating = outer
        return result

    def bracketed(self, opening: str, inside: Callable[[], T]) -> T:
        """What stands between a bracket and its mate."""
        opener = self.raw()
        self.expect(opening)
        outer = self.descend()
        result = self.with_semicolons(opening == "{", inside)
        self.ascend(outer)
        if self.accept(CLOSERS[opening]):
            return result
        if self.kind() == "end":
            notes = self.expected("").notes
            raise AspectFunError("parse", f"this `{opening}` is never closed", self.span(opener), notes)
        error = self.expected(f"`{CLOSERS[opening]}`")
        raise AspectFunError("parse", error.message, error.span, [Note("to close this", self.span(opener))])

    def block(self, item: Callable[[], T], holds: Ahead) -> list[T]:
        """The items of a block, in braces or laid out."""
        margin = self.margin
        haskell = self.dialect.haskell
        if haskell and (self.raw().kind == "{" or (holds == "expression" and self.raw().indent == margin > 1)):
            self.item_start = self.position  # as in GHC, a `do` block may start in the column of the block around it
        if self.kind() == "{":
            self.margin = 0 if haskell else 1
            self.blocks.append(block := Block(self.position, 0, holds))
            items = self.bracketed("{", lambda: self._braced(item))
            block.end = self.position
        elif self.kind() in _STARTS_NOTHING:
            return []
        else:
            self.margin = column(self.source.text, self.raw().start)
            items = self.with_semicolons(self.separating or holds == "expression", lambda: self._laid_out(item, holds))
        self.margin = margin
        return items

    def fields(self, field: Callable[[], T]) -> tuple[T, ...]:
        """What stands in a record's braces, where layout does not count."""
        margin, self.margin = self.margin, 0

        def inside() -> list[T]:
            if self.kind() == "..":
                raise lacks_extension("RecordWildCards", "`..` in a record", self.span(self.raw()))
            return [] if self.kind() == "}" else self.with_semicolons(False, lambda: self.separated(field))

        found = self.bracketed("{", inside)
        self.margin = margin
        return tuple(found)

    def _braced(self, item: Callable[[], T]) -> list[T]:
        items = []
        while True:
            if self.kind() not in (";", "}", "end"):
                items.append(item())
            if not self.accept(";"):
                return items

    def _laid_out(self, item: Callable[[], T], holds: Ahead) -> list[T]:
        items = []
        self.blocks.append(block := Block(self.position, self.margin, holds))
        while True:
            self.start_item(block)
            if self.kind() != ";" or not self.dialect.haskell:
                items.append(item())
            while self.kind() == ";" and self.ahead(1) == "nothing":
                self.advance()
            if self.kind() == ";" and (not self.dialect.aspects or self.ahead(1) == holds):
                self.advance()
            elif self.raw().indent != self.margin or self.raw().kind in _STARTS_NOTHING or self._at_infix():
                block.end = self.position
                return items

    def start_item(self, block: Block) -> None:
        self.item_start = self.position
        self.item_starts[self.position] = block

    def _at_infix(self) -> bool:
        return self.raw().kind == "operator" and self.raw().text != "-"

    def ahead(self, start: int = 0) -> Ahead:
        """What the tokens from `start` can only be, judged by the first that no pattern could hold."""
        if self.kind(start) in _STARTS_NOTHING or self.kind(start) == ";":
            return "nothing"
        if self.kind(start) in ("infix", "infixl", "infixr") or (self.dialect.haskell and self.kind(start) in _ITEMS):
            return "binding"
        if not self.dialect.aspects:
            return "expression"
        stop = self.scan(start, _IN_NO_PATTERN.__contains__)
        if self.kind(stop) == "|" and not (start and self.raw(stop).indent):  # else the guard is the clause's before
            stop = self.scan(stop, ("=", "->", ";", *_CONTINUATIONS).__contains__)
        if self.kind(stop) == "," and self.kind(start) == "name":
            stop = self.scan(stop, lambda kind: kind not in ("name", ","))
        if self.kind(stop) == "::":  # a signature only if that name's definition follows
            following = self.scan(stop, (";", *_CONTINUATIONS).__contains__)
            following += self.raw(following).kind == ";"
            names = [self.raw(index).text for index in range(start, stop)]
            return "binding" if set(names[1::2]) <= {","} and self.raw(following).text in names[::2] else "expression"
        return "binding" if self.kind(stop) == "=" else "alternative" if self.kind(stop) == "->" else "expression"

    def scan(self, start: int, stops: Callable[[str], bool]) -> int:
        """How far ahead the first token outside brackets is whose kind stops the scan, or else the item's end."""
        depth = braces = 0
        while (kind := self.raw(start).kind if braces else self.kind(start)) != "end" and (depth or not stops(kind)):
            depth += (kind in CLOSERS) - (kind in (")", "]", "}"))
            braces += self.dialect.haskell and (kind == "{") - (kind == "}" and braces > 0)  # which suspend layout
            start += 1
        return start
