"""The simplifier's work across functions: inlining, specialisation and fusion.

Specialisation copies a function for known functional arguments, so `map f` and an advice with its `proceed` become
first-order loops. Fusion (Wadler's deforestation, 1990) copies one that takes a list apart for a call that builds
it, so that `sum (map f [1 .. n])` makes no list. Both only unfold definitions, and so keep the order of evaluation.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Sequence

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.ir import Expr, Function, Var
from aspectfun.backends.optimiser.simplifier.rewrite import Fusion, Prefix, Rewriter, Scope, hoisted, peel, wrap
from aspectfun.backends.optimiser.simplifier.usage import Usage, is_small
from aspectfun.core.graphs import components

_INLINE_SIZE = 32
_FUSE_SIZE = 400
_FUSED_PRODUCERS = 4
_PATTERN_DEPTH = 6
_ALLOWANCES = (3000, 400)
"""For each round, the nodes that may be copied on behalf of one function, beyond a multiple of its own size."""


def simplify(main: Function) -> None:
    """Simplifies in place all that `main` reaches."""
    producers: Counter[Function] = Counter()
    for allowance in _ALLOWANCES:
        move_constants(main)
        graph = ir.reachable(main)
        mentions = Counter([function for mentioned in graph.values() for function in mentioned])
        cyclic = {function for group in components(graph) if len(group) > 1 for function in group}
        once = {f for f, count in mentions.items() if count == 1 and f.parameters and (f in cyclic or not f.named)}
        simplifier = _Simplifier(once, cyclic | {f for f in graph if f in graph[f]}, producers, allowance)
        pending, seen = [main], {main}
        for function in pending:
            simplifier.visit(function)
            pending += (new := [each for each in dict.fromkeys(ir.references(function)) if each not in seen])
            seen.update(new)


def move_constants(main: Function) -> None:
    """Makes local to `main` the constants that no function uses, so that none keeps a long list alive."""
    graph = ir.reachable(main)
    shared = {each for function, mentioned in graph.items() if function.parameters for each in mentioned}
    moved = []
    for group in reversed(components(graph)[:-1]):
        if any([function.parameters or function in shared for function in group]):
            shared.update([each for function in group for each in graph[function]])
        else:
            moved.append(group)
    cells = {function: Var(function.name) for group in moved for function in group}

    def local(expr: Expr) -> Expr:
        return cells.get(expr.function, expr) if isinstance(expr, ir.Constant) else ir.map_children(expr, local)

    main.body = local(main.body) if moved else main.body
    for group in moved:
        bindings = tuple([(cells[function], local(function.body)) for function in group])
        recursive = len(group) > 1 or group[0] in graph[group[0]]
        main.body = ir.Rec(bindings, main.body) if recursive else ir.Let(*bindings[0], main.body)


def _is_static(arg: Expr) -> bool:
    return (isinstance(arg, ir.Const) and arg.static) or (isinstance(arg, ir.Con) and arg.shape.name == "()")


def _pattern(arg: Expr, like: Var, holes: list[tuple[Var, Expr]], depth: int) -> tuple[Hashable, Expr]:
    """What is known of an argument: as a key, and as an expression with a new variable for each unknown part."""
    if depth and isinstance(arg, ir.Partial):
        parts = [_pattern(a, p, holes, depth - 1) for a, p in zip(arg.args, arg.function.parameters, strict=False)]
        return (arg.function, *[key for key, _ in parts]), ir.Partial(arg.function, tuple([part for _, part in parts]))
    if depth and _is_static(arg):
        return arg, arg
    holes.append((hole := like.fresh(), arg))
    return None, hole


def _is_short(expr: Expr) -> bool:
    """Whether it is a list of no more than one element."""
    return isinstance(expr, ir.Con) and (
        expr.shape == ir.NIL or (expr.shape == ir.CONS and expr.args[1] == ir.Con(ir.NIL))
    )


class _Simplifier(Rewriter):
    """One round. A function is simplified before its first call is; one that is called meanwhile is `recursive`.

    A `cyclic` function can reach itself, perhaps only as a value, so it is not inlined within itself; nor is a copy.
    `producers` counts those that have been fused into each function.
    """

    def __init__(
        self, once: set[Function], cyclic: set[Function], producers: Counter[Function], allowance: int
    ) -> None:
        super().__init__()
        self.once, self.cyclic, self.producers, self.allowance = once, cyclic, producers, allowance
        self.inlining: set[Function] = set()
        self.fuel = 0
        self.finished: dict[Function, bool] = {}
        self.recursive: set[Function] = set()
        self.usages: dict[Function, Usage] = {}
        self.copies: dict[Hashable, Function] = {}
        self.unwritten: set[Function] = set()

    def usage(self, function: Function) -> Usage:
        if function not in self.usages:
            self.usages[function] = Usage(function)
        return self.usages[function]

    def visit(self, function: Function) -> None:
        if function not in self.finished:
            usage = self.usage(function)
            outer, self.fuel = self.fuel, self.allowance + 20 * usage.size
            parameters = [parameter.fresh() for parameter in function.parameters]
            scope = Scope(usage, dict(zip(function.parameters, parameters, strict=True)))
            self.write(function, parameters, lambda: self.simplify(function.body, scope))
            self.fuel = outer
        elif not self.finished[function]:
            self.recursive.add(function)

    def write(self, function: Function, parameters: Sequence[Var], body: Callable[[], Expr]) -> None:
        self.finished[function] = False
        function.body, function.parameters = body(), tuple(parameters)
        self.finished[function] = True
        self.usages.pop(function, None)

    def copy(self, key: Hashable, name: str, parameters: Sequence[Var], body: Callable[[], Expr]) -> Function:
        """The function that is made for this key. One with no parameter would be a constant, so it is given one."""
        if key not in self.copies:
            function = self.copies[key] = Function(name[:48], parameters or [Var("_", scalar=True)])
            self.unwritten.add(function)
            self.cyclic.add(function)
            self.write(function, function.parameters, body)
            self.unwritten.remove(function)
        return self.copies[key]

    def constant(self, function: Function) -> Expr:
        self.visit(function)
        body = function.body
        closed = isinstance(body, (ir.Const, ir.Items)) or (isinstance(body, (ir.Con, ir.Partial)) and _is_closed(body))
        return body if closed and self.finished[function] else ir.Constant(function)

    def call(self, function: Function, args: Sequence[Expr]) -> Expr:
        arity = len(function.parameters)
        if len(args) < arity:
            return ir.Partial(function, tuple(args))
        if function in self.once and function not in self.finished:
            self.once.remove(function)
            self.fuel += 20 * self.usage(function).size
            return self.unfold(function, args)
        self.visit(function)
        if self.fuel > 0 and function not in self.unwritten:
            fits = self.usage(function).size <= _INLINE_SIZE
            if fits and function not in self.recursive and function not in self.inlining:
                return self.inlined(function, args)
            prefix: Prefix = []
            args = [hoisted(arg, prefix) for arg in args]
            better = self.specialised(function, args) or self.fused(function, args)
            return wrap(prefix, better or _plain(function, args))
        return _plain(function, args)

    def inlined(self, function: Function, args: Sequence[Expr]) -> Expr:
        self.inlining |= self.cyclic & {function}
        body = self.unfold(function, args)
        self.inlining.discard(function)
        return body

    def unfold(self, function: Function, args: Sequence[Expr], fusion: Fusion | None = None) -> Expr:
        """The function's body for these arguments, of which there may be more than it has parameters."""
        scope = Scope(self.usage(function), {}, fusion)
        self.fuel -= scope.usage.size
        prefix: Prefix = []
        for parameter, arg in zip(function.parameters, args, strict=False):
            self.bind(parameter, arg, scope, prefix)
        return wrap(prefix, self.apply(self.simplify(function.body, scope), args[len(function.parameters) :]))

    def specialised(self, function: Function, args: Sequence[Expr]) -> Expr | None:
        """The call of a copy for the known arguments and for any extra ones, if there are some."""
        arity = len(function.parameters)
        if len(args) == arity and not any([isinstance(arg, ir.Partial) or _is_static(arg) for arg in args]):
            return None
        growing = self.usage(function).growing
        likes = [*function.parameters, *[Var("x")] * (len(args) - arity)]
        holes: list[tuple[Var, Expr]] = []
        patterns = [
            _pattern(arg, likes[index], holes, 0 if index in growing and not _is_finite(arg) else _PATTERN_DEPTH)
            for index, arg in enumerate(args)
        ]
        keys = [key for key, _ in patterns]
        if len(args) == arity and not any(keys):
            return None
        name = "_".join([function.name, *[arg.function.name for _, arg in patterns if isinstance(arg, ir.Partial)]])
        skeleton = [pattern for _, pattern in patterns]
        copy = self.copy((function, *keys), name, [hole for hole, _ in holes], lambda: self.unfold(function, skeleton))
        copy.named, self.producers[copy] = function.named, self.producers[function]
        return self.call(copy, [arg for _, arg in holes] or [ir.Const(0)])

    def fused(self, consumer: Function, args: Sequence[Expr]) -> Expr | None:
        """The call with what builds an argument joined to what takes it apart, if something does."""
        if not self.finished[consumer] or self.usage(consumer).size > _FUSE_SIZE:
            return None
        for index, first in self.usage(consumer).consumed().items():
            arg = args[index]
            before, after = args[:index], args[index + 1 :]
            if _is_short(arg):
                return self.unfold(consumer, args)
            if first and isinstance(arg, (ir.Let, ir.Eval, ir.Rec)):
                prefix: Prefix = []
                inner = peel(arg, prefix, strict=True)
                return wrap(prefix, self.call(consumer, [*before, inner, *after]))
            if first and isinstance(arg, (ir.Case, ir.Join)) and self.can_enter(consumer, arg, [*before, *after]):
                return ir.map_tails(arg, lambda tail: self.call(consumer, [*before, tail, *after]))  # noqa: B023
            if isinstance(arg, ir.Call) and self.can_fuse(consumer, arg.function):
                return self.call(self.fusion(consumer, index, arg.function), [*before, *arg.args, *after])
        return None

    def can_enter(self, consumer: Function, arg: Expr, others: Sequence[Expr]) -> bool:
        """Whether a call should be copied into the alternatives of its argument."""
        small = self.usage(consumer).size <= _INLINE_SIZE and all([is_small(other) for other in others])
        return small and any([_is_short(tail) for tail in ir.tails(arg)])

    def can_fuse(self, consumer: Function, producer: Function) -> bool:
        if not self.finished.get(producer) or producer not in self.recursive or consumer not in self.recursive:
            return False
        if self.producers[consumer] + self.producers[producer] >= _FUSED_PRODUCERS:
            return False
        built = [tail for tail in ir.tails(producer.body) if isinstance(tail, ir.Con) and tail.args]
        return bool(built) and len(built) * self.usage(consumer).size + self.usage(producer).size <= _FUSE_SIZE

    def fusion(self, consumer: Function, index: int, producer: Function) -> Function:
        """The function that is `consumer` with a call of `producer` for one argument."""
        outer = [parameter.fresh() for parameter in consumer.parameters]
        before, inner, after = outer[:index], [each.fresh() for each in producer.parameters], outer[index + 1 :]

        def body() -> Expr:
            self.producers[self.copies[key]] = self.producers[consumer] + self.producers[producer] + 1
            fusion = Fusion(consumer.parameters[index], lambda tail: self.call(consumer, [*before, tail, *after]))
            return self.unfold(consumer, [*before, self.unfold(producer, inner), *after], fusion)

        key, name = (consumer, index, producer), f"{consumer.name}_{producer.name}"
        return self.copy(key, name, [*before, *inner, *after], body)


def _plain(function: Function, args: Sequence[Expr]) -> Expr:
    arity = len(function.parameters)
    call = ir.Call(function, tuple(args[:arity]))
    return ir.Apply(call, tuple(args[arity:])) if len(args) > arity else call


def _is_finite(arg: Expr) -> bool:
    """Whether it is known, and of a kind that a recursion cannot make ever larger."""
    return _is_static(arg) and not (isinstance(arg, ir.Const) and isinstance(arg.value, tuple))


def _is_closed(expr: Expr, depth: int = 3) -> bool:
    """Whether it is a small value that is there without any evaluation."""
    if isinstance(expr, ir.Partial):
        return depth > 0 and all([_is_closed(arg, depth - 1) for arg in expr.args])
    return isinstance(expr, (ir.Const, ir.Constant)) or (isinstance(expr, ir.Con) and not expr.args)
