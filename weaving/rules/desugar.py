"""Control-flow pointcuts as conditions on the stack below a join point (TR §6.2)."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Set

from aspectfun.core.terms import Cflow, Condition, Pointcut
from aspectfun.core.types import show_type
from aspectfun.weaving.rules.advised import lettered, show_name

ALWAYS: Condition = ((),)
NEVER: Condition = ()


def mark_of(cflow: Cflow) -> str:
    """What the calls that a `cflow` counts put on the stack."""
    if cflow.scope is None:
        return cflow.function
    return f"{cflow.function}(_ :: {show_type(lettered(cflow.scope))})"


def tested_marks(condition: Condition) -> list[str]:
    """The marks that a condition mentions, once each."""
    return list(dict.fromkeys(mark for conjunction in condition for mark, _ in conjunction))


def show_mark(mark: str) -> str:
    function, bracket, scope = mark.partition("(_ :: ")
    return show_name(function) + bracket + scope


def show_condition(condition: Condition) -> str:
    """A condition in the words of a pointcut."""
    tests = [[f"{'' if on else 'not '}cflowbelow({show_mark(mark)})" for mark, on in each] for each in condition]
    return " or ".join(" and ".join(conjunction) or "true" for conjunction in tests) or "false"


def to_cflowbelow(positive: bool, below: bool, is_join_point: bool) -> bool | None:
    """The constant that one condition is at a join point, or None if it is the `cflowbelow` of the same sign.

    This is TR's table, for one target at a time: that gives the rows for `any` and `any\\[...]` too.
    """
    return positive if is_join_point and not below else None


def condition(pointcuts: Iterable[Pointcut], own_marks: Collection[str]) -> Condition:
    """When one of the pointcuts holds at a join point whose own call has these marks."""
    alternatives = []
    for pointcut in pointcuts:
        rows = [(c, to_cflowbelow(c.positive, c.below, mark_of(c) in own_marks)) for c in pointcut.cflows]
        if all(constant is not False for _, constant in rows):
            alternatives.append(tuple([(mark_of(c), c.positive) for c, constant in rows if constant is None]))
    return simplify(tuple(alternatives))


def simplify(condition: Condition) -> Condition:
    """An equivalent condition with no contradictory or redundant part: `ALWAYS` or `NEVER` if it is constant."""
    kept: list[tuple[tuple[str, bool], ...]] = []
    by_first: dict[tuple[str, bool], list[set[tuple[str, bool]]]] = {}
    for conjunction in sorted([tuple(dict.fromkeys(each)) for each in condition], key=len):
        if not conjunction:
            return ALWAYS
        tests = set(conjunction)
        possible = not any((mark, not on) in tests for mark, on in conjunction)
        if possible and not any(weaker <= tests for test in conjunction for weaker in by_first.get(test, ())):
            kept.append(conjunction)
            by_first.setdefault(conjunction[0], []).append(tests)
    return ALWAYS if _valid(tuple(kept)) else tuple(kept)


def assume(condition: Condition, marks: Set[str], on_stack: bool) -> Condition:
    """What is left of the condition once it is known that these marks are all on the stack, or that none is."""
    possible = [each for each in condition if all([on == on_stack for mark, on in each if mark in marks])]
    return tuple([tuple([test for test in each if test[0] not in marks]) for each in possible])


def _valid(condition: Condition) -> bool:
    if () in condition:
        return True
    tests = dict.fromkeys(test for conjunction in condition for test in conjunction)
    # For a mark that is tested one way only, the other is the harder case.
    two_way = tuple([each for each in condition if all((mark, not on) in tests for mark, on in each)])
    if len(two_way) < len(condition):
        return _valid(two_way)
    return bool(condition) and all(_valid(assume(condition, {condition[0][0][0]}, on)) for on in (True, False))
