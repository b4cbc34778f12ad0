"""The optimiser's language: untyped, first order and lazy.

Every lambda has been lifted to a `Function`, so nothing in a body is evaluated twice in one call. That is what lets
the simplifier move an expression to its only use. No two binders of a function are the same `Var`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Literal, NamedTuple, TypeAlias

from aspectfun.core.diagnostics import Span


class Var:
    """A local name or a label. A `scalar` is a number, a character or a member of an enumeration."""

    __slots__ = ("name", "scalar")

    def __init__(self, name: str, scalar: bool = False) -> None:
        self.name = name
        self.scalar = scalar

    def fresh(self) -> Var:
        return Var(self.name, self.scalar)


class Function:
    """A top-level function; without parameters, a constant. The user wrote one that is `named`.

    A `closure` is only ever called as a value: it has captured all its parameters but that many.
    One that was a definition has a `key` that no other has, and if the user wrote it, a file as its `home`.
    """

    __slots__ = ("body", "closure", "home", "key", "name", "named", "parameters")

    def __init__(self, name: str, parameters: Sequence[Var], body: Expr | None = None, named: bool = False) -> None:
        self.name = name
        self.parameters = tuple(parameters)
        self.body: Expr = Const(0) if body is None else body
        self.named = named
        self.closure = 0
        self.key = ""
        self.home: str | None = None


Layout: TypeAlias = Literal["bool", "number", "bare", "tagged", "action"]


class Shape(NamedTuple):
    """A constructor, the `tag`th of `siblings`, and what a value of its type has to hold.

    bool, number: only the tag. The type is `Bool`, or another enumeration.
    bare:         only the fields. The type has one constructor, or one without fields and then one with.
    tagged:       the tag and the fields.
    action:       which of the runtime's actions it is, and the fields.
    """

    name: str
    tag: int
    siblings: int
    layout: Layout
    hides: bool = False


class Const(NamedTuple):
    """A number, a character or a type's representation. Functions are specialised at a `static` one."""

    value: object
    static: bool = False


class Items(NamedTuple):
    """A fully evaluated list of characters or numbers."""

    values: str | tuple[object, ...]


class Constant(NamedTuple):
    """The one cell of a top-level constant."""

    function: Function


class Con(NamedTuple):
    shape: Shape
    args: tuple[Expr, ...] = ()


class Prim(NamedTuple):
    """One of `operators.COSTS` with its arguments."""

    name: str
    args: tuple[Expr, ...]
    span: Span | None = None


class Call(NamedTuple):
    """A function with all its arguments."""

    function: Function
    args: tuple[Expr, ...]


class Partial(NamedTuple):
    """A function with fewer arguments than parameters: a value."""

    function: Function
    args: tuple[Expr, ...]


class Apply(NamedTuple):
    """A function that is not known, applied to one argument after another."""

    head: Expr
    args: tuple[Expr, ...]


class Let(NamedTuple):
    var: Var
    bound: Expr
    body: Expr


class Eval(NamedTuple):
    """A strict `Let`."""

    var: Var | None
    bound: Expr
    body: Expr


class Rec(NamedTuple):
    """Lazy cells that refer to each other."""

    bindings: tuple[tuple[Var, Expr], ...]
    body: Expr


class Alt(NamedTuple):
    """An alternative; without a shape, the default, which comes last."""

    shape: Shape | None
    fields: tuple[Var, ...]
    body: Expr


class Case(NamedTuple):
    scrutinee: Expr
    alts: tuple[Alt, ...]


class Join(NamedTuple):
    """`body`, in whose tail positions `Jump(label)` stands for `handler`."""

    label: Var
    handler: Expr
    body: Expr


class Jump(NamedTuple):
    label: Var


Expr: TypeAlias = (
    Var | Const | Items | Constant | Con | Prim | Call | Partial | Apply | Let | Eval | Rec | Case | Join | Jump
)

FALSE, TRUE = Con(Shape("False", 0, 2, "bool")), Con(Shape("True", 1, 2, "bool"))
NIL, CONS = Shape("[]", 0, 2, "bare"), Shape(":", 1, 2, "bare")
JUST = Shape("Just", 1, 2, "bare")


def children(expr: Expr) -> Sequence[Expr]:
    """The immediate subexpressions."""
    match expr:
        case Var():
            return ()
        case Call() | Prim() | Con() | Partial():
            return expr.args
        case Case():
            return [expr.scrutinee, *[alt.body for alt in expr.alts]]
        case Let() | Eval():
            return expr.bound, expr.body
        case Apply():
            return expr.head, *expr.args
        case Join():
            return expr.body, expr.handler
        case Rec():
            return [*[bound for _, bound in expr.bindings], expr.body]
        case _:
            return ()


def map_children(expr: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """The expression with each immediate subexpression changed."""
    match expr:
        case Call() | Prim() | Con() | Partial():
            return expr._replace(args=tuple([change(arg) for arg in expr.args]))
        case Case():
            return Case(change(expr.scrutinee), tuple([Alt(a.shape, a.fields, change(a.body)) for a in expr.alts]))
        case Let() | Eval():
            return expr._replace(bound=change(expr.bound), body=change(expr.body))
        case Apply():
            return Apply(change(expr.head), tuple([change(arg) for arg in expr.args]))
        case Join():
            return Join(expr.label, change(expr.handler), change(expr.body))
        case Rec():
            return Rec(tuple([(var, change(bound)) for var, bound in expr.bindings]), change(expr.body))
        case _:
            return expr


def nodes(expr: Expr) -> list[Expr]:
    """The expression and all below it."""
    found = [expr]
    for node in found:
        if type(node) is not Var:
            found += children(node)
    return found


def tails(expr: Expr) -> Iterator[Expr]:
    """The subexpressions whose value is the expression's."""
    pending = [expr]
    while pending:
        match expr := pending.pop():
            case Let() | Eval() | Rec():
                pending.append(expr.body)
            case Case():
                pending += [alt.body for alt in expr.alts]
            case Join():
                pending += expr.handler, expr.body
            case _:
                yield expr


def is_exit(expr: Expr) -> bool:
    """Whether an expression in tail position gives no value there."""
    return isinstance(expr, Jump) or (isinstance(expr, Prim) and expr.name == "error")


def map_tails(expr: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """The expression with each of its `tails` changed, except for the exits."""
    match expr:
        case Let() | Eval() | Rec():
            return expr._replace(body=map_tails(expr.body, change))
        case Case():
            return Case(expr.scrutinee, tuple([Alt(a.shape, a.fields, map_tails(a.body, change)) for a in expr.alts]))
        case Join():
            return Join(expr.label, map_tails(expr.handler, change), map_tails(expr.body, change))
        case _:
            return expr if is_exit(expr) else change(expr)


def free_variables(*exprs: Expr) -> list[Var]:
    """The names that the expressions use and do not bind."""
    used: dict[Var, None] = {}
    bound: set[Var | None] = set()
    for node in [node for expr in exprs for node in nodes(expr)]:
        match node:
            case Var():
                used[node] = None
            case Let() | Eval():
                bound.add(node.var)
            case Case():
                bound.update([field for alt in node.alts for field in alt.fields])
            case Rec():
                bound.update([var for var, _ in node.bindings])
    return [var for var in used if var not in bound]


def define(function: Function, parameters: Iterable[Var], body: Expr) -> Function:
    """The function, given this body over copies of these parameters, which may belong to another function."""
    copies = {var: var.fresh() for var in parameters}

    def rename(expr: Expr) -> Expr:
        return copies.get(expr, expr) if isinstance(expr, Var) else map_children(expr, rename)

    function.parameters, function.body = tuple(copies.values()), rename(body)
    return function


def references(function: Function) -> list[Function]:
    """The functions and constants that a body mentions, once for each mention."""
    return [node.function for node in nodes(function.body) if isinstance(node, (Call, Partial, Constant))]


def reachable(main: Function) -> dict[Function, list[Function]]:
    """The `references` of each function that `main` can reach."""
    graph: dict[Function, list[Function]] = {}
    pending = [main]
    for function in pending:
        if function not in graph:
            graph[function] = references(function)
            pending += graph[function]
    return graph
