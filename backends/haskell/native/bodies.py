"""From an expression to Haskell. Each evaluation is a `case`, in the order in which it must happen."""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from typing import NamedTuple, Protocol

from aspectfun.backends.haskell.native.kinds import Kinds, constant_kind, is_enumerated
from aspectfun.backends.haskell.native.operators import Kind
from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.flow import needs
from aspectfun.backends.optimiser.ir import Expr, Function, Shape, Var
from aspectfun.backends.optimiser.passes import Analysed
from aspectfun.core.diagnostics import Span

ARGUMENTS = 4
"""The most that a function value takes at once."""
_DEEPEST = 16
"""Levels of indentation. Braces give the structure, so deeper code may be indented no further."""
_BOX, _UNBOX = {"i": "I", "d": "D"}, {"i": "int", "d": "real"}
_MISTYPED = "case mistyped of {}"


class Globals(Protocol):
    """What a body needs of the module that it is in."""

    facts: Analysed
    kinds: Kinds
    exact: bool

    def name(self, function: Function) -> str: ...
    def local(self, hint: str) -> str: ...
    def constructor(self, shape: Shape, fields: int) -> str: ...
    def constant(self, value: object) -> str: ...
    def shared(self, code: str) -> str: ...
    def items(self, values: str | tuple[object, ...]) -> str: ...
    def type_name(self, name: object) -> str: ...
    def variable(self, name: object) -> str: ...
    def label(self, name: str) -> str: ...
    def place(self, span: Span | None) -> str: ...


class Value(NamedTuple):
    """Code, and the kind of what it gives."""

    code: str
    kind: Kind


class Body:
    """The code of one function. `values` has the name of each variable that is evaluated at the point reached."""

    def __init__(self, module: Globals) -> None:
        self.module, self.kinds = module, module.kinds
        self.cells: dict[Var, str] = {}
        self.values: dict[Var, Value] = {}
        self.learnt: list[tuple[Var, Value | None]] = []
        self.lines: list[str] = []
        self.braces = self.depth = 0

    def parameter(self, var: Var, kind: Kind | None) -> str:
        name = self.module.local(var.name)
        if kind:
            self.values[var] = Value(name, kind)
        else:
            self.cells[var] = name
        return name

    # Blocks

    def block(self, write: Callable[[], str]) -> str:
        """What `write` adds and then gives, as one expression. Whatever it evaluates is not known to be afterwards."""
        outer, mark = (self.lines, self.braces), len(self.learnt)
        self.lines, self.braces, self.depth = [], 0, self.depth + 1
        last = write()
        lines = [*self.lines, last + " }" * self.braces]
        code = lines[0] if len(lines) == 1 and "\n" not in last else "".join([self.margin() + each for each in lines])
        (self.lines, self.braces), self.depth = outer, self.depth - 1
        while len(self.learnt) > mark:
            var, before = self.learnt.pop()
            if before:
                self.values[var] = before
            else:
                del self.values[var]
        return code

    def margin(self) -> str:
        return "\n" + "  " * min(self.depth, _DEEPEST)

    def branch(self, expr: Expr, kind: Kind) -> str:
        return self.block(lambda: self.tail(expr, kind))

    def open(self, code: str, pattern: str) -> None:
        self.lines.append(f"case {code} of {{ {pattern} ->")
        self.braces += 1

    def named(self, value: Value, hint: str = "t") -> Value:
        name = self.module.local(hint)
        self.open(value.code, f"!{name}")
        return Value(name, value.kind)

    def learn(self, var: Var, value: Value) -> None:
        self.learnt.append((var, self.values.get(var)))
        self.values[var] = value

    # Evaluation

    def tail(self, expr: Expr, kind: Kind) -> str:
        """The last step of evaluating the expression, after those that this adds."""
        match expr := self.bindings(expr):
            case ir.Case():
                return self.case(expr, kind)
            case ir.Join(label, handler, body):
                name = self.cells[label] = self.module.local(label.name)
                self.lines.append(f"let {{ {name} () = {self.branch(handler, kind)} }} in")
                return self.tail(body, kind)
            case ir.Jump(label):
                return f"{self.cells[label]} ()"
            case Var() if expr not in self.values and kind == "v":
                return self.forced(expr)
            case ir.Con(_, (_, *_)) | ir.Partial() if kind == "v":
                return self.built(expr)
            case ir.Prim() | ir.Call() | ir.Apply() | ir.Constant():
                value = self.step(expr)
                if value.kind == kind:
                    return value.code
                return self.converted(self.named(value), kind)
        return self.atom(expr, kind)

    def bindings(self, expr: Expr) -> Expr:
        """Adds the bindings that the expression starts with, and gives what is under them."""
        while True:
            match expr:
                case ir.Let(var, bound) if not self.is_ready(bound):
                    code = self.delayed(bound)
                    self.cells[var] = self.module.local(var.name)
                    self.lines.append(f"let {{ {self.cells[var]} = {code} }} in")
                case ir.Let(var, bound) | ir.Eval(Var() as var, bound):
                    self.learn(var, self.value(bound, self.kinds.variable(var), var.name))
                case ir.Eval(_, bound):
                    self.value(bound, "v")
                case ir.Rec(bindings):
                    self.cells |= {var: self.module.local(var.name) for var, _ in bindings}
                    knots = [f"{self.cells[var]} = {self.knot(bound, dict(bindings))}" for var, bound in bindings]
                    self.lines.append(f"let {{ {'; '.join(knots)} }} in")
                case _:
                    return expr
            expr = expr.body

    def value(self, expr: Expr, wanted: Kind, hint: str = "t") -> Value:
        """A name or a literal for the value. It is unboxed if that is `wanted`, and perhaps otherwise."""
        match expr := self.bindings(expr):
            case Var():
                return self.evaluated(expr, wanted)
            case ir.Const(value) if (kind := constant_kind(value)) != "v":
                return Value(literal(value), kind)
            case ir.Const(value):
                return Value(self.module.constant(value), "v")
            case ir.Items(values):
                return Value(self.module.items(values), "v")
            case ir.Con(shape, ()):
                return Value(f"{shape.tag}#", "i")
            case ir.Con() | ir.Partial():
                code = self.built(expr)
                return self.named(Value(code, "v"), hint) if expr.args else Value(code, "v")
            case ir.Case() | ir.Join():
                kind = self.kinds.of(expr) if wanted == "v" else wanted
                return self.named(Value(f"({self.branch(expr, kind)})", kind), hint)
        value = self.step(expr)
        if value.kind == "v" != wanted:
            value = Value(f"{_UNBOX[wanted]} ({value.code})", wanted)
        return self.named(value, hint)

    def evaluated(self, var: Var, wanted: Kind) -> Value:
        known = self.values.get(var)
        kind = self.kinds.variable(var) if wanted == "v" else wanted
        if known is None or known.kind == "v" != wanted:
            code = known.code if known else self.forced(var)
            if known and not self.module.exact:
                self.cells.setdefault(var, code)
            known = self.named(Value(code if kind == "v" else f"{_UNBOX[kind]} {code}", kind), var.name)
            self.learn(var, known)
        return known

    def forced(self, var: Var) -> str:
        return f"(force {self.cells[var]})" if self.module.exact else self.cells[var]

    def atom(self, expr: Expr, kind: Kind) -> str:
        """The value, as code of this kind that evaluates nothing more."""
        value = self.value(expr, kind)
        if isinstance(expr, Var) and kind == "v" != value.kind and expr in self.cells and not self.module.exact:
            return self.cells[expr]  # the box that it came in
        return self.converted(value, kind)

    def converted(self, value: Value, kind: Kind) -> str:
        if value.kind == kind:
            return value.code
        if kind != "v":
            return f"({_UNBOX[kind]} {self.converted(value, 'v')})"
        boxed = f"({_BOX[value.kind]} {value.code})"
        return self.module.shared(boxed) if value.code.endswith("#") else boxed

    def step(self, expr: Expr) -> Value:
        """An operator or a call, whose operands this evaluates."""
        match expr:
            case ir.Prim():
                return self.operator(expr)
            case ir.Call(function, args):
                code = " ".join([self.module.name(function), *self.arguments(function, args)])
                return Value(code, self.kinds.result(function))
            case ir.Apply(head, args):
                code = self.atom(head, "v")
                for start in range(0, len(args), ARGUMENTS):
                    code = self.named(Value(code, "v")).code if start else code
                    given = [self.delayed(arg) for arg in args[start : start + ARGUMENTS]]
                    code = " ".join([f"apply{len(given)}", code, *given])
                return Value(code, "v")
        assert isinstance(expr, ir.Constant)
        return Value("force " * self.module.exact + self.module.name(expr.function), "v")

    def arguments(self, function: Function, args: Sequence[Expr]) -> list[str]:
        kinds = self.kinds.parameters(function)
        early = {
            index: self.atom(args[index], kinds[index] or "v") for index in self.module.facts.strict.get(function, ())
        }
        return [
            early.get(index) or (self.atom(arg, kind) if kind else self.delayed(arg))
            for index, (arg, kind) in enumerate(zip(args, kinds, strict=False))
        ]

    def operator(self, prim: ir.Prim) -> Value:
        if prim.name == "rep":
            name, *parts = prim.args
            assert isinstance(name, ir.Const)
            listed = ", ".join([self.atom(part, "v") for part in parts])
            return Value(f"represented {self.module.type_name(name.value)} [{listed}]", "v")
        code, letters, result, placed = self.kinds.operator(prim)
        operands = [self.operand(prim, arg, letter) for arg, letter in zip(prim.args, letters, strict=True)]
        if "{}" in code:
            return Value(code.format(*operands), result)
        return Value(" ".join([code, *([self.module.place(prim.span)] if placed else []), *operands]), result)

    def operand(self, prim: ir.Prim, arg: Expr, letter: str) -> str:
        match letter, arg:
            case "s", ir.Const(name):
                return self.module.variable(name)
            case "t", ir.Const(str(text)):
                return self.module.label(text)
            case "t", _:
                return f"(labelOf {self.atom(arg, 'v')})"
            case "l", _:
                return self.delayed(arg)
            case _, ir.Const(str(text)) if prim.name in (
                "error",
                "print",
                "println",
                "putMsg",
                "primSetMsg",
                "signature",
            ):
                return self.module.items(text)
        return self.atom(arg, "i" if letter == "i" else "d" if letter == "d" else "v")

    def case(self, expr: ir.Case, kind: Kind) -> str:
        scrutinee, alts = self.bindings(expr.scrutinee), list(expr.alts)
        if alts[0].shape is None:
            self.value(scrutinee, "v")
            return self.tail(alts[0].body, kind)
        if is_enumerated(alts[0].shape):
            subject = self.atom(scrutinee, "i")
        elif isinstance(scrutinee, Var) and scrutinee not in self.values and not self.module.exact:
            self.learn(scrutinee, Value(subject := self.cells[scrutinee], "v"))
        else:
            subject = self.atom(scrutinee, "v")
        if len(alts) == 1 and alts[0].fields:
            self.open(subject, self.pattern(alts[0]))
            return f"{self.branch(alts[0].body, kind).lstrip()}; _ -> {_MISTYPED}"
        alts.sort(key=lambda alt: (alt.shape is None, not alt.fields))
        patterns = [self.pattern(alt) for alt in alts]
        rows = [f"{pattern} -> {self.branch(alt.body, kind)}" for pattern, alt in zip(patterns, alts, strict=True)]
        if alts[-1].fields:
            rows.append(f"_ -> {_MISTYPED}")
        else:
            rows[-1] = "!_" + rows[-1].removeprefix(patterns[-1])
        return f"case {subject} of {{{self.margin()}" + f";{self.margin()}".join(rows) + " }"

    def pattern(self, alt: ir.Alt) -> str:
        if alt.shape is None or not alt.fields:
            return "_" if alt.shape is None else "I " * (not is_enumerated(alt.shape)) + f"{alt.shape.tag}#"
        self.cells |= {field: self.module.local(field.name) for field in alt.fields}
        return " ".join([self.module.constructor(alt.shape, len(alt.fields)), *[self.cells[f] for f in alt.fields]])

    # Delaying

    def is_value(self, var: Var) -> bool:
        return var in self.values or var not in self.module.facts.lazy

    def is_ready(self, expr: Expr) -> bool:
        """Whether it is better computed now than put in a thunk, and no one can tell."""
        needed = None if self.module.exact or isinstance(expr, Var) else needs(expr)
        return needed is not None and all([self.is_value(var) for var in needed])

    def delayed(self, expr: Expr) -> str:
        """A thunk or a boxed value. Any steps that it adds can do nothing that could be seen."""
        match expr:
            case Var() if expr in self.cells and not (self.module.exact and expr in self.values):
                return self.cells[expr]
            case Var() | ir.Const():
                return self.atom(expr, "v")
            case ir.Constant():
                return self.module.name(expr.function)
            case _ if self.module.exact:
                return self.thunk(expr)
            case ir.Con(_, (_, *_)) | ir.Partial():
                return self.built(expr)
            case ir.Case(Var() as pair, (ir.Alt(Shape(layout="bare"), (_, _) as parts, Var() as part),)):
                if part in parts and not self.is_value(pair):
                    name = self.module.local(part.name)
                    self.open(f"{'firstOf' if part is parts[0] else 'secondOf'} {self.cells[pair]}", f"(# {name} #)")
                    return name
            case _ if isinstance(expr, ir.Items) or self.is_ready(expr):
                return self.atom(expr, "v")
        needed = needs(expr)
        return self.thunk(expr) if needed is None else self.speculated(expr, needed)

    def thunk(self, expr: Expr) -> str:
        if self.module.exact and isinstance(expr, (Var, ir.Const, ir.Constant)):
            return self.delayed(expr)
        code = self.branch(expr, "v")
        return f"(delay (\\() -> {code}))" if self.module.exact else f"({code})"

    def knot(self, expr: Expr, group: Container[Var]) -> str:
        """A recursive thunk. If it may be just another of its group, GHC must not make the two a loop of jumps."""
        circular = any([type(tail) is Var and tail in group for tail in ir.tails(expr)])
        return "knot " * circular + self.thunk(expr)

    def speculated(self, expr: Expr, needed: Sequence[Var]) -> str:
        """The value if what it needs turns out to be evaluated, and otherwise a thunk. No accumulator piles up."""
        tests = [f"isEvaluated {self.cells[var]}" for var in dict.fromkeys(needed) if not self.is_value(var)]
        now, name = self.block(lambda: f"(# {self.atom(expr, 'v')} #)"), self.module.local("early")
        later = f"{self.margin()}_ -> (# {self.thunk(expr)} #)"
        self.open(f"(case {' `andI#` '.join(tests)} of {{ 1# -> {now};{later} }})", f"(# {name} #)")
        return name

    def built(self, expr: ir.Con | ir.Partial) -> str:
        """A constructor with its fields, or a function with what it captures."""
        if isinstance(expr, ir.Con):
            fields = [self.delayed(arg) for arg in expr.args]
            code = f"({self.module.constructor(expr.shape, len(fields))} {' '.join(fields)})"
            return (
                self.module.shared(code)
                if all([_is_constant(arg) for arg in expr.args]) and not self.module.exact
                else code
            )
        count, name = expr.function.closure, self.module.name(expr.function)
        if not expr.args:
            return self.module.shared(f"(F{count} {name})")
        args = zip(self.arguments(expr.function, expr.args), self.kinds.parameters(expr.function), strict=False)
        captured, missing = [code if kind else self.cell(code) for code, kind in args], " ".join("abcd"[:count])
        return f"(F{count} (\\{missing} -> {name} {' '.join(captured)} {missing}))"

    def cell(self, code: str) -> str:
        """A name for a thunk that a function captures. Under the lambda, it would be made anew at each call."""
        if not code.startswith("("):
            return code
        name = self.module.local("captured")
        self.lines.append(f"let {{ {name} = {code} }} in")
        return name


def _is_constant(expr: Expr) -> bool:
    if isinstance(expr, (ir.Con, ir.Partial)):
        return not expr.args
    return isinstance(expr, (ir.Const, ir.Items))


def literal(value: object) -> str:
    """An unboxed number or character.

    `fabsDouble#` hides a real one from GHC, which folds them as fractions: without an infinity or the sign of a zero.
    """
    if isinstance(value, float):
        if value != value:
            return "(0.0## /## 0.0##)"
        text = f"(fabsDouble# {repr(abs(value)).replace('inf', '1e999')}##)"
        return f"(negateDouble# {text})" if str(value).startswith("-") else text
    return f"{ord(value) if isinstance(value, str) else value}#"
