"""Makes an advice on calls proceed straight to its function, where that is what it has been applied to.

The optimiser would do as much, but it leaves alone a program that can see its cells, as a tracer's can.
"""

from __future__ import annotations

from dataclasses import replace

from aspectfun.core.terms import App, Definition, Global, Lam, Program, Term, Var, is_on_calls
from aspectfun.core.traverse import Fresh, map_bodies, map_children, map_types
from aspectfun.core.types import TCon, TVar, Type, substitute
from aspectfun.weaving.types.unify import match


def fuse(program: Program) -> Program:
    """The program, which has no chains, with one definition for each such advice on its function."""
    definitions, fresh = {each.name: each for each in program.definitions}, Fresh("f")
    fused: dict[tuple[str, str], Definition | None] = {}

    def visit(term: Term) -> Term:
        match term:
            case App(Global(advice), Global(name) as target) if is_on_calls(advice):
                if (advice, name) not in fused:
                    fused[advice, name] = None
                    if found := _fused(definitions[advice], definitions[name], fresh):
                        fused[advice, name] = found._replace(body=visit(found.body))
                if found := fused[advice, name]:
                    return replace(target, name=found.name)
        return map_children(term, visit)

    if not any(is_on_calls(name) for name in definitions):
        return program
    program = map_bodies(program, visit)
    return replace(program, definitions=(*program.definitions, *filter(None, fused.values())))


def _fused(advice: Definition, target: Definition, fresh: Fresh) -> Definition | None:
    """Nothing if the advice takes more than `proceed`, or is for only some of the function's types.

    Nor if the function is polymorphic and has work to do before it is a lambda, which would then be done at each call.
    """
    if target.variables and not isinstance(target.body, Lam):
        return None
    lam, own = advice.body, [fresh("t") for _ in target.variables]
    type_ = target.scheme.at([TVar(name) for name in own])
    if not (isinstance(lam, Lam) and lam.parameter == "proceed" and isinstance(type_, TCon) and type_.name == "->"):
        return None
    if (types := match([lam.parameter_type], [type_])) is None or set(advice.variables) - set(types):
        return None
    proceed = Global(target.name, tuple[Type, ...](map(TVar, own)), type_)

    def proceeding(term: Term) -> Term:
        return proceed if isinstance(term, Var) and term.name == "proceed" else map_children(term, proceeding)

    body = proceeding(map_types(lam.body, lambda each: substitute(each, types)))
    return Definition(fresh(target.name), tuple(own), type_, body, "advice", advice.span)
