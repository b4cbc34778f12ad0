"""MinAML as the command line sees it."""

from __future__ import annotations

from aspectfun.calculi.minaml import syntax
from aspectfun.calculi.minaml.inference import Typed, infer
from aspectfun.calculi.minaml.machine import Machine
from aspectfun.calculi.minaml.parser import parse
from aspectfun.calculi.minaml.steps import show_steps
from aspectfun.calculi.minaml.types import show_type
from aspectfun.core.diagnostics import AspectFunError, Source
from aspectfun.core.limits import deep
from aspectfun.core.outcome import SILENT, Console, Outcome

SEMANTICS = tuple(syntax.SEMANTICS)
STAGES = ("steps", "core", "woven", "witness")


@deep
def load(source: Source, *, semantics: str | None = None) -> Typed:
    """The checked program. `semantics` overrides the file's own choice."""
    if semantics is not None and semantics not in SEMANTICS:
        raise AspectFunError("usage", f"MinAML's semantics are {', '.join(SEMANTICS)}, not `{semantics}`")
    program = parse(source)
    return infer(program._replace(semantics=semantics or program.semantics))


@deep
def run(
    source: Source, *, console: Console = SILENT, max_steps: int | None = None, semantics: str | None = None
) -> Outcome:
    """The outcome under the small-step semantics."""
    return Machine(load(source, semantics=semantics), console).run(max_steps)


@deep
def types(source: Source) -> list[tuple[str, str]]:
    """Each declared name with its type, and last the main expression's."""
    typed = load(source)
    main = "-" if "main" in typed.names else "main"
    return [(name, show_type(type_)) for name, type_ in [*typed.names.items(), (main, typed.type)]]


@deep
def emit(source: Source, stage: str, *, semantics: str | None = None) -> str:
    """The text of one of `STAGES`. The core language is the λ2-calculus."""
    from aspectfun.calculi.minaml.listing import show_translation, show_weaving, show_witness

    if stage not in STAGES:
        raise AspectFunError("usage", f"MinAML's stages are {', '.join(STAGES)}, not `{stage}`")
    show = {"steps": show_steps, "core": show_translation, "woven": show_weaving, "witness": show_witness}[stage]
    return show(load(source, semantics=semantics))
