"""The text of a ready aspect for one program, and the run of that program with it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from string import Template
from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError, Source, Span
from aspectfun.core.outcome import Console, Message, Outcome, ProcessOutcome
from aspectfun.core.runtime.ledger import TALLY
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.parser import parse, parse_module
from aspectfun.core.terms import Program
from aspectfun.core.types import module_of
from aspectfun.fronts import Modules, Scripts
from aspectfun.weaving.rules.advised import show_name

TRACED, DEEPER, LAST = "aspectfun trace", "aspectfun trace deeper", "aspectfun trace last"
FILE = "<aspect>.af"

_PROFILES = {
    "counts": "-- Counts the calls of each function.\nadvice around {$pointcut} (..$scope) = tally 0 $label; proceed\n",
    "callers": """\
-- Counts the calls of each function, under the calls that led to it.
advice around {$pointcut} (..$scope) = within (tally caller $label) proceed
""",
    "all": """\
-- Counts the calls of each function, under the calls that led to it, and the arguments that are never evaluated.
advice around {$pointcut} (..$scope) =
  set! counter = tally caller $label;
  foldArguments (\\position x rest -> tallyUnneeded counter position x; rest) ();
  within counter proceed
""",
}
_SHARED = frozenset(["primCaller", "primWithin", "primTally"])
"""The primitives of which two aspects would confuse each other's numbers."""


class Selection(NamedTuple):
    """The calls to watch: pointcuts and a type scope, as a user wrote them."""

    only: str | None = None
    at: str | None = None


def tracer(front: Scripts | Modules, program: Program, selection: Selection, depth: int, limit: int, width: int) -> str:
    for name, number in {"depth": depth, "limit": limit, "width": width}.items():
        if type(number) is not int or number < 1:
            raise AspectFunError("usage", f"the {name} must be a positive whole number, not {number!r}")
    # No run reaches these bounds, and with them a call's number and level fit into a module's `Int`.
    bounds = {"depth": min(depth, 2**30), "limit": min(limit, 2**60), "width": min(width, 10_000)}
    template = Path(__file__).with_name("trace.af").read_text("utf-8")
    return _written("ReadyTrace", Template(template).safe_substitute(bounds), front, program, selection)


def profiler(front: Scripts | Modules, program: Program, selection: Selection, by_type: bool, measure: str) -> str:
    template = Template(_PROFILES[measure]).safe_substitute(label="signature" if by_type else "tjp")
    return _written("ReadyProfile", template, front, program, selection)


def _written(module: str, template: str, front: Scripts | Modules, program: Program, selection: Selection) -> str:
    if not _SHARED.isdisjoint(program.primitives):
        message = "the program has an aspect that uses `tally`, `caller` or `within`, as this one does; leave it out"
        raise AspectFunError("usage", message)
    only, at = [None if text is None else " ".join(text.split()) for text in selection]
    pointcuts = "any" if only is None else _pointcuts(only, program)
    if at is not None:
        _advice(f"advice around {{any}} (.. :: {at})", f"the type `{at}`", program.haskell)
    text = Template(template).substitute(pointcut=pointcuts, scope="" if at is None else f" :: {at}")
    if not isinstance(front, Modules):
        return text
    return "\n".join([f"module {module} where", "", *(_imports(front) if any(selection) else []), text])


def _advice(head: str, what: str, haskell: bool) -> tree.AdviceDecl:
    """The advice with this head, provided that the user's text in it stays in its place."""
    source = Source(FILE, "module A where\n" * haskell + f"{head} = proceed")
    try:
        items = parse_module([source], library=False).items if haskell else parse([source]).items
    except AspectFunError as error:
        raise AspectFunError("usage", f"cannot read {what}: {error.message}", None, error.notes) from None
    match items:
        case [tree.AdviceDecl(clause=tree.Clause((tree.PVar(".."),), ((_, tree.Name(span=Span() as span)),))) as one]:
            if span.end == len(source.text):
                return one
    raise AspectFunError("usage", f"cannot read {what}")


def _pointcuts(text: str, program: Program) -> str:
    """The pointcuts with each bare name of a module's function qualified, since it may not be exported."""
    advice = _advice(f"advice around {{{text}}} (..)", f"the pointcut `{text}`", program.haskell)
    names = [
        name for p in advice.pointcuts for name in (p.target, *p.excluded, *[c.function for c in p.cflows]) if name
    ]
    own = [each.name for each in program.definitions if each.origin == "program"] if program.haskell else []
    for name in reversed(names):
        found = [each for each in own if each == f"{module_of(each)}.{name.name}"]
        if len(found := [each for each in found if module_of(each) == "Main"] or found) > 1:
            raise AspectFunError("usage", f"`{name.name}` could be {' or '.join([f'`{each}`' for each in found])}")
        if found and name.span:
            start = name.span.source.text.index(name.name, name.span.start) - name.span.source.text.index("{") - 1
            text = text[:start] + found[0] + text[start + len(name.name) :]
    return text


def _imports(front: Modules) -> list[str]:
    """Imports of all the program's modules, and of the library's as its first file has them."""
    own = [module.name for module in front.graph.all if not module.library]
    copied = [each for each in front.graph.given[0].tree.imports if each.module not in ("Prelude", "AspectFun")]
    return [*dict.fromkeys([*map(_import, copied), *[f"import {name}" for name in own]]), ""]


def _import(line: tree.Import) -> str:
    listed = ", ".join([show_name(each.name) + "(..)" * (each.form != "plain") for each in line.listed or ()])
    words = ["import", "qualified" * line.qualified, line.module, f"as {line.alias}" * (line.alias != line.module)]
    return " ".join(filter(None, [*words, "hiding" * line.hiding, f"({listed})" * (line.listed is not None)]))


@contextmanager
def blaming(selection: Selection) -> Iterator[None]:
    """An error within the aspect is one of usage, as only the selection is the user's."""
    try:
        yield
    except AspectFunError as error:
        notes = [each for each in error.notes if each.span is None or each.span.source.name != FILE]
        given = " at ".join([f"`{text}`" for text in selection if text])
        if given and (error.span is None or error.span.source.name == FILE):
            message = re.sub(r"the advice `\S*`", "it", error.message)
            raise AspectFunError("usage", f"cannot select {given}: {message}", None, notes) from None
        raise


def parted(outcome: Outcome) -> tuple[Outcome, Sequence[Message]]:
    """The outcome as it is without the ready aspect, and that aspect's messages."""
    ours = (TALLY, TRACED, DEEPER, LAST)
    plain = Outcome(*outcome)._replace(messages=tuple([each for each in outcome.messages if each.aspect not in ours]))
    if isinstance(outcome, ProcessOutcome):
        plain = ProcessOutcome.of(plain, outcome.exit_status, outcome.error_output)
    return plain, [each for each in outcome.messages if each.aspect in ours]


def watching(console: Console, report: Callable[[Outcome], object]) -> Console:
    """The console, which at Ctrl-C is told of the outcome without the ready aspect, once that has been reported."""
    return console._replace(on_interrupt=lambda outcome: (report(outcome), console.on_interrupt(parted(outcome)[0])))


def ending_of(outcome: Outcome, interrupted: bool) -> str | None:
    """What ended the run, if it did not end well."""
    if interrupted:
        return "Ctrl-C"
    if outcome.error:
        return outcome.error.message
    return f"exit code {outcome.exit_status}" if outcome.exit_status else None


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
