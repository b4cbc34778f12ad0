"""The top level of a script, its prelude or a module: its one scope, and its finished definitions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from aspectfun.core.diagnostics import Span
from aspectfun.core.inference.bindings import Member, functions_of, infer_groups, signatures_of
from aspectfun.core.inference.datatypes import TypeScope, declare_types
from aspectfun.core.inference.expressions import RULES
from aspectfun.core.inference.finish import Finisher
from aspectfun.core.inference.matching import let
from aspectfun.core.inference.names import distinct
from aspectfun.core.inference.scope import Accessor, Binder, Context, Scope, Unusable, is_generated
from aspectfun.core.inference.state import State, declare_state
from aspectfun.core.inference.uses import lambdas
from aspectfun.core.prelude.library import Library, Needs
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.binders import defined_by
from aspectfun.core.terms import Definition, Lam, Origin, Term, apply
from aspectfun.core.types import Scheme, Type, arrows, is_function


class TopLevel:
    """The items with their names declared. Each is paired with the aspect that it is in, if any."""

    def __init__(self, items: Sequence[tree.Item], context: Context) -> None:
        self.items = list(flatten(items))
        plain = [item for item, _ in self.items]
        self.context = context
        self.needs = Needs(set(), set(), set())
        self._unfixed = count(1)
        aspects = [item for item in plain if isinstance(item, tree.AspectDecl)]
        distinct([(aspect.name, aspect.span) for aspect in aspects], "the aspect ")
        self.private: dict[str | None, dict[str, Binder | Accessor]] = {aspect.name: {} for aspect in aspects}
        self.state = [declare_state(i, aspect, context) for i, aspect in self.items if isinstance(i, tree.StateDecl)]
        self._check_distinct()
        for state in self.state:
            self._declare_accessors(state)
        self.members: dict[str, Member] = {}
        for item, aspect in self.items:
            for function in functions_of(item, context):
                name = function.name
                context.declare(name, binder := Binder(context.qualified(name), top=True))
                is_main = name == "main" and not context.haskell
                label = binder.name if context.own and not is_main and not is_generated(name) else None
                self.members[name] = Member(function, binder, self.scope(aspect, name), label)
        self._signatures = signatures_of(plain, self.members)

    def scope(self, aspect: str | None, owner: str) -> Scope:
        return Scope(self.context, self.private.get(aspect, {}), {}, 0, owner)

    def _check_distinct(self) -> None:
        shared: list[tuple[str, Span | None]] = []
        within: dict[str, list[tuple[str, Span | None]]] = {}
        states = iter(self.state)
        for item, aspect in self.items:
            names = [(item.name, item.span)] if isinstance(item, tree.AdviceDecl) and item.name else defined_by(item)
            if isinstance(item, tree.StateDecl):
                names = [(name, item.span) for name in next(states).accessors()]
            if aspect:
                within.setdefault(aspect, []).extend(names)
            if not (aspect and isinstance(item, tree.StateDecl)):
                shared += names
        distinct([(state.key, state.declaration.span) for state in self.state], "the state variable ")
        for names in (shared, *within.values()):
            distinct(names)

    def _declare_accessors(self, state: State) -> None:
        getter, setter = state.accessors()
        reason = f"is a state variable: `{getter}` is its value, and `{setter} v` changes it"
        self.context.unusable.setdefault(state.declaration.name, Unusable(reason, state.declaration.span))
        if state.aspect is None:
            for name, accessor in state.accessors().items():
                self.context.declare(name, accessor)
            return
        self.private[state.aspect] |= state.accessors()
        private = Unusable(f"is private to the aspect `{state.aspect}`", state.declaration.span)
        self.context.unusable |= dict.fromkeys(state.accessors(), private)

    def finisher(
        self, span: Span | None, recursive: Mapping[str, Sequence[str]] | None = None, needs: Needs | None = None
    ) -> Finisher:
        return Finisher(self.context, needs or self.needs, self._unfixed, recursive or {}, span)

    def define(
        self,
        name: str,
        scheme: Scheme,
        term: Term,
        origin: Origin,
        span: Span | None,
        recursive: Mapping[str, Sequence[str]] | None = None,
        needs: Needs | None = None,
    ) -> Definition:
        """The finished definition of a solved term."""
        finisher = self.finisher(span, recursive, needs)
        quantified, type_ = finisher.quantify(scheme.variables), finisher.type(scheme.body)
        return Definition(name, quantified, type_, finisher.term(term), origin, span)

    def infer(self) -> Iterator[tuple[Member, Term, Mapping[str, Sequence[str]]]]:
        """Each definition with its unfinished term, and the type variables of those in its group."""
        for group in infer_groups(self.members, self._signatures):
            recursive = {member.binder.name: member.binder.scheme.variables for member, _ in group.members}
            for member, term in group.members:
                yield member, term, recursive

    def join_point(self, member: Member, term: Term) -> Term:
        """The term of a member whose type is settled, with a labelled lambda if it is a join point."""
        type_ = self.context.solver.solved(member.binder.scheme.body, member.function.span)
        if member.label and is_function(type_) and not (isinstance(term, Lam) and term.label):
            return self._alias(member.label, term, type_)
        return term

    def numeric(self, scheme: Scheme, definition: Definition) -> tuple[str, ...]:
        """The variables of a definition, finished from this scheme, that are `Int` or `Double`."""
        pairs = zip(scheme.variables, definition.variables, strict=True)
        return tuple([name for variable, name in pairs if variable in self.context.solver.classes])

    def _alias(self, name: str, value: Term, type_: Type) -> Term:
        """`let v = value in \\x1 ... xn -> v x1 ... xn`, the join point of a function with no parameters."""
        shared = self.context.temporary("v", type_)
        parameters = [self.context.temporary("x", parameter) for parameter in arrows(type_)[0]]
        return let(shared, value, lambdas(parameters, apply(shared, *parameters), name, name))


def script(
    items: Sequence[tree.Item], types: TypeScope, library: Library[TypeScope] | None
) -> tuple[TopLevel, TypeScope]:
    """The top level of a script or, without a `library`, of its prelude; and the types there."""
    types = declare_types([item for item, _ in flatten(items)], types, library=library is None)
    return TopLevel(items, Context(types, library, RULES)), types


def flatten(items: Sequence[tree.Item], aspect: str | None = None) -> Iterator[tuple[tree.Item, str | None]]:
    """The items and those within aspects, each with the aspect that it is in."""
    for item in items:
        yield item, aspect
        if isinstance(item, tree.AspectDecl):
            yield from flatten(item.items, item.name)
