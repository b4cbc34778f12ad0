"""Simplifying guards by what the analyses know (TR §6.4.2)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from aspectfun.core.terms import App, Case, Condition, Guard, Lam, Program, Term, Var
from aspectfun.core.traverse import free_variables, map_bodies, map_children, prune
from aspectfun.weaving.cflow.annotated import Test
from aspectfun.weaving.cflow.contexts import Contexts
from aspectfun.weaving.cflow.values import Values
from aspectfun.weaving.rules.desugar import ALWAYS, NEVER, assume, simplify, tested_marks


class Simplification(NamedTuple):
    """That a guard became the condition `result`, given whether each `known` mark is on the stack."""

    guard: Guard
    known: tuple[tuple[str, bool], ...]
    result: Condition


def residual(condition: Condition, known: Iterable[tuple[str, bool]]) -> Condition:
    """What is left to test of the condition, on stacks that have or lack these marks."""
    facts = list(known)
    for on_stack in (True, False):
        condition = assume(condition, {mark for mark, fact in facts if fact == on_stack}, on_stack)
    return simplify(condition)


def simplifications(contexts: Contexts, may: bool, must: bool) -> dict[Test, Simplification | None]:
    """The guards that the chosen analyses can improve. One that no call leads to has None."""
    found: dict[Test, Simplification | None] = {}
    for test in contexts.constraints.tests:
        marks = tested_marks(test.condition)
        known = [(mark, False) for mark in marks if may and not contexts.bits[mark] & contexts.may(test.context)]
        known += [(mark, True) for mark in marks if must and contexts.bits[mark] & contexts.must(test.context)]
        if not contexts.is_reached(test.context):
            found[test] = None
        elif known:
            guard = Guard(test.condition, test.number)
            found[test] = Simplification(guard, tuple(known), residual(test.condition, known))
    return found


def settle(annotated: Program, found: Mapping[Test, Simplification | None], roots: Iterable[str]) -> Program:
    """The guarded program with these simplifications made, and without the code that they cut off."""
    values = Values(annotated)

    def condition(test: Test) -> Condition:
        if test not in found:
            return test.condition
        simplification = found[test]
        return NEVER if simplification is None else simplification.result

    def visit(term: Term) -> Term:
        match term:
            case Case(Test() as test, (then, otherwise)) if condition(test) in (ALWAYS, NEVER):
                return visit(then.body if condition(test) == ALWAYS else otherwise.body)
            case Test():
                return Guard(condition(term), term.number)
            case App(function, Lam(x, _, App(Case(Test()) as chain, Var(y))) as waiting) if x == y:
                # The lambda that made a guard wait for the call goes with the guard.
                rest = visit(chain)
                if values.is_function(rest) and x not in free_variables(rest):
                    return App(visit(function), rest)
                body = App(rest, Var(x, (), waiting.parameter_type))
                return App(visit(function), Lam(x, waiting.parameter_type, body, static=waiting.static))
        return map_children(term, visit)

    return prune(map_bodies(annotated, visit), roots)
