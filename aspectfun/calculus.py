"""Programs of the related languages, PolyAML and MinAML."""

from __future__ import annotations

import os
from importlib import import_module

from aspectfun.core.diagnostics import AspectFunError, Source
from aspectfun.core.limits import deep, watched
from aspectfun.core.outcome import SILENT, Console, Outcome
from aspectfun.core.syntax.source import read

LANGUAGES = {".paml": "polyaml", ".maml": "minaml"}


def language_of(path: str | os.PathLike[str]) -> str | None:
    """The related language that a file's suffix stands for."""
    return LANGUAGES.get(os.path.splitext(path)[1].lower())


def load_calculus(
    path: str | os.PathLike[str], *, language: str | None = None, semantics: str | None = None
) -> Calculus:
    """The PolyAML or MinAML program in a file, by its suffix unless `language` is given."""
    language = language or language_of(path)
    if language is None or language not in LANGUAGES.values():
        raise AspectFunError("usage", f"{os.fspath(path)} is neither PolyAML (.paml) nor MinAML (.maml)")
    return Calculus(read(path), language, semantics)


class Calculus:
    """A PolyAML or MinAML program. Each method raises its static errors."""

    def __init__(self, source: Source, language: str, semantics: str | None = None) -> None:
        self.source = source
        self._language = import_module(f"aspectfun.calculi.{language}.language")
        self.stages: tuple[str, ...] = tuple(self._language.STAGES)
        self._options = {} if semantics is None else {"semantics": semantics}
        known = getattr(self._language, "SEMANTICS", ())
        if semantics is not None and semantics not in known:
            choices = f"choose from {', '.join(known)}" if known else "only MinAML has a choice"
            raise AspectFunError("usage", f"there is no semantics `{semantics}`; {choices}")

    @deep
    def run(self, *, max_steps: int | None = None, max_memory: int | None = None, console: Console = SILENT) -> Outcome:
        with watched(max_memory=max_memory):
            outcome: Outcome = self._language.run(self.source, console=console, max_steps=max_steps, **self._options)
        return outcome

    @deep
    def types(self) -> list[tuple[str, str]]:
        return list(self._language.types(self.source))

    @deep
    def emit(self, stage: str) -> str:
        if stage not in self.stages:
            raise AspectFunError("usage", f"this language has no stage `{stage}`; choose from {', '.join(self.stages)}")
        return str(self._language.emit(self.source, stage, **self._options))
