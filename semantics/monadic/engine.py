"""The engine `monadic`: builds the action that a monadic program denotes, and runs it in the chosen monad.

Each term is turned once into a Python function of its environment. That gives an action for a term of type `M t`, and
otherwise the value. An action that is passed or stored is a `Suspended` cell, or for `Return v` just `v`.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from aspectfun.core.diagnostics import AspectFunError, Note
from aspectfun.core.graphs import components
from aspectfun.core.limits import deep
from aspectfun.core.monadic import ADD_TO_CACHE, CACHED, CONSTANT, GET, NEW_LOCATION, SET, is_action, unlifted
from aspectfun.core.outcome import SILENT, Console, Outcome
from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.runtime.values import Data, Lazy, listed
from aspectfun.core.runtime.world import World
from aspectfun.core.terms import (
    App,
    Bind,
    Case,
    Con,
    Global,
    Lam,
    Let,
    Lit,
    Prim,
    Program,
    Rep,
    Return,
    Term,
    Var,
    type_of,
)
from aspectfun.core.traverse import bodies, subterms
from aspectfun.core.types import STRING, UNIT, TCon, is_unfixed, substitute, variables, written
from aspectfun.monadify.cache import Location
from aspectfun.monadify.monads import Action
from aspectfun.semantics.monadic.aspect_monad import Suspended, aspect_monad
from aspectfun.semantics.monadic.lifted import Lifter

Environment: TypeAlias = Any
"""`(innermost, rest)`, nested."""
Code: TypeAlias = Callable[[Environment], Any]


@deep
def run_monadic(
    program: Program, *, monad: str = "cache", console: Console = SILENT, max_steps: int | None = None
) -> Outcome:
    """The outcome of a monadic program in the monad `identity`, `state` or `cache`.

    It raises a `usage` error if the monad is `identity` and the program has effects.
    """
    aspect, world = aspect_monad(monad), World(program, console)
    main_type = unlifted(program.main_type)
    acts = isinstance(main_type, TCon) and main_type.name == "IO"
    if monad == "identity":
        _refuse_effects(program, acts)
    lifter = Lifter(world, aspect, max_steps)
    world.messages = lambda: aspect.last_put.messages()

    def run() -> str | None:
        main = _Compiler(lifter).program(program)
        action = aspect.monad.delay(lambda _: lifter.drive(world.main(main, main_type), None, acts=acts))
        result, state = aspect.run(action)
        world.messages = state.messages
        if isinstance(result, AspectFunError):
            raise result
        shown: str | None = result
        return shown

    return world.outcome(run)


def _refuse_effects(program: Program, acts: bool) -> None:
    found = [("is an `IO` action", program.main_span)] if acts else []
    for body, own in [(program.main, True), *[(d.body, d.origin != "library") for d in program.definitions]]:
        for term in subterms(body):
            if isinstance(term, Prim) and term.name.startswith((GET, SET)):
                found.append((f"uses the variable `{written(term.name.split(' ', 1)[1])}`", None))
            elif isinstance(term, Prim) and term.name in PRIMITIVES and PRIMITIVES[term.name].effectful:
                found.append((f"uses `{term.name}`", term.span if own else None))
    if found:
        what, span = min(found, key=lambda each: each[1] is None)
        raise AspectFunError(
            "usage",
            f"the identity monad has no effects, but this program {what}",
            span or program.main_span,
            [Note("`--monad cache` runs every program")],
        )


class _Scope:
    """The names of an environment: for each, how many were bound before it."""

    def __init__(self) -> None:
        self._levels: dict[str, list[int]] = {}
        self._names: list[str] = []

    def push(self, *names: str) -> None:
        for name in names:
            self._levels.setdefault(name, []).append(len(self._names))
            self._names.append(name)

    def pop(self, count: int) -> None:
        for _ in range(count):
            self._levels[self._names.pop()].pop()

    def lookup(self, name: str) -> Code:
        distance = len(self._names) - 1 - self._levels[name][-1]
        if distance < 3:
            return (lambda env: env[0], lambda env: env[1][0], lambda env: env[1][1][0])[distance]
        hops = range(distance)

        def far(env: Environment) -> Any:
            for _ in hops:
                env = env[1]
            return env[0]

        return far


class _Compiler:
    def __init__(self, lifter: Lifter) -> None:
        self.lifter, self.aspect, self.monad = lifter, lifter.aspect, lifter.monad
        self.scope = _Scope()
        self.globals: dict[str, Lazy] = {}
        self.occurrences: Counter[str] = Counter()

    def program(self, program: Program) -> Lazy:
        """The main action's cell."""
        self.occurrences.update(t.name for body in bodies(program) for t in subterms(body) if isinstance(t, Var))
        for name, code in self.group({d.name: d.body for d in program.definitions}, Global):
            self.globals[name] = code(None)
        return self.suspended(program.main)(None)

    def code(self, term: Term) -> Code:
        """What gives the term's action, if it has the type `M t`, and otherwise its value."""
        match term:
            case Var() | Global():
                lookup, action = self.name(term), self.aspect.action
                return (lambda env: action(lookup(env))) if is_action(term.type) else lookup
            case Lit(value):
                constant = listed(value) if isinstance(value, str) and unlifted(term.type) == STRING else value
                return lambda _: constant
            case Con(name):
                fields = self.arguments(term.args)
                return lambda env: Data(name, fields(env))
            case Rep():
                return self.representation(term)
            case Lam():
                return self.function(term)
            case App():
                function, argument = self.code(term.function), self.lazy(term.argument)
                return lambda env: function(env)(argument(env))
            case Let((binding,), Bind(_, Var(name)) as bind, recursive=False) if (
                name == binding.name and self.occurrences[name] == 1
            ):  # a scrutinee that A-normalisation named needs no cell
                return self.bind(Bind(bind.name, binding.body, bind.rest))
            case Let((binding,), recursive=False):
                bound, body = self.lazy(binding.body), self.under([binding.name], term.body)
                return lambda env: body((bound(env), env))
            case Let():
                return self.let_recursive(term)
            case Case():
                return self.case(term)
            case Return():
                result, unit = self.lazy(term.value), self.monad.unit
                return lambda env: unit(result(env))
            case Bind():
                return self.bind(term)
            case Prim():
                return self.primitive(term)
            case _:
                raise ValueError(f"{type(term).__name__} is not a term of the monadic stage")

    def lazy(self, term: Term) -> Code:
        """What gives the term in the form in which it is passed, without any work that might not end."""
        match term:
            case Var() | Global():
                return self.name(term)
            case Return():
                return self.lazy(term.value)
            case Lit() | Con() | Rep() | Lam():
                return self.code(term)
            case Prim(name, _, (location, action)) if name in (CACHED, CONSTANT):
                cell = self.code(location) if name == CACHED else lambda _: Location()
                delayed, cached = self.delayed(action), self.aspect.cached
                return lambda env: cached(cell(env), delayed(env))
            case _:
                return self.suspended(term)

    def suspended(self, term: Term) -> Code:
        """As `lazy`, and it does not look at the environment yet."""
        if is_action(type_of(term)):
            delayed = self.delayed(term)
            return lambda env: Suspended(delayed(env))
        function = self.counted(self.code(term))
        return lambda env: lambda argument: function(env)(argument)

    def delayed(self, term: Term) -> Code:
        """What gives an action that builds the term's each time that it is run. That counts as a step."""
        code, step, delay = self.code(term), self.lifter.step, self.monad.delay

        def enter(env: Environment) -> Action:
            return self.aspect.end(limit) if (limit := step()) else code(env)

        return lambda env: delay(enter, env)

    def counted(self, code: Code) -> Code:
        """The code of a function, as a step. Only the restricted scheme computes functions outside the monad."""

        def enter(env: Environment) -> Any:
            if limit := self.lifter.step():
                raise limit
            return code(env)

        return enter

    def name(self, term: Var | Global) -> Code:
        table, name = self.globals, term.name
        return self.scope.lookup(name) if isinstance(term, Var) else lambda _: table[name]

    def under(self, names: list[str], term: Term) -> Code:
        self.scope.push(*names)
        code = self.code(term)
        self.scope.pop(len(names))
        return code

    def arguments(self, terms: tuple[Term, ...]) -> Code:
        match [self.lazy(term) for term in terms]:
            case [only]:
                return lambda env: (only(env),)
            case [first, second]:
                return lambda env: (first(env), second(env))
            case parts:
                return lambda env: tuple([part(env) for part in parts])

    def function(self, term: Lam) -> Code:
        self.scope.push(term.parameter)
        if isinstance(term.body, Lam | Return):
            body = self.code(term.body)
        else:
            body = self.delayed(term.body) if is_action(type_of(term.body)) else self.counted(self.code(term.body))
        self.scope.pop(1)
        return lambda env: lambda argument: body((argument, env))

    def bind(self, term: Bind) -> Code:
        """Wherever the action turns out to be `return v`, this goes straight on: `return v >>= k` is `k v`."""
        rest, bind, returned = self.under([term.name], term.rest), self.monad.bind, self.monad.returned
        if not isinstance(term.action, Var | Global):
            first = self.code(term.action)

            def bind_action(env: Environment) -> Action:
                action = first(env)
                if known := returned(action):
                    return rest((known[0], env))
                return bind(action, lambda value: rest((value, env)))

            return bind_action
        named = self.lazy(term.action)

        def bind_name(env: Environment) -> Action:
            lazy = named(env)
            if isinstance(lazy, Suspended):
                return bind(lazy.action, lambda value: rest((value, env)))
            return rest((lazy, env))

        return bind_name

    def case(self, term: Case) -> Code:
        scrutinee, default = self.code(term.scrutinee), term.default and self.code(term.default)
        bodies = {a.constructor: self.under([name for name, _ in a.fields], a.body) for a in term.alternatives}

        def choose(env: Environment) -> Any:
            data = scrutinee(env)
            if default and data.name not in bodies:
                return default(env)
            for field in data.fields:
                env = (field, env)
            return bodies[data.name](env)

        return choose

    def let_recursive(self, term: Let) -> Code:
        names = [binding.name for binding in term.bindings]
        self.scope.push(*names)
        group = self.group({binding.name: binding.body for binding in term.bindings}, Var)
        fills, body = [(names.index(name), code) for name, code in group], self.code(term.body)
        self.scope.pop(len(names))

        def tie(env: Environment) -> Any:
            slots = []
            for _ in names:
                slots.append(env := [None, env])
            for index, code in fills:
                slots[index][0] = code(env)
            return body(env)

        return tie

    def group(self, bodies: Mapping[str, Term], kind: type[Var | Global]) -> list[tuple[str, Code]]:
        """Recursive bindings, in an order in which they can be made: an alias comes after what it names."""
        aliases = {x: [t.name] for x, t in bodies.items() if isinstance(t, Var | Global) and isinstance(t, kind)}
        codes = []
        for name, term in bodies.items():
            if name not in aliases:
                early = isinstance(term, Return) and isinstance(term.value, Con) and term.value.args
                codes.append((name, self.suspended(term) if early else self.lazy(term)))
        for part in components(aliases):
            codes += [(x, (self.suspended if aliases[x][0] in part else self.lazy)(bodies[x])) for x in part]
        return codes

    def primitive(self, term: Prim) -> Code:
        aspect = self.aspect
        if term.name == ADD_TO_CACHE:
            delayed = self.delayed(term.args[0])
            return lambda env: aspect.share(delayed(env))
        if term.name == NEW_LOCATION:
            return lambda _: aspect.new_location()
        lifted, arguments = self.lifter.lift(term.name, term.span), self.arguments(term.args)
        return lambda env: lifted(arguments(env))

    def representation(self, term: Rep) -> Code:
        type_ = unlifted(term.represented)
        unfixed = {name: UNIT for name in variables(type_) if is_unfixed(name)}
        parts = [(name, self.code(part)) for name, part in term.parts]
        return lambda env: substitute(type_, unfixed | {name: part(env) for name, part in parts})
