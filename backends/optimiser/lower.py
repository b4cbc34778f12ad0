"""From the expanded stage to the optimiser's language: lambdas are lifted, and types are used for the last time.

A polymorphic definition is copied for each choice of which of its type variables are scalars. That is all that the
later passes need to know of types: a target can compare a scalar itself, and one holds on to no memory.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

from aspectfun.backends.optimiser import ir
from aspectfun.backends.optimiser.ir import Expr, Function, Shape, Var
from aspectfun.backends.optimiser.module_operators import ACTIONS
from aspectfun.backends.optimiser.operators import RELATIONS
from aspectfun.core import terms
from aspectfun.core.primitives import OBSERVING
from aspectfun.core.terms import DataType, Program, Term
from aspectfun.core.traverse import bodies, free_variables, subterms
from aspectfun.core.types import APPLY, CHAR, DOUBLE, FLOAT, INT64, INTEGER, STRING, TVar, Type, written

_ACTIONS = {
    ">>=": "BIND", "return": "RETURN", "putStr": "PUT_STR", "primReadLine": "READ_LINE",
    "newIORef": "NEW_REF", "readIORef": "READ_REF", "writeIORef": "WRITE_REF",
}  # fmt: skip
_TEXT = ("error", "print", "println", "putMsg")


def layout(data_type: DataType) -> ir.Layout:
    """How the values of a type are laid out."""
    filled = [bool(constructor.fields) for constructor in data_type.constructors]
    if any(constructor.hidden for constructor in data_type.constructors):
        return "tagged"
    if filled in ([False], [True], [False, True]):
        return "bare"
    return "tagged" if any(filled) else "bool" if data_type.name == "Bool" else "number"


def shapes(program: Program) -> dict[str, Shape]:
    """The shape of each constructor."""
    layouts = {name: layout(data_type) for name, data_type in program.data_types.items()}
    return {
        constructor.name: Shape(constructor.name, tag, len(each.constructors), layouts[name], bool(constructor.hidden))
        for name, each in program.data_types.items()
        for tag, constructor in enumerate(each.constructors)
    }


def representation(type_: Type, variables: Sequence[str] = ()) -> Any:
    """The type as the runtime has it, with its position for each of these variables."""
    if isinstance(type_, TVar):
        return variables.index(type_.name) if type_.name in variables else ("()", ())
    return type_.name, tuple([representation(argument, variables) for argument in type_.args])


def declarations(program: Program) -> dict[str, Any]:
    """What `show` needs to know of each data type that has no notation of its own."""
    return {
        name: (
            "newtype" if each.newtype else layout(each),
            tuple(
                (
                    written(c.name),
                    c.infix,
                    len(c.hidden),
                    tuple(representation(t, each.parameters + c.hidden) for t in fields),
                )
                for c in each.constructors
                for fields in [c.fields[len(c.hidden) :]]
            ),
        )
        for name, each in program.data_types.items()
        if name[0] not in "(["
    }


def observes_cells(program: Program) -> bool:
    """Whether the program can see what has been evaluated."""
    return not OBSERVING.isdisjoint(program.primitives) and any(
        isinstance(term, terms.Prim) and term.name in OBSERVING for body in bodies(program) for term in subterms(body)
    )


def lower(program: Program, exact: bool) -> Function:
    """The constant `main`. If `exact`, a character may be a placeholder."""
    lowering = _Program(program, exact)
    main = Function("main", ())
    lowering.pending.append((main, program.main, set()))
    for function, term, scalars in lowering.pending:
        body = _Body(lowering, function.name, scalars)
        parameters, term = ([], term) if function is main else _lambdas(term)
        function.parameters, function.body = body.within(parameters, term)
    return main


def _lambdas(term: Term) -> tuple[list[tuple[str, Type]], Term]:
    """The parameters of the lambdas that a term starts with, and what is under them."""
    parameters = []
    while isinstance(term, terms.Lam):
        parameters.append((term.parameter, term.parameter_type))
        term = term.body
    return parameters, term


def _unaliased(name: str, body: Callable[[str], Term | None], kind: type[terms.Var | terms.Global]) -> str:
    """The name of the cell that this one is, by way of bindings like `a = b`; itself, if they go round in a circle."""
    seen = [name]
    while isinstance(term := body(seen[-1]), kind) and not term.types:
        if term.name in seen:
            return name
        seen.append(term.name)
    return seen[-1]


def _blank(name: str, captured: int, term: Term, named: bool = False) -> Function:
    """A function of the right arity, whose body comes later."""
    return Function(name, [Var("_")] * (captured + len(_lambdas(term)[0])), named=named)


def apply(head: Expr, args: Sequence[Expr]) -> Expr:
    """The application, as a `Call` if it is of a known function to enough arguments."""
    if isinstance(head, ir.Partial):
        function, args = head.function, (*head.args, *args)
        arity = len(function.parameters)
        if len(args) < arity:
            return ir.Partial(function, args)
        head, args = ir.Call(function, args[:arity]), args[arity:]
    return ir.Apply(head, tuple(args)) if args else head


class _Program:
    def __init__(self, program: Program, exact: bool) -> None:
        self.definitions = {definition.name: definition for definition in program.definitions}
        self.shapes = shapes(program)
        enumerations = {name for name, each in program.data_types.items() if layout(each) in ("bool", "number")}
        self.scalars = {"Int", "Double", *enumerations} | (set() if exact else {"Char"})
        self.scalars |= {INT64.name, INTEGER.name, FLOAT.name} if program.haskell else set()
        self.exact = exact
        self.functions: dict[tuple[str, tuple[bool, ...]], Function] = {}
        self.pending: list[tuple[Function, Term, set[str]]] = []

    def definition(self, name: str, scalars: tuple[bool, ...]) -> Expr:
        """The copy of a definition at type arguments that are scalars or not."""
        if (name, scalars) not in self.functions:
            definition = self.definitions[name]
            if not definition.variables:
                alias = _unaliased(name, lambda name: self.definitions[name].body, terms.Global)
                if alias != name:
                    return self.definition(alias, ())
                if isinstance(definition.body, terms.Lit) and definition.type != STRING:
                    return ir.Const(definition.body.value)
            function = _blank(written(name), 0, definition.body, named=definition.origin == "program")
            self.functions[name, scalars], function.key = function, f"{name} {scalars}"
            if definition.span and definition.origin in ("program", "instance", "advice"):
                function.home = definition.span.source.name
            variables = {variable for variable, scalar in zip(definition.variables, scalars, strict=True) if scalar}
            self.pending.append((function, definition.body, variables))
        function = self.functions[name, scalars]
        return ir.Partial(function, ()) if function.parameters else ir.Constant(function)


class _Body:
    """The lowering of one definition. A local function stands for its lifted form, applied to what it captures."""

    def __init__(self, program: _Program, name: str, scalars: set[str]) -> None:
        self.program, self.name, self.scalars = program, name, scalars
        self.scope: dict[str, list[Expr]] = {}
        self.uses: Counter[Var] = Counter()

    def is_scalar(self, type_: Type) -> bool:
        return type_.name in (self.scalars if isinstance(type_, TVar) else self.program.scalars)

    def enter(self, name: str, meaning: Expr) -> None:
        self.scope.setdefault(name, []).append(meaning)

    def within(self, binders: Sequence[tuple[str, Type]], term: Term) -> tuple[tuple[Var, ...], Expr]:
        """New variables for the binders, and the term in their scope."""
        variables = tuple([Var(written(name), self.is_scalar(type_)) for name, type_ in binders])
        for (name, _), var in zip(binders, variables, strict=True):
            self.enter(name, var)
        body = self.term(term)
        for name, _ in binders:
            self.scope[name].pop()
        return variables, body

    def each(self, arguments: Sequence[Term]) -> tuple[Expr, ...]:
        return tuple([self.term(argument) for argument in arguments])

    def term(self, term: Term) -> Expr:
        match term:
            case terms.Var():
                meaning = self.scope[term.name][-1]
                if isinstance(meaning, Var):
                    self.uses[meaning] += 1
                return meaning
            case terms.App():
                head, arguments = terms.spine(term)
                return apply(self.term(head), self.each(arguments))
            case terms.Global():
                return self.program.definition(term.name, tuple([self.is_scalar(type_) for type_ in term.types]))
            case terms.Lit():
                return ir.Items(str(term.value)) if term.type == STRING else ir.Const(term.value)
            case terms.Prim():
                return self.primitive(term, self.each(term.args))
            case terms.Con():
                return self.constructor(term)
            case terms.Case():
                shapes = self.program.shapes
                alts = [ir.Alt(shapes[a.constructor], *self.within(a.fields, a.body)) for a in term.alternatives]
                if term.default is not None and not (alts and len(alts) == shapes[term.alternatives[0][0]].siblings):
                    alts.append(ir.Alt(None, (), self.term(term.default)))
                return ir.Case(self.term(term.scrutinee), tuple(alts))
            case terms.Lam():
                return self.lifted("lambda", term)
            case terms.Let():
                return self.recursive(term) if term.recursive else self.let(term)
            case terms.Seq(None, first, rest):
                return ir.Eval(None, self.term(first), self.term(rest))
            case terms.Seq(str(name), first, rest):
                (var,), body = self.within([(name, terms.type_of(first))], rest)
                return ir.Eval(var, self.term(first), body)
            case terms.Read():
                variable = (ir.Const(term.variable),)
                return _conditional(ir.Prim("stored", variable), ir.Prim("load", variable), self.term(term.initial))
            case terms.Write():
                value = self.normal(self.term(term.value), terms.type_of(term.value))
                return ir.Prim("store", (ir.Const(term.variable), value))
            case terms.Rep():
                return self.rep(term.represented, dict(term.parts))
        raise TypeError(f"{type(term).__name__} is not a term of the expanded stage")

    def constructor(self, term: terms.Con) -> Expr:
        values = []
        rest: Term = term
        while isinstance(rest, terms.Con) and rest.name == ":" and not self.program.exact:
            head, rest = rest.args
            if not isinstance(head, terms.Lit) or head.type == STRING:
                break
            values.append(head.value)
        else:
            if len(values) > 4 and isinstance(rest, terms.Con) and rest.name == "[]":
                return ir.Items("".join(map(str, values)) if term.types == (CHAR,) else tuple(values))
        return ir.Con(self.program.shapes[term.name], self.each(term.args))

    def rep(self, type_: Type, parts: dict[str, Term]) -> Expr:
        if isinstance(type_, TVar):
            return self.term(parts[type_.name]) if type_.name in parts else ir.Const(("()", ()), static=True)
        if type_.name == APPLY and type_.args:
            return ir.Prim("rep apply", tuple([self.rep(argument, parts) for argument in type_.args]))
        if not parts:
            return ir.Const(representation(type_), static=True)
        return ir.Prim("rep", (ir.Const(type_.name), *[self.rep(argument, parts) for argument in type_.args]))

    def lifted(self, name: str, term: Term) -> Expr:
        parameters, body = self.within(*_lambdas(term))
        captured = [var for var in ir.free_variables(body) if var not in parameters]
        function = ir.define(Function(f"{self.name}_{name}", ()), [*captured, *parameters], body)
        self.uses.update(captured)
        return ir.Partial(function, tuple(captured))

    def let(self, term: terms.Let) -> Expr:
        cells = []
        meanings: list[Expr] = []
        for binding in term.bindings:
            if isinstance(binding.body, terms.Lam):
                meanings.append(self.lifted(written(binding.name), binding.body))
            else:
                var = Var(written(binding.name), self.is_scalar(binding.type))
                meanings.append(var)
                cells.append((var, self.term(binding.body)))
        for binding, meaning in zip(term.bindings, meanings, strict=True):
            self.enter(binding.name, meaning)
        body = self.term(term.body)
        for binding in term.bindings:
            self.scope[binding.name].pop()
        for var, bound in reversed(cells):
            body = self.bound(var, bound, body)
        return body

    def bound(self, var: Var, bound: Expr, body: Expr) -> Expr:
        """`let var = bound in body`; a join point, if it is used only as the whole result."""
        uses = self.uses[var]
        if uses < 2 or sum(tail is var for tail in ir.tails(body)) < uses:
            return ir.Let(var, bound, body)
        return ir.Join(var, bound, ir.map_tails(body, lambda tail: ir.Jump(var) if tail is var else tail))

    def recursive(self, term: terms.Let) -> Expr:
        """The functions are lifted together. They capture all that any of them needs, the other bindings included."""
        functions = {b.name: b.body for b in term.bindings if isinstance(b.body, terms.Lam)}
        others = {b.name: b for b in term.bindings if b.name not in functions}
        variables = {name: Var(written(name), self.is_scalar(binding.type)) for name, binding in others.items()}
        cells = []
        for name, binding in others.items():
            alias = _unaliased(name, lambda name: others[name].body if name in others else None, terms.Var)
            self.enter(name, variables.get(alias, variables[name]))
            if alias == name or alias not in variables:
                cells.append((variables[name], binding))
        needed = {name for body in functions.values() for name in free_variables(body)} - functions.keys()
        captured = tuple(ir.free_variables(*[self.scope[name][-1] for name in sorted(needed)]))
        self.uses.update(captured)
        lifted = {name: _blank(f"{self.name}_{written(name)}", len(captured), functions[name]) for name in functions}
        for name, function in lifted.items():
            self.enter(name, ir.Partial(function, captured))
        for name, function in lifted.items():
            parameters, body = self.within(*_lambdas(functions[name]))
            ir.define(function, captured + parameters, body)
        bindings = tuple([(var, self.term(binding.body)) for var, binding in cells])
        body = self.term(term.body)
        for binding in term.bindings:
            self.scope[binding.name].pop()
        return ir.Rec(bindings, body) if bindings else body

    def normal(self, expr: Expr, type_: Type) -> Expr:
        return expr if self.is_scalar(type_) else ir.Prim("normal", (expr,))

    def primitive(self, term: terms.Prim, args: tuple[Expr, ...]) -> Expr:
        """The primitive as operators that evaluate no argument further than weak head normal form."""
        name, span = term.name, term.span
        scalar = bool(term.types) and self.is_scalar(term.types[0])
        if name == "primCoerce":  # as an argument it is a new cell
            return ir.Eval(var := Var("coerced"), args[0], var) if self.program.exact else args[0]
        if name in _ACTIONS or name in ACTIONS:
            return ir.Con(Shape(_ACTIONS.get(name, name), 0, 1, "action"), args)
        if name in _TEXT:
            args = tuple([ir.Prim("characters", (arg,)) for arg in args])
        elif name in RELATIONS and not scalar:
            name = f"structural {name}"
        elif self.program.exact and (
            name in ("ord", "toUpper", "toLower", "primCategory") or name.startswith("primChar")
        ):
            args = tuple([ir.Prim("inspected", (arg,), span) for arg in args])
        elif name == "*" and term.type == DOUBLE:
            name = "real *"
        elif name == "primSetMsg":
            args = (_text(args[0]), args[1], _text(args[2]))
        elif name == "primTally":
            args = (args[0], _text(args[1]))
        elif name == "primSignature":
            return ir.Prim("listed", (ir.Prim("signature", (*args[:2], _text(args[2]))),))
        elif name == "primForce":
            return self.normal(args[0], term.type)
        elif name == "cast":
            nothing = ir.Con(self.program.shapes["Nothing"])
            return _conditional(ir.Prim("primTypeEq", args[:2]), ir.Con(ir.JUST, args[2:]), nothing)
        elif name == "Map.insert":
            args = (self.normal(args[0], term.types[0]), self.normal(args[1], term.types[1]), args[2])
            name = name if scalar else "structural Map.insert"
        elif name in ("Map.lookup", "Map.delete") and not scalar:
            args = (ir.Prim("rank", args[:1]), args[1])
        return ir.Prim(name, args, span)


def _conditional(test: Expr, then: Expr, otherwise: Expr) -> Expr:
    return ir.Case(test, (ir.Alt(ir.TRUE.shape, (), then), ir.Alt(ir.FALSE.shape, (), otherwise)))


def _text(string: Expr) -> Expr:
    """The string as a text. One that need not be walked costs nothing, and makes no noise."""
    match string:
        case ir.Items(str(text)):
            return ir.Const(text)
        case ir.Prim("listed", (text,)):
            return text
    return ir.Prim("characters", (string,))
