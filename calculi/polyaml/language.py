"""PolyAML from text to result: what `aspectfun run`, `types` and `emit` do with a `.paml` file."""

from __future__ import annotations

from typing import NamedTuple

from aspectfun.calculi.polyaml import syntax as s
from aspectfun.calculi.polyaml.fa.machine import evaluate
from aspectfun.calculi.polyaml.fa.printer import show_term
from aspectfun.calculi.polyaml.fa.terms import Term
from aspectfun.calculi.polyaml.inference import infer
from aspectfun.calculi.polyaml.parser import parse
from aspectfun.calculi.polyaml.primitives import show_value
from aspectfun.calculi.polyaml.translation import translate
from aspectfun.calculi.polyaml.types import TVar, Type, TypeNames, occurring, quantify
from aspectfun.calculi.polyaml.unification import resolve
from aspectfun.core.diagnostics import AspectFunError, Source, Span
from aspectfun.core.limits import deep, too_deep
from aspectfun.core.outcome import SILENT, Console, Outcome
from aspectfun.core.runtime.room import with_room

STAGES = ("core",)


class Compiled(NamedTuple):
    """A program's term in F_A, and its type in PolyAML."""

    term: Term
    type: Type


@deep
def compile_source(source: Source) -> Compiled:
    """The program in `source`, in F_A; raises a static error."""
    program = with_room(lambda: parse(source))
    typing = with_room(lambda: infer(program))
    return Compiled(with_room(lambda: translate(program, typing)), typing.types[program])


@deep
def run(source: Source, *, console: Console = SILENT, max_steps: int | None = None) -> Outcome:
    """What the program in `source` does. A static error is raised; any other is in the outcome."""
    term, type_ = compile_source(source)
    written: list[str] = []

    def write(text: str) -> None:
        written.append(text)
        console.write(text)

    try:
        value = with_room(lambda: evaluate(term, write, max_steps))
        return Outcome(show_value(value, type_), None, "".join(written))
    except AspectFunError as error:  # a copy, whose traceback does not keep the run's frames
        return Outcome(None, AspectFunError(error.code, error.message, error.span), "".join(written))
    except (MemoryError, SystemError):  # the second is CPython 3.11's, when it has no memory to pass an error on
        return Outcome(None, too_deep(), "".join(written))


@deep
def types(source: Source) -> list[tuple[str, str]]:
    """The name and type of each outermost declaration and advice, and then of the program's value, `it`."""
    program = expr = parse(source)
    typing = infer(program)
    rows = []
    while isinstance(expr, s.Let):
        if isinstance(advice := expr.declaration, s.Advice):
            pointcut = advice.binder.pointcut.span
            abstraction = typing.abstractions[advice if advice.by_case else advice.binder]
            written = " ".join(source.text[pointcut.start : pointcut.end].partition(":")[0].split())
            keyword = "case-advice" if advice.by_case else "advice"
            rows.append((f"{keyword} {advice.time} {written}", _show(*abstraction, pointcut)))
        for name, assumption in typing.bindings[expr.declaration].items():
            rows.append((name, _show(assumption.variables, assumption.type, expr.span)))
        expr = expr.body
    return [*rows, ("it", _show((), typing.types[program], expr.span))]


def _show(variables: tuple[TVar, ...], type_: Type, span: Span) -> str:
    type_ = resolve(type_, span)
    scheme = quantify(occurring(set(variables), type_), type_)
    return TypeNames(scheme).show(scheme)


@deep
def emit(source: Source, stage: str) -> str:
    """The program in `source` at `stage`, one of `STAGES`."""
    if stage not in STAGES:
        raise AspectFunError("usage", f"PolyAML has no stage `{stage}`; it has {', '.join(STAGES)}")
    return show_term(compile_source(source).term) + "\n"
