"""From a plan to the definitions of a Python module."""

from __future__ import annotations

import ast
import builtins
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from aspectfun.backends.python import ir
from aspectfun.backends.python import syntax as py
from aspectfun.backends.python.bodies import Body
from aspectfun.backends.python.ir import Expr, Function, Var
from aspectfun.backends.python.names import Names
from aspectfun.backends.python.plan import Plan
from aspectfun.backends.python.release import release
from aspectfun.core.diagnostics import Span

_OWN = frozenset({"run", "thunk", "value", "answer", "PLACES", "TYPES", *dir(builtins)})
_COPIED_SIZE = 120
"""A thunk that only calls a function of up to this size has a copy of its body, which saves the call."""


class Module(NamedTuple):
    """Statements that define the function called `main`. They need `run`, `TYPES`, `PLACES` and the runtime."""

    statements: list[ast.stmt]
    main: str
    places: list[Span]


def generate(plan: Plan, reserved: frozenset[str], bounded: bool) -> Module:
    """The module, which defines no `reserved` name. If it is `bounded`, it counts its steps."""
    writer = _Writer(plan, reserved, bounded)
    for function in plan.functions:
        writer.define(function)
    return Module(writer.statements + writer.constants, writer.name(plan.functions[-1]), list(writer.places))


class _Writer:
    def __init__(self, plan: Plan, reserved: frozenset[str], bounded: bool) -> None:
        self.plan, self.reserved, self.bounded = plan, reserved | _OWN, bounded
        self.locals: set[str] = set()
        self.scope = Names(self.reserved, self.locals)
        by_right = sorted(reversed(plan.functions), key=lambda function: not function.named)
        self.names = {function: self.scope.fresh(function.name) for function in by_right}
        self.statements: list[ast.stmt] = []
        self.constants: list[ast.stmt] = []
        self.places: dict[Span, int] = {}
        self.shared: dict[Hashable, str] = {}
        self.sizes: dict[Function, int] = {}

    def name(self, function: Function) -> str:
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
            header = py.nonlocal_([name for name in captured if name in body.forced])
            block = [py.define(inner, parameters[-1:], header + body.out), py.return_(py.name(inner))]
            self.statements.append(py.define(name, captured, block))
        else:
            self.statements.append(py.define(name, parameters, body.out))

    def thunk(self, body: Body, expr: Expr) -> list[ast.expr]:
        """The contents of a thunk that `body` makes: its code and what it captures."""
        if isinstance(expr, ir.Call) and self.can_copy(body, expr):
            return self.call_thunk(body, expr)
        captured = ir.free_variables(expr)
        code, inner = self.scope.fresh(f"{body.title}_thunk"), self.body(body.title, None, "thunk")
        for var in captured:
            if body.is_value(var):
                inner.done.add(var)
        self.define_thunk(code, inner, captured, expr)
        return [py.name(code), *([body.delayed(var) for var in captured] or [py.constant(None)])]

    def can_copy(self, body: Body, call: ir.Call) -> bool:
        function, variables = call.function, [arg for arg in call.args if isinstance(arg, Var)]
        if function not in self.sizes:
            self.sizes[function] = len(ir.nodes(function.body))
        return (
            self.sizes[function] <= _COPIED_SIZE
            and not self.plan.tails.can_bounce(function)
            and len(variables) == len(set(variables))
            and all([isinstance(arg, (Var, ir.Const)) or body.is_ready(arg) for arg in call.args])
        )

    def call_thunk(self, body: Body, call: ir.Call) -> list[ast.expr]:
        """A thunk whose code is the function's, after the evaluation of the arguments that a caller would do."""
        function, early = call.function, self.plan.strict[call.function]
        owed = tuple([i for i in early if isinstance(arg := call.args[i], Var) and not body.is_value(arg)])
        if (function, owed) not in self.shared:
            code = self.shared[function, owed] = self.scope.fresh(f"{self.name(function)}_later")
            inner = self.body(self.name(function), function, "thunk")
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
        self.statements.append(py.define(code, ["thunk"], body.out))
