"""What the restricted scheme cannot express.

It turns a function into a function, not into a computation of one, so the work that gives a function happens at each
call and at no other time. A program is refused if that could show:

- It evaluates a function without calling it. HOSC Fig. 3 forbids this for `;` and `set!`; comparing, showing and
  storing do the same.
- It has effects, and uses twice a function that takes work to compute. HOSC §4.2 gives such a binding no cache.

Both can also happen at a type variable, so each such variable is followed to its instances. Finally, `pos` and `neg`
cannot convert the functions inside a data type.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import NamedTuple, NoReturn

from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.primitives import OBSERVING, PRIMITIVES
from aspectfun.core.terms import (
    App,
    Binding,
    Case,
    Con,
    Definition,
    Global,
    Lam,
    Let,
    Lit,
    Prim,
    Program,
    Read,
    Rep,
    Seq,
    Term,
    Var,
    Write,
    spine,
    type_of,
)  # fmt: skip
from aspectfun.core.traverse import bodies, children, subterms
from aspectfun.core.types import (
    UNIT,
    Scheme,
    Substitution,
    TCon,
    TVar,
    Type,
    is_function,
    lettering,
    show_type,
    substitute,
    variables,
    written,
)  # fmt: skip
from aspectfun.monadify.anf import is_atom
from aspectfun.monadify.coercions import coercible
from aspectfun.monadify.restricted import local_bindings
from aspectfun.monadify.usage import MAIN, parameters

_EVALUATED = "a function of type `{}` is evaluated without being called"
_SHARED = "a computed function{name} of type `{}` may be used twice, and the effects of computing it would repeat"
_INSIDE = "the functions inside `{}` would have to be converted"


class _Place(NamedTuple):
    """A top-level definition, and the nearest place in it that is known."""

    owner: str
    span: Span | None


class _Demand(NamedTuple):
    """That a type is no function type, or if `deep` holds none, for the reason in a message."""

    reason: str
    deep: bool = False


def used_primitives(program: Program) -> set[str]:
    return {term.name for body in bodies(program) for term in subterms(body) if isinstance(term, Prim)}


def check_restrictions(program: Program, shared: Mapping[str, set[str]]) -> None:
    """Raises a `usage` error unless the restricted scheme keeps the meaning of this program in A-normal form."""
    _Check(program, shared).run()


class _Check:
    def __init__(self, program: Program, shared: Mapping[str, set[str]]) -> None:
        self.program, self.shared = program, shared
        self.definitions = {definition.name: definition for definition in program.definitions}
        self.constructors = program.constructors()
        primitives = used_primitives(program)
        self.observed = not OBSERVING.isdisjoint(primitives)
        self.effectful = any(PRIMITIVES[name].effectful for name in primitives) or any(
            isinstance(term, Write) for body in bodies(program) for term in subterms(body)
        )
        self.locals: dict[str, Binding] = {}
        self.demands: list[tuple[Type, _Demand, _Place]] = []
        self.instances: dict[tuple[str, str], list[tuple[Type, _Place]]] = {}
        """For each definition's type variables, the types that they are given and where."""
        self.users: dict[str, _Place] = {}
        """For each definition, one place that uses it."""

    def run(self) -> None:
        main = Definition(MAIN, (), self.program.main_type, self.program.main, span=self.program.main_span)
        for definition in [main, *self.program.definitions]:
            place = _Place(definition.name, definition.span)
            self.locals = local_bindings(definition.body)
            if definition is main:
                self.demands.append((main.type, _Demand(_EVALUATED, deep=True), place))
            elif is_function(definition.type):
                self.share(definition, place)
            self.visit(definition.body, place)
        self.demands.reverse()
        self.settle()

    def visit(self, term: Term, place: _Place) -> None:
        if isinstance(term, Global | Prim) and term.span:
            place = place._replace(span=term.span)
        match term:
            case Global():
                if self.is_written(place.owner) or term.name not in self.users:
                    self.users[term.name] = place
                self.instantiate(term.name, self.definitions[term.name].scheme, term.types, place)
            case Var(name, types) if types:
                self.instantiate(place.owner, Scheme(self.locals[name].variables, self.locals[name].type), types, place)
            case Con():
                constructor = self.constructors[term.name]
                names = self.program.data_types[constructor.data_type].parameters
                self.convert(constructor.fields, dict(zip(names + constructor.hidden, term.types, strict=True)), place)
                self.evaluate(term.types[len(names) :], place)  # a hidden type cannot be followed to its uses
            case Case(scrutinee, alternatives):
                matched = type_of(scrutinee)
                assert isinstance(matched, TCon)
                substitution = dict(zip(self.program.data_types[matched.name].parameters, matched.args, strict=True))
                for alternative in alternatives:
                    self.convert(self.constructors[alternative.constructor].fields, substitution, place)
            case Prim():
                scheme, primitive = self.program.primitives[term.name], PRIMITIVES[term.name]
                self.convert([scheme.body], dict(zip(scheme.variables, term.types, strict=True)), place)
                letters = zip(reversed(term.args), reversed(primitive.strictness), strict=False)
                self.evaluate([type_of(argument) for argument, letter in letters if letter != "L"], place)
                self.evaluate(term.types if term.name in ("show", "cast") else (), place)
            case Read(_, value) | Write(_, value):
                self.evaluate([type_of(value)], place)
            case Seq() if not self.is_evaluated(term.first):
                self.demands.append((type_of(term.first), _Demand(_EVALUATED), _within(term.first, place)))
            case Let():
                for binding in term.bindings:
                    if binding.name in self.shared[place.owner]:
                        self.share(binding, place)
        for child in children(term):
            self.visit(child, place)

    def instantiate(self, owner: str, scheme: Scheme, types: tuple[Type, ...], place: _Place) -> None:
        substitution = dict(zip(scheme.variables, types, strict=True))
        self.convert([scheme.body], substitution, place)
        for variable, type_ in substitution.items():
            self.instances.setdefault((owner, variable), []).append((type_, place))

    def convert(self, declared: Iterable[Type], substitution: Substitution, place: _Place) -> None:
        for type_ in declared:
            if not coercible(type_, substitution):
                self.demands.append((substitute(type_, substitution), _Demand(_INSIDE), place))

    def evaluate(self, types: Iterable[Type], place: _Place) -> None:
        self.demands += [(type_, _Demand(_EVALUATED, deep=True), place) for type_ in types]

    def share(self, binding: Binding | Definition, place: _Place) -> None:
        if self.effectful and not self.is_ready(binding.body):
            made = "%a" in binding.name or not is_function(binding.type)
            reason = _SHARED.replace("{name}", "" if made else f" `{written(binding.name)}`")
            self.demands.append((binding.type, _Demand(reason), _within(binding.body, place)))

    def is_ready(self, term: Term) -> bool:
        """Whether evaluating a term again does no work and makes no cell that anything could tell from the first."""
        match term:
            case Lit() | Con() | Rep() if not self.observed:
                return True
            case App():
                head, arguments = spine(term)
                return len(arguments) < self.arity(head)
            case Let():
                return all([self.is_ready(part) for part in children(term)])
            case _:
                return is_atom(term) or isinstance(term, Lam | Rep)

    def is_evaluated(self, term: Term) -> bool:
        """Whether a term is a ready function or the name of one, so that evaluating it shows nothing."""
        result = self.meaning(term)
        while isinstance(result, Let):
            result = result.body
        if not isinstance(result, App):
            return isinstance(result, Lam)
        # The local names in a top-level definition are not those in scope here.
        return (isinstance(spine(result)[0], Global) or not isinstance(term, Global)) and self.is_ready(result)

    def meaning(self, term: Term) -> Term:
        """The right side of a name's binding, if it has one."""
        if isinstance(term, Global):
            return self.definitions[term.name].body
        return self.locals[term.name].body if isinstance(term, Var) and term.name in self.locals else term

    def arity(self, term: Term) -> int:
        """How many arguments a function is known to take before it does any work."""
        return len(parameters(self.meaning(term))[0])

    def settle(self) -> None:
        """Follows each demand through type variables and data declarations, and refuses the first that fails."""
        seen = set()
        while self.demands:
            type_, demand, place = self.demands.pop()
            if is_function(type_) or demand.reason == _INSIDE:
                self.refuse(demand.reason, type_, place)
            if isinstance(type_, TCon) and demand.deep:
                self.demands += [(argument, demand, place) for argument in type_.args]
            if (key := (place.owner if isinstance(type_, TVar) else None, type_.name, demand)) in seen:
                continue
            seen.add(key)
            if isinstance(type_, TVar):
                self.demands += [(t, demand, at) for t, at in self.instances.get((place.owner, type_.name), [])]
            elif demand.deep and type_.name in self.program.data_types:
                for constructor in self.program.data_types[type_.name].constructors:
                    self.demands += [(_closed(field), demand, place) for field in constructor.fields]

    def is_written(self, name: str) -> bool:
        """Whether a definition is the user's own."""
        return name == MAIN or (self.definitions[name].origin != "library" and self.definitions[name].span is not None)

    def refuse(self, reason: str, type_: Type, place: _Place) -> NoReturn:
        owner, passed = place.owner, set()
        while not self.is_written(place.owner) and place.owner in self.users and place.owner not in passed:
            passed.add(place.owner)
            place = self.users[place.owner]
        where = "" if place.owner == owner else f" (in `{written(owner)}`)"
        problem = reason.format(show_type(substitute(type_, lettering(type_))))
        raise AspectFunError(
            "usage",
            f"the restricted scheme cannot express this program: {problem}{where}",
            place.span or self.program.main_span,
            [Note("`--scheme full` expresses every program")],
        )


def _within(term: Term, place: _Place) -> _Place:
    """The place of a term: that of its first top-level name or primitive, if it has one."""
    for part in islice(subterms(term), 50):
        if isinstance(part, Global | Prim) and part.span:
            return place._replace(span=part.span)
    return place


def _closed(type_: Type) -> Type:
    """A field's type without its data type's variables, whose instances are demanded apart."""
    return substitute(type_, dict.fromkeys(variables(type_), UNIT))
