"""What makes one weaving right, as claims for Z3: SCP Lemma 1 at each site, and (Adv) and (Adv-An).

Choose and JPMatch (SCP Fig. 6, TR §6.1) are written out as formulas over the EA program's advice, and the chains are
read from the woven terms. Nothing here asks the weaver's own selection, so a wrong chain has a model.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import combinations, compress, pairwise
from typing import NamedTuple

import z3

from aspectfun.core.limits import deep
from aspectfun.core.terms import Advice, Cflow, Condition, Global, Link, Pointcut, Program, spine
from aspectfun.core.types import (
    TVar,
    Type,
    function,
    is_function,
    lettering,
    module_of,
    show_type,
    substitute,
    variables,
    written,
)
from aspectfun.weaving.reports.claims import Claim
from aspectfun.weaving.reports.classes import Classes
from aspectfun.weaving.reports.occurrences import Occurrence, occurrences
from aspectfun.weaving.rules.advised import is_hidden, show_name
from aspectfun.weaving.rules.desugar import ALWAYS, mark_of
from aspectfun.weaving.rules.obligations import Obligation, obligations
from aspectfun.weaving.types.smt import Encoding, symbol
from aspectfun.weaving.types.solver import Matches
from aspectfun.weaving.types.unify import constructors


class Advised(NamedTuple):
    """One advice of a chain: the type at which the woven term uses it, and its guard's condition."""

    name: str
    type: Type
    condition: Condition


class WovenSite(NamedTuple):
    """A name at a type with what was woven around it. Variables are lettered, so that equal sites are equal."""

    name: str
    type: Type
    hidden: tuple[str, ...]
    chain: tuple[Advised, ...]
    marks: tuple[str, ...]


class _Part(NamedTuple):
    """A conjunct of a claim, and what is wrong when it fails."""

    formula: z3.BoolRef
    fault: str


@deep
def weaving_claims(source: Program, woven: Program) -> list[Claim]:
    """That each chain of the woven program is the right one, and that each advice fits whatever it can advise."""
    found = occurrences(woven, _scoped_cflows(source))
    sites = woven_sites(source, found)
    slots = {d.name: list(map(is_hidden, d.variables)) for d in woven.definitions if d.origin == "derived"}
    shared = [(each, list(compress(each.types, slots.get(each.name, ())))) for each in found]
    targets: dict[tuple[str, Type], list[Obligation]] = {}
    for obligation in obligations(source):
        targets.setdefault((obligation.advice.name, obligation.type), []).append(obligation)
    types = [site.type for site in sites] + [each.type for site in sites for each in site.chain]
    types += [type_ for _, type_ in targets] + [type_ for _, passed in shared for type_ in passed]
    formulas = Formulas(source, types)
    return [
        *[formulas.selection(site, first) for site, first in sites.items()],
        *[formulas.hiding(use, passed) for use, passed in shared if passed],
        *map(formulas.typing, targets.values()),
    ]


def woven_sites(source: Program, found: Sequence[Occurrence]) -> dict[WovenSite, Occurrence]:
    """The distinct sites, each with its first occurrence. A bare name that no pointcut can select is not one."""
    schemes = {d.name: d.scheme for d in source.definitions} | {a.name: a.scheme for a in source.advice}
    scoped = _scoped_cflows(source)
    aimed, functions = _aimed_at(source), _functions(source)
    watched = {cflow.function for cflow in scoped.values()}
    watched |= {name for name in schemes if _naming(aimed, name, functions)}

    def advised(link: Link, letters: dict[str, Type]) -> Advised:
        head = spine(link.advice)[0]
        assert isinstance(head, Global), "a link is an advice's name, applied to its releases"
        type_ = substitute(schemes[head.name].at(head.types), letters)
        return Advised(head.name, type_, link.guard.condition if link.guard else ALWAYS)

    sites: dict[WovenSite, Occurrence] = {}
    for each in found:
        if each.name in watched or each.links or each.marks:
            type_ = schemes[each.name].at(each.types)
            letters = lettering(type_)
            hidden = tuple([letter.name for name, letter in letters.items() if name in each.hidden])
            chain = tuple([advised(link, letters) for link in each.links])
            sites.setdefault(WovenSite(each.name, substitute(type_, letters), hidden, chain, each.marks), each)
    return sites


class Formulas:
    """The semantics of a program's advice, for types built from the constructors of its advice and of `types`.

    A stack is one Boolean for each mark, which says whether some frame on it counts for the `cflow`s with that mark.
    """

    def __init__(self, source: Program, types: Sequence[Type]) -> None:
        self._advice = {advice.name: advice for advice in source.advice}
        self._rank = {name: rank for rank, name in enumerate(self._advice)}
        self._functions, self._scoped, self._aimed = _functions(source), _scoped_cflows(source), _aimed_at(source)
        self._marks_of: dict[str, list[str]] = {}
        for mark, cflow in self._scoped.items():
            self._marks_of.setdefault(cflow.function, []).append(mark)
        own = [t for advice in source.advice for t in (advice.type, advice.scope) if t is not None]
        own += [cflow.scope for cflow in self._scoped.values() if cflow.scope is not None]
        own += [each.head for each in source.instances]
        own += [type_ for each in source.advice for _, type_ in each.context]
        own += [type_ for each in source.instances for _, type_ in each.context]
        self._context = z3.Context()
        self._encoding = Encoding(constructors(*own, *types, function(TVar("a"), TVar("a"))), self._context)
        self._classes = Classes(source, self._encoding)
        self._matches: dict[Matches, z3.BoolRef] = {}
        self._true = z3.BoolVal(True, self._context)

    def on_stack(self, mark: str) -> z3.BoolRef:
        return z3.Bool(f"on.{symbol(mark)}", self._context)

    def chosen(self, advice: Advice, name: str, type_: Type) -> z3.BoolRef:
        """`advice ∈ Choose(name, type)`"""
        selecting = [
            self._all([self._holds(cflow, name, type_) for cflow in pointcut.cflows])
            for pointcut in advice.pointcuts
            if _names(pointcut, name, self._functions)
        ]
        context = [self._satisfies(advice, type_)] if advice.context else []
        return self._all([self._binds(advice.scope, advice.leading, type_), *context, self._any(selecting)])

    def _satisfies(self, advice: Advice, type_: Type) -> z3.BoolRef:
        """Whether the types that the scope's variables match have the instances that its context asks for."""
        _, bound = self._encoding.matching(_binding(advice.scope, advice.leading), self._encoding.term(type_))
        return self._classes.hold(advice.context, bound)

    def selection(self, site: WovenSite, first: Occurrence) -> Claim:
        """SCP Lemma 1: for every instantiation and stack, the chain is what Choose selects, in its order."""
        name, type_, hidden, chain, marks = site
        runs = [self._condition(each.condition) for each in chain]
        woven: dict[str, list[z3.BoolRef]] = {}
        for each, condition in zip(chain, runs, strict=True):
            woven.setdefault(each.name, []).append(condition)
        parts = []
        for candidate in sorted({*woven, *_naming(self._aimed, name, self._functions)}, key=self._rank.__getitem__):
            chosen, present = self.chosen(self._advice[candidate], name, type_), self._any(woven.get(candidate, []))
            quoted = f"`{written(candidate)}`"
            parts.append(_Part(z3.Implies(chosen, present), f"Choose selects {quoted}, which the chain lacks"))
            parts.append(_Part(z3.Implies(present, chosen), f"the chain has {quoted}, which Choose does not select"))
        in_order = all(self._rank[outer.name] < self._rank[inner.name] for outer, inner in pairwise(chain))
        for (outer, one), (inner, other) in () if in_order else combinations(zip(chain, runs, strict=True), 2):
            if self._rank[outer.name] >= self._rank[inner.name]:
                fault = f"the chain has `{written(outer.name)}` before `{written(inner.name)}`, unlike Choose"
                parts.append(_Part(z3.Not(z3.And(one, other)), fault))
        for each in {each.type: each for each in chain}.values():
            fits = self._encoding.term(each.type) == self._encoding.term(type_)
            parts.append(_Part(fits, f"`{written(each.name)}` is chained at the type `{show_type(each.type)}`"))
        for mark in dict.fromkeys([*self._marks_of.get(name, ()), *marks]):
            counts = self._counts(self._scoped[mark], name, type_)
            fault = f"the call {'is' if mark in marks else 'is not'} counted for `cflow({mark})`"
            parts.append(_Part(counts if mark in marks else z3.Not(counts), fault))
        formula = z3.Implies(self._apart(hidden), self._all([part.formula for part in parts]))
        return Claim("selection", _statement(site), formula, first.span, self._describing(name, type_, hidden, parts))

    def hiding(self, use: Occurrence, passed: Sequence[Type]) -> Claim:
        """A release that was made once for hidden types, as its own sites assume, is given different hidden types."""
        terms = [self._encoding.term(type_) for type_ in passed]
        unseen = [z3.Not(recognised(term)) for term in terms for recognised in self._encoding.recognisers]
        distinct = [one != other for one, other in combinations(terms, 2)]
        formula = z3.Implies(self._apart(sorted(use.hidden)), self._all(unseen + distinct))
        statement = f"the release of {show_name(use.name)} for hidden types is used at hidden types"
        return Claim("selection", statement, formula, use.span, lambda _: "it is used at other types")

    def typing(self, alike: Sequence[Obligation]) -> Claim:
        """(Adv), (Adv-An), for targets of one type: wherever the scope matches, so does the advice's whole type."""
        advice, target, type_, _ = alike[0]
        fits = z3.Implies(self._binds(advice.scope, advice.leading, type_), self._match(advice.type, type_))
        fault = f"the scope matches, but the advice has the type `{show_type(advice.type)}`"
        names = [show_name(each.target) for each in alike[:3]] + [f"{len(alike) - 3} more"] * (len(alike) > 3)
        statement = f"{written(advice.name)} fits {', '.join(names)} :: {show_type(type_)}"
        return Claim("typing", statement, fits, advice.span, self._describing(target, type_, (), [_Part(fits, fault)]))

    def _apart(self, hidden: Sequence[str]) -> z3.BoolRef:
        """That each of these variables is a type of its own, which only a variable of a scope matches."""
        return self._all([self._encoding.term(TVar(v)) == self._encoding.other(n) for n, v in enumerate(hidden)])

    def _holds(self, cflow: Cflow, name: str, type_: Type) -> z3.BoolRef:
        found = self.on_stack(mark_of(cflow))
        if not cflow.below:
            found = z3.Or(found, self._counts(cflow, name, type_))
        return found if cflow.positive else z3.Not(found)

    def _counts(self, cflow: Cflow, name: str, type_: Type) -> z3.BoolRef:
        """Whether a call of the name at this type is one that the `cflow` is about."""
        return self._binds(cflow.scope, 0, type_) if cflow.function == name else z3.Not(self._true)

    def _binds(self, scope: Type | None, leading: int, type_: Type) -> z3.BoolRef:
        """Whether the type has a parameter after the leading ones, and the scope is at least as general as it."""
        return self._match(_binding(scope, leading), type_)

    def _match(self, pattern: Type, type_: Type) -> z3.BoolRef:
        claim = Matches(pattern, type_)
        if claim not in self._matches:
            self._matches[claim] = self._encoding.claim(claim)
        return self._matches[claim]

    def _condition(self, condition: Condition) -> z3.BoolRef:
        def test(mark: str, wanted: bool) -> z3.BoolRef:
            return self.on_stack(mark) if wanted else z3.Not(self.on_stack(mark))

        return self._any([self._all([test(*each) for each in conjunction]) for conjunction in condition])

    def _all(self, formulas: Sequence[z3.BoolRef]) -> z3.BoolRef:
        return z3.And(formulas) if len(formulas) > 1 else formulas[0] if formulas else self._true

    def _any(self, formulas: Sequence[z3.BoolRef]) -> z3.BoolRef:
        return z3.Or(formulas) if len(formulas) > 1 else formulas[0] if formulas else z3.Not(self._true)

    def _describing(
        self, name: str, type_: Type, hidden: Collection[str], parts: Sequence[_Part]
    ) -> Callable[[z3.ModelRef], str]:
        def describe(model: z3.ModelRef) -> str:
            fault = next(part.fault for part in parts if z3.is_false(model.eval(part.formula, model_completion=True)))
            scopes = [advice.scope for advice in self._advice.values()] + [c.scope for c in self._scoped.values()]
            patterns = function(*[scope for scope in scopes if scope], *[a.type for a in self._advice.values()])
            found = self._encoding.instance(model, Matches(patterns, type_))
            instance = substitute(type_, {v: found[v] for v in variables(type_) if v not in hidden})
            marks = {mark_of(c): None for a in self._advice.values() for p in a.pointcuts for c in p.cflows}
            stack = ", ".join([f"`{mark}`" for mark in marks if z3.is_true(model.eval(self.on_stack(mark)))])
            where = f" with {stack} on the stack" if stack else ""
            return f"at `{show_name(name)} :: {show_type(instance)}`{where}, {fault}"

        return describe


def _binding(scope: Type | None, leading: int) -> Type:
    """The most general type of a function that has this scope after so many parameters."""
    *before, anything, result = [TVar(f"%{number}") for number in range(leading + 2)]
    return function(*before, scope or anything, result)


def _statement(site: WovenSite) -> str:
    chain = ", ".join([written(each.name) + "?" * (each.condition != ALWAYS) for each in site.chain])
    hidden = f", with {' and '.join(site.hidden)} hidden," if site.hidden else ""
    return f"{show_name(site.name)} :: {show_type(site.type)}{hidden} has the chain {{{chain}}}"


def _names(pointcut: Pointcut, name: str, functions: Collection[str]) -> bool:
    """JPMatch without the `cflow`s."""
    if pointcut.target:
        return pointcut.target == name
    return name in functions and name not in pointcut.excluded and pointcut.module in (None, module_of(name))


def _aimed_at(source: Program) -> dict[str | None, list[tuple[str, Pointcut]]]:
    """Each pointcut with the name of its advice, by target."""
    aimed: dict[str | None, list[tuple[str, Pointcut]]] = {}
    for advice in source.advice:
        for pointcut in advice.pointcuts:
            aimed.setdefault(pointcut.target, []).append((advice.name, pointcut))
    return aimed


def _naming(aimed: Mapping[str | None, list[tuple[str, Pointcut]]], name: str, functions: Collection[str]) -> set[str]:
    """The advice with a pointcut that can select the name."""
    return {advice for advice, each in [*aimed.get(name, ()), *aimed.get(None, ())] if _names(each, name, functions)}


def _functions(source: Program) -> set[str]:
    return {d.name for d in source.definitions if d.origin == "program" and is_function(d.type)}


def _scoped_cflows(source: Program) -> dict[str, Cflow]:
    cflows = [cflow for advice in source.advice for pointcut in advice.pointcuts for cflow in pointcut.cflows]
    return {mark_of(cflow): cflow for cflow in cflows if cflow.scope is not None}
