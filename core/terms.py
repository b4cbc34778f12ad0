"""The one explicitly typed term language. Each stage of the compiler uses part of it.

| stage    | beyond Var, Global, Lit, Con, Prim, Lam, App, Let, Case, Seq, Read and Write                    |
| -------- | ------------------------------------------------------------------------------------------------ |
| EA       | `Program.advice`, `Lam.label`, `Lam.frame`, `Dispatch`                                           |
| woven    | `Chain`, `Enter`, `Dispatch`, static lambdas; each advice has become a definition                |
| guarded  | `Guard`, `Enter`, `Rep`, static lambdas; every binding that has type variables is a lambda       |
| expanded | `Rep`; as before, but the stack is an ordinary `Int` argument. Engines may ignore every type.    |
| monadic  | `Rep`, `Return`, `Bind`                                                                          |

Types are abstracted only at bindings and applied only at names. A type variable never shadows another. In EA no two
binders of a definition share a name; later stages are only well scoped. Names made by the compiler end in `%tag`.

What is delayed decides what `showLazy` sees, so every engine and pass keeps this rule. An argument, a field or the
right side of a `let` is: already evaluated, if it is a number or character literal; the very same cell, if it is a
name without type arguments; otherwise a new unevaluated cell. `showLazy` writes a function or an action in the same
way whether or not it has been evaluated.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import field
from typing import Literal, NamedTuple, TypeAlias

from aspectfun.core.diagnostics import Span
from aspectfun.core.records import frozen
from aspectfun.core.types import BOOL, UNIT, Constraint, Scheme, TCon, TVar, Type, monadic, rep, tuple_name


@frozen
class Var:
    """A local name at these type arguments; `type` is the instance. An advice's body has `proceed` and `tjp`."""

    name: str
    types: tuple[Type, ...]
    type: Type


@frozen
class Global:
    """A top-level definition at these type arguments; `type` is the instance."""

    name: str
    types: tuple[Type, ...]
    type: Type
    span: Span | None = field(default=None, compare=False)


@frozen
class Lit:
    """A number, a `Char` or a `String`. Evaluating a string evaluates all of it."""

    value: int | float | str
    type: Type


@frozen
class Con:
    """A constructor with all its fields, which stay lazy. `types` are the data type's arguments, then the hidden."""

    name: str
    types: tuple[Type, ...]
    args: tuple[Term, ...]
    type: Type


@frozen
class Prim:
    """A primitive with all its arguments; `type` is the result's. A failure is reported at `span`."""

    name: str
    types: tuple[Type, ...]
    args: tuple[Term, ...]
    type: Type
    span: Span | None = field(default=None, compare=False)


@frozen
class Lam:
    """A function of one parameter.

    `label` names the definition whose first parameter this is: applying it is a join point. `frame` names the one
    whose last parameter this is: it is on the stack while `body` is evaluated.

    A `static` lambda, of type `a => b`, takes something that the compiler passes (an advice parameter, `proceed`,
    `tjp`, a type representation, `()`). Its body runs under the stack where it was written, not its caller's.
    """

    parameter: str
    parameter_type: Type
    body: Term
    label: str | None = None
    frame: str | None = None
    static: bool = False


@frozen
class App:
    function: Term
    argument: Term


class Binding(NamedTuple):
    """`name = Λvariables. body`. With variables, the body is evaluated afresh at each use."""

    name: str
    variables: tuple[str, ...]
    type: Type
    body: Term


@frozen
class Let:
    """Lazy bindings, which are in scope in each other only if `recursive`."""

    bindings: tuple[Binding, ...]
    body: Term
    recursive: bool = False


class Alternative(NamedTuple):
    """A constructor, with names for its hidden types and for its fields."""

    constructor: str
    hidden: tuple[str, ...]
    fields: tuple[tuple[str, Type], ...]
    body: Term


@frozen
class Case:
    """A flat match. Without a default the alternatives cover the type. `if` is a case on `True` and `False`."""

    scrutinee: Term
    alternatives: tuple[Alternative, ...]
    default: Term | None
    type: Type


class Clause(NamedTuple):
    """What a method is at each instance of `head`, whose `variables` the body may use."""

    variables: tuple[str, ...]
    head: Type
    body: Term


@frozen
class Dispatch:
    """The whole body of a method's definition: the first clause whose head matches the type that `subject` stands for.

    The subject is the class's variable or, for a class of the library's that has several, their tuple. A clause's body
    has this `type` with the head for the subject.
    """

    class_: str
    subject: Type
    clauses: tuple[Clause, ...]
    type: Type


@frozen
class Seq:
    """`first; rest`, or with a name `set! name = first; rest`."""

    name: str | None
    first: Term
    rest: Term


@frozen
class Read:
    """The current value of a state variable; before any write, that of `initial`, a top-level constant."""

    variable: str
    initial: Term


@frozen
class Write:
    """Evaluates `value` fully, stores it and gives `()`."""

    variable: str
    value: Term


Condition: TypeAlias = tuple[tuple[tuple[str, bool], ...], ...]
"""A disjunction of conjunctions of (mark, whether it must be on the stack)."""


@frozen
class Guard:
    """Whether the stack meets the condition: a `Bool`. Copies of a guard keep its `number`."""

    condition: Condition
    number: int


@frozen
class Enter:
    """`body` with a mark on the stack: a function's name, or `g(_ :: t)` for a call of `g` within a type scope."""

    mark: str
    body: Term


class Link(NamedTuple):
    """One advice of a chain at type `t`. `advice` has type `t => t` and takes `proceed`; `links` advise it in turn."""

    name: str
    advice: Term
    guard: Guard | None = None
    links: tuple[Link, ...] = ()


@frozen
class Chain:
    """SCP's `<target, {links}>`, outermost advice first. Guards are tested when it is applied to an argument."""

    name: str
    target: Term
    links: tuple[Link, ...]


@frozen
class Rep:
    """The run-time representation of a type, given one for each of its variables.

    Once these are passed, a `typed` primitive takes one for each of its type variables before its own arguments, and a
    constructor has one for each hidden type before its own fields.
    """

    represented: Type
    parts: tuple[tuple[str, Term], ...] = ()


@frozen
class Return:
    value: Term


@frozen
class Bind:
    """`action >>= \\name -> rest`"""

    name: str
    action: Term
    rest: Term


Term: TypeAlias = (
    Var | Global | Lit | Con | Prim | Lam | App | Let | Case | Seq | Read | Write
    | Dispatch | Guard | Enter | Chain | Rep | Return | Bind
)  # fmt: skip

Origin: TypeAlias = Literal["program", "named", "instance", "library", "advice", "derived"]
"""Where a definition comes from.

program:  written in the program, or a method of one of its classes. `any` selects those that are functions.
named:    stands between the program's uses and a library function, selector or setter that a pointcut names.
instance: a method's body, written in an instance or a class of the program. Never a join point.
library:  the library's. A program holds only those that it needs.
advice:   an advice after weaving.
derived:  made by the compiler, such as a state variable's initial value. Never a join point.
"""


class Definition(NamedTuple):
    """`name = Λvariables. body`. In EA a join point's body is its labelled lambda, under one `Let` for an alias."""

    name: str
    variables: tuple[str, ...]
    type: Type
    body: Term
    origin: Origin = "program"
    span: Span | None = None

    @property
    def scheme(self) -> Scheme:
        return Scheme(self.variables, self.type)


class Cflow(NamedTuple):
    """`+ cflow(function(_ :: scope))` and its variants. The scope's variables are its own."""

    positive: bool
    below: bool
    function: str
    scope: Type | None = None


class Pointcut(NamedTuple):
    """A function or advice, or for no `target`, `any` without the `excluded`, within one `module` or all."""

    target: str | None
    excluded: tuple[str, ...] = ()
    cflows: tuple[Cflow, ...] = ()
    span: Span | None = None
    module: str | None = None


class Advice(NamedTuple):
    """An advice in EA. `body` is a lambda of the whole `type`, leading parameters included, as `proceed` is.

    `scope`, if one was written, is the type of the parameter after the `leading` ones. The lambda's label is the name.
    `context` is the scope's, over the scope's variables. A program has no advice that is still `on_calls`.
    """

    name: str
    pointcuts: tuple[Pointcut, ...]
    leading: int
    scope: Type | None
    variables: tuple[str, ...]
    type: Type
    body: Term
    span: Span | None = None
    context: tuple[Constraint, ...] = ()
    on_calls: bool = False

    @property
    def scheme(self) -> Scheme:
        return Scheme(self.variables, self.type)


CALL = "call"
"""The tag in the name of each advice that an advice on calls stands for."""


def is_on_calls(name: str) -> bool:
    return name.rstrip("0123456789").endswith(f"%{CALL}")


class Instance(NamedTuple):
    """`instance context => class_ head`"""

    class_: str
    variables: tuple[str, ...]
    context: tuple[Constraint, ...]
    head: Type


class Constructor(NamedTuple):
    """`infix` is the precedence of one that was declared infix, and so is shown infix."""

    name: str
    data_type: str
    hidden: tuple[str, ...]
    fields: tuple[Type, ...]
    infix: int | None = None
    newtype: bool = False


class DataType(NamedTuple):
    """A type with its constructors in order, added ones last. A namesake of the prelude's is called `Main.X`.

    A module's `newtype` has no form of its own at run time: no term builds or matches its constructor.
    """

    name: str
    parameters: tuple[str, ...]
    constructors: tuple[Constructor, ...]
    library: bool = False
    newtype: bool = False


@frozen
class Program:
    """A whole program, with all that it needs of the prelude. The definitions are one recursive scope.

    `data_types` has `Bool`, `[]`, `()`, `Maybe`, `Ordering` and every tuple and declared type that is used.
    `primitives` has the type of each that is used: its first arrows are the arguments of a `Prim`.
    `main_type` has no variables. A failure with no place of its own is reported at `main_span`.
    `files` names the source files that have items, in the order given.

    A `haskell` program is made of modules. It has the `instances` that the contexts of its scopes can need, the more
    specific of two first, and the `contexts` that its own definitions were given.
    """

    data_types: Mapping[str, DataType]
    primitives: Mapping[str, Scheme]
    state: Mapping[str, Type]
    definitions: tuple[Definition, ...]
    advice: tuple[Advice, ...]
    main: Term
    main_type: Type
    main_span: Span | None = field(default=None, compare=False)
    files: tuple[str, ...] = field(default=(), compare=False)
    haskell: bool = False
    instances: tuple[Instance, ...] = ()
    contexts: tuple[tuple[str, tuple[Constraint, ...]], ...] = ()

    def constructors(self) -> dict[str, Constructor]:
        return {c.name: c for data_type in self.data_types.values() for c in data_type.constructors}


def refinement(subject: Type, head: Type) -> dict[str, Type]:
    """What each variable of a dispatch's subject is, in a clause with this head."""
    if isinstance(subject, TVar):
        return {subject.name: head}
    assert isinstance(head, TCon)
    return {variable.name: part for variable, part in zip(subject.args, head.args, strict=True)}


UNIT_VALUE = Con("()", (), (), UNIT)


def tuple_type(size: int) -> DataType:
    """The declaration of tuples with this many parts; of `()` for none."""
    name, parameters = tuple_name(size), tuple(f"t{index}" for index in range(size))
    return DataType(name, parameters, (Constructor(name, name, (), tuple(map(TVar, parameters))),), library=True)


def apply(function: Term, *arguments: Term) -> Term:
    for argument in arguments:
        function = App(function, argument)
    return function


def spine(term: Term) -> tuple[Term, list[Term]]:
    """The head of an application and its arguments."""
    arguments = []
    while isinstance(term, App):
        arguments.append(term.argument)
        term = term.function
    return term, arguments[::-1]


def conditional(test: Term, then: Term, otherwise: Term) -> Case:
    alternatives = (Alternative("True", (), (), then), Alternative("False", (), (), otherwise))
    return Case(test, alternatives, None, type_of(then))


def type_of(term: Term) -> Type:
    """The type that a term's annotations claim. `checker` tests the claim."""
    match term:
        case Var() | Global() | Lit() | Con() | Prim() | Case() | Dispatch():
            return term.type
        case App():
            function_type = type_of(term.function)
            assert isinstance(function_type, TCon)
            return function_type.args[1]
        case Lam():
            return TCon("=>" if term.static else "->", (term.parameter_type, type_of(term.body)))
        case Let() | Enter():
            return type_of(term.body)
        case Seq() | Bind():
            return type_of(term.rest)
        case Read():
            return type_of(term.initial)
        case Write():
            return UNIT
        case Guard():
            return BOOL
        case Chain():
            return type_of(term.target)
        case Rep():
            return rep(term.represented)
        case Return():
            return monadic(type_of(term.value))
