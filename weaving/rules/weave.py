"""Static weaving: the rules of SCP Figs. 7 to 9 for terms, bindings and advice."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from aspectfun.core.diagnostics import AspectFunError, Span, suggest
from aspectfun.core.limits import deep
from aspectfun.core.terms import (
    Advice,
    App,
    Binding,
    Case,
    Definition,
    Dispatch,
    Enter,
    Global,
    Lam,
    Let,
    Program,
    Term,
    Var,
    is_on_calls,
)
from aspectfun.core.traverse import map_children
from aspectfun.core.types import STRING, Type, function, written
from aspectfun.weaving.rules.advised import MAIN, AdvisedType, Predicate, show_name
from aspectfun.weaving.rules.judgements import Derivation, Recorder
from aspectfun.weaving.rules.predicates import Predicates
from aspectfun.weaving.rules.release import Gamma, Releaser, abstracted
from aspectfun.weaving.rules.selection import Selector
from aspectfun.weaving.rules.sites import Site
from aspectfun.weaving.types.solver import Solver, Unification


class Woven:
    """A woven program, with what the weaver found on the way.

    `advised` has the advised type of each of the program's definitions and advice, in source order.
    `stands_for` has the predicate of each advice parameter, knot and shared release.
    """

    def __init__(
        self,
        source: Program,
        program: Program,
        advised: Sequence[AdvisedType],
        sites: Sequence[Site],
        derivation: Derivation | None,
        stands_for: Mapping[str, Predicate],
    ) -> None:
        self.source = source
        self.program = program
        self.advised = tuple(advised)
        self.sites = tuple(sites)
        self.derivation = derivation
        self.stands_for = stands_for

    @cached_property
    def types(self) -> tuple[tuple[str, str], ...]:
        """Each name and its advised type, as `aspectfun types` prints them."""
        rows = [(each.name, (show_name(each.name), str(each))) for each in self.advised]
        return tuple({row if is_on_calls(name) else name: row for name, row in rows}.values())


@deep
def weave(
    program: Program, solver: Solver | None = None, *, all_frames: bool = False, derive: str | None = None
) -> Woven:
    """The woven form of an EA program.

    A `solver` decides weavability in place of unification, and first discharges (Adv) and (Adv-An), which inference has
    checked in its own way. `all_frames` marks the frame of every function of the program, watched or not. `derive`
    names the definition or advice, or `main`, whose derivation to record.
    """
    if program.haskell and not (program.advice or all_frames or derive):  # no rule would change anything
        return Woven(program, program, _advised_types(program, lambda _: ()), (), None, {})
    if solver is not None:
        from aspectfun.weaving.rules.obligations import discharge

        discharge(program, solver)
    selector = Selector(program, solver or Unification())
    return _Weaver(program, selector, all_frames, derive and _subject(program, derive)).program()


def _subject(program: Program, name: str) -> str:
    names = {written(item.name): item.name for item in _written_items(program)} | {"main": MAIN}
    bare = name.removeprefix("(").removesuffix(")")
    if bare not in names:
        raise AspectFunError("usage", f"the program has no definition or advice `{name}`", None, suggest(name, names))
    return names[bare]


def _written_items(program: Program) -> list[Definition | Advice]:
    """The program's own definitions and advice, in source order."""
    items: list[Definition | Advice] = [*[d for d in program.definitions if d.origin == "program"], *program.advice]
    files = program.files
    return sorted(
        items, key=lambda item: (files.index(item.span.source.name), item.span.start) if item.span else (0, 0)
    )


def _advised_types(program: Program, predicates: Callable[[str], tuple[tuple[str, Type], ...]]) -> list[AdvisedType]:
    contexts = {advice.name: advice.context for advice in program.advice} | dict(program.contexts)
    return [
        AdvisedType(item.name, predicates(item.name), item.type, item.span, contexts.get(item.name, ()))
        for item in _written_items(program)
    ]


class _Weaver:
    def __init__(self, program: Program, selector: Selector, all_frames: bool, derive: str | None) -> None:
        self._program, self._selector, self._derive = program, selector, derive
        self._predicates = Predicates(program, selector)
        self._releaser = Releaser(program, self._predicates)
        self._recorder = Recorder(True)
        cflows = [cflow for advice in program.advice for pointcut in advice.pointcuts for cflow in pointcut.cflows]
        self._watched = {cflow.function for cflow in cflows if cflow.scope is None}
        if all_frames:
            self._watched |= {d.name for d in program.definitions if d.origin in ("program", "named")}

    def program(self) -> Woven:
        program, releaser = self._program, self._releaser
        advice = [self._advice(advice) for advice in program.advice]
        definitions = [self._global(definition) for definition in program.definitions]
        main = self._term(program.main, self._gamma(MAIN, program.main_type, program.main_span))
        woven = replace(program, definitions=(*advice, *definitions, *releaser.shared), advice=(), main=main)
        advised = _advised_types(program, lambda name: releaser.described(list(self._predicates.of(name))))
        sites = [site for site in releaser.sites if site.name not in self._selector.methods]
        return Woven(program, woven, advised, sites, next(iter(self._recorder.finished), None), releaser.stands_for)

    def _gamma(self, name: str, type_: Type, span: Span | None) -> Gamma:
        return Gamma(name, type_, span, self._recorder if name == self._derive else Recorder(False), {})

    def _global(self, definition: Definition) -> Definition:  # Global
        if isinstance(dispatch := definition.body, Dispatch):  # each use of an instance with predicates was released
            kept = [
                c for c in dispatch.clauses if not (isinstance(c.body, Global) and self._predicates.of(c.body.name))
            ]
            return definition._replace(body=replace(dispatch, clauses=tuple(kept)))
        if not self._predicates.is_woven(definition):
            return definition
        gamma = self._gamma(definition.name, definition.type, definition.span)
        body, type_ = self._predicated(definition.body, definition.type, None, gamma)
        return definition._replace(body=body, type=type_)

    def _advice(self, advice: Advice) -> Definition:  # Adv, Adv-An
        gamma = self._gamma(advice.name, advice.type, advice.span)
        added = [Var("tjp", (), STRING)] * (advice.name in self._releaser.uses_tjp) + [Var("proceed", (), advice.type)]
        body, type_ = self._predicated(advice.body, advice.type, None, gamma, added)  # addProceed
        return Definition(advice.name, advice.variables, type_, body, "advice", advice.span)

    def _predicated(
        self, source: Term, type_: Type, local: str | None, gamma: Gamma, added: Sequence[Var] = ()
    ) -> tuple[Term, Type]:
        """The right side of a binding and its type, with a parameter for each predicate and then the `added`."""
        predicates, mark = list(self._predicates.of(gamma.definition, local)), gamma.recorder.begin()
        if not predicates and not added:
            return self._term(source, gamma), type_
        parameters, inner = self._releaser.assume(predicates, local or gamma.definition, gamma)
        woven = abstracted(added, self._term(source, inner))
        if added:
            gamma.recorder.conclude("Adv", mark, source, woven)
        for index in reversed(range(len(predicates))):  # Pred
            woven = abstracted([parameters[index]], woven)
            if gamma.recorder.on:
                gamma.recorder.conclude("Pred", mark, source, woven, self._releaser.described(predicates[index:]))
        return woven, function(*[parameter.type for parameter in (*parameters, *added)], type_, arrow="=>")

    def _binding(self, binding: Binding, gamma: Gamma) -> Binding:
        body, type_ = self._predicated(binding.body, binding.type, binding.name, gamma)
        return binding._replace(body=body, type=type_)

    def _term(self, term: Term, gamma: Gamma) -> Term:
        """`Γ ⊢ term ⇝ result`"""
        releaser, recorder = self._releaser, gamma.recorder
        mark = recorder.begin()
        match term:
            case Global() if self._selector.is_advised(term.name):
                return releaser.advised(Predicate(term.name, term.types), gamma._replace(span=term.span or gamma.span))
            case Global() if self._predicates.of(term.name):
                needs = releaser.needs(term.name, None, term.types)
                return releaser.variable(term, needs, gamma._replace(span=term.span or gamma.span))
            case Var() if term.types:
                return releaser.variable(term, releaser.needs(gamma.definition, term.name, term.types), gamma)
            case Global() | Var():
                return recorder.conclude("Var", mark, term, term)
            case App():
                woven: Term = App(self._term(term.function, gamma), self._term(term.argument, gamma))
                return recorder.conclude("App", mark, term, woven)
            case Lam():
                woven = self._term(term.body, gamma)
                if term.frame in self._watched:
                    woven = Enter(term.frame, woven)
                return recorder.conclude("Abs", mark, term, Lam(term.parameter, term.parameter_type, woven))
            case Let():
                bindings = tuple([self._binding(binding, gamma) for binding in term.bindings])
                return recorder.conclude("Let", mark, term, Let(bindings, self._term(term.body, gamma), term.recursive))
            case Case() if any(alternative.hidden for alternative in term.alternatives):
                hidden = gamma.hidden.union(*[alternative.hidden for alternative in term.alternatives])
                gamma = gamma._replace(hidden=hidden)
        woven = map_children(term, lambda child: self._term(child, gamma))
        return recorder.conclude(type(term).__name__, mark, term, woven)
