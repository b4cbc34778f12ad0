"""The simplifier's work within one body: substitution, and cases of known constructors.

No rewrite here changes what is evaluated, how often, or in what order.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.ir import Expr, Function, Var
from aspectfun.backends.optimiser.operators import strict_arguments
from aspectfun.backends.optimiser.simplifier.folding import fold
from aspectfun.backends.optimiser.simplifier.usage import Usage, is_cheap, is_small, is_value

Prefix: TypeAlias = "list[ir.Let | ir.Eval | ir.Rec]"
"""Bindings, outermost first, whose own bodies are to be ignored."""

_NOTHING = ir.Const(0)


class Fusion(NamedTuple):
    """Asks that the case on `consumed` be moved into what that stands for. `again` takes a tail that is not known."""

    consumed: Var
    again: Callable[[Expr], Expr]


class Scope(NamedTuple):
    """One copy of a body: what each of its variables and labels has become."""

    usage: Usage
    meanings: dict[Var, Expr]
    fusion: Fusion | None = None


def wrap(prefix: Prefix, body: Expr) -> Expr:
    for binding in reversed(prefix):
        body = binding._replace(body=body)
    return body


def peel(expr: Expr, prefix: Prefix, strict: bool) -> Expr:
    """What is under the expression's bindings, which go to the prefix. An `Eval` may only if this is `strict`."""
    while isinstance(expr, (ir.Let, ir.Rec)) or (strict and isinstance(expr, ir.Eval)):
        prefix.append(expr)
        expr = expr.body
    return expr


def hoisted(expr: Expr, prefix: Prefix) -> Expr:
    """A lazy expression without its bindings, if that lays bare a constructor or a function."""
    bindings: Prefix = []
    if isinstance(inner := peel(expr, bindings, strict=False), (ir.Con, ir.Partial)):
        prefix += bindings
        return inner
    return expr


def _forced(expr: Expr) -> list[Var]:
    """Variables that have surely been evaluated once the expression has."""
    if isinstance(expr, ir.Prim):
        return [var for arg in strict_arguments(expr) for var in _forced(arg)]
    return [expr] if isinstance(expr, Var) else []


class Rewriter(ABC):
    """`known` has the variables that are evaluated at this point, with their constructor if that is known."""

    def __init__(self) -> None:
        self.known: dict[Var, ir.Con | None] = {}

    @abstractmethod
    def call(self, function: Function, args: Sequence[Expr]) -> Expr:
        """A function applied to any number of simplified arguments."""

    @abstractmethod
    def constant(self, function: Function) -> Expr:
        """A use of a top-level constant."""

    def simplify(self, expr: Expr, scope: Scope) -> Expr:
        match expr:
            case Var():
                return scope.meanings[expr]
            case ir.Call() | ir.Partial():
                return self.call(expr.function, [self.simplify(arg, scope) for arg in expr.args])
            case ir.Prim():
                return fold(ir.Prim(expr.name, tuple([self.simplify(arg, scope) for arg in expr.args]), expr.span))
            case ir.Con():
                return ir.Con(expr.shape, tuple([self.simplify(arg, scope) for arg in expr.args]))
            case ir.Case():
                return self.case(expr, scope)
            case ir.Apply():
                return self.apply(self.simplify(expr.head, scope), [self.simplify(arg, scope) for arg in expr.args])
            case ir.Let(var, bound, ir.Eval(None, forced, body)) if forced is var:
                return self.strict_let(ir.Eval(var, bound, body), scope)
            case ir.Let():
                prefix: Prefix = []
                if expr.var in scope.usage.counts:
                    self.bind(expr.var, self.simplify(expr.bound, scope), scope, prefix)
                return wrap(prefix, self.simplify(expr.body, scope))
            case ir.Eval():
                return self.strict_let(expr, scope)
            case ir.Constant():
                return self.constant(expr.function)
            case ir.Jump():
                return scope.meanings[expr.label]
            case ir.Join():
                return self.join(expr, scope)
            case ir.Rec():
                cells = [self.renamed(var, scope) for var, _ in expr.bindings]
                bounds = [self.simplify(bound, scope) for _, bound in expr.bindings]
                return ir.Rec(tuple(zip(cells, bounds, strict=True)), self.simplify(expr.body, scope))
            case _:
                return expr

    def renamed(self, var: Var, scope: Scope) -> Var:
        copy = scope.meanings[var] = var.fresh()
        return copy

    def bind(self, var: Var, bound: Expr, scope: Scope, prefix: Prefix) -> None:
        """Makes `var` stand for a simplified expression: itself where that repeats no work, and otherwise a cell."""
        uses = scope.usage.counts.get(var, 0)
        if uses == 1 or (var not in scope.usage.repeated and is_small(bound)):
            scope.meanings[var] = bound
        elif uses:
            scope.meanings[var] = self.shared(bound, prefix, var)

    def shared(self, expr: Expr, prefix: Prefix, like: Var | None = None) -> Expr:
        """A value that can stand for a lazy expression any number of times."""
        expr = hoisted(expr, prefix)
        if isinstance(expr, (ir.Con, ir.Partial)) and not is_value(expr):
            expr = expr._replace(args=tuple([self.shared(arg, prefix) for arg in expr.args]))
        if is_value(expr):
            return expr
        cell = like.fresh() if like else Var("shared")
        prefix.append(ir.Let(cell, expr, _NOTHING))
        if isinstance(expr, ir.Con):
            self.known[cell] = expr
        return cell

    def apply(self, head: Expr, args: Sequence[Expr]) -> Expr:
        """A simplified function applied to simplified arguments."""
        if not args or ir.is_exit(head):
            return head
        prefix: Prefix = []
        match head := peel(head, prefix, strict=True):
            case ir.Partial() | ir.Call():
                result = self.call(head.function, [*head.args, *args])
            case ir.Apply():
                result = ir.Apply(head.head, (*head.args, *args))
            case ir.Case() | ir.Join():
                values = [self.shared(arg, prefix) for arg in args]
                result = ir.map_tails(head, lambda tail: self.apply(tail, values))
            case _:
                result = ir.Apply(head, tuple(args))
        return wrap(prefix, result)

    def knowing(self, evaluated: Sequence[Var], expr: Expr, scope: Scope) -> Expr:
        """The expression simplified at a point where these variables have been evaluated."""
        new = {var for var in evaluated if var not in self.known}
        self.known.update(dict.fromkeys(new))
        result = self.simplify(expr, scope)
        for var in new:
            del self.known[var]
        return result

    def strict_let(self, expr: ir.Eval, scope: Scope) -> Expr:
        prefix: Prefix = []
        bound = peel(self.simplify(expr.bound, scope), prefix, strict=True)
        var = expr.var if expr.var in scope.usage.counts else None
        forced = _forced(bound)
        ready = is_cheap(bound) and all(each in self.known for each in forced)
        if ready or isinstance(bound, (ir.Con, ir.Partial, ir.Items)):
            if var:
                self.bind(var, bound, scope, prefix)
            return wrap(prefix, self.simplify(expr.body, scope))
        if var and isinstance(bound, Var):
            scope.meanings[var], var = bound, None
        elif var:
            forced.append(var := self.renamed(var, scope))
        body = self.knowing(forced, expr.body, scope)
        return wrap(prefix, bound if body is (var or bound) and type(body) is Var else ir.Eval(var, bound, body))

    def join(self, expr: ir.Join, scope: Scope) -> Expr:
        handler = self.simplify(expr.handler, scope)
        if is_small(handler):
            scope.meanings[expr.label] = handler
            return self.simplify(expr.body, scope)
        label = expr.label.fresh()
        jump = scope.meanings[expr.label] = ir.Jump(label)
        body = self.simplify(expr.body, scope)
        if body is jump:
            return handler
        return ir.Join(label, handler, body) if any(tail is jump for tail in ir.tails(body)) else body

    def case(self, expr: ir.Case, scope: Scope) -> Expr:
        prefix: Prefix = []
        scrutinee = self.simplify(expr.scrutinee, scope)
        if scope.fusion and scope.fusion.consumed is expr.scrutinee:
            again = scope.fusion.again
            return ir.map_tails(scrutinee, lambda t: self.select(t, expr, scope) if type(t) is ir.Con else again(t))
        scrutinee = peel(scrutinee, prefix, strict=True)
        known = self.known.get(scrutinee) if isinstance(scrutinee, Var) else scrutinee
        if isinstance(known, ir.Con):
            return wrap(prefix, self.select(known, expr, scope))
        if isinstance(scrutinee, (ir.Case, ir.Join)):
            # The case moves into the tails of its scrutinee where that copies no alternative.
            tails = [tail for tail in ir.tails(scrutinee) if not ir.is_exit(tail)]
            chosen = {id(_alternative(tail.shape, expr)) for tail in tails if isinstance(tail, ir.Con)}
            if len(chosen) == len(tails):
                return wrap(prefix, ir.map_tails(scrutinee, lambda tail: self.select(tail, expr, scope)))
        forced = _forced(scrutinee)
        alts = []
        for shape, fields, body in expr.alts:
            fields = tuple([self.renamed(field, scope) for field in fields])
            if shape and isinstance(scrutinee, Var):
                before = dict.fromkeys([scrutinee] if scrutinee in self.known else [])
                self.known[scrutinee] = ir.Con(shape, fields)
                body = self.simplify(body, scope)
                del self.known[scrutinee]
                self.known.update(before)
            else:
                body = self.knowing(forced, body, scope)
            alts.append(ir.Alt(shape, fields, body))
        return wrap(prefix, ir.Case(scrutinee, tuple(alts)))

    def select(self, value: Expr, case: ir.Case, scope: Scope) -> Expr:
        """The alternative that a constructor chooses."""
        assert isinstance(value, ir.Con)
        prefix: Prefix = []
        alt = _alternative(value.shape, case)
        for field, arg in zip(alt.fields, value.args, strict=False):
            self.bind(field, arg, scope, prefix)
        return wrap(prefix, self.simplify(alt.body, scope))


def _alternative(shape: ir.Shape, case: ir.Case) -> ir.Alt:
    return next(alt for alt in case.alts if alt.shape is None or alt.shape.tag == shape.tag)
