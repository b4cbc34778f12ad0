"""Dropping the frames and the stack arguments that no guard needs."""

from __future__ import annotations

from dataclasses import replace

from aspectfun.core.graphs import components
from aspectfun.core.terms import Lam, Program, Term
from aspectfun.core.traverse import map_children, map_types
from aspectfun.core.types import TCon, TVar, Type
from aspectfun.weaving.cflow.annotated import OUTSIDE, Arrow, Frame, Function
from aspectfun.weaving.cflow.contexts import Contexts
from aspectfun.weaving.cflow.reader import retype_declarations


def drop_unneeded(contexts: Contexts) -> Program:
    """The program for `pass_stack`, with only the frames that a guard can see.

    A function whose caller's stack no guard can see becomes static, and so takes none, unless it shares a parameter, a
    field or a branch with one that needs it. Functions that code outside can reach always take it.
    """
    program, needed = contexts.constraints.program, contexts.needed
    agreeing: dict[int, list[int]] = {context: [] for context in range(len(needed))}
    for one, other in contexts.constraints.agreements:
        agreeing[one].append(other)
        agreeing[other].append(one)
    groups = [group for group in components(agreeing) if OUTSIDE in group or any(needed[each] for each in group)]
    takes_stack = {context for group in groups for context in group}

    def type_(annotated: Type) -> Type:
        if isinstance(annotated, TVar) or not (annotated.args or isinstance(annotated, Arrow)):
            return annotated
        static = isinstance(annotated, Arrow) and annotated.context not in takes_stack
        return TCon("=>" if static else annotated.name, tuple([type_(argument) for argument in annotated.args]))

    def visit(term: Term) -> Term:
        match term:
            case Function():
                return Lam(
                    term.parameter, term.parameter_type, visit(term.body), static=term.context not in takes_stack
                )
            case Frame() if not needed[term.inner] & contexts.bits[term.mark]:
                return visit(term.body)
        return map_children(term, visit)

    definitions = tuple([d._replace(body=map_types(visit(d.body), type_)) for d in program.definitions])
    return retype_declarations(
        replace(program, definitions=definitions, main=map_types(visit(program.main), type_)), type_
    )
