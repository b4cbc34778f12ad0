"""Compiling a program of modules one module at a time, so that a change to an aspect compiles only what it reaches."""

from __future__ import annotations

import marshal
from types import CodeType
from typing import NamedTuple

from aspectfun.backends.optimiser.lower import declarations, observes_cells
from aspectfun.backends.optimiser.parts import Part, as_program, cut
from aspectfun.backends.optimiser.passes import optimised_part, unoptimised
from aspectfun.backends.python.engine import generated
from aspectfun.backends.python.execution import Compiled
from aspectfun.backends.python.shaping.plan import plan_of
from aspectfun.core.diagnostics import Span
from aspectfun.core.limits import deep
from aspectfun.core.store import Store, key, version_of
from aspectfun.core.terms import Program

LARGE = 40_000
"""The characters of a program's own files from which compiling it whole takes more than a second or so."""


class _Code(NamedTuple):
    """A compiled part. `places` are positions among its spans."""

    code: CodeType
    main: str
    places: list[int]
    cyclic: bool


def pays(source: Program) -> bool:
    """Whether an EA program is large, and has advice that leaves most of it alone. Any other is compiled whole."""
    pointcuts = [pointcut for advice in source.advice for pointcut in advice.pointcuts]
    if not (source.haskell and pointcuts and all(each.target or each.module for each in pointcuts)):
        return False
    own = {d.span.source for d in source.definitions if d.span and d.origin == "program"}
    return sum([len(each.text) for each in own]) >= LARGE and not observes_cells(source)


@deep
def compile_in_parts(program: Program, store: Store, *, bounded: bool = False) -> Compiled:
    """The code of an expanded program that does not use `showLazy`. A part that the store has is not compiled again."""
    pieces, cyclic = [], False
    places: list[Span] = []
    for part in cut(unoptimised(program, False, direct=True)):
        name = key("part", str(bounded), part.text, version_of("aspectfun.backends", "aspectfun.core"))
        if (data := store.get(name)) is None:
            store.put(name, data := marshal.dumps((*_compiled(part, program, bounded),)))
        code = _Code(*marshal.loads(data))
        pieces.append((code.code, code.main, len(places)))
        places += [part.spans[position] for position in code.places]
        cyclic |= code.cyclic
    *others, (last, main, first_place) = pieces
    types = declarations(program)
    return Compiled(last, main, types, places, program.main_span, cyclic, True, tuple(others), first_place)


def _compiled(part: Part, program: Program, bounded: bool) -> _Code:
    planned = plan_of(optimised_part(as_program(part)), haskell=True)
    code, module = generated(planned, program, bounded)
    positions = {span: position for position, span in enumerate(part.spans)}
    return _Code(code, module.main, [positions[span] for span in module.places], planned.cyclic)
