"""The extensions that a module asks for."""

from __future__ import annotations

import re

from aspectfun.core.diagnostics import AspectFunError, Note, Source, Span
from aspectfun.core.syntax.lexer import comment_end

EXTENSIONS = frozenset(
    ["BangPatterns", "CPP", "ExistentialQuantification", "FlexibleContexts", "FlexibleInstances", "InstanceSigs",
     "LambdaCase", "ScopedTypeVariables", "TupleSections"]
)  # fmt: skip
_ALWAYS = frozenset(
    ["Haskell2010", "DoAndIfThenElse", "EmptyDataDecls", "ImplicitPrelude", "MonomorphismRestriction",
     "NondecreasingIndentation", "PatternGuards", "RelaxedPolyRec", "TraditionalRecordSyntax"]
)  # fmt: skip
_PIECE = re.compile(r"\s+|(?:--|#!)[^\n]*|\{-#\s*(\w+)(.*?)#-\}|\{-", re.DOTALL)
_WORDS = {"LANGUAGE": r"(\w+)", "OPTIONS_GHC": r"(?<!\S)-(?:X|f(?=glasgow))([\w-]+)"}


def extensions_of(source: Source) -> frozenset[str]:
    """Those that the pragmas before the first token name. One that we lack is an error."""
    found, position = set(), 0
    while piece := _PIECE.match(source.text, position):
        position = comment_end(source, position) if piece[0] == "{-" else piece.end()
        pattern = _WORDS.get((piece[1] or "").upper())
        for word in re.compile(pattern).finditer(source.text, *piece.span(2)) if pattern else ():
            if word[1] not in EXTENSIONS | _ALWAYS:
                note = Note(f"the extensions are {', '.join(sorted(EXTENSIONS))}")
                span = Span(source, *word.span(1))
                raise AspectFunError("parse", f"the extension {word[1]} is not supported", span, [note])
            found.add(word[1])
    return EXTENSIONS & found
