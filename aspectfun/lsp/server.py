"""The Language Server Protocol, on pygls: positions, diagnostics and the requests that an editor makes."""

from __future__ import annotations

import asyncio
import os
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from lsprotocol import types as lsp
from pygls.lsp.server import LanguageServer
from pygls.uris import from_fs_path, to_fs_path

from aspectfun import __version__
from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.syntax.lexer import Token
from aspectfun.lsp import advice, names
from aspectfun.lsp.analysis import Analysis
from aspectfun.lsp.outline import Symbol
from aspectfun.lsp.text import Place, Text, as_written, column, lines_of, text_of, units
from aspectfun.lsp.workspace import Workspace

SHOW_USES = "aspectfun.showUses"
_PAUSE = 0.05  # seconds without an edit, after which the programs are analysed
_SYMBOLS = {
    "function": "Function", "value": "Constant", "advice": "Event", "state": "Variable", "aspect": "Namespace",
    "type": "Struct", "constructor": "Constructor", "field": "Field", "class": "Interface", "method": "Method",
    "instance": "Object", "local": "Variable", "keyword": "Keyword",
}  # fmt: skip


class Server(LanguageServer):
    def __init__(self) -> None:
        # Whole texts, since pygls applies a partial change by lines that a form feed also ends.
        super().__init__("aspectfun", __version__, text_document_sync_kind=lsp.TextDocumentSyncKind.Full)
        self._open = Workspace()
        self._uris: dict[str, str] = {}
        self._published: dict[str, list[lsp.Diagnostic]] = {}
        self._edited: set[str] = set()
        self._timer: asyncio.TimerHandle | None = None
        self.was_shut_down = False
        self.feature(lsp.SHUTDOWN)(lambda _: setattr(self, "was_shut_down", True))
        for method in (lsp.TEXT_DOCUMENT_DID_OPEN, lsp.TEXT_DOCUMENT_DID_CHANGE, lsp.TEXT_DOCUMENT_DID_SAVE):
            self.feature(method)(lambda params: self._changed(params.text_document.uri))
        self.feature(lsp.TEXT_DOCUMENT_DID_CLOSE)(lambda params: self._closed(params.text_document.uri))
        self._answer(lsp.TEXT_DOCUMENT_HOVER, self._hover)
        self._answer(lsp.TEXT_DOCUMENT_DEFINITION, self._definition)
        self._answer(lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL, self._symbols)
        self._answer(lsp.TEXT_DOCUMENT_COMPLETION, self._completion, lsp.CompletionOptions(trigger_characters=["."]))
        self._answer(lsp.TEXT_DOCUMENT_INLAY_HINT, self._hints)
        self._answer(lsp.TEXT_DOCUMENT_CODE_LENS, self._lenses)
        self.command(SHOW_USES)(
            lambda uses: self.window_show_message(lsp.ShowMessageParams(lsp.MessageType.Info, uses))
        )

    def _answer(self, method: str, answer: Callable[[Analysis, str, Any], object], options: object = None) -> None:
        def handle(params: Any) -> object:
            path = _path(params.text_document.uri)
            with suppress(AspectFunError):  # a limit, which the diagnostics report
                return self._open.within(lambda: answer(self._open.analysis(path), path, params))
            return None

        self.feature(method, options)(handle)

    # Places

    @property
    def _encoding(self) -> str:
        encoding = self.workspace.position_encoding or "utf-16"
        return str(getattr(encoding, "value", encoding))

    def _text(self, path: str, otherwise: str) -> Text:
        return lines_of(self._open.texts.get(path, otherwise))

    def _position(self, text: Text, place: Place) -> lsp.Position:
        return lsp.Position(place.line, units(text.line(place.line)[: place.column], self._encoding))

    def _place(self, path: str, position: lsp.Position) -> Place:
        return Place(
            position.line, column(self._text(path, "").line(position.line), position.character, self._encoding)
        )

    def _range(self, span: Span) -> lsp.Range:
        read, written = text_of(span.source.text), self._text(span.source.name, span.source.text)
        places = [as_written(read.place(offset), read, written) for offset in (span.start, span.end)]
        return lsp.Range(*[self._position(written, place) for place in places])

    def _uri(self, span: Span) -> str:
        path = span.source.name if span.source.name in self._uris else names.path_of(span.source)
        return self._uris.get(path) or from_fs_path(path) or path

    def _token(self, analysis: Analysis, path: str, position: lsp.Position) -> Token | None:
        return analysis.outline(path).name_at(self._place(path, position))

    # Diagnostics

    def _changed(self, uri: str) -> None:
        self._uris[path := _path(uri)] = uri
        self._open.texts[path] = self.workspace.get_text_document(uri).source
        self._edited.add(uri)
        self._schedule()

    def _closed(self, uri: str) -> None:
        self._open.texts.pop(_path(uri), None)
        self._schedule()

    def _schedule(self) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = asyncio.get_running_loop().call_later(_PAUSE, self._publish)

    def _publish(self) -> None:
        found = self._open.within(self._diagnostics)
        for uri in {*found, *self._published, *self._edited}:
            if uri in self._edited or found.get(uri, []) != self._published.get(uri, []):
                document = self.workspace.text_documents.get(uri)
                version = document.version if document else None
                self.text_document_publish_diagnostics(lsp.PublishDiagnosticsParams(uri, found.get(uri, []), version))
        self._published, self._edited = found, set()
        abilities = self.client_capabilities.workspace or lsp.WorkspaceClientCapabilities()
        if abilities.inlay_hint and abilities.inlay_hint.refresh_support:
            self.workspace_inlay_hint_refresh(None)
        if abilities.code_lens and abilities.code_lens.refresh_support:
            self.workspace_code_lens_refresh(None)

    def _diagnostics(self) -> dict[str, list[lsp.Diagnostic]]:
        found: dict[str, list[lsp.Diagnostic]] = {}

        def add(uri: str, diagnostic: lsp.Diagnostic) -> None:
            if diagnostic not in found.setdefault(uri, []):
                found[uri].append(diagnostic)

        for path, analysis in self._open.programs().items():
            fault = self._open.faults.get(path)
            problems: list[AspectFunError | Note] = [*analysis.errors, *analysis.warnings, *([fault] if fault else [])]
            for problem in problems:
                span = problem.span if problem.span and not problem.span.source.name.startswith("<") else None
                add(self._uri(span) if span else self._uris[path], self._diagnostic(problem, span))
                if span and isinstance(problem, AspectFunError) and self._uri(span) not in self._uris.values():
                    elsewhere = f"{os.path.basename(span.source.name)}:{span.line}: {problem.message}"
                    add(
                        self._uris[path],
                        self._diagnostic(AspectFunError(problem.code, elsewhere, None, [Note("here", span)]), None),
                    )
        return found

    def _diagnostic(self, problem: AspectFunError | Note, span: Span | None) -> lsp.Diagnostic:
        notes = problem.notes if isinstance(problem, AspectFunError) else ()
        related = [
            lsp.DiagnosticRelatedInformation(lsp.Location(self._uri(s), self._range(s)), text) for text, s in notes if s
        ]
        return lsp.Diagnostic(
            self._range(span) if span else lsp.Range(lsp.Position(0, 0), lsp.Position(0, 0)),
            "\n".join([problem.message, *[text for text, place in notes if not place]]),
            lsp.DiagnosticSeverity.Warning if isinstance(problem, Note) else lsp.DiagnosticSeverity.Error,
            code=None if isinstance(problem, Note) else problem.code,
            source="aspectfun",
            related_information=related or None,
        )

    # Requests

    def _hover(self, analysis: Analysis, path: str, params: lsp.HoverParams) -> lsp.Hover | None:
        if (token := self._token(analysis, path, params.position)) is None:
            return None
        blocks = {
            "aspectfun": names.signature(analysis, path, token),
            "text": advice.explanation(analysis, path, token),
        }
        text = "\n".join([f"```{language}\n{block.rstrip()}\n```" for language, block in blocks.items() if block])
        span = Span(analysis.outline(path).source, token.start, token.end)
        return lsp.Hover(lsp.MarkupContent(lsp.MarkupKind.Markdown, text), self._range(span)) if text else None

    def _definition(self, analysis: Analysis, path: str, params: lsp.DefinitionParams) -> lsp.Location | None:
        token = self._token(analysis, path, params.position)
        span = token and names.definition(analysis, path, token)
        return lsp.Location(self._uri(span), self._range(span)) if span else None

    def _symbols(self, analysis: Analysis, path: str, _: lsp.DocumentSymbolParams) -> list[lsp.DocumentSymbol]:
        def converted(symbol: Symbol) -> lsp.DocumentSymbol:
            whole, kind = (
                symbol.span._replace(start=symbol.start, end=symbol.end),
                lsp.SymbolKind[_SYMBOLS[symbol.kind]],
            )
            children, detail = (
                [converted(child) for child in symbol.children],
                names.advised_type(analysis, symbol.span),
            )
            return lsp.DocumentSymbol(
                symbol.name, kind, self._range(whole), self._range(symbol.span), detail, children=children
            )

        return [converted(symbol) for symbol in analysis.outline(path).symbols]

    def _completion(self, analysis: Analysis, path: str, params: lsp.CompletionParams) -> lsp.CompletionList:
        place, text = self._place(path, params.position), self._text(path, "")
        prefix, found = names.completions(analysis, path, place)
        replaced = lsp.Range(
            self._position(text, place._replace(column=place.column - len(prefix))), self._position(text, place)
        )
        items = [
            lsp.CompletionItem(
                name,
                kind=lsp.CompletionItemKind.__members__.get(_SYMBOLS[kind], lsp.CompletionItemKind.Module),
                detail=type_,
                sort_text=f"{index:05}",
                text_edit=lsp.TextEdit(replaced, name),
            )
            for index, (name, kind, type_) in enumerate(found)
        ]
        return lsp.CompletionList(is_incomplete=True, items=items)

    def _hints(self, analysis: Analysis, path: str, params: lsp.InlayHintParams) -> list[lsp.InlayHint]:
        text, (first, last) = analysis.outline(path).text, (params.range.start.line, params.range.end.line)
        return [
            lsp.InlayHint(self._position(text, place), label, tooltip=explanation, padding_left=True)
            for place, label, explanation in advice.hints(analysis, path)
            if first <= place.line <= last
        ]

    def _lenses(self, analysis: Analysis, path: str, _: lsp.CodeLensParams) -> list[lsp.CodeLens]:
        found = []
        for place, title, uses in advice.lenses(analysis, path):
            position = self._position(analysis.outline(path).text, place)
            found.append(
                lsp.CodeLens(
                    lsp.Range(position, position), lsp.Command(title, SHOW_USES, arguments=["\n".join([title, *uses])])
                )
            )
        return found


def _path(uri: str) -> str:
    """The real path of a file. A text that has none is known by a name that no file has."""
    path = to_fs_path(uri) if uri.startswith("file:") else None
    return os.path.realpath(path or os.path.join(os.devnull, uri.replace("/", "_")))
