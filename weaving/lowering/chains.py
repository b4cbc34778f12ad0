"""Chain expansion: SCP's `[[·]]` (Fig. 10), with the guards of TR §6.3."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from aspectfun.core.terms import (
    App,
    Binding,
    Chain,
    Global,
    Lam,
    Let,
    Link,
    Program,
    Term,
    Var,
    apply,
    conditional,
    spine,
    type_of,
)
from aspectfun.core.traverse import Fresh, map_bodies, map_children
from aspectfun.core.types import Type, arrows


def expand_chains(woven: Program) -> Program:
    """The program with each chain as applications of advice to what it proceeds to."""
    return map_bodies(woven, _Expander(woven).term)


class _Expander:
    def __init__(self, woven: Program) -> None:
        self._lambdas = {each.name for each in woven.definitions if isinstance(each.body, Lam)}
        self._fresh = Fresh("c")
        self._arguments: dict[str, Term] = {}

    def term(self, term: Term) -> Term:
        match term:
            case Var():
                return self._arguments.pop(term.name, term)
            case Chain():
                return self._chain(term, [])
            case App():
                head, arguments = spine(term)
                arguments = [self.term(argument) for argument in arguments]
                while isinstance(head, Lam) and head.static and arguments:  # Var-A's λȳ, which uses each ȳ once
                    self._arguments[head.parameter] = arguments.pop(0)
                    head = head.body
                return self._chain(head, arguments) if isinstance(head, Chain) else apply(self.term(head), *arguments)
        return map_children(term, self.term)

    def _chain(self, chain: Chain, arguments: list[Term]) -> Term:
        """The chain applied to these expanded arguments.

        The target can wait until advice proceeds to it: a join point is a lambda, at most under a `let`.
        """
        type_, target = type_of(chain), self.term(chain.target)

        def at_join_point(function: Term) -> Term:
            """The guards wait for the argument: they test the stack of the call, not that of the mention."""
            x = Var(self._fresh("x"), (), arrows(type_)[0][0])
            return Lam(x.name, x.type, App(self._links(chain.links, function, type_), x))

        if arguments or not _has_guard(chain.links):
            return apply(self._links(chain.links, target, type_), *arguments)
        return self._named(target, type_, at_join_point)

    def _links(self, links: Sequence[Link], rest: Term, type_: Type) -> Term:
        """proceedApply: the advice around `rest`. A guard is a delayed value, so it sees the join point's stack."""
        for link in reversed(links):
            rest = self._link(link, rest, type_)
        return rest

    def _link(self, link: Link, rest: Term, type_: Type) -> Term:
        def advised(proceed: Term) -> Term:
            return self._links(link.links, App(self.term(link.advice), proceed), type_)

        guard = link.guard
        if guard is None:
            return advised(rest)
        return self._named(rest, type_, lambda proceed: conditional(guard, advised(proceed), proceed))

    def _named(self, term: Term, type_: Type, body: Callable[[Term], Term]) -> Term:
        """The body, given a name for the term. A name with type arguments is evaluated afresh at each use."""
        if isinstance(term, Var | Global) and (not term.types or term.name in self._lambdas):
            return body(term)
        name = Var(self._fresh("rest"), (), type_)
        return Let((Binding(name.name, (), type_, term),), body(name))


def _has_guard(links: Sequence[Link]) -> bool:
    return any(link.guard or _has_guard(link.links) for link in links)
