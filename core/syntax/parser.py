"""From files to a script or a module."""

from __future__ import annotations

from collections.abc import Sequence

from aspectfun.core.diagnostics import AspectFunError, Note, Source, Span
from aspectfun.core.syntax import fixity
from aspectfun.core.syntax.advice import braces_forgotten
from aspectfun.core.syntax.alignment import explained
from aspectfun.core.syntax.grouping import Grouper, under
from aspectfun.core.syntax.items import ItemParser
from aspectfun.core.syntax.lexer import tokenize
from aspectfun.core.syntax.slashes import suspicious_comments
from aspectfun.core.syntax.tree import (
    Expr,
    Function,
    Item,
    Module,
    Name,
    NamedModule,
    Signature,
    Typed,
)  # fmt: skip


def parse(sources: Sequence[Source], *, prelude: bool = False, earlier: Sequence[Item] = ()) -> Module:
    """The one program that these files form, or with `prelude` the definitions that `fixity.PRELUDE` describes.

    The fixities of `earlier` items, as in the REPL, hold in it too.
    """
    files = [(source, tokenize(source)) for source in sources]
    warnings = [warning for source, tokens in files for warning in suspicious_comments(source, tokens)]
    items: list[Item] = []
    main: Expr | None = None
    for source, tokens in files:
        parser = ItemParser(source, tokens)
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


def parse_module(sources: Sequence[Source], *, library: bool = False) -> NamedModule:
    """The Haskell module in a file, or for the library's `Base`, in several that have no header."""
    from aspectfun.core.syntax.modules import read_module

    return read_module(sources, library)
