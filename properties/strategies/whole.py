"""Whole programs: declarations, definitions, a main expression that shows them, and then advice aimed at its calls."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from aspectfun.core.syntax import tree
from aspectfun.core.syntax.tree import AdviceDecl, Expr, Item, Name, PointcutDecl, PVar, clause
from aspectfun.core.types import INT, arrows, io
from aspectfun.properties.strategies import declarations
from aspectfun.properties.strategies.advice import Aspects
from aspectfun.properties.strategies.case import Case
from aspectfun.properties.strategies.definitions import Defined, Definitions
from aspectfun.properties.strategies.draws import Draws
from aspectfun.properties.strategies.expressions import Expressions
from aspectfun.properties.strategies.quotes import nodes, quote
from aspectfun.properties.strategies.results import Results, Typed
from aspectfun.properties.strategies.scope import Entry, Features, Scope
from aspectfun.properties.strategies.shapes import write_lettered
from aspectfun.properties.strategies.world import World

Addition = Callable[[World, Sequence[Defined]], Sequence[Item]]
"""Makes items to add to a finished program."""

IDLE = clause((PVar("y"),), quote("proceed y"))
"""The parameter and body of advice that only proceeds."""


def program(draws: Draws, features: Features, addition: Addition | None = None) -> Case:
    world = World(draws, features)
    results = Results(Expressions(world))
    maker = Definitions(results)
    likely = 0.75 if features.extension else 0.25
    types = draws.several(0, features.data, likely, lambda: declarations.data_type(world))
    stateful = features.effects and features.messages
    variables = draws.several(0, 2 * stateful, 0.45, lambda: declarations.state_variable(world))
    state = tuple([accessor for _, accessors in variables for accessor in accessors])
    defined: list[Defined] = []

    def entries() -> tuple[Entry, ...]:
        return (*[each.entry for each in reversed(defined)], *state)

    draws.several(2, 4 - features.cflow, 0.4, lambda: defined.extend(maker.group(entries())))
    if features.cflow:
        defined += maker.relay(entries())
    main = _main(maker, Scope("main", (), entries()))
    aspects = Aspects(results, defined, state)
    advice = [each for made in draws.several(2, 4, 0.4, aspects.advice) for each in made] if features.advice else []
    advice = [*(reversed(advice) if draws.chance(0.3) else advice), *aspects.completions()]

    base: list[Item] = [*[items[0] for items in types], *[item for item, _ in variables]]
    for each in defined:
        if not each.entry.loose or each.entry.name in aspects.exact | results.expressions.unpinned:
            base.append(tree.Signature((each.entry.name,), write_lettered(each.entry.type)))
        base.append(each.item)
    more: list[Item] = [*[item for items in types for item in items[1:]], *advice]
    added = addition(world, defined) if addition else ()
    first, second = (more, base) if features.advice and draws.chance(0.3) else (base, more)
    module = tree.Module((*first, *added[:1], *second, *added[1:]), main)
    split = len(first) if features.extension and draws.chance(0.5) else 0
    if split:
        world.labels.add("several files")
    if features.extension and Name("cast") in nodes(module):
        world.labels.add("cast")
    derived = (
        [] if features.generic else [data.type.name for data in world.declared if data.type.name not in world.opaque]
    )
    return Case(module, frozenset(world.labels), split, frozenset(derived))


def _main(maker: Definitions, scope: Scope) -> Expr:
    """Calls of the last definition, of each that no other calls, and of some that then run under two stacks."""
    world, results = maker.world, maker.results
    callees = maker.expressions.callable_in(scope)
    called = {name for owner, calls in world.calls.items() for name, _ in calls if name != owner}
    again = 0.95 if world.features.cflow else 0.15
    chosen = [
        each for each in callees if each.name not in called or (world.calls[each.name] and world.draws.chance(again))
    ]
    chosen += [each for each in chosen[:1] if each.variables and world.draws.chance(0.6)]
    found: list[Typed] = [results.shown(*maker.call([each], scope), scope) for each in chosen[:4]]
    found += [(Name(entry.name), entry.type) for entry in scope.globals if entry.name.startswith("get")]
    if world.features.io and not found[1:]:
        found.append((maker.expressions.of(io(INT), scope, 3, firm=True), io(INT)))
    return results.gathered(found, scope)[0] if found else maker.expressions.of(INT, scope, 3)


def harmless_aspect(world: World, defined: Sequence[Defined]) -> list[Item]:
    """An aspect that writes only its state and messages, forces no argument, and proceeds once at a saturated call."""
    saturated = [each for each in defined if each.arity and each.arity == len(arrows(each.entry.type)[0])]
    forms = (
        "setCalls (getCalls + 1); proceed y",
        'putMsg "watch" (tjp ++ " " ++ showLazy y); proceed y',
        'setCalls (getCalls + 1); putMsg "watch" (show getCalls); set! r = proceed y; putMsg tjp (showLazy r); r',
        "let! n = getCalls in (setCalls (n + 1); let! r = proceed y in (setCalls n; putMsg tjp (showLazy (y, n)); r))",
    )

    def advice() -> Item:
        target = world.draws.pick(saturated)
        pointcut = PointcutDecl(Name(target.entry.name), ("_",) * (target.arity - 1))
        return AdviceDecl(None, (pointcut,), None, clause((PVar("y"),), quote(world.draws.pick(forms))))

    counter = tree.StateDecl("calls", write_lettered(INT))
    return [tree.AspectDecl("watch", (counter, *world.draws.several(1, 3, 0.6, advice)))] if saturated else []


def idle_advice(world: World, defined: Sequence[Defined]) -> list[Item]:
    """Advice that only proceeds, on pointcuts without leading arguments. Their names start with `idle`."""
    names = [each.entry.name for each in defined if arrows(each.entry.type)[0]]

    def advice() -> Item:
        target = Name(world.draws.pick(names)) if names and world.draws.chance(0.7) else None
        scope = (
            write_lettered(world.type(depth=1))
            if target is None and not world.growing and world.draws.chance(0.5)
            else None
        )
        names.append(name := world.fresh("idle"))
        return AdviceDecl(name, (PointcutDecl(target),), scope, IDLE)

    return world.draws.several(1, 3, 0.6, advice)


def endless_advice(world: World, defined: Sequence[Defined]) -> list[Item]:
    loops = (
        "let spin n = spin n in spin 0",
        'let spin n = print "."; spin (1 - n) in spin 0',
        "seq (length (repeat y)) (proceed y)",
        "seq (let ys = 1 : ys in ys == ys) (proceed y)",
        "let down n = 1 + down n in seq (down 0) (proceed y)",
        "proceed (last (repeat y))",
        "const (proceed y) (last (repeat y))",
    )
    names = [each.entry.name for each in defined if arrows(each.entry.type)[0]]
    pointcut = PointcutDecl(Name(world.draws.pick(names)) if names else None)
    return [AdviceDecl("endless", (pointcut,), None, clause((PVar("y"),), quote(world.draws.pick(loops))))]
