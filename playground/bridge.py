"""What the playground's worker asks of AspectFun. Requests and answers are JSON, and places count UTF-16 units."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any

from aspectfun import AspectFunError, Calculus, Console, Outcome, Program
from aspectfun.api import from_sources
from aspectfun.core.diagnostics import Note, Source, Span, render
from aspectfun.core.syntax.source import from_text

MOST_OUTPUT = 200_000
"""The characters that a run may write."""

_NAMES = {"aspectfun": "main.af", "haskell": "Main.hs", "polyaml": "main.paml", "minaml": "main.maml"}
_FILE = re.compile(r"^-- file: (\S+) *\n", re.MULTILINE)


def answer(request: str, write: Callable[[str], object]) -> str:
    """The `panes` of a `view` of the `text`, each a title, a text and any error, and the `marks` for the editor.

    A run's output also goes to `write` as it is made.
    """
    asked = json.loads(request)
    text, language, view = asked["text"], asked["language"], asked["view"]
    panes: list[dict[str, str]] = []
    errors: list[AspectFunError] = []
    warnings: list[Note] = []
    try:
        program = _load(text, language)
        warnings = program.warnings if isinstance(program, Program) else []
        for title, result in _panes(program, view, asked["input"], write):
            error = result.error if isinstance(result, Outcome) else None
            errors += [error] if error else []
            shown = result.text + result.error_output if isinstance(result, Outcome) else result
            panes.append({"title": title, "text": shown, "error": str(error or "")})
    except AspectFunError as rejection:
        errors, panes = [rejection], [{"title": "", "text": "", "error": str(rejection)}]
    starts = {source.name: start for start, source in _files(text, language)}

    def mark(severity: str, message: str, span: Span | None) -> dict[str, Any]:
        start, end = (span.start, span.end) if span and span.source.name in starts else (0, 0)
        base = starts.get(span.source.name, 0) if span else 0
        start, end = (len(text[: base + at].encode("utf-16-le", "surrogatepass")) // 2 for at in (start, end))
        return {"severity": severity, "message": message, "from": start, "to": end}

    marks = [mark("error", "\n".join([e.message, *[n.message for n in e.notes]]), e.span) for e in errors[:1]]
    marks += [mark("warning", *warning) for warning in warnings]
    said = "\n".join([render("warning", *warning) for warning in warnings])
    return json.dumps({"panes": panes, "marks": marks, "warnings": said})


def _files(text: str, language: str) -> list[tuple[int, Source]]:
    """The files in the editor, each with where it starts. A line `-- file: NAME` starts one."""
    headers = list(_FILE.finditer(text)) if language in ("aspectfun", "haskell") else []
    starts = [(0, _NAMES[language]), *[(header.end(), header[1]) for header in headers]]
    ends = [*[header.start() for header in headers], len(text)]
    files = [(start, from_text(name, text[start:end])) for (start, name), end in zip(starts, ends, strict=True)]
    return [(start, source) for start, source in files if source.text.strip()] or files[:1]


@lru_cache(1)
def _load(text: str, language: str) -> Program | Calculus:
    sources = [source for _, source in _files(text, language)]
    if language in ("polyaml", "minaml"):
        return Calculus(sources[0], language)
    return from_sources(sources, keep=False)


def _panes(
    program: Program | Calculus, view: str, given: str, write: Callable[[str], object]
) -> Iterator[tuple[str, str | Outcome]]:
    match view, program:
        case "check", Calculus():
            program.types()
        case "output", _:
            yield "", program.run(console=_console(given, write))
        case "types", _:
            yield "", "".join([f"{name} :: {type_}\n" for name, type_ in program.types()])
        case "woven", _:
            yield "", program.emit("woven" if isinstance(program, Program) or "woven" in program.stages else "core")
        case "explain", Program():
            yield "", program.explain().text
        case "trace", Program():
            trace = program.trace(console=_console(given, len))
            yield "Calls", trace.text
            yield "Output", trace.outcome
        case "trace", Calculus():
            yield "", program.emit("steps")
        case "compare", Program():
            ea, woven = (program.run(engine, console=_console(given, len)) for engine in ("ea", "woven"))
            verdict = (
                "cut off by a limit" if ea.cut_off or woven.cut_off else "the same" if ea == woven else "DIFFERENT"
            )
            yield "EA, which weaves as it runs", ea
            yield f"Woven before it runs: {verdict}", woven


def _console(given: str, write: Callable[[str], object]) -> Console:
    lines, written = iter(re.findall(r".*\n|.+", given)), 0

    def counted(text: str) -> None:
        nonlocal written
        write(text)
        if (written := written + len(text)) > MOST_OUTPUT:
            raise AspectFunError("limit", f"the playground stops a run after {MOST_OUTPUT:,} characters of output")

    return Console(counted, lambda: next(lines, ""), write_error=counted)


def warm_up(*languages: str) -> None:
    """Imports and caches what the first answers in these languages would have to."""
    samples = {
        "aspectfun": "f x = x\nadvice around {f + cflow(f)} (x) = proceed x\nf 1",
        "haskell": "import Control.Monad\nimport Data.Char\nimport Data.List\nimport Data.Map ()\nmain = print 1",
        "polyaml": "1",
        "minaml": "1",
    }
    for language in languages:
        for view in ("output", "types", "woven", "explain", "trace", "compare"):
            answer(json.dumps({"text": samples[language], "language": language, "view": view, "input": ""}), len)
