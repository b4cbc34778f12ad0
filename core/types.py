"""Types and type schemes. Kinds are checked by inference, and are not kept."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count, takewhile
from typing import NamedTuple, TypeAlias


class TVar(NamedTuple):
    """A type variable. One whose name starts with `_` is *unfixed*.

    Nothing binds an unfixed variable and it is in scope everywhere. The weaver must hold for every instance of it;
    `show`, `cast` and the engines take it as `()`.
    """

    name: str


class TCon(NamedTuple):
    """A type constructor with its arguments. The built-in ones are `->`, `[]`, `()`, `(,)`, `(,,)`, ...

    In a script it has them all. A module also has `Either e`, with too few, and `f a`, which is `APPLY`.
    Compiled code adds `=>` (see `terms.Lam.static`), `%Rep` and `%M`.
    """

    name: str
    args: tuple[Type, ...] = ()


Type: TypeAlias = TVar | TCon
Substitution: TypeAlias = Mapping[str, Type]

INT, DOUBLE, BOOL, CHAR, UNIT = TCon("Int"), TCon("Double"), TCon("Bool"), TCon("Char"), TCon("()")
STRING = TCon("[]", (CHAR,))
ORDERING = TCon("Ordering")
INT64, INTEGER, FLOAT = TCon("%Int"), TCon("Integer"), TCon("Float")
"""A module's `Int`, which wraps, its `Integer` and its `Float`."""

APPLY = "%Apply"
"""The constructor of `f a`, where `f` is a variable or another such application."""


class Constraint(NamedTuple):
    """`class_ type`, one assertion of a context."""

    class_: str
    type: Type


class Scheme(NamedTuple):
    """`forall variables. body`"""

    variables: tuple[str, ...]
    body: Type

    def at(self, types: Iterable[Type]) -> Type:
        """The instance with these types for the variables."""
        return substitute(self.body, dict(zip(self.variables, types, strict=True)))


def function(*types: Type, arrow: str = "->") -> Type:
    """`t1 -> t2 -> ... -> tn`"""
    result = types[-1]
    for parameter in reversed(types[:-1]):
        result = TCon(arrow, (parameter, result))
    return result


def applied(head: Type, *arguments: Type) -> Type:
    """`head a b ...`"""
    if isinstance(head, TCon) and head.name == "%Arrow" and len(head.args + arguments) == 2:  # monadic code's `(->)`
        return function(*map(monadic, head.args + arguments))
    if isinstance(head, TCon) and head.name == "%Stacked" and len(head.args + arguments) == 2:  # that of cflow's code
        return function(INT, *head.args, *arguments)
    if isinstance(head, TCon) and head.name != APPLY:
        return TCon(head.name, head.args + arguments)
    for argument in arguments:
        head = TCon(APPLY, (head, argument))
    return head


def split(type_: TCon) -> tuple[Type, ...]:
    """A type as a head and its last argument; nothing if it has no argument."""
    if type_.name == APPLY or not type_.args:
        return type_.args
    return TCon(type_.name, type_.args[:-1]), type_.args[-1]


def list_of(element: Type) -> TCon:
    return TCon("[]", (element,))


def tuple_name(size: int) -> str:
    """The name of both the type and the constructor of tuples with this many parts."""
    return "(" + "," * (size - 1) + ")"


def tuple_of(*parts: Type) -> TCon:
    return TCon(tuple_name(len(parts)), parts)


def io(result: Type) -> TCon:
    return TCon("IO", (result,))


def rep(represented: Type) -> TCon:
    """The type of a run-time representation of a type."""
    return TCon("%Rep", (represented,))


def monadic(result: Type) -> TCon:
    """HOSC's `M t`."""
    return TCon("%M", (result,))


def is_function(type_: Type) -> bool:
    return isinstance(type_, TCon) and type_.name in ("->", "=>")


def arrows(type_: Type) -> tuple[list[Type], Type]:
    """The parameters of a type, one for each arrow, and its result."""
    parameters = []
    while isinstance(type_, TCon) and type_.name in ("->", "=>"):
        parameters.append(type_.args[0])
        type_ = type_.args[1]
    return parameters, type_


def is_unfixed(variable: str) -> bool:
    return variable.startswith("_")


def variables(*types: Type) -> tuple[str, ...]:
    """The variables of the types, in order of first appearance."""
    found: dict[str, None] = {}
    pending = [*types[::-1]]
    while pending:
        type_ = pending.pop()
        if isinstance(type_, TVar):
            found[type_.name] = None
        elif type_.args:
            pending += type_.args[::-1]
    return tuple(found)


def substitute(type_: Type, substitution: Substitution) -> Type:
    """The type with all the substitution's variables replaced at once."""
    if isinstance(type_, TVar):
        return substitution.get(type_.name, type_)
    if not type_.args or not substitution:
        return type_
    if type_.name == APPLY:
        return applied(substitute(type_.args[0], substitution), substitute(type_.args[1], substitution))
    return TCon(type_.name, tuple([substitute(argument, substitution) for argument in type_.args]))


def letters() -> Iterator[str]:
    """a, b, ..., z, a1, b1, ..."""
    return (f"{letter}{lap or ''}" for lap in count() for letter in "abcdefghijklmnopqrstuvwxyz")


def lettering(*types: Type) -> dict[str, Type]:
    """The renaming of the types' variables to a, b, ... in order of first appearance."""
    return {name: TVar(letter) for name, letter in zip(variables(*types), letters(), strict=False)}


def written(name: str) -> str:
    """A type, constructor or variable as the user wrote it, without what keeps it apart from its namesakes."""
    name = name.removeprefix("Prelude.").removeprefix("Main.")
    stem, mark, tag = name.rpartition("%")
    if mark and stem and (tag.isalnum() or tag[:1].isupper()):
        return stem
    return name.removeprefix("%") if name[1:].isalpha() else name


def module_of(name: str) -> str:
    """The module in the global name of a value, such as `Data.Map` in `Data.Map.!`."""
    parts = name.split(".")
    return ".".join(takewhile(lambda part: part[:1].isupper(), parts[:-1]))


def show_type(type_: Type, precedence: int = 0) -> str:
    """The type in source syntax; `precedence` is 1 left of an arrow and 2 as an argument."""
    if isinstance(type_, TVar):
        return type_.name
    name, args = type_
    if name in ("->", "=>") and len(args) == 2:
        text = f"{show_type(args[0], 1)} {name} {show_type(args[1])}"
        return f"({text})" if precedence else text
    if name == "[]" and args:
        return f"[{show_type(args[0])}]"
    if name.startswith("(") and len(args) == len(name) - 1:
        return f"({', '.join([show_type(argument) for argument in args])})"
    if name == APPLY:
        text = f"{show_type(args[0])} {show_type(args[1], 2)}"
    else:
        text = " ".join(["(->)" if name == "->" else written(name)] + [show_type(argument, 2) for argument in args])
    return f"({text})" if args and precedence == 2 else text


def show_context(context: Sequence[Constraint], renaming: Substitution) -> str:
    """What stands before a type that has this context, with its variables renamed."""
    listed = ", ".join([f"{written(class_)} {show_type(substitute(type_, renaming), 2)}" for class_, type_ in context])
    return f"({listed}) => " if len(context) > 1 else listed and f"{listed} => "
