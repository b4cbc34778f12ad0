"""Which tail calls must not use Python's stack, and which calls can run for long.

A function's tail call of itself is a loop. Any other cycle of tail calls is cut by a *bounce*: the function returns
`[function, argument]`, and the nearest caller outside the cycle makes that call.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Set

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.ir import Function
from aspectfun.core.graphs import components

UNKNOWN = Function("unknown", ())
"""Stands for whichever closure an `Apply` calls."""
_WALKING = ("do PUT_STR", "do primWrite", "do primCatch", "do primCatchError")


class Tails:
    """The cycles of tail calls in a program. In a `part` of one, a closure from elsewhere can call any of its own.

    A call of one that is `handed` its arguments always bounces.
    """

    def __init__(self, functions: Sequence[Function], part: bool = False, handed: Set[Function] = frozenset()) -> None:
        self._handed = handed
        graph = {function: _tail_callees(function) + [UNKNOWN] * (function in handed) for function in functions}
        known = {function: [each for each in callees if each is not UNKNOWN] for function, callees in graph.items()}
        graph[UNKNOWN] = [function for function in functions if function.closure]
        if part:
            graph[elsewhere := Function("elsewhere", ())] = [UNKNOWN]
            graph[UNKNOWN].append(elsewhere)
        self._cycle = {f: number for number, group in enumerate(components(graph)) if len(group) > 1 for f in group}
        self._rank = {function: rank for rank, function in enumerate(f for group in components(known) for f in group)}

    def can_bounce(self, function: Function) -> bool:
        """Whether what it returns can be a call that is still to be made."""
        return function in self._cycle

    def passes_on(self, caller: Function, callee: Function) -> bool:
        """Whether a tail call leaves any bounce to the caller's own caller."""
        return caller in self._cycle and self._cycle[caller] == self._cycle.get(callee)

    def bounces(self, caller: Function, callee: Function) -> bool:
        """Whether this tail call is where its cycle is cut."""
        is_cut = callee is UNKNOWN or callee in self._handed
        return self.passes_on(caller, callee) and (is_cut or self._rank[callee] > self._rank[caller])


def hand_over(main: Function) -> set[Function]:
    """Moves the body of each action's closure to a function of its own, and gives those functions.

    A closure keeps what it has captured until it returns. Unless the simplifier has made a loop of them, that would
    be every action of a long `mapM_`.
    """
    handed = set()
    for closure in ir.reachable(main):
        if closure.closure and closure.parameters[1:] and closure.parameters[-1].name == "world":
            handed.add(inner := ir.define(Function(closure.name, ()), closure.parameters, closure.body))
            closure.body = ir.Call(inner, closure.parameters)
    return handed


def _tail_callees(function: Function) -> list[Function]:
    calls = [tail for tail in ir.tails(function.body) if isinstance(tail, (ir.Call, ir.Apply))]
    return [call.function if isinstance(call, ir.Call) else UNKNOWN for call in calls] if function.parameters else []


def long_running(groups: Iterable[Sequence[Function]], recursive: Set[Function]) -> set[Function]:
    """The functions that can walk along a structure of any size. Each group comes after those that it uses."""
    found = {UNKNOWN, *recursive}
    for function in [group[0] for group in groups if group[0] not in recursive]:
        for node in ir.nodes(function.body):
            walks = isinstance(node, ir.Apply) or (isinstance(node, ir.Prim) and node.name in _WALKING)
            if walks or (isinstance(node, ir.Call) and node.function in found):
                found.add(function)
                break
    return found
