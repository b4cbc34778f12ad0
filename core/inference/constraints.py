"""The class constraints that a module's uses need: reducing, quantifying and defaulting them.

Terms carry no evidence, so a constraint only has to hold. Each waits, with the constraints that were given where it
arose, until a binding is generalised over it or the module ends. A class of several variables is one of their tuple.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from aspectfun.core.diagnostics import AspectFunError, Span
from aspectfun.core.inference.instances import Classes, Fit, Wanted, choose, fit, parts_at, same
from aspectfun.core.inference.solver import Mismatch, Solver
from aspectfun.core.inference.unsolved import ambiguous, missing_instance, shown
from aspectfun.core.types import (
    APPLY,
    DOUBLE,
    INTEGER,
    UNIT,
    Constraint,
    Scheme,
    TCon,
    TVar,
    Type,
    substitute,
    variables,
)

_DEEPEST = 200
_NO_LEVEL = 1 << 60
_STANDARD = frozenset(
    ["Eq", "Ord", "Enum", "Ix", "Bounded", "Show", "Read", "Num", "Real", "Integral", "Fractional", "Floating",
     "RealFrac", "RealFloat", "Semigroup", "Monoid"]
)  # fmt: skip


class Constraints:
    """What is still wanted. `defaults` are the types that an ambiguous number may take."""

    def __init__(self, solver: Solver, classes: Classes) -> None:
        self._solver, self._classes = solver, classes
        self._wanted: list[Wanted] = []
        self._proved: set[tuple[str, str]] = set()
        self._restricted: list[Type] = []
        self.ignored: list[Type] = []  # types that do not matter, so that what is left open in them is `()`
        self.defaults: Sequence[Type] = (INTEGER, DOUBLE)

    def want(self, constraint: Constraint, given: tuple[Constraint, ...], span: Span | None, why: str) -> None:
        if (constraint.class_, self._solver.head(constraint.type).name) not in self._proved:
            self._wanted.append(Wanted(constraint, given, span, why, constraint))

    def mark(self) -> int:
        """The place from which what is wanted next will be kept."""
        return len(self._wanted)

    def closure(self, context: Iterable[Constraint]) -> tuple[Constraint, ...]:
        """The constraints with all that their superclasses give."""
        found = list(dict.fromkeys(context))
        for constraint in found:
            found += [each for each in self._classes.class_(constraint.class_).above(constraint) if each not in found]
        return tuple(found)

    def reduce(self, wanted: Sequence[Wanted]) -> list[Wanted]:
        """What is left when the instances and the given constraints have been used. A hopeless one is an error."""
        while True:
            left: dict[object, Wanted] = {}
            for each in wanted:
                self._reduce(each, left, 0)
            wanted, links = list(left.values()), len(self._solver.links)
            self._improve([each for each in wanted if self._classes.class_(each.constraint.class_).dependencies])
            if len(self._solver.links) == links:
                return wanted

    def _reduce(self, wanted: Wanted, left: dict[object, Wanted], depth: int) -> None:
        solver, class_ = self._solver, wanted.constraint.class_
        type_ = solver.head(wanted.constraint.type)
        if (class_, type_.name) in self._proved:
            return
        fits = [same(solver, given.type, type_) for given in wanted.given if given.class_ == class_]
        if Fit.YES in fits:
            return
        chosen = Fit.MAYBE if Fit.MAYBE in fits else choose(solver, self._classes, class_, type_, wanted)
        if chosen is Fit.NO:
            raise missing_instance(solver, self._classes, wanted)
        if isinstance(chosen, Fit):
            left.setdefault((class_, solver.solved(type_, wanted.span), id(wanted.given)), wanted)
            return
        if depth > _DEEPEST:
            raise AspectFunError("type", f"the instances that {wanted.why} needs go on without end", wanted.span)
        if not chosen and isinstance(type_, TCon) and not type_.args:
            self._proved.add((class_, type_.name))
        for needed in chosen:
            self._reduce(wanted._replace(constraint=needed), left, depth + 1)

    def _improve(self, wanted: Sequence[Wanted]) -> None:
        """Makes equal the types that functional dependencies determine."""
        solver = self._solver
        for index, each in enumerate(wanted):
            class_, type_ = each.constraint
            others = [c.type for c in (*each.given, *[w.constraint for w in wanted[:index]]) if c.class_ == class_]
            for known, determined in self._classes.class_(class_).dependencies:
                key, own = parts_at(type_, known), parts_at(type_, determined)
                values = [parts_at(t, determined) for t in others if same(solver, parts_at(t, known), key) is Fit.YES]
                for rule in self._classes.rules(class_, type_.name):
                    instance: dict[str, Type] = {}
                    if fit(solver, parts_at(rule.instance.head, known), key, instance) is Fit.YES:
                        value = parts_at(rule.instance.head, determined)
                        if fit(solver, value, own, dict(instance)) is not Fit.YES:
                            fresh: dict[str, Type] = {v: solver.unknown(_NO_LEVEL) for v in variables(value)}
                            values.append(substitute(value, fresh | instance))
                for value in values:
                    try:
                        solver.unify(value, own, each.span)
                    except Mismatch:
                        raise missing_instance(solver, self._classes, each) from None

    def holds(self, constraint: Constraint, given: tuple[Constraint, ...] = ()) -> bool:
        try:
            return not self.reduce([Wanted(constraint, given, None, "", constraint)])
        except AspectFunError:
            return False

    def _determined(self, known: Iterable[str], context: Sequence[Constraint]) -> set[str]:
        """The variables, with those that they determine by the functional dependencies of a solved context."""
        found = set(known)
        dependencies = [
            (set(variables(parts_at(type_, source))), variables(parts_at(type_, target)))
            for class_, type_ in context
            for source, target in self._classes.class_(class_).dependencies
        ]
        for _ in dependencies:
            found.update([name for source, target in dependencies if source <= found for name in target])
        return found

    def reject_ambiguous(
        self, context: Sequence[Constraint], type_: Type, quantified: Collection[str], span: Span | None
    ) -> None:
        """Raises an error if no use of a name with this written type could fix a variable of its context."""
        mentioned = variables(*[each.type for each in context])
        fixed = self._determined([*variables(type_), *[v for v in mentioned if v not in quantified]], context)
        for constraint in context:
            if not fixed.issuperset(variables(constraint.type)):
                (text,) = shown(self._solver, [constraint], span)
                message = f"this type is ambiguous: its context has {text}, with a variable that the type lacks"
                raise AspectFunError("type", message, span)

    def generalise(
        self, mark: int, types: Sequence[Type], level: int, restricted: bool, span: Span | None
    ) -> list[tuple[Scheme, tuple[Constraint, ...]]]:
        """The scheme and context of each type of a binding group. A `restricted` group gets no context."""
        solver = self._solver
        wanted = self.reduce(self._wanted[mark:])
        del self._wanted[mark:]
        solved = [Constraint(w.constraint.class_, solver.solved(w.constraint.type, w.span)) for w in wanted]
        self._restricted += types if restricted and wanted else ()
        mentions = [variables(each.type) for each in solved]
        for names in mentions:
            if restricted or any(name in solver.rigids and solver.levels[name] > level for name in names):
                solver.lower([name for name in names if name not in solver.rigids], level)
        outer = self._determined([name for names in mentions for name in names if solver.levels[name] <= level], solved)
        solver.lower([name for name in outer if name not in solver.rigids], level)
        schemes = [solver.generalise(type_, level, span) for type_ in types]
        reached = [self._determined([*scheme.variables, *outer], solved) - outer for scheme in schemes]
        quantified = set().union(*reached).difference(solver.rigids)
        kept = []
        for each, constraint, names in zip(wanted, solved, mentions, strict=True):
            if quantified.isdisjoint(names):
                self._wanted.append(each)
            elif loose := [name for name in names if name not in quantified and name not in outer]:
                raise ambiguous(solver, [each], loose[0], restricted=False)
            else:
                kept.append(each._replace(constraint=constraint))
        implied = {above for each in kept for above in self.closure([each.constraint])[1:]}
        context = list(dict.fromkeys(each.constraint for each in kept if each.constraint not in implied))
        results = []
        for scheme, own in zip(schemes, reached, strict=True):
            for name in sorted(quantified - own):  # another member's, which this one's body may mention
                if about := [each for each in kept if name in variables(each.constraint.type)]:
                    solver.fallbacks[name] = self._default(name, about) or self._refuse(about, name)
            mine = tuple([each for each in context if (own | outer).issuperset(variables(each.type))])
            results.append((Scheme((*scheme.variables, *sorted(own - set(scheme.variables))), scheme.body), mine))
        return results

    def _refuse(self, wanted: Sequence[Wanted], variable: str) -> Type:
        restricted = variable in variables(*[self._solver.solved(type_, None) for type_ in self._restricted])
        raise ambiguous(self._solver, wanted, variable, restricted=restricted)

    def _default(self, variable: str, wanted: Sequence[Wanted]) -> Type | None:
        """The first default type that meets all that is wanted of a variable (Haskell 2010, section 4.3.4)."""
        classes = {each.constraint.class_ for each in wanted}
        if any(self._solver.head(each.constraint.type) != TVar(variable) for each in wanted):
            return None
        if not all(name.partition("%")[0] in _STANDARD and self._classes.class_(name).library for name in classes):
            return None
        if "Num%Prelude" not in [c.class_ for c in self.closure([Constraint(name, INTEGER) for name in classes])]:
            return None
        return next((t for t in self.defaults if all(self.holds(Constraint(name, t)) for name in classes)), None)

    def settle(self) -> None:
        """Solves all that is still wanted, with the default types where nothing else decides."""
        solver, wanted, self._wanted = self._solver, self._wanted, []
        while wanted := self.reduce(wanted):
            about: dict[str, list[Wanted]] = {}
            for each in wanted:
                names = [v for v in variables(solver.solved(each.constraint.type, each.span)) if v not in solver.rigids]
                type_ = solver.head(each.constraint.type)
                while isinstance(type_, TCon) and type_.name == APPLY:
                    type_ = solver.head(type_.args[0])
                if not names or (type_.name in solver.rigids and not self._may_be_given(each)):
                    raise missing_instance(solver, self._classes, each)
                for name in names:
                    about.setdefault(name, []).append(each)
            chosen = {}
            for name, own in about.items():
                plain = [each for each in own if solver.head(each.constraint.type) == TVar(name)]
                if plain and (type_default := self._default(name, plain)):
                    chosen[name] = type_default
            if not chosen:
                name = next(iter(about))
                self._refuse(about[name], name)
            solver.links |= chosen
        for name in variables(*[solver.solved(type_, None) for type_ in self.ignored]):
            solver.fallbacks.setdefault(name, UNIT)

    def _may_be_given(self, wanted: Wanted) -> bool:
        class_, type_ = wanted.constraint
        return any(c == class_ and same(self._solver, t, type_) is Fit.MAYBE for c, t in wanted.given)
