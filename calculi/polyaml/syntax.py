"""PolyAML as written (Fig. 1, with the extensions that its examples use). A node is equal only to itself."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

from aspectfun.core.diagnostics import Span


@dataclass(frozen=True, eq=False)
class TypeName:
    """A base type, `T` or a type variable."""

    name: str
    span: Span


@dataclass(frozen=True, eq=False)
class TypeForm:
    """An arrow, a product or `pc`. The two arguments of `pc` are polytypes."""

    name: Literal["->", "*", "pc"]
    args: tuple[TypeSyntax, ...]
    span: Span


@dataclass(frozen=True, eq=False)
class TypeAll:
    names: tuple[str, ...]
    body: TypeSyntax
    span: Span


TypeSyntax: TypeAlias = TypeName | TypeForm | TypeAll


@dataclass(frozen=True, eq=False)
class Constant:
    value: int | bool | str
    span: Span


@dataclass(frozen=True, eq=False)
class Var:
    """A variable. In a pattern, `_` binds nothing."""

    name: str
    span: Span


@dataclass(frozen=True, eq=False)
class App:
    function: Expr
    argument: Expr
    span: Span


@dataclass(frozen=True, eq=False)
class Operation:
    operator: str
    operands: tuple[Expr, ...]
    span: Span


@dataclass(frozen=True, eq=False)
class Tuple:
    """A tuple, or `()`."""

    items: tuple[Expr, ...]
    span: Span


@dataclass(frozen=True, eq=False)
class Annotated:
    subject: Expr
    type: TypeSyntax
    span: Span


Pattern: TypeAlias = Var | Tuple | Annotated
"""The parts of a pattern are patterns."""


@dataclass(frozen=True, eq=False)
class Lambda:
    """An anonymous function, which has no join point."""

    parameter: Pattern
    body: Expr
    span: Span


@dataclass(frozen=True, eq=False)
class If:
    condition: Expr
    then: Expr
    otherwise: Expr
    span: Span


@dataclass(frozen=True, eq=False)
class Let:
    declaration: Declaration
    body: Expr
    span: Span


@dataclass(frozen=True, eq=False)
class AnyFunction:
    span: Span


@dataclass(frozen=True, eq=False)
class FunctionSet:
    names: tuple[Var, ...]
    type: TypeSyntax | None
    span: Span


@dataclass(frozen=True, eq=False)
class Except:
    kept: Expr
    removed: Expr
    span: Span


@dataclass(frozen=True, eq=False)
class Disable:
    body: Expr
    span: Span


@dataclass(frozen=True, eq=False)
class Binder:
    """`pointcut (value : type, ...)`, in advice or a frame pattern. `others` name the stack and the function."""

    pointcut: Expr
    value: Var
    type: TypeSyntax | None
    others: tuple[Pattern, ...]


@dataclass(frozen=True, eq=False)
class StackArm:
    """`frame :: ... :: rest => body`. A frame of None is `_`, and a rest of None is `nil`."""

    frames: tuple[Binder | None, ...]
    rest: Var | None
    body: Expr


@dataclass(frozen=True, eq=False)
class StkCase:
    subject: Expr
    arms: tuple[StackArm, ...]
    span: Span


@dataclass(frozen=True, eq=False)
class TypeArm:
    pattern: TypeSyntax
    body: Expr


@dataclass(frozen=True, eq=False)
class TypeCase:
    result: TypeSyntax | None
    subject: TypeSyntax
    arms: tuple[TypeArm, ...]
    default: Expr | None
    span: Span


Expr: TypeAlias = (
    Constant
    | Var
    | App
    | Operation
    | Tuple
    | Annotated
    | Lambda
    | If
    | Let
    | AnyFunction
    | FunctionSet
    | Except
    | Disable
    | StkCase
    | TypeCase
)


@dataclass(frozen=True, eq=False)
class Function:
    """A named function. Its join points are the application to its first parameter."""

    name: Var
    recursive: bool
    parameters: tuple[Pattern, ...]
    result: TypeSyntax | None
    body: Expr


@dataclass(frozen=True, eq=False)
class Value:
    """`let pattern = bound`; `e1; e2` is `let _ = e1 in e2`."""

    pattern: Pattern
    bound: Expr


@dataclass(frozen=True, eq=False)
class Advice:
    time: Literal["before", "after"]
    by_case: bool
    binder: Binder
    body: Expr


Declaration: TypeAlias = Function | Value | Advice


def pattern_variables(pattern: Expr) -> list[Var]:
    """The variables that `pattern` binds, left to right."""
    match pattern:
        case Var(name) if name != "_":
            return [pattern]
        case Annotated(subject):
            return pattern_variables(subject)
        case Tuple(items):
            return [variable for item in items for variable in pattern_variables(item)]
    return []


def pattern_annotations(pattern: Expr) -> list[TypeSyntax]:
    """The types written in `pattern`."""
    match pattern:
        case Annotated(subject, type_):
            return [*pattern_annotations(subject), type_]
        case Tuple(items):
            return [type_ for item in items for type_ in pattern_annotations(item)]
    return []


def parameter_annotations(expr: Expr) -> list[TypeSyntax]:
    """The types written on the parameters of `expr`, if it is an anonymous function."""
    return [*pattern_annotations(expr.parameter), *parameter_annotations(expr.body)] if isinstance(expr, Lambda) else []
