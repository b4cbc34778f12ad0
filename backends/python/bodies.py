"""From an expression to Python's statements."""

from __future__ import annotations

import ast
from collections.abc import Callable, Sequence
from functools import partial
from typing import Protocol, TypeAlias

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.actions import RESULT
from aspectfun.backends.optimiser.flow import Provisos, needs
from aspectfun.backends.optimiser.ir import Expr, Function, Shape, Var
from aspectfun.backends.optimiser.operators import ARITHMETIC, CHEAP, COSTS, cost, strict_arguments
from aspectfun.backends.python import syntax as py
from aspectfun.backends.python.frames import Frame, branches, once
from aspectfun.backends.python.module_operators import ALL_OPERATORS, ASSIGNMENTS
from aspectfun.backends.python.names import Names
from aspectfun.backends.python.shaping.plan import Plan
from aspectfun.backends.python.shaping.tails import UNKNOWN
from aspectfun.core.diagnostics import Span

COPIED_SIZE = 120
"""A body of up to this size is written twice where that saves a call or a test."""
_SMALL_FACTOR = 10**30

Target: TypeAlias = str | None
"""Where a value goes: to this name, or out of the function."""


class Globals(Protocol):
    """What a body needs of the module that it is in."""

    plan: Plan
    bounded: bool

    def name(self, function: Function) -> str: ...
    def items(self, items: ir.Items) -> ast.expr: ...
    def place(self, span: Span | None) -> ast.expr: ...
    def unpacker(self, function: Function) -> str: ...
    def thunk(self, body: Body, expr: Expr) -> list[ast.expr]: ...


class Body(Frame):
    """The code of a function or, if it is given the name of its `cell`, of a thunk.

    Tail calls are those of `function`. A thunk has one only if its code is that function's.
    """

    def __init__(self, module: Globals, scope: Names, title: str, function: Function | None, cell: str | None) -> None:
        super().__init__(scope)
        self.module, self.plan = module, module.plan
        self.title, self.function, self.cell = title, function, cell
        self.used: set[Var] = set()
        self.flags: dict[Var, str] = {}
        self.rounds: list[set[Var]] = []

    def write(self, expr: Expr) -> None:
        """Adds the whole body. If the first round of a loop evaluates parameters for good, the others do not test."""
        nodes = ir.nodes(expr)
        self.used = {node for node in nodes if type(node) is Var}
        block = self.round(expr)
        if not self.rounds:
            self.out += block
            return
        steady = [var for var in set.intersection(*self.rounds) if not self.is_value(var)]
        if steady and len(nodes) <= COPIED_SIZE:
            self.out.append(py.while_(py.constant(True), once(block)))
            for var in steady:
                self.done.add(var)
            block = self.round(expr)
        self.out.append(py.while_(py.constant(True), block))

    def round(self, expr: Expr) -> list[ast.stmt]:
        block = self.block(lambda: self.into(expr, None))
        if self.module.bounded and self.function:
            block.insert(0, py.perform(py.call(py.attribute("run", "step"))))
        return block

    def is_value(self, var: Var) -> bool:
        return var in self.done or var not in self.plan.lazy

    def is_ready(self, expr: Expr) -> bool:
        """Whether it is better computed now than put in a thunk, and no one can tell."""
        needed = None if self.plan.exact else needs(expr)
        return needed is not None and all([self.is_value(var) for var in needed])

    # Statements

    def into(self, expr: Expr, target: Target) -> None:
        match expr := self.bindings(expr):
            case ir.Case():
                self.case(expr, target)
            case ir.Join():
                self.join(expr, target)
            case ir.Jump(label):
                if label in self.flags:
                    self.out.append(py.assign(self.flags[label], py.constant(True)))
            case ir.Call(function) if target is None and self.function:
                self.tail_call(self.function, function, self.arguments(expr))
            case ir.Apply() if target is None and self.function and self.plan.tails.bounces(self.function, UNKNOWN):
                head = self.value(ir.Apply(expr.head, expr.args[:-1]))
                self.give(py.list_([head, self.delayed(expr.args[-1])]), target)
            case _:
                self.give(self.value(expr), target)

    def give(self, value: ast.expr, target: Target) -> None:
        if target:
            self.out.append(py.assign(target, value))
        elif self.cell:
            cell, atom = py.name(self.cell), py.is_atom(value)
            self.out += (
                py.assign([py.item(cell, 1, store=True), *[py.target("value")] * (not atom)], value),
                py.assign([py.item(cell, 0, store=True)], py.constant(None)),
                py.return_(value if atom else py.name("value")),
            )
        else:
            self.out.append(py.return_(value))

    def bindings(self, expr: Expr) -> Expr:
        """Adds the bindings that the expression starts with, and gives what is under them."""
        while True:
            match expr:
                case ir.Let(var, bound):
                    self.give(self.delayed(bound), self.local(var))
                case ir.Eval(Var() as var, bound):
                    self.into(bound, self.local(var))
                    self.done.add(var)
                case ir.Eval(_, ir.Prim("store", (variable, stored))):
                    place = py.item(py.attribute("run", "state"), self.value(variable), store=True)
                    contents = self.value(stored)
                    self.out.append(py.assign([place], contents))
                case ir.Eval(_, ir.Prim("count", args)):
                    counter, initial, amount = [self.value(arg) for arg in args]
                    state = py.attribute("run", "state")
                    total = py.binary(py.call(py.attribute(state, "get"), counter, initial), ast.Add(), amount)
                    self.out.append(py.assign([py.item(state, counter, store=True)], total))
                case ir.Eval(_, bound):
                    if not py.is_atom(value := self.value(bound)):
                        self.out.append(py.perform(value))
                case ir.Rec():
                    self.knot(dict(expr.bindings))
                case _:
                    return expr
            expr = expr.body

    def knot(self, bindings: dict[Var, Expr]) -> None:
        cells = {}
        for var, bound in bindings.items():
            if isinstance(bound, (ir.Const, ir.Constant)) or (isinstance(bound, Var) and bound not in bindings):
                self.give(self.delayed(bound), self.local(var))
            else:
                self.give(py.list_([]), self.local(var))
                cells[var] = bound
        for var, bound in cells.items():
            contents = py.tuple_(self.module.thunk(self, bound))
            self.out.append(py.extend(self.local(var), contents))

    def case(self, expr: ir.Case, target: Target) -> None:
        subject, alts = self.value(expr.scrutinee), expr.alts
        if alts[0].shape == RESULT and isinstance(subject, ast.Tuple):  # an action's result needs no box
            if alts[0].fields[0] in self.used:
                self.out.append(py.assign(self.local(alts[0].fields[0]), subject.elts[0]))
            elif not py.is_atom(subject.elts[0]):
                self.out.append(py.perform(subject.elts[0]))
            return self.into(alts[0].body, target)
        shapes = [alt.shape for alt in alts[:-1] if alt.shape]
        if len(shapes) != 1 or any([field in self.used for alt in alts for field in alt.fields]):
            subject = self.atom(subject)
        blocks = [self.block(partial(self.alternative, alt, subject, target)) for alt in alts]
        if len(shapes) > 2 and shapes[0].layout == "tagged":
            tag = self.atom(py.item(subject, 0), scalar=True)
            tests = [py.compare(tag, ast.Eq(), _tag(shape)) for shape in shapes]
        else:
            tests = [_is_made_by(shape, subject) for shape in shapes]
        self.out += branches(tests, blocks)

    def alternative(self, alt: ir.Alt, subject: ast.expr, target: Target) -> None:
        first = int(alt.shape is not None and alt.shape.layout == "tagged")
        used = [(index, field) for index, field in enumerate(alt.fields, first) if field in self.used]
        if len(used) > 1 and all([field in self.used or field.scalar for field in alt.fields]):
            names = ["_"] * first + [self.local(field) if field in self.used else "_" for field in alt.fields]
            self.out.append(py.assign([py.targets(names)], subject))
        else:
            self.out += [py.assign(self.local(field), py.item(subject, index)) for index, field in used]
        self.into(alt.body, target)

    def join(self, expr: ir.Join, target: Target) -> None:
        """A jump falls out of the body. It sets a flag, unless nothing else can get there."""
        if target is None and not _leaves(expr.body, frozenset([expr.label])):
            self.out += self.block(lambda: self.into(expr.body, target))
            self.out += self.block(lambda: self.into(expr.handler, target))
            return
        flag = self.flags[expr.label] = self.temporary("unmatched", scalar=True)
        self.out.append(py.assign(flag, py.constant(False)))
        self.out += self.block(lambda: self.into(expr.body, target))
        self.out.append(py.if_(py.name(flag), self.block(lambda: self.into(expr.handler, target))))

    def tail_call(self, caller: Function, callee: Function, args: list[ast.expr]) -> None:
        if callee is caller:
            names = [self.local(parameter) for parameter in caller.parameters]
            kept = [var for var, name, arg in zip(caller.parameters, names, args, strict=True) if py.is_name(arg, name)]
            self.reassign(names, args)
            self.out.append(py.continue_())
            self.rounds.append({var for var in kept if var in self.done})
        elif self.plan.tails.bounces(caller, callee):
            argument = args[0] if len(args) == 1 else py.tuple_(args)
            self.give(py.list_([py.name(self.module.unpacker(callee)), argument]), None)
        else:
            self.give(self.call(callee, args, settle=not self.plan.tails.passes_on(caller, callee)), None)

    # Expressions

    def value(self, expr: Expr) -> ast.expr:
        """The expression in weak head normal form."""
        match expr := self.bindings(expr):
            case Var():
                if not self.is_value(expr):
                    self.force(expr)
                return py.name(self.local(expr))
            case ir.Const():
                return py.constant(expr.value)
            case ir.Prim():
                return self.operator(expr)
            case ir.Call():
                return self.call(expr.function, self.arguments(expr))
            case ir.Con():
                return _constructed(expr.shape, [self.delayed(arg) for arg in expr.args])
            case ir.Partial(function, args):
                name = self.module.name(function)
                return py.call(name, *[self.delayed(arg) for arg in args]) if args else py.name(name)
            case ir.Apply():
                result = self.value(expr.head)
                for arg in expr.args:
                    result = py.long_call(result, self.delayed(arg))
                    result = self.settled(result) if self.plan.tails.can_bounce(UNKNOWN) else result
                return result
            case ir.Items():
                return self.module.items(expr)
            case ir.Constant():
                return py.opened(self.module.name(expr.function))
            case _:
                name = self.temporary()
                return self.joined(name, self.piece(lambda: self.named(expr, name)).before)

    def named(self, expr: Expr, name: str) -> ast.expr:
        self.into(expr, name)
        return py.name(name)

    def operator(self, prim: ir.Prim) -> ast.expr:
        operator, strict = ALL_OPERATORS[prim.name], strict_arguments(prim)
        pieces = [self.piece(partial(self.value, arg)) for arg in strict]
        scalar = COSTS.get(prim.name) == CHEAP or prim.name in ARITHMETIC
        args = self.in_order(pieces, [scalar] * len(pieces), operator.repeats)
        if operator.repeats:
            args = [self.atom(arg, scalar) for arg in args]
        args += [self.delayed(arg) for arg in prim.args[len(strict) :]]
        if prim.name in ASSIGNMENTS:
            self.out.append(py.assign([operator.build(*args[:-1])], args[-1]))
            return py.tuple_([py.constant(())])
        result = operator.build(*args, *[self.module.place(prim.span)] if operator.placed else [])
        if self.module.bounded and prim.name in ("*", "^") and cost(prim) != CHEAP:
            return py.call(py.attribute("run", "weigh"), result)
        return result

    def arguments(self, call: ir.Call) -> list[ast.expr]:
        early = self.plan.strict[call.function]
        pieces = [self.piece(partial(self.value, call.args[index])) for index in early]
        busy = [index for index, piece in zip(early, pieces, strict=True) if not py.is_plain(piece.value)]
        scalars = [call.function.parameters[index].scalar for index in early]
        values = dict(zip(early, self.in_order(pieces, scalars, spill=busy != sorted(busy)), strict=True))
        return [values[index] if index in values else self.delayed(arg) for index, arg in enumerate(call.args)]

    def call(self, function: Function, args: Sequence[ast.expr], settle: bool = True) -> ast.expr:
        make: Callable[..., ast.expr] = py.long_call if function in self.plan.long else py.call
        result = make(py.name(self.module.name(function)), *args)
        return self.settled(result) if settle and self.plan.tails.can_bounce(function) else result

    def delayed(self, expr: Expr) -> ast.expr:
        """A thunk or a value. Any statements that it adds can do nothing that could be seen."""
        if type(expr) is Var:
            return py.name(self.local(expr))
        if type(expr) is ir.Constant:
            return py.name(self.module.name(expr.function))
        if type(expr) is ir.Const:
            return self.value(expr)
        if self.plan.exact:
            return py.list_(self.module.thunk(self, expr))
        if isinstance(expr, (ir.Con, ir.Partial, ir.Items)) or self.is_ready(expr):
            return self.value(expr)
        thunk = py.list_(self.module.thunk(self, expr))
        needed = needs(expr, provisos := Provisos([], []))
        return thunk if needed is None else self.speculated(expr, needed, provisos, thunk)

    def speculated(self, expr: Expr, needed: Sequence[Var], provisos: Provisos, thunk: ast.expr) -> ast.expr:
        """The value if it turns out to be cheap, and otherwise the thunk. This keeps accumulators from piling up."""
        unknown = [var for var in dict.fromkeys(needed) if not self.is_value(var)]
        tests = [py.has_type(self.delayed(var), "list", holds=False) for var in unknown]
        for factor in provisos.factors:
            tests.append(py.compare(py.call("abs", self.delayed(factor)), ast.Lt(), py.constant(_SMALL_FACTOR)))
        tests += [self.delayed(divisor) for divisor in dict.fromkeys(provisos.divisors)]
        name = self.temporary(scalar=True)

        def compute() -> None:
            for var in unknown:
                self.done.add(var)
            self.give(self.value(expr), name)

        return self.joined(name, [py.if_(py.both(*tests), self.block(compute), [py.assign(name, thunk)])])


def _leaves(expr: Expr, labels: frozenset[Var]) -> bool:
    """Whether the expression can jump to a label outside it other than these."""
    while isinstance(expr, (ir.Let, ir.Eval, ir.Rec)):
        expr = expr.body
    if isinstance(expr, ir.Case):
        return any([_leaves(alt.body, labels) for alt in expr.alts])
    if isinstance(expr, ir.Join):
        return _leaves(expr.body, labels | {expr.label}) or _leaves(expr.handler, labels)
    return isinstance(expr, ir.Jump) and expr.label not in labels


def marker(shape: Shape) -> bool | int | bytes:
    """The tag at run time. That of a constructor that hides a type is of a kind that has no order."""
    return bool(shape.tag) if shape.layout == "bool" else b"%d" % shape.tag if shape.hides else shape.tag


def _tag(shape: Shape) -> ast.expr:
    return py.constant(marker(shape))


def _constructed(shape: Shape, fields: Sequence[ast.expr]) -> ast.expr:
    """A constructor's value. In each layout the order of the language is Python's own."""
    match shape.layout:
        case "bool" | "number":
            return _tag(shape)
        case "bare":
            return py.tuple_(fields) if fields else py.constant(())
        case "tagged":
            return py.tuple_([_tag(shape), *fields])
        case "action":
            return py.tuple_([py.name(shape.name), *fields])


def _is_made_by(shape: Shape, subject: ast.expr) -> ast.expr:
    if shape.layout in ("bool", "bare"):
        return subject if shape.tag else py.negation(subject)
    return py.compare(py.item(subject, 0) if shape.layout == "tagged" else subject, ast.Eq(), _tag(shape))
