"""The predicates of every definition, advice and local binding, as a least fixed point over the whole program.

Each use of an advised name *needs* a goal: the chain of that name at that type. A goal whose advice is decided needs
in turn the predicates of the name and of its advice. One that is undecided, or whose advice needs something
undecided, is *deferred*: it flows back to the use, and becomes a predicate of the binding that owns its variables.

A method is a goal too if one of its instances has a predicate: releasing it picks the instance, and releases that.
Any other method needs nothing, whatever its instance, and is left to `lowering.specialise`.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from aspectfun.core import limits
from aspectfun.core.diagnostics import Span
from aspectfun.core.terms import Advice, Case, Definition, Dispatch, Global, Let, Program, Term, Var
from aspectfun.core.traverse import children
from aspectfun.core.types import Substitution, Type, variables
from aspectfun.weaving.rules import growth, rejections
from aspectfun.weaving.rules.advised import MAIN, Predicate, abstract, is_hidden
from aspectfun.weaving.rules.goals import Demand, Goal, Owner, Place, Step
from aspectfun.weaving.rules.instances import implementation
from aspectfun.weaving.rules.selection import Doubt, Selector
from aspectfun.weaving.types.unify import size

WORK = 1_000_000
"""The nodes in the types of all goals and predicates, beyond `WORK_PER_USE` for each use of a name."""
WORK_PER_USE = 1_000


class _Use(NamedTuple):
    """Where a binding's predicates are needed, at these type arguments; `path` leads to it if it is chained advice."""

    receiver: Place | Goal
    types: tuple[Type, ...]
    path: tuple[Advice, ...] = ()


class _Edge(NamedTuple):
    """A use that needs a goal, for the `source` predicate of what it uses. `back` renames the goal's variables."""

    use: _Use
    back: Substitution
    source: Demand | None


class Predicates:
    """The solution for a program. Making it raises `unresolved-predicate`, `growing-predicate` or `limit`."""

    def __init__(self, program: Program, selector: Selector) -> None:
        self._program = program
        self._selector = selector
        self._patience = growth.patience(program.advice)
        self.definitions = {definition.name: definition for definition in program.definitions}
        self._waiting: dict[Predicate, tuple[Advice, Predicate]] = {}
        # A goal may pass on its name's predicates before its advice turns out to defer it. They are then spurious.
        while not self._solve() or self._find_methods():
            pass
        for owner in self._owners.values():
            owner.demands = dict(sorted(owner.demands.items(), key=lambda item: item[1].place.position))

    def of(self, definition: str, local: str | None = None) -> Mapping[Predicate, Demand]:
        """The predicates of a top-level name, or of a local binding within it, in order of first need."""
        owner = self._owners.get((definition, local))
        return owner.demands if owner else {}

    def goal(self, predicate: Predicate, hidden: frozenset[str]) -> tuple[Goal, dict[str, Type]]:
        """The goal that a needed predicate is a renaming of, and that renaming."""
        key, back = predicate.canonical(hidden)
        return self._goals[key], back

    def type_of(self, predicate: Predicate) -> Type:
        return self.definitions[predicate.name].scheme.at(predicate.types)

    def cause(self, predicate: Predicate, hidden: frozenset[str]) -> rejections.Cause:
        """The undecided scope that defers a predicate, and the advice through which it does."""
        through: list[Advice] = []
        awaited: list[Predicate] = []
        while True:
            key, back = predicate.canonical(hidden)
            if key not in self._waiting:
                doubt = self._goal(key, None).selection.doubt
                assert isinstance(doubt, Doubt)
                return rejections.Cause(predicate.name, self.type_of(predicate), doubt, tuple(through), tuple(awaited))
            advice, needed = self._waiting[key]
            through.append(advice)
            awaited.append(predicate := needed.under(back))

    def _find_methods(self) -> bool:
        """Adds the methods that have an instance with a predicate, and returns whether there were new ones."""
        found = {
            name: self.cause(predicate, frozenset()).doubt
            for name, definition in self.definitions.items()
            if isinstance(definition.body, Dispatch) and name not in self._selector.methods
            for body in children(definition.body)
            if isinstance(body, Global)
            for predicate in self.of(body.name)
        }
        self._selector.methods |= found
        return bool(found)

    def is_woven(self, definition: Definition) -> bool:
        """Whether the rules apply to its body. The library can reach advice only through a method."""
        is_method = isinstance(definition.body, Dispatch)
        return not is_method and (definition.origin != "library" or bool(self._selector.methods))

    def _solve(self) -> bool:
        """Finds the fixed point, and returns whether it is free of spurious predicates."""
        self._owners: dict[tuple[str, str | None], Owner] = {}
        self._goals: dict[Predicate, Goal] = {}
        self._uses: dict[tuple[str, str | None], list[_Use]] = {}
        self._edges: dict[Goal, list[_Edge]] = {}
        self._agenda: deque[Callable[[], None]] = deque()
        self._least: dict[str, int] = {}
        self._exact, self._work, self._places = True, 0, 0
        program = self._program
        items: list[Advice | Definition] = [*program.advice, *filter(self.is_woven, program.definitions)]
        for item in items:
            self._collect(item.body, Owner(item.name, None, item.variables, item.type, None, item.span))
        self._collect(program.main, Owner(MAIN, None, (), program.main_type, None, program.main_span))
        while self._agenda:
            self._agenda.popleft()()
        return self._exact

    def _collect(self, body: Term, top: Owner) -> None:
        """Records the uses of names in a top-level term."""
        self._owners[top.key] = top
        pending: list[tuple[Term, Owner, frozenset[str]]] = [(body, top, frozenset())]
        while pending:
            term, owner, hidden = pending.pop()
            match term:
                case Global() | Var():
                    is_advised = isinstance(term, Global) and self._selector.is_advised(term.name)
                    if is_advised or term.types:
                        self._places += 1
                        span = term.span if isinstance(term, Global) else None
                        use = _Use(Place(owner, hidden, span, self._places), term.types)
                        if is_advised:
                            self._agenda.append(partial(self._need, use, Predicate(term.name, term.types), None))
                        else:
                            self._listen((term.name, None) if isinstance(term, Global) else (top.name, term.name), use)
                case Let():
                    pending.append((term.body, owner, hidden))
                    for binding in reversed(term.bindings):
                        inner = owner
                        if binding.variables:
                            inner = Owner(top.name, binding.name, binding.variables, binding.type, owner, top.span)
                            self._owners[inner.key] = inner
                        pending.append((binding.body, inner, hidden))
                case Case():
                    if term.default is not None:
                        pending.append((term.default, owner, hidden))
                    pending += [(each.body, owner, hidden.union(each.hidden)) for each in reversed(term.alternatives)]
                    pending.append((term.scrutinee, owner, hidden))
                case _:
                    pending += [(child, owner, hidden) for child in reversed(children(term))]

    def _listen(self, key: tuple[str, str | None], use: _Use) -> None:
        """Makes a use need each predicate that the binding has, now or later."""
        self._uses.setdefault(key, []).append(use)
        for demand in self.of(*key).values():
            self._agenda.append(partial(self._instantiate, use, demand))

    def _instantiate(self, use: _Use, demand: Demand) -> None:
        if not (isinstance(use.receiver, Goal) and use.receiver.deferred):
            instance = demand.predicate.under(dict(zip(demand.owner.variables, use.types, strict=True)))
            self._need(use, instance, demand)

    def _need(self, use: _Use, predicate: Predicate, source: Demand | None) -> None:
        receiver = use.receiver
        span = receiver.span or (source.place.span if source else None)
        nodes = self._spend(predicate, span)
        key, back = predicate.canonical(receiver.hidden)
        goal = self._goals.get(key)
        if goal is None:
            goal = self._goals[key] = self._goal(key, span)
            goal.size = nodes
            if isinstance(receiver, Goal) and source:
                goal.step = Step(receiver, use.path, source)
                if nodes > max(receiver.size, self._least.get(key.name, nodes)):
                    growth.check_goal(goal, self.definitions, self._patience)
            self._least[key.name] = min(nodes, self._least.get(key.name, nodes))
            self._open(goal)
        if isinstance(receiver, Goal):
            receiver.needs.append((goal, back))
        edge = _Edge(use, back, source)
        self._edges.setdefault(goal, []).append(edge)
        for leaf, origin in goal.leaves.items():
            self._agenda.append(partial(self._pass_on, edge, leaf, origin))

    def _goal(self, key: Predicate, span: Span | None) -> Goal:
        type_ = self.type_of(key)
        names = variables(*key.types)
        hidden = frozenset(filter(is_hidden, names))
        definition = self.definitions[key.name]
        if not isinstance(definition.body, Dispatch):
            return Goal(key, names, hidden, self._selector.select(key.name, type_, abstract(type_, hidden)), span)
        at = dict(zip(definition.variables, key.types, strict=True))
        goal = Goal(key, names, hidden, self._selector.look_up(key.name, definition.body, at), span)
        if clause := goal.selection.clause:
            goal.implementation = implementation(definition.body, clause, at)
        return goal

    def _open(self, goal: Goal) -> None:
        if goal.selection.doubt or goal.key in self._waiting:  # Pred
            self._defer(goal)
            return
        for path, choice in goal.selection.choices():  # Var-A
            if choice.types:
                self._listen((choice.advice.name, None), _Use(goal, choice.types, path))
        target = goal.implementation or goal.key
        self._listen((target.name, None), _Use(goal, target.types))  # Rel

    def _defer(self, goal: Goal) -> None:
        self._exact = self._exact and not goal.leaves
        goal.deferred = True
        self._add_leaf(goal, goal.key, None)

    def _add_leaf(self, goal: Goal, leaf: Predicate, origin: Demand | None) -> None:
        if leaf not in goal.leaves:
            goal.leaves[leaf] = origin
            for edge in self._edges.get(goal, ()):
                self._agenda.append(partial(self._pass_on, edge, leaf, origin))

    def _pass_on(self, edge: _Edge, leaf: Predicate, origin: Demand | None) -> None:
        """Hands something deferred to the use that needs it. It is an instance of the predicate `origin`."""
        receiver, leaf, origin = edge.use.receiver, leaf.under(edge.back), origin or edge.source
        if isinstance(receiver, Place):
            self._demand(receiver, leaf, origin)
        elif receiver.deferred:
            return
        elif edge.use.path:  # SCP §4.6: advice is chained only when fully released, so the chain itself has to wait
            self._waiting[receiver.key] = (edge.use.path[-1], leaf)
            self._defer(receiver)
        else:
            self._spend(leaf, receiver.span)
            self._add_leaf(receiver, leaf, origin)

    def _demand(self, place: Place, predicate: Predicate, origin: Demand | None) -> None:
        """Gives the predicate to the innermost binding that has one of its variables."""
        if place.span is None and origin:
            place = place._replace(span=origin.place.span)
        names = variables(*predicate.types)
        owners = [place.owner.fixing(name) for name in names]
        if None in owners:
            loose = [name for name, owner in zip(names, owners, strict=True) if owner is None]
            cause = self.cause(predicate, place.hidden)
            raise rejections.unresolved(
                place, predicate.name, self.type_of(predicate), loose, cause, self._selector.solver
            )
        owner = max([owner for owner in owners if owner], key=lambda owner: owner.depth)
        known = owner.demands.get(predicate)
        if known:
            known.place = min(known.place, place, key=lambda place: place.position)
            return
        demand = Demand(owner, predicate, place, origin, self._spend(predicate, place.span))
        owner.demands[predicate] = demand
        if origin and demand.size > origin.size and len(owner.demands) > 1:
            growth.check_demand(demand, self.cause(predicate, frozenset()), self.definitions, self._program.advice)
        for use in self._uses.get(owner.key, ()):
            self._agenda.append(partial(self._instantiate, use, demand))

    def _spend(self, predicate: Predicate, span: Span | None) -> int:
        """The size of a predicate, which counts towards the limits."""
        nodes = size(predicate.types, limits.TYPE_SIZE)
        self._work += nodes
        if nodes > limits.TYPE_SIZE or self._work > WORK + WORK_PER_USE * self._places:
            raise rejections.too_much(predicate.name, span, one_type=nodes > limits.TYPE_SIZE)
        return nodes
