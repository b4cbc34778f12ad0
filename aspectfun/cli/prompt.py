"""The REPL's line editor: history, completion and highlighting."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.lexers import PygmentsLexer

from aspectfun.cli import terminal
from aspectfun.core.inference.prelude import load_prelude
from aspectfun.core.prelude.library import is_hidden
from aspectfun.core.syntax.lexer import KEYWORDS
from aspectfun.highlight import AspectFunLexer

_ASPECT_WORDS = ("advice", "around", "aspect", "cflow", "cflowbelow", "proceed", "tjp")


def line_editor(commands: list[str], defined: Callable[[], Iterable[str]]) -> Callable[[str], str]:
    """A function that shows a prompt and returns the line entered."""
    lexer = PygmentsLexer(AspectFunLexer) if terminal.coloured(sys.stdout) else None
    completer = Names(commands, defined)
    editor: PromptSession[str] = PromptSession(
        history=_history(), completer=completer, lexer=lexer, complete_while_typing=False
    )
    return editor.prompt


def _history() -> History:
    path = Path(os.environ.get("ASPECTFUN_HISTORY") or os.path.expanduser("~/.aspectfun_history"))
    try:
        path.touch(0o600)
    except OSError:
        return InMemoryHistory()
    return FileHistory(path)


class Names(Completer):
    """Completes commands, file names after `:load`, and otherwise names in scope and keywords."""

    def __init__(self, commands: list[str], defined: Callable[[], Iterable[str]]) -> None:
        self._commands = commands
        self._defined = defined

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterator[Completion]:
        text = document.text_before_cursor
        if re.match(r":l\w* ", text):
            yield from PathCompleter().get_completions(Document(text.rpartition(" ")[2]), complete_event)
            return
        if re.fullmatch(r":\w*", text):
            word, known = text, set(self._commands)
        else:
            word = re.split(r"(?!(?<=Map)\.)[^\w']", text)[-1]
            prelude = [name for name in load_prelude() if not is_hidden(name)]
            known = {*self._defined(), *prelude, *KEYWORDS, *_ASPECT_WORDS}
        yield from (Completion(name, -len(word)) for name in sorted(known) if word and name.startswith(word))
