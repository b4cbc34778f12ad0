"""The usage analysis that HOSC §7 leaves open: which bindings of a program in A-normal form need a cache.

It bounds how often one evaluation of a term forces each free name: never, `ONCE` or `MANY` times. A name counts as
`MANY` wherever its cell escapes: into a closure, a constructor, an action, a function that is not known, or
`showLazy`, which must find a cell to look at. A saturated call of a top-level function uses each argument as the
function uses its parameter; those counts are the least fixed point over the program.
"""

from __future__ import annotations

from collections.abc import Mapping

from aspectfun.core.graphs import components
from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.terms import App, Case, Con, Global, Lam, Let, Prim, Program, Seq, Term, Var, spine
from aspectfun.core.traverse import children, subterms

ONCE, MANY = 1, 2
Uses = dict[str, int]
MAIN = "%main"
"""Stands for the main expression among the names of definitions."""


def shared_bindings(program: Program) -> Mapping[str, set[str]]:
    """For each definition and for `MAIN`, the `let`-bound names that may be used more than once."""
    bodies = {definition.name: definition.body for definition in program.definitions} | {MAIN: program.main}
    calls = {name: {t.name for t in subterms(body) if isinstance(t, Global)} for name, body in bodies.items()}
    callers: dict[str, list[str]] = {name: [] for name in bodies}
    for name, called in calls.items():
        for callee in called:
            callers[callee].append(name)
    signatures = {name: [0] * len(parameters(body)[0]) for name, body in bodies.items()}
    shared = {}
    for group in components(calls):
        pending, members = dict.fromkeys(group), set(group)
        while pending:
            name, _ = pending.popitem()
            names, body = parameters(bodies[name])
            analysis = _Analysis(signatures)
            uses = analysis.uses(body)
            shared[name], signature = analysis.shared, [uses.get(parameter, 0) for parameter in names]
            if signature != signatures[name]:
                signatures[name] = signature
                pending |= dict.fromkeys([caller for caller in callers[name] if caller in members])
    return shared


def parameters(term: Term) -> tuple[list[str], Term]:
    """The parameters of the lambdas that a term starts with, and what is under them."""
    names = []
    while isinstance(term, Lam):
        names.append(term.parameter)
        term = term.body
    return names, term


class _Analysis:
    def __init__(self, signatures: Mapping[str, list[int]]) -> None:
        self.signatures = signatures
        self.shared: set[str] = set()

    def uses(self, term: Term) -> Uses:
        """How often one evaluation of the term, and of the cells that it makes, forces each free name."""
        match term:
            case Var():
                return {term.name: ONCE}
            case Lam():
                return _times(MANY, _without(self.uses(term.body), term.parameter))
            case Con():
                return self.arguments(list(term.args), [])
            case App():
                head, arguments = spine(term)
                signature = self.signatures[head.name] if isinstance(head, Global) else []
                saturated = len(arguments) >= len(signature)
                return _both(self.uses(head), self.arguments(arguments, signature if saturated else []))
            case Prim():
                strictness = PRIMITIVES[term.name].strictness
                counts = [MANY if letter == "L" and term.name != "show" else ONCE for letter in strictness]
                representations = [MANY] * (len(term.args) - len(counts))
                return self.arguments(list(term.args), representations + counts)
            case Let(bindings, body, recursive=True):
                self.shared.update([binding.name for binding in bindings])
                uses = self.uses(body)
                for binding in bindings:
                    uses = _both(uses, _times(MANY if isinstance(binding.body, Var) else ONCE, self.uses(binding.body)))
                return _without(uses, *[binding.name for binding in bindings])
            case Let((binding,), body):
                uses = self.uses(body)
                count = uses.pop(binding.name, 0)
                if count == MANY:
                    self.shared.add(binding.name)
                # Cached or used once, the right side runs at most once; but an alias is the very cell that it names.
                return _both(uses, _times(count if isinstance(binding.body, Var) else ONCE, self.uses(binding.body)))
            case Case():
                uses = self.uses(term.default) if term.default else {}
                for alternative in term.alternatives:
                    fields = [name for name, _ in alternative.fields]
                    uses = _either(uses, _without(self.uses(alternative.body), *fields))
                return _both(self.uses(term.scrutinee), uses)
            case Seq(name, first, rest):
                return _both(self.uses(first), _without(self.uses(rest), name or ""))
            case _:
                return self.arguments(children(term), [ONCE] * len(children(term)))

    def arguments(self, atoms: list[Term], counts: list[int]) -> Uses:
        """The uses of atoms that are forced so many times each. Those without a count escape."""
        uses: Uses = {}
        for index, atom in enumerate(atoms):
            uses = _both(uses, _times(counts[index] if index < len(counts) else MANY, self.uses(atom)))
        return uses


def _both(first: Uses, second: Uses) -> Uses:
    small, large = (first, second) if len(first) < len(second) else (second, first)
    for name, count in small.items():
        large[name] = min(MANY, large.get(name, 0) + count)
    return large


def _either(first: Uses, second: Uses) -> Uses:
    small, large = (first, second) if len(first) < len(second) else (second, first)
    for name, count in small.items():
        large[name] = max(large.get(name, 0), count)
    return large


def _times(factor: int, uses: Uses) -> Uses:
    return uses if factor == ONCE else {name: min(MANY, factor * count) for name, count in uses.items()}


def _without(uses: Uses, *names: str) -> Uses:
    for name in names:
        uses.pop(name, None)
    return uses
