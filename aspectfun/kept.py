"""What is kept of an accepted program between runs, so that running it again imports no part of the compiler."""

from __future__ import annotations

import marshal
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from aspectfun.core.diagnostics import Note, Source, Span
from aspectfun.core.store import Store, default_folder, key, version_of

if TYPE_CHECKING:
    from aspectfun.backends.python.execution import Compiled

_COMPILER = ("aspectfun.core", "aspectfun.weaving", "aspectfun.backends", "aspectfun.fronts", "aspectfun.kept")


class Kept:
    """The entries of the program that has this key and these sources."""

    def __init__(self, program: str, sources: Sequence[Source]) -> None:
        self.store, self._key = Store(default_folder()), key(program, version_of(*_COMPILER))
        self._sources = sources

    def warnings(self, make: Callable[[], list[Note]]) -> list[Note]:
        """The warnings. That they are kept shows that the program was accepted."""
        found = self._entry("warnings", lambda: [(each.message, self._packed(each.span)) for each in make()])
        return [Note(message, self._span(span)) for message, span in found]

    def compiled(self, options: str, make: Callable[[], Compiled]) -> Compiled:
        from aspectfun.backends.python.execution import Compiled

        def plain() -> tuple[object, ...]:
            made = make()
            places: Any = [self._packed(span) for span in made.places]
            return tuple(made._replace(places=places, main_span=self._packed(made.main_span)))

        found = Compiled(*self._entry(f"python {options}", plain))
        places: Any = [self._span(span) for span in found.places]
        return found._replace(places=places, main_span=self._span(found.main_span))

    def _entry(self, name: str, make: Callable[[], Any]) -> Any:
        if (data := self.store.get(key(self._key, name))) is not None:
            return marshal.loads(data)
        made = make()
        with suppress(ValueError):  # it nests too deeply
            self.store.put(key(self._key, name), marshal.dumps(made))
        return made

    def _packed(self, span: Span | None) -> Any:
        if span is None:
            return None
        return self._sources.index(span.source) if span.source in self._sources else tuple(span.source), *span[1:]

    def _span(self, packed: Any) -> Span | None:
        if packed is None:
            return None
        source, start, end = packed
        return Span(self._sources[source] if isinstance(source, int) else Source(*source), start, end)
