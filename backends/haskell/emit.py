"""Aspect-free programs as one Haskell module."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from aspectfun.backends.haskell.classes import MAIN
from aspectfun.backends.haskell.expressions import circular, definition
from aspectfun.backends.haskell.native.module import generate
from aspectfun.backends.haskell.support import Support
from aspectfun.backends.haskell.syntax import FIXITIES
from aspectfun.backends.haskell.unit import Module, Unit
from aspectfun.core.diagnostics import AspectFunError, Span
from aspectfun.core.limits import deep
from aspectfun.core.monadic import is_action, unlifted
from aspectfun.core.pretty import render
from aspectfun.core.primitives import OF_CALLS, PRIMITIVES
from aspectfun.core.terms import Binding, Prim, Program, Read, Write
from aspectfun.core.traverse import bodies, subterms
from aspectfun.core.types import UNIT, TCon, io
from aspectfun.monadify.anf import normalise
from aspectfun.monadify.schemes import SchemeName, monadify

_HEADER = """\
{-# LANGUAGE Haskell2010, AllowAmbiguousTypes, BangPatterns, BlockArguments, EmptyCase, ExistentialQuantification,
             ExtendedDefaultRules, FlexibleInstances, LambdaCase, RankNTypes, ScopedTypeVariables, TypeApplications,
             TypeOperators #-}
{-# OPTIONS_GHC -w -fpedantic-bottoms #-}

-- Compiled from AspectFun.
module Main (main) where"""


class Hosted(NamedTuple):
    """A module for the engine, and the span for each place that it may report."""

    text: str
    places: Mapping[str, Span]


def has_effects(program: Program) -> bool:
    """Whether evaluating the expanded program may write, use state or observe the heap. `IO` needs no monad of ours."""
    return any(
        isinstance(term, Read | Write) or (isinstance(term, Prim) and PRIMITIVES[term.name].effectful)
        for body in bodies(program)
        for term in subterms(body)
    )


@deep
def lowered(program: Program, scheme: SchemeName | None = None) -> Program:
    """What is printed for an expanded program: itself, or its monadic form if it has effects or a scheme is given."""
    if program.haskell:
        raise AspectFunError("usage", "the Haskell of modules is direct code; a scheme goes with the engine monadic")
    if any(isinstance(term, Prim) and term.name in OF_CALLS for body in bodies(program) for term in subterms(body)):
        raise AspectFunError("usage", "the Haskell of this advice on calls is direct code, and has no scheme")
    return monadify(normalise(program), scheme or "full") if scheme or has_effects(program) else program


def is_monadic(program: Program) -> bool:
    return is_action(program.main_type)


@deep
def emit_haskell(program: Program, scheme: SchemeName | None = None) -> str:
    """The module for an expanded program. Built alone, it prints what `aspectfun run` prints.

    A script without effects is typed Haskell, as a person would write it. Without a scheme, any other is direct code.
    """
    if not scheme and (program.haskell or has_effects(program)):
        return generate([program]).text
    return _module([lowered(program, scheme)], ["standalone"]).text


@deep
def hosted(programs: Sequence[Program], bounded: bool = False) -> Hosted:
    """One module for `lowered` programs that are all plain or all monadic. Only monadic ones can be `bounded`."""
    return _module(programs, ["hosted", *["bounded"] * bounded])


def _module(programs: Sequence[Program], host: Sequence[str]) -> Hosted:
    monadic = is_monadic(programs[0])
    files = ["common", "scalars", *(["monadic", "observing"] if monadic else ["plain"]), *host]
    support = Support(files, Path(__file__).with_name("runtime"))
    module = Module(support.names, monadic, hosted="hosted" in host)
    units = [Unit(program, module) for program in programs]
    runs = [_run(unit) for unit in units]
    main = "runChosen\n  [ " + "\n  , ".join(runs) + "\n  ]" if "hosted" in host else runs[0]
    own = [paragraph for unit in units for paragraph in _definitions(unit, library=False)]
    library = [paragraph for unit in units for paragraph in _definitions(unit, library=True)]
    declarations = [paragraph for unit in units for paragraph in unit.declarations()]
    code = [*declarations, *own, f"main :: IO ()\nmain = {main}"]
    code += ["-- * From the prelude", *library] if library else []
    code += ["-- * The runtime", *units[0].tuple_declarations()]
    imports, runtime = support.needed_by("\n".join(code))
    paragraphs = [_HEADER, "\n".join(imports), "default (Integer, Double)", *code, *runtime]
    return Hosted("\n\n".join(paragraphs) + "\n", module.places)


def _definitions(unit: Unit, library: bool) -> Iterator[str]:
    """The prelude's definitions, or else the program's own and its main expression."""
    program, knots = unit.program, circular(unit.program.definitions)
    for each in program.definitions:
        if (each.origin == "library") == library:
            name = unit.globals[each.name]
            fixity = "\n{} {} {}".format(*FIXITIES[name], name) if name in FIXITIES else ""
            yield (
                render(
                    definition(unit, Binding(each.name, each.variables, each.type, each.body), name, each.name in knots)
                )
                + fixity
            )
    if not library:
        yield render(definition(unit, Binding(MAIN, (), program.main_type, program.main), unit.main, False))


def _run(unit: Unit) -> str:
    type_ = unlifted(unit.program.main_type)
    acts = isinstance(type_, TCon) and type_.name == "IO"
    runner = "runCommand" if type_ == io(UNIT) else "runAction" if acts else "runValue"
    return f"{runner} {unit.module.place(unit.program.main_span)} {unit.main}"
