"""From a plan to the definitions of a Python module."""

from __future__ import annotations

import ast
import builtins
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.flow import Evaluated
from aspectfun.backends.optimiser.ir import Expr, Function, Var
from aspectfun.backends.python import syntax as py
from aspectfun.backends.python.bodies import COPIED_SIZE, Body
from aspectfun.backends.python.names import Names
from aspectfun.backends.python.release import release
from aspectfun.backends.python.shaping.plan import Plan
from aspectfun.core.diagnostics import Span

_OWN = frozenset({"run", "thunk", "value", "answer", "PLACES", "TYPES", *dir(builtins)})


class Module(NamedTuple):
    """Statements that define the function called `main`. They need `run`, `TYPES`, `PLACES` and the runtime.

    An endless recursion goes through the functions that are `deep`.
    """

    statements: list[ast.stmt]
    deep: list[ast.FunctionDef]
    main: str
    places: list[Span]


def generate(plan: Plan, reserved: frozenset[str], bounded: bool) -> Module:
    """The module, which defines no `reserved` name. If it is `bounded`, it counts its steps."""
    writer = _Writer(plan, reserved, bounded)
    main = writer.name(plan.functions[-1])
    for function in writer.wanted:
        writer.define(function)
    return Module(writer.statements + writer.constants, writer.deep, main, list(writer.places))


class _Writer:
    def __init__(self, plan: Plan, reserved: frozenset[str], bounded: bool) -> None:
        self.plan, self.reserved, self.bounded = plan, reserved | _OWN, bounded
        self.locals: set[str] = set()
        self.scope = Names(self.reserved, self.locals)
        by_right = sorted(reversed(plan.functions), key=lambda function: not function.named)
        self.names = {function: self.scope.fresh(function.name) for function in by_right}
        self.wanted: list[Function] = []
        self.named: set[Function] = set()
        self.statements: list[ast.stmt] = []
        self.deep: list[ast.FunctionDef] = []
        self.constants: list[ast.stmt] = []
        self.places: dict[Span, int] = {}
        self.shared: dict[Hashable, str] = {}
        self.sizes: dict[Function, int] = {}

    def name(self, function: Function) -> str:
        """The name of a function or constant, which will now be defined."""
        if function not in self.named:
            self.named.add(function)
            self.wanted.append(function)
        return self.names[function]

    def place(self, span: Span | None) -> ast.expr:
        if span is None:
            return py.constant(None)
        return py.item(py.name("PLACES"), self.places.setdefault(span, len(self.places)))

    def items(self, items: ir.Items) -> ast.expr:
        if not items.values:
            return py.constant(())
        if (key := repr(items.values)) not in self.shared:  # as text, since 1 == 1.0
            name = self.shared[key] = self.scope.fresh("TEXT" if isinstance(items.values, str) else "LIST")
            values = items.values
            literal = py.constant(values) if isinstance(values, str) else py.tuple_([*map(py.constant, values)])
            self.constants.append(py.assign(name, py.call("listed", literal)))
        return py.name(self.shared[key])

    def unpacker(self, function: Function) -> str:
        """The function, as one that takes a tuple of its arguments if it has several."""
        if len(function.parameters) == 1:
            return self.name(function)
        if function not in self.shared:
            name = self.shared[function] = self.scope.fresh(f"{self.name(function)}_again")
            args = [py.item(py.name("value"), index) for index in range(len(function.parameters))]
            args[-1] = py.clearing(args[-1], {"value"} if function in self.plan.long else set())
            self.statements.append(py.define(name, ["value"], [py.return_(py.call(self.name(function), *args))]))
        return self.shared[function]

    def body(self, title: str, function: Function | None, cell: str | None = None) -> Body:
        return Body(self, Names(self.reserved, self.scope.taken, record=self.locals), title, function, cell)

    def define(self, function: Function) -> None:
        name = self.name(function)
        if not function.parameters and function is not self.plan.functions[-1]:
            code = self.scope.fresh(f"{name}_thunk")
            self.define_thunk(code, self.body(name, None, "thunk"), [], function.body)
            self.constants.append(py.assign(name, py.list_([py.name(code), py.constant(None)])))
            return
        body = self.body(name, function)
        parameters = [body.local(parameter) for parameter in function.parameters]
        captured = parameters[:-1] if function.closure else []
        body.heavy.difference_update(captured)
        body.write(function.body)
        release(body.out, parameters, body.heavy)
        if captured:
            inner = body.temporary("closure")
            body.out[:0] = py.nonlocal_([name for name in captured if name in body.forced])
            block = [self.finished(inner, parameters[-1:], body), py.return_(py.name(inner))]
            self.statements.append(py.define(name, captured, block))
        else:
            self.statements.append(self.finished(name, parameters, body))

    def finished(self, name: str, parameters: Sequence[str], body: Body) -> ast.stmt:
        if isinstance(loop := body.out[-1], ast.While) and isinstance(loop.body[-1], ast.Continue) and loop.body[1:]:
            loop.body.pop()
        definition = py.define(name, parameters, body.out)
        if body.function in self.plan.long:
            self.deep.append(definition)
        return definition

    def thunk(self, body: Body, expr: Expr) -> list[ast.expr]:
        """The contents of a thunk that `body` makes: its code and what it captures."""
        if isinstance(expr, ir.Call) and self.can_copy(body, expr):
            return self.call_thunk(body, expr)
        captured = ir.free_variables(expr)
        evaluated = [var for var in captured if body.is_value(var)]
        if (key := (id(expr), *evaluated)) not in self.shared:  # a function's copy meets the same thunks again
            code = self.shared[key] = self.scope.fresh(f"{body.title}_thunk")
            inner = self.body(body.title, None, "thunk")
            inner.done = Evaluated(evaluated)
            self.define_thunk(code, inner, captured, expr)
        return [py.name(self.shared[key]), *([body.delayed(var) for var in captured] or [py.constant(None)])]

    def can_copy(self, body: Body, call: ir.Call) -> bool:
        """Whether the arguments can be made now, and would be made in the same way once the call is under way."""
        function = call.function
        if function not in self.sizes:
            self.sizes[function] = len(ir.nodes(function.body))
        if self.sizes[function] > COPIED_SIZE or self.plan.tails.can_bounce(function):
            return False
        parts = list(call.args)
        for part in parts:
            if isinstance(part, (ir.Con, ir.Partial)) and not self.plan.exact:
                parts += part.args
            elif not isinstance(part, (Var, ir.Const)) and not body.is_ready(part):
                return False
        thunks = [part for part in parts if isinstance(part, Var) and not body.is_value(part)]
        return len(thunks) == len(set(thunks))

    def call_thunk(self, body: Body, call: ir.Call) -> list[ast.expr]:
        """A thunk whose code is the function's, after the evaluation of the arguments that a caller would do."""
        function, early = call.function, self.plan.strict[call.function]
        owed = tuple([i for i in early if isinstance(arg := call.args[i], Var) and not body.is_value(arg)])
        if (function, owed) not in self.shared:
            code = self.shared[function, owed] = self.scope.fresh(f"{self.names[function]}_later")
            inner = self.body(self.names[function], function, "thunk")
            self.define_thunk(code, inner, function.parameters, function.body, [function.parameters[i] for i in owed])
        return [py.name(self.shared[function, owed]), *[body.delayed(arg) for arg in call.args]]

    def define_thunk(
        self, code: str, body: Body, captured: Sequence[Var], expr: Expr, owed: Sequence[Var] = ()
    ) -> None:
        """The thunk gives up what it has captured as it starts, which would otherwise live as long as it does."""
        cell, names = py.name("thunk"), [body.local(var) for var in captured]
        if names:
            body.out.append(py.assign([py.targets(["_", *names])], cell))
        body.out.append(py.assign([py.item(cell, 0, store=True)], py.name("running")))
        kept = [i for i, var in enumerate(captured, 1) if not var.scalar or var in owed or not body.is_value(var)]
        if kept:
            body.out.append(py.assign([py.item(cell, index, store=True) for index in kept], py.constant(None)))
        for var in owed:
            body.force(var)
        body.write(expr)
        release(body.out, names, body.heavy)
        self.statements.append(self.finished(code, ["thunk"], body))
