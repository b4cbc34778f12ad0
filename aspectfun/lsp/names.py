"""Questions about a name: where it is declared, what its type is, and what else could be written there."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import aspectfun.core
from aspectfun.core.diagnostics import AspectFunError, Source, Span
from aspectfun.core.inference.datatypes import TypeScope, Variant
from aspectfun.core.inference.mismatch import Wording
from aspectfun.core.inference.scope import UNKNOWN, Accessor, Binder, Context, Meaning, Unusable, is_generated
from aspectfun.core.prelude.cache import prelude_sources
from aspectfun.core.primitives import Primitive
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.lexer import KEYWORDS, MODULE_KEYWORDS, Token
from aspectfun.core.types import UNIT, TCon, function, module_of
from aspectfun.lsp.analysis import Analysis
from aspectfun.lsp.outline import Outline, Symbol, library_outline
from aspectfun.lsp.text import Place, lines_of, moved, text_of

_TYPES = ("type", "class")
_OF_ASPECTS = ("advice", "around", "aspect", "var", "any", "cflow", "cflowbelow", "proceed", "tjp")


class Completion(NamedTuple):
    name: str
    kind: str
    type: str | None = None


def path_of(source: Source) -> str:
    """The file of a source, which may be the library's."""
    if found := re.match(r"<(library|prelude)>/", source.name):
        return os.path.join(aspectfun.core.__path__[0], found[1], source.name[found.end() :])
    return os.path.realpath(source.name)


def _meaning(analysis: Analysis, path: str, token: Token) -> tuple[Meaning, Context] | None:
    """What inference found a name to mean, now or else when the program was last accepted."""
    outline = analysis.outline(path)
    earlier = analysis.accepted.inferred.get(path) if analysis.accepted else None
    for known in [each for each in (analysis.inferred.get(path), earlier) if each]:
        old, meaning = text_of(known.source.text), None
        if place := moved(outline.text.place(token.start), outline.text, old):
            start, seen = old.offset(place), known.context.seen or {}
            bracketed = known.source.text[start - 1 : start] in ("(", "`")
            meaning = seen.get((known.source.name, start)) or (
                seen.get((known.source.name, start - 1)) if bracketed else None
            )
        if meaning is None and token.text not in outline.locals_at(token.start):
            meaning = _find(known.context, token.text)
        if meaning is not None and not (isinstance(meaning, Binder) and meaning.scheme is UNKNOWN):
            return meaning, known.context
    return None


def _find(context: Context, name: str) -> Meaning | None:
    with suppress(AspectFunError):
        found = context.types.variant(name, None) if tree.is_constructor(name) else context.find(name)
        return None if isinstance(found, Unusable) else found
    return None


def _shown(meaning: Meaning, context: Context) -> str:
    if isinstance(meaning, Accessor):
        type_ = function(meaning.type, UNIT) if meaning.writes else meaning.type
    else:
        type_ = meaning.scheme.body
    constraints = meaning.context if isinstance(meaning, Binder | Variant) else ()
    show = Wording(context.solver, None, type_, *[each.type for each in constraints])
    listed = ", ".join([show(TCon(class_, (subject,)))[1:-1] for class_, subject in constraints])
    numeric = isinstance(meaning, Binder | Primitive) and meaning.numeric
    text = (f"({listed}) => " if len(constraints) > 1 else listed and f"{listed} => ") + show(type_)[1:-1]
    return text + ", for Int or Double" * bool(numeric)


def _is_type(outline: Outline, token: Token) -> bool:
    kinds = (tree.TypeName, tree.TypeVariable, tree.DataDecl, tree.Synonym, tree.ClassDecl)
    return any(isinstance(node, kinds) and node.name == token.text for node in outline.around(token.start))


def definition(analysis: Analysis, path: str, token: Token) -> Span | None:
    """The place that declares the name."""
    outline, bare = analysis.outline(path), tree.bare(token.text)
    is_type = _is_type(outline, token)
    if not is_type and (local := outline.locals_at(token.start).get(token.text)):
        return local
    for each in outline.module.imports if outline.module else ():
        if each.span and each.span.start == token.start:
            return next(
                (Span(o.source, 0, 0) for name, o in _outlines(analysis, path, each.module) if name == each.module),
                None,
            )
    found = None if is_type else _meaning(analysis, path, token)
    home = _home(found[0]) if found and analysis.haskell else None
    wanted = token.text if not analysis.haskell else bare
    for name, candidate in _outlines(analysis, path, home):
        if home in (None, name):
            for symbol in candidate.declarations():
                if symbol.name == wanted and (symbol.kind in _TYPES) == is_type:
                    return symbol.span
    return None


def _home(meaning: Meaning) -> str | None:
    """The module that declares something global."""
    if isinstance(meaning, Variant):
        return (
            meaning.constructor.name.rpartition("%")[2].replace("Prelude", "Base")
            if "%" in meaning.constructor.name
            else "Base"
        )
    home = module_of(meaning.name) if isinstance(meaning, Binder) else None
    return "Base" if home == "Prelude" else home or None


def _outlines(analysis: Analysis, path: str, only: str | None) -> Iterator[tuple[str, Outline]]:
    """The program's files, this one first, and then the library's. Each has its module's name."""
    for each in dict.fromkeys([path, *analysis.paths]):
        outline = analysis.outline(each)
        yield outline.module.name if outline.module else "", outline
    for name, sources in (analysis.library if analysis.haskell else {"": prelude_sources()}).items():
        if only in (None, name):
            yield from ((name, library_outline(source, analysis.haskell)) for source in sources)


def advised_type(analysis: Analysis, span: Span) -> str | None:
    """The type, with its predicates, of the definition or advice whose name is there."""
    path, accepted = path_of(span.source), analysis.accepted
    if accepted is None or path not in accepted.sources:
        return None
    old, new = text_of(accepted.sources[path].text), text_of(span.source.text)
    place = moved(new.place(span.start), new, old)
    if place is None:
        return None
    name, offset = accepted.sources[path].name, old.offset(place)
    at = (
        a
        for a in accepted.woven.advised
        if a.span and a.span.start <= offset < a.span.end and a.span.source.name == name
    )
    return next(map(str, at), None)


def signature(analysis: Analysis, path: str, token: Token) -> str | None:
    """The name with its type, or the first line of the declaration of a type."""
    outline = analysis.outline(path)
    is_type, found = _is_type(outline, token), _meaning(analysis, path, token)
    is_library = found and isinstance(found[0], Binder | Primitive) and not is_type and _is_library(found[0], analysis)
    span = None if is_library else definition(analysis, path, token)
    if is_type:
        return span and text_of(span.source.text).line(span.line - 1).strip()
    type_ = (span and advised_type(analysis, span)) or (found and _shown(*found))
    return type_ and f"{f'({token.text})' if token.kind == 'operator' else token.text} :: {type_}"


def _is_library(meaning: Binder | Primitive, analysis: Analysis) -> bool:
    return isinstance(meaning, Primitive) or module_of(meaning.name) in ("Prelude", *analysis.library)


def completions(analysis: Analysis, path: str, place: Place) -> tuple[str, list[Completion]]:
    """The word that ends at the place, and the names in scope that start with it, nearest first."""
    outline, source = analysis.outline(path), analysis.source(path)
    lines = lines_of(source.text if source else "")
    before = lines.line(place.line)[: place.column]
    prefix = found[0] if (found := re.search(r"(?:[A-Z][\w']*\.)*[\w']*$", before[-200:])) else ""
    names = dict.fromkeys(outline.locals_at(outline.text.offset(place) - len(prefix)), "local")
    line = place.line
    while line >= 0 and lines.line(line).strip() and not outline.text.line(line).strip():  # it could not be parsed
        words = re.findall(
            r"(?<![\w'.])[^\W\dA-Z][\w']*", before.removesuffix(prefix) if line == place.line else lines.line(line)
        )
        names, line = (
            names | {word: "local" for word in words if word not in (*MODULE_KEYWORDS, *_OF_ASPECTS)},
            line - 1,
        )
    symbols: list[Symbol] = [
        s for each in ([path] if analysis.haskell else analysis.paths) for s in analysis.outline(each).declarations()
    ]
    own = {symbol.name: symbol.kind for symbol in symbols if symbol.name != "advice"}
    known, others = analysis.inferred.get(path), {}
    if known:
        types = known.context.types
        others = dict.fromkeys(types.names(), "type") | dict.fromkeys(
            types.variants if isinstance(types, TypeScope) else (), "constructor"
        )
        others |= {name: "constructor" if tree.is_constructor(name) else "function" for name in known.context.visible()}
    aspects = _OF_ASPECTS if not analysis.haskell or path.endswith(".af") else ()
    keywords = dict.fromkeys([*(MODULE_KEYWORDS if analysis.haskell else KEYWORDS), *aspects], "keyword")
    results = []
    for name, kind in {**keywords, **others, **names, **own}.items():
        plain = tree.bare(name)
        is_word = (
            plain[0].isalpha() and not is_generated(name) and (not analysis.haskell or ("." in name) == ("." in prefix))
        )
        if is_word and name.startswith(prefix):
            meaning = known and kind not in ("local", "keyword", *_TYPES) and _find(known.context, name)
            typed = known and meaning and not (isinstance(meaning, Binder) and meaning.scheme is UNKNOWN)
            results.append(
                Completion(name, kind, _shown(meaning, known.context) if typed and known and meaning else None)
            )
    return prefix, sorted(results, key=lambda each: (each.name not in names, each.name not in own, each.name))
